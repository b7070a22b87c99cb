"""What a piece of text means as a label or as a number."""

import math
import re
import reprlib
import unicodedata
from collections.abc import Hashable, Iterable
from decimal import Decimal
from itertools import chain

import networkx as nx

from kmcds.choices import is_count as is_count
from kmcds.errors import InputError

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_WHOLE = re.compile(r"-?(0|[1-9][0-9]{0,17})(\.[0-9]+)?([eE]\+[01]?[0-9])?")
_NUMBER = re.compile(r"[-+−]?(\d+([.,]\d*)*|[.,]\d+)([eE][-+]?\d+)?")
_GAP = re.compile(
    r"|-+|\?|nan?|n/a|<na>|\\n|null|none|unknown|#.*[!?]|#n/a|.*point.* empty", re.I
)
# A number whose only use of this mark could be to group thousands.
_GROUPED = {
    ",": re.compile(r"[-+−]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?"),
    ".": re.compile(r"[-+−]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?"),
}

_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 60
quoted = _brief.repr  # a user's value in a message: short, and with control characters escaped


def as_label(text: str) -> int | str:
    """An integer if the text is one's plain spelling. So 7 is a number, and 007 is text."""
    return int(text) if _INTEGER.fullmatch(text) else text


def labels_by_text(cells: Iterable[str]) -> dict[str, Hashable]:
    """The label that each cell of a table stands for, in order of first appearance."""
    labels: dict[str, Hashable] = {
        text: as_label(text) if text.isascii() else _composed(text)
        for text in dict.fromkeys(cells)
    }
    # numpy and pandas may write node 7 as 7.0 or 7.000e+00.
    rest = [text for text, label in labels.items() if isinstance(label, str)]
    if all(_WHOLE.fullmatch(text) and Decimal(text) == int(Decimal(text)) for text in rest):
        labels.update((text, int(Decimal(text))) for text in rest)
    return labels


def _composed(text: str) -> str:
    """One spelling for an accent, and for the space that a web page leaves in a name."""
    return unicodedata.normalize("NFC", text).replace("\xa0", " ")


def spelling(label: Hashable) -> str:
    """What stays of a label when it is written to a table and read back."""
    return " ".join(unicodedata.normalize("NFC", str(label)).split())


class Finder:
    """Finds the node that another file, or another part of the file, refers to."""

    def __init__(self, nodes: Iterable[Hashable], more: Iterable[Hashable] = ()) -> None:
        self._nodes = {node: node for node in chain(nodes, more)}
        self._graph = nodes if isinstance(nodes, nx.Graph) else nx.Graph()
        self._spelt: dict[str, list[Hashable]] = {}

    def __call__(self, name: Hashable, place: str) -> Hashable:
        """The node with this label or, failing that, the only one that is spelt like it.

        A node that goes by its label is also found by the id that its own file gave it.
        """
        if name in self._nodes:
            return self._nodes[name]
        if not self._spelt:
            for node in self._nodes:
                self._spelt.setdefault(spelling(node), []).append(node)
            for node, file_id in self._graph.nodes(data="file_id"):
                if file_id is not None:
                    self._spelt.setdefault(spelling(file_id), [node])
        text = spelling(name)
        found = self._spelt.get(text) or self._spelt.get(str(labels_by_text([text])[text]), [])
        if len(found) != 1:
            fault = f"could be any of {quoted(found)}" if found else "is not in the graph"
            raise InputError(f"{place}: node {quoted(name)} {fault}")
        return found[0]


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def is_gap(text: str) -> bool:
    """Empty, or what R, pandas, a database or a spreadsheet writes for no value."""
    return len(text) < 40 and bool(_GAP.fullmatch(text))


def to_number(text: str, what: str, decimal: str = ".") -> float:
    """A finite number. `what` names the value and its place, for the error."""
    plain = text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-")
    grouping = "," if decimal == "." else "."
    if _GROUPED[grouping].fullmatch(plain):
        plain = re.sub(f"[{grouping} '’]", "", plain)
    if is_number(plain) and grouping not in plain and plain.count(decimal) <= 1:
        number = float(plain.replace(decimal, "."))
        if math.isfinite(number):
            return number
    raise InputError(f"{what} is {quoted(text) if text else 'empty'}, not a finite number")


def to_weight(text: str, what: str, decimal: str = ".") -> float:
    weight = to_number(text, what, decimal)
    if weight < 0:
        raise InputError(f"{what} is {text}; a weight must be zero or more")
    return weight


def without_currency(cells: list[str]) -> list[str]:
    """A column of prices as a spreadsheet saves it. Mixed currencies stay, to be refused."""
    for sign in "$€£¥":
        if all(sign in cell for cell in cells):
            return [cell.strip(sign).strip() for cell in cells]
    return cells


def decimal_mark(cells: Iterable[tuple[int, str]], separator: str) -> str:
    """Whether these numbers, given with their lines, have a decimal point or comma."""
    seen: dict[str, str] = {}
    proven: dict[str, str] = {}
    for line, text in cells:
        for mark in ",.":
            if mark in text and mark not in proven and is_number("".join(text.split())):
                seen.setdefault(mark, f"{text} on line {line}")
                if not _GROUPED[mark].fullmatch(unicodedata.normalize("NFKC", text)):
                    proven[mark] = f"{text} on line {line}"
    if "," not in seen:
        return "."
    if len(proven) == 2:
        raise InputError(f"{proven[',']} has a decimal comma, but {proven['.']} has a point")
    if proven:
        return next(iter(proven))
    if separator == ";" and "." not in seen:
        return ","
    raise InputError(
        f"the comma in {seen[',']} could mark decimals or thousands; "
        "say which with --decimal comma or --decimal point"
    )
