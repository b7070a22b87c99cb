"""Tables of points and TSPLIB files, and the graph that a radius makes of them."""

import math
import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, compress

import networkx as nx
import numpy as np

from kmcds.core.graph import Floats
from kmcds.errors import InputError
from kmcds.io import draft
from kmcds.io.columns import NAMES, Columns, columns_named, find_column, find_columns
from kmcds.io.degrees import (
    Order,
    check_degrees,
    check_globe,
    hidden_degrees,
    is_angle,
    join_angles,
    to_degrees,
)
from kmcds.io.draft import Source, check_size
from kmcds.io.globe import graph_on_earth
from kmcds.io.positions import find_layout, wkt_rows
from kmcds.io.table import Table
from kmcds.io.values import is_gap, is_number, labels_by_text, quoted, to_number, to_weight
from kmcds.unit_disk.geometry import unit_disk_graph
from kmcds.words import counted


@dataclass
class Points:
    labels: Sequence[Hashable]
    coordinates: Floats  # a row a point: (x, y), (x, y, z) or (latitude, longitude)
    on_earth: bool = False
    weights: list[float] = field(default_factory=list)
    weight_source: str | None = None
    others: dict[str, list[str]] = field(default_factory=dict)  # more attributes, as text
    unplaced: list[Hashable] = field(default_factory=list)

    def graph(self, source: Source) -> nx.Graph:
        """Link the points that lie within the radius of each other."""
        check_size(len(self.labels))
        if source.radius is None:
            raise InputError("this file holds points; give the range of a link with --radius")
        if self.on_earth:
            G = graph_on_earth(self.labels, self.coordinates, source.radius)
        else:
            G = unit_disk_graph(
                dict(zip(self.labels, self.coordinates.tolist())), source.radius
            )
        if self.weight_source:
            nx.set_node_attributes(G, dict(zip(self.labels, self.weights)), "weight")
            G.graph["weight_source"] = self.weight_source
        for name, cells in self.others.items():
            nx.set_node_attributes(G, dict(zip(self.labels, cells)), name)
        if self.unplaced:
            G.graph["unplaced"] = self.unplaced
        return G


def read_points(source: Source) -> Points:
    """A table with a point in each row."""
    check_rows(source)
    table = Table(replace(source, text=wkt_rows(source.text) or source.text))
    if table.source.text is not source.text:
        table.noun = "point"
    columns, order = find_layout(table)
    axes = _choose_axes(table, columns)
    table.skip_totals()
    wordy = table.header and table.rows and not re.search(r"\d", "".join(table.rows[0]))
    units = (table.column(columns[axis])[0] for axis in axes)
    if wordy and all(set(unit) == {"-"} or not is_gap(unit) for unit in units):
        table.skip_row(0, "a row of units")
    if axes[0] == "lat":
        join_angles(table, columns)
    return _points_in(table, columns, axes, order)


def points_from_records(source: Source, records: list[dict[str, str]], noun: str) -> Points:
    """Points given by their properties as text, "latitude" and "longitude" among them."""
    check_size(len(records))
    table = Table(replace(source, text=""))
    table.noun, table.separator, table.lines = noun, ",", list(range(1, len(records) + 1))
    table.header = list(dict.fromkeys(chain(*records, ("latitude", "longitude"))))
    table.rows = [[record.get(name, "").strip() for name in table.header] for record in records]
    own = {} if "x" in source.columns else {"lat": "latitude", "lon": "longitude"}
    columns = find_columns(table.header, own | dict(source.columns))
    for role, choice in source.columns.items():
        if role not in columns:
            raise InputError(f"there is no property {quoted(choice)} in {quoted(table.header)}")
    if not own and "y" not in source.columns:
        raise InputError("give --columns both x and y")
    axes = ["lat", "lon"] if own else [axis for axis in "xyz" if axis in source.columns]
    return _points_in(table, columns, axes, "named")


