"""What any writer of networkx writes is read back the same, or the cause is named."""

import io
import json
import random
import re

import networkx as nx
import pytest
import scipy.io

from kmcds import InputError
from kmcds.testing import effort

pytestmark = pytest.mark.filterwarnings("ignore")

WORDS = ["a", "b", "hub", "Zürich", "я", "007", "1e5", "n-1", "10.0.0.1", "x_1", "R&D", "it's"]
WORDS += ["graph", "node", "NODES", "end", "<b"]
SPACED = [*WORDS, "New York", "Node [1]", "a, b", "St. Mary"]


def random_graph(rng):
    """Perhaps with nodes on their own, odd labels, and weights on nodes and edges."""
    n = rng.randint(3, 12)
    G = nx.gnm_random_graph(n, rng.randint(2, 2 * n), seed=rng)
    labels = rng.choice(
        [
            range(n),
            rng.sample(range(n), n),
            rng.sample(range(99), n),
            rng.sample(WORDS, n),
            rng.sample(SPACED, n),
        ]
    )
    G = nx.relabel_nodes(G, dict(enumerate(labels)))
    for weighted in G.nodes, G.edges:
        if rng.random() < 0.5:
            for data in weighted.values():
                data["weight"] = rng.choice([1.0, 2.5, 1e-05, 3e20])
    return G


def written(write, **options):
    def text(G):
        file = io.BytesIO()
        write(G, file, **options)
        return file.getvalue()

    return text


def as_json(convert, **options):
    return lambda G: json.dumps(convert(G, **options))


def as_mtx(G, file, **options):
    scipy.io.mmwrite(file, nx.to_scipy_sparse_array(G), **options)


def as_tree(G):
    return nx.tree_data(nx.bfs_tree(G, next(iter(G))), next(iter(G)))


def as_dot(G):
    quoted = {"graph": '"graph"', "node": '"node"'}  # pydot would write these as keywords
    return nx.nx_pydot.to_pydot(nx.relabel_nodes(G, quoted)).to_string()


def linked(G):
    return G.subgraph(v for v in G if G.degree(v))


def numbered(first):
    return lambda G: nx.convert_node_labels_to_integers(G, first)


# Each writer, what it keeps of a graph, and whether that includes the weights of the nodes.
DECLARED = {
    "gml": (written(nx.write_gml), nx.Graph, True),
    "graphml": (written(nx.write_graphml), nx.Graph, True),
    "gexf": (written(nx.write_gexf), nx.Graph, True),
    "gexf 1.1": (written(nx.write_gexf, version="1.1draft"), nx.Graph, True),
    "pajek": (written(nx.write_pajek), nx.Graph, False),
    "graph6": (nx.to_graph6_bytes, numbered(0), False),
    "graph6, bare": (lambda G: nx.to_graph6_bytes(G, header=False), numbered(0), False),
    "sparse6": (lambda G: nx.to_sparse6_bytes(numbered(0)(G)), numbered(0), False),
    "node_link": (as_json(nx.node_link_data, edges="edges"), nx.Graph, True),
    "node_link, links": (as_json(nx.node_link_data, edges="links"), nx.Graph, True),
    "node_link, name": (as_json(nx.node_link_data, edges="links", name="name"), nx.Graph, True),
    "node_link, town": (as_json(nx.node_link_data, edges="edges", name="town"), nx.Graph, True),
    "adjacency_data": (as_json(nx.adjacency_data), nx.Graph, True),
    "cytoscape": (as_json(nx.cytoscape_data), nx.Graph, True),
    "dict of lists": (as_json(nx.to_dict_of_lists), nx.Graph, False),
    "dict of dicts": (as_json(nx.to_dict_of_dicts), nx.Graph, False),
    "pydot": (as_dot, nx.Graph, True),
    "mmwrite": (written(as_mtx), numbered(1), False),
    "mmwrite, general": (written(as_mtx, symmetry="general"), numbered(1), False),
}
# These cannot always be told from each other: the words of a message that names the cause.
BARE = {
    "edgelist": (written(nx.write_edgelist), linked, "space"),
    "edgelist, no data": (
        written(nx.write_edgelist, data=False),
        linked,
        "space|--format edges|as a heading",
    ),
    "edgelist, commas": (written(nx.write_edgelist, delimiter=","), linked, "separator|cells"),
    "edgelist, tabs": (written(nx.write_edgelist, delimiter="\t"), linked, "separator"),
    "weighted_edgelist": (
        written(nx.write_weighted_edgelist),
        linked,
        "space|--format edges|as a heading",
    ),
    "adjlist": (written(nx.write_adjlist), nx.Graph, "adjacency list"),
    "multiline_adjlist": (written(nx.write_multiline_adjlist), nx.Graph, "adjacency list"),
}
NAMED = {
    "tree_data": (as_json(as_tree), "nested tree"),
    "network_text": (lambda G: "\n".join(nx.generate_network_text(G)), "network text"),
    "ascii": (
        lambda G: "\n".join(nx.generate_network_text(G, ascii_only=True)),
        "network text",
    ),
    "latex": (nx.to_latex, "LaTeX"),
    "raw latex": (nx.to_latex_raw, "LaTeX"),
}


def graphs(count):
    return (random_graph(random.Random(seed)) for seed in range(count * effort()))


def shape(G):
    return set(G), set(map(frozenset, G.edges))


@pytest.mark.parametrize("name", DECLARED)
def test_a_format_that_declares_itself_is_read_back(read, name):
    write, kept, has_weights = DECLARED[name]
    for G in graphs(25):
        H = read(write(G))
        assert shape(H) == shape(kept(G)), write(G)
        if has_weights:
            assert dict(H.nodes(data="weight")) == dict(G.nodes(data="weight"))


@pytest.mark.parametrize("name", BARE)
def test_a_bare_list_is_read_back_or_the_cause_is_named(read, name):
    write, kept, cause = BARE[name]
    for G in graphs(100):
        try:
            is_same, said = shape(read(write(G))) == shape(kept(G)), read.notes
        except InputError as error:
            is_same, said = False, str(error).partition(": ")[2]
        assert is_same or re.search(cause, said), (write(G), said)


@pytest.mark.parametrize(
    "text, cause",
    [
        ("7 6\n7 4\n5 2\n3 2\n0 4\n4 8\n4 2\n", "--format edges"),
        ("Reno Elko\nParis, TX Reno\n", "names with a comma or a space"),
    ],
)
def test_a_list_that_fits_another_reading_by_chance_gets_a_warning(read, text, cause):
    read(text)
    assert cause in read.notes


def test_a_node_with_the_name_of_a_column_starts_no_header(read):
    assert read("sensor hub\na b\nb c\n").has_edge("sensor", "hub")


@pytest.mark.parametrize("name", NAMED)
def test_a_drawing_or_a_tree_is_named(read, name):
    write, cause = NAMED[name]
    for G in graphs(5):
        with pytest.raises(InputError, match=f"{cause}.*write_graphml"):
            read(write(G))


def test_a_dense_matrix_is_named(read):
    with pytest.raises(InputError, match="dense; save it in coordinate form"):
        read(
            written(lambda G, file: scipy.io.mmwrite(file, nx.to_numpy_array(G)))(
                nx.path_graph(3)
            )
        )


def test_a_nested_tree_is_read_after_the_advice(read):
    tree = nx.tree_graph(as_tree(nx.path_graph(4)))
    assert shape(read(written(nx.write_graphml)(tree), undirected=True)) == shape(
        nx.path_graph(4)
    )
