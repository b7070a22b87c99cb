"""The door: a caller's graph is checked once, and its labels become indices."""

import math
import warnings
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import chain
from numbers import Integral, Real
from typing import Any, Self

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from kmcds.errors import InputError

Nodes = frozenset[int]
Edge = tuple[int, int]
Indices = NDArray[np.int32]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """A simple undirected graph on the nodes 0..n-1, with node weights.

    The neighbours of v are `indices[indptr[v]:indptr[v + 1]]`, in increasing order.
    An engineer may say that some nodes must be in the backbone, and that others may not be.
    The paper's algorithms know nothing of these two *roles*.
    """

    indptr: Indices
    indices: Indices
    weight: Floats
    labels: Sequence[Hashable]
    pos: Floats | None = None
    required: Nodes = frozenset()
    forbidden: Nodes = frozenset()

    @classmethod
    def from_graph(cls, G: nx.Graph, weight: str | None = "weight") -> Self:
        """Number G's nodes in G's own order. Loops go, and parallel edges merge."""
        check_graph(G)
        labels = list(G)
        index = {label: v for v, label in enumerate(labels)}
        adjacency = dict(G.adjacency())
        rows = [adjacency[label] for label in labels]
        heads = np.fromiter(map(index.__getitem__, chain.from_iterable(rows)), np.int32)
        tails = np.repeat(np.arange(len(rows), dtype=np.int32), [len(row) for row in rows])
        edges = np.column_stack([tails, heads])[tails < heads]
        net = cls.from_edges(len(labels), edges, _read_weights(G, weight))
        return replace(net, labels=labels, pos=_read_positions(G))

    @classmethod
    def from_edges(cls, n: int, edges: ArrayLike, weight: ArrayLike | None = None) -> Self:
        """The network on 0..n-1 with these edges. Nodes weigh 1 unless told."""
        pairs = np.asarray(edges, dtype=np.int32).reshape(-1, 2)
        u, v = pairs[pairs[:, 0] != pairs[:, 1]].T
        arcs = (np.concatenate([u, v]), np.concatenate([v, u]))
        matrix = sparse.csr_array((np.ones(2 * len(u), bool), arcs), shape=(n, n))
        matrix.sum_duplicates()
        weights = np.ones(n) if weight is None else np.array(weight, dtype=np.float64)
        indptr, indices = matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32)
        return cls(indptr, indices, weights, range(n))

    def __repr__(self) -> str:
        return f"Network({self.n} nodes, {len(self.indices) // 2} edges)"

    @property
    def n(self) -> int:
        return len(self.weight)

    @cached_property
    def nodes(self) -> Nodes:
        return frozenset(range(self.n))

    @cached_property
    def allowed(self) -> Nodes:
        return self.nodes - self.forbidden if self.forbidden else self.nodes

    @property
    def has_roles(self) -> bool:
        return bool(self.required or self.forbidden)

    @cached_property
    def degree(self) -> Indices:
        return np.diff(self.indptr)

    @cached_property
    def matrix(self) -> sparse.csr_array:
        """The adjacency matrix."""
        ones = np.ones(len(self.indices))
        return sparse.csr_array((ones, self.indices, self.indptr), shape=(self.n, self.n))

    @property
    def edges(self) -> Indices:
        """Each edge once, as a row (u, v) with u < v."""
        tails = np.repeat(np.arange(self.n, dtype=np.int32), self.degree)
        return np.column_stack([tails, self.indices])[tails < self.indices]

    @property
    def has_equal_weights(self) -> bool:
        return bool(np.all(self.weight == self.weight[0]))

    def neighbours(self, v: int) -> list[int]:
        return self.indices[self.indptr[v] : self.indptr[v + 1]].tolist()

    def neighbourhood(self, nodes: Collection[int]) -> Nodes:
        """Γ(nodes): the nodes outside the set with a neighbour in it."""
        if len(nodes) > 20 + self.n // 100:  # then one sweep of the graph is quicker
            inside = self.mask(nodes)
            return nodes_in((self.matrix @ inside > 0) & ~inside)
        return frozenset(chain.from_iterable(map(self.neighbours, nodes))).difference(nodes)

    def weight_of(self, nodes: Iterable[int]) -> float:
        return math.fsum(self.weight[list(nodes)])

    def mask(self, nodes: Iterable[int]) -> Mask:
        mask = np.zeros(self.n, dtype=np.bool_)
        mask[list(nodes)] = True
        return mask

    def with_edges(self, edges: Iterable[Edge]) -> Self:
        """A copy with these edges added."""
        added = np.array(list(edges), dtype=np.int32).reshape(-1, 2)
        net = self.from_edges(self.n, np.vstack([self.edges, added]), self.weight)
        return replace(net, labels=self.labels, pos=self.pos)

    def with_root(self, neighbours: Iterable[int]) -> Self:
        """A copy with a new node n, of weight zero, joined to these neighbours."""
        ends = sorted(neighbours)
        edges = np.vstack([self.edges, np.column_stack([ends, [self.n] * len(ends)])])
        net = self.from_edges(self.n + 1, edges, np.append(self.weight, 0.0))
        pos = None if self.pos is None else np.vstack([self.pos, _beside(self.pos, ends)])
        return replace(net, labels=[*self.labels, "r"], pos=pos)

    def with_roles(self, required: Iterable[Hashable], forbidden: Iterable[Hashable]) -> Self:
        """A copy in which a caller's nodes, given by their labels, have these roles."""
        roles = []
        for role, labels in ("required", required), ("forbidden", forbidden):
            if isinstance(labels, str):  # It would pass for a collection of letters.
                raise InputError(f"{role} must be a collection of nodes, such as [{labels!r}]")
            try:
                roles.append(self.indices_of(labels))
            except InputError as error:
                raise InputError(f"{role}: {error}") from None
        if both := roles[0] & roles[1]:
            raise InputError(f"node {self.labels[min(both)]!r} is both required and forbidden")
        return replace(self, required=roles[0], forbidden=roles[1])

    def roles_in(self, order: Indices) -> dict[str, Any]:
        """The roles, for a copy whose node i is this network's `order[i]`."""
        return {
            role: nodes_in(self.mask(getattr(self, role))[order])
            for role in ("required", "forbidden")
        }

    def induced(self, nodes: Iterable[int]) -> Self:
        """The subgraph on `nodes`, renumbered. Its labels are the old indices."""
        labels = sorted(nodes)
        kept = np.array(labels, np.intp)
        degree = self.degree[kept]
        ends = np.append(0, np.cumsum(degree))
        heads = self.indices[
            np.repeat(self.indptr[kept] - ends[:-1], degree) + np.arange(ends[-1])
        ]
        renumbered = np.searchsorted(kept, heads).astype(np.int32)
        is_inside = kept.take(renumbered, mode="clip") == heads
        indptr = np.append(0, np.cumsum(is_inside))[ends].astype(np.int32)
        pos = None if self.pos is None else self.pos[kept]
        return type(self)(indptr, renumbered[is_inside], self.weight[kept], labels, pos)

    def labels_of(self, nodes: Iterable[int]) -> frozenset[Hashable]:
        return frozenset(self.labels[v] for v in nodes)

    def indices_of(self, labels: Iterable[Hashable]) -> Nodes:
        """The indices of a caller's nodes. One that is not in the graph is an error."""
        if not isinstance(labels, Iterable):
            raise InputError(f"expected a collection of nodes, got {labels!r}")
        found = set()
        for label in labels:
            try:
                found.add(self._index[label])
            except (KeyError, TypeError):
                raise InputError(f"node {label!r} is not in the graph") from None
        return frozenset(found)

    @cached_property
    def _index(self) -> dict[Hashable, int]:
        return {label: v for v, label in enumerate(self.labels)}


