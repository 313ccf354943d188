"""The player's script and style sheet, as the strings that a page embeds. There is no build step."""

import json
import re
from dataclasses import asdict
from functools import cache
from pathlib import Path

from dgsearch import glossary
from dgsearch.viz.scene import to_json
from dgsearch.viz.terms import FAMILIAR
from dgsearch.viz.theme import PALETTE, RAMP, STYLES

HERE = Path(__file__).parent
TEXT_MODULES = ("dom", "formulas", "prose", "glossary")
STAGE_MODULES = ("tracks", "paths", "framing", "placement", "labels", "stage", "gestures")
MODULES = (*STAGE_MODULES, "panels", "legend", "caption", "controls", "memory", "answers", "quiz", "keys", "player")


def join_modules(*paths: Path) -> str:
    """ES modules as one, in the order given. They may import only from each other, and never under another name."""
    sources = (path.read_text(encoding="utf-8") for path in paths)
    return "\n".join(re.sub(r'^import [^;]*? from "\.[^"]*";$', "", source, flags=re.MULTILINE) for source in sources)


@cache
def glossary_script() -> str:
    """Defines `followTerms`, which makes the terms inside an element open the glossary."""
    data = {
        "pattern": glossary.PATTERN.pattern,
        "groups": glossary.GROUPS,
        "terms": glossary.TERMS,
        "familiar": FAMILIAR,
    }
    modules = join_modules(*(HERE / f"{name}.js" for name in TEXT_MODULES))
    return f"const GLOSSARY = {to_json(data)};\n{modules}"


@cache
def script() -> str:
    """Defines the class `Player`, and the `THEME` to construct it with."""
    theme = {"styles": {name: asdict(style) for name, style in STYLES.items()}, "ramp": RAMP}
    modules = join_modules(*(HERE / f"{name}.js" for name in MODULES))
    return f"const THEME = {json.dumps(theme)};\n{glossary_script()}{modules}"


def colours(selector: str) -> str:
    """The palette as CSS variables, which follow the `color-scheme` of the page, or before Safari 17.5 the system."""

    def rule(value: str) -> str:
        return f"{selector} {{{''.join(f'--{name}: {value.format(*pair)};' for name, pair in PALETTE.items())}}}"

    return (
        f"{rule('{0}')} @media (prefers-color-scheme: dark) {{{rule('{1}')}}}"
        f"@supports (color: light-dark(#000, #fff)) {{{rule('light-dark({0}, {1})')}}}\n"
    )


@cache
def style_sheet() -> str:
    return colours(".player") + glossary_style_sheet() + (HERE / "player.css").read_text(encoding="utf-8")


@cache
def glossary_style_sheet() -> str:
    return (HERE / "glossary.css").read_text(encoding="utf-8")
