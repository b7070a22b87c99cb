"""Where things go on a drawing: nodes, edges that would hit a node, and notes."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import pdist

from kmcds.core.graph import Floats, Network
from kmcds.show.scene import Scene

_MARGIN = 27
_LONGEST_STEP = 72  # Keeps a graph of three nodes from filling the page.
_MOST_LABELLED = 40


def positions(scene: Scene) -> Floats:
    given = scene.net.pos if scene.pos is None else scene.pos
    if given is None:
        return _spread_out(scene.net)
    points = np.asarray(given, dtype=float).reshape(scene.net.n, -1)
    return np.column_stack([points, np.zeros(len(points))])[:, :2]


@lru_cache(maxsize=16)
def _spread_out(net: Network) -> Floats:
    """Kamada and Kawai's layout, with separate components kept near each other."""
    if net.n <= 2:
        return np.column_stack([np.arange(net.n), np.zeros(net.n)])
    hops = shortest_path(net.matrix, unweighted=True)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    distances = {u: dict(enumerate(row)) for u, row in enumerate(hops)}
    layout = nx.kamada_kawai_layout(nx.empty_graph(net.n), dist=distances)
    points = np.array([layout[v] for v in range(net.n)])
    if net.n <= _MOST_LABELLED and is_crowded(
        points
    ):  # such as two nodes with one neighbourhood
        springs = nx.spring_layout(nx.from_scipy_sparse_array(net.matrix), seed=0)
        others = [np.array([*f.values()]) for f in (springs, nx.circular_layout(range(net.n)))]
        points = next((p for p in others if not is_crowded(p)), points)
    points -= points.mean(axis=0)
    return points @ np.linalg.svd(points, full_matrices=False)[2].T  # Long side across.


def is_crowded(points: Floats) -> bool:
    """Would the names of two nodes overlap, if they were drawn at these points?"""
    gaps = pdist(points)
    return len(gaps) > 0 and bool(gaps.min() <= gaps.max() / 15)


def extent(scene: Scene) -> Floats:
    """Points that the drawing must hold."""
    points = positions(scene)
    rims = [points[v] + side * r for v, r in scene.disks.items() for side in (-1, 1)]
    return np.vstack([points, *rims, *(np.array(line) for line in scene.lines)])


class Layout:
    """A scene's geometry in SVG units, fitted to a width. `bounds` are points to hold."""

    def __init__(self, scene: Scene, width: float, bounds: Floats) -> None:
        points = positions(scene)
        gaps = np.linalg.norm(points[:, None] - points, axis=2)
        gaps[gaps == 0] = np.inf
        nearest = gaps.min(axis=1)
        nearest[np.isinf(nearest)] = 1.0
        self._low, self._high = bounds.min(axis=0), bounds.max(axis=0)
        span = np.maximum(self._high - self._low, 1e-12)
        room = np.array([width, 330]) - 2 * _MARGIN
        longest_step = np.inf if scene.disks or scene.lines else _LONGEST_STEP
        self.scale = float(min(*(room / span), longest_step / np.median(nearest)))
        self.width, self.height = span * self.scale + 2 * _MARGIN
        self.xy = self.place(points)

        closest, typical = self.scale * nearest.min(), self.scale * np.median(nearest)
        has_room = len(points) <= _MOST_LABELLED and closest >= 19
        self.labelled = has_room if scene.labels is None else bool(scene.labels)
        if self.labelled:
            self.radius = float(np.clip(0.4 * closest, 8.5, 11))
        else:
            self.radius = float(np.clip(0.24 * typical, 2.2, 6.5))
        # A plain node with no name to hold is drawn smaller.
        self.sizes = np.full(len(points), self.radius * (1 if self.labelled else 0.75))
        if self.labelled and isinstance(scene.labels, Mapping):
            self.sizes[[v for v in range(len(points)) if v not in scene.labels]] = 5
        self._taken = self.xy
        self._edges = scene.net.edges

    def place(self, points: Floats) -> Floats:
        corner = np.array([self._low[0], self._high[1]])
        return (points - corner) * self.scale * np.array([1, -1]) + _MARGIN

    def bend(self, u: int, v: int) -> float:
        """How far the edge uv must bow sideways so as not to run through a third node."""
        along = self.xy[v] - self.xy[u]
        length = float(np.hypot(*along))
        if not self.labelled or length == 0:
            return 0.0
        offsets = self.xy - self.xy[u]
        share = offsets @ along / length**2
        aside = offsets @ np.array([-along[1], along[0]]) / length
        hit = (share > 0.05) & (share < 0.95) & (np.abs(aside) < self.sizes + 1)
        if not hit.any():
            return 0.0
        away = -1 if aside[hit].mean() > 1e-6 else 1
        return away * (1.8 * float(self.sizes[hit].max()))

    def curve(self, u: int, v: int, bend: float | None = None) -> Sequence[Floats]:
        """The ends of uv, with a control point between them if it bows."""
        if bend is None:
            bend = self.bend(u, v) if u < v else -self.bend(v, u)
        start, end = self.xy[u], self.xy[v]
        if bend == 0:
            return start, end
        dx, dy = (end - start) / max(np.hypot(*(end - start)), 1e-9)
        return start, (start + end) / 2 + 2 * bend * np.array([-dy, dx]), end

    def free_spot(self, nodes: Sequence[int], characters: int, gap: float) -> Floats:
        """The clearest place for a short text beside one of these nodes."""
        half = np.array([3.2 * characters + 1, 6])
        angles = np.radians([90, 60, 120, 30, 150, 0, 180, 270, 300, 240, 330, 210])
        directions = np.column_stack([np.cos(angles), -np.sin(angles)])
        reach = self.radius + gap + np.abs(directions) @ half
        spots = (self.xy[list(nodes), None] + directions * reach[:, None]).reshape(-1, 2)

        def clearance(obstacles: Floats) -> Floats:
            outside = np.maximum(np.abs(spots[:, None] - obstacles) - half, 0)
            return np.linalg.norm(outside, axis=2).min(axis=1, initial=99)

        near = self._edges[np.isin(self._edges, nodes).any(axis=1)]
        near = self._edges if self.labelled else near
        shares = np.linspace(0, 1, 17)[:, None, None]
        on_edges = self.xy[near[:, 0]] * shares + self.xy[near[:, 1]] * (1 - shares)
        score = 3 * np.minimum(clearance(self._taken) - self.radius, gap - 1)
        score += np.minimum(clearance(on_edges.reshape(-1, 2)), 7)
        beyond = np.maximum(half - spots, spots + half - (self.width, self.height))
        score -= 2 * np.maximum(beyond, 0).sum(axis=1)
        best = spots[np.argmax(score.round(1))]
        ends = np.array([max(half[0] - self.radius, 0), 0])
        self._taken = np.vstack([self._taken, best - ends, best, best + ends])
        return best
