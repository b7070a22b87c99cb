"""Which columns of a table hold the positions, and whether these are flat or on the globe."""

import re
import shlex

from kmcds.errors import InputError
from kmcds.io.columns import LAT_LON, Columns, find_columns, has_axes, has_ends, paired_columns
from kmcds.io.degrees import Order, angle_part, hemisphere_axis, is_angle
from kmcds.io.draft import check_size
from kmcds.io.headers import take_default_header
from kmcds.io.separators import SEARCHED_ROWS
from kmcds.io.table import Table
from kmcds.io.values import is_count, is_gap, is_number, quoted

_VALUE = r"([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)"
_WKT = re.compile(
    rf"(?:SRID=(?P<srid>\d{{1,9}});)?\s*(?:MULTI)?POINT ?(?P<kind>Z?M?) ?\( ?\(? ?"
    rf"{_VALUE} +{_VALUE}(?: +{_VALUE})?(?: +{_VALUE})? ?\)? ?\)",
    re.I,
)
_PAIR = re.compile(r"[(\[]? ?([^,;()\[\]]+?) ?[,;] ?([^,;()\[\]]+?) ?[)\]]?")
_SPACED_PAIR = re.compile(r"(.*?[NSEW]) ([-\d].*[NSEW])|(\S+) (\S+)")
_PLACE_NAME = re.compile(r"(?=.*(lat|lon|lng|coord|pos|loc|gps|geo|point|xy|wkt))\D*", re.I)
# Longitude and latitude, on one datum or another. Other numbers are taken for projections.
_GEOGRAPHIC = {*range(4001, 5000), 6318, 6668, 7844} - {4087, 4088, 4647, 4839, 4978}


def names_positions(table: Table) -> bool:
    """Is it plain, without a radius, that the rows are points?"""
    first = table.rows[0] if table.rows else []
    has_wkt = any(_WKT.fullmatch(cell) for row in table.rows[:3] for cell in row)
    return has_wkt or len(paired_columns(first, LAT_LON)) == 1


def find_layout(table: Table) -> tuple[Columns, Order]:
    """Take off any header, and say which column holds what."""
    chosen = table.source.columns
    numbered = {role: at - 1 for role, at in chosen.items() if isinstance(at, int)}
    order: Order = "named"
    if has_axes(numbered):
        at = numbered.get("x", numbered.get("lat", 0))
        take_default_header(table, range(len(table.rows[0])) if table.rows else [])
        if not table.header:
            _take_header_above(table, at, [_is_value(cell) for cell in table.column(at)])
        columns = find_columns(table.header, chosen) | numbered
    elif not (columns := table.find_header(has_axes) or {}):
        columns, order = _guess_layout(table)
        columns |= numbered
    for role, choice in chosen.items():
        if role not in columns:
            raise InputError(f"there is no column {quoted(choice)} in {quoted(table.header)}")
    if not has_axes(columns):
        raise InputError("--columns leaves no column for one of the coordinates")
    return columns, order


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_angle(cell)


def _take_header_above(table: Table, at: int, has_value: list[bool]) -> None:
    """The header is the last row above the values that has a word in their column."""
    top = has_value.index(True) if True in has_value else 0
    named = [i for i, cell in enumerate(table.column(at)[:top]) if not is_gap(cell)]
    if named:
        # A damaged value in the first row must not pass for the header.
        sure = [i for i in named if _PLACE_NAME.fullmatch(table.rows[i][at])]
        table.take_header((sure or named)[-1])
    elif top and (table.separator == " " or table.separator not in table.raw(0)):
        table.skip_title(top)


def _guess_layout(table: Table) -> tuple[Columns, Order]:
    """With no plain names to go by, accept only the layouts that cannot be mistaken."""
    check_size(len(table.rows))
    if table.find_header(has_ends):
        raise InputError("this is a list of edges, so --radius does not apply")
    if columns := _prefixed_axes(table):
        return columns, "named"
    if layout := _split_positions(table):
        return layout
    take_default_header(table, range(len(table.rows[0])))
    check_size(len(table.rows))
    first, names = table.rows[0], table.column(0)
    if not _is_value(first[-1]) or any(name[:1].isalpha() for name in table.header[1:]):
        if table.header[1:] == names:
            raise InputError(
                "this is a matrix, so --radius does not apply; if its entries are distances, "
                "put 0 for the pairs that are out of range"
            )
        shown = quoted(table.header) if table.header else table.show(0)
        raise InputError(
            f"found no columns x and y, or latitude and longitude, in {shown} or below; "
            "name them with --columns x=NAME,y=NAME, or lat=NAME,lon=NAME for degrees"
        )
    if len(first) == 2:
        return {"x": 0, "y": 1}, "unknown"
    if len(first) == 3:
        last = table.column(1) + table.column(2)
        is_id = all(map(is_count, names)) and len(set(names)) == len(names)
        is_precise = all(re.search(r"[.,]\d{4}|°", cell) for cell in first[1:])
        in_degrees = is_precise and not any(re.match(r"-?\d{4}", cell) for cell in last)
        if table.counts_rows(0) or (is_id and in_degrees) or not any(map(_is_value, names)):
            return {"id": 0, "x": 1, "y": 2}, "unknown"
    raise InputError(
        f"{table.show(0)} has no header above it to say which column is which; say so with, "
        "for instance, --columns id=1,x=2,y=3 or x=1,y=2,z=3, or id=1,lat=2,lon=3 for degrees"
    )


