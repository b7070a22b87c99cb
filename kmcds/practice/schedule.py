"""The stages of a solve, in order."""

import math

import numpy as np

from kmcds.core.graph import Network, Nodes
from kmcds.general.algorithm import general_backbone
from kmcds.practice.bounds import lower_bound
from kmcds.practice.bounds.rows import effective_m
from kmcds.practice.clock import Clock
from kmcds.practice.exact import Stopped, branch_and_cut
from kmcds.practice.parts import parts_with_roles
from kmcds.practice.roles import respecting_roles
from kmcds.practice.search import Search, prune
from kmcds.practice.search.construction import construct
from kmcds.unit_disk.algorithm import unit_disk_backbone
from kmcds.unit_disk.geometry import is_planar_unit_disk
from kmcds.verify import check

PUBLISHED = ("general", "unit-disk")


class Run:
    """One call of `solve`. At every moment its answer, bound and guarantee hold together."""

    def __init__(self, net: Network, k: int, m: int, method: str, clock: Clock) -> None:
        self.net, self.k, self.method, self.clock = net, k, method, clock
        self.m, self.asked_m = effective_m(net, k, m), m
        self.nodes: Nodes = frozenset()
        self.weight, self.bound = math.inf, 0.0
        self.guarantee: float | None = None
        self.slack = rounding_slack(net)

    def go(self, rng: np.random.Generator) -> None:
        net, k, m, clock = self.net, self.k, self.m, self.clock
        clock.report("checking that a backbone exists")
        parts = parts_with_roles(net, k, self.asked_m)
        if self.method in PUBLISHED:
            self._offer(*self._published())
            self._reserve_time()
            self._raise_bound(clock.share(1))
            return

        clock.report("building a first backbone")
        for part in parts:
            self._offer(prune(net, k, m, construct(net, k, m, part, rng)))
        self._reserve_time()
        if m >= k and _published_seconds(net, k) <= (
            5 if clock.limit is None else clock.left / 3
        ):
            nodes, guarantee = self._published()
            self._offer(prune(net, k, m, nodes), guarantee)

        search = Search(net, k, m, self.nodes, parts, rng)
        effort = _fixed_effort(net)
        self._search(search, effort / 10, clock.share(0.05 if k == 1 else 0.1))
        cooling_pays = k == 1 and self._cool(search, effort / 10, clock.share(0.05))
        self._raise_bound(clock.share(0.15))  # It comes now, as it wants a good answer.
        if cooling_pays:
            work = effort if clock.limit is None else 300_000 * net.n
            self._cool(search, work, clock.share(0.1 if self.method == "exact" else 0.9))
            effort = min(effort, search.work + 200_000_000)  # Exchanges only polish now.
        if self.method == "exact":
            self._search(search, 4 * effort, clock.share(0.2))
            self._prove(int(rng.integers(2**31)))
        else:
            self._search(search, effort if clock.limit is None else math.inf, clock.share(1))

    def _offer(self, nodes: Nodes, guarantee: float | None = None) -> None:
        """Keep the lighter answer. A guarantee for either holds for that one."""
        if (weight := self.net.weight_of(nodes)) < self.weight:
            self.nodes, self.weight = nodes, weight
        self.guarantee = guarantee or self.guarantee

    def meets_bound(self, weight: float) -> bool:
        return weight * (1 - self.slack) <= self.bound

    def _reserve_time(self) -> None:
        """Rehearse the final check, so as to stop in time for it."""
        if self.clock.limit is not None:
            started = self.clock.elapsed
            check(self.net, self.nodes, self.k, self.m)
            self.clock.reserve = self.clock.elapsed - started

    def _published(self) -> tuple[Nodes, float | None]:
        disks = takes_disks(self.net, self.method)
        self.clock.report(f"running the {'unit-disk' if disks else 'general'} algorithm")
        algorithm = unit_disk_backbone if disks else general_backbone
        nodes, ratio = respecting_roles(algorithm, self.net, self.k, self.m)
        return nodes, ratio if math.isfinite(ratio) else None

    def _raise_bound(self, seconds: float | None) -> None:
        self.clock.report(f"proving a lower bound: weight {self.weight:.7g}")
        self.bound = lower_bound(self.net, self.k, self.m, self.weight, seconds)

    def _search(self, search: Search, work: float, seconds: float | None) -> None:
        clock = self.clock
        until = math.inf if seconds is None else clock.elapsed + seconds
        try:
            while search.work < work and clock.elapsed < until:
                if self.meets_bound(search.weight):
                    break
                search.advance()
                standing = f"weight {search.weight:.7g}, lower bound {self.bound:.7g}"
                clock.report(f"searching: {standing}", at_once=False)
        finally:
            self._offer(search.nodes)

    def _cool(self, search: Search, work: float, seconds: float | None) -> bool:
        """Cool within both the work and the seconds. Did that lighten the backbone?"""
        if self.meets_bound(self.weight):
            return False
        clock, started = self.clock, self.clock.elapsed

        def progress(done: int) -> float:
            clock.report(f"annealing, from weight {search.weight:.7g}", at_once=False)
            spent = clock.elapsed - started
            return max(done / work, 0 if seconds is None else spent / max(seconds, 1e-9))

        lighter = search.cool(progress)
        self._offer(search.nodes)
        return lighter

    def _prove(self, seed: int) -> None:
        if self.meets_bound(self.weight):
            return
        self.clock.report(f"branch and cut, from weight {self.weight:.7g}")
        seconds, nodes, bound = self.clock.share(1), self.nodes, 0.0
        try:
            nodes, bound = branch_and_cut(self.net, self.k, self.m, nodes, seconds, seed)
        except Stopped as stop:
            nodes, bound = stop.nodes, stop.bound
            raise
        finally:
            self._offer(nodes)
            self.bound = max(self.bound, bound)


def _published_seconds(net: Network, k: int) -> float:
    """A cautious forecast for either published algorithm. Both can take quadratic time."""
    return 5e-9 * k * net.n * (len(net.indices) + 20 * net.n)


def _fixed_effort(net: Network) -> int:
    """The search's work without a time limit: about a second's worth at 1,000 nodes."""
    return min(4000 * net.n**2, 200_000 * net.n, 200_000_000 + 20_000 * net.n)


def rounding_slack(net: Network) -> float:
    """With whole weights the bound is rounded up, and exact. Otherwise allow for rounding."""
    return 1e-10 if (net.weight % 1).any() else 0.0


def takes_disks(net: Network, method: str) -> bool:
    return method == "unit-disk" or (method != "general" and is_planar_unit_disk(net))
