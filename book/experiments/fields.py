"""Run the default `solve` on weighted sensor fields, and write results/fields.csv.

A field is n uniform points in a square, linked at a mean degree of about 16 and cut down to
the largest k-connected part, with whole weights from 1 to 100. One seed draws the field and
drives the solver. The part "optimum" runs the exact method for up to ten minutes, to give the
others a yardstick. Rows already recorded are kept.

    python book/experiments/fields.py [--part PART] [--again]
"""

import math

import networkx as nx
import numpy as np
from recording import Results, timed, warm_up

import kmcds

DEGREE, FIRST_SEED = 16, 100
# A part's runs are (nodes, k, m, seconds, how many seeds).
RUNS: dict[str, list[tuple[int, int, int, int | None, int]]] = {
    "no limit": [(200, k, m, None, 20) for k, m in [(1, 1), (2, 1), (2, 2), (3, 3)]],
    "10 s": [
        *((200, k, 1, 10, 5) for k in (1, 2)),
        *((1000, k, m, 10, 5) for k, m in [(1, 1), (2, 1), (2, 2), (3, 3)]),
    ],
    "60 s": [(1000, 1, 1, 60, 1), (5000, 1, 1, 60, 1), *((5000, k, k, 60, 3) for k in (2, 3))],
    "optimum": [(1000, k, k, 600, 5) for k in (2, 3)],
}


def field(n: int, k: int, seed: int) -> nx.Graph:
    rng = np.random.default_rng(seed)
    G = kmcds.unit_disk_graph(rng.random((n, 2)), math.sqrt(DEGREE / (math.pi * n)))
    nx.set_node_attributes(G, dict(enumerate(rng.integers(1, 101, n).tolist())), "weight")
    return kmcds.largest_part(G, k)


def main() -> None:
    results = Results("fields.csv", list(RUNS), __doc__)
    warm_up()
    for part in results.parts:
        method = "exact" if part == "optimum" else "auto"
        for n, k, m, limit, seeds in RUNS[part]:
            for seed in range(FIRST_SEED, FIRST_SEED + seeds):
                key = {"part": part, "size": n, "k": k, "m": m, "seed": seed}
                if results.has(key):
                    continue
                options = {"method": method, "time_limit": limit, "seed": seed}
                found, times = timed(kmcds.solve, field(n, k, seed), k, m, **options)
                figures = {
                    "weight": f"{found.weight:g}",
                    "lower_bound": f"{found.lower_bound:g}",
                }
                results.add({**key, **figures, **times})


if __name__ == "__main__":
    main()
