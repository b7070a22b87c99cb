"""Check the proofs with Coq, compare the definitions with the oracles, and record it."""

import argparse
import sys
from pathlib import Path

from kmcds_book.formal import Formal
from kmcds_book.index import Index

from kmcds_proofs import agreement, sources
from kmcds_proofs.coq import Coq, ProofError
from kmcds_proofs.record import Record


def check(folder: Path, build: Path, jobs: int) -> Record:
    files, theorems = sources.digests(folder), list(sources.theorems(folder))
    if faults := list(sources.shortcuts(folder)):
        raise ProofError("\n".join(faults))
    if lacking := sorted(set(theorems) - set(sources.theorems_with_an_example(folder))):
        raise ProofError(f"Examples.v has no example for {', '.join(lacking)}")

    coq = Coq(build)
    print(f"Compiling {len(files)} files. The first time takes a few minutes.", flush=True)
    coq.compile(folder, jobs)
    coq.refuse_assumptions(
        [f"Statements.{name}" for name in theorems]
        + [f"Examples.{name}_applies" for name in theorems]
        + agreement.THEOREMS
    )
    print(f"{len(theorems)} theorems are proved with no axiom, and each has an example.")

    compared = agreement.compare(coq, jobs)
    print(f"The definitions agree with the oracles on {compared['graphs']:,} graphs.")
    return Record(coq.version(), theorems, compared, files)


def main() -> None:
    parser = argparse.ArgumentParser(prog="kmcds_proofs", description=__doc__)
    parser.add_argument("--proofs", type=Path, default=sources.PROOFS)
    parser.add_argument("--build", type=Path, default=sources.PROOFS.parents[1] / ".coq")
    parser.add_argument("--jobs", type=int, default=2)
    given = parser.parse_args()
    if not (given.proofs / "Statements.v").is_file():
        parser.error(f"{given.proofs} has no Statements.v")
    try:
        check(given.proofs, given.build, given.jobs).write(given.proofs)
    except ProofError as error:
        sys.exit(f"The proofs are NOT checked.\n{error}")
    if stale := Formal(Index(sources.PROOFS.parent), given.proofs).stale:
        sys.exit(
            "\n".join(["The proofs are checked, but may not be of the book's words.", *stale])
        )


if __name__ == "__main__":
    main()
