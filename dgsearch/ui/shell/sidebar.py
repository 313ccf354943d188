"""The sidebar of every page: the graph, the root, α, p, the method and γ."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from dgsearch.guarantees import best_gamma
from dgsearch.lessons.samples import SAMPLES
from dgsearch.model.methods import METHODS, PAPER, ladder_at
from dgsearch.ui.components import text, widgets
from dgsearch.ui.shell import share, upload
from dgsearch.ui.shell.navigation import Page
from dgsearch.ui.visit import graphs, parameters, settings
from dgsearch.ui.visit.state import visit
from dgsearch.viz.words import figure

OWN, PREVIOUS = "own", "previous"
ALPHAS = [i / 20 for i in range(21)]
NORMS = [1.0, 1.25, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0, 10.0, 30.0, 100.0, 1000.0, math.inf]
GAMMAS = [i / 10 for i in range(11, 81)]


def draw(page: Page) -> None:
    if not page.uses_graph:
        return
    with st.sidebar:
        _graph(page)
        if page.path == "moats":
            return
        widgets.stepped("Discount α", "alpha", parameters.alpha(), ALPHAS, figure, help=_ALPHA_HELP)
        widgets.stepped("Norm p", "p", parameters.p(), NORMS, figure, help=_P_HELP)
        _method()
        _gamma(page)


_ALPHA_HELP = "An edge costs c the first time, and α·c after that."
_P_HELP = "The objective is the p-norm of the latencies: their sum at 1, and the largest at ∞."


def _graph(page: Page) -> None:
    source = graphs.current()
    titles = {key: sample.title for key, sample in SAMPLES.items()} | ({OWN: "Your graph"} if visit().own else {})
    if visit().previous:
        titles[PREVIOUS] = "Your previous graph"
    st.selectbox(
        "Graph",
        list(titles),
        format_func=titles.__getitem__,
        help="Each page opens on its own example, until you choose a graph.",
        **_following_edits("graph", source.sample or OWN, _choose_graph),
    )
    if source.sample:
        text.note(SAMPLES[source.sample].look_for, "quiet")
    else:
        upload.summary(source)
    with st.container(key="graph-buttons", horizontal=True, gap="xsmall"):
        upload.button()
        share.button()
        if source.sample != page.example_now():
            st.button(
                "Example", help="Open this page's example", on_click=graphs.use_sample, args=(page.example_now(),)
            )
    if 0 < len(source.graph) <= graphs.MOST_VERTICES:
        names = list(map(str, source.graph))
        st.selectbox("Root", names, **_following_edits("root", str(graphs.root()), _choose_root, names))


def _following_edits(name: str, shown: str, choose: Callable[[str], None], among: Sequence[str] = ()) -> dict[str, Any]:
    """A binding for a value that an edit can change.

    A page switch right after an edit still carries the value from before it, which Streamlit reports as a change. So
    each edit makes a new widget.
    """
    return widgets.bound(name, shown, choose, [visit().heard, *among])


def _choose_graph(key: str) -> None:
    if key == OWN:
        graphs.return_to_own()
    elif key == PREVIOUS:
        graphs.return_to_previous()
    else:
        graphs.use_sample(key)


def _choose_root(name: str) -> None:
    settings.put(root=name, walk=None)
    graphs.keep()


def _method() -> None:
    chosen = widgets.select("Method", "method", {name: method.title for name, method in METHODS.items()}, PAPER.name)
    method = parameters.method()
    promise = method.sentence.format(seconds=parameters.EXACT_SECONDS)
    if not METHODS[chosen].fits(parameters.p()):
        promise = f"That needs p = 1, so {method.title} runs."
    text.note(promise, "quiet")
    if method.uses_gamma and not method.needs_p_1 and parameters.gamma() is not None:
        text.note("At a fixed γ, p has no effect on the trees.", "quiet")
        st.button("Let p choose trees", on_click=settings.put, kwargs={"method": method.shortest_path.name})


def _gamma(page: Page) -> None:
    method = parameters.method()
    ladder = ladder_at(parameters.p())
    if page.path == "trade-offs" and settings.everything().get("trade-view") == "paper":
        method = ladder
    elif not page.uses_method:
        text.note("The method and γ have no effect on this page.", "quiet")
        return
    elif not method.uses_gamma:
        reason = "a shortest path beats every ladder's bound" if method.chooses_trees else "only a ladder has one"
        text.note(f"γ has no effect: {reason}.", "quiet")
        st.button("Tune γ on a ladder", on_click=settings.put, kwargs={"method": ladder.name})
        return
    best, gamma = best_gamma(method, parameters.alpha(), parameters.p()), parameters.gamma()

    def show(value: float) -> str:
        return f"{value:.2f} (best)" if value == best else figure(value)

    stops = {show(stop): stop for stop in sorted({*GAMMAS, best, gamma or best})}

    def store(shown: str) -> None:
        settings.put(gamma=None if stops[shown] == best else stops[shown])

    st.select_slider(
        "Growth γ",
        list(stops),
        help="Each threshold of the ladder is γ times the one before.",
        **widgets.bound("gamma", show(gamma or best), store, [best]),
    )
