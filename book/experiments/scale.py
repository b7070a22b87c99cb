"""Time the default `solve` on large networks, and write results/scale.csv.

Each row is one run with seed 0 in a process of its own, after a small run that loads the
kernels. Times start from a networkx graph and include the bound and the final check. Memory is
the whole process's peak, the networkx graph included. Rows already recorded are kept.

    python book/experiments/scale.py [--part PART] [--again]
"""

import math
import multiprocessing
from collections.abc import Callable
from itertools import product

import networkx as nx
from recording import Results, Row, peak_mb, timed, warm_up
from speed import geometric_graph

import kmcds


def unweighted(n: int) -> nx.Graph:
    G = geometric_graph(n)
    nx.set_node_attributes(G, 1, "weight")
    return G


GRAPHS: dict[str, Callable[[int], nx.Graph]] = {
    "geometric": geometric_graph,
    "weighted, timed": geometric_graph,
    "unweighted": unweighted,
    "ring": nx.cycle_graph,
    "grid": lambda n: nx.grid_2d_graph(math.isqrt(n), math.isqrt(n)),
    "power law": lambda n: nx.barabasi_albert_graph(
        n, 3, seed=0, initial_graph=nx.complete_graph(4)
    ),
}
# A part is a kind of graph. Its runs are (solver, k = m, nodes asked for).
RUNS = {
    "geometric": list(product(["auto"], [2, 3], [1000, 3000, 10_000, 30_000, 100_000])),
    "weighted, timed": list(product(["limit 60 s"], [1, 3], [100_000])),
    "unweighted": [
        *product(["networkx", "auto 9.5 s", "auto"], [1], [10_000, 100_000]),
        ("auto 60 s", 1, 100_000),
    ],
    **{
        shape: [*product(["auto"], [1, 2], [10_000, 100_000]), ("networkx", 1, 100_000)]
        for shape in ("ring", "grid", "power law")
    },
}


def measure(part: str, solver: str, k: int, n: int) -> Row:
    warm_up()
    G = GRAPHS[part](n)
    if solver == "networkx":
        nodes, times = timed(nx.connected_dominating_set, G)
        if not kmcds.verify(G, nodes, k):
            raise RuntimeError(f"networkx's answer on the {part} graph is invalid")
        weight, bound, guarantee = len(nodes), None, None
    else:
        limit = float(solver.split()[1]) if " " in solver else None
        found, times = timed(kmcds.solve, G, k, time_limit=limit)
        weight, bound, guarantee = found.weight, found.lower_bound, found.guarantee
    return {
        "nodes": len(G),
        "edges": G.number_of_edges(),
        "weight": f"{weight:.8g}",
        "lower_bound": bound and f"{bound:.8g}",
        "guarantee": guarantee and f"{guarantee:.4g}",
        **times,
        "peak_mb": peak_mb(),
    }


def main() -> None:
    results = Results("scale.csv", list(RUNS), __doc__)
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for part in results.parts:
            for solver, k, n in RUNS[part]:
                key = {"part": part, "solver": solver, "k": k, "size": n}
                if not results.has(key):
                    results.add({**key, **pool.apply(measure, (part, solver, k, n))})


if __name__ == "__main__":
    main()
