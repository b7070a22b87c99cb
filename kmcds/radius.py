"""How far must the radios reach?"""

import math
from bisect import bisect_left
from collections.abc import Hashable, Iterable
from dataclasses import replace

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from kmcds.core.connectivity import find_cut
from kmcds.core.graph import Floats, Indices, Network, check_k_and_m
from kmcds.errors import Infeasible, InputError
from kmcds.io.globe import chord_of, metres_of, unit_vectors
from kmcds.practice.parts import parts_with_roles
from kmcds.unit_disk.geometry import MAX_EDGES, has_more_pairs


def smallest_radius(
    G: nx.Graph,
    k: int,
    m: int | None = None,
    *,
    required: Iterable[Hashable] = (),
    forbidden: Iterable[Hashable] = (),
) -> float:
    """The least radius at which G's points have a (k, m)-backbone. `m` defaults to `k`.

    G is a graph of points, as from `read_graph` or `unit_disk_graph`; its edges play no part.
    The radius is in the unit of the coordinates, or in metres for latitude and longitude.
    For m < k the search looks at every pair within the radius that m = k would need.

    Raises:
        InputError: Some node has no position, or those pairs are too many.
        Infeasible: No radius will do, because too few nodes may be chosen.

    >>> smallest_radius(kmcds.unit_disk_graph([(0, 0), (3, 0), (3, 4)], radius=1), k=2)
    5.0
    """
    k, m = check_k_and_m(k, m)
    net = Network.from_graph(G, weight=None).with_roles(required, forbidden)
    if net.pos is None:
        raise InputError('a radius needs a position "pos" for every node')
    relays = net.mask(net.allowed)
    if relays.sum() < (fewest := max(k + (k > 1), m * bool(net.forbidden))):
        raise Infeasible(
            f"no radius will do: k = {k}, m = {m} needs {fewest} nodes that may be chosen, "
            f"and there are {relays.sum()}"
        )
    sphere = _on_the_sphere(G)
    points = net.pos if sphere is None else sphere
    exponent = math.frexp(np.abs(points).max())[1]  # keeps the squares in range
    points = np.ldexp(points, -exponent)

    reach = _connecting_radius(points[relays], k)
    if net.forbidden:
        reach = max(reach, KDTree(points[relays]).query(points[~relays], [m])[0].max())
    if m < k and reach > 0:
        reach = _bisect(net, points, reach, k, m)
    reach = math.ldexp(reach, exponent)
    return reach if sphere is None else metres_of(reach)


def links_more_than(G: nx.Graph, radius: float, pairs: int) -> bool:
    """Would this radius link more than so many pairs of G's points?"""
    if (sphere := _on_the_sphere(G)) is not None:
        return has_more_pairs(KDTree(sphere), chord_of(radius), pairs)
    return has_more_pairs(KDTree([pos for _, pos in G.nodes(data="pos")]), radius, pairs)


def _on_the_sphere(G: nx.Graph) -> Floats | None:
    """The nodes as unit vectors, if G is a graph of points on the globe."""
    degrees = [(data.get("latitude"), data.get("longitude")) for data in G.nodes.values()]
    is_on_earth = "radius" in G.graph and all(isinstance(lat, float) for lat, _ in degrees)
    return unit_vectors(degrees) if is_on_earth else None


def _connecting_radius(points: Floats, k: int) -> float:
    """The least radius at which the points are k-connected.

    One stray point can call for a radius that links nearly all pairs, so only some are tried.
    While those leave a small cut, each side of it needs a link to another. The shortest such
    links are added, and the radius grows only as far as they force it to.
    """
    if (n := len(points)) == 1:
        return 0.0
    pairs, reach = _likely_links(points, k), KDTree(points).query(points, [k + 1])[0].max()
    lengths = _lengths(points, pairs)
    while True:
        net = Network.from_edges(n, pairs[lengths <= reach])
        if (cut := find_cut(net, k)) is None:
            return float(reach)
        rest = np.flatnonzero(~net.mask(cut))
        side = connected_components(net.matrix[rest][:, rest], directed=False)[1]
        added = rest[_shortest_ways_out(points[rest], side)].astype(np.int32)
        pairs, lengths = np.vstack([pairs, added]), np.append(lengths, _lengths(points, added))
        reach = max(reach, lengths[-len(added) :].max())


def _likely_links(points: Floats, k: int) -> Indices:
    """Links at every scale: to the nearest of all, of a random quarter, and so on."""
    order, size, pairs = np.random.default_rng(0).permutation(len(points)), len(points), []
    while size > k:
        sources, sample = order[: 16 * size], order[:size]
        near = KDTree(points[sample]).query(points[sources], min(k + 4, size))[1]
        pairs.append(np.column_stack([sources.repeat(near.shape[1]), sample[near.ravel()]]))
        size //= 4
    return np.vstack(pairs).astype(np.int32)


def _shortest_ways_out(points: Floats, side: Indices) -> Indices:
    """For each side, the closest pair of a point in it and a point outside it."""
    distance, nearest = np.full(len(points), np.inf), np.zeros(len(points), np.intp)
    for bit in range(int(side.max()).bit_length()):  # Two sides differ in some bit.
        is_odd = side >> bit & 1 == 1
        for half in is_odd, ~is_odd:
            here, there = np.flatnonzero(half), np.flatnonzero(~half)
            far, which = KDTree(points[there]).query(points[here])
            nearer = far < distance[here]
            distance[here[nearer]], nearest[here[nearer]] = far[nearer], there[which[nearer]]
    order = np.lexsort([distance, side])
    closest = order[np.diff(side[order], prepend=-1) > 0]
    return np.column_stack([closest, nearest[closest]])


def _bisect(net: Network, points: Floats, enough: float, k: int, m: int) -> float:
    """Links only help, so try the distances below one that is enough by bisection."""
    tree, enough = KDTree(points), enough * (1 + 1e-12)
    if has_more_pairs(tree, enough, MAX_EDGES):
        raise InputError(f"for m < k this would try over {MAX_EDGES:,} links; ask for m = k")
    pairs = tree.query_pairs(enough, output_type="ndarray")
    lengths = _lengths(points, pairs)

    def will_do(reach: float) -> bool:
        linked = Network.from_edges(net.n, pairs[lengths <= reach])
        try:
            parts_with_roles(
                replace(linked, required=net.required, forbidden=net.forbidden), k, m
            )
        except Infeasible:
            return False
        return True

    distances = np.unique(lengths)
    return float(distances[bisect_left(distances, True, key=will_do)])


def _lengths(points: Floats, pairs: Indices) -> Floats:
    return np.linalg.norm(points[pairs[:, 0]] - points[pairs[:, 1]], axis=1)
