"""A table is read as what it is, or named with advice that leads to the right graph."""

import pytest

from kmcds import InputError, read_graph
from kmcds.io import draft, points

# The path 1-2-3-4.
PATH = {frozenset(edge) for edge in [(1, 2), (2, 3), (3, 4)]}
SIGNED = "#write.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n"


def rows(pattern):
    return "".join(pattern.format(u=u, v=u + 1, i=u - 1) + "\n" for u in (1, 2, 3))


def ends(a, b):
    return {"columns": {"source": a, "target": b}}


def edges(G):
    return set(map(frozenset, G.edges))


@pytest.mark.parametrize(
    "text",
    [
        "UID,From Bus,To Bus,R\n" + rows("L{u},{u},{v},0.1"),
        "l_id#v_id_1#v_id_2#wkt\n" + rows("7{u}#{u}#{v}#SRID=4326;LINESTRING(1 2,3 4)"),
        "name,bus0,bus1\n" + rows("l{u},{u},{v}"),
        "user,friend,valid_from,valid_to\n" + rows("{u},{v},1{u},1{v}") + "1,2,5,6\n",
        "source,target,tags\n" + rows("{u},{v},fibre;leased"),
        rows("{u},{v},fibre;leased"),
        rows("{u} {v} fibre,leased"),
        rows("{u},{v},{{'weight': 1.5, 'kind': 'fibre'}}"),
        rows("{u} {v} 1 150000000{u}"),
        "sep=#\n" + rows("{u}#{v}"),
        "Unnamed: 0,p,q\n" + rows("{i},{u},{v}"),
        '"","V1","V2"\n' + rows('"{u}",{u},{v}'),
        '"from" "to"\n' + rows('"{u}" {u} {v}'),
        '"p" "q"\n' + rows('"{u}" {u} {v}'),
        "2 1 3\n3 4\n1\n4\n",
        "1;2\n2;1;3\n3;2;4\n4;3\n",
        SIGNED + "1 2\n2 3\n3 4\n4\n",
        "1 1\n2 {}\n2 1\n3 {}\n3 1\n4 {}\n4 0\n",
        "1: 2\n2: 1, 3\n3: [2, 4]\n",
        'node,neighbours\n1,2\n2,"1,3"\n3,"2,4"\n4,3\n',
        ";1;2;3;4\n1;0;1,5;0;0\n2;1,5;0;1;0\n3;0;1;0;2\n4;0;0;2;0\n",
        ",4,3,2,1\n1,,,1\n2,,1,,1\n3,1,,1\n4,,1\n",
        '"V1" "V2" "V3" "V4"\n"1" 0 1 0 0\n"2" 1 0 1 0\n"3" 0 1 0 1\n"4" NA 0 1 0\n',
    ],
)
def test_these_are_read(read, text):
    G = read(text)
    assert (set(G), edges(G)) == ({1, 2, 3, 4}, PATH)


@pytest.mark.parametrize(
    "text, message, advice",
    [
        (rows("{u}\tpp\t{v}"), "SIF; add --columns source=1,target=3", ends(1, 3)),
        (rows("{u} -- {v}"), "source=1,target=3", ends(1, 3)),
        (rows("2024-01-0{u}T12:00,{u},{v}"), "log.*source=2,target=3", ends(2, 3)),
        (rows("L{u},{u},{v}"), "names the rows, add --columns source=2,target=3", ends(2, 3)),
        ("id,p,q\n" + rows("{u},{u},{v}"), "source=p,target=q", ends("p", "q")),
        ("2 1 3\n3 4\n", "no edge list.*--format adjlist", {"format": "adjlist"}),
        ("2: 1\n2: 3\n4: 3\n", "settings.*--format adjlist", {"format": "adjlist"}),
        (
            "km,target,start\n" + rows("9,{v},{u}"),
            "no source.*source=NAME",
            {"columns": {"source": "start"}},
        ),
    ],
)
def test_the_advice_leads_to_the_graph(read, text, message, advice):
    with pytest.raises(InputError, match=message):
        read(text)
    assert edges(read(text, **advice)) == PATH


