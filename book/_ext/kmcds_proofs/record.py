"""What the last successful check found. The book is built from this, and so needs no Coq."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from kmcds.io.text import write_file
from kmcds_proofs import sources

FILE = "checked.json"


@dataclass(frozen=True)
class Record:
    """`theorems` have no assumption and have an example. `agreement` counts compared cases."""

    coq: str
    theorems: list[str]
    agreement: dict[str, int]
    files: dict[str, str]

    @classmethod
    def read(cls, folder: Path) -> "Record":
        if not (folder / FILE).is_file():
            return cls("", [], {}, {})
        return cls(**json.loads((folder / FILE).read_text("utf-8")))

    def write(self, folder: Path) -> None:
        write_file(folder / FILE, (json.dumps(asdict(self), indent=2) + "\n").encode())

    def changed_files(self, folder: Path) -> list[str]:
        """The Coq files that have been added, edited or removed since the check."""
        return sorted(
            {name for name, _ in self.files.items() ^ sources.digests(folder).items()}
        )
