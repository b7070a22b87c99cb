"""Seeded properties: what is written is read back, and damage raises only InputError."""

import csv
import io
import json
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
import scipy.io
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from kmcds import Backbone, InputError, check_certificate, verify
from kmcds.io.answers import read_answer, write_answer
from kmcds.io.read import FORMATS
from kmcds.testing import effort

pytestmark = pytest.mark.filterwarnings("ignore")


def seeded(examples):
    return settings(
        max_examples=examples * effort(),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


WEIGHTS = st.floats(0, 1e12)
NAMES = st.tuples(
    st.sampled_from("AÖя#="), st.text("ab1,;\"' <&$", max_size=4), st.sampled_from("07é")
).map("".join)
AWKWARD = st.text("=+-@'\"#%,; \t\n1.0ab<&é", max_size=4) | st.integers(-3, 12)
ANY_LABEL = st.recursive(
    st.integers()
    | st.text(max_size=4)
    | st.floats(allow_nan=False)
    | st.binary(max_size=2)
    | st.dates(),
    lambda inner: st.tuples(inner, inner) | st.frozensets(inner, max_size=2),
    max_leaves=3,
)


@st.composite
def graphs(draw, labels=None):
    """Weighted, with at least one edge, and on 1..n unless labels are given."""
    nodes = range(1, draw(st.integers(2, 8)) + 1)
    if labels is not None:
        nodes = draw(st.lists(labels, min_size=2, max_size=8, unique=True))
    G = nx.Graph()
    G.add_nodes_from((v, {"weight": draw(WEIGHTS)}) for v in nodes)
    pairs = list(nx.non_edges(nx.empty_graph(len(G))))
    chosen = draw(st.lists(st.sampled_from(pairs), min_size=1, max_size=16))
    G.add_edges_from((nodes[i], nodes[j]) for i, j in chosen)
    return G


def as_csv(G):
    file = io.StringIO()
    rows = [("source", "target"), *G.edges, *([v] for v in nx.isolates(G))]
    csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return file.getvalue()


def as_mtx(G):
    file = io.BytesIO()
    scipy.io.mmwrite(file, nx.to_scipy_sparse_array(G))
    return file.getvalue().decode()


def lines(*groups):
    return "".join(" ".join(map(str, row)) + "\n" for group in groups for row in group)


NUMBERED = {
    "pace": lambda G: lines([("p ds", len(G), G.size())], G.edges),
    "dimacs": lambda G: lines(
        [("p edge", len(G), G.size())],
        (("n", *pair) for pair in G.nodes(data="weight")),
        (("e", *edge) for edge in G.edges),
    ),
    "metis": lambda G: lines(
        [(len(G), G.size(), "010")], ((w, *G[v]) for v, w in G.nodes(data="weight"))
    ),
    "mtx": as_mtx,
    "counted": lambda G: lines([(len(G), G.size())], G.edges),
}
NAMED = {
    "csv": as_csv,
    "gml": lambda G: "\n".join(nx.generate_gml(G)),
    "graphml": lambda G: "\n".join(nx.generate_graphml(G)),
    "json": lambda G: json.dumps(nx.node_link_data(G, edges="edges")),
}
WRITERS = NUMBERED | NAMED


@pytest.mark.parametrize("kind", WRITERS)
@seeded(40)
@given(data=st.data())
def test_a_graph_survives_every_format(read, kind, data):
    G = data.draw(graphs(NAMES | st.integers(-99, 99)) if kind in NAMED else graphs())
    H = read(WRITERS[kind](G))
    assert set(H) == set(G) and set(map(frozenset, H.edges)) == set(map(frozenset, G.edges))
    if kind not in ("pace", "mtx", "counted", "csv"):
        assert dict(H.nodes(data="weight")) == dict(G.nodes(data="weight"))


@seeded(40)
@given(
    st.dictionaries(
        NAMES, st.tuples(st.floats(-1e9, 1e9), st.floats(-9, 9), WEIGHTS), min_size=1
    ),
    st.sampled_from([(",", "."), ("\t", "."), (";", "."), (";", ",")]),
)
def test_points_survive_a_table(read, points, style):
    separator, mark = style
    file = io.StringIO()
    rows = [(name, *(repr(x).replace(".", mark) for x in row)) for name, row in points.items()]
    writer = csv.writer(file, delimiter=separator, quoting=csv.QUOTE_ALL)
    writer.writerows([("name", "x", "y", "cost"), *rows])
    G = read(file.getvalue(), radius=1)
    assert {v: (*data["pos"], data["weight"]) for v, data in G.nodes.items()} == points


def claimed(nodes):
    return Backbone(frozenset(nodes), 2.5, 1.0, False, None, 1, 2, "auto")


@pytest.mark.parametrize("kind", ["json", "csv", "graphml", "sol"])
@seeded(60)
@given(data=st.data())
def test_an_answer_is_read_back_or_refused_beforehand(tmp_path, kind, data):
    labels = {"json": ANY_LABEL, "sol": st.integers(0, 9)}.get(kind, AWKWARD)
    G = data.draw(graphs(labels))
    nodes = data.draw(st.frozensets(st.sampled_from(list(G)), min_size=1))
    left_out = data.draw(st.frozensets(st.sampled_from(list(G)))) - nodes
    path = tmp_path / f"answer.{kind}"
    if kind != "json" and len({" ".join(str(v).split()) for v in G}) < len(G):
        with pytest.raises(InputError, match="cannot tell"):
            write_answer(path, G, claimed(nodes), left_out)
        return
    write_answer(path, G, claimed(nodes), left_out)
    answer = read_answer(path, G)
    assert answer.nodes == nodes
    assert kind == "sol" or answer.left_out == left_out
    assert kind in ("sol", "csv") or (answer.k, answer.m, answer.weight) == (1, 2, 2.5)


@seeded(20)
@given(st.lists(ANY_LABEL, min_size=7, max_size=7, unique=True))
def test_a_certificate_survives_with_any_labels(tmp_path, labels):
    G = nx.relabel_nodes(nx.wheel_graph(7), dict(enumerate(labels)))
    certificate = verify(G, labels[1:], 2, certificate=True).certificate
    backbone = Backbone(frozenset(labels[1:]), 6, 1, False, None, 2, 2, "auto")
    write_answer(tmp_path / "a.json", G, backbone, certificate=certificate)
    saved = read_answer(tmp_path / "a.json", G).certificate
    assert saved == certificate and check_certificate(G, saved)


SCRAPS = [
    *(bytes([b]) for b in b"\n\r\t ,;\"'#%[]{}<>-.09ex\0\xff"),
    *b"null true [] {} 1e999 NaN 99999999999999 \xc2\xb2 \xe2\x80\xa8 sep=; Total x,y".split(),
]


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.sampled_from([0, 1, 1, 3, 10, len(data)]))
        data = data[:start] + draw(st.sampled_from([b"", *SCRAPS])) + data[end:]
    return data


