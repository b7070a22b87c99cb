"""Chapter 17."""

from collections.abc import Callable
from itertools import permutations
from typing import Any

from kmcds.core.bisets import Biset
from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.uncrossing import RING, rooted_family, trace, with_a_root
from kmcds.testing.strategies import instances

_CASES = with_a_root(instances(terminals=(3, 6), others=(2, 4)))
# Neither 2 nor 3 joins the two terminals, but together they do.
_RELAY = Instance.of("0-2 2-3 1-3", terminals=[0, 1], root=1)


@exercise(_CASES, pinned=[RING], reaches=["only the differences", "neither way"], examples=50)
def uncross(answer: Callable[..., Any], case: Instance) -> None:
    """The pair is the intersection and union, or the differences, and is in the family."""
    family = rooted_family(case)
    for a, b in permutations(family, 2):
        ways = {
            "their intersection and union": {a & b, a | b},
            "their differences": {a - b, b - a},
        }
        good = [name for name, pair in ways.items() if pair <= set(family)]
        reach("only the differences", good == ["their differences"])
        reach("neither way", not good)
        mark(groups={"A": a.inner, "B": b.inner}, weights=False)

        returned, given = answer(a, b), f"for A = {a} and B = {b}"
        if returned is None:
            assert not good, f"{given} it returned None, but {good[0]} are deficient"
            continue
        is_pair = isinstance(returned, list | tuple | set | frozenset) and len(returned) == 2
        assert is_pair and all(isinstance(member, Biset) for member in returned), (
            f"it returned {returned!r}, not two bisets or None"
        )
        assert set(returned) in ways.values(), (
            f"{given} it returned {returned}: neither {' nor '.join(ways)}"
        )
        for member in returned:
            assert member in family, f"{given} it returned {member}, which is not deficient"


@exercise(
    _CASES, pinned=[_RELAY], reaches=["a bridge of two nodes", "a lift grows"], examples=40
)
def lift(answer: Callable[..., Any], case: Instance) -> None:
    """The lift is the deficient biset of G[T ∪ S] with this trace, if there is one."""
    net, terminals, family = case.net, case.terminals, rooted_family(case)
    for bought in oracles.node_sets(case.others):
        partner = {trace(a, terminals): a for a in rooted_family(case, bought)}
        for biset in family:
            due = partner.get(biset)
            alone = any(oracles.is_bridged(net, terminals, biset, {v}) for v in bought)
            reach("a bridge of two nodes", due is None and not alone)
            reach("a lift grows", due not in (None, biset))
            mark(bought=bought, biset=biset, weights=False)

            found = answer(net, terminals, biset, bought)
            assert found is None or isinstance(found, Biset), (
                f"it returned {found!r}, not a Biset or None"
            )
            verdict = f"lifts {biset} to {due}" if due else f"bridges {biset}"
            assert found == due, f"S = {sorted(bought)} {verdict}, but it returned {found}"
