"""The front door: check the request, run the stages, verify the answer."""

from collections.abc import Hashable, Iterable

import networkx as nx
import numpy as np

from kmcds.backbone import Backbone, Interrupted
from kmcds.choices import METHODS, PUBLISHED
from kmcds.core.dominating import under_dominated
from kmcds.core.graph import Network, Nodes, as_finite, check_integer, check_k_and_m
from kmcds.errors import InputError
from kmcds.general.algorithm import general_subset
from kmcds.practice.clock import Clock
from kmcds.practice.exact import require_solver
from kmcds.practice.parts import feasible_parts
from kmcds.practice.run import Run
from kmcds.practice.schedule import run_stages
from kmcds.practice.stages import takes_disks
from kmcds.unit_disk.algorithm import unit_disk_subset
from kmcds.verify import Verdict, check, check_roles

__all__ = ["METHODS", "Backbone", "Interrupted", "solve", "subset_connectivity"]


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
            search and as much branch and cut as fits. "exact" does not stop short of a proof.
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
    run = Run(net, k, m, method, clock, np.random.default_rng(seed))
    try:
        run_stages(run)
        clock.report("verifying")
        return _verified(run, interrupted=False)
    except KeyboardInterrupt:
        if not run.nodes:
            raise
        raise Interrupted(_verified(run, interrupted=True)) from None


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
    _check_method(method, ("auto", *PUBLISHED))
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
    algorithm = unit_disk_subset if takes_disks(net, method) else general_subset
    nodes = given | algorithm(net, given, k, m).nodes
    _verify(net, nodes, k, k)
    return net.labels_of(nodes)


def _verified(run: Run, interrupted: bool) -> Backbone:
    net = run.net
    _verify(net, run.nodes, run.k, run.m)
    return Backbone(
        nodes=net.labels_of(run.nodes),
        weight=run.weight,
        lower_bound=min(run.bound, run.weight),
        optimal=run.is_optimal,
        guarantee=run.guarantee,
        k=run.k,
        m=run.asked_m,
        method=run.method,
        interrupted=interrupted,
        required=net.labels_of(net.required),
        forbidden=net.labels_of(net.forbidden),
    )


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
    if m < k and method in PUBLISHED:
        raise InputError(
            f"method {method!r} needs m >= k, got k = {k} and m = {m}; use 'auto' or 'exact'"
        )
    if not isinstance(weight, Hashable):
        raise InputError(f"weight must name a node attribute, got {weight!r}")
    if method not in PUBLISHED:
        require_solver()
    if time_limit is None:
        return None
    seconds = as_finite(time_limit)
    if isinstance(time_limit, bool) or seconds is None or seconds <= 0:
        raise InputError(f"time_limit must be a positive number of seconds, got {time_limit!r}")
    return seconds
