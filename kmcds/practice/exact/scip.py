"""The integer program, as SCIP sees it. This module is imported only when it is needed."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, Conshdlr, Model, quicksum

from kmcds.core.graph import Floats, Network, Nodes, nodes_in
from kmcds.practice.bounds.directed import violated_sets
from kmcds.practice.bounds.lower import ascent_that_pays, common_unit, exact_sum
from kmcds.practice.bounds.rows import (
    Rows,
    counting_row,
    degree_rows,
    forced_nodes,
    given,
    stack,
)
from kmcds.practice.bounds.separation import Cut, likely_cuts, violated_cuts
from kmcds.practice.clock import Budget

_SETTINGS = {
    "misc/catchctrlc": False,  # SCIP's own handler prints.
    # These two would reason from the rows so far, as if no cut could follow.
    "misc/usesymmetry": 0,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
    # The LPs are small and the trees large, so cheap nodes beat clever ones.
    "branching/pscost/priority": 10**6,
    "conflict/enable": False,
    "constraints/cuts/sepafreq": 1,
    "separating/zerohalf/freq": 0,
    "separating/maxroundsroot": 30,
}
_LARGE = (
    400  # Variables. With more, a node of the tree is dear, and the root earns more rounds.
)
_THOROUGH_ROOT = {
    "separating/maxroundsroot": 100,
    "separating/maxstallroundsroot": 20,
    "separating/zerohalf/maxroundsroot": 100,
}
# These compare costs to nine digits, and would take 1e9 + 1 for 1e9.
_ROUNDING = (
    "misc/scaleobj",
    "constraints/knapsack/detectcutoffbound",
    "constraints/knapsack/detectlowerbound",
    "constraints/linear/detectcutoffbound",
    "constraints/linear/detectlowerbound",
    "constraints/linear/detectpartialobjective",
)
_WHOLE = 10**7  # Whole costs with a smaller total go to SCIP as they are.
_BLUR = Fraction(1, 10**11)  # Totals that differ by less than this share may look equal to it.
_LAST = -(10**7)  # A priority: cuts are checked once the linear rows hold.
_SEPARATION = 5_000_000  # Arcs scanned in one search for cuts.
_SLACK, _TREE_SLACK = 0.1, 0.02  # Cuts that are missed by less are not added.
_MOST_ARCS = 50_000  # Each is a variable, where directed cuts are used.
_PROMISING = 0.1  # A gap that is worth going over the budget for.
_REMOVABLE = {"removable": True, "dynamic": True, "check": False}

Terms = list[tuple[Any, float]]


class Program:
    """Minimise the weight under the degree rows, adding cut rows as they are violated.

    It looks only for backbones of two or more nodes that weigh no more than `start`. It stops
    at the end of `budget`, or of `overtime` if the gap is small by then.
    """

    def __init__(
        self,
        net: Network,
        k: int,
        m: int,
        start: Nodes,
        seed: int,
        budget: Budget,
        overtime: Budget,
        known: Rows | None,
    ) -> None:
        self.net, self.k, self.m, self.budget, self.overtime = net, k, m, budget, overtime
        model = self.model = Model()
        model.hideOutput()
        upper = net.weight_of(start)
        usable = (net.weight <= upper) & ~net.mask(net.forbidden)
        self.forced, self.barred = forced_nodes(net, k, m), ~usable
        self.grain = common_unit(net.weight[usable])
        whole = Fraction(upper) / self.grain < _WHOLE
        self.unit = self.grain if whole else _inexact_unit(net.weight[usable], upper)
        self.paid = exact_sum(net.weight[self.forced])
        self.limit = float((Fraction(upper) - self.paid) / self.unit)
        free = usable & ~self.forced
        self.nearby = free | (net.matrix @ free > 0)  # Any new cut separates two of these.
        self.x: dict[int, Any] = {}
        self.z: list[Any] = []
        self._pivots = 0
        for v in np.flatnonzero(free).tolist():
            self._keep_time()
            self.x[v] = model.addVar(vtype="B", obj=float(Fraction(net.weight[v]) / self.unit))
        rows = degree_rows(net, k, m)
        rows = stack(rows, counting_row(net, k, m)) if k == 1 else rows
        self._add(given(rows, self.forced, self.barred), self.x)
        if known:
            self._add(given(known, self.forced, self.barred), self.x, **_REMOVABLE)
        if k == 1:
            self._add_tree(np.where(self.forced, 0, np.minimum(net.weight, upper)) / upper)
        cuts = _Cuts(self)
        model.includeConshdlr(cuts, "cuts", "", enfopriority=_LAST, chckpriority=_LAST)
        model.addPyCons(model.createCons(cuts, "connected"))
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
        model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setParams(_SETTINGS | {"randomization/randomseedshift": seed % 2**30})
        if len(self.x) > _LARGE:
            model.setParams(_THOROUGH_ROOT)
        if not whole:
            model.setParams(dict.fromkeys(_ROUNDING, False))
        model.setObjlimit(self.limit)

    def solve(self) -> None:
        if self.overtime.is_timed:
            self.model.setParam("limits/time", min(self.overtime.seconds_left, 1e19))
        self.model.optimizeNogil()

    def interrupt(self) -> None:
        self.model.interruptSolve()

    def values(self, solution: Any = None) -> Floats:
        x = self.forced.astype(float)
        x[list(self.x)] = [self.model.getSolVal(solution, v) for v in self.x.values()]
        return x

    def answer(self) -> Nodes | None:
        if self.model.getNSols() == 0:
            return None
        return nodes_in(self.values(self.model.getBestSol()) > 0.5)

    def bound(self, best: float) -> float:
        """No backbone of two or more nodes weighs less. `best` is the least weight known."""
        value = Fraction(best)
        if self.model.getStatus() not in ("optimal", "infeasible"):
            dual = max(self.model.getDualbound(), 0) * (1 - 1e-7)
            value = min(value, self.paid + Fraction(dual) * self.unit)
        return min(float(math.ceil(value * (1 - _BLUR) / self.grain) * self.grain), best)

    def charge(self, steps: int) -> None:
        """Count a search for cuts and the pivots before it, and stop if the budget is used."""
        pivots, size = self.model.getNLPIterations(), len(self.x) + len(self.z)
        work = 3 * steps + 200_000 + 200 * size + (pivots - self._pivots) * (16_000 + 15 * size)
        self._pivots = pivots
        for budget in {self.budget, self.overtime}:
            budget.spent += work
        best = min(self.model.getPrimalbound(), self.limit)
        promising = self.model.getDualbound() >= (1 - _PROMISING) * best
        if (self.overtime if promising else self.budget).used >= 1:
            self.interrupt()

    def terms(self, cuts: list[Cut]) -> Iterator[tuple[Terms, float]]:
        """Each cut's row, with the forced nodes moved to its right side."""
        for cut in cuts:
            need = cut.rhs - sum(a for v, a in cut.terms if self.forced[v])
            yield [(self.x[v], a) for v, a in cut.terms if v in self.x], need

    def _add_tree(self, cost: Floats) -> None:
        """One arc enters each chosen node. Dual ascent supplies the first directed cuts."""
        net = replace(self.net, weight=cost, required=nodes_in(self.forced))
        if len(net.indices) > _MOST_ARCS or not (ascent := ascent_that_pays(net, self.m)):
            return
        model, (arcs, sets, prices) = self.model, ascent
        self.arcs, self.z = arcs, [model.addVar(ub=1) for _ in arcs.tail]
        for v in np.unique(arcs.head).tolist():
            self._keep_time()
            entering = quicksum(self.z[arcs.starts[v] : arcs.starts[v + 1]])
            model.addCons(entering == self.x.get(v, float(self.forced[v])))
        model.addCons(quicksum(self.z[a] for a in np.flatnonzero(arcs.from_root)) == 1)
        self._add(Rows(sets, np.ones(len(prices))), self.z, **_REMOVABLE)

    def _add(self, rows: Rows, variables: Any, **flags: Any) -> None:
        for terms, need in _listed(rows, variables):
            self._keep_time()
            self.model.addCons(quicksum(a * v for v, a in terms) >= need, **flags)

    def _keep_time(self) -> None:
        if time.monotonic() > self.budget.deadline:
            raise TimeoutError


