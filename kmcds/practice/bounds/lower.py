"""Proven lower bounds on the weight of a backbone."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy import sparse

from kmcds.core.graph import Floats, Network, nodes_in
from kmcds.practice.bounds.arrivals import arrival_row, arrivals
from kmcds.practice.bounds.directed import (
    Arcs,
    directed_row,
    dual_ascent,
    tree_arcs,
    violated_sets,
)
from kmcds.practice.bounds.duals import first_order, proven_bound
from kmcds.practice.bounds.rows import (
    Rows,
    counting_row,
    cut_rows,
    degree_rows,
    effective_m,
    forced_nodes,
    given,
    single_node_backbone,
    size_row,
    stack,
)
from kmcds.practice.bounds.separation import likely_cuts
from kmcds.practice.clock import Budget
from kmcds.practice.locality import localised


class Step(NamedTuple):
    """A bound. One from a linear program comes with its x, and the cuts that it rests on."""

    bound: float
    x: Floats | None = None
    cuts: Rows | None = None


_WORK = 200_000_000  # That of `lower_bound`.
_ARRIVAL_WORK = 300_000_000  # It comes on top of any budget of work.
_ITERATIONS = 80  # Of the first-order method, between two searches for violated rows.
_SLACK = 0.02  # Rows that are missed by less are not added.
_IDLE_ROUNDS = 3  # An added row goes after this many without a multiplier.
_STALL_ROUNDS, _STALL_GAIN = 6, 1.0002
_TREE_WORK_AN_ARC = 2000  # With less work than this, directed cuts are not tried.
_FEW_ARCS = 2000  # With more, directed cuts must show a clear gain.
_DENSE = 0.15  # The share of all pairs that are linked.
_REASCENT = 0.9  # The share of its prices that a new dual ascent starts from.


def lower_bound(
    net: Network, k: int, m: int, upper: float, seconds: float | None = None
) -> float:
    """A weight that no (k, m)-backbone of a feasible network goes below.

    `upper` is the weight of a known backbone. It sets the scale and ends the work once it is
    reached, and the bound holds whatever its value. `seconds` can only shorten the work.
    """
    return max(step.bound for step in proven_bounds(net, k, m, upper, Budget(_WORK, seconds)))


def proven_bounds(net: Network, k: int, m: int, upper: float, budget: Budget) -> Iterator[Step]:
    """One lower bound after another, until they stall or the budget is used."""
    single = single_node_backbone(net, k, m)
    ceiling = math.inf if single is None else net.weight_of(single)
    if len(net.allowed) == 1:
        yield Step(ceiling)
        return
    m, place = effective_m(net, k, m), np.arange(net.n)
    if budget.seconds > len(net.indices) / 2e6:
        net = localised(net)
        place = np.argsort(np.array(net.labels))
    forced = forced_nodes(net, k, m)
    paid = exact_sum(net.weight[forced])
    yield Step(min(float(paid), ceiling))
    upper, fixed = min(upper, ceiling), forced | net.mask(net.forbidden)
    cost = np.where(fixed, 0, np.minimum(net.weight, max(upper - float(paid), 0)))
    if not cost.any():
        return
    unit = common_unit(net.weight[~fixed])
    exponent = math.frexp(cost.max())[1]  # Scaling by a power of two does not round.
    net = replace(net, required=nodes_in(forced), weight=np.ldexp(cost, -exponent))
    for value, x, cuts in _bounds(net, k, m, budget):
        rest = math.ceil(Fraction(value) * Fraction(2) ** exponent / unit) * unit
        x = None if x is None else x[place]
        cuts = None if cuts is None else Rows(cuts.matrix[:, place], cuts.rhs)
        yield Step(min(float(paid + rest), ceiling), x, cuts)
        if float(paid + rest) >= upper * (1 - 1e-10) or budget.used >= 1:
            return


def exact_sum(weights: Floats) -> Fraction:
    values, counts = np.unique(weights, return_counts=True)
    return sum((Fraction(v) * n for v, n in zip(values.tolist(), counts.tolist())), Fraction(0))


def common_unit(weights: Floats) -> Fraction:
    """The largest number of which all weights are whole multiples, or 1 if all are zero."""
    mantissas, exponents = np.frexp(np.unique(weights[weights > 0]))
    if len(mantissas) == 0:
        return Fraction(1)
    whole = np.ldexp(mantissas, 53).astype(np.int64)
    twos = whole & -whole
    power = int((exponents + np.frexp(twos)[1]).min()) - 54
    return int(np.gcd.reduce(whole // twos)) * Fraction(2) ** power


def ascent_that_pays(net: Network, m: int) -> tuple[Arcs, sparse.csr_array, Floats] | None:
    """For k = 1, a dual ascent, unless it proves less than the degree and counting rows do.

    Then domination is what costs weight, and a variable for each arc would be wasted. So it
    would in a dense network, whose backbones are short.
    """
    if len(net.indices) > max(_FEW_ARCS, _DENSE * net.n**2):
        return None
    rows = _open(net, stack(degree_rows(net, 1, m), counting_row(net, 1, m)))
    x, y = np.zeros(net.n), np.zeros(len(rows.rhs))
    _, y = first_order(rows, net.weight, x, y, _ITERATIONS * 2, math.inf)
    arcs = tree_arcs(net)
    sets, prices = dual_ascent(arcs, net.weight[arcs.head])
    ascended = _alone(net, directed_row(arcs, sets, prices, net.weight))
    margin = 1.02 if len(arcs.tail) > _FEW_ARCS else 0.9999
    pays = ascended >= margin * proven_bound(rows, net.weight, y)
    return (arcs, sets, prices) if pays else None


def _bounds(net: Network, k: int, m: int, budget: Budget) -> Iterator[Step]:
    """Bounds on a network whose nodes with a role weigh nothing. The cheap ones come first."""
    counting = counting_row(net, k, m)
    yield Step(_alone(net, counting))
    rows = stack(degree_rows(net, k, m), counting)
    if m < k:
        yield Step(_alone(net, size_row(net, k)))
        rows = stack(rows, size_row(net, k))
    hub = int(net.degree[list(net.required)].max(initial=0))  # Merging can make a huge one.
    has_arrivals = m == 1 and hub**2 <= 10 * len(net.indices)
    if has_arrivals and (problem := arrivals(net, budget.deadline)):
        cost = net.weight + net.mask(net.forbidden)
        arrival = arrival_row(problem, cost, _ARRIVAL_WORK, budget.deadline)
        del problem  # It can be several times the size of the network.
        yield Step(_alone(net, arrival))
        rows = stack(rows, arrival)
    affordable = k == 1 and _TREE_WORK_AN_ARC * len(net.indices) <= budget.size
    if affordable and (ascent := ascent_that_pays(net, m)):
        yield from _with_directed_cuts(net, *ascent, budget)
    yield from _with_node_cuts(net, k, m, _open(net, rows), budget)


def _with_node_cuts(net: Network, k: int, m: int, rows: Rows, budget: Budget) -> Iterator[Step]:
    required, allowed = net.mask(net.required), ~net.mask(net.forbidden)

    def separate(x: Floats, _: Rows, __: Floats, work: int, turn: int) -> Rows:
        x, everyone = np.where(required, 1, x * allowed), np.ones(net.n, bool)
        cuts, used = likely_cuts(net, k, m, x, everyone, _SLACK, 10 * work, turn)
        budget.spent += 3 * used + 400_000
        return _open(net, cut_rows(net.n, cuts))

    zero = np.zeros(len(rows.rhs))
    for grown, x, y in _cutting_planes(rows, len(zero), net.weight, zero, separate, budget):
        priced = len(zero) + np.flatnonzero(y[len(zero) :])
        cuts = Rows(grown.matrix[priced], grown.rhs[priced])
        yield Step(proven_bound(grown, net.weight, y), x, cuts)


def _with_directed_cuts(
    net: Network, arcs: Arcs, sets: sparse.csr_array, prices: Floats, budget: Budget
) -> Iterator[Step]:
    """The LP here has a variable z for each arc. Its first row allows one arc from the root."""
    cost = net.weight[arcs.head]

    def separate(z: Floats, rows: Rows, y: Floats, work: int, turn: int) -> Rows:
        slack = np.maximum(cost - _REASCENT * (rows.matrix[1:].T @ y[1:]), 0)
        ascended, _ = dual_ascent(arcs, slack)
        stuck = violated_sets(arcs, z, _SLACK, work // 60 + 200_000, turn)
        budget.spent += 2 * work
        sets = sparse.vstack([ascended, stuck], format="csr")
        sets = sets[np.flatnonzero(sets @ z < 1 - _SLACK)]
        return Rows(sets, np.ones(sets.shape[0]))

    yield Step(_alone(net, directed_row(arcs, sets, prices, net.weight)))
    one_root = Rows(sparse.csr_array(-arcs.from_root[None, :]), -np.ones(1))
    toll = np.max((sets.T @ prices - cost) * arcs.from_root, initial=0)
    first = stack(one_root, Rows(sets, np.ones(len(prices))))
    start = np.append(toll, prices)
    for rows, z, y in _cutting_planes(first, 1, cost, start, separate, budget):
        row = directed_row(arcs, rows.matrix[1:], y[1:], net.weight)
        yield Step(_alone(net, row), np.bincount(arcs.head, z, net.n).astype(float))


def _cutting_planes(
    rows: Rows,
    lasting: int,
    cost: Floats,
    y: Floats,
    separate: Callable[[Floats, Rows, Floats, int, int], Rows],
    budget: Budget,
) -> Iterator[tuple[Rows, Floats, Floats]]:
    """Solve roughly, add violated rows, and repeat. The first `lasting` rows never go."""
    x, idle = np.zeros(len(cost)), np.zeros(len(y))
    values: list[float] = []
    for turn in count():
        work = _ITERATIONS * (rows.matrix.nnz + 10 * len(cost) + 12_000) // 2
        x, y = first_order(rows, cost, x, y, _ITERATIONS, budget.deadline)
        budget.spent += work
        yield rows, x, y
        values.append(max([proven_bound(rows, cost, y), *values[-1:]]))
        if turn >= _STALL_ROUNDS and values[-1] <= _STALL_GAIN * values[-1 - _STALL_ROUNDS]:
            return
        idle = np.where((y > 0) | (rows.matrix @ x < rows.rhs + _SLACK), 0, idle + 1)
        kept = np.flatnonzero((idle < _IDLE_ROUNDS) | (np.arange(len(y)) < lasting))
        new = separate(x, rows, y, work, turn)  # Its effort is scaled to that of the solving.
        rows = stack(Rows(rows.matrix[kept], rows.rhs[kept]), new)
        y, idle = (np.append(a[kept], np.zeros(len(new.rhs))) for a in (y, idle))


def _open(net: Network, rows: Rows) -> Rows:
    return given(rows, net.mask(net.required), net.mask(net.forbidden))


def _alone(net: Network, row: Rows) -> float:
    """The bound from a single row."""
    return proven_bound(_open(net, row), net.weight, np.ones(1))
