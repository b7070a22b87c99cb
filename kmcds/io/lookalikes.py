"""Tables that could pass for edge lists, and what to say about each."""

import re
from itertools import chain
from typing import NamedTuple

from kmcds.errors import InputError
from kmcds.io.adjacency import is_closed, unpacked
from kmcds.io.columns import find_columns
from kmcds.io.table import Table
from kmcds.io.values import is_number, quoted

_SAMPLE = 2000  # rows that are enough to show a pattern
_MOMENT = re.compile(
    r"\[?(\d{4}[-/]\d\d[-/]\d\d([T ][\d:].*)?|[012]?\d:[0-5]\d:[0-5]\d\b[.,\d]*)\]?"
)
_LEVEL = re.compile(r"\[?(DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|FATAL)\W*")
_RELATION = re.compile(r"pp|pd|pr|rc|cr|gl|pm|mp|interacts.*|[-<=>]+")
_NEIGHBOUR = re.compile(r"neighbo|parent|peer|next|friend|link|adjacen", re.I)
_PROPERTY = re.compile(r"label|weight|cost|price|degree|type|length|distance", re.I)


def check_edges(table: Table, a: int) -> None:
    """Refuse a table whose columns a and a + 1, which no header vouches for, are no edges."""
    rows = [row[a:] for row in table.rows[:_SAMPLE] if len(row) > a + 1]
    if not rows:
        if len(table.rows) > 1 and "id" in find_columns(table.header or table.rows[0], {}):
            raise InputError("this is a table of nodes, with no edges; give those instead")
        return
    first, second = [row[0] for row in rows], [row[1] for row in rows]
    shown = table.show(next(i for i, row in enumerate(table.rows) if len(row) > a + 1))
    sample = _Sample(table, rows, first, second, shown, a)
    for test in _oblong, _sif, _text, _row_names, _nodes, _lists:
        if fault := test(sample):
            raise InputError(fault)


class _Sample(NamedTuple):
    table: Table
    rows: list[list[str]]  # those with two cells or more, less any index
    first: list[str]
    second: list[str]
    shown: str  # the first of the rows, for a message
    start: int  # the position of `first` in the table

    def rest(self) -> set[str]:
        return set(chain.from_iterable(row[2:] for row in self.rows)) - {""}

    def is_apart(self) -> bool:
        """In a network, some node is at the first end of one edge and the second of another."""
        return set(self.first).isdisjoint(v for u, v in zip(self.first, self.second) if u != v)

    def is_unique(self) -> bool:
        return len(set(self.first)) == len(self.first)

    def choice(self, i: int, j: int) -> str:
        """The flag that takes these columns for the ends."""
        ends = (self.table.choice(self.start + at) for at in (i, j))
        return "--columns source={},target={}".format(*ends)

    def overrule(self) -> str:
        return f"if the first two columns are edges after all, add {self.choice(0, 1)}"


def _sif(s: _Sample) -> str | None:
    if min(map(len, s.rows)) < 3 or not set(s.second).isdisjoint(s.rest().union(s.first)):
        return None
    is_few = len(set(s.second)) < min(20, len(s.rows)) and not is_number(s.second[0])
    if all(map(_RELATION.fullmatch, s.second)) or (is_few and not s.rest().isdisjoint(s.first)):
        is_ragged = max(s.table.widths()) > s.start + 3 and not s.table.header
        advice = "export it from Cytoscape as GraphML" if is_ragged else f"add {s.choice(0, 2)}"
        if s.table.separator == " ":
            advice += ". If it has a name with a space in it, put that in double quotes"
        return f"{s.shown} has a relation between its nodes, as in SIF; {advice}"
    return None


def _text(s: _Sample) -> str | None:
    is_spaced, width = s.table.separator == " ", max(map(len, s.rows))
    stamps = chain(
        s.first[:1], s.second[:1], s.rows[0][2:3] if width > 4 and s.is_apart() else []
    )
    if width > 2 and (any(map(_MOMENT.fullmatch, stamps)) or all(map(_LEVEL.match, s.first))):
        return (
            f"{s.shown} starts like a log, with a time or a level; if two columns hold the "
            "ends of edges, give their numbers with, for instance, --columns source=2,target=3"
        )
    texts = s.rows if is_spaced else [" ".join(row[:2]).split() for row in s.rows]
    is_wordy = all(sum(map(str.isalpha, text)) > 2 for text in texts[:3])
    has_stop = any(re.search(r"[a-z]{2}[.!?]$", text[-1]) for text in texts if text)
    if (
        s.is_apart()
        and is_wordy
        and (has_stop or (is_spaced and len(s.rows) == 1 and width > 3))
    ):
        return f"{s.shown} looks like prose, not a graph; {s.overrule()}"
    return None