def _listed(rows: Rows, variables: Any) -> Iterator[tuple[Terms, float]]:
    """The terms and the right side of each row that can fail."""
    matrix, rhs = rows.matrix, rows.rhs.tolist()
    starts, columns, values = (a.tolist() for a in (matrix.indptr, matrix.indices, matrix.data))
    for i, (first, last) in enumerate(pairwise(starts)):
        if rhs[i] > 0 or min(values[first:last], default=0) < 0:
            yield [(variables[columns[j]], values[j]) for j in range(first, last)], rhs[i]


def _inexact_unit(weights: Floats, upper: float) -> Fraction:
    """Make short decimals whole, so that SCIP rounds its bounds up. Make other costs large."""
    for scale in (10**digits for digits in range(1, 7) if upper < _WHOLE / 10**digits):
        if np.allclose(weights * scale, np.rint(weights * scale), rtol=1e-15, atol=0):
            return Fraction(1, scale)
    return Fraction(upper) / 10**6


class _Cuts(Conshdlr):
    """Stands for all cut rows at once. SCIP fixes the names of the methods."""

    def __init__(self, program: Program) -> None:
        self.program, self.problem, self.turn = program, (program.net, program.k, program.m), 0

    def conscheck(self, constraints: Any, solution: Any, *flags: Any) -> dict[str, Any]:
        cuts = violated_cuts(*self.problem, np.rint(self.program.values(solution)))
        return {"result": SCIP_RESULT.INFEASIBLE if cuts else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *unused: Any) -> dict[str, Any]:
        cuts = violated_cuts(*self.problem, np.rint(self.program.values()))
        for terms, need in self.program.terms(cuts):
            self.model.addCons(quicksum(a * v for v, a in terms) >= need)
        return {"result": SCIP_RESULT.CONSADDED if cuts else SCIP_RESULT.FEASIBLE}

    def consenfops(self, *unused: Any) -> dict[str, Any]:
        return self.conscheck(None, None)

    def conssepalp(self, *unused: Any) -> dict[str, Any]:
        program, model = self.program, self.model
        self.turn += 1
        if program.z:
            z = np.array([variable.getLPSol() for variable in program.z])
            sets = violated_sets(program.arcs, z, _TREE_SLACK, _SEPARATION, self.turn)
            found, steps = (
                list(_listed(Rows(sets, np.ones(sets.shape[0])), program.z)),
                30 * sets.nnz,
            )
        else:
            x, among = program.values(), program.nearby
            cuts, steps = likely_cuts(*self.problem, x, among, _SLACK, _SEPARATION, self.turn)
            found = list(program.terms(cuts))
        for terms, need in found:
            row = model.createEmptyRowUnspec(lhs=need, local=False)
            model.cacheRowExtensions(row)
            for variable, a in terms:
                model.addVarToRow(row, variable, a)
            model.flushRowExtensions(row)
            model.addCut(row, forcecut=True)
            model.addPoolCut(row)
            model.releaseRow(row)
        program.charge(steps)
        return {"result": SCIP_RESULT.SEPARATED if found else SCIP_RESULT.DIDNOTFIND}

    def conslock(self, constraint: Any, kind: Any, positive: int, negative: int) -> None:
        """Tell presolving that dropping a node can break a cut row, and so can adding one."""
        for variable in (*self.program.x.values(), *self.program.z):
            self.model.addVarLocksType(variable, kind, positive + negative, positive + negative)
