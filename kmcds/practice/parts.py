"""Maximal k-connected parts, and from them: does a backbone exist, and if not, why not?"""

from bisect import bisect_left
from collections.abc import Collection

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import connected_components

from kmcds.core.connectivity import connectivity, find_cut
from kmcds.core.dominating import under_dominated
from kmcds.core.graph import Indices, Network, Nodes, check_integer
from kmcds.core.jit import njit
from kmcds.errors import Infeasible
from kmcds.practice.fans import sweep
from kmcds.practice.locality import localised

_LISTED = 6  # Nodes named in a message before "and 12 more".
_EXPLAINED = 20_000  # Beyond this many nodes, listing all parts would hold up a refusal.


def maximal_parts(net: Network, k: int) -> list[Nodes]:
    """The maximal node sets that induce a k-connected graph, largest first.

    Two of them share fewer than k nodes, and a node may lie in none.
    """
    if k == 1:
        return _largest_first(_groups(connected_components(net.matrix, directed=False)[1]))
    return _largest_first(_split_along_cuts(net, k, 0))


def feasible_parts(net: Network, k: int, m: int) -> list[Nodes]:
    """The maximal k-connected parts that m-dominate. Every backbone lies in one of them.

    Raises:
        Infeasible: There is none, so no backbone exists. The message says why.
    """
    cut = None
    if net.n <= k and k > 1:
        size = f"{net.n} node{'s' * (net.n > 1)}"
        reason = f"a {k}-connected backbone needs {k + 1} nodes, and the network has {size}"
    elif m < k and (parts := _largest_first(_split_along_cuts(net, k, m))):
        return parts
    # A backbone holds min(k, m) nodes of every cut, so only a smaller cut is a proof.
    elif (cut := find_cut(net, min(k, m, int(net.degree.min()) + 1))) is not None:
        reason = _describe_cut(net, cut)
    elif m >= k:
        return [net.nodes]
    else:
        reason = _describe_failure_to_dominate(net, k, m)
    best = largest_feasible_k(net, m, k - 1) if cut is None else len(cut)
    advice = f"The largest feasible k is {best}" if best else "No k is feasible"
    message = f"no backbone exists for k = {k}, m = {m}: {reason}. {advice}."
    raise Infeasible(message, None if cut is None else net.labels_of(cut))


def largest_part(G: nx.Graph, k: int) -> nx.Graph:
    """A copy of the largest k-connected part of G, with its attributes.

    It has a backbone for this k and every m. The nodes left out are `G.nodes - part.nodes`.
    Of several parts with the most nodes, the one that comes first in G's order is taken.

    Raises:
        Infeasible: No part of G is k-connected.

    >>> sorted(largest_part(nx.lollipop_graph(4, 3), 2))
    [0, 1, 2, 3]
    """
    k = check_integer("k", k, 1)
    net = Network.from_graph(G, weight=None)
    parts = maximal_parts(net, k)
    if not parts:
        levels = range(1, min(k, int(net.degree.max()) + 2))
        best = bisect_left(levels, True, key=lambda level: not maximal_parts(net, level))
        raise Infeasible(
            f"no part of the network is {k}-connected; the largest k that has a part is {best}"
        )
    part = G.copy()  # G.subgraph would order the nodes by their hashes.
    part.remove_nodes_from(net.labels_of(net.nodes - parts[0]))
    return part


def largest_feasible_k(net: Network, m: int, limit: int) -> int:
    """The largest k up to `limit` for which a (k, m)-backbone exists, or 0."""
    whole = connectivity(net, limit=min(limit, m))
    if whole < m:
        return whole
    levels = range(m + 1, min(limit, int(net.degree.max())) + 1)
    return m + bisect_left(levels, True, key=lambda k: not _split_along_cuts(net, k, m))


