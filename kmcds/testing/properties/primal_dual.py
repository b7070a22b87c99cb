"""Chapter 19: the primal-dual method, the duals that certify it, and the constant 15."""

from collections import Counter
from collections.abc import Iterator
from math import isclose

from kmcds.core.bisets import Biset
from kmcds.core.graph import Nodes
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.properties.decomposition import (
    PINNED,
    families_of,
    family_bound,
    phases_of,
)
from kmcds.testing.properties.uncrossing import root_of, rooted_family, trace, with_a_root
from kmcds.testing.strategies import instances, unit_disk_instances
from kmcds.unit_disk.decomposition import cover_root
from kmcds.unit_disk.primal_dual import DualCover

# Nodes 3 and 4 each join 1 to 2, and 4 leads on to the root. So 3 is bought and given back.
REGRET = Instance.of(
    "1-3 2-3 1-4 2-4 4-5 0-5", terminals=[0, 1, 2], root=0, weight=[1, 1, 1, 2, 4, 1]
)
# Nodes 2 and 3 are bought in turn, and then 4, which needs one of them: the later one goes.
EITHER = Instance.of("1-2 1-3 2-4 3-4 0-4", terminals=[0, 1], root=0, weight=[1, 1, 1, 2, 5])
# Node 6 hears five terminals that do not hear each other, and node 7 leads on to the root.
STAR = Instance.of(
    "1-6 2-6 3-6 4-6 5-6 1-7 0-7",
    terminals=range(6),
    root=0,
    pos=[(2.8, 0), (0.9, 0), (0.3, 0.9), (-0.75, 0.55), (-0.75, -0.55), (0.3, -0.9), (0, 0),
         (1.85, 0)],
)  # fmt: skip
GRAPHS = with_a_root(instances(terminals=(4, 8), others=(3, 6)))
DISKS = with_a_root(unit_disk_instances())


def covers_of(case: Instance) -> Iterator[tuple[Instance, list[Biset], DualCover]]:
    """Each primal-dual run for this root, with its instance and its family, listed in full."""
    for now, phase in phases_of(case):
        for family, cover in zip(families_of(now, phase), phase.steps, strict=True):
            mark(terminals=now.terminals, bought=cover.nodes, groups=(), faults=())
            yield now, family, cover


def is_cover(case: Instance, family: list[Biset], bought: Nodes) -> bool:
    return all(oracles.is_bridged(case.net, case.terminals, a, bought) for a in family)


@for_all(GRAPHS, pinned=[*PINNED, REGRET], reaches=["a bought node inside"], examples=80)
def duals_are_feasible(case: Instance) -> None:
    """The minimal uncovered bisets rise evenly until a node is paid for, and never beyond."""
    for now, family, cover in covers_of(case):
        net, terminals, bought = now.net, now.terminals, frozenset[int]()
        paid, duals = [0.0] * net.n, dict.fromkeys(cover.duals, 0.0)
        for step in cover.steps:
            left = [a for a in rooted_family(now, bought) if trace(a, terminals) in family]
            mark(bought=bought, groups=[a.inner for a in step.active], focus={step.node})
            mark(legend={"groups": "active", "focus": "bought next", "faults": "overpaid"})
            assert set(step.active) == set(oracles.cores(left)), (
                "the active bisets are not the minimal ones that are still uncovered"
            )
            assert step.amount >= 0, f"the duals fall, by {-step.amount:.3g}"
            payees = [v for a in step.active for v in oracles.coverers(net, terminals, a)]
            for v in payees:
                paid[v] += step.amount
            for a in step.active:
                duals[a] += step.amount
                reach("a bought node inside", a.inner & bought)
            assert step.node in payees, f"node {step.node} is bought, but gets no offer"
            assert at_most(net.weight[step.node], paid[step.node]), (
                f"node {step.node} weighs {net.weight[step.node]:g}, "
                f"and is bought when its offers are only {paid[step.node]:.3g}"
            )
            for v in now.others:
                mark(faults={v})
                assert at_most(paid[v], net.weight[v]), (
                    f"node {v} is offered {paid[v]:.3g}, but weighs only {net.weight[v]:g}"
                )
            mark(faults=())
            bought |= {step.node}
        mark(bought=cover.nodes, groups=(), focus=())
        assert all(isclose(duals[a], cover.duals[a]) for a in duals), (
            "a dual that is returned is not the sum of its raises"
        )
        opt = oracles.best_subset(net, terminals, case.k).weight
        assert at_most(sum(duals.values()), opt / (case.k - case.level))


@for_all(GRAPHS, pinned=[*PINNED, REGRET, EITHER], reaches=["a node is deleted"], examples=80)
def reverse_delete_keeps_few(case: Instance) -> None:
    """A kept node is needed beside all earlier ones, so under 3ν touch ν active bisets."""
    for now, family, cover in covers_of(case):
        order = [step.node for step in cover.steps]
        mark(failed=cover.deleted, legend={"failed": "deleted"})
        assert is_cover(now, family, cover.nodes), "what is kept leaves a biset unbridged"
        assert cover.nodes == set(order) - set(cover.deleted), "the wrong nodes are kept"
        for i, step in enumerate(cover.steps):
            if step.node in cover.nodes:
                rest = cover.nodes.union(order[:i]) - {step.node}
                assert not is_cover(now, family, rest), (
                    f"of the purchases {order}, node {step.node} is kept, "
                    f"but at its turn {sorted(rest)} would do without it"
                )
            touching = {
                v for a in step.active for v in oracles.coverers(now.net, now.terminals, a)
            }
            assert len(touching & cover.nodes) <= 3 * len(step.active) - 1
        reach("a node is deleted", cover.deleted)


@for_all(DISKS, pinned=[STAR], reaches=["a node touches five"], examples=80)
def weight_is_within_15_duals(case: Instance) -> None:
    """Theorem 7: on unit disks a node touches 5 active bisets at most, and w(S) ≤ 15 Σy."""
    for now, _, cover in covers_of(case):
        for step in cover.steps:
            touches = Counter(
                v for a in step.active for v in oracles.coverers(now.net, now.terminals, a)
            )
            assert max(touches.values()) <= 5
            reach("a node touches five", max(touches.values()) == 5)
        assert at_most(now.net.weight_of(cover.nodes), 15 * sum(cover.duals.values()))
        assert isclose(cover.ratio, 15 / (case.k - case.level)), "the ratio is not 15/(k - ℓ)"


@for_all(DISKS, pinned=[STAR], examples=60)
def one_root_is_covered_cheaply(case: Instance) -> None:
    """Corollary 2: the cover weighs at most 15 (5⌊ℓ/q⌋ + 1) opt / (k - ℓ)."""
    run = cover_root(case.net, case.terminals, root_of(case), case.k, case.level)
    q = min(len(a.inner) for a in rooted_family(case))
    opt = oracles.best_subset(case.net, case.terminals, case.k).weight
    mark(bought=run.nodes)
    assert not rooted_family(case, run.nodes), "a cut of ℓ nodes still parts T from the root"
    assert at_most(case.net.weight_of(run.nodes), run.ratio * opt)
    assert at_most(run.ratio, 15 * family_bound(case.level, q) / (case.k - case.level))
