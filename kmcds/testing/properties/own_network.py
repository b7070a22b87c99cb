"""Chapter 22: roles, best efforts and the smallest radius."""

import math
from dataclasses import replace
from itertools import combinations
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

import kmcds
from kmcds.core.graph import Network, Nodes
from kmcds.core.purchase import Purchase
from kmcds.levels import verify_best_effort
from kmcds.practice.bounds import lower_bound
from kmcds.practice.exact import branch_and_cut
from kmcds.practice.roles import respecting_roles
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.strategies import (
    graphs,
    k_connected_graphs,
    subsets_of,
    unit_disk_instances,
    weight_lists,
)

_ROLES = st.sampled_from(["free"] * 4 + ["required", "forbidden"])
_M_BELOW_K = k_connected_graphs(nodes=(4, 8), k=(2, 3), surplus=(-2, -1))
_METRES = st.sampled_from([0, 1, 2, 3, 5, 8, 40, 41, 43, 1000])
_FIELDS = st.lists(st.tuples(_METRES, _METRES), min_size=1, max_size=7)


@st.composite
def _roles(draw: st.DrawFn, n: int) -> dict[str, Any]:
    drawn = draw(st.lists(_ROLES, min_size=n, max_size=n))
    return {
        role: frozenset(v for v in range(n) if drawn[v] == role)
        for role in ("required", "forbidden")
    }


@st.composite
def _feasible_roles(draw: st.DrawFn, case: Instance) -> dict[str, Any]:
    """Roles that some backbone respects."""
    witness = draw(st.sampled_from(oracles.backbones(case.net, case.k, case.m)))
    required = draw(subsets_of(witness)) & draw(subsets_of(witness))
    return {"required": required, "forbidden": draw(subsets_of(case.net.nodes - witness))}


@st.composite
def _glued_cliques(draw: st.DrawFn) -> Instance:
    """Cliques that share a few nodes make parts of several levels, which overlap."""
    n, k = draw(st.integers(5, 9)), draw(st.integers(2, 4))
    edges: list[tuple[int, int]] = []
    start = 0
    while start < n - 1:
        size = draw(st.sampled_from([4, 2, 3, 5]))
        edges += combinations(range(start, min(start + size, n)), 2)
        start += max(size - draw(st.sampled_from([1, 2, 0])), 1)
    edges += draw(st.lists(st.sampled_from(list(combinations(range(n), 2))), max_size=1))
    m = k + draw(st.integers(0, 1))
    return Instance.of(edges, k=k, m=m, n=n, weight=draw(weight_lists(n)))


def _respecting(net: Network, k: int, m: int, required: Nodes, forbidden: Nodes) -> list[Nodes]:
    mark(
        terminals=required,
        faults=forbidden,
        legend={"terminals": "required", "faults": "forbidden"},
    )
    return [s for s in oracles.backbones(net, k, m) if required <= s and not s & forbidden]


@for_all(
    k_connected_graphs(nodes=(4, 8))
    | _M_BELOW_K
    | unit_disk_instances(k=(1, 2), terminals=(3, 5), max_nodes=9),
    st.data(),
    reaches=["m < k", "the roles cost something", "a guarantee"],
    examples=60,
)
def every_method_respects_the_roles(case: Instance, data: st.DataObject) -> None:
    """Answer, bound, optimality and guarantee are all about the constrained problem."""
    net, k, m, roles = case.net, case.k, case.m, data.draw(_feasible_roles(case))
    valid = _respecting(net, k, m, **roles)
    optimum = min(map(net.weight_of, valid))
    reach("m < k", m < k)
    reach("the roles cost something", optimum > oracles.best_backbone(net, k, m).weight)
    for method in ["auto", "exact"] + ["general", "unit-disk"] * (m >= k):
        found = kmcds.solve(case.graph(), k, m, method=method, **roles)
        assert found.nodes in valid, f"{method} chose {set(found.nodes)}"
        assert found.lower_bound <= optimum, f"{method} claims {found.lower_bound} > {optimum}"
        assert not found.optimal or found.weight == optimum
        assert found.optimal or method != "exact"
        assert found.guarantee is None or at_most(found.weight, found.guarantee * optimum)
        reach("a guarantee", found.guarantee)