def _row_names(s: _Sample) -> str | None:
    """A first column that differs in every row may name the edges, and not their ends."""
    if len(s.rows) < 2 or not s.is_unique() or min(map(len, s.rows)) < 3:
        return None
    third, names = [row[2] for row in s.rows], s.table.header[s.start : s.start + 3]
    if any(re.search(r"[.,]\d*[1-9]", c) and is_number(c) for c in s.second + third) or any(
        _PROPERTY.fullmatch(name) or _NEIGHBOUR.search(name) for name in names[1:]
    ):
        return None
    is_index = s.table.counts_rows(s.start)
    is_chained = len(set(third)) > 1 and not set(s.second).isdisjoint(third)
    is_apart = set(s.first).isdisjoint(s.second + third)
    numeric = [all(map(is_number, column)) for column in (s.first, s.second, third)]
    doubt = f"if the first column only names the rows, add {s.choice(1, 2)}"
    if numeric[1] != numeric[2] or not (is_chained or (is_index and not any(names))):
        return None
    if (is_apart and not all(numeric)) or "id" in find_columns(names[:1], {}):
        return (
            f"{s.shown} does not start like an edge: {doubt}; if the rows are points, add "
            f"--radius; and {s.overrule()}"
        )
    if is_apart or (is_index and (is_chained or " " not in s.table.raw(0))):
        s.table.source.notes.append(doubt)
    return None


def _nodes(s: _Sample) -> str | None:
    table, names = s.table, s.table.header[s.start : s.start + 2]
    if len(names) < 2 or not any(names):
        if len(s.rows) > 2 and len({*s.first, *s.second}) == 2 * len(table.rows):
            table.source.notes.append("no two edges share a node; is this a table of nodes?")
        return None
    is_property = bool(_PROPERTY.fullmatch(names[1]))
    if not (s.is_apart() or is_property):
        return None
    columns = find_columns(table.header, {})
    for has, lacks in ("target", "source"), ("source", "target"):
        if has in columns:
            return (
                f"the header has {table.name(columns[has])}, but no {lacks}; add that column, "
                f"or name it with --columns {lacks}=NAME"
            )
    is_named = "id" in columns or is_property or names[0].lower().endswith("id")
    if not s.is_unique() or not is_named or _NEIGHBOUR.search(names[1]):
        return None
    # Leaves, each beside its hub, differ from such a table only in that the names are alike.
    stems = [{re.sub(r"\d+", "", cell) for cell in cells} for cells in (s.first, s.second)]
    is_alike = stems[1] <= stems[0]
    if is_alike and s.first != s.second and not is_property:
        table.source.notes.append("read as edges, though this may be a table of nodes")
        return None
    return (
        f"this is a table of nodes, with the columns {quoted(table.header)} and no edges; "
        "give the table of edges instead, and any weights here with --weights-file. "
        f"If it has positions, add --radius, and {s.overrule()}"
    ) + (". A name with a space in it needs double quotes" if table.separator == " " else "")


def _lists(s: _Sample) -> str | None:
    """Nodes beyond the second cell belong to an adjacency list, or to names with spaces."""
    table, rest = s.table, s.rest()
    recurs = any(not is_number(cell) for cell in rest.intersection(s.first + s.second))
    advice = (
        "if each line is an adjacency list, a node and its neighbours, add --format adjlist"
    )
    if table.separator == " " and (recurs or (table.had_attributes and rest)):
        return (
            f"{s.shown} may have names with a space in them; put double quotes around those, "
            f"or a comma between the nodes. Or, {advice}; and {s.overrule()}"
        )
    if not s.is_unique() or table.had_attributes:
        return None
    packed = [] if rest else [c for row in unpacked(s.rows) if len(row) > 2 for c in row[1:]]
    if (recurs and not s.is_apart()) or 2 * sum(map(set(s.first).__contains__, packed)) > len(
        packed
    ):
        return f"the lines name more than two nodes; {advice}; and {s.overrule()}"
    if rest and not table.header and is_closed(table.rows):
        table.source.notes.append(advice)
    return None


def _oblong(s: _Sample) -> str | None:
    entries = {cell.removesuffix(".0") for row in s.rows[1:] for cell in row[1:]}
    width = max(map(len, s.rows))
    is_binary = entries == {"0", "1"} and len(set(s.second[not s.table.header :])) > 1
    is_mirrored = (
        len(set(s.table.header).intersection(row[0] for row in s.table.rows[:_SAMPLE])) > 2
    )
    if (is_mirrored and not s.table.counts_rows(0)) or (
        is_binary and min(len(s.rows) + s.start, width + s.start) > 3
    ):
        return (
            "this looks like an adjacency matrix, but that must be square, with the same names "
            f"above and beside it; {s.overrule()}"
        )
    return None
