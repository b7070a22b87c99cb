"""Chapter 22."""

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import combinations
from numbers import Real
from typing import Any

import numpy as np
from hypothesis import strategies as st

from kmcds.core.graph import Network
from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.strategies import k_connected_graphs, subsets_of

_Points = list[tuple[int, int]]
_METRES = st.integers(0, 12).map(lambda step: 5 * step)
_FIELDS = st.lists(st.tuples(_METRES, _METRES), min_size=4, max_size=8, unique=True)


@exercise(
    _FIELDS,
    st.integers(1, 3),
    pinned=[
        ([(0, 0), (0, 5), (40, 0), (40, 5)], 1),
        ([(0, 0), (0, 1), (1, 0), (1, 1)], 2),  # the least radius that is allowed
        ([(0, 0), (0, 300), (1100, 0), (1100, 300)], 1),  # beyond a guessed upper limit
    ],
    reaches=["k neighbours each are not enough"],
    examples=50,
)
def least_radius(answer: Callable[..., int], points: _Points, k: int) -> None:
    """There is a backbone at this radius, and none at one metre less."""
    mark(net=_linked(points, 0))
    radius: Any = answer(points.copy(), k)
    assert isinstance(radius, Real) and float(radius).is_integer() and float(radius) >= 1, (
        f"it returned {radius!r}, which is not a positive whole number"
    )
    radius = int(float(radius))
    net, shorter = _linked(points, radius), _linked(points, radius - 1)
    mark(net=net, cut=next(iter(oracles.minimum_cuts(net)), ()))
    assert oracles.is_k_connected(net, k), (
        f"at your radius of {radius} the network is not {k}-connected, so it has no backbone"
    )
    mark(net=shorter, cut=())
    assert not oracles.is_k_connected(shorter, k), (
        f"you answered {radius}, but at {radius - 1} there is already a backbone for k = {k}"
    )
    reach("k neighbours each are not enough", shorter.degree.min() >= k)


def _linked(points: _Points, radius: int) -> Network:
    pairs = combinations(enumerate(points), 2)
    edges = [
        (u, v) for (u, (x, y)), (v, (a, b)) in pairs if (x - a) ** 2 + (y - b) ** 2 <= radius**2
    ]
    return replace(Network.from_edges(len(points), edges), pos=np.array(points, float))


@st.composite
def _with_mains_power(draw: st.DrawFn) -> Instance:
    """The terminals are the sensors that must be relays."""
    case = draw(k_connected_graphs(nodes=(4, 8), surplus=0, weights=("unit", "small")))
    return replace(case, terminals=draw(subsets_of(case.net.nodes)))


@exercise(_with_mains_power(), reaches=["adding them afterwards costs more"], examples=40)
def backbone_with(answer: Callable[..., Any], case: Instance) -> None:
    """The answer is a lightest backbone among those that hold the powered sensors."""
    net, k, powered = case.net, case.k, case.terminals
    best = (
        powered
        | oracles.lightest(
            net, lambda nodes: oracles.is_backbone(net, nodes, k, k), powered
        ).nodes
    )
    afterwards = powered | oracles.best_backbone(net, k, k).nodes
    reach("adding them afterwards costs more", net.weight_of(afterwards) > net.weight_of(best))
    mark(legend={"terminals": "powered"})

    returned = answer(case.graph(), k, set(powered))
    assert isinstance(returned, Collection) and all(v in range(net.n) for v in returned), (
        f"it returned {returned!r}, which is not a set of nodes of G"
    )
    nodes = frozenset(map(int, returned))
    words = {"terminals": "powered", "bought": "your other relays", "focus": "a best answer"}
    mark(bought=nodes - powered, faults=powered - nodes, legend=words | {"faults": "left out"})
    assert powered <= nodes, f"sensor {min(powered - nodes)} is powered, but is not a relay"
    assert oracles.is_backbone(net, nodes, k, k), f"{sorted(nodes)} is not a backbone"
    mark(focus=best)
    assert at_most(net.weight_of(nodes), net.weight_of(best)), (
        f"your backbone weighs {net.weight_of(nodes):g}, but {sorted(best)} holds the "
        f"powered sensors too, and weighs only {net.weight_of(best):g}"
    )
