"""Degrees of latitude and longitude: as they are written, and how they give themselves away."""

import re
from itertools import chain, zip_longest
from typing import Literal

import numpy as np
from scipy.spatial import KDTree

from kmcds.core.graph import Floats
from kmcds.errors import InputError
from kmcds.io.columns import NAMES, Columns, columns_named
from kmcds.io.table import Table
from kmcds.io.values import is_number, quoted, to_number

METRES_A_DEGREE = 111_195

# What a file says of two coordinates that it does not call latitude and longitude. They are
# named x and y; are those of WKT, perhaps with a projection; share a cell, where by custom
# latitude comes first; or stand in an unknown order.
Order = Literal["named", "wkt", "projected", "custom", "unknown"]

_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([NSEW]?) ?([-+−]?){_PART}(?: ?[°º˚d: ] ?"
    rf"(?:{_PART}(?: ?['′’m: ] ?(?:{_PART} ?(?:[\"″”s]|''|′′)?)?)?)?)? ?([NSEW]?)"
)
_SIGN = re.compile(r"[°º˚]|^[NSEW]|[NSEW]$")


def is_angle(text: str) -> bool:
    """Is it marked as one, like 50.1°, 50.1 N or 50°06'00"N?"""
    is_name = text[:1].isalpha() and text[1:].isdigit()  # such as S1
    return bool(_SIGN.search(text) and _ANGLE.fullmatch(text)) and not is_name


def hemisphere_axis(text: str) -> str | None:
    """Whether "lat" or "lon" is meant, if a letter says so."""
    letters = set(text) if is_angle(text) else set()
    return "lat" if letters & set("NS") else "lon" if letters & set("EW") else None


def to_degrees(text: str, what: str, decimal: str = ".") -> float:
    """Decimal degrees, from those or from degrees, minutes and seconds."""
    if not is_number(text) and (angle := _ANGLE.fullmatch(text)):
        before, sign, *texts, after = angle.groups()
        parts = [float(part.replace(",", ".")) for part in texts if part]
        is_whole = all(part.is_integer() for part in parts[:-1])
        if is_whole and max(parts[1:], default=0) <= 60 and not (before and after):
            is_negative = sign in ("-", "−") or before + after in ("S", "W")
            return (-1 if is_negative else 1) * sum(x / 60**i for i, x in enumerate(parts))
    return to_number(text, what, decimal)


def join_angles(table: Table, columns: Columns) -> None:
    """Join latitude and longitude with any columns of minutes, seconds and hemispheres."""

    def parts_after(at: int) -> list[int]:
        parts = [angle_part(name) for name in table.header[at + 1 : at + 3]]
        return [at + 1, at + 2] if parts == ["m", "s"] else [at + 1] if "m" in parts[:1] else []

    for role in {"lat", "lon"} - table.source.columns.keys():  # Decimal degrees come first.
        named = columns_named(table.header, NAMES[role])
        decimal = [i for i in named if not (parts_after(i) or angle_part(table.header[i]))]
        if decimal and parts_after(columns[role]):
            columns[role] = decimal[0]
    used = [columns["lat"], columns["lon"]]
    seen = [set(cells) - {""} for cells in zip_longest(*table.rows[:1000], fillvalue="")]
    sides = [
        [i for i, cells in enumerate(seen) if cells and cells <= set(letters)][:1]
        for letters in ("NS", "EW")
    ]
    # Minutes or letters for only one of the two must mean something else.
    found = [both for both in ([*map(parts_after, used)], sides) if all(both)]
    for at, *groups in zip(used, *found) if found else ():
        more = list(chain(*groups))
        for row, *cells in zip(table.rows, *map(table.column, [at, *more])):
            if is_number(cells[0]):
                row[at] = " ".join(filter(None, cells))
        names = " and ".join(map(table.name, more))
        table.source.notes.append(f"read {table.name(at)} together with {names}")


def angle_part(name: str) -> str | None:
    """Whether a column is named for minutes ("m"), seconds ("s") or a hemisphere ("h")."""
    found = re.search(r"(?:^|[\W_]|lat|long?)(min|sec|dir|hem)(?!\w*_)", name.lower())
    return {"min": "m", "sec": "s"}.get(found[1], "h") if found else None


def off_earth(degrees: Floats) -> list[int]:
    """The rows that are no (latitude, longitude)."""
    return np.flatnonzero((np.abs(degrees) > (90, 360)).any(axis=1)).tolist()


def check_degrees(degrees: Floats, places: list[int], noun: str, names: list[str]) -> None:
    """Refuse what is not on the earth. `names` says how --columns would name the two."""
    if not (rows := off_earth(degrees)):
        return
    lat, lon = degrees[rows[0]]
    fault = f"{noun} {places[rows[0]]}: latitude {lat:g}, longitude {lon:g} is not on the earth"
    if abs(lon) <= 90 and abs(lat) <= 360:
        fault += "; the two look swapped"
        if names and not off_earth(degrees[:, ::-1]):
            fault += f". If all are, add --columns lat={names[1]},lon={names[0]}"
    elif abs(lat) > 1e7 and not off_earth(degrees / 1e7):
        fault += "; if these are degrees times 10,000,000, divide them by that"
    elif names and 2 * len(rows) > len(degrees):
        fault += (
            f"; if these are projected coordinates, add --columns x={names[1]},y={names[0]}, "
            "and if they are degrees that have lost their decimal mark, restore it"
        )
    raise InputError(fault)