@for_all(k_connected_graphs(nodes=(2, 8)) | _M_BELOW_K, st.data(), reaches=["tight", "m < k"])
def bounds_and_optima_follow_the_roles(case: Instance, data: st.DataObject) -> None:
    """With no good answer to start from, the bound holds and branch and cut is exact."""
    k, m, roles = case.k, case.m, data.draw(_feasible_roles(case))
    net, valid = replace(case.net, **roles), _respecting(case.net, k, m, **roles)
    optimum, bound = min(map(net.weight_of, valid)), lower_bound(net, k, m, math.inf)
    assert bound <= optimum, f"the bound is {bound}, but the optimum is {optimum}"
    reach("m < k", m < k)
    reach("tight", bound == optimum > oracles.best_backbone(case.net, k, m).weight)
    nodes, proven = branch_and_cut(net, k, m, max(valid, key=net.weight_of))
    assert nodes in valid and net.weight_of(nodes) == optimum == proven


@for_all(k_connected_graphs(nodes=(4, 7)), st.data(), reaches=["it took a forbidden node"])
def prices_keep_any_ratio(case: Instance, data: st.DataObject) -> None:
    """An algorithm that returns any backbone, with its true ratio, keeps that ratio."""
    k, m, roles = case.k, case.m, data.draw(_feasible_roles(case))
    valid = _respecting(case.net, k, m, **roles)
    taken = data.draw(st.sampled_from(oracles.backbones(case.net, k, m)))
    reach("it took a forbidden node", taken & roles["forbidden"])

    def algorithm(priced: Network, k: int, m: int) -> Purchase:
        paid, least = priced.weight_of(taken), oracles.best_backbone(priced, k, m).weight
        return Purchase("any", taken, paid / least if least else math.inf if paid else 1)

    nodes, ratio = respecting_roles(algorithm, replace(case.net, **roles), k, m)
    assert nodes in valid
    if ratio < math.inf:
        # After a forbidden node, the ratio must cover all the allowed ones, however few stay.
        most = case.net.nodes - roles["forbidden"] if taken & roles["forbidden"] else nodes
        assert at_most(case.net.weight_of(most), ratio * min(map(case.net.weight_of, valid)))


@for_all(
    graphs(nodes=(1, 7), surplus=(-2, 1)),
    st.data(),
    reaches=["a cut proves it", "only the roles rule it out", "feasible", "a smaller part"],
    examples=200,
)
def refusals_follow_the_roles(case: Instance, data: st.DataObject) -> None:
    """`solve` refuses exactly when no backbone respects the roles, and its advice is right."""
    net, k, m, G = case.net, case.k, case.m, case.graph()
    roles, nodes = data.draw(_roles(net.n)), data.draw(subsets_of(net.nodes))
    valid = _respecting(net, k, m, **roles)
    assert bool(kmcds.verify(G, nodes, k, m, **roles)) == (nodes in valid)
    try:
        assert kmcds.solve(G, k, m, **roles).nodes in valid
        reach("feasible")
        return
    except kmcds.Infeasible as refusal:
        best = max((j for j in range(1, k + 1) if _respecting(net, j, m, **roles)), default=0)
        assert best < k
        assert str(refusal).endswith(f"k is {best}." if best else "No k is feasible.")
        reach("only the roles rule it out", oracles.backbones(net, k, m))
        if refusal.cut is not None:
            reach("a cut proves it")
            rest = net.nodes - roles["forbidden"] - net.indices_of(refusal.cut)
            assert len(refusal.cut) < min(k, m) and len(oracles.components(net, rest)) > 1

    parts = oracles.maximal_connected_sets(net, k, net.nodes - roles["forbidden"])
    sizes = [
        len(part) + sum(len(part & set(G[v])) >= m for v in roles["forbidden"])
        for part in parts
        if roles["required"] <= part
    ]
    try:
        part = kmcds.largest_part(G, k, m, **roles)
    except kmcds.Infeasible:
        assert not sizes
    else:
        reach("a smaller part")
        assert len(part) == max(sizes)
        kmcds.solve(
            part, k, m, required=roles["required"], forbidden=roles["forbidden"] & set(part)
        )


