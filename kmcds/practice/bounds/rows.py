"""Linear inequalities that every backbone of two or more nodes satisfies.

x[v] is 1 for a node of the backbone and 0 otherwise. Chapter 23 proves each kind of row.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from kmcds.core.graph import Floats, Indices, Mask, Network, Nodes
from kmcds.core.jit import njit
from kmcds.practice.bounds.separation import Cut
from kmcds.practice.bounds.separation import violated_cuts as violated_cuts


class Rows(NamedTuple):
    """The inequalities `matrix @ x >= rhs`."""

    matrix: sparse.csr_array
    rhs: Floats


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
    cut = _cut_nodes(net.indptr, net.indices, allowed)
    return allowed & (net.mask(net.required) | (degree < m) | needed | cut)


def cut_rows(n: int, cuts: list[Cut]) -> Rows:
    entries = [(i, v, a) for i, cut in enumerate(cuts) for v, a in cut.terms]
    row, column, value = np.array(entries, np.int64).reshape(-1, 3).T
    matrix = sparse.csr_array((value.astype(float), (row, column)), shape=(len(cuts), n))
    return Rows(matrix, np.array([cut.rhs for cut in cuts], float))


def stack(*blocks: Rows) -> Rows:
    matrix = sparse.vstack([block.matrix for block in blocks], format="csr")
    return Rows(matrix, np.concatenate([block.rhs for block in blocks]))


def given(rows: Rows, forced: Mask, barred: Mask) -> Rows:
    """The rows with 1 for each forced node and 0 for each barred one. The sums are exact."""
    if not (fixed := forced | barred).any():
        return rows
    matrix = rows.matrix.copy()
    matrix.data[fixed[matrix.indices]] = 0
    matrix.eliminate_zeros()
    return Rows(matrix, rows.rhs - rows.matrix @ forced)


@njit(cache=True)
def _cut_nodes(indptr: Indices, indices: Indices, allowed: Mask) -> Mask:
    """The nodes that disconnect the allowed ones, if these are connected. Depth first."""
    n = len(indptr) - 1
    depth, low = np.full(n, -1, np.int32), np.zeros(n, np.int32)
    path, next_arc = np.zeros(n, np.int32), indptr[:-1].copy()
    hanging = np.zeros(n, np.int32)  # Subtrees with no edge to above this node.
    path[0] = root = np.argmax(allowed)
    depth[root] = top = 0
    while top >= 0:
        v = path[top]
        if next_arc[v] < indptr[v + 1]:
            u = indices[next_arc[v]]
            next_arc[v] += 1
            if not allowed[u]:
                continue
            if depth[u] < 0:
                top += 1
                path[top], depth[u], low[u] = u, top, top
            low[v] = min(low[v], depth[u])
        else:
            top -= 1
            if top >= 0:
                hanging[path[top]] += low[v] >= top
                low[path[top]] = min(low[path[top]], low[v])
    hanging[root] -= 1
    return hanging > 0
