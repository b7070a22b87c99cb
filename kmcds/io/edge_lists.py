"""Edge lists: two nodes a line, under an optional header or a line of counts."""

import re
import unicodedata
from collections.abc import Hashable
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kmcds.errors import InputError
from kmcds.io.draft import Draft, Source, numbered_nodes
from kmcds.io.headers import is_fraction, named_ends, plain_ends
from kmcds.io.table import Table
from kmcds.io.values import is_count, is_gap, is_number, labels_by_text, quoted

_DIRECTED = re.compile(r"#\s*directed\b|%\s*asym\b", re.I)  # as SNAP and KONECT say it
_IDLE_ZEROS = re.compile(r"^0+(?=\d+$)|\.0*$")
_BIPARTITE = re.compile(r"%\s*bip\b")


def read_edge_list(source: Source, counts: bool | None = None) -> Draft:
    """Read edges. `counts` says whether the first line is `n m`; None finds out."""
    table = Table(source)
    if ends := named_ends(table):
        return edges_in(table, *ends, counts, is_named=True)
    return edges_in(table, *plain_ends(table, is_told=counts is not None), counts)


def edges_in(
    table: Table, a: int, b: int, counts: bool | None = None, is_named: bool = False
) -> Draft:
    """The edges between columns a and b. `is_named` if a header or the user chose them."""
    source = table.source
    if any(map(_BIPARTITE.match, table.comments.values())):
        raise InputError(
            "the two sides of this bipartite graph share node numbers; renumber one"
        )
    if not table.rows:
        raise InputError("the file holds no edges")
    table.skip_totals()
    if counts is None:
        counts = not (is_named and table.header) and _starts_with_counts(table)
    if counts:
        if len(table.rows[0]) != 2 or not all(map(is_count, table.rows[0])):
            raise InputError(f"{table.show(0)} should give the numbers of nodes and edges")
        line, (n, m) = table.lines.pop(0), map(int, table.rows.pop(0))
    _check_shape(table, a, b, is_named)

    tails, heads = table.column(a), table.column(b)
    if "" in tails:
        raise InputError(f"{table.show(tails.index(''))} has no node in {table.name(a)}")
    is_edge = np.fromiter(map(bool, heads), np.bool_, len(heads))
    if not is_edge.all():
        _check_lone_nodes(table, tails, heads)
    texts, codes = _distinct(list(chain.from_iterable(zip(tails, heads))))
    labels = labels_by_text(filter(None, texts))
    _check_no_lists(table, labels, a)
    _note_odd_labels(source, labels)
    nodes: dict[Hashable, dict[str, Any]] = {label: {} for label in labels.values()}
    if counts:
        found = int(is_edge.sum())
        nodes = _announced_nodes(nodes, n, found, line)
        if found != m:
            source.notes.append(f"line {line} announces {m:,} edges, and {found:,} follow")
    position = {node: i for i, node in enumerate(nodes)}
    position_of_text = np.array([position[labels[text]] if text else -1 for text in texts], int)
    edges = position_of_text[codes].reshape(-1, 2)[is_edge]
    directed = any(map(_DIRECTED.match, table.comments.values()))
    return Draft(nodes, arcs=edges) if directed else Draft(nodes, edges)


def _distinct(cells: list[str]) -> tuple[list[str], NDArray[np.intp]]:
    """The distinct texts in order of appearance, and for each cell the position of its own.

    A dictionary would miss the cache at each of millions of cells. Sorting hashes does not.
    """
    texts = np.array(cells, object)
    for keys in np.fromiter(map(hash, cells), np.int64, len(cells)), texts:
        distinct, codes = np.unique(keys, return_inverse=True)
        firsts = np.full(len(distinct), len(cells))
        np.minimum.at(firsts, codes, np.arange(len(cells)))
        if (texts[firsts][codes] == texts).all():  # no two texts share a hash
            break
    order = np.argsort(firsts)
    return texts[firsts[order]].tolist(), np.argsort(order)[codes]


def _starts_with_counts(table: Table) -> bool:
    """Is the first line `n m`? It looks just like an edge, so the rest must bear it out."""
    first, rest = table.rows[0], table.rows[1:]
    if len(first) != 2 or not all(map(is_count, first)) or not rest or table.starts_with_edge():
        return False
    n, m = map(int, first)
    if m != len(rest) and any(is_count(row[0]) and int(row[0]) > n for row in rest[:1000]):
        return False
    labels = set(chain.from_iterable(row[:2] for row in rest))
    if len(labels) > n:
        return False
    top = max(map(int, labels)) if all(map(is_count, labels)) else None
    if len(labels) < n and (top is None or top > n):
        return False
    edges = [row for row in rest if len(row) > 1]
    if m == len(edges) or m == len({frozenset(row[:2]) for row in edges}):
        is_out_of_range = top is not None and top + ("0" in labels) > n
        if is_out_of_range or (m < n and first[1] in labels):
            table.source.notes.append(
                f"{table.show(0)} is read as the numbers of nodes and edges; "
                "if it is an edge, add --format edges"
            )
        return True
    doubt = f"{table.show(0)} could count the nodes and edges, but {len(edges):,} edges follow"
    if top is None or (max(n, m) > top + 1 and 2 * len(labels) > top):
        raise InputError(
            f"{doubt}; add --format counted if it does, or --format edges if it is an edge"
        )
    if m >= n - 1 and len(edges) > 2:
        table.source.notes.append(
            f"{doubt}; it is read as an edge (--format counted overrules)"
        )
    return False


