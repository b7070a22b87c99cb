"""Run the exact method on every graph with a known optimum, and write results/exact.csv.

Each row is one call of `kmcds.solve(G, k, m, method="exact", time_limit=20)`, in one process,
after a small run that compiles the kernels. Rows already in the file are kept, so the script
resumes where it stopped; delete the file to start afresh.

    KMCDS_DATA=folder-of-benchmark-files python book/experiments/exact.py
"""

import math
import os
import sys
import warnings
from pathlib import Path

from recording import FOLDER, Row, hardware, read, save, timed, warm_up

import kmcds

SECONDS = 20
RESULTS = FOLDER / "exact.csv"
KEY = ("kind", "file", "radius", "k", "m")


def measure(folder: Path, row: dict[str, str]) -> dict[str, object]:
    with warnings.catch_warnings(action="ignore"):  # Some of the files repeat an edge.
        radius = float(row["radius"]) if row["radius"] else None
        G = kmcds.read_graph(folder / "graphs" / row["file"], radius=radius)
    k, m = int(row["k"]), int(row["m"])
    found, times = timed(kmcds.solve, G, k, m, method="exact", time_limit=SECONDS)
    optimum = float(row["value"])
    # The reference values are given to six decimals.
    consistent = found.lower_bound - 1e-6 <= optimum <= found.weight + 1e-6
    return {name: row[name] for name in KEY} | {
        "nodes": len(G),
        "edges": G.number_of_edges(),
        "optimum": row["value"],
        "weight": f"{found.weight:.9g}",
        "lower_bound": f"{math.floor(found.lower_bound * 1e6) / 1e6:.9g}",
        "proven": int(found.optimal),
        "consistent": int(consistent),
        **times,
        "hardware": hardware(),
    }


def main() -> None:
    folder = Path(os.environ.get("KMCDS_DATA", ""))
    if not (folder / "values.csv").is_file():
        sys.exit("set KMCDS_DATA to the folder of benchmark files")
    results: list[Row] = [*read(RESULTS)]
    done = {tuple(result[name] for name in KEY) for result in results}
    warm_up()
    for row in read(folder / "values.csv"):
        known = row["kind"] in ("published", "proven") and row["value"] != "infeasible"
        if known and tuple(row[name] for name in KEY) not in done:
            results.append(measure(folder, row))
            save(RESULTS, results)
            print(*list(results[-1].values())[:-1], flush=True)


if __name__ == "__main__":
    main()
