import os
from pathlib import Path

import pytest

from kmcds.cli import main
from kmcds.core import interpreter

interpreter.seconds_left = 0  # The suite needs the compiled code anyway.


@pytest.fixture(scope="session")
def data_dir():
    """The folder of published benchmark files, which the repository does not carry."""
    folder = Path(os.environ.get("KMCDS_DATA", ""))
    if not (folder / "values.csv").is_file():
        pytest.skip("set KMCDS_DATA to the folder of benchmark files")
    return folder


@pytest.fixture
def kmcds(tmp_path, monkeypatch, capsys):
    """Run a command in a folder that holds a weighted wheel and a triangle with a tail."""

    monkeypatch.chdir(tmp_path)
    rim = "".join(f"n {v} {v}\ne 1 {v}\ne {v} {(v - 1) % 5 + 2}\n" for v in range(2, 7))
    Path("wheel").write_text("p edge 6 10\nn 1 1\n" + rim)
    Path("pan").write_text("a b\nb c\nc a\nc tail\n")

    def run(line, *more):
        status = main([*line.split(), *more])
        return status, *capsys.readouterr()

    return run
