import csv
import itertools
import math
import os
import subprocess
import sys
import tracemalloc
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

import kmcds
from kmcds import Infeasible, InputError, Interrupted, solve, subset_connectivity
from kmcds.core.graph import Network
from kmcds.practice import clock, schedule, stages
from kmcds.practice.reductions import reduced
from kmcds.practice.search import Search
from kmcds.show import examples
from kmcds.testing import Instance, for_all, oracles, reach, sample
from kmcds.testing.properties.ratios import closed_form
from kmcds.testing.properties.unit_disk_algorithm import NECKLACE
from kmcds.testing.strategies import graphs, instances, k_connected_graphs
from kmcds.unit_disk import algorithm, level
from kmcds.unit_disk.roots import bought_root


def is_backbone(G, nodes, k, m):
    """By networkx alone."""
    if any(len(nodes.intersection(G[v])) < m for v in G if v not in nodes):
        return False
    H = nx.Graph(G.subgraph(nodes))
    if k <= 2:
        return nx.is_connected(H) if k == 1 else len(H) > 2 and nx.is_biconnected(H)
    if k == 3:
        return len(H) > 3 and all(
            is_backbone(H.subgraph(nodes - {v}), nodes - {v}, 2, 0) for v in H
        )
    return nx.node_connectivity(H) >= k


def weighted_grid(side=12):
    G = nx.grid_2d_graph(side, side)
    weights = np.random.default_rng(0).integers(1, 20, len(G)).tolist()
    nx.set_node_attributes(G, dict(zip(G, weights)), "weight")
    return G


def hurry(monkeypatch):
    monkeypatch.setattr(schedule, "fixed_effort", lambda net: 1_000_000)
    monkeypatch.setattr("kmcds.practice.bounds.lower._WORK", 1_000_000)
    for name in "_PROOF_WORK", "_PROOF_OVERTIME", "_BOUND_WORK":
        monkeypatch.setattr(stages, name, 1_000_000)


def weighted_field(n, k, seed=0):
    rng = np.random.default_rng(seed)
    G = kmcds.unit_disk_graph(rng.random((n, 2)), math.sqrt(16 / (math.pi * n)))
    nx.set_node_attributes(G, dict(enumerate(rng.integers(1, 101, n).tolist())), "weight")
    return kmcds.largest_part(G, k)


def agrees_with_brute_force(case: Instance) -> None:
    G, k, m = case.graph(), case.k, case.m
    try:
        best = oracles.best_backbone(case.net, k, m).weight
    except Infeasible:
        reach("infeasible")
        with pytest.raises(Infeasible):
            solve(G, k, m)
        return
    reach("m < k", m < k)
    for method in ["auto", "exact"] + ["general", "unit-disk"] * (m >= k):
        found = solve(G, k, m, method=method)
        assert oracles.is_backbone(case.net, found.nodes, k, m)
        assert found.lower_bound <= best <= found.weight == case.net.weight_of(found.nodes)
        assert found.weight == best or not found.optimal
        assert found.guarantee is None or found.weight <= found.guarantee * best
        if method in ("auto", "exact"):
            assert found.optimal
        if method in ("auto", "general"):
            assert (found.guarantee is None) == (m < k)


def test_any_graph_against_brute_force():
    cases = graphs(surplus=(-2, 1))
    for_all(cases, reaches=["infeasible", "m < k"], examples=100)(
        agrees_with_brute_force
    ).check()


def test_k_connected_graphs_against_brute_force():
    cases = k_connected_graphs(surplus=(-2, 1))
    for_all(cases, reaches=["m < k"], examples=80)(agrees_with_brute_force).check()


@pytest.mark.parametrize("k, m", [(1, 1), (1, 3), (2, 2), (3, 3)])
def test_the_default_proves_its_answer_on_a_field(k, m):
    G = weighted_field(150, k)
    found = solve(G, k, m)
    assert found.optimal and is_backbone(G, found.nodes, k, m)


