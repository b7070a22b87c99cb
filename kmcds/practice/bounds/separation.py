"""The search for cuts whose rows a fractional backbone x violates."""

from typing import NamedTuple

import numpy as np

from kmcds.core.graph import Floats, Mask, Network
from kmcds.practice.bounds.fans import UNLIMITED, Integers, Sweep, sweep, tightened

_GRAIN = 10_000  # Flows are integral, so x is measured in these parts of 1.
_ROOTS = 3  # The most that the quicker search for cuts tries.


class Cut(NamedTuple):
    """The row scale * x(nodes) + slope * x(ends) >= rhs, where `nodes` are a cut."""

    nodes: tuple[int, ...]
    ends: tuple[int, ...]
    slope: int
    rhs: int
    scale: int = 1

    @property
    def terms(self) -> list[tuple[int, int]]:
        return [(v, self.scale) for v in self.nodes] + [(v, self.slope) for v in self.ends]


def violated_cuts(
    net: Network, k: int, m: int, x: Floats, slack: float = 0.02, steps: int = UNLIMITED
) -> list[Cut]:
    """Rows of cuts that x misses by more than `slack`.

    A set that meets the degree rows is a backbone exactly when none is found, if steps remain.
    """
    capacity, everyone = _capacity(x), np.ones(net.n, bool)
    ranked = np.argsort(-capacity, kind="stable")
    cuts: list[Cut] = []
    # A cut lighter than k cannot hold all of these roots.
    for root in ranked[: np.searchsorted(np.cumsum(capacity[ranked]), k * _GRAIN) + 1].tolist():
        found, swept = _cuts_from(net, k, m, x, root, everyone, slack, steps)
        cuts += found
        if (steps := steps - swept.steps - net.n) < 0:
            break
    return list(dict.fromkeys(cuts))


def likely_cuts(
    net: Network, k: int, m: int, x: Floats, among: Mask, slack: float, steps: int, turn: int
) -> tuple[list[Cut], int]:
    """A quicker search, for cuts between nodes of `among`, and the steps that it took.

    Each `turn` starts from another root.
    """
    capacity, used = _capacity(x) * among, 0
    cuts: list[Cut] = []
    heavy = _scattered(np.flatnonzero(among & (2 * capacity >= capacity.max())))
    for root in np.roll(heavy, -turn * _ROOTS)[:_ROOTS].tolist():
        found, swept = _cuts_from(net, k, m, x, root, among, slack, steps - used)
        cuts, used = cuts + found, used + swept.steps + net.n
        # A root that is itself cut off hides the cuts among the rest.
        if used > steps or 2 * capacity[swept.side >= 0].sum() < capacity.sum():
            break
    if m < k and len(heavy):
        found, swept = neighbourhood_cuts(net, k, m, x, root, among, slack, steps)
        cuts, used = cuts + found, used + swept.steps + net.n
    return list(dict.fromkeys(cuts)), used


def _cuts_from(
    net: Network, k: int, m: int, x: Floats, root: int, among: Mask, slack: float, steps: int
) -> tuple[list[Cut], Sweep]:
    """Violated rows of cuts between the root and nodes of `among`."""
    capacity, cuts = _capacity(x), []
    both = np.maximum(capacity[root] + capacity - _GRAIN, 0)
    demand = min(k, m) * _GRAIN + max(k - m, 0) * both - int(slack * _GRAIN)
    order = _scattered(np.flatnonzero(capacity * among))
    swept = sweep(net.indptr, net.indices, capacity, demand, root, order, steps)
    for source, nodes in tightened(net.indptr, net.indices, swept, root):
        if m >= k or x[nodes,].sum() < m - slack:
            cuts.append(Cut(nodes, (), 0, min(k, m)))
        if m < k and both[source]:
            cuts.append(Cut(nodes, tuple(sorted((source, root))), m - k, 2 * m - k))
    return cuts, swept


def neighbourhood_cuts(
    net: Network, k: int, m: int, x: Floats, root: int, among: Mask, slack: float, steps: int
) -> tuple[list[Cut], Sweep]:
    """For m < k, violated rows m x(C - B) + k x(C & B) >= mk.

    The cut C separates the root from a node of `among`, and B holds the neighbours of both.
    """
    capacity, near, cuts = _capacity(x), net.mask(net.neighbours(root)), []
    demand = np.full(net.n, m * (k * _GRAIN - int(slack * _GRAIN)))
    usual, order = capacity * np.where(near, k, m), _scattered(np.flatnonzero(among & ~near))
    swept = sweep(net.indptr, net.indices, usual, demand, root, order, steps, k * capacity)
    for source, nodes in tightened(net.indptr, net.indices, swept, root):
        around = set(net.neighbours(source))
        ends = tuple(v for v in nodes if near[v] or v in around)
        cuts.append(Cut(nodes, ends, k - m, m * k, m))
    return cuts, swept


def _capacity(x: Floats) -> Integers:
    return np.rint(np.clip(x, 0, 1) * _GRAIN).astype(np.int64)


def _scattered(nodes: Integers) -> Integers:
    """An order that looks random, and is the same every time."""
    return nodes[np.argsort(nodes * 0.6180339887 % 1)]
