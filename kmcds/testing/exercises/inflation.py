"""Chapter 8."""

from collections.abc import Callable

from hypothesis import assume

from kmcds.testing import Instance, at_most, mark, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.inflation import CASES, helped_by


@exercise(CASES, reaches=["the lightest is not the best"], examples=100)
def next_pick(answer: Callable[..., int], case: Instance) -> None:
    """The pick has the least weight per terminal that it helps."""
    helps = {v: helped_by(case, frozenset(), v) for v in case.others}
    short = sorted(set().union(*helps.values()))
    assume(short)
    weight = case.net.weight.tolist()
    price = {v: weight[v] / len(helped) for v, helped in helps.items() if helped}
    best = min(price, key=price.__getitem__)
    reach(
        "the lightest is not the best", price[min(price, key=weight.__getitem__)] > price[best]
    )

    node = answer(weight.copy(), {t: {v for v in helps if t in helps[v]} for t in short})
    assert node in [*price], f"it returned {node!r}, which is not a node that helps a terminal"
    mark(bought={node}, focus=helps[node], legend={"bought": "your pick", "focus": "helped"})
    assert at_most(price[node], price[best]), (
        f"node {node} costs {price[node]:.3g} per terminal helped, "
        f"but node {best} costs only {price[best]:.3g}"
    )
