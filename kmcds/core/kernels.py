"""Compiled searches in the residual network of a set of node-disjoint paths.

Each node is split into an entry and an exit, joined by an arc of capacity 1. The split graph
is never built: a flow is stored as each node's predecessor on its path, and that decides where
a search can go next. Arrays are stamped, not cleared, so a search costs only what it sees.
"""

import heapq
from typing import NamedTuple

import numpy as np

from kmcds.core.graph import Floats, Indices
from kmcds.core.jit import njit

# Roles. Paths run through terminals. One path may end at each anchor, any number at the root.
ABSENT, TERMINAL, ANCHOR, ROOT = range(4)
# The places in `State.counters`.
SOURCE, FLOW, SEARCH, REACHED, VALUE, DIRECT = range(6)


class State(NamedTuple):
    indptr: Indices
    indices: Indices
    role: Indices
    before: Indices  # a node's predecessor on its path...
    flow_stamp: Indices  # ...which counts only if this is the current flow
    entry_stamp: Indices
    exit_stamp: Indices
    entered_from: Indices  # the exit from which the search came to this entry
    left_from: Indices  # the entry from which the search came to this exit
    reached: Indices  # the exits that the last search came to, in order
    ends: Indices  # each path's anchor, or its last node before the root
    counters: Indices


@njit(cache=True)
def search(state: State, starts: Indices) -> int:
    """Breadth-first from the exits of `starts`. Returns a sink with room for a path, or -1."""
    indptr, indices, role, before, flow_stamp = state[:5]
    entry_stamp, exit_stamp, entered_from, left_from, reached, _, counters = state[5:]
    counters[SEARCH] += 1
    source, flow, stamp = counters[SOURCE], counters[FLOW], counters[SEARCH]
    entry_stamp[source] = stamp
    head = size = 0
    for u in starts:
        exit_stamp[u], reached[size] = stamp, u
        size += 1
    while head < size:
        u = reached[head]
        head += 1
        for arc in range(indptr[u] - 1, indptr[u + 1]):
            v = u if arc < indptr[u] else indices[arc]  # v = u undoes the flow through u
            if role[v] == ABSENT or entry_stamp[v] == stamp:
                continue
            if role[v] == ROOT and u == source and counters[DIRECT]:
                continue  # that edge carries its one path already
            entry_stamp[v], entered_from[v] = stamp, u
            is_free = flow_stamp[v] != flow
            if role[v] == ROOT or (is_free and role[v] == ANCHOR):
                return v
            onward = v if is_free else before[v]  # a busy node turns the search back
            if exit_stamp[onward] != stamp:
                exit_stamp[onward], left_from[onward], reached[size] = stamp, v, onward
                size += 1
    counters[REACHED] = size
    return -1


@njit(cache=True)
def _augment(state: State, sink: int) -> None:
    """Add the path that the last search found, rerouting the others where it crosses them."""
    counters = state.counters
    v, u = sink, state.entered_from[sink]
    state.ends[counters[VALUE]] = u if state.role[sink] == ROOT else sink
    counters[VALUE] += 1
    while True:
        state.before[v] = u
        state.flow_stamp[v] = 0 if u == v else counters[FLOW]
        if u == counters[SOURCE]:
            return
        v = state.left_from[u]
        u = state.entered_from[v]


@njit(cache=True)
def send(state: State, source: int, limit: int, root_edge_counts: bool) -> int:
    """Start a new flow, and find up to `limit` disjoint paths from `source` to the sinks."""
    counters = state.counters
    counters[FLOW] += 1
    counters[SOURCE], counters[VALUE], counters[DIRECT] = source, 0, 0
    for v in state.indices[state.indptr[source] : state.indptr[source + 1]]:
        if state.role[v] == ROOT:
            if not root_edge_counts:
                return limit  # no set of nodes separates neighbours
            state.ends[0], counters[VALUE], counters[DIRECT] = source, 1, 1
    starts = np.full(1, source, np.int32)
    while counters[VALUE] < limit:
        sink = search(state, starts)
        if sink < 0:
            break
        _augment(state, sink)
    return counters[VALUE]


