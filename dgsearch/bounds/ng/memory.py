"""Which stops each stop remembers: at first its nearest, and then those that the relaxed paths circle back to."""

import numpy as np

from dgsearch.bounds.ng.compiled_paths import LINK
from dgsearch.kernels.records import Records, records
from dgsearch.model.instance import Flags, Floats, Ints

AT_FIRST = 3
BITS = 63


class Memory:
    """`knows[v, w]` says that v remembers w. Stops share a bit, but no stop remembers two with the same one."""

    def __init__(self, distances: Floats, lengths: Floats) -> None:
        size = len(distances)
        self.lengths = lengths
        self.bits = np.left_shift(1, np.arange(size) % BITS, dtype=np.int64)
        self.knows = np.zeros((size, size), dtype=bool)
        self._taken = self.bits.copy()
        for v, nearest in enumerate(np.argsort(distances, axis=1, kind="stable")[:, : AT_FIRST + 1].tolist()):
            for w in nearest:
                if not self._taken[v] & self.bits[w]:
                    self._add(np.array([v]), w)

    def forbid_cycles(self, path: Ints, longest: int, full: Flags) -> bool:
        """Let all stops on a cycle of `path` remember its first, unless one that would have to learn is `full`."""
        last: dict[int, int] = {}
        cycles, grown = [], False
        for step, v in enumerate(path.tolist()):
            if v in last and step - last[v] <= longest:
                cycles.append(path[last[v] : step])
            last[v] = step
        for cycle in sorted(cycles, key=len):
            first, rest = int(cycle[0]), cycle[1:]
            lacking = rest[~self.knows[rest, first]]
            if len(lacking) and not (full[lacking].any() or (self._taken[lacking] & self.bits[first]).any()):
                self._add(lacking, first)
                full[lacking] = grown = True
        return grown

    def links(self, smallest: Ints) -> tuple[Floats, Ints, Records]:
        """The `strangers`, `starts` and `links` of a `Network`, given the `smallest` set around each pair."""
        size = len(self.bits)
        keep = np.zeros((size, size), dtype=np.int64)
        for w, knowing in enumerate(map(np.flatnonzero, self.knows.T)):
            keep[knowing[:, None], np.append(knowing, w)] |= self.bits[w]
        ban = self.knows.T * self.bits[:, None]
        related = ((keep != 0) | (ban != 0)) & (self.lengths < np.inf)
        np.fill_diagonal(related, False)
        tails, heads = np.nonzero(related)
        order = np.lexsort((self.lengths[tails, heads], tails))
        pairs = tails[order], heads[order]
        links = records(len(order), LINK)
        links["head"], links["gain"], links["distance"] = pairs[1], self.bits[pairs[1]], self.lengths[pairs]
        links["around"], links["ban"], links["keep"] = smallest[pairs], ban[pairs], keep[pairs]
        np.fill_diagonal(related, True)
        return np.where(related, np.inf, self.lengths).T.copy(), np.searchsorted(tails, np.arange(size + 1)), links

    def _add(self, stops: Ints, remembered: int) -> None:
        self.knows[stops, remembered] = True
        self._taken[stops] |= self.bits[remembered]
