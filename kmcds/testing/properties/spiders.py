"""Chapter 10: halos, spiders and Theorem 3."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product

from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.core.flows import Leg
from kmcds.core.graph import Network, Nodes
from kmcds.core.purchase import harmonic
from kmcds.general.spiders import (
    Spider,
    SpiderRound,
    best_spider,
    cheapest_spiders,
    connect_to_root,
)
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.properties.independence_free import any_root, root_of, tight
from kmcds.testing.strategies import instances, subsets_of

CASES = any_root(instances() | instances(k=(1, 2), terminals=(6, 8), others=(4, 6)))
# Three dead ends round the hub 8. One of them reaches it only through the inner node 9.
THREE_ARMS = Instance.of(
    "7-0 7-1 0-1 0-2 2-3 1-4 4-5 1-6 8-2 8-5 8-6 9-0 9-3 10-7 10-3 11-7 11-5 12-0 12-6",
    range(8), k=2, root=7, weight=[1, 1, 1, 1, 1, 1, 1, 0, 4, 1, 3, 3, 3],
)  # fmt: skip
# The head 5 serves two near cores, and is then the best choice for two far ones as well.
NEAR_AND_FAR = Instance.of("5-0 5-1 5-4 6-2 6-5 7-3 7-5", range(5), root=4, weight=[2] * 8)


def rounds_of(case: Instance) -> Iterator[tuple[Instance, SpiderRound]]:
    """Each round of the algorithm, with the instance that it started from."""
    for part in connect_to_root(case.net, case.terminals, root_of(case), case.k).steps:
        yield case, part
        case = replace(case, terminals=case.terminals | part.nodes)


def inner_nodes(case: Instance, core: Biset) -> Nodes:
    """The non-terminals whose terminal neighbours all lie in M⁺, for this core's halo."""
    largest = oracles.union_of(oracles.halo(tight(case), core))
    return frozenset(
        v for v in case.others if case.terminals & {*case.net.neighbours(v)} <= largest.outer
    )


def opens(case: Instance, cores: list[Biset], i: int, nodes: Nodes, head: int | None) -> bool:
    """Are these non-terminals an escape for core i, or given a head, a leg to it?"""
    source, root = min(cores[i].inner), root_of(case)
    anchors = {min(core.inner) for core in cores} - {source}
    anchors |= set() if head is None else {head}
    joined = case.net.with_edges((z, root) for z in anchors)
    kept = case.terminals | nodes | anchors
    return oracles.is_rooted_connected(joined, [source], root, case.level + 1, kept)


def lightest_opening(case: Instance, cores: list[Biset], i: int, head: int | None) -> float:
    def works(nodes: Nodes) -> bool:
        return opens(case, cores, i, nodes, head)

    return oracles.lightest(case.net, works, case.terminals).weight


def mark_spider(spider: Spider, cores: list[Biset]) -> None:
    mark(
        bought=spider.nodes,
        focus=() if spider.head is None else {spider.head},
        groups=[cores[i].inner for i in spider.legs],
        legend={"bought": "the spider", "focus": "head", "groups": "core"},
    )


def with_inner_nodes(case: Instance) -> Instance:
    """Give two halos a cheap inner node each, linked to all that is for sale: long legs."""
    family, edges, weight = tight(case), case.net.edges.tolist(), [*(case.net.weight + 4)]
    largest = [oracles.union_of(oracles.halo(family, core)) for core in oracles.cores(family)]
    for biset in [b for b in largest if len(b.outer) >= case.m][:2]:
        edges += [(len(weight), v) for v in biset.outer | case.others]
        weight.append(1)
    return replace(case, net=Network.from_edges(len(weight), edges, weight))


LONG_LEGS = any_root(instances(terminals=(5, 8), others=(2, 4))).map(with_inner_nodes)


