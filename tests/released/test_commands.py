"""The commands of release 0.1.0 and their flags, frozen. Add to this file, and change nothing in it."""

import json
import re
from importlib.metadata import entry_points

import pytest
from click.testing import CliRunner

SOLVER = "--alpha --p --root --method --gamma --seed --time-limit --cost"
FLAGS = {
    "": "--version",
    "solve": f"{SOLVER} --json",
    "animate": f"{SOLVER} -o --output --show --step --terminal --lam",
    "app": "--port --host",
}


@pytest.fixture
def dgsearch(tmp_path, monkeypatch):
    (tmp_path / "roads.csv").write_text("from,to,cost,toll\na,s,1,9\ns,b,4,2\n")
    monkeypatch.chdir(tmp_path)
    main = entry_points(group="console_scripts")["dgsearch"].load()
    return lambda line: CliRunner().invoke(main, line.split())


@pytest.mark.parametrize("command", FLAGS)
def test_the_flags_are_there(dgsearch, command):
    assert set(FLAGS[command].split()) <= set(re.findall(r"--?[a-z-]+", dgsearch(f"{command} --help").output))


def test_the_version(dgsearch):
    assert re.search(r"version \d+\.\d+", dgsearch("--version").output)


def test_solve_prints_text(dgsearch):
    lines = dgsearch("solve roads.csv --alpha 0.5 --root s --method exact --time-limit 60").output.splitlines()
    assert {
        "method       exact (alpha 0.5, p 1)",
        "objective    6.5",
        "lower bound  6.5 (optimal)",
        "guarantee    1",
        "walk         s -> a -> s -> b",
    } <= set(lines)


def test_solve_prints_json(dgsearch):
    result = dgsearch("solve roads.csv --alpha 0 --p inf --method randomized --gamma 2 --seed 3 --cost toll --json")
    answer = json.loads(result.output.splitlines()[-1])
    released = {"walk": ["a", "s", "b"], "latencies": {"a": 0, "s": 9, "b": 11}, "objective": 11, "optimal": True}
    released |= {"guarantee": 8, "method": "randomized", "alpha": 0, "p": "inf", "gamma": 2}
    assert {name: answer[name] for name in released} == released
    assert answer["lower_bound"] == pytest.approx(11)
    assert [answer["trees"][-1][name] for name in ("k", "cost", "edges")] == [2, 11, [["a", "s"], ["s", "b"]]]


@pytest.mark.parametrize(
    ("flags", "output", "start"),
    [
        ("--alpha 0.5 -o", "a.html", b"<!doctype"),
        ("--alpha 0.5 --show walk --step 1.5 --output", "a.png", b"\x89PNG"),
        ("--alpha 1 --show trees --p 2 --method randomized --gamma 2 --seed 1 -o", "a.tex", b"\\document"),
        ("--alpha 1 --root s --cost toll --method best --time-limit 0.1 -o", "a.tikz", b"%"),
        ("--show moats --terminal b --lam 5/3 -o", "a.svg", b"<svg"),
    ],
)
def test_animate_writes_each_format(dgsearch, tmp_path, flags, output, start):
    assert dgsearch(f"animate roads.csv {flags} {output}").exit_code == 0
    assert (tmp_path / output).read_bytes().startswith(start)


@pytest.mark.parametrize(
    "line", ["solve roads.csv --alpha 2", "solve none.csv --alpha 1", "animate roads.csv -o a.gif"]
)
def test_bad_input_exits_with_2(dgsearch, line):
    assert dgsearch(line).exit_code == 2
