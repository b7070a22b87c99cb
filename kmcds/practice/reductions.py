"""Rules that make a network smaller and keep its optimum. Chapter 23 proves them.

They speak through the roles: a node that some optimum holds becomes required, and one that it
can do without becomes forbidden. What is then settled is contracted or deleted.
"""

import math
import time
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from kmcds.core.graph import Floats, Indices, Mask, Network, Nodes, nodes_in
from kmcds.core.jit import njit
from kmcds.practice.bounds.lower import common_unit, exact_sum
from kmcds.practice.bounds.rows import Rows, forced_nodes, single_node_backbone

_PASSES, _PAYING = 30, 0.99  # Another pass follows one that leaves less than this share.
_ARCS_A_SECOND = 1_500_000  # A cautious forecast for one pass.
_STEPS_AN_ARC = 40  # Comparing neighbourhoods could otherwise take cubic time.


@dataclass(frozen=True)
class Reduced:
    """A network `net` whose backbones stand for those of a larger one, `whole`.

    Required nodes weigh nothing in `net`, as they are paid for in any case.
    """

    whole: Network
    net: Network
    home: Indices  # what each node of the whole has become, or -1 if it has gone
    stand_in: Indices  # the same, but for a node that was ruled out, the one that replaces it

    def lift(self, nodes: Nodes) -> Nodes:
        """The backbone of the whole that a backbone of `net` stands for."""
        return nodes_in(np.append(self.net.mask(nodes), False)[self.home])

    def lift_bound(self, bound: float) -> float:
        """The bound for the whole that follows from a bound for `net`."""
        paid, unit = self._paid_and_unit
        # The bound may have been rounded up. The optimum is a multiple of the unit.
        return float(paid + math.ceil(Fraction(math.nextafter(bound, 0)) / unit) * unit)

    def project(self, nodes: Nodes) -> Nodes:
        """A backbone of `net` made from one of the whole."""
        return self.net.required.union(self.stand_in[list(nodes)].tolist())

    def project_rows(self, rows: Rows) -> Rows:
        """Rows that hold for the whole, in terms of the nodes of `net`."""
        kept = np.flatnonzero(self.home >= 0)
        lifting = (np.ones(len(kept)), (kept, self.home[kept]))
        return Rows(
            rows.matrix @ sparse.csr_array(lifting, (self.whole.n, self.net.n)), rows.rhs
        )

    @cached_property
    def _paid_and_unit(self) -> tuple[Fraction, Fraction]:
        paid = self.whole.weight[list(self.lift(self.net.required))]
        return exact_sum(paid), common_unit(self.net.weight)


def reduced(net: Network, k: int, m: int, deadline: float = math.inf) -> Reduced:
    """Apply the rules to a network that has a backbone, for as long as they pay."""
    whole, home = net, np.arange(net.n, dtype=np.int32)
    stand_in = home
    for _ in range(_PASSES if k == m == 1 else 1):
        # The rules are proved for backbones of two or more nodes.
        if (
            single_node_backbone(net, k, m)
            or time.monotonic() + len(net.indices) / _ARCS_A_SECOND > deadline
        ):
            break
        size, better = _size(net), np.arange(net.n, dtype=np.int32)
        required, forbidden = forced_nodes(net, k, m), net.mask(net.forbidden)
        if k == m == 1:
            cost, steps = np.where(required, 0, net.weight), _STEPS_AN_ARC * len(net.indices)
            _replace(net.indptr, net.indices, cost, required, forbidden, better, steps + 10**6)
            required |= _chain_interiors(net, ~required & ~forbidden)
        if required.any() or forbidden.any():
            net, moved = _shrunk(net, k, m, required, forbidden)
            home = np.where(home < 0, home, moved[home])
            stand_in = np.where(stand_in < 0, stand_in, moved[better[stand_in]])
        if _size(net) > _PAYING * size:
            break
    weight = np.where(net.mask(net.required), 0, net.weight)
    return Reduced(whole, replace(net, weight=weight), home, stand_in)


