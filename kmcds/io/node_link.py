"""Graphs in JSON: node-link data in its many dialects, and lists of neighbours."""

import re
from collections.abc import Hashable
from typing import Any

from kmcds.errors import InputError
from kmcds.io.columns import find_columns
from kmcds.io.declared import Attributes, Link, Node, declared_draft, to_label
from kmcds.io.documents import parse_json
from kmcds.io.draft import Draft, Source
from kmcds.io.places import geojson_points
from kmcds.io.points import Points
from kmcds.io.values import as_label, quoted, spelling
from kmcds.words import counted

_ID_KEY = re.compile(r".*(id|name|key|label)|node|vertex")


def read_json(source: Source, by_position: bool = False) -> Draft | Points:
    """Any JSON that holds a network. `by_position` says that ends count the nodes from 0."""
    whole = parse_json(source.text)
    top = _lower_keys(whole)
    if "nodes" not in top and top.keys() & {
        "features",
        "geometry",
        "geometries",
        "coordinates",
    }:
        return geojson_points(source, whole)
    elements = None if "nodes" in top else top.get("elements", whole)
    if isinstance(elements, dict) and "elements" in top:
        elements = [x for part in elements.values() if isinstance(part, list) for x in part]
    if isinstance(elements, list) and all(
        _lower_keys(_lower_keys(x).get("data")) for x in elements
    ):
        return _read_cytoscape(source, [_lower_keys(element) for element in elements], top)
    # The JSON Graph Format, and others, wrap the same thing.
    for document in top, *map(_lower_keys, [top.get("graph"), *top.values()]):
        lists = [document[key] for key in ("links", "edges") if key in document]
        lists = lists or [document.get("adjacency")]
        has_nodes = isinstance(document.get("nodes"), list | dict)
        if has_nodes and all(isinstance(items, list) for items in lists):
            return _read_node_link(source, document, by_position)
    return _read_neighbours(source, whole)


def _read_node_link(source: Source, document: Attributes, by_position: bool) -> Draft:
    items = document["nodes"]
    if isinstance(items, dict):
        items = [_lower_keys(data) | {"id": name} for name, data in items.items()]
    records = [item if isinstance(item, dict) else {"id": item} for item in items]
    fields = [_lower_keys(record) for record in records]
    links = _links(source, document, fields)
    ends = {end for link in links for end in link[:2]}
    key, by_position = _match(source, document, fields, ends, by_position)
    nodes: list[Node] = []
    for i, record in enumerate(records):
        label = fields[i].get(key, i if key == "name" else None)
        data = {name: value for name, value in record.items() if name.lower() != key}
        if key == "key" and isinstance(data.get("attributes"), dict):  # graphology
            data = data["attributes"]
        nodes.append((to_label(label, f"the {key} of node {i + 1} in the list"), data))
    if by_position:
        at: dict[Hashable, Hashable] = {i: label for i, (label, _) in enumerate(nodes)}
        links = [(at.get(u, u), at.get(v, v), directed) for u, v, directed in links]
    elif key == "node_id" or document.get("type") == "NetworkGraph":
        nodes += _unlisted(source, nodes, links)
    return declared_draft(source, nodes, links)


def _links(source: Source, document: Attributes, nodes: list[Attributes]) -> list[Link]:
    directed = document.get("directed") in (True, "true", "True", "TRUE")
    directed |= _lower_keys(document.get("options")).get("type") in ("directed", "mixed")
    items = [item for key in ("links", "edges") for item in document.get(key, ())]
    if not document.keys() & {"links", "edges"}:  # networkx's adjacency data: arcs both ways
        rows, directed = document["adjacency"], True
        if len(rows) != len(nodes) or not all(isinstance(row, list) for row in rows):
            raise InputError('"adjacency" should hold a list of neighbours for each node')
        if any(not isinstance(v, dict) for row in rows for v in row):
            raise InputError('"adjacency" should give each neighbour as {"id": ...}')
        items = [[u, v] for u, row in zip(nodes, rows) for v in row]
    links: list[Link] = []
    for i, item in enumerate(items, 1):
        fields = _lower_keys(item)
        ends = [
            fields.get("source", fields.get("from")),
            fields.get("target", fields.get("to")),
        ]
        if isinstance(item, list) and len(item) in (2, 3):
            ends = item[:2]
        elif None in ends or "source" in source.columns:
            values, columns = list(fields.values()), find_columns(list(fields), source.columns)
            ends = [values[columns[r]] if r in columns else None for r in ("source", "target")]
            if None in ends and None not in values:
                raise InputError(
                    f"an end of edge {i} is missing in {quoted(item)}; if the ends go by other "
                    "keys, name them with --columns source=KEY,target=KEY"
                )
        # d3 replaces each end by its node.
        ends = [
            end.get("id", end.get("name")) if isinstance(end, dict) else end for end in ends
        ]
        u, v = (to_label(end, f"an end of edge {i}") for end in ends)
        links.append((u, v, directed and fields.get("undirected") is not True))
    return links


