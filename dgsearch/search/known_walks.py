"""The walks that were found on an instance. One that is good at some α and p is often good at another."""

import threading

from dgsearch.model.instance import Instance, per_instance
from dgsearch.model.walks import Walk, objective

# So many walks are kept, or fewer if they have more than STEPS steps in all.
MOST, FEWEST, STEPS = 48, 4, 100_000

_changing = threading.Lock()


def best_known(instance: Instance, walk: Walk, alpha: float, p: float) -> Walk:
    """`walk`, unless a known one is better."""
    with _changing:
        known = {id(other): other for other in (walk, *_walks(instance).values())}
    return min(known.values(), key=lambda other: objective(instance, other, alpha, p))


def keep(instance: Instance, walk: Walk, alpha: float, p: float) -> None:
    """Keep `walk`, unless that of this α and p is as good. The one that was asked for longest ago makes room."""
    with _changing:
        walks = _walks(instance)
        rivals = [walks.pop((alpha, p), walk), walk]
        walks[alpha, p] = min(rivals, key=lambda rival: objective(instance, rival, alpha, p))
        while len(walks) > max(FEWEST, min(MOST, STEPS // len(walk))):
            del walks[next(iter(walks))]


@per_instance
def _walks(_instance: Instance) -> dict[tuple[float, float], Walk]:
    return {}
