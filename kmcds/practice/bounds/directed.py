"""Directed cuts, for k = 1: grow the backbone as a tree whose arcs point away from a root.

One arc enters each chosen node. So a set of nodes that every backbone meets is entered too.
A family of such sets is a sparse matrix with a row for each, which marks its entering arcs.
"""

import heapq
from typing import NamedTuple

import numpy as np
from scipy import sparse

from kmcds.core.graph import Floats, Indices, Network
from kmcds.core.jit import njit
from kmcds.practice.bounds.fans import Integers
from kmcds.practice.bounds.rows import Rows

_MOST_ENTRIES, _ASCENT_STEPS = 5_000_000, 200_000_000  # A dual ascent stops at either.
_GRAIN = 2**20  # Flows are whole numbers, so z is measured in these parts of 1.


class Arcs(NamedTuple):
    """The arcs that the tree may use, in the order of their heads. The root is a new node n."""

    starts: Indices  # The arcs into v are those from starts[v] up to starts[v + 1].
    tail: Indices
    head: Indices
    groups: sparse.csr_array  # Each row is a set of nodes that every backbone meets.

    @property
    def from_root(self) -> Floats:
        """1 for the root's arcs, of which the tree uses exactly one, and 0 for the others."""
        return (self.tail == len(self.starts) - 2).astype(float)


def tree_arcs(net: Network) -> Arcs:
    """The tree starts at a required node, or else in the smallest closed neighbourhood."""
    allowed, required = ~net.mask(net.forbidden), net.mask(net.required)
    identity = sparse.eye_array(net.n, format="csr")
    closed = sparse.csr_array((net.matrix + identity).multiply(allowed[None, :]))
    closed.eliminate_zeros()
    blocks = identity[np.flatnonzero(required)], closed[np.flatnonzero(closed @ required == 0)]
    groups = sparse.vstack(blocks, format="csr")
    start = np.argmax(net.degree[required]) if net.required else np.argmin(groups.sum(axis=1))
    first = groups[[start]].indices
    tail, head = net.indices, np.repeat(np.arange(net.n), net.degree)
    usable = allowed[tail] & allowed[head]
    if len(first) == 1:  # Then its neighbours may as well be its children.
        usable &= (head != first) & (
            ~net.mask(net.neighbours(first[0]))[head] | (tail == first)
        )
    tail, head = np.append(tail[usable], [net.n] * len(first)), np.append(head[usable], first)
    order = np.argsort(head, kind="stable")
    starts = np.searchsorted(head[order], np.arange(net.n + 2))
    tails, heads = tail[order].astype(np.int32), head[order].astype(np.int32)
    return Arcs(starts.astype(np.int32), tails, heads, groups)


def directed_row(arcs: Arcs, sets: sparse.csr_array, prices: Floats, cost: Floats) -> Rows:
    """The row on the nodes that any prices on the sets give. It is made to suit `cost`."""
    # On this grid, sums of prices are exact.
    grid = np.ldexp(1.0, np.frexp(prices.sum() + 1e-100)[1] - 32)
    prices = np.floor(prices / grid) * grid
    charge, from_root = sets.T @ prices, arcs.from_root
    rebate = np.floor(np.max((charge - cost[arcs.head]) * from_root, initial=0) / grid) * grid
    gain = np.zeros(len(cost))
    np.maximum.at(gain, arcs.head, charge - rebate * from_root)
    return Rows(sparse.csr_array(gain[None, :]), np.array([prices.sum() - rebate]))


def dual_ascent(arcs: Arcs, slack: Floats) -> tuple[sparse.csr_array, Floats]:
    """Sets, and prices on them that charge no arc more than its `slack`, the root's apart."""
    from_root, groups, holders = arcs.from_root, arcs.groups, arcs.groups.T.tocsr()
    # A toll on the root's arcs keeps the tree from using several.
    slack = slack + from_root * (slack.sum() + 1)
    lists = (a.astype(np.int32) for m in (groups, holders) for a in (m.indptr, m.indices))
    most = min(_MOST_ENTRIES, len(slack) ** 2)
    ends, members, prices = _ascend(arcs.starts, arcs.tail, *lists, slack, most, _ASCENT_STEPS)
    sets = _as_matrix(ends, members, len(slack))
    kept = np.flatnonzero(sets @ (1 - from_root))  # The others only paid the toll.
    return sets[kept], prices[kept]


def violated_sets(
    arcs: Arcs, z: Floats, slack: float, steps: int, turn: int = 0
) -> sparse.csr_array:
    """Sets that z enters by less than 1 - `slack`. Each `turn` tries other groups first."""
    capacity, count = np.rint(np.clip(z, 0, 1) * _GRAIN).astype(np.int64), arcs.groups.shape[0]
    order = np.argsort((np.arange(count) * 0.6180339887 + turn * 0.37) % 1)
    used = np.flatnonzero(capacity)
    # The residual network, walked from heads to tails: entry 2i is the arc used[i], and entry
    # 2i + 1 is the way back.
    near = np.column_stack([arcs.head[used], arcs.tail[used]]).ravel()
    entries = np.argsort(near, kind="stable")
    starts = np.searchsorted(near[entries], np.arange(len(arcs.starts)))
    room = np.column_stack([capacity[used], 0 * used]).ravel()
    groups = (a.astype(np.int32) for a in (arcs.groups.indptr, arcs.groups.indices))
    demand = int((1 - slack) * _GRAIN)
    ends, members = _separate(
        arcs.starts, arcs.tail, *groups, starts, entries, near, room, order, demand, steps
    )
    return _as_matrix(ends, members, len(z))