@pytest.mark.parametrize(
    "text, message",
    [
        ("Id,Label\na,a\nb,b\n", "table of nodes"),
        ("id,weight\n1,2\n2,3\n3,1\n", "table of nodes"),
        ("name\na\nb\n", "table of nodes"),
        ("a pp b c\nb pd c\n", "SIF; export"),
        ("a binds b\nb binds c\nc inhibits a\n", "SIF"),
        ("New York Boston\nBoston Los Angeles\n", "names with a space"),
        ("Hello, this is some text.\nAnd here, more of it.\n", "prose"),
        ("Jan 1 12:00:00 host up\nJan 1 12:00:01 host down\n", "log"),
        ("INFO main started\nWARN main slow\n", "log"),
        ('node,neighbours\na,"b,c"\nb,"a,d"\nc,a\n', "--format adjlist"),
        (SIGNED + "Mast 1 Mast 2\nMast 2\n", "adjacency list.*space"),
        ("0 1 1 0\n1 0 0 1\n1 0 0 1\n0 1 1 0\n1 1 0 0\n", "must be square"),
        (";a;b;c;sum\na;0;1;1;2\nb;1;0;0;1\nc;1;0;0;1\n", "must be square"),
        ("(1, 2)\n(2, 3)\n", "brackets"),
        ("node_id,last_lat,last_long\na,1,2\n", "--radius"),
        ("POINT (1 2)\n", "--radius"),
    ],
)
def test_these_are_named(read, text, message):
    with pytest.raises(InputError, match=f"network: .*{message}"):
        read(text)


def test_the_tuples_of_a_grid_are_names(read):
    assert list(read("(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n")) == ["(0, 0)", "(1, 0)", "(0, 1)"]


def test_a_matrix_that_is_not_symmetric_is_reported(read):
    text = "0 1 0\n0 0 1\n0 1 0\n"
    assert list(read(text).edges) == [(0, 1), (1, 2)]
    assert "directed, with no reverse to 1 edge, as from 0 to 1" in read.notes
    read(text, undirected=True, format="matrix")
    assert not read.notes


def test_a_first_line_that_could_be_a_default_header(read):
    text = "0,1\n" + rows("{u},{v}")
    assert read(text).size() == 4 and "default header" in read.notes
    assert read(text, format="edges").size() == 4 and not read.notes


def places(G):
    return [(v.get("latitude"), v.get("longitude")) for v in G.nodes.values()]


PLACES = [(50, -10.5), pytest.approx((50.001, -10.5))]


@pytest.mark.parametrize(
    "text",
    [
        "X,Y\n-10.5,50\n-10.5,50.001\n",
        "POINT_X,POINT_Y\n-10.5,50\n-10.5,50.001\n",
        "last_lat#last_long\n50#-10.5\n50.001#-10.5\n",
        "lat,lon\n50°,-10.5°\n50.001° N,10.5 W\n",
        "lat,lon\n50°00'00\"N,10°30'W\n50° 0′ 3.6″,-10:30:00\n",
        "lat;lon\nN 50° 00,000';W 10° 30,000'\nN 50° 00,060';W 10° 30,000'\n",
        "10.5W 50.0N\n10.5W 50.001N\n",
        'WKT,fid\n"POINT Z (-10.5 50 3)",1\n"POINT Z (-10.5 50.001 4)",2\n',
        "id,geom\n1,SRID=4326;POINT(-10.5 50)\n2,SRID=4326;POINT(-10.5 50.001)\n",
        "POINT (-10.5 50)\nPOINT (-10.5 50.001)\n",
        "MULTIPOINT ((-10.5 50),\n (-10.5 50.001))",
        'name,location\na,"50.0, -10.5"\nb,"50.001, -10.5"\n',
        "name,lon/lat\na,-10.5 50\nb,-10.5 50.001\n",
    ],
)
def test_degrees(read, text):
    assert places(read(text, radius=112)) == PLACES
    assert [read(text, radius=radius).size() for radius in (111, 112)] == [0, 1]


@pytest.mark.parametrize(
    "text, flag, columns",
    [
        ("50,-10.5\n50.001,-10.5\n", "lat=1,lon=2", {"lat": 1, "lon": 2}),
        ('at\n"[-10.5, 50]"\n"[-10.5, 50.001]"\n', "lon=x,lat=y", {"lon": "x", "lat": "y"}),
        (
            "lat,lon\n10.5W,50N\n10.5W,50.001N\n",
            "lat=lon,lon=lat",
            {"lat": "lon", "lon": "lat"},
        ),
    ],
)
def test_the_order_of_degrees_is_asked_for(read, text, flag, columns):
    with pytest.raises(InputError, match=f"--columns {flag}"):
        read(text, radius=200)
    assert places(read(text, radius=200, columns=columns)) == PLACES


@pytest.mark.parametrize(
    "text, options",
    [
        ("e,n\n10,50\n10.001,50\n", {"columns": {"x": "e", "y": "n"}}),
        ("7 10 50\n8 10.001 50\n", {"columns": {"id": 1, "x": 2, "y": 3}}),
        ("X,Y\n13.405,52.52\n11.582,48.135\n", {}),
    ],
)
def test_degrees_are_never_flat_in_silence(read, text, options):
    assert places(read(text, radius=200, **options))[0] == (None, None)
    assert "if they are degrees" in read.notes and "lat=" in read.notes


