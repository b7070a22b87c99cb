"""Chapter 1."""

from collections.abc import Callable, Collection
from typing import Any

from hypothesis import assume

from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.menger import BOW_TIE
from kmcds.testing.strategies import graphs


@exercise(
    graphs(nodes=(2, 8), weights="unit"),
    pinned=[Instance.of("0-1 2-3"), BOW_TIE],  # the bow tie has a cut, but no degree below k
    reaches=["no cut", "the empty cut", "a cut of two"],
    examples=150,
)
def small_cut(answer: Callable[..., Any], case: Instance) -> None:
    """The answer is a cut of fewer than k nodes, or None if there is no such cut."""
    net, k = case.net, case.k
    assume(net.n > k)
    cuts = [cut for cut in oracles.minimum_cuts(net) if len(cut) < k]
    reach("no cut", not cuts)
    reach("the empty cut", cuts and not cuts[0])
    reach("a cut of two", cuts and len(cuts[0]) == 2)

    found = answer(case.graph(), k)
    if found is None:
        mark(cut=cuts[0] if cuts else (), legend={"cut": "a cut that you missed"})
        assert all(cuts), (
            "it returned None, but the graph is disconnected: the empty set is a cut"
        )
        assert not cuts, f"it returned None, but {sorted(cuts[0])} is a cut, and k is {k}"
        return
    assert isinstance(found, Collection) and all(v in range(net.n) for v in found), (
        f"it returned {found!r}, which is neither None nor a set of nodes"
    )
    cut = frozenset(map(int, found))
    mark(cut=cut, legend={"cut": "your set"})
    assert len(cut) < k, f"the set {sorted(cut)} has size {len(cut)}, not less than k = {k}"
    assert len(oracles.components(net, net.nodes - cut)) > 1, (
        f"the graph is still connected without {sorted(cut)}"
    )
