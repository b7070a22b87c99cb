"""Chapter 2: paths against cuts, Even's test and certificates."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise

import networkx as nx
from hypothesis import assume

from kmcds.certificate import Certificate, check_certificate
from kmcds.core.connectivity import (
    connectivity,
    disjoint_paths,
    even_test,
    find_cut,
    is_k_connected,
    minimum_cut,
)
from kmcds.core.flows import Flow, shuffled
from kmcds.core.graph import Network, Nodes
from kmcds.testing import Instance, for_all, mark, oracles, reach
from kmcds.testing.strategies import graphs, k_connected_graphs, networks
from kmcds.verify import certify

# From 0 to 1, the first path found must be rerouted: by one edge, and by a whole node.
TRAP = Instance.of("0-2 2-3 3-1 0-4 4-3 2-5 5-1").net
LONG_TRAP = Instance.of("0-2 2-3 3-4 4-1 0-5 5-6 6-7 7-4 2-8 8-9 9-10 10-1").net
# Each half has paths to spare, and only node 3 joins them.
BOW_TIE = Instance.of("0-1 1-2 2-0 0-3 1-3 2-3 3-4 3-5 3-6 4-5 5-6 6-4", k=2)


def residual_network(net: Network, paths: list[list[int]], s: int, t: int) -> nx.DiGraph:
    """The definition, written out. Node v has the entry (v, "in") and the exit (v, "out")."""
    D = nx.DiGraph()
    D.add_nodes_from([(s, "out"), (t, "in")])
    for u in net.nodes - {t}:
        D.add_edges_from(((u, "out"), (v, "in")) for v in net.neighbours(u) if v != s)
    busy = {v for path in paths for v in path}
    for v in net.nodes - {s, t}:
        D.add_edge(*([(v, "out"), (v, "in")] if v in busy else [(v, "in"), (v, "out")]))
    D.add_edges_from(((v, "in"), (u, "out")) for path in paths for u, v in pairwise(path))
    return D


@for_all(networks(nodes=(2, 9)), pinned=[TRAP, LONG_TRAP], reaches=["adjacent", "rerouted"])
def paths_match_the_smallest_separator(net: Network) -> None:
    """Menger's theorem: the library's paths are as many as brute force's separator."""
    for s, t in combinations(range(min(net.n, 4)), 2):
        paths = disjoint_paths(net, s, t)
        mark(paths=paths, focus={s, t}, legend={"focus": "s and t"})
        inner = [v for path in paths for v in path[1:-1]]
        assert len(inner) == len(set(inner) - {s, t}), "a node is used twice"
        assert all((path[0], path[-1]) == (s, t) for path in paths), "a path has a wrong end"
        assert all(v in net.neighbours(u) for path in paths for u, v in pairwise(path))

        adjacent = t in net.neighbours(s)
        most = len(oracles.separators(net, s, t)[0]) + adjacent
        assert len(paths) == most, f"κ({s}, {t}) is {most}, but it found {len(paths)}"
        assert len(paths) == oracles.path_count(net, s, t)
        reach("adjacent", adjacent)
        reach("rerouted", any(p not in paths for p in disjoint_paths(net, s, t, limit=1)))


@for_all(networks(nodes=(3, 8)), reaches=["a path is lost"], examples=60)
def searches_keep_to_their_limits(net: Network) -> None:
    """Paths stop at `limit`, and both paths and cuts keep within `nodes`."""
    s, t, nodes = 0, 1, net.nodes - {2}
    most = oracles.path_count(net, s, t, nodes)
    reach("a path is lost", most < oracles.path_count(net, s, t))
    mark(focus={s, t}, failed={2}, legend={"focus": "s and t", "failed": "not in nodes"})
    for limit in range(most + 2):
        paths = disjoint_paths(net, s, t, limit, nodes)
        mark(paths=paths)
        assert all(nodes.issuperset(path) for path in paths), "a path leaves the given nodes"
        assert len(paths) == min(limit, most), (
            f"κ({s}, {t}) is {most} and the limit is {limit}, but it found {len(paths)}"
        )
    if t not in net.neighbours(s):
        nearest = minimum_cut(net, s, t, nodes)
        mark(biset=nearest)
        assert nearest.cut in oracles.separators(net, s, t, nodes), (
            f"{sorted(nearest.cut)} is not a smallest separator within the given nodes"
        )


