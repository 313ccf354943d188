"""Widgets for the classics: the terminals of a Steiner tree, and a budget for each vertex."""

import json
from fractions import Fraction

import streamlit as st

from dgsearch.moats.growth import Budget, budgets_for
from dgsearch.model.instance import Instance
from dgsearch.ui.components import widgets
from dgsearch.ui.views.terminal import terminal_options
from dgsearch.ui.visit import settings

NONE = Fraction(0)


def choose_terminals(instance: Instance) -> list[int]:
    """By default, three vertices that lie far apart in the graph's order."""
    options = terminal_options(instance)
    default = list(options)[:: -max(1, round(len(options) / 3))][:3][::-1]
    names = settings.get(
        "terminals", lambda spelled: [name for name in json.loads(spelled) if name in options], default
    )
    names = list(dict.fromkeys(names))
    st.multiselect("Terminals to join to the root", list(options), **widgets.bound("terminals", names, among=options))
    return [options[name] for name in names]


def edit(instance: Instance, lam: Fraction) -> list[Budget]:
    """λ for each time that a vertex counts, unless the visitor has set its budget."""
    options = terminal_options(instance)
    own: dict[str, Fraction] = settings.get("budgets", _parse, {})
    budgets = budgets_for(instance, lam)
    for name in own.keys() & options.keys():
        budgets[options[name]] = own[name]

    with st.popover("Own budgets"):
        name = widgets.select("Vertex", "item", {name: name for name in options}, next(iter(options)))

        def store(value: float) -> None:
            settings.put(budgets={other: str(budget) for other, budget in own.items()} | {name: repr(value)})

        value = float(budgets[options[name]] or 0)
        st.number_input("Its budget", 0.0, 1e15, step=1.0, format="%g", **widgets.bound("budget", value, store, [name]))
        st.button("Give every vertex λ", disabled=not own, on_click=lambda: settings.put(budgets=None))
    return budgets


def _parse(spelled: str) -> dict[str, Fraction]:
    return {
        name: min(settings.fraction(str(value)), Fraction(10**15)) for name, value in dict(json.loads(spelled)).items()
    }
