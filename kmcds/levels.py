"""What a best effort is: the parts of a network, the demand on each, and its weak spots."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import NamedTuple

import networkx as nx

from kmcds.core.graph import Network, Nodes, check_k_and_m
from kmcds.errors import Infeasible, InputError
from kmcds.practice.parts import clients_of, maximal_parts
from kmcds.verify import Verdict, check, check_roles


class Demand(NamedTuple):
    """The chosen nodes of `net` must be a (level, m)-backbone of it, and include `needed`."""

    level: int
    m: int
    net: Network  # a maximal part, and the forbidden nodes that have m neighbours in it
    members: list[int]  # the whole network's indices for the nodes of `net`
    needed: Nodes  # all the neighbours of forbidden nodes that have `level`, but not m
    served: Nodes  # the part, with the forbidden nodes of both kinds

    def inside(self, nodes: Nodes | set[int]) -> Nodes:
        """From the whole network's indices to the part's own."""
        return frozenset(i for i, v in enumerate(self.members) if v in nodes)


def demands(net: Network, k: int, m: int) -> list[Demand]:
    """One for each maximal j-connected part, from j = k down, unless a higher j implies it."""
    if m < k:
        raise InputError(f"a best effort needs m >= k, got k = {k} and m = {m}")
    if not net.allowed:
        raise Infeasible("every node is forbidden, so nothing can relay", forbidden=net.labels)
    found: dict[Nodes, Demand] = {}
    for level in range(min(k, max(int(net.degree.max()), 1)), 0, -1):
        links = m if level == k else level
        for part in maximal_parts(net, level):
            if (served := part | clients_of(net, part, level)) in found:
                continue
            members = part | clients_of(net, part, links)
            needed = part.intersection(u for v in served - members for u in net.neighbours(v))
            old = sorted(members)
            inner = replace(
                net.induced(old),
                labels=[net.labels[v] for v in old],
                forbidden=frozenset(i for i, v in enumerate(old) if v not in part),
            )
            found[served] = Demand(level, links, inner, old, needed, served)
    return list(found.values())


def single_points_of_failure(net: Network) -> Nodes:
    """The nodes on which all paths between two others depend. Forbidden nodes relay nothing."""
    relays = nx.Graph(net.edges[net.mask(net.allowed)[net.edges].all(axis=1)].tolist())
    helpers = (net.allowed.intersection(net.neighbours(v)) for v in net.forbidden)
    only = [v for nodes in helpers if len(nodes) == 1 for v in nodes if net.degree[v] > 1]
    return frozenset([*nx.articulation_points(relays), *only])


def joints(net: Network, parts: list[Demand]) -> Nodes:
    """The nodes of a part of level 3 or more that have a possible relay beside it."""
    rims = (
        net.neighbourhood(net.neighbourhood(relays) & net.allowed) & relays
        for relays in (part.served - net.forbidden for part in parts if part.level > 2)
    )
    return Nodes().union(*rims)


def check_demands(net: Network, nodes: Nodes, parts: list[Demand]) -> Verdict:
    """Is this set a best effort? A fault is reported for the first part that has one."""
    relays = nodes - net.forbidden
    for part in parts:
        verdict = check(part.net, part.inside(relays), part.level, part.m)
        if verdict and (missing := part.needed - nodes):
            name = net.labels[min(missing)]
            verdict = Verdict(False, f"a forbidden node needs node {name!r} in the set")
        if not verdict:
            place = f"in the {part.level}-connected part with node {part.net.labels[0]!r}"
            return check_roles(
                net, nodes, replace(verdict, reason=f"{place}, {verdict.reason}")
            )
    reason = "the set is a best effort, as fault-tolerant in each part as that part allows"
    return check_roles(net, nodes, Verdict(True, reason))


def verify_best_effort(
    G: nx.Graph,
    nodes: Iterable[Hashable],
    k: int,
    m: int | None = None,
    *,
    required: Iterable[Hashable] = (),
    forbidden: Iterable[Hashable] = (),
) -> Verdict:
    """`verify`, for a best effort. The parts are found afresh."""
    k, m = check_k_and_m(k, m)
    net = Network.from_graph(G, weight=None).with_roles(required, forbidden)
    return check_demands(net, net.indices_of(nodes), demands(net, k, m))
