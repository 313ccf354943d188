"""The sample graphs, each made to show one thing. Links name them by their keys, so a key never changes."""

from typing import NamedTuple

import networkx as nx

from dgsearch.app_folder import APP_FOLDER
from dgsearch.formats import read_graph


class Sample(NamedTuple):
    file: str
    title: str
    look_for: str


_WORST = "At α = 1 its walk is far from the optimum: the worst of a long search on 16 vertices."

SAMPLES = {
    "lecture": Sample(
        "lecture.json", "Lecture graph", "Small enough to follow by hand, with every kind of event in Moats."
    ),
    "pairs": Sample("pairs.json", "Three pairs", "Two pairs share their edges, and three tight edges are of no use."),
    "prizes": Sample(
        "prizes.json", "A cluster and two loners", "Three vertices can afford together what none can alone."
    ),
    "paper": Sample("paper.json", "The paper's example", "At λ = 1.6 the tree is smaller than at λ = 1."),
    "clusters": Sample(
        "clusters.json", "Clusters at several scales", "Many vertices lie near the root, and a few far out."
    ),
    "streets": Sample("streets.json", "A grid of streets", "Costs are travel times, and one bridge joins the halves."),
    "town": Sample("town.json", "A town with a few stops", "Invented. The weights are parcels."),
    "cities": Sample("cities.csv", "Cities around Berlin", "The costs are kilometres, as the crow flies."),
    "trade-offs": Sample("trade_offs.json", "Ten roads, four optima", "Each classic problem has its own best walk."),
    "corners": Sample("corners.json", "Four different optima", "No walk is best for all four classic problems."),
    "smallest": Sample("smallest.json", "Smallest known drop", "A larger λ gives a smaller tree, with few vertices."),
    "one-two": Sample("one_two.json", "Costs 1 and 2", "Its shortest tour needs an edge of cost 2."),
    "worst-tours": Sample("worst_tours.json", "Worst known, no shortcuts", _WORST),
    "worst-shortcuts": Sample("worst_shortcuts.json", "Worst known, shortcuts", _WORST),
    "forest-challenge": Sample("forest_challenge.json", "Challenge: a costly forest", "Solve it on Moats."),
    "drop-challenge": Sample("drop_challenge.json", "Challenge: make a drop", "Solve it on Non-monotonicity."),
    "norms-challenge": Sample("norms_challenge.json", "Challenge: two best walks", "Solve it on Walk."),
}


def load_sample(key: str) -> nx.Graph:
    G = read_graph(APP_FOLDER / "sample_graphs" / SAMPLES[key].file, encoding="utf-8")
    del G.graph["notices"]
    return G
