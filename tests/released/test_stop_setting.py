"""Releases 0.2 and 0.3 stored chosen stops in a setting. Release 0.3.0 wrote these files and links: never change them.

The graph has the edges s–a 1, a–b 2, s–7 4 and s–j 3, and the counts a 20, b 3 and j 0. The stops b and j were chosen.
The best walk finds b at 3 and j at 3 + 1.5 + 3, so its objective is 3 · 3 + 7.5.
"""

import json
from pathlib import Path
from urllib.parse import parse_qsl

import pytest
from click.testing import CliRunner

import dgsearch as dg
from dgsearch.cli import main
from dgsearch.model.stop_choice import choose_stops, original_stops
from dgsearch.samples import load_sample
from dgsearch.ui.visit import state
from dgsearch.viz.words import figure
from tests.ui.app import follow_link, shown
from tests.ui.conftest import compile_in_place, no_search_for_components  # noqa: F401

FILES = [Path(__file__).with_name(f"chosen_stops.{extension}") for extension in ("json", "graphml")]
SETTINGS = "v=1&alpha=0.5&p=1.0&method=paper"
GRAPH = (
    "eJx1jc0OgjAQhN9lzjUBNCHhVQyH0i6lBqhpix5I392K5cdEbzsz387MaI0duEcFqRxxK7qTsvzegeFB1mkzosoZpLYkPElULe8dMQxT7_WHXK2k5s"
    "AwGkkO1XWGji9wCCydPBYLM41xscg2t9nd82qWW3rb0yzUDCRVandmsoKWBQbPrSKfNp6kVRdF_m75iZU7dPkLLdsrdv7C-BFrDlgR6vAC1bdtPQ"
)


def objective_of(sample, stops):
    G = load_sample(sample)
    return dg.solve(G, alpha=0.5, stops=stops or list(G)).objective


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.suffix)
def test_a_file_opens_with_its_stops_as_counts_and_loses_no_weight(file):
    G = dg.read_graph(file)
    assert dict(G.nodes(data="count")) == {"s": 0, "a": 0, "b": 3, 7: 0, "j": 1}
    assert "stops" not in G.graph["settings"]
    result = CliRunner().invoke(main, ["solve", str(file), "--alpha", "0.5", "--json"])
    assert json.loads(result.stdout)["objective"] == 16.5
    choose_stops(G, original_stops(G))
    assert dict(G.nodes(data="count")) == {"s": 1, "a": 20, "b": 3, 7: 1, "j": 0}


@pytest.mark.parametrize(
    ("query", "objective"),
    [
        (f"stops=%5B%22b%22%2C%22j%22%5D&graph={GRAPH}", lambda: 16.5),
        ("stops=%5B%22b%22%5D&sample=corners", lambda: 16),
        ("stops=all&sample=town", lambda: objective_of("town", None)),
        ("stops=%5B%22Prague%22%2C%22gone%22%5D", lambda: objective_of("cities", ["Prague"])),
        ("stops=%5B&sample=corners", lambda: objective_of("corners", None)),
    ],
    ids=["graph", "sample", "all", "example", "damaged"],
)
def test_a_link_opens_with_its_stops_as_counts(query, objective):
    app = follow_link(dict(parse_qsl(f"{SETTINGS}&{query}")))
    visit = app.session_state[state.KEY]
    assert dg.solve(visit.source.graph, alpha=0.5).objective == objective()
    assert f"<dd>{figure(objective())}</dd>" in shown(app)
    assert "stops" not in visit.settings
