"""From a user's graph and parameters to the scenes that the Walk, Trees and Moats pages play."""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction

import networkx as nx

from dgsearch.model.checks import check_alpha, check_gamma, check_lambda, check_p, check_seed, check_time_limit
from dgsearch.model.errors import InputError
from dgsearch.model.instance import ROOT
from dgsearch.model.methods import resolve_method
from dgsearch.model.validation import build_instance
from dgsearch.primal_dual.moats import budgets_for
from dgsearch.primal_dual.problems import Run
from dgsearch.sequences.spanning import christofides_path, deepest_last
from dgsearch.sequences.tours import phases
from dgsearch.solve import Request, solve_instance
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene
from dgsearch.viz.scenes.moats import moats_scene
from dgsearch.viz.scenes.sequence import sequence_scene
from dgsearch.viz.scenes.walk import race_scene, walk_scene

MOST_VERTICES = 5000


def request(alpha: float, p: float, method: str, gamma: float | None, seed: int, time_limit: float | None) -> Request:
    return Request(
        check_alpha(alpha),
        check_p(p),
        resolve_method(method, check_p(p)),
        None if gamma is None else check_gamma(gamma),
        check_seed(seed),
        None if time_limit is None else check_time_limit(time_limit),
    )


def walk(G: nx.Graph, root: Hashable | None, asked: Request) -> Scene:
    drawing = _drawing(G, root)
    return walk_scene(drawing, solve_instance(drawing.instance, asked).walk, asked.alpha)


def trees(G: nx.Graph, root: Hashable | None, asked: Request) -> Scene:
    """A search starts from the paper's walk, so its trees are those. Spanning has one tree, and two walks on it."""
    drawing = _drawing(G, root)
    instance, alpha = drawing.instance, asked.alpha
    if asked.method in ("best", "exact"):
        asked = replace(asked, method=resolve_method("paper", asked.p))
    if asked.method == "spanning":
        walks = {"Around the tree": deepest_last(instance), "Christofides' path": christofides_path(instance)[0]}
        return race_scene(drawing, {label: (way, alpha) for label, way in walks.items()})
    return sequence_scene(drawing, phases(instance, solve_instance(instance, asked).plan.trees, alpha, asked.p), alpha)


def moats(G: nx.Graph, root: Hashable | None, terminal: Hashable | None, lam: float | Fraction | None) -> Scene:
    drawing = _drawing(G, root)
    instance = drawing.instance
    terminal = G.graph.get("terminal") if terminal is None else terminal
    lam = G.graph.get("lam") if lam is None else lam
    if lam is None:
        raise InputError("Showing the moats needs the budget λ (lam).")
    if instance.size == 1:
        raise InputError("Moats need a vertex besides the root.")
    if terminal is None:
        return moats_scene(drawing, Run(instance, "prize", budgets_for(instance, check_lambda(lam))))
    if instance.vertex(terminal, "The terminal") == ROOT:
        raise InputError(f"The terminal {terminal!r} is the root. Choose another vertex.")
    return moats_scene(drawing, Run.stroll(instance, instance.vertex(terminal), check_lambda(lam)))


def _drawing(G: nx.Graph, root: Hashable | None) -> Drawing:
    instance = build_instance(G, root)
    if instance.size > MOST_VERTICES:
        raise InputError(f"An animation takes up to {MOST_VERTICES:,} vertices, and this graph has {instance.size:,}.")
    return Drawing.of(G, instance)
