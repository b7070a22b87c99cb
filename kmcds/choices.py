"""What the options may be. This module imports nothing, so that `--help` need not wait."""

PUBLISHED = ("general", "unit-disk")
METHODS = ("auto", *PUBLISHED, "exact")

FORMATS = (  # each has its reader in `kmcds.io.formats`
    *("edges", "counted", "adjlist", "matrix", "points", "gexf", "kml", "gpx"),
    *("sndlib", "graphml", "json", "d3", "geojson", "mtx", "dot", "gml", "pajek"),
    *("tsplib", "matpower", "dimacs", "pace", "metis", "graph6", "sparse6", "tgf"),
)
ANSWER_FORMATS = ("json", "csv", "graphml", "geojson", "sol", "list")
ROLES = ("id", "x", "y", "z", "lat", "lon", "source", "target")
DECIMAL_MARKS = {"point": ".", "comma": ","}


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 100
