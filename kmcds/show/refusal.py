"""A picture of the cut that rules a backbone out."""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import connected_components

from kmcds.core.graph import Mask
from kmcds.show.marker import NAMED, Marker, short_name
from kmcds.show.style import GREY, ORANGE, VERMILION


def draw_cut(pen: Marker, cut: Mask, proven: bool) -> str:
    """Mark the cut and whatever it separates from the largest piece. Returns the title."""
    net, cut_off = pen.net, np.zeros(pen.net.n, np.bool_)
    if proven and (rest := ~cut & net.mask(net.allowed)).any():
        piece = connected_components(net.matrix[rest][:, rest], directed=False)[1]
        cut_off[rest] = piece != np.bincount(piece).argmax()
    _mark_cut(pen, cut, cut_off)
    if not proven:
        return "No backbone exists"
    if not cut.any():
        without = " without the forbidden nodes" if net.forbidden else ""
        return f"No backbone exists: the network is disconnected{without}"
    if net.n > NAMED and not _add_close_up(pen, cut, cut_off):
        _point_at(pen, cut)
    lost = int(cut_off.sum())
    return (
        f"No backbone exists: the cut separates {lost:,} node{'s' * (lost != 1)} from the rest"
    )


def _mark_cut(pen: Marker, cut: Mask, cut_off: Mask) -> None:
    pen.all_edges()
    pen.edges(pen.net.edges[cut_off[pen.net.edges].any(axis=1)], ORANGE, 1.6)
    pen.nodes(~cut & ~cut_off, "o", GREY, "other nodes" if cut_off.any() else "nodes", 0.75)
    pen.nodes(cut_off, "D", ORANGE, "cut off", 0.85, rare=True)
    pen.nodes(cut, "^", VERMILION, "cut", 1.4, rare=True)


def _add_close_up(pen: Marker, cut: Mask, cut_off: Mask) -> bool:
    """Magnify a fault that is a mere speck, in the opposite corner. Says whether it did."""
    low, high = pen.pos[cut | cut_off].min(axis=0), pen.pos[cut | cut_off].max(axis=0)
    centre, reach = (low + high) / 2, 0.8 * (high - low).max()
    if not 0 < reach < 0.12 * np.ptp(pen.pos, axis=0).max():
        return False
    inside = np.flatnonzero(np.abs(pen.pos - centre).max(axis=1) <= reach).tolist()
    near = sorted(pen.net.neighbourhood(inside).union(inside))
    if len(inside) > 5 * NAMED:
        return False
    corner = np.where(centre < (pen.pos.min(axis=0) + pen.pos.max(axis=0)) / 2, 0.58, 0.02)
    xlim, ylim = np.column_stack([centre - reach, centre + reach])
    inset = pen.ax.inset_axes(
        (corner[0], corner[1], 0.4, 0.4), xlim=xlim, ylim=ylim, xticks=[], yticks=[], aspect=1
    )
    part = replace(pen.net.induced(near), labels=[pen.net.labels[v] for v in near])
    close = Marker(inset, part, pen.pos[near])
    _mark_cut(close, cut[near], cut_off[near])
    named = cut | cut_off if cut_off.sum() <= 10 else cut
    close.names(np.flatnonzero(named[near]).tolist(), cut[near], span=np.full(2, 2 * reach))
    pen.ax.indicate_inset_zoom(inset, edgecolor="black", alpha=0.8)
    return True


def _point_at(pen: Marker, cut: Mask) -> None:
    """Name the nodes of a cut on arrows, which come from the middle of the picture."""
    middle = (pen.pos.min(axis=0) + pen.pos.max(axis=0)) / 2
    nodes = sorted(np.flatnonzero(cut)[:10], key=lambda v: pen.pos[v, 1])
    for i, v in enumerate(nodes):
        across, up = np.where(pen.pos[v] < middle, 1, -1)
        pen.ax.annotate(
            short_name(pen.net.labels[v]),
            pen.pos[v],
            xytext=(45 * across, 30 * up + 18 * (i - (up < 0) * (len(nodes) - 1))),
            textcoords="offset points",
            ha="left" if across > 0 else "right",
            fontsize=9,
            color="black",
            bbox={"boxstyle": "round", "facecolor": "white", "edgecolor": VERMILION},
            arrowprops={"arrowstyle": "->", "color": VERMILION, "shrinkB": 7},
            parse_math=False,
            zorder=4,
        )
