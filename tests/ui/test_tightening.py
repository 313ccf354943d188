"""The searches beside the Walk page, and the walks that a graph keeps."""

import re

import pytest

import dgsearch as dg
from dgsearch.model.methods import BEST
from dgsearch.model.validation import build_instance
from dgsearch.samples import SAMPLES, load_sample
from dgsearch.search import known_walks
from dgsearch.solve import Request, solve_instance
from dgsearch.ui.views.walk import comparison
from dgsearch.ui.visit import jobs, state, tightening
from dgsearch.viz.words import figure
from tests.graphs import random_points
from tests.ui.app import shown, visit


def scale(app):
    return re.findall(r"<b>([^<]*)</b></div>", shown(app))


@pytest.mark.parametrize("key", [key for key in SAMPLES if len(load_sample(key)) <= tightening.PROVED_UP_TO])
def test_a_small_sample_comes_to_show_its_optimum(monkeypatch, key):
    monkeypatch.setattr(jobs, "GONE_AFTER", 1e9)
    monkeypatch.setattr(jobs, "TIME_LIMIT", 1e9)
    monkeypatch.setattr(tightening, "PROOF_SECONDS", 1e9)
    app = visit("walk", {"p": "2"}, G := load_sample(key))
    assert app.session_state[state.KEY].channel.job.wait(300)
    assert scale(app.run())[:2] == [figure(dg.solve(G, alpha=0.5, p=2, method="exact").objective)] * 2
    assert "Still searching" not in shown(app)


def test_a_remembered_best_yields_to_a_walk_found_later_at_another_alpha(monkeypatch):
    monkeypatch.setattr(comparison, "GLANCE", 0)
    G = random_points(25, seed=4)
    app = visit("walk", {"alpha": "0.9"}, G)
    before, instance = scale(app)[1], app.session_state[state.KEY].source.drawing.instance
    better = dg.solve(G, alpha=0.9, method="best")
    known_walks.keep(instance, better.walk, 1.0, 2.0)
    assert before != scale(app.run())[1] == figure(better.objective)


def test_a_search_starts_from_the_known_walks_and_keeps_the_bound_of_another_alpha():
    instance = build_instance(random_points(40, seed=2))
    dear = solve_instance(instance, Request(1.0, 1.0, BEST, effort=0.5))
    cheaper, fresh = (
        solve_instance(same, Request(0.9, 1.0, BEST, effort=0))
        for same in (instance, build_instance(random_points(40, 2)))
    )
    assert cheaper.objective <= dear.objective < fresh.objective
    assert cheaper.lower_bound > fresh.lower_bound