@pytest.mark.parametrize(
    "text, radius",
    [
        ("x,y\n0.123456,0.5\n0.654321,0.9\n0.7,0.1\n", 2),
        ("x,y\n1.123,2.5\n20.25,9.125\n7,3\n", 30),
        ("x,y\n0,1\n1,0\n1,1\n", 100),
        ("SRID=3857;MULTIPOINT(10 50,10 50.001,10.001 50)", 200),
    ],
)
def test_flat_layouts_stay_flat(read, text, radius):
    G = read(text, radius=radius)
    assert G.size() == 3 and places(G)[0] == (None, None) and not read.notes


def test_a_damaged_first_point_is_no_header(read):
    with pytest.raises(InputError, match="line 2: 'POINT 1' is not a point"):
        read("WKT,name\nPOINT 1,a\nPOINT (1 2),b\n", radius=1)


def test_projected_wkt_is_not_taken_for_degrees(read):
    G = read("WKT\nPOINT (500000 5500000)\nPOINT (500100 5500000)\n", radius=100)
    assert G.nodes[2] == {"pos": (500100, 5500000)} and G.size() == 1


@pytest.mark.parametrize("gap", [",", "NA,NA", "50,", "0,0"])
def test_rows_with_no_position(read, tmp_path, gap):
    text = f"name,lat,lon,cost\nz,{gap},\na,50,10,2\nb,50.001,10,3\ny,{gap},1\n"
    with pytest.raises(InputError, match=r"line 2.*--skip-unplaced"):
        read(text, radius=200)
    G = read(text, radius=200, skip_unplaced=True)
    assert dict(G.nodes(data="weight")) == {"a": 2, "b": 3}
    assert G.graph["unplaced"] == ["z", "y"] and "no position: 'z', 'y'" in read.notes
    (tmp_path / "rents").write_text("z 1\na 5\nb 6\n")
    G = read(text, radius=200, skip_unplaced=True, weights_file=tmp_path / "rents")
    assert dict(G.nodes(data="weight")) == {"a": 5, "b": 6}


def test_the_origin_of_a_plane_is_a_position_and_rows_keep_their_numbers(read):
    assert list(read("x,y\nNA,NA\n0,0\n1,1\n", radius=2, skip_unplaced=True)) == [2, 3]


def test_the_other_columns(read, tmp_path):
    text = "name,x,y,pos,weight,type,required\na,0,0,left,9,gateway,yes\nb,0,1,right,9,,no\n"
    G = read(text, radius=1, weight=False, all_columns=True)
    assert G.nodes["a"] == {"pos": (0, 0), "type": "gateway", "required": "yes"}
    assert G.nodes["b"]["type"] == "" and not read.notes
    assert "type" not in read(text, radius=1).nodes["a"]
    assert "--require required would use it" in read.notes
    (tmp_path / "rents").write_text(",node,cost,mains\n0,b,2,no\n1,a,3,yes\n")
    G = read("a b", weights_file=tmp_path / "rents", all_columns=True)
    assert G.nodes["a"] == {"weight": 3, "mains": "yes"}


@pytest.mark.parametrize(
    "table",
    [",0\n1,3\n2,5\n", "0,1\n1,3\n2,5\n", ",0,1\n0,2,5\n1,1,3\n", '"rent"\n"1" 3\n"2" 5\n'],
)
def test_weights_as_pandas_and_r_write_them(read, tmp_path, table):
    (tmp_path / "rents").write_text(table)
    assert dict(read("1 2", weights_file=tmp_path / "rents").nodes(data="weight")) == {
        1: 3,
        2: 5,
    }


def test_records_share_the_rules_of_tables():
    records = [
        {"name": "a", "latitude": "50", "longitude": "10", "cost": "2", "x": "7"},
        {"name": "b", "latitude": "", "longitude": ""},
    ]
    with pytest.raises(InputError, match=r"feature 2: .*--skip-unplaced"):
        points.points_from_records(draft.Source("", [], 5), records, "feature")
    source = draft.Source("", [], 5, skip_unplaced=True, all_columns=True)
    found = points.points_from_records(source, records, "feature")
    assert (found.labels, found.weights, found.others) == (["a"], [2], {"x": ["7"]})


@pytest.mark.parametrize("options", [{"radius": 1}, {}])
def test_too_many_points_are_counted_and_not_parsed(tmp_path, monkeypatch, options):
    monkeypatch.setattr(draft, "MAX_NODES", 6000)
    (path := tmp_path / "points").write_text("x,y\n" + "1,2\n\n" * 6000 + '"damaged\n')
    with pytest.raises(InputError, match="6,002 rows; the limit is 6,000"):
        read_graph(path, **options)
