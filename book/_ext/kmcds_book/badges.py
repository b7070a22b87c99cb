"""How far a statement is vouched for, and how hard an exercise is, in a few words."""

from collections.abc import Collection
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from kmcds.testing.claims import CLAIMS
from kmcds_book.formal import formal_in

_WORDS = {
    "corrected": "corrected",
    "proved": "proved here",
    "quoted": "quoted, not proved here",
    "tested": "tested, not proved",
    "easy": "★☆☆ easy",
    "medium": "★★☆ medium",
    "hard": "★★★ hard",
}
_RESTRICTIONS = {claim.label: claim.restriction for claim in CLAIMS if claim.restriction}


def badge(label: str, classes: Collection[str]) -> str:
    """The words for a box's classes. Those of a restriction come from the table of claims."""
    words = ", ".join(text for name, text in _WORDS.items() if name in classes)
    if "restricted" not in classes:
        return words
    if label not in _RESTRICTIONS:
        raise ValueError(f"{label} is restricted, but kmcds.testing.claims does not say how")
    return f"{words} {_RESTRICTIONS[label]}"


def add_badges(app: Sphinx, doctree: nodes.document, _page: str) -> None:
    checked = formal_in(Path(app.srcdir, "book")).checked
    for box in doctree.findall(nodes.Admonition):
        label = box.get("label", "")
        if label in checked:  # badges float, so the first stands furthest right
            box[0] += nodes.inline("", checked[label].badge, classes=["km-badge", "km-checked"])
        if words := badge(label, box["classes"]):
            box[0] += nodes.inline("", words, classes=["km-badge"])


def warn_of_stale_checks(app: Sphinx) -> None:
    """A warning fails `make book`."""
    for fault in formal_in(Path(app.srcdir, "book")).stale:
        logging.getLogger(__name__).warning(fault)
