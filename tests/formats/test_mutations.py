"""Whatever happens to a file, it gives a sound graph or an InputError."""

import io
import json
import os
import re
import zipfile
from pathlib import Path
from random import Random

import pytest

from dgsearch.formats import from_document, to_document, write_graphml, write_json
from dgsearch.model.errors import InputError
from tests.formats.samples import EVERY_FORMAT, features, read, workbook

ROUNDS = int(os.environ.get("DGSEARCH_MUTATIONS", "200"))
SAVED = Path(__file__).with_name("version_1.json").read_text(encoding="utf-8")
SEEDS = EVERY_FORMAT | {
    "saved drawing": SAVED,
    "our GraphML": write_graphml(read(SAVED).graph),
    "coordinates": "DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.30 2\n2 -4 5.5\n3 7 8\n",
    "points": "Sites\nname;lat;lon;count\na;1,5;2;1\nb;3;-4,25;2\nc;5;6;\nTotal;9,5;3,75;3\n",
    "bare points": "3\n1 0.5 2\n2 3.5 4\n3 1 1\n",
    "bare matrix": "3\n0 1 2\n1 0 3\n2 3 0\n4\n5\n",
    "counted edges": "# roads\n3 2\n1 2 5\n2 3 6\n",
    "discounts": 'from,to,km,alpha,costs\na,b,2,0.5,\nb,c,3,,"[3, 1]"\n',
    "dense market": "%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0\n",
    "dictionaries": "a b {'weight': 3}\nb c {'weight': 4, 'costs': [4, 1]}\n",
    "bare neighbours": "1 2 4 3 7\n2 3 2\n3 4 5\n4\n",
    "program": "g = {'A': {'B': 4, 'C': 7}, 'B': [('C', 2)], 'C': []}  # roads\nstart = 'A'\n",
    "program's matrix": "names = ['a', 'b', 'c']\nd = np.array([[0, 1, INF], [1, 0, 3], [None, 3, 0]])\n",
    "labelled matrix": "Town,Road,A,B,C,people\nA,x st,0,,,5\nB,y st,3,0,,6\nC,z st,4,5,0,7\nTotal,,7,5,0\nIn km\n",
    "atlas": "A\n3 B\n4 5 C\n6 7 8 D\n",
    "units": "from,to,time,time_back\na,b,1 h 5 min,-1\nb,c,0:45,30 min\nEND\n",
    "terminals": "3 2\n1 2 5\n2 3 6\n2\n1 3\n",
    "two tables": "id,label,x,y\n1,a,0,0\n2,b,3,4\n\nfrom,to,km\n1,2,5\n",
    "degrees": 'name,gps\na,50°07′12″N 5°32′W\nb,"50.145, -5.047"\n',
    "GPX": '<gpx><wpt lat="1" lon="2"><name>a</name></wpt>\n<wpt lat="3" lon="4.5"><ele>7</ele></wpt></gpx>',
    "GeoJSON points": features(("Point", [1, 2], {"name": "a"}), ("MultiPoint", [[3, 4], [5, 6]], {"count": 2})),
    "GeoJSON lines": features(("LineString", [[0, 0], [1, 0], [2, 1]], {"km": 4}), ("Point", [1, 1], {"name": "a"})),
    "routing": json.dumps({"durations": [[0, 5], [None, 0]], "sources": [{"location": [8, 47]}, {"name": "b"}]}),
}
PIECES = [
    *(bytes([byte]) for byte in b"\"'{}[]<>,;:#*%\\-.\n\t \0\xff01"),
    *(
        word.encode()
        for word in ["nan", "inf", "-1", "1e999", "9" * 400, "9" * 5000, "null", "true", "[]", "²", "٣", ""]
    ),
]
VALUES = [
    None,
    True,
    -1,
    0,
    1.5,
    10**400,
    float("nan"),
    float("inf"),
    "",
    "x",
    "\ud800",
    [],
    [[]],
    [1, 2],
    {},
    {"a": 1},
]


def mutate(data, random):
    parts = random.choice([re.findall(rb"[\w.]+|.", data, re.S), data.splitlines(keepends=True)]) or [b""]
    i, j = random.randrange(len(parts)), random.randrange(len(parts))
    match random.randrange(6):
        case 0:
            del parts[i]
        case 1:
            parts.insert(i, random.choice([parts[j], *PIECES]))
        case 2:
            parts[i], parts[j] = parts[j], parts[i]
        case 3:
            del parts[i + 1 :]
        case _:
            parts[i] = random.choice(PIECES)
    return b"".join(parts)


def mutate_value(value, random):
    if not value or not isinstance(value, dict | list) or random.random() < 0.1:
        return random.choice(VALUES)
    key = random.choice(list(value) if isinstance(value, dict) else range(len(value)))
    value[key] = mutate_value(value[key], random)
    return value


def survives(data):
    """Whether `data` was read. A graph that was read must pass every check of the saved format."""
    try:
        G = read(data).graph
    except InputError as error:
        str(error).encode()
        return False
    assert list(from_document(to_document(G)).edges(data=True)) == list(G.edges(data=True))
    write_json(G)
    return True


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SEEDS)
def test_mutated_text(name):
    random, outcomes = Random(name), set()
    for _ in range(ROUNDS):
        data = SEEDS[name].encode()
        for _ in range(random.randint(1, 3)):
            data = mutate(data, random)
        outcomes.add(survives(data))
    assert outcomes == {True, False}


@pytest.mark.parametrize("name", ["saved drawing", "node-link JSON", "Cytoscape JSON", "GeoJSON lines", "routing"])
def test_json_with_values_of_the_wrong_kind(name):
    random = Random(name)
    outcomes = {survives(json.dumps(mutate_value(json.loads(SEEDS[name]), random))) for _ in range(2 * ROUNDS)}
    assert outcomes == {True, False}


def test_mutated_workbook():
    with zipfile.ZipFile(io.BytesIO(workbook(Roads=[["from", "to", "km"], ["a", "b", 1], ["b", "c", 2.5]]))) as archive:
        members = {name: archive.read(name) for name in archive.namelist() if "docProps" not in name}
    random, outcomes = Random(0), set()
    for _ in range(ROUNDS // 4):
        victim, file = random.choice([*members, "the archive"]), io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            for name, content in members.items():
                archive.writestr(zipfile.ZipInfo(name), mutate(content, random) if name == victim else content)
        outcomes.add(survives(file.getvalue() if victim in members else mutate(file.getvalue(), random)))
    assert outcomes == {True, False}
