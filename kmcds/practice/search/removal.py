"""Which nodes a k-connected set can lose, found by looking near them."""

from kmcds.practice.search.flips import flip, stake
from kmcds.practice.search.state import (
    FAR,
    FREE,
    GONE,
    MEMBERS,
    QUEUE,
    RIM,
    Longs,
    State,
    inner_kernel,
    kernel,
)


@inner_kernel
def _has_fan(s: State, source: int, out: int, goal: int) -> bool:
    """Do k disjoint paths lead from `source` to nodes of role `goal`, avoiding role `out`?"""
    fan = s.run.stamp + 1
    s.run.stamp += s.run.k
    for search in range(fan, fan + s.run.k):
        s.node[source].seen, s.lists[QUEUE, 0] = search, source
        head, tail, end, arcs = 0, 1, -1, 0
        while end < 0 and head < tail and arcs < s.run.reach:
            x = s.lists[QUEUE, head]
            node = s.node[x]
            head += 1
            # A path may enter a node that another has taken, but must go back along that one.
            for arc in range(node.first - (node.taken == fan), node.first + node.links):
                arcs += 1
                y = x if arc < node.first else s.links[arc]
                z = s.node[y].before if s.node[y].taken == fan else y
                reached = s.node[z]
                if reached.seen != search and reached.role != out:
                    reached.seen, reached.parent, reached.entry = search, x, y
                    s.lists[QUEUE, tail] = z
                    tail += 1
                    if reached.role == goal:
                        end = z
                        break
        s.run.work += 3 * arcs
        if end < 0:
            return False
        while end != source:
            y, end = s.node[end].entry, s.node[end].parent
            s.node[y].taken, s.node[y].before = (0 if y == end else fan), end
    return True


@inner_kernel
def try_to_drop(s: State, v: int) -> int:
    """Drop v if the rest is seen to stay k-connected. Lists in GONE, and counts, what went.

    Where m < k, nodes left with fewer than k links go too. Any new small cut would separate
    two nodes on the rim of what goes, so Even's test on the rim decides.
    """
    k, out, goal = s.run.k, s.run.stamp + 1, s.run.stamp + 2
    s.run.stamp += 2 + k
    s.node[v].role, s.lists[GONE, 0] = out, v
    done, gone, touched, rim = 0, 1, 0, 0
    while done < gone:
        node = s.node[s.lists[GONE, done]]
        s.run.work += 5 + node.links
        done += 1
        for arc in range(node.first, node.first + node.links):
            u = s.node[s.links[arc]]
            if u.role < out:
                u.role, u.low, s.lists[RIM, touched] = goal, u.links, s.links[arc]
                touched += 1
            u.low -= 1
            if u.low < k and u.role != out and s.run.chosen > 2:
                if s.run.m >= k or u.zone != FREE or 100 * gone > s.run.reach:
                    return 0
                u.role, s.lists[GONE, gone] = out, s.links[arc]
                gone += 1
    if s.run.chosen - gone < k + (k > 1):
        return 0
    for i in range(touched):
        s.lists[RIM, rim] = s.lists[RIM, i]
        rim += s.node[s.lists[RIM, i]].role != out
    for j in range(1, min(k, rim)):  # The first k, in pairs.
        node = s.node[s.lists[RIM, j]]
        for arc in range(node.first, node.first + node.links):
            if s.node[s.links[arc]].role != out:
                s.node[s.links[arc]].role = goal + j
        for i in range(j):
            x = s.lists[RIM, i]
            if s.node[x].role != goal + j and not _has_fan(s, x, out, goal + j):
                return 0
    for j in range(rim):  # Each later one, against those before it.
        if j >= k and not _has_fan(s, s.lists[RIM, j], out, goal + k):
            return 0
        s.node[s.lists[RIM, j]].role = goal + k
    for i in range(gone):
        flip(s, s.lists[GONE, i])
    return gone


@kernel
def drop_spare(s: State, order: Longs) -> None:
    """Drop, in this order, each chosen node that the backbone can do without."""
    for v in order:
        if s.node[v].chosen and not s.node[v].fixed and stake(s.node[v], s.run.m) == 0:
            gone = try_to_drop(s, v)
            for i in range(gone if s.run.short else 0):  # Those that went with v were needed.
                flip(s, s.lists[GONE, i])


@inner_kernel
def mark_cut_nodes(s: State) -> None:
    """For k = 1, one depth-first search finds all the members that are stuck."""
    start = clock = s.run.stamp + 1
    for i in range(s.run.members):
        root = x = s.lists[MEMBERS, i]
        children = 0
        while True:
            node = s.node[x]
            if node.seen < start:
                node.seen, node.low, node.entry, node.stuck = clock, clock, node.first, 0
                clock += 1
            if node.entry < node.first + node.links:
                y = s.links[node.entry]
                node.entry += 1
                if s.node[y].zone == FAR:
                    node.stuck = s.run.step + (node.links > 1)
                elif s.node[y].seen >= start:
                    node.low = min(node.low, s.node[y].seen)
                else:
                    s.node[y].parent, x = x, y
            elif x == root:
                break
            else:
                x = node.parent
                s.node[x].low = min(s.node[x].low, node.low)
                children += x == root
                if node.low >= s.node[x].seen and (x != root or children > 1):
                    s.node[x].stuck = s.run.step + 1
    s.run.stamp = clock
    s.run.work += 8 * (clock - start)
