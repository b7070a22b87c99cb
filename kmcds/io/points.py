"""Tables of points and TSPLIB files, and the graph that a radius makes of them."""

import csv
import io
import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

import networkx as nx
import numpy as np

from kmcds.core.graph import Floats
from kmcds.errors import InputError
from kmcds.io.draft import Source, check_size
from kmcds.io.table import NAMES, Columns, Table, columns_named, find_column, find_columns
from kmcds.io.values import is_count, is_number, labels_by_text, quoted, to_number, to_weight
from kmcds.unit_disk.geometry import unit_disk_graph

EARTH_RADIUS = 6_371_008.8  # the mean, in metres


@dataclass
class Points:
    labels: Sequence[Hashable]
    coordinates: Floats  # a row a point: (x, y), (x, y, z) or (latitude, longitude)
    on_earth: bool = False
    weights: list[float] = field(default_factory=list)
    weight_source: str | None = None

    def graph(self, source: Source) -> nx.Graph:
        """Link the points that lie within the radius of each other."""
        check_size(len(self.labels))
        if source.radius is None:
            raise InputError("this file holds points; give the range of a link with --radius")
        if self.on_earth:
            G = _graph_on_earth(self.labels, self.coordinates, source.radius)
        else:
            G = unit_disk_graph(
                dict(zip(self.labels, self.coordinates.tolist())), source.radius
            )
        if self.weight_source:
            nx.set_node_attributes(G, dict(zip(self.labels, self.weights)), "weight")
            G.graph["weight_source"] = self.weight_source
        return G


def read_points(source: Source) -> Points:
    """A table with a point in each row."""
    table = Table(source)
    columns = _find_layout(table)
    axes = _choose_axes(table, columns)
    table.skip_totals()
    wordy = table.header and table.rows and not re.search(r"\d", "".join(table.rows[0]))
    if wordy and all(table.column(columns[axis])[0] for axis in axes):
        table.skip_row(0, "a row of units")
    check_size(len(table.rows))
    table.check_widths()

    used = [columns[axis] for axis in axes]
    weight = _weight_column(table, columns)
    weighted = [] if weight is None else [weight]
    numbers = table.numbers(used + weighted, [to_number] * len(used) + [to_weight])
    labels = _read_labels(table, columns, used + weighted)
    points = Points(labels, np.array(numbers[: len(used)]).T, on_earth=axes[0] == "lat")
    if points.on_earth:
        _check_degrees(points.coordinates, table.lines)
    if weight is not None:
        points.weights, points.weight_source = numbers[-1], table.name(weight)
    return points


