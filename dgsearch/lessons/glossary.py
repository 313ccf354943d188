"""Every term and symbol that the app uses, with its meaning. Any mention of one, on any page, opens its entry.

An entry is a key, a name, its forms and its meaning. The forms are regular expressions between ` | `, which Python and
JavaScript read alike. Meanings may hold `$formulas$`.
"""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    key: str
    name: str
    meaning: str


_ENTRIES = (
    ("root", "root", "roots?", "The vertex where the searcher starts, often called s. It is drawn as a black square."),
    (
        "walk",
        "walk",
        "walks?",
        "A route along the edges, from the root. Unlike a path, it may use edges and vertices more than once.",
    ),
    (
        "latency",
        "latency",
        "latenc(?:y|ies)",
        "How long a vertex waits: all that the searcher has paid for edges when it first gets there. Costs are times.",
    ),
    (
        "alpha",
        "discount α (alpha)",
        "α | discounts?",
        "An edge of cost $c$ costs $c$ the first time, and $α · c$ each time after that. At α = 0 going back is free, "
        "and at α = 1 it costs as much as the first time.",
    ),
    (
        "p",
        "norm p",
        "p-norms? | norm | p",
        "How the latencies $L$ make one number: their p-norm, $(Σ L^p)^{1/p}$. At p = 1 that is their sum. The larger "
        "p is, the more the longest waits count, and at p = ∞ it is the longest wait alone.",
    ),
    ("objective", "objective", "objectives?", "The number that we want small: the p-norm of a walk's latencies."),
    (
        "stop",
        "stop and junction",
        "junctions? | stops?(?! (?:growing|paying|digging))",
        "A stop is a vertex that the walk must reach, and is drawn as a large dot. Any other is a junction, drawn as a "
        "small one: the walk may pass through it, but nobody waits there. Unless you choose stops, a vertex is one if "
        "its weight is above 0.",
    ),
    ("optimum", "optimum", "optim(?:um|al|a)", "The least cost, or objective, that any solution has."),
    (
        "minimum-latency",
        "minimum latency",
        "minimum latency",
        "The classic problem at α = 1 and p = 1: a repairer visits customers, and wants the least sum of their waits.",
    ),
    (
        "expanding-search",
        "expanding search",
        "expanding search",
        "The classic problem at α = 0 and p = 1: only new edges take time, and the sum of the waits counts.",
    ),
    (
        "path-tsp",
        "path TSP",
        "path TSP",
        "The classic problem at α = 1 and p = ∞: the travelling salesperson problem with no return. Visit all as "
        "soon as you can.",
    ),
    (
        "spanning-tree",
        "minimum spanning tree",
        "minimum spanning trees? | spanning trees?",
        "The cheapest set of edges that joins all vertices, as Kruskal's algorithm finds it. It is the optimum at "
        "α = 0 and p = ∞.",
    ),
    (
        "lower-bound",
        "lower bound",
        "lower bounds?",
        "A number that no solution can go below. It shows how good a solution is, without knowing the optimum. Ours "
        "come from the moats, and from solving an easier problem that allows every walk and some that cheat. More "
        "time rules out more cheats.",
    ),
    (
        "terminal",
        "terminal",
        "terminals?",
        "A vertex that must be joined: to the root, or to the other vertex of its pair. It is drawn in a diamond.",
    ),
    (
        "moat",
        "moat",
        "moats?",
        "A band around a set $S$ of vertices, which every edge that leaves $S$ must cross. Its width $y(S)$ is paid "
        "towards each of those edges. No edge is ever paid more than it costs.",
    ),
    (
        "tight",
        "tight",
        "tight",
        "An edge is tight once the moats that it crosses add up to its cost. Its constraint in the dual then holds "
        "with equality.",
    ),
    (
        "primal",
        "primal",
        "primal",
        "The problem as a linear program: choose edges, so that enough of them leave each set that needs it. The "
        "primal–dual method builds a solution of it and of its dual together.",
    ),
    (
        "dual",
        "dual",
        "duals?",
        "The linear program that belongs to the primal, with a variable for each of its constraints. Here those "
        "variables are the widths of the moats, which are also called the duals.",
    ),
    (
        "dual-value",
        "dual value",
        "dual value",
        "The sum of the widths of all moats, each as often as a solution must cross it. It is a lower bound.",
    ),
    (
        "steiner-forest",
        "Steiner forest",
        "Steiner forests?",
        "The cheapest set of edges in which a path joins the two terminals of each given pair.",
    ),
    (
        "steiner-tree",
        "Steiner tree",
        "Steiner trees?",
        "The cheapest tree that joins given terminals to the root. It may pass through other vertices.",
    ),
    (
        "separates",
        "separate a pair",
        "separates?",
        "A set separates a pair if it holds one of its two terminals and not the other. Then an edge must leave it.",
    ),
    (
        "active",
        "active and inactive",
        "active | inactive",
        "The tight edges join the vertices into sets. A set is active while its moat grows. It is inactive if it has "
        "nothing left to reach, holds the root, or has run out of budget.",
    ),
    (
        "edge-event",
        "edge event",
        "edge events?",
        "The moment when an edge goes tight. It is chosen, and the two sets at its ends merge into one.",
    ),
    (
        "delete-phase",
        "delete phase",
        "delete phase",
        "The clean-up after the moats have stopped growing. It removes tight edges that lead to nothing of use.",
    ),
    (
        "degree",
        "degree of a set",
        "degrees?",
        "How many edges of the final forest leave the set. Its moat pays towards all of them at once.",
    ),
    (
        "guarantee",
        "guarantee",
        "guarantees?",
        "A factor that is proved for every graph: the result never costs more than that many times the optimum. On "
        "most graphs it is far closer. For a ladder, it bounds the average over the random offset. Where the proof "
        "does not apply, we check the one walk against a lower bound instead, and say so.",
    ),
    (
        "budget",
        "budget λ (lambda)",
        "λ | budgets?",
        "What a vertex can spend on moats. Sets that merge pool what they have left, and a set that has spent it all "
        "has run out. The larger λ is, the farther away a vertex is still worth joining.",
    ),
    ("penalty", "penalty", "penalt(?:y|ies)", "What we pay for a vertex that we leave out, in place of joining it."),
    (
        "prize-collecting",
        "prize-collecting tree",
        "prize-collecting",
        "A tree from the root that may leave vertices out, with the least sum of its edges and their penalties.",
    ),
    ("set-event", "set event", "set events?", "The moment when a set runs out of budget, and turns inactive."),
    (
        "subroutine",
        "the paper's subroutine",
        "subroutine",
        "Moat growth with the budget λ for each vertex, and no limit for one terminal. Its tree costs no more than any "
        "walk to that terminal which sees as many vertices.",
    ),
    (
        "k",
        "size k",
        "k",
        "The number of vertices in a tree, or found by a walk, not counting the root. Each counts by its weight.",
    ),
    ("n", "n", "n", "The number of vertices in the whole graph, not counting the root. Each counts by its weight."),
    (
        "hull",
        "hull",
        "hull",
        "Plot each tree as a point, by its size k and its cost, and pull a string taut under the points. That is "
        "their lower convex hull. It lies under the length of every walk that sees k vertices.",
    ),
    (
        "good-tree",
        "good tree",
        "good trees?",
        "A tree on the hull. It costs no more than the length of any walk that sees as many vertices, and so at most "
        "$2/(1 + α)$ times what that walk pays with its discounts.",
    ),
    (
        "phantom-tree",
        "phantom tree",
        "phantom(?: trees?)?",
        "A point of the hull between two corners. No real tree stands behind it, but the proof treats it as one. The "
        "walk never needs to tour one.",
    ),
    (
        "count",
        "weight, as in a ×10",
        "×(?=\\d) | weight(?:s|ed)?",
        "How much a vertex counts, such as the number of people who wait there: 1, unless its count says otherwise. It "
        "stands for so many vertices at one place. The objective is then the sum of weight × latency, or for p = 2 the "
        "square root of the sum of weight × latency². Any number from 0 will do, and 0 makes it a junction.",
    ),
    (
        "bisection",
        "bisection",
        "bisect(?:ion|s)?",
        "Binary search: try the middle of an interval, and throw away the half that cannot hold the answer.",
    ),
    (
        "staircase",
        "staircase",
        "staircase",
        "The size k of the subroutine's tree as a function of λ. It is level between a few exact values of λ.",
    ),
    (
        "drop",
        "drop (non-monotonicity)",
        "drops? | non-monotonicity | monotone",
        "A value of λ past which the subroutine's tree gets smaller, though the budget is larger. So k is not monotone "
        "in λ, and bisection on λ can throw away what it looks for.",
    ),
    (
        "tour",
        "tour",
        "tour(?:s|ed|ing)?",
        "A walk that returns to its start. The tour of a tree goes down and back along each edge, and takes $1 + α$ "
        "times the tree's cost.",
    ),
    ("phase", "phase", "phases?", "The tour of one chosen tree. The paper's walk is a sequence of phases."),
    (
        "psi",
        "ψ (psi)",
        "ψ",
        "What the proof charges the k-th vertex found: the tours of all earlier phases, and the cost of its own tree. "
        "The area under ψ is at least the sum of the latencies.",
    ),
    (
        "H",
        "the graph H",
        "H",
        "A helper graph with a point for each tree, and an arc from each tree to each larger one. An arc's length is "
        "the waiting that this phase causes, so the shortest path in H chooses the trees to tour.",
    ),
    (
        "floor",
        "floor",
        "floor",
        "For each k, a time before which no walk can find its k-th vertex. For good trees it is $(1 + α)/2$ times the "
        "hull.",
    ),
    (
        "ladder",
        "ladder",
        "ladders? | thresholds?",
        "A simple way to choose trees: a row of costs, the thresholds, each γ times the one below. Each picks the "
        "largest tree that costs no more.",
    ),
    (
        "gamma",
        "growth γ (gamma)",
        "γ | growth γ",
        "The factor from one threshold of a ladder to the next. A small γ tours many trees that add little, and a "
        "large one makes near vertices wait for a huge tree.",
    ),
    (
        "offset",
        "offset",
        "offsets?",
        "A random number $U$ between 0 and 1. It multiplies all thresholds of a ladder by $γ^U$, so that no graph is "
        "always unlucky.",
    ),
    (
        "h",
        "h(γ)",
        "h\\(γ\\)",
        "The guarantee of a ladder at p = 1, on average over its offset: $h(γ) = frac{2 (γ + α)}{(1 + α) ln γ}$.",
    ),
    (
        "rho",
        "ρ(α) (rho)",
        "ρ\\(α\\) | ρ",
        "The paper's guarantee at p = 1: the least h(γ) over all γ. It falls from 2e at α = 0 to about 3.59 at α = 1.",
    ),
    (
        "k-mst",
        "k-MST",
        "k-MSTs?",
        "The cheapest tree that joins the root and k further vertices. It is hard to find, so we use trees that are "
        "proved to cost at most twice as much.",
    ),
    (
        "time-expanded",
        "time-expanded graph",
        "time-expanded(?: graph)?",
        "Like H, but with a copy of each tree for each time at which it might be reached. For p above 1, its shortest "
        "path chooses the trees.",
    ),
    (
        "christofides",
        "Christofides' path",
        "Christofides",
        "A minimum spanning tree plus a cheapest matching of its vertices of odd degree. It can be walked without "
        "going back, and is at most 1.5 times as long as the best path.",
    ),
    (
        "shortcut",
        "shortcut",
        "shortcuts?",
        "A cheaper way from one newly found vertex to the next than back along the tree.",
    ),
    (
        "local-search",
        "local search",
        "local search",
        "Trying many small changes to a walk, and keeping those that help. It finds good walks, and proves nothing.",
    ),
    (
        "envelope",
        "lower envelope",
        "lower envelope",
        "The lowest of several lines at each λ. Each line is the wait until an event, so the lowest comes next.",
    ),
    (
        "np-hard",
        "NP-hard",
        "NP-hard",
        "As hard as thousands of problems for which nobody knows a fast exact algorithm. Most believe there is none.",
    ),
    (
        "tsp",
        "TSP(1,2)",
        "α-TSP | TSP\\(1,2\\)",
        "The travelling salesperson problem in which each edge costs 1 or 2: find the cheapest tour of all vertices. "
        "Even coming very close is NP-hard. In α-TSP, used edges get the discount α.",
    ),
    (
        "reduction",
        "reduction and gadget",
        "reductions? | gadgets?",
        "A reduction turns any instance of a hard problem into one of ours, the gadget. Solving ours well would solve "
        "theirs, so ours is hard too.",
    ),
)

