"""The pipeline: check the input, build a backbone, improve it, bound it, verify it."""

import math
from collections.abc import Hashable, Iterable

import networkx as nx
import numpy as np

from kmcds.backbone import Backbone, Interrupted
from kmcds.core.dominating import under_dominated
from kmcds.core.graph import Network, Nodes, as_finite, check_integer, check_k_and_m
from kmcds.errors import InputError
from kmcds.general.algorithm import general_backbone, general_subset
from kmcds.practice.bounds import lower_bound
from kmcds.practice.clock import Clock
from kmcds.practice.construction import construct
from kmcds.practice.exact import Stopped, branch_and_cut, require_solver
from kmcds.practice.parts import feasible_parts, parts_with_roles
from kmcds.practice.roles import respecting_roles
from kmcds.practice.rows import effective_m
from kmcds.practice.search import Search, prune
from kmcds.unit_disk.algorithm import unit_disk_backbone, unit_disk_subset
from kmcds.unit_disk.geometry import is_planar_unit_disk
from kmcds.verify import Verdict, check, check_roles

__all__ = ["METHODS", "Backbone", "Interrupted", "solve", "subset_connectivity"]

_PUBLISHED = ("general", "unit-disk")
METHODS = ("auto", *_PUBLISHED, "exact")


def solve(
    G: nx.Graph,
    k: int,
    m: int | None = None,
    *,
    weight: str | None = "weight",
    method: str = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    progress: bool = False,
    required: Iterable[Hashable] = (),
    forbidden: Iterable[Hashable] = (),
) -> Backbone:
    """Find a light k-connected m-dominating set of G, verified and with a lower bound.

    Args:
        G: An undirected graph. It is not changed.
        k: The backbone stays connected after any k - 1 of its nodes fail.
        m: Every other node has m neighbours in the backbone. The default is k.
        weight: The node attribute to minimise. A node without it weighs 1; so do all if None.
        method: "general" or "unit-disk" runs that algorithm of Nutov's and nothing more, and
            needs m >= k. "auto" runs the fitting one where it is affordable, then a local
            search. "exact" goes on to branch and cut, and needs PySCIPOpt.
        time_limit: Seconds to use, unless the answer is proven optimal sooner. A first answer
            is always completed. With None the effort is fixed, and a seed fixes the answer.
        seed: For the random choices.
        progress: Whether to report on standard error.
        required: Nodes that must be chosen, such as a gateway. Their weight counts.
        forbidden: Nodes that may not be chosen, such as handsets. They still need their m
            neighbours in the backbone.

    Raises:
        InputError: The graph or an argument is malformed.
        Infeasible: G has no such backbone. The message says why.
        Interrupted: Ctrl-C, once there is an answer. It carries the best so far.

    >>> backbone = solve(nx.petersen_graph(), k=2)
    >>> len(backbone.nodes), backbone.m
    (8, 2)
    """
    k, m = check_k_and_m(k, m)
    clock = Clock(check_request(k, m, weight, method, time_limit, seed))
    net = Network.from_graph(G, weight).with_roles(required, forbidden)
    with clock.showing(progress):
        return solve_network(net, k, m, method, clock, seed)


def solve_network(
    net: Network, k: int, m: int, method: str, clock: Clock, seed: int
) -> Backbone:
    """`solve`, once the request is checked."""
    run = _Run(net, k, m, method, clock)
    try:
        run.go(np.random.default_rng(seed))
        clock.report("verifying")
        return run.backbone(interrupted=False)
    except KeyboardInterrupt:
        if not run.nodes:
            raise
        raise Interrupted(run.backbone(interrupted=True)) from None


