"""Chapter 23: the reductions, and branch and cut on a window."""

from dataclasses import replace

import numpy as np
from hypothesis import strategies as st

from kmcds.core.graph import Network, Nodes
from kmcds.practice.exact import branch_and_cut
from kmcds.practice.exact.windows import window
from kmcds.practice.reductions import reduced
from kmcds.testing import Instance, for_all, mark, oracles, reach
from kmcds.testing.properties.practice import FEASIBLE, awkward_weights, backbones
from kmcds.testing.strategies import subsets_of, weight_lists

# Three chains between the nodes 0 and 1. The long one's heaviest pair is in its middle.
THETA = Instance.of(
    "0-2 2-3 3-4 4-5 5-6 6-7 7-1 0-8 8-1 0-9 9-1",
    [],
    k=1,
    weight=[1, 1, 2, 3, 7, 6, 1, 4, 5, 4],
)
# In floating point the two pairs that hold node 2 weigh the same.
NEAR_TIE = Instance.of(
    [(v, (v + 1) % 6) for v in range(6)], [], k=1, weight=[0, 1, 1e300, 5, 0, 0]
)


@st.composite
def sparse_networks(draw: st.DrawFn) -> Instance:
    """Trees with a few more edges have the cut nodes and chains that the rules feed on."""
    n = draw(st.integers(3, 10))
    edges = [(draw(st.integers(max(v - 3, 0), v - 1)), v) for v in range(1, n)]
    pairs = st.sampled_from([(u, v) for v in range(n) for u in range(v)])
    edges += draw(st.lists(pairs, min_size=1, max_size=5))
    return Instance.of(edges, k=1, m=1, n=n, weight=draw(weight_lists(n)))


def with_roles(net: Network, k: int, m: int) -> list[Nodes]:
    """The backbones that respect the network's roles."""
    every = oracles.backbones(net, k, m)
    return [nodes for nodes in every if net.required <= nodes and not nodes & net.forbidden]


@for_all(
    sparse_networks() | FEASIBLE | awkward_weights(),
    pinned=[THETA, NEAR_TIE],
    reaches=["nodes merged", "a node was replaced", "m < k"],
    examples=150,
)
def reductions_keep_the_optimum(case: Instance) -> None:
    """Backbones pass from the network to its remnant and back, and an optimum stays one."""
    net, k, m, every = case.net, case.k, case.m, backbones(case)
    remnant, best = reduced(net, k, m), min(every, key=net.weight_of)
    mark(backbone=best, legend={"backbone": "an optimum"})
    small = with_roles(remnant.net, k, m)
    assert all(remnant.lift(nodes) in every for nodes in small), "a lifted set is no backbone"
    assert all(remnant.project(nodes) in small for nodes in every), "a projected set is none"
    found, optimum = (
        min(net.weight_of(remnant.lift(nodes)) for nodes in small),
        net.weight_of(best),
    )
    assert found == optimum, f"the remnant's best weighs {found}, but the optimum is {optimum}"
    assert remnant.lift_bound(min(map(remnant.net.weight_of, small))) <= optimum
    reach("nodes merged", len(remnant.lift(remnant.net.required)) > len(remnant.net.required))
    reach("a node was replaced", bool((remnant.stand_in != remnant.home).any()))
    reach("m < k", m < k and remnant.net.has_roles)


@for_all(sparse_networks() | FEASIBLE, st.data(), reaches=["it gained"], examples=80)
def a_window_gives_its_best_backbone(case: Instance, data: st.DataObject) -> None:
    """It is the lightest of those that agree with the start outside the window."""
    net, k, m, every = case.net, case.k, case.m, backbones(case)
    start, frozen = data.draw(st.sampled_from(every[::-1])), data.draw(subsets_of(net.nodes))
    problem = window(net, k, m, start, ~net.mask(frozen))
    found = problem.lift(branch_and_cut(problem.net, k, m, problem.project(start))[0])
    agreeing = [nodes for nodes in every if nodes & frozen == start & frozen]
    assert found in agreeing
    assert np.isclose(net.weight_of(found), min(map(net.weight_of, agreeing)), rtol=1e-10)
    reach("it gained", net.weight_of(found) < net.weight_of(start))


@st.composite
def networks_with_roles(draw: st.DrawFn, cases: st.SearchStrategy[Instance]) -> Instance:
    """Instances with roles that some backbone respects. Half of them have none."""
    case = draw(cases)
    if draw(st.booleans()):
        return case
    witness = draw(st.sampled_from(backbones(case)))
    required = draw(subsets_of(witness)) & draw(subsets_of(witness))
    forbidden = draw(subsets_of(case.net.nodes - witness))
    return replace(case, net=replace(case.net, required=required, forbidden=forbidden))
