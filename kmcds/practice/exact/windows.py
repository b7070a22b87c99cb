"""Branch and cut on one window of nearby nodes at a time, while the others keep their place."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from kmcds.core.graph import Mask, Network, Nodes, nodes_in
from kmcds.practice.bounds.rows import Rows
from kmcds.practice.clock import Budget
from kmcds.practice.exact.whole import within_budget
from kmcds.practice.reductions import Reduced, reduced

_FIRST_SIZE, _HARD_FIRST_SIZE, _LEAST_SIZE = 250, 100, 30  # Nodes. Hard is k = 1 or m < k.
_GROWTH, _SHRINKAGE = 1.03, 0.85  # After a window that gave nothing, and an unfinished one.
_WORK = 100_000_000  # For one window. It grows by as much with each sweep.
_LOCAL = 0.55  # The share of its edges that a window keeps, in a network that suits windows.
_PATIENCE = 3  # Fruitless sweeps.


def window(net: Network, k: int, m: int, nodes: Nodes, free: Mask) -> Reduced:
    """The problem of improving the backbone `nodes` by changing only the `free` nodes."""
    chosen = net.mask(nodes)
    required = net.required | nodes_in(chosen & ~free)
    forbidden = net.forbidden | nodes_in(~chosen & ~free)
    return reduced(replace(net, required=required, forbidden=forbidden), k, m)


def is_local(net: Network) -> bool:
    """Does a window keep most of its edges to itself, as in a field but not a random graph?"""
    links, size, shares = _spreading(net), min(_HARD_FIRST_SIZE, net.n // 4 + 1), []
    for centre in np.linspace(0, net.n - 1, 5).astype(int):
        ball = breadth_first_order(links, centre, return_predecessors=False)[:size]
        shares.append(net.mask(ball)[links[ball].indices].sum() / max(links[ball].nnz, 1))
    return bool(np.median(shares) > _LOCAL)


def _spreading(net: Network) -> sparse.csr_array:
    """The arcs along which a window spreads: none leaves a required hub."""
    spreads = ~(net.mask(net.required) & (net.degree > _LEAST_SIZE))
    links = sparse.csr_array(net.matrix.multiply(spreads[:, None]))
    links.eliminate_zeros()
    return links


def exact_windows(
    net: Network,
    k: int,
    m: int,
    nodes: Nodes,
    budget: Budget,
    rng: np.random.Generator,
    cuts: Rows | None = None,
) -> Iterator[Nodes]:
    """Backbones that are no heavier than the one before, until no window helps."""
    size = float(_HARD_FIRST_SIZE if k == 1 or m < k else _FIRST_SIZE)
    links = _spreading(net)
    visits, gained_at = np.where(net.mask(net.required | net.forbidden), np.inf, 0), 0.0
    while budget.used < 1 and size >= _LEAST_SIZE and visits.min() < gained_at + _PATIENCE:
        centre, sweeps = np.argmin(visits + rng.random(net.n)), visits.min()
        ball = breadth_first_order(links, centre, return_predecessors=False)[: int(size)]
        visits[ball[: int(size) // 2]] += 1
        problem = window(net, k, m, nodes, net.mask(ball))
        allowed = Budget(_WORK * (1 + sweeps), budget.seconds_left)
        start, seed = problem.project(nodes), int(rng.integers(2**30))
        known = cuts and problem.project_rows(cuts)
        found, bound = within_budget(problem.net, k, m, start, seed, allowed, cuts=known)
        gain = net.weight_of(nodes) - net.weight_of(problem.lift(found))
        if gain >= 0:
            yield (nodes := problem.lift(found))
        if gain > 0:
            gained_at = sweeps
        if bound < problem.net.weight_of(found) * (1 - 1e-9):
            size *= _SHRINKAGE
        elif gain <= 0:
            size *= _GROWTH
