"""What the experiments share: clocks, and results files that survive a stop."""

import argparse
import csv
import os
import platform
import resource
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

import kmcds
from kmcds.core import interpreter

Row = Mapping[str, object]
FOLDER = Path(__file__).parent / "results"


class Results:
    """The rows of results/`name`. Each belongs to a part, in the column "part"."""

    def __init__(self, name: str, parts: Sequence[str], description: str | None) -> None:
        parser = argparse.ArgumentParser(
            description=description, formatter_class=argparse.RawDescriptionHelpFormatter
        )
        parser.add_argument("--part", action="append", choices=parts, help="default: all")
        parser.add_argument("--again", action="store_true", help="replace the rows recorded")
        arguments = parser.parse_args()
        self.parts: Sequence[str] = arguments.part or parts
        self._path = FOLDER / name
        self._rows: list[Row] = [
            row
            for row in read(self._path)
            if not (arguments.again and row["part"] in self.parts)
        ]

    def has(self, key: Row) -> bool:
        return any(all(str(row[name]) == str(key[name]) for name in key) for row in self._rows)

    def add(self, row: Row) -> None:
        print(*row.values(), flush=True)
        self._rows.append({**row, "hardware": hardware()})
        save(self._path, self._rows)


def read(path: Path) -> list[dict[str, str]]:
    """The rows of a CSV file, or none if it does not exist yet."""
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return list(csv.DictReader(lines))


def save(path: Path, rows: Sequence[Row]) -> None:
    partial = path.with_suffix(".partial")
    with partial.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[-1]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    os.replace(partial, path)


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.machine()}; Python {platform.python_version()}"


def warm_up() -> None:
    """Compile every kernel, or load it, so that no measurement includes that."""
    interpreter.seconds_left = 0
    points = np.random.default_rng(0).random((150, 2))
    G = kmcds.largest_part(kmcds.unit_disk_graph(points, 0.2), 2)
    nx.set_node_attributes(G, {v: 1 + v % 7 for v in G}, "weight")
    for k, m, weight in (1, 1, None), (1, 1, "weight"), (2, 1, "weight"), (2, 2, "weight"):
        kmcds.solve(G, k, m, weight=weight)
    for method in "general", "unit-disk":
        kmcds.solve(G, 2, method=method)


def peak_mb() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return round(peak / (2**20 if sys.platform == "darwin" else 2**10))


def timed(task: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, Row]:
    """What the task returns, and the time it took by the wall clock and on the processor."""
    wall, cpu = time.perf_counter(), time.process_time()
    answer = task(*arguments, **options)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    return answer, {"seconds": f"{wall:.4g}", "cpu_seconds": f"{cpu:.4g}"}
