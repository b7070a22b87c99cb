"""Chapter 20: Algorithm 4 raises the connectivity by one, within Lemma 6's bound."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
from hypothesis import strategies as st

from kmcds.core.purchase import harmonic
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.properties.decomposition import family_bound
from kmcds.testing.strategies import instances, unit_disk_instances
from kmcds.unit_disk.algorithm import (
    choose_p,
    raise_connectivity,
    unit_disk_backbone,
    unit_disk_subset,
)

ROUNDS = st.sampled_from([None, 0, 1, 2])  # None is the paper's choice

# The terminals are a triangle, and either other node makes it 3-connected.
CLIQUE = Instance.of(
    combinations(range(5), 2),
    terminals=range(3),
    k=3,
    weight=[1, 1, 1, 5, 2],
    pos=[(0, 0), (0.5, 0), (0, 0.5), (0.5, 0.5), (0.25, 0.25)],
)
# A ring of twelve with a relay beside each node: one round of inflation leaves work to do.
_CIRCLE = [(math.cos(i * math.pi / 6), math.sin(i * math.pi / 6)) for i in range(12)]
_PLACES = [(scale * x, scale * y) for scale in (1.8, 1.35) for x, y in _CIRCLE]
NECKLACE = Instance.of(
    [(u, v) for u, v in combinations(range(24), 2) if math.dist(_PLACES[u], _PLACES[v]) <= 1],
    terminals=range(12),
    k=3,
    weight=[1] * 12 + [1, 9, 9] * 4,
    pos=_PLACES,
)


def party(level: int) -> Instance:
    """For even ℓ: ℓ + 2 terminals, each out of range of one other, round ℓ relays."""
    n = level + 2
    radius, step = 1 / (1 + math.cos(math.pi / n)), 2 * math.pi / n
    pos = [(radius * math.cos(i * step), radius * math.sin(i * step)) for i in range(n)]
    pos += [(0, 0)] * level
    pairs = combinations(range(len(pos)), 2)
    edges = [(u, v) for u, v in pairs if math.dist(pos[u], pos[v]) <= 1]
    return Instance.of(edges, terminals=range(n), k=level + 1, pos=pos)


def level_bound(k: int, m: int, level: int, p: int) -> float:
    """The ratio of one level for p ≥ 1, given that one root is enough."""
    inflation = p * harmonic(max(level * (level + 1), 5 * k))
    return (inflation + 15 * family_bound(level, m + p - level)) / (k - level)


def lemma_6_bound(k: int, m: int, level: int, p: int) -> float:
    """The weaker bound that Theorem 5's count of the roots gives."""
    inflation = p * harmonic(max(level * (level + 1), 5 * k))
    rho = (m + p) / (m + p - level)
    return (inflation + 150 * (math.log(k) + 2) * rho**2) / (k - level)


@for_all(
    instances(k=(1, 4), terminals=(3, 8)),
    ROUNDS,
    pinned=[(CLIQUE, None), (NECKLACE, 0), (NECKLACE, 1)],
    reaches=["G[T] complete", "several roots", "a root after inflation"],
)
def each_level_adds_one(case: Instance, p: int | None) -> None:
    """On any graph, each level raises the connectivity. After inflation one root does."""
    net, terminals = case.net, case.terminals
    for level, run in enumerate(unit_disk_subset(net, terminals, case.k, case.m, p).steps):
        unit_weights = len(set(net.weight)) == 1
        mark(terminals=terminals, bought=run.nodes, root=[r.node for r in run.roots])
        assert run.p == (choose_p(case.m, level, unit_weights) if p is None else p)
        assert not run.nodes & terminals, f"level {level} buys a node that it has already"
        if oracles.is_k_connected(net, level + 1, terminals):
            assert not run.nodes, f"level {level} buys nodes, though it has nothing to do"
        elif len(terminals) == level + 1:
            lightest = min(net.weight[v] for v in net.nodes - terminals)
            assert len(run.nodes) == 1 and net.weight_of(run.nodes) == lightest
            reach("G[T] complete")
        else:
            inflation, *covers = run.steps
            assert len(inflation.steps) == run.p, f"it does not inflate p = {run.p} times"
            assert len(covers) == len(run.roots), "there is not one cover for each root"
            if run.p and covers:
                assert len(covers) == 1, "after inflation there is still more than one root"
                assert covers[0].steps[0].q >= case.m + run.p - level, "a core is not inflated"
                reach("a root after inflation")
            reach("several roots", len(covers) > 1)
        terminals |= run.nodes
        assert oracles.is_k_connected(net, level + 1, terminals), (
            f"after level {level} the nodes are not {level + 1}-connected"
        )
    assert oracles.is_k_connected(net, case.k, terminals), "the levels stop short of k"


