"""The table of formats: how each shows itself, and who reads it or what to do instead."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from kmcds.errors import InputError
from kmcds.io import adjacency, documents, listings, numbered, places
from kmcds.io.dot import read_dot
from kmcds.io.draft import Draft, Source
from kmcds.io.edge_lists import read_edge_list
from kmcds.io.node_link import read_json
from kmcds.io.points import Points, read_points, read_tsplib
from kmcds.io.tables import read_table

Reader = Callable[[Source], Draft | Points]


class Format(NamedTuple):
    name: str  # for --format if it is read, and otherwise for the message
    sign: str | Callable[[Source], bool] | None  # a pattern in the file's start, or a test
    reader: Reader | str  # or the advice


def _xml(root: str) -> str:
    """The sign of an XML document with this root."""
    return rf"\A(?:\s|<\?[^>]*>|<!--(?s:.*?)-->|<!DOCTYPE[^>]*>)*+<(\w+:)?{root}(?=[\s>/])"


_TOP = r"\A(?:\s|[#%].*|//.*|/\*(?s:.*?)\*/)*+"  # the first thing that is not a comment
# In an edge list of networkx, "graph a {}" is an edge and its attributes.
_DOT = (
    _TOP
    + r"""(strict\s+)?(di)?graph(\s*|\s*"[^"]*"\s*|\s++[\w.]++\s*+(?!\{['}]))(//.*\s*)?\{"""
)
_DIMACS = (
    r"\A(?:\s|[c%#].*)*+(p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+|e \d+ \d+\ne \d+ \d+$)"
    r"|^[ \t]*p[ \t]+(edges?|col|ds|tw|sp)[ \t]+\d+[ \t]+\d+"
)
_YAML = (
    r"\A%YAML|"
    + _TOP
    + r"(---[ \t]*\n\s*(- )?\w+:\s|!!python/)|^(nodes|edges|links):[ \t]*\n\s*+(- |\w+:\s)"
)
_AS_EDGES = "list its edges in a table with the columns source and target"
_REWRITE = "save the graph with networkx.write_graphml instead"

