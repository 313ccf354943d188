"""What holds for every format."""

import gzip
import io
import pickle
import subprocess
import sys
import zipfile

import pytest

from dgsearch.formats import read_bytes, read_graph
from dgsearch.model.errors import InputError
from dgsearch.model.questions import AmbiguousInput
from tests.formats.samples import EVERY_FORMAT, NAMED, NUMBERED, WITH_NAMES, costs, costs_in, read, said

SAVINGS = {
    "plain": str.encode,
    "byte order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "bare CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n", " \n\n")).encode(),
    "Markdown fence": lambda text: f"```text\n{text}\n```\n".encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", EVERY_FORMAT)
def test_content_decides_the_format_however_it_was_saved(name, saving):
    reading = read_bytes(SAVINGS[saving](EVERY_FORMAT[name]), "misleading.gml")
    assert reading.format == name
    assert costs(reading.graph) == (NAMED if name in WITH_NAMES else NUMBERED)
    assert list(reading.graph) == (["Ash", "Old Elm", "Ümit"] if name in WITH_NAMES else [1, 2, 3])
    assert reading.graph.graph["notices"] == reading.notices


@pytest.mark.parametrize("name", EVERY_FORMAT)
def test_a_negative_cost_is_refused(name):
    with pytest.raises(InputError, match=r"edge .* negative \(-1.5\)"):
        read(EVERY_FORMAT[name].replace("1.5", "-1.5"))


@pytest.mark.parametrize("name", EVERY_FORMAT)
def test_an_edge_of_cost_zero_is_an_edge(name):
    if name == "distance matrix":
        assert 0 in costs_in(EVERY_FORMAT[name].replace("1.5", "0"), cost="entries").values()
    else:
        assert sorted(costs_in(EVERY_FORMAT[name].replace("1.5", "0")).values()) == [0, 4, 7]


@pytest.mark.parametrize("name", WITH_NAMES)
@pytest.mark.parametrize("vertex", ["007", "NA", "null", "1e3", "=1+1", "$a_1$", "50%"])
def test_names_stay_text(name, vertex):
    assert vertex in read(WITH_NAMES[name].replace("Old Elm", vertex)).graph


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Zürich", "Genève", "São Paulo"], "cp1252"),
        (["Åsgrove"], "cp1252"),
        (["Москва", "Казань", "Новосибирск", "Екатеринбург"], "cp1251"),
        (["東京都", "大阪市", "さいたま市", "横浜みなとみらい"], "cp932"),
    ],
)
def test_a_code_page_is_guessed_and_named(names, encoding):
    reading = read("".join(f"{name},hub,1\n" for name in names).encode(encoding))
    assert set(reading.graph) == {*names, "hub"}
    assert encoding in said(reading)


@pytest.mark.parametrize(("name", "encoding"), [("北京", "gbk"), ("서울", "cp949"), ("Łódź", "cp1250")])
def test_a_code_page_can_be_chosen(name, encoding):
    assert list(read(f"{name},hub,1".encode(encoding), encoding=encoding).graph) == [name, "hub"]


@pytest.mark.parametrize(
    ("encoding", "cause"), [("klingon", "no text enc"), ("hex", "no text enc"), ("utf-8", "not text in")]
)
def test_a_wrong_encoding_is_refused(encoding, cause):
    with pytest.raises(InputError, match=cause):
        read(b"a,b,1\nb,\xe9,2", encoding=encoding)


@pytest.mark.parametrize("name", ["Αθήνα", "é", "a–b", "北京", "α→β•∞"])
def test_utf_8_is_never_taken_for_a_code_page(name):
    assert name in read(f"from,to,km\n{name},hub,1\n").graph


def test_edges_are_merged_with_a_notice():
    reading = read(
        "digraph { a -> b [len=5]; b -> a [len=3]; b -> c [len=2]; b -> c [len=9]; c -> c [len=1]; d }",
        assume="two-way",
    )
    assert costs(reading.graph) == {("a", "b"): 3, ("b", "c"): 2}
    for words in ("`len`", "in both directions", "3 fewer edges", "2 components"):
        assert words in said(reading)


def test_the_cost_is_asked_for_where_nothing_decides():
    text = "from,to,toll,fare\na,b,1,2\n"
    with pytest.raises(AmbiguousInput, match="`toll`, `fare`") as question:
        read(text)
    assert pickle.loads(pickle.dumps(question.value)).choices.keys() == {"cost:toll", "cost:fare", "cost:none"}
    assert costs_in(text, assume="cost:fare") == {("a", "b"): 2}
    reading = read(text, cost="FARE")
    assert (reading.cost, reading.candidates, costs(reading.graph)) == ("fare", ["toll", "fare"], {("a", "b"): 2})
    assert costs_in(text, cost="none") == {("a", "b"): 1}


@pytest.mark.parametrize("name", EVERY_FORMAT)
def test_an_unknown_cost_column_is_never_ignored(name):
    with pytest.raises(InputError, match="`fare`"):
        read(EVERY_FORMAT[name], cost="fare")


def test_read_graph_reads_a_path_and_explains_a_bad_one(tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,km,minutes\na,b,1,2\n")
    assert costs(read_graph(str(tmp_path / "roads.csv"), cost="minutes")) == {("a", "b"): 2}
    for path in (tmp_path / "absent.csv", tmp_path, "a\0b"):
        with pytest.raises(InputError, match="Cannot read"):
            read_graph(path)


def zipped(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, "content")
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"\xd0\xcf\x11\xe0", "Office"),
        (b"<!DOCTYPE html><html></html>", "neither GraphML nor GEXF"),
        (b'{"a": 1}', "no list `edges`"),
        (b'<?xml version="1.0"?>\n<osm version="0.6"></osm>', "OSM XML.*ogr2ogr"),
        (b'<kml xmlns="urn:x"><Document/></kml>', "KML.*ogr2ogr"),
        (b"\0\0\x27\x0a" + bytes(96), "shapefile.*ogr2ogr"),
        (zipped("roads.shp"), "shapefile"),
        (zipped("doc.kml"), "KML"),
        (b"SQLite format 3\0" + bytes(52) + b"GPKG", "GeoPackage.*ogr2ogr"),
        (b"NODES : 3\nARCS :\n(1, 2) len 3 load 1\n(2, 3) len 4 load 1", "keywords `NODES`, `ARCS`"),
        (b'{"vehicles": [{"start": [8, 47]}], "jobs": [{"location": [8, 48]}]}', "routing request with no matrix"),
        (b"a,1,2,b,7,c,5\nb,3,4,a,7,c,6\nc,5,6,a,5,b,6,d,9\nd,7,8,c,9", "mix neighbours with other values"),
        (b"hello", "no known format"),
        (b"graph {}", "no vertices"),
        (gzip.compress(b"a,b,1\n" * 50)[:-12], "cut short"),
    ],
)
def test_what_is_no_graph_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_heavy_libraries_load_only_when_a_file_needs_them():
    script = "import sys, dgsearch.formats; print({'openpyxl', 'charset_normalizer', 'defusedxml'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "set()"