def test_the_stages_for_large_networks_are_sound_on_small_ones(monkeypatch):
    """Branch and cut would otherwise settle them all before these stages begin."""
    for name in "_SMALL", "_MEDIUM":
        monkeypatch.setattr(stages, name, -1)
    for case in sample(k_connected_graphs(nodes=(6, 10), surplus=(-2, 1)), 40):
        found = solve(case.graph(), case.k, case.m)
        assert found.lower_bound <= oracles.best_backbone(case.net, case.k, case.m).weight
        assert oracles.is_backbone(case.net, found.nodes, case.k, case.m)


def test_a_seed_fixes_the_answer_however_fast_the_machine(monkeypatch):
    G = nx.gnp_random_graph(110, 0.1, seed=0)
    first = solve(G, 2)
    hours = itertools.count(step=3600)
    watch = SimpleNamespace(monotonic=hours.__next__, perf_counter=hours.__next__)
    monkeypatch.setattr(clock, "time", watch)
    assert solve(G, 2) == first and not first.optimal


@pytest.mark.parametrize("method", ["general", "auto", "unit-disk"])
def test_published_rows(data_dir, method, monkeypatch):
    # Validity and bounds do not depend on the effort. The benchmarks measure the full one.
    hurry(monkeypatch)
    with open(data_dir / "values.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["kind"] in ("published", "proven")]
    rows = [row for row in rows if int(row["m"]) >= int(row["k"])]
    rows = [row for row in rows if row["radius"] or method != "unit-disk"]
    assert rows
    for row in rows:
        radius = float(row["radius"]) if row["radius"] else None
        G = kmcds.read_graph(data_dir / "graphs" / row["file"], radius=radius)
        k, m = int(row["k"]), int(row["m"])
        if row["value"] == "infeasible":
            with pytest.raises(Infeasible) as refusal:
                solve(G, k, m, method=method)
            cut = refusal.value.cut
            assert len(cut) < k and not nx.is_connected(G.subgraph(G.nodes - cut)), row
        else:
            found, best = solve(G, k, m, method=method), float(row["value"])
            assert is_backbone(G, found.nodes, k, m), row
            assert found.lower_bound - 1e-5 <= best <= found.weight + 1e-5, row
            assert found.weight <= found.guarantee * best, row


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"method": "fast"}, "'fast'"),
        ({"method": ["auto"]}, "method"),
        ({"seed": -1}, "seed"),
        ({"seed": 1.5}, "seed"),
        ({"seed": None}, "seed"),
        ({"weight": ["cost"]}, "weight"),
        *(({"time_limit": t}, "time_limit") for t in (0, -1, math.nan, math.inf, "2", True)),
        ({"m": 1, "method": "general"}, "m >= k"),
        ({"m": 1, "method": "unit-disk"}, "m >= k"),
    ],
)
def test_bad_arguments_are_named(options, named):
    with pytest.raises(InputError, match=named):
        solve(nx.petersen_graph(), 2, **options)


@pytest.mark.parametrize("scale", [1e-300, 1e-9, 1e15, 1e300])
def test_the_unit_of_weight_does_not_matter(scale):
    G = weighted_grid(4)
    best = solve(G, 1, method="exact").weight
    nx.set_node_attributes(G, {v: w * scale for v, w in G.nodes(data="weight")}, "weight")
    assert solve(G, 1).weight / scale == pytest.approx(best)


def test_one_huge_weight_does_not_blind_the_search_or_fake_a_proof():
    G = weighted_grid(6)
    G.add_edge((0, 0), "leaf")
    G.nodes["leaf"]["weight"] = 1
    G.nodes[0, 0]["weight"] = 0
    best = solve(G, 1, method="exact").weight
    G.nodes[0, 0]["weight"] = 10**14
    found = solve(G, 1)
    assert found.weight == 10**14 + best
    assert found.optimal == (found.lower_bound == found.weight)


