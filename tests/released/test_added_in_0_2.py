"""What release 0.2.0 added to the API and the commands, frozen. Add to this file, and change nothing in it."""

import inspect
import json
import math
import re
from fractions import Fraction

import networkx as nx
import pytest

import dgsearch as dg
from tests.commands import invoke

CHOICES = {"weight": "weight", "stops": None}
KEYWORDS = {
    **dict.fromkeys(["animate", "evaluate", "good_trees", "grow_moats", "k_msts", "solve", "staircase"], CHOICES),
    "grow_forest": {"weight": "weight"},
    "read_graph": {"count": None, "encoding": None},
    "write_walk": CHOICES,
}
FLAGS = {
    "solve": "--count --stops --encoding -o --output",
    "animate": "--count --stops --encoding --picture-only",
    "course": "-o --output",
    "exercise": "-o --output --problem --seed --copies --root --terminal --lam --pair --alpha --cost --encoding",
}


@pytest.fixture
def G():
    G = nx.Graph((*ends, {"length": cost}) for ends, cost in {"sa": 2, "sb": 3, "bc": 10}.items())
    for east, v in enumerate(G):
        G.nodes[v].update(lat=50, lon=east)
    return G


@pytest.mark.parametrize("name", KEYWORDS)
def test_the_keywords_keep_their_defaults(name):
    parameters = inspect.signature(getattr(dg, name)).parameters
    assert name in dg.__all__
    assert {keyword: parameters[keyword].default for keyword in KEYWORDS[name]} == KEYWORDS[name]


def test_weight_and_stops(G):
    s = dg.solve(G, alpha=0.5, method="exact", weight="length", stops=["a", "c"])
    assert (s.walk, s.objective, s.guarantee_from_bound) == (list("sasbc"), 18, False)
    assert dg.evaluate(G, list("sbc"), alpha=1, weight=None, stops=["c"]).objective == 2
    assert dg.evaluate(G, list("sbc"), alpha=1, weight=lambda u, v, data: data["length"], stops=["c"]).objective == 13


def test_a_matrix():
    s = dg.solve([[0, 0, math.inf], [0, 0, 3], [math.inf, 3, 0]], alpha=0.5)
    assert (s.walk, s.objective) == ([0, 1, 2], 3)


def test_grow_forest(G):
    forest = dg.grow_forest(G=G, pairs=[("a", "b")], weight="length")
    assert (forest.edges, forest.cost) == ((("s", "a"), ("s", "b")), 5)
    assert [(event.time, event.edge) for event in forest.events] == [(2, ("s", "a")), (Fraction(5, 2), ("s", "b"))]
    assert forest.duals == {frozenset("a"): 2, frozenset("sa"): Fraction(1, 2), frozenset("b"): Fraction(5, 2)}


def test_write_walk(G, tmp_path):
    def written(extension):
        dg.write_walk(G=G, solution=dg.solve(G, alpha=1, **choices), path=tmp_path / f"walk.{extension}", **choices)
        return (tmp_path / f"walk.{extension}").read_text(encoding="utf-8-sig")

    choices = {"weight": "length", "stops": ["c"]}
    assert written("csv").splitlines()[:2] == ["step,from,to,earlier_uses,paid,total", "1,s,b,0,3.0,3.0"]
    assert json.loads(written("json"))["walk"] == list("sbc")
    last = json.loads(written("geojson"))["features"][-1]["properties"]
    assert [last[name] for name in ("name", "order", "count", "latency")] == ["c", 1, 1, 13]
    assert written("gpx").count("<trkpt") == 3


def test_a_picture_alone(G, tmp_path):
    dg.animate(G, alpha=1, weight="length").save(tmp_path / "walk.svg", picture_only=True)
    assert (tmp_path / "walk.svg").read_bytes().startswith(b"<svg")


def test_the_version():
    assert re.match(r"\d+\.\d+", dg.__version__)


@pytest.mark.parametrize("command", FLAGS)
def test_the_flags_are_there(command):
    assert set(FLAGS[command].split()) <= set(re.findall(r"--?[a-z-]+", invoke([command, "--help"]).output))


@pytest.mark.parametrize(
    ("problem", "answer"), [("latency", "106.5"), ("forest", "b–d, e–f"), ("prize", "29.5"), ("sequence", "0 → 3 → 5")]
)
def test_a_number_keeps_its_exercise(tmp_path, problem, answer):
    assert invoke(["exercise", "--problem", problem, "--seed", "7", "-o", str(tmp_path / "sheet.html")]).exit_code == 0
    assert answer in (tmp_path / "sheet.html").read_text(encoding="utf-8")
