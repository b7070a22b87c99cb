"""Chapter 19."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np
from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.core.graph import Network, Nodes
from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.primal_dual import GRAPHS, REGRET
from kmcds.testing.properties.uncrossing import rooted_family
from kmcds.unit_disk.decomposition import whole_family
from kmcds.unit_disk.geometry import unit_disk_graph
from kmcds.unit_disk.primal_dual import primal_dual


@exercise(GRAPHS, pinned=[REGRET], reaches=["an inactive biset's offer stands"])
def next_raise(answer: Callable[..., float], case: Instance) -> None:
    """Each raise pays for some node in full, and for none beyond its weight."""
    weight = case.net.weight.tolist()
    y: dict[Biset, float] = {}
    bought: Nodes = frozenset()
    while active := oracles.cores(rooted_family(case, bought)):
        y = dict.fromkeys(active, 0.0) | y
        touching = {a: oracles.coverers(case.net, case.terminals, a) for a in y}
        payees = sorted(set().union(*(touching[a] for a in active)))
        reach(
            "an inactive biset's offer stands",
            any(y[a] and touching[a].intersection(payees) for a in y if a not in active),
        )
        mark(bought=bought, groups=[a.inner for a in active], faults=(), notes={}, weights=True)

        amount = answer(weight.copy(), {a: set(touching[a]) for a in y}, y.copy(), active[:])
        assert isinstance(amount, Real), f"it returned {amount!r}, which is not a number"
        assert at_most(0, float(amount)), f"it returned {amount}, but the duals may only rise"
        y |= {a: y[a] + float(amount) for a in active}
        offers = {v: sum(y[a] for a in y if v in touching[a]) for v in payees}
        over = [v for v in payees if not at_most(offers[v], weight[v])]
        full = [v for v in payees if at_most(weight[v], offers[v])]
        notes = {v: f"{offers[v]:.3g}/{weight[v]:g}" for v in payees}
        words = {"groups": "active", "faults": "overpaid", "notes": "offers / weight"}
        mark(faults=over, notes=notes, weights=False, legend=words)
        said = f"after your raise of {float(amount):.3g}"
        assert not over, (
            f"{said}, node {over[0]} is offered {offers[over[0]]:.3g} in all, "
            f"but it weighs only {weight[over[0]]:g}"
        )
        assert full, f"{said}, no node that touches an active biset is paid for in full"
        bought |= {full[0]}


@exercise(st.integers(2, 20), pinned=[15], examples=8)
def wasteful_field(answer: Callable[..., Any], factor: int) -> None:
    """Before reverse delete, the method has paid over `factor` times the optimum."""
    G, net = _field(answer(factor))
    terminals = frozenset({0, 1})
    mark(net=net, terminals=terminals, root=0)
    assert not G.has_edge(0, 1), "the terminals hear each other, so nothing is bought"
    needy = oracles.under_dominated(net, terminals, 1)
    mark(faults=needy, legend={"faults": "hears no terminal"})
    assert not needy, f"relay {min(needy)} is in range of neither terminal"
    assert nx.has_path(G, 0, 1), "no path of relays joins the two terminals"

    path = nx.shortest_path(G, 0, 1, weight=lambda _u, v, _edge: net.weight[v])
    cover = primal_dual(net, terminals, 1, 0, whole_family(net, terminals, 0, 0))
    bought = {step.node for step in cover.steps}
    paid, opt = net.weight_of(bought), net.weight_of(path[1:-1])
    mark(bought=bought, focus=path[1:-1], legend={"focus": "an optimum"})
    assert not at_most(paid, factor * opt), (
        f"the method pays {paid:g} before it deletes, "
        f"which is not more than {factor} times the optimum, {opt:g}"
    )


def _field(returned: Any) -> tuple[nx.Graph, Network]:
    try:
        points, weight = (np.array(list(part), float) for part in returned)
    except (TypeError, ValueError):
        raise AssertionError(
            f"it returned {returned!r}, and not a list of points and a list of weights"
        ) from None
    assert points.shape[1:] == (2,) and np.isfinite(points).all(), "a point must be (x, y)"
    assert weight.shape == (len(points),), (
        f"there are {len(points)} points, but {weight.size} weights"
    )
    assert len(points) >= 3, "two terminals and a relay need three points at least"
    assert all(0 <= w < math.inf for w in weight), "a weight must be finite, and zero or more"
    G = unit_disk_graph(points, 1)
    nx.set_node_attributes(G, dict(enumerate(weight.tolist())), "weight")
    return G, Network.from_graph(G)
