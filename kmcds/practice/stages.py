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
from kmcds.practice.exact.windows import exact_windows, is_local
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
_DISCOUNT = 0.85  # The share of its weight that a node with x = 1 is let off.
_BARELY = 0.9  # A remnant with more than this share of the nodes has hardly shrunk.
_CLOSE = 0.05  # A gap that shows the linear program to be a good guide.

# Sizes of the remnant, in open nodes.
_SMALL = 100  # Up to here branch and cut comes first, and nothing need be compiled.
_MEDIUM = 400  # Up to here it needs neither a time limit nor windows.
_FITS_OPEN, _FITS_FRACTIONAL, _FITS_ARCS = 30_000, 500, 6000  # For it, with a time limit.
_FITS_SECONDS = 100  # Those three grow by as much again with each such span of its budget.
_FEW_WINDOWS = 1500  # Each node beyond these needs _WINDOW_WORK, or the search gains more.
_OVERTIME = 2.2  # Branch and cut may take this many shares of the time if it is close.

# Work, in all. These apply without a time limit.
_PROOF_WORK, _PROOF_OVERTIME = 30_000_000, 800_000_000
_BOUND_WORK = 150_000_000  # The least that the bound gets, unless the network is small.
_POLISH_WORK = 200_000_000  # What the search gets after annealing, unless the network is small.

# Work for each node. A long time limit should not keep a small network waiting for its proof.
_TRIAL_WORK, _BRIEF_WORK, _COOLING_WORK, _THOROUGH_WORK = 20_000, 150_000, 300_000, 800_000
_WINDOW_WORK = 300_000
_NEW_START_WORK = 100  # For each arc.


def find_parts(run: Run, _: Budget) -> None:
    run.parts = parts_with_roles(run.net, run.k, run.asked_m)


def reduce(run: Run, budget: Budget) -> None:
    net, k, m = run.net, run.k, run.m
    run.reduced = reduced(net, k, m, budget.deadline)
    # With equal weights annealing lives on ties, and forbidding nodes takes them away.
    if k == m == 1 and not is_weighted(net) and run.remnant.n > max(_MEDIUM, _BARELY * net.n):
        run.reduced = reduced(net, k, m, deadline=-math.inf)  # With no time, no rule applies.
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
        _offer_pruned(run, *_published(run))


def prove_if_small(run: Run, budget: Budget) -> None:
    if _open_nodes(run.remnant) <= _SMALL:
        _try_to_prove(run, budget)


def search(run: Run, budget: Budget) -> None:
    if budget.used >= 1:
        return
    if run.cooling_pays and not budget.is_timed:
        budget.work = min(_POLISH_WORK, _COOLING_WORK * run.remnant.n / 2)
    elif run.has_followed:  # From that start there is less left to find.
        budget.work /= 2
    interpreter.seconds_left = 0  # The search is compiled, so everything may as well be.
    _advance(run, run.search, budget)


def search_briefly(run: Run, budget: Budget) -> None:
    search(run, _capped(run, budget, _TRIAL_WORK))


def search_on(run: Run, budget: Budget) -> None:
    search(run, _capped(run, budget, _THOROUGH_WORK))


def try_annealing(run: Run, budget: Budget) -> None:
    """For k = 1. Annealing suits some networks far better than the search, and others not."""
    run.cooling_pays = run.k == 1 and _cool(run, _capped(run, budget, _TRIAL_WORK))


def anneal(run: Run, budget: Budget) -> None:
    if run.cooling_pays:
        _cool(run, _capped(run, budget, _COOLING_WORK))


def raise_bound(run: Run, budget: Budget) -> None:
    budget.work = max(budget.work, min(_BOUND_WORK, _BRIEF_WORK * run.remnant.n))
    upper, best = run.remnant.weight_of(run.remnant_nodes), 0.0
    for bound, x, cuts in proven_bounds(run.remnant, run.k, run.m, upper, budget):
        if x is not None and bound >= 0.99 * best:
            run.fractions, run.cuts, best = x, cuts, max(best, bound)
        run.offer_remnant_bound(bound)
        run.report()


