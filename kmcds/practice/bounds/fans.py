"""Many light node cuts in one sweep, by flows that stay near their source.

Nodes have integer capacities. The sweep grows a set of nodes that no light cut separates
from the root. A node joins if it can send its demand into the set, and otherwise the stuck
flow shows a light cut. Its side of that cut then joins all the same: this may hide later cuts,
but it makes none up. Once the set is large, flows are short.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kmcds.core.graph import Indices, Mask
from kmcds.core.jit import njit

Integers = NDArray[np.int64]

UNLIMITED = 2**62
_POCKET = 200  # A side of a cut with more nodes than this is taken to hold the root.


class Sweep(NamedTuple):
    """Cut i separates `sources[i]` from the root.

    `side[v]` is the cut that was found to shut v off from the root, or -1.
    """

    sources: Indices
    cuts: list[Indices]
    side: Indices
    steps: int


def sweep(
    indptr: Indices,
    indices: Indices,
    capacity: Integers,
    demand: Integers,
    root: int,
    order: Integers,
    steps: int = UNLIMITED,
    raised: Integers | None = None,
) -> Sweep:
    """Cuts of capacity below `demand[v]` between the root and nodes v of `order`.

    Where demands are equal and `order` holds every node of positive capacity, a cut is found
    whenever one exists, unless the `steps` run out. A random order keeps the flows short.
    With `raised`, the neighbours of v have those larger capacities while it is v's turn.
    """
    # Flow needs only the arcs into nodes that can carry it, or are its source.
    useful = capacity > 0
    useful[order] = True
    kept = useful[indices]
    roomy = np.append(0, np.cumsum(kept))[indptr].astype(np.int32), indices[kept]
    raised = capacity if raised is None else raised
    sources, ends, members, side, used = _sweep(
        (indptr, indices), *roomy, capacity.copy(), demand, root, order, steps, raised
    )
    cuts = [members[start:end] for start, end in zip(ends, ends[1:])]
    return Sweep(sources, cuts, side, used)


@njit(cache=True)
def _sweep(
    network: tuple[Indices, Indices],
    indptr: Indices,
    indices: Indices,
    capacity: Integers,
    demand: Integers,
    root: int,
    order: Integers,
    steps: int,
    raised: Integers,
) -> tuple[Indices, Integers, Indices, Indices, int]:
    n, (all_indptr, all_indices) = len(capacity), network
    linked, support = np.zeros(n, np.bool_), np.zeros(n, np.int64)
    side, in_cut = np.full(n, -1, np.int32), np.full(n, -1, np.int32)
    load, inflow = np.zeros(n, np.int64), np.zeros(len(indices), np.int64)
    parent, queue = np.full(2 * n, -1, np.int32), np.empty(2 * n, np.int32)
    sources, members, ends = [root][:0], [root][:0], [0]
    work = 0
    for v in indices[indptr[root] : indptr[root + 1]]:
        _link(indptr, indices, capacity, demand, v, linked, support, queue)
    linked[root] = True
    for source in order:
        if linked[source]:
            continue
        if work > steps:
            break
        missing, touched = demand[source], [root][:0]
        around = indices[indptr[source] : indptr[source + 1]]
        usual, is_raised = capacity[around], False
        while missing > 0:
            end, size, scanned = _search(
                indptr, indices, capacity, linked, load, inflow, source, parent, queue
            )
            work += scanned
            if end >= 0:
                missing -= _augment(indptr, indices, capacity, load, inflow, end, parent)
                state = end
                while state != 2 * source + 1:
                    touched.append(state // 2)
                    state = parent[state]
            elif not is_raised and (raised[around] > usual).any():
                capacity[around], is_raised, end = raised[around], True, 0
            else:  # Stuck. The nodes whose exit was reached are the source's side.
                for state in queue[:size]:
                    if state % 2 == 0:
                        continue
                    v = state // 2
                    side[v], linked[v] = len(sources), True
                    for u in all_indices[all_indptr[v] : all_indptr[v + 1]]:
                        if parent[2 * u + 1] < 0 and in_cut[u] != len(sources):
                            in_cut[u] = len(sources)
                            members.append(u)
                sources.append(source)
                ends.append(len(members))
            for state in queue[:size]:
                parent[state] = -1
            if end < 0:
                break
        for u in touched:
            load[u] = 0
            inflow[indptr[u] : indptr[u + 1]] = 0
        capacity[around] = usual
        if missing <= 0 and not is_raised:
            _link(indptr, indices, capacity, demand, source, linked, support, queue)
    found = np.array(sources, np.int32)
    return found, np.array(ends, np.int64), np.array(members, np.int32), side, work


@njit(cache=True)
def _link(
    indptr: Indices,
    indices: Indices,
    capacity: Integers,
    demand: Integers,
    node: int,
    linked: Mask,
    support: Integers,
    stack: Indices,
) -> None:
    """Link a node, and then each node whose linked neighbours alone meet its demand."""
    if linked[node] or capacity[node] == 0:
        return
    linked[node], stack[0], size = True, node, 1
    while size:
        size -= 1
        v = stack[size]
        for u in indices[indptr[v] : indptr[v + 1]]:
            support[u] += capacity[v]
            if not linked[u] and capacity[u] > 0 and support[u] >= demand[u]:
                linked[u], stack[size] = True, u
                size += 1


@njit(cache=True)
def _search(
    indptr: Indices,
    indices: Indices,
    capacity: Integers,
    linked: Mask,
    load: Integers,
    inflow: Integers,
    source: int,
    parent: Indices,
    queue: Indices,
) -> tuple[int, int, int]:
    """Breadth-first search of the residual network, where v is an entry 2v and an exit 2v+1.

    Returns the entry of a linked node with room (or -1), the states seen and the arcs scanned.
    """
    queue[0] = parent[2 * source + 1] = 2 * source + 1
    head, size, scanned = 0, 1, 0
    while head < size:
        state = int(queue[head])
        head += 1
        v, is_exit = state // 2, state % 2 == 1
        if (load[v] > 0 if is_exit else load[v] < capacity[v]) and parent[state ^ 1] < 0:
            parent[state ^ 1], queue[size] = state, state ^ 1
            size += 1
        if not is_exit and load[v] == 0:
            continue
        for arc in range(indptr[v], indptr[v + 1]):
            scanned += 1
            u = int(indices[arc])
            onward = 2 * u if is_exit else 2 * u + 1
            if (capacity[u] if is_exit else inflow[arc]) > 0 and parent[onward] < 0:
                parent[onward], queue[size] = state, onward
                size += 1
                if is_exit and linked[u] and load[u] < capacity[u]:
                    return onward, size, scanned
    return -1, size, scanned


@njit(cache=True)
def _augment(
    indptr: Indices,
    indices: Indices,
    capacity: Integers,
    load: Integers,
    inflow: Integers,
    end: int,
    parent: Indices,
) -> int:
    """Push what fits along the path to `end`. Flow from u to v is kept at v's arc to u."""
    amount = capacity[end // 2] - load[end // 2]
    for pushing in (False, True):
        state = end
        while parent[state] != state:
            u, v, is_exit = parent[state] // 2, state // 2, state % 2 == 1
            if u == v and pushing:
                load[v] += amount if is_exit else -amount
            elif u == v:
                amount = min(amount, capacity[v] - load[v] if is_exit else load[v])
            else:
                head, tail = (u, v) if is_exit else (v, u)
                row = indices[indptr[head] : indptr[head + 1]]
                arc = indptr[head] + np.searchsorted(row, tail)
                if pushing:
                    inflow[arc] += -amount if is_exit else amount
                elif is_exit:
                    amount = min(amount, inflow[arc])
            state = parent[state]
    load[end // 2] += amount
    return amount


def tightened(
    indptr: Indices, indices: Indices, found: Sweep, root: int
) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Each source, and its cut without the nodes that it is seen not to need."""
    mark, queue = np.zeros(len(indptr) - 1, np.int64), np.empty(len(indptr) - 1, np.int32)
    for i, (source, cut) in enumerate(zip(found.sources.tolist(), found.cuts)):
        kept = _tighten(indptr, indices, cut, source, root, mark, 4 * i + 1, queue)
        yield source, tuple(sorted(kept.tolist()))


@njit(cache=True)
def _tighten(
    indptr: Indices,
    indices: Indices,
    cut: Indices,
    source: int,
    root: int,
    mark: Integers,
    stamp: int,
    queue: Indices,
) -> Indices:
    """Keep the nodes of the cut that touch the root's side, or a side too large to explore."""
    in_cut, shut, is_open = stamp, stamp + 1, stamp + 2
    for v in cut:
        mark[v] = in_cut
    mark[root] = is_open
    kept = np.zeros(len(cut), np.bool_)
    for i in range(-1, len(cut)):  # First the source's side, which is shut whatever its size.
        first, last = (0, 1) if i < 0 else (int(indptr[cut[i]]), int(indptr[cut[i] + 1]))
        for arc in range(first, last):
            start = source if i < 0 else int(indices[arc])
            if mark[start] < stamp:
                mark[start], queue[0], done, size, opens = shut, start, 0, 1, False
                while done < size and not opens:
                    v = queue[done]
                    done += 1
                    for u in indices[indptr[v] : indptr[v + 1]]:
                        opens |= mark[u] == is_open or (i >= 0 and size > _POCKET)
                        if mark[u] < stamp:
                            mark[u], queue[size] = shut, u
                            size += 1
                for v in queue[: size * opens]:
                    mark[v] = is_open
            if i >= 0 and mark[start] == is_open:
                kept[i] = True
                break
    return cut[kept]
