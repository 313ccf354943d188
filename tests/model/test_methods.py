"""The records of the methods say what the methods do, and no other module tells the methods apart by name."""

import ast
import math
from pathlib import Path

import pytest

import dgsearch as dg
from dgsearch.generators import clusters
from dgsearch.model import methods
from dgsearch.model.methods import METHODS, Method

PROJECT = Path(__file__).parents[2]
RECORDS = {name for name, value in vars(methods).items() if isinstance(value, Method)}


def comparisons(source):
    """The lines that compare with a method's name or record, or match on one."""

    def names_a_method(node, context):
        match node:
            case ast.Tuple(elts=items) | ast.List(elts=items) | ast.Set(elts=items):
                return any(names_a_method(item, context) for item in items)
            case ast.Constant(value=text):
                # One of the app's views is called "paper" too.
                return text in METHODS and (text != "paper" or "method" in context)
            case ast.Attribute(value=record, attr="name"):
                return names_a_method(record, context)
            case ast.Name(id=name) | ast.Attribute(value=ast.Name(id="methods"), attr=name):
                return name in RECORDS
        return False

    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare):
            operands, context = [node.left, *node.comparators], ast.unparse(node)
        elif isinstance(node, ast.MatchValue):
            operands, context = [node.value], ""
        else:
            continue
        if any(names_a_method(operand, context) for operand in operands):
            yield node.lineno


@pytest.mark.parametrize(
    "source",
    [
        "m == 'ladder'",
        "m not in ('best', 'exact')",
        "method != 'paper'",
        "m is SPANNING",
        "m.name == methods.BEST.name",
        "match m:\n case 'randomized': pass",
    ],
)
def test_a_comparison_is_found(source):
    assert list(comparisons(source))


def test_no_other_module_compares_methods():
    files = {*PROJECT.glob("dgsearch/**/*.py"), *PROJECT.glob("*pages/*.py"), PROJECT / "app.py"}
    files.remove(PROJECT / "dgsearch/model/methods.py")
    assert [f"{file}:{line}" for file in files for line in comparisons(file.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize("method", METHODS.values(), ids=repr)
def test_gamma_and_the_offset_move_a_ladder_and_are_never_ignored(method):
    G = clusters(14, seed=1)
    for name, values in (("gamma", (1.1, 3, 1000)), ("offset", (0, 0.4, 0.8))):
        if method.uses_gamma or method.name == "paper":
            solutions = [dg.solve(G, alpha=1, method=method.name, **{name: value}) for value in values]
            assert len({tuple(solution.trees) for solution in solutions}) > 1
            assert tuple(getattr(solution, name) for solution in solutions) == values
        else:
            with pytest.raises(dg.InputError, match="no growth factor"):
                dg.solve(G, alpha=1, method=method.name, **{name: values[1]})


def test_the_offset_that_a_solution_shows_reproduces_it():
    G = clusters(14, seed=1)
    drawn = dg.solve(G, alpha=1, p=2, method="randomized", seed=5)
    assert dg.solve(G, alpha=1, p=2, offset=drawn.offset) == drawn
    assert f"offset = {drawn.offset:.4g}" in repr(drawn)


@pytest.mark.parametrize("p", [1, 2, math.inf])
@pytest.mark.parametrize("method", METHODS.values(), ids=repr)
def test_every_method_has_a_counterpart_that_fits_p(method, p):
    running = method.at(p)
    assert running.fits(p)
    assert (running.uses_gamma, running.searches) == (method.uses_gamma, method.searches)
    if running.chooses_trees:
        assert running.ladder.trees == running.shortest_path.trees == running.trees
        assert dg.guarantee(0.5, p, running.shortest_path.name) <= dg.guarantee(0.5, p, running.ladder.name, 2.5)
