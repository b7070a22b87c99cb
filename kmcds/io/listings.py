"""Pajek, TGF, SNDlib and MATPOWER list nodes and then edges; graph6 packs them in a line."""

import re
from typing import Any

import networkx as nx
from networkx.readwrite.graph6 import data_to_n

from kmcds.errors import InputError
from kmcds.io.declared import Attributes, Link, Node, declared_draft
from kmcds.io.documents import parse_xml
from kmcds.io.draft import Draft, Source, numbered_nodes
from kmcds.io.numbered import node_position, rows_of
from kmcds.io.values import as_label, is_count, is_number, quoted, to_number
from kmcds.words import counted

_PAJEK_WORD = re.compile(r'"([^"]*)"(?!\S)|"(.{0,200}?)"(?= [-\d]|$)|(\S+)')
_PAJEK_SECTIONS = ("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_GRAPH6 = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)([?-~]+)")


def read_pajek(source: Source) -> Draft:
    """Pajek. networkx merges nodes that share a label, and misreads a second section."""
    sections: list[tuple[int, list[str], list[tuple[int, str]]]] = []
    for at, line in enumerate(map(str.strip, source.text.split("\n")), 1):
        head = line.lower().split() if line.startswith("*") else []
        if head and head[0] in _PAJEK_SECTIONS[bool(sections) :]:
            sections.append((at, head, []))
        elif head and head[0] in ("*network", "*partition", "*vector", "*cluster") and sections:
            source.notes.append(f"read one Pajek network, and nothing from line {at} on")
            break
        elif line and not line.startswith(("%", "#")) and head[:1] != ["*network"]:
            if head or not sections:
                raise InputError(f"line {at} ({quoted(line)}) is out of place in a Pajek file")
            sections[-1][2].append((at, line))
    at, head, rows = sections[0] if sections else (1, [], [])
    if head[:1] != ["*vertices"] or len(head) < 2 or not is_count(head[1]):
        raise InputError(f"line {at} should count the nodes, as in '*Vertices 5'")
    n = int(head[1])
    nodes = numbered_nodes(n, source.text.count("\n") + source.text.count(" "), at)
    for at, line in rows:
        number, *words = ("".join(parts) for parts in _PAJEK_WORD.findall(line))
        if data := nodes[node_position(number, n, at) + 1]:
            raise InputError(f"line {at}: node {number} is declared twice")
        if words:
            data.update(_pajek_vertex(words))
    if len({str(data.get("pos")) for data in nodes.values()}) == 1:  # a filler, such as 0 0
        for data in nodes.values():
            data.pop("pos", None)
    # In a network of two modes, a matrix links the first nodes to the rest.
    first = int(head[2]) if len(head) > 2 and is_count(head[2]) else 0
    links: list[Link] = []
    for start, (kind, *_), rows in sections[1:]:
        if kind == "*matrix":
            links += _pajek_matrix(start, rows, n, first)
            continue
        for at, line in rows:
            ends = line.split() if kind.endswith("list") else [*line.split(), ""][:2]
            u, *others = (node_position(end, n, at) + 1 for end in ends)
            links += [(u, v, kind.startswith("*arcs")) for v in others]
    labels = [data.get("label", str(v)) for v, data in nodes.items()]
    return declared_draft(source, list(nodes.items()), links, labels)


def _pajek_vertex(words: list[str]) -> Attributes:
    """A label, then perhaps coordinates, a shape, and pairs of a key and its value."""
    end = next((i for i in range(1, len(words)) if not is_number(words[i])), len(words))
    pairs = words[end + (len(words) - end) % 2 :]
    return dict(zip(pairs[::2], pairs[1::2])) | {"label": words[0], "pos": words[1:end][:2]}


def _pajek_matrix(start: int, rows: list[tuple[int, str]], n: int, first: int) -> list[Link]:
    cells = [to_number(x, f"line {at}: an entry") for at, line in rows for x in line.split()]
    height, width = first or n, n - first
    if len(cells) != height * width:
        raise InputError(f"line {start}: the matrix should be {height:,} by {width:,}")
    entries = (divmod(i, width) for i, cell in enumerate(cells) if cell)
    return [(u + 1, first + v + 1, not first) for u, v in entries]


def read_tgf(source: Source) -> Draft:
    """The Trivial Graph Format: lines `id label`, a line `#`, and lines `id id label`."""
    above, below = _tgf_parts(source.text)
    for at, words in enumerate(below, 1):
        if len(words) < 2:
            raise InputError(f"edge {at} ({quoted(words[0])}) has only one end")
    nodes: list[Node] = [(as_label(v), {"label": " ".join(rest)}) for v, *rest in above]
    links: list[Link] = [(as_label(u), as_label(v), False) for u, v, *_ in below]
    return declared_draft(source, nodes, links, [data["label"] or str(v) for v, data in nodes])


def _tgf_parts(text: str) -> list[list[list[str]]]:
    parts = [*re.split(r"(?m)^#[ \t]*$", text, maxsplit=1), ""][:2]
    return [[words for _, words in rows_of(part, comments=())] for part in parts]


