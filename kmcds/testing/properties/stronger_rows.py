"""Chapter 23: directed cuts for k = 1, and cuts between neighbourhoods for m < k."""

import numpy as np
from hypothesis import strategies as st

from kmcds.core.graph import Floats, Nodes
from kmcds.practice.bounds.directed import (
    Arcs,
    directed_row,
    dual_ascent,
    tree_arcs,
    violated_sets,
)
from kmcds.practice.bounds.fans import UNLIMITED
from kmcds.practice.bounds.rows import cut_rows
from kmcds.practice.bounds.separation import neighbourhood_cuts
from kmcds.testing import Instance, at_most, for_all, oracles, reach
from kmcds.testing.properties.practice import backbones, satisfies
from kmcds.testing.properties.shrinking import networks_with_roles, sparse_networks, with_roles
from kmcds.testing.strategies import k_connected_graphs

CONNECTED = networks_with_roles(sparse_networks() | k_connected_graphs(nodes=(4, 8), k=1))
_QUARTERS = st.sampled_from([0, 0.25, 0.5, 0.75, 1])


def tree_of(arcs: Arcs, nodes: Nodes) -> Floats:
    """z for a tree that spans the nodes, grown from one arc of the root."""
    z, pairs = np.zeros(len(arcs.tail)), list(zip(arcs.tail.tolist(), arcs.head.tolist()))
    first = next(a for a in np.flatnonzero(arcs.from_root) if pairs[a][1] in nodes)
    z[first], reached = 1, [pairs[first][1]]
    for parent in reached:
        for a, (tail, head) in enumerate(pairs):
            if tail == parent and head in nodes and head not in reached:
                z[a] = 1
                reached.append(head)
    assert set(reached) == nodes, f"the arcs do not span the backbone {set(nodes)}"
    return z


def _fractions(data: st.DataObject, size: int) -> Floats:
    return np.array(data.draw(st.lists(_QUARTERS, min_size=size, max_size=size)), float)


@for_all(CONNECTED, st.data(), reaches=["a violated set", "none is violated"], examples=80)
def directed_cuts_are_found_and_valid(case: Instance, data: st.DataObject) -> None:
    """A set is found exactly when z enters one too little. Each backbone's tree enters it."""
    net, arcs = case.net, tree_arcs(case.net)
    z = _fractions(data, len(arcs.tail)) + data.draw(st.sampled_from([0, 0.5]))
    sets = violated_sets(arcs, z, 0.01, UNLIMITED)
    groups = [set(np.flatnonzero(row)) for row in arcs.groups.toarray()]
    least = min(
        z[np.isin(arcs.head, list(W)) & ~np.isin(arcs.tail, list(W))].sum()
        for W in oracles.node_sets(net.nodes)
        if any(group <= W for group in groups)
    )
    reach("a violated set" if least < 1 else "none is violated")
    assert (sets.shape[0] > 0) == (least < 1) and np.all(sets @ z < 1)
    for nodes in with_roles(net, 1, 1):
        assert np.all(sets @ tree_of(arcs, nodes) >= 1), f"{set(nodes)} enters no such set"


@for_all(CONNECTED, st.data(), reaches=["tight"], examples=80)
def any_prices_give_a_valid_directed_row(case: Instance, data: st.DataObject) -> None:
    """Dual ascent overcharges no node. With other prices on its sets the row still holds."""
    net, arcs = case.net, tree_arcs(case.net)
    sets, prices = dual_ascent(arcs, net.weight[arcs.head])
    own = directed_row(arcs, sets, prices, net.weight)
    assert np.all(own.matrix.toarray()[0] <= net.weight + 1e-6 * net.weight.max())
    other = directed_row(arcs, sets, 10 * _fractions(data, len(prices)), net.weight)
    every = with_roles(net, 1, 1)
    for nodes in every:
        x = net.mask(nodes).astype(float)
        assert satisfies(own, x) and satisfies(other, x), f"the row excludes {set(nodes)}"
    optimum = min(map(net.weight_of, every))
    reach("tight", optimum > 0 and at_most(optimum * 0.999, own.rhs[0]))


@for_all(
    k_connected_graphs(nodes=(5, 9), k=(2, 3), surplus=(-2, -1)),
    st.data(),
    reaches=["a cut", "it holds a neighbour"],
    examples=150,
)
def neighbourhood_cuts_are_violated_and_valid(case: Instance, data: st.DataObject) -> None:
    """A row found for a fractional x excludes x, and no backbone."""
    net, x = case.net, _fractions(data, case.net.n) / 2
    root, everyone = int(np.argmin(net.degree)), np.ones(net.n, bool)
    cuts, _ = neighbourhood_cuts(net, case.k, case.m, x, root, everyone, 0.01, UNLIMITED)
    reach("a cut", bool(cuts))
    reach("it holds a neighbour", any(cut.ends for cut in cuts))
    rows = cut_rows(net.n, cuts)
    assert np.all(rows.matrix @ x < rows.rhs)
    for nodes in backbones(case):
        assert satisfies(rows, net.mask(nodes).astype(float)), f"a row excludes {set(nodes)}"
