"""What the Coq files say, read as text. Nothing here needs Coq."""

import hashlib
import re
from collections.abc import Iterator
from pathlib import Path

PROOFS = Path(__file__).parents[2] / "proofs"

_THEOREM = re.compile(
    r"^((?:\(\*[^*](?:(?!\*\)).)*\*\)\n)?Theorem (\w+)\b.*?)\nProof\.", re.M | re.S
)
_EXAMPLE = re.compile(
    r"^Example (\w+)_applies :(?: exists \w+,)?\s+hypotheses\s+\(\s*Statements\.\1\b", re.M
)
_SHORTCUT = re.compile(
    r"\b(Admitted|admit|give_up|Abort|Axioms?|Parameters?|Conjectures?|Admit Obligations"
    r"|Unset \w+ Checking|bypass_check|Declare ML Module)\b"
)


def files(folder: Path) -> dict[str, Path]:
    """Each Coq file, under its path within the folder."""
    return {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*.v"))}


def digest(text: str) -> str:
    """A fingerprint that ignores how the text is spaced and wrapped."""
    return hashlib.sha256(" ".join(text.split()).encode()).hexdigest()[:12]


def digests(folder: Path) -> dict[str, str]:
    return {name: digest(path.read_text("utf-8")) for name, path in files(folder).items()}


def theorems(folder: Path) -> dict[str, str]:
    """Each statement of Statements.v under its name, with the comment above it."""
    text = (folder / "Statements.v").read_text("utf-8")
    return {name: statement for statement, name in _THEOREM.findall(text)}


def theorems_with_an_example(folder: Path) -> list[str]:
    return _EXAMPLE.findall(without_comments((folder / "Examples.v").read_text("utf-8")))


def shortcuts(folder: Path) -> Iterator[str]:
    """Each place where a file gives up on a proof, assumes a fact, or switches a check off."""
    for name, path in files(folder).items():
        for number, line in enumerate(without_comments(path.read_text("utf-8")).split("\n"), 1):
            if found := _SHORTCUT.search(line):
                yield f"{name}, line {number}: `{found[0]}` is not allowed"


def without_comments(text: str) -> str:
    """Comments may be nested. Their line breaks stay, so that lines keep their numbers."""
    kept, depth = [], 0
    for piece in re.split(r"(\(\*|\*\))", text):
        depth += piece == "(*"
        kept.append("\n" * piece.count("\n") or " " if depth else piece)
        depth -= piece == "*)" and depth > 0
    return "".join(kept)
