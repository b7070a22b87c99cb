"""Formats that declare themselves are read in all their dialects, or named with good advice."""

import io
import json
import re

import networkx as nx
import pandas
import pytest

from kmcds import InputError

# A triangle a-b-c with a tail c-d.
PAIRS = ["ab", "bc", "ac", "cd"]
PAN = set(map(frozenset, PAIRS))
NUMBERS = [("abcd".index(u), "abcd".index(v)) for u, v in PAIRS]
VERTICES = '*Vertices 4\n1 "a" 0.1 0.2 0.5\n2 b\n3 "c" box ic Red\n4 "d"\n'
R = {"radius": 200}


def edges(G):
    return set(map(frozenset, G.edges))


def each(form, items=PAIRS):
    return "".join(form.format(*item) for item in items)


def links(pairs=PAIRS, keys=("source", "target")):
    return [dict(zip(keys, pair)) for pair in pairs]


def node_link(key, names="abcd", pairs=PAIRS, **more):
    return json.dumps({"nodes": [{key: v} for v in names], "links": links(pairs)} | more)


def gexf(nodes, edges="", head="<graph>"):
    space = 'xmlns="http://www.gexf.net/1.1draft" xmlns:viz="http://www.gexf.net/1.1draft/viz"'
    return f"<gexf {space}>{head}<nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def yed(labels, arrows="none"):
    node = '<node id="n{}"><data key="d"><y:S><y:NodeLabel>{}</y:NodeLabel></y:S></data></node>'
    edge = '<edge source="n{}" target="n{}"><data key="e"><y:P><y:Arrows source="none" '
    return (
        '<graphml xmlns:y="http://www.yworks.com/xml/graphml"><graph edgedefault="directed">'
        + each(node, enumerate(labels))
        + each(edge + f'target="{arrows}"/></y:P></data></edge>', NUMBERS)
        + "</graph></graphml>"
    )


XML_EDGES = each('<edge source="{}" target="{}"/>', NUMBERS)
GEXF_NODES = each('<node id="{}" label="{}"/>', enumerate("abcd"))
ELEMENTS = [{"data": {"id": v}} for v in "abcd"] + [{"data": link} for link in links()]
PANS = {
    "pajek": "% a pan\n*Network pan\n" + VERTICES + "*Arcs\n*Edges\n1 2 1\n2 3\n1 3 c Red\n3 4",
    "pajek, two sections": VERTICES + '*Edges :1 "x"\n1 2\n2 3\n*Arcs\n1 3\n3 1\n3 4\n4 3',
    "pajek lists": VERTICES + "*Edgeslist\n1 2 3\n3 2 4\n",
    "pajek matrix": VERTICES + "*Matrix\n0 1 1 0\n1 0 .5 0\n1 .5 0 2\n0 0 2 0\n",
    "gexf": gexf(GEXF_NODES, XML_EDGES),
    "gexf, mutual": gexf(GEXF_NODES, XML_EDGES, '<graph defaultedgetype="mutual">'),
    "yed": yed("abcd"),
    "dot, chain": "/* a pan */ strict graph pan {\ngraph [rankdir=LR]\na -- b -- c -- a c--d }",
    "dot, groups": "graph { a -- {b c}; subgraph s { rank=same; b, d -- c } }",
    "dot, ports": 'GRAPH "x y" {\n# 1 "f"\na:n -- "b":p:s // c -- e\nb--<c> '
    "[w=-1e-3][x=<<b>;</b>>]"
    '; "" + "a" -- c -- d}',
    "dot, both ways": "digraph { a -> b -> a; b -> c [dir=both]; edge [dir=none] a -> c -> d }",
    "tgf": "1 a\n2 b\n3 c\n4 d\n#\n1 2 one\n2 3\n1 3\n3 4\n",
    "tgf, no labels": "a\nb\nc\nd\n#\n" + each("{} {}\n"),
    "sndlib": "?SNDlib native format\nNODES (\n a ( 6.0 50.7 )\n b\n c\n d\n)\nLINKS ( # all\n"
    + each(" L ( {} {} ) 0 0 ( 40 3 )\n")
    + ")\nDEMANDS (\n D ( a d ) 1\n)\n",
    "sndlib in xml": '<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes>'
    + each('<node id="{}"/>', "abcd")
    + "</nodes><links>"
    + each("<link><source>{}</source><target>{}</target></link>")
    + "</links></networkStructure></network>",
    "matpower": "function mpc = pan\nmpc.bus = [a 1; b 1\nc, 1; d 1];\nmpc.branch = [ % all\n"
    + each("\t{}\t{}" + "\t0" * 8 + "\t1;\n")
    + "];",
    "meshviewer": node_link("node_id"),
    "d3, ids": node_link("id", pairs=NUMBERS),
    "d3, nodes as ends": node_link("id", pairs=[({"id": u}, {"id": v}) for u, v in PAIRS]),
    "vis.js": node_link("id", links=links(keys=("from", "to"))),
    "src and dst": node_link("label", links=links(keys=("src", "dst"))),
    "ends by name beside ids": node_link("", nodes=links(enumerate("abcd"), ("id", "name"))),
    "graphology": node_link("key", options={"type": "undirected"}),
    "json graph format": json.dumps(
        {"graph": {"nodes": dict.fromkeys("abcd", {}), "edges": links()}}
    ),
    "cytoscape, flat": json.dumps({"elements": ELEMENTS}),
    "cytoscape, bare": json.dumps(ELEMENTS),
    "cytoscape, desktop": json.dumps(
        {
            "elements": {
                "nodes": [
                    {"data": {"id": str(i), "SUID": i, "name": v}} for i, v in enumerate("abcd")
                ],
                "edges": [{"data": link} for link in links(NUMBERS)],
            }
        }
    ),
    "dict of lists": json.dumps(nx.to_dict_of_lists(nx.Graph(list(map(tuple, PAIRS))))),
}


