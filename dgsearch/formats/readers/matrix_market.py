"""Matrix Market, sparse and dense. It is read here so that sizes are checked first and faults have a line."""

from collections.abc import Iterator
from dataclasses import replace

from dgsearch.formats import limits
from dgsearch.formats.building.assemble import assemble
from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.numerals import whole
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.tables import matrix
from dgsearch.formats.tables.matrix_layout import Matrix
from dgsearch.formats.tables.table import Row, Table
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

_BANNER = [("matrix",), ("coordinate", "array"), ("real", "double", "integer", "pattern"), ("general", "symmetric")]


def parse(text: str, cost: str | None) -> Reading:
    banner = text.lstrip().partition("\n")[0].lower().split()[1:]
    for word, allowed in zip([*banner, "", "", "", ""], _BANNER, strict=False):
        if word not in allowed:
            raise InputError(f"The Matrix Market banner has {shown(word)} where it needs {' or '.join(allowed)}.")
    lines = numbered_lines(text, ("%",))
    place, line = next(lines, ("the end of the file", ""))
    sizes, is_sparse, symmetric = line.split(), banner[1] == "coordinate", banner[3] == "symmetric"
    if len(sizes) != (3 if is_sparse else 2):
        raise InputError(f"Expected the size of the matrix on {place}, not {shown(line)}.")
    if sizes[0] != sizes[1]:
        raise InputError(f"The matrix is {sizes[0][:20]} by {sizes[1][:20]} ({place}), but a graph needs a square one.")
    if not is_sparse:
        return _dense(lines, whole(sizes[0], f"The size on {place}"), symmetric, cost)
    draft = Draft("Matrix Market")
    claimed = claimed_edges(sizes[2], place)
    draft.number_vertices(sizes[0], place)
    columns = [] if banner[2] == "pattern" else ["weight"]
    for place, line in lines:
        draft.link_numbered(line.split(), columns, len(columns), place, not symmetric)
    check_claim(claimed, len(draft.links))
    return assemble(draft, cost)


def _dense(lines: Iterator[tuple[str, str]], size: int, symmetric: bool, cost: str | None) -> Reading:
    limits.check_complete(size)
    entries = [entry for _, line in lines for entry in line.split()]
    expected = size * (size + 1) // 2 if symmetric else size * size
    if len(entries) != expected:
        raise InputError(f"The matrix needs {expected:,} entries, but the file has {len(entries):,}.")
    # The entries run down the columns, and a graph does not change when its matrix is transposed.
    stream, rows = iter(entries), []
    for j in range(size):
        cells = ["" if symmetric and i < j else next(stream) for i in range(size)]
        rows.append(Row(f"column {j + 1}", cells))
    reading = matrix.read(Table([], likely_mark="."), Matrix(range(1, size + 1), rows), cost)
    return replace(reading, format="Matrix Market")
