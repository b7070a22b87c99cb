"""What a table holds, if no sign declares a format: points, edges, adjacency, or no graph."""

import re
from dataclasses import replace
from itertools import chain

from kmcds.errors import InputError
from kmcds.io.adjacency import as_lists, as_matrix, is_closed, listings, read_adjacency_list
from kmcds.io.draft import Draft, Source
from kmcds.io.edge_lists import edges_in, named_ends, plain_ends, read_edge_list
from kmcds.io.points import Points, check_rows, read_points
from kmcds.io.positions import has_axes, names_positions, wkt_rows
from kmcds.io.table import Table, find_columns
from kmcds.io.values import is_number, quoted

_SAMPLE = 2000  # rows that are enough to show a pattern
_MOMENT = re.compile(
    r"\[?(\d{4}[-/]\d\d[-/]\d\d([T ][\d:].*)?|[012]?\d:[0-5]\d:[0-5]\d\b[.,\d]*)\]?"
)
_RELATION = re.compile(r"pp|pd|pr|rc|cr|gl|pm|mp|interacts.*|[-<=>]+")
_NEIGHBOUR = re.compile(r"neighbo|parent|peer|next|friend|link|adjacen", re.I)
_PROPERTY = re.compile(r"label|weight|cost|price|degree|type|length|distance", re.I)
_FIRST_TWO = "if the first two columns are edges after all, add --columns source=1,target=2"


def read_table(source: Source) -> Draft | Points:
    """Decide by what all the rows look like, and name a table that holds no graph."""
    if source.radius is not None or set(source.columns) & {"x", "lat"}:
        return read_points(source)
    start = source.text[:20_000].rpartition("\n")[0] if len(source.text) > 20_000 else ""
    if start and start.count('"') % 2 == 0 and not source.columns:
        # A vast table of points is refused before it is split into cells.
        head = Table(replace(source, text=start, notes=[]))
        if not head.find_header(lambda c: "source" in c) and head.find_header(has_axes):
            check_rows(source)
    if source.columns:
        return read_edge_list(source)
    if wkt_rows(start or source.text):
        return read_points(source)
    if (rows := listings(source.text)) and _are_lists(source, rows):
        return read_adjacency_list(source)
    table = Table(source)
    if draft := as_matrix(table):
        return draft
    if ends := named_ends(table):
        return edges_in(table, *ends, is_named=True)
    if names_positions(table):
        return read_points(source)
    a, b = plain_ends(table)
    if a == 0 and (draft := as_lists(table)):
        return draft
    if fault := _why_no_edges(table, a, b):
        raise InputError(fault)
    return edges_in(table, a, b)


def _are_lists(source: Source, rows: list[list[str]]) -> bool:
    """Lines such as "a: b c" are also how settings and logs are written."""
    heads, listed = {row[0] for row in rows}, set(chain.from_iterable(r[1:] for r in rows))
    if not re.search(r":(\s|$)|\s-+>\s", source.text[:1000]):  # "h1:eth0" may be a name
        return bool(listed) and (is_closed(rows) or all(map(is_number, heads | listed)))
    if 2 * len(heads & listed) >= min(len(heads), len(listed)) > 0:
        return True
    raise InputError(
        f"lines such as that of {quoted(rows[0][0])} look like settings or a log, not a graph; "
        "if each is an adjacency list, a node and its neighbours, add --format adjlist"
    )


