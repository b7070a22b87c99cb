"""What one call of `solve` knows so far."""

import math

import numpy as np

from kmcds.core.graph import Floats, Network, Nodes
from kmcds.practice.bounds.rows import Rows, effective_m
from kmcds.practice.clock import Clock
from kmcds.practice.reductions import Reduced
from kmcds.practice.search import Search


class Run:
    """At every moment the answer, the bound and the guarantee here hold together.

    They are about the whole network. Most stages work on its *remnant*, which is what the
    reductions leave.
    """

    def __init__(
        self, net: Network, k: int, m: int, method: str, clock: Clock, rng: np.random.Generator
    ) -> None:
        self.net, self.k, self.method, self.clock, self.rng = net, k, method, clock, rng
        self.m, self.asked_m = effective_m(net, k, m), m
        self.nodes: Nodes = frozenset()
        self.weight, self.bound = math.inf, 0.0
        self.guarantee: float | None = None
        self.parts: list[Nodes] = []  # Every backbone lies in one of them.
        self.reduced: Reduced
        self.remnant_nodes: Nodes = frozenset()  # the lightest backbone of the remnant so far
        self.fractions: Floats | None = None  # the remnant's x, from the best linear program
        self.cuts: Rows | None = None  # those that it rests on: a head start for SCIP
        self.stage, self.cooling_pays, self.has_followed = "", False, False
        self.tried: Nodes | None = None  # the backbone that branch and cut last ended with
        self._search: Search | None = None
        self._slack = rounding_slack(net)

    @property
    def remnant(self) -> Network:
        return self.reduced.net

    @property
    def remnant_parts(self) -> list[Nodes]:
        return [self.reduced.project(part) for part in self.parts]

    @property
    def is_optimal(self) -> bool:
        return self.weight * (1 - self._slack) <= self.bound

    @property
    def search(self) -> Search:
        """The local search. It starts afresh once another stage has done better."""
        remnant, search = self.remnant, self._search
        if search is None or remnant.weight_of(search.nodes) > remnant.weight_of(
            self.remnant_nodes
        ):
            search = Search(
                remnant, self.k, self.m, self.remnant_nodes, self.remnant_parts, self.rng
            )
        self._search = search
        return search

    def offer(self, nodes: Nodes, guarantee: float | None = None) -> None:
        """Keep the lighter answer. A guarantee for either holds for that one."""
        if (weight := self.net.weight_of(nodes)) < self.weight:
            self.nodes, self.weight = nodes, weight
        self.guarantee = guarantee or self.guarantee

    def offer_remnant(self, nodes: Nodes) -> None:
        if not self.remnant_nodes or self.remnant.weight_of(nodes) < self.remnant.weight_of(
            self.remnant_nodes
        ):
            self.remnant_nodes = nodes
            self.offer(self.reduced.lift(nodes))

    def offer_remnant_bound(self, bound: float) -> None:
        self.bound = max(self.bound, self.reduced.lift_bound(bound))

    def report(self, at_once: bool = False) -> None:
        standing = f": weight {self.weight:.7g}, lower bound {self.bound:.7g}"
        self.clock.report(self.stage + standing * bool(self.nodes), at_once=at_once)


def rounding_slack(net: Network) -> float:
    """With whole weights the bound is rounded up, and exact. Otherwise allow for rounding."""
    return 1e-10 if (net.weight % 1).any() else 0.0