TERMS = [Term(key, name, meaning) for key, name, _, meaning in _ENTRIES]

_LETTER = "A-Za-zÀ-ÖØ-öø-ɏΆ-ώЀ-ӿ"


def _expression(form: str) -> str:
    """A word may open a sentence. A symbol keeps its case, and is no part of a name such as k2."""
    if re.match("[a-z][a-z]", form):
        return f"[{form[0].upper()}{form[0]}]{form[1:]}"
    return form + "(?![0-9–])" * (len(form) == 1 and form.isascii())


# Of two forms that start at one place, the longer must be tried first.
_FORMS = sorted(
    ((form, key) for key, _, forms, _ in _ENTRIES for form in forms.split(" | ")),
    key=lambda entry: -len(entry[0]),
)
GROUPS = [key for _, key in _FORMS]
PATTERN = re.compile(f"(?<![{_LETTER}])(?:{'|'.join(f'({_expression(form)})' for form, _ in _FORMS)})(?![{_LETTER}])")


def key_of(mention: re.Match[str]) -> str:
    return GROUPS[(mention.lastindex or 1) - 1]


def mentions(text: str) -> list[str]:
    """
    >>> mentions("Moats pay 2λ for the dual value, a k-MST and h(γ), but not for a rooted k2.")
    ['moat', 'budget', 'dual-value', 'k-mst', 'h']
    """
    return [key_of(mention) for mention in PATTERN.finditer(text)]
