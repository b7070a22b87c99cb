"""Proven lower bounds on the weight of a backbone."""

import math
import time
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

import numpy as np

from kmcds.core.graph import Floats, Mask, Network
from kmcds.practice.bounds.arrivals import arrival_row, arrivals
from kmcds.practice.bounds.duals import first_order, proven_bound, simplex
from kmcds.practice.bounds.rows import (
    Rows,
    counting_row,
    cut_rows,
    degree_rows,
    effective_m,
    forced_nodes,
    single_node_backbone,
    size_row,
    stack,
    violated_cuts,
)
from kmcds.practice.locality import localised

# Effort is counted, not timed, so that the same input gets the same bound.
_EFFORT = 300_000_000  # Matrix entries visited by the first-order method.
_SEPARATION = 3_000_000  # Arcs scanned in one search for cuts.
_ROUNDS = 20
_SIMPLEX_NODES, _SIMPLEX_ARCS = 300, 10_000  # Larger LPs are only solved roughly.


def lower_bound(
    net: Network, k: int, m: int, upper: float, seconds: float | None = None
) -> float:
    """A weight that no (k, m)-backbone of a feasible network goes below.

    `upper` is the weight of a known backbone. It sets the scale and ends the work once it is
    reached, and the bound holds whatever its value. `seconds` can only shorten the work.
    """
    deadline = math.inf if seconds is None else time.monotonic() + seconds
    single = single_node_backbone(net, k, m)
    ceiling = math.inf if single is None else net.weight_of(single)
    if len(net.allowed) == 1:
        return ceiling
    m = effective_m(net, k, m)
    if deadline - time.monotonic() > len(net.indices) / 2e6:
        net = localised(net)
    forced = forced_nodes(net, k, m)
    values, counts = np.unique(net.weight[forced], return_counts=True)
    paid = sum(
        Fraction(value) * count for value, count in zip(values.tolist(), counts.tolist())
    )
    bound, upper = float(paid), min(upper, ceiling)
    fixed = forced | net.mask(net.forbidden)
    cost = np.where(fixed, 0, np.minimum(net.weight, max(upper - bound, 0)))
    if cost.any():
        unit = common_unit(net.weight[~fixed])
        exponent = math.frexp(cost.max())[1]  # Scaling by a power of two does not round.
        for value in _bounds(net, k, m, forced, np.ldexp(cost, -exponent), deadline):
            rest = math.ceil(Fraction(value) * Fraction(2) ** exponent / unit) * unit
            bound = max(bound, float(paid + rest))
            if bound >= upper * (1 - 1e-10) or time.monotonic() > deadline:
                break
    return min(bound, ceiling)


def common_unit(weights: Floats) -> Fraction:
    """The largest number of which all weights are whole multiples, or 1 if all are zero."""
    mantissas, exponents = np.frexp(np.unique(weights[weights > 0]))
    if len(mantissas) == 0:
        return Fraction(1)
    whole = np.ldexp(mantissas, 53).astype(np.int64)
    twos = whole & -whole
    power = int((exponents + np.frexp(twos)[1]).min()) - 54
    return int(np.gcd.reduce(whole // twos)) * Fraction(2) ** power


def _bounds(
    net: Network, k: int, m: int, forced: Mask, cost: Floats, deadline: float
) -> Iterator[float]:
    """Bounds on the cost of the nodes that are not forced, the cheap ones first."""
    barred = net.mask(net.forbidden)
    given = partial(_given, forced=forced, barred=barred)
    counting = given(counting_row(net, k, m))
    yield proven_bound(counting, cost, np.ones(1))
    rows = stack(given(degree_rows(net, k, m)), counting)
    if m < k:
        rows = stack(rows, given(size_row(net, k)))
    if m == 1 and (problem := arrivals(net, deadline)):
        arrival = given(arrival_row(problem, cost + barred, _EFFORT, deadline))
        del problem  # It can be several times the size of the network.
        yield proven_bound(arrival, cost, np.ones(1))
        rows = stack(rows, arrival)
    small = net.n <= _SIMPLEX_NODES and len(net.indices) <= _SIMPLEX_ARCS
    x, y = np.zeros(net.n), np.zeros(len(rows.rhs))
    effort, history = _EFFORT, []
    for _ in range(_ROUNDS):
        if not small:
            entries = rows.matrix.nnz + 10 * net.n
            iterations = min(max(effort // entries, 80), 320)
            x, y = first_order(rows, cost, x, y, iterations, deadline)
            effort -= iterations * entries
        elif solution := simplex(rows, cost, deadline):
            x, y = solution
        history.append(proven_bound(rows, cost, y))
        yield history[-1]
        stalled = len(history) > 3 and history[-1] <= 1.001 * history[-4]
        if stalled or effort < _EFFORT / 4:
            return
        cuts = violated_cuts(net, k, m, np.where(forced, 1, x * ~barred), steps=_SEPARATION)
        effort -= 4 * _SEPARATION
        if not cuts:
            return
        rows = stack(rows, given(cut_rows(net.n, cuts)))
        y = np.append(y, np.zeros(len(cuts)))


def _given(rows: Rows, forced: Mask, barred: Mask) -> Rows:
    """The rows with 1 for each forced node and 0 for each barred one. The sums are exact."""
    if not (fixed := forced | barred).any():
        return rows
    matrix = rows.matrix.copy()
    matrix.data[fixed[matrix.indices]] = 0
    matrix.eliminate_zeros()
    return Rows(matrix, rows.rhs - rows.matrix @ forced)
