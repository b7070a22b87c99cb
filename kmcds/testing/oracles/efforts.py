"""Best efforts, straight from the definition."""

from kmcds.core.graph import Network, Nodes
from kmcds.testing.oracles.cuts import is_k_connected
from kmcds.testing.oracles.optima import node_sets


def maximal_connected_sets(net: Network, k: int, within: Nodes) -> list[Nodes]:
    sets = [nodes for nodes in node_sets(within) if is_k_connected(net, k, nodes)]
    return [nodes for nodes in sets if not any(nodes < other for other in sets)]


def best_efforts(
    net: Network, k: int, m: int, required: Nodes, forbidden: Nodes
) -> list[Nodes]:
    """Every set that respects the roles and serves each part at its level."""
    allowed = frozenset(range(net.n)) - forbidden
    around = [frozenset(net.neighbours(v)) for v in range(net.n)]
    parts = [(j, p) for j in range(1, k + 1) for p in maximal_connected_sets(net, j, allowed)]

    def serves(nodes: Nodes, j: int, part: Nodes) -> bool:
        links, inside = m if j == k else j, nodes & part
        needs = {v: links for v in part - inside}
        needs |= {v: min(links, n) for v in forbidden if (n := len(around[v] & part)) >= j}
        dominates = all(len(around[v] & inside) >= need for v, need in needs.items())
        return dominates and is_k_connected(net, j, inside)

    choices = (required | nodes for nodes in node_sets(allowed - required))
    return [nodes for nodes in choices if all(serves(nodes, *part) for part in parts)]
