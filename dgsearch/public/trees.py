"""Good trees and k-MSTs."""

from collections.abc import Hashable, Iterable

from dgsearch.model.inputs import GraphLike, Weight, as_graph
from dgsearch.model.questions import Answers
from dgsearch.model.trees import Tree
from dgsearch.model.validation import build_instance
from dgsearch.trees import good_trees as hull


def good_trees(
    G: GraphLike,
    root: Hashable | None = None,
    *,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
) -> list[Tree]:
    """The real good trees by rising k, from the empty tree to one that holds every stop.

    They are the corners of a convex chain. At every k, that chain lies below the length of each walk that sees k
    vertices, and so below 2/(1 + α) times its α-cost. Each segment takes at most n runs of the subroutine.

    >>> import networkx as nx
    >>> G = nx.Graph([("s", "a", {"weight": 1}), ("a", "b", {"weight": 9})])
    >>> [(tree.k, tree.cost) for tree in good_trees(G)]
    [(0, 0.0), (1, 1.0), (2, 10.0)]
    """
    instance = build_instance(as_graph(G, weight, stops, assume), root)
    trees = [tree.named(instance) for tree in hull.good_trees(instance)]
    if not instance.beside_root:
        return trees
    # The root alone is a corner unless a larger tree is free too.
    return [Tree(0, 0.0, ()), *(trees[1:] if len(trees) > 1 and trees[1].cost == 0 else trees)]


def k_msts(
    G: GraphLike,
    root: Hashable | None = None,
    *,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
) -> list[Tree]:
    """For every k, a tree with the root and at least k further vertices that costs at most twice its `lower_bound`.

    >>> import networkx as nx
    >>> G = nx.Graph([("s", "a", {"weight": 1}), ("s", "b", {"weight": 9})])
    >>> [tree.cost for tree in k_msts(G)]
    [0.0, 1.0, 10.0]
    """
    from dgsearch.trees.k_msts import check_size
    from dgsearch.trees.k_msts import k_msts as certified_trees

    instance = build_instance(as_graph(G, weight, stops, assume), root)
    check_size(instance, instance.beside_root)
    trees = [tree.named(instance, bound) for tree, bound in certified_trees(instance)]
    return trees[:1] * int(instance.beside_root) + trees
