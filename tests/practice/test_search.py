import networkx as nx
import numpy as np
import pytest

from kmcds.core.graph import Network, nodes_in
from kmcds.practice.parts import feasible_parts
from kmcds.practice.search import Search, cooling, prune
from kmcds.practice.search.construction import construct
from kmcds.practice.search.cooling import cool
from kmcds.practice.search.flips import close_window, open_window
from kmcds.practice.search.moves import walk
from kmcds.practice.search.state import FREE, MEMBERS, SHORT, empty_state
from kmcds.testing import oracles, sample
from kmcds.testing.strategies import k_connected_graphs
from kmcds.unit_disk.geometry import unit_disk_graph
from kmcds.verify import check


def field(n, k, seed=0):
    rng = np.random.default_rng(seed)
    net = Network.from_graph(unit_disk_graph(rng.random((n, 2)), (9 / n) ** 0.5))
    assert check(net, net.nodes, k, k)
    return Network.from_edges(n, net.edges, rng.uniform(1, 10, n))


def test_construction_gives_backbones():
    rng = np.random.default_rng(0)
    for case in sample(k_connected_graphs(k=(1, 4), surplus=(-2, 2)), 200):
        nodes = construct(case.net, case.k, case.m, case.net.nodes, rng)
        assert oracles.is_backbone(case.net, nodes, case.k, case.m), case


def test_construction_stays_in_its_part():
    edges = [*nx.complete_graph(6).edges, (4, 6), (5, 7)]
    net = Network.from_edges(8, edges)
    (part,) = feasible_parts(net, 2, 1)
    nodes = construct(net, 2, 1, part, np.random.default_rng(0))
    assert nodes < part and oracles.is_backbone(net, nodes, 2, 1)


def test_pruning_leaves_no_node_that_could_go():
    for case in sample(k_connected_graphs(nodes=(4, 11), k=(1, 4), surplus=(-2, 1)), 200):
        net, k, m = case.net, case.k, case.m
        nodes = prune(net, k, m, net.nodes)
        assert oracles.is_backbone(net, nodes, k, m), case
        assert not any(oracles.is_backbone(net, nodes - {v}, k, m) for v in nodes), case


def test_pruning_drops_an_ear_that_no_single_node_can_leave():
    net = Network.from_edges(
        5, [(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 1)], [1, 1, 0, 5, 5]
    )
    assert prune(net, 2, 1, net.nodes) == {0, 1, 2}


@pytest.mark.parametrize("heat", [0, 1])
@pytest.mark.parametrize(("k", "m"), [(1, 1), (1, 3), (2, 1), (2, 2), (3, 1), (3, 2), (3, 4)])
def test_the_books_balance_in_the_middle_of_a_walk(k, m, heat):
    net = field(300, k)
    state = empty_state(net, k, m, net.weight)
    node, run = state.node, state.run
    node.best = net.mask(construct(net, k, m, net.nodes, np.random.default_rng(0)))
    close_window(state, np.arange(net.n))
    run.random, run.reach, run.heat, run.rate = 1, 500, heat, 3
    ball = np.empty(160, np.int64)
    open_window(state, ball, 0, 100)
    start = node.chosen.copy()
    for _ in range(30):
        walk(state, ball[:100], run.work + 20_000)
        chosen, links = node.chosen, net.matrix @ node.chosen
        short = ~chosen & (links < m)
        tight = ~chosen & (links == m)
        score = net.matrix @ (node.penalty * short) + chosen * (
            net.matrix @ (node.penalty * tight)
        )
        assert (node.links == links).all() and (node.score == score).all()
        assert set(state.lists[SHORT, : run.short]) == nodes_in(short)
        assert set(state.lists[MEMBERS, : run.members]) == nodes_in(
            chosen & (node.zone == FREE)
        )
        assert run.excess == pytest.approx(
            net.weight @ chosen - net.weight @ node.best, abs=1e-6
        )
        assert check(net.induced(nodes_in(chosen)), frozenset(range(chosen.sum())), k, k)
        assert check(net, nodes_in(node.best), k, m)
    assert set() < nodes_in(start != node.chosen) <= set(ball[:100])
    assert net.weight @ node.best <= net.weight @ start


@pytest.mark.parametrize(("k", "m"), [(1, 1), (2, 1), (3, 3)])
def test_search_over_many_windows_only_ever_improves(k, m):
    net, rng = field(1500, k), np.random.default_rng(0)
    start = prune(net, k, m, construct(net, k, m, net.nodes, rng))
    search, weights = Search(net, k, m, start, [net.nodes], rng), []
    while search.work < 30_000_000:
        search.advance()
        weights.append(net.weight_of(search.nodes))
        assert check(net, search.nodes, k, m)
    assert weights == sorted(weights, reverse=True)
    assert search.weight == pytest.approx(weights[-1])
    assert weights[-1] < net.weight_of(start)


@pytest.mark.parametrize("m", [1, 3])
@pytest.mark.parametrize(
    "G",
    [
        nx.gnp_random_graph(300, 0.3, seed=0),  # more neighbours than a move looks at
        nx.barabasi_albert_graph(1000, 2, seed=0),
        nx.grid_2d_graph(25, 25),
        nx.star_graph(200),
        nx.path_graph(1),
    ],
    ids=["dense", "hubs", "grid", "star", "one node"],
)
def test_cooling_gives_a_backbone_whatever_the_costs(G, m):
    net, rng = Network.from_graph(G), np.random.default_rng(0)
    for cost in np.ones(net.n), 10 ** rng.uniform(-12, 6, net.n):
        found = cool(net, m, cost, net.mask(net.nodes), rng, lambda work: work / 5e6)
        assert check(net, nodes_in(found), 1, m)


def test_cooling_lightens_a_greedy_tree_and_the_search_goes_on_from_there():
    net, rng = Network.from_edges(1500, field(1500, 1).edges), np.random.default_rng(0)
    start = prune(net, 1, 1, construct(net, 1, 1, net.nodes, rng))
    search = Search(net, 1, 1, start, [net.nodes], rng)
    assert search.cool(lambda work: work / 3e7)
    cooled = search.weight
    assert cooled == len(search.nodes) < 0.93 * len(start)
    search.advance()
    assert search.weight <= cooled and check(net, search.nodes, 1, 1)


def test_cooling_mends_a_long_ring_in_a_few_sweeps(monkeypatch):
    net, ticks = Network.from_graph(nx.cycle_graph(20_000)), []
    sweep = cooling._sweep
    monkeypatch.setattr(cooling, "_sweep", lambda *given: ticks.append(1) or sweep(*given))
    start, rng = net.mask(net.nodes), np.random.default_rng(0)
    found = cool(net, 1, net.weight, start, rng, lambda work: work / 1e7)
    assert check(net, nodes_in(found), 1, 1) and len(ticks) < 30