def is_tgf(source: Source) -> bool:
    """Are the lines above a bare # nodes? In an edge list it is only an empty comment."""
    if source.text.startswith(("#", "%")) or not re.search(r"\n#[ \t]*\n", source.text):
        return False
    above, below = _tgf_parts(source.text)
    ids = [row[0] for row in above]
    ends = {end for row in below for end in [*row, ""][:2]}
    if len(set(ids)) < len(ids) or not ends or not ends <= set(ids):
        return False
    # An id and its label look like an edge, unless they differ in kind or the rows in length.
    named = [row for row in above if row[1:] not in ([], row[:1])]
    is_unlike = set(map(len, named)) != set(map(len, below))
    is_unlike |= any(is_number(row[0]) != is_number(row[1]) for row in named)
    if is_unlike and set(ids).isdisjoint(row[1] for row in named):
        return True
    source.notes.append("this is read as a table; if it is TGF, add --format tgf")
    return False


def read_sndlib(source: Source) -> Draft:
    """The nodes and links of an SNDlib network, native or in XML. Demands play no part."""
    if source.text.lstrip().startswith("<"):
        root = parse_xml(source.text)
        places = [
            (v.get("id", ""), v.findtext(".//x", ""), v.findtext(".//y", ""))
            for v in root.iterfind(".//nodes/node")
        ]
        pairs = [
            (link.findtext("source", "").strip(), link.findtext("target", "").strip())
            for link in root.iterfind(".//links/link")
        ]
        is_flat = bool(root.findall(".//nodes[@coordinatesType='pixel']"))
    else:
        text, is_flat = re.sub("#.*", "", source.text), False
        places = _sndlib_section(
            text, "NODES", r"([^\s(]++)\s*(?:\(\s*(\S+)\s+([^\s)]+)\s*\))?"
        )
        pairs = _sndlib_section(text, "LINKS", r"[^\s(]++\s*\(\s*(\S+)\s+([^\s)]+)\s*\).*")
    axes = ("x", "y") if is_flat else ("lon", "lat")
    nodes: list[Node] = [(as_label(v), dict(zip(axes, place))) for v, *place in places]
    return declared_draft(source, nodes, [(as_label(u), as_label(v), False) for u, v in pairs])


def _sndlib_section(text: str, name: str, entry: str) -> list[Any]:
    start = re.search(rf"(?m)^[ \t]*{name}[ \t]*\(", text)
    entries: list[Any] = []
    for line in filter(None, map(str.strip, text[start.end() :].split("\n") if start else ())):
        if line == ")":
            return entries
        if not (found := re.fullmatch(entry, line)):
            raise InputError(f"{quoted(line)} is not an entry of SNDlib's section {name}")
        entries.append(found.groups(""))
    raise InputError(f"this SNDlib file has no complete section {name}, so it is no network")


def read_matpower(source: Source) -> Draft:
    """The buses of a power grid, linked by the branches that are in service."""
    text = re.sub(r"%.*|\.\.\..*\n?", "", source.text)

    def matrix(name: str, width: int) -> list[list[str]]:
        start = re.search(rf"mpc\.{name}\s*=\s*\[", text)
        body, end, _ = text[start.end() :].partition("]") if start else ("", "", "")
        rows = [row for x in re.split("[;\n]", body) if (row := x.replace(",", " ").split())]
        if not end or any(len(row) < width for row in rows):
            raise InputError(f"this MATPOWER case has no complete matrix mpc.{name}")
        return rows

    branches = matrix("branch", 11)
    live = [row for row in branches if to_number(row[10], "the status of a branch")]
    if idle := len(branches) - len(live):
        source.notes.append(
            f"left out {counted(idle, 'link')} that MATPOWER has out of service"
        )
    nodes: list[Node] = [(as_label(row[0]), {}) for row in matrix("bus", 1)]
    return declared_draft(
        source, nodes, [(as_label(u), as_label(v), False) for u, v, *_ in live]
    )


def read_graph6(source: Source) -> Draft:
    """graph6 and sparse6, which give a graph on each line. Nodes are numbered from 0."""
    first, *rest = source.text.split()
    if (n := _graph6_order(first)) is None:
        raise InputError(f"{quoted(first)} is neither graph6 nor sparse6, or it is cut short")
    nodes = numbered_nodes(n, 3 * len(first), 1, first=0)
    data = first.rpartition("<<")[2].encode()
    G = nx.from_sparse6_bytes(data) if data.startswith(b":") else nx.from_graph6_bytes(data)
    if rest:
        source.notes.append(
            f"this graph6 or sparse6 file holds {len(rest) + 1:,} graphs, and the first is "
            "read; for another, put its line in a file of its own"
        )
    return Draft(nodes, list(G.edges()))


def _graph6_order(line: str) -> int | None:
    """The number of nodes, if the line has the right letters and, in graph6, length."""
    if not (found := _GRAPH6.fullmatch(line)):
        return None
    head = [ord(letter) - 63 for letter in found[2][:8]]
    n, tail = data_to_n(head + [0] * 8)
    length = len(found[2]) - (len(head) + 8 - len(tail))
    return n if (length >= 0 if found[1] else length == (n * (n - 1) // 2 + 5) // 6) else None


def is_graph6(source: Source) -> bool:
    if not re.fullmatch(r"[?-~:<>6\n]++[ \t\n]*", source.text):
        return False
    lines = source.text.split()
    if lines[0].startswith(">>"):
        return lines[0].startswith((">>graph6<<", ">>sparse6<<"))
    if not all(map(_graph6_order, lines)):
        return False
    if all(re.fullmatch(r"[A-Za-z]+(\|[A-Za-z]+)+", line) for line in lines):
        source.notes.append("this is read as a table; if it is graph6, add --format graph6")
        return False
    return True
