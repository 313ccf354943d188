"""A sheet or table of vertices, which gives names, positions and weights to the graph of another."""

from dataclasses import replace

import networkx as nx

from dgsearch.formats.building.draft import Draft
from dgsearch.formats.building.vertices import add_positions, name_vertices
from dgsearch.formats.reading import Reading
from dgsearch.formats.tables import frame, header, matrix_layout
from dgsearch.formats.tables.table import Row, Table, column
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note


def join(reading: Reading, title: str, rows: list[Row]) -> Reading | None:
    """The reading with the data of this sheet, if one of its columns lists the vertices."""
    G = reading.graph
    listed = [len(set(column(rows, j)).intersection(G)) for j in range(20)]
    key = listed.index(max(listed))
    above = rows[: next((i for i, row in enumerate(rows) if row.cell(key) in G), 0)]
    if 2 * listed[key] <= len(G) or not above:
        return None
    start = max(range(len(above)), key=lambda i: sum(map(bool, rows[i].cells)))
    if header.end_columns(rows[start].cells) or matrix_layout.find(rows[start:]):
        return None
    table = Table(rows[start:])
    note(f"The vertices are described by {title}.")
    names = frame.take_header(table)
    draft = Draft(reading.format)
    axes = header.axis_columns(names)
    naming = next((j for j, name in enumerate(names) if j != key and name.lower() in ("label", "name")), None)
    for row in table.rows:
        if not row.cell(key):
            raise InputError(f"There is no `{names[key]}` in {row.place} of {title}.")
        draft.declare(row.cell(key), {axis: row.cell(j) for axis, j in axes.items()}, f"{row.place} of {title}")
        if naming is not None and row.cell(naming):
            draft.labels[row.cell(key)] = row.cell(naming)
    draft.vertices |= {v: {} for v in G if v not in draft.vertices}
    called = name_vertices(draft)
    H = nx.Graph()
    H.add_nodes_from((called[v], G.nodes.get(v, {})) for v in called)
    H.add_edges_from((called[u], called[v], data) for u, v, data in G.edges(data=True))
    add_positions(H, {called[v]: data for v, data in draft.vertices.items()})
    others = {name: j for j, name in enumerate(names) if name and j not in (key, naming, *axes.values())}
    columns = {name: {called[row.cell(key)]: row.cell(j) for row in table.rows} for name, j in others.items()}
    earlier = {name: {called[v]: value for v, value in values.items()} for name, values in reading.columns.items()}
    return replace(reading, graph=H, columns=earlier | columns)
