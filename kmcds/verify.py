"""Is this set a backbone? Either answer comes with evidence."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from itertools import combinations, islice

import networkx as nx

from kmcds.certificate import Certificate
from kmcds.core.connectivity import disjoint_paths, find_cut
from kmcds.core.dominating import under_dominated
from kmcds.core.flows import Flow, shuffled
from kmcds.core.graph import Network, Nodes, check_k_and_m


@dataclass(frozen=True)
class Verdict:
    """True for a valid backbone, false otherwise. Printing it gives the reason.

    Attributes:
        cut: Fewer than k nodes whose removal disconnects the set, if that is the fault.
        under_dominated: A node with fewer than m neighbours in the set, if that is the fault.
        certificate: The evidence for a valid backbone, if it was asked for.
    """

    valid: bool
    reason: str
    cut: frozenset[Hashable] | None = None
    under_dominated: Hashable | None = None
    certificate: Certificate | None = None

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return f"{'valid' if self.valid else 'invalid'}: {self.reason}"


def verify(
    G: nx.Graph,
    nodes: Iterable[Hashable],
    k: int,
    m: int | None = None,
    *,
    certificate: bool = False,
    required: Iterable[Hashable] = (),
    forbidden: Iterable[Hashable] = (),
) -> Verdict:
    """Check that `nodes` induce a k-connected graph and give every other node m neighbours.

    `m` defaults to `k`. One node counts as 1-connected; otherwise it takes k + 1 nodes. With
    `certificate=True` a valid verdict carries evidence for `check_certificate`. The set must
    also hold every `required` node and no `forbidden` one.

    >>> print(verify(nx.cycle_graph(5), [0, 1, 2], k=1))
    valid: the set is 1-connected and 1-dominating
    """
    k, m = check_k_and_m(k, m)
    net = Network.from_graph(G, weight=None).with_roles(required, forbidden)
    backbone = net.indices_of(nodes)
    verdict = check_roles(net, backbone, check(net, backbone, k, m))
    if verdict and certificate:
        return replace(verdict, certificate=certify(net, backbone, k, m))
    return verdict


def check(net: Network, nodes: Nodes, k: int, m: int) -> Verdict:
    """`verify` on indices. The verdict speaks in labels, and names each kind of fault."""
    faults, label = [], None
    if needy := under_dominated(net, nodes, m):
        label, has = net.labels[min(needy)], len(nodes & set(net.neighbours(min(needy))))
        faults.append(f"node {label!r} needs {m} of its neighbours in the set and has {has}")
    cut = find_cut(net, k, nodes)
    if cut is not None:
        names = ", ".join(repr(net.labels[v]) for v in sorted(cut))
        faults.append(
            f"removing {names} disconnects the set" if cut else "the set is disconnected"
        )
    elif len(nodes) < (fewest := k + 1 if k > 1 else 1):
        faults.append(
            f"a {k}-connected set has size {fewest} or more, and this has {len(nodes)}"
        )
    if faults:
        return Verdict(
            False, "; ".join(faults), None if cut is None else net.labels_of(cut), label
        )
    return Verdict(True, f"the set is {k}-connected and {m}-dominating")


def check_roles(net: Network, nodes: Nodes, verdict: Verdict) -> Verdict:
    """The verdict, amended if the set lacks a required node or holds a forbidden one."""
    faults = []
    if missing := net.required - nodes:
        faults.append(f"node {net.labels[min(missing)]!r} is required, but is not in the set")
    if barred := net.forbidden & nodes:
        faults.append(f"node {net.labels[min(barred)]!r} is forbidden, but is in the set")
    if faults:
        faults += [] if verdict else [verdict.reason]
        return replace(verdict, valid=False, reason="; ".join(faults))
    if verdict and net.has_roles:
        roles = f"{len(net.required):,} required and {len(net.forbidden):,} forbidden"
        return replace(verdict, reason=f"{verdict.reason}, and respects the roles ({roles})")
    return verdict


def certify(net: Network, nodes: Nodes, k: int, m: int) -> Certificate:
    """Run Even's test on a valid backbone, and keep the paths that it finds."""

    def named(path: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(net.labels[v] for v in path)

    order = shuffled(nodes)
    paths = [
        () if t in net.neighbours(s) else tuple(map(named, disjoint_paths(net, s, t, k, nodes)))
        for s, t in combinations(order[:k], 2)
    ]
    flow, fans = Flow(net, nodes, anchors=order[:k]), []
    for v in order[k:]:
        flow.send(v, k)
        fans.append(tuple(map(named, flow.paths())))
        flow.add_anchor(v)
    dominators = {
        net.labels[v]: named(islice((u for u in net.neighbours(v) if u in nodes), m))
        for v in range(net.n)
        if v not in nodes
    }
    return Certificate(k, m, named(order), dominators, tuple(paths), tuple(fans))
