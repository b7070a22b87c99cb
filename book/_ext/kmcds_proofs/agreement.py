"""Coq's definitions against the brute-force oracles, on every graph of up to five nodes.

Tables.v lists Coq's answers in a fixed order, and the functions below list the oracles' in the
same order. Computing.v proves that those answers are the answers of Definitions.v.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, product
from typing import TypeVar

from kmcds.core.bisets import Biset
from kmcds.core.graph import Network
from kmcds.testing import oracles
from kmcds_proofs.coq import Coq, ProofError

MOST_NODES = 5
THEOREMS = [f"Computing.{name}" for name in ("backbone_listE", "value_listE", "deficient_cutE")]
_Item = TypeVar("_Item")
# What was asked, the answer of Coq, and the answer of the oracle.
_Case = tuple[object, object, object]


def compare(coq: Coq, jobs: int, most_nodes: int = MOST_NODES) -> dict[str, int]:
    """Count the cases of each kind, or raise an error for the first on which the two differ."""
    kinds = {"backbone": _backbones, "value": _values, "deficient": _deficient_bisets}
    sizes = range(1, most_nodes + 1)
    nets = [
        Network.from_edges(n, edges)
        for n in sizes
        for edges in _sublists(list(combinations(range(n), 2)))
    ]
    counts = Counter(graphs=len(nets))
    with ThreadPoolExecutor(jobs) as pool:
        for kind, tables in zip(kinds, pool.map(lambda k: _tables(coq, k, sizes), kinds)):
            for net, table in zip(nets, tables, strict=True):
                for asked, formal, oracle in kinds[kind](net, table):
                    counts[kind] += 1
                    if formal != oracle:
                        edges = list(map(tuple, net.edges.tolist()))
                        raise ProofError(
                            f"On {net.n} nodes with the edges {edges}, for {kind} {asked}, "
                            f"Coq says {formal} and the oracle says {oracle}."
                        )
    return dict(counts)


def _tables(coq: Coq, kind: str, sizes: range) -> list[list[int]]:
    """One table for each graph. Each word of a table is a 1 followed by entries of six bits."""
    said = coq.ask(
        kind.title(),
        "From Coq Require Import Uint63. From mathcomp Require Import all_ssreflect.\n"
        "From Kmcds Require Import Tables. Set Printing Depth 1000000.\n"
        + "".join(
            f"Eval vm_compute in [seq packed ({kind}_table {n} G) | G <- graphs {n}].\n"
            for n in sizes
        ),
    )
    return [
        [
            word >> shift & 63
            for word in map(int, re.findall(r"(\d+)%uint63", table))
            for shift in range(word.bit_length() - 7, -1, -6)
        ]
        for table in re.findall(r"\[::([^][]+)\]", said)
    ]


def _backbones(net: Network, table: list[int]) -> Iterator[_Case]:
    asked = product(_sublists(net.nodes), range(1, 6), range(1, 6))
    for (nodes, k, m), entry in zip(asked, table, strict=True):
        yield {"S": nodes, "k": k, "m": m}, bool(entry), oracles.is_backbone(net, nodes, k, m)


def _values(net: Network, table: list[int]) -> Iterator[_Case]:
    asked = (
        (nodes, Biset(inner, outer))
        for nodes in _sublists(net.nodes)
        for outer in _sublists(nodes)
        for inner in _sublists(outer)
    )
    for (nodes, biset), entry in zip(asked, table, strict=True):
        yield {"U": nodes, "A": biset}, entry, oracles.biset_value(net, biset, nodes)


def _deficient_bisets(net: Network, table: list[int]) -> Iterator[_Case]:
    """The oracle's level is the connectivity of G[T]. At a lower one nothing is deficient."""
    sets = [frozenset(nodes) for nodes in _sublists(net.nodes)]
    rows = [table[start : start + len(sets)] for start in range(0, len(table), len(sets))]
    for terminals, row in zip(sets, rows, strict=True):
        level = oracles.connectivity(net, terminals)
        formal = {
            Biset(inner, inner | sets[entry - 1])
            for inner, entry in zip(sets, row, strict=True)
            if entry and len(sets[entry - 1]) <= level
        }
        on_terminals = oracles.deficient_bisets(net, terminals)
        listed = oracles.lifted_bisets(net, terminals, on_terminals)
        yield {"T": sorted(terminals)}, formal, set(listed)


def _sublists(items: Sequence[_Item]) -> list[list[_Item]]:
    """The list number i holds the items that the bits of i name."""
    found: list[list[_Item]] = [[]]
    for item in items:
        found += [[*shorter, item] for shorter in found]
    return found
