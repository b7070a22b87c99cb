import doctest
import errno
import importlib
import math
import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock

import networkx as nx
import numba
import pytest

import kmcds
from kmcds.core import interpreter
from kmcds.core.jit import njit
from kmcds.practice import aliases

compiling = pytest.mark.skipif(numba.config.DISABLE_JIT, reason="NUMBA_DISABLE_JIT is set")


def python(program, **environment):
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, env={**os.environ, **environment}, text=True)


def test_importing_loads_no_plotting_algebra_or_solver():
    program = "import sys, kmcds.cli.commands; from kmcds import *; print(*sys.modules)"
    loaded = set(python(program).split())
    assert "kmcds.solve" in loaded
    assert not loaded & {"matplotlib", "sympy", "scipy.optimize", "pyscipopt", "hypothesis"}
    assert "openpyxl" not in loaded


def test_the_kernels_give_the_same_answers_uncompiled():
    program = (
        "import kmcds, networkx as nx; G = nx.circulant_graph(24, [1, 2]);"
        "print([sorted(kmcds.solve(G, 3, method=m).nodes) for m in ('general', 'unit-disk')])"
    )
    compiled = f"from kmcds.core import interpreter; interpreter.seconds_left = 0; {program}"
    assert python(program, NUMBA_DISABLE_JIT="1") == python(compiled)


@pytest.mark.parametrize(
    "module", sorted({getattr(kmcds, n).__module__ for n in kmcds.__all__})
)
def test_docstring_examples(module):
    names = {"nx": nx, "kmcds": kmcds}
    assert not doctest.testmod(importlib.import_module(module), extraglobs=names).failed


def test_the_command_starts_where_no_cache_can_be_written(tmp_path):
    # Permissions do not stop root, so a file stands wherever numba would make a folder.
    installed = tmp_path / "kmcds"
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(kmcds.__file__).parent, installed, ignore=ignore)
    for source in list(installed.rglob("*.py")):
        source.with_name("__pycache__").touch()
    nowhere = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(source))
    program = (
        f"import sys; sys.path.insert(0, {str(tmp_path)!r}); import kmcds.cli.commands;"
        "kmcds.cli.main(['--version']); print(kmcds.__file__)"
    )
    version, origin = python(program, **nowhere).splitlines()
    assert version.startswith("kmcds ") and Path(origin).parent == installed


@pytest.fixture
def adder(tmp_path, monkeypatch):
    """Defines a cached kernel that adds a number, as each new run of a program would."""
    monkeypatch.setattr(interpreter, "seconds_left", 0)
    file = tmp_path / "adder.py"

    def define(number):
        source = f"@njit(cache=True)\ndef add(x):\n    return x + {number}\n"
        if not file.exists() or file.read_text() != source:
            file.write_text(source)
        return runpy.run_path(str(file), {"njit": njit}, run_name=__name__)["add"]

    return define


def cached_files(kernel, suffix):
    return list(Path(kernel.stats.cache_path).glob(f"*.{suffix}"))


@compiling
@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", ["unreadable", "empty", "cut short"])
def test_a_damaged_cache_is_replaced(adder, suffix, damage):
    kernel = adder(1)
    assert kernel(1) == 2
    (file,) = cached_files(kernel, suffix)
    if damage == "unreadable":  # even for root
        file.unlink()
        file.symlink_to(file)
    else:
        os.truncate(file, 0 if damage == "empty" else file.stat().st_size // 2)
    for from_cache in (False, True):
        kernel = adder(1)
        assert kernel(1) == 2 and bool(kernel.stats.cache_hits) == from_cache


@compiling
def test_cached_code_is_used_in_place_of_the_interpreter(adder):
    assert adder(1)(1) == 2
    interpreter.seconds_left = math.inf
    kernel = adder(1)
    assert (kernel(1), kernel(0.5)) == (2, 1.5)
    assert kernel.signatures == [(numba.int64,)] and not kernel.stats.cache_misses


@compiling
def test_a_full_disk_stops_nothing_and_leaves_no_older_code_in_use(adder):
    assert adder(1)(1) == 2
    full = OSError(errno.ENOSPC, "No space left on device")
    # There is room for the index, but not for the code.
    with mock.patch("numba.core.caching.IndexDataCacheFile._save_data", side_effect=full):
        assert adder(100)(1) == 101
    assert adder(100)(1) == 101


@compiling
def test_a_process_that_ends_while_saving_leaves_no_older_code_in_use(adder):
    assert adder(1)(1) == 2
    with mock.patch("numba.core.caching.IndexDataCacheFile._save_data"):  # only the index
        assert adder(100)(1) == 101
    assert adder(100)(1) == 101


@compiling
def test_code_saved_for_other_argument_types_is_not_used(adder):
    # Two processes that save at the same moment can each take the first file for their own.
    kernel = adder(1)
    assert (kernel(1), kernel(0.5)) == (2, 1.5)
    for_integers, for_floats = sorted(cached_files(kernel, "nbc"))
    shutil.copy(for_integers, for_floats)
    assert adder(1)(0.5) == 1.5


# numba makes both sorts from one template, so only a serial number tells their code apart.
SORTS = """
import multiprocessing, sys
import numpy as np
from kmcds.core.jit import njit

@njit(cache=True, always_compile=True)
def in_order(values):
    values.sort()
    return values

@njit(cache=True, always_compile=True)
def order(values):
    return values.argsort()

def run(name):
    return globals()[name](np.array([30, 10, 20], np.int32)).tolist()

if __name__ == "__main__":
    names = ["in_order", "order"]
    for name in names:
        child = multiprocessing.get_context(sys.argv[1]).Process(target=run, args=(name,))
        child.start()
        child.join()
    print([(run(name), len(globals()[name].stats.cache_hits)) for name in names])
"""


@compiling
@pytest.mark.parametrize("start", ["spawn"] if os.name == "nt" else ["spawn", "fork"])
def test_kernels_cached_by_different_processes_work_together(tmp_path, start):
    (script := tmp_path / "sorts.py").write_text(SORTS)
    printed = subprocess.check_output([sys.executable, script, start], text=True)
    assert printed.strip() == "[([10, 20, 30], 1), ([1, 2, 0], 1)]"


@pytest.mark.parametrize("old, new", aliases.MOVED.items())
def test_a_moved_module_keeps_its_old_path(old, new):
    assert importlib.import_module(old) is importlib.import_module(new)
