"""Words and figures on a page. They go out as escaped HTML, as Markdown would reinterpret users' names.

A term of the glossary opens its entry where it labels a control or a number, and at its first mention on a `screen`.
"""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from html import escape
from typing import Literal

import streamlit as st

from dgsearch.viz.terms import new_mentions
from dgsearch.viz.words import figure

LONGEST_FIGURES = 17  # characters

_underlined: ContextVar[set[str]] = ContextVar("underlined")


@contextmanager
def screen(*explained: str) -> Iterator[None]:
    """A page or a dialog, whose sentences underline each term once, unless it is `explained` already."""
    token = _underlined.set(set(explained))
    try:
        yield
    finally:
        _underlined.reset(token)


def underlined() -> set[str]:
    """The keys of the terms that the screen has explained so far."""
    return _underlined.get(set())


def note(
    message: str,
    kind: Literal["plain", "quiet", "fine", "result", "error", "invitation"] = "plain",
    *,
    terms: bool = True,
) -> None:
    """Turn `terms` off where the message quotes a user, whose vertex k is no term. Errors often do, and have none."""
    role = ' role="alert"' if kind == "error" else ""
    body = with_terms(message, underlined()) if terms and kind != "error" else escape(message)
    st.html(f'<p class="note {kind}"{role}>{_with_code(body)}</p>')


def folded(line: str, details: Sequence[str]) -> None:
    """A result in one `line`, which opens to its `details`. Both may quote a user."""
    if not details:
        note(line, "result", terms=False)
        return
    items = "".join(f"<li>{_with_code(escape(detail))}</li>" for detail in details)
    st.html(f'<details class="note result"><summary>{escape(line)}</summary><ul>{items}</ul></details>')


def _with_code(body: str) -> str:
    """The readers' messages put the names of columns between backticks."""
    return re.sub(r"(?<!\S)`([^`]+)`", r"<code>\1</code>", body)


def title(words: str, folded: str = "", credit: str = "") -> None:
    """With a `folded` paragraph, the title opens to that and to the `credit`."""
    heading = f'<h1 class="title">{escape(words)}</h1>'
    paragraphs = f'<p class="note">{with_terms(folded)}</p><p class="note fine">{escape(credit)}</p>'
    st.html(f'<details class="titled"><summary>{heading}</summary>{paragraphs}</details>' if folded else heading)


def label(words: str) -> None:
    """What stands beside a widget whose own label is hidden, as that cannot open the glossary."""
    st.html(f'<p class="label">{with_terms(words)}</p>')


def masthead(name: str) -> None:
    """The product's name, and the way to the whole glossary."""
    st.html(f'<p class="masthead"><b>{escape(name)}</b>{_term("", "Glossary")}</p>')


def headline(body: str) -> None:
    """The page's `figures`, in the place where the browser replaces them while a slider is held."""
    st.html(f'<div class="headline">{body}</div>')


def figures(values: Mapping[str, tuple[str, str]], remark: str = "") -> str:
    """Numbers in large type, as HTML. Each label has its number, and the words that say what that is."""
    items = "".join(
        f'<div><dt>{with_terms(name)}</dt><dd>{escape(value)}</dd><dd class="what">{escape(what)}</dd></div>'
        for name, (value, what) in values.items()
    )
    long = sum(len(value) for value, _ in values.values()) > LONGEST_FIGURES
    below = f'<p class="note quiet">{escape(remark)}</p>' if remark else ""
    return f'<dl class="figures{" long" if long else ""}">{items}</dl>{below}'


def scale(values: Mapping[str, float | None], stretch: str, low: float, high: float) -> None:
    """Bars from 0 on one scale, and below them a `stretch` of it. None keeps the place of a value that is to come."""
    top = max(value or 0 for value in values.values()) or 1
    rows = "".join(
        f'<div style="--share:{100 * (value or 0) / top:.1f}%"><span>{with_terms(name)}</span>'
        f"<b>{'…' if value is None else figure(value)}</b></div>"
        for name, value in values.items()
    )
    kind = "stretch point" if math.isclose(low, high) else "stretch"
    ends = f"--low:{100 * low / top:.1f}%;--high:{100 * high / top:.1f}%"
    st.html(f'<div class="scale">{rows}<p class="{kind}" style="{ends}"><span>{with_terms(stretch)}</span></p></div>')


def table(head: Sequence[str], rows: Mapping[str, Sequence[str]], marked: Collection[tuple[int, int]] = ()) -> None:
    """A small table whose rows have labels. `marked` cells, by row and column, stand out."""
    lines = ["".join(f'<th scope="col">{with_terms(name, underlined())}</th>' for name in head)]
    for i, (name, cells) in enumerate(rows.items()):
        data = (
            f'<td class="{"marked" if (i, j) in marked else ""}">{escape(cell)}</td>' for j, cell in enumerate(cells)
        )
        lines.append(f'<th scope="row">{with_terms(name, underlined())}</th>{"".join(data)}')
    st.html(f'<table class="grid">{"".join(f"<tr>{line}</tr>" for line in lines)}</table>')


def with_terms(words: str, explained: set[str] | None = None) -> str:
    """`words` as HTML, in which each term that is not `explained` yet opens the glossary."""
    parts, end = [], 0
    for key, mention in new_mentions(words, set() if explained is None else explained):
        parts += [escape(words[end : mention.start()]), _term(key, mention[0])]
        end = mention.end()
    return "".join(parts) + escape(words[end:])


def _term(key: str, words: str) -> str:
    return f'<span class="term" data-term="{key}" role="button" tabindex="0">{escape(words)}</span>'
