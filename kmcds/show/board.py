"""A drawing that holds every mark it may need, for a script to switch on and off."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from html import escape
from itertools import cycle

import networkx as nx
from scipy.spatial.distance import pdist

from kmcds.core.graph import Network
from kmcds.show import pen, style, svg
from kmcds.show.layout import Layout, extent
from kmcds.show.scene import Scene

_TARGET = 22  # The radius of what a finger can hit.


def board(
    net: Network,
    name: str,
    marks: Collection[str],
    *,
    width: int = 430,
    buttons: Iterable[int] = (),
    notes: Mapping[int, str] | None = None,
    groups: Mapping[str, Collection[int]] | None = None,
    titled: bool = False,
) -> str:
    """Each of `marks` is drawn, hidden, on every node or edge. So is each of the `groups`.

    `notes` are the first texts beside nodes, and `buttons` the nodes that can be pressed.
    """
    scene = Scene(net, labels=True)
    layout = Layout(scene, width, extent(scene))
    beside = {v: layout.free_spot([v], len(note), 4) for v, note in (notes or {}).items()}
    parts = [
        *_patches(net, layout, marks, groups or {}),
        *_edges(net, layout, marks),
        *_nodes(net, layout, marks),
        *_tags(layout, groups or {}),
    ]
    halo = f"fill:{style.INK};stroke:{style.PAPER};stroke-width:3;paint-order:stroke"
    texts = "".join(
        pen.text(beside[v], n, f' data-note="{v}"') for v, n in (notes or {}).items()
    )
    parts.append(
        f'<g aria-hidden="true" text-anchor="middle" font-size="12" font-style="italic" '
        f'style="{halo}">{texts}</g>'
    )
    reach = min(_TARGET, pdist(layout.xy).min() / 2)
    targets = [
        f'<circle data-node="{v}" role="button" tabindex="0" r="{reach:.0f}" '
        f'cx="{layout.xy[v, 0]:.0f}" cy="{layout.xy[v, 1]:.0f}" '
        f'aria-label="{escape(str(net.labels[v]))}"/>'
        for v in buttons
    ]
    title = '<div class="km-title"></div>' if titled else ""
    return (
        f'<div data-board style="flex:1 1 {0.84 * width:.0f}px;min-width:0">{title}'
        f'<svg role="{"group" if targets else "img"}" aria-label="{escape(name)}" '
        f'viewBox="0 0 {layout.width:.0f} {layout.height:.0f}" '
        f'style="max-width:{1.25 * layout.width:.0f}px">'
        f'<g aria-hidden="true">{"".join(parts)}</g>{"".join(targets)}</svg></div>'
    )


def legend(net: Network, **words: str) -> str:
    """The key to these marks. `notes` says what the numbers are."""
    used = {mark: [0] for mark in words if mark != "notes"}
    return svg.legend([Scene(net, legend=words, **used)])  # type: ignore[arg-type]


def _switch(mark: str, drawings: Iterable[str]) -> str:
    return "".join(
        f'<g data-mark="{mark}" data-of="{i}" display="none">{drawing}</g>'
        for i, drawing in enumerate(drawings)
    )


def _routes(net: Network, layout: Layout) -> Sequence[str]:
    return [pen.trace(layout, [edge]) for edge in net.edges.tolist()]


def _patches(
    net: Network, layout: Layout, marks: Collection[str], groups: Mapping[str, Collection[int]]
) -> Iterable[str]:
    reach = 1.35 * layout.radius + 5
    if "inside" in marks:
        discs = (f'<path d="{pen.circles([xy], reach)}"/>' for xy in layout.xy)
        links = (pen.stroke(route, style.SKY, 2 * reach) for route in _routes(net, layout))
        both = _switch("inside", discs) + _switch("joined", links)
        yield f'<g opacity=".36" fill="{style.SKY}">{both}</g>'
    graph = nx.Graph(net.edges.tolist())
    yield _switch(
        "groups",
        (
            pen.patch(
                pen.circles(layout.xy[list(nodes)], reach),
                pen.trace(layout, graph.subgraph(nodes).edges),
                colour,
                2 * reach,
            )
            for nodes, colour in zip(groups.values(), cycle(style.GROUP_COLOURS))
        ),
    )
    if "cut" in marks:
        yield _switch("cut", (pen.cut_rings([xy], reach) for xy in layout.xy))


def _edges(net: Network, layout: Layout, marks: Collection[str]) -> Iterable[str]:
    looks = {
        "edges": (style.GREY + "bb", 1.2, "none"),
        "faded": (style.GREY + "70", 1.2, "2 4"),
        "strong": (style.INK, 2, "none"),
        "marked_edges": (style.VERMILION, 3.5, "none"),
    }
    for mark, look in looks.items():
        if mark in ("edges", *marks):
            yield _switch(mark, (pen.stroke(route, *look) for route in _routes(net, layout)))


def _nodes(net: Network, layout: Layout, marks: Collection[str]) -> Iterable[str]:
    radius = layout.radius
    if "failed" in marks:
        rims = (
            pen.stroke(pen.circles([xy], radius + 1), style.VERMILION, 3) for xy in layout.xy
        )
        crosses = (pen.crosses([xy], radius + 3) for xy in layout.xy)
        yield _switch("failed", map("".join, zip(crosses, rims)))
    for role, (_, _, colour) in style.ROLES.items():
        font = (
            f' text-anchor="middle" font-size="{1.12 * radius + 0.8:.0f}" style="fill:{colour}"'
        )
        if role in ("plain", *marks):
            yield _switch(
                role,
                (
                    pen.nodes(role, [xy], radius) + pen.text(xy, str(label), font)
                    for xy, label in zip(layout.xy, net.labels)
                ),
            )
    if "focus" in marks:
        rings = (pen.circles([xy], 1.4 * radius + 3) for xy in layout.xy)
        yield _switch("focus", (pen.stroke(ring, style.INK, 1.6) for ring in rings))


def _tags(layout: Layout, groups: Mapping[str, Collection[int]]) -> Iterable[str]:
    yield _switch(
        "groups",
        (
            pen.tag(layout.free_spot(sorted(nodes), len(tag) + 1, 6), tag, colour)
            for (tag, nodes), colour in zip(groups.items(), cycle(style.GROUP_COLOURS))
        ),
    )
