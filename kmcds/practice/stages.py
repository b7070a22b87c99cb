"""What each stage of the schedule does to a run, within its budget."""

import math
from dataclasses import replace

import numpy as np

from kmcds.core import interpreter
from kmcds.core.graph import Network, Nodes
from kmcds.general.algorithm import general_backbone
from kmcds.practice.bounds.lower import ascent_that_pays, lower_bound, proven_bounds
from kmcds.practice.clock import Budget
from kmcds.practice.exact.whole import Stopped, within_budget
from kmcds.practice.exact.windows import exact_windows
from kmcds.practice.parts import parts_with_roles
from kmcds.practice.reductions import reduced
from kmcds.practice.roles import respecting_roles
from kmcds.practice.run import Run
from kmcds.practice.search.construction import construct
from kmcds.practice.search.local import Search, is_weighted, prune
from kmcds.unit_disk.algorithm import unit_disk_backbone
from kmcds.unit_disk.geometry import is_planar_unit_disk
from kmcds.verify import check

_PUBLISHED_SECONDS = 5  # Without a time limit, the longest forecast that is accepted.
_SMALL = 100  # Open nodes. Up to here branch and cut comes first, and nothing need be compiled.
_FITS_UNTIMED = 400  # Open nodes, for branch and cut without a time limit.
_FITS_OPEN, _FITS_FRACTIONAL, _FITS_ARCS = 10_000, 400, 6000  # The same, with a time limit.
_FITS_SECONDS = 100  # Those three sizes grow by as much again with each such span of budget.
_PROOF_WORK, _PROOF_OVERTIME = 30_000_000, 600_000_000  # Without a time limit.
_OVERTIME = 2.5  # With a time limit, branch and cut may take this many budgets if it is close.
_BOUND_WORK = 150_000_000  # The least that the bound gets, unless the network is small.
_POLISH_WORK = 200_000_000  # Without a time limit, the most that the search adds to annealing.
_FEW_WINDOWS = (
    1500  # Open nodes. Each further one needs this much work, or the search gains more:
)
_WINDOW_WORK = 300_000
_FOLLOWING_WORK = 100  # For each arc: what a new start costs.
_DISCOUNT = 0.85  # The share of its weight that a node with x = 1 is let off.
_BRIEF_WORK = 150_000  # For each node, in a stage that only prepares for others.
_COOLING_WORK = 300_000  # For each node. A longer annealing gains no more.


def find_parts(run: Run, _: Budget) -> None:
    run.parts = parts_with_roles(run.net, run.k, run.asked_m)


def reduce(run: Run, budget: Budget) -> None:
    run.reduced = reduced(run.net, run.k, run.m, budget.deadline)
    run.offer_remnant_bound(0)


def build(run: Run, _: Budget) -> None:
    for part in run.parts:
        _offer_pruned(run, construct(run.net, run.k, run.m, part, run.rng))
    _reserve_time(run)


def published(run: Run, _: Budget) -> None:
    run.offer(*_published(run))
    _reserve_time(run)


def published_if_quick(run: Run, budget: Budget) -> None:
    """Either algorithm can take quadratic time, so a cautious forecast decides."""
    net, k, m = run.net, run.k, run.m
    forecast = 5e-9 * k * net.n * (len(net.indices) + 20 * net.n)
    if m >= k and forecast <= (budget.seconds if budget.is_timed else _PUBLISHED_SECONDS):
        nodes, guarantee = _published(run)
        run.offer(nodes, guarantee)
        _offer_pruned(run, nodes)


def prove_if_small(run: Run, budget: Budget) -> None:
    if _open_nodes(run.remnant) <= _SMALL:
        _try_to_prove(run, budget)


def search(run: Run, budget: Budget) -> None:
    if budget.used >= 1:
        return
    if run.cooling_pays and not budget.is_timed:
        budget.work = min(budget.work, _POLISH_WORK)
    interpreter.seconds_left = 0  # The search is compiled, so everything may as well be.
    _advance(run, run.search, budget)


def search_briefly(run: Run, budget: Budget) -> None:
    search(run, _brief(run, budget))


def try_annealing(run: Run, budget: Budget) -> None:
    """For k = 1. Annealing suits some networks far better than the search, and others not."""
    run.cooling_pays = run.k == 1 and _cool(run, _brief(run, budget))


def anneal(run: Run, budget: Budget) -> None:
    if run.cooling_pays:
        budget.work = min(budget.work, _COOLING_WORK * run.remnant.n)
        _cool(run, budget)


def raise_bound(run: Run, budget: Budget) -> None:
    budget.work = max(budget.work, min(_BOUND_WORK, _BRIEF_WORK * (run.remnant.n + 100)))
    upper, best = run.remnant.weight_of(run.remnant_nodes), 0.0
    for bound, x in proven_bounds(run.remnant, run.k, run.m, upper, budget):
        if x is not None and bound >= 0.99 * best:
            run.fractions, best = x, max(best, bound)
        run.offer_remnant_bound(bound)
        run.report()


def bound_alone(run: Run, budget: Budget) -> None:
    seconds = budget.seconds if budget.is_timed else None
    run.bound = lower_bound(run.net, run.k, run.m, run.weight, seconds)


