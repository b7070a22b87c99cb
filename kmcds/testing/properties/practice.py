"""Chapter 23: pruning, lower bounds, the exact method and k-connected parts."""

import math
from dataclasses import replace

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st

from kmcds.core.graph import Floats, Nodes, nodes_in
from kmcds.errors import Infeasible
from kmcds.practice.bounds import lower_bound
from kmcds.practice.bounds.arrivals import arrival_row, arrivals
from kmcds.practice.bounds.duals import proven_bound
from kmcds.practice.bounds.rows import (
    Rows,
    counting_row,
    cut_rows,
    degree_rows,
    forced_nodes,
    size_row,
    stack,
    violated_cuts,
)
from kmcds.practice.exact import branch_and_cut
from kmcds.practice.parts import feasible_parts, maximal_parts
from kmcds.practice.search import Search, prune
from kmcds.practice.search.cooling import cool
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.strategies import graphs, k_connected_graphs

# Two 4-cliques that share node 3: no backbone for k = m = 2, yet one for k = 2, m = 1.
TWO_CLIQUES = Instance.of("0-1 0-2 0-3 1-2 1-3 2-3 3-4 3-5 3-6 4-5 4-6 5-6", [], k=2, m=1)
# Two triangles joined by three paths. The lightest set to meet the degree rows is in pieces.
DUMBBELL = Instance.of(
    "0-1 1-2 2-0 3-4 4-5 5-3 0-6 6-3 1-7 7-4 2-8 8-5", [], k=2, m=1, weight=[1] * 6 + [2, 3, 4]
)
HUB = Instance.of("0-1 0-2 0-3 1-2 2-3", [], k=1, weight=[3, 2, 3, 2])
RING = Instance.of([(v, (v + 1) % 8) for v in range(8)], [], k=1)


def backbones(case: Instance) -> list[Nodes]:
    return list(oracles.backbones(case.net, case.k, case.m))


def is_feasible(case: Instance) -> bool:
    sets = oracles.node_sets(case.net.nodes)
    return any(oracles.is_backbone(case.net, nodes, case.k, case.m) for nodes in sets)


def satisfies(rows: Rows, x: Floats) -> bool:
    return bool(np.all(rows.matrix @ x >= rows.rhs))


ANY_GRAPH = graphs(nodes=(1, 8), surplus=(-2, 1))
FEASIBLE = k_connected_graphs(nodes=(4, 9), surplus=(-2, 1)) | ANY_GRAPH.filter(is_feasible)
_EXTREMES = st.sampled_from([0.0, 5e-324, 1e-300, 1e-9, 0.1, 0.3, 1.0, 1e9, 1e9 + 1, 1e300])


@st.composite
def awkward_weights(draw: st.DrawFn) -> Instance:
    """Feasible instances with weights that tempt floating point to round the wrong way."""
    case = draw(FEASIBLE)
    values = draw(st.sampled_from([_EXTREMES, st.floats(0, 1), st.sampled_from([0.1, 0.2])]))
    weight = draw(st.lists(values, min_size=case.net.n, max_size=case.net.n))
    return replace(case, net=replace(case.net, weight=np.array(weight)))


@for_all(k_connected_graphs())
def pruning_leaves_a_minimal_backbone(case: Instance) -> None:
    """With m >= k, one pass leaves a backbone that has no smaller backbone inside it."""
    kept = prune(case.net, case.k, case.m, case.net.nodes)
    assert oracles.is_backbone(case.net, kept, case.k, case.m)
    for nodes in oracles.node_sets(kept):
        assert nodes == kept or not oracles.is_backbone(case.net, nodes, case.k, case.m)


@for_all(FEASIBLE, examples=40)
def the_search_keeps_a_backbone_and_adds_no_weight(case: Instance) -> None:
    """At every moment the search's answer is a backbone, no heavier than the one before."""
    net, k, m = case.net, case.k, case.m
    parts = feasible_parts(net, k, m)
    search = Search(net, k, m, parts[0], parts, np.random.default_rng(0))
    for _ in range(4):
        before = net.weight_of(search.nodes)
        search.advance()
        assert oracles.is_backbone(net, search.nodes, k, m)
        assert net.weight_of(search.nodes) <= before


@for_all(k_connected_graphs(nodes=(4, 14), k=1), pinned=[RING, HUB], reaches=["a node went"])
def cooling_ends_at_a_backbone(case: Instance) -> None:
    """Ranks keep the set connected, and the last sweeps restore domination."""
    net, rng = case.net, np.random.default_rng(0)
    start, cost = net.mask(net.nodes), net.weight + 1e-6
    found = cool(net, case.m, cost, start, rng, lambda work: work / 1e6)
    reach("a node went", not found.all())
    assert oracles.is_backbone(net, nodes_in(found), 1, case.m)


@for_all(FEASIBLE, pinned=[RING, TWO_CLIQUES, DUMBBELL], reaches=["a forced node"])
def every_backbone_satisfies_the_rows(case: Instance) -> None:
    """The degree, counting, size and arrival rows and the forced nodes exclude no backbone."""
    net, k, m = case.net, case.k, case.m
    rows = stack(degree_rows(net, k, m), counting_row(net, k, m), size_row(net, k))
    if problem := arrivals(net):
        rows = stack(rows, arrival_row(problem, net.weight, 0, math.inf))
    forced = forced_nodes(net, k, m)
    reach("a forced node", bool(forced.any()))
    for nodes in backbones(case):
        x = net.mask(nodes).astype(float)
        assert len(nodes) == 1 or (satisfies(rows, x) and x[forced].all())


