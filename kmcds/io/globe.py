"""Points on the globe: the distances between them, and the graph that a radius makes."""

import math
from collections.abc import Hashable, Sequence

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from kmcds.core.graph import Floats
from kmcds.unit_disk.geometry import unit_disk_graph

EARTH_RADIUS = 6_371_008.8  # the mean, in metres


def unit_vectors(degrees: ArrayLike) -> Floats:
    """Rows of (latitude, longitude) as points on the sphere of radius 1."""
    lat, lon = np.radians(degrees).T
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def chord_of(metres: float) -> float:
    """How far apart the unit vectors of two points are, at this great-circle distance."""
    return 2 * math.sin(min(metres / EARTH_RADIUS, math.pi) / 2)


def metres_of(chord: float) -> float:
    return 2 * EARTH_RADIUS * math.asin(min(chord / 2, 1))


def graph_on_earth(labels: Sequence[Hashable], degrees: Floats, metres: float) -> nx.Graph:
    """Link by great-circle distance, which orders pairs just as the chord through the earth."""
    unit, chord = unit_vectors(degrees), EARTH_RADIUS * chord_of(metres)
    G = unit_disk_graph(dict(zip(labels, (EARTH_RADIUS * unit).tolist())), chord)
    G.graph["radius"] = metres
    for label, pos, (north, east) in zip(labels, _flatten(unit).tolist(), degrees.tolist()):
        G.nodes[label].update(pos=tuple(pos), latitude=north, longitude=east)
    return G


def _flatten(unit: Floats) -> Floats:
    """Metres east and north of the points' middle: the azimuthal equidistant map."""
    x, y, z = unit.mean(axis=0)
    lon, lat = math.atan2(y, x), math.atan2(z, math.hypot(x, y))
    up = np.array([math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)])
    east = np.array([-math.sin(lon), math.cos(lon), 0])
    across, along = unit @ east, unit @ np.cross(up, east)
    distance = EARTH_RADIUS * np.arctan2(np.hypot(across, along), unit @ up)
    bearing = np.arctan2(along, across)
    return np.column_stack([distance * np.cos(bearing), distance * np.sin(bearing)])