@pytest.mark.parametrize("weight", [1e16, 2.0**60, 0.1])
def test_equal_weights_of_any_size_are_proven_optimal(weight):
    G = nx.petersen_graph()
    G.add_edge(0, "leaf")
    nx.set_node_attributes(G, weight, "weight")
    found = solve(G, 1)
    assert found.optimal and found.weight == 4 * weight


def test_reducing_takes_little_memory_where_hubs_meet_many_cut_nodes():
    G = nx.complete_bipartite_graph(2, 3000)
    G.add_edges_from((v, v + 3000) for v in range(2, 3002))
    net = Network.from_graph(G)
    reduced(net, 1, 1)  # Compiling takes memory too.
    tracemalloc.start()
    try:
        assert reduced(net, 1, 1).net.n == 1
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


def test_the_graph_is_left_alone():
    G = weighted_grid(5)
    solve(G, 2, seed=10**30)
    assert nx.utils.graphs_equal(G, weighted_grid(5))


def test_a_seed_fixes_the_answer_under_any_hash_seed():
    code = (
        "import kmcds, networkx as nx\n"
        "G = nx.relabel_nodes(nx.random_regular_graph(5, 80, seed=0), str)\n"
        "for seed in 1, 2: print(sorted(kmcds.solve(G, 2, seed=seed).nodes))"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": h}
        )
        for h in "12"
    )
    assert first == second and len(set(first.splitlines())) == 2


def test_a_network_too_large_for_the_published_algorithm_claims_no_guarantee():
    found = solve(nx.cycle_graph(20_000), 1)
    assert (found.weight, found.optimal, found.guarantee) == (19_998, True, None)


def test_the_search_runs_until_the_time_limit_and_no_further(monkeypatch):
    now = [0.0]  # Time passes only in the search.
    advance = Search.advance

    def slow_advance(search):
        now[0] += 1
        advance(search)

    watch = SimpleNamespace(monotonic=lambda: now[0], perf_counter=lambda: now[0])
    monkeypatch.setattr(clock, "time", watch)
    monkeypatch.setattr(stages, "proven_bounds", lambda *_: ())
    monkeypatch.setattr(stages, "_try_to_prove", lambda *_: None)
    monkeypatch.setattr(Search, "advance", slow_advance)
    assert not solve(nx.gnp_random_graph(200, 0.1, seed=0), 2, time_limit=30).optimal
    assert now[0] == 30


@pytest.mark.parametrize("method", ["auto", "general", "unit-disk", "exact"])
def test_no_time_at_all_still_gives_a_backbone(method):
    G = weighted_grid()
    assert is_backbone(G, solve(G, 2, method=method, time_limit=1e-9).nodes, 2, 2)


def press_ctrl_c(*_):
    raise KeyboardInterrupt


@pytest.mark.parametrize("step", ["general_backbone", "proven_bounds", "within_budget"])
def test_ctrl_c_carries_the_best_answer(step, monkeypatch):
    monkeypatch.setattr(stages, step, press_ctrl_c)
    G = weighted_grid()
    with pytest.raises(Interrupted) as stop:
        solve(G, 1, method="exact")
    found = stop.value.backbone
    assert found.interrupted and "interrupted" in str(found)
    assert is_backbone(G, found.nodes, 1, 1)
    assert (found.guarantee is None) == (step == "general_backbone")


def test_ctrl_c_before_any_answer_is_plain(monkeypatch):
    monkeypatch.setattr(stages, "construct", press_ctrl_c)
    with pytest.raises(KeyboardInterrupt) as stop:
        solve(nx.petersen_graph(), 1)
    assert not isinstance(stop.value, Interrupted)


def test_an_invalid_answer_is_never_returned(monkeypatch):
    monkeypatch.setattr(stages, "prune", lambda *_: frozenset({0}))
    with pytest.raises(RuntimeError, match="invalid"):
        solve(nx.petersen_graph(), 2)


