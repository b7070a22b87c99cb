"""Node weights from a second file."""

from collections.abc import Hashable

import networkx as nx

from kmcds.errors import InputError
from kmcds.io.columns import find_column, find_columns, is_index_name
from kmcds.io.documents import parse_json
from kmcds.io.draft import Source
from kmcds.io.table import Table
from kmcds.io.values import Finder, as_label, is_number, quoted, to_weight

_Entry = tuple[str, str, float]  # a place in the file, a node's name and its weight


def read_weights(source: Source, G: nx.Graph) -> dict[Hashable, float]:
    """A weight for every node of G, from a table or a JSON object.

    With `all_columns`, the other columns of a table become attributes of G's nodes.
    """
    is_json = source.text.lstrip().startswith("{")
    entries, others = (_json_entries(source), {}) if is_json else _table_entries(source, G)
    find, weights = Finder(G, G.graph.get("unplaced", ())), {}
    for i, (place, name, weight) in enumerate(entries):
        if (node := find(as_label(name), place)) not in G:
            continue
        G.nodes[node].update((column, cells[i]) for column, cells in others.items())
        if node in weights:
            raise InputError(f"{place}: node {quoted(node)} has a weight already")
        weights[node] = weight
    if missing := [node for node in G if node not in weights]:
        raise InputError(
            f"no weight for {len(missing):,} of the {len(G):,} nodes: {quoted(missing)[1:-1]}"
        )
    return weights


def _json_entries(source: Source) -> list[_Entry]:
    return [
        (f"entry {i}", name, to_weight(str(value), f"the weight of node {quoted(name)}"))
        for i, (name, value) in enumerate(parse_json(source.text).items(), 1)
    ]


def _table_entries(source: Source, G: nx.Graph) -> tuple[list[_Entry], dict[str, list[str]]]:
    table = Table(source)
    first = table.rows[0] if len(table.rows) > 1 else []
    # pandas heads nameless columns with their numbers, and an index with nothing.
    is_default = first == ["0", "1"] and len(table.rows) == len(G) + 1
    if is_default or (first and not first[0] and table.rows[1][0]):
        table.take_header(0)
    # The header is the last row above the first one that holds a number.
    top = next((i for i, row in enumerate(table.rows) if any(map(is_number, row[1:]))), 0)
    if not table.header and not table.find_header(lambda c: "weight" in c) and top:
        table.take_header(top - 1)
    table.skip_totals()
    if not table.rows:
        raise InputError("the file holds no weights")
    table.check_widths()
    names = table.header or [""] * len(table.rows[0])
    columns = find_columns(names, {})
    start = int(len(names) > 2 and any(names) and is_index_name(names[0]))
    if isinstance(source.weight, bool):
        rest = [i for i in range(start, len(names)) if i != columns.get("id", start)]
        weight = columns.get("weight", rest[0] if len(rest) == 1 else None)
    else:
        weight = find_column(names, source.weight)
    if weight is None or len(names) < 2:
        raise InputError(
            f"{table.show(0)} should hold a node and its weight; "
            "if there are more columns, choose one with --weight"
        )
    # An index names the nodes, unless the column after it does.
    is_second = weight == 0 or (
        start
        and weight > 1
        and all(as_label(c) in G or c in G for c in table.column(1))
        and len(set(table.column(1))) == len(table.rows)
    )
    at = columns.get("id", int(is_second))
    (values,) = table.numbers([weight], [to_weight])
    entries = list(zip(map(table.place, range(len(values))), table.column(at), values))
    return entries, table.other_columns([at, weight])
