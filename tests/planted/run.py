"""Plant a plausible bug in each lemma's code, and report which property catches it.

The bugs are listed in the .toml files beside this script. Each is applied to a copy of the
package, never to the checkout. The exit status is 1 if any bug survives.

    python tests/planted/run.py [--only NAME ...] [--save]
"""

import argparse
import csv
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parents[2]
RESULTS = ROOT / "book" / "experiments" / "results" / "planted.csv"
SECONDS = 300

# Runs beside the copy. Only the first failure matters, and a later case might never end.
CHECKER = """
import sys
import kmcds
from kmcds.testing.properties import properties_of

assert kmcds.__file__.startswith(sys.argv[1]), "the copy was not the one imported"
for topic in sys.argv[2:]:
    for name, prop in properties_of(topic).items():
        try:
            prop.check(shrink=False)
        except Exception:
            print(f"CAUGHT {topic}::{name}")
            sys.exit()
"""


def bugs():
    files = sorted(Path(__file__).parent.glob("*.toml"))
    return [bug for path in files for bug in tomllib.loads(path.read_text("utf-8"))["bug"]]


def planted(bug):
    """The text of the bug's file, with the bug in it."""
    text = (ROOT / bug["file"]).read_text("utf-8")
    if text.count(bug["old"]) != 1:
        raise ValueError(f"{bug['name']}: {bug['file']} must hold {bug['old']!r} exactly once")
    return text.replace(bug["old"], bug["new"])


def catcher(bug):
    """The first property that fails on the bug, or None. A hang is not a catch."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        shutil.copytree(ROOT / "kmcds", folder / "kmcds")  # compiled kernels included
        (folder / bug["file"]).write_text(planted(bug), "utf-8")
        command = [sys.executable, "-c", CHECKER, str(folder), *bug["properties"]]
        try:
            run = subprocess.run(
                command, cwd=folder, capture_output=True, text=True, timeout=SECONDS
            )
        except subprocess.TimeoutExpired:
            return None
    if run.returncode:
        raise RuntimeError(f"{bug['name']}: the properties did not run\n{run.stderr}")
    return run.stdout.partition("CAUGHT ")[2].strip() or None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", nargs="+", default=[""], help="prefixes of bug names")
    parser.add_argument("--jobs", type=int, default=1, help="bugs to try at once")
    parser.add_argument("--save", action="store_true", help="update the book's results file")
    options = parser.parse_args()
    chosen = [bug for bug in bugs() if bug["name"].startswith(tuple(options.only))]
    if not chosen:
        parser.error("--only must match some bug")

    # With no bug planted, nothing may fail: otherwise a catch would mean nothing.
    if options.save:
        topics = sorted({topic for bug in chosen for topic in bug["properties"]})
        control = {**chosen[0], "new": chosen[0]["old"], "properties": topics}
        if failed := catcher(control):
            sys.exit(f"{failed} fails with no bug planted")

    rows = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for bug, caught in zip(chosen, pool.map(catcher, chosen)):
            print(f"{bug['name']:45} {caught or 'SURVIVED'}", flush=True)
            rows.append([bug["name"], bug["file"], bug["fault"], caught])
    survivors = sum(row[-1] is None for row in rows)
    print(f"{len(rows) - survivors} of {len(rows)} planted bugs were caught")
    if options.save:
        with RESULTS.open(encoding="utf-8", newline="") as file:  # for the bugs not tried now
            saved = {row[0]: row for row in [*csv.reader(file), *rows]}
        rows = [saved[bug["name"]] for bug in bugs() if bug["name"] in saved]
        partial = RESULTS.with_suffix(".partial")
        with partial.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerows([["name", "file", "fault", "caught_by"], *rows])
        os.replace(partial, RESULTS)
    sys.exit(survivors > 0)


if __name__ == "__main__":
    main()
