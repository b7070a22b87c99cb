"""Maximal k-connected parts, and from them: does a backbone exist, and if not, why not?"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from dataclasses import replace

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import connected_components

from kmcds.core.connectivity import connectivity, find_cut
from kmcds.core.dominating import under_dominated
from kmcds.core.graph import Indices, Network, Nodes, check_k_and_m
from kmcds.core.jit import njit
from kmcds.errors import Infeasible
from kmcds.practice.bounds.fans import sweep
from kmcds.practice.locality import localised

_LISTED = 6  # Nodes named in a message before "and 12 more".
_EXPLAINED = 20_000  # Beyond this many nodes, listing all parts would hold up a refusal.


def maximal_parts(net: Network, k: int) -> list[Nodes]:
    """The maximal node sets that induce a k-connected graph, largest first.

    Two of them share fewer than k nodes. A node may lie in none, as a forbidden one does.
    """
    if net.forbidden:
        old = sorted(net.allowed)
        parts = maximal_parts(net.induced(old), k) if old else []
        return [frozenset(old[v] for v in part) for part in parts]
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


def parts_with_roles(net: Network, k: int, m: int) -> list[Nodes]:
    """`feasible_parts`, for the backbones that hold all required nodes and no forbidden one.

    Such a backbone is also one of the network without the forbidden nodes.
    """
    if not net.has_roles:
        return feasible_parts(net, k, m)
    old = sorted(net.allowed)
    inner = replace(net.induced(old), labels=[net.labels[v] for v in old])

    def attempt(level: int) -> list[Nodes] | Infeasible:
        try:
            parts = [frozenset(old[v] for v in p) for p in feasible_parts(inner, level, m)]
        except Infeasible as refusal:
            return refusal
        parts = [p for p in parts if net.required <= p and not under_dominated(net, p, m)]
        return parts or Infeasible("")

    cut, best = None, 0
    if lonely := under_dominated(net, old, m):
        few = "no neighbour" if m == 1 else f"fewer than {m} neighbours"
        verb = "has" if len(lonely) == 1 else "have"
        reason = f"the forbidden {_name(net, lonely)} {verb} {few} that may be chosen"
    elif isinstance(found := attempt(k), list):
        return found
    else:
        if (cut := found.cut) is not None:
            reason = _describe_cut(inner, inner.indices_of(cut))
        elif inner.n <= k:
            reason = f"a {k}-connected backbone needs {k + 1} nodes, and there are {inner.n}"
        else:
            reason = f"no {k}-connected part of the network dominates the rest"
            reason += " and holds all the required nodes" * bool(net.required)
        reason = "with the forbidden nodes unable to relay, " * bool(net.forbidden) + reason
        levels = range(1, min(k, int(net.degree.max()) + 2))
        best = bisect_left(levels, True, key=lambda j: isinstance(attempt(j), Infeasible))
    advice = f"The largest feasible k is {best}" if best else "No k is feasible"
    message = f"no backbone exists for k = {k}, m = {m}: {reason}. {advice}."
    raise Infeasible(message, cut, net.labels_of(net.forbidden))


def largest_part(
    G: nx.Graph,
    k: int,
    m: int | None = None,
    *,
    required: Iterable[Hashable] = (),
    forbidden: Iterable[Hashable] = (),
) -> nx.Graph:
    """A copy of the largest k-connected part of G, with its attributes.

    It has a backbone for this k and every m. The nodes left out are `G.nodes - part.nodes`.
    Of several parts with the most nodes, the one that comes first in G's order is taken.

    With roles, the part must hold the required nodes, and be k-connected without the
    forbidden ones. Of those it keeps, and counts, the ones with m neighbours that may be
    chosen. It then has a backbone for this m, whose default is k.

    Raises:
        Infeasible: G has no such part.

    >>> sorted(largest_part(nx.lollipop_graph(4, 3), 2))
    [0, 1, 2, 3]
    """
    k, m = check_k_and_m(k, m)
    net = Network.from_graph(G, weight=None).with_roles(required, forbidden)
    kept = largest_part_of(net, k, m)
    part = G.copy()  # G.subgraph would order the nodes by their hashes.
    part.remove_nodes_from(net.labels_of(net.nodes - kept))
    return part


def largest_part_of(net: Network, k: int, m: int) -> Nodes:
    """`largest_part` on indices."""

    def parts_at(level: int) -> list[Nodes]:
        return [part for part in maximal_parts(net, level) if net.required <= part]

    if not (parts := parts_at(k)):
        levels = range(1, min(k, int(net.degree.max()) + 2))
        best = bisect_left(levels, True, key=lambda level: not parts_at(level))
        message = (
            f"no part of the network is {k}-connected"
            + " without the forbidden nodes" * bool(net.forbidden)
            + " and holds all the required nodes" * bool(net.required)
            + f"; the largest k that has a part is {best}" * bool(best)
        )
        raise Infeasible(message, forbidden=net.labels_of(net.forbidden))
    return max((part | clients_of(net, part, m) for part in parts), key=len)


def clients_of(net: Network, part: Nodes, links: int) -> Nodes:
    """The forbidden nodes that have this many neighbours in the part, or more."""
    if not net.forbidden:
        return frozenset()
    seen = Counter(u for v in part for u in net.neighbours(v) if u in net.forbidden)
    return frozenset(u for u, count in seen.items() if count >= links)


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
    dropped, arcs = [np.int32(0)][:0], 0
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
    pieces = maximal_parts(net.induced(rest), 1)
    main = [rest[i] for i in pieces[0]]
    lost = _name(net, set(rest).difference(main))
    others = _name(net, main) if len(main) <= _LISTED else f"the other {len(main):,} nodes"
    if not cut:
        return (
            f"the network is disconnected: it has {len(pieces):,} pieces, with no path from "
            f"{lost} to {others}"
        )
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
