"""The book's pages as notebooks to work in."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from kmcds.io.text import write_file
from kmcds.testing import lab, versions
from kmcds_book.generated import filled_in
from kmcds_book.index import Index
from kmcds_book.listings import Listings
from kmcds_book.markdown import PlainMarkdown

_SOLUTION = re.compile(
    r"^:::\{solution-start\}.*\n(?::.*\n)*?:::\n((?s:.*?))^:::\{solution-end\}\n:::$", re.M
)
_CODE_CELL = re.compile(r"^```\{code-cell\}.*\n(?::\w+:.*\n)*", re.M)
_FOLDED = {"jupyter": {"source_hidden": True}}
_YOUR_ANSWER = "*Your answer: double-click here to write it.*"
_HOW_TO_START = (
    "**To begin, choose *Run › Run All Cells*.** A folded cell shows only its first line: "
    "click it to see the code."
)
_HOW_TO_EDIT = (
    "A cell that starts with `%%editable` is the library's own code. Change it and run it: "
    "the chapter's checks try your version at once, and the cells below use it from then on."
)
_DOWNLOADED = (
    'This notebook needs the package: `pip install ".[notebooks]"` in a checkout of kmcds. '
    "Links to other pages work once you have downloaded those into the same folder."
)


def is_notebook(page: Path) -> bool:
    """Is there such a page, and does it have code to run?"""
    return page.is_file() and page.read_text(encoding="utf-8").startswith("---\njupytext:")


def names_in(book: Path) -> Index:
    """What the built book calls each label and each citation key."""
    return Index(book)


def write_notebook(target: Path, notebook: NotebookNode) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    write_file(target, (nbformat.writes(notebook) + "\n").encode())


def as_notebook(page: Path, names: Index, downloaded: bool = False) -> NotebookNode:
    """The page without outputs. A `downloaded` one looks for the others in its own folder."""
    return _Writer(page, names, downloaded).notebook()


class _Writer:
    def __init__(self, page: Path, index: Index, downloaded: bool) -> None:
        self._page, self._index, self._downloaded = page, index, downloaded
        self._prose, self._listings = PlainMarkdown(index, self._address), Listings()
        self._fingerprints: dict[str, str] = {}
        self._needs_answer_cell = False

    def notebook(self) -> NotebookNode:
        text = _SOLUTION.sub(_as_one_fold, self._page.read_text(encoding="utf-8"))
        text = filled_in(text, self._page, self._index, for_notebook=True)
        cells = []
        for cell in jupytext.reads(text, fmt="md:myst").cells:
            cells += self._code(cell) if cell.cell_type == "code" else self._markdown(cell)
        first_code = next((i for i, c in enumerate(cells) if c.cell_type == "code"), None)
        if first_code is not None:
            cells[first_code:first_code] = self._opening()
        cells += self._closing()
        for i, cell in enumerate(cells):
            cell.id = cell.metadata.pop("label", f"cell-{i}")
        kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
        return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})

    def _markdown(self, cell: NotebookNode) -> Iterator[NotebookNode]:
        for block in self._prose.blocks(cell.source):
            if block.kind == "exercise":
                self._needs_answer_cell = True
            elif block.kind == "solution" and self._needs_answer_cell:
                yield new_markdown_cell(_YOUR_ANSWER)
            yield _labelled(block.label, block.text)

    def _code(self, cell: NotebookNode) -> Iterator[NotebookNode]:
        editable, source = self._listings.split(cell.source)
        for entry in map(versions.Listing, editable):
            self._fingerprints[entry.path] = versions.fingerprint(entry.source)
            yield new_code_cell(lab.cell_for(entry))
        tags = cell.metadata.get("tags", [])
        if "starter" in tags:
            self._needs_answer_cell = False
        if source:
            is_folded = any(tag.startswith(("hide", "remove")) for tag in tags)
            yield new_code_cell(source, metadata=_FOLDED if is_folded else {})

    def _opening(self) -> list[NotebookNode]:
        advice = [_HOW_TO_START, *[_HOW_TO_EDIT] * bool(self._fingerprints)]
        advice += [_DOWNLOADED] * self._downloaded
        given = [self._fingerprints, self._listings.checks] if self._fingerprints else []
        start = f"lab.start({', '.join(json.dumps(part, indent=4) for part in given)})"
        code = f"# Set this notebook up.\nfrom kmcds.testing import lab\n\n{start}"
        preface = "\n>\n".join(f"> {paragraph}" for paragraph in advice)
        return [new_markdown_cell(preface), new_code_cell(code, metadata=_FOLDED)]

    def _closing(self) -> Iterator[NotebookNode]:
        """The works that the page cites, so that it stands alone, and its neighbours."""
        if self._prose.cited:
            yield new_markdown_cell("## Works cited on this page")
        for key in self._prose.cited:
            yield _labelled(key, self._prose.reference(key))
        pages, links = self._index.pages, []
        here = pages.index(self._page)
        for step, words in ((-1, "Previous"), (1, "Next")):
            if 0 <= here + step < len(pages):
                other = pages[here + step]
                links.append(f"{words}: [{self._index.titles[other]}]({self._file(other)})")
        if links:
            yield new_markdown_cell("---\n\n" + " · ".join(links))

    def _address(self, label: str) -> str:
        page = self._index.page_of.get(label, self._page)
        return f"{'' if page == self._page else self._file(page)}#cell-id={label}"

    def _file(self, page: Path) -> str:
        path = Path(os.path.relpath(page, self._page.parent)).with_suffix(".ipynb")
        return path.name if self._downloaded else path.as_posix()


def _labelled(label: str, text: str) -> NotebookNode:
    return new_markdown_cell(text, metadata={"label": label} if label else {})


def _as_one_fold(solution: re.Match[str]) -> str:
    """A solution's code becomes text, so that Run All cannot give it away."""
    return "::::::{solution}\n" + _CODE_CELL.sub("```python\n", solution[1]) + "::::::"