def bound_alone(run: Run, budget: Budget) -> None:
    seconds = budget.seconds if budget.is_timed else None
    run.bound = lower_bound(run.net, run.k, run.m, run.weight, seconds)


def follow_fractions(run: Run, budget: Budget) -> None:
    """Build and search anew, with a discount on the nodes that the linear program likes."""
    remnant, k, m = run.remnant, run.k, run.m
    affordable = not budget.is_timed or _NEW_START_WORK * len(remnant.indices) <= budget.size
    if run.fractions is None or not affordable:
        return
    if not (is_weighted(remnant) and _suits_linear_programs(run)):
        return
    discount = _DISCOUNT * np.clip(run.fractions, 0, 1)
    cheaper = replace(remnant, weight=remnant.weight * (1 - discount))
    parts, budget = run.remnant_parts, _capped(run, budget, _BRIEF_WORK)
    part = next(part for part in parts if run.remnant_nodes <= part)
    start = prune(cheaper, k, m, construct(cheaper, k, m, part, run.rng))
    for net, share in (cheaper, 0.5), (remnant, 1):
        following = Search(net, k, m, start, parts, run.rng)
        _advance(run, following, budget, share)
        start = following.nodes
    run.has_followed = True


def prove_if_it_fits(run: Run, budget: Budget) -> None:
    is_medium = _open_nodes(run.remnant) <= _MEDIUM
    if not budget.is_timed:
        fits = is_medium and run.remnant_nodes != run.tried and _suits_linear_programs(run)
    else:
        fits = budget.used < 1 and (is_medium or _fits(run, 1 + budget.seconds / _FITS_SECONDS))
    if fits:
        _try_to_prove(run, budget)


def solve_windows(run: Run, budget: Budget) -> None:
    """Equal weights make the windows' linear programs weak, and the search does better."""
    remnant, size = run.remnant, _open_nodes(run.remnant)
    affordable = budget.is_timed and _WINDOW_WORK * (size - _FEW_WINDOWS) <= budget.size
    if affordable and size > _MEDIUM and is_weighted(remnant) and is_local(remnant):
        start = run.remnant_nodes
        for nodes in exact_windows(remnant, run.k, run.m, start, budget, run.rng, run.cuts):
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


def _offer_pruned(run: Run, nodes: Nodes, guarantee: float | None = None) -> None:
    run.offer(nodes, guarantee)
    run.offer_remnant(prune(run.remnant, run.k, run.m, run.reduced.project(nodes)))


def _reserve_time(run: Run) -> None:
    """Rehearse the final check, so as to stop in time for it."""
    if run.clock.limit is not None:
        started = run.clock.elapsed
        check(run.net, run.nodes, run.k, run.m)
        run.clock.reserve = run.clock.elapsed - started


def _capped(run: Run, budget: Budget, work_a_node: int) -> Budget:
    budget.work = min(budget.work, work_a_node * run.remnant.n)
    return budget


def _fits(run: Run, room: float) -> bool:
    """The tree grows with the number of nodes that the linear program leaves in doubt."""
    net, x, size = run.remnant, run.fractions, _open_nodes(run.remnant)
    doubtful = size if x is None else np.count_nonzero((x > 0.05) & (x < 0.95))
    if size > _FITS_OPEN * room or doubtful > _FITS_FRACTIONAL * room:
        return False
    if not _suits_linear_programs(run):
        return False
    if run.k > 1 or len(net.indices) <= _FITS_ARCS * room:
        return True
    return not ascent_that_pays(replace(net, weight=net.weight / net.weight.max()), run.m)


def _suits_linear_programs(run: Run) -> bool:
    """On random graphs their solutions spread thinly, and searching pays better."""
    upper, paid = run.remnant.weight_of(run.remnant_nodes), run.reduced.lift_bound(0)
    return run.bound - paid >= (1 - _CLOSE) * upper or is_local(run.remnant)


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
        nodes, bound = within_budget(
            run.remnant, run.k, run.m, nodes, seed, budget, overtime, run.cuts
        )
    except Stopped as stop:
        nodes, bound = stop.nodes, stop.bound
        raise
    finally:
        run.offer_remnant(nodes)
        run.offer_remnant_bound(bound)
        run.tried = run.remnant_nodes
