"""Chapter 6."""

from collections.abc import Callable, Collection
from copy import deepcopy
from itertools import combinations
from math import comb
from typing import Any

from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.strategies import instances, rooted_instances

# The first two nodes of R have three paths, and yet 0 and 1 cut off the third.
_LAST_PAIR = Instance.of(
    "0-1 0-2 1-2 0-3 1-3 0-4 1-4 2-4 0-5 2-5 3-5", terminals=range(5), k=3
).with_root([1, 2, 3])
# Two cliques share 3 and one node of R, so only the other two nodes of R are short of paths.
_ONE_SHORT_PAIR = [
    Instance.of(
        [*combinations((u, shared, 3, 4), 2), *combinations((v, shared, 3, 5), 2)]
        + [(u, 6), (v, 6), (3, 6)],
        terminals=range(6),
        k=3,
    ).with_root([0, 1, 2])
    for u, v, shared in [(0, 1, 2), (0, 2, 1), (1, 2, 0)]
]
# Node 0 would serve in R as well as any other, but it is no terminal.
_FREE_NODE = Instance.of("0-1 0-2 1-2 1-3 2-3", terminals=[1, 2, 3], k=2, weight=[0, 1, 1, 1])


@exercise(
    instances(k=(2, 3), terminals=(3, 5), others=(2, 4)),
    pinned=[_FREE_NODE],
    reaches=["R matters"],
    examples=40,
)
def cheapest_attachment(answer: Callable[..., Any], case: Instance) -> None:
    """The answer is k terminals, and no other k give a lighter rooted optimum."""
    net, terminals, k = case.net, case.terminals, case.k
    optimum = {
        frozenset(R): oracles.best_rooted(case.with_root(R).net, terminals, net.n, k)
        for R in combinations(sorted(terminals), k)
    }
    best = min(optimum, key=lambda R: optimum[R].weight)
    reach("R matters", any(other.weight > optimum[best].weight for other in optimum.values()))

    found = answer(deepcopy(net), set(terminals), k)
    assert (
        isinstance(found, Collection)
        and all(v in sorted(terminals) for v in found)
        and len(set(found)) == k
    ), f"it returned {found!r}, which is not a set of {k} terminals"
    R = frozenset(map(int, found))
    mark(
        net=case.with_root(R).net,
        root=net.n,
        bought=optimum[R].nodes,
        focus=best,
        legend={"focus": "a better R"},
    )
    assert at_most(optimum[R].weight, optimum[best].weight), (
        f"with R = {sorted(R)} the rooted optimum is {optimum[R].weight:g}, "
        f"but with {sorted(best)} it is {optimum[best].weight:g}"
    )


@exercise(
    rooted_instances(instances(k=(2, 3), terminals=(2, 6), others=(2, 4)), short=False),
    pinned=[_LAST_PAIR, *_ONE_SHORT_PAIR],
    reaches=["a repair is needed"],
)
def repair(answer: Callable[..., Any], case: Instance) -> None:
    """The repair makes H k-connected, for at most one subset optimum for each pair in R."""
    root, k = case.root, case.k
    assert root is not None
    net, terminals = case.net.induced(range(root)), case.terminals - {root}
    R = frozenset(case.net.neighbours(root))
    H = terminals | oracles.best_rooted(case.net, case.terminals, root, k).nodes
    reach("a repair is needed", not oracles.is_k_connected(net, k, H))
    legend = {"terminals": "H", "focus": "R", "bought": "your repair"}
    mark(net=net, terminals=H, root=None, focus=R, legend=legend)

    found = answer(deepcopy(net), set(H), set(R), k)
    assert isinstance(found, Collection) and all(v in range(net.n) for v in found), (
        f"it returned {found!r}, which is not a set of nodes"
    )
    bought = frozenset(map(int, found)) - H
    cuts = [cut for cut in oracles.minimum_cuts(net, H | bought) if len(cut) < k]
    mark(bought=bought, cut=cuts[0] if cuts else ())
    assert not cuts, f"after buying {sorted(bought)}, the set {sorted(cuts[0])} is still a cut"
    assert len(H | bought) > k, f"there are only {k} nodes, too few to be {k}-connected"
    paid, subset = net.weight_of(bought), oracles.best_subset(net, terminals, k).weight
    assert at_most(paid, comb(k, 2) * subset), (
        f"the repair weighs {paid:g}, more than the number of pairs in R, {comb(k, 2)}, "
        f"times the subset optimum, {subset:g}"
    )
