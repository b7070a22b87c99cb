"""Chapter 18."""

from collections.abc import Callable
from itertools import permutations
from typing import Any

from hypothesis import strategies as st

from kmcds.core.graph import Edge, Network
from kmcds.testing import mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.decomposition import assert_few_colours

_MOST_NODES = 12
# Each cut holds one core at most, yet colouring in order of number takes four colours.
_TREE = [(7, 0), (2, 1), (7, 2), (4, 3), (6, 4), (6, 5), (7, 6)]
_MIRRORED = [(7 - i, 7 - j) for i, j in _TREE]
# With leaves that make the tree's degrees equal, sorting by degree does no better.
_LEAFY = _TREE + [(v, leaf) for leaf, v in enumerate([0, 0, 1, 1, 2, 3, 3, 4, 5, 5], 8)]
_LEAFY_MIRRORED = [(17 - i, 17 - j) for i, j in _LEAFY]  # for ties broken the other way
_PAIRS = st.tuples(st.integers(0, 9), st.integers(0, 9)).filter(lambda pair: len({*pair}) == 2)


@exercise(
    st.lists(_PAIRS, max_size=20, unique=True),
    pinned=[_LEAFY_MIRRORED, _LEAFY, _MIRRORED, _TREE],
    reaches=["three colours"],
    examples=100,
)
def colour_cores(answer: Callable[..., Any], conflicts: list[Edge]) -> None:
    """Cores that conflict differ in colour, and there are at most 2a + 1 colours."""
    count = 1 + max(map(max, conflicts), default=0)
    mark(net=Network.from_edges(count, conflicts), title="The cores and their conflicts")
    returned = answer(count, conflicts.copy())
    try:
        colour = [returned[i] for i in range(count)]
        colours = [[i for i in range(count) if colour[i] == c] for c in dict.fromkeys(colour)]
    except (TypeError, LookupError):
        raise AssertionError(
            f"it returned {returned!r}, not a colour for each core from 0 to {count - 1}"
        ) from None
    assert_few_colours(count, conflicts, colours)
    reach("three colours", not _can_colour(count, conflicts, 2))


@exercise(st.integers(2, 5), examples=4)
def many_colours(answer: Callable[..., Any], level: int) -> None:
    """The network has connectivity ℓ, and the cores of its last node need ℓ colours."""
    net = answer(level)
    assert isinstance(net, Network), f"it returned {net!r}, not a Network"
    assert 0 < net.n <= _MOST_NODES, f"it has {net.n} nodes, but may have 1 to {_MOST_NODES}"
    mark(net=net, terminals=net.nodes, root=net.n - 1)
    found = oracles.connectivity(net)
    assert found == level, f"for ℓ = {level} the network has connectivity {found}"
    family = oracles.deficient_bisets(net, net.nodes, net.n - 1)
    cores = oracles.cores(family)
    cuts = [oracles.union_of(oracles.halo(family, core)).cut for core in cores]
    pairs = permutations(range(len(cores)), 2)
    conflicts = [(i, j) for i, j in pairs if cores[i].inner <= cuts[j]]
    mark(groups=[core.inner for core in cores])
    needed = next(c for c in range(len(cores) + 1) if _can_colour(len(cores), conflicts, c))
    assert needed >= level, (
        f"for ℓ = {level} the cores are {[sorted(core.inner) for core in cores]}, "
        f"and the number of colours that they need is only {needed}"
    )


def _can_colour(count: int, conflicts: list[Edge], colours: int) -> bool:
    """By trying every colouring, up to the names of the colours."""
    rivals = {*conflicts, *((j, i) for i, j in conflicts)}

    def extends(given: list[int]) -> bool:
        barred = {c for i, c in enumerate(given) if (i, len(given)) in rivals}
        choices = set(range(min(colours, len(set(given)) + 1))) - barred
        return len(given) == count or any(extends([*given, c]) for c in choices)

    return extends([])
