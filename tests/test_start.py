"""A quick start: names load when they are used, and small calls wait for no compiler."""

import math
import os
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numba
import numpy as np
import pytest

import kmcds
from kmcds import choices
from kmcds.core import interpreter
from kmcds.core.jit import njit
from kmcds.io.formats import READERS

compiling = pytest.mark.skipif(numba.config.DISABLE_JIT, reason="NUMBA_DISABLE_JIT is set")
posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")


def python(*arguments, **environment):
    command, env = [sys.executable, *map(str, arguments)], {**os.environ, **environment}
    return subprocess.run(command, env=env, text=True, capture_output=True, timeout=300)


@pytest.mark.parametrize("line", ["--help", "solve -k 2 --help", "--version", "solve"])
def test_help_loads_no_heavy_package(line):
    done = python("-X", "importtime", "-m", "kmcds", *line.split())
    loaded = {row.split("|")[-1].strip() for row in done.stderr.splitlines()}
    assert "kmcds.cli.arguments" in loaded and done.returncode == (2 if line == "solve" else 0)
    assert not loaded & {"numpy", "scipy", "networkx", "numba"}


def test_the_command_offers_the_librarys_choices():
    assert tuple(READERS) == choices.FORMATS
    assert import_module("kmcds.solve").METHODS == choices.METHODS


NAMES = """
import inspect, pickle, signal, sys
import kmcds
assert set(kmcds.__all__) | {"core", "io", "show"} <= set(dir(kmcds))
assert not hasattr(kmcds, "sovle") and "numpy" not in sys.modules
assert signal.getsignal(signal.SIGINT) in (signal.default_int_handler, signal.SIG_IGN)

import kmcds.general.scales
assert kmcds.general.algorithm.general_backbone and kmcds.core.graph.Network
assert kmcds.practice.rows.stack and kmcds.practice.search.construction.construct
assert kmcds.io.read_graph is kmcds.read_graph and kmcds.show.draw.draw is kmcds.draw

import kmcds.solve
from kmcds.verify import check
from kmcds import *
assert inspect.isfunction(kmcds.solve) and inspect.isfunction(verify)
assert all(pickle.loads(pickle.dumps(globals()[n])) is getattr(kmcds, n) for n in kmcds.__all__)
"""


def test_names_and_paths_lead_where_they_should():
    assert python("-c", NAMES).stderr == ""


def test_type_checkers_see_every_name():
    source = Path(kmcds.__file__).read_text("utf-8").split("if TYPE_CHECKING:")[1]
    imports = source.split("__all__")[0].replace(",", " ").split()
    assert set(kmcds.__all__) <= set(imports)


# Presses Ctrl-C at an import, or at the opening of a file.
CTRL_C = """
import os, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)

def press(event, details):
    if event in ("import", "open") and details[0] == os.environ["MOMENT"]:
        signal.raise_signal(signal.SIGINT)

sys.addaudithook(press)
"""


@pytest.fixture
def interrupted(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(CTRL_C)
    path = os.pathsep.join([str(tmp_path), str(Path(kmcds.__file__).parents[1])])
    return lambda moment, *line: python(*line, MOMENT=moment, PYTHONPATH=path)


@posix
@pytest.mark.parametrize("moment", ["kmcds.cli.arguments", "networkx"])
@pytest.mark.parametrize("as_module", [False, True])
def test_ctrl_c_at_the_start_is_clean(interrupted, tmp_path, moment, as_module):
    (script := tmp_path / "kmcds").write_text("from kmcds.cli import main\nexit(main())")
    command = ["-m", "kmcds"] if as_module else [script]
    done = interrupted(moment, *command, "solve", "links.txt", "-k", "1")
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "kmcds: interrupted\n")


@posix
def test_ctrl_c_in_the_commands_search_still_gives_the_answer(interrupted, tmp_path):
    (links := tmp_path / "links.txt").write_text("a b\nb c\nc d\nd e\ne a\n")
    (script := tmp_path / "kmcds").write_text(
        "from kmcds.cli import main\nfrom kmcds.practice import stages\n"
        "stages._reserve_time = lambda run: open('searching')\nexit(main())"
    )
    done = interrupted("searching", script, "solve", links, "-k", "1")
    assert done.returncode == 0 and "backbone: " in done.stdout


@posix
def test_ctrl_c_is_left_to_a_program_that_imports_the_library(interrupted):
    program = "try: from kmcds import solve\nexcept KeyboardInterrupt: print('heard')"
    assert interrupted("networkx", "-c", program).stdout == "heard\n"


