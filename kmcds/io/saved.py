"""The saved JSON answer. Version 1 is frozen: keys may be added, but none may change."""

import json
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from kmcds.backbone import Backbone, BestEffort
from kmcds.certificate import Certificate
from kmcds.core.graph import as_finite, check_integer
from kmcds.errors import Infeasible, InputError
from kmcds.io.values import Finder, quoted

VERSION = 1
ROLES_SAVED = ("left_out", "required", "forbidden")


@dataclass(frozen=True)
class Answer:
    """The nodes that a file lists, and whatever it claims about them. None is checked yet."""

    nodes: frozenset[Hashable]
    k: int | None = None
    m: int | None = None
    weight: float | None = None
    lower_bound: float | None = None
    optimal: bool = False
    certificate: Certificate | None = None
    left_out: frozenset[Hashable] = field(default_factory=frozenset)
    required: frozenset[Hashable] = field(default_factory=frozenset)
    forbidden: frozenset[Hashable] = field(default_factory=frozenset)
    best_effort: bool = False


def answer_as_json(
    G: nx.Graph,
    backbone: Backbone | BestEffort,
    left_out: frozenset[Hashable] = frozenset(),
    certificate: Certificate | None = None,
) -> str:
    """One object, with nodes in G's order. G is the whole network, with any nodes left out."""
    position = {v: i for i, v in enumerate(G)}

    def listed(nodes: Iterable[Hashable]) -> list[Any]:
        return [encode_label(v) for v in sorted(nodes, key=position.__getitem__)]

    if isinstance(backbone, BestEffort):
        # With neither "feasible" nor "nodes", no reader of backbones can take it for one.
        fields = _preamble(G, backbone.k, backbone.m, best_effort=True)
        fields["chosen"] = listed(backbone.nodes)
        details: dict[str, Any] = {
            "parts": [{"level": p.level, "nodes": listed(p.nodes)} for p in backbone.parts],
            "weak_spots": listed(backbone.weak_spots),
            "joints": listed(backbone.joints),
            "unserved": listed(backbone.unserved),
        }
    else:
        fields = _preamble(G, backbone.k, backbone.m, feasible=True)
        fields["nodes"] = listed(backbone.nodes)
        details = {"guarantee": backbone.guarantee, "left_out": listed(left_out)}
    fields |= {
        "weight": backbone.weight,
        "lower_bound": backbone.lower_bound,
        "optimal": bool(backbone.optimal),
        "method": backbone.method,
        "interrupted": backbone.interrupted,
        "required": listed(backbone.required),
        "forbidden": listed(backbone.forbidden),
    } | details
    if certificate is not None:
        fields["certificate"] = {
            "order": encode_label(certificate.order),
            "dominators": encode_label(tuple(certificate.dominators.items())),
            "paths": encode_label(certificate.paths),
            "fans": encode_label(certificate.fans),
        }
    return _dump(fields)


def refusal_as_json(
    G: nx.Graph, k: int, m: int, refusal: Infeasible, radius: float | None = None
) -> str:
    """`radius` is one at which there would be a backbone."""
    cut = None if refusal.cut is None else [encode_label(v) for v in G if v in refusal.cut]
    pieces = nx.number_connected_components(
        nx.restricted_view(G, refusal.forbidden, []) if refusal.forbidden else G
    )
    fields = {"reason": str(refusal), "cut": cut, "pieces": pieces, "radius_needed": radius}
    fields["forbidden"] = [encode_label(v) for v in G if v in refusal.forbidden]
    return _dump(_preamble(G, k, m, feasible=False) | fields)


def encode_label(label: Hashable) -> Any:
    """A label as JSON. Labels that are equal get the same code, whatever the hash seed."""
    if isinstance(label, np.generic):
        label = label.item()
    if isinstance(label, str):
        return label
    if isinstance(label, Integral) or (isinstance(label, float) and label.is_integer()):
        return int(label)
    if label is None or (isinstance(label, float) and as_finite(label) is not None):
        return label
    if isinstance(label, tuple):
        return [encode_label(item) for item in label]
    if isinstance(label, frozenset):
        return {"set": sorted(map(encode_label, label), key=json.dumps)}
    return {"repr": repr(label)}