@pytest.mark.parametrize("name", PANS)
def test_every_dialect_gives_the_same_graph_without_a_warning(read, name):
    G = read(PANS[name])
    assert (set(G), edges(G), read.notes) == (set("abcd"), PAN, "")


@pytest.mark.parametrize(
    "text",
    [
        VERTICES + "*Arcslist\n1 2 3\n3 2 4\n",
        gexf(GEXF_NODES, XML_EDGES, '<graph defaultedgetype="directed">'),
        yed("abcd", arrows="standard"),
        "digraph { a -> b -> c -> d; a -> c }",
        node_link("key", options={"type": "mixed"}),
        '{"a": ["b", "c"], "b": ["c"], "c": ["d"], "d": []}',
    ],
)
def test_a_directed_file_needs_consent(read, text):
    with pytest.raises(InputError, match="no reverse.*--undirected"):
        read(text)
    assert edges(read(text, undirected=True)) == PAN


@pytest.mark.parametrize(
    "text, nodes",
    [
        ("*Vertices 3\n*Edges\n1 2\n", [1, 2, 3]),
        ('*Vertices 3\n2 "New York"\n*Edges\n1 2\n', [1, "New York", 3]),
        ('*Vertices 2\n1 "a"\n2 "a"\n*Edges\n1 2\n', [1, 2]),
        ('*Vertices 2\n1 "007"\n2 "1e5"\n*Edges\n1 2\n', ["007", "1e5"]),
        ("x Old Mill\ny New Mill\n#\nx y\n", ["Old Mill", "New Mill"]),
        ("*Vertices 3 1\n*Matrix\n1 0\n", [1, 2, 3]),
        (gexf('<node id="0" label="a"/><node id="1" label="a"/>', XML_EDGES[:29]), [0, 1]),
        ('graph { -1 -- "a \\"b\\": c"; "node"; 007 }', [-1, 'a "b": c', "node", "007"]),
        (
            'graph [ node [ id 0 label "[]" ] node [ id 1 label "Edge [\n  é #" ]\n'
            "edge [ source 0 target 1 ] ]",
            ["[]", "Edge [ é #"],
        ),
    ],
)
def test_names(read, text, nodes):
    G = read(text)
    assert list(G) == nodes and edges(G) == {frozenset(nodes[:2])}