# Takes small random networks through the default method. It records each
# call of a kernel: the arguments before and after, and the result.
COLD_RUN = """
import contextlib, math, pickle, sys
import networkx as nx, numpy as np
from numba.core import event
import kmcds
from kmcds.core import interpreter
from kmcds.practice.bounds.arrivals import arrivals
from kmcds.practice.bounds.directed import tree_arcs, violated_sets

calls, interpret = [], interpreter.interpret

def recorded(kernel, *arguments):
    before, result = pickle.dumps(arguments), interpret(kernel, *arguments)
    after = pickle.dumps((arguments, result))
    calls.append((kernel.__module__, kernel.__name__, before, after))
    return result

interpreter.interpret, interpreter.seconds_left = recorded, math.inf
global_state = pickle.dumps(np.random.get_state())
demands = [(1, 1), (2, 2), (3, 3), (2, 1), (1, 2), (3, 2), (9, 9)]
with event.install_recorder("numba:compile") as compiled:
    for seed in range(int(sys.argv[2])):
        (k, m), random = demands[seed % 7], np.random.default_rng(seed)
        n = int(random.integers(10, 18))
        disks = nx.random_geometric_graph(n, 0.55, seed=seed)
        G = disks if seed % 2 else nx.gnp_random_graph(n, 0.4, seed=seed)
        weights = [np.ones(n), random.integers(4, size=n), random.random(n) * 1e-9][seed % 3]
        nx.set_node_attributes(G, dict(enumerate(weights.tolist())), "weight")
        with contextlib.suppress(kmcds.Infeasible):
            kmcds.verify(G, range(0, n, 2), k, m)
            backbone = kmcds.solve(G, k, m, seed=seed)
            assert kmcds.verify(G, backbone.nodes, k, m, certificate=True)
    arcs = tree_arcs(kmcds.core.graph.Network.from_graph(nx.grid_2d_graph(4, 5)))
    violated_sets(arcs, random.random(len(arcs.tail)) * (arcs.head % 3 > 0), 0.01, 10**6)
    # Sorts differ on ties only among many items.
    arrivals(kmcds.core.graph.Network.from_graph(nx.gnp_random_graph(40, 0.6, seed=0)))
assert global_state == pickle.dumps(np.random.get_state())
with open(sys.argv[1], "wb") as file:
    pickle.dump((len(compiled.buffer), calls), file)
"""


def assert_same(one, other):
    if isinstance(one, tuple):
        for pair in zip(one, other, strict=True):
            assert_same(*pair)
    else:
        assert type(one) is type(other)
        assert np.asarray(one).dtype == np.asarray(other).dtype and np.array_equal(one, other)


def kernels_among(values):
    return {value for value in values if isinstance(value, numba.core.dispatcher.Dispatcher)}


def with_callees(kernel):
    names = kernel.py_func.__globals__
    callees = kernels_among(map(names.get, kernel.__code__.co_names))
    return {kernel}.union(*map(with_callees, callees))


@compiling
def test_a_small_run_compiles_nothing_and_agrees_with_compiled_code(tmp_path, monkeypatch):
    record, networks = tmp_path / "calls", 21
    done = python("-c", COLD_RUN, record, networks, NUMBA_CACHE_DIR=str(tmp_path))
    assert done.stderr == ""  # not even a warning
    compilations, calls = pickle.loads(record.read_bytes())
    assert compilations == 0

    monkeypatch.setattr(interpreter, "seconds_left", 0)
    compared = set()
    for module, name, before, after in calls:
        kernel, arguments = getattr(import_module(module), name), pickle.loads(before)
        assert_same((arguments, kernel(*arguments)), pickle.loads(after))
        compared.add(kernel)

    # A new kernel must be reached by COLD_RUN, or else say `always_compile`.
    modules = [module for name, module in sys.modules.items() if name.startswith("kmcds.")]
    kernels = kernels_among(value for module in modules for value in vars(module).values())
    exempt = {kernel for kernel in kernels if not kernel.may_be_interpreted}
    assert kernels == set().union(*map(with_callees, compared | exempt))


def count_up(counts, run, rounds):
    for _ in range(rounds):
        run.total += 1
        for i in range(len(counts)):
            counts[i] += 1
    return counts[0]


@compiling
@pytest.mark.parametrize(
    "size, seconds, options, is_compiled",
    [
        (3, math.inf, {}, False),
        (3, math.inf, {"always_compile": True}, True),
        (interpreter.LARGEST + 1, math.inf, {}, True),
        (3, 0, {}, True),
        (3, 4, {}, True),  # The time runs out in the middle of the call.
    ],
)
def test_only_small_and_short_work_is_interpreted(
    monkeypatch, size, seconds, options, is_compiled
):
    ticks = iter(range(1000))
    clock = type("Clock", (), {"perf_counter": ticks.__next__})
    monkeypatch.setattr(interpreter, "time", clock)
    monkeypatch.setattr(interpreter, "seconds_left", seconds)
    kernel, counts = njit(**options)(count_up), np.zeros(size, np.int32)
    run = np.zeros(1, [("total", "i8")]).view(np.recarray)[0]
    assert_same(kernel(counts, run, 10), 10)
    assert run.total == 10 and set(counts) == {10} and bool(kernel.signatures) == is_compiled
