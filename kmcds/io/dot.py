"""Graphviz's DOT language.

pydot reads a few hundred edges a second, takes exponential time on nested subgraphs, and
refuses some valid files, so the grammar is followed here.
"""

import re
from collections.abc import Iterator

from kmcds.errors import InputError
from kmcds.io.declared import Attributes, Link, Node, declared_draft
from kmcds.io.draft import MAX_DEPTH, Draft, Source
from kmcds.io.text import line_at
from kmcds.io.values import as_label, quoted

MAX_EXPANSION = 1_000_000  # {a b c} -- {d e f} makes many edges of few bytes

_TOKEN = re.compile(
    r"""(?:\s|//.*|\#.*|/\*(?s:.*?)\*/)*+
    (?: (?P<word>-?[\d.]++[eE]-\d+ | -?[\w.\x80-\U0010ffff]++(?!-[\w.]))
      | "(?P<string>(?:[^"\\]|\\(?s:.))*+)"
      | <(?P<html>(?:[^<>]|<[^<>]*+>)*+)>
      | (?P<mark>--|->|\S|\Z) )""",
    re.X,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


def read_dot(source: Source) -> Draft:
    """One graph. Nodes go by their names; ports and the layout of subgraphs play no part."""
    parser = _Parser(source.text)
    nodes: list[Node] = [(as_label(name), data) for name, data in parser.nodes.items()]
    for _, data in nodes:
        if "pos" in data:
            data["pos"] = data["pos"].rstrip("!").split(",")
    return declared_draft(source, nodes, parser.links)


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Each token's kind, text and offset. A keyword or a mark is a kind of its own."""
    for token in _TOKEN.finditer(text):
        group = token.lastgroup or ""
        value, kind = token[group], "a name"
        if group == "mark" or (group == "word" and value.lower() in _KEYWORDS):
            kind = value.lower() or "the end"
        elif group == "string":
            value = value.replace("\\\n", "").replace('\\"', '"')
        yield kind, value, token.start(group)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, _tokens(text)
        self.kind, self.value, self.offset = next(self.tokens)
        self.nodes: dict[str, Attributes] = {}
        self.links: list[Link] = []
        self.subgraphs: dict[str, dict[str, None]] = {}
        self.expansion = 0
        self.skip("strict")
        self.arrow = "->" if self.kind == "digraph" else "--"
        self.take("digraph" if self.arrow == "->" else "graph")
        self.skip("a name")
        self.block({"graph": {}, "node": {}, "edge": {}}, 0)
        if self.kind in ("strict", "graph", "digraph"):
            raise self.fault("a second graph starts here; keep one graph in the file")
        self.take("the end")

    def fault(self, what: str) -> InputError:
        return InputError(f"line {line_at(self.text, self.offset)} of this DOT file: {what}")

    def expand(self, size: int) -> None:
        self.expansion += max(size, 0)
        if self.expansion > MAX_EXPANSION:
            raise self.fault(f"its groups of nodes expand past the limit of {MAX_EXPANSION:,}")

    def take(self, kind: str) -> str:
        value = self.value
        if not self.skip(kind):
            raise self.fault(f"expected {kind}, found {quoted(value) if value else 'nothing'}")
        return value

    def skip(self, kind: str) -> bool:
        if found := self.kind == kind:
            self.kind, self.value, self.offset = next(self.tokens, ("", "", 0))
        return found

    def name(self) -> str:
        parts = [self.take("a name")]
        while self.skip("+"):
            parts.append(self.take("a name"))
        return "".join(parts)

    def attributes(self) -> Attributes:
        found = {}
        while self.skip("["):
            while not self.skip("]"):
                key = self.name()
                found[key] = self.name() if self.skip("=") else "true"
                self.skip("," if self.kind == "," else ";")
        return found

    def block(self, defaults: dict[str, Attributes], depth: int) -> dict[str, None]:
        """Read statements in braces, and return the nodes that they mention."""
        if depth > MAX_DEPTH:
            raise self.fault(f"subgraphs are nested more than {MAX_DEPTH} deep")
        defaults, members = dict(defaults), dict[str, None]()
        self.take("{")
        while not self.skip("}"):
            if self.kind in defaults:
                kind = self.kind
                self.take(kind)
                defaults[kind] = defaults[kind] | self.attributes()
            elif not self.skip(";"):
                members |= self.statement(defaults, depth)
        return members

    def statement(self, defaults: dict[str, Attributes], depth: int) -> dict[str, None]:
        """Some nodes, or a chain of edges between groups of nodes."""
        is_subgraph = self.kind != "a name"
        chain = [self.group(defaults, depth)]
        while self.skip(self.arrow):
            chain.append(self.group(defaults, depth))
        own = self.attributes()
        if len(chain) == 1 and not is_subgraph:
            for name in chain[0]:
                self.nodes[name].update(own)
        one_way = own.get("dir", defaults["edge"].get("dir")) not in ("both", "none")
        for tails, heads in zip(chain, chain[1:]):
            self.expand(len(tails) * len(heads) - len(tails) - len(heads))
            directed = one_way and self.arrow == "->"
            self.links += [(as_label(u), as_label(v), directed) for u in tails for v in heads]
        return {name: None for group in chain for name in group}

    def group(self, defaults: dict[str, Attributes], depth: int) -> dict[str, None]:
        """A subgraph, or nodes with commas between them."""
        members: dict[str, None] = {}
        if self.skip("subgraph") or self.kind == "{":
            if self.kind == "a name":
                members = self.subgraphs.setdefault(self.name(), members)
                self.expand(len(members))
            members |= self.block(defaults, depth + 1)
            return members
        while not members or self.skip(","):
            name = self.name()
            if self.skip("="):  # an attribute of the graph, and not a node after all
                self.name()
                break
            while self.skip(":"):
                self.name()
            if name not in self.nodes:
                self.nodes[name] = dict(defaults["node"])
            members[name] = None
        return members
