"""Each exercise is whole, and each checker tells a right answer from a wrong one or none.

`wrong_answers/08.toml` has, under the label of each coding exercise of chapter 8, plausible
slips: a text `old` of the solution's last cell, and the text `new` to put in its place.
"""

import linecache
import pkgutil
import re
import tomllib
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import pytest

from kmcds.testing import exercises

HERE = Path(__file__).parent
PAGES = sorted((HERE.parents[1] / "book").glob("*/[0-9]*.md"), key=lambda page: page.name)
CELL = re.compile(r"^```\{code-cell\}.*\n((?::\w+:.*\n)*)((?s:.*?))^```", re.M)
BLANK = re.compile(r"^ *raise NotImplementedError.*\n", re.M)
WRONG = {
    label: slips
    for path in (HERE / "wrong_answers").glob("*.toml")
    for label, slips in tomllib.loads(path.read_text("utf-8")).items()
}


@dataclass
class Written:
    """An exercise as its page has it."""

    chapter: str
    imports: str
    question: str
    solution: str

    @property
    def label(self):
        return re.search(r":label: (.*)", self.question)[1]

    @property
    def starter(self):
        return next(
            (code for tags, code in CELL.findall(self.question) if "starter" in tags), ""
        )

    @property
    def answer(self):
        return CELL.findall(self.solution)[-1][1]

    def run(self, cell):
        """After the chapter's imports and nothing else, so that a reader can start anywhere."""
        linecache.cache["<cell>"] = (len(cell), None, cell.splitlines(True), "<cell>")
        names = {"__name__": "__main__"}
        exec(self.imports, names)
        exec(compile(cell, "<cell>", "exec"), names)


def written_on(page):
    text = page.read_text("utf-8")
    for part in re.findall(r"^:::\{exercise\}(?s:.*?)^:::\{solution-end\}", text, re.M):
        yield Written(page.name[:2], CELL.search(text)[2], *part.split(":::{solution-start}"))


def each(found):
    return pytest.mark.parametrize("task", found, ids=lambda t: f"{t.chapter}-{t.label}")


ALL = [task for page in PAGES for task in written_on(page)]
CODING = [task for task in ALL if task.starter]


@each(ALL)
def test_an_exercise_has_a_difficulty_and_a_harder_one_has_a_hint(task):
    (difficulty,) = re.findall(r"^:class: (easy|medium|hard)$", task.question, re.M)
    assert difficulty == "easy" or ":::{hint}\n:class: dropdown\n" in task.question
    assert task.solution.startswith(f" {task.label}\n:class: dropdown\n")
    assert (".check(" in task.solution) == bool(task.starter)


def test_every_chapter_with_code_to_edit_has_a_coding_exercise():
    listing = {page.name[:2] for page in PAGES if "show.source(" in page.read_text("utf-8")}
    assert listing <= {task.chapter for task in CODING}
    assert sorted(WRONG) == sorted(task.label for task in CODING)


def test_every_checker_is_used_by_one_exercise():
    offered = [
        name
        for module in pkgutil.iter_modules(exercises.__path__)
        for name, value in vars(import_module(f"{exercises.__name__}.{module.name}")).items()
        if isinstance(value, exercises.Exercise)
    ]
    used = [name for task in CODING for name in re.findall(r"(\w+)\.check\(", task.starter)]
    assert sorted(offered) == sorted(used)


@each(CODING)
def test_the_starter_is_not_attempted(task, capsys):
    task.run(task.starter)
    assert capsys.readouterr().out == exercises.NOT_ATTEMPTED + "\n"


@each(CODING)
def test_the_solution_is_accepted(task, capsys):
    assert re.search(r".*\.check\(.*", task.starter)[0] in task.answer
    task.run(task.answer)
    assert re.search(r"^✓ \w+ passed on \d+ examples$", capsys.readouterr().out, re.M)


@each(CODING)
def test_wrong_answers_are_rejected(task, monkeypatch):
    monkeypatch.setattr("kmcds.testing.harness._SHRINKS", 0)
    # With its blank line deleted, a starter returns nothing or has the planted bug.
    cells = [BLANK.sub("    pass\n", task.starter)]
    for slip in WRONG[task.label]:
        assert task.answer.count(slip["old"]) == 1
        cells.append(task.answer.replace(slip["old"], slip["new"]))
    for cell in cells:
        with pytest.raises(AssertionError) as caught:
            task.run(cell)
        failure = caught.value.failure
        print(failure.sentence())
        assert failure.case is not None
        assert failure.figure() or "Instance" not in failure.typed()
