import signal
import sys
import threading
from dataclasses import replace
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from kmcds.core.graph import Network
from kmcds.errors import InputError
from kmcds.practice.clock import Budget
from kmcds.practice.exact import Stopped, branch_and_cut, scip
from kmcds.practice.exact.whole import within_budget
from kmcds.practice.exact.windows import exact_windows
from kmcds.practice.search import prune
from kmcds.testing import oracles
from kmcds.verify import check

HARD = Network.from_graph(nx.gnp_random_graph(200, 0.15, seed=1))


def graph(edges):
    return nx.Graph([tuple(map(int, edge)) for edge in edges.split()])


@pytest.mark.parametrize(
    "G, k, expected",
    [
        (nx.lollipop_graph(5, 2), 1, {4, 5}),
        (graph("01 02 12 13 23 24 34"), 1, {2}),
        (graph("08 09 12 14 24 25 34 38 56 57 69 78"), 2, {0, 2, 3, 4, 5, 6, 8, 9}),
        (nx.empty_graph(1), 1, {0}),
    ],
)
def test_known_answers_are_found_in_silence(G, k, expected, capfd):
    net = Network.from_graph(G)
    nodes, bound = branch_and_cut(net, k, k, net.nodes, seed=2**70)
    assert (net.labels_of(nodes), bound) == (expected, len(expected))
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("k, m, size", [(1, 1, 4), (2, 2, 8), (3, 3, 10), (1, 10**30, 10)])
def test_petersen(k, m, size):
    net = Network.from_graph(nx.petersen_graph())
    assert branch_and_cut(net, k, m, net.nodes)[1] == size


def test_two_light_nodes_beat_a_heavy_hub():
    net = Network.from_edges(4, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3)], [5, 9, 1, 1])
    assert branch_and_cut(net, 1, 1, net.nodes) == ({0}, 5)
    net = net.from_edges(5, nx.wheel_graph(5).edges, [5, 1, 1, 3, 3])
    assert branch_and_cut(net, 1, 1, frozenset({0})) == ({1, 2}, 2)


def test_the_optimum_may_lie_in_another_part_than_the_start():
    net = Network.from_edges(5, graph("01 02 12 03 04 34").edges, [1, 5, 5, 1, 1])
    assert branch_and_cut(net, 2, 1, frozenset({0, 1, 2})) == ({0, 3, 4}, 3)


def test_a_start_of_enormous_weight_does_not_blur_the_answer():
    weights = [1e200, 3e-9, 1e-9, 2e-9, 4e-9]
    net = Network.from_edges(5, nx.cycle_graph(5).edges, weights)
    assert branch_and_cut(net, 1, 1, net.nodes)[0] == {1, 2, 3}


@pytest.mark.parametrize("base, step", [(1e9, 1), (1e12, 1), (1, 1e-11), (0.1, 0.1)])
def test_a_near_tie_does_not_lift_the_bound_above_the_optimum(base, step):
    weights = [base + step * extra for extra in (0, 0, 2, 0, 0, 1)]
    net = Network.from_edges(6, graph("02 03 04 12 14 23 25 35 45").edges, weights)
    every = oracles.backbones(net, 2, 2)
    optimum = min(map(net.weight_of, every))
    for start in every:
        nodes, bound = branch_and_cut(net, 2, 2, start)
        assert net.weight_of(nodes) * (1 - 2e-11) <= bound <= optimum
        assert bound == optimum or base != 1e9


def test_a_near_tie_survives_a_row_that_is_nearly_the_objective():
    weights = [1e10 + extra for extra in (3, 3, 2, 3, 1, 3, 3)]
    net = Network.from_edges(7, graph("01 02 03 04 06 14 15 23 24 34 36 56").edges, weights)
    every = oracles.backbones(net, 1, 3)
    optimum = min(map(net.weight_of, every))
    for start in every:
        nodes, bound = branch_and_cut(net, 1, 3, start)
        assert net.weight_of(nodes) == bound == optimum


@pytest.mark.parametrize("seconds", [0, 0.5])
def test_at_the_time_limit_an_answer_and_a_bound_remain(seconds):
    nodes, bound = branch_and_cut(HARD, 3, 3, HARD.nodes, seconds)
    assert check(HARD, nodes, 3, 3)
    assert 0 <= bound < len(nodes)


def test_counted_work_stops_the_search_at_the_same_place():
    start = prune(HARD, 3, 3, HARD.nodes)
    first, second = (within_budget(HARD, 3, 3, start, 0, Budget(2e7)) for _ in range(2))
    assert first == second and 0 < first[1] < len(first[0])


@pytest.mark.parametrize("k, m", [(1, 1), (2, 1), (2, 2)])
def test_windows_lighten_a_pruned_backbone(k, m):
    net, rng = (
        Network.from_graph(nx.random_geometric_graph(300, 0.15, seed=0)),
        np.random.default_rng(0),
    )
    net = replace(
        net, weight=rng.integers(1, 101, net.n).astype(float), required=frozenset({7})
    )
    found = [prune(net, k, m, net.nodes)]
    found += islice(exact_windows(net, k, m, found[0], Budget(), rng), 2)
    weights = list(map(net.weight_of, found))
    assert weights == sorted(weights, reverse=True) and weights[-1] < weights[0]
    assert all(7 in nodes and check(net, nodes, k, m) for nodes in found)


def test_ctrl_c_gives_the_best_so_far_in_silence(monkeypatch, capfd):
    separate, calls = scip.likely_cuts, []

    def interrupting(*arguments):
        calls.append(arguments)
        if len(calls) == 20:
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        return separate(*arguments)

    monkeypatch.setattr(scip, "likely_cuts", interrupting)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(Stopped) as caught:
            branch_and_cut(HARD, 3, 3, HARD.nodes, 120)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert check(HARD, caught.value.nodes, 3, 3)
    assert 0 < caught.value.bound < len(caught.value.nodes)
    assert capfd.readouterr() == ("", "")


def test_without_the_solver_the_error_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyscipopt", None)
    with pytest.raises(InputError, match="pip install pyscipopt"):
        branch_and_cut(HARD, 1, 1, HARD.nodes)
