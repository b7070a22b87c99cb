"""Tables whose likeliest-looking columns are not the right ones."""

import pytest

from kmcds import InputError

RING = {frozenset(pair) for pair in ("ab", "bc", "cd", "da")}
ENDS = list(zip("abcd", "bcda"))


def edges(G):
    return set(map(frozenset, G.edges))


@pytest.mark.parametrize(
    "header, row",
    [
        ("from,to,source", "{},{},survey"),
        ("source,u,v", "osm,{},{}"),
        ("node1,node2,target", "{},{},fast"),
        ("Source Port,Source Device,Target Port,Target Device", "eth0,{},eth1,{}"),
        ("valid_from,valid_to,site_a,site_b", "2020,2030,{},{}"),
        ("channel,transmitter,receiver,rssi", "11,{},{},-70"),
        ("local_port,local_host,remote_port,remote_host", "eth0,{},eth1,{}"),
        ("segment,node,neighbor,length", "s,{},{},2.5"),
    ],
)
def test_the_ends_among_other_columns(read, header, row):
    assert edges(read("\n".join([header, *(row.format(*ends) for ends in ENDS)]))) == RING


@pytest.mark.parametrize(
    "text",
    [
        "node,neighbor1,neighbor2,neighbor3\na,b,d,\nb,a,c,\nc,b,d,\nd,a,c,\n",
        "a [b, d]\nb [a, c]\nc [b, d]\nd [a, c]\n",
    ],
)
def test_neighbours_in_columns_or_in_brackets(read, text):
    assert edges(read(text)) == RING


def test_neighbours_in_the_targets_cell(read):
    text = 'from,to\na,"b, d"\nb,"a, c"\nc,d\nd,a\n'
    with pytest.raises(InputError, match="--format adjlist"):
        read(text)
    assert edges(read(text, format="adjlist")) == RING


def test_rs_row_numbers_beside_numbered_nodes(read):
    G = read("from to\n1 1 2\n2 1 3\n3 2 3\n4 3 4\n")
    assert sorted(map(sorted, G.edges)) == [[1, 2], [1, 3], [2, 3], [3, 4]]


def test_edges_with_the_position_of_one_end(read):
    assert len(read("id,parent,lat1,lon1\n0,1,50,8\n0,2,50,8\n1,2,51,9\n").edges) == 3


@pytest.mark.parametrize(
    "header, row",
    [
        ("lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec", "-40,30,36,-0,15,0"),
        ("lat,min,ns,lon,min,ew", "40,30.6,S,0,15,W"),
        ("Lat (deg),Lat (min),Lon (deg),Lon (min)", "-40,30.6,-0,15"),
        ("lat,ns,lon,ew", "40.51,S,0.25,W"),
        ("LAT_DEG,LAT_MIN,LON_DEG,LON_MIN,LAT_DD,LON_DD", "40,30,0,15,-40.51,-0.25"),
        (
            "latitude_degrees,latitude_minutes,latitude_seconds,latitude_direction,"
            "longitude_degrees,longitude_minutes,longitude_seconds,longitude_direction",
            "40,30,36,S,0,15,0,W",
        ),
        ("lat,lon,minutes,facing", "-40.51,-0.25,30,N"),
        ("lat,lon,note", '-40.51,-0.25,"a, b\nc; d"'),
    ],
)
def test_a_position_in_several_columns(read, header, row):
    G = read(f"name,{header}\n" + "".join(f"p{i},{row}\n" for i in range(12)), radius=5)
    assert (G.nodes["p3"]["latitude"], G.nodes["p3"]["longitude"]) == pytest.approx(
        (-40.51, -0.25)
    )


def test_a_markdown_table(read):
    G = read(
        "| name | lat | lon |\n|---|---|---|\n| a | 50.1 | 8 |\n| b | 50.1 | 8.001 |\n",
        radius=99,
    )
    assert list(G.edges) == [("a", "b")]


def test_degrees_with_a_radius_in_kilometres_get_a_warning(read):
    read("X,Y\n10.0123,50.0231\n10.0234,50.0111\n10.7512,50.4123\n10.3512,50.9123\n", radius=5)
    assert "if they are degrees" in read.notes


def test_a_box_in_yed_is_no_node(read):
    nodes = "node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 gid 0 ]"
    assert list(read(f"graph [ {nodes} edge [ source 1 target 2 ] ]")) == [1, 2]


@pytest.mark.parametrize(
    "text, radius, message",
    [
        (
            ",g1,g2,g3\ns1,1,0,1\ns2,0,1,1\ns3,1,1,0\n",
            None,
            "must be square, with the same names",
        ),
        (",A,B,C\nA,0,5,7\nB,5,0,9\nC,7,9,0\n", 6, "this is a matrix"),
        ("# 1\n2 1.5\n7 1.5\n# 2\n7 0.5\n", None, "LGL"),
        ("num,lat,lon\n0,524963440,134034740\n1,525026380,133975510\n", 9, "times 10,000,000"),
        ("tx lat,tx lon,rx lat,rx lon\n50,8,51,9\n", 9, "--columns 'lat=tx lat,lon=tx lon' or"),
    ],
)
def test_what_is_named(read, text, radius, message):
    with pytest.raises(InputError, match=message):
        read(text, radius=radius)