WHEEL = nx.convert_node_labels_to_integers(nx.wheel_graph(5), 1)
nx.set_node_attributes(WHEEL, 2.5, "weight")
SAMPLES = {kind: write(WHEEL) for kind, write in WRITERS.items()} | {
    "points": "name;x;y;cost\na;0,5;1;2\nb;1;1;3\n",
    "earth": "lat,lon\n50.1,8\n50,8.2\n",
    "tsplib": "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF\n",
}
INPUTS = Path(__file__).parent / "inputs"
SAMPLES |= {
    name: (INPUTS / name).read_text("utf-8")
    for name in [
        "cyto.cyjs",
        "d3_index.json",
        "g.tgf",
        "pajek.net",
        "petersen.g6",
        "ring.dot",
        "ring.gexf",
        "yed.graphml",
        "points.geojson",
        "points.kml",
    ]
}
OPTIONS = st.just({}) | st.fixed_dictionaries(
    {},
    optional={
        "format": st.sampled_from(list(FORMATS)),
        "weight": st.sampled_from([False, "cost", 2]),
        "columns": st.dictionaries(
            st.sampled_from(["id", "x", "y", "lat", "source", "target"]),
            st.sampled_from([1, 2, 3, 9, "x", "name"]),
            max_size=3,
        ),
    },
)


@pytest.mark.parametrize("kind", SAMPLES)
@seeded(50)
@given(data=st.data(), options=OPTIONS)
def test_a_damaged_graph_raises_only_input_error(read, kind, data, options):
    radius = 2 if kind.startswith(("points", "earth", "tsplib")) else None
    with suppress(InputError):
        G = read(data.draw(damaged(SAMPLES[kind].encode())), radius=radius, **options)
        assert len(G) > 0 and nx.number_of_selfloops(G) == 0


@seeded(80)
@given(st.sampled_from([b"id,cost\n1,2\n2,3\n", b'{"1": 2, "2": 3}']).flatmap(damaged))
def test_damaged_weights_raise_only_input_error(read, tmp_path, content):
    (tmp_path / "weights").write_bytes(content)
    with suppress(InputError):
        G = read("1 2", weights_file=tmp_path / "weights")
        assert all(weight >= 0 for _, weight in G.nodes(data="weight"))


@pytest.mark.parametrize("kind", ["json", "csv", "graphml", "sol"])
@seeded(80)
@given(data=st.data())
def test_a_damaged_answer_raises_only_input_error(tmp_path, kind, data):
    path = tmp_path / f"answer.{kind}"
    certificate = verify(WHEEL, [2, 3, 4, 5], 1, 2, certificate=True).certificate
    write_answer(path, WHEEL, claimed([2, 3, 4, 5]), certificate=certificate)
    path.write_bytes(data.draw(damaged(path.read_bytes())))
    with suppress(InputError):
        answer = read_answer(path, WHEEL)
        assert answer.nodes <= set(WHEEL)
        if answer.certificate and check_certificate(WHEEL, answer.certificate):
            assert verify(WHEEL, answer.certificate.order, answer.k, answer.m)
