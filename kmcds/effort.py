"""A backbone for a network that is not k-connected: solve part by part, strongest first."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace

import networkx as nx
import numpy as np

from kmcds.backbone import BestEffort, Interrupted, Part
from kmcds.core.graph import Network, Nodes, check_k_and_m
from kmcds.levels import Demand, check_demands, demands, joints, single_points_of_failure
from kmcds.practice.bounds.rows import effective_m, forced_nodes, single_node_backbone
from kmcds.practice.clock import Clock
from kmcds.practice.run import rounding_slack
from kmcds.practice.search import prune
from kmcds.practice.search.construction import construct
from kmcds.solve import check_request, insist_on, solve_network
from kmcds.verify import check


def best_effort(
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
) -> BestEffort:
    """Choose relays for all of G, as fault-tolerant in each part as that part allows.

    For each j < k, the chosen nodes in a maximal j-connected part are a (j, j)-backbone of it.
    In a maximal k-connected part they are a (k, m)-backbone.

    The arguments are those of `solve`, with m >= k. The method is applied to one part at a
    time, so even "exact" need not give the lightest set overall. With forbidden nodes, the
    parts are those of the other nodes. A forbidden node belongs to each j-connected part in
    which it has j neighbours or more, and gets as many of them as it can, up to j or m.

    Raises:
        InputError: The graph or an argument is malformed.
        Infeasible: Every node is forbidden.
        Interrupted: Ctrl-C. It carries a best effort, whose last parts were solved in haste.

    >>> effort = best_effort(nx.lollipop_graph(4, 3), k=2)
    >>> [(part.level, len(part.nodes)) for part in effort.parts], sorted(effort.weak_spots)
    ([(2, 4), (1, 7)], [3, 4, 5])
    """
    k, m = check_k_and_m(k, m)
    clock = Clock(check_request(k, m, weight, method, time_limit, seed))
    net = Network.from_graph(G, weight).with_roles(required, forbidden)
    with clock.showing(progress):
        clock.report("finding the parts")
        parts, weak_spots = demands(net, k, m), single_points_of_failure(net)
        certain = net.required.union(weak_spots, *map(_forced, parts))
        nodes, bound, interrupted = _solve_parts(net, parts, certain, method, clock, seed)
        clock.report("verifying")
        insist_on(check_demands(net, nodes, parts))

    total = net.weight_of(nodes)
    effort = BestEffort(
        nodes=net.labels_of(nodes),
        weight=total,
        lower_bound=min(bound, total),
        optimal=total * (1 - rounding_slack(net)) <= bound,
        k=k,
        m=m,
        method=method,
        parts=tuple(Part(part.level, net.labels_of(part.served)) for part in parts),
        weak_spots=net.labels_of(weak_spots if k > 1 else ()),
        joints=net.labels_of(joints(net, parts) & nodes - weak_spots),
        unserved=net.labels_of(net.nodes.difference(*(part.served for part in parts))),
        interrupted=interrupted,
        required=net.labels_of(net.required),
        forbidden=net.labels_of(net.forbidden),
    )
    if interrupted:
        raise Interrupted(effort)
    return effort


def _forced(part: Demand) -> Nodes:
    """Nodes that every backbone of the part holds. Taken first, they serve other parts too."""
    if len(part.net.allowed) == 1:
        return frozenset(part.members[v] for v in part.net.allowed)
    if single_node_backbone(part.net, part.level, part.m):
        return part.needed
    forced = forced_nodes(part.net, part.level, effective_m(part.net, part.level, part.m))
    return part.needed.union(v for v, must in zip(part.members, forced.tolist()) if must)


def _solve_parts(
    net: Network, parts: list[Demand], certain: Nodes, method: str, clock: Clock, seed: int
) -> tuple[Nodes, float, bool]:
    """The chosen nodes, a lower bound on any best effort, and whether Ctrl-C came.

    What is chosen stays chosen, and a part that is served stays so, as backbones can grow.
    """
    shares, open_nodes = [], set(net.allowed - certain)
    for part in parts:  # A part's share of the time goes by the nodes that it decides first.
        shares.append(len(open_nodes.intersection(part.members)) + 1)
        open_nodes.difference_update(part.members)

    chosen, counted, interrupted = set(certain), set[int](), False
    bounds, shares_left = [net.weight_of(certain)], sum(shares)
    for i, (part, share) in enumerate(zip(parts, shares), 1):
        seconds, shares_left = clock.share(share / shares_left), shares_left - share
        given = part.inside(chosen)
        if len(given) == len(part.net.allowed) or check(part.net, given, part.level, part.m):
            continue
        clock.report(f"solving part {i:,} of {len(parts):,}", at_once=False)
        inner = replace(part.net, required=given, labels=range(part.net.n))
        try:
            nodes, bound = _solve_part(inner, part, method, 0 if interrupted else seconds, seed)
        except Interrupted as stop:
            nodes, bound, interrupted = stop.backbone.nodes, stop.backbone.lower_bound, True
        except KeyboardInterrupt:
            (nodes, bound), interrupted = _solve_part(inner, part, method, 0, seed), True
        # Bounds add up over parts that have no open node in common.
        undecided = {v for v in part.members if v in net.allowed and v not in certain}
        if counted.isdisjoint(undecided) and chosen.isdisjoint(undecided):
            bounds.append(max(bound - inner.weight_of(given), 0))
            counted |= undecided
        chosen.update(part.members[v] for v in nodes)
    return frozenset(chosen), math.fsum(bounds), interrupted


def _solve_part(
    net: Network, part: Demand, method: str, seconds: float | None, seed: int
) -> tuple[Nodes, float]:
    """A backbone and a lower bound. With no time at all, the quick construction must do."""
    k, m = part.level, effective_m(net, part.level, part.m)
    hub = single_node_backbone(net, k, m)
    # Most tiny pieces have a hub that is no heavier than any two nodes.
    if hub and net.weight_of(hub) <= math.fsum(np.sort(net.weight)[:2]):
        return hub, net.weight_of(hub)
    if seconds == 0:
        start = construct(net, k, m, net.allowed, np.random.default_rng(seed))
        return prune(net, k, m, start), 0
    found = solve_network(net, k, m, method, Clock(seconds), seed)
    return net.indices_of(found.nodes), found.lower_bound
