"""What a table holds, if no sign declares a format: points, edges, adjacency, or no graph."""

import re
from dataclasses import replace
from itertools import chain

from kmcds.errors import InputError
from kmcds.io.adjacency import (
    as_lists,
    as_matrix,
    is_closed,
    is_from_networkx,
    listings,
    read_adjacency_list,
)
from kmcds.io.columns import has_axes
from kmcds.io.draft import Draft, Source
from kmcds.io.edge_lists import edges_in, read_edge_list
from kmcds.io.headers import NEEDS_RADIUS, look_like_ends, named_ends, plain_ends
from kmcds.io.lookalikes import check_edges
from kmcds.io.points import Points, check_rows, read_points
from kmcds.io.positions import names_positions, wkt_rows
from kmcds.io.table import Table
from kmcds.io.values import is_number, quoted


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
    if re.match(r"\s*(\([^()\n]+,[^()\n]+\),? *(\n|\Z)){2}", source.text[:1000]):
        raise InputError(
            "each line is in brackets, as Python prints a pair; remove those and any single "
            "quotes if the lines are edges, or add --radius if they are points"
        )
    table = Table(source)
    if draft := as_lists(table) if is_from_networkx(table) else as_matrix(table):
        return draft
    if ends := named_ends(table):
        return edges_in(table, *ends, is_named=True)
    if names_positions(table) and not look_like_ends(table.column(0), table.column(1)):
        raise InputError(NEEDS_RADIUS)
    _note_commas_in_names(table)
    a, b = plain_ends(table)
    if a == 0 and (draft := as_lists(table)):
        return draft
    check_edges(table, a)
    return edges_in(table, a, b)


def _note_commas_in_names(table: Table) -> None:
    """In "Paris, TX Reno" above "Reno Elko", the comma is no separator."""
    if table.separator == "," and not re.search(r",\S", table.source.text[:100_000]):
        spaced = (
            i for i, row in enumerate(table.rows[:200]) if len(row) == 1 and " " in row[0]
        )
        if (i := next(spaced, None)) is not None:
            table.source.notes.append(
                f"commas are read as the separator, though {table.show(i)} has none; if spaces "
                "separate the nodes, put double quotes around names with a comma or a space"
            )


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
