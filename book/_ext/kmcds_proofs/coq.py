"""Running Coq, on a copy of the proofs, so that their folder holds only sources."""

import shutil
import subprocess
from pathlib import Path

from kmcds_proofs import sources

HOW_TO_INSTALL = """The proofs need Coq 8.16 and MathComp 1.15. On Debian 12:

    sudo apt-get install --no-install-recommends coq libcoq-mathcomp-ssreflect \\
        libcoq-mathcomp-zify libcoq-mathcomp-algebra-tactics

On other systems, use a Debian 12 container. Nothing else in the project needs Coq."""
_WARNINGS_OFF = "-notation-overridden,-ambiguous-paths"
_NO_ASSUMPTIONS = "Closed under the global context"


class ProofError(Exception):
    """The check failed. The message says where and why."""


class Coq:
    """`build` keeps the compiled files, so that a later run compiles only what has changed."""

    def __init__(self, build: Path) -> None:
        self.build = build
        if not (shutil.which("coqc") and shutil.which("coq_makefile")):
            raise ProofError(f"Coq is not installed. {HOW_TO_INSTALL}")
        (build / "Kmcds").mkdir(parents=True, exist_ok=True)
        try:
            self.ask("Libraries", "From mathcomp Require ssrnum zify ring.")
        except ProofError as error:
            raise ProofError(f"{error}\n\nMathComp is missing. {HOW_TO_INSTALL}") from None

    def version(self) -> str:
        return self._run("coqc", "--print-version").split()[0]

    def compile(self, folder: Path, jobs: int) -> None:
        files = sources.files(folder)
        self._copy(files)
        project = ["-Q Kmcds Kmcds", f"-arg -w -arg {_WARNINGS_OFF}"]
        project += [f"Kmcds/{name}" for name in files]
        (self.build / "_CoqProject").write_text("\n".join(project) + "\n", "utf-8")
        self._run("coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
        try:
            self._run("make", "--silent", f"--jobs={jobs}")
        except ProofError as error:
            lines = [line for line in str(error).split("\n") if not line.startswith("make")]
            raise ProofError("\n".join(lines).replace("./Kmcds/", f"{folder}/")) from None

    def ask(self, name: str, commands: str) -> str:
        """What Coq prints for these commands."""
        (self.build / f"{name}.v").write_text(commands + "\n", "utf-8")
        return self._run("coqc", "-w", _WARNINGS_OFF, "-Q", "Kmcds", "Kmcds", f"{name}.v")

    def refuse_assumptions(self, names: list[str]) -> None:
        """Each name is `File.theorem`. One bundle of all saves reading shared lemmas again."""
        modules = " ".join(dict.fromkeys(name.split(".")[0] for name in names))
        bundle = "".join(f"let _{i} := @{name} in " for i, name in enumerate(names))
        said = self.ask(
            "Assumptions",
            f"From Kmcds Require {modules}.\n"
            f"Definition everything := {bundle}tt.\nPrint Assumptions everything.",
        )
        if said.strip() != _NO_ASSUMPTIONS:
            raise ProofError(f"Some theorem rests on an assumption. Coq says:\n{said}")

    def _copy(self, files: dict[str, Path]) -> None:
        copies = self.build / "Kmcds"
        for old in [path for path in copies.rglob("*") if path.is_file()]:
            if old.relative_to(copies).with_suffix(".v").as_posix() not in files:
                old.unlink()
        for name, path in files.items():
            copy = copies / name
            if not copy.is_file() or copy.read_bytes() != path.read_bytes():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)

    def _run(self, *command: str) -> str:
        done = subprocess.run(command, cwd=self.build, capture_output=True, text=True)
        if done.returncode:
            raise ProofError(done.stderr.strip() or f"{command[0]} failed")
        return done.stdout
