"""Each page's notebook, as a reader gets it: in a fresh kernel, far from the checkout."""

import os
import re
import shutil
import tomllib
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbclient import NotebookClient

from kmcds.testing.exercises import NOT_ATTEMPTED

pytestmark = pytest.mark.book
ROOT = Path(__file__).parents[2]

# Keeps each live figure, as a front end would.
WATCH = """
import kmcds.show as _show
assert _show.__file__.startswith({installed!r})
_lives, _start = [], _show.Live.__init__
def _watched(self, *arguments, **choices):
    _start(self, *arguments, **choices)
    _lives.append(self)
_show.Live.__init__ = _watched
"""
# Moves each control through its choices, with the others where they started.
DRIVE = """
for _live in _lives:
    _seen = {_live.output.value}
    for _name, _control in _live.controls.items():
        _first = _control.value
        for _choice in [*(c for c in _control.options if c != _first), _first]:
            _control.value = _choice
            _seen.add(_live.output.value)
            assert "The run failed" not in _live.output.value, (_name, _choice)
    assert sum("<figure" in _html for _html in _seen) > 1, "the controls change nothing"
"""


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A folder that holds what the wheel holds, with numba's compiled kernels kept."""
    folder = tmp_path_factory.mktemp("installed")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    for source, target in {"kmcds": "kmcds", **wheel["force-include"]}.items():
        shutil.copytree(ROOT / source, folder / target)
    return folder


def test_notebook_runs_and_its_controls_respond(html, name, installed, tmp_path):
    page = html / f"{name}.html"
    soup = BeautifulSoup(page.read_text(encoding="utf-8"), "html.parser")
    link = soup.select_one("a[href$='.ipynb']")
    notebook = nbformat.read(page.parent / link["href"], as_version=4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert re.findall(r":::.*|\{(?:prf:|cite|ref\}).*", prose) == []
    if not soup.select(".cell"):
        return

    notebook.cells.insert(0, nbformat.v4.new_code_cell(WATCH.format(installed=str(installed))))
    notebook.cells.append(nbformat.v4.new_code_cell(DRIVE))
    client = NotebookClient(notebook, timeout=300, store_widget_state=False)
    environment = {**os.environ, "PYTHONPATH": str(installed)}
    environment.pop("KMCDS_DATA", None)
    client.execute(cwd=str(tmp_path), env=environment)

    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    has_listings = any(cell.source.startswith("%%editable") for cell in code)
    for cell in code:
        said = "".join(
            o.get("text") or o.get("data", {}).get("text/plain", "") for o in cell.outputs
        )
        assert "error" not in [output.output_type for output in cell.outputs]
        assert "km-yours" not in str(cell.outputs) and " passed on " not in said
        if cell.source.startswith("%%editable"):
            assert re.fullmatch(r"The book's \w+ is in use\. To change it, [\w ]+\.", said)
        elif "raise NotImplementedError" in cell.source:
            assert said == NOT_ATTEMPTED + "\n"
        elif has_listings and re.search(r"^run\(", cell.source, re.M):
            assert said.startswith("Checking the book's version of") and "\n✓ " in said
