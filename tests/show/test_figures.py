import re
from dataclasses import fields, replace
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from kmcds import InputError, show
from kmcds.core.bisets import Biset
from kmcds.core.graph import Network
from kmcds.show import Scene, examples, style
from kmcds.show.layout import Layout, extent, positions
from kmcds.show.svg import as_text

TOWN = examples.town()
MARKS = {
    **{role: {0} for role in ["backbone", "terminals", "bought", "faults", "failed", "focus"]},
    **{lines: [(0, 1)] for lines in ["new_edges", "marked_edges", "arcs", "marked_arcs"]},
    "root": 0,
    "biset": Biset({0}, {0, 1}),
    "inside": {0},
    "cut": {0},
    "groups": [{0, 1}, {1}],
    "paths": [[0, 1, 4]],
    "edges": [],
    "notes": {0: 1.5},
    "weights": True,
    "disks": {0: 1.0},
    "lines": [((0, 0), (1, 1))],
    "labels": False,
    "pos": TOWN.pos[::-1],
}


def drawings(figure):
    """Each drawing, parsed: so each is also well-formed XML."""
    found = re.findall(r'<svg role="img".*?</svg>', figure.html, flags=re.S)
    return [ElementTree.fromstring(svg) for svg in found]


def ink(figure):
    return [b"".join(map(ElementTree.tostring, svg)) for svg in drawings(figure)]


def test_each_mark_draws_something_of_its_own():
    assert set(MARKS) == {f.name for f in fields(Scene)} - {"net", "title", "legend"}
    pictures = {m: ink(show.picture(TOWN, "", **{m: MARKS[m]}))[0] for m in MARKS}
    assert pictures.pop("backbone") == pictures["terminals"]
    assert len({*pictures.values(), *ink(show.picture(TOWN, ""))}) == len(pictures) + 1


def test_roles_differ_in_shape_and_not_only_in_colour():
    shapes = [shape for role, (shape, _, _) in style.ROLES.items() if role != "backbone"]
    assert len(set(shapes)) == len(shapes)


def test_the_legend_names_what_is_drawn_and_no_more():
    figure = show.picture(
        TOWN, "", root=0, bought={1}, cut={2}, legend={"bought": "S", "cut": ""}
    )
    assert re.findall(r"</svg>([^<]*)</span>", figure.html) == ["S", "root"]


def test_alt_text_is_given_or_lists_the_marks():
    (given,) = drawings(show.picture(TOWN, "", alt="A town."))
    (made,) = drawings(show.picture(TOWN, "", terminals={2, 0}))
    assert given.get("aria-label") == "A town."
    assert made.get("aria-label") == "A network of 12 nodes. terminal: {a, c}."


def test_text_stays_text():
    markup = '"><script>&'
    net = replace(TOWN, labels=[markup, "<b>", *TOWN.labels[2:]])
    scene = Scene(
        net, markup, root=0, notes={1: markup}, groups={markup: {3}}, legend={"root": markup}
    )
    ax = show.axes(title=markup)
    for figure in [
        show.stepper([scene, scene], markup),
        show.table([{markup: markup}], markup),
        show.plot(ax, markup, alt=markup),
    ]:
        assert "<script" not in figure.html and "<b>" not in figure.html
    assert markup in "".join(drawings(show.panels([scene], ""))[0].itertext())


@pytest.mark.parametrize(
    "net",
    [
        Network.from_edges(1, []),
        Network.from_edges(2, [(0, 1)]),
        Network.from_edges(5, [(0, 1), (2, 3)]),
        Network.from_graph(nx.complete_graph(6)),
        replace(Network.from_edges(3, [(0, 1), (1, 2)]), pos=np.zeros((3, 2))),
        replace(Network.from_edges(3, [(0, 1)]), pos=np.array([[0.0], [1e-9], [1e9]])),
        replace(Network.from_edges(3, [(0, 1)]), pos=np.eye(3)),
    ],
)
def test_awkward_networks_stay_inside_the_drawing(net):
    scene = Scene(net, weights=True, arcs=net.edges.tolist(), groups=[net.nodes])
    layout = Layout(scene, 430, extent(scene))
    assert (layout.xy > 0).all() and (layout.xy < (layout.width, layout.height)).all()
    assert b"nan" not in ink(show.panels([scene], ""))[0]


def test_an_edge_bows_round_a_node_in_its_way():
    scene = Scene(examples.sketch({"a": (0, 0), "b": (1, 0), "c": (2, 0)}, "a-b-c-a"))
    layout = Layout(scene, 430, extent(scene))
    assert layout.bend(0, 1) == 0 and abs(layout.bend(0, 2)) > layout.radius
    assert np.allclose(layout.curve(0, 2)[1], layout.curve(2, 0)[1])


def test_a_stepper_starts_on_its_first_frame_and_keeps_still():
    figure = show.stepper([Scene(TOWN), Scene(TOWN, disks={0: 2}), Scene(TOWN, root=1)], "")
    assert re.findall(r'class="km-frame( km-off)?"', figure.html) == ["", " km-off", " km-off"]
    assert len({svg.get("viewBox") for svg in drawings(figure)}) == 1
    with pytest.raises(InputError, match="at least one frame"):
        show.stepper([], "")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2.0, "2"),
        (1 / 3, "0.333"),
        (999.7, "1,000"),
        (np.int32(2019), "2019"),
        (float("inf"), "∞"),
        (True, "yes"),
        (None, "–"),
        (frozenset({10, 9, "a"}), "{9, 10, a}"),
        (set(), "∅"),
    ],
)
def test_values_as_text(value, text):
    assert as_text(value) == text


def test_a_table_lines_up_dicts_by_their_keys():
    html = show.table([{"k": 1, "name": "x"}, {"name": "y", "k": 2}]).html
    assert re.findall(r">([^<>]+)</t[dh]>", html) == ["k", "name", "1", "x", "2", "y"]


def test_a_plot_takes_the_pages_ink():
    ax = show.axes(xlabel="level")
    ax.plot([0, 1], [0, 1])
    html = show.plot(ax, "A caption.", alt="A rising line.").html
    assert 'aria-label="A rising line."' in html and ">level</text>" in html
    assert "#000000" not in html


@pytest.mark.parametrize("others", range(2, 12))
def test_nodes_with_the_same_neighbours_are_drawn_apart(others):
    net = Network.from_edges(2 + others, [(u, 2 + v) for u in (0, 1) for v in range(others)])
    points = positions(show.Scene(net))
    assert pdist(points).min() > pdist(points).max() / 15