# The first sign that fits decides. A format with none is a table, or needs --format.
TABLE = [
    Format("edges", None, partial(read_edge_list, counts=False)),
    Format("counted", None, partial(read_edge_list, counts=True)),
    Format("adjlist", None, adjacency.read_adjacency_list),
    Format("matrix", None, adjacency.read_adjacency_matrix),
    Format("points", None, read_points),
    Format("gexf", _xml("gexf"), documents.read_gexf),
    Format("kml", _xml("(kml|Document|Folder|Placemark)"), places.read_kml),
    Format("gpx", _xml("gpx"), places.read_gpx),
    Format(
        "sndlib",
        _xml("network") + r"[^>]*sndlib|\A\s*\?SNDlib|^NODES \([ \t]*\n\s*\S+ \(",
        listings.read_sndlib,
    ),
    Format(
        "a Cooja simulation",
        _xml("simconf"),
        "list each mote's id, x and y in a table, and give the transmitting range as --radius",
    ),
    Format(
        "OpenStreetMap XML",
        _xml("osm"),
        "export the nodes that you want as GeoJSON, and give the range of a link as --radius",
    ),
    Format(
        "a web page (HTML)",
        _xml("(html|table)") + r"|\A\s*<!DOCTYPE html",
        "download the raw file that the page shows, or save its table as CSV",
    ),
    # Any other XML goes here too, and is named by its root.
    Format(
        "graphml",
        r"\A\s*<(\?xml|!|graphml|[\w:]++[\s>](?=(?s:.*)(</|/>)))",
        documents.read_graphml,
    ),
    Format(
        "JSON Lines",
        r'\A[\s\x1e]*\{[ \t]*".*\}[ \t]*\n[\s\x1e]*\{',
        "save it as CSV, as with pandas.read_json(FILE, lines=True).to_csv(OUT, index=False)",
    ),
    Format("json", r'\A\s*(//.*\n\s*)?(\{\s*["}/]|\[\s*[\[{"\d])', read_json),
    Format("d3", None, partial(read_json, by_position=True)),
    Format("geojson", None, places.read_geojson),
    Format("mtx", r"^[ \t]*%+[ \t]*matrixmarket", numbered.read_matrix_market),
    Format("dot", _DOT, read_dot),
    Format("gml", r'^[ \t]*(Creator\s+"[^"]*"\s*)?graph\s*\[', documents.read_gml),
    Format("pajek", r"^[ \t]*\*vertices[ \t]+\d", listings.read_pajek),
    Format("tsplib", r"^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE[ \t]*:)", read_tsplib),
    Format(
        "a SteinLib problem",
        r"\A\s*33D32945 STP|^SECTION Graph\s+Nodes \d",
        "keep only the lines that start with 'E ', and add --columns source=2,target=3",
    ),
    Format(
        "matpower",
        r"^[ \t]*(mpc\.(bus|branch)[ \t]*=[ \t]*\[|function[ \t]+mpc[ \t]*=)",
        listings.read_matpower,
    ),
    Format("dimacs", _DIMACS, numbered.read_dimacs),
    Format("pace", None, numbered.read_dimacs),
    Format("metis", None, numbered.read_metis),
    Format(
        "a LEDA graph",
        _TOP + r"LEDA\.GRAPH[ \t]*$",
        f"load it with networkx.read_leda, and {_REWRITE}",
    ),
    Format(
        "UCINET DL",
        r"\A\s*dl[\s,]+(n[rcm]?[ \t]*=|n \d+[\s,]+format|format[ \t]*=)",
        "export it as Pajek",
    ),
    Format("GUESS GDF", r"\A\s*nodedef>", "export it as GEXF"),
    Format("Netdraw VNA", _TOP + r"\*(node|tie) data", "export it as Pajek"),
    Format("a Tulip graph", r'\A\s*\(tlp "', "export it as GML"),
    Format(
        "an ns-2 scenario",
        r"^\$node_\(\d+\) set X_",
        "list each node's id, x and y in a table, and give the range of a link as --radius",
    ),
    Format(
        "a Mermaid diagram",
        _TOP + r"(graph|flowchart) (TD|TB|BT|LR|RL)\b(?=(?s:.*)(--[->]|==>))",
        _AS_EDGES,
    ),
    Format("a LaTeX drawing", r"^[ \t]*\\(documentclass|begin\{tikzpicture)", _REWRITE),
    Format("a drawing in text (networkx's network text)", r"\A([╙╟]──|\+--) \S", _REWRITE),
    Format("JavaScript", _TOP + r"(var|let|const) \w+ ?= ?[\[{]", "keep only the JSON in it"),
    Format(
        "a Git LFS pointer", r"\Aversion https://git-lfs", "fetch the file with git lfs pull"
    ),
    Format(
        "LGL", r"\A(# \S+\n([^#\s,;|]+( \d*\.\d+)?\n)++){2}", "save it from igraph as GraphML"
    ),
    Format("YAML", _YAML, 'convert it to JSON with the lists "nodes" and "edges"'),
    Format("digraph6", r"\A(>>digraph6<<|&[?-{}~]+\s*\Z)", _AS_EDGES),
    Format("graph6", listings.is_graph6, listings.read_graph6),
    Format("sparse6", None, listings.read_graph6),
    Format("tgf", listings.is_tgf, listings.read_tgf),
]
READERS = {name: reader for name, _, reader in TABLE if not isinstance(reader, str)}


def read_any(source: Source) -> Draft | Points:
    """Read the file as the format that its content shows."""
    start = source.text[:100_000]
    for name, sign, reader in TABLE:
        if sign(source) if callable(sign) else sign and re.search(sign, start, re.I | re.M):
            if isinstance(reader, str):
                raise InputError(f"this is {name}, which is not read; {reader}")
            return reader(source)
    return (source.radius is None and numbered.read_unmarked(source)) or read_table(source)
