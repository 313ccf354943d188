"""The player's script and style sheet, as the strings that a page embeds. There is no build step."""

import json
import re
from dataclasses import asdict
from functools import cache
from pathlib import Path

from dgsearch.viz.theme import PALETTE, RAMP, STYLES

HERE = Path(__file__).parent
MODULES = ("dom", "tracks", "stage", "gestures", "panels", "legend", "controls", "quiz", "keys", "player")


def join_modules(*paths: Path) -> str:
    """ES modules as one, in the order given. They may import only from each other, and never under another name."""
    sources = (path.read_text(encoding="utf-8") for path in paths)
    return "\n".join(re.sub(r'^import [^;]*? from "\.[^"]*";$', "", source, flags=re.MULTILINE) for source in sources)


@cache
def script() -> str:
    """Defines the class `Player`, and the `THEME` to construct it with."""
    theme = {"styles": {name: asdict(style) for name, style in STYLES.items()}, "ramp": RAMP}
    return f"const THEME = {json.dumps(theme)};\n" + join_modules(*(HERE / f"{name}.js" for name in MODULES))


def colours(selector: str) -> str:
    """The palette as CSS variables, which follow the `color-scheme` of the page."""
    variables = "".join(f"--{name}: light-dark({light}, {dark});" for name, (light, dark) in PALETTE.items())
    return f"{selector} {{{variables}}}\n"


@cache
def style_sheet() -> str:
    return colours(".player") + (HERE / "player.css").read_text(encoding="utf-8")
