"""Chapter 5: Wolsey's greedy algorithm, and m-dominating sets."""

from collections.abc import Callable
from itertools import product

from hypothesis import strategies as st

from kmcds.core.dominating import greedy_dominating_set, greedy_picks, under_dominated
from kmcds.core.graph import Network, Nodes
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.strategies import graphs, weight_lists

# The greedy buys every leaf, for 147, and the centre alone would do, for 61.
HARMONIC_STAR = Instance.of("0-1 0-2 0-3 0-4 0-5 0-6", weight=[61, 60, 30, 20, 15, 12, 10])


def demand_met(case: Instance, chosen: Nodes) -> int:
    """f(S): m for each chosen node, and for each other its chosen neighbours, up to m."""
    net, m = case.net, case.m
    return sum(
        m if v in chosen else min(m, len(chosen.intersection(net.neighbours(v))))
        for v in range(net.n)
    )


def rising_gain(case: Instance, f: Callable[[Instance, Nodes], int]) -> tuple | None:
    """Some (S, u, v) where v gains more once u has joined S. None if f is submodular."""
    nodes = sorted(case.net.nodes)
    value = {chosen: f(case, chosen) for chosen in oracles.node_sets(nodes)}
    for S, u, v in product(value, nodes, nodes):
        if value[S | {u, v}] - value[S | {u}] > value[S | {v}] - value[S]:
            return S, u, v
    return None


def _harmonic(d: int) -> float:
    return sum(1 / i for i in range(1, d + 1))


@for_all(graphs(nodes=(1, 6)), examples=60)
def demand_met_is_submodular(case: Instance) -> None:
    """Gains never rise, and f is at its top exactly on the m-dominating sets."""
    net, m = case.net, case.m
    assert rising_gain(case, demand_met) is None
    for chosen in oracles.node_sets(net.nodes):
        short = oracles.under_dominated(net, chosen, m)
        assert under_dominated(net, chosen, m) == short
        assert (demand_met(case, chosen) == m * net.n) == (not short)


@for_all(graphs(nodes=(1, 10)), pinned=[HARMONIC_STAR], reaches=["not optimal"])
def greedy_dominates_within_its_bound(case: Instance) -> None:
    """The set is m-dominating, and weighs at most H(Δ + m) times the least."""
    net, m = case.net, case.m
    greedy, best = greedy_dominating_set(net, m), oracles.best_dominating_set(net, m)
    weight = net.weight_of(greedy.nodes)
    reach("not optimal", weight > best.weight)
    short = oracles.under_dominated(net, greedy.nodes, m)
    mark(bought=greedy.nodes, faults=short, legend={"faults": "under-dominated"})
    assert not short, f"node {min(short)} has too few chosen neighbours"
    assert at_most(weight, greedy.ratio * best.weight), (
        f"it weighs {weight:g}, over {greedy.ratio:.3g} times the optimum {best.weight:g}"
    )
    assert at_most(greedy.ratio, _harmonic(int(net.degree.max()) + m)), "the ratio is too large"


@for_all(graphs(nodes=(1, 10)))
def each_pick_is_the_best_bargain(case: Instance) -> None:
    """Each pick reports its true gain, and no node has a lower price."""
    net, chosen = case.net, frozenset[int]()
    for pick in greedy_dominating_set(net, case.m).steps:
        before = demand_met(case, chosen)
        gain = {v: demand_met(case, chosen | {v}) - before for v in net.nodes}
        mark(terminals=chosen, bought={pick.node}, legend={"terminals": "earlier picks"})
        assert pick.gain == gain[pick.node] > 0, f"{pick} really gains {gain[pick.node]}"
        price = {v: net.weight[v] / gain[v] for v in net.nodes if gain[v]}
        paid, least = price[pick.node], min(price.values())
        assert paid == least, f"{pick} has the price {paid:.3g}, but {least:.3g} is on offer"
        chosen |= {pick.node}


_ORDERS = st.lists(st.integers(1, 4), min_size=4, max_size=4)
_STOCKS = st.lists(st.lists(st.integers(0, 3), min_size=4, max_size=4), min_size=6, max_size=6)


@for_all(_ORDERS, _STOCKS, weight_lists(6), reaches=["not optimal"])
def wolsey_bound_holds_without_a_graph(
    order: list[int], stock: list[list[int]], weight: list[float]
) -> None:
    """Six shops each sell their whole stock of four goods, and f counts the order filled."""
    shops, chosen = Network.from_edges(6, [], weight), frozenset[int]()

    def f(visited: Nodes) -> int:
        return sum(min(need, sum(stock[v][i] for v in visited)) for i, need in enumerate(order))

    def gain(v: int) -> int:
        return f(chosen | {v}) - f(chosen)

    largest_gain = max(map(gain, shops.nodes))
    for pick in greedy_picks(shops, range(6), gain):
        chosen |= {pick.node}
    best = oracles.lightest(shops, lambda visited: f(visited) == f(shops.nodes))
    reach("not optimal", shops.weight_of(chosen) > best.weight)
    mark(net=shops, bought=chosen)
    assert f(chosen) == f(shops.nodes), "it stopped while a shop still had a gain"
    assert at_most(shops.weight_of(chosen), _harmonic(largest_gain) * best.weight)