@for_all(networks(nodes=(3, 8)), pinned=[TRAP, LONG_TRAP], reaches=["several tight sides"])
def closed_sets_are_the_tight_sides(net: Network) -> None:
    """A side is tight exactly when it is closed, and the library finds the smallest."""
    s, t = 0, 1
    net = Network.from_edges(net.n, [edge for edge in net.edges.tolist() if edge != [s, t]])
    paths = disjoint_paths(net, s, t)
    D = residual_network(net, paths, s, t)
    mark(net=net, paths=paths, focus={s, t}, legend={"focus": "s and t"})
    tight = []
    for others in oracles.node_sets(net.nodes - {s, t} - set(net.neighbours(t))):
        side = others | {s}
        cut = net.neighbourhood(side)
        places = {(v, "out") for v in side} | {(v, "in") for v in others | cut}
        is_closed = not nx.node_boundary(D, places)
        assert is_closed == (len(cut) == len(paths)), "the paths are not a largest family"
        tight += [side] * is_closed
    nearest, smallest = minimum_cut(net, s, t), frozenset.intersection(*tight)
    mark(biset=nearest)
    assert nearest.inner == smallest, (
        f"the smallest tight side is {sorted(smallest)}, not {sorted(nearest.inner)}"
    )
    assert nearest.cut == net.neighbourhood(nearest.inner), "the cut is not Γ of the side"
    reach("several tight sides", len(tight) > 1)


@for_all(graphs(nodes=(2, 8)), pinned=[BOW_TIE], reaches=["k-connected", "not k-connected"])
def cuts_and_paths_define_the_same_graphs(case: Instance) -> None:
    """Whitney's theorem, by brute force on both sides."""
    assume(case.net.n > case.k)
    fewest = min(oracles.path_count(case.net, *st) for st in combinations(case.net.nodes, 2))
    assert (fewest >= case.k) == oracles.is_k_connected(case.net, case.k)
    reach("k-connected" if fewest >= case.k else "not k-connected")


@for_all(k_connected_graphs(nodes=(4, 8)), examples=50)
def fans_reach_any_k_nodes(case: Instance) -> None:
    """The fan lemma, and the expansion lemma for a new node joined to the same k nodes."""
    net, k = case.net, case.k
    for ends in combinations(range(1, net.n), k):
        flow = Flow(net, net.nodes, anchors=ends)
        assert flow.send(0, k) == k
        visited = [v for path in flow.paths() for v in path[1:]]
        assert len(visited) == len(set(visited))
        assert {path[-1] for path in flow.paths()} == set(ends)
        assert oracles.is_k_connected(case.with_root(ends).net, k)


@for_all(graphs(k=(1, 4)), pinned=[BOW_TIE], reaches=["cut", "no cut"], examples=300)
def evens_test_misses_no_cut(case: Instance) -> None:
    """Even's test agrees with trying every set of fewer than k nodes."""
    net, k = case.net, case.k
    small_cuts = [cut for cut in oracles.minimum_cuts(net) if len(cut) < k]
    if (cut := even_test(net, k, net.nodes)) is None:
        mark(cut=small_cuts[0] if small_cuts else (), legend={"cut": "the cut it missed"})
        assert all(small_cuts), "it found no cut, but the graph is disconnected"
        assert not small_cuts, f"it found no cut, but {sorted(small_cuts[0])} is one"
    else:
        mark(cut=cut, legend={"cut": "returned"})
        assert len(cut) < k and len(oracles.components(net, net.nodes - cut)) > 1, (
            f"{sorted(cut)} is not a cut of fewer than {k} nodes"
        )
    assert is_k_connected(net, k) == oracles.is_k_connected(net, k)
    assert connectivity(net) == oracles.connectivity(net), (
        f"the connectivity is {oracles.connectivity(net)}, not {connectivity(net)}"
    )
    found = find_cut(net, k)
    assert found in small_cuts if small_cuts else found is None
    reach("cut" if small_cuts else "no cut")


