from fractions import Fraction
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dgsearch.moats.growth import budgets_for, grow
from dgsearch.model.validation import build_instance
from tests.graphs import graphs, paper_example

LAMBDAS = st.fractions(0, 12, max_denominator=4)


@pytest.mark.parametrize(
    ("lam", "events", "k", "cost"),
    [
        (1, [("set", 10)] * 4 + [("edge", time) for time in (15, 25, 35, 45, 49.5, 51)], 91, 230),
        (Fraction(8, 5), [("edge", time) for time in (12.5, 15, 15, 15, 16)] + [("set", 80)], 41, 131),
        (2, [("edge", time) for time in (12.5, 15, 15, 15, 16, 83)], 91, 230),
    ],
)
def test_the_papers_three_runs(lam, events, k, cost):
    instance = build_instance(paper_example())
    run = grow(instance, budgets_for(instance, Fraction(lam), [instance.vertex("b")]))
    assert [(event.kind, event.time) for event in run.events] == events
    assert (run.tree.k, run.tree.cost) == (k, cost)


def literal_growth(instance, budgets):
    """The paper's text, with every dual in a dictionary and every sum taken afresh."""
    components = [frozenset([v]) for v in range(instance.size)]
    active, duals, now, events = components[1:], {}, Fraction(0), []
    while active:
        pending = []
        for edge, cost in enumerate(instance.exact_costs):
            u, v = instance.ends(edge)
            if speed := sum((u in S) != (v in S) for S in active):
                slack = cost - sum(y for S, y in duals.items() if (u in S) != (v in S))
                pending.append((slack / speed, "edge", edge))
        for age, S in enumerate(active):
            if all(budgets[v] is not None for v in S):
                pending.append((sum(budgets[v] for v in S) - sum(y for T, y in duals.items() if T <= S), "set", age))
        wait, kind, item = min(pending)
        now += wait
        duals |= {S: duals.get(S, 0) + wait for S in active}
        if kind == "set":
            events.append((now, active.pop(item)))
        else:
            merged = frozenset().union(*(S for S in components if S & set(instance.ends(item))))
            components = [S for S in components if not merged >= S] + [merged]
            active = [S for S in active if not merged >= S] + [merged] * (0 not in merged)
            events.append((now, item))
    return events


@given(graphs(9, counts=True), LAMBDAS, st.sets(st.integers(1, 8), max_size=2))
def test_events_equal_the_papers_text(G, lam, terminals):
    instance = build_instance(G)
    budgets = budgets_for(instance, lam, terminals)
    run = grow(instance, budgets)
    events = [(e.time, frozenset(run.moats[e.moat].members) if e.edge is None else e.edge) for e in run.events]
    assert events == literal_growth(instance, budgets)
    with patch("dgsearch.moats.growth.HALVINGS", 0):
        assert grow(instance, budgets) == run


@given(graphs(12, counts=True, least=2), LAMBDAS, st.data())
def test_duals_are_feasible_and_pay_for_the_tree(G, lam, data):
    instance = build_instance(G)
    t = data.draw(st.integers(1, len(G) - 1))
    run = grow(instance, budgets_for(instance, lam, [t]))
    for edge, cost in enumerate(instance.exact_costs):
        u, v = instance.ends(edge)
        paid = sum(moat.dual for moat in run.moats if (u in moat.members) != (v in moat.members))
        assert paid == cost if edge in run.tree.edges else paid <= cost
    assert t in run.tree.vertices(instance)
    assert Fraction(run.tree.cost) + 2 * lam * (instance.n - run.tree.k) <= 2 * run.total() - run.reach()[t]
