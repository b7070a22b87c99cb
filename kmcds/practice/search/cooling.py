"""Simulated annealing of the whole backbone at once, for k = 1.

Each sweep ranks the chosen nodes so that all but the root have a lower-ranked *link*, that
is, chosen neighbour. A move that keeps this true keeps the set connected, and is checked
locally. Domination may lapse, at a price that rises where it does.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy import uint64 as at  # An unsigned index spares the check for a negative one.
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.sparse.csgraph import breadth_first_order

from kmcds.core.graph import Floats, Indices, Mask, Network
from kmcds.core.jit import njit
from kmcds.practice.search.state import TICK, Longs, inner_kernel

_HOT, _COLD = 0.15, 0.02  # Temperatures, in units of a chosen node's mean cost.
_PRICE, _RISE, _FADE = 0.35, 0.04, 0.01  # Of a missing link: at first, and changes in a sweep.
_CHOICES = 40  # A move looks at this many neighbours at most.
_BATCH = 64  # Nodes that move twice in a row, while they are in the processor's cache.
_GAP, _UNRANKED = 2**30, 2**62  # Gaps between ranks leave room for newcomers.
_DRAWS = 2**16

_inline = njit(inline="always")


class _Tree(NamedTuple):
    m: int
    tick: int  # passed in, as numba's cache would miss a change in another file
    indptr: Indices
    indices: NDArray[np.uint32]
    cost: Floats
    chosen: Mask
    free: Mask  # neither required nor forbidden
    links: NDArray[np.uint32]  # A node's links start where its neighbours do in `indices`.
    linked: Indices  # how many links
    lacks: Indices  # m less that number, and m less again for a chosen node
    price: NDArray[np.float32]
    rank: Longs
    orphan: Longs  # a stamp on the nodes whose only lower-ranked link is moving
    choices: NDArray[np.uint32]
    noise: Floats
    work: Longs  # one number: roughly the arcs scanned


def cool(
    net: Network,
    m: int,
    cost: Floats,
    start: Mask,
    rng: Generator,
    progress: Callable[[int], float],
) -> Mask:
    """A (1, m)-backbone reached from the backbone `start`. It may be a heavier one.

    `progress` is told the work done, and returns the share of the schedule that has passed.
    """
    free = ~net.mask(net.required | net.forbidden)
    tree = _Tree(
        m=m,
        tick=TICK,
        indptr=net.indptr,
        indices=net.indices.astype(np.uint32),
        cost=cost / cost[start & free if (start & free).any() else start].mean(),
        chosen=np.zeros(net.n, bool),
        free=free,
        links=np.empty(len(net.indices), np.uint32),
        linked=np.zeros(net.n, np.int32),
        lacks=np.full(net.n, m, np.int32),
        price=np.full(net.n, _PRICE, np.float32),
        rank=np.zeros(net.n, np.int64),
        orphan=np.zeros(net.n, np.int64),
        choices=np.empty(_CHOICES + 1, np.uint32),
        noise=rng.gumbel(size=_DRAWS),
        work=np.zeros(1, np.int64),
    )
    _begin(tree, np.flatnonzero(start), int(rng.integers(2**32)))
    due = np.empty(0, np.int64)
    while (share := progress(int(tree.work[0]))) < 1:
        due = _sweep(tree, due, _HOT + share * (_COLD - _HOT), _PRICE)
    tree.price[:] = dear = 2 * tree.cost.max() + 1  # Now no saving is worth a missing link.
    # Taken outwards from the set, a long chain of short nodes is mended in one pass.
    order = breadth_first_order(net.matrix, tree.chosen.argmax(), return_predecessors=False)
    while len(short := order[tree.lacks[order] > 0]):
        _sweep(tree, short.astype(np.int64), _COLD, dear)
    return tree.chosen


@njit(cache=True, always_compile=True)
def _begin(t: _Tree, nodes: Longs, seed: int) -> None:
    np.random.seed(seed)
    for v in nodes:
        _count_need(t, v, -1)
        _flip(t, v)


@njit(cache=True, always_compile=True)
def _sweep(t: _Tree, due: Longs, heat: float, usual_price: float) -> Longs:
    """Move the chosen and the short nodes in turn, for one tick. Returns those still due."""
    until = t.work[0] + t.tick
    while t.work[0] < until:
        if len(due) == 0:
            _rank(t)
            due = np.flatnonzero((t.lacks > 0) | (t.chosen & t.free & (t.rank > 0)))
            for v in range(len(t.price)):
                t.price[v] += _RISE * (t.lacks[v] > 0) - _FADE * (t.price[v] - usual_price)
        batch, due = due[:_BATCH], due[_BATCH:]
        for _ in range(2):
            for i, v in enumerate(batch):
                if v >= 0 and (t.chosen[v] or t.lacks[v] > 0):
                    batch[i] = _move(t, v, heat)
    return due


@njit(cache=True, always_compile=True)
def _rank(t: _Tree) -> None:
    """Rank the chosen nodes in the order in which a randomly growing tree meets them."""
    queue = np.flatnonzero(t.chosen)
    for v in queue:
        t.rank[v] = _UNRANKED
    queue[0], tail = queue[int(np.random.random() * len(queue))], 1
    for head in range(len(queue)):
        i = head + int(np.random.random() * (tail - head))
        v, queue[i] = queue[i], queue[head]
        t.rank[v] = head * _GAP
        for arc in range(t.indptr[v], t.indptr[v] + t.linked[v]):
            if t.rank[t.links[arc]] == _UNRANKED:
                t.rank[t.links[arc]], queue[tail] = -1, t.links[arc]
                tail += 1
    t.work[0] += len(t.chosen) + 20 * len(queue) + 200


@_inline
def _move(t: _Tree, v: int, heat: float) -> int:
    """Draw a node, or none (-1), to stand for a chosen v or to help a short v."""
    choices, needed = _list_choices(t, v)
    if needed and choices == 1:
        return v
    if t.chosen[v]:
        _count_need(t, v, 1)
    # The best value, after Gumbel noise is added to each, is a draw from Boltzmann's law.
    best, most = -1, -np.inf if needed else heat * t.noise[t.work[0] % _DRAWS]
    for i in range(choices):
        u = t.choices[at(i)]
        saved = np.float32(max(t.lacks[u], 0)) * t.price[u]
        for arc in range(t.indptr[u], t.indptr[u + 1]):
            x = t.indices[at(arc)]
            saved += (t.lacks[x] > 0) * t.price[x]
        t.work[0] += t.indptr[u + 1] - t.indptr[u]
        value = saved - t.cost[u] + heat * t.noise[t.work[0] % _DRAWS]
        if value > most:
            best, most = int(np.int64(u)), value
    if t.chosen[v] and best != v:
        _flip(t, v)
    if best >= 0:
        _count_need(t, best, -1)
        if not t.chosen[best]:
            t.rank[best] = _lowest_link(t, best, best) + 1
            _flip(t, best)
    return best


@_inline
def _list_choices(t: _Tree, v: int) -> tuple[int, bool]:
    """List v and the nodes that could take its place. Also: would its loss leave orphans?"""
    t.work[0] += 10
    stamp, centre, orphans, ceiling = t.work[0], np.int64(v), 0, _UNRANKED
    for arc in range(t.indptr[v], t.indptr[v] + t.linked[v] * t.chosen[v]):
        w = t.links[at(arc)]
        if t.rank[w] > t.rank[v] and _lowest_link(t, w, v) >= t.rank[w]:
            centre, orphans, ceiling = np.int64(w), orphans + 1, min(ceiling, t.rank[w])
            t.orphan[w] = stamp
    first, last = np.int64(t.indptr[centre]), np.int64(t.indptr[centre + 1])
    if last - first > _CHOICES:
        first += int(np.random.random() * (last - first - _CHOICES + 1))
        last = first + _CHOICES
    t.work[0] += last - first
    t.choices[0] = v
    kept = listed = int((t.linked[v] > 0) & t.free[v])
    for arc in range(first, last):
        u = t.choices[at(listed)] = t.indices[at(arc)]
        listed += (t.linked[u] > orphans) & (not t.chosen[u]) & t.free[u]
    for i in range(kept, listed):  # A stand-in needs all the orphans, and a link below them.
        u, adopted, lowest = t.choices[at(i)], 0, _UNRANKED
        for arc in range(t.indptr[u], t.indptr[u] + t.linked[u]):
            w = t.links[at(arc)]
            adopted += t.orphan[w] == stamp
            lowest = min(lowest, t.rank[w] if w != v else _UNRANKED)
        t.work[0] += 3 * t.linked[u]
        t.choices[at(kept)] = u
        kept += (adopted == orphans) & (lowest + 1 < ceiling)
    return kept, orphans > 0


@_inline
def _lowest_link(t: _Tree, v: int, without: int) -> int:
    lowest = _UNRANKED
    for arc in range(t.indptr[v], t.indptr[v] + t.linked[v]):
        w = t.links[at(arc)]
        lowest = min(lowest, t.rank[w] if w != without else _UNRANKED)
    t.work[0] += t.linked[v]
    return lowest


@_inline
def _count_need(t: _Tree, v: int, sign: int) -> None:
    """Update `lacks` for the coming (sign -1) or going (1) of v."""
    t.lacks[v] += sign * t.m
    for arc in range(t.indptr[v], t.indptr[v + 1]):
        t.lacks[t.indices[at(arc)]] += sign
    t.work[0] += t.indptr[v + 1] - t.indptr[v]


@inner_kernel
def _flip(t: _Tree, v: int) -> None:
    """Choose v or drop it, and update the links."""
    coming = t.chosen[v] = not t.chosen[v]
    for arc in range(t.indptr[v], t.indptr[v + 1]):
        u = t.indices[at(arc)]
        t.linked[u] += 1 if coming else -1
        place = last = t.indptr[u] + t.linked[u] - coming
        while not coming and t.links[at(place)] != v:
            place -= 1
        t.links[at(place)] = v if coming else t.links[at(last)]
        t.work[0] += 2 + last - place
