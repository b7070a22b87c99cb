"""Chapter 2."""

from collections import Counter
from collections.abc import Callable, Collection
from itertools import islice, pairwise
from typing import Any

import networkx as nx

from kmcds.core.graph import Network
from kmcds.testing import Instance, mark, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.menger import LONG_TRAP, TRAP, residual_network
from kmcds.testing.strategies import networks


@exercise(
    networks(nodes=(3, 8), weights="unit"),
    pinned=[TRAP, LONG_TRAP],
    reaches=["a step is cancelled", "a node is freed"],
)
def augment(answer: Callable[..., Any], net: Network) -> None:
    """Each residual path turns a family of disjoint paths into one with a path more."""
    net = Network.from_edges(net.n, [edge for edge in net.edges.tolist() if edge != [0, 1]])
    _augment_until_stuck(answer, net, 0, 1)
    _augment_until_stuck(answer, net, 1, 0)


def _augment_until_stuck(answer: Callable[..., Any], net: Network, s: int, t: int) -> None:
    """Start from no path, and then from each of the shortest few."""
    source, sink = (s, "out"), (t, "in")
    G = Instance(net).graph()
    firsts = islice(nx.shortest_simple_paths(G, s, t), 8) if nx.has_path(G, s, t) else ()
    for paths in [[], *([first] for first in firsts)]:
        while nx.has_path(D := residual_network(net, paths, s, t), source, sink):
            route = nx.shortest_path(D, source, sink)
            backwards = [
                (u, v) for (u, end), (v, _) in pairwise(route) if end == "in" and u != v
            ]
            reach("a step is cancelled", backwards)
            reach("a node is freed", any(a[1] == b[0] for a, b in pairwise(backwards)))
            walk = " ".join(f"{v}′" if end == "out" else str(v) for v, end in route)
            mark(net=net, paths=paths, focus={s, t}, legend={"focus": "s and t"})
            found = answer([path.copy() for path in paths], route)
            given = f"from {paths} and the route {walk}"
            paths = _family(net, s, t, found, len(paths) + 1, given)


def _family(
    net: Network, s: int, t: int, found: Any, count: int, given: str
) -> list[list[int]]:
    """The answer as plain lists, provided that it is `count` internally disjoint paths."""
    assert isinstance(found, Collection) and all(
        isinstance(path, Collection) and all(v in range(net.n) for v in path) for path in found
    ), f"{given} it made {found!r}, which is not a list of lists of nodes"
    paths = [[int(v) for v in path] for path in found]
    mark(paths=[path for path in paths if len(path) > 1], title="Your paths")
    made = f"{given} it made {paths}"
    for path in paths:
        assert path[:1] + path[-1:] == [s, t], f"{made}, but a path must run from {s} to {t}"
        for u, v in pairwise(path):
            assert v in net.neighbours(u), f"{made}, but no edge joins {u} to {v}"
    visits = Counter([s, t, *(v for path in paths for v in path[1:-1])])
    shared = [v for v in visits if visits[v] > 1]
    mark(faults=shared, legend={"focus": "s and t", "faults": "used twice"})
    assert not shared, f"{made}, in which node {shared[0]} is used twice"
    assert len(paths) == count, f"{made}, but the number of paths should now be {count}"
    mark(title="")
    return paths