def _match(
    source: Source,
    document: Attributes,
    nodes: list[Attributes],
    ends: set[Hashable],
    by_position: bool,
) -> tuple[str, bool]:
    """The key that names the nodes, and whether the ends are positions in their list."""
    usual = "id" if any("id" in node for node in nodes) else "name"
    spelt = set(map(spelling, ends))
    numbers = {end for end in ends if type(end) is int}
    could_be_positions = bool(numbers) and numbers <= set(range(len(nodes)))

    def names(key: str) -> list[str]:
        values = [node.get(key, i if key == "name" else None) for i, node in enumerate(nodes)]
        return [spelling(to_label(x, "a name") if isinstance(x, list) else x) for x in values]

    def values(key: str) -> set[Hashable]:
        return {node[key] for node in nodes if isinstance(node.get(key), str | int)}

    def found(key: str) -> int:
        return len(spelt.intersection(names(key))) if nodes and key in nodes[0] else 0

    key = usual
    if not by_position and found(usual) < len(spelt):
        others = [k for node in nodes[:1] for k in node if len(values(k)) == len(nodes)]
        if could_be_positions and "multigraph" not in document:  # "x" may fit by chance
            others = [k for k in others if _ID_KEY.fullmatch(k)]
        others = [k for k in others if not could_be_positions or ends <= values(k)]
        key = max([usual, *sorted(others, key=lambda k: not _ID_KEY.fullmatch(k))], key=found)
    if by_position or not could_be_positions:
        if not _ID_KEY.fullmatch(key):
            source.notes.append(f"the edges name their ends by each node's {quoted(key)}")
        return key, by_position
    own = names(key)
    if all(own[i] == str(i) for i in numbers):  # the two readings agree
        is_index = own == [str(i) for i in range(len(nodes))]
        return (usual, True) if is_index or usual in nodes[0] else (key, False)
    if found(key) < len(spelt):
        if key == "id" and found(key):
            source.notes.append(
                "not every end of an edge is an id, so the ends are read as positions in the "
                "list of nodes, from 0; --format d3 confirms it"
            )
        return key, True
    if key == "name" and all(isinstance(node.get(key), str) for node in nodes):
        source.notes.append(
            "the ends of the edges are numbers and the names are text, so the ends are read as "
            "positions in the list of nodes; if they are names, put them in quotation marks"
        )
        return key, True
    if not {"multigraph", "edges"} <= document.keys():  # else networkx 2 or later wrote it
        source.notes.append(
            f"the ends of the edges are matched with each node's {quoted(key)}; "
            "if they are positions in the list of nodes, add --format d3"
        )
    return key, False


def _unlisted(source: Source, nodes: list[Node], links: list[Link]) -> list[Node]:
    """A snapshot of a live mesh may hold a link to a node that has not reported itself."""
    listed = {spelling(label) for label, _ in nodes}
    ends = {spelling(end): end for link in links for end in link[:2]}
    missing = [end for text, end in ends.items() if text not in listed]
    if not 0 < len(missing) < len(ends) / 2:
        return []
    source.notes.append(
        f"added {counted(len(missing), 'node')} that only the links name: {quoted(missing)}"
    )
    return [(end, {}) for end in missing]


def _read_cytoscape(source: Source, elements: list[Attributes], top: Attributes) -> Draft:
    """Nodes and edges alike are elements with "data". A box around other nodes is no node."""
    nodes: list[Node] = []
    links: list[Link] = []
    for i, element in enumerate(elements, 1):
        data, what = element["data"], f"of element {i}"
        if "source" in data and "target" in data:
            u, v = (to_label(data[end], f"the {end} {what}") for end in ("source", "target"))
            links.append((u, v, top.get("directed") is True))
        else:  # networkx writes the node itself, to which its edges refer, as the value
            label = data.pop("value" if "multigraph" in top and "value" in data else "id", None)
            data = _lower_keys(element.get("position")) | data
            nodes.append((to_label(label, f"the id {what}"), data))
    parents = {str(data["parent"]) for _, data in nodes if "parent" in data}
    parents -= {str(end) for link in links for end in link[:2]}
    if boxes := [v for v, _ in nodes if str(v) in parents and "multigraph" not in top]:
        source.notes.append(f"left out the groups {quoted(boxes)}, and kept their members")
        nodes = [(v, data) for v, data in nodes if str(v) not in parents]
    # The desktop program's ids are serial numbers of its own.
    labels = [str(data.get("name", "")) for _, data in nodes if "SUID" in data]
    return declared_draft(source, nodes, links, labels)


def _read_neighbours(source: Source, document: Any) -> Draft:
    """An object that gives each node's neighbours, all of which must be nodes in their turn."""
    rows = document if isinstance(document, dict) else {}
    if rows and all(
        isinstance(row, list | dict)
        and all(type(v) in (str, int) and str(v) in rows for v in row)
        for row in rows.values()
    ):
        arcs: list[Link] = [
            (as_label(u), as_label(str(v)), True) for u, row in rows.items() for v in row
        ]
        return declared_draft(source, [(as_label(u), {}) for u in rows], arcs)
    if rows.get("type") == "Topology":
        raise InputError("this is TopoJSON; convert it to GeoJSON")
    if "children" in rows:
        raise InputError(
            "this JSON is a nested tree; load it with networkx.tree_graph, and save it with "
            "networkx.write_graphml"
        )
    raise InputError(
        'expected a JSON object with a list "nodes" and a list "edges" or "links", or GeoJSON; '
        "save other JSON as a table, with the columns source and target, or lat and lon"
    )


def _lower_keys(value: Any) -> Attributes:
    return {key.lower(): item for key, item in value.items()} if isinstance(value, dict) else {}
