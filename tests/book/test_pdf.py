"""The printed book."""

import io
import re

import pytest
from bs4 import BeautifulSoup
from kmcds_book.pdf import printed
from kmcds_book.printing import key_frames, whole_book
from pypdf import PdfReader


@pytest.fixture(scope="module")
def paper(html):
    return whole_book(html)


def test_key_frames_are_all_of_a_few_and_span_many():
    assert [key_frames(count) for count in (1, 4)] == [[0], [0, 1, 2, 3]]
    assert key_frames(21) == [0, 4, 8, 12, 16, 20]


@pytest.mark.book
def test_paper_has_no_sliders_no_dead_links_and_solutions_only_at_the_back(paper):
    book = BeautifulSoup(paper, "html.parser")
    assert not book.select(".km-steps .km-bar, .km-off") and len(book.select(".km-frame")) > 100
    anchors = {f"#{tag['id']}" for tag in book.select("[id]")}
    assert {link["href"] for link in book.select("a[href^='#']")} - anchors == set()
    assert len(book.select(".solution")) == len(book.select("#solutions > .solution")) > 90


@pytest.mark.book
def test_the_contents_give_the_page_on_which_each_chapter_starts(browser, paper, all_names):
    pdf = PdfReader(io.BytesIO(printed(browser, paper)))
    pages = pdf.pages
    entries = re.findall(r"^(.+?) +(\d+)$", pages[1].extract_text(), re.M)
    assert len(entries) == len(all_names) + 1
    for title, number in entries:
        text = pages[int(number) - 1].extract_text()
        text = re.sub(r"\A(\[\d+\]\n)+", "", text)  # the bibliography's labels are drawn first
        assert "".join(text.split()).startswith("".join(title.split()))
        assert text.rstrip().endswith(number)

    # The contents are drawn anew, under the links and the tags of the first printing.
    places = [
        pdf.named_destinations[link.get_object()["/Dest"]] for link in pages[1]["/Annots"]
    ]
    linked = [pdf.get_destination_page_number(place) + 1 for place in places]
    assert linked == [int(number) for _, number in entries]
    tree = pdf.root_object["/StructTreeRoot"]["/ParentTree"]["/Nums"]
    tags = dict(zip(tree[::2], tree[1::2]))[pages[1]["/StructParents"]].get_object()
    marks = re.findall(rb"/MCID (\d+)", pages[1].get_contents().get_data())
    assert list(map(int, marks)) == list(range(len(tags)))
