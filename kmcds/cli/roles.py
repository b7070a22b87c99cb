"""What NODES means in `--require NODES` and `--forbid NODES`."""

import csv
import os
from collections.abc import Hashable, Iterable

import networkx as nx

from kmcds.errors import InputError
from kmcds.io.answers import read_answer
from kmcds.io.values import Finder, as_label, quoted, spelling

_YES, _NO = {"1", "true", "yes", "y", "x"}, {"0", "false", "no", "n", "", "none"}


def named_nodes(G: nx.Graph, flag: str, texts: Iterable[str]) -> frozenset[Hashable]:
    """The nodes that all the uses of this flag name."""
    return frozenset().union(*(_named(G, flag, text) for text in texts))


def _named(G: nx.Graph, flag: str, text: str) -> Iterable[Hashable]:
    """A node, `@FILE`, `COLUMN=VALUE`, a column of yes and no, or a list with commas."""
    attributes = dict.fromkeys(name for data in G.nodes.values() for name in data)
    columns = {_plain(name): name for name in attributes}
    name, equals, value = text.partition("=")
    column = columns.get(_plain(name))
    is_node = text in G or as_label(text) in G
    if is_node and column is not None:
        raise InputError(
            f"{flag}: {quoted(text)} is both a node and a column; write "
            f"{quoted(text + ',')} for the node, or {quoted(name + '=VALUE')} for the column"
        )
    if text.startswith("@") and not is_node:
        return read_answer(text[1:], G, usual="list").nodes
    if column is not None:
        cells = {v: _plain(cell) for v, cell in G.nodes(data=column, default="")}
        return _matching(cells, flag, column, value if equals else None)
    names = [text] if is_node else next(csv.reader([spelling(text)], skipinitialspace=True))
    find = Finder(G)
    try:
        if not any(names):
            raise InputError(f"{flag} names no node")
        return [find(as_label(name), flag) for name in names if name]
    except InputError as error:
        if os.path.isfile(text):
            raise InputError(f"{error}; for the nodes in that file, write @{text}") from None
        others = [name for name in columns.values() if name != "pos"]
        if len(names) == 1 and others:
            raise InputError(f"{error}, nor among the attributes {quoted(others)}") from None
        raise


def _matching(
    cells: dict[Hashable, str], flag: str, column: str, value: str | None
) -> list[Hashable]:
    values = sorted(set(cells.values()))
    if value is None and not set(values) <= _YES | _NO:
        raise InputError(
            f"{flag}: column {quoted(column)} holds {quoted(values)}, not just yes and no; "
            f"choose a value with {flag} {column}=VALUE"
        )
    wanted = _YES if value is None else {_plain(value)}
    if value is not None and wanted.isdisjoint(values):
        raise InputError(
            f"{flag}: no node has {quoted(value)} in column {quoted(column)}, "
            f"which holds {quoted(values)}"
        )
    return [v for v, cell in cells.items() if cell in wanted]


def _plain(value: Hashable) -> str:
    return spelling(value).casefold().removesuffix(".0")
