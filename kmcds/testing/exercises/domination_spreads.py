"""Chapter 4."""

from collections.abc import Callable, Collection
from copy import deepcopy
from typing import Any

from hypothesis import assume

from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.strategies import graphs, k_connected_graphs, with_dominating_set

# Node 2 is a cut, and a non-terminal comes first on each side of it.
_HINGE = Instance.of("0-2 0-3 2-3 1-2 1-4 2-4", terminals=[2, 3, 4], k=2)


@exercise(
    with_dominating_set(graphs(nodes=(3, 9), k=(2, 3), weights="unit")),
    pinned=[_HINGE],
    reaches=["a non-terminal is cut off"],
)
def parted_terminals(answer: Callable[..., Any], case: Instance) -> None:
    """The answer is two terminals that the cut separates."""
    net = case.net
    cuts = [cut for cut in oracles.minimum_cuts(net) if len(cut) < case.k]
    assume(cuts)
    for cut in cuts:
        reach("a non-terminal is cut off", cut and case.others - cut)
        mark(cut=cut, focus=(), legend={"focus": "your pair"})
        found = answer(deepcopy(net), set(case.terminals), set(cut))
        assert (
            isinstance(found, Collection)
            and len(found) == 2
            and all(v in range(net.n) for v in found)
        ), f"it returned {found!r}, which is not a pair of nodes"
        s, t = map(int, found)
        mark(focus={s, t})
        for v in s, t:
            assert v in case.terminals, f"it returned {s} and {t}, but {v} is not a terminal"
            assert v not in cut, f"it returned {s} and {t}, but {v} is in the cut"
        assert not any({s, t} <= part for part in oracles.components(net, net.nodes - cut)), (
            f"{s} still reaches {t} without the cut {sorted(cut)}"
        )


@exercise(k_connected_graphs(nodes=(3, 8)), reaches=["a node must go", "m > k"])
def prune(answer: Callable[..., Any], case: Instance) -> None:
    """The answer is a backbone within the given one, and holds no smaller backbone."""
    net, k, m = case.net, case.k, case.m
    backbones = oracles.backbones(net, k, m)
    reach("a node must go", len(backbones) > 1)
    reach("m > k", m > k)
    for given in dict.fromkeys([net.nodes, backbones[len(backbones) // 2]]):
        mark(backbone=given, focus=(), legend={"backbone": "given"})
        found = answer(deepcopy(net), set(given), k, m)
        assert isinstance(found, Collection) and all(v in sorted(given) for v in found), (
            f"it returned {found!r}, which is not a subset of {sorted(given)}"
        )
        kept = frozenset(map(int, found))
        short = oracles.under_dominated(net, kept, m)
        legend = {"backbone": "kept", "faults": "under-dominated", "focus": "not needed"}
        mark(backbone=kept, faults=short, legend=legend)
        assert not short, (
            f"it kept {sorted(kept)}, which leaves node {min(short)} under-dominated"
        )
        assert kept in backbones, f"the set {sorted(kept)} is not {k}-connected"
        smallest = next(backbone for backbone in backbones if backbone <= kept)
        mark(focus=kept - smallest)
        assert kept == smallest, (
            f"it kept {sorted(kept)}, but the subset {sorted(smallest)} is a backbone too"
        )
