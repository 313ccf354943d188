"""One small graph in every format, and helpers to compare what was read."""

import inspect
import io
import json

import networkx as nx
import openpyxl

from dgsearch.formats import read_bytes, write_json

NAMED = {("Ash", "Old Elm"): 1.5, ("Old Elm", "Ümit"): 4, ("Ash", "Ümit"): 7}
NUMBERED = {(1, 2): 1.5, (2, 3): 4, (1, 3): 7}


def read(text, **options):
    return read_bytes(text.encode() if isinstance(text, str) else text, **options)


def costs(G):
    return {tuple(sorted((u, v))): cost for u, v, cost in G.edges(data="weight")}


def costs_in(text, **options):
    return costs(read(text, **options).graph)


def said(reading):
    return " ".join(reading.notices)


def edges_under(key):
    """The argument that names the list of edges in networkx's node-link data, which changed in version 3.4."""
    return {"edges" if "edges" in inspect.signature(nx.node_link_data).parameters else "link": key}


def named_graph():
    G = nx.Graph()
    G.add_weighted_edges_from((u, v, cost) for (u, v), cost in NAMED.items())
    return G


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def features(*shapes):
    """GeoJSON from the type, the coordinates and the properties of each feature."""
    items = [
        {"type": "Feature", "properties": data, "geometry": {"type": kind, "coordinates": at}}
        for kind, at, data in shapes
    ]
    return json.dumps({"type": "FeatureCollection", "features": items})


WITH_NAMES = {
    "edge list": "source,target,weight\nAsh,Old Elm,1.5\nOld Elm,Ümit,4\nAsh,Ümit,7\n",
    "distance matrix": ",Ash,Old Elm,Ümit\nAsh,0,1.5,7\nOld Elm,1.5,0,4\nÜmit,7,4,0\n",
    "GraphML": "\n".join(nx.generate_graphml(named_graph())),
    "GEXF": """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
        <nodes><node id="a" label="Ash"/><node id="b" label="Old Elm"/><node id="c" label="Ümit"/></nodes>
        <edges><edge source="a" target="b" weight="1.5"/><edge source="b" target="c" weight="4"/>
        <edge source="a" target="c" weight="7"/></edges></graph></gexf>""",
    "GML": "\n".join(nx.generate_gml(named_graph())),
    "DOT": 'graph {\n Ash -- "Old Elm" [len=1.5];\n subgraph s { edge [len=4]; "Old Elm" -- Ümit }\n'
    " Ash -- Ümit [len=7]\n}\n",
    "Pajek": '*Vertices 3\n1 "Ash" 0.1 0.2\n2 "Old Elm" 0.3 0.4\n3 "Ümit" 0.5 0.9\n*Edges\n1 2 1.5\n2 3 4\n1 3 7\n',
    "node-link JSON": json.dumps(nx.node_link_data(named_graph()), ensure_ascii=False),
    "Cytoscape JSON": json.dumps(nx.cytoscape_data(named_graph()), ensure_ascii=False),
    "adjacency list": "Ash: Old Elm 1.5, Ümit 7\nOld Elm: Ümit 4\n",
    "TGF": "1 Ash\n2 Old Elm\n3 Ümit\n#\n1 2 1.5\n2 3 4\n1 3 7\n",
    "Mermaid": "graph LR\n a[Ash] ---|1.5| b(Old Elm) -- 4 --> Ümit\n a ---|7| Ümit\n",
    "dgsearch JSON": write_json(named_graph()),
}
WITH_NUMBERS = {
    "TSPLIB": "NAME: three\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
    "EDGE_WEIGHT_SECTION\n1.5 7\n4\nEOF\n",
    "SteinLib STP": "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 3\nEdges 3\n"
    "E 1 2 1.5\nE 2 3 4\nE 1 3 7\nEND\nSECTION Coordinates\nDD 1 0 0\nDD 2 9 9\nDD 3 5 0\nEND\nEOF\n",
    "DIMACS": "c three roads\np sp 3 3\na 1 2 1.5\na 2 3 4\na 1 3 7\n",
    "Matrix Market": "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 1.5\n3 2 4\n3 1 7\n",
    "TNTP": "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n"
    "~\tinit_node\tterm_node\tcapacity\tlength\t;\n"
    "\t1\t2\t900\t1.5\t;\n\t2\t3\t800\t4\t;\n\t1\t3\t700\t7\t;\n",
}
EVERY_FORMAT = WITH_NAMES | WITH_NUMBERS
