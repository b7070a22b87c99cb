"""Chapter 16."""

from collections.abc import Callable
from typing import Any

from hypothesis import assume

from kmcds.core.bisets import Biset
from kmcds.core.graph import Nodes
from kmcds.testing import Instance, mark, oracles, reach
from kmcds.testing.exercises import exercise
from kmcds.testing.properties.roots import RINGS, listed_small_cores
from kmcds.testing.strategies import instances


@exercise(
    instances(k=(2, 4), level=(1, 3), terminals=(4, 7), others=(1, 2)),
    pinned=[RINGS[0], RINGS[1]],
    reaches=["a core that was not minimal before", "none left"],
    examples=40,
)
def still_unseen(answer: Callable[..., Any], case: Instance) -> None:
    """The bisets are the minimal ones among the small fragments whose cuts hold the roots."""
    terminals = case.terminals
    family = oracles.deficient_bisets(case.net, terminals)
    assume(family)
    first = listed_small_cores(case, frozenset())
    for roots in (some for some in oracles.node_sets(terminals) if len(some) <= 2):
        cores = listed_small_cores(case, roots)
        reach("none left", not cores)
        reach("a core that was not minimal before", set(cores) - set(first))
        mark(root=roots, biset=None, weights=False)

        returned = answer(terminals, family.copy(), roots)
        is_list = isinstance(returned, list | tuple | set | frozenset)
        assert is_list and all(isinstance(a, Biset) for a in returned), (
            f"it returned {returned!r}, not a list of bisets"
        )
        for biset in [*returned, *cores]:
            mark(biset=biset)
            where = f"for R = {sorted(roots)}, {sorted(biset.inner)}"
            assert biset in family, f"it returned {biset}, which is not one of the fragments"
            assert biset in returned, f"{where} is a small core, but is missing"
            assert biset in cores, f"{where} is returned, but {_flaw(case, roots, biset)}"
        assert len(returned) == len(cores), "a small core is returned twice"


def _flaw(case: Instance, roots: Nodes, biset: Biset) -> str:
    if not roots <= biset.cut:
        return f"root {min(roots - biset.cut)} is not in its cut"
    most = (len(case.terminals) - case.level) / 2
    if len(biset.inner) > most:
        return f"is not small, as (|T| − ℓ)/2 is {most:g}"
    return "holds a smaller unseen fragment"
