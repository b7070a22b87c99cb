"""Chapter 15."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

from kmcds.core.graph import Network
from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.core_covers import wheel
from kmcds.testing.strategies import instances
from kmcds.unit_disk.inflation import inflate_cores


@exercise(
    instances(),
    st.integers(1, 3),
    pinned=[(wheel(7, 2), 5)],
    reaches=["the cap binds", "a node picked twice"],
    examples=100,
)
def capped_greedy(answer: Callable[..., Any], case: Instance, cap: int) -> None:
    """Each pick has the least weight per core credited, and every core is credited once."""
    net, weight = case.net, case.net.weight.tolist()
    cores = oracles.cores(oracles.deficient_bisets(net, case.terminals))
    assume(cores)
    waiting = {i: oracles.coverers(net, case.terminals, core) for i, core in enumerate(cores)}
    covers = {v: {i for i in waiting if v in waiting[i]} for v in sorted(case.others)}

    returned = answer(weight.copy(), {v: held for v, held in covers.items() if held}, cap)
    try:
        picks = [(int(v), sorted(map(int, credited))) for v, credited in returned]
    except (TypeError, ValueError):
        raise AssertionError(f"it returned {returned!r}, not pairs (node, cores)") from None
    for number, (node, credited) in enumerate(picks, 1):
        gain = Counter(v for row in waiting.values() for v in row)
        groups = {str(i): cores[i].inner for i in waiting}
        mark(groups=groups, bought={node}, legend={"bought": f"pick {number}"})
        offered = sorted(i for i in waiting if node in waiting[i])
        assert offered, f"pick {number} is node {node}, which covers no waiting core"
        reach("the cap binds", len(offered) > cap)
        due = min(cap, len(offered))
        assert len(credited) == len({*credited} & {*offered}) == due, (
            f"with a cap of {cap}, node {node} should be credited with {due} of the cores "
            f"{offered}, not with {credited}"
        )
        price = {v: weight[v] / min(cap, gain[v]) for v in gain}
        best = min(price, key=price.__getitem__)
        assert at_most(price[node], price[best]), (
            f"with a cap of {cap}, pick {number} is node {node} at {price[node]:.3g} a core, "
            f"but node {best} costs only {price[best]:.3g}"
        )
        waiting = {i: row for i, row in waiting.items() if i not in credited}
    mark(groups={str(i): cores[i].inner for i in waiting}, bought=dict(picks), legend={})
    assert not waiting, f"core {min(waiting)} is credited to no pick"
    reach("a node picked twice", len(dict(picks)) < len(picks))


@exercise(st.integers(1, 6), examples=6)
def slow_network(answer: Callable[..., Any], p: int) -> None:
    """From the terminals 0 and 1, p covers leave a fragment of just 1 + p nodes."""
    net, terminals = answer(p), frozenset({0, 1})
    assert isinstance(net, Network), f"it returned {net!r}, not a Network"
    assert net.n >= 3, f"it needs a node besides the terminals, but has {net.n} in all"
    short = oracles.under_dominated(net, terminals, 1)
    mark(net=net, terminals=terminals, faults=short)
    assert (net.weight >= 0).all(), "a node has a negative weight"
    assert not short, f"node {min(short)} has no terminal neighbour"
    assert oracles.is_k_connected(net, 1), f"for p = {p} the network is not connected"
    bought = inflate_cores(net, terminals, 1, 0, p).nodes
    parts = oracles.components(net, terminals | bought)
    mark(bought=bought, groups=parts)
    assert len(parts) > 1, f"for p = {p} the terminals end up connected, so no fragment is left"
    sizes = sorted(map(len, parts))
    assert 1 + p in sizes, f"for p = {p} the fragments have sizes {sizes}, not {1 + p}"
