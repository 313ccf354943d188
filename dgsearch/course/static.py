"""The course and a stock of exercises as static files, which need no server and ask nothing of the network."""

import io
import stat
import time
import zipfile
from functools import cache
from pathlib import Path

from dgsearch.course import renderer
from dgsearch.course.exercises import KINDS, different_ones
from dgsearch.model.errors import InputError
from dgsearch.model.progress import report
from dgsearch.viz.export.page import document

UNIX = 3  # the number of that system in a zip file
STOCK = 20  # exercises of each kind
# A folder that holds only files with this mark is an earlier export, and may be written again.
MARK = '<meta name="generator" content="dgsearch course">'

_COURSE = """const course = new Course(DATA, { practise: (kind) => location.assign(`practice.html#${kind}`) });
document.querySelector("main").append(course.element);
course.followAddress("");"""
_PRACTICE = """const practice = new Practice(DATA.kinds, { course: "index.html" });
document.querySelector("main").append(practice.element);
practice.followAddress(DATA.stock);"""


@cache
def files() -> dict[str, str]:
    stock = {}
    for i, kind in enumerate(KINDS):
        report("Making the exercises", i / len(KINDS))
        exercises = different_ones(kind, 1, STOCK).items()
        stock[kind] = ",".join(renderer.exercise_data(kind, seed, exercise) for seed, exercise in exercises)
    listed = ",".join(f'"{kind}":[{exercises}]' for kind, exercises in stock.items())
    pages = {
        "index.html": ("dgsearch: the course", renderer.data(), _COURSE),
        "practice.html": ("dgsearch: practice", f'{{"kinds":{renderer.kinds()},"stock":{{{listed}}}}}', _PRACTICE),
    }
    style = renderer.style_sheet() + "main { padding: 10px 16px; }"
    return {
        name: document(title, style, data, renderer.script() + start, MARK)
        for name, (title, data, start) in pages.items()
    }


def write(folder: Path) -> None:
    try:
        others = [path.name for path in sorted(folder.iterdir()) if not _is_ours(path)] if folder.exists() else []
        if others:
            more = f" and {len(others) - 1:,} more" if len(others) > 1 else ""
            raise InputError(f"{folder} holds other files ({others[0]}{more}). Choose a new or an empty folder.")
        contents = files()
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in contents.items():
            (folder / name).write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write the course into {folder}: {error.strerror}.") from None


def zipped() -> bytes:
    file = io.BytesIO()
    entries = [("", "", stat.S_IFDIR | 0o755), *((name, text, stat.S_IFREG | 0o644) for name, text in files().items())]
    with zipfile.ZipFile(file, "w") as archive:
        for name, text, mode in entries:
            entry = zipfile.ZipInfo(f"dgsearch-course/{name}", time.localtime()[:6])
            # Without a Unix mode, only the owner could read the unpacked files, and a web server could not.
            entry.create_system, entry.external_attr = UNIX, mode << 16
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED if text else zipfile.ZIP_STORED)
    return file.getvalue()


def _is_ours(path: Path) -> bool:
    if path.name not in ("index.html", "practice.html") or not path.is_file():
        return False
    with path.open("rb") as file:
        return MARK.encode() in file.read(1000)
