"""Answers as GeoJSON (RFC 7946), for networks on the globe."""

import json
import math
from collections.abc import Hashable, Mapping
from typing import Any

import networkx as nx

from kmcds.core.graph import as_finite
from kmcds.io.saved import encode_label

_Place = tuple[float, float]  # longitude first
_Properties = dict[str, Any]


def places(G: nx.Graph) -> dict[Hashable, _Place]:
    """Where the nodes are that have a latitude and a longitude."""
    found = {}
    for node, data in G.nodes(data=True):
        lon, lat = as_finite(data.get("longitude")), as_finite(data.get("latitude"))
        if lon is not None and lat is not None and abs(lat) <= 90 and abs(lon) <= 360:
            found[node] = math.remainder(lon, 360), lat
    return found


def as_geojson(
    G: nx.Graph,
    nodes: Mapping[Hashable, _Properties],
    links: Mapping[tuple[Hashable, Hashable], _Properties],
    claims: _Properties,
) -> bytes:
    """A point for each node, then a line for each link. With no position, the shape is null."""
    place = places(G)
    features = []
    for v, marks in nodes.items():
        point = {"type": "Point", "coordinates": place[v]} if v in place else None
        features.append((point, {"node": encode_label(v)} | marks))
    for (u, v), marks in links.items():
        line = _line(place[u], place[v]) if u in place and v in place else None
        features.append((line, {"source": encode_label(u), "target": encode_label(v)} | marks))
    lines = ",\n".join(
        json.dumps({"type": "Feature", "geometry": geometry, "properties": properties})
        for geometry, properties in features
    )
    head = f'"type": "FeatureCollection", "kmcds": {json.dumps(claims)}'
    return f'{{{head}, "features": [\n{lines}\n]}}\n'.encode()


def _line(a: _Place, b: _Place) -> dict[str, Any]:
    """A link across the 180th meridian is cut there, or maps would draw it round the world."""
    if abs(a[0] - b[0]) <= 180:
        return {"type": "LineString", "coordinates": [a, b]}
    east, west = max(a, b), min(a, b)
    share = (180 - east[0]) / (360 - east[0] + west[0] or 1)
    lat = east[1] + share * (west[1] - east[1])
    return {"type": "MultiLineString", "coordinates": [[east, (180, lat)], [(-180, lat), west]]}