@for_all(CASES | LONG_LEGS, st.data(), reaches=["a bought node inside"], examples=60)
def new_tight_bisets_restrict_to_old(case: Instance, data: st.DataObject) -> None:
    """After any purchase, a clean biset of value ≤ ℓ restricts to a tight biset on T."""
    bought, family = data.draw(subsets_of(case.others)), tight(case)
    after = replace(case, terminals=case.terminals | bought)
    for value in range(case.level + 1):
        for biset in tight(after, value):
            assert Biset(biset.inner - bought, biset.outer - bought) in family
            reach("a bought node inside", biset.inner & bought)


@for_all(LONG_LEGS, reaches=["a leg through an inner node"], examples=40)
def the_way_out_is_a_node_that_is_not_inner(case: Instance) -> None:
    """Inner nodes alone are no escape. A leg to any other node is, with that node."""
    cores = oracles.cores(tight(case))
    for i, core in enumerate(cores):
        inner = inner_nodes(case, core)
        assert not opens(case, cores, i, inner, None)
        for leg, y in product(oracles.node_sets(inner), case.others - inner):
            if opens(case, cores, i, leg, y):
                assert opens(case, cores, i, leg | {y}, None)
                reach("a leg through an inner node", not opens(case, cores, i, frozenset(), y))


@for_all(CASES, reaches=["an inner node"], examples=60)
def no_node_is_inner_to_two_cores(case: Instance) -> None:
    """With k-dominating terminals, a non-terminal is inner to at most one core."""
    inner = [inner_nodes(case, core) for core in oracles.cores(tight(case))]
    assert not any(a & b for a, b in combinations(inner, 2))
    reach("an inner node", any(inner))


@for_all(st.integers(0, 9), st.lists(st.integers(0, 9), min_size=2, max_size=6))
def best_spider_has_least_density(head_weight: int, lengths: list[int]) -> None:
    """`best_spider` does as well as any choice of two or more legs."""
    legs = {i: Leg((), length) for i, length in enumerate(lengths)}
    spider = best_spider(Network.from_edges(1, [], [head_weight]), 0, legs)
    choices = [chosen for chosen in oracles.node_sets(legs) if len(chosen) >= 2]
    least = min((head_weight + sum(lengths[i] for i in c)) / len(c) for c in choices)
    assert spider is not None and len(spider.legs) >= 2, "it takes fewer than two legs"
    star = Instance.of([(0, i + 1) for i in legs], weight=[head_weight, *lengths]).net
    mark(net=star, weights=True, focus={0}, bought={i + 1 for i in spider.legs})
    mark(legend={"focus": "head", "bought": "leg taken"})
    assert spider.density == least, (
        f"with a head of weight {head_weight} and legs of weights {lengths}, "
        f"it finds the density {spider.density:.3g}, but the least is {least:.3g}"
    )


@for_all(
    CASES | LONG_LEGS,
    pinned=[THREE_ARMS, NEAR_AND_FAR],
    reaches=["an escape", "three legs", "a leg with a node", "a head used twice"],
    examples=80,
)
def each_spider_is_the_cheapest(case: Instance) -> None:
    """Each spider is real, is the cheapest on the u unused cores, and ≤ 2·opt/((k − ℓ)u)."""
    net, root, cores = case.net, root_of(case), oracles.cores(tight(case))
    best = oracles.best_rooted(net, case.terminals, root, case.k).weight
    unused, heads = set(range(len(cores))), set()
    cost = {
        (i, y): lightest_opening(case, cores, i, y)
        for i in unused
        for y in {None, *case.others}
    }
    for spider in cheapest_spiders(net, case.terminals, root, case.level, cores):
        mark_spider(spider, cores)
        assert spider.legs.keys() <= unused, "this spider uses a core that is used already"
        for i, leg in spider.legs.items():
            assert opens(case, cores, i, frozenset(leg.nodes), spider.head), (
                f"the leg {list(leg.nodes)} gives the core {cores[i]} no further path"
            )
            assert leg.weight == net.weight_of(leg.nodes) == cost[i, spider.head], (
                f"the leg from the core {cores[i]} is given the weight {leg.weight:g}, "
                f"but the lightest weighs {cost[i, spider.head]:g}"
            )
            reach("a leg with a node", leg.nodes and spider.head is not None)
        head = [] if spider.head is None else [spider.head]
        assert spider.nodes == {*head, *(v for leg in spider.legs.values() for v in leg.nodes)}
        assert spider.weight == net.weight_of(head) + sum(
            cost[i, spider.head] for i in spider.legs
        ), f"this spider's weight, {spider.weight:g}, is not that of its head and legs"

        rivals = [cost[i, None] for i in unused]
        for y in case.others:
            legs = sorted(cost[i, y] for i in unused if cost[i, y] < cost[i, None])
            rivals += [(net.weight[y] + sum(legs[:j])) / j for j in range(2, len(legs) + 1)]
        assert at_most(spider.density, min(rivals)), (
            f"this spider has density {spider.density:.3g}, "
            f"but the unused cores, {[sorted(cores[i].inner) for i in unused]}, "
            f"have one of density {min(rivals):.3g}"
        )
        assert at_most(spider.density, 2 * best / ((case.k - case.level) * len(unused)))

        reach("an escape", not head)
        reach("three legs", len(spider.legs) >= 3)
        reach("a head used twice", spider.head in heads)
        heads.update(head)
        unused -= spider.legs.keys()
    mark(bought=(), focus=(), groups=[cores[i].inner for i in unused])
    assert not unused, "the spiders run out before these cores are used"


