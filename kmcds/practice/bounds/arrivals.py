"""A row for graphs rich in triangles, where neighbours dominate much the same nodes.

Grow the backbone as a tree from a fixed root. A node v that joins through its parent p is the
first to dominate only nodes of N[v] - N[p]. So put a price on each node outside N[root], and
let v's gain be the most that it can collect with any parent: the backbone's gains add up to
the total price or more. Any prices give a valid row, and good ones come from a covering LP.
"""

import math
import time
from typing import NamedTuple

import numpy as np
from scipy import sparse

from kmcds.core.graph import Floats, Indices, Mask, Network
from kmcds.core.jit import njit
from kmcds.practice.bounds.duals import first_order
from kmcds.practice.bounds.rows import Rows

_MOST_ENTRIES = 20_000_000  # Of the covering LP. Each takes 12 bytes.
_STEPS_A_SECOND = 20_000_000  # Slow enough to leave time for the prices after the sets.


class Arrivals(NamedTuple):
    """Column j of the rows is one way for node `owner[j]` to join; row u asks who reaches u."""

    owner: Indices
    rows: Rows


def arrivals(net: Network, deadline: float = math.inf) -> Arrivals | None:
    """The covering problem of a connected network, or None if it is too large."""
    if (net.degree**2.0).sum() > _STEPS_A_SECOND * min(deadline - time.monotonic(), 8):
        return None
    root, in_tree = int(np.argmin(net.degree)), ~net.mask(net.forbidden)
    in_tree[root] = True
    owner, starts, members = _new_sets(net.indptr, net.indices, in_tree, _MOST_ENTRIES)
    if len(owner) == 0:
        return None
    shape = (len(owner), net.n)
    covers = sparse.csr_array((np.ones(len(members)), members, starts), shape=shape).T
    priced = ~net.mask([root, *net.neighbours(root)])
    return Arrivals(owner, Rows(covers, priced.astype(np.float64)))


def arrival_row(problem: Arrivals, cost: Floats, effort: int, deadline: float) -> Rows:
    """The row, with prices chosen to suit these costs in about `effort` steps."""
    owner, (covers, priced) = problem
    iterations = min(max(effort // (covers.nnz + 1), 30), 200)
    x, y = np.zeros(len(owner)), np.zeros(len(cost))
    _, y = first_order(problem.rows, cost[owner], x, y, iterations, deadline)
    # On a grid of 2^-20, sums of prices are exact.
    prices = priced * np.floor(2**20 * y / max(y.max(), 1e-100)) / 2**20
    gain = np.zeros(len(cost))
    np.maximum.at(gain, owner, covers.T @ prices)
    return Rows(sparse.csr_array(gain[None, :]), np.array([prices.sum()]))


@njit(cache=True)
def _new_sets(
    indptr: Indices, indices: Indices, in_tree: Mask, most: int
) -> tuple[Indices, Indices, Indices]:
    """For each node v, the maximal sets N[v] - N[p] over its neighbours p, both `in_tree`.

    Set i belongs to `owner[i]` and is `members[starts[i]:starts[i + 1]]`. If they have more
    than `most` members in all, none is returned.
    """
    n = len(indptr) - 1
    place = np.full(n, -1, np.int32)
    owner, starts, members = [np.int32(0)][:0], [np.int32(0)], [np.int32(0)][:0]
    for v in range(n):
        if not in_tree[v]:
            continue
        around = indices[indptr[v] : indptr[v + 1]]
        degree = len(around)
        for i in range(degree):
            place[around[i]] = i
        shared = np.empty((degree, degree + 1), np.bool_)
        count = np.zeros(degree, np.int32)
        for i in range(degree):
            shared[i] = False
            shared[i, i] = True
            for u in indices[indptr[around[i]] : indptr[around[i] + 1]]:
                shared[i, place[u]] = True  # Strangers to v land in the spare last column.
                count[i] += place[u] >= 0
        kept = [0][:0]
        for i in np.argsort(count, kind="mergesort"):  # Stable, so ties fall as in numpy.
            if not in_tree[around[i]]:
                continue
            for j in kept:
                u = 0
                while shared[i, j] and u < degree and shared[j, u] <= shared[i, u]:
                    u += 1
                if u == degree:
                    break
            else:
                kept.append(i)
                for u in range(degree):
                    if not shared[i, u]:
                        members.append(around[u])
                owner.append(np.int32(v))
                starts.append(np.int32(len(members)))
        for u in around:
            place[u] = -1
        if len(members) > most:
            owner, starts, members = owner[:0], starts[:1], members[:0]
            break
    return np.array(owner, np.int32), np.array(starts, np.int32), np.array(members, np.int32)
