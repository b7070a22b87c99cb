"""What every reader takes, what it gives, and the one place where that becomes a graph."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike, NDArray

from kmcds.errors import InputError
from kmcds.io.values import quoted
from kmcds.words import counted

MAX_NODES = 10_000_000
MAX_LONE_NODES = 1_000_000
MAX_DEPTH = 100  # of nested elements or subgraphs


@dataclass(frozen=True)
class Source:
    """A file's text, the caller's choices (see `read_graph`), and the warnings so far."""

    text: str
    notes: list[str]
    radius: float | None = None
    columns: Mapping[str, str | int] = field(default_factory=dict)
    weight: str | int | bool = True
    decimal: str | None = None
    undirected: bool = False
    skip_unplaced: bool = False
    all_columns: bool = False


@dataclass
class Draft:
    """A graph as its file gives it, with any loops and repeated edges.

    An edge is a pair of positions in `nodes`, from 0. Arcs are the directed edges.
    """

    nodes: dict[Hashable, dict[str, Any]]
    edges: ArrayLike = ()
    arcs: ArrayLike = ()
    weight_source: str | None = None
    attributes: dict[str, Any] = field(default_factory=dict)  # of the graph as a whole

    def graph(self, source: Source) -> nx.Graph:
        """The simple undirected graph. Whatever is lost on the way is noted."""
        check_size(n := len(self.nodes))
        labels = np.fromiter(self.nodes, object, n)
        ends = np.vstack([_pairs(self.edges), _paired(_pairs(self.arcs), labels, source)])
        is_loop = ends[:, 0] == ends[:, 1]
        low, high = np.sort(ends[~is_loop]).T
        keys = np.sort(low * n + high)
        keys = keys[np.diff(keys, prepend=-1) > 0]
        if repeats := len(low) - len(keys):
            source.notes.append(f"merged {counted(repeats, 'repeated edge')}")
        if is_loop.any():
            loops, node = int(is_loop.sum()), labels[ends[is_loop][0, 0]]
            source.notes.append(f"dropped {counted(loops, 'loop')}, as at node {quoted(node)}")
        G = nx.Graph()
        has_data = any(self.nodes.values())
        G.add_nodes_from(self.nodes.items() if has_data else self.nodes)  # pairs are slow
        _add_edges(G, labels, *np.divmod(keys, n))
        if self.weight_source:
            G.graph["weight_source"] = self.weight_source
        return G


def _pairs(edges: ArrayLike) -> NDArray[np.int64]:
    return np.asarray(edges, np.int64).reshape(-1, 2)


def _paired(arcs: NDArray[np.int64], labels: NDArray[Any], source: Source) -> NDArray[np.int64]:
    """The arcs as edges, with an arc and its reverse counting as one."""
    u, v = arcs.T
    has_reverse = np.isin(v * len(labels) + u, u * len(labels) + v)
    if not (has_reverse.all() or source.undirected):
        tail, head = map(quoted, labels[arcs[~has_reverse][0]])
        raise InputError(
            f"the graph is directed, and the edge from {tail} to {head} has no reverse; "
            "if links work both ways, add --undirected"
        )
    return arcs[~has_reverse | (u <= v)]


def _add_edges(G: nx.Graph, labels: NDArray[Any], u: NDArray[Any], v: NDArray[Any]) -> None:
    """`G.add_edges_from` for distinct edges, but a node at a time, which spares the caches."""
    data = np.array([{} for _ in range(len(u))], object)  # shared by an edge's two directions
    tails, heads = np.concatenate([v, u]), np.concatenate([u, v])
    order = np.argsort(tails * len(labels) + heads)
    entries = zip(labels[heads[order]], data[order % max(len(u), 1)])
    degrees = np.bincount(tails, minlength=len(labels)).tolist()
    for (_, neighbours), degree in zip(G.adjacency(), degrees):
        neighbours.update(islice(entries, degree))


def numbered_nodes(n: int, m: int, line: int, first: int = 1) -> dict[Hashable, dict[str, Any]]:
    """The nodes that a header announces. A few bytes must not claim all the memory."""
    if n > MAX_NODES:
        raise InputError(f"line {line} claims {n:,} nodes; the limit is {MAX_NODES:,}")
    if n - 2 * m > MAX_LONE_NODES:
        raise InputError(f"line {line} claims {n:,} nodes, but there are only {m:,} edges")
    return {v: {} for v in range(first, first + n)}


def check_size(n: int) -> None:
    if n == 0:
        raise InputError("the file holds no nodes")
    if n > MAX_NODES:
        raise InputError(f"the file holds {n:,} nodes; the limit is {MAX_NODES:,}")