def answer_from_json(document: Any, G: nx.Graph) -> Answer:
    """Read a saved answer, or a bare list of nodes. Labels are only looked up in G."""
    fields = {"nodes": document} if isinstance(document, list) else document
    if not isinstance(fields, dict):
        raise InputError("expected a JSON object with a list of nodes")
    version = check_integer("the version", fields.get("version", VERSION), 1)
    if version > VERSION:
        raise InputError(f"format version {version} is newer than this kmcds; upgrade it")
    if fields.get("feasible") is False:
        raise InputError("this records that no backbone exists, so it has no nodes to verify")
    is_effort = fields.get("best_effort") is True
    if (chosen := "chosen" if is_effort else "nodes") not in fields:
        raise InputError(f'there is no list "{chosen}"')
    nested = node_reader(G)
    k, m = (check_integer(key, fields[key], 1) if key in fields else None for key in "km")
    certificate = None
    if (proof := fields.get("certificate")) is not None:
        if not isinstance(proof, dict) or k is None or m is None:
            raise InputError("a certificate must be an object, in an answer that gives k and m")
        pairs = proof.get("dominators")
        if not isinstance(pairs, list) or not all(
            isinstance(pair, list) and len(pair) == 2 for pair in pairs
        ):
            raise InputError("dominators should be a list of pairs: a node and its dominators")
        certificate = Certificate(
            k,
            m,
            nested(proof.get("order"), 1, "order"),
            {nested(v, 0, "dominators"): nested(by, 1, "dominators") for v, by in pairs},
            nested(proof.get("paths"), 3, "paths"),
            nested(proof.get("fans"), 3, "fans"),
        )
    return Answer(
        frozenset(nested(fields[chosen], 1, chosen)),
        k,
        m,
        _number(fields, "weight"),
        _number(fields, "lower_bound"),
        fields.get("optimal") is True,
        certificate,
        **{key: frozenset(nested(fields.get(key, []), 1, key)) for key in ROLES_SAVED},
        best_effort=is_effort,
    )


def _preamble(G: nx.Graph, k: int, m: int, **kind: bool) -> dict[str, Any]:
    network = {
        "nodes": len(G),
        "edges": G.number_of_edges(),
        "radius": as_finite(G.graph.get("radius")),
        "weights": G.graph.get("weight_source"),
    }
    if unplaced := G.graph.get("unplaced"):
        network["unplaced"] = [encode_label(name) for name in unplaced]
    return {"version": VERSION, **kind, "network": network, "k": k, "m": m}


def _dump(fields: dict[str, Any]) -> str:
    """A line a key: short enough to read, and in ASCII so that no re-saving can harm it."""
    lines = (
        f'  "{key}": {json.dumps(value, allow_nan=False)}' for key, value in fields.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def node_reader(G: nx.Graph) -> Callable[[Any, int, str], Any]:
    """A function from lists of coded labels, nested `depth` deep, to tuples of G's nodes."""
    find = Finder(G)
    coded: dict[str, list[Hashable]] = {}
    for node in G:
        if not isinstance(node, str | int):
            coded.setdefault(json.dumps(encode_label(node)), []).append(node)

    def nested(value: Any, depth: int, place: str) -> Any:
        if depth:
            if not isinstance(value, list):
                raise InputError(f"{place}: expected a list, got {quoted(value)}")
            return tuple(nested(item, depth - 1, place) for item in value)
        if isinstance(value, str | int | float) and not isinstance(value, bool):
            return find(value, place)
        found = coded.get(json.dumps(value), [])
        if len(found) != 1:
            fault = "could be several nodes" if found else "is not in the graph"
            raise InputError(f"{place}: node {quoted(value)} {fault}")
        return found[0]

    return nested


def _number(fields: dict[str, Any], key: str) -> float | None:
    if key in fields and as_finite(fields[key]) is None:
        raise InputError(f"{key} is {quoted(fields[key])}, not a finite number")
    return as_finite(fields.get(key))
