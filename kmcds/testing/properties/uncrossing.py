"""Chapter 17: one root's deficient bisets can be uncrossed, before and after a purchase."""

from dataclasses import replace
from itertools import combinations

from hypothesis import assume
from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.core.graph import Nodes
from kmcds.testing import Instance, for_all, mark, oracles, reach
from kmcds.testing.properties.deficient import assert_same_cores
from kmcds.testing.strategies import instances
from kmcds.unit_disk.decomposition import whole_family

# A ring of seven, and a hub for sale. The deficient bisets are the arcs of the ring.
RING = Instance.of(
    "0-1 1-2 2-3 3-4 4-5 5-6 0-6 0-7 1-7 2-7 3-7 4-7 5-7 6-7", range(7), k=3, root=0
)


@st.composite
def with_a_root(draw: st.DrawFn, cases: st.SearchStrategy[Instance]) -> Instance:
    """Choose as root a terminal that some deficient biset has on its far side."""
    case = draw(cases)
    cuts = oracles.minimum_cuts(case.net, case.terminals)
    assume(cuts)
    roots = case.terminals - frozenset.intersection(*cuts)
    return replace(case, root=draw(st.sampled_from(sorted(roots))))


def root_of(case: Instance) -> int:
    assert case.root is not None
    return case.root


def rooted_family(case: Instance, bought: Nodes = frozenset()) -> list[Biset]:
    """D_(T ∪ S, r) on T ∪ S, by brute force. Empty once no cut of ℓ nodes is left."""
    family = oracles.deficient_bisets(case.net, case.terminals | bought, case.root)
    return [biset for biset in family if len(biset.cut) == case.level]


def trace(biset: Biset, terminals: Nodes) -> Biset:
    return Biset(biset.inner & terminals, biset.outer & terminals)


@for_all(
    with_a_root(instances(terminals=(3, 5), others=(1, 3))),
    pinned=[RING],
    reaches=["neither contains the other", "a non-terminal inside"],
    examples=60,
)
def rooted_family_is_intersecting(case: Instance) -> None:
    """Lemma 9 (i), with non-terminals allowed inside."""
    family = set(oracles.lifted_bisets(case.net, case.terminals, rooted_family(case)))
    for a, b in combinations(family, 2):
        if a.inner & b.inner & case.terminals:
            assert a & b in family and a | b in family
            reach("neither contains the other", not (a <= b or b <= a))
            reach("a non-terminal inside", a.inner - case.terminals)


@for_all(with_a_root(instances(k=(1, 4))), pinned=[RING], reaches=["a difference is smaller"])
def rooted_family_is_co_crossing(case: Instance) -> None:
    """Lemma 9 (ii), for bisets on T."""
    family = set(rooted_family(case))
    for a, b in combinations(family, 2):
        if a.inner - b.outer and b.inner - a.outer:
            assert a - b in family and b - a in family
            reach("a difference is smaller", a - b != a)


@for_all(with_a_root(instances(others=(2, 4))), reaches=["partly bridged"], examples=60)
def purchases_leave_the_unbridged(case: Instance) -> None:
    """After buying S, the deficient bisets match the old ones that S does not bridge."""
    net, terminals, before = case.net, case.terminals, rooted_family(case)
    minimal_uncovered = whole_family(net, terminals, root_of(case), case.level)
    for bought in oracles.node_sets(case.others):
        after = rooted_family(case, bought)
        left = {a for a in before if not oracles.is_bridged(net, terminals, a, bought)}
        assert {trace(a, terminals) for a in after} == left and len(after) == len(left)
        mark(bought=bought)
        assert_same_cores(set(minimal_uncovered(bought)), set(oracles.cores(after)))
        reach("partly bridged", 0 < len(left) < len(before))
