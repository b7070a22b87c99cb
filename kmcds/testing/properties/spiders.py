"""Chapter 10: cores after a purchase, spiders and Theorem 3."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, pairwise, product

from hypothesis import strategies as st

from kmcds.core.bisets import Biset
from kmcds.core.cores import cores_after_buying
from kmcds.core.flows import Leg
from kmcds.core.graph import Network, Nodes
from kmcds.core.purchase import Purchase, harmonic
from kmcds.errors import InputError
from kmcds.general.spiders import (
    Spider,
    SpiderRound,
    best_spider,
    cheapest_spiders,
    connect_to_root,
)
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.failure import Draws
from kmcds.testing.properties.independence_free import any_root, deficient, root_of, tight
from kmcds.testing.strategies import graphs, instances, subsets_of, undominated_instances

CASES = any_root(instances() | instances(k=(1, 2), terminals=(6, 8), others=(4, 6)))
INDEPENDENCE_FREE = undominated_instances()
NEITHER = undominated_instances(k=3, others=(4, 5), independence_free=False)
# Three dead ends round the hub 8. One of them reaches it only through the inner node 9.
THREE_ARMS = Instance.of(
    "7-0 7-1 0-1 0-2 2-3 1-4 4-5 1-6 8-2 8-5 8-6 9-0 9-3 10-7 10-3 11-7 11-5 12-0 12-6",
    range(8), k=2, root=7, weight=[1, 1, 1, 1, 1, 1, 1, 0, 4, 1, 3, 3, 3],
)  # fmt: skip
# The head 5 serves two near cores, and is then the best choice for two far ones as well.
NEAR_AND_FAR = Instance.of("5-0 5-1 5-4 6-2 6-5 7-3 7-5", range(5), root=4, weight=[2] * 8)
# The terminals 4 and 5 hide in each other's cut. The head 6 is cheap, and helps neither.
EAR_AND_DECOY = Instance.of(
    "0-1 0-2 0-3 1-2 1-3 2-3 1-4 4-5 5-2 6-4 6-5 7-4 7-5 7-3",
    range(6), k=3, root=0, weight=[1] * 7 + [2],
)  # fmt: skip
NOTHING: Nodes = frozenset()


def rounds_of(case: Instance) -> Iterator[tuple[Nodes, SpiderRound]]:
    """Each round of the algorithm, with what was bought before it."""
    bought = NOTHING
    for part in connect_to_root(case.net, case.terminals, root_of(case), case.k).steps:
        yield bought, part
        bought |= part.nodes


def level_after(case: Instance, bought: Nodes) -> int:
    """The fewest paths that a terminal has to the root, in G[T ∪ bought]."""
    owned = case.terminals | bought
    return oracles.rooted_connectivity(case.net, case.terminals, root_of(case), owned)


def tight_after(case: Instance, bought: Nodes, level: int) -> list[Biset]:
    """Every clean (T,r)-biset on T ∪ bought of this value, by enumeration."""
    return oracles.rooted_bisets(
        case.net, case.terminals, root_of(case), level, case.terminals | bought, True
    )


def some_purchase(case: Instance, data: st.DataObject) -> Nodes:
    """Any non-terminals, but not so many that they are a solution."""
    bought = data.draw(subsets_of(case.others))
    while level_after(case, bought) >= case.k:
        bought -= {max(bought)}
    return bought


def inner_nodes(case: Instance, core: Biset) -> Nodes:
    """The non-terminals whose terminal neighbours all lie in M⁺, for this core's halo."""
    largest = oracles.union_of(oracles.halo(tight(case), core))
    return frozenset(
        v for v in case.others if case.terminals & {*case.net.neighbours(v)} <= largest.outer
    )


def opens(case: Instance, cores: list[Biset], i: int, nodes: Nodes, head: int | None) -> bool:
    """With these non-terminals, and any head as an anchor, does the fan of core i grow?"""
    source, root = min(cores[i].inner & case.terminals), root_of(case)
    anchors = {min(core.inner & case.terminals) for core in cores} - {source}
    anchors |= set() if head is None else {head}
    joined = case.net.with_edges((z, root) for z in anchors)
    kept = case.terminals | nodes | anchors
    level = len(cores[i].cut) + len(cores[i].inner.intersection(case.net.neighbours(root)))
    return oracles.is_rooted_connected(joined, [source], root, level + 1, kept)


