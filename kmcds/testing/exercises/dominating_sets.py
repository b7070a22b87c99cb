"""Chapter 5."""

import math
from collections.abc import Callable, Collection
from copy import deepcopy
from numbers import Real
from typing import Any

from hypothesis import strategies as st

from kmcds.core.graph import Network, Nodes
from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.dominating_sets import demand_met
from kmcds.testing.strategies import graphs


@exercise(graphs(nodes=(1, 8)), reaches=["a demand is partly met"], examples=150)
def plain_greedy(answer: Callable[..., Any], case: Instance) -> None:
    """Each pick has the least price, and the picks go on until no demand is left."""
    net, m, chosen = case.net, case.m, frozenset[int]()
    found = answer(deepcopy(net), m)
    assert isinstance(found, Collection) and all(v in range(net.n) for v in found), (
        f"it returned {found!r}, which is not a list of nodes"
    )
    assert not isinstance(found, set | frozenset), (
        f"it returned the set {found!r}, but the check needs a list of the picks in order"
    )
    for pick in map(int, found):
        before = demand_met(case, chosen)
        gain = {v: demand_met(case, chosen | {v}) - before for v in net.nodes}
        price = {v: net.weight[v] / gain[v] for v in net.nodes if gain[v]}
        reach("a demand is partly met", 0 < len(chosen & set(net.neighbours(pick))) < m)
        mark(
            terminals=chosen,
            bought={pick},
            focus=(),
            weights=False,
            notes={v: f"{net.weight[v]:g}/{gain[v]}" for v in price},
            legend={
                "terminals": "earlier picks",
                "bought": "this pick",
                "focus": "a better bargain",
                "notes": "fractions: weight / gain",
            },
        )
        when = f"after {sorted(chosen)}" if chosen else "at the start"
        assert pick in price, f"{when} it picks node {pick}, which gains nothing"
        best = min(price, key=price.__getitem__)
        mark(focus={best})
        assert at_most(price[pick], price[best]), (
            f"{when} it picks node {pick} at the price {price[pick]:.3g}, "
            f"but node {best} has the price {price[best]:.3g}"
        )
        chosen |= {pick}
    short = oracles.under_dominated(net, chosen, m)
    legend = {"terminals": "chosen", "faults": "under-dominated"}
    mark(terminals=chosen, bought=(), focus=(), notes={}, faults=short, legend=legend)
    assert not short, (
        f"it stops at {sorted(chosen)}, while node {min(short)} still has a demand"
    )


@exercise(st.integers(10, 40), pinned=[10, 40], examples=12)
def greedy_trap(answer: Callable[..., Any], n: int) -> None:
    """Counting satisfied nodes, the greedy pays at least n / 5 times the light set."""
    found = answer(n)
    assert (
        isinstance(found, tuple | list)
        and len(found) == 3
        and all(isinstance(part, Collection) for part in found)
    ), f"it returned {found!r}, and not the three collections edges, weight and light"
    edges, weight, light = found
    for edge in edges:
        assert (
            isinstance(edge, Collection) and len(edge) == 2 and all(v in range(n) for v in edge)
        ), f"the edge {edge!r} is not a pair of nodes from 0 to {n - 1}"
    assert len(weight) == n and all(
        isinstance(w, Real) and 0 < float(w) < math.inf for w in weight
    ), f"the weights must be {n} positive numbers, one for each node"
    assert all(v in range(n) for v in light), (
        f"{light!r} is not a set of nodes from 0 to {n - 1}"
    )

    net, light = Network.from_edges(n, [*map(tuple, edges)], [*weight]), {*map(int, light)}
    short = oracles.under_dominated(net, light, 2)
    legend = {
        "focus": "your light set",
        "bought": "the greedy set",
        "faults": "under-dominated",
    }
    circle = [(math.cos(math.tau * v / n), math.sin(math.tau * v / n)) for v in range(n)]
    mark(net=net, pos=circle, focus=light, faults=short, legend=legend)
    assert not short, f"for n = {n}, node {min(short)} lacks two neighbours in your light set"
    chosen = _greedy_by_satisfied_nodes(net)
    paid, enough = net.weight_of(chosen), net.weight_of(light)
    mark(bought=chosen)
    assert at_most(n / 5, paid / enough), (
        f"for n = {n} the greedy set weighs {paid:g} and yours {enough:g}, "
        f"a ratio of {paid / enough:.3g} where {n / 5:g} is wanted"
    )


def _greedy_by_satisfied_nodes(net: Network) -> Nodes:
    """For m = 2. A tie goes to the smallest node."""
    chosen = frozenset[int]()
    while short := len(oracles.under_dominated(net, chosen, 2)):
        gain = {
            v: short - len(oracles.under_dominated(net, chosen | {v}, 2)) for v in net.nodes
        }
        chosen |= {min((net.weight[v] / gain[v], v) for v in gain if gain[v])[1]}
    return chosen
