"""The green badges follow the checker's record, and go when anything changes."""

import re
import shutil
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from kmcds_book.formal import Formal, formal_in
from kmcds_book.index import Index

from kmcds.testing.claims import CLAIMS

BOOK = Path(__file__).parents[2] / "book"
FORMAL = formal_in(BOOK)
INFLATING = {
    "lemma-3",
    "lemma-4",
    "prop-no-inflation",
    "theorem-2-general",
    "theorem-1-general",
}
IN_THE_PAPER = [claim.label for claim in CLAIMS if not claim.name.startswith("Algorithm")]


def test_the_record_is_up_to_date():
    assert not FORMAL.stale, "\n".join(FORMAL.stale)


@pytest.mark.parametrize("label", IN_THE_PAPER)
def test_each_statement_of_the_paper_is_checked_under_its_own_name(label):
    names = FORMAL.checked[label].theorems
    assert names and all(name.startswith(label.replace("-", "_")) for name in names)


def test_every_theorem_is_shown_in_the_book_and_hides_nothing_in_a_section():
    shown = {name for entry in FORMAL.checked.values() for name in entry.theorems}
    assert shown == set(FORMAL.theorems) == set(FORMAL.record.theorems)
    text = FORMAL.text_of("Statements.v")
    commands = set(re.findall(r"^[A-Z]\w*", text, flags=re.M))
    assert commands == {"From", "Theorem", "Proof"}
    assert re.findall(r"From Kmcds Require Import (.*)\.", text) == ["Definitions"]


def test_a_badge_owns_up_to_running_times_and_orders_of_growth():
    for label, entry in FORMAL.checked.items():
        words = " ".join(FORMAL.boxes[label][1].split())
        assert ("polynomial" in words) == ("time" in entry.unchecked), label
        assert ("O(" in words or r"O\bigl(" in words) == ("O(·)" in entry.unchecked), label


def after_editing(tmp_path, file, old, new):
    ignored = shutil.ignore_patterns("_*", "experiments", "examples", "images")
    book = shutil.copytree(BOOK, tmp_path / "book", ignore=ignored)
    text = (book / file).read_text("utf-8")
    assert old in text
    (book / file).write_text(text.replace(old, new, 1), "utf-8")
    return Formal(Index(book), book / "proofs")


def test_an_edited_proof_takes_every_badge_away(tmp_path):
    formal = after_editing(tmp_path, "proofs/foundations/Menger.v", "Qed.", "Admitted.")
    assert not formal.checked
    assert "foundations/Menger.v: run `make proofs`" in formal.stale[0]


def test_so_does_a_reworded_definition(tmp_path):
    formal = after_editing(
        tmp_path, "foundations/01-backbones.md", "more than $k$ nodes and", ""
    )
    assert not formal.checked and formal.stale[0].startswith("definitions has changed")


@pytest.mark.parametrize(
    ("file", "old", "new", "lost"),
    [
        ("general/07-independence-free.md", r"If $|A\cap T|\ge k$", "If $|A|>0$", {"lemma-2"}),
        (
            "unit_disk/15-inflating-cores.md",
            "pick one of least",
            "pick one of most",
            {"lemma-8", "corollary-1"},
        ),
        ("general/08-inflation.md", "Otherwise retire it", "Otherwise keep it", INFLATING),
        ("proofs/correspondence.toml", '["lemma_9"]', '["lemma_10"]', {"lemma-9"}),
        ("proofs/correspondence.toml", '["lemma_9"]', '["lemma_2"]', {"lemma-9"}),
        ("general/07-independence-free.md", r"If $|A\cap T|", "If\n" r"$|A\cap T|", set()),
    ],
)
def test_a_reworded_statement_loses_its_badge(tmp_path, file, old, new, lost):
    formal = after_editing(tmp_path, file, old, new)
    assert set(FORMAL.checked) - set(formal.checked) == lost
    assert {fault.split()[0] for fault in formal.stale} == lost


def test_a_notebook_has_the_badge_and_the_formal_statement(notebooks):
    cells = nbformat.read(notebooks / "unit_disk" / "14-deficient-bisets.ipynb", 4).cells
    place = [cell.id for cell in cells].index("lemma-7")
    assert "*checked by Coq*" in cells[place].source
    assert FORMAL.theorems["lemma_7"] in cells[place + 1].source


@pytest.mark.book
def test_the_pages_the_map_and_the_claims_show_what_is_checked(html):
    def parsed(page):
        path = html / page.relative_to(BOOK.parent).with_suffix(".html")
        return BeautifulSoup(path.read_text("utf-8"), "html.parser")

    badges = {}
    for page in FORMAL.index.pages:
        for badge in parsed(page).select(".km-checked"):
            box = badge.find_parent("div")
            badges[box["id"]] = badge.text
            fold = box.find_next_sibling()
            assert fold.name == "details" and not fold.has_attr("open")
            for name in FORMAL.checked[box["id"]].theorems:
                assert FORMAL.theorems[name] in fold.pre.text
    assert badges == {label: entry.badge for label, entry in FORMAL.checked.items()}
    chips = parsed(BOOK / "intro.md").select(".km-map [data-checked]")
    assert {chip["data-label"]: chip["data-checked"] for chip in chips} == badges
    claims = parsed(BOOK / "appendix" / "claims.md").select_one(".km-claims")
    assert claims.text.count("Checked by Coq") == len(IN_THE_PAPER) == 18