def _split_along_cuts(net: Network, k: int, m: int) -> list[Indices]:
    """The maximal k-connected parts that m-dominate, for k >= 2. With m = 0, all of them.

    A k-connected set lies on one side of any smaller cut, together with the cut.
    """
    if k > net.degree.max():
        return []
    net = localised(net)
    old, place = np.array(net.labels, np.int32), np.full(net.n, -1, np.int32)
    random = np.random.default_rng(0)  # Random roots split chains evenly; the parts are fixed.
    parts, pending = [], [np.arange(net.n, dtype=np.int32)]
    while pending:
        nodes, indptr, indices = _peel(net.indptr, net.indices, pending.pop(), k, place)
        if len(nodes) == 0 or (m > 0 and not _dominates(net, nodes, m)):
            continue
        ones, order = np.ones(len(nodes), np.int64), random.permutation(len(nodes))
        for root in order[:k]:  # A cut of fewer than k nodes misses one of k roots.
            found = sweep(indptr, indices, ones, k * ones, int(root), order)
            if found.cuts:
                break
        else:
            parts.append(np.sort(old[nodes]))
            continue
        rest, *sides = _groups(found.side + 1)
        pending.append(nodes[rest])
        for i, (side, cut) in enumerate(zip(sides, found.cuts)):
            remaining = cut[(found.side[cut] < 0) | (found.side[cut] > i)]
            pending.append(nodes[np.union1d(side, remaining)])
    return parts


@njit(cache=True)
def _peel(
    indptr: Indices, indices: Indices, nodes: Indices, k: int, place: Indices
) -> tuple[Indices, Indices, Indices]:
    """Drop nodes with fewer than k neighbours among `nodes` until there are none.

    Returns the rest and its renumbered adjacency lists. `place` is -1 before and after.
    """
    for v in nodes:
        place[v] = 0
    dropped, arcs = [nodes[0]][:0], 0
    for v in nodes:  # For now `place` counts neighbours.
        for u in indices[indptr[v] : indptr[v + 1]]:
            place[v] += place[u] >= 0
        arcs += place[v]
        if place[v] < k:
            dropped.append(v)
    while dropped:
        v = dropped.pop()
        place[v] = -1
        for u in indices[indptr[v] : indptr[v + 1]]:
            if place[u] >= k:
                place[u] -= 1
                if place[u] < k:
                    dropped.append(u)
    kept = np.array([v for v in nodes if place[v] >= 0], np.int32)
    for i, v in enumerate(kept):
        place[v] = i
    starts, heads, arcs = np.zeros(len(kept) + 1, np.int32), np.empty(arcs, np.int32), 0
    for i, v in enumerate(kept):
        for u in indices[indptr[v] : indptr[v + 1]]:
            if place[u] >= 0:
                heads[arcs] = place[u]
                arcs += 1
        starts[i + 1] = arcs
    for v in kept:
        place[v] = -1
    return kept, starts, heads[:arcs]


def _groups(group_of: Indices) -> list[Indices]:
    """The members of group 0, of group 1 and so on, each in increasing order."""
    members = np.argsort(group_of, kind="stable").astype(np.int32)
    return np.split(members, np.cumsum(np.bincount(group_of))[:-1])


def _largest_first(parts: list[Indices]) -> list[Nodes]:
    listed = sorted((part.tolist() for part in parts), key=lambda part: (-len(part), part))
    return [frozenset(part) for part in listed]


def _dominates(net: Network, nodes: Indices, m: int) -> bool:
    # Counting edges first spares a pass over the network for each of many small pieces.
    enough_edges = net.degree[nodes].sum() >= m * (net.n - len(nodes))
    return bool(enough_edges) and not under_dominated(net, nodes, m)


def _describe_cut(net: Network, cut: Nodes) -> str:
    rest = sorted(net.nodes - cut)
    main = [rest[i] for i in maximal_parts(net.induced(rest), 1)[0]]
    lost = _name(net, set(rest).difference(main))
    others = _name(net, main) if len(main) <= _LISTED else f"the other {len(main):,} nodes"
    if not cut:
        return f"the network is disconnected, with no path from {lost} to {others}"
    return f"removing {_name(net, cut)} cuts off {lost} from {others}"


def _describe_failure_to_dominate(net: Network, k: int, m: int) -> str:
    if net.n > _EXPLAINED:
        return f"no {k}-connected part of the network dominates the rest"
    parts = maximal_parts(net, k)
    if not parts:
        return f"no part of the network is {k}-connected"
    missed = _name(net, under_dominated(net, parts[0], m))
    few = "no neighbour" if m == 1 else f"fewer than {m} neighbours"
    return (
        f"no {k}-connected part of the network dominates the rest; the largest has "
        f"{len(parts[0]):,} nodes and leaves {missed} with {few} in it"
    )


def _name(net: Network, nodes: Collection[int]) -> str:
    names = ", ".join(repr(net.labels[v]) for v in sorted(nodes)[:_LISTED])
    more = f" and {len(nodes) - _LISTED:,} more" if len(nodes) > _LISTED else ""
    return f"node{'s' * (len(nodes) > 1)} {names}{more}"
