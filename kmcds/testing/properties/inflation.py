"""Chapter 8: the centred problem and Lemma 3."""

from hypothesis import strategies as st

from kmcds.core.graph import Nodes
from kmcds.core.purchase import harmonic
from kmcds.general.inflation import inflate
from kmcds.testing import Instance, at_most, for_all, mark, oracles, reach
from kmcds.testing.properties.independence_free import any_root, fan_size, root_of
from kmcds.testing.strategies import instances, subsets_of

# Lemma 3 needs no domination, so half of its instances have none.
CASES = any_root(instances() | instances(dominating=False))


def centred_paths(case: Instance, bought: Nodes) -> dict[int, int]:
    """Each terminal's number of paths to the root in G'[T ∪ bought], up to k."""
    return {
        t: min(case.k, fan_size(case, t, bought, case.terminals | bought))
        for t in case.terminals - {root_of(case)}
    }


def helped_by(case: Instance, bought: Nodes, node: int) -> Nodes:
    before, after = centred_paths(case, bought), centred_paths(case, bought | {node})
    return frozenset(t for t in before if after[t] > before[t])


@for_all(CASES, st.data(), reaches=["a gain falls"], examples=50)
def centred_gains_only_fall(case: Instance, data: st.DataObject) -> None:
    """Submodularity: whoever a node helps later, it would have helped earlier."""
    node = data.draw(st.sampled_from(sorted(case.others)))
    later = case.others - {node} - data.draw(subsets_of(case.others))
    earlier = later & data.draw(subsets_of(case.others))
    assert helped_by(case, later, node) <= helped_by(case, earlier, node)
    reach("a gain falls", helped_by(case, later, node) < helped_by(case, earlier, node))


@for_all(CASES, reaches=["three picks"], examples=50)
def each_pick_is_cheapest_per_gain(case: Instance) -> None:
    """Algorithm 1 is Wolsey's greedy: it buys the least weight per gain until all is met."""
    run, weight = inflate(case.net, case.terminals, root_of(case), case.k), case.net.weight
    bought: Nodes = frozenset()
    for pick in run.steps:
        gains = {v: helped_by(case, bought, v) for v in case.others - bought}
        mark(bought=bought, focus={pick.node}, legend={"focus": "the next pick"})
        assert pick.helped and pick.helped == gains[pick.node], (
            f"node {pick.node} helps {sorted(gains[pick.node])}, not {sorted(pick.helped)}"
        )
        price = {v: weight[v] / len(helped) for v, helped in gains.items() if helped}
        assert at_most(price[pick.node], least := min(price.values())), (
            f"node {pick.node} is bought at {price[pick.node]:.3g} per gain, not at {least:.3g}"
        )
        if not bought:
            most = max(map(len, gains.values()))
            assert run.ratio == harmonic(most), f"the ratio reported is not H({most})"
        bought |= {pick.node}
    short = [t for t, count in centred_paths(case, bought).items() if count != case.k]
    mark(bought=bought, focus=(), faults=short, legend={"faults": "short of paths"})
    assert not short, f"it stops while the terminals {short} are short of paths"
    assert bought == run.nodes, "the nodes returned are not the nodes picked"
    reach("three picks", len(run.steps) >= 3)


@for_all(CASES, reaches=["still deficient"])
def inflation_fills_deficient_bisets(case: Instance) -> None:
    """Lemma 3: |A ∩ S| ≥ k − ψ(A) for every (T,r)-biset, and w(S) ≤ H(|T| − 1)·opt."""
    net, terminals, root, k = case.net, case.terminals, root_of(case), case.k
    run = inflate(net, terminals, root, k)
    nodes = terminals | run.nodes
    for biset in oracles.rooted_bisets(net, terminals, root, range(k), nodes):
        reach("still deficient")
        mark(bought=run.nodes, biset=biset)
        lacks = k - oracles.biset_value(net, biset, nodes)
        assert len(biset.inner & run.nodes) >= lacks, "too few bought nodes are in the biset"
    best, weight = oracles.best_rooted(net, terminals, root, k), net.weight_of(run.nodes)
    mark(bought=run.nodes, biset=None, focus=best.nodes, legend={"focus": "an optimum"})
    assert at_most(weight, run.ratio * best.weight), (
        f"it pays {weight:g}, which is over {run.ratio:.3g} times the optimum, {best.weight:g}"
    )
    assert at_most(run.ratio, harmonic(len(terminals) - 1))
