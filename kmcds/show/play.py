"""Figures to play with, by mouse, touch or keyboard, with no kernel.

Python draws them and works out what the algorithms and oracles say. The script, play.js,
only checks the reader's choices against the definitions.
"""

import json
from collections.abc import Mapping, Sequence
from html import escape
from importlib.resources import files
from itertools import cycle
from typing import Any

from kmcds.core.bisets import Biset
from kmcds.core.graph import Network, Nodes
from kmcds.show import style
from kmcds.show.board import board, legend
from kmcds.show.figures import Figure, captioned, names
from kmcds.unit_disk.inflation import CoreCover
from kmcds.unit_disk.primal_dual import DualCover

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_TICKS = 60  # places of the slider within one raise


def backbone(net: Network, caption: str, lightest: Mapping[tuple[int, int], Nodes]) -> Figure:
    """Build a backbone, and knock nodes out. `lightest` has an optimum for each k and m."""
    ks, ms = (sorted(set(values)) for values in zip(*lightest))
    controls = (
        _menu("k", "k", {k: k for k in ks})
        + _menu("m", "m", {m: m for m in ms})
        + _menu("tool", "Pressing a node", {"choose": "chooses it", "fail": "knocks it out"})
    )
    marks = ["backbone", "faults", "failed", "cut", "strong", "faded"]
    drawing = board(net, "The network", marks, buttons=range(net.n), notes=_weights(net))
    key = legend(
        net,
        backbone="chosen",
        faults="short of relays",
        failed="knocked out",
        cut="a cut that is too small",
        notes="numbers: weights",
    )
    buttons = _button("clear", "Clear") + _button("best", "Show a lightest")
    data = {"lightest": {f"{k},{m}": sorted(nodes) for (k, m), nodes in lightest.items()}}
    return _game(
        "backbone", net, data, caption, _bar(controls), _row(drawing), key, _bar(buttons)
    )


def bisets(net: Network, caption: str, first: Biset, second: Biset) -> Figure:
    """Paint two bisets, starting from these, and watch their intersection and union."""
    marks = ["inside", "cut", "marked_edges"]
    drawings = [
        board(net, name, marks, width=320, buttons=range(net.n * (i < 2)), titled=True)
        for i, name in enumerate(["𝔸", "𝔹", "𝔸 ∩ 𝔹", "𝔸 ∪ 𝔹"])
    ]
    heights = [[(v in b.inner) + (v in b.outer) for v in range(net.n)] for b in (first, second)]
    key = legend(net, inside="inside", cut="cut", marked_edges="covering edge")
    rows = _row(*drawings[:2]) + _row(*drawings[2:])
    bar = _bar(_button("clear", "Clear"))
    return _game("bisets", net, {"heights": heights}, caption, rows, key, bar)


def cores(
    net: Network, caption: str, terminals: Nodes, greedy: CoreCover, lightest: Nodes
) -> Figure:
    """Buy nodes to cover the cores, against the greedy cover and a lightest one."""
    for_sale = sorted(net.nodes - terminals)
    groups = _tagged("C", greedy.cores)
    drawing = board(
        net,
        "The network",
        ["terminals", "bought", "strong", "focus"],
        buttons=for_sale,
        notes={v: note for v, note in _weights(net).items() if v in for_sale},
        groups=groups,
    )
    key = legend(
        net,
        terminals="terminal",
        bought="bought",
        notes="patches: uncovered cores; numbers: weights",
    )
    buttons = (
        _button("clear", "Clear")
        + _button("greedy", "Step through the greedy rule")
        + _button("best", "Show a lightest")
    )
    data = {
        "terminals": sorted(terminals),
        "tags": list(groups),
        "cores": [sorted(nodes) for nodes in groups.values()],
        "picks": [{"node": pick.node, "count": len(pick.covered)} for pick in greedy.steps],
        "lightest": sorted(lightest),
    }
    return _game("cores", net, data, caption, _row(drawing), key, _bar(buttons))


