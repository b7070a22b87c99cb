"""Nodes, links and names on matplotlib axes, for a network of any size."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

import numpy as np

from kmcds.core.graph import Floats, Indices, Mask, Network
from kmcds.show.placement import place_names
from kmcds.show.style import GREY

if TYPE_CHECKING:
    from matplotlib.axes import Axes

NAMED = 80  # nodes; in a larger network only those of a cut are named
_VECTOR = 20_000  # marks; more are embedded as an image, to keep the file small


class Marker:
    """Draws marks at a size that suits the number of nodes."""

    def __init__(self, ax: "Axes", net: Network, pos: Floats) -> None:
        self.ax, self.net, self.pos = ax, net, pos
        self.scale = float(np.clip(10 / net.n**0.5, 0.04, 1)) ** 0.55

    def all_edges(self) -> None:
        """The denser the network, the fainter its edges."""
        alpha = 0.2 + 1.5 / max(self.net.degree.mean(), 3)
        self.edges(self.net.edges, GREY, 0.6, alpha)

    def edges(
        self,
        edges: Indices,
        colour: str,
        width: float,
        alpha: float = 1,
        dashes: str = "-",
        name: str = "",
    ) -> None:
        if name and len(edges):
            self.ax.plot([], [], color=colour, linestyle=dashes, marker="", label=name)
        # One line with gaps draws much faster than a collection of segments.
        gaps = np.full((len(edges), 1, 2), np.nan)
        points = np.concatenate([self.pos[edges], gaps], axis=1)
        for start in range(0, len(edges), _VECTOR // 4):
            self.ax.plot(
                *points[start : start + _VECTOR // 4].reshape(-1, 2).T,
                color=colour,
                linewidth=width * self.scale,
                linestyle=dashes,
                marker="",
                alpha=alpha,
                rasterized=len(edges) > _VECTOR,
            )

    def nodes(
        self,
        which: Mask,
        marker: str,
        colour: str,
        name: str,
        size: float = 1,
        rare: bool = False,
    ) -> None:
        """`rare` keeps a few nodes at full size among thousands."""
        count = int(which.sum())
        if count == 0:
            return
        scale = max(self.scale, min(1, 4 / count**0.5)) if rare else self.scale
        hollow = marker == "o"
        style = {"marker": marker, "linestyle": "", "color": colour}
        style |= {"markerfacecolor": "white" if hollow and scale > 0.5 else colour}
        self.ax.plot(
            *self.pos[which].T,
            **style,  # type: ignore[arg-type]
            markersize=9 * size * scale * (0.7 if hollow and scale <= 0.5 else 1),
            markeredgewidth=1.1 if hollow and scale > 0.5 else 0,
            zorder=3,
            rasterized=count > _VECTOR,
        )
        self.ax.plot([], [], **style, markersize=7, label=f"{name} ({count:,})")  # type: ignore[arg-type]

    def roles(self) -> None:
        """A ring round each required node, and a cross in each forbidden one."""
        for nodes, marker, size, name in [
            (self.net.required, "o", 16, "required"),
            (self.net.forbidden, "x", 4, "forbidden"),
        ]:
            if nodes:
                self.ax.plot(
                    *self.pos[sorted(nodes)].T,
                    marker=marker,
                    linestyle="",
                    color="black",
                    markerfacecolor="none",
                    markersize=size * max(self.scale, min(1, 4 / len(nodes) ** 0.5)),
                    zorder=3.5,
                    label=f"{name} ({len(nodes):,})",
                    rasterized=len(nodes) > _VECTOR,
                )

    def names(self, nodes: Iterable[int], bold: Mask, span: Floats) -> None:
        """Name these nodes. `span` is the width and height of what the axes will show."""
        names = {v: short_name(self.net.labels[v]) for v in nodes}
        room = np.multiply(self.ax.get_position(original=True).size, self.ax.figure.bbox.size)
        points = self.pos * (room * 72 / self.ax.figure.dpi / np.maximum(span, 1e-150)).min()
        widths = {v: (5.2 if bold[v] else 4.6) * len(name) + 2 for v, name in names.items()}
        for v, offset in place_names(points, widths).items():
            self.ax.annotate(
                names[v],
                tuple(self.pos[v]),
                xytext=tuple(offset),
                textcoords="offset points",
                ha="center",
                va="center",
                fontsize=7.5,
                fontweight="bold" if bold[v] else "normal",
                bbox={"boxstyle": "round,pad=0.1", "color": "white", "alpha": 0.7, "lw": 0},
                color="black",
                parse_math=False,
                zorder=4,
            )


def short_name(label: Hashable) -> str:
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(label)[:21])
    return text if len(text) <= 20 else text[:19] + "…"