@for_all(k_connected_graphs(nodes=(4, 8)), reaches=["refused"], examples=60)
def certificates_prove_only_what_is_true(case: Instance) -> None:
    """A certificate passes, and fails once any damage has made its claim false."""
    net, k, m = case.net, case.k, case.m
    backbone = oracles.best_backbone(net, k, m).nodes
    certificate = certify(net, backbone, k, m)
    mark(backbone=backbone)
    assert check_certificate(case.graph(), certificate), "an honest certificate was refused"

    edges = net.edges.tolist()
    for lost in edges:
        damaged = Instance.of([edge for edge in edges if edge != lost], n=net.n)
        if not oracles.is_backbone(damaged.net, backbone, k, m):
            mark(marked_edges=[lost], legend={"marked_edges": "lost edge"})
            assert not check_certificate(damaged.graph(), certificate), (
                f"without the edge {lost} this is no backbone, but its certificate passed"
            )
            reach("refused")
    if k > 1:
        one_path_k_times = tuple(fan[:1] * k for fan in certificate.fans)
        mark(marked_edges=(), paths=one_path_k_times[0])
        forged = replace(certificate, fans=one_path_k_times)
        assert not check_certificate(case.graph(), forged), (
            f"{k} copies of one path passed as a fan"
        )


def _forgeries(net: Network, nodes: Nodes, k: int, m: int) -> Iterator[tuple[str, Certificate]]:
    """What evidence there is for a false claim, and ways to hide its gaps."""
    best = certify(net, nodes, k, m)
    order = shuffled(nodes)  # as in the certificate
    spokes = {v: tuple((v, u) for u in net.neighbours(v) if u in nodes) for v in range(net.n)}
    first = [spokes[u] for u, _ in combinations(order[:k], 2)]
    later = [spokes[v] for v in order[k:]]
    yield "too little evidence", best
    yield "no paths for the first nodes", replace(best, paths=())
    yield "paths that stop short", replace(best, paths=tuple(first))
    yield "no fans", replace(best, fans=())
    yield "fans that end at later nodes", replace(best, fans=tuple(later))
    yield "another node's fan", replace(best, fans=best.fans[:1] * len(later))
    detours = []
    for j, v in enumerate(order[k:], k):
        flow = Flow(net, net.nodes, anchors=order[:j])
        flow.send(v, k)
        detours.append(tuple(map(tuple, flow.paths())))
    yield "fans that leave the set", replace(best, fans=tuple(detours))
    repeated = {v: named * m for v, named in best.dominators.items()}
    yield "the same dominator named again", replace(best, dominators=repeated)
    anybody = {v: tuple(range(net.n)) for v in best.dominators}
    yield "every node named as a dominator", replace(best, dominators=anybody)


_RINGS = [Instance.of(nx.cycle_graph(n).edges, k=2) for n in (3, 4)]


@for_all(graphs(nodes=(3, 7)), pinned=[BOW_TIE, *_RINGS], examples=40)
def forged_certificates_are_refused(case: Instance) -> None:
    """No certificate passes for a set that is not a backbone."""
    net, k, m, G = case.net, case.k, case.m, case.graph()
    for nodes in oracles.node_sets(net.nodes):
        if len(nodes) >= net.n - 2 and not oracles.is_backbone(net, nodes, k, m):
            mark(backbone=nodes, legend={"backbone": "the set"})
            for trick, forged in _forgeries(net, nodes, k, m):
                assert not check_certificate(G, forged), (
                    f"{sorted(nodes)} is no backbone, but a certificate with {trick} passed"
                )
