"""One way from a graph to a `Solution`, whatever the method."""

import math
import random
import time
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from dgsearch.bounds.lower_bound import lower_bound
from dgsearch.model.checks import check_alpha, check_flag, check_gamma, check_p, check_seed, check_time_limit
from dgsearch.model.inputs import GraphLike, Weight, as_graph
from dgsearch.model.instance import Floats, Instance
from dgsearch.model.methods import Method, resolve_method
from dgsearch.model.optimality import checked_bound, meets
from dgsearch.model.questions import Answers, answers_in
from dgsearch.model.trees import Tree
from dgsearch.model.validation import build_instance
from dgsearch.model.walks import Walk, latencies, norm
from dgsearch.sequences.plan import Plan, make_plan

SHOWN_STEPS = 8


@dataclass(frozen=True, repr=False)
class Solution:
    """A walk, what it costs, and how far from the optimum it can be.

    `guarantee` is the proved factor, or None where none is proved. `trees` is the sequence that the paper's method
    chose; `best` and `exact` start from its walk. `method` is the one that ran, and `gamma` and `offset` are None
    unless that method is a ladder. `guarantee_from_bound` says that the paper's construction was not carried out in
    full, or has no proof for these weights, and that the walk is within its guarantee of the `lower_bound` instead.
    """

    walk: list[Hashable]
    latencies: dict[Hashable, float]
    objective: float
    lower_bound: float
    optimal: bool
    guarantee: float | None
    trees: list[Tree]
    method: str
    alpha: float
    p: float
    gamma: float | None
    guarantee_from_bound: bool = False
    offset: float | None = None
    # The `weight`, `stops` and `assume` that `solve` had, which `write_walk` uses by default.
    _graph_arguments: dict[str, Any] = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        """A summary, as the walk may have a million steps."""
        names = [repr(name) for name in self.walk[:SHOWN_STEPS]]
        if len(self.walk) > SHOWN_STEPS:
            names += ["…", repr(self.walk[-1])]
        factor = "none" if self.guarantee is None else f"{self.guarantee:.3g} × the optimum"
        if self.guarantee_from_bound:
            factor += ", shown by the lower bound"
        elif self.gamma and self.guarantee:
            factor += " on average"
        rows = {
            "objective": f"{self.objective:,.8g}",
            "lower bound": f"{self.lower_bound:,.8g}" + (" (optimal)" if self.optimal else ""),
            "guarantee": factor,
            "walk": f"{' → '.join(names)} ({len(self.walk) - 1:,} step{'' if len(self.walk) == 2 else 's'})",
        }
        title = f"Solution by {self.method} at α = {self.alpha:g}, p = {self.p:g}"
        if self.gamma is not None:
            title += f", γ = {self.gamma:.4g}, offset = {self.offset:.4g}"
        return "\n".join([title, *(f"  {name:12} {value}" for name, value in rows.items())])


def solve(
    G: GraphLike,
    root: Hashable | None = None,
    *,
    alpha: float,
    p: float = 1,
    method: str = "paper",
    gamma: float | None = None,
    offset: float | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
    shortcuts: bool = True,
) -> Solution:
    """Search `G` from `root` so that the p-norm of the α-latencies is small.

    `G` is a networkx graph or a square matrix. `weight` names the cost of an edge, as in networkx. With `stops`, all
    other vertices are only passed through. Where `G` has two plausible readings, or has one-way edges beside two-way
    edges, the call raises `AmbiguousInput`, and `assume` takes the answer or a list of answers.

    `paper` picks `good-trees` for p = 1, `derandomized` for a finite p > 1 and `spanning` for p = ∞.

    `gamma` and `offset` belong to the ladders, `ladder` and `randomized`. Under the default method they select the
    ladder for this p, and with any other method they are an error. Without `gamma`, a ladder uses the γ with the best
    guarantee. Without `offset`, which lies between 0 and 1, `seed` draws the offset. `seed` also drives `best`.

    `time_limit`, in seconds, bounds the search of `best` and `exact`, which always finish the paper's walk, the
    lower bound and a brief search first. Without it, `best` does a fixed amount of work and gives the same walk for the
    same seed, and `exact` stops after 30 seconds. It tries a proof on up to 21 vertices, or 126 stops at α = 1.

    With `shortcuts=False`, the walk is the paper's as written: each chosen tree is toured whole. The guarantee is the
    same. `best` and `exact` only start from that walk.

    >>> import networkx as nx
    >>> G = nx.Graph([("s", "a", {"weight": 1}), ("s", "b", {"weight": 4})])
    >>> s = solve(G, "s", alpha=0.5)
    >>> s.walk, s.latencies, s.objective
    (['s', 'a', 's', 'b'], {'s': 0.0, 'a': 1.0, 'b': 5.5}, 6.5)
    """
    request, began = Request.checked(alpha, p, method, gamma, seed, time_limit, shortcuts, offset), time.monotonic()
    stops, assume = list(stops) if isinstance(stops, Iterator) else stops, answers_in(assume)
    solution = solve_instance(build_instance(as_graph(G, weight, stops, assume), root), request, began).named()
    # A function is not kept, because a solution with a lambda in it could not be pickled.
    kept = {"weight": "weight" if callable(weight) else weight, "stops": None if stops is None else list(stops)}
    return replace(solution, _graph_arguments=kept | {"assume": assume})


