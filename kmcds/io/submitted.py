"""Answers from files: what `write_answer` saved, or a plain list of nodes."""

import re
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import networkx as nx

from kmcds.errors import InputError
from kmcds.io.columns import find_columns
from kmcds.io.documents import parse_json, read_graphml
from kmcds.io.draft import Source
from kmcds.io.saved import ROLES_SAVED, Answer, answer_from_json, node_reader
from kmcds.io.table import Table
from kmcds.io.text import FilePath, read_text, reading
from kmcds.io.values import Finder, as_label, quoted

_CHOSEN = ("backbone", "best_effort")
_MARKS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}
_Row = tuple[str, Any, Mapping[str, Any]]  # its place in the file, its node and its marks


def read_answer(
    path: FilePath,
    G: nx.Graph,
    format: str | None = None,
    encoding: str | None = None,
    usual: str | None = None,
) -> Answer:
    """Read an answer for G. `usual` settles whether bare nodes are a "list" or a "sol"."""
    with reading(path) as notes:
        source = Source(read_text(path, notes, encoding), notes, weight=False)
        kind = format or {"{": "json", "[": "json", "<": "graphml"}.get(source.text.lstrip()[0])
        if kind in ("json", "geojson"):
            document = parse_json(source.text)
            is_map = isinstance(document, dict) and "features" in document
            return _from_geojson(document, G) if is_map else answer_from_json(document, G)
        if kind == "graphml":
            return _from_graphml(source, G)
        if kind in (None, "csv") and (answer := _from_csv(source, G)):
            return answer
        if kind == "csv":
            raise InputError("no header has a column 'backbone'")
        is_sol = Path(path).suffix.lower() == ".sol"
        return _from_list(source, G, kind or ("sol" if is_sol else usual))


def _from_marks(
    rows: list[_Row],
    find: Callable[[Any, str], Hashable],
    claims: Answer,
    roles: tuple[str, ...] = ROLES_SAVED,
) -> Answer:
    """The answer in a file that has a row of marks for every node."""

    def marked(name: str) -> frozenset[Hashable]:
        return frozenset(
            find(node, place)
            for place, node, marks in rows
            if _is_marked(marks.get(name, 0), place)
        )

    for chosen in _CHOSEN:
        if any(chosen in marks for _, _, marks in rows):
            sets: dict[str, Any] = {name: marked(name) for name in roles}
            return replace(
                claims, nodes=marked(chosen), best_effort=chosen != "backbone", **sets
            )
    raise InputError("no node has the attribute 'backbone'")


def _is_marked(value: Any, place: str) -> bool:
    if (mark := _MARKS.get(str(value).lower().removesuffix(".0"))) is None:
        raise InputError(f"{place}: expected 1 or 0 to mark a node, got {quoted(value)}")
    return mark


def _from_graphml(source: Source, G: nx.Graph) -> Answer:
    draft = read_graphml(source)
    saved = draft.attributes
    claims = {key: saved[key] for key in "km" if key in saved}
    for key in saved.keys() & {f"{mark}_weight" for mark in _CHOSEN}:
        claims["weight"] = saved[key]
    rows = [(f"node {quoted(v)}", v, data) for v, data in draft.nodes.items()]
    roles = ROLES_SAVED if saved.get("has_roles") else ("left_out",)
    return _from_marks(
        list(rows), Finder(G), answer_from_json(claims | {"nodes": []}, G), roles
    )


def _from_geojson(document: dict[str, Any], G: nx.Graph) -> Answer:
    features, claims = document["features"], document.get("kmcds", {})
    if not isinstance(features, list) or not isinstance(claims, dict):
        raise InputError('expected GeoJSON with a list "features"')
    rows: list[_Row] = []
    for i, feature in enumerate(features, 1):
        marks = feature.get("properties") if isinstance(feature, dict) else None
        if isinstance(marks, dict) and marks.get("node") is not None:
            given = {name: mark for name, mark in marks.items() if mark is not None}
            rows.append((f"feature {i}", marks["node"], given))
    nested, saved = node_reader(G), answer_from_json(claims | {"nodes": []}, G)
    return _from_marks(rows, lambda name, place: nested(name, 0, place), saved)


def _from_csv(source: Source, G: nx.Graph) -> Answer | None:
    names = {name: name for name in (*_CHOSEN, *ROLES_SAVED)}
    table = Table(Source(source.text, source.notes, columns=names))
    columns = table.find_header(lambda found: "id" in found and bool(found.keys() & _CHOSEN))
    if not columns:
        return None
    table.check_widths()
    cells = {name: table.column(columns[name]) for name in names if name in columns}
    rows: list[_Row] = [
        (
            f"line {line}",
            as_label(node.removeprefix("'")),
            {name: marks[i] for name, marks in cells.items()},
        )
        for i, (line, node) in enumerate(zip(table.lines, table.column(columns["id"])))
    ]
    return _from_marks(rows, Finder(G), Answer(frozenset())) if rows else Answer(frozenset())


def _from_list(source: Source, G: nx.Graph, kind: str | None) -> Answer:
    """Nodes on one line or on many. A .sol file gives their number first."""
    if kind == "sol":
        source = Source(re.sub(r"(?m)^c\b.*", "", source.text), source.notes)
    table, find = Table(source), Finder(G)
    if table.separator == " ":  # a line may be one name with spaces in it
        table.rows = [[" ".join(row)] if " ".join(row) in G else row for row in table.rows]
    cells = [(line, cell) for line, row in zip(table.lines, table.rows) for cell in row if cell]
    if not cells:
        raise InputError("the file lists no nodes")
    line, first = cells[0]
    is_size = first == str(len(cells) - 1) and len(table.rows[0]) == 1
    if kind == "sol" and not is_size:
        raise InputError(
            f"line {line} should give the number of nodes that follow, {len(cells) - 1}"
        )
    if kind is None and is_size and first not in (cell for _, cell in cells[1:]):
        if len(cells) > 1 and (int(first) in G or first in G):
            raise InputError(
                f"line {line} could be a node or the number of nodes that follow; "
                "say which with --answer-format list or --answer-format sol"
            )
        is_size = len(cells) > 1
    is_header = "id" in find_columns([first], {}) and first not in G
    if (is_size and kind != "list") or is_header:
        del cells[0]
    return Answer(frozenset(find(as_label(cell), f"line {line}") for line, cell in cells))