@for_all(
    _glued_cliques() | graphs(nodes=(1, 8)),
    st.data(),
    reaches=["three levels", "parts overlap", "a weak spot", "unserved", "k-connected"],
    examples=150,
)
def a_best_effort_serves_every_part(case: Instance, data: st.DataObject) -> None:
    """Answer, bound, levels, weak spots and checker all meet their definitions."""
    net, k, m, G = case.net, case.k, case.m, case.graph()
    roles = data.draw(st.just({"required": Nodes(), "forbidden": Nodes()}) | _roles(net.n))
    assume(len(roles["forbidden"]) < net.n)
    method = data.draw(st.sampled_from(["auto", "exact", "general", "unit-disk"]))
    limit = data.draw(st.sampled_from([None, None, None, 1e-9]))  # With no time, it is hasty.
    effort = kmcds.best_effort(G, k, m, method=method, time_limit=limit, **roles)
    valid, allowed = oracles.best_efforts(net, k, m, **roles), net.nodes - roles["forbidden"]
    mark(backbone=effort.nodes)
    assert effort.nodes in valid, f"{set(effort.nodes)} fails some part"
    optimum = min(map(net.weight_of, valid))
    assert effort.lower_bound <= optimum and (effort.weight == optimum or not effort.optimal)
    if backbones := _respecting(net, k, m, **roles):
        reach("k-connected")
        assert set(backbones) == set(valid) and (effort.optimal or method != "exact" or limit)

    levels = dict.fromkeys(net.nodes, 0)
    for j in range(1, k + 1):
        parts = oracles.maximal_connected_sets(net, j, allowed)
        reach("parts overlap", sum(map(len, parts)) > len(Nodes().union(*parts)))
        for part in parts:
            clients = {v for v in roles["forbidden"] if len(part & set(G[v])) >= j}
            levels.update(dict.fromkeys(part | clients, j))
            assert any(p.nodes == part | clients and p.level >= j for p in effort.parts)
    assert effort.levels == levels
    reach("three levels", len(set(levels.values())) > 2)
    reach("unserved", effort.unserved)

    def splits(v: int) -> bool:
        pieces = len(oracles.components(net, allowed - {v}))
        sole = any(allowed & set(G[u]) == {v} for u in roles["forbidden"])
        return pieces > len(oracles.components(net, allowed)) or (sole and len(G[v]) > 1)

    assert effort.weak_spots == {v for v in allowed if k > 1 and splits(v)}
    reach("a weak spot", effort.weak_spots)
    other = effort.nodes ^ {data.draw(st.sampled_from(range(net.n)))}
    assert bool(verify_best_effort(G, other, k, m, **roles)) == (other in valid)


@for_all(_FIELDS, st.integers(1, 3), st.integers(1, 3), st.data(), reaches=["none", "m < k"])
def the_smallest_radius_is_the_threshold(
    points: list[tuple[int, int]], k: int, m: int, data: st.DataObject
) -> None:
    """It is the least distance between two points at which brute force finds a backbone."""
    n, roles = len(points), data.draw(_roles(len(points)))
    lengths = {(u, v): math.dist(points[u], points[v]) for u, v in combinations(range(n), 2)}

    def will_do(radius: float) -> bool:
        net = Network.from_edges(n, [e for e, length in lengths.items() if length <= radius])
        return bool(_respecting(net, k, m, **roles))

    try:
        radius = kmcds.smallest_radius(kmcds.unit_disk_graph(points, 1), k, m, **roles)
    except kmcds.Infeasible:
        reach("none")
        assert not will_do(math.inf)
    else:
        reach("m < k", m < k)
        assert will_do(radius + 1e-9) and (radius == 0 or not will_do(radius - 1e-9))
