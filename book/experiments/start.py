"""How long the command takes to start, beside the time that importing networkx takes.

Run `python book/experiments/start.py`; it writes results/start.csv.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from recording import FOLDER, hardware, save

SENSORS = str(Path(__file__).parents[1] / "examples" / "sensors.csv")
SOLVE = ("-m", "kmcds", "solve", SENSORS, "--radius", "30", "-k", "2")
# A small run leaves the cache empty, so this one is denied the interpreter.
FILL_CACHE = (
    "import sys; from kmcds.cli import main; from kmcds.core import interpreter;"
    "interpreter.seconds_left = 0; sys.exit(main(sys.argv[1:]))"
)
TASKS = {
    "import networkx": ("-c", "import networkx"),
    "--help": ("-m", "kmcds", "--help"),
    "--version": ("-m", "kmcds", "--version"),
    "solve, empty cache": SOLVE,
    "solve, warm cache": SOLVE,
}
REPEATS = 5


def measure(arguments: tuple[str, ...], cache: str) -> float:
    """Seconds by the wall clock, for a new Python with this folder of compiled code."""
    environment, started = os.environ | {"NUMBA_CACHE_DIR": cache}, time.perf_counter()
    command = [sys.executable, *arguments]
    subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def main() -> None:
    times: dict[str, list[float]] = {task: [] for task in TASKS}
    with tempfile.TemporaryDirectory() as warm:
        measure(("-c", FILL_CACHE, *SOLVE[2:]), warm)
        for _ in range(REPEATS):  # In turns, so that a busy spell slows every task alike.
            for task, arguments in TASKS.items():
                with tempfile.TemporaryDirectory() as empty:
                    times[task].append(measure(arguments, warm if "warm" in task else empty))
    medians = {task: statistics.median(seconds) for task, seconds in times.items()}
    rows = []
    for task, seconds in medians.items():
        ratio = seconds / medians["import networkx"]
        row = {"task": task, "seconds": round(seconds, 3), "ratio": round(ratio, 2)}
        print(*row.values())
        rows.append(row | {"median_of": REPEATS, "hardware": hardware()})
    save(FOLDER / "start.csv", rows)


if __name__ == "__main__":
    main()