def _as_matrix(ends: Integers, members: Indices, arcs: int) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(members)), members, ends), (len(ends) - 1, arcs))


@njit(cache=True)
def _ascend(
    starts: Indices,
    tail: Indices,
    group_starts: Indices,
    group_nodes: Indices,
    holder_starts: Indices,
    holders: Indices,
    slack: Floats,
    most: int,
    steps: int,
) -> tuple[Integers, Indices, Floats]:
    """Grow each group backwards along arcs without slack, and price the narrowest set."""
    root, count = len(starts) - 2, len(group_starts) - 1
    inside, queue = np.zeros(root + 1, np.int64), np.empty(root + 1, np.int32)
    met, outside = np.zeros(count, np.int64), np.zeros(count, np.int64)
    active, members = np.ones(count, np.bool_), np.empty(most + len(tail), np.int32)
    ends, prices, stamp = [0], [0.0][:0], 0
    heap = [(0, t) for t in range(count)]
    while heap and ends[-1] < most and steps > 0:
        _, t = heapq.heappop(heap)
        stamp, done, size, end = stamp + 1, 0, 0, ends[-1]
        for v in group_nodes[group_starts[t] : group_starts[t + 1]]:
            inside[v], queue[size] = stamp, v
            size += 1
        while done < size and active[t]:
            v = queue[done]
            done += 1
            if v == root:
                active[t] = False
                break
            steps -= int(starts[v + 1] - starts[v])
            for arc in range(starts[v], starts[v + 1]):
                if inside[tail[arc]] != stamp and slack[arc] > 0:
                    members[end] = arc
                    end += 1
                elif inside[tail[arc]] != stamp:
                    inside[tail[arc]], queue[size] = stamp, tail[arc]
                    size += 1
            # A set that swallows another active group is served when that one is.
            for other in holders[holder_starts[v] : holder_starts[v + 1]]:
                if met[other] != stamp:
                    met[other] = stamp
                    outside[other] = group_starts[other + 1] - group_starts[other]
                outside[other] -= 1
                if outside[other] == 0 and other != t and active[other]:
                    active[t] = False
        last, price = ends[-1], np.inf
        for arc in members[last:end]:
            if inside[tail[arc]] != stamp:
                members[last], price = arc, min(price, slack[arc])
                last += 1
        width = last - ends[-1]
        if active[t] and width > 0:
            if not heap or width <= 1.1 * heap[0][0]:
                for arc in members[ends[-1] : last]:
                    slack[arc] -= price
                ends.append(last)
                prices.append(price)
            heapq.heappush(heap, (width, t))
    return np.array(ends), members[: ends[-1]].copy(), np.array(prices)


@njit(cache=True)
def _separate(
    starts: Indices,
    tail: Indices,
    group_starts: Indices,
    group_nodes: Indices,
    entry_starts: Integers,
    entries: Integers,
    near: Indices,
    capacity: Integers,
    order: Integers,
    demand: int,
    steps: int,
) -> tuple[Integers, Indices]:
    """A flow from the root into each group. Where it falls short, the stuck side is a set."""
    root = len(starts) - 2
    seen, came_by = np.zeros(root + 1, np.int64), np.empty(root + 1, np.int64)
    queue, served = np.empty(root + 1, np.int32), np.full(root + 1, -1)
    ends, members, stamp = [0], [np.int32(0)][:0], 0
    for t in order:
        group = group_nodes[group_starts[t] : group_starts[t + 1]]
        if steps < 0 or (served[group[0]] >= 0 and (served[group] == served[group[0]]).all()):
            continue
        room, missing, size = capacity.copy(), demand, 0
        steps -= len(room) // 8
        while missing > 0:
            stamp, done, size = stamp + 1, 0, 0
            for v in group:
                seen[v], came_by[v], queue[size] = stamp, -1, v
                size += 1
            while done < size and seen[root] != stamp:
                v = queue[done]
                done += 1
                steps -= 1 + entry_starts[v + 1] - entry_starts[v]
                for entry in entries[entry_starts[v] : entry_starts[v + 1]]:
                    u = near[entry ^ 1]
                    if room[entry] > 0 and seen[u] != stamp:
                        seen[u], came_by[u], queue[size] = stamp, entry, u
                        size += 1
            if seen[root] != stamp:
                break
            amount = missing
            for pushing in (0, 1):
                entry = came_by[root]
                while entry >= 0:
                    amount = amount if pushing else min(amount, room[entry])
                    room[entry] -= pushing * amount
                    room[entry ^ 1] += pushing * amount
                    entry = came_by[near[entry]]
            missing -= amount
        if missing <= 0:
            continue
        # A node that z does not touch may be on either side. Take it in if that saves arcs.
        done = 0
        while done < size:
            v = queue[done]
            done += 1
            for u in tail[starts[v] : starts[v + 1]]:
                if seen[u] != stamp and u != root and entry_starts[u] == entry_starts[u + 1]:
                    within = 0
                    for w in tail[starts[u] : starts[u + 1]]:
                        within += seen[w] == stamp
                    steps -= int(starts[u + 1] - starts[u])
                    if 2 * within >= starts[u + 1] - starts[u]:
                        seen[u], queue[size] = stamp, u
                        size += 1
        for v in queue[:size]:
            served[v] = t
            for arc in range(starts[v], starts[v + 1]):
                if seen[tail[arc]] != stamp:
                    members.append(np.int32(arc))
        ends.append(len(members))
    return np.array(ends), np.array(members, np.int32)