def _why_no_edges(table: Table, a: int, b: int) -> str | None:
    """What else the table is, if columns a and b, which no header vouches for, are no edges."""
    rows = [row for row in table.rows[:_SAMPLE] if len(row) > b]
    if not rows:
        is_list = len(table.rows) > 1 and "id" in find_columns(
            table.header or table.rows[0], {}
        )
        return (
            "this is a table of nodes, with no edges; give those instead" if is_list else None
        )
    shown, width = table.show(table.rows.index(rows[0])), max(map(len, rows))
    first, second = [row[a] for row in rows], [row[b] for row in rows]
    third = [row[b + 1] for row in rows if len(row) > b + 1]
    rest = set(chain.from_iterable(row[b + 1 :] for row in rows))
    words = {cell for cell in rest if cell and not is_number(cell)}
    is_spaced, is_unique = table.separator == " ", len(set(first)) == len(first)
    is_apart = set(first).isdisjoint(second)

    if fault := _header_of_no_edges(table, a, first, second):
        return fault
    if is_apart and len(third) == len(rows) and rest.isdisjoint(second):
        is_chained = not rest.isdisjoint(first) and len(set(second)) <= min(10, len(rows) / 2)
        if all(map(_RELATION.fullmatch, second)) or (is_chained and not is_number(second[0])):
            advice = "export it from Cytoscape as GraphML"
            if table.widths() <= {1, b + 2}:
                advice = f"add --columns source={a + 1},target={b + 2}"
            return f"{shown} has a relation between its nodes, as in SIF; {advice}"
    if width > 2 and any(all(map(_MOMENT.fullmatch, cells)) for cells in (first, second)):
        return (
            f"{shown} starts with a date or a time, as in a log; if two columns hold the ends "
            "of edges, give their numbers with, for instance, --columns source=2,target=3"
        )
    texts = rows if is_spaced else [" ".join(row[: b + 1]).split() for row in rows]
    is_wordy = all(sum(word.isalpha() for word in text) > 2 for text in texts[:3])
    ends_sentence = any(re.search(r"[a-z]{2}[.!?]$", text[-1]) for text in texts if text)
    if is_apart and is_wordy and (ends_sentence or (is_spaced and len(rows) == 1 < width - 2)):
        return f"{shown} looks like prose, not a graph; {_FIRST_TWO}"
    is_recurring = not words.isdisjoint(first + second)
    if is_spaced and (is_recurring or (table.had_attributes and width > 2)):
        return (
            f"{shown} may have names with a space in them; put double quotes around those, or "
            "a comma between the nodes. If each line is an adjacency list, add --format "
            f"adjlist; and {_FIRST_TWO}"
        )
    if is_unique and is_recurring and not is_apart and len(table.widths()) == 1:
        return f"{shown} may be an adjacency list: if so, add --format adjlist; {_FIRST_TWO}"
    entries = {cell.removesuffix(".0") for row in rows[1:] for cell in row[1:]}
    if len(rows) > 3 and width > 3 and entries == {"0", "1"} and len(set(second[1:])) > 1:
        return (
            f"this is a matrix of {len(table.rows):,} rows and {width:,} columns, "
            "and an adjacency matrix must be square, with the same names above and beside it"
        )
    if len(third) == len(rows) > 1 and is_unique and not table.header:
        return _doubt_first_column(table, shown, first, second, third)
    return None


def _header_of_no_edges(
    table: Table, a: int, first: list[str], second: list[str]
) -> str | None:
    names = table.header[a : a + 2]
    columns = find_columns(table.header, {})
    is_apart = set(first).isdisjoint(v for u, v in zip(first, second) if u != v)
    if len(names) < 2 or not (is_apart or _PROPERTY.fullmatch(names[1])):
        return None
    for has, lacks in ("target", "source"), ("source", "target"):
        if has in columns:
            return (
                f"the header has {table.name(columns[has])}, but no {lacks}; add that column, "
                f"or name it with --columns {lacks}=NAME"
            )
    is_named = (
        "id" in columns or _PROPERTY.fullmatch(names[1]) or re.search("(?i)id$", names[0])
    )
    if len(set(first)) == len(first) and is_named and not _NEIGHBOUR.search(names[1]):
        return (
            f"this is a table of nodes, with the columns {quoted(table.header)} and no edges; "
            "give the table of edges instead, and any weights here with --weights-file. "
            "If it has positions, add --radius, and if it does list edges, "
            f"--columns source={names[0]},target={names[1]}"
        )
    return None


def _doubt_first_column(
    table: Table, shown: str, first: list[str], second: list[str], third: list[str]
) -> str | None:
    """A first column that differs in every row may name the edges, and not their ends."""
    is_index, is_chained = table.counts_rows(0), not set(second).isdisjoint(third)
    is_apart = set(first).isdisjoint(second + third)
    kinds = [all(map(is_number, column)) for column in (first, second, third)]
    doubt = "if the first column only names the rows, add --columns source=2,target=3"
    is_whole = not any("." in cell.removesuffix(".0") for cell in second + third)
    if is_apart and kinds[0] != kinds[1] == kinds[2] and (is_index or is_chained) and is_whole:
        return (
            f"{shown} is no edge: {doubt}; if the rows are points, add --radius; {_FIRST_TWO}"
        )
    if kinds[1] == kinds[2] and is_whole and (is_index or (is_apart and is_chained)):
        table.source.notes.append(f"{doubt}, and if it is an adjacency list, --format adjlist")
    elif is_closed(table.rows):
        table.source.notes.append("if each line is an adjacency list, add --format adjlist")
    return None
