"""GML, GraphML and GEXF, and the one parser each for XML and for JSON."""

import json
import re
from collections.abc import Hashable
from dataclasses import replace
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import networkx as nx

from kmcds.errors import InputError
from kmcds.io.declared import Attributes, Link, declared_draft
from kmcds.io.draft import MAX_DEPTH, Draft, Source
from kmcds.io.text import line_at
from kmcds.io.values import as_label, quoted

_XML_TYPES = {"int": int, "integer": int, "long": int, "float": float, "double": float}
# A string, a comment, or a key with the bracket or the bare value that follows it.
_GML_PART = re.compile(r'"[^"]*"|#.*|\b([A-Za-z]\w*+)(\s*+)(\[|[^\s\[\]"#]+)')
_GML_REAL = re.compile(r"[-+]?(\d++\.?\d*+|\.\d+)(e[-+]?\d+)?|[-+]?(inf|infinity|nan)", re.I)


def read_gml(source: Source) -> Draft:
    """GML. Nodes go by their labels if each has its own, and otherwise by their ids."""
    try:
        G = nx.parse_gml(_GML_PART.sub(_mend_gml, source.text).split("\n"), label="id")
    except RecursionError:
        raise
    except Exception as error:  # on a damaged file the parser raises errors of many types
        raise InputError(f"this is not valid GML: {str(error)[:200]}") from None
    if boxes := [v for v, is_box in G.nodes(data="isGroup") if is_box and not G.degree(v)]:
        source.notes.append(f"left out yEd's groups {quoted(boxes)}, and kept their members")
        G.remove_nodes_from(boxes)
    names = [data.get("label") for data in G.nodes.values()]
    # networkx takes the labels "()" and "[]" for empty lists.
    names = [as_label(str(x)) for x in names if isinstance(x, str | int) or x in ((), [])]
    name_of = dict(zip(G, names if len(set(names)) == len(G) else G))
    nodes = [(name_of[node], data) for node, data in G.nodes.items()]
    links = [(name_of[u], name_of[v], G.is_directed()) for u, v in G.edges()]
    return declared_draft(source, nodes, links)


def _mend_gml(part: re.Match[str]) -> str:
    """Respell what networkx would refuse or misread: it takes 1e-05 for 1, and a key e."""
    key, gap, value = part.groups()
    if key is None:  # a string must keep to one line
        return re.sub(r"(?<![ \t])[ \t]*+\n\s*", " ", part[0]) + "\n" * part[0].count("\n")
    if value == "[":
        key = key.lower() if key.lower() in ("graph", "node", "edge") else key
        # networkx refuses a repeated edge unless the file declares a multigraph.
        return f"{key}{gap}[{' multigraph 1 ' if key == 'graph' else ''}"
    if re.fullmatch(r"[-+]?[0-9]+", value):
        return part[0]
    is_name = key in ("id", "label", "source", "target") and "." not in value
    if is_name or not _GML_REAL.fullmatch(value):
        return f'{key}{gap}"{value}"'
    return f"{key}{gap} " + f"{float(value):.17e}".upper()


def read_graphml(source: Source) -> Draft:
    """GraphML. Read here because networkx invents a node for a mistyped end of an edge."""
    root = parse_xml(source.text)
    graph = _only_graph(root, "GraphML")
    keys = {
        key.get("id"): (key.get("attr.name", key.get("id", "")), key.get("attr.type", ""))
        for key in root.iter("key")
    }
    defaults = dict(
        _xml_value(*keys[key.get("id")], default)
        for key in root.iter("key")
        if key.get("for", "all") in ("node", "all")
        and (default := key.findtext("default")) is not None
    )

    def attributes(element: Element) -> Attributes:
        data = [(d.get("key"), d.text or "") for d in element.findall("data") if len(d) == 0]
        return dict(_xml_value(*keys.get(k, (str(k), "")), text) for k, text in data)

    def is_directed(edge: Element) -> bool:
        arrows = edge.find("data//Arrows")  # yEd calls every graph directed, whatever it draws
        if arrows is not None and arrows.get("source") == arrows.get("target"):
            return False
        usual = "true" if graph.get("edgedefault") == "directed" else "false"
        return edge.get("directed", usual) in ("true", "1")

    drawn = [(v, _drawn_by_yed(v)) for v in graph.iter("node")]
    nodes = [(_xml_label(v, "id"), drawing | defaults | attributes(v)) for v, drawing in drawn]
    links = [_xml_link(edge, is_directed(edge)) for edge in graph.iter("edge")]
    labels = [drawing.get("label") for _, drawing in drawn]
    return replace(declared_draft(source, nodes, links, labels), attributes=attributes(graph))


