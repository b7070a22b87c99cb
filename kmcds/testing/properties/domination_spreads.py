"""Chapter 4: Lemma 1, and what follows from it when m ≥ k."""

from kmcds.core.connectivity import disjoint_paths, is_k_connected
from kmcds.errors import Infeasible
from kmcds.practice.parts import feasible_parts
from kmcds.testing import Instance, for_all, mark, oracles, reach
from kmcds.testing.strategies import graphs, instances, k_connected_graphs, rooted_instances
from kmcds.verify import check


@for_all(rooted_instances(), examples=60, reaches=["premise true", "premise false"])
def rooted_connectivity_spreads(case: Instance) -> None:
    """Lemma 1, first part, for every H between G[T] and G."""
    net, terminals, root, k = case.net, case.terminals, case.root, case.k
    assert root is not None
    for extra in oracles.node_sets(case.others):
        H = terminals | extra
        premise = oracles.is_rooted_connected(net, terminals, root, k, H)
        reach("premise true" if premise else "premise false", bool(extra))
        if premise:
            assert all(len(disjoint_paths(net, v, root, k, H)) == k for v in extra)


@for_all(instances(), examples=60, reaches=["premise true", "premise false"])
def subset_connectivity_spreads(case: Instance) -> None:
    """Lemma 1, second part, with its converse, for every H between G[T] and G."""
    net, terminals, k = case.net, case.terminals, case.k
    for extra in oracles.node_sets(case.others):
        H = terminals | extra
        premise = oracles.is_subset_connected(net, terminals, k, H)
        reach("premise true" if premise else "premise false", bool(extra))
        assert is_k_connected(net, k, H) == premise


@for_all(k_connected_graphs(nodes=(4, 8)), examples=60, reaches=["room to grow"])
def supersets_are_backbones(case: Instance) -> None:
    """Any backbone stays one when any node joins it."""
    net, k, m = case.net, case.k, case.m
    for backbone in oracles.backbones(net, k, m):
        reach("room to grow", len(backbone) < net.n - 1)
        assert all(check(net, backbone | {v}, k, m) for v in net.nodes - backbone)


@for_all(graphs(nodes=(1, 8)), reaches=["feasible", "infeasible"])
def a_backbone_exists_iff_k_connected(case: Instance) -> None:
    """Some set is a backbone exactly when G is k-connected, and the library agrees."""
    net, k, m = case.net, case.k, case.m
    exists = bool(oracles.backbones(net, k, m))
    reach("feasible" if exists else "infeasible")
    assert exists == oracles.is_k_connected(net, k)
    try:
        parts = feasible_parts(net, k, m)
    except Infeasible as refusal:
        mark(cut=refusal.cut or ())
        assert not exists, "it refused, but the whole graph is a backbone"
    else:
        mark(cut=next((cut for cut in oracles.minimum_cuts(net) if len(cut) < k), ()))
        assert exists, f"the graph is not {k}-connected and has no backbone, but was accepted"
        assert parts == [net.nodes], "the only part should be the whole graph"


@for_all(
    graphs(nodes=(1, 7), surplus=(-2, 1)),
    pinned=[Instance.of("0-1 1-2 2-0 2-3 3-4 4-2", k=2, m=1)],  # two triangles, and two parts
    reaches=["a proper part", "refused with a cut", "refused without"],
    examples=150,
)
def parts_and_refusals_are_right(case: Instance) -> None:
    """For any m, the parts are the maximal backbones, and a refusal's cut is a proof."""
    net, k, m = case.net, case.k, case.m
    found = oracles.backbones(net, k, m)
    maximal = sorted(sorted(B) for B in found if not any(other > B for other in found))
    try:
        parts = feasible_parts(net, k, m)
    except Infeasible as refusal:
        mark(backbone=maximal[0] if maximal else (), cut=refusal.cut or ())
        assert not maximal, f"it refused, but {maximal[0]} is a backbone"
        reach("refused without" if refusal.cut is None else "refused with a cut")
        if refusal.cut is None:
            assert net.n <= k or oracles.is_k_connected(net, min(k, m)), (
                f"the graph is not {min(k, m)}-connected, but the refusal names no cut"
            )
        else:
            cut = net.indices_of(refusal.cut)
            assert len(cut) < min(k, m) and len(oracles.components(net, net.nodes - cut)) > 1, (
                f"{sorted(cut)} is not a cut of fewer than {min(k, m)} nodes"
            )
    else:
        mark(groups={f"returned part {i}": part for i, part in enumerate(parts, 1)})
        assert maximal, "there is no backbone, but it did not refuse"
        listed = sorted(map(sorted, parts))
        assert listed == maximal, f"the maximal backbones are {maximal}, not {listed}"
        reach("a proper part", parts != [net.nodes])


@for_all(instances(), examples=50, reaches=["cheaper"])
def more_terminals_never_cost_more(case: Instance) -> None:
    """Making a node a terminal never raises the optimum, rooted or not."""
    net, terminals, k = case.net, case.terminals, case.k
    subset = oracles.best_subset(net, terminals, k).weight
    rooted = oracles.best_rooted(net, terminals, min(terminals), k).weight
    for v in case.others:
        now = oracles.best_subset(net, terminals | {v}, k).weight
        reach("cheaper", now < subset)
        assert now <= subset
        assert oracles.best_rooted(net, terminals | {v}, min(terminals), k).weight <= rooted
