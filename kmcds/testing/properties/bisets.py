"""Chapter 3: the algebra of bisets, and Menger's theorem in their language."""

from itertools import combinations, product

from kmcds.core.bisets import Biset
from kmcds.core.connectivity import disjoint_paths, minimum_cut
from kmcds.core.graph import Network
from kmcds.testing import Instance, for_all, oracles, reach
from kmcds.testing.strategies import bisets, networks

# One node in each of the nine regions that two bisets make, and every edge between them.
NINE_REGIONS = (
    Instance.of(combinations(range(9), 2)).net,
    Biset({0, 3, 6}, {0, 3, 6, 1, 4, 7}),
    Biset({0, 1, 2}, {0, 1, 2, 3, 4, 5}),
)


def value(net: Network, biset: Biset) -> int:
    """ψ(A) = |∂A| + d(A)."""
    return len(biset.cut) + biset.cover_count(net.edges.tolist())


@for_all(bisets(range(9)), bisets(range(9)), pinned=[NINE_REGIONS[1:]])
def operations_act_on_heights(A: Biset, B: Biset) -> None:
    """With heights 2 inside, 1 in the cut and 0 outside, ∩ is min and ∪ is max."""

    def heights(biset: Biset) -> list[int]:
        return [(v in biset.inner) + (v in biset.outer) for v in range(9)]

    pairs = list(zip(heights(A), heights(B)))
    for name, result, wanted in [
        ("𝔸 ∩ 𝔹", A & B, [min(a, b) for a, b in pairs]),
        ("𝔸 ∪ 𝔹", A | B, [max(a, b) for a, b in pairs]),
        ("𝔸 ∖ 𝔹", A - B, [min(a, 2 - b) for a, b in pairs]),
        ("𝔸*", A.co_biset(range(9)), [2 - a for a, _ in pairs]),
    ]:
        for v, (got, due) in enumerate(zip(heights(result), wanted)):
            assert got == due, f"in {name}, node {v} should have height {due}, but has {got}"
    ledge = {v for v, (a, _) in enumerate(pairs) if a == 1}
    assert A.cut == ledge, f"the cut of 𝔸 is {sorted(ledge)}, not {sorted(A.cut)}"
    for X, Y in product([A, B, A & B, Biset(A.inner, range(9))], repeat=2):
        below = all(x <= y for x, y in zip(heights(X), heights(Y)))
        assert (X <= Y) == below, f"{X} <= {Y} should be {below}"
        strictly = below and heights(X) != heights(Y)
        assert (X < Y) == strictly, f"{X} < {Y} should be {strictly}"


@for_all(
    networks(nodes=9),
    bisets(range(9)),
    bisets(range(9)),
    pinned=[NINE_REGIONS],
    reaches=["strict"],
)
def values_are_sub_and_posimodular(net: Network, A: Biset, B: Biset) -> None:
    """Uncrossing two bisets, either way, keeps the cuts' sizes and never adds value."""
    true = oracles.biset_value(net, A, net.nodes)
    assert value(net, A) == true, f"the value of 𝔸 is {true}, not {value(net, A)}"
    for X, Y in [(A & B, A | B), (A - B, B - A)]:
        assert len(X.cut) + len(Y.cut) == len(A.cut) + len(B.cut)
        saved = value(net, A) + value(net, B) - value(net, X) - value(net, Y)
        assert saved >= 0, f"uncrossing into {X} and {Y} adds {-saved} to the value"
        reach("strict", saved > 0)


def tight_bisets(net: Network, s: int, t: int) -> list[Biset]:
    """By brute force, the bisets of least value with s inside and t outside."""
    families = (
        oracles.rooted_bisets(net, frozenset({s}), t, least, nodes=net.nodes)
        for least in range(net.n)
    )
    return next(family for family in families if family)


@for_all(networks(nodes=(2, 7)), reaches=["adjacent", "incomparable"])
def tight_bisets_form_a_lattice(net: Network) -> None:
    """The least value is the number of paths, and ∩ and ∪ keep it."""
    s, t = 0, 1
    tight = set(tight_bisets(net, s, t))
    assert {value(net, A) for A in tight} == {len(disjoint_paths(net, s, t))}
    for A, B in combinations(tight, 2):
        assert A & B in tight and A | B in tight, f"{A} and {B} do not uncross"
        reach("incomparable", not (A <= B or B <= A))
    if t in net.neighbours(s):
        reach("adjacent")
    else:
        nearest = minimum_cut(net, s, t)
        assert nearest in tight and all(nearest.inner <= A.inner for A in tight)
