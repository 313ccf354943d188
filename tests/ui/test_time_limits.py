"""Work that a clock has cut short starts again when the visitor asks, and only then."""

from dataclasses import replace

import pytest

from dgsearch.analysis import tradeoffs
from dgsearch.model.progress import report
from dgsearch.solve import solve_instance
from dgsearch.ui.views import hardness
from dgsearch.ui.views.non_monotonicity import staircase
from dgsearch.ui.visit import jobs, parameters
from tests.graphs import weighted
from tests.ui.app import buttons, errors, shown, visit

G = weighted(("s", "a", 1), ("a", "b", 3), ("s", "c", 2), ("b", "c", 1))


def no_tour(*_):
    return None


def no_proof(instance, request):
    outcome = solve_instance(instance, request)
    return replace(outcome, lower_bound=0, timed_out=True) if request.time_limit else outcome


def test_work_stops_at_its_time_limit_and_starts_again_only_when_asked(monkeypatch):
    starts = []

    def endless(*_):
        starts.append(monkeypatch.setattr(jobs, "TIME_LIMIT", 0))
        while True:
            report("Going round", 0)

    monkeypatch.setattr(staircase, "staircase", endless)
    app = visit("non-monotonicity", {})
    assert "Stopped at the limit" in errors(app)[0]
    assert len(starts) == 1 == len(errors(app.run()))
    buttons(app, "Try again")[0].click().run()
    assert len(starts) == 2


@pytest.mark.parametrize(
    ("page", "values", "module", "solver", "timed_out", "proved"),
    [
        ("hardness", {}, hardness, "cheapest_tour", no_tour, 'gadget</th><td class="">32<'),
        ("hardness", {"gadget": "star", "copies": "2"}, hardness, "cheapest_tour", no_tour, "Exact optimum"),
        ("hardness", {"gadget": "star", "copies": "2"}, hardness, "solve_instance", no_proof, "Exact optimum"),
        ("walk", {"method": "exact"}, parameters, "solve_instance", no_proof, "is optimal"),
        ("trade-offs", {}, tradeoffs, "solve_instance", no_proof, "All four are proved optimal"),
    ],
)
def test_a_time_out_is_not_the_last_word(monkeypatch, page, values, module, solver, timed_out, proved):
    calls = []
    with monkeypatch.context() as slow:
        slow.setattr(module, solver, lambda *arguments: calls.append(1) or timed_out(*arguments))
        app = visit(page, values, G)
        calls.clear()
        (try_again,) = buttons(app.run(), "Try again")
        assert not calls
    try_again.click().run()
    assert not buttons(app, "Try again")
    assert proved in shown(app)
    assert "not proved" not in shown(app)