def test_the_result_prints_weight_bound_and_gap():
    found = kmcds.Backbone(frozenset("abc"), 10.0, 8.0, False, None, 2, 1, "auto")
    assert found.gap == pytest.approx(0.2)
    assert "3 nodes, weight 10\nlower bound 8, gap 20.0%\n" in str(found)
    assert "only the bound" in str(found)


def test_progress_goes_to_standard_error_on_request(capsys):
    solve(nx.gnp_random_graph(200, 0.1, seed=0), 1, time_limit=1.5, progress=True)
    out, err = capsys.readouterr()
    assert out == "" and "weight" in err


@pytest.mark.parametrize("method", ["auto", "general", "unit-disk"])
def test_subset_connectivity_joins_the_terminals(method):
    for case in sample(instances(), 30):
        nodes = subset_connectivity(case.graph(), iter(case.terminals), case.k, method=method)
        assert nodes > case.terminals and oracles.is_k_connected(case.net, case.k, nodes), case


def test_subset_connectivity_checks_its_input():
    path = nx.path_graph(5)
    assert subset_connectivity(path, path, 1) == set(path)
    with pytest.raises(InputError, match="node 3 is adjacent to 0"):
        subset_connectivity(path, [1], 1)
    with pytest.raises(InputError, match="99"):
        subset_connectivity(path, [1, 99], 1)
    with pytest.raises(InputError, match="'exact'"):
        subset_connectivity(path, [1, 3], 1, method="exact")
    with pytest.raises(Infeasible):
        subset_connectivity(path, [0, 2, 4], 2)


@pytest.mark.parametrize("method", ["unit-disk", "auto"])
@pytest.mark.parametrize("weighted", [True, False])
def test_unit_disks_get_the_algorithm_of_theorem_1(method, weighted, monkeypatch):
    """At k = m = 4 the last level takes 2 rounds, where the two-thirds rule would take 3."""
    levels = []

    def recorded(*arguments):
        levels.append(level.one_level(*arguments))
        return levels[-1]

    monkeypatch.setattr(algorithm, "one_level", recorded)
    hurry(monkeypatch)
    G = examples.as_graph(examples.field(60, seed=1, k=4, degree=12, weighted=weighted))
    found = solve(G, 4, method=method)

    assert algorithm.choose_p(4, 3, unit_weights=False) == 3
    assert [run.p for run in levels] == [1, 1, 1, 2]
    inflation, *covers = levels[-1].steps
    assert len(inflation.steps) == 2 and len(covers) <= 1
    dominating = 4 if weighted else 6
    assert found.guarantee == pytest.approx(dominating + sum(run.ratio for run in levels))
    assert found.guarantee <= dominating + closed_form(4, mu=2)
    assert is_backbone(G, found.nodes, 4, 4)


@pytest.mark.parametrize("method", ["general", "unit-disk"])
@pytest.mark.parametrize("n", [1, 2, 5])
def test_no_guarantee_vanishes_at_k_1(method, n):
    G = kmcds.unit_disk_graph([(x, 0) for x in range(n)], radius=1)
    assert 1 <= solve(G, 1, method=method).guarantee < math.inf


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"level": 3}, "ℓ < k <= m"),
        ({"m": 2}, "ℓ < k <= m"),
        ({"level": -1}, "level"),
        ({"p": -1}, "p must"),
        ({"m": 4}, "4-dominating"),
        ({"terminals": NECKLACE.net.nodes - {0, 6, 12}}, "2-connected already"),
        ({"padded": True}, "equal weights"),
    ],
)
def test_a_level_refuses_input_for_which_its_ratio_is_not_proven(change, named):
    given = {"terminals": NECKLACE.terminals, "k": 3, "m": 3, "level": 2}
    with pytest.raises(InputError, match=named):
        algorithm.raise_connectivity(NECKLACE.net, **given | change)


def test_a_root_cannot_be_bought_from_nothing():
    with pytest.raises(InputError, match="no node has been bought"):
        bought_root(NECKLACE.net, NECKLACE.terminals, frozenset(), 2)
