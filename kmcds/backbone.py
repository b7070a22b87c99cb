"""What `solve` and `best_effort` return."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from kmcds.words import counted


class _Bounded:
    weight: float
    lower_bound: float
    optimal: bool

    @property
    def gap(self) -> float:
        """The largest share of the weight that a better answer could save, from 0 to 1."""
        return 0.0 if self.optimal else (self.weight - self.lower_bound) / self.weight


@dataclass(frozen=True)
class Backbone(_Bounded):
    """A verified k-connected m-dominating set, and what is known about its quality.

    Attributes:
        nodes: The chosen nodes, by the graph's own labels.
        weight: Their total weight.
        lower_bound: A proven bound: no backbone weighs less.
        optimal: True only when the bound proves that no backbone is lighter. With fractional
            weights, totals within one part in 1e10 count as equal.
        guarantee: The worst-case ratio to the optimum that theory gives for this run,
            or None where only `lower_bound` vouches for the answer.
        k: The connectivity asked for.
        m: The domination asked for.
        method: The method asked for.
        interrupted: True if Ctrl-C ended the run early.
        required: The nodes that had to be chosen.
        forbidden: The nodes that could not be. `lower_bound`, `optimal` and `guarantee`
            compare with the backbones that respect both.
    """

    nodes: frozenset[Hashable] = field(repr=False)
    weight: float
    lower_bound: float
    optimal: bool
    guarantee: float | None
    k: int
    m: int
    method: str
    interrupted: bool = False
    required: frozenset[Hashable] = field(default=frozenset(), repr=False)
    forbidden: frozenset[Hashable] = field(default=frozenset(), repr=False)

    def __str__(self) -> str:
        lines = []
        if not self.optimal and self.guarantee is None:
            lines.append("no worst-case ratio applies; only the bound vouches for this answer")
        elif not self.optimal:
            lines.append(f"worst-case guarantee: {self.guarantee:.1f} times the optimum")
        return _summary(self, f"{self.k}-connected {self.m}-dominating set", lines)


@dataclass(frozen=True)
class Part:
    """A maximal `level`-connected set of `nodes`, with any forbidden nodes that it serves."""

    level: int
    nodes: frozenset[Hashable] = field(repr=False)


@dataclass(frozen=True)
class BestEffort(_Bounded):
    """Verified relays for a whole network. They need not be a (k, m)-backbone of it.

    The attributes not listed here are as in `Backbone`, with the lower bound comparing this
    set with the other best efforts.

    Attributes:
        parts: The highest levels first, and at each level the largest. Parts of different
            levels are nested, and a set that is a part at several has the highest only.
        weak_spots: For k >= 2, the nodes whose failure alone separates two others, whatever
            is chosen.
        joints: The other chosen nodes at which a part of level 3 or more meets the rest.
        unserved: Forbidden nodes that have no neighbour to relay for them.
    """

    nodes: frozenset[Hashable] = field(repr=False)
    weight: float
    lower_bound: float
    optimal: bool
    k: int
    m: int
    method: str
    parts: tuple[Part, ...] = field(repr=False)
    weak_spots: frozenset[Hashable] = field(repr=False)
    joints: frozenset[Hashable] = field(repr=False)
    unserved: frozenset[Hashable] = field(repr=False)
    interrupted: bool = False
    required: frozenset[Hashable] = field(default=frozenset(), repr=False)
    forbidden: frozenset[Hashable] = field(default=frozenset(), repr=False)

    @cached_property
    def levels(self) -> dict[Hashable, int]:
        """For each node, the highest level of a part that holds it; 0 if it is unserved."""
        served = {v: parts[0].level for v, parts in self._parts_of.items()}
        return served | dict.fromkeys(self.unserved, 0)

    def level_of_link(self, u: Hashable, v: Hashable) -> int:
        """The highest level of a part that holds both nodes, or 0."""
        return next((p.level for p in self._parts_of.get(u, ()) if v in p.nodes), 0)

    @cached_property
    def _parts_of(self) -> dict[Hashable, list[Part]]:
        found: dict[Hashable, list[Part]] = {}
        for part in self.parts:
            for v in part.nodes:
                found.setdefault(v, []).append(part)
        return found

    def __str__(self) -> str:
        lines, parts = [], Counter(part.level for part in self.parts)
        for level, nodes in sorted(Counter(self.levels.values()).items(), reverse=True):
            size = counted(nodes, "node")
            if level > 1:
                failures, count = counted(level - 1, "failure"), counted(parts[level], "part")
                lines.append(f"level {level}: {size}, in {count} that can stand {failures}")
            elif level:
                lines.append(f"level 1: {size}, where one failure can be too many")
        return _summary(self, f"best effort for k = {self.k}, m = {self.m}", lines)


def _summary(answer: Backbone | BestEffort, kind: str, details: list[str]) -> str:
    lines = [
        f"{kind}: {counted(len(answer.nodes), 'node')}, weight {answer.weight:.10g}",
        f"lower bound {answer.lower_bound:.10g}, gap {answer.gap:.1%}"
        + (": optimal" if answer.optimal else ""),
        *details,
    ]
    if answer.required or answer.forbidden:
        lines.insert(
            1, f"roles: {len(answer.required):,} required, {len(answer.forbidden):,} forbidden"
        )
    if answer.interrupted:
        lines.append("interrupted: this is the best answer found so far")
    return "\n".join(lines)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C came when `solve` had an answer. `backbone` is the best so far, verified.

    From `best_effort`, it is a `BestEffort`.
    """

    def __init__(self, backbone: Backbone | BestEffort) -> None:
        super().__init__(backbone)
        self.backbone: Any = backbone
