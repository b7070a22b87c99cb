"""Choosing and dropping a node, with the scores kept up to date; and windows."""

import numpy as np

from kmcds.practice.search.state import (
    FAR,
    FREE,
    MEMBERS,
    NEAR,
    SHORT,
    Longs,
    State,
    inner_kernel,
    kernel,
)


@inner_kernel
def _enlist(s: State, row: int, size: int, v: int, sign: int) -> int:
    """Put v on a list (sign 1) or take it off (-1). Returns the new size."""
    moved, place = (v, size) if sign > 0 else (s.lists[row, size - 1], s.node[v].place)
    s.lists[row, place], s.node[moved].place = moved, place
    return size + sign


@inner_kernel
def charge(s: State, u: np.record, amount: int) -> None:
    """Add to the score of each neighbour whose flip would change what u lacks."""
    if not u.chosen and u.links < s.run.m:
        s.run.work += u.last - u.first
        for arc in range(u.first, u.last):
            s.node[s.indices[arc]].score += amount
    elif not u.chosen and u.links == s.run.m:
        for arc in range(u.first, u.first + u.links):
            s.node[s.links[arc]].score += amount


@inner_kernel
def stake(node: np.record, m: int) -> int:
    """The penalties that a node saves by being chosen."""
    return node.score + node.penalty * max(m - node.links, 0)


@inner_kernel
def flip(s: State, v: int) -> None:
    """Choose v, or drop it."""
    run, node = s.run, s.node[v]
    sign = -1 if node.chosen else 1
    if sign > 0 and node.links < run.m:
        run.short = _enlist(s, SHORT, run.short, v, -sign)
    if node.zone == FREE:
        run.members = _enlist(s, MEMBERS, run.members, v, sign)
    if sign < 0 and node.links < run.m:
        run.short = _enlist(s, SHORT, run.short, v, -sign)
    charge(s, node, -node.penalty)
    node.chosen, node.flipped = sign > 0, run.step
    charge(s, node, node.penalty)
    run.chosen += sign
    run.excess += sign * node.cost
    run.work += 4 * (node.last - node.first)
    for arc in range(node.first, node.last):
        u = s.node[s.indices[arc]]
        others = u.links - (sign < 0)
        if others <= run.m:
            charge(s, u, -u.penalty)
        at = u.first + others
        while sign < 0 and s.links[at] != v:
            at -= 1
        s.links[at] = v if sign > 0 else s.links[u.first + others]
        u.links += sign
        if others <= run.m:
            charge(s, u, u.penalty)
        if others == run.m - 1 and not u.chosen:
            run.short = _enlist(s, SHORT, run.short, s.indices[arc], -sign)


@kernel
def open_window(s: State, ball: Longs, centre: int, size: int) -> None:
    """Fill `ball` with the nodes nearest to `centre`, and free the first `size` of them."""
    ball[0], s.node[centre].zone, tail = centre, NEAR, 1
    for head in range(len(ball)):
        node = s.node[ball[head]]
        for arc in range(node.first, node.last if tail < len(ball) else 0):
            if s.node[s.indices[arc]].zone == FAR and tail < len(ball):
                ball[tail], s.node[s.indices[arc]].zone = s.indices[arc], NEAR
                tail += 1
        charge(s, node, 1 - node.penalty)
        node.penalty = 1
        if head < size and not node.fixed:
            node.zone = FREE
            if node.chosen:
                s.run.members = _enlist(s, MEMBERS, s.run.members, ball[head], np.int64(1))
        s.run.work += node.last - node.first


@kernel
def close_window(s: State, ball: Longs) -> None:
    """Return to the best set, and freeze these nodes."""
    for v in ball:
        s.node[v].zone = FAR
        if s.node[v].chosen != s.node[v].best:
            flip(s, v)
    s.run.members, s.run.excess = 0, 0.0
