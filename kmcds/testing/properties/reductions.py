"""Chapter 6: from backbones to subset connectivity, and from there to rooted connectivity."""

from itertools import combinations

from hypothesis import strategies as st

from kmcds.core.dominating import greedy_dominating_set
from kmcds.core.purchase import Purchase, total
from kmcds.general.algorithm import general_backbone, general_subset, nearby_terminals
from kmcds.general.inflation import inflation_rounds
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.strategies import instances, k_connected_graphs, rooted_instances, subsets_of

# With R = T the root costs nothing, and yet two nodes are not 2-connected.
EDGE_IN_A_TRIANGLE = Instance.of("0-1 0-2 1-2", terminals=[0, 1], k=2)


@for_all(
    instances(terminals=(2, 6), others=(2, 4)),
    pinned=[EDGE_IN_A_TRIANGLE],
    reaches=["all differ", "k terminals"],
    examples=80,
)
def the_three_optima_are_in_order(case: Instance) -> None:
    """Rooted ≤ subset ≤ backbone, with the root attached as the library attaches it."""
    net, terminals, k = case.net, case.terminals, case.k
    attached = nearby_terminals(net, terminals, k)
    rooted_net, root = net.with_root(attached), net.n
    assert len(attached) == k and attached <= terminals
    assert rooted_net.neighbours(root) == sorted(attached)

    rooted = oracles.best_rooted(rooted_net, terminals, root, k).weight
    subset = oracles.best_subset(net, terminals, k).weight
    backbone = oracles.best_backbone(net, k, case.m).weight
    reach("all differ", rooted < subset < backbone)
    reach("k terminals", len(terminals) == k > 1)
    assert rooted <= subset <= backbone


_PURCHASES = st.builds(Purchase, st.just("part"), subsets_of(range(5)), st.integers(0, 4))


@for_all(st.lists(_PURCHASES, max_size=4), reaches=["three parts"], examples=60)
def a_total_keeps_the_accounts(parts: list[Purchase]) -> None:
    """A total has its parts' nodes, the sum of their ratios, and the parts as steps."""
    whole, ratios = total("whole", parts), [part.ratio for part in parts]
    nodes = {v for part in parts for v in part.nodes}
    reach("three parts", len(parts) >= 3)
    assert whole.nodes == nodes, f"the parts buy {sorted(nodes)}, not {sorted(whole.nodes)}"
    assert whole.ratio == sum(ratios), (
        f"the ratios {ratios} add up to {sum(ratios)}, not {whole.ratio}"
    )
    assert (whole.name, list(whole.steps)) == ("whole", parts), "the name or a step is lost"


@for_all(k_connected_graphs(nodes=(5, 9)), reaches=["both stages buy"], examples=80)
def the_ratios_add(case: Instance) -> None:
    """The two stages give a backbone, and each keeps to its share of the bound."""
    net, k, m = case.net, case.k, case.m
    first = greedy_dominating_set(net, m)
    second = general_subset(net, first.nodes, k, m)
    whole, best = general_backbone(net, k, m), oracles.best_backbone(net, k, m).weight
    reach("both stages buy", second.nodes)
    short = oracles.under_dominated(net, whole.nodes, m)
    mark(
        backbone=whole.nodes,
        faults=short,
        legend={"backbone": "returned", "faults": "under-dominated"},
    )
    assert not short, f"node {min(short)} has too few neighbours in the set"
    assert oracles.is_backbone(net, whole.nodes, k, m), f"the set is not {k}-connected"
    both = first.nodes | second.nodes
    assert whole.nodes == both, f"the two stages buy {sorted(both)}, not {sorted(whole.nodes)}"
    assert whole.ratio == first.ratio + second.ratio, (
        f"the ratio is {whole.ratio:.3g}, not {first.ratio:.3g} + {second.ratio:.3g}"
    )
    assert at_most(net.weight_of(first.nodes), first.ratio * best)
    assert at_most(net.weight_of(second.nodes), second.ratio * best)

    rounds = inflation_rounds(k, m) + 1
    longer = general_subset(net, first.nodes, k, m, rounds)
    assert general_backbone(net, k, m, rounds).ratio == first.ratio + longer.ratio, (
        f"with rounds = {rounds}, the ratio is not that of the two stages"
    )


@for_all(rooted_instances(instances(k=(2, 4)), short=False), reaches=["a small cut is left"])
def paths_within_r_finish_the_job(case: Instance) -> None:
    """A rooted solution's small cuts all split R, so k paths for each pair in R mend them."""
    net, root, k = case.net, case.root, case.k
    assert root is not None
    attached = frozenset(net.neighbours(root))
    bought = oracles.best_rooted(net, case.terminals, root, k).nodes
    H = (case.terminals | bought) - {root}
    for cut in oracles.minimum_cuts(net, H):
        if len(cut) < k:
            reach("a small cut is left")
            assert all(part & attached for part in oracles.components(net, H - cut))

    plain = net.induced(range(root))
    subset = oracles.best_subset(plain, case.terminals - {root}, k).weight
    repairs = [oracles.best_paths(plain, u, v, k, H) for u, v in combinations(attached, 2)]
    assert all(repair.weight <= subset for repair in repairs)
    assert oracles.is_k_connected(plain, k, H.union(*(repair.nodes for repair in repairs)))
