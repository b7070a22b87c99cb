"""Which row of a table is its header, and which columns hold the ends of the edges."""

import os
import re
from collections.abc import Iterable
from itertools import chain, takewhile

from kmcds.errors import InputError
from kmcds.io.columns import (
    END_WORDS,
    SURE_END_WORDS,
    find_columns,
    has_axes,
    has_ends,
    is_index_name,
    paired_columns,
)
from kmcds.io.degrees import is_angle
from kmcds.io.separators import SEARCHED_ROWS
from kmcds.io.table import Table
from kmcds.io.values import is_gap, is_number, quoted

NEEDS_RADIUS = (
    "this is a table of points; give the range of a link with --radius "
    "(or, if it lists edges, name their ends with --columns source=1,target=2)"
)
_NO_NODE = re.compile(r"(\b|_)(port|interface|if|valid|date|time)(\b|_)", re.I)
_UNIT = re.compile(r"-?|[(\[]\D*[)\]]")


def take_known_header(table: Table) -> None:
    """Take off a first row with no nodes, if a name is known or stands over numbers."""
    first = table.rows[0] if len(table.rows) > 1 and not table.header else []
    if len(first) < 2 or any(map(is_number, first[:2])):
        return
    names = [name for name in first if len(name) > 1 and not re.search(r"\d", name)]
    needed = 2 if table.separator == " " and len(first) == 2 else 1  # "sensor hub" is an edge
    is_known = len(find_columns(names, {})) >= needed or any(
        name[:1].isalpha() and not is_gap(name) and all(map(is_number, table.column(i)[1:]))
        for i, name in enumerate(first[2:10], 2)
    )
    if is_known and not table.occur_below(first[:2]):
        is_wider = table.separator == " " and len(first) > len(table.rows[-1])
        doubt = "; a name with a space in it needs double quotes" if is_wider else ""
        table.source.notes.append(f"skipped {table.show(0)} as a heading{doubt}")
        table.take_header(0)


def take_default_header(table: Table, positions: Iterable[int], is_told: bool = False) -> None:
    """Take off a header that starts above an index, or that numbers its columns from 0.

    pandas writes the latter for nameless columns, and it looks like a row of data. Only the
    cells below it at these positions can tell.
    """
    if len(table.rows) < 2 or len(first := table.rows[0]) < 2:
        return
    is_short = len(first) + 1 == len(table.rows[1]) and table.raw(0).startswith('"')  # as in R
    if (is_index_name(first[0]) or is_short) and table.rows[1][0]:
        if not first[0] or not table.occur_below(first[:1]):
            table.take_header(0)
        return
    if first != [str(i) for i in range(len(first))] or len(table.rows[1]) != len(first):
        return
    columns = [table.column(i)[1:2000] for i in positions]
    has_words = any(not any(map(is_number, cells)) for cells in columns)
    has_decimals = any(all("." in cell or "," in cell for cell in cells) for cells in columns)
    # Under a comment, or between spaces, "0 1" is how a great many edge lists begin.
    is_csv = not table.comments and (table.separator != " " or "\t" in table.raw(0))
    if has_words or (has_decimals and is_csv and len(table.rows) > 3):
        table.skip_row(0, "the default header of pandas")
        table.header = [""] * len(first)
    elif (is_csv or has_decimals) and not is_told:
        table.source.notes.append(
            f"{table.show(0)} is read as data; if it is the default header of pandas, "
            "delete it, or write the table with header=False"
        )


def named_ends(table: Table) -> tuple[int, int] | None:
    """The columns of the edges' ends, if the user or a header names them. Takes that off."""
    chosen = table.source.columns
    if any(isinstance(choice, int) for choice in chosen.values()):
        a, b = chosen.get("source", 1), chosen.get("target", 2)
        if not (isinstance(a, int) and isinstance(b, int)):
            raise InputError("give --columns source and target both by name or both by number")
        if max(a, b) > max(map(len, table.rows), default=0):
            raise InputError(f"there is no column {max(a, b)}")
        _take_any_header(table, a - 1, b - 1, is_told=True)
        return a - 1, b - 1
    if not chosen and (table.starts_with_edge() or _has_letters_for_nodes(table)):
        return None
    if columns := table.find_header(has_ends):
        a, b = columns["source"], columns["target"]
        # In "from, to, source" the last column says where the data came from.
        pairs = paired_columns(table.header, [*END_WORDS, ("u", "v"), ("tail", "head")])
        if not chosen and (a, b) not in pairs:
            a, b = next((pair for pair in pairs if pair[0] == a or pair[1] == b), (a, b))
        if not chosen and (0, 1) in pairs and min(a, b) > 1:
            _note_ends(table, a, b)
        _skip_units(table, a, b)
        names = {table.header[a], table.header[b]}
        if not chosen and not names.isdisjoint(chain.from_iterable(table.rows)):
            table.source.notes.append(
                f"{quoted(table.header)} is read as the header, though a node has such a name; "
                "if it is an edge, add --columns source=1,target=2"
            )
        return a, b
    if chosen:
        raise InputError(f"no header has the columns {quoted(list(chosen.values()))}")
    if table.find_header(has_axes):
        raise InputError(NEEDS_RADIUS)
    return _paired_ends(table)