def check_globe(table: Table, used: list[int], degrees: Floats) -> None:
    """Check the latitudes and longitudes that came from these two columns."""
    names = [table.choice(i) for i in used]
    for position, other in zip(used, ("lon", "lat")):
        for i, cell in enumerate(table.column(position)):
            if hemisphere_axis(cell) == other:
                raise InputError(
                    f"{table.place(i)}: by {quoted(cell)}, latitude and longitude are swapped. "
                    f"If all are, add --columns lat={names[1]},lon={names[0]}"
                )
    check_degrees(degrees, table.lines, table.noun, names)
    zeros = np.flatnonzero(~degrees.any(axis=1))
    if len(zeros) and not table.source.skip_unplaced:
        doubt = (
            f"{table.place(zeros[0])} puts a node at 0, 0, as a receiver with no fix does; "
            f"--skip-unplaced leaves out such nodes, here {len(zeros):,}"
        )
        # Several would be linked to each other, and could pass for a network.
        if len(zeros) > 1 and not (np.abs(degrees[degrees.any(axis=1)]) <= 1).all(axis=1).any():
            raise InputError(doubt)
        table.source.notes.append(doubt)


def hidden_degrees(
    table: Table, used: list[int], xy: Floats, order: Order, is_marked: bool
) -> list[int] | None:
    """Which of x and y are latitude and longitude; or None, if they are flat."""
    notes, (x, y) = table.source.notes, (table.choice(i) for i in used[:2])
    look = "sure" if is_marked else _look_of_degrees(xy, table.source.radius or 0)
    flag = "--columns id=1," if used[0] == 1 and not any(table.header) else "--columns "
    flags = {(0, 1): f"{flag}lat={x},lon={y}", (1, 0): f"{flag}lon={x},lat={y}"}
    possible = [way for way in flags if 2 * len(off_earth(xy[:, way])) < len(xy)] or [*flags]
    if letter := next(filter(None, map(hemisphere_axis, table.column(used[0])[:50])), None):
        possible = [(0, 1) if letter == "lat" else (1, 0)]
    either = ", or ".join(flags[way] for way in possible)
    both = f"{table.name(used[0])} and {table.name(used[1])}"
    is_chosen = "x" in table.source.columns
    if order == "wkt" and look == "no" and not is_chosen:
        notes.append(
            "read the points as flat, with the radius in their unit"
            + (
                f"; if they are degrees, add {flags[1, 0]}"
                if not off_earth(xy[:, ::-1])
                else ""
            )
        )
    if look == "no" or order == "projected":
        return None
    if (is_chosen and not is_marked) or (look == "maybe" and order != "wkt"):
        notes.append(
            f"{both} are read as flat, so the radius links nearly every pair; "
            f"if they are degrees and the radius is in metres, add {either}"
        )
        return None
    if order == "unknown" and len(possible) > 1:
        raise InputError(
            f"{both} look like degrees, and the radius like metres; say which is the latitude "
            f"with {either}"
        )
    way = possible[0 if order == "custom" else -1]
    other = f"; {flags[way[::-1]]} swaps them" if len(possible) > 1 else ""
    axes = "latitude and longitude" if way == (0, 1) else "longitude and latitude"
    notes.append(f"read {both} as degrees of {axes}, so the radius is in metres{other}")
    return list(way)


def _look_of_degrees(xy: Floats, radius: float) -> Literal["sure", "maybe", "no"]:
    """Are these degrees, with the radius in metres? In the plane it would link all of them."""
    xy = xy[xy.any(axis=1)]  # 0, 0 stands for no position
    fits = (np.abs(xy).min(axis=1) <= 90) & (np.abs(xy).max(axis=1) <= 360)
    if radius < 1 or 2 * fits.sum() <= len(xy):
        return "no"
    xy = np.unique(xy[fits], axis=0)
    if len(xy) < 2:
        return "no"
    sample = xy[:: len(xy) // 1000 + 1]
    spacing = np.median(KDTree(xy).query(sample, 2)[0][:, 1])
    # As degrees, neighbours would lie within ten radii of each other.
    if spacing * METRES_A_DEGREE <= 10 * radius and (xy % 1).any():
        return "sure"
    span = np.hypot(*np.ptp(xy, axis=0))
    is_precise = not np.allclose(xy, xy.round(2), rtol=0, atol=1e-9)
    # The rounder the numbers, the less likely they are degrees.
    spans = 1 if is_precise else 20 if (xy % 1).any() else 1000
    if np.abs(xy).min(axis=0).max() < span / 2:  # a plan starts near its origin
        spans = max(spans, 5)
    return "maybe" if radius >= max(spans * span, 10 * (spans > 1)) else "no"
