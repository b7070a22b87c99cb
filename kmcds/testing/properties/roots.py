"""Chapter 16: a few terminals that no minimum cut holds together."""

import math

from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.core.graph import Nodes
from kmcds.testing import Instance, for_all, mark, oracles, reach
from kmcds.testing.properties.deficient import (
    OVERLAP,
    any_level,
    assert_same_cores,
    have_overlap,
)
from kmcds.testing.strategies import instances
from kmcds.unit_disk.roots import choose_roots, small_cores


def root_bound(size: int, level: int) -> int:
    """Theorem 5: the most roots that `size` terminals of connectivity `level` can need."""
    rho = size / (size - level)
    return min(level + 1, 1 + math.ceil(2 * rho * math.log(level or 1)) + math.ceil(rho))


def ring(size: int, span: int) -> Instance:
    """Terminals in a ring, each linked to `span` on either side, and a hub for sale."""
    edges = [(v, (v + step) % size) for v in range(size) for step in range(1, span + 1)]
    return Instance.of(edges + [(v, size) for v in range(size)], range(size), 2 * span + 1)


def listed_small_cores(case: Instance, roots: Nodes) -> list[Biset]:
    """The minimal small fragments whose cuts hold the roots, by listing all of them."""
    most = (len(case.terminals) - case.level) / 2
    family = oracles.deficient_bisets(case.net, case.terminals)
    return oracles.cores([b for b in family if len(b.inner) <= most and roots <= b.cut])


RINGS = [ring(6, 1), ring(6, 2), ring(10, 2), ring(8, 3)]
many_cuts = st.one_of(any_level, instances(k=5, level=4, terminals=(6, 9), others=1))


@for_all(many_cuts, pinned=[*RINGS, OVERLAP], reaches=["three or more roots"], examples=150)
def no_minimum_cut_holds_all_roots(case: Instance) -> None:
    """Theorem 5: every minimum cut of G[T] misses a root, and the roots are few."""
    net, terminals = case.net, case.terminals
    roots = [root.node for root in choose_roots(net, terminals, case.level)]
    reach("three or more roots", len(roots) >= 3)
    assert set(roots) <= terminals, "a root is not a terminal"
    blind = [cut for cut in oracles.minimum_cuts(net, terminals) if set(roots) <= cut]
    mark(root=roots, cut=blind[0] if blind else ())
    assert not blind, f"no root sees the minimum cut {sorted(blind[0])}"
    assert len(set(roots)) == len(roots) <= root_bound(len(terminals), case.level), (
        f"the roots {roots} are more than the theorem allows, or one is repeated"
    )


@for_all(many_cuts, pinned=[*RINGS, OVERLAP], reaches=["three or more roots"], examples=80)
def each_root_leaves_the_fewest_cores(case: Instance) -> None:
    """The greedy rule, and the three inequalities for ν that its analysis rests on."""
    size, level = len(case.terminals), case.level
    chosen: Nodes = frozenset()
    cores = listed_small_cores(case, chosen)
    assert_same_cores(small_cores(case.net, case.terminals, level, chosen), cores)
    for root in choose_roots(case.net, case.terminals, level):
        assert not have_overlap(cores)
        after = {v: listed_small_cores(case, chosen | {v}) for v in case.terminals - chosen}
        nu, left = len(cores), len(root.remaining)
        mark(root=chosen | {root.node})
        assert_same_cores(root.remaining, after[root.node])
        mark(groups=[core.inner for core in root.remaining])
        least = min(map(len, after.values()))
        assert left == least, f"root {root.node} leaves ν = {left}, but another leaves {least}"
        assert all(len(after[v]) <= min(level, nu - 1) for c in cores for v in c.inner)
        assert 2 * size * left <= nu * (size + level) + size
        chosen, cores = chosen | {root.node}, root.remaining
    reach("three or more roots", len(chosen) >= 3)
    assert not cores, f"the choice stops with ν = {len(cores)}"


@for_all(any_level, pinned=RINGS[:2], reaches=["several roots"], examples=60)
def covering_for_the_roots_is_enough(case: Instance) -> None:
    """Whatever covers D_(T,r) for every root r makes the terminals (ℓ + 1)-connected."""
    net, terminals = case.net, case.terminals
    roots = [root.node for root in choose_roots(net, terminals, case.level)]
    reach("several roots", len(roots) >= 2)
    if len(terminals) == case.level + 1:
        assert not roots  # a clique has no cut
        return
    family = [b for r in roots for b in oracles.deficient_bisets(net, terminals, r)]
    lifted = oracles.lifted_bisets(net, terminals, set(family))
    rows = {oracles.coverers(net, terminals, biset) for biset in lifted}
    for bought in oracles.node_sets(case.others):
        if all(row & bought for row in rows):
            mark(root=roots, bought=bought)
            assert oracles.is_k_connected(net, case.level + 1, terminals | bought), (
                f"the bought nodes cover the families of the roots {roots}, yet a cut is left"
            )