def follow_fractions(run: Run, budget: Budget) -> None:
    """Build and search anew, with a discount on the nodes that the linear program likes."""
    remnant, k, m = run.remnant, run.k, run.m
    affordable = _FOLLOWING_WORK * len(remnant.indices) <= budget.size
    if run.fractions is None or not affordable or not is_weighted(remnant):
        return
    cheaper = replace(
        remnant, weight=remnant.weight * (1 - _DISCOUNT * np.clip(run.fractions, 0, 1))
    )
    parts, budget = run.remnant_parts, _brief(run, budget)
    part = next(part for part in parts if run.remnant_nodes <= part)
    start = prune(cheaper, k, m, construct(cheaper, k, m, part, run.rng))
    for net, share in (cheaper, 0.5), (remnant, 1):
        following = Search(net, k, m, start, parts, run.rng)
        _advance(run, following, budget, share)
        start = following.nodes


def prove_if_it_fits(run: Run, budget: Budget) -> None:
    """The tree grows with the number of nodes that the linear program leaves in doubt."""
    remnant, x, size = run.remnant, run.fractions, _open_nodes(run.remnant)
    if budget.is_timed:
        room = 1 + budget.seconds / _FITS_SECONDS
        doubtful = size if x is None else np.count_nonzero((x > 0.05) & (x < 0.95))
        fits = size <= _FITS_OPEN * room and doubtful <= _FITS_FRACTIONAL * room
        if fits and run.k == 1 and len(remnant.indices) > _FITS_ARCS * room:
            fits = not ascent_that_pays(remnant, run.m)
    else:
        fits = size <= _FITS_UNTIMED and run.remnant_nodes != run.tried
    if fits:
        _try_to_prove(run, budget)


def solve_windows(run: Run, budget: Budget) -> None:
    """Equal weights make the windows' linear programs weak, and the search does better."""
    remnant, size = run.remnant, _open_nodes(run.remnant)
    affordable = _WINDOW_WORK * (size - _FEW_WINDOWS) <= budget.size
    if budget.is_timed and size > _FITS_UNTIMED and affordable and is_weighted(remnant):
        for nodes in exact_windows(remnant, run.k, run.m, run.remnant_nodes, budget, run.rng):
            run.offer_remnant(nodes)
            run.report()
            if run.is_optimal:
                break


def prove(run: Run, budget: Budget) -> None:
    _branch_and_cut(run, budget if budget.is_timed else Budget(), None)


def takes_disks(net: Network, method: str) -> bool:
    return method == "unit-disk" or (method != "general" and is_planar_unit_disk(net))


def _published(run: Run) -> tuple[Nodes, float | None]:
    algorithm = unit_disk_backbone if takes_disks(run.net, run.method) else general_backbone
    nodes, ratio = respecting_roles(algorithm, run.net, run.k, run.m)
    return nodes, ratio if math.isfinite(ratio) else None


def _offer_pruned(run: Run, nodes: Nodes) -> None:
    run.offer_remnant(prune(run.remnant, run.k, run.m, run.reduced.project(nodes)))


def _reserve_time(run: Run) -> None:
    """Rehearse the final check, so as to stop in time for it."""
    if run.clock.limit is not None:
        started = run.clock.elapsed
        check(run.net, run.nodes, run.k, run.m)
        run.clock.reserve = run.clock.elapsed - started


def _brief(run: Run, budget: Budget) -> Budget:
    """A long time limit should not keep a small network waiting for its proof."""
    budget.work = min(budget.work, _BRIEF_WORK * run.remnant.n)
    return budget


def _open_nodes(net: Network) -> int:
    return net.n - len(net.required) - len(net.forbidden)


def _advance(run: Run, search: Search, budget: Budget, share: float = 1) -> None:
    """Search until that share of the budget is used."""
    try:
        while budget.used < share and not run.is_optimal:
            work, weight = search.work, search.weight
            search.advance()
            budget.spent += search.work - work
            if search.weight < weight and run.remnant.n <= 10_000:  # Offers take linear time.
                run.offer_remnant(search.nodes)
            run.report()
    finally:
        run.offer_remnant(search.nodes)


def _cool(run: Run, budget: Budget) -> bool:
    """Did annealing lighten the backbone?"""
    if budget.used >= 1:
        return False

    def progress(work: int) -> float:
        run.report()
        budget.spent = work
        return budget.used

    search = run.search
    lighter = search.cool(progress)
    run.offer_remnant(search.nodes)
    return lighter


def _try_to_prove(run: Run, budget: Budget) -> None:
    if budget.is_timed:
        _branch_and_cut(run, budget, Budget(seconds=_OVERTIME * budget.seconds))
    else:
        _branch_and_cut(run, Budget(_PROOF_WORK), Budget(_PROOF_OVERTIME))


def _branch_and_cut(run: Run, budget: Budget, overtime: Budget | None) -> None:
    nodes, bound, seed = run.remnant_nodes, 0.0, int(run.rng.integers(2**30))
    try:
        nodes, bound = within_budget(run.remnant, run.k, run.m, nodes, seed, budget, overtime)
    except Stopped as stop:
        nodes, bound = stop.nodes, stop.bound
        raise
    finally:
        run.offer_remnant(nodes)
        run.offer_remnant_bound(bound)
        run.tried = run.remnant_nodes