@for_all(
    CASES | LONG_LEGS, reaches=["two spiders in a round", "two rounds at a level"], examples=60
)
def a_round_removes_cores(case: Instance) -> None:
    """A round stops on using half of the cores, and removes a quarter as many as it used."""
    after = case
    mark(legend={"groups": "core"})
    for before, part in rounds_of(case):
        insides = [core.inner for core in part.cores]
        mark(terminals=before.terminals, bought=part.nodes, groups=insides)
        assert part.level == before.level, f"the level is {before.level}, not {part.level}"
        assert set(part.cores) == set(oracles.cores(tight(before))), "these are not the cores"
        count, sizes = len(part.cores), [len(spider.legs) for spider in part.steps]
        assert 2 * sum(sizes[:-1]) < count, "a round goes on after half of its cores are used"
        assert count <= 2 * sum(sizes), "a round stops before half of its cores are used"
        after = replace(before, terminals=before.terminals | part.nodes)
        left = len(oracles.cores(tight(after, part.level)))
        assert 4 * (count - left) >= sum(sizes), f"{left} of the {count} cores are left"
        shares = [size / (count - sum(sizes[:i])) for i, size in enumerate(sizes)]
        ratio = 2 * sum(shares) / (case.k - part.level)
        assert math.isclose(part.ratio, ratio), f"a round should report the ratio {ratio:.3g}"
        reach("two spiders in a round", len(sizes) >= 2)
        reach("two rounds at a level", left)
    insides = [core.inner for core in oracles.cores(tight(after))]
    mark(terminals=case.terminals, bought=after.terminals - case.terminals, groups=insides)
    assert after.level >= case.k, f"the rounds stop with cores left at level {after.level}"


@for_all(CASES, reaches=["two levels"])
def spiders_connect_the_root(case: Instance) -> None:
    """Theorem 3: every terminal gets k paths to the root, for 16·H(k)·H(|T| − 1)·opt."""
    net, terminals, root, k = case.net, case.terminals, root_of(case), case.k
    run = connect_to_root(net, terminals, root, k)
    nodes = terminals | run.nodes
    mark(bought=run.nodes)
    assert not run.nodes & terminals, "it buys a terminal"
    for t in sorted(nodes - {root}):
        mark(focus={t}, legend={"focus": "short of paths"})
        assert oracles.is_rooted_connected(net, [t], root, k, nodes), (
            f"node {t} is left with fewer than k = {k} paths to the root"
        )
    best = oracles.best_rooted(net, terminals, root, k)
    mark(focus=best.nodes, legend={"focus": "an optimum"})
    assert at_most(net.weight_of(run.nodes), run.ratio * best.weight), "it pays too much"
    assert at_most(run.ratio, 16 * harmonic(k) * harmonic(len(terminals) - 1))
    reach("two levels", len({part.level for part in run.steps}) >= 2)
