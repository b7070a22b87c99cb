"""Chapter 7."""

from collections.abc import Callable, Collection
from numbers import Integral
from typing import Any

from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.independence_free import any_root, root_of, tight

_MOST_NODES = 16


@exercise(any_root(), reaches=["a terminal in a tight biset but in no core", "a large core"])
def cores_one_by_one(answer: Callable[..., Any], case: Instance) -> None:
    """The answer lists every core once, and nothing else."""
    family = tight(case)
    cores = oracles.cores(family)
    reach("a large core", any(len(core.inner) > 1 for core in cores))
    reach(
        "a terminal in a tight biset but in no core",
        oracles.union_of(family).inner - oracles.union_of(cores).inner,
    )

    found = answer(case.net, case.terminals, root_of(case), case.level)
    assert isinstance(found, Collection) and all(isinstance(b, Biset) for b in found), (
        f"it returned {found!r}, which is not a list of bisets"
    )
    for biset in found:
        mark(biset=biset)
        assert biset in family, f"{biset} is not a tight biset, at level {case.level}"
        core = next(core for core in cores if core <= biset)
        mark(focus=core.inner, legend={"focus": "inside of a core"})
        assert biset == core, f"{biset} is tight but not minimal: it contains {core}"
        assert [*found].count(biset) == 1, f"the core {biset} is listed more than once"
        mark(focus=())
    for core in cores:
        mark(biset=core)
        assert core in [*found], f"the core {core} is missing, at level {case.level}"


@exercise(st.integers(1, 5))
def many_tight_bisets(answer: Callable[..., Any], j: int) -> None:
    """The graph is at level 1, with j cores and at least 2^j − 1 tight bisets."""
    edges = answer(j)
    assert isinstance(edges, Collection) and len(edges) and all(map(_is_edge, edges)), (
        f"for j = {j} it returned {edges!r}, which is not a list of edges "
        f"between the nodes 0 to {_MOST_NODES - 1}"
    )
    net = Instance.of([(int(u), int(v)) for u, v in edges]).net
    case = Instance(net, net.nodes, root=0)
    mark(net=net, terminals=net.nodes, root=0)
    assert oracles.is_rooted_connected(net, net.nodes, 0, 1), (
        f"for j = {j} the level is 0, as some node has no path to the root"
    )
    assert not oracles.is_rooted_connected(net, net.nodes, 0, 2), (
        f"for j = {j} the level is above 1, as every node has two disjoint paths to the root"
    )
    family = tight(case)
    cores = oracles.cores(family)
    mark(groups=[core.inner for core in cores], legend={"groups": "core"})
    assert len(cores) == j, f"for j = {j} the number of cores is {len(cores)}"
    assert len(family) >= 2**j - 1, (
        f"for j = {j} there are only {len(family)} tight bisets, and {2**j - 1} are wanted"
    )


def _is_edge(edge: Any) -> bool:
    is_pair = isinstance(edge, Collection) and len(edge) == 2
    return is_pair and all(isinstance(v, Integral) and 0 <= int(v) < _MOST_NODES for v in edge)
