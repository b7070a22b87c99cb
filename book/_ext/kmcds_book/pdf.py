"""Print the built book as one PDF, with contents and page numbers."""

import argparse
import io
import tempfile
from collections.abc import Sequence
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright
from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import NameObject

from kmcds.errors import InputError
from kmcds.io.text import write_file
from kmcds_book.browser import launch
from kmcds_book.printing import whole_book

_FOOTER = '<div style="margin:auto;font:9px sans-serif" class="pageNumber"></div>'
# Paper cannot scroll, so whatever is too wide is made smaller.
_FIT = """async () => {
  await MathJax.startup.promise;
  await document.fonts.ready;
  const boxes = [...document.querySelectorAll("div.math, .km-scroll, :has(> table.table)")];
  const scales = boxes.map((box) => box.clientWidth / box.scrollWidth);
  boxes.forEach((box, i) => scales[i] < 0.995 && (box.style.zoom = 0.98 * scales[i]));
}"""
# The first chapter stays, since its heading leaves an empty tag on the page before it.
_NUMBER_AND_SHORTEN = """(pages) => {
  for (const blank of document.querySelectorAll("[data-page-of]"))
    blank.textContent = pages[blank.dataset.pageOf];
  for (const page of document.querySelectorAll(".km-contents + * ~ .km-page")) page.remove();
}"""


def printed(browser: Browser, book: str) -> bytes:
    """Only printing tells where each chapter starts, so the contents are printed again."""
    tab = browser.new_page()
    tab.set_default_timeout(0)
    errors: list[str] = []
    tab.on("pageerror", lambda error: errors.append(error.message))
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "book.html")
        source.write_text(book, encoding="utf-8")
        tab.goto(source.as_uri())
        tab.evaluate(_FIT)
        if errors:
            raise RuntimeError(f"a figure's script failed: {errors[0]}")

        def one_copy() -> PdfReader:
            copy = tab.pdf(
                prefer_css_page_size=True,
                print_background=True,
                display_header_footer=True,
                header_template="<div></div>",
                footer_template=_FOOTER,
                outline=True,
                tagged=True,
            )
            return PdfReader(io.BytesIO(copy))

        draft = one_copy()
        pages = {
            name.removeprefix("/"): draft.get_destination_page_number(place) + 1
            for name, place in draft.named_destinations.items()
        }
        tab.evaluate(_NUMBER_AND_SHORTEN, pages)
        front = one_copy().pages[: min(pages.values()) - 1]
    tab.close()
    return _with_front(draft, front)


def _with_front(draft: PdfReader, front: Sequence[PageObject]) -> bytes:
    """Replace what is drawn on the first pages. Their links and tags stay, and still fit."""
    book, file = PdfWriter(draft, incremental=True), io.BytesIO()
    for page, numbered in zip(book.pages, front):
        for key in map(NameObject, ["/Contents", "/Resources"]):
            page[key] = numbered.raw_get(key).clone(book)
    book.write(file)
    return file.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(prog="kmcds_book.pdf", description=__doc__)
    parser.add_argument("html", type=Path, help="the folder that `make book` wrote")
    parser.add_argument("pdf", type=Path, help="the file to write")
    given = parser.parse_args()
    if not (given.html / "index.html").is_file():
        parser.error(f"there is no book in {given.html}; run `make book` first")
    try:
        with sync_playwright() as playwright:
            write_file(given.pdf, printed(launch(playwright), whole_book(given.html)))
    except (OSError, InputError, RuntimeError) as error:
        parser.error(str(error))
    print(f"Wrote {given.pdf}")


if __name__ == "__main__":
    main()