def subset_connectivity(
    G: nx.Graph,
    terminals: Iterable[Hashable],
    k: int,
    *,
    weight: str | None = "weight",
    method: str = "auto",
) -> frozenset[Hashable]:
    """Buy light nodes that make k-dominating terminals k-connected (Nutov's Theorem 2).

    `method` is "general", "unit-disk", or "auto" for the one that fits G.

    Returns:
        The terminals with the nodes bought, verified to be a k-connected set.

    Raises:
        InputError: Some other node has fewer than k neighbours among the terminals.
        Infeasible: G is not k-connected.

    >>> sorted(subset_connectivity(nx.path_graph(5), [1, 3], k=1))
    [1, 2, 3]
    """
    k = check_integer("k", k, 1)
    _check_method(method, ("auto", *_PUBLISHED))
    net = Network.from_graph(G, weight)
    given = net.indices_of(terminals)
    if short := under_dominated(net, given, k):
        v = min(short)
        raise InputError(
            f"the terminals must {k}-dominate the graph, but node {net.labels[v]!r} is "
            f"adjacent to {len(given.intersection(net.neighbours(v)))} of them"
        )
    feasible_parts(net, k, k)
    # Terminals that dominate more than k times need fewer rounds of inflation.
    m = int((net.matrix @ net.mask(given)).min(where=~net.mask(given), initial=2 * k))
    algorithm = unit_disk_subset if _takes_disks(net, method) else general_subset
    nodes = given | algorithm(net, given, k, m).nodes
    _verify(net, nodes, k, k)
    return net.labels_of(nodes)


class _Run:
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
        if self.method in _PUBLISHED:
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

    def backbone(self, interrupted: bool) -> Backbone:
        _verify(self.net, self.nodes, self.k, self.m)
        labels, weight = self.net.labels_of(self.nodes), self.net.weight_of(self.nodes)
        return Backbone(
            nodes=labels,
            weight=weight,
            lower_bound=min(self.bound, weight),
            optimal=self._meets_bound(weight),
            guarantee=self.guarantee,
            k=self.k,
            m=self.asked_m,
            method=self.method,
            interrupted=interrupted,
            required=self.net.labels_of(self.net.required),
            forbidden=self.net.labels_of(self.net.forbidden),
        )

    def _offer(self, nodes: Nodes, guarantee: float | None = None) -> None:
        """Keep the lighter answer. A guarantee for either holds for that one."""
        if (weight := self.net.weight_of(nodes)) < self.weight:
            self.nodes, self.weight = nodes, weight
        self.guarantee = guarantee or self.guarantee

    def _meets_bound(self, weight: float) -> bool:
        return weight * (1 - self.slack) <= self.bound

    def _reserve_time(self) -> None:
        """Rehearse the final check, so as to stop in time for it."""
        if self.clock.limit is not None:
            started = self.clock.elapsed
            self.backbone(interrupted=False)
            self.clock.reserve = self.clock.elapsed - started

    def _published(self) -> tuple[Nodes, float | None]:
        disks = _takes_disks(self.net, self.method)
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
                if self._meets_bound(search.weight):
                    break
                search.advance()
                standing = f"weight {search.weight:.7g}, lower bound {self.bound:.7g}"
                clock.report(f"searching: {standing}", at_once=False)
        finally:
            self._offer(search.nodes)

    def _cool(self, search: Search, work: float, seconds: float | None) -> bool:
        """Cool within both the work and the seconds. Did that lighten the backbone?"""
        if self._meets_bound(self.weight):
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
        if self._meets_bound(self.weight):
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


def _takes_disks(net: Network, method: str) -> bool:
    return method == "unit-disk" or (method != "general" and is_planar_unit_disk(net))


def _verify(net: Network, nodes: Nodes, k: int, m: int) -> None:
    insist_on(check_roles(net, nodes, check(net, nodes, k, m)))


def insist_on(verdict: Verdict) -> None:
    if not verdict:
        raise RuntimeError(f"kmcds built an invalid answer, which is a bug: {verdict}")


def _check_method(method: str, known: tuple[str, ...]) -> None:
    if not isinstance(method, str) or method not in known:
        raise InputError(f"method must be one of {', '.join(map(repr, known))}; got {method!r}")


def check_request(
    k: int, m: int, weight: object, method: str, time_limit: float | None, seed: int
) -> float | None:
    """Refuse malformed arguments. Returns the time limit as a plain number."""
    _check_method(method, METHODS)
    check_integer("seed", seed, 0)
    if m < k and method in _PUBLISHED:
        raise InputError(
            f"method {method!r} needs m >= k, got k = {k} and m = {m}; use 'auto' or 'exact'"
        )
    if not isinstance(weight, Hashable):
        raise InputError(f"weight must name a node attribute, got {weight!r}")
    if method == "exact":
        require_solver()
    if time_limit is None:
        return None
    seconds = as_finite(time_limit)
    if isinstance(time_limit, bool) or seconds is None or seconds <= 0:
        raise InputError(f"time_limit must be a positive number of seconds, got {time_limit!r}")
    return seconds
