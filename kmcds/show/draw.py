"""A picture of a user's network, with its backbone or with the cut that rules one out."""

import io
import warnings
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

import networkx as nx
import numpy as np

from kmcds.backbone import Backbone, BestEffort
from kmcds.core.graph import Mask, Network
from kmcds.errors import Infeasible
from kmcds.show.marker import NAMED, Marker
from kmcds.show.placement import place
from kmcds.show.refusal import draw_cut
from kmcds.show.style import BLUE, GREY, ORANGE, VERMILION

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Result = Backbone | BestEffort | Infeasible | Iterable[Hashable]

_FIGURE = (8, 6.4)  # inches


def draw(
    G: nx.Graph,
    backbone: Result,
    ax: "Axes | None" = None,
    *,
    left_out: Iterable[Hashable] = (),
) -> "Axes":
    """Draw G with a backbone marked, and return the matplotlib axes.

    Nodes stand at their "pos" attributes, or are laid out if most have none.

    Args:
        backbone: What `solve` or `best_effort` returned, or any set of nodes. Given the
            `Infeasible` that `solve` raised, the picture shows its cut and the nodes that are
            cut off.
        ax: The axes to draw on; by default those of a new pyplot figure.
        left_out: Nodes to cross out, such as those that `largest_part` dropped.
    """
    net = Network.from_graph(G, weight=None)
    net = net.with_roles(getattr(backbone, "required", ()), getattr(backbone, "forbidden", ()))
    chosen = backbone.nodes if isinstance(backbone, Backbone | BestEffort) else backbone
    if isinstance(chosen, Infeasible):
        chosen = chosen.cut or ()
    marked, crossed = net.mask(net.indices_of(chosen)), net.mask(net.indices_of(left_out))
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=_FIGURE, layout="constrained").add_subplot()
    pos, to_scale = place(G, net)
    pen = Marker(ax, net, pos)
    if isinstance(backbone, Infeasible):
        title = draw_cut(pen, marked, proven=backbone.cut is not None)
    elif isinstance(backbone, BestEffort):
        _draw_best_effort(pen, backbone, marked)
        title = _title(backbone)
    else:
        pen.all_edges()
        pen.edges(net.edges[marked[net.edges].all(axis=1)], BLUE, 2.0)
        pen.nodes(~marked & ~crossed, "o", GREY, "other nodes", 0.75)
        pen.nodes(crossed, "X", VERMILION, "left out", 1.1)
        pen.nodes(marked, "s", BLUE, "backbone")
        title = _title(backbone) if isinstance(backbone, Backbone) else ""
    pen.roles()
    if net.n <= NAMED:
        pen.names(range(net.n), marked, span=1.15 * np.ptp(pos, axis=0))
    ax.set_title(title, fontsize=11)
    ax.set_aspect("equal")
    ax.margins(0.06)
    ax.legend(
        loc="upper center", bbox_to_anchor=(0.5, -0.05), ncols=3, frameon=False, fontsize=9
    )
    ax.tick_params(colors=GREY, labelsize=8)
    ax.spines[:].set_color(GREY)
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(False)
    if not to_scale or (net.pos is not None and net.pos.shape[1] > 2):
        ax.set_axis_off()
    return ax


def render(G: nx.Graph, result: Result, left_out: Iterable[Hashable], format: str) -> bytes:
    """The picture as an SVG, PNG or PDF file, with no display. SVG keeps text as text."""
    import matplotlib
    from matplotlib.figure import Figure

    file = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    settings = {"svg.fonttype": "none", "svg.hashsalt": "kmcds", "text.usetex": False}
    with matplotlib.rc_context(settings), warnings.catch_warnings():  # type: ignore[arg-type]
        if format == "svg":  # the viewer's fonts draw the names, not ours
            warnings.filterwarnings("ignore", "Glyph")
        else:
            warnings.filterwarnings("once", "Glyph")
        figure = Figure(figsize=_FIGURE)
        draw(G, result, figure.add_axes((0, 0, 1, 1)), left_out=left_out)
        figure.savefig(file, format=format, dpi=150, bbox_inches="tight", metadata=undated)
    return file.getvalue()


def _draw_best_effort(pen: Marker, effort: BestEffort, chosen: Mask) -> None:
    """Links between relays by their level, and the nodes on which too much depends."""
    net, k = pen.net, effort.k
    links = net.edges[chosen[net.edges].all(axis=1)]
    ends = ((net.labels[u], net.labels[v]) for u, v in links.tolist())
    level = np.array([effort.level_of_link(u, v) for u, v in ends], int)
    between = "level 2" if k == 3 else f"levels 2 to {k - 1}"
    pen.all_edges()
    pen.edges(links[level == k], BLUE, 2.0, name=f"level {k}")
    pen.edges(links[(level > 1) & (level < k)], ORANGE, 2.0, dashes="--", name=between)
    pen.edges(links[(level == 1) & (level < k)], VERMILION, 2.0, dashes=":", name="level 1")
    weak, joints, unserved = (
        net.mask(net.indices_of(nodes))
        for nodes in (effort.weak_spots, effort.joints, effort.unserved)
    )
    pen.nodes(~chosen & ~unserved, "o", GREY, "other nodes", 0.75)
    pen.nodes(
        chosen & ~weak & ~joints,
        "s",
        BLUE,
        "other relays" if (weak | joints).any() else "relays",
    )
    pen.nodes(joints, "D", ORANGE, "joints", rare=True)
    pen.nodes(weak, "^", VERMILION, "weak spots", 1.4, rare=True)
    pen.nodes(unserved, "X", VERMILION, "unserved", 1.1, rare=True)


def _title(backbone: Backbone | BestEffort) -> str:
    quality = "optimal" if backbone.optimal else f"lower bound {backbone.lower_bound:,.8g}"
    kind = f"{backbone.k}-connected {backbone.m}-dominating set"
    if isinstance(backbone, BestEffort):
        kind = f"Best effort for k = {backbone.k}, m = {backbone.m},"
    return f"{kind} of weight {backbone.weight:,.8g} ({quality})"