def _note_ends(table: Table, a: int, b: int) -> None:
    table.source.notes.append(
        f"read {table.name(a)} and {table.name(b)} as the ends of the edges; "
        "--columns source=NAME,target=NAME overrules"
    )


def _skip_units(table: Table, a: int, b: int) -> None:
    below = table.rows[0] + [""] * len(table.header) if table.rows else []
    if below and _UNIT.fullmatch(below[a]) and _UNIT.fullmatch(below[b]):
        table.skip_row(0, "a row of units")


def plain_ends(table: Table, is_told: bool = False) -> tuple[int, int]:
    """The first two columns, or those after an index. Takes off any header."""
    _take_any_header(table, 0, 1, is_told)
    a = sum(1 for _ in takewhile(is_index_name, table.header[:-2])) if any(table.header) else 0
    return a, a + 1


def _paired_ends(table: Table) -> tuple[int, int] | None:
    """A header such as "From Bus, To Bus" or "v_id_1, v_id_2", under any short title."""
    rows = table.rows[:2000]
    for top, names in enumerate(rows[:4]):
        below = [row + [""] * len(names) for row in rows[top + 1 :]]
        recurs = not set(filter(None, names)).isdisjoint(chain.from_iterable(below))
        if recurs or any(map(is_number, names)):
            return None
        pairs = [
            (a, b)
            for a, b in paired_columns(names, END_WORDS)
            if re.sub("2$", "3", names[b]) not in names[b + 1 :] or names[b][-1] != "2"
        ]
        # A link's ports and dates come in pairs too.
        pairs = [pair for pair in pairs if not _NO_NODE.search(names[pair[0]])] or pairs
        for a, b in pairs:
            is_sure = bool(paired_columns([names[a], names[b]], END_WORDS[:SURE_END_WORDS]))
            if _are_ends(names, below, a, b, is_sure):
                table.take_header(top)
                a, b = table.header.index(names[a]), table.header.index(names[b])
                _skip_units(table, a, b)
                if not is_sure or len(pairs) > 1:
                    _note_ends(table, a, b)
                return a, b
    return None


def _are_ends(names: list[str], rows: list[list[str]], a: int, b: int, is_sure: bool) -> bool:
    """Not so "n1 n2" above "n3 n4", nor lat1 and lat2, nor valid_from and valid_to."""
    tails, heads, firsts, seconds = ([row[i] for row in rows] for i in (a, b, 0, 1))
    stem = os.path.commonprefix([names[a], names[b]])
    is_edge = len(names[a]) == 1 or (stem and any(tail.startswith(stem) for tail in tails))
    if ((is_edge or not rows) and not is_sure) or any(map(is_fraction, tails + heads)):
        return False
    if max(a, b) <= 1 + is_index_name(names[0]) or len(names) == 2:
        return True
    starts_with_edges = look_like_ends(firsts, seconds) and not _NO_NODE.search(names[0])
    return not starts_with_edges and (is_sure or not set(tails).isdisjoint(heads))


def look_like_ends(first: list[str], second: list[str]) -> bool:
    """The first column repeats itself, and shares names with the second."""
    return len(set(first)) < len(first) and not set(first).isdisjoint(second)


def _has_letters_for_nodes(table: Table) -> bool:
    """Is a line such as "u v" or "x y" an edge, whose nodes occur on other lines too?"""
    for row in table.rows[:SEARCHED_ROWS]:
        if {cell.lower() for cell in row[:2]} in ({"u", "v"}, {"x", "y"}):
            ends = set(row[:2])
            return any(other != row and ends.intersection(other[:2]) for other in table.rows)
    return False


def _take_any_header(table: Table, a: int, b: int, is_told: bool) -> None:
    """Words above rows of numbers are a heading. Above other words, only the user knows."""
    if table.starts_with_edge():
        return
    if len(table.rows) > 1 and not _has_letters_for_nodes(table):
        take_default_header(table, (a, b), is_told)
        if len(table.rows[0]) >= len(table.rows[-1]) or table.raw(0).startswith('"'):
            take_known_header(table)
    rows = table.rows
    top = 0
    while top < len(rows) and _is_wordy(rows[top], a, b):
        top += 1
    if (
        0 < top < len(rows)
        and all(is_number(row[a]) for row in rows[top:] if len(row) > a)
        and set(chain.from_iterable(rows[:top])).isdisjoint(table.column(b)[top:])
    ):
        table.skip_title(top)
    elif top and len(rows) > 2 and not table.header and not table.occur_below(rows[0]):
        table.source.notes.append(
            f"{table.show(0)} is read as data, though no other line names its nodes; "
            "if it is a header, name its columns with --columns source=NAME,target=NAME"
        )


def _is_wordy(row: list[str], a: int, b: int) -> bool:
    ends = [row[i] for i in (a, b) if i < len(row)]
    return (len(row) > 1 or " " in row[0]) and not any(map(is_number, ends))


def is_fraction(cell: str) -> bool:
    if re.fullmatch(r"-?\d\.\d+e[-+]\d\d", cell):  # as numpy writes whole numbers too
        return not float(cell).is_integer()
    return bool(re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*", cell)) or ("°" in cell and is_angle(cell))
