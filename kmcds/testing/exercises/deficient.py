"""Chapter 14."""

from collections.abc import Callable
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.core.graph import Network
from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.deficient import all_deficient_bisets, listed_lp
from kmcds.testing.strategies import instances

_MOST_NODES = 12


@exercise(
    instances(terminals=(3, 6), others=(2, 4)),
    reaches=["an empty cut", "a bought node inside", "all covered"],
    examples=50,
)
def unmet_demand(answer: Callable[..., Any], case: Instance) -> None:
    """The biset is deficient and not covered. There is none only if S covers the family."""
    net, terminals, level = case.net, case.terminals, case.level
    assume(len(terminals) >= level + 2)
    rows = {a: oracles.coverers(net, terminals, a) for a in all_deficient_bisets(case)}
    for bought in oracles.node_sets(case.others):
        unmet = [a for a in rows if not rows[a] & bought]
        reach("all covered", not unmet)
        reach("an empty cut", unmet and level == 0)
        reach("a bought node inside", unmet and all(a.inner & bought for a in unmet))
        mark(bought=bought, biset=None, faults=(), weights=False)

        biset = answer(net, terminals, level, bought)
        if biset is None:
            mark(biset=unmet[0] if unmet else None)
            assert not unmet, (
                f"it returned None, but S = {sorted(bought)} does not cover {unmet[0]}"
            )
            continue
        assert isinstance(biset, Biset), f"it returned {biset!r}, not a Biset or None"
        mark(biset=biset)
        assert biset in rows, f"{biset} is not deficient: {_flaw(case, biset)}"
        mark(faults=rows[biset] & bought, legend={"faults": "bought, and covers it"})
        assert biset in unmet, f"the bought node {min(rows[biset] & bought)} covers {biset}"


def _flaw(case: Instance, biset: Biset) -> str:
    if not biset.outer <= case.net.nodes:
        return "it holds something that is not a node"
    if not biset.inner & case.terminals:
        return "it has no terminal inside"
    if not case.terminals - biset.outer:
        return "it has no terminal outside"
    if len(biset.cut) != case.level:
        return f"its cut has size {len(biset.cut)}, but ℓ = {case.level}"
    beside = sorted(case.net.neighbourhood(biset.inner) & case.terminals)
    return f"its cut is {sorted(biset.cut)}, but the terminals next to its inside are {beside}"


@exercise(st.integers(3, 5), examples=3)
def gap_network(answer: Callable[..., Any], t: int) -> None:
    """With the first t nodes as terminals and k = 1, the LP is cheaper than the optimum."""
    net, terminals = answer(t), frozenset(range(t))
    assert isinstance(net, Network), f"it returned {net!r}, not a Network"
    assert t < net.n <= _MOST_NODES, (
        f"for t = {t} it needs {t + 1} to {_MOST_NODES} nodes, but has {net.n}"
    )
    short = oracles.under_dominated(net, terminals, 1)
    mark(net=net, terminals=terminals, faults=short)
    assert (net.weight >= 0).all(), "a node has a negative weight"
    assert not short, f"node {min(short)} has no terminal neighbour"
    assert oracles.is_k_connected(net, 1), f"for t = {t} the network is not connected"
    case = Instance(net, terminals)
    assert case.level == 0, f"for t = {t} the terminals are connected already"
    tau, best = (
        listed_lp(case, all_deficient_bisets(case)),
        oracles.best_augmentation(net, terminals, 1),
    )
    mark(bought=best.nodes, legend={"bought": "an optimum"})
    assert tau < best.weight * (1 - 1e-6), f"for t = {t}, both τ and opt are {best.weight:g}"
