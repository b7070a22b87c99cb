import csv
import math
import warnings
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import kmcds
from kmcds.core.graph import Network
from kmcds.practice.bounds import common_unit, lower_bound
from kmcds.practice.bounds import lower as bounds
from kmcds.practice.bounds.duals import first_order, proven_bound, simplex
from kmcds.practice.bounds.fans import Sweep
from kmcds.practice.bounds.rows import degree_rows, forced_nodes, violated_cuts
from kmcds.practice.clock import Budget
from kmcds.testing import sample
from kmcds.testing.properties.practice import (
    awkward_weights,
    the_bound_never_exceeds_the_optimum,
)

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def bound(G, k, m, **options):
    return lower_bound(Network.from_graph(G), k, m, math.inf, **options)


@pytest.mark.parametrize(
    "G, k, m, optimum",
    [
        (nx.empty_graph(1), 1, 3, 1),
        (nx.path_graph(2), 1, 1, 1),
        (nx.path_graph(2), 1, 2, 2),
        (nx.star_graph(9), 1, 1, 1),
        (nx.cycle_graph(12_000), 1, 1, 11_998),
        (nx.cycle_graph(500), 1, 2, 499),
        (nx.cycle_graph(500), 2, 1, 500),
        (nx.petersen_graph(), 1, 1, 4),
        (nx.petersen_graph(), 3, 3, 10),
        (nx.petersen_graph(), 1, 10**30, 10),
        (nx.complete_graph(6), 3, 1, 4),
    ],
)
def test_the_bound_is_tight(G, k, m, optimum):
    assert bound(G, k, m) == optimum


def test_on_a_weighted_tree_it_is_the_optimum_to_the_last_digit():
    G, rng = nx.random_labeled_tree(2000, seed=1), np.random.default_rng(1)
    nx.set_node_attributes(G, {v: rng.random() for v in G}, "weight")
    assert bound(G, 1, 1) == math.fsum(G.nodes[v]["weight"] for v in G if G.degree[v] > 1)


@pytest.mark.parametrize("weight", [0.0, 5e-324, 0.1, 3.0, 1e300])
def test_equal_weights_round_up_like_a_count(weight):
    G = nx.petersen_graph()
    nx.set_node_attributes(G, weight, "weight")
    assert bound(G, 1, 2) == weight * bound(nx.petersen_graph(), 1, 2)


@pytest.mark.parametrize(
    "weights, unit",
    [([6, 0, 9], 3), ([0.75, 0.5], 0.25), ([0.1, 0.2], 0.1), ([0], 1), ([5e-324, 1], 5e-324)],
)
def test_common_unit(weights, unit):
    assert common_unit(np.array(weights, float)) == Fraction(unit)


def test_cut_nodes_are_forced():
    G = nx.barbell_graph(4, 2)
    forced = np.flatnonzero(forced_nodes(Network.from_graph(G), 1, 1))
    assert set(forced) == set(nx.articulation_points(G))


def test_a_light_cut_is_found_and_made_minimal():
    net = Network.from_graph(nx.ladder_graph(6))  # Rung i joins i and i + 6.
    x = np.ones(12)
    x[[2, 8]] = 0.3
    assert {cut.nodes for cut in violated_cuts(net, 1, 1, x)} == {(2, 8)}
    x[[2, 8]] = 0.5
    assert violated_cuts(net, 1, 1, x) == []


@pytest.mark.parametrize("spread", [0, 1, 3])
def test_the_first_order_method_nears_the_lp_optimum(spread):
    net = Network.from_graph(nx.random_geometric_graph(300, 0.15, seed=2))
    cost, rows = np.random.default_rng(0).lognormal(0, spread, 300), degree_rows(net, 2, 2)
    x, y = simplex(rows, cost, math.inf)
    assert proven_bound(rows, cost, y) == pytest.approx(cost @ x)
    _, y = first_order(rows, cost, np.zeros(300), np.zeros(300), 320, math.inf)
    assert 0.95 * cost @ x <= proven_bound(rows, cost, y) <= cost @ x


def test_the_renumbering_of_large_networks_is_sound_on_small_ones(monkeypatch):
    monkeypatch.setattr("kmcds.practice.locality._FITS_IN_CACHE", 4)
    for case in sample(awkward_weights(), 25):
        the_bound_never_exceeds_the_optimum(case)


def test_arrivals_lift_the_bound_on_a_geometric_graph(monkeypatch):
    G = nx.random_geometric_graph(600, 0.12, seed=1)
    monkeypatch.setattr(bounds, "ascent_that_pays", lambda *_: None)
    lifted = bound(G, 1, 1)
    monkeypatch.setattr(bounds, "arrivals", lambda *_: None)
    assert lifted >= 1.2 * bound(G, 1, 1)


@pytest.mark.parametrize(
    "k, name", [(1, "lower.ascent_that_pays"), (2, "separation.neighbourhood_cuts")]
)
def test_the_stronger_rows_lift_the_bound_on_a_weighted_field(k, name, monkeypatch):
    G = kmcds.largest_part(nx.random_geometric_graph(150, 0.18, seed=1), k)
    weights = np.random.default_rng(0).integers(1, 101, len(G)).tolist()
    nx.set_node_attributes(G, dict(zip(G, weights)), "weight")
    lifted, nothing = bound(G, k, 1), None if k == 1 else ([], Sweep([], [], [], 0))
    monkeypatch.setattr(f"kmcds.practice.bounds.{name}", lambda *_: nothing)
    assert lifted >= 1.03 * bound(G, k, 1)


def test_more_work_buys_a_better_bound():
    net = Network.from_graph(
        kmcds.largest_part(nx.random_geometric_graph(600, 0.09, seed=1), 2)
    )
    net = replace(net, weight=np.random.default_rng(0).integers(1, 101, net.n).astype(float))
    less, more = (
        max(step.bound for step in bounds.proven_bounds(net, 2, 2, math.inf, Budget(work)))
        for work in (2e6, 6e7)
    )
    assert more > 1.02 * less


def test_with_no_time_only_the_counting_row_is_used(monkeypatch):
    for name in ("arrivals", "dual_ascent", "first_order"):
        monkeypatch.delattr(bounds, name)
    assert bound(nx.grid_2d_graph(10, 10), 1, 1, seconds=0) == 33


def test_no_known_optimum_is_below_its_bound(data_dir, monkeypatch):
    monkeypatch.setattr(bounds, "_WORK", 20_000_000)
    rows = list(csv.DictReader((data_dir / "values.csv").read_text().splitlines()))
    for row in [row for row in rows if row["value"] != "infeasible"][::5]:
        with warnings.catch_warnings(action="ignore"):
            radius = float(row["radius"]) if row["radius"] else None
            G = kmcds.read_graph(data_dir / "graphs" / row["file"], radius=radius)
        value = float(row["value"])
        assert value / 2 <= bound(G, int(row["k"]), int(row["m"])) <= value + 1e-6, row
