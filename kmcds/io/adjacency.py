"""Adjacency lists and adjacency matrices: how they show themselves, and their readers."""

import re
from collections.abc import Hashable, Sequence
from itertools import chain

import numpy as np

from kmcds.core.graph import Floats
from kmcds.errors import InputError
from kmcds.io.columns import is_index_name
from kmcds.io.draft import Draft, Source, check_size
from kmcds.io.headers import take_known_header
from kmcds.io.separators import is_comment
from kmcds.io.table import Table
from kmcds.io.values import (
    decimal_mark,
    is_count,
    is_gap,
    is_number,
    labels_by_text,
    quoted,
    to_number,
)
from kmcds.words import counted

Rows = list[list[str]]

# "a: b c", "a: [b, c]", "a [b, c]" and "a -> b, c".
_LISTING = re.compile(r"((?:[^:,;{\t]|(?<=\w):(?=\w.*:\s))+?)(?::|\s-+>| (?=\[[^\[]*\]$))(.*)")
_ENTRIES = {"true": 1.0, "false": 0.0, "inf": 0.0, "x": 1.0}


def read_adjacency_list(source: Source) -> Draft:
    """Each line holds a node and then its neighbours."""
    if rows := listings(source.text):
        return _from_lists(rows)
    table = Table(source)
    take_known_header(table)
    return _from_lists(_joined(table.rows) or unpacked(table.rows))


def read_adjacency_matrix(source: Source) -> Draft:
    table = Table(source)
    if draft := as_matrix(table, is_told=True):
        return draft
    check_size(len(table.rows))
    raise InputError(
        f"an adjacency matrix is square and holds numbers, but this has {len(table.rows):,} "
        f"rows of up to {max(map(len, table.rows)):,} cells, from {table.show(0)}"
    )


def listings(text: str) -> Rows | None:
    """The rows of a text in which every line is "node: neighbours"."""
    rows = []
    for line in (match[0].strip() for match in re.finditer(r"[^\n]+", text)):
        if line and not is_comment(line, " "):
            if not (listing := len(line.partition(":")[0]) < 200 and _LISTING.fullmatch(line)):
                return None
            rows.append([listing[1].strip(" \t\"'"), listing[2]])
    return unpacked(rows)


def is_closed(rows: Rows) -> bool:
    """Has every node that is listed exactly one line of its own?"""
    heads = {row[0] for row in rows}
    return len(heads) == len(rows) and all(heads.issuperset(filter(None, r)) for r in rows)


def as_lists(table: Table) -> Draft | None:
    """The graph, if the rows are adjacency lists and could hardly be anything else."""
    rows, widths = table.rows, table.widths()
    is_signed = is_from_networkx(table)
    is_multiline = is_signed or (table.had_attributes and not table.starts_with_edge())
    if is_multiline and (joined := _joined(rows)):
        return _from_lists(joined)
    if is_signed and (_has_comma_in_name(table) or not is_closed(rows)):
        raise InputError(
            "networkx wrote this adjacency list, but not every node has one line of its own, "
            "as when names have a space or a comma in them; write it with delimiter='\\t', "
            "or add --format adjlist to read it as it is"
        )
    start = rows[:5000]  # enough to dismiss a long edge list
    if table.had_attributes or len({row[0] for row in start}) < len(start):
        return None
    if widths <= {1, 2} and not is_signed and unpacked(start) != start:
        rows = unpacked(rows)
        widths = set(map(len, rows))
    if (widths <= {1, 2} and not is_signed) or not is_closed(rows):
        return None
    if not is_signed:
        # Weights are numbers too, and may by chance all be the numbers of nodes.
        if len(widths - {1}) == 1 and all(is_number(row[-1]) for row in rows):
            arcs = {(row[0], cell) for row in rows for cell in row[1:]}
            is_plain = all(len(set(row)) == len(row) for row in rows)
            if not (is_plain and (1 in widths or all((v, u) in arcs for u, v in arcs))):
                return None
        if len(rows[0]) == 1 and not table.occur_below(rows[0]):
            table.source.notes.append(f"{table.show(0)} is read as a node with no edge")
        table.source.notes.append(
            "read each line as an adjacency list, a node and its neighbours; "
            "if only the first two cells are an edge, add --columns source=1,target=2"
        )
    return _from_lists(rows)


def _has_comma_in_name(table: Table) -> bool:
    return table.separator in ", " and bool(re.search(r"(?m)^[^#\n]*, ", table.source.text))


def is_from_networkx(table: Table) -> bool:
    """networkx writes the time above its adjacency lists, and above nothing else."""
    return any(line.startswith("# GMT ") for line in table.comments.values())


def unpacked(rows: Rows) -> Rows:
    """Rows whose second cell lists all the neighbours, with a cell for each instead."""
    if any(len(row) > 2 for row in rows):
        return rows
    heads = {row[0] for row in rows}

    def parts(cell: str) -> list[str]:
        if cell.strip() in heads:
            return [cell.strip()]
        split = re.split(r"[,;|]" if re.search(r"[,;|]", cell) else r"\s", cell.strip(" []{}"))
        return [name for part in split if (name := part.strip(" \t\"'"))]

    return [row[:1] + parts(row[1]) if len(row) > 1 else row for row in rows]


def _joined(rows: Rows) -> Rows | None:
    """networkx's multiline form: a node and its degree, and then a line for each neighbour."""
    lists, i = [], 0
    while i < len(rows):
        if len(rows[i]) != 2 or not is_count(rows[i][1]):
            return None
        below = rows[i + 1 : i + 1 + int(rows[i][1])]
        if len(below) != int(rows[i][1]) or any(len(row) != 1 for row in below):
            return None
        lists.append([rows[i][0], *chain.from_iterable(below)])
        i += 1 + len(below)
    return lists if is_closed(lists) else None


