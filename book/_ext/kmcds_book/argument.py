"""Which statement needs which, read from the references in the book's proofs.

A proof belongs to the statement above it, unless it begins "We prove" and names another.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import networkx as nx

from kmcds_book.index import Index

BOX = re.compile(
    r"^(?P<fence>:{3,})\{prf:(?P<kind>\w+)\} *(?P<title>.*)\n"
    r"(?P<options>(?::\w+:.*\n)*)(?P<body>(?s:.*?))^(?P=fence)$",
    re.M,
)
_STATEMENTS = ("theorem", "lemma", "corollary", "proposition")
REFERENCE = re.compile(r"\{prf:ref\}`(?:[^`<]*<)?([\w-]+)>?`")
_NAMED_PROOF = re.compile(rf"\s*We prove\s+{REFERENCE.pattern}")


@dataclass
class Statement:
    label: str
    title: str
    page: Path
    classes: list[str]
    proofs: list[str] = field(default_factory=list)


class Argument:
    """The statements in reading order, and a graph with an arc from each to those it needs."""

    def __init__(self, index: Index) -> None:
        self.index = index
        self.statements = {s.label: s for page in index.pages for s in _statements_on(page)}
        self.needs = nx.DiGraph()
        self.needs.add_nodes_from(self.statements)
        for label, statement in self.statements.items():
            cited = REFERENCE.findall("".join(statement.proofs))
            self.needs.add_edges_from(
                (label, other) for other in cited if other in self.statements and other != label
            )
        if not nx.is_directed_acyclic_graph(self.needs):
            circle = " needs ".join(label for label, _ in nx.find_cycle(self.needs))
            raise ValueError(f"the proofs go round in a circle: {circle} needs the first")

    def route(self, goal: str) -> list[Statement]:
        """The goal and all that its proof rests on, in reading order."""
        needed = {goal} | nx.descendants(self.needs, goal)
        return [s for label, s in self.statements.items() if label in needed]


def options_of(box: re.Match[str]) -> dict[str, str]:
    return dict(re.findall(r":(\w+): *(.*)", box["options"]))


def _statements_on(page: Path) -> Iterator[Statement]:
    found: dict[str, Statement] = {}
    for box in BOX.finditer(page.read_text(encoding="utf-8")):
        if box["kind"] in _STATEMENTS:
            given = options_of(box)
            label = given["label"]
            found[label] = Statement(label, box["title"], page, given.get("class", "").split())
        if box["kind"] != "proof":
            continue
        body = box["body"]
        named = _NAMED_PROOF.match(body)
        owner = named[1] if named else next(reversed(found), "")
        if owner not in found:
            raise ValueError(f"{page.name} has a proof of no statement above it: {body[:60]}")
        found[owner].proofs.append(body)
    yield from found.values()
