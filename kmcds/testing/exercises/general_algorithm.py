"""Chapter 12."""

from collections.abc import Callable, Collection
from typing import Any

import networkx as nx
from hypothesis import assume
from hypothesis import strategies as st

from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.general_algorithm import TRIANGLE, subset_bound
from kmcds.testing.properties.root_removal import small_cut
from kmcds.testing.strategies import instances, with_dominating_set

# The random cases number their terminals first. Here node 0 is not one of them.
_PATH_ROUND_ZERO = Instance.of("3-1 1-0 0-2 2-4", terminals=[1, 2, 3, 4])


@exercise(
    instances(k=(1, 3)) | with_dominating_set(),
    pinned=[TRIANGLE],
    reaches=["the root hides a cut", "only k terminals"],
    examples=80,
)
def without_inflation(answer: Callable[..., Any], case: Instance) -> None:
    """The answer holds T, is k-connected, and is within the bound of Theorem 2 for p = 0."""
    net, terminals, k = case.net, case.terminals, case.k
    assume(len(terminals) >= k)
    attached = frozenset(sorted(terminals)[:k])
    best = oracles.best_subset(net, terminals, k)
    has_paths = case.with_root(attached).level >= k
    reach("the root hides a cut", has_paths and best.nodes and len(terminals) > k)
    reach("only k terminals", len(terminals) == k > 1)
    mark(focus=attached, legend={"focus": "R"})

    found = answer(net, terminals, attached, k)
    assert isinstance(found, Collection) and all(v in [*net.nodes] for v in found), (
        f"it returned {found!r}, which is not a set of the nodes 0 to {net.n - 1}"
    )
    nodes = frozenset(map(int, found))
    bought = nodes - terminals
    assert terminals <= nodes, f"the terminals {sorted(terminals - nodes)} are left out"
    mark(bought=bought, cut=(cut := small_cut(net, k, nodes)))
    assert oracles.is_k_connected(net, k, nodes), (
        f"with R = {sorted(attached)}, the answer {sorted(nodes)} is not {k}-connected: "
        + (f"{sorted(cut)} is a cut" if len(nodes) > k else "it has too few nodes")
    )
    ratio = subset_bound(net.n, len(terminals), k, rounds=0)
    assert at_most(net.weight_of(bought), ratio * best.weight), (
        f"it pays {net.weight_of(bought):g}, which is over ρ = {ratio:.3g} times "
        f"the optimum, {best.weight:g}"
    )


@exercise(
    instances(k=(1, 2), terminals=(5, 8), others=(2, 4), weights="unit"),
    st.integers(1, 4),
    pinned=[(_PATH_ROUND_ZERO, 2)],
    reaches=["the last choice alone would mislead"],
)
def spread_terminals(answer: Callable[..., Any], case: Instance, count: int) -> None:
    """Each terminal in the list is as far as possible from those before it."""
    found = answer(case.net, case.terminals, count)
    assert isinstance(found, Collection) and not isinstance(found, set | frozenset), (
        f"it returned {found!r}, which is not a list of terminals in the order chosen"
    )
    assert all(t in [*case.terminals] for t in found), f"{found!r} are not all terminals"
    order = [int(t) for t in found]
    mark(focus=order, legend={"focus": "chosen"})
    assert len(order) == len({*order}) == count, (
        f"it returned {order}, but the list should have length {count} and no repeats"
    )

    hops = dict(nx.all_pairs_shortest_path_length(case.graph()))
    for i, t in enumerate(order[1:], 1):
        gap = {v: min(hops[u][v] for u in order[:i]) for v in sorted(case.terminals)}
        far = max(gap, key=gap.__getitem__)
        mark(focus=order[:i], faults={t}, notes=gap)
        mark(legend={"focus": "chosen before", "faults": "next", "notes": "numbers: distances"})
        assert gap[t] == gap[far], (
            f"after {order[:i]} it chooses {t}, at distance {gap[t]} from them, "
            f"but {far} is at distance {gap[far]}"
        )
        from_last = max(gap, key=hops[order[i - 1]].__getitem__)
        reach("the last choice alone would mislead", gap[from_last] < gap[far])
