"""Chapter 3."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from itertools import product
from numbers import Real
from typing import Any

import numpy as np
from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.core.graph import Network
from kmcds.testing import mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.strategies import networks

_REGIONS = list(product(range(3), repeat=2))


@exercise(st.sampled_from(_REGIONS), reaches=["a loss"])
def edge_loss(answer: Callable[..., Any], p: tuple[int, int]) -> None:
    """The loss of each edge from the region p is what uncrossing saves on that edge alone."""
    heights = [[x for x, _ in _REGIONS], [y for _, y in _REGIONS]]
    heights += [[min(q) for q in _REGIONS], [max(q) for q in _REGIONS]]
    four = [
        Biset([v for v in range(9) if h[v] == 2], [v for v in range(9) if h[v]])
        for h in heights
    ]
    for q in _REGIONS:
        edge = _REGIONS.index(p), _REGIONS.index(q)
        net = Network.from_edges(9, [edge])
        d = [oracles.biset_value(net, X, net.nodes) - len(X.outer - X.inner) for X in four]
        loss = d[0] + d[1] - d[2] - d[3]
        reach("a loss", loss)
        mark(
            net=replace(net, pos=np.array([(-x, y) for x, y in _REGIONS], float)),
            labels={v: f"{x}{y}" for v, (x, y) in enumerate(_REGIONS)},
            focus=set(edge),
            legend={"focus": "the ends of the edge"},
        )
        found = answer(p, q)
        covered = [name for name, count in zip(["𝔸", "𝔹", "𝔸 ∩ 𝔹", "𝔸 ∪ 𝔹"], d) if count]
        assert isinstance(found, Real) and found == loss, (
            f"the edge from {p} to {q} covers {', '.join(covered) or 'none of the four'}, "
            f"so its loss is {loss}, not {found}"
        )


@exercise(networks(nodes=(2, 8), weights="unit"), reaches=["adjacent", "a deep inside"])
def biset_of_separator(answer: Callable[..., Any], net: Network) -> None:
    """The biset has the separator as its cut, separates s from t, and has the value κ(s, t)."""
    for s, t in [(0, 1), (net.n - 1, 0)]:
        paths = oracles.path_count(net, s, t)
        reach("adjacent", t in net.neighbours(s))
        for separator in oracles.separators(net, s, t):
            reach("a deep inside", set(net.neighbours(s)) - separator - {t})
            legend = {"focus": "s and t", "marked_edges": "covering edge"}
            mark(biset=None, marked_edges=(), cut=separator, focus={s, t}, legend=legend)
            found = answer(deepcopy(net), s, t, set(separator))
            assert isinstance(found, Biset) and found.outer <= net.nodes, (
                f"it returned {found!r}, which is not a Biset on the graph's nodes"
            )
            covering = [edge for edge in net.edges.tolist() if found.is_covered_by(*edge)]
            mark(biset=found, cut=(), marked_edges=covering)
            assert s in found.inner, f"s = {s} is not inside {found}"
            assert t not in found.outer, f"t = {t} is not outside {found}"
            assert found.outer - found.inner == separator, (
                f"the cut of {found} is not the separator {sorted(separator)}"
            )
            value = oracles.biset_value(net, found, net.nodes)
            assert value == paths, f"{found} has the value {value}, but κ({s}, {t}) is {paths}"
