"""Time `verify` and the two published algorithms, and write results/speed.csv.

The graphs are weighted random geometric graphs of mean degree 25, with k = m = 3. Each task
runs in a process of its own, after a small run that compiles the kernels. Times start from a
networkx graph and include checking the input and the answer. Memory is the process's peak.

    python book/experiments/speed.py
"""

import itertools
import math
import multiprocessing
from collections.abc import Callable

import networkx as nx
import numpy as np
from recording import FOLDER, hardware, peak_mb, save, timed, warm_up

import kmcds

K, DEGREE = 3, 25
TASKS: dict[str, tuple[Callable[[nx.Graph], object], list[int]]] = {
    "networkx node_connectivity": (lambda G: nx.node_connectivity(G) >= K, [600]),
    "verify": (lambda G: kmcds.verify(G, G, K), [600, 2_000, 10_000, 100_000]),
    "general": (lambda G: kmcds.solve(G, K, method="general"), [600, 2_000, 10_000]),
    "unit-disk": (lambda G: kmcds.solve(G, K, method="unit-disk"), [600, 2_000, 10_000]),
}


def geometric_graph(n: int) -> nx.Graph:
    """The first K-connected graph of a seeded sequence, with weights between 1 and 100."""
    # Two points of the unit square are within r with probability πr² - 8r³/3 + r⁴/2.
    radius = math.sqrt(DEGREE / (math.pi * n))
    radius /= math.sqrt(1 - 8 * radius / (3 * math.pi))
    for seed in itertools.count():
        rng = np.random.default_rng(seed)
        G = kmcds.unit_disk_graph(rng.random((n, 2)), radius)
        if kmcds.verify(G, G, K):
            break
    nx.set_node_attributes(G, dict(enumerate(rng.uniform(1, 100, n).tolist())), "weight")
    return G


def measure(task: str, n: int) -> dict[str, object]:
    run = TASKS[task][0]
    warm_up()
    G = geometric_graph(n)
    answer, times = timed(run, G)
    if not answer:
        raise RuntimeError(f"{task} rejected a {K}-connected graph of {n} nodes")
    return {
        "task": task,
        "nodes": n,
        "edges": G.number_of_edges(),
        **times,
        "peak_mb": peak_mb(),
        "hardware": hardware(),
    }


def main() -> None:
    rows = []
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for task, (_, sizes) in TASKS.items():
            for n in sizes:
                rows.append(pool.apply(measure, (task, n)))
                print(*list(rows[-1].values())[:-1], flush=True)
    save(FOLDER / "speed.csv", rows)


if __name__ == "__main__":
    main()
