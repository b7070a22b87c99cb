"""Compare the default with two other solvers on real networks, and write results/real.csv.

The networks and the others' values are in the folder that KMCDS_DATA names. Each row is one
run of 10 seconds for k = m = 1: without weights against FastCDS, and with node v weighing
v % 200 + 1 against NestedLS. A part is a seed. Rows already recorded are kept.

    python book/experiments/real.py [--part PART] [--again]
"""

import os
import sys
from itertools import product
from pathlib import Path

import networkx as nx
from recording import Results, read, timed, warm_up

import kmcds
from kmcds.core.graph import Network
from kmcds.practice.reductions import reduced

SECONDS = 10
SEEDS = ("seed 1", "seed 2", "seed 3")


def main() -> None:
    results = Results("real.csv", SEEDS, __doc__)
    folder = Path(os.environ.get("KMCDS_DATA", ""))
    if not (folder / "real.csv").is_file():
        sys.exit("set KMCDS_DATA to the folder of benchmark files")
    warm_up()
    networks = read(folder / "real.csv")
    for part, row, peer in product(results.parts, networks, ("fastcds", "nestedls")):
        key = {"part": part, "file": row["file"], "peer": peer}
        if results.has(key):
            continue
        G = kmcds.read_graph(folder / "real" / row["file"], format="counted")
        if peer == "nestedls":
            nx.set_node_attributes(G, {v: int(v) % 200 + 1 for v in G}, "weight")
        found, times = timed(kmcds.solve, G, 1, time_limit=SECONDS, seed=int(part.split()[1]))
        remnant = reduced(Network.from_graph(G), 1, 1).net
        figures = {
            "nodes": len(G),
            "open_nodes": len(remnant.allowed - remnant.required),
            "reference": row[peer],
            "weight": f"{found.weight:.10g}",
            "lower_bound": f"{found.lower_bound:.10g}",
        }
        results.add({**key, **figures, **times})


if __name__ == "__main__":
    main()
