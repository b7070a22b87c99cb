"""Roles, best efforts and radii beyond brute force's reach, judged by networkx."""

import math
import random

import networkx as nx
import numpy as np
import pytest

import kmcds
from kmcds import InputError, Interrupted, best_effort, effort, smallest_radius, solve
from kmcds.core.graph import Network
from kmcds.practice.locality import localised


def field(n, degree, seed=0, weighted=True):
    rng = np.random.default_rng(seed)
    G = kmcds.unit_disk_graph(rng.random((n, 2)), math.sqrt(degree / math.pi / n))
    if weighted:
        nx.set_node_attributes(G, dict(enumerate(rng.integers(1, 20, n).tolist())), "weight")
    return G


@pytest.mark.parametrize(
    "k, m, weighted", [(1, 1, True), (1, 2, False), (2, 2, True), (2, 1, False)]
)
def test_windows_annealing_and_cooling_leave_the_roles_alone(k, m, weighted):
    G = field(400, 22, weighted=weighted)
    unconstrained = solve(G, k, m, time_limit=1e-9).nodes  # the first backbone
    forbidden = sorted(unconstrained)[::3]
    required = random.Random(0).sample(sorted(G.nodes - unconstrained), 10)
    found = solve(G, k, m, required=required, forbidden=forbidden)
    assert found.nodes >= set(required) == found.required and found.nodes.isdisjoint(forbidden)
    assert (nx.is_biconnected if k == 2 else nx.is_connected)(G.subgraph(found.nodes))
    assert all(len(found.nodes & set(G[v])) >= m for v in G.nodes - found.nodes)


def test_renumbering_a_large_network_keeps_the_roles():
    ring = np.random.default_rng(0).permutation(10_001)
    net = Network.from_edges(len(ring), np.column_stack([ring, np.roll(ring, 1)]))
    near = localised(net.with_roles([5, 6], [7]))
    assert near.labels != list(range(net.n))
    assert (near.labels_of(near.required), near.labels_of(near.forbidden)) == ({5, 6}, {7})


def test_forbidding_works_with_weights_near_overflow():
    G = nx.complete_graph(5)
    nx.set_node_attributes(G, {0: 1e308, 1: 5e307, 2: 0, 3: 0, 4: 0}, "weight")
    assert solve(G, 1, method="general", forbidden=[2, 3, 4]).nodes == {1}


@pytest.mark.parametrize("function", [solve, best_effort, kmcds.largest_part])
@pytest.mark.parametrize(
    "roles, message",
    [
        ({"required": [9]}, "required: node 9 is not in the graph"),
        ({"forbidden": 1}, "forbidden: expected a collection"),
        ({"required": "ab"}, r"such as \['ab'\]"),
        ({"required": [1], "forbidden": {2, 1}}, "node 1 is both"),
    ],
)
def test_malformed_roles(function, roles, message):
    with pytest.raises(InputError, match=message):
        function(nx.cycle_graph(5), 1, **roles)


@pytest.mark.parametrize(
    "k, roles, reason",
    [
        (2, {"forbidden": [0]}, "unable to relay, removing node [234] cuts off"),
        (1, {"forbidden": [0, 1, 2]}, "the forbidden node 1 has no neighbour that may be"),
        (1, {"forbidden": [0, 3]}, "it has 2 pieces"),
    ],
)
def test_a_refusal_names_the_role_that_causes_it(k, roles, reason):
    with pytest.raises(kmcds.Infeasible, match=reason):
        solve(nx.cycle_graph(6), k, **roles)


@pytest.mark.parametrize("time_limit", [None, 1e-9])
def test_a_best_effort_serves_every_block_and_piece(time_limit):
    G = field(250, 5.5)
    found = best_effort(G, 2, time_limit=time_limit)
    blocks = [block for block in nx.biconnected_components(G) if len(block) > 2]
    assert len(blocks) > 3 and nx.number_connected_components(G) > 1
    assert {part.nodes for part in found.parts if part.level == 2} == set(
        map(frozenset, blocks)
    )
    for j, parts in (2, blocks), (1, nx.connected_components(G)):
        assert all(kmcds.verify(G.subgraph(part), found.nodes & part, j) for part in parts)
    assert found.weak_spots == set(nx.articulation_points(G)) and not found.joints


def test_two_strong_parts_that_share_two_nodes_show_their_joints():
    G = nx.compose(nx.complete_graph(5), nx.complete_graph(range(3, 8)))
    found = best_effort(G, 3)
    assert (found.joints, found.weak_spots, set(found.levels.values())) == ({3, 4}, set(), {3})
    assert (found.level_of_link(0, 3), found.level_of_link(0, 7)) == (3, 2)


def test_a_best_effort_needs_m_at_least_k():
    with pytest.raises(InputError, match="m >= k"):
        best_effort(nx.path_graph(3), 2, 1)


def test_ctrl_c_still_serves_every_part(monkeypatch):
    stops, real = [KeyboardInterrupt()], effort.solve_network

    def stopped_once(*args):
        if stops:
            raise stops.pop()
        return real(*args)

    monkeypatch.setattr(effort, "solve_network", stopped_once)
    G = nx.disjoint_union(nx.wheel_graph(7), nx.wheel_graph(7))
    with pytest.raises(Interrupted) as stop:
        best_effort(G, 2)
    found = stop.value.backbone
    assert found.interrupted
    assert all(kmcds.verify(G.subgraph(p.nodes), found.nodes & p.nodes, 2) for p in found.parts)


@pytest.mark.parametrize("k", [1, 2, 3])
@pytest.mark.parametrize("seed", range(3))
def test_the_smallest_radius_among_distant_clusters(k, seed):
    rng = np.random.default_rng(seed)
    points = (rng.random((8, 1, 2)) * 100 + rng.normal(size=(8, 25, 2))).reshape(-1, 2)
    radius = smallest_radius(kmcds.unit_disk_graph(points, 1), k)
    enough, short = (kmcds.unit_disk_graph(points, r) for r in (radius, radius * (1 - 1e-7)))
    assert kmcds.verify(enough, enough, k) and not kmcds.verify(short, short, k)


def test_the_smallest_radius_on_the_globe_is_in_metres(tmp_path):
    (tmp_path / "p").write_text("name,lat,lon\na,10,179.5\nb,10,-179.5\nc,40,179.5\n")
    G = kmcds.read_graph(tmp_path / "p", radius=5)
    assert smallest_radius(G, 1) == pytest.approx(6_371_008.8 * math.radians(30))
    with pytest.raises(InputError, match="position"):
        smallest_radius(nx.path_graph(3), 1)
