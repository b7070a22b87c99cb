"""Linear inequalities that every backbone of two or more nodes satisfies.

x[v] is 1 for a node of the backbone and 0 otherwise. Chapter 23 proves each kind of row.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from kmcds.core.graph import Floats, Indices, Mask, Network, Nodes
from kmcds.core.jit import njit
from kmcds.practice.bounds.fans import UNLIMITED, sweep

_GRAIN = 10_000  # Flows are integral, so x is measured in these parts of 1.
_SHRINKING = 20_000_000  # Making a cut minimal scans every arc, which limits their number.


class Rows(NamedTuple):
    """The inequalities `matrix @ x >= rhs`."""

    matrix: sparse.csr_array
    rhs: Floats


class Cut(NamedTuple):
    """The row x(nodes) + slope * (x[a] + x[b]) >= rhs, where `nodes` separate a from b."""

    nodes: tuple[int, ...]
    ends: tuple[int, ...]
    slope: int
    rhs: int

    @property
    def terms(self) -> list[tuple[int, int]]:
        return [(v, 1) for v in self.nodes] + [(v, self.slope) for v in self.ends]


def single_node_backbone(net: Network, k: int, m: int) -> Nodes | None:
    """The lightest backbone of one node, if any: the one answer that the rows may exclude."""
    hubs = np.flatnonzero(net.degree == net.n - 1).tolist()
    hubs = [v for v in hubs if v not in net.forbidden and net.required <= {v}]
    if k > 1 or len(hubs) == 0 or (m > 1 and net.n > 1):
        return None
    return frozenset({hubs[np.argmin(net.weight[hubs])]})


def effective_m(net: Network, k: int, m: int) -> int:
    """Every m above the largest degree asks for all nodes, so a small one will do."""
    return min(m, max(k, int(net.degree.max()) + 1))


def degree_rows(net: Network, k: int, m: int) -> Rows:
    """A node has k neighbours in the backbone if it belongs to it, and m if not."""
    matrix = net.matrix if m == k else net.matrix + (m - k) * sparse.eye_array(net.n)
    return Rows(sparse.csr_array(matrix), np.full(net.n, float(m)))


def counting_row(net: Network, k: int, m: int) -> Rows:
    """The backbone's degrees pay for its own edges twice and m edges to each other node."""
    inner, spare = (2, 2) if k == 1 else (k, 0)  # A tree has one edge fewer than nodes.
    coefficients = net.degree + float(m - inner)
    return Rows(sparse.csr_array(coefficients[None, :]), np.array([m * net.n - spare], float))


def size_row(net: Network, k: int) -> Rows:
    """A backbone has more than k nodes. For m < k the degree rows miss this on dense graphs."""
    return Rows(sparse.csr_array(np.ones((1, net.n))), np.array([k + 1.0]))


def forced_nodes(net: Network, k: int, m: int) -> Mask:
    """Nodes that are required, cannot be dominated, are a cut, or that a neighbour needs."""
    allowed = ~net.mask(net.forbidden)
    degree = net.matrix @ allowed
    needed = net.matrix @ (degree <= np.where(allowed, min(k, m), m)) > 0
    cut = _cut_nodes(net.indptr, net.indices)
    return allowed & (net.mask(net.required) | (degree < m) | needed | cut)


def violated_cuts(
    net: Network, k: int, m: int, x: Floats, slack: float = 0.02, steps: int = UNLIMITED
) -> list[Cut]:
    """Rows of minimal cuts that x misses by more than `slack`.

    A set that meets the degree rows is a backbone exactly when none is found, if steps remain.
    """
    capacity = np.rint(np.clip(x, 0, 1) * _GRAIN).astype(np.int64)
    order = np.flatnonzero(capacity)
    order = order[np.argsort(order * 0.6180339887 % 1)]  # Scattered, and the same every time.
    ranked = np.argsort(-capacity, kind="stable")
    # A cut lighter than k cannot hold all of these.
    roots = ranked[: np.searchsorted(np.cumsum(capacity[ranked]), k * _GRAIN) + 1]
    cuts: dict[Cut, None] = {}
    for root in roots.tolist():
        both = np.maximum(capacity[root] + capacity - _GRAIN, 0)
        demand = min(k, m) * _GRAIN + max(k - m, 0) * both - int(slack * _GRAIN)
        found = sweep(net.indptr, net.indices, capacity, demand, root, order, steps)
        steps -= found.steps + net.n
        for source, cut in zip(found.sources.tolist(), found.cuts):
            nodes = tuple(_minimal(net.indptr, net.indices, cut, source, root).tolist())
            if m >= k or x[nodes,].sum() < m - slack:
                cuts[Cut(nodes, (), 0, min(k, m))] = None
            if m < k and both[source]:
                cuts[Cut(nodes, tuple(sorted((source, root))), m - k, 2 * m - k)] = None
            steps -= len(net.indices)
            if steps < 0 or len(cuts) * len(net.indices) > _SHRINKING:
                return list(cuts)
        if steps < 0:
            break
    return list(cuts)


def cut_rows(n: int, cuts: list[Cut]) -> Rows:
    row, column, value = zip(*((i, v, a) for i, cut in enumerate(cuts) for v, a in cut.terms))
    matrix = sparse.csr_array((np.array(value, float), (row, column)), shape=(len(cuts), n))
    return Rows(matrix, np.array([cut.rhs for cut in cuts], float))


def stack(*blocks: Rows) -> Rows:
    matrix = sparse.vstack([block.matrix for block in blocks], format="csr")
    return Rows(matrix, np.concatenate([block.rhs for block in blocks]))


@njit(cache=True)
def _minimal(indptr: Indices, indices: Indices, cut: Indices, a: int, b: int) -> Indices:
    """Shrink a cut between a and b to its nodes that touch both a's and b's component."""
    n = len(indptr) - 1
    stack = np.empty(n, np.int32)
    for start in (a, b):
        seen, touched = np.zeros(n, np.bool_), np.zeros(n, np.bool_)
        for v in cut:
            seen[v] = True
        seen[start], stack[0], size = True, start, 1
        while size:
            size -= 1
            v = stack[size]
            for u in indices[indptr[v] : indptr[v + 1]]:
                touched[u] = True
                if not seen[u]:
                    seen[u], stack[size] = True, u
                    size += 1
        cut = np.array([v for v in cut if touched[v]], np.int32)
    return np.sort(cut)


@njit(cache=True)
def _cut_nodes(indptr: Indices, indices: Indices) -> Mask:
    """The nodes that disconnect a connected graph, by depth-first search from node 0."""
    n = len(indptr) - 1
    depth, low = np.full(n, -1, np.int32), np.zeros(n, np.int32)
    path, next_arc = np.zeros(n, np.int32), indptr[:-1].copy()
    hanging = np.zeros(n, np.int32)  # Subtrees with no edge to above this node.
    depth[0] = top = 0
    while top >= 0:
        v = path[top]
        if next_arc[v] < indptr[v + 1]:
            u = indices[next_arc[v]]
            next_arc[v] += 1
            if depth[u] < 0:
                top += 1
                path[top], depth[u], low[u] = u, top, top
            low[v] = min(low[v], depth[u])
        else:
            top -= 1
            if top >= 0:
                hanging[path[top]] += low[v] >= top
                low[path[top]] = min(low[path[top]], low[v])
    hanging[0] -= 1
    return hanging > 0