@dataclass(frozen=True)
class Request:
    """Checked parameters, with a method other than `paper`.

    The app scales the `effort` of the local search down to stay quick.
    """

    alpha: float
    p: float
    method: Method
    gamma: float | None = None
    seed: int = 0
    time_limit: float | None = None
    offset: float | None = None
    effort: float = 1.0
    shortcuts: bool = True

    @classmethod
    def checked(
        cls,
        alpha: float,
        p: float,
        method: str,
        gamma: float | None,
        seed: int,
        time_limit: float | None,
        shortcuts: bool = True,
        offset: float | None = None,
    ) -> Self:
        """From the arguments of `solve`, as a user passes them."""
        return cls(
            check_alpha(alpha),
            check_p(p),
            resolve_method(method, check_p(p), gamma is not None or offset is not None),
            None if gamma is None else check_gamma(gamma),
            check_seed(seed),
            None if time_limit is None else check_time_limit(time_limit),
            None if offset is None else check_alpha(offset, "The ladder's offset"),
            shortcuts=check_flag(shortcuts, "`shortcuts`"),
        )

    @property
    def searches(self) -> bool:
        return self.method.searches

    @property
    def drawn_offset(self) -> float:
        return random.Random(self.seed).random() if self.offset is None else self.offset

    def for_the_paper(self) -> Self:
        """The request for the paper's walk: this one, or the one whose walk this search starts from."""
        return replace(self, method=self.method.start(self.p), time_limit=None) if self.searches else self

    def plan_for(self, instance: Instance) -> Plan:
        """The paper's trees and their walk, with no lower bound and no search."""
        method = self.method.start(self.p)
        return make_plan(instance, method, self.alpha, self.p, self.gamma, self.drawn_offset, self.shortcuts)


@dataclass(frozen=True)
class Outcome:
    """A `Solution` in the numbers of its instance. `plan` is what the paper's method made.

    `lower_bound` is never above the objective. `timed_out` says that the clock ended the search, so that another try
    may give a better answer.
    """

    instance: Instance
    request: Request
    plan: Plan
    walk: Walk
    lower_bound: float
    timed_out: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "lower_bound", checked_bound(self.lower_bound, self.objective))

    @cached_property
    def latencies(self) -> Floats:
        return latencies(self.instance, self.walk, self.request.alpha)

    @cached_property
    def objective(self) -> float:
        return norm(self.latencies, self.instance.weights, self.request.p)

    @property
    def optimal(self) -> bool:
        return self.gap(self.objective) == 0

    @property
    def guarantee(self) -> float | None:
        """A walk that is no worse than the paper's keeps its factor. Where that has no proof, the bound shows one."""
        if self.request.method.proves and self.optimal:
            return 1.0
        factor = min(self.plan.proved or math.inf, self._shown_factor)
        return factor if factor < math.inf else None

    @property
    def guarantee_from_bound(self) -> bool:
        return self._shown_factor < (self.plan.proved or 0) and not (self.request.method.proves and self.optimal)

    @property
    def _shown_factor(self) -> float:
        return max(self.plan.promised or math.inf, 1 + self.gap(self.objective))

    def gap(self, objective: float) -> float:
        """The share by which a walk with this objective may lie above the optimum. It is 0 for an optimal one."""
        bound = checked_bound(self.lower_bound, objective)
        if meets(objective, bound):
            return 0.0
        return objective / bound - 1 if bound else math.inf

    def with_walk(self, walk: Walk) -> Self:
        return replace(self, walk=walk)

    def named(self) -> Solution:
        names = self.instance.names
        return Solution(
            walk=[names[v] for v in self.walk],
            latencies={names[v]: float(self.latencies[v]) for v in dict.fromkeys(self.walk)},
            objective=self.objective,
            lower_bound=self.lower_bound,
            optimal=self.optimal,
            guarantee=self.guarantee,
            trees=[tree.named(self.instance) for tree in self.plan.trees],
            method=self.request.method.name,
            alpha=self.request.alpha,
            p=self.request.p,
            gamma=self.plan.gamma,
            guarantee_from_bound=self.guarantee_from_bound,
            offset=None if self.plan.gamma is None else self.request.drawn_offset,
        )


def solve_instance(instance: Instance, request: Request, began: float | None = None) -> Outcome:
    """`solve` for an instance, which remembers its trees. The time limit counts from `began`."""
    began = time.monotonic() if began is None else began
    if not request.searches:
        return _by_the_paper(instance, request)
    from dgsearch.best_and_exact import Incumbent
    from dgsearch.search import precompile

    alpha, p = request.alpha, request.p
    with precompile.in_a_second_process(alpha, p) as wait_for_kernels:
        paper = _by_the_paper(instance, request)
        incumbent = Incumbent(instance, alpha, p, request.seed, paper.walk, paper.lower_bound, wait_for_kernels)
        deadline = None if request.time_limit is None else began + request.time_limit
        if request.method.proves:
            incumbent.prove(request.effort, began, deadline)
        else:
            incumbent.improve(request.effort, deadline)
    found = replace(paper, walk=incumbent.walk, lower_bound=incumbent.bound, timed_out=incumbent.timed_out)
    if found.optimal:
        return replace(
            found, lower_bound=found.objective if request.method.proves else found.lower_bound, timed_out=False
        )
    return found


def _by_the_paper(instance: Instance, request: Request) -> Outcome:
    plan = request.plan_for(instance)
    return Outcome(instance, request, plan, plan.walk, lower_bound(instance, request.alpha, request.p))
