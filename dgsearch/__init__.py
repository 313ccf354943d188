"""Discounted graph search: visit every vertex early, when an edge costs c the first time and α·c after that.

The names below are the public interface. Everything in the submodules is internal and may change.
"""

from dgsearch.formats import read_graph
from dgsearch.guarantees import guarantee
from dgsearch.model.errors import InputError
from dgsearch.model.questions import AmbiguousInput
from dgsearch.model.trees import Tree
from dgsearch.public.animation import animate
from dgsearch.public.moats import grow_forest, grow_moats, staircase
from dgsearch.public.trees import good_trees, k_msts
from dgsearch.public.walks import evaluate, write_walk
from dgsearch.solve import Solution, solve

__version__ = "0.3.0"

__all__ = [
    "AmbiguousInput",
    "InputError",
    "Solution",
    "Tree",
    "animate",
    "evaluate",
    "good_trees",
    "grow_forest",
    "grow_moats",
    "guarantee",
    "k_msts",
    "read_graph",
    "solve",
    "staircase",
    "write_walk",
]
