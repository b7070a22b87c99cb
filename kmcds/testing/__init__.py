"""Evidence for the book's claims: random instances, brute-force oracles and properties."""

from kmcds.testing import oracles, strategies
from kmcds.testing.harness import (
    Property,
    at_most,
    counterexample,
    effort,
    for_all,
    mark,
    reach,
    run,
    sample,
)
from kmcds.testing.instance import Instance

__all__ = [
    "Instance",
    "Property",
    "at_most",
    "counterexample",
    "effort",
    "for_all",
    "mark",
    "oracles",
    "reach",
    "run",
    "sample",
    "strategies",
]
