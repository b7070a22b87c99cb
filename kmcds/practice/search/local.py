"""Pruning and local search: improvements that never add weight.

The search frees one window of nearby nodes at a time and freezes the rest, so a step costs
the same in a network of any size. It also tries the whole network as one window.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import cycle, product

import numpy as np
from numpy.random import Generator
from scipy.sparse.csgraph import breadth_first_order

from kmcds.core.graph import Floats, Mask, Network, Nodes, nodes_in
from kmcds.practice.search.cooling import cool
from kmcds.practice.search.flips import close_window, open_window
from kmcds.practice.search.moves import walk
from kmcds.practice.search.removal import drop_spare
from kmcds.practice.search.state import TICK, State, empty_state

# Effort is counted in units of work, of which one core does some 200 million a second.
_WINDOWS = (250, 70)  # Nodes. They suit networks with a geometry; others are best taken whole.
_FIRST_EFFORT, _LAST_EFFORT = 500, 512_000  # Work for each node in a sweep; it keeps doubling.
_PATIENCE = 300_000  # Fruitless work for each node before a restart, at the least.
_HEAT = (0.08, 0.35)  # Annealing temperatures, as shares of a chosen node's mean cost.
_REACH, _FAR_REACH = 2000, 50_000  # Arcs after which the search for a path gives up.
_PRUNING = 100_000_000  # Pruning shares these arcs among its nodes, if that gives more reach.


def prune(net: Network, k: int, m: int, nodes: Nodes) -> Nodes:
    """Drop the nodes that a backbone can spare, heaviest for their degree first.

    With m >= k no proper subset of the result is a backbone, unless the network is so large
    that a search for paths gave up, which keeps the node.
    """
    state = _state(net, k, m, net.mask(nodes), _costs(net, net.mask(nodes)))
    _prune(state, noise=1.0)
    return nodes_in(state.node.best)


class Search:
    """An anytime search from the backbone `start`. It restarts from each of `parts` in turn.

    Attributes:
        weight: That of the lightest backbone so far.
        work: The effort so far. The same seed and work give the same answer.
    """

    def __init__(
        self, net: Network, k: int, m: int, start: Nodes, parts: list[Nodes], rng: Generator
    ) -> None:
        # Numbered breadth first, a window's nodes lie close together in memory.
        self._order = order = breadth_first_order(net.matrix, 0, return_predecessors=False)
        near = Network.from_edges(net.n, np.argsort(order)[net.edges], net.weight[order])
        near = replace(near, **net.roles_in(order))
        self._best = net.mask(start)[order]
        self.weight = float(near.weight[self._best].sum())
        self.work = 0
        self._net, self._k, self._m, self._rng = near, k, m, rng
        self._restarts = (net.mask(part)[order] for part in cycle(parts))
        self._ticks = self._restarting()

    @property
    def nodes(self) -> Nodes:
        """The lightest backbone so far."""
        return frozenset(self._order[self._best].tolist())

    def advance(self) -> None:
        """Search for a few milliseconds more."""
        next(self._ticks)

    def cool(self, progress: Callable[[int], float]) -> bool:
        """For k = 1, anneal the whole backbone. If that lightens it, go on from there."""
        net, best = self._net, self._best
        found = cool(net, self._m, _costs(net, best), best, self._rng, progress)
        if lighter := (weight := float(net.weight[found].sum())) < self.weight:
            self._best, self.weight, self._ticks = found, weight, self._restarting()
        return lighter

    def _restarting(self) -> Iterator[None]:
        net, k, m, rng = self._net, self._k, self._m, self._rng
        cost = _costs(net, self._best)
        state = _state(net, k, m, self._best, cost)
        while True:
            state.run.random = rng.integers(1, 2**31 - 1)
            earlier, lightest, found_at = self.work, math.inf, 0
            for _ in _rounds(state, is_weighted(net), rng):
                work, weight = int(state.run.work), float(net.weight[state.node.best].sum())
                if weight < lightest:
                    lightest, found_at = weight, work
                if weight < self.weight:
                    self._best, self.weight = state.node.best.copy(), weight
                self.work = earlier + work
                yield
                if work > 3 * found_at + _PATIENCE * net.n:
                    break
            state = _state(net, k, m, next(self._restarts), cost)
            _prune(state, noise=rng.lognormal(0, 0.5, net.n))


def is_weighted(net: Network) -> bool:
    """Do the nodes that have no role differ in weight?"""
    weights = net.weight[~net.mask(net.required | net.forbidden)]
    return bool((weights != weights[:1]).any())


def _rounds(state: State, weighted: bool, rng: Generator) -> Iterator[None]:
    """Sweep in the style that last saved most. When none saves, try all with more effort."""
    node = state.node
    sizes = [size for size in _WINDOWS if 4 * size <= len(node)] + [len(node)]
    styles = list(product(sizes, [False, True] if weighted else [False]))
    effort = _FIRST_EFFORT
    while True:
        saved = dict.fromkeys(styles, math.inf)
        while saved[style := max(styles, key=saved.__getitem__)] > 0:
            before = node.cost[node.best].sum()
            yield from _sweep(state, *style, effort, rng)
            saved[style] = before - node.cost[node.best].sum()
        effort = min(2 * effort, _LAST_EFFORT)


def _sweep(
    state: State, size: int, annealing: bool, effort: int, rng: Generator
) -> Iterator[None]:
    """Search random windows of this size, enough of them to hold each node about once."""
    n, run, best, cost = len(state.node), state.run, state.node.best, state.node.cost
    ball = np.empty(min(n, 4 * size), np.int64)
    run.reach = np.clip(8 * size, _REACH, _FAR_REACH)
    tick = max(TICK, 100 * n)
    due = run.work + tick
    for centre in rng.integers(n, size=round(n / size)):
        open_window(state, ball, centre, size)
        chosen = ball[best[ball] & ~state.node.fixed[ball]]
        run.rate = cost[chosen].mean() if len(chosen) else 1.0
        run.heat = annealing * rng.uniform(*_HEAT) * run.rate
        end = run.work + effort * size
        while run.work < end:
            walk(state, ball[:size], min(end, due))
            if run.work >= due:
                due = run.work + tick
                yield
        close_window(state, ball)
    yield


def _costs(net: Network, chosen: Mask) -> Floats:
    """The weights, scaled so that a typical chosen one is 1, and kept from extremes."""
    weights = net.weight[chosen]
    typical = np.median(weights[weights > 0]) if weights.any() else 1.0
    with np.errstate(over="ignore"):
        return np.clip(net.weight / typical, 1e-12, 1e6)


def _state(net: Network, k: int, m: int, chosen: Mask, cost: Floats) -> State:
    state = empty_state(net, k, m, cost)
    state.node.best = chosen
    close_window(state, np.arange(net.n))
    return state


def _prune(state: State, noise: Floats | float) -> None:
    """Drop spare nodes, in an order that `noise` disturbs."""
    node, run = state.node, state.run
    order = np.argsort((node.last - node.first + 1) * noise / node.cost, kind="stable")
    open_window(state, np.empty_like(order), 0, len(node))
    while True:
        size = run.chosen
        run.reach = max(_REACH, _PRUNING // size)
        drop_spare(state, order)
        if run.m >= run.k or run.chosen == size:  # For m >= k, a needed node stays needed.
            break
    node.best = node.chosen
    close_window(state, order)
