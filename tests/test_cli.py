import dataclasses
import json
import sys
import time
from importlib.metadata import version

import pytest

import dgsearch as dg
from dgsearch.cli import output as terminal
from dgsearch.model.progress import report
from tests.commands import invoke


@pytest.fixture
def roads(tmp_path):
    path = tmp_path / "roads.csv"
    path.write_text("from,to,cost,toll\ns,007,1,9\ns,b,4,2\n")
    return str(path)


def run(*arguments):
    return invoke(["solve", *arguments])


def test_json_has_the_solutions_fields_and_nothing_else_is_on_stdout(roads):
    result = run(roads, "--alpha", "0.5", "--json")
    answer = json.loads(result.stdout)
    assert list(answer) == [field.name for field in dataclasses.fields(dg.Solution) if field.name[0] != "_"]
    assert answer["walk"] == ["s", "007", "s", "b"]
    assert answer["latencies"] == {"s": 0, "007": 1, "b": 5.5}
    assert "3 vertices" in result.stderr


def test_an_infinite_p_is_valid_json(roads):
    answer = json.loads(run(roads, "--alpha", "0", "--p", "inf", "--json").stdout, parse_constant=pytest.fail)
    assert (answer["p"], answer["objective"], answer["optimal"]) == ("inf", 5, True)


def test_the_root_and_the_cost_column_can_be_chosen(roads):
    result = run(roads, "--alpha", "1", "--root", "007", "--cost", "toll")
    assert "007 -> s -> b" in result.stdout
    assert "objective    20\n" in result.stdout


def test_a_numbered_root_is_found_by_its_digits(tmp_path):
    (tmp_path / "g.gr").write_text("p sp 2 2\na 1 2 5\na 2 1 5\n")
    assert json.loads(run(str(tmp_path / "g.gr"), "--alpha", "1", "--root", "2", "--json").stdout)["walk"] == [2, 1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["--alpha", "2"], "between 0 and 1"), (["--alpha", "1", "--root", "x"], "'x'"), (["--alpha", "x"], "--alpha")],
)
def test_bad_input_exits_2_with_the_cause(roads, arguments, cause):
    result = run(roads, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.fixture
def towns(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "towns.csv").write_bytes("name,lat,lon,people\nŁęg,50,8,\nb,50,9,0.5\nc,50,6,40\n".encode("cp1250"))
    (tmp_path / "stops.txt").write_text("Łęg\nb\n", encoding="utf-8")
    (tmp_path / "steiner.txt").write_text("3 2\n1 2 5\n1 3 6\n1\n3\n")
    return tmp_path


@pytest.mark.parametrize(
    ("line", "walk"),
    [
        ("towns.csv --encoding cp1250", ["Łęg", "b", "c"]),
        ("towns.csv --encoding cp1250 --count people", ["Łęg", "c", "b"]),
        ("towns.csv --encoding cp1250 --stops c", ["Łęg", "c"]),
        ("towns.csv --encoding cp1250 --stops stops.txt", ["Łęg", "b"]),
        ("steiner.txt --stops terminals", ["1", "3"]),
    ],
)
def test_stops_and_counts(towns, line, walk):
    answer = json.loads(run(*line.split(), "--alpha", "1", "--method", "exact", "--json").stdout)
    assert list(dict.fromkeys(answer["walk"]))[-1] == walk[-1]
    assert set(answer["walk"]) == set(walk)


def test_what_a_file_offers_comes_with_its_flag(towns):
    assert "add --stops terminals" in run("steiner.txt", "--alpha", "1").stderr
    assert "add --count people" in run("towns.csv", "--alpha", "1").stderr


def test_the_walk_is_written_and_animated_for_the_stops(towns):
    assert run("towns.csv", "--alpha", "1", "--stops", "b", "-o", "walk.geojson").exit_code == 0
    assert json.loads((towns / "walk.geojson").read_text())["features"][0]["geometry"]["coordinates"] == [
        [8, 50],
        [9, 50],
    ]
    assert invoke(["animate", "steiner.txt", "--alpha", "1", "--stops", "3", "-o", "walk.svg"]).exit_code == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("towns.csv --stops b,z", "no vertex 'z'"),
        ("towns.csv --stops terminals", "marks no terminals"),
        ("towns.csv --stops ,", "names no vertex"),
        ("steiner.txt --stops stops.txt", "The stops in stops.txt"),
        ("towns.csv --count demand", "could be `people`"),
        ("towns.csv -o walk.kml", "ends in .csv"),
        ("towns.csv -o towns.csv", "overwrite"),
        ("steiner.txt -o walk.gpx", "latitude and longitude"),
    ],
)
def test_bad_stops_counts_and_outputs_are_refused_before_the_search(towns, line, cause):
    result = run(*line.split(), "--alpha", "1")
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_the_version_is_the_installed_one():
    assert invoke(["--version"]).stdout.split()[-1] == dg.__version__ == version("dgsearch")


def test_a_missing_file_is_named():
    result = run("nowhere.csv", "--alpha", "1")
    assert result.exit_code == 2
    assert "nowhere.csv" in result.stderr


def test_a_terminal_sees_progress_and_a_clean_line_after_it(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(terminal, "QUIET_SECONDS", 0)
    shown = ""
    with terminal.showing_progress():
        report("Counting", 0.5)
        for _ in range(600):
            if "Counting" not in (shown := shown + capsys.readouterr().err):
                time.sleep(0.05)
    assert "50%" in shown
    assert capsys.readouterr().err.endswith(" \r")


def test_the_largest_part_is_offered_with_what_it_leaves_out(tmp_path):
    (path := tmp_path / "roads.csv").write_text("from,to,km\nisle,reef,1\na,b,2\nb,c,3\n")
    refused = run(str(path), "--alpha", "1")
    assert (refused.exit_code, "add --largest-part" in refused.stderr) == (2, True)
    kept = run(str(path), "--alpha", "1", "--largest-part", "--stops", "reef,c")
    assert "a -> b -> c" in kept.stdout
    for words in ("left out 2 of 5 vertices ('isle', 'reef')", "is now 'a'", "not visited: 'reef'"):
        assert words in kept.stderr
    assert "b -> a" in run(str(path), "--alpha", "1", "--largest-part", "--root", "b").stdout
    assert "outside the largest part" in run(str(path), "--alpha", "1", "--largest-part", "--root", "isle").stderr


@pytest.mark.parametrize("flag", ["--root", "--stops"])
def test_a_name_that_was_numbered_is_pointed_to(tmp_path, flag):
    (path := tmp_path / "places.csv").write_text("name,x,y\nInn,0,0\nMill,3,4\nInn,0,0\n")
    assert "Did you mean 'Inn (1)' or 'Inn (3)'?" in run(str(path), "--alpha", "1", flag, "Inn").stderr
