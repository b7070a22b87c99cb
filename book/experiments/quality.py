"""Compare answers with known optima and with other solvers, and write results/quality.csv.

The graphs and reference values are in the folder that KMCDS_DATA names. Each row is one run
with seed 0 and the default settings, after a run that compiles the kernels. Times start from
a networkx graph. Rows already recorded are kept.

    python book/experiments/quality.py [--part PART] [--again]
"""

import os
import sys
import warnings
from collections.abc import Hashable, Set
from pathlib import Path

import networkx as nx
from recording import Results, read, timed, warm_up

import kmcds
from kmcds.core.graph import Network
from kmcds.general.algorithm import general_backbone

PUBLISHED = ("general", "no inflation", "unit-disk")
PARTS = ("networkx", *PUBLISHED, "auto", "auto 2 s", "auto 10 s")


def applies(part: str, kind: str, k: int, m: int) -> bool:
    optimum_known = kind in ("published", "proven")
    if part in PUBLISHED:
        return optimum_known and m >= k
    if part == "networkx":  # It ignores weights, so it gets only graphs without any.
        return k == m == 1 and kind != "nestedls"
    return part == "auto" or optimum_known == (part == "auto 2 s")


def run(part: str, G: nx.Graph, k: int, m: int) -> tuple[Set[Hashable], float | None]:
    """The answer, and the lower bound if there is one."""
    if part == "networkx":
        return nx.connected_dominating_set(G), None
    if part == "no inflation":
        net = Network.from_graph(G)
        return net.labels_of(general_backbone(net, k, m, rounds=0).nodes), None
    method, *limit = part.split()
    found = kmcds.solve(G, k, m, method=method, time_limit=float(limit[0]) if limit else None)
    return found.nodes, found.lower_bound


def main() -> None:
    results = Results("quality.csv", PARTS, __doc__)
    folder = Path(os.environ.get("KMCDS_DATA", ""))
    if not (folder / "values.csv").is_file():
        sys.exit("set KMCDS_DATA to the folder of benchmark files")
    warnings.filterwarnings("ignore", ".*repeated edge")
    rows = read(folder / "values.csv")
    warm_up()
    for part in results.parts:
        for row in rows:
            k, m = int(row["k"]), int(row["m"])
            key = {"part": part} | {
                name: row[name] for name in ("kind", "file", "radius", "k", "m")
            }
            if (
                row["value"] == "infeasible"
                or results.has(key)
                or not applies(part, row["kind"], k, m)
            ):
                continue
            radius = float(row["radius"]) if row["radius"] else None
            G = kmcds.read_graph(folder / "graphs" / row["file"], radius=radius)
            (nodes, bound), times = timed(run, part, G, k, m)
            if not (verdict := kmcds.verify(G, nodes, k, m)):
                raise RuntimeError(f"{key}: {verdict}")
            weight = sum(G.nodes[v].get("weight", 1) for v in nodes)
            found = {"weight": f"{weight:.10g}", "lower_bound": bound and f"{bound:.10g}"}
            results.add({**key, "nodes": len(G), "reference": row["value"], **found, **times})


if __name__ == "__main__":
    main()