@for_all(FEASIBLE, st.data(), reaches=["a cut"], examples=150)
def cuts_found_are_violated_and_valid(case: Instance, data: st.DataObject) -> None:
    """A cut row found for a fractional x excludes x, and no backbone."""
    net, quarters = case.net, st.sampled_from([0, 0.25, 0.5, 0.75, 1])
    x = np.array(data.draw(st.lists(quarters, min_size=net.n, max_size=net.n)), float)
    cuts = violated_cuts(net, case.k, case.m, x)
    reach("a cut", bool(cuts))
    if cuts:
        rows = cut_rows(net.n, cuts)
        assert np.all(rows.matrix @ x < rows.rhs)
        assert all(satisfies(rows, net.mask(nodes).astype(float)) for nodes in backbones(case))


@for_all(FEASIBLE, pinned=[DUMBBELL, RING], reaches=["only a cut excludes it"], examples=50)
def the_rows_describe_the_backbones(case: Instance) -> None:
    """A set that meets the degree rows is a backbone exactly when it violates no cut row."""
    net, k, m = case.net, case.k, case.m
    rows = degree_rows(net, k, m)
    for nodes in oracles.node_sets(net.nodes):
        if satisfies(rows, x := net.mask(nodes).astype(float)):
            valid = oracles.is_backbone(net, nodes, k, m)
            reach("only a cut excludes it", not valid)
            assert valid == (not violated_cuts(net, k, m, x))


@for_all(FEASIBLE | awkward_weights(), pinned=[HUB, RING], reaches=["tight"], examples=80)
def the_bound_never_exceeds_the_optimum(case: Instance) -> None:
    """With no allowance for rounding, and whatever is passed as the known weight."""
    net = case.net
    best = min(backbones(case), key=net.weight_of)
    optimum = net.weight_of(best)
    mark(backbone=best, legend={"backbone": "an optimum"})
    for upper in (optimum, optimum / 2, math.inf):
        bound = lower_bound(net, case.k, case.m, upper)
        reach("tight", 0 < bound == optimum)
        assert 0 <= bound <= optimum, f"the bound is {bound}, but the optimum is {optimum}"


@for_all(FEASIBLE, st.data(), reaches=["a positive bound"], examples=80)
def multipliers_prove_their_bound(case: Instance, data: st.DataObject) -> None:
    """`proven_bound` is at least the formula's value at y, and at most the optimum."""
    net, rows = case.net, degree_rows(case.net, case.k, case.m)
    allowed = [nodes for nodes in backbones(case) if len(nodes) > 1]
    assume(allowed)
    best, quarters = min(allowed, key=net.weight_of), st.sampled_from([0, 0.25, 0.5, 1, 2])
    y = np.array(data.draw(st.lists(quarters, min_size=net.n, max_size=net.n)), float)
    formula = rows.rhs @ y - np.maximum(rows.matrix.T @ y - net.weight, 0).sum()
    bound, optimum = proven_bound(rows, net.weight, y), net.weight_of(best)
    mark(backbone=best, legend={"backbone": "an optimum"})
    given = f"from the degree rows and y = {y.tolist()} the bound is {bound:.6g}"
    assert bound <= optimum, f"{given}, but a backbone weighs only {optimum:g}"
    assert at_most(formula, bound), f"{given}, but the formula proves {formula:g}"
    reach("a positive bound", formula > 0)


@for_all(
    FEASIBLE | awkward_weights(),
    pinned=[HUB, DUMBBELL, TWO_CLIQUES],
    reaches=["m < k", "one node"],
)
def branch_and_cut_finds_the_optimum(case: Instance) -> None:
    """From the heaviest backbone, the exact method reaches what brute force finds."""
    net, everything = case.net, backbones(case)
    start = max(everything, key=net.weight_of)
    nodes, bound = branch_and_cut(net, case.k, case.m, start)
    reach("m < k", case.m < case.k)
    reach("one node", len(nodes) == 1)
    assert nodes in everything
    assert bound <= min(map(net.weight_of, everything))
    assert math.isclose(bound, net.weight_of(nodes), rel_tol=2e-11)
    if not (net.weight % 1).any() and net.weight_of(nodes) < 1e11:
        assert bound == net.weight_of(nodes)


@for_all(ANY_GRAPH, pinned=[TWO_CLIQUES], reaches=["parts overlap"])
def parts_are_the_maximal_k_connected_sets(case: Instance) -> None:
    """Splitting along small cuts lists each maximal k-connected set once."""
    net = case.net
    sets = [s for s in oracles.node_sets(net.nodes) if oracles.is_k_connected(net, case.k, s)]
    maximal = [s for s in sets if not any(s < other for other in sets)]
    parts = maximal_parts(net, case.k)
    reach("parts overlap", sum(map(len, parts)) > len(Nodes().union(*parts)))
    assert sorted(map(sorted, parts)) == sorted(map(sorted, maximal))


@for_all(ANY_GRAPH, pinned=[TWO_CLIQUES], reaches=["a cut proves it", "no cut proves it"])
def feasibility_is_decided_exactly(case: Instance) -> None:
    """Each backbone lies in a feasible part; a refusal has a true cut and the largest k."""
    net, k, m = case.net, case.k, case.m
    try:
        parts = feasible_parts(net, k, m)
    except Infeasible as refusal:
        reach("no cut proves it" if refusal.cut is None else "a cut proves it")
        best = max((j for j in range(1, k + 1) if is_feasible(replace(case, k=j))), default=0)
        assert best < k
        assert str(refusal).endswith(f"k is {best}." if best else "No k is feasible.")
        if refusal.cut is not None:
            rest = net.nodes - net.indices_of(refusal.cut)
            assert len(refusal.cut) < min(k, m) and len(oracles.components(net, rest)) > 1
    else:
        assert parts and all(oracles.is_backbone(net, part, k, m) for part in parts)
        assert all(any(nodes <= part for part in parts) for nodes in backbones(case))