def check_rows(source: Source) -> None:
    """Refuse too many points by counting lines, before each becomes a list of cells."""
    if (lines := source.text.count("\n")) > draft.MAX_NODES:
        idle = re.finditer(r"\n(?=[ \t,;|]*(?:[\n#%/]|\Z))", "\n" + source.text)
        if (rows := lines + 1 - sum(1 for _ in idle)) - 1 > draft.MAX_NODES:  # less a header
            raise InputError(
                f"the file holds {rows:,} rows; the limit is {draft.MAX_NODES:,} nodes"
            )


def _points_in(table: Table, columns: Columns, axes: list[str], order: Order) -> Points:
    check_size(len(table.rows))
    table.check_widths()
    used = [columns[axis] for axis in axes]
    weight = _weight_column(table, columns)
    weighted = [] if weight is None else [weight]
    labels, label_column = _read_labels(table, columns, used + weighted)

    in_degrees = axes[0] == "lat" or any(
        is_angle(c) for i in used for c in table.column(i)[:50]
    )
    convert = [to_degrees if in_degrees else to_number] * len(used) + [to_weight]
    numbers = np.array(table.numbers(used + weighted, [_or_gap(f) for f in convert])).T
    coordinates = numbers[:, : len(used)]
    is_placed = ~np.isnan(coordinates).any(axis=1)
    if not table.source.skip_unplaced and not is_placed.all():
        i, j = np.argwhere(np.isnan(coordinates))[0]
        cell = table.column(used[j])[i]
        raise InputError(
            f"{table.place(i)}: {table.name(used[j])} is {quoted(cell) if cell else 'empty'}; "
            f"--skip-unplaced leaves out nodes with no position, here {(~is_placed).sum():,}"
        )
    lat_lon = [0, 1] if axes[0] == "lat" else None
    if not lat_lon and (table.source.radius or in_degrees):
        lat_lon = hidden_degrees(table, used, coordinates[is_placed, :2], order, in_degrees)
    if lat_lon:
        coordinates = coordinates[:, lat_lon]
        check_globe(table, [used[i] for i in lat_lon], coordinates)
        is_placed &= coordinates.any(axis=1) | (not table.source.skip_unplaced)

    points = Points(list(compress(labels, is_placed)), coordinates[is_placed], bool(lat_lon))
    if not is_placed.all():
        points.unplaced = list(compress(labels, ~is_placed))
        if not is_placed.any():
            raise InputError("no node has a position")
        more = f" and {len(points.unplaced) - 20:,} more" if len(points.unplaced) > 20 else ""
        table.source.notes.append(
            f"left out {counted(len(points.unplaced), 'node')} with no position: "
            f"{', '.join(map(quoted, points.unplaced[:20]))}{more}"
        )
    if weight is not None:
        for i in np.flatnonzero(np.isnan(numbers[:, -1]) & is_placed)[:1]:
            to_weight(table.column(weight)[i], f"{table.place(i)}: {table.name(weight)}")
        points.weights, points.weight_source = (
            numbers[is_placed, -1].tolist(),
            table.name(weight),
        )
    others = table.other_columns(used + weighted + label_column)
    points.others = {name: list(compress(cells, is_placed)) for name, cells in others.items()}
    return points


def _or_gap(convert: Callable[[str, str, str], float]) -> Callable[[str, str, str], float]:
    return lambda text, what, mark: math.nan if is_gap(text) else convert(text, what, mark)


