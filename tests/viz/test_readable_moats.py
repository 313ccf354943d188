"""No edge or vertex hides another, and moats can be told apart by their colours and their values."""

import math
import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given

import dgsearch as dg
from dgsearch.moats.run import MoatRun
from dgsearch.model.validation import build_instance
from dgsearch.samples import load_sample
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.frames import frame_of
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.walk import walk_scene
from dgsearch.viz.words import exactly
from tests.graphs import moat_runs


def placed(edges, **points):
    G = nx.Graph()
    G.add_nodes_from((v, {"pos": point}) for v, point in points.items())
    G.add_edges_from(edges, weight=4)
    return Drawing.of(G, build_instance(G))


def dots_along(shapes):
    segments = np.reshape([x for shape in shapes for x in shape.points], (-1, 1, 2, 2))
    shares = np.linspace(0, 1, 1 + 400 // len(segments))[:, None]
    return (segments[..., 0, :] * (1 - shares) + segments[..., 1, :] * shares).reshape(-1, 2)


IN_A_LINE = {name: (i, 0) for i, name in enumerate("sabt")}


@pytest.mark.parametrize(
    "drawing",
    [
        placed(["sa", "ab", "bt", "st", "sb"], **IN_A_LINE),
        placed(combinations("sabt", 2), **IN_A_LINE),
        placed(["sa", "ab", "bt", "st", "sb"], s=(0, 0), a=(4, 0), b=(4, 0), t=(2, 3)),
        placed(["sa", "sb", "st"], s=(0, 0), a=(4, 0), b=(4, 0), t=(4, 0)),
    ],
)
def test_no_edge_runs_through_a_third_vertex_or_hides_another_edge(drawing):
    assert min(math.dist(p, q) for p, q in combinations(drawing.points, 2)) > 30
    lines = [dots_along([line]) for line in drawing.backdrop()]
    for edge, line in enumerate(lines):
        others = np.delete(drawing.points, drawing.instance.ends(edge), axis=0)
        assert np.linalg.norm(line[:, None] - others, axis=2).min() > 12
    for first, second in combinations(lines, 2):
        near = np.linalg.norm(first[:, None] - second, axis=2) < 3
        assert max(near.any(axis=0).mean(), near.any(axis=1).mean()) < 0.35


def test_the_searcher_and_its_trail_follow_a_bent_edge():
    drawing = placed(["sa", "ab", "bt", "st"], **IN_A_LINE)
    (view,), edge = walk_scene(drawing, [0, 3], 0.5).views, drawing.line(1, "edge")
    assert drawing.instance.ends(1) == (0, 3)
    halfway = frame_of(view, 0.5).shapes
    (searcher,) = (shape for shape in halfway if shape.style == "searcher")
    trail = dots_along([shape for shape in halfway if shape.style == "fresh"])
    assert np.linalg.norm(trail[:, None] - dots_along([edge]), axis=2).min(axis=1).max() < 2
    assert searcher.points == pytest.approx(trail[-1]) and abs(searcher.points[1]) > 20


def more_moats_inside_one_than_hues():
    G = nx.path_graph(9)
    nx.set_edge_attributes(G, {edge: 9 if 0 in edge else 1 for edge in G.edges}, "weight")
    return G, MoatRun.steiner(build_instance(G), range(1, 9))


@pytest.mark.parametrize("look", ["discs", "outlines"])
@example(case=more_moats_inside_one_than_hues())
@given(case=moat_runs(most=8))
def test_each_moat_has_its_value_and_a_colour_unlike_the_moats_that_it_touches(case, look):
    G, run = case
    scene = moats_scene(Drawing.of(G, run.instance), run, look, duals=True)
    moats, (view,) = run.growth.moats, scene.views
    written = [shape.text for shape in frame_of(view, len(scene.steps)).shapes if shape.style == "dual"]
    assert sorted(written) == sorted(f"y = {exactly(moat.dual)}" for moat in moats if moat.dual)
    assert not any(shape.style == "dual" for shape in frame_of(view, 0).shapes)

    hues = {int(shape.links[0].split()[1]): shape.style for shape in view.shapes if shape.style.startswith("moat")}
    members = {i: set(moats[i].members) for i in hues}
    for i in hues:
        if around := [j for j in hues if members[j] > members[i]]:
            assert hues[min(around)] != hues[i]
    (table,) = (panel for panel in scene.panels if panel.title == "Components")
    assert all(row.swatch[0] in (hues[int(row.links[0].split()[1])], "dead") for row in table.rows[1:])


def test_a_greyscale_picture_has_no_colour_and_two_shades_of_moats(tmp_path):
    dg.animate(load_sample("pairs"), show="moats").save(path := tmp_path / "moats.svg", greyscale=True)
    colours = set(re.findall(r'(?:fill|stroke)="#(\w{6})"', path.read_text()))
    assert all(colour[:2] * 3 == colour for colour in colours)
    assert {"eeeeee", "cbcbcb"} <= colours and "y = 1.5" in path.read_text()
