"""Answers to files: JSON, CSV, GraphML, GeoJSON and PACE's .sol."""

import csv
import io
import math
import re
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import networkx as nx

from kmcds.backbone import Backbone, BestEffort
from kmcds.certificate import Certificate
from kmcds.choices import ANSWER_FORMATS
from kmcds.errors import InputError
from kmcds.io.maps import as_geojson, places
from kmcds.io.saved import ROLES_SAVED, answer_as_json
from kmcds.io.submitted import read_answer
from kmcds.io.text import FilePath, write_file
from kmcds.io.values import is_count, quoted, spelling

__all__ = ["ANSWER_FORMATS", "check_labels_fit", "output_format", "read_answer", "write_answer"]

# A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
_FORMULA = re.compile(r"\s*[=+\-@'＝＋－＠]")
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_POSITION = ("latitude", "longitude", "x", "y", "z")
_CLAIMS = ("k", "m", "weight", "lower_bound", "method")


def output_format(path: FilePath) -> str:
    """The format that a file's name asks for. JSON, unless it is one of the other four."""
    suffix = Path(path).suffix.lower()[1:]
    return suffix if suffix in ("csv", "graphml", "geojson", "sol") else "json"


def check_labels_fit(G: nx.Graph, path: FilePath, best_effort: bool = False) -> None:
    """Refuse a format from which an answer for this network could not be read back."""
    kind = output_format(path)
    if kind == "sol" and best_effort:
        raise InputError(
            f"cannot write {path}: in a .sol file a best effort would pass for a backbone; "
            "save as .json"
        )
    if kind == "geojson" and not places(G):
        raise InputError(
            f"cannot write {path}: a map needs latitude and longitude, and no node has them; "
            "save as .json or .csv, or draw the network with --plot"
        )
    if kind in ("json", "geojson"):
        return
    spelt: dict[str, Hashable] = {}
    for node in G:
        fault = None
        if kind == "sol" and not is_count(str(node)):
            fault = f"numbers its nodes, and there is a node {quoted(node)}"
        elif _NOT_IN_XML.search(str(node)):
            fault = f"cannot hold the characters of node {quoted(node)}"
        elif (twin := spelt.setdefault(spelling(node), node)) is not node:
            fault = f"cannot tell node {quoted(twin)} from node {quoted(node)}"
        if fault:
            raise InputError(f"cannot write {path}: a .{kind} file {fault}; save as .json")


def write_answer(
    path: FilePath,
    G: nx.Graph,
    backbone: Backbone | BestEffort,
    left_out: frozenset[Hashable] = frozenset(),
    certificate: Certificate | None = None,
) -> None:
    """Save a backbone of G, less the nodes left out. Only JSON holds the certificate."""
    check_labels_fit(G, path, isinstance(backbone, BestEffort))
    kind = output_format(path)
    if kind == "csv":
        data = _as_csv(_rows(G, backbone, left_out))
    elif kind == "graphml":
        data = _as_graphml(G, backbone, _rows(G, backbone, left_out))
    elif kind == "geojson":
        data = _as_geojson(G, backbone, _rows(G, backbone, left_out))
    elif kind == "sol":
        lines = [len(backbone.nodes), *(v for v in G if v in backbone.nodes)]
        data = "".join(f"{line}\n" for line in lines).encode()
    else:
        data = answer_as_json(G, backbone, left_out, certificate).encode()
    write_file(path, data)


def _mark(backbone: Backbone | BestEffort) -> str:
    """The name of the column of chosen nodes. A best effort never passes for a backbone."""
    return "best_effort" if isinstance(backbone, BestEffort) else "backbone"