def points_from_records(source: Source, records: list[dict[str, str]], noun: str) -> Points:
    """Points given by their properties as text, "latitude" and "longitude" among them."""
    names = list(dict.fromkeys(name for record in records for name in record))
    text = io.StringIO()
    writer = csv.DictWriter(text, names, lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return read_points(replace(source, text=text.getvalue()))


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
        _check_degrees(coordinates, table.lines)
    return Points(_labels_in(table, 0), coordinates, on_earth=metric == "GEO")


def _has_axes(columns: Columns) -> bool:
    return {"x", "y"} <= set(columns) or {"lat", "lon"} <= set(columns)


def _find_layout(table: Table) -> Columns:
    """Take off any header, and say which column holds what."""
    chosen = table.source.columns
    numbered = {role: at - 1 for role, at in chosen.items() if isinstance(at, int)}
    if _has_axes(numbered):
        at = numbered.get("x", numbered.get("lat", 0))
        top = next((i for i, cell in enumerate(table.column(at)) if is_number(cell)), 0)
        if top:
            table.take_header(top - 1)
        columns = find_columns(table.header, chosen) | numbered
    else:
        columns = table.find_header(_has_axes) or _guess_layout(table) | numbered
    for role, choice in chosen.items():
        if role not in columns:
            raise InputError(f"there is no column {quoted(choice)} in {quoted(table.header)}")
    return columns


def _guess_layout(table: Table) -> Columns:
    """With no names to go by, accept only the layouts that cannot be mistaken."""
    check_size(len(table.rows))
    if table.find_header(lambda columns: {"source", "target"} <= set(columns)):
        raise InputError("this is a list of edges, so --radius does not apply")
    first, names = table.rows[0], table.column(0)
    if not is_number(first[-1]):
        raise InputError(
            f"found no columns x and y, or latitude and longitude, in {table.show(0)} "
            "or below; name them with --columns x=NAME,y=NAME"
        )
    if len(first) == 2:
        return {"x": 0, "y": 1}
    counting = is_count(names[0]) and int(names[0]) <= 1
    counting = counting and names == [str(int(names[0]) + i) for i in range(len(names))]
    if len(first) == 3 and (counting or not any(map(is_number, names))):
        return {"id": 0, "x": 1, "y": 2}
    raise InputError(
        f"{table.show(0)} has no header above it to say which column is which; "
        "say so with, for instance, --columns id=1,x=2,y=3 or --columns x=1,y=2,z=3"
    )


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


def _read_labels(table: Table, columns: Columns, used: list[int]) -> Sequence[Hashable]:
    """The likeliest column that names every row once, or else the rows' numbers."""
    if "id" in table.source.columns or ("id" in columns and not table.header):
        return _labels_in(table, columns["id"])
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
        return labels
    if faults:
        raise InputError(f"{faults[0]}; correct it, or choose another with --columns id=NAME")
    for position in range(len(header)):
        cells = table.column(position)
        is_free = position not in used and position not in columns.values()
        is_unique = all(cells) and len(set(cells)) == len(cells)
        if is_free and is_unique and (position == 0 or not is_number(cells[0])):
            return _labels_in(table, position)
    return range(1, len(table.rows) + 1)


def _labels_in(table: Table, position: int) -> list[Hashable]:
    cells = table.column(position)
    label_of = labels_by_text(cells)
    lines: dict[Hashable, int] = {}
    for line, cell in zip(table.lines, cells):
        if not cell:
            raise InputError(f"line {line} has nothing in {table.name(position)}")
        if (first := lines.setdefault(label_of[cell], line)) != line:
            raise InputError(
                f"lines {first} and {line} both have {quoted(cell)} in {table.name(position)}"
            )
    return list(lines)


def _check_degrees(degrees: Floats, lines: list[int]) -> None:
    for i in np.flatnonzero((np.abs(degrees) > (90, 360)).any(axis=1))[:1]:
        raise InputError(
            f"line {lines[i]}: latitude {degrees[i, 0]:g}, longitude {degrees[i, 1]:g} is not "
            "on the earth; for flat coordinates use --columns x=NAME,y=NAME"
        )


def _graph_on_earth(labels: Sequence[Hashable], degrees: Floats, metres: float) -> nx.Graph:
    """Link by great-circle distance, which orders pairs just as the chord through the earth."""
    lat, lon = np.radians(degrees).T
    unit = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    chord = 2 * EARTH_RADIUS * math.sin(min(metres / EARTH_RADIUS, math.pi) / 2)
    G = unit_disk_graph(dict(zip(labels, (EARTH_RADIUS * unit).tolist())), chord)
    G.graph["radius"] = metres
    for label, pos, (north, east) in zip(labels, _flatten(unit).tolist(), degrees.tolist()):
        G.nodes[label].update(pos=tuple(pos), latitude=north, longitude=east)
    return G


def _flatten(unit: Floats) -> Floats:
    """Metres east and north of the points' middle: the azimuthal equidistant map."""
    x, y, z = unit.mean(axis=0)
    lon, lat = math.atan2(y, x), math.atan2(z, math.hypot(x, y))
    up = np.array([math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)])
    east = np.array([-math.sin(lon), math.cos(lon), 0])
    across, along = unit @ east, unit @ np.cross(up, east)
    distance = EARTH_RADIUS * np.arctan2(np.hypot(across, along), unit @ up)
    bearing = np.arctan2(along, across)
    return np.column_stack([distance * np.cos(bearing), distance * np.sin(bearing)])