def _announced_nodes(
    seen: dict[Hashable, Any], n: int, m: int, line: int
) -> dict[Hashable, Any]:
    nodes = numbered_nodes(n, m + len(seen) // 2, line, first=0 if 0 in seen else 1)
    if seen.keys() <= nodes.keys():
        return nodes
    if len(seen) != n:
        stranger = next(node for node in seen if node not in nodes)
        raise InputError(
            f"line {line} announces {n:,} nodes, but there is a node {quoted(stranger)}; "
            "if that line is an edge, add --format edges"
        )
    return seen


def _check_shape(table: Table, a: int, b: int, is_named: bool) -> None:
    """Refuse what would lose edges, or invent nodes, if columns a and b were edges."""
    rows = table.rows
    if table.header:
        for i, row in enumerate(rows):
            if len(row) > len(table.header):
                raise InputError(
                    f"{table.show(i)} has more cells than the header; name every column, "
                    "or add --format adjlist if each line lists a node's neighbours"
                )
    if is_named or not (widths := table.widths() - {1}):
        return
    if len(widths) > 1 and not table.header:
        usual = next(len(row) for row in rows if len(row) > 1)
        i = next(i for i, row in enumerate(rows) if len(row) not in (1, usual))
        raise InputError(
            f"{table.show(i)} has {len(rows[i])} cells, and the lines above have {usual}, "
            "so this is no edge list. Add --columns source=1,target=2 to ignore the rest, or "
            "--format adjlist if it is an adjacency list, with a node and then its neighbours "
            "(--format metis if the neighbours stand alone, under a line of counts). "
            "A name with a space or the separator in it needs double quotes"
        )
    width = max(widths)
    if width == len(rows) > 2 and set(chain.from_iterable(rows)) <= {"0", "1"}:
        raise InputError("this is an adjacency matrix; read it with --format matrix")
    for i, row in enumerate(rows[:200]):
        if any(map(is_fraction, row[a : b + 1])):
            raise InputError(
                f"{table.show(i)} looks like a point; give the range of a link with --radius, "
                f"or add --columns source={a + 1},target={b + 1} if it is an edge"
            )
    if width > b + 1:
        which = f"{table.name(a)} and {table.name(b)}" if a else "the first two columns"
        other = "--columns chooses others. If the rows are points, add --radius"
        if table.separator == " " and not is_number(rows[0][0]):
            other += ", and if names have a space in them, put them in double quotes"
        elif 0 <= len(rows) - width + 1 <= 2 and not rows[-1][-1].strip("0.,e+"):
            other += ", and if this is an adjacency matrix, --format matrix"
        table.source.notes.append(f"read {which} as edges and ignored the rest; {other}")


def _check_lone_nodes(table: Table, tails: list[str], heads: list[str]) -> None:
    """A line with one node adds that node, unless it is plainly a damaged edge."""
    linked = set(chain.from_iterable((u, v) for u, v in zip(tails, heads) if v))
    lone = [i for i, head in enumerate(heads) if not head]
    for i in lone:
        parts = re.split(r"\s*(?:--|->|[-\s,;|:])\s*", tails[i])
        if tails[i] not in linked and len(parts) > 1 and set(parts[:2]) <= linked:
            raise InputError(f"{table.show(i)} has another separator than the other lines")
    if not linked and len(lone) > 1:
        raise InputError(
            f"no line holds an edge, {table.show(0)} for one; "
            "put a space, tab, comma or semicolon between the two nodes, "
            "or name their separator in a first line such as sep=#"
        )
    more = f", as do {len(lone) - 1:,} more" if len(lone) > 1 else ""
    table.source.notes.append(f"{table.show(lone[0])} holds a node and no edge{more}")


def _check_no_lists(table: Table, labels: dict[str, Hashable], a: int) -> None:
    """A cell such as "b, c", beside the nodes b and c, lists neighbours."""
    split = (
        (text, [part.strip(" []{}'\"") for part in re.split("[,;|]", text)])
        for text, label in islice(labels.items(), 5000)
        if isinstance(label, str)
    )
    lists = [
        text for text, parts in split if len(parts) > 1 and set(parts[:2]) <= labels.keys()
    ]
    if len(lists) > 1 and set(lists).isdisjoint(table.column(a)):
        raise InputError(
            f"the cell {quoted(lists[0])} names several nodes; if each line is an adjacency "
            "list, keep only the node and its neighbours, and add --format adjlist"
        )


def _note_odd_labels(source: Source, labels: dict[str, Hashable]) -> None:
    """A gap in a column, or "Paris" beside "paris", makes a node that was seldom meant."""
    texts = [label for label in labels.values() if isinstance(label, str)]
    if not texts:
        return
    if 3 * len(texts) < len(labels):
        source.notes.append(f"{quoted(texts[0])} is read as a node, though most are numbers")
    elif gap := next(filter(is_gap, texts), None):
        source.notes.append(f"{quoted(gap)} is read as a node, though it looks like a gap")
    first: dict[str, Hashable] = {}
    for text, label in labels.items():
        look = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
        twin = first.setdefault(_IDLE_ZEROS.sub("", look), label)
        if twin != label:
            source.notes.append(f"{quoted(twin)} and {quoted(label)} are read as two nodes")
            return
