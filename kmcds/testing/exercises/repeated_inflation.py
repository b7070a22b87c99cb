"""Chapter 9."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

from kmcds.core.purchase import harmonic
from kmcds.testing import Instance, at_most, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.independence_free import deficient, root_of
from kmcds.testing.properties.inflation import centred_paths
from kmcds.testing.properties.repeated_inflation import DECOYED


@exercise(DECOYED, reaches=["three rounds"], examples=50)
def inflate_until_done(answer: Callable[..., Any], case: Instance) -> None:
    """Each set is a round of inflation for the terminals so far, and the last one is enough."""
    net, root, k = case.net, root_of(case), case.k
    rounds = answer(net, case.terminals, root, k)
    assert isinstance(rounds, list | tuple) and all(
        isinstance(part, Collection) and all(v in [*net.nodes] for v in part) for part in rounds
    ), f"it returned {rounds!r}, which is not a list of sets of nodes"

    for i, part in enumerate(rounds, 1):
        bought = frozenset(map(int, part))
        mark(terminals=case.terminals, bought=bought, legend={"bought": f"round {i}"})
        assert bought, f"round {i} buys nothing, and should not be listed"
        assert bought <= case.others, (
            f"round {i} lists {sorted(bought - case.others)}, which are terminals by then"
        )
        assert case.level < k, f"round {i} buys {sorted(bought)} when nothing is deficient"
        short = [t for t, count in centred_paths(case, bought).items() if count < k]
        mark(faults=short, legend={"bought": f"round {i}", "faults": "short of paths"})
        assert not short, (
            f"round {i} does not solve the centred problem for the terminals {short}"
        )
        best = oracles.best_rooted(net, case.terminals, root, k).weight
        bound = harmonic(len(case.terminals) - 1) * best
        assert at_most(net.weight_of(bought), bound), (
            f"round {i} costs {net.weight_of(bought):g}, but inflation at most {bound:.3g}"
        )
        case = replace(case, terminals=case.terminals | bought)

    left = oracles.cores(deficient(case))
    mark(terminals=case.terminals, bought=(), biset=left[0] if left else None)
    assert not left, f"it stops at p = {len(rounds)}, but {left[0]} is still deficient"
    reach("three rounds", len(rounds) >= 3)