def _rows(
    G: nx.Graph, backbone: Backbone | BestEffort, left_out: frozenset[Hashable]
) -> dict[Hashable, dict[str, Any]]:
    """What a spreadsheet, a graph editor or a map should know of each node, in G's order."""
    sets = dict(zip(ROLES_SAVED, [left_out, backbone.required, backbone.forbidden]))
    rows = {}
    for node, data in G.nodes(data=True):
        row: dict[str, Any] = {_mark(backbone): node in backbone.nodes}
        if isinstance(backbone, BestEffort):
            row |= {"level": backbone.levels[node], "weak_spot": node in backbone.weak_spots}
        row |= {name: node in nodes for name, nodes in sets.items() if nodes}
        row["weight"] = float(data.get("weight", 1))
        if "latitude" in data and "longitude" in data:
            row |= {"latitude": data["latitude"], "longitude": data["longitude"]}
        else:
            row |= zip("xyz", map(float, data.get("pos", ())))
        rows[node] = row
    return rows


def _links(
    G: nx.Graph, backbone: Backbone | BestEffort
) -> dict[tuple[Hashable, Hashable], dict[str, Any]]:
    """The links between chosen nodes."""
    links = {}
    for u, v in G.edges():
        if u in backbone.nodes and v in backbone.nodes:
            links[u, v] = marks = dict[str, Any]({_mark(backbone): True})
            if isinstance(backbone, BestEffort):
                marks["level"] = backbone.level_of_link(u, v)
    return links


def _as_csv(rows: dict[Hashable, dict[str, Any]]) -> bytes:
    def cell(value: Any) -> Any:
        if isinstance(value, int | float):
            return int(value) if isinstance(value, bool) else value
        return "'" * bool(_FORMULA.match(str(value))) + str(value)

    records = [{"node": node} | row for node, row in rows.items()]
    names = list({name: None for row in records for name in row})
    text = io.StringIO()
    text.write(",".join(names) + "\n")
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerows([cell(row.get(name, "")) for name in names] for row in records)
    # Excel takes a file for UTF-8 only if it has the mark.
    return text.getvalue().encode(
        "ascii" if text.getvalue().isascii() else "utf-8-sig", "replace"
    )


def _as_graphml(
    G: nx.Graph, backbone: Backbone | BestEffort, rows: dict[Hashable, dict[str, Any]]
) -> bytes:
    def fits(value: Any) -> bool:
        return type(value) in (bool, int, float, str) and not _NOT_IN_XML.search(str(value))

    mark, links = _mark(backbone), _links(G, backbone)
    marked = nx.Graph(k=backbone.k, m=backbone.m, **{f"{mark}_weight": float(backbone.weight)})
    reserved = {"backbone", "left_out"}
    if backbone.required or backbone.forbidden:  # or else they are the network's own attributes
        marked.graph["has_roles"] = True
        reserved.update(ROLES_SAVED)
    for node, data in G.nodes(data=True):
        own = {name: value for name, value in data.items() if name not in reserved} | rows[node]
        marked.add_nodes_from([(node, {k: v for k, v in own.items() if fits(k) and fits(v)})])
    marked.add_edges_from((u, v, links.get((u, v), {mark: False})) for u, v in G.edges())
    file = io.BytesIO()
    nx.write_graphml_xml(marked, file, infer_numeric_types=True)
    return file.getvalue()


def _as_geojson(
    G: nx.Graph, backbone: Backbone | BestEffort, rows: dict[Hashable, dict[str, Any]]
) -> bytes:
    from kmcds.show.style import BLUE, GREY, ORANGE, VERMILION  # `show` is slow to load.

    nodes = {}
    for node, row in rows.items():
        colour = BLUE if node in backbone.nodes else GREY
        marks = {name: value for name, value in row.items() if name not in _POSITION}
        nodes[node] = marks | {"marker-color": VERMILION if row.get("weak_spot") else colour}
    links = {
        link: marks | {"stroke": ORANGE if marks.get("level", math.inf) < backbone.k else BLUE}
        for link, marks in _links(G, backbone).items()
    }
    claims = {key: getattr(backbone, key) for key in _CLAIMS}
    return as_geojson(G, nodes, links, claims | {"optimal": bool(backbone.optimal)})
