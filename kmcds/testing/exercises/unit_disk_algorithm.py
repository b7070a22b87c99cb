"""Chapter 20."""

from collections.abc import Callable, Collection, Iterable
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

from kmcds.core.graph import Nodes
from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.unit_disk_algorithm import NECKLACE
from kmcds.testing.strategies import instances
from kmcds.unit_disk.decomposition import cover_root
from kmcds.unit_disk.inflation import cover_cores

# A path a-b-c of terminals, whose middle one is still a cut after inflation. The numbering
# varies, so that no fixed choice among the first or the last nodes gets by.
_BOW_TIES = [
    Instance.of(
        f"{a}-{b} {b}-{c} {x}-{a} {x}-{b} {y}-{b} {y}-{c} {z}-{a} {z}-{c}",
        terminals=[a, b, c],
        k=2,
        weight=[9 if v == z else 1 for v in range(6)],
    )
    for a, b, c, x, y, z in [
        (1, 0, 2, 3, 4, 5),
        (0, 1, 2, 3, 4, 5),
        (0, 2, 1, 3, 4, 5),
        (3, 5, 4, 0, 1, 2),
    ]
]


@exercise(
    instances(k=(1, 4), terminals=(4, 9)),
    st.integers(1, 3),
    pinned=[*((case, 1) for case in _BOW_TIES), (NECKLACE, 1), (NECKLACE, 2)],
    reaches=["a cut outlasts inflation"],
    examples=80,
)
def one_root_level(answer: Callable[..., Any], case: Instance, p: int) -> None:
    """p rounds of inflation, and then one root that is in no minimum cut, add a level."""
    net, k, level = case.net, case.k, case.level
    assume(len(case.terminals) > level + 1)
    held = set(case.terminals)
    calls: list[tuple[str, Nodes, Nodes, Any]] = []  # what, the nodes given and held, the root

    # A call is judged after the answer returns, so that a fault is not taken for a crash.
    def inflate_once(terminals: Iterable[int]) -> set[int]:
        calls.append(("inflate_once", frozenset(terminals), now := frozenset(held), None))
        held.update(cover_cores(net, now, k, level).nodes)
        return held - now

    def cover_from(terminals: Iterable[int], root: int) -> set[int]:
        calls.append(("cover_from", frozenset(terminals), now := frozenset(held), root))
        if root in now:
            held.update(cover_root(net, now, int(root), k, level).nodes)
        return held - now

    returned = answer(set(case.terminals), p, inflate_once, cover_from)
    assert isinstance(returned, Collection), f"it returned {returned!r}, not a set of nodes"
    for i, (name, given, now, root) in enumerate(calls):
        mark(bought=now - case.terminals)
        assert given == now, (
            f"{name} was given {_named(given)}, but by then the terminals were {_named(now)}"
        )
        cuts = _cuts(case, now)
        if name == "inflate_once":
            assert i < p, f"it goes on inflating after the {p} round(s) that it was asked for"
            continue
        assert root in now, f"the root {root!r} is not one of the terminals {_named(now)}"
        mark(root=root)
        assert i == len(calls) - 1, "cover_from must be called once only, and last"
        assert i == p or not cuts, f"it covers after {i} round(s) of inflation, but p = {p}"
        for cut in cuts:
            mark(cut=cut)
            assert root not in cut, (
                f"the root {root} lies in the minimum cut {_named(cut)}, "
                "whose bisets its cover need not bridge"
            )
        mark(cut=())
        reach("a cut outlasts inflation", cuts)

    bought, cuts = held - case.terminals, _cuts(case, frozenset(held))
    mark(bought=bought, cut=cuts[0] if cuts else ())
    assert not cuts, (
        f"the terminals and your purchases are not {level + 1}-connected: "
        f"{_named(cuts[0])} is still a cut"
    )
    assert set(returned) == bought, (
        f"it returned {_named(returned)}, but the nodes that it bought are {_named(bought)}"
    )


def _cuts(case: Instance, nodes: Nodes) -> list[Nodes]:
    return [cut for cut in oracles.minimum_cuts(case.net, nodes) if len(cut) == case.level]


def _named(nodes: Iterable[Any]) -> str:
    return "{" + ", ".join(sorted(map(str, nodes), key=lambda name: (len(name), name))) + "}"
