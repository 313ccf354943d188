"""What each problem needs besides the graph: a terminal, terminals, pairs or budgets, by widget or by clicking."""

import json
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import streamlit as st

from dgsearch.moats.problems import Problem
from dgsearch.moats.pruning import Pair
from dgsearch.moats.run import MoatRun
from dgsearch.model.instance import ROOT, Instance
from dgsearch.ui.components import slider, text, widgets
from dgsearch.ui.views.moats.question import Question
from dgsearch.ui.views.terminal import choose_terminal, terminal_options
from dgsearch.ui.visit import graphs, parameters, settings
from dgsearch.viz.counting import unit_of_k
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.words import exactly

MOST_PAIRS, MOST_LISTED = 500, 6
MOST_BUDGET = Fraction(10**15)


class Posed(NamedTuple):
    """`on_click` hears of a clicked vertex, as `hint` explains. A vertex that is `marked` waits for its partner."""

    question: Question
    hint: str = ""
    on_click: Callable[[int], None] | None = None
    marked: int | None = None


def pose(problem: Problem, drawing: Drawing) -> Posed:
    instance = drawing.instance
    if problem.picks == "pairs":
        return _pairs(problem, drawing)
    if problem.picks == "terminals":
        return _terminals(problem, instance)
    if problem.picks == "budgets":
        return _prize(problem, instance)
    pairs = ((ROOT, choose_terminal(instance)),)
    question = Question(problem, pairs, _lambda(instance)) if problem.budgets else Question(problem, pairs)
    return Posed(question, "A click moves the terminal.", lambda v: settings.put(terminal=instance.names[v]))


def as_settings(run: MoatRun) -> dict[str, str]:
    """What `dgsearch animate` needs to repeat the run from a saved graph."""
    names, values = [str(name) for name in run.instance.names], {"problem": run.problem.key}
    if run.problem.budgets:
        values["lam"] = str(run.lam)
    if run.problem.picks == "terminal":
        values["terminal"] = names[run.terminals[0]]
    elif run.problem.picks == "pairs":
        values["pairs"] = json.dumps([[names[u], names[v]] for u, v in run.pairs])
    elif run.problem.picks == "terminals" and not run.instance.has_junctions:
        values["terminals"] = json.dumps([names[v] for v in run.terminals])
    return values


def _lambda(instance: Instance) -> Fraction:
    stops, lam = parameters.lambda_stops(instance)
    return slider.stepped(f"Budget λ for each {unit_of_k(instance).one}", "lam", lam, stops, exactly)


def _terminals(problem: Problem, instance: Instance) -> Posed:
    """By default, the stops of a graph with junctions, and else three vertices that lie far apart in its order."""
    options = terminal_options(instance)
    default = list(options)[:: -max(1, round(len(options) / 3))][:3][::-1]
    if instance.has_junctions and 0 < len(instance.stops) <= MOST_PAIRS:
        default = [str(instance.names[v]) for v in instance.stops]
    names = settings.get(
        "terminals", lambda spelled: [name for name in json.loads(spelled) if name in options], default
    )
    names = list(dict.fromkeys(names))
    st.multiselect("Terminals to join to the root", list(options), **widgets.bound("terminals", names, among=options))

    def toggle(v: int) -> None:
        name = str(instance.names[v])
        names[:] = [other for other in names if other != name] if name in names else [*names, name]
        settings.put(terminals=names)

    question = Question(problem, tuple((ROOT, options[name]) for name in names))
    return Posed(question, "Click a vertex to add or remove a terminal.", toggle)


def _pairs(problem: Problem, drawing: Drawing) -> Posed:
    instance = drawing.instance
    terminal_options(instance)
    numbers = {str(name): v for v, name in enumerate(instance.names)}
    # The visitor's own graph has only the pairs that they choose.
    suggested = _far_pairs(drawing) if graphs.current().sample else []

    def parse(spelled: str) -> list[Pair]:
        named = [(u, v) for u, v in json.loads(spelled)[:MOST_PAIRS] if u != v and {u, v} <= numbers.keys()]
        return [(numbers[u], numbers[v]) for u, v in named]

    def read() -> tuple[list[Pair], int | None]:
        return settings.get("pairs", parse, list(suggested)), numbers.get(settings.everything().get("pairing", ""))

    def click(v: int) -> None:
        # Quick clicks arrive together, so each must see what the one before has done.
        pairs, first = read()
        if first is not None:
            if first != v and {first, v} not in map(set, pairs):
                pairs.append((first, v))
        elif any(v in pair for pair in pairs):
            pairs = [pair for pair in pairs if v not in pair]
        else:
            settings.put(pairing=instance.names[v])
            return
        settings.put(pairs=[[str(instance.names[end]) for end in pair] for pair in pairs], pairing=None)

    pairs, first = read()
    spelled = [f"{drawing.names[u]} with {drawing.names[v]}" for u, v in pairs[:MOST_LISTED]]
    more = f", and {len(pairs) - MOST_LISTED} more" if len(pairs) > MOST_LISTED else ""
    text.note(f"Pairs: {', '.join(spelled) or 'none yet'}{more}.", terms=False)
    st.button("Remove all pairs", disabled=not pairs, on_click=lambda: settings.put(pairs=[], pairing=None))
    hint = "Click two vertices to add a pair, or a terminal to remove its pair."
    if first is not None:
        hint = f"Now click the partner of {drawing.names[first]}, or click it again to cancel."
    return Posed(Question(problem, tuple(pairs)), hint, click, first)


def _far_pairs(drawing: Drawing) -> list[Pair]:
    """The outermost vertices from left to right, and of the others from top to bottom."""
    pairs: list[Pair] = []
    for axis in (0, 1):
        order = [v for v in np.argsort(drawing.points[:, axis]).tolist() if not any(v in pair for pair in pairs)]
        pairs += [(order[0], order[-1])] if len(order) > 1 else []
    return pairs


def _prize(problem: Problem, instance: Instance) -> Posed:
    """λ for each time that a vertex counts, unless the visitor has set its budget."""
    lam, options = _lambda(instance), terminal_options(instance)
    own: dict[str, Fraction] = settings.get("budgets", _parse_budgets, {})
    question = Question(problem, (), lam, tuple((v, own[name]) for name, v in options.items() if name in own))
    with st.popover("Own budgets"):
        name = widgets.select("Vertex", "item", {name: name for name in options}, next(iter(options)))

        def store(value: float) -> None:
            settings.put(budgets={other: str(budget) for other, budget in own.items()} | {name: repr(value)})

        value = float(min(question.run(instance).budgets[options[name]] or 0, MOST_BUDGET))
        st.number_input(
            "Its budget",
            0.0,
            float(MOST_BUDGET),
            step=1.0,
            format="%g",
            **widgets.bound("budget", value, store, [name]),
        )
        st.button("Give every vertex λ", disabled=not own, on_click=lambda: settings.put(budgets=None))
    return Posed(question)


def _parse_budgets(spelled: str) -> dict[str, Fraction]:
    return {name: min(settings.fraction(str(value)), MOST_BUDGET) for name, value in dict(json.loads(spelled)).items()}
