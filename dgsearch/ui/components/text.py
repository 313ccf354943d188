"""Words and figures on a page. They go out as escaped HTML, as Markdown would reinterpret users' names."""

import re
from collections.abc import Collection, Mapping, Sequence
from html import escape
from typing import Literal

import streamlit as st

from dgsearch.viz.words import figure


def note(message: str, kind: Literal["plain", "quiet", "result", "error"] = "plain") -> None:
    role = ' role="alert"' if kind == "error" else ""
    # The readers' messages put the names of columns between backticks.
    body = re.sub(r"(?<!\S)`([^`]+)`", r"<code>\1</code>", escape(message))
    st.html(f'<p class="note {kind}"{role}>{body}</p>')


def figures(values: Mapping[str, str]) -> None:
    """Headline numbers in large type, by label."""
    items = "".join(f"<div><dt>{escape(label)}</dt><dd>{escape(value)}</dd></div>" for label, value in values.items())
    st.html(f'<dl class="figures">{items}</dl>')


def scale(values: Mapping[str, float | None]) -> None:
    """Bars from 0 on one scale. None keeps the place of a value that is still to come."""
    top = max(value or 0 for value in values.values()) or 1
    rows = "".join(
        f'<div style="--share:{100 * (value or 0) / top:.1f}%"><span>{escape(label)}</span>'
        f"<b>{'…' if value is None else figure(value)}</b></div>"
        for label, value in values.items()
    )
    st.html(f'<div class="scale">{rows}</div>')


def table(head: Sequence[str], rows: Mapping[str, Sequence[str]], marked: Collection[tuple[int, int]] = ()) -> None:
    """A small table whose rows have labels. `marked` cells, by row and column, stand out."""
    lines = ["".join(f'<th scope="col">{escape(title)}</th>' for title in head)]
    for i, (label, cells) in enumerate(rows.items()):
        data = (f'<td class="{"marked" * ((i, j) in marked)}">{escape(cell)}</td>' for j, cell in enumerate(cells))
        lines.append(f'<th scope="row">{escape(label)}</th>{"".join(data)}')
    st.html(f'<table class="grid">{"".join(f"<tr>{line}</tr>" for line in lines)}</table>')
