"""From a file to a graph: check the request, recognise the format, call its reader."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import networkx as nx

from kmcds.choices import DECIMAL_MARKS, ROLES
from kmcds.core.graph import as_finite
from kmcds.errors import InputError
from kmcds.io.draft import Draft, Source
from kmcds.io.formats import READERS, read_any
from kmcds.io.text import FilePath, read_text, reading
from kmcds.io.weights import read_weights

FORMATS = READERS  # what `format` may be


def read_graph(
    path: FilePath,
    *,
    radius: float | None = None,
    format: str | None = None,
    columns: Mapping[str, str | int] | None = None,
    weight: str | int | bool = True,
    weights_file: FilePath | None = None,
    undirected: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    skip_unplaced: bool = False,
    all_columns: bool = False,
) -> nx.Graph:
    """Read a network from a file, recognising the format by its content.

    The graph is simple and undirected. Weights become the node attribute "weight", and
    positions "pos", with "latitude" and "longitude" where the file gives degrees. A node that
    is named by its label in Pajek, TGF, GEXF, yEd or Cytoscape keeps its id as "file_id".
    Anything merged, dropped or guessed is reported as a warning.

    Args:
        path: An edge list, an adjacency list or matrix, or a table of points, as text or as
            a workbook; a graph in DIMACS, PACE, METIS, Matrix Market, Pajek, graph6, sparse6,
            TGF, SNDlib, MATPOWER, DOT, GML, GraphML, GEXF or JSON; or points in GeoJSON, KML,
            GPX or TSPLIB. It may be gzipped.
        radius: For points, the range of a link; in metres for latitude and longitude.
        format: Overrules the recognition: "edges", "counted" (edges under a line `n m`),
            "adjlist", "matrix", "points", "dimacs", "pace", "metis", "mtx", "pajek", "graph6",
            "sparse6", "tgf", "sndlib", "matpower", "dot", "gml", "graphml", "gexf", "json",
            "d3" (JSON whose edges give positions in the list of nodes), "geojson", "kml",
            "gpx" or "tsplib".
        columns: The column, by name or by number from 1, for any of "id", "x", "y", "z",
            "lat", "lon", "source" and "target".
        weight: The column or node attribute that holds the weights. True takes one called
            "weight" or "cost" if there is one, and False reads no weights.
        weights_file: A second file, with a node and its weight on each line.
        undirected: Accept a directed graph, and let every link work both ways.
        encoding: The code page, where the file is neither UTF-8 nor marked.
        decimal: "point" or "comma", where the numbers leave the decimal mark in doubt.
        sheet: The sheet of a workbook, by name or by number from 1.
        skip_unplaced: Leave out the points that have no position. Their names are then in
            `G.graph["unplaced"]`.
        all_columns: Keep a table's other columns too, as node attributes that hold text.

    Raises:
        InputError: The file is missing, damaged, ambiguous, beyond the limits, or of a
            format that is not read. The message names command-line flags, which match the
            arguments here.
    """
    columns = {} if columns is None else columns
    _check_request(radius, format, columns, weight, decimal)
    if weights_file is not None and weight is False:
        raise InputError("a file of weights and --unweighted contradict each other")
    mark = DECIMAL_MARKS.get(decimal or "")
    with reading(path) as notes, _collector_paused():
        text = read_text(path, notes, encoding, sheet)
        own_weight = weight if weights_file is None else False
        source = Source(
            text,
            notes,
            radius,
            columns,
            own_weight,
            mark,
            undirected,
            skip_unplaced,
            all_columns,
        )
        try:
            found = READERS[format](source) if format else read_any(source)
        except RecursionError:
            raise InputError("its brackets are nested too deeply") from None
        if radius is not None and isinstance(found, Draft):
            raise InputError(
                "this file lists its own edges, so --radius does not apply; "
                "to link its nodes by distance, save their positions as a table"
            )
        if not isinstance(own_weight, bool) and not found.weight_source:
            raise InputError(f"there is no {weight!r} for the nodes here; use --weights-file")
        G = found.graph(source)
    if weights_file is not None:
        with reading(weights_file) as notes:
            text = read_text(weights_file, notes, encoding)
            weights = read_weights(
                Source(text, notes, weight=weight, decimal=mark, all_columns=all_columns), G
            )
        nx.set_node_attributes(G, weights, "weight")
        G.graph["weight_source"] = Path(weights_file).name
    return G


def _check_request(
    radius: object, format: object, columns: object, weight: object, decimal: object
) -> None:
    if radius is not None and not (as_finite(radius) or 0) > 0:
        raise InputError(f"the radius must be a positive number, got {radius!r}")
    if format not in (None, *FORMATS):
        raise InputError(f"the format must be one of {', '.join(FORMATS)}; got {format!r}")
    if decimal not in (None, *DECIMAL_MARKS):
        raise InputError(f"decimal must be 'point' or 'comma', got {decimal!r}")
    if not isinstance(weight, str | int) or weight == "":
        raise InputError(f"weight must name a column, or be True or False; got {weight!r}")
    if not isinstance(columns, Mapping):
        raise InputError(f"columns must be a mapping such as {{'x': 'east'}}, got {columns!r}")
    for role, choice in columns.items():
        if role not in ROLES:
            raise InputError(f"a column can be one of {', '.join(ROLES)}; got {role!r}")
        if not isinstance(choice, str) and not (isinstance(choice, int) and choice >= 1):
            raise InputError(f"give column {role} by name or by number from 1, got {choice!r}")
    if len(set(columns.values())) < len(columns):
        raise InputError(f"one column cannot serve twice: {dict(columns)}")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Millions of new rows set off the cycle collector again and again, to no purpose."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
