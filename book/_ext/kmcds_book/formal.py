"""Which of the book's statements Coq has checked, and whether that is still so.

A statement counts as checked if the checker's record has its theorems, no Coq file has changed
since, and neither wording has changed since the two were compared.
"""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from inspect import getsource
from pathlib import Path
from pkgutil import resolve_name

from kmcds_proofs import sources
from kmcds_proofs.record import Record

from kmcds_book.argument import BOX, REFERENCE, options_of
from kmcds_book.index import Index

TABLE = "correspondence.toml"


@dataclass(frozen=True)
class Entry:
    """A statement's entry in the table. `unchecked` names the part that Coq leaves out."""

    theorems: list[str]
    compared: str
    unchecked: str = ""
    note: str = ""
    uses: list[str] = field(default_factory=list)

    @property
    def badge(self) -> str:
        return (
            f"checked by Coq, except {self.unchecked}" if self.unchecked else "checked by Coq"
        )


class Formal:
    """`checked` has the entries that are up to date. `stale` says what is wrong with others."""

    def __init__(self, index: Index, folder: Path) -> None:
        self.index, self._folder = index, folder
        self.checked: dict[str, Entry] = {}
        self.stale: list[str] = []
        self.theorems: dict[str, str] = {}
        if not (self._folder / TABLE).is_file():
            return
        self.record = Record.read(self._folder)
        self.theorems = sources.theorems(self._folder)
        table = tomllib.loads((self._folder / TABLE).read_text("utf-8"))
        if changed := self.record.changed_files(self._folder):
            files = changed[0] + (f" and {len(changed) - 1} more" if changed[1:] else "")
            self.stale.append(f"Coq has not checked the present {files}: run `make proofs`.")
            return
        definitions = Entry([], **table.pop("definitions"))
        formal = [self.text_of("Definitions.v")]
        if fault := self._changed("definitions", definitions, definitions.uses, formal):
            self.stale.append(fault)
            return
        for label, fields in table.items():
            entry = Entry(**fields)
            if fault := self._fault(label, entry):
                self.stale.append(fault)
            else:
                self.checked[label] = entry

    def text_of(self, file: str) -> str:
        return (self._folder / file).read_text("utf-8")

    def with_folds(self, text: str) -> str:
        """The page, with its formal statements folded beneath those that are checked."""
        return BOX.sub(lambda box: box[0] + self._fold(options_of(box).get("label", "")), text)

    def _fold(self, label: str) -> str:
        if not (entry := self.checked.get(label)):
            return ""
        code = "\n\n".join(self.theorems[name] for name in entry.theorems)
        words = [entry.note.strip(), "See [how to read this](#formal-proofs)."]
        return (
            '\n\n<details class="km-formal">'
            "<summary>The statement that Coq checked</summary>\n\n"
            f"```coq\n{code}\n```\n\n{' '.join(words).strip()}\n\n</details>\n"
        )

    def _fault(self, label: str, entry: Entry) -> str:
        if unproved := [name for name in entry.theorems if name not in self.record.theorems]:
            return f"{label} is said to be {', '.join(unproved)}, which Coq has not checked."
        formal = [self.theorems[name] for name in entry.theorems]
        return self._changed(label, entry, [label, *entry.uses], formal)

    def _changed(self, label: str, entry: Entry, names: list[str], formal: list[str]) -> str:
        if unknown := [n for n in names if n not in self.boxes and not n.startswith("kmcds.")]:
            return f"{label} in book/proofs/{TABLE} names {unknown[0]}, which the book lacks."
        texts = [*self._wordings(names), *map(sources.without_comments, formal)]
        if (now := sources.digest(" ".join(texts))) == entry.compared:
            return ""
        return (
            f"{label} has changed, in the book or in Coq. Compare the two again, then set "
            f'compared = "{now}" for it in book/proofs/{TABLE}.'
        )

    def _wordings(self, names: list[str]) -> Iterator[str]:
        """These boxes and functions, and the algorithms that they cite, however indirectly."""
        waiting = list(names)
        for name in waiting:
            text = self.boxes[name][1] if name in self.boxes else getsource(resolve_name(name))
            yield text
            for cited in REFERENCE.findall(text):
                if self.boxes.get(cited, [""])[0] == "algorithm" and cited not in waiting:
                    waiting.append(cited)

    @cached_property
    def boxes(self) -> dict[str, tuple[str, str]]:
        """The kind and the text of each labelled box."""
        texts = (page.read_text("utf-8") for page in self.index.pages)
        return {
            label: (box["kind"], box["body"])
            for text in texts
            for box in BOX.finditer(text)
            if (label := options_of(box).get("label"))
        }


@cache
def formal_in(book: Path) -> Formal:
    """Read once for a whole build."""
    return Formal(Index(book), book / "proofs")
