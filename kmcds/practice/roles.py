"""Required and forbidden nodes, for algorithms that know only weights."""

import math
from collections.abc import Callable

import numpy as np

from kmcds.core.graph import Network, Nodes
from kmcds.core.purchase import Purchase
from kmcds.practice.search import prune


def respecting_roles(
    algorithm: Callable[[Network, int, int], Purchase], net: Network, k: int, m: int
) -> tuple[Nodes, float]:
    """A backbone that respects the roles, and its ratio to the lightest one that does.

    One must exist, and m >= k. Required nodes become free, and a forbidden one costs as much
    as all the others together.
    """
    found = algorithm(_priced(net) if net.has_roles else net, k, m)
    if found.nodes & net.forbidden:  # Then even all the allowed nodes are within the ratio.
        return prune(net, k, m, net.allowed), found.ratio
    return found.nodes | net.required, found.ratio


def _priced(net: Network) -> Network:
    weight = np.where(net.mask(net.required | net.forbidden), 0, net.weight)
    if not math.isfinite(math.fsum(weight) * net.n):
        weight = np.ldexp(weight, -64)
    weight[list(net.forbidden)] = math.fsum(weight) or 1
    return Network(net.indptr, net.indices, weight, net.labels, net.pos)
