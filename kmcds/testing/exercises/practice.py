"""Chapter 23."""

import math
from collections.abc import Callable, Collection
from numbers import Real
from typing import Any

import numpy as np
from hypothesis import strategies as st

from kmcds.practice.bounds.rows import counting_row, degree_rows, stack
from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.practice import TWO_CLIQUES
from kmcds.testing.strategies import graphs, k_connected_graphs


@exercise(
    k_connected_graphs(nodes=(4, 7), surplus=(-1, 1)),
    st.data(),
    reaches=["some nodes are overcharged, and some not"],
)
def multiplier_bound(answer: Callable[..., float], case: Instance, data: st.DataObject) -> None:
    """The bound is the least value of w·x - y·(Ax - b) over all sets of nodes."""
    net, k, m = case.net, case.k, case.m
    rows = stack(degree_rows(net, k, m), counting_row(net, k, m))
    A, b, w = rows.matrix.toarray(), rows.rhs, net.weight
    quarters = st.sampled_from([0, 0.25, 0.5, 1])
    y = np.array(data.draw(st.lists(quarters, min_size=len(b), max_size=len(b))), float)
    values = {
        nodes: net.weight_of(nodes) - y @ (A @ net.mask(nodes) - b)
        for nodes in oracles.node_sets(net.nodes)
    }
    over = min(values, key=values.__getitem__)
    reach("some nodes are overcharged, and some not", 0 < len(over) < net.n)
    notes = {v: f"{charge:g}/{w[v]:g}" for v, charge in enumerate(y @ A)}
    words = {"focus": "charged over its weight", "notes": "(Aᵀy)ᵥ / weight"}
    mark(focus=over, notes=notes, weights=False, legend=words)

    bound = answer(A.copy(), b.copy(), w.copy(), y.copy())
    assert isinstance(bound, Real), f"it returned {bound!r}, which is not a number"
    assert math.isclose(bound, values[over], abs_tol=1e-9), (
        f"y·b is {y @ b:g}, and the sum over the nodes is {y @ b - values[over]:g}, "
        f"so the bound is {values[over]:g}, not {float(bound):g}"
    )


@exercise(
    graphs(nodes=(3, 9), k=(2, 3), surplus=0, weights="unit"),
    pinned=[TWO_CLIQUES, Instance.of("0-1 1-2 2-3 3-4", k=2)],
    reaches=["parts overlap", "a node is in no part"],
    examples=100,
)
def list_parts(answer: Callable[..., Any], case: Instance) -> None:
    """The answer lists each maximal k-connected set once."""
    net, k = case.net, case.k
    sets = [s for s in oracles.node_sets(net.nodes) if oracles.is_k_connected(net, k, s)]
    maximal = [s for s in sets if not any(s < other for other in sets)]
    covered = set().union(*maximal)
    reach("parts overlap", sum(map(len, maximal)) > len(covered))
    reach("a node is in no part", covered < net.nodes)

    returned = answer(net, k, set(net.nodes))
    assert isinstance(returned, Collection) and all(
        isinstance(part, Collection) and all(v in range(net.n) for v in part)
        for part in returned
    ), f"it returned {returned!r}, which is not a list of sets of nodes"
    parts = [frozenset(map(int, part)) for part in returned]
    for part in parts:
        mark(backbone=part, legend={"backbone": "one of your parts"})
        assert part in sets, f"it lists {sorted(part)}, which is not {k}-connected"
        assert part in maximal, f"it lists {sorted(part)}, but a larger part holds that"
        assert parts.count(part) == 1, f"it lists {sorted(part)} more than once"
    for part in maximal:
        mark(backbone=part, legend={"backbone": "a part that you miss"})
        assert part in parts, f"it misses the part {sorted(part)}"