def _from_lists(rows: Rows) -> Draft:
    """An edge may be listed at either end, or at both."""
    if any(not row[0] for row in rows):
        raise InputError(
            f"{quoted(next(r for r in rows if not r[0]))} has no node to begin with"
        )
    labels = labels_by_text(filter(None, chain((row[0] for row in rows), *rows)))
    at = {label: i for i, label in enumerate(dict.fromkeys(labels.values()))}
    arcs = [(at[labels[row[0]]], at[labels[cell]]) for row in rows for cell in row[1:] if cell]
    listed = set(arcs)
    edges = [(u, v) for u, v in arcs if u <= v or (v, u) not in listed]
    return Draft({label: {} for label in at}, edges)


def as_matrix(table: Table, is_told: bool = False) -> Draft | None:
    """The graph, if the rows are a square matrix with or without names above and beside it."""
    if not table.rows or len(table.rows) > max(map(len, table.rows[:100])) + 5:
        return None
    if table.had_attributes or is_from_networkx(table):
        return None
    top = next((i for i, row in enumerate(table.rows) if len(row) > 1 or row[0] == "0"), 0)
    rows, lines = table.rows[top:], table.lines[top:]
    width = max(map(len, rows), default=0)
    for above, beside in (1, 1), (0, 0), (1, 0), (0, 1):
        n = len(rows) - above
        names = [row[0] for row in rows[above:]] if beside else rows[0] if above else []
        heading = rows[0][-n:] if above else []
        is_named = bool(above and beside) and sorted(heading) == sorted(names)
        has_corner = len(rows[0]) == n or is_index_name(rows[0][0])
        if n < 1 or width - beside != n or (above + beside and len(set(names)) < n):
            continue
        cells = [(row + [""] * width)[beside:width] for row in rows[above:]]
        is_ragged = any(len(row) < width for row in rows[above:]) and not (
            is_named and has_corner
        )
        if is_ragged or (values := _values(table, cells, lines[above:])) is None:
            continue
        if is_named:
            column = {name: j for j, name in enumerate(heading)}
            values = values[:, [column[name] for name in names]]
        is_default = [name.lstrip("VX") for name in heading] in (_count(0, n), _count(1, n))
        if above and beside and not (is_named or (has_corner and is_default)):
            continue
        if above and beside and not has_corner and is_number(rows[0][0]) and not is_default:
            continue  # the first row of any symmetric matrix is its first column
        is_headed = is_default or not any(map(is_number, heading))
        is_sure = is_named and not is_default and (has_corner or n > 2)
        if is_told or is_sure or _is_adjacency(values, is_headed, above == beside):
            table.skip_title(top)
            return _from_matrix(table, values, names, is_told)
    return None


def _count(first: int, n: int) -> list[str]:
    return [str(i) for i in range(first, first + n)]


def _values(table: Table, cells: Rows, lines: list[int]) -> Floats | None:
    texts = {cell: line for line, row in zip(lines, cells) for cell in row}
    try:
        placed = ((line, text) for text, line in texts.items())
        mark = table.source.decimal or decimal_mark(placed, table.separator)
        known = {text: 0.0 if is_gap(text) else _ENTRIES.get(text.lower()) for text in texts}
        value = {t: to_number(t, "", mark) if x is None else x for t, x in known.items()}
    except InputError:
        return None
    return np.array([[value[cell] for cell in row] for row in cells])


def _is_adjacency(values: Floats, is_headed: bool, is_square: bool) -> bool:
    """A short list of edges with their weights is square too, but has no such pattern."""
    n = len(values)
    is_hollow, is_symmetric = not values.diagonal().any(), (values == values.T).all()
    is_binary = np.isin(values, (0, 1)).all()
    if n < 3:
        return bool(is_hollow and is_symmetric and is_headed and values.any() and is_square)
    if is_binary or (is_hollow and (is_symmetric or n > 3)):
        return is_headed or is_square or bool(is_hollow)
    return bool(is_symmetric and n > 3)


def _from_matrix(table: Table, values: Floats, names: list[str], is_told: bool) -> Draft:
    notes, n = table.source.notes, len(values)
    labels: Sequence[Hashable] = range(n)
    if names:
        labels = list(dict.fromkeys(labels_by_text(names).values()))
        if len(labels) < n:
            raise InputError("two rows of the matrix name the same node")
    elif not is_told:
        notes.append("read as an adjacency matrix, with the nodes numbered from 0")
    if "" in labels:
        notes.append("a row of the matrix has no name, and is read as the node ''")
    links = values[~np.eye(n, dtype=bool)]
    if n > 2 and links.all() and len(np.unique(links)) > 1:
        notes.append(
            "every pair is linked, since only an entry of 0 is no edge; "
            "if the entries are distances, put 0 for the pairs that are out of range"
        )
    # Half a matrix is a common way to write an undirected graph, so this is no refusal.
    is_link = values != 0
    if len(one_way := np.argwhere(is_link & ~is_link.T)) and not table.source.undirected:
        u, v = (quoted(labels[i]) for i in one_way[0])
        notes.append(
            f"the matrix is directed, with no reverse to {counted(len(one_way), 'edge')}, as "
            f"from {u} to {v}; every link is read as working both ways (--undirected confirms)"
        )
    return Draft({label: {} for label in labels}, np.argwhere(np.triu(is_link | is_link.T)))
