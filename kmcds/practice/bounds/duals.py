"""Multipliers for rows, and the bound that they prove.

Any non-negative multipliers prove a bound, so the solvers here need no trust: a poor solution
gives a weak bound, never a wrong one. Only `proven_bound` has to be right.
"""

import time

import numpy as np
from scipy import sparse

from kmcds.core.graph import Floats
from kmcds.practice.bounds.rows import Rows

_EPSILON = 2.0**-52
_RESTART = 40


def proven_bound(rows: Rows, cost: Floats, y: Floats) -> float:
    """A lower bound on cost @ x over the x in [0, 1] that satisfy the rows, for any y >= 0.

    The rows, weighted by y, add up to one: gain @ x >= need. Meeting that one row most
    cheaply is a fractional knapsack problem, with a price per unit of gain as its dual.
    """
    gain, need = rows.matrix.T @ y, rows.rhs @ y
    useful = np.flatnonzero(gain > 1e-100)
    if need <= 0 or len(useful) == 0:
        return 0.0
    prices = cost[useful] / gain[useful]
    order = np.argsort(prices)
    last = int(np.searchsorted(np.cumsum(gain[useful][order]), need * (1 - 1e-12)))
    price = prices[order[min(last, len(order) - 1)]]
    bound = price * need - np.maximum(price * gain - cost, 0).sum()
    # A rounded sum of t terms is off by less than t * epsilon times their absolute sum.
    size = price * ((_absolute(rows.matrix).T @ y).sum() + abs(rows.rhs) @ y)
    error = (len(y) + len(cost) + 8) * _EPSILON * size + 1e-200
    return float(bound - error) if bound > error else 0.0


def simplex(rows: Rows, cost: Floats, deadline: float) -> tuple[Floats, Floats] | None:
    """An optimal x and its multipliers, from HiGHS. None if it does not finish."""
    from scipy.optimize import linprog

    options = {"time_limit": max(deadline - time.monotonic(), 1e-3), "presolve": False}
    result = linprog(cost, -rows.matrix, -rows.rhs, bounds=(0, 1), options=options)
    return (result.x, np.maximum(-result.ineqlin.marginals, 0)) if result.success else None


def first_order(
    rows: Rows, cost: Floats, x: Floats, y: Floats, iterations: int, deadline: float
) -> tuple[Floats, Floats]:
    """Move x and y towards the optimum, at two matrix products an iteration.

    This is the primal-dual hybrid gradient method with a step size for each row and column,
    reflected, anchored at its last restart.
    """
    matrix, transpose = rows.matrix, rows.matrix.T
    size = _absolute(matrix)
    row_size = np.maximum(size @ np.ones(len(x)), 1e-9)
    column_size = np.maximum(size.T @ np.ones(len(y)), 1e-9)
    # The balance is the scale of y over that of x: first a guess, later measured.
    demand = np.sqrt(np.maximum(rows.rhs, 0) ** 2 @ (1 / row_size))
    supply = np.sqrt((1 / column_size[column_size > 1e-9]).sum())
    if demand == 0 or supply == 0 or not cost.any():
        return x, y
    balance = 0.4 * np.median(cost[cost > 0]) * supply / demand
    for done in range(0, iterations, _RESTART):
        x_norm, y_norm = np.sqrt(column_size @ x**2), np.sqrt(row_size @ y**2)
        if x_norm > 0 and y_norm > 0:
            balance = 0.4 * y_norm / x_norm
        balance = max(balance, 1e-100)
        x_step, y_step = 1 / (balance * column_size), balance / row_size
        x_anchor, y_anchor = x_now, y_now = x, y
        for i in range(min(_RESTART, iterations - done)):
            if time.monotonic() > deadline:
                return x, y
            x = np.clip(x_now - x_step * (cost - transpose @ y_now), 0, 1)
            reflected = 2 * x - x_now
            y = np.maximum(y_now + y_step * (rows.rhs - matrix @ reflected), 0)
            x_now = ((i + 1) * reflected + x_anchor) / (i + 2)
            y_now = ((i + 1) * (2 * y - y_now) + y_anchor) / (i + 2)
    return x, y


def _absolute(matrix: sparse.csr_array) -> sparse.csr_array:
    return abs(matrix) if matrix.data.min(initial=0) < 0 else matrix
