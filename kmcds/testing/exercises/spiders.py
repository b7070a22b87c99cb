"""Chapter 10."""

from collections.abc import Callable, Collection
from copy import deepcopy
from typing import Any

from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.independence_free import tight
from kmcds.testing.properties.spiders import (
    CASES,
    LONG_LEGS,
    NEAR_AND_FAR,
    THREE_ARMS,
    lightest_opening,
)

# The first leg to the head 4 is its heaviest, and the best spider leaves it out.
_HEAVY_LEG_FIRST = Instance.of("0-5 5-4 1-4 2-4 3-4", range(4), root=3, weight=[2] * 6)


@exercise(
    CASES | LONG_LEGS,
    pinned=[THREE_ARMS, NEAR_AND_FAR, _HEAVY_LEG_FIRST],
    reaches=["an escape", "three legs", "a leg is left out"],
)
def choose_spider(answer: Callable[..., Any], case: Instance) -> None:
    """The answer is a spider, and no spider on offer has a lower density."""
    cores, weight = oracles.cores(tight(case)), case.net.weight.tolist()
    place = {min(core.inner): i for i, core in enumerate(cores)}
    escapes = {c: lightest_opening(case, cores, place[c], None) for c in sorted(place)}
    legs: dict[int, dict[int, float]] = {}
    for y in sorted(case.others):
        for c in escapes:
            if (length := lightest_opening(case, cores, place[c], y)) < escapes[c]:
                legs.setdefault(y, {})[c] = length

    density: dict[tuple[int | None, frozenset[int]], float] = {
        (None, frozenset({c})): escapes[c] for c in escapes
    }
    for y in legs:
        for some in oracles.node_sets(legs[y]):
            if len(some) >= 2:
                density[y, some] = (weight[y] + sum(legs[y][c] for c in some)) / len(some)
    best = min(density, key=density.__getitem__)
    reach("an escape", best[0] is None)
    reach("three legs", len(best[1]) >= 3)
    reach("a leg is left out", best[0] is not None and len(best[1]) < len(legs[best[0]]))

    chosen = answer(weight.copy(), escapes.copy(), deepcopy(legs))
    assert isinstance(chosen, tuple | list) and len(chosen) == 2, (
        f"it returned {chosen!r}, which is not a pair (head, cores)"
    )
    head, used = chosen
    assert head in [None, *legs], f"the head {head!r} is neither None nor a key of legs"
    assert isinstance(used, Collection) and all(c in [*escapes] for c in used), (
        f"{used!r} is not a set of the cores' representatives, which are {[*escapes]}"
    )
    spider = head, frozenset(map(int, used))
    mark(
        bought=() if head is None else {int(head)},
        focus=spider[1],
        groups=[core.inner for core in cores],
        legend={"bought": "your head", "focus": "used by your spider", "groups": "core"},
    )
    assert spider in density, (
        f"{_described(*spider)} is not on offer: an escape uses one core, "
        "and a head two or more that have legs to it"
    )
    assert at_most(density[spider], density[best]), (
        f"{_described(*spider)} has density {density[spider]:.3g}, "
        f"but {_described(*best)} has only {density[best]:.3g}"
    )


def _described(head: int | None, used: frozenset[int]) -> str:
    kind = "the escape for" if head is None else f"the head {head} with legs from"
    return f"{kind} {sorted(used)}"
