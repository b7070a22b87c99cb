"""The lines that a person reads."""

import textwrap
from collections.abc import Collection, Hashable, Iterable

import networkx as nx

from kmcds.backbone import Backbone, BestEffort
from kmcds.words import counted

_LISTED = 100  # nodes named in a list


def describe_network(G: nx.Graph) -> str:
    source = G.graph.get("weight_source")
    weights = f"weights from {source}" if source else "every node weighs 1"
    size = f"{counted(len(G), 'node')}, {counted(G.number_of_edges(), 'edge')}"
    return f"network: {size}, {weights}"


def describe_part(G: nx.Graph, k: int, left_out: Collection[Hashable]) -> str:
    if not left_out:
        return f"largest {k}-connected part: the whole network"
    size = counted(len(G) - len(left_out), "node")
    listed = list_nodes(f"left out ({len(left_out):,})", G, left_out)
    return f"largest {k}-connected part: {size}\n{listed}"


def describe_answer(G: nx.Graph, answer: Backbone | BestEffort) -> str:
    if isinstance(answer, Backbone):
        return f"{answer}\n{list_nodes('backbone', G, answer.nodes)}"
    lines = [str(answer)]
    if (pieces := nx.number_connected_components(G.subgraph(G.nodes - answer.forbidden))) > 1:
        lines.append(f"the relays form {pieces:,} pieces that cannot reach one another")
    weak = {
        "weak spots, where one failure cuts nodes off": answer.weak_spots,
        "joints, where a part of level 3 or more meets the rest": answer.joints,
        f"below level {answer.k}": [v for v, j in answer.levels.items() if 0 < j < answer.k],
        f"forbidden, with fewer than {answer.m} relays in reach": [
            v
            for v in answer.forbidden
            if answer.levels[v] == answer.k and len(answer.nodes.intersection(G[v])) < answer.m
        ],
        "alone, with no link at all": [v for v in answer.nodes if not G[v]],
        "unserved, with no neighbour that may relay": answer.unserved,
    }
    for title, nodes in weak.items():
        lines += [list_nodes(f"{title} ({len(nodes):,})", G, set(nodes))] if nodes else []
    return "\n".join([*lines, list_nodes("chosen", G, answer.nodes)])


def wrap(text: str) -> str:
    return textwrap.fill(
        text, 80, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False
    )


def list_nodes(title: str, order: Iterable[Hashable], nodes: Collection[Hashable]) -> str:
    """Names in the network's order, quoted where a comma would hide their ends."""
    names = [str(v) for v in order if v in nodes][:_LISTED]
    names = [repr(n) if not n.isprintable() or "," in n or not n else n for n in names]
    text = ", ".join(name.replace(" ", "\0") for name in names)  # keeps a name on one line
    if len(nodes) > _LISTED:
        text += f" and {len(nodes) - _LISTED:,} more (--json or -o lists them all)"
    return wrap(f"{title}: {text}").replace("\0", " ")
