"""The integer program, as SCIP sees it. Only the exact method imports this module."""

import math
import time
from fractions import Fraction
from itertools import groupby
from typing import Any

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, Conshdlr, Model, quicksum

from kmcds.core.graph import Floats, Network, Nodes, nodes_in
from kmcds.practice.bounds import common_unit
from kmcds.practice.bounds.arrivals import arrivals
from kmcds.practice.bounds.rows import (
    Rows,
    counting_row,
    degree_rows,
    forced_nodes,
    stack,
    violated_cuts,
)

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
_ARRIVALS_AN_ARC = 6  # The arrival rows repay their size on sparse and geometric graphs.


class Program:
    """Minimise the weight under the degree rows, adding cut rows as they are violated.

    It looks only for backbones of two or more nodes that weigh no more than `start`.
    """

    def __init__(
        self, net: Network, k: int, m: int, start: Nodes, seed: int, deadline: float
    ) -> None:
        self.deadline, self.model = deadline, Model()
        model, upper = self.model, net.weight_of(start)
        model.hideOutput()
        usable = (net.weight <= upper) & ~net.mask(net.forbidden)
        forced = forced_nodes(net, k, m)
        self.grain = common_unit(net.weight[usable])
        whole = Fraction(upper) / self.grain < _WHOLE
        self.unit = self.grain if whole else _inexact_unit(net.weight[usable], upper)
        self.x = []
        for weight, must, may in zip(net.weight.tolist(), forced.tolist(), usable.tolist()):
            self._keep_time()
            cost = float(Fraction(min(weight, upper)) / self.unit)
            self.x.append(model.addVar(vtype="B", lb=must, ub=must or may, obj=cost))
        rows = degree_rows(net, k, m)
        self._add(stack(rows, counting_row(net, k, m)) if k == 1 else rows, self.x)
        if m == 1:
            self._add_arrivals(net)
        self.cuts = _Cuts(net, k, m, self.x)
        model.includeConshdlr(self.cuts, "cuts", "", enfopriority=_LAST, chckpriority=_LAST)
        model.addPyCons(model.createCons(self.cuts, "connected"))
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
        model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setParams(_SETTINGS | {"randomization/randomseedshift": seed % 2**30})
        if not whole:
            model.setParams(dict.fromkeys(_ROUNDING, False))
        model.setObjlimit(float(Fraction(upper) / self.unit))

    def solve(self) -> None:
        if self.deadline < math.inf:
            left = self.deadline - time.monotonic()
            self.model.setParam("limits/time", min(max(left, 0), 1e19))
        self.model.optimizeNogil()

    def interrupt(self) -> None:
        self.model.interruptSolve()

    def answer(self) -> Nodes | None:
        if self.model.getNSols() == 0:
            return None
        return nodes_in(self.cuts.values(self.model.getBestSol()) > 0.5)

    def bound(self, best: float) -> float:
        """No backbone of two or more nodes weighs less. `best` is the least weight known."""
        value = Fraction(best)
        if self.model.getStatus() not in ("optimal", "infeasible"):
            dual = max(self.model.getDualbound(), 0) * (1 - 1e-7)
            value = min(value, Fraction(dual) * self.unit)
        return min(float(math.ceil(value * (1 - _BLUR) / self.grain) * self.grain), best)

    def _add_arrivals(self, net: Network) -> None:
        """Each chosen node joins the tree in one way, and somebody reaches every node first."""
        problem = arrivals(net, self.deadline)
        if problem is None or problem.rows.matrix.nnz > _ARRIVALS_AN_ARC * len(net.indices):
            return
        ways = []
        for v, owned in groupby(problem.owner.tolist()):
            self._keep_time()
            own = [self.model.addVar(ub=1) for _ in owned]
            self.model.addCons(quicksum(own) == self.x[v])
            ways += own
        self._add(problem.rows, ways)

    def _add(self, rows: Rows, variables: list[Any]) -> None:
        matrix = rows.matrix.tocsr()
        for first, last, need in zip(matrix.indptr, matrix.indptr[1:], rows.rhs.tolist()):
            self._keep_time()
            terms = zip(matrix.indices[first:last].tolist(), matrix.data[first:last].tolist())
            self.model.addCons(quicksum(a * variables[j] for j, a in terms) >= need)

    def _keep_time(self) -> None:
        if time.monotonic() > self.deadline:
            raise TimeoutError


def _inexact_unit(weights: Floats, upper: float) -> Fraction:
    """Make short decimals whole, so that SCIP rounds its bounds up. Make other costs large."""
    for scale in (10**digits for digits in range(1, 7) if upper < _WHOLE / 10**digits):
        if np.allclose(weights * scale, np.rint(weights * scale), rtol=1e-15, atol=0):
            return Fraction(1, scale)
    return Fraction(upper) / 10**6


class _Cuts(Conshdlr):
    """Stands for all cut rows at once. SCIP fixes the names of the methods."""

    def __init__(self, net: Network, k: int, m: int, x: list[Any]) -> None:
        self.net, self.k, self.m, self.x = net, k, m, x

    def values(self, solution: Any = None) -> Floats:
        return np.array([self.model.getSolVal(solution, variable) for variable in self.x])

    def conscheck(self, constraints: Any, solution: Any, *flags: Any) -> dict[str, Any]:
        cuts = violated_cuts(self.net, self.k, self.m, np.rint(self.values(solution)))
        return {"result": SCIP_RESULT.INFEASIBLE if cuts else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *unused: Any) -> dict[str, Any]:
        cuts = violated_cuts(self.net, self.k, self.m, np.rint(self.values()))
        for cut in cuts:
            self.model.addCons(quicksum(a * self.x[v] for v, a in cut.terms) >= cut.rhs)
        return {"result": SCIP_RESULT.CONSADDED if cuts else SCIP_RESULT.FEASIBLE}

    def consenfops(self, *unused: Any) -> dict[str, Any]:
        return self.conscheck(None, None)

    def conssepalp(self, *unused: Any) -> dict[str, Any]:
        cuts = violated_cuts(self.net, self.k, self.m, self.values(), 0.1, 5_000_000)
        for cut in cuts:
            row = quicksum(a * self.x[v] for v, a in cut.terms) >= cut.rhs
            self.model.addCons(row, removable=True, dynamic=True, check=False)
        return {"result": SCIP_RESULT.CONSADDED if cuts else SCIP_RESULT.DIDNOTFIND}

    def conslock(self, constraint: Any, kind: Any, positive: int, negative: int) -> None:
        """Tell presolving that dropping a node can break a cut row, and so can adding one."""
        for variable in self.x:
            self.model.addVarLocksType(variable, kind, positive + negative, positive + negative)