def _chain_interiors(net: Network, free: Mask) -> Mask:
    """A chain of nodes of degree 2 can have one gap, and its heaviest pair is the best one."""
    on_chain = free & (net.degree == 2)
    edges = net.edges
    pairs = edges[on_chain[edges].all(axis=1)]
    light, heavy = np.sort(net.weight[pairs], axis=1).T
    rounded = heavy + light
    pairs = pairs[np.lexsort((rounded - heavy - light, -rounded))]  # Its error breaks a tie.
    chain = _components(net.n, pairs)
    interior = np.bincount(pairs.ravel(), minlength=net.n) == 2
    interior[pairs[np.unique(chain[pairs[:, 0]], return_index=True)[1]]] = False
    return interior


def _components(n: int, edges: Indices) -> Indices:
    links = sparse.csr_array((np.ones(len(edges)), edges.T), (n, n))
    return connected_components(links, directed=False)[1]


def _size(net: Network) -> int:
    return len(net.indices) + 2 * net.n - len(net.required) - len(net.forbidden)


def _shrunk(
    net: Network, k: int, m: int, required: Mask, forbidden: Mask
) -> tuple[Network, Indices]:
    """Delete what can no longer matter. Returns the rest, and where each node is in it."""
    kept = ~(forbidden & (net.matrix @ required >= m))
    u, v = net.edges.T
    useful = kept[u] & kept[v] & ~(forbidden[u] & forbidden[v])
    edges, group = np.column_stack([u, v])[useful], np.arange(net.n, dtype=np.int32)
    if k == m == 1:  # Adjacent required nodes act as one.
        group = _components(net.n, edges[required[edges].all(axis=1)])
    _, first, place = np.unique(group[kept], return_index=True, return_inverse=True)
    home, old = np.full(net.n, -1, np.int32), np.flatnonzero(kept)[first]
    home[kept] = place
    small = Network.from_edges(len(old), home[edges], net.weight[old])
    if k == m == 1 and required.any():
        small = _without_shortcuts(small, required[old])
    small = replace(small, required=nodes_in(required[old]))
    return replace(small, forbidden=nodes_in(forbidden[old])), home


def _without_shortcuts(net: Network, required: Mask) -> Network:
    """Drop each edge whose ends have one anchor: the required neighbour of most degree."""
    hubs = np.flatnonzero(required)
    rank = np.zeros(net.n, np.int64)
    rank[hubs[np.argsort(net.degree[hubs], kind="stable")]] = 1 + np.arange(len(hubs))
    anchor = np.zeros(net.n, np.int64)
    np.maximum.at(anchor, np.repeat(np.arange(net.n), net.degree), rank[net.indices])
    edges = net.edges
    one, other = anchor[edges].T
    return Network.from_edges(net.n, edges[(one != other) | (one == 0)], net.weight)


@njit(cache=True)
def _replace(
    indptr: Indices,
    indices: Indices,
    cost: Floats,
    required: Mask,
    forbidden: Mask,
    better: Indices,
    steps: int,
) -> None:
    """Forbid each v for which an allowed u, no dearer, has all of v's neighbours in N[u].

    `better[v]` becomes u, or the node that replaces u in its turn.
    """
    for v in range(len(cost)):
        if required[v] or forbidden[v] or steps < 0:
            continue
        around = indices[indptr[v] : indptr[v + 1]]
        pivot = around[np.argmin(indptr[around + 1] - indptr[around])]
        for arc in range(indptr[pivot] - 1, indptr[pivot + 1]):  # u lies in N[pivot].
            u = pivot if arc < indptr[pivot] else indices[arc]
            steps -= 1
            if u == v or forbidden[u] or cost[u] > cost[v]:
                continue
            theirs = indices[indptr[u] : indptr[u + 1]]
            for w in around:
                steps -= 1
                at = min(np.searchsorted(theirs, w), len(theirs) - 1)
                if w != u and theirs[at] != w:
                    break
            else:
                forbidden[v], better[v] = True, u
                break
    for v in range(len(cost) - 1, -1, -1):  # If u was replaced too, that came after v.
        better[v] = better[better[v]]
