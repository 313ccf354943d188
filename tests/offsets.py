"""A ladder's objective as a step function of its random offset."""

from typing import NamedTuple

from dgsearch.model.instance import Instance
from dgsearch.model.methods import Method
from dgsearch.model.trees import Subtree
from dgsearch.model.walks import objective
from dgsearch.sequences.plan import choose_trees, ladder_for, path_bound, walk_of


class Stretch(NamedTuple):
    start: float
    end: float
    objective: float
    bound: float  # What the analysis charges for the same trees: the length of their path.


def over_offsets(instance: Instance, method: Method, alpha: float, p: float, gamma: float | None) -> list[Stretch]:
    ladder = ladder_for(instance, method, alpha, p, gamma)
    values: dict[tuple[Subtree, ...], float] = {}
    stretches = []
    for start, end in ladder.stretches():
        trees = tuple(choose_trees(instance, method, alpha, p, ladder.path((start + end) / 2)))
        if trees not in values:
            values[trees] = objective(instance, walk_of(instance, trees, alpha, p), alpha, p)
        stretches.append(Stretch(start, end, values[trees], path_bound(instance, method, trees, alpha, p)))
    return stretches


def mean(stretches: list[Stretch]) -> float:
    """The expected objective, exactly."""
    return sum((stretch.end - stretch.start) * stretch.objective for stretch in stretches)
