"""Unit-disk graphs: building one from points, recognising one, and thinning one out."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import networkx as nx
import numpy as np
from scipy.spatial import KDTree

from kmcds.core.connectivity import disjoint_paths
from kmcds.core.graph import Edge, Floats, Network, as_finite, check_integer
from kmcds.errors import InputError

TOLERANCE = 1e-9
MAX_EDGES = 50_000_000
_LARGEST_COORDINATE = 1e150  # squares of larger ones overflow


def unit_disk_graph(points: Iterable[Any] | Mapping[Hashable, Any], radius: float) -> nx.Graph:
    """Link every two points that are at most `radius` apart.

    `points` is a sequence or an array of coordinates, whose nodes are numbered from 0, or a
    mapping from labels to coordinates. Each node gets its point as the attribute "pos".
    A pair exactly at the radius is linked, and so that rounding cannot unlink it, so is a pair
    up to one part in 10⁹ farther apart. Coordinates over a million radii from the origin are
    rounded more coarsely, and the allowance grows with them, to one part in 10⁶ at most.

    >>> unit_disk_graph([(i * 0.1, 0) for i in range(11)], 0.1).number_of_edges()
    10
    """
    reach = as_finite(radius)
    if reach is None or reach <= 0 or isinstance(radius, bool):
        raise InputError(f"the radius must be a positive finite number, got {radius!r}")
    located = _read_points(points)
    labels = list(located)
    # A power of two rescales without rounding, and keeps the squares in range.
    mantissa, exponent = np.frexp(reach)
    with np.errstate(over="ignore"):
        pos = np.ldexp(np.array(list(located.values())), -exponent)
    if np.abs(pos).max() > _LARGEST_COORDINATE:
        raise InputError(f"the coordinates are too large beside a radius of {radius}")
    allowance = np.clip(1e-15 * np.abs(pos).max() / mantissa, TOLERANCE, 1e-6)
    tree, reach = KDTree(pos), mantissa * (1 + allowance)
    if has_more_pairs(tree, reach, MAX_EDGES):
        raise InputError(
            f"a radius of {radius} links more than {MAX_EDGES:,} pairs of points; "
            "is it in the same unit as the coordinates?"
        )
    pairs = tree.query_pairs(reach, output_type="ndarray")
    pairs = pairs[np.lexsort(pairs.T[::-1])]

    G = nx.Graph(radius=float(radius))
    G.add_nodes_from((label, {"pos": point}) for label, point in located.items())
    G.add_edges_from(zip(*(map(labels.__getitem__, ends.tolist()) for ends in pairs.T)))
    return G


def is_planar_unit_disk(net: Network) -> bool:
    """Do the positions lie in a plane, with every edge shorter than every non-edge?"""
    if net.pos is None or net.pos.shape[1] > 2:
        return False
    pos = np.ldexp(net.pos, -np.frexp(np.abs(net.pos).max(initial=0))[1])
    edges = net.edges
    longest = np.linalg.norm(pos[edges[:, 0]] - pos[edges[:, 1]], axis=1).max(initial=0)
    return not has_more_pairs(KDTree(pos), longest * (1 + 1e-14), len(edges))


def sparse_spanning_subgraph(net: Network, k: int) -> tuple[Network, list[Edge]]:
    """Theorem 4: in a k-connected unit-disk graph, one with no degree above 5k.

    Also returns the edges that went, in order.
    """
    k = check_integer("k", k, 1)
    if net.pos is None or net.pos.shape[1] != 2:
        raise InputError("thinning by length needs a position in the plane for every node")
    exact = [(Fraction(x), Fraction(y)) for x, y in net.pos.tolist()]

    def length(edge: Edge) -> tuple[Fraction, Fraction, int]:
        """The squared length, exactly, had each node v moved right by v times a tiny step."""
        u, v = edge
        dx, dy = exact[u][0] - exact[v][0], exact[u][1] - exact[v][1]
        return dx**2 + dy**2, dx * (u - v), (u - v) ** 2

    kept, dropped = {(u, v) for u, v in net.edges.tolist()}, []
    for u, v in sorted(sorted(kept), key=length, reverse=True):
        without = Network.from_edges(net.n, list(kept - {(u, v)}), net.weight)
        if len(disjoint_paths(without, u, v, k)) == k:
            kept.remove((u, v))
            dropped.append((u, v))
    thinned = Network.from_edges(net.n, list(kept), net.weight)
    return replace(thinned, labels=net.labels, pos=net.pos), dropped


def _read_points(points: Any) -> dict[Hashable, tuple[float, ...]]:
    if isinstance(points, np.ndarray):
        points = points.tolist()
    if not isinstance(points, Iterable) or isinstance(points, str | bytes):
        raise InputError(f"expected a collection of points, got {points!r}")
    located: dict[Hashable, tuple[float, ...]] = {}
    dimension = 0
    for label, point in points.items() if isinstance(points, Mapping) else enumerate(points):
        if label is None:
            raise InputError("None cannot be a point's label")
        try:
            values = [as_finite(x) for x in point]
        except TypeError:
            values = []
        coordinates = tuple(x for x in values if x is not None)
        if not values or len(coordinates) < len(values) or isinstance(point, Mapping | set):
            raise InputError(
                f"point {label!r} is {point!r}; coordinates must be finite numbers"
            )
        dimension = dimension or len(values)
        if len(values) != dimension:
            raise InputError(
                f"point {label!r} has {len(values)} coordinates, but the first has {dimension}"
            )
        located[label] = coordinates
    if not located:
        raise InputError("there are no points")
    return located


def has_more_pairs(tree: KDTree, reach: float, most: int) -> bool:
    """Are over `most` pairs within reach? Counts in growing batches, to say yes quickly."""
    points: Floats = tree.data
    if len(points) * (len(points) - 1) // 2 <= most:
        return False
    arcs, start = 0, 0
    while start < len(points) and arcs <= 2 * most:
        batch = points[start : 2 * start + 64]
        arcs += int(KDTree(batch).count_neighbors(tree, reach)) - len(batch)
        start += len(batch)
    return arcs > 2 * most
