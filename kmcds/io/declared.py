"""Declared nodes, their attributes and the links between them, made into a draft."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from kmcds.core.graph import as_finite
from kmcds.errors import InputError
from kmcds.io.columns import find_column, find_columns
from kmcds.io.draft import Draft, Source
from kmcds.io.values import Finder, as_label, quoted, to_number, to_weight

Attributes = dict[str, Any]
Node = tuple[Hashable, Attributes]
Link = tuple[Hashable, Hashable, bool]  # its ends, and whether it is directed


def declared_draft(
    source: Source, nodes: list[Node], links: list[Link], labels: Sequence[str | None] = ()
) -> Draft:
    """Check that nodes and edges agree, and give weights and positions their usual names.

    Nodes go by their `labels` if each has its own, and then keep their ids as "file_id".
    """
    declared: dict[Hashable, Attributes] = {}
    for label, data in nodes:
        if label in declared:
            raise InputError(f"node {quoted(label)} is declared twice")
        declared[label] = data
        for group in "properties", "location", "graphics":  # NetJSON and GML nest these
            if isinstance(data.get(group), dict):
                data.update(data.pop(group) | data)
    own = [as_label(label) for label in labels if label]
    is_renamed = len(set(own)) == len(nodes) and own != list(declared)
    if is_renamed:
        for label, data in nodes:
            data["file_id"] = label
    name_of = _names(source, declared, own if is_renamed else list(declared))
    find, position = Finder(declared), {label: i for i, label in enumerate(declared)}
    edges: list[tuple[int, int]] = []
    arcs: list[tuple[int, int]] = []
    for i, (u, v, directed) in enumerate(links, 1):
        edge = position[find(u, f"edge {i}")], position[find(v, f"edge {i}")]
        (arcs if directed else edges).append(edge)
    draft = Draft({name_of[label]: data for label, data in declared.items()}, edges, arcs)
    _set_weights(source, draft)
    _set_positions(source, draft)
    return draft


def to_label(value: Any, what: str, depth: int = 0) -> Hashable:
    if isinstance(value, list) and depth < 20:  # how networkx writes a tuple
        return tuple(to_label(item, what, depth + 1) for item in value)
    if isinstance(value, str | int) or as_finite(value) is not None:
        return value
    fault = "missing" if value is None else f"{quoted(value)}, which cannot name a node"
    raise InputError(f"{what} is {fault}")


def _attribute_names(nodes: dict[Hashable, Attributes]) -> list[str]:
    return list({name: None for data in nodes.values() for name in data})


def _attribute(names: list[str], choice: str | int) -> str:
    position = find_column(names, str(choice))
    if position is None:
        raise InputError(
            f"no node has the attribute {quoted(choice)}; there are {quoted(names)}"
        )
    return names[position]


def _names(
    source: Source, nodes: dict[Hashable, Attributes], usual: Sequence[Hashable]
) -> dict[Hashable, Hashable]:
    """What to call each node: its usual name, or the attribute that the caller chose."""
    if "id" not in source.columns:
        return dict(zip(nodes, usual))
    attribute = _attribute(_attribute_names(nodes), source.columns["id"])
    owners: dict[Hashable, Hashable] = {}
    for label, data in nodes.items():
        name = to_label(data.get(attribute), f"the {attribute} of node {quoted(label)}")
        if owners.setdefault(name, label) != label:
            raise InputError(f"two nodes have the {attribute} {quoted(name)}")
    return {label: name for name, label in owners.items()}


def _set_weights(source: Source, draft: Draft) -> None:
    names = _attribute_names(draft.nodes)
    if source.weight is True:
        position = find_columns(names, {}).get("weight")
        attribute = None if position is None else names[position]
    else:
        attribute = _attribute(names, source.weight) if source.weight else None
    spellings = [name for name in names if attribute and name.lower() == attribute.lower()]
    for label, data in draft.nodes.items():
        values = [data[name] for name in spellings if name in data]
        data.pop("weight", None)
        if values:
            what = f"the {attribute} of node {quoted(label)}"
            text = str(values[0]).strip() if values[0] is not None else ""
            if "," in text and not source.decimal:
                raise InputError(f"{what} is {quoted(text)}; give --decimal comma or point")
            mark = source.decimal if isinstance(values[0], str) else None
            data["weight"] = to_weight(text, what, mark or ".")
            draft.weight_source = f"attribute {quoted(attribute)}"


def _set_positions(source: Source, draft: Draft) -> None:
    """Positions only serve pictures and maps here, so a node may go without."""

    @cache
    def axes(names: tuple[str, ...], *roles: str) -> list[str]:
        columns = find_columns(names, source.columns)
        return [names[columns[role]] for role in roles] if set(roles) <= set(columns) else []

    def numbers(values: Sequence[Any]) -> tuple[float, ...]:
        with suppress(InputError):
            return tuple(to_number(str(value), "a position") for value in values)
        return ()

    for data in draft.nodes.values():
        pos, names = data.pop("pos", None), tuple(data)
        degrees = numbers([data[name] for name in axes(names, "lon", "lat")])
        if not isinstance(pos, list | tuple):
            pos = [data[name] for name in axes(names, "x", "y")] or degrees
        if len(pos := numbers(pos)) in (2, 3):
            data["pos"] = pos
        if degrees and abs(degrees[0]) <= 360 and abs(degrees[1]) <= 90:
            data["longitude"], data["latitude"] = degrees
