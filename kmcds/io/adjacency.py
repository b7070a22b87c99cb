"""Adjacency lists and adjacency matrices."""

from kmcds.io.draft import Draft, Source
from kmcds.io.table import Table
from kmcds.io.values import labels_by_text, to_number


def read_adjacency_list(source: Source) -> Draft:
    rows = Table(source).rows
    labels = labels_by_text(cell for row in rows for cell in row)
    at = {label: i for i, label in enumerate(dict.fromkeys(labels.values()))}
    edges = [(at[labels[row[0]]], at[labels[cell]]) for row in rows for cell in row[1:]]
    return Draft({label: {} for label in at}, edges)


def read_adjacency_matrix(source: Source) -> Draft:
    rows = Table(source).rows
    arcs = [(u, v) for u, row in enumerate(rows) for v, x in enumerate(row) if to_number(x, "")]
    return Draft({v: {} for v in range(len(rows))}, arcs=arcs)
