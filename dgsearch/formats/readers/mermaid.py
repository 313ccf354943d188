"""Mermaid's flowcharts. An edge's label is its cost."""

import re
from itertools import product

from dgsearch.formats import limits
from dgsearch.formats.building.draft import Draft
from dgsearch.formats.syntax.tokens import Cursor

START = re.compile(
    r"\s*+(?:---\n.*?\n---\s*+)?(?:%%[^\n]*+\s*+)*+"
    r"(?:flowchart|graph)(?:[ \t]++(?:TB|TD|BT|RL|LR)\b|[ \t]*+(?=\n[^\n]*--))",
    re.S,
)
_INSIDE = r'(?:"[^"]*+"|[^\n"\])}])*+'
_TOKEN = re.compile(
    rf"""(?P<skip>\s++|%%[^\n]*+|:::[\w-]++|end\b(?![ \t]*+[-=&\[(])|\w++@(?=[-=])
        |(?:subgraph|style|classDef|class|linkStyle|click|direction|accTitle|accDescr)[ :](?![ \t]*+[-=&])[^\n;]*+)
    |(?P<link>[<ox]?(?:(?:--|==|-\.)(?![-=.>]|[ox]\s)[^\n]{{1,200}}?)?(?:-{{2,}}+|={{2,}}+|-?\.++-)(?:>|[ox](?=[\s|]))?|~~~++)
    |\|(?P<label>[^|\n]*+)\|
    |(?P<shape>(?:[\[({{]++|>){_INSIDE}[\])}}]++)
    |(?P<mark>[&;])
    |(?P<word>\w++(?:[-.]\w++)*+)""",
    re.X,
)


def parse(text: str) -> Draft:
    start = START.match(text)
    cut = start.end() if start else 0
    cursor = Cursor("\n" * text.count("\n", 0, cut) + text[cut:], _TOKEN, "Mermaid")
    draft = Draft("Mermaid")
    while cursor.next is not cursor.end:
        if cursor.mark(";"):
            continue
        tails = _vertices(cursor, draft)
        while cursor.next.kind == "link":
            link = cursor.advance()
            inline = re.sub(r"^[<ox]?(--|==|-\.|~)|[-=.~]*[->ox=~]$", "", link.text).strip("-=.~")
            label = _plain(cursor.advance().text if cursor.next.kind == "label" else inline)
            heads = _vertices(cursor, draft)
            limits.check_edges(len(draft.links) + len(tails) * len(heads))
            one_way = link.text.endswith(">") and not link.text.startswith("<")
            # A link of tildes is invisible, and only moves the boxes.
            for u, v in product(tails, heads) if not link.text.startswith("~") else ():
                draft.link(u, v, {"label": label} if label else {}, link.place, directed=one_way)
            tails = heads
    return draft


def _vertices(cursor: Cursor, draft: Draft) -> list[str]:
    """`a`, `a[Label]` or `a & b`."""
    names: list[str] = []
    while not names or cursor.mark("&"):
        if cursor.next.kind != "word":
            raise cursor.expected("a vertex")
        word = cursor.advance()
        names.append(word.text)
        draft.mention(word.text)
        if cursor.next.kind == "shape" and (label := _plain(cursor.advance().text.lstrip("[({>/\\").rstrip("])}/\\"))):
            draft.labels[word.text] = label
        if cursor.next.kind == "word" and cursor.next.line == word.line:
            raise cursor.expected("a link such as ---")
    return names


def _plain(label: str) -> str:
    return re.sub(r"<br ?/?>", " ", label).strip().strip('"`').strip()