def lightest_opening(
    case: Instance, cores: list[Biset], i: int, head: int | None, bought: Nodes = NOTHING
) -> float:
    def works(nodes: Nodes) -> bool:
        return opens(case, cores, i, nodes, head)

    return oracles.lightest(case.net, works, case.terminals | bought).weight


def mark_spider(spider: Spider, cores: list[Biset]) -> None:
    mark(
        bought=spider.nodes,
        focus=() if spider.head is None else {spider.head},
        groups=[cores[i].inner for i in spider.legs],
        legend={"terminals": "owned", "bought": "spider", "focus": "head", "groups": "core"},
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


@for_all(
    INDEPENDENCE_FREE | NEITHER,
    st.data(),
    reaches=["a bought node inside", "a bought node with fewer paths"],
    examples=60,
)
def cores_are_found_after_any_purchase(case: Instance, data: st.DataObject) -> None:
    """`cores_after_buying` agrees with enumeration, and no terminal is inside two cores."""
    net, terminals, root = case.net, case.terminals, root_of(case)
    bought = some_purchase(case, data)
    level = level_after(case, bought)
    expected = oracles.cores(tight_after(case, bought, level))
    cores = cores_after_buying(net, terminals, bought, root, level)
    mark(bought=bought)
    for biset in set(cores) ^ set(expected):
        mark(biset=biset)
        assert biset in expected, f"{biset} is returned, but is not a core"
        assert biset in cores, f"the core {biset} is missed"
    assert len(cores) == len(expected), "a core is returned twice"
    for a, b in combinations(cores, 2):
        assert not a.inner & b.inner & terminals, f"{a} and {b} share a terminal"
    reach("a bought node inside", any(core.inner & bought for core in cores))
    as_good = oracles.is_rooted_connected(net, bought, root, level, terminals | bought)
    reach("a bought node with fewer paths", not as_good)


@for_all(
    INDEPENDENCE_FREE | CASES,
    st.data(),
    reaches=["a bought node in one of several cores", "a difference of cuts that meet"],
    examples=80,
)
def cores_stay_apart(case: Instance, data: st.DataObject) -> None:
    """Under either hypothesis, no node at all is inside two cores, whatever was bought."""
    bought = some_purchase(case, data)
    cores = oracles.cores(tight_after(case, bought, level_after(case, bought)))
    mark(bought=bought, groups=[core.inner for core in cores], legend={"groups": "core"})
    for a, b in combinations(cores, 2):
        assert not a.inner & b.inner, f"the insides of the cores {a} and {b} meet"
        reach("a bought node in one of several cores", (a.inner | b.inner) & bought)
        if not any(oracles.dependent_pairs([a, b], case.terminals)):
            assert (a - b, b - a) == (a, b), f"a difference of {a} and {b} is not that core"
            reach("a difference of cuts that meet", a.cut & b.cut)


@for_all(
    INDEPENDENCE_FREE | NEITHER,
    st.data(),
    reaches=["a node leaves the inside", "a node leaves the cut"],
    examples=40,
)
def a_restriction_is_clean_and_no_dearer(case: Instance, data: st.DataObject) -> None:
    """A tight biset on U, restricted to W, is clean, with its terminals and value ≤ ℓ."""
    bought = some_purchase(case, data)
    level, kept = level_after(case, bought), data.draw(subsets_of(bought))
    clean = {biset for value in range(level + 1) for biset in tight_after(case, kept, value)}
    whole = Biset(case.terminals | kept, case.terminals | kept)
    mark(bought=kept)
    for biset in tight_after(case, bought, level):
        rest = biset & whole
        mark(biset=rest)
        assert rest in clean, f"the restriction {rest} of {biset} is not clean of value ≤ ℓ"
        assert rest.inner - kept == biset.inner - bought, f"{rest} has other terminals inside"
        reach("a node leaves the inside", biset.inner - rest.inner)
        reach("a node leaves the cut", biset.cut - rest.cut)


@for_all(instances(), st.data(), reaches=["value k, with two covering edges"], examples=40)
def no_small_biset_avoids_a_dominating_set(case: Instance, data: st.DataObject) -> None:
    """If T is k-dominating, a biset on U with only bought nodes inside has value ≥ k."""
    bought = data.draw(subsets_of(case.others))
    owned = case.terminals | bought
    edges = [(u, v) for u, v in case.net.edges.tolist() if {u, v} <= owned]
    cuts = [NOTHING, data.draw(subsets_of(owned))]
    mark(bought=bought)
    for inside, cut in product(filter(None, oracles.node_sets(bought)), cuts):
        biset = Biset(inside, inside | cut)
        covering = biset.cover_count(edges)
        value = len(biset.cut) + covering
        mark(biset=biset)
        assert value >= case.k, f"{biset} has no terminal inside, but its value is {value}"
        reach("value k, with two covering edges", value == case.k and covering >= 2)


@for_all(CASES | LONG_LEGS, st.data(), reaches=["a bought node inside"], examples=60)
def new_tight_bisets_restrict_to_old(case: Instance, data: st.DataObject) -> None:
    """If T is k-dominating, a clean biset of value ≤ ℓ restricts to a tight biset on T."""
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


def check_spiders(case: Instance, bought: Nodes) -> None:
    """Each spider is real, is the cheapest on the u unused cores, and ≤ opt/((k − ℓ)u)."""
    net, root, level = case.net, root_of(case), level_after(case, bought)
    cores, for_sale = oracles.cores(tight_after(case, bought, level)), case.others - bought
    best = oracles.lightest(
        net, lambda nodes: level_after(case, nodes) >= case.k, case.terminals | bought
    ).weight
    mark(terminals=case.terminals | bought)
    unused, heads = set(range(len(cores))), set()
    cost = {
        (i, y): lightest_opening(case, cores, i, y, bought)
        for i in unused
        for y in {None, *for_sale}
    }
    for spider in cheapest_spiders(net, case.terminals, root, level, cores, bought):
        mark_spider(spider, cores)
        assert spider.legs.keys() <= unused, "this spider uses a core that is used already"
        for i, leg in spider.legs.items():
            assert opens(case, cores, i, bought.union(leg.nodes), spider.head), (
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
        for y in for_sale:
            legs = sorted(cost[i, y] for i in unused if cost[i, y] < cost[i, None])
            rivals += [(net.weight[y] + sum(legs[:j])) / j for j in range(2, len(legs) + 1)]
        assert at_most(spider.density, min(rivals)), (
            f"this spider has density {spider.density:.3g}, "
            f"but the unused cores, {[sorted(cores[i].inner) for i in unused]}, "
            f"have one of density {min(rivals):.3g}"
        )
        bound = best / ((case.k - level) * len(unused))
        assert at_most(spider.density, bound), f"this spider's density is above {bound:.3g}"
        reach("the bound is attained", 0 < bound <= spider.density)

        reach("an escape", not head)
        reach("three legs", len(spider.legs) >= 3)
        reach("a head used twice", spider.head in heads)
        heads.update(head)
        unused -= spider.legs.keys()
    mark(bought=(), focus=(), groups=[cores[i].inner for i in unused])
    assert not unused, "the spiders run out before these cores are used"


@for_all(
    CASES | LONG_LEGS,
    pinned=[THREE_ARMS, NEAR_AND_FAR],
    reaches=["an escape", "three legs", "a leg with a node", "a head used twice"],
    examples=80,
)
def each_spider_is_the_cheapest(case: Instance) -> None:
    """Before any purchase, each spider is the cheapest on offer, and ≤ opt/((k − ℓ)u)."""
    check_spiders(case, NOTHING)


@for_all(
    INDEPENDENCE_FREE | NEITHER,
    st.data(),
    pinned=[(THREE_ARMS, Draws([NOTHING]))],
    reaches=["a leg with a node", "the bound is attained"],
    examples=60,
)
def density_needs_no_hypothesis(case: Instance, data: st.DataObject) -> None:
    """The same holds after any purchase, with no domination and with dependent bisets."""
    check_spiders(case, some_purchase(case, data))


@for_all(
    CASES | LONG_LEGS | INDEPENDENCE_FREE,
    reaches=["two spiders in a round", "two rounds at a level"],
    examples=90,
)
def a_round_removes_cores(case: Instance) -> None:
    """A round stops on using half of the cores, and removes a quarter as many as it used."""
    after = NOTHING
    mark(legend={"groups": "core"})
    for before, part in rounds_of(case):
        level, after = level_after(case, before), before | part.nodes
        mark(bought=after, groups=[core.inner for core in part.cores])
        assert part.level == level, f"the level is {level}, not {part.level}"
        cores = oracles.cores(tight_after(case, before, level))
        assert set(part.cores) == set(cores), "these are not the cores"
        count, sizes = len(cores), [len(spider.legs) for spider in part.steps]
        assert 2 * sum(sizes[:-1]) < count, "a round goes on after half of its cores are used"
        assert count <= 2 * sum(sizes), "a round stops before half of its cores are used"
        left = len(oracles.cores(tight_after(case, after, level)))
        assert 4 * (count - left) >= sum(sizes), f"{left} of the {count} cores are left"
        shares = [size / (count - sum(sizes[:i])) for i, size in enumerate(sizes)]
        ratio = sum(shares) / (case.k - level)
        assert math.isclose(part.ratio, ratio), f"a round should report the ratio {ratio:.3g}"
        reach("two spiders in a round", len(sizes) >= 2)
        reach("two rounds at a level", left)
    level = level_after(case, after)
    insides = [core.inner for core in oracles.cores(tight_after(case, after, level))]
    mark(bought=after, groups=insides)
    assert level >= case.k, f"the rounds stop with cores left at level {level}"


def checked_run(case: Instance) -> Purchase:
    """A run that gives every terminal k paths, and pays at most its own ratio times opt."""
    net, terminals, root, k = case.net, case.terminals, root_of(case), case.k
    run = connect_to_root(net, terminals, root, k)
    mark(bought=run.nodes)
    assert not run.nodes & terminals, "it buys a terminal"
    for t in sorted(terminals - {root}):
        mark(focus={t}, legend={"focus": "short of paths"})
        assert oracles.is_rooted_connected(net, [t], root, k, terminals | run.nodes), (
            f"node {t} is left with fewer than k = {k} paths to the root"
        )
    best = oracles.best_rooted(net, terminals, root, k)
    mark(focus=best.nodes, legend={"focus": "an optimum"})
    assert at_most(net.weight_of(run.nodes), run.ratio * best.weight), "it pays too much"
    return run


def theorem_3_ratio(k: int, terminals: Nodes) -> float:
    return 8 * harmonic(k) * harmonic(len(terminals) - 1)


def all_have_k_paths(case: Instance, bought: Nodes) -> bool:
    """Do the bought nodes have k paths to the root, as the terminals must?"""
    owned = case.terminals | bought
    return oracles.is_rooted_connected(case.net, owned, root_of(case), case.k, owned)


@for_all(CASES, reaches=["two levels"])
def spiders_connect_the_root(case: Instance) -> None:
    """Theorem 3 for k-dominating terminals. The bought nodes then get k paths as well."""
    run = checked_run(case)
    assert all_have_k_paths(case, run.nodes), "a bought node is short of paths"
    assert at_most(run.ratio, theorem_3_ratio(case.k, case.terminals)), "the ratio is too high"
    reach("two levels", len({part.level for part in run.steps}) >= 2)


@for_all(
    INDEPENDENCE_FREE,
    reaches=["k = 2", "k = 3", "a head", "two levels", "a bought node with under k paths"],
)
def spiders_connect_without_domination(case: Instance) -> None:
    """Theorem 3 for independence-free instances in which T is not k-dominating."""
    assert not any(oracles.dependent_pairs(deficient(case), case.terminals))
    assert not oracles.is_dominating(case.net, case.terminals, case.k)
    run = checked_run(case)
    assert at_most(run.ratio, theorem_3_ratio(case.k, case.terminals)), "the ratio is too high"
    reach(f"k = {case.k}", case.net.weight_of(run.nodes) > 0)
    reach("a head", any(s.head is not None for part in run.steps for s in part.steps))
    reach("two levels", len({part.level for part in run.steps}) >= 2)
    reach("a bought node with under k paths", not all_have_k_paths(case, run.nodes))


def with_any_terminals(case: Instance) -> Instance:
    return replace(case, terminals=frozenset(range(0, case.net.n, 2)), root=0)


@for_all(
    NEITHER | graphs(nodes=(4, 9)).map(with_any_terminals),
    pinned=[EAR_AND_DECOY],
    reaches=["no solution", "a round that removes no core"],
)
def any_instance_gets_a_true_ratio(case: Instance) -> None:
    """With neither hypothesis the answer and its ratio are right, or there is no solution."""
    if level_after(case, case.others) < case.k:
        reach("no solution")
        with suppress(InputError):
            connect_to_root(case.net, case.terminals, root_of(case), case.k)
            raise AssertionError("it answers an instance that has no solution")
        return
    for one, two in pairwise(checked_run(case).steps):
        is_idle = one.level == two.level and len(one.cores) <= len(two.cores)
        reach("a round that removes no core", is_idle)
