"""The steps of the local search: exchanges and annealing.

The chosen set is k-connected at all times. Domination may lapse, at a penalty.
"""

from functools import partial

import numpy as np

from kmcds.practice.search.flips import charge, flip, stake
from kmcds.practice.search.removal import mark_cut_nodes, try_to_drop
from kmcds.practice.search.state import (
    FREE,
    MEMBERS,
    SHORT,
    Longs,
    State,
    inner_kernel,
    kernel,
)

_TIE = 1e-9  # Costs this close are equal. A typical cost is 1.
_NOISE = 0.1  # The share of exchanges that add a random node.
_TABU = 3  # A node that has gone stays out for up to this many steps.
_STUCK = 30  # A node that could not go is left alone for up to this many steps.
_FADE = 100  # Penalties halve after this many steps for each free node.


@inner_kernel
def _random(run: np.record) -> float:
    run.random = run.random * 48271 % 2147483647  # Lehmer's generator
    return run.random / 2147483647


@inner_kernel
def _record(s: State, window: Longs) -> None:
    """Keep a backbone that is no heavier than the best. Ties let the search drift."""
    if s.run.short == 0 and s.run.excess < _TIE:
        for v in window:
            s.node[v].best = s.node[v].chosen
        s.run.excess = 0.0
        s.run.work += len(window)


@inner_kernel
def _add_partner(s: State, node: np.record) -> None:
    """Add a neighbour, if any, that can join together with a node of k - 1 links."""
    best, most = np.int64(-1), -1.0
    s.run.work += 4 * (node.last - node.first)
    for arc in range(node.first, node.last):
        u = s.node[s.indices[arc]]
        value = (stake(u, s.run.m) + 1) * _random(s.run) / u.cost
        if u.zone == FREE and not u.chosen and u.links >= node.links and value > most:
            between_them = u.links + node.links
            for i in range(node.first, node.first + node.links):
                for j in range(u.first, u.first + u.links):
                    between_them -= s.links[i] == s.links[j]
            if between_them >= s.run.k:
                best, most = s.indices[arc], value
    if best >= 0:
        flip(s, best)


@inner_kernel
def _add_helpful(s: State, window: Longs) -> None:
    """Add the best node for a random short one, or now and then any node that can join."""
    run, v, most, oldest = s.run, np.int64(-1), -1.0, 0
    enough = run.k - (run.m < run.k)  # Where m < k, nodes may have to join in pairs.
    if run.short > 0 and _random(run) > _NOISE:
        needy = s.lists[SHORT, int(_random(run) * run.short)]
        tabu = run.step - 1 - int(_TABU * _random(run))
        first, last = s.node[needy].first, s.node[needy].last
        run.work += 2 * (last - first)
        for arc in range(first - 1, last):
            x = s.indices[arc] if arc >= first else needy
            u = s.node[x]
            if u.zone == FREE and not u.chosen and u.links >= enough and u.flipped < tabu:
                value = stake(u, run.m) / u.cost
                if value > most or (value == most and u.flipped < oldest):
                    v, most, oldest = x, value, u.flipped
    for _ in range(20 if v < 0 else 0):
        x = window[int(_random(run) * len(window))]
        if not (s.node[x].chosen or s.node[x].fixed) and s.node[x].links >= enough:
            v = x
            break
    if v < 0:
        return
    node = s.node[v]
    if node.links < run.k:
        _add_partner(s, node)
    if node.links >= run.k:
        flip(s, v)
        for arc in range(node.first, node.first + node.links):  # It may free nodes nearby.
            u = s.node[s.links[arc]]
            u.stuck = 0
            for further in range(u.first, u.first + u.links):
                s.node[s.links[further]].stuck = 0
            run.work += u.links


@inner_kernel
def _drop_least_useful(s: State) -> bool:
    """Try to drop the member that saves least for its cost. False if all are stuck."""
    run, v, least, oldest = s.run, np.int64(-1), np.inf, 0
    if run.chosen == 1:
        return False
    if run.k == 1:
        mark_cut_nodes(s)
    run.work += 2 * run.members
    for i in range(run.members):
        u = s.node[s.lists[MEMBERS, i]]
        if u.stuck <= run.step:
            value = (stake(u, run.m) + 0.001) / u.cost if u.flipped < run.step else 1e300
            if value < least or (value == least and u.flipped < oldest):
                v, least, oldest = s.lists[MEMBERS, i], value, u.flipped
    if v >= 0 and run.k == 1:
        flip(s, v)
    elif v >= 0 and not try_to_drop(s, v):
        s.node[v].stuck = run.step + 1 + int(_STUCK * _random(run))
    return bool(v >= 0)


@inner_kernel
def _anneal(s: State, window: Longs, work: int) -> None:
    """Offer random flips to the Metropolis rule, which lets light nodes come and go."""
    run, marked = s.run, False
    run.work += 3 * len(window)
    for _ in range(len(window)):
        v = window[int(_random(run) * len(window))]
        node = s.node[v]
        if node.fixed:
            continue
        rise = (node.cost - run.rate * stake(node, run.m)) * (-1 if node.chosen else 1)
        if node.links < run.k or rise > 9 * run.heat or rise > -run.heat * np.log(_random(run)):
            continue
        if node.chosen and run.k > 1:
            try_to_drop(s, v)
        else:
            if node.chosen and node.links > 1:
                if not marked:
                    mark_cut_nodes(s)
                marked = True
                if node.stuck > run.step:
                    continue
            flip(s, v)
        marked = False
        _record(s, window)
        if run.work > work:
            break
    run.rate *= 1.03 if run.short > 1 else 0.97


@partial(kernel, always_compile=True)
def walk(s: State, window: Longs, work: int) -> None:
    """Search in the open window until the work done reaches `work`."""
    run = s.run
    while run.work < work:
        run.work += 50
        run.step += 1
        if run.heat > 0:
            _anneal(s, window, work)
        else:
            _add_helpful(s, window)
            _record(s, window)
            while run.excess > -_TIE and run.work < work and _drop_least_useful(s):
                _record(s, window)
        for i in range(run.short):
            node = s.node[s.lists[SHORT, i]]
            node.penalty += 1
            charge(s, node, np.int64(1))
        if run.step % (_FADE * len(window)) == 0:
            for v in window:
                charge(s, s.node[v], -(s.node[v].penalty // 2))
                s.node[v].penalty -= s.node[v].penalty // 2