def test_a_renamed_node_keeps_its_id(read):
    assert dict(read(yed("abcd")).nodes(data="file_id")) == {
        v: f"n{i}" for i, v in enumerate("abcd")
    }
    assert list(read(yed("abcd"), columns={"id": "file_id"})) == ["n0", "n1", "n2", "n3"]
    assert list(read(yed("abca"))) == ["n0", "n1", "n2", "n3"]


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 2\n1 a 1 2 ellipse cost 1e-05\n2 b 3 4 cost 5\n",
        'graph { node [cost=5]; a [cost="1e-05", pos="1,2!"]; {node [cost=9]} b }',
        'graph [ node [ id 0 label "a" cost 1e-05 x 1 y 2E0 h -Inf ] '
        'node [ id 1 label "b" cost 5 h NaN inf NA ] ]',
        gexf(
            '<node id="a"><attvalues><attvalue for="0" value="1e-05"/></attvalues>'
            '<viz:position x="1" y="2" z="0"/></node><node id="b"/>',
            head='<graph><attributes class="node"><attribute id="0" title="cost" type="float">'
            "<default>5</default></attribute></attributes>",
        ),
        '[{"data": {"id": "a", "cost": 1e-05}, "position": {"x": 1, "y": 2}},'
        '{"data": {"id": "b", "cost": 5}}]',
        '{"nodes": [{"key": "a", "attributes": {"cost": 1e-05, "x": 1, "y": 2}},'
        '{"key": "b", "attributes": {"cost": 5}}], "edges": [{"source": "a", "target": "b"}]}',
    ],
)
def test_weights_and_positions(read, text):
    G = read(text)
    assert dict(G.nodes(data="weight")) == {"a": 1e-05, "b": 5}
    assert G.nodes["a"]["pos"] == (1, 2)


def test_degrees_are_kept_as_numbers(read):
    a = read(PANS["sndlib"]).nodes["a"]
    assert (a["latitude"], a["longitude"]) == (50.7, 6.0)
    a = read('graph { a [Lat="50.7", Lng=6, x=1, y=2] }').nodes["a"]
    assert (a["latitude"], a["longitude"], a["pos"]) == (50.7, 6.0, (1, 2))


@pytest.mark.parametrize("key", ["id", "name", "node_id"])
def test_ends_that_fit_names_and_positions_go_by_name(read, key):
    text = node_link(key, [2, 0, 1], [(0, 1)])
    assert edges(read(text)) == {frozenset({0, 1})} and "--format d3" in read.notes
    G = read(text, format="d3")
    assert G.has_edge(*list(G)[:2]) and not read.notes


@pytest.mark.parametrize(
    "text, pairs, note",
    [
        (node_link("id", [1, 2, 3], [(0, 1), (1, 2)]), [(1, 2), (2, 3)], "read as positions"),
        (node_link("name", "201", [(0, 1)]), ["20"], "put them in quotation marks"),
        (node_link("name", "201", ["01"]), ["01"], ""),
        (node_link("x", [2, 0, 1], [(0, 2)]), [(0, 2)], ""),
        (node_link("city"), PAIRS, "each node's 'city'"),
        (node_link("node_id", "abc"), PAIRS, "added 1 node that only the links name: ['d']"),
        (
            json.dumps(
                [{"data": {"id": "g"}}, {"data": {"id": "e", "parent": "g"}}, *ELEMENTS]
            ),
            PAIRS,
            "groups ['g']",
        ),
        (gexf(GEXF_NODES, XML_EDGES, '<graph mode="dynamic">'), PAIRS, "changes over time"),
        (PANS["pajek lists"] + "*Partition p\n*Vertices 4\n1\n1\n2\n2", PAIRS, "from line 9"),
        (PANS["matpower"].replace("1;\n]", "0;\n]"), PAIRS[:3], "1 link that MATPOWER has out"),
        ("Bg\nBw\n", [(0, 1), (1, 2)], "graph6 or sparse6 file holds 2 graphs"),
        ("3 2 10 0\n4 2\n5 1 3\n6 2\n", [(1, 2), (2, 3)], ""),
        ("%%MatrixMarket\n% 3 3 2\n2 1\n3 2\n", [(1, 2), (2, 3)], ""),
        ("%%MatrixMarket\n% 3 3 2\n3 3 2\n2 1\n3 2\n", [(1, 2), (2, 3)], ""),
    ],
)
def test_a_guess_is_reported(read, text, pairs, note):
    assert edges(read(text)) == set(map(frozenset, pairs))
    assert note in read.notes and bool(note) == bool(read.notes)


