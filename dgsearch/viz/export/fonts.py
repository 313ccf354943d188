"""Fonts for PNG. Pillow's own has neither Greek nor accents, and it does not fall back from one font to the next."""

from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

from PIL import ImageFont
from PIL.ImageFont import FreeTypeFont

# Pillow looks these up in the system's font folders: Linux, then macOS, then Windows.
SYSTEM_FONTS = (
    "DejaVuSans.ttf",
    "NotoSansCJK-Regular.ttc",
    "DroidSansFallbackFull.ttf",
    "Arial Unicode.ttf",
    "segoeui.ttf",
    "seguisym.ttf",
    "msyh.ttc",
)
UNASSIGNED = "\U0010fffe"


class Fonts:
    """The app's own font, then the system's. FreeType faces are not thread-safe, so each picture loads its own."""

    def __init__(self) -> None:
        self._names = [*_app_font(), *SYSTEM_FONTS]
        self._faces: dict[tuple[str, int, bool], FreeTypeFont | None] = {}
        self._homes: dict[str, str | None] = {}

    def runs(self, text: str, size: int, bold: bool) -> list[tuple[str, FreeTypeFont]]:
        """`text` in pieces, each with a font that has its letters. A letter that none has is named by its number."""
        spelled = "".join(c if c.isascii() or self._home(c) else f"[U+{ord(c):04X}]" for c in text)
        return [
            ("".join(letters), (name and self._face(name, size, bold)) or _last_resort(size))
            for name, letters in groupby(spelled, self._home)
        ]

    def _home(self, letter: str) -> str | None:
        if letter not in self._homes:
            self._homes[letter] = next((name for name in self._names if self._has(name, letter)), None)
        return self._homes[letter]

    def _has(self, name: str, letter: str) -> bool:
        face = self._face(name, 20, False)
        return face is not None and bytes(face.getmask(letter)) != bytes(face.getmask(UNASSIGNED))

    def _face(self, name: str, size: int, bold: bool) -> FreeTypeFont | None:
        if (name, size, bold) not in self._faces:
            self._faces[name, size, bold] = _load(name, size, bold)
        return self._faces[name, size, bold]


def _app_font() -> list[str]:
    """Source Sans, with Latin, Greek and Cyrillic, is installed with Streamlit."""
    spec = find_spec("streamlit")
    folders = spec.submodule_search_locations if spec else None
    return [str(path) for folder in folders or () for path in Path(folder).glob("static/*/media/SourceSans*Upright*")]


def _load(name: str, size: int, bold: bool) -> FreeTypeFont | None:
    try:
        face = ImageFont.truetype(name, size)
    except OSError:
        return None
    if name not in SYSTEM_FONTS:
        face.set_variation_by_axes([700 if bold else 400])
    return face


def _last_resort(size: int) -> FreeTypeFont:
    face = ImageFont.load_default(size)
    assert isinstance(face, FreeTypeFont)
    return face