@for_all(
    unit_disk_instances(),
    st.integers(1, 3),
    pinned=[(CLIQUE, 1)],
    reaches=["unit weights", "a root"],
    examples=80,
)
def a_level_is_within_its_bound(case: Instance, p: int) -> None:
    """Lemma 6 and its sharper form, against the optimum for these terminals."""
    k, m, level = case.k, case.m, case.level
    run = raise_connectivity(case.net, case.terminals, k, m, level, p)
    opt = oracles.best_subset(case.net, case.terminals, k).weight
    mark(bought=run.nodes)
    assert at_most(case.net.weight_of(run.nodes), run.ratio * opt), "it pays over its ratio"
    assert at_most(run.ratio, level_bound(k, m, level, p)), "its ratio is over the bound"
    assert level_bound(k, m, level, p) <= lemma_6_bound(k, m, level, p)
    reach("unit weights", case.net.has_equal_weights)
    reach("a root", run.roots)


@for_all(unit_disk_instances(max_nodes=11), pinned=[CLIQUE], examples=50)
def backbones_are_within_their_bound(case: Instance) -> None:
    """In the plane the ratio is the sum over the steps. In space none is claimed."""
    net, k, m = case.net, case.k, case.m
    run = unit_disk_backbone(net, k, m)
    needy = oracles.under_dominated(net, run.nodes, m)
    mark(terminals=(), backbone=run.nodes, faults=needy, legend={"faults": "under-dominated"})
    assert not needy, f"node {min(needy)} has fewer than {m} neighbours in the answer"
    assert oracles.is_backbone(net, run.nodes, k, m), f"the answer is not {k}-connected"
    assert at_most(
        net.weight_of(run.nodes), run.ratio * oracles.best_backbone(net, k, m).weight
    ), f"the answer weighs more than {run.ratio:.3g} times the optimum, which is its ratio"
    levels = sum(level_bound(k, m, step.level, step.p) for step in run.steps[1].steps)
    assert at_most(run.ratio, (7 if net.has_equal_weights else 4) + levels)

    assert net.pos is not None
    in_space = replace(net, pos=np.column_stack([net.pos, net.pos[:, 0]]))
    run = unit_disk_backbone(in_space, k, m)
    assert oracles.is_backbone(net, run.nodes, k, m), "in space the answer is no backbone"
    assert run.ratio == math.inf, f"a ratio of {run.ratio:.3g} is claimed for points in space"


@for_all(
    instances(k=(3, 5), level=(2, 4), terminals=(4, 6), weights="unit"),
    pinned=[party(4), party(6)],
    reaches=["padding", "a padded backbone"],
    examples=40,
)
def padding_is_cheap_for_a_backbone(case: Instance) -> None:
    """Padding fills T up to 2ℓ nodes, and costs less than one backbone over all levels."""
    net, k, terminals = case.net, case.k, case.terminals
    paddings = []
    for level in unit_disk_subset(net, terminals, k, case.m, padded=True).steps:
        for part in level.steps:
            if part.name == "padding":
                wanted = max(len(terminals), min(2 * level.level, net.n))
                mark(terminals=terminals, bought=part.nodes, legend={"bought": "padding"})
                assert not terminals & part.nodes, "the padding holds a terminal"
                assert len(terminals | part.nodes) == wanted, (
                    f"at level {level.level}, padding takes T from {len(terminals)} nodes "
                    f"to {len(terminals | part.nodes)}, where {wanted} are wanted"
                )
                assert at_most(len(part.nodes), part.ratio * k), "its ratio is too small"
                reach("padding", part.nodes)
                paddings.append(part)
        terminals |= level.nodes
    assert oracles.is_k_connected(net, k, terminals)
    assert sum(part.ratio for part in paddings) < 1

    levels = unit_disk_backbone(net, k, case.m).steps[1].steps
    reach("a padded backbone", any(p.name == "padding" for run in levels for p in run.steps))


@for_all(
    st.integers(0, 200),
    st.integers(1, 40),
    st.booleans(),
    pinned=[(8, 3, False), (8, 4, False), (9, 2, True), (9, 3, True)],
)
def p_follows_the_paper(level: int, gap: int, unit_weights: bool) -> None:
    """p is 1 if m - ℓ reaches ℓ^(2/3) (√ℓ for unit weights), and else that, rounded up."""
    threshold = level ** (1 / 2 if unit_weights else 2 / 3) - 1e-9
    p = choose_p(level + gap, level, unit_weights)
    wanted = 1 if gap >= threshold else math.ceil(threshold)
    assert p == wanted, (
        f"for ℓ = {level}, m = {level + gap} and {'unit' if unit_weights else 'general'} "
        f"weights the rule gives p = {wanted}, not {p}"
    )
    assert 1 <= p <= level + 1
