"""Seeded property: a table that pandas wrote is read back, or a message says how to read it."""

import io
import itertools
import random
import re

import networkx as nx
import pandas as pd
import pytest

from kmcds import InputError
from kmcds.testing import effort

STYLES = [
    {"sep": ","},
    {"sep": "\t"},
    {"sep": ";", "decimal": ","},
    {"sep": " "},
    {"sep": "|"},
    {"sep": ",", "quoting": 2},
    "excel",
]
LABELS = [lambda i: i, lambda i: i + 1, lambda i: 7 * i + 100, "n{}".format, "Mast {}".format]
LAYOUTS = list(itertools.product([True, False], ["named", "default", None]))


def written(frame, style, index, header):
    if header == "default":
        frame = frame.set_axis(range(frame.shape[1]), axis=1)
    if style != "excel":
        return frame.to_csv(index=index, header=bool(header), **style)
    frame.to_excel(file := io.BytesIO(), index=index, header=bool(header))
    return file.getvalue()


def cases(count):
    """A source of randomness, a style and the labels of some nodes."""
    for seed in range(count * effort()):
        rng = random.Random(seed)
        style = STYLES[seed % (len(STYLES) - (seed >= len(STYLES)))]  # Excel is slow
        yield rng, style, [*map(rng.choice(LABELS), range(rng.randint(4, 9)))]


def random_graph(rng, labels):
    G = nx.gnp_random_graph(len(labels), rng.choice([0.2, 0.6]), seed=rng)
    nx.add_path(G, rng.sample(list(G), len(G)))
    return nx.relabel_nodes(G, dict(enumerate(labels)))


def attempt(read, content, **options):
    try:
        return read(content, **options), read.notes
    except InputError as error:
        return None, str(error).partition(": ")[2]


def shape(G):
    return G and (set(G), set(map(frozenset, G.edges)))


def offered(said):
    """The options of each --columns in a message."""
    for flag in re.findall(r"(?:--columns|or) ((?:\w+=\w+,)+\w+=\w+)", said):
        pairs = (pair.split("=") for pair in flag.split(","))
        yield {"columns": {role: int(at) if at.isdigit() else at for role, at in pairs}}


@pytest.mark.parametrize("index, header", LAYOUTS)
def test_an_edge_list(read, index, header):
    for rng, style, labels in cases(28):
        G = random_graph(rng, labels)
        frame = pd.DataFrame(list(G.edges), columns=["source", "target"])
        if rng.random() < 0.5:
            frame["weight"] = [rng.randint(1, 90) / 4 for _ in G.edges]
        content = written(frame, style, index, header)
        if content[:4] in ("0 1\n", "0 1 ") and isinstance(labels[0], int):
            continue  # nothing tells this header from the first line of an ordinary edge list
        H, said = attempt(read, content)
        if shape(H) == shape(G):
            continue
        assert header != "named" and not (index and header), (content, said)
        if "default header" in said:
            H, said = attempt(read, written(frame, style, index, None))
        tries = [H, *(attempt(read, content, **more)[0] for more in offered(said))]
        assert shape(G) in map(shape, tries), (content, said)


@pytest.mark.parametrize("index, header", LAYOUTS)
def test_an_adjacency_matrix(read, index, header):
    for rng, style, labels in cases(18):
        G = random_graph(rng, labels)
        if rng.random() < 0.5:
            nx.set_edge_attributes(G, {e: rng.randint(1, 90) / 4 for e in G.edges}, "weight")
        frame = nx.to_pandas_adjacency(G)
        content = written(frame, style, index, header)
        if not index and header != "named":
            G = nx.convert_node_labels_to_integers(G)
        H, said = attempt(read, content)
        assert shape(H) == shape(G), (content, said)


@pytest.mark.parametrize("on_earth", [False, True])
@pytest.mark.parametrize("index, header", LAYOUTS)
def test_points(read, index, header, on_earth):
    for rng, style, labels in cases(14):
        low, size, radius = (48, 0.01, 500) if on_earth else (0, 100, 40)
        points = [(low + size * rng.random(), low / 4 + size * rng.random()) for _ in labels]
        points = [(round(a, 6), round(b, 6)) for a, b in points]
        frame = pd.DataFrame(points, labels, ["lat", "lon"] if on_earth else ["x", "y"])
        content = written(frame, style, index, header)

        def is_same(G, points=points):
            nodes = G.nodes.values() if G else []
            if on_earth:
                return [(v.get("latitude"), v.get("longitude")) for v in nodes] == points
            return [v["pos"] for v in nodes] == points

        if content[:4] == "0 1\n":  # the advice, to delete it, may follow other advice
            assert "default header" in attempt(read, content, radius=1e-9)[1]
            continue
        H, said = attempt(read, content, radius=radius)
        if not is_same(H):
            assert header != "named", (content, said)
            tries = (attempt(read, content, radius=radius, **more)[0] for more in offered(said))
            assert (H := next(filter(is_same, tries), None)), (content, said)
        assert list(H) == labels or not index, content