@pytest.mark.parametrize(
    "text",
    [
        "graph a\na digraph\n",
        "graph a {}\na b {'weight': 1}\n",
        "strict graph\ngraph a\n",
        "graph LR\nLR a\n",
        "NODES LINKS\nLINKS a\n",
        "SECTION Graph\nGraph Nodes\n",
        "dl n\nn a\n",
        "1 2\n#\n2 3\n",
        "1 2\n2 3\n3 1\n#\n1 3\n",
        "a b\nc d\n#\na c\n",
        "<a> <b>\n<b> <c>\n",
        "*a *b\n*b vertices\n",
        "D|A\nD|B\n",
    ],
)
def test_no_sign_steals_an_edge_list(read, text):
    rows = [re.split("[ |]", line)[:2] for line in text.splitlines() if line != "#"]
    G = read(text)
    assert {frozenset(map(str, edge)) for edge in G.edges} == set(map(frozenset, rows))


@pytest.mark.parametrize(
    "text, format, size", [("a b\nc d\n#\na c\n", "tgf", 2), ("D|c\n", "graph6", 5)]
)
def test_a_file_that_could_be_either_says_so(read, text, format, size):
    read(text)
    assert f"--format {format}" in read.notes
    assert len(read(text, format=format)) == size


def geojson(*geometries, **more):
    features = [
        {
            "type": "Feature",
            "id": f"s{i}",
            "properties": {"cost": i, "lat": 0},
            "geometry": shape,
        }
        for i, shape in enumerate(geometries)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features} | more)


def point(*position):
    return {"type": "Point", "coordinates": position}


SPOTS = [(10, 50), (10.002, 50), (10.004, 50)]  # 143 m apart
POINTS = [point(*spot) for spot in SPOTS]
LINE = {"type": "LineString", "coordinates": SPOTS}
MARKS = each(
    "<Placemark><name>s{0}</name><ExtendedData><Data name='cost'><value>{0}</value></Data>"
    "</ExtendedData><Point><coordinates>\n {1[0]},{1[1]},9 </coordinates></Point></Placemark>",
    list(enumerate(SPOTS)),
)
WAYPOINTS = each('<wpt lon="{}" lat="{}"><name>mast</name></wpt>', SPOTS)