def _prefixed_axes(table: Table) -> Columns | None:
    """Names such as last_lat and last_long, or POINT_X and POINT_Y, if there is one pair."""
    for i, row in enumerate(table.rows[:SEARCHED_ROWS]):
        for roles, words in (("lat", "lon"), LAT_LON), (("x", "y"), [("x", "y")]):
            pairs = paired_columns(row, words)
            pairs = [pair for pair in pairs if not angle_part(row[pair[0]])] or pairs
            if len(pairs) > 1:
                options = (
                    shlex.quote(f"{roles[0]}={row[a]},{roles[1]}={row[b]}")
                    for a, b in pairs[:3]
                )
                raise InputError(
                    f"{table.place(i)} names several positions; if each row is one point, "
                    f"choose with --columns {' or '.join(options)}"
                )
            if pairs:
                names = {role: row[at] for role, at in zip(roles, pairs[0])}
                table.take_header(i)
                return find_columns(table.header, names | dict(table.source.columns))
    return None


def _split_positions(table: Table) -> tuple[Columns, Order] | None:
    """Make two more columns, x and y, of a column that has a whole position in each cell."""
    found = (
        (at, cell)
        for row in table.rows[:1000]
        for at, cell in enumerate(row)
        if _WKT.fullmatch(cell) or _is_position(_halves(cell), table.rows[0][at : at + 1])
    )
    at, example = next(found, (0, ""))
    if not example:
        return None
    _take_header_above(table, at, [bool(_halves(cell)) for cell in table.column(at)])
    table.header = table.header or [""] * max(map(len, table.rows))
    table.check_widths()
    width, wkt = len(table.header), _WKT.fullmatch(example)
    axes = ["x", "y", "z"][: len(_halves(example))]
    for i, cell in enumerate(table.column(at)):
        halves = _halves(cell)
        if len(halves) != len(axes) and not is_gap(cell):
            raise InputError(f"{table.place(i)}: {quoted(cell)} is not a point like the others")
        table.rows[i] = (table.rows[i] + [""] * width)[:width] + halves
        table.rows[i][at] = ""
    columns = find_columns(table.header + axes, table.source.columns)
    name, table.header = table.header[at], table.header + axes
    table.header[at] = ""
    order: Order = "unknown" if example[0] in "[(" else "custom"
    roles = re.findall("lat|lon", name.lower().replace("lng", "lon"))
    if wkt:
        order = "projected" if wkt["srid"] else "wkt"
        roles = ["lon", "lat"] if int(wkt["srid"] or 0) in _GEOGRAPHIC else []
    if sorted(roles) == ["lat", "lon"] and not has_axes(dict.fromkeys(table.source.columns, 0)):
        columns = {role: i for role, i in columns.items() if i < width}
        columns |= {roles[0]: width, roles[1]: width + 1}
    return columns, order


def _halves(cell: str) -> list[str]:
    """The coordinates in one cell, if that is what it holds."""
    if wkt := _WKT.fullmatch(cell):
        x, y, z, _ = wkt.groups()[2:]
        return [x, y, z] if z and wkt["kind"].upper() != "M" else [x, y]
    pair = len(cell) < 100 and (_PAIR.fullmatch(cell) or _SPACED_PAIR.fullmatch(cell))
    halves = list(filter(None, pair.groups())) if pair else []
    is_one = (is_number(cell) and not all("." in half for half in halves)) or (
        is_angle(cell) and not all(map(hemisphere_axis, halves))
    )
    return halves if all(map(_is_value, halves)) and not is_one else []


def _is_position(halves: list[str], name: list[str]) -> bool:
    """Two whole numbers could be anything, unless their column is named as a place."""
    is_named = any(map(_PLACE_NAME.fullmatch, name))
    return bool(halves) and (is_named or not all(map(is_count, halves)))


def wkt_rows(text: str) -> str | None:
    """A file that holds nothing but WKT points, as a table with one of them in each row."""
    words = r"SRID=\d+;|(?:MULTI)?POINT ?Z?M?|GEOMETRYCOLLECTION|EMPTY"
    if not re.match(rf"\s*(\w+\n)?({words})", text, re.I):
        return None
    head = re.match(rf"(?!{words})[a-z]\w*\n|", text, re.I)
    body = text[head.end() :] if head else text
    if re.search(r"[^-+\d.eE\s,()]", re.sub(words, "", body, flags=re.I)) or ")," in re.sub(
        r"\),\s*[(A-Za-z]", "", body
    ):
        return None
    srid = re.search(r"SRID=\d+;", body, re.I)
    kind = "M" if re.search(r"POINT ?M", body, re.I) else ""
    points = re.findall(r"[(,]\s*([-+.\d][^(),]*)|POINT ?Z?M? EMPTY", body, re.I)
    cells = (f"POINT{kind}({' '.join(p.split())})" if p else "POINT EMPTY" for p in points)
    return "".join(f'"{srid[0] if srid else ""}{cell}"\n' for cell in cells) or None
