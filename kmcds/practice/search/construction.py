"""A backbone in near-linear time, with no worst-case ratio.

Take the greedy dominating set as terminals, in random order. Join the first k pairwise by
k disjoint paths, and each later one by k disjoint paths to earlier ones. Then no k - 1
nodes separate two terminals (Even's test), and every other node has k terminal neighbours,
so the whole is k-connected. The random order keeps the searches short: the j-th terminal
expects to meet an earlier one after about n/j nodes.

For k = 1 and equal weights, growing one tree greedily gives far smaller sets.
"""

import heapq
from itertools import combinations

import numpy as np

from kmcds.core.dominating import greedy_dominating_set
from kmcds.core.graph import Floats, Indices, Mask, Network, Nodes, nodes_in
from kmcds.core.jit import njit


def construct(net: Network, k: int, m: int, part: Nodes, rng: np.random.Generator) -> Nodes:
    """A backbone within `part`, which must itself be k-connected and m-dominating."""
    if len(part) < net.n:
        inner = net.induced(part)
        nodes = construct(inner, k, m, inner.nodes, rng)
        # Those dominate the part k times, so any more of its nodes may join them.
        members = sorted(part)
        nodes = frozenset(members[v] for v in nodes)
        return nodes | net.neighbourhood(net.nodes - part) | net.required
    if net.required:
        return construct(net.with_roles((), ()), k, m, part, rng) | net.required

    if k == 1 and net.has_equal_weights:
        return nodes_in(_grow_tree(net.indptr, net.indices, m))

    terminals = greedy_dominating_set(net, max(k, m)).nodes
    order = rng.permutation(sorted(terminals)).astype(np.int32)
    chosen = net.mask(terminals)
    price = np.where(chosen, 0.0, net.weight)
    scratch = np.full((4, net.n), -1, dtype=np.int32)

    def buy_fans(sources: Indices, targets: Indices) -> None:
        is_target = net.mask(targets.tolist())
        _buy_fans(net.indptr, net.indices, price, chosen, is_target, sources, k, scratch)

    for i, j in combinations(range(min(k, len(order))), 2):
        around = net.neighbours(order[j])
        if order[i] not in around:
            buy_fans(order[i : i + 1], np.array(around))
    buy_fans(order[k:], order[:k])
    if k > 1 and chosen.sum() == k:  # a clique that lacks only a (k + 1)-th node
        chosen[np.argmin(np.where(chosen, np.inf, net.weight))] = True
    return nodes_in(chosen)


@njit(cache=True)
def _grow_tree(indptr: Indices, indices: Indices, m: int) -> Mask:
    """From a node of largest degree, keep adding the neighbour that meets the most demand."""
    n = len(indptr) - 1
    chosen, offered, demand = np.zeros(n, np.bool_), np.zeros(n, np.bool_), np.full(n, m)
    first = np.argmax(indptr[1:] - indptr[:-1])
    heap, offered[first] = [(-n - m, first)], True
    while heap:
        stale, v = heapq.heappop(heap)
        gain = demand[v]
        for arc in range(indptr[v], indptr[v + 1]):
            gain += demand[indices[arc]] > 0
        if 0 < gain < -stale:  # Gains only fall, so one needs a second look only at the top.
            heapq.heappush(heap, (-gain, v))
        elif gain > 0:
            chosen[v], demand[v] = True, 0
            for u in indices[indptr[v] : indptr[v + 1]]:
                demand[u] = max(demand[u] - 1, 0)
                if not offered[u]:
                    offered[u] = True
                    heapq.heappush(heap, (-n - m, np.int64(u)))
    return chosen


@njit(cache=True)
def _buy_fans(
    indptr: Indices,
    indices: Indices,
    price: Floats,
    chosen: Mask,
    is_target: Mask,
    sources: Indices,
    k: int,
    scratch: Indices,
) -> None:
    """Buy k disjoint paths from each source to the targets, then make it a target too."""
    before, seen, parent, entry = scratch[0], scratch[1], scratch[2], scratch[3]
    seen[:] = -1
    search = 0
    for source in sources:
        used = [np.int64(source)]
        for _ in range(k):
            # Dijkstra in the residual network. Ties go first in, first out.
            search += 1
            seen[source] = search
            heap = [(0.0, 0, np.int64(source))]
            pushed = 0
            while True:
                cost, _, x = heapq.heappop(heap)
                if is_target[x]:
                    break
                for arc in range(indptr[x] - (before[x] >= 0), indptr[x + 1]):
                    y = x if arc < indptr[x] else np.int64(indices[arc])
                    z = y if before[y] < 0 else np.int64(before[y])  # a taken y sends us back
                    if seen[z] != search:
                        seen[z], parent[z], entry[z] = search, x, y
                        pushed += 1
                        if is_target[z] and price[z] == 0:
                            heapq.heappush(heap, (cost, 0, z))
                            break
                        heapq.heappush(heap, (cost + price[z], pushed, z))
            while x != source:
                y, x = np.int64(entry[x]), np.int64(parent[x])
                before[y] = -1 if y == x else x
                price[y] = 0.0
                used.append(y)
        for y in used:
            chosen[y] = True
            before[y] = -1
        is_target[source] = True