def duals(net: Network, caption: str, terminals: Nodes, root: int, cover: DualCover) -> Figure:
    """Scrub through a run of the primal-dual method. Each dual keeps its name and colour."""
    raised = list(cover.duals)
    groups = _tagged("y", raised)
    drawing = board(
        net,
        "The network",
        ["terminals", "root", "bought", "strong", "focus", "failed"],
        notes={v: f"0.00/{net.weight[v]:g}" for v in sorted(net.nodes - terminals)},
        groups=groups,
    )
    key = legend(
        net,
        terminals="terminal",
        bought="bought",
        root="root",
        failed="deleted",
        focus="gets the selected dual",
        notes="offers / weight",
    )
    slider = (
        f'<div class="km-bar">{_button("back", "‹", "Previous purchase")}'
        f'<input type="range" name="time" aria-label="Time" autocomplete="off" value="0" '
        f'min="0" max="{_TICKS * len(cover.steps) + 1}">'
        f"{_button('on', '›', 'Next purchase')}</div>"
    )
    rows = "".join(
        f'<button type="button" data-dual="{i}" aria-pressed="false" style="--km:{colour}">'
        f"<span>{tag} {escape(names(net, nodes))}</span><i><i></i></i><span></span></button>"
        for i, ((tag, nodes), colour) in enumerate(
            zip(groups.items(), cycle(style.GROUP_COLOURS))
        )
    )
    data = {
        "terminals": sorted(terminals),
        "root": root,
        "ticks": _TICKS,
        "tags": list(groups),
        "insides": [sorted(nodes) for nodes in groups.values()],
        "raises": [
            {"active": list(map(raised.index, s.active)), "amount": s.amount, "node": s.node}
            for s in cover.steps
        ],
        "deleted": cover.deleted,
    }
    listing = f'<div class="km-duals">{rows}</div>'
    return _game("duals", net, data, caption, slider, _row(drawing), key, listing)


def _game(kind: str, net: Network, data: dict[str, Any], caption: str, *parts: str) -> Figure:
    network = {
        "names": [str(label) for label in net.labels],
        "weights": net.weight.tolist(),
        "edges": net.edges.tolist(),
    }
    # The last attribute keeps JupyterLab's shortcuts from taking the keys.
    body = (
        f'<div data-play="{kind}" data-setup="{escape(json.dumps(network | data))}" '
        f'data-lm-suppress-shortcuts>{"".join(parts)}<div class="km-says" role="status">'
        "This figure needs JavaScript. In a notebook, run its cell again.</div></div>"
    )
    script = files("kmcds.show").joinpath("play.js").read_text(encoding="utf-8")
    figure = captioned(f"<style>{style.PLAY_CSS}</style>{body}", caption, "km-play")
    return Figure(f"{figure.html}<script>{script}</script>", figure.text)


def _tagged(letter: str, family: Sequence[Biset]) -> dict[str, Nodes]:
    return {f"{letter}{i}".translate(_LOWERED): b.inner for i, b in enumerate(family, 1)}


def _weights(net: Network) -> dict[int, str]:
    return {v: f"{weight:g}" for v, weight in enumerate(net.weight)}


def _row(*boards: str) -> str:
    return f'<div class="km-row">{"".join(boards)}</div>'


def _bar(controls: str) -> str:
    return f'<div class="km-controls">{controls}</div>'


def _button(name: str, words: str, spoken: str = "") -> str:
    label = f' aria-label="{spoken}"' if spoken else ""
    return f'<button type="button" name="{name}"{label}>{words}</button>'


def _menu(name: str, label: str, options: Mapping[Any, Any]) -> str:
    items = "".join(f'<option value="{key}">{words}</option>' for key, words in options.items())
    return f'<label>{label} <select name="{name}" autocomplete="off">{items}</select></label>'