def read_tsplib(source: Source) -> Points:
    """The NODE_COORD_SECTION of a TSPLIB file. Distances are not rounded to integers."""
    parts = re.split(r"(?im)^[ \t]*NODE_COORD_SECTION[ \t:]*$", source.text, maxsplit=1)
    if len(parts) < 2:
        raise InputError("there is no NODE_COORD_SECTION, so the file gives no points")
    keys = dict(re.findall(r"(?m)^[ \t]*(\w+)[ \t]*:[ \t]*(\S+)", parts[0].upper()))
    metric = keys.get("EDGE_WEIGHT_TYPE", "EUC_2D")
    if metric not in ("EUC_2D", "EUC_3D", "CEIL_2D", "GEO"):
        source.notes.append(
            f"distances are Euclidean, though the file asks for {quoted(metric)}"
        )
    body = re.split(r"(?im)^[ \t]*(?:EOF|\w+_SECTION)\b", parts[1], maxsplit=1)[0]
    table = Table(Source("\n" * parts[0].count("\n") + body, source.notes))
    check_size(len(table.rows))
    table.check_widths()
    if len(table.rows[0]) not in (3, 4):
        raise InputError(f"{table.show(0)} should hold a node and its coordinates")
    if keys.get("DIMENSION", str(len(table.rows))).lstrip("0") != str(len(table.rows)):
        raise InputError(
            f"DIMENSION is {keys['DIMENSION']}, and {len(table.rows):,} points follow"
        )
    used = range(1, 3 if metric == "GEO" else len(table.rows[0]))
    coordinates = np.array(table.numbers(used, [to_number] * 3)).T
    if metric == "GEO":  # written as degrees.minutes
        minutes, degrees = np.modf(coordinates)
        coordinates = degrees + minutes * 100 / 60
        check_degrees(coordinates, table.lines, "line", [])
    return Points(_labels_in(table, 0), coordinates, on_earth=metric == "GEO")


def _choose_axes(table: Table, columns: Columns) -> list[str]:
    chosen = set(table.source.columns)
    flat = [axis for axis in "xyz" if axis in columns]
    if not {"lat", "lon"} <= set(columns) or (chosen & set("xy") and flat[:2] == ["x", "y"]):
        return flat
    if flat and not chosen & {"lat", "lon"}:
        table.source.notes.append(
            f"used latitude and longitude, not {table.name(columns[flat[0]])}, so the radius "
            "is in metres; --columns x=NAME,y=NAME overrules"
        )
    return ["lat", "lon"]


def _weight_column(table: Table, columns: Columns) -> int | None:
    choice = table.source.weight
    if isinstance(choice, bool):
        return columns.get("weight") if choice else None
    position = find_column(table.header or [""] * len(table.rows[0]), choice)
    if position is None:
        raise InputError(f"there is no column {quoted(choice)} in {quoted(table.header)}")
    return position


def _read_labels(
    table: Table, columns: Columns, used: list[int]
) -> tuple[Sequence[Hashable], list[int]]:
    """The likeliest column that names every row once, or else the rows' numbers.

    With them comes the column's position, if it is meant for names.
    """
    is_nameless = not any(name[:1].isalpha() for name in table.header[1:])
    if "id" in table.source.columns or (columns.get("id") == 0 and is_nameless):
        return _labels_in(table, columns["id"]), [columns["id"]]
    header = table.header
    named = columns_named(header, NAMES["id"])
    named += [i for i, name in enumerate(header) if re.search(r"(id|name)$", name, re.I)]
    faults: list[InputError] = []
    for position in [i for i in dict.fromkeys(named) if i not in used]:
        try:
            labels = _labels_in(table, position)
        except InputError as fault:
            faults.append(fault)
            continue
        if faults:
            table.source.notes.append(f"named the nodes by {table.name(position)}: {faults[0]}")
        return labels, [position]
    numbers = range(1, len(table.rows) + 1)
    if table.noun != "line":  # on a map, names are optional and often shared
        if faults:
            table.source.notes.append(f"numbered the nodes from 1: {faults[0]}")
        return numbers, []
    if faults:
        raise InputError(f"{faults[0]}; correct it, or choose another with --columns id=NAME")
    for position in range(len(header)):
        cells = table.column(position)
        is_free = position not in used and position not in columns.values()
        is_unique = all(cells) and len(set(cells)) == len(cells)
        if is_free and is_unique and (position == 0 or not is_number(cells[0])):
            return _labels_in(table, position), []
    return numbers, []


def _labels_in(table: Table, position: int) -> list[Hashable]:
    cells = table.column(position)
    label_of = labels_by_text(cells)
    lines: dict[Hashable, int] = {}
    for line, cell in zip(table.lines, cells):
        if not cell:
            raise InputError(f"{table.noun} {line} has nothing in {table.name(position)}")
        if (first := lines.setdefault(label_of[cell], line)) != line:
            both = f"{table.noun}s {first} and {line}"
            raise InputError(f"{both} both have {quoted(cell)} in {table.name(position)}")
    return list(lines)
