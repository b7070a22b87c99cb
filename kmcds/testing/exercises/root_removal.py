"""Chapter 11."""

from collections.abc import Callable, Collection
from itertools import combinations
from typing import Any

from hypothesis import assume

from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.independence_free import root_of
from kmcds.testing.properties.root_removal import (
    DETOUR,
    ROOTED,
    small_cut,
    with_two_terminals,
    without_root,
)
from kmcds.testing.strategies import instances, k_connected_graphs

# The opening example: any one of the three edges on R can go, but not two of them.
_THREE_PIECES = Instance.of("0-3 0-4 1-3 1-4 2-3 2-4 0-5 1-5 2-5", range(6), k=3, root=5)
# Two of the three paths from 0 to 6 would like to pass through the free node 3.
_NARROW_WAIST = Instance.of(
    "0-1 0-2 1-3 2-3 3-4 3-5 4-6 5-6 0-7 7-6 0-8 8-6", range(7), k=3, m=2
)


@exercise(ROOTED, pinned=[_THREE_PIECES], reaches=["some edges stay and some go"], examples=40)
def minimal_new_edges(answer: Callable[..., Any], case: Instance) -> None:
    """The edges are new, lie on R and make H k-connected, and none of them can be spared."""
    k, (nodes, attached) = case.k, without_root(case)
    assume(len(nodes) > k)
    net = case.net.induced(range(root_of(case)))  # the root is the last node
    pairs = combinations(sorted(attached), 2)
    missing = [(u, v) for u, v in pairs if v not in net.neighbours(u)]
    mark(net=net, terminals=nodes, focus=attached, legend={"focus": "R"})

    found = answer(net, nodes, attached, k)
    assert isinstance(found, Collection) and all(isinstance(e, Collection) for e in found), (
        f"it returned {found!r}, which is not a list of edges"
    )
    for edge in found:
        assert any([*edge] in ([u, v], [v, u]) for u, v in missing), (
            f"{edge!r} is not a new edge on R = {sorted(attached)}"
        )
    edges = sorted({(int(min(edge)), int(max(edge))) for edge in found})
    mark(new_edges=edges, cut=(cut := small_cut(net.with_edges(edges), k, nodes)))
    assert oracles.is_k_connected(net.with_edges(edges), k, nodes), (
        f"with the new edges {edges}, H is not {k}-connected: {sorted(cut)} is a cut"
    )
    for edge in edges:
        assert not oracles.is_k_connected(net.with_edges({*edges} - {edge}), k, nodes), (
            f"the new edges {edges} are not minimal: H is {k}-connected without {edge}"
        )
    reach("some edges stay and some go", 0 < len(edges) < len(missing))


@exercise(
    instances(k=(2, 3)) | k_connected_graphs(nodes=(6, 9), k=(2, 3)).map(with_two_terminals),
    pinned=[DETOUR, _NARROW_WAIST],
    reaches=["a free node is used", "the ends are adjacent"],
    examples=80,
)
def lightest_repair(answer: Callable[..., Any], case: Instance) -> None:
    """The nodes give u and v their k disjoint paths, and no lighter set does."""
    net, free, k, u, v = case.net, case.terminals, case.k, 0, max(case.terminals)
    best = oracles.best_paths(net, u, v, k, free)
    reach("a free node is used", oracles.path_count(net, u, v, best.nodes | {u, v}) < k)
    reach("the ends are adjacent", v in net.neighbours(u))
    mark(focus={u, v}, legend={"terminals": "U", "focus": "u and v"})

    found = answer(net, free, u, v, k)
    assert isinstance(found, Collection) and all(x in [*case.others] for x in found), (
        f"it returned {found!r}, which is not a set of nodes outside U"
    )
    bought = frozenset(map(int, found))
    count = oracles.path_count(net, u, v, free | bought)
    mark(
        bought=bought, cut=oracles.separators(net, u, v, free | bought)[0] if count < k else ()
    )
    assert count >= k, (
        f"after buying {sorted(bought)}, the number of disjoint paths from {u} to {v} "
        f"is {count}, not {k}"
    )
    assert at_most(net.weight_of(bought), best.weight), (
        f"it buys {sorted(bought)} for {net.weight_of(bought):g}, "
        f"but {sorted(best.nodes)} will do for {best.weight:g}"
    )