def nodes_in(mask: Mask) -> Nodes:
    return frozenset(np.flatnonzero(mask).tolist())


def check_graph(G: nx.Graph) -> None:
    if not isinstance(G, nx.Graph):
        raise InputError(f"expected a networkx graph, got {type(G).__name__}")
    if G.is_directed():
        raise InputError(
            "the graph is directed; if links work both ways, use G.to_undirected()"
        )
    if len(G) == 0:
        raise InputError("the graph has no nodes")


def check_integer(name: str, value: Any, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be an integer, got {value!r}")
    if int(value) < least:
        raise InputError(f"{name} must be at least {least}, got {value}")
    return int(value)


def check_k_and_m(k: Any, m: Any) -> tuple[int, int]:
    """k and m as plain integers, with m defaulting to k."""
    k = check_integer("k", k, 1)
    return k, k if m is None else check_integer("m", m, 1)


def as_finite(value: Any) -> float | None:
    """A real number as a float. None for anything else: text, NaN, infinity."""
    if not isinstance(value, float | int | Real | Decimal):
        return None
    try:
        number = float(value)
    except (OverflowError, ValueError):
        return None
    return number if math.isfinite(number) else None


def _beside(pos: Floats, nodes: list[int]) -> Floats:
    """A place to draw a new node: outside the others, on the side nearest to these."""
    low, high, place = pos.min(axis=0), pos.max(axis=0), pos[nodes].mean(axis=0)
    axis = np.argmin(np.minimum(place - low, high - place))
    margin = (high - low).max() / 6
    is_low = place[axis] - low[axis] < high[axis] - place[axis]
    place[axis] = low[axis] - margin if is_low else high[axis] + margin
    return place


def _read_weights(G: nx.Graph, attribute: str | None) -> list[float]:
    if attribute is None:
        return [1.0] * len(G)
    weights, missing = [], []
    for label, data in G.nodes(data=True):
        if attribute not in data:
            missing.append(label)
        value = data.get(attribute, 1.0)
        number = as_finite(value)
        if number is None or number < 0:
            raise InputError(
                f"node {label!r} has {attribute} {value!r}; "
                "a weight must be a finite number, zero or more"
            )
        weights.append(number)
    if not math.isfinite(sum(weights)):
        raise InputError(
            f"the values of {attribute!r} are too large to add up; scale them down"
        )
    if 0 < len(missing) < len(G):
        warnings.warn(
            f"{len(missing)} of {len(G)} nodes have no {attribute!r} and weigh 1, "
            f"node {missing[0]!r} among them",
            stacklevel=4,
        )
    return weights


def _read_positions(G: nx.Graph) -> Floats | None:
    """The "pos" attributes, if every node has a usable one."""
    try:
        pos = np.array([data["pos"] for _, data in G.nodes(data=True)], dtype=np.float64)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    return pos if pos.ndim == 2 and pos.size and np.isfinite(pos).all() else None