def _drawn_by_yed(node: Element) -> Attributes:
    drawing: Attributes = {}
    texts = [x.text or "" for x in node.iter() if x.tag in ("NodeLabel", "Label.Text")]
    texts += [label.get("Text", "") for label in node.iter("Label")]
    if label := next(filter(str.strip, texts), ""):
        drawing["label"] = " ".join(label.split())
    if (box := node.find("data//Geometry")) is not None:
        drawing["graphics"] = {axis: box.get(axis) for axis in "xy"}
    return drawing


def read_gexf(source: Source) -> Draft:
    """GEXF of any version. networkx knows only some, and invents nodes as in GraphML."""
    graph = _only_graph(parse_xml(source.text), "GEXF")
    keys, defaults = {}, []
    for key in graph.iterfind("attributes[@class='node']/attribute"):
        keys[key.get("id")] = key.get("title", key.get("id", "")), key.get("type", "")
        if (default := key.findtext("default")) is not None:
            defaults.append(_xml_value(*keys[key.get("id")], default))

    def attributes(node: Element) -> Attributes:
        data = dict(defaults) | {k: v for k, v in node.items() if k == "label"}
        for item in node.iterfind("attvalues/attvalue"):
            key = item.get("for", item.get("id", ""))
            data.update([_xml_value(*keys.get(key, (key, "")), item.get("value", ""))])
        if (position := node.find("position")) is not None:
            data["pos"] = position.get("x"), position.get("y")
        return data

    if graph.get("mode") == "dynamic":
        source.notes.append("the graph changes over time; its nodes and edges are all read")
    usual = graph.get("defaultedgetype")
    nodes = [(_xml_label(v, "id"), attributes(v)) for v in graph.iter("node")]
    links = [_xml_link(e, e.get("type", usual) == "directed") for e in graph.iter("edge")]
    return declared_draft(source, nodes, links, [v.get("label") for v in graph.iter("node")])


def _only_graph(root: Element, kind: str) -> Element:
    graphs = list(root.iter("graph"))
    if root.tag != kind.lower() or not graphs:
        raise InputError(
            f"this XML is not {kind} with a graph in it; it is {quoted(root.tag)}. "
            "Save the network as GraphML, or as a table with the columns source and target"
        )
    if len(graphs) > 1 or graphs[0].findall("hyperedge") or root.findall(".//node/nodes"):
        raise InputError(
            "the file holds several graphs, groups or hyperedges; "
            "save one plain graph, after ungrouping its nodes"
        )
    return graphs[0]


def _xml_label(element: Element, key: str) -> Hashable:
    if key not in element.attrib:
        raise InputError(f"a <{element.tag}> has no {key}: {quoted(element.attrib)}")
    return as_label(element.attrib[key])


def _xml_link(edge: Element, directed: bool) -> Link:
    return _xml_label(edge, "source"), _xml_label(edge, "target"), directed


def _xml_value(name: str, kind: str, text: str) -> tuple[str, Any]:
    if kind == "boolean":
        return name, text.strip().lower() in ("true", "1")
    try:
        return name, _XML_TYPES.get(kind, str)(text)
    except ValueError:  # an error only if the value turns out to be a weight
        return name, text


def parse_xml(text: str) -> Element:
    """The root of an XML document, with the namespaces taken off all tags."""
    if entity := re.search(r"<!ENTITY", text):
        raise InputError(
            f"line {line_at(text, entity.start())} declares an XML entity; "
            "entities can expand without limit, so they are refused"
        )
    try:
        root = ElementTree.fromstring(text.lstrip())
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"this is not valid XML: {error}") from None
    level = [root]
    for _ in range(MAX_DEPTH):
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
        level = [child for element in level for child in element]
    if level:
        raise InputError(f"this XML is nested more than {MAX_DEPTH} deep")
    return root


def parse_json(text: str) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for key, value in pairs:
            if key in fields:
                raise ValueError(f"an object has the key {quoted(key)} twice")
            fields[key] = value
        return fields

    try:
        return json.loads(text, object_pairs_hook=without_repeats, strict=False)
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid JSON: {error}") from None
