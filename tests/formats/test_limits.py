import gzip
import io
import tracemalloc
import zipfile

import pytest

from dgsearch.formats import limits, read_graph
from dgsearch.model.errors import InputError
from tests.formats.samples import read, workbook

BILLION = 10**9
CROWD = " ".join(f"v{i}" for i in range(1200))


@pytest.mark.parametrize(
    "text",
    [
        f"DIMENSION: {BILLION}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0",
        f"p sp {BILLION} 1\na 1 2 3",
        f"p sp 2 {BILLION}\na 1 2 3",
        f"*Vertices {BILLION}\n*Edges\n1 2",
        f"SECTION Graph\nNodes {BILLION}\nEND",
        f"<NUMBER OF NODES> {BILLION}",
        f"%%MatrixMarket matrix coordinate real general\n{BILLION} {BILLION} 1\n1 2 3",
        f"%%MatrixMarket matrix array real general\n{BILLION} {BILLION}\n1",
        f"{BILLION} 1\n1 2 3",
        "x,y\n" + "1,2\n" * 2000,
        '{"format": "dgsearch-graph", "version": 1, "graph": {"complete": true}, "nodes": ['
        + ",".join(f'{{"id": {i}, "pos": [0, 0]}}' for i in range(2000))
        + "]}",
        f"graph {{ {{{CROWD}}} -- {{{CROWD}}} }}",
        "[" * 5000,
        "<graphml>" + "<a>" * 5000,
        "graph " + "{" * 5000,
        "graph [" + "a [" * 5000,
    ],
    ids=lambda text: text[:30],
)
def test_too_much_is_refused_before_it_is_allocated(text):
    read("<graphml><graph><node id='imports the parser'/></graph></graphml>")
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="limit of"):
            read(text)
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


def test_bytes_are_limited_also_once_unpacked(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "MAX_BYTES", 1_000_000)
    large = b"a,b,1\n" * 200_000
    (tmp_path / "large.csv").write_bytes(large)
    bomb = io.BytesIO(workbook(Roads=[["a", "b", 1]]))
    with zipfile.ZipFile(bomb, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filler.xml", large)
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_graph(tmp_path / "large.csv")
    for data in (large, gzip.compress(large), bomb.getvalue()):
        with pytest.raises(InputError, match="limit of 1 MB"):
            read(data)


@pytest.mark.parametrize(
    "declaration",
    ['<!ENTITY a "b"><!ENTITY c "&a;&a;">', '<!ENTITY c SYSTEM "absent.txt">', '<!ATTLIST node x CDATA "1">'],
)
def test_xml_declarations_are_not_expanded(declaration):
    with pytest.raises(InputError, match="not expanded"):
        read(f'<!DOCTYPE graphml [{declaration}]><graphml><graph><node id="a">&c;</node></graph></graphml>')