@pytest.mark.parametrize(
    "text, first, note",
    [
        (
            geojson(*POINTS, crs={"properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}),
            "s0",
            "",
        ),
        (geojson(*POINTS, LINE), "s0", "left out 1 feature with lines"),
        (geojson(LINE | {"type": "MultiPoint"}), 1, "both have 's0'"),
        (json.dumps({"type": "GeometryCollection", "geometries": POINTS}), 1, ""),
        (
            f"<kml><Folder>{MARKS}</Folder><Placemark><Polygon/></Placemark></kml>",
            "s0",
            "1 feature",
        ),
        (f'<gpx>{WAYPOINTS}<trk><trkpt lat="1" lon="2"/></trk></gpx>', 1, "1 track point"),
        (f"<gpx><rte>{WAYPOINTS.replace('wpt', 'rtept')}</rte></gpx>", 1, "both have 'mast'"),
    ],
)
def test_points_on_a_map(read, text, first, note):
    G = read(text, **R)
    assert [(data["longitude"], data["latitude"]) for data in G.nodes.values()] == SPOTS
    assert (next(iter(G)), G.size(), G.graph["radius"]) == (first, 2, 200)
    assert note in read.notes and bool(note) == bool(read.notes)
    assert first == 1 or dict(G.nodes(data="weight")) == {"s0": 0, "s1": 1, "s2": 2}


@pytest.mark.parametrize(
    "text",
    [geojson(*POINTS, None), f"<kml>{MARKS}<Placemark><name>s3</name></Placemark></kml>"],
)
def test_a_point_with_no_place_can_be_skipped(read, text):
    with pytest.raises(InputError, match="point 4.*--skip-unplaced"):
        read(text, **R)
    G = read(text, skip_unplaced=True, **R)
    assert len(G) == 3 and list(G.graph["unplaced"]) == ["s3"]


ENTITY = '<!DOCTYPE x [<!ENTITY a "b">]>\n'
MANY = " ".join(map(str, range(1100)))
REFUSALS = [
    (geojson(point(5e5, 5e6), crs={"properties": {"name": "EPSG:32632"}}), "32632.*EPSG:4326"),
    (geojson(LINE), "no points"),
    (geojson(*POINTS), "--radius"),
    ('{"features": [{"attributes": {}, "geometry": {"x": 1, "y": 2}}]}', "not GeoJSON"),
    (node_link("id", "abc"), "edge 4: node 'd' is not in the graph"),
    ('{"x": [1, 2], "y": [3, 4]}', "save other JSON as a table"),
    (gexf(GEXF_NODES, '<edge source="0" target="9"/>'), "node 9 is not in the graph"),
    (gexf(f'<node id="g"><nodes>{GEXF_NODES}</nodes></node>'), "groups"),
    ("*Vertices 2\n*Edges\n1 3\n", "line 3: '3' is not a node number"),
    ("*Vertices 2\n1 a\n1 b\n", "line 3: node 1 is declared twice"),
    ("*Vertices 2\n*Matrix\n0 1\n", "line 2: the matrix should be 2 by 2"),
    ("graph {\na -> b }", "line 2 of this DOT file"),
    ("graph { hub-1 -- b }", "line 1 of this DOT file"),
    ('graph { a -- "b }', "line 1 of this DOT file"),
    ("graph { a -- b", "found nothing"),
    ("graph { a }\ngraph { b }", "line 2 .* second graph"),
    ("graph [ node [ id 1 cost Inf ] ]", "cost of node 1 is 'inf'"),
    ("graph [ node [ id 1 cost 1x ] ]", "cost of node 1 is '1x'"),
    (">>graph6<<IheA@", "cut short"),
    ("?SNDlib native format\nNODES (\n a\n", "no complete section NODES"),
    # Limits
    *((f"{ENTITY}<{root}></{root}>", "XML entity") for root in ("gexf", "kml", "gpx")),
    ("<kml>" + "<Folder>" * 9999 + "</Folder>" * 9999 + "</kml>", "nested more than 100"),
    ("graph " + "{" * 9999, "nested more than 100"),
    ("graph [ " + "a [ " * 9999, "nested too deeply"),
    ('{"type": "Feature", "geometry": ' * 9999, "not valid JSON"),
    (f"graph {{ {{{MANY}}} -- {{{MANY}}} }}", "limit of 1,000,000"),
    (f"*Vertices {10**12}\n", "claims 1,000,000,000,000 nodes"),
    ("*Vertices 9000000\n*Edges\n1 2\n", "claims 9,000,000 nodes"),
    (":~~~~~~~~\n", "claims 68,719,476,735 nodes"),
    (f"%%MatrixMarket\n% {10**12} {10**12} 1\n1 2\n", "claims 1,000,000,000,000 nodes"),
]


@pytest.mark.parametrize("text, message", REFUSALS, ids=[case[1] for case in REFUSALS])
def test_refusal(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def as_graphml(G):
    return "\n".join(nx.generate_graphml(G))


def table(header, pattern):
    return lambda text: "\n".join([header, *map(",".join, re.findall(pattern, text))])


def from_json_lines(text):
    return pandas.read_json(io.StringIO(text), lines=True).to_csv(index=False)


def ends(a, b):
    return {"columns": {"source": a, "target": b}}


PLACES = [("a", 0, 0), ("b", 0, 150), ("c", 100, 80), ("d", 290, 80)]
ON_MAP = json.dumps(
    {
        "type": "FeatureCollection",
        "features": [
            {"type": "Feature", "id": v, "geometry": point(10 + x / 111_195, 1 + y / 111_195)}
            for v, x, y in PLACES
        ],
    }
)
# A file, the words of its refusal, and what following them gives: a new file, and options.
# Where the advice is to export from another program, the export is written out.
NAMED = [
    (
        "33D32945 STP File\nSECTION Graph\nNodes 4\nEdges 4\n"
        + each("E {} {} 7\n")
        + "END\nEOF",
        "SteinLib.*source=2,target=3",
        lambda text: "\n".join(re.findall("(?m)^E .*", text)),
        ends(2, 3),
    ),
    (
        '<?xml version="1.0"?>\n<simconf>'
        + each("<mote><id>{}</id><x>{}</x><y>{}</y></mote>", PLACES),
        "Cooja.*id, x and y.*--radius",
        table("id,x,y", r"<id>(\w)</id><x>(\d+)</x><y>(\d+)"),
        R,
    ),
    (
        each("$node_({0}) set X_ {1}\n$node_({0}) set Y_ {2}\n", [(0, 1, 2)]),
        "ns-2.*id, x and y.*--radius",
        "id,x,y\n" + each("{},{},{}\n", PLACES),
        R,
    ),
    (
        "LEDA.GRAPH\nstring\nint\n-2\n4\n"
        + each("|{{{}}}|\n", "abcd")
        + "4\n"
        + each("{} {} 0 |{{1}}|\n", [(u + 1, v + 1) for u, v in NUMBERS]),
        "LEDA.*read_leda.*write_graphml",
        lambda text: as_graphml(nx.parse_leda(text)),
        {},
    ),
    (each('{{"source": "{}", "target": "{}"}}\n'), "JSON Lines.*pandas", from_json_lines, {}),
    (node_link("id", links=links(keys="pq")), "source=KEY,target=KEY", str, ends("p", "q")),
    (
        json.dumps(links()),
        "columns source and target",
        table("source,target", r'"(\w)".*?"(\w)"'),
        {},
    ),
    (
        "flowchart LR\n" + each("  {} --> {}\n"),
        "Mermaid.*source and target",
        table("source,target", r"(\w) --> (\w)"),
        {},
    ),
    (
        "<gxl>" + each('<edge from="{}" to="{}"/>') + "</gxl>",
        "'gxl'.*source and target",
        table("source,target", r'"(\w)" to="(\w)"'),
        {},
    ),
    ("<!DOCTYPE html>\n<html><body><br>", "HTML.*CSV", "source,target\n" + each("{},{}\n"), {}),
    ("nodes:\n  - id: a\nedges:\n  - [a, b]\n", "YAML.*JSON", node_link("id"), {}),
    (f"var pan = {node_link('id')};", "JavaScript.*JSON", lambda text: text[10:-1], {}),
    ("version https://git-lfs.github.com/spec/v1\nsize 9\n", "git lfs pull", PANS["gexf"], {}),
    ("DL n=4\nformat = edgelist1\ndata:\n1 2\n", "UCINET.*Pajek", PANS["pajek"], {}),
    ("*node data\nID\na\n*tie data\nfrom to\na b\n", "VNA.*Pajek", PANS["pajek"], {}),
    ("nodedef>name VARCHAR\na\nedgedef>node1,node2\na,b\n", "GDF.*GEXF", PANS["gexf"], {}),
    (
        '(tlp "2.3"\n(nodes 0..3)\n',
        "Tulip.*GML",
        "\n".join(nx.generate_gml(nx.Graph(list(map(tuple, PAIRS))))),
        {},
    ),
    ("&DI?AO?\n", "digraph6.*source and target", "source,target\n" + each("{},{}\n"), {}),
    (
        '<osm version="0.6"><node id="1" lat="1" lon="2"/></osm>',
        "OpenStreetMap.*GeoJSON",
        ON_MAP,
        R,
    ),
    ('{"type": "Topology", "objects": {}, "arcs": []}', "TopoJSON.*GeoJSON", ON_MAP, R),
]


@pytest.mark.parametrize("text, words, remedy, options", NAMED, ids=[case[1] for case in NAMED])
def test_the_advice_for_a_format_that_is_not_read(read, text, words, remedy, options):
    with pytest.raises(InputError, match=words):
        read(text)
    G = read(remedy(text) if callable(remedy) else remedy, **options)
    assert (set(G), edges(G)) == (set("abcd"), PAN)