@njit(cache=True)
def next_short_fan(
    state: State, order: Indices, start: int, limit: int, root_edge_counts: bool
) -> int:
    """Make anchors of order[start:] in turn, up to the first that lacks `limit` paths."""
    for i in range(start, len(order)):
        value = send(state, order[i], limit, root_edge_counts)
        state.role[order[i]] = ANCHOR
        if value < limit:
            return i
    return len(order)


@njit(cache=True)
def fringe(state: State) -> Indices:
    """The nodes next to, but outside, what the last failed search reached."""
    counters, found = state.counters, []
    inside = counters[SEARCH]
    counters[SEARCH] += 1
    for u in state.reached[: counters[REACHED]]:
        state.exit_stamp[u] = inside
    for u in state.reached[: counters[REACHED]]:
        for v in state.indices[state.indptr[u] : state.indptr[u + 1]]:
            if state.exit_stamp[v] < inside:
                state.exit_stamp[v] = inside + 1
                found.append(v)
    counters[SEARCH] += 1
    return np.array(found, dtype=np.int32)


@njit(cache=True)
def cheapest_search(
    state: State, weight: Floats, distance: Floats, potential: Floats
) -> Indices:
    """Dijkstra's search, in which an absent node is open too, at its weight.

    Place 2v is v's entry and 2v + 1 its exit. Returns the places in the order settled, which
    ends at the entry of a sink if one can be reached. `potential` keeps costs non-negative.
    """
    indptr, indices, role, before, flow_stamp = state[:5]
    entry_stamp, exit_stamp, entered_from, left_from, _, _, counters = state[5:]
    counters[SEARCH] += 1
    source, flow, stamp = int(counters[SOURCE]), counters[FLOW], counters[SEARCH]
    exit_stamp[source], distance[2 * source + 1] = stamp, 0.0
    # Ties go to the oldest, so that the search stays local among free nodes.
    heap, age, settled = [(0.0, 0, 2 * source + 1)], 0, []
    while heap:
        so_far, _, place = heapq.heappop(heap)
        if so_far > distance[place]:
            continue
        settled.append(place)
        u, at_exit = place // 2, place % 2 == 1
        is_free = flow_stamp[u] != flow
        if not at_exit and (role[u] == ROOT or (is_free and role[u] == ANCHOR)):
            break
        price = weight[u] if role[u] == ABSENT else 0.0
        for arc in range(indptr[u] - 1, indptr[u + 1] if at_exit else indptr[u]):
            if not at_exit:
                v, cost = (u, price) if is_free else (int(before[u]), 0.0)
            elif arc < indptr[u]:
                v, cost = (source, 0.0) if is_free else (u, -price)
            else:
                v, cost = int(indices[arc]), 0.0
            if v == source or (role[v] == ROOT and u == source and counters[DIRECT]):
                continue
            onward = 2 * v + (not at_exit)
            total = so_far + max(0.0, cost + potential[place] - potential[onward])
            if (entry_stamp[v] if at_exit else exit_stamp[v]) != stamp or total < distance[
                onward
            ]:
                if at_exit:
                    entry_stamp[v], entered_from[v] = stamp, u
                else:
                    exit_stamp[v], left_from[v] = stamp, u
                distance[onward], age = total, age + 1
                heapq.heappush(heap, (total, age, onward))
    return np.array(settled, dtype=np.int32)


@njit(cache=True)
def send_cheapest(state: State, source: int, limit: int, weight: Floats) -> int:
    """Like `send`, but absent nodes may be used, at the least total weight."""
    distance, potential = np.zeros(2 * len(weight)), np.zeros(2 * len(weight))
    send(state, source, limit, True)  # the paths that cost nothing
    while state.counters[VALUE] < limit:
        settled = cheapest_search(state, weight, distance, potential)
        last = settled[-1]
        if state.role[last // 2] != ROOT:
            break
        for place in settled:
            potential[place] += distance[place] - distance[last]
        _augment(state, last // 2)
    return state.counters[VALUE]
