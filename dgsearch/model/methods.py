"""Each method, described once. Other modules ask a `Method` what it does, and never which one it is."""

import math
from dataclasses import dataclass
from enum import Enum, auto

from dgsearch.model.errors import InputError


class Trees(Enum):
    """The trees that a method tours. They decide the formula of its factor, in `guarantees.py`."""

    GOOD = auto()
    K_MSTS = auto()
    SPANNING = auto()


class Guarantee(Enum):
    ALWAYS = auto()
    IN_EXPECTATION = auto()
    OF_THE_PAPERS_CHOICE = auto()
    OPTIMAL = auto()


@dataclass(frozen=True, repr=False)
class Method:
    """`trees` is None where the paper's choice at p supplies them. In `sentence`, {seconds} is the time limit."""

    name: str
    title: str
    sentence: str
    guarantee: Guarantee
    trees: Trees | None = None
    needs_p_1: bool = False
    uses_gamma: bool = False
    searches: bool = False

    def __repr__(self) -> str:
        return f"<Method {self.name}>"

    @property
    def is_default(self) -> bool:
        return self is PAPER

    @property
    def in_expectation(self) -> bool:
        return self.guarantee is Guarantee.IN_EXPECTATION

    @property
    def proves(self) -> bool:
        return self.guarantee is Guarantee.OPTIMAL

    @property
    def chooses_trees(self) -> bool:
        """Whether it picks a sequence of trees. Only such a method has a `ladder` and a `shortest_path`."""
        return self.trees in _CHOOSERS

    @property
    def shortest_path(self) -> "Method":
        return _CHOOSERS[self.trees][0]

    @property
    def ladder(self) -> "Method":
        return _CHOOSERS[self.trees][1]

    def fits(self, p: float) -> bool:
        return p == 1 or not self.needs_p_1

    def at(self, p: float) -> "Method":
        """What runs at this p: the method itself, the paper's choice, or the counterpart of one that needs p = 1."""
        if not self.fits(p):
            return ladder_at(p) if self.uses_gamma else papers_choice(p)
        return papers_choice(p) if self is PAPER else self

    def start(self, p: float) -> "Method":
        """The paper's method whose walk this one returns, or starts its search from."""
        return papers_choice(p) if self.trees is None else self


PAPER = Method("paper", "The paper's choice", "", Guarantee.OF_THE_PAPERS_CHOICE)
GOOD_TREES = Method(
    "good-trees",
    "Good trees",
    "It builds cheap trees from the root, each larger than the last, and walks around some of them in turn.",
    Guarantee.ALWAYS,
    Trees.GOOD,
    needs_p_1=True,
)
LADDER = Method(
    "ladder",
    "Ladder",
    "It walks around good trees, from small to large. A ladder with a random offset chooses them.",
    Guarantee.IN_EXPECTATION,
    Trees.GOOD,
    needs_p_1=True,
    uses_gamma=True,
)
DERANDOMIZED = Method(
    "derandomized",
    "Derandomized",
    "It walks around k-MSTs, from small to large. The time-expanded graph chooses them.",
    Guarantee.ALWAYS,
    Trees.K_MSTS,
)
RANDOMIZED = Method(
    "randomized",
    "Randomized",
    "It walks around k-MSTs that a ladder with a random offset chooses.",
    Guarantee.IN_EXPECTATION,
    Trees.K_MSTS,
    uses_gamma=True,
)
SPANNING = Method(
    "spanning",
    "Spanning",
    "It follows a minimum spanning tree or Christofides' path, which suits a large p.",
    Guarantee.ALWAYS,
    Trees.SPANNING,
)
BEST = Method(
    "best",
    "Best found",
    "It improves the paper's walk by local search, and keeps its guarantee.",
    Guarantee.OF_THE_PAPERS_CHOICE,
    searches=True,
)
EXACT = Method(
    "exact",
    "Exact",
    "It finds the optimum, if {seconds} seconds suffice to prove it.",
    Guarantee.OPTIMAL,
    searches=True,
)

METHODS = {
    method.name: method for method in (PAPER, GOOD_TREES, LADDER, DERANDOMIZED, RANDOMIZED, SPANNING, BEST, EXACT)
}

# For each kind of trees, the method that chooses by a shortest path and the one that chooses by a ladder.
_CHOOSERS: dict[Trees | None, tuple[Method, Method]] = {
    Trees.GOOD: (GOOD_TREES, LADDER),
    Trees.K_MSTS: (DERANDOMIZED, RANDOMIZED),
}


def shortest_path_at(p: float) -> Method:
    """The sequence of trees with the best guarantee at this p."""
    return GOOD_TREES if p == 1 else DERANDOMIZED


def ladder_at(p: float) -> Method:
    return shortest_path_at(p).ladder


def papers_choice(p: float) -> Method:
    return shortest_path_at(p) if p < math.inf else SPANNING


def is_papers_choice(method: Method, p: float) -> bool:
    return method is papers_choice(p)


def resolve_method(name: str, p: float, needs_ladder: bool = False) -> Method:
    """The method that runs when a user asks for `name` at this p. Set `needs_ladder` if they gave γ or an offset."""
    if not isinstance(name, str) or name not in METHODS:
        raise InputError(f"There is no method {name!r}. Choose from {', '.join(METHODS)}.")
    method = METHODS[name]
    if not method.fits(p):
        raise InputError(f"The method {name!r} needs p = 1, but p is {p:g}. Use {method.at(p).name!r}.")
    if needs_ladder and method is PAPER:
        return ladder_at(p)
    if needs_ladder and not method.uses_gamma:
        raise InputError(
            f"The method {name!r} has no growth factor γ (gamma) and no offset. Leave those out, or use the method "
            f"{ladder_at(p).name!r}."
        )
    return method.at(p)
