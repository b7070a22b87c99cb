"""Roles, best efforts, advice and maps, from the command line."""

import json
import re
from pathlib import Path

import pytest

from kmcds.cli import advice
from kmcds.show import book_file

SENSORS = str(book_file("examples/sensors.csv"))
# At 150 m the first four all see each other, "mill, old" sees two, and the tail only that.
MASTS = """name,lat,lon,type,mains,cost
gate,50.0000,10.0000,Gateway,yes,9
b,50.0009,10.0000,mast,no,2
=c,50.0000,10.0014,mast,,3
phone,50.0009,10.0014,handset,0,1
"mill, old",50.00045,10.0028,mast,TRUE,4
tail,50.00045,10.0048,mast,no,1
"""
FORMS = ["a.json", "a.csv", "a.graphml", "a.geojson"]


@pytest.fixture
def masts(kmcds):
    Path("masts").write_text(MASTS)
    return lambda line, *more: kmcds(line, *more, "--radius=150")


@pytest.mark.parametrize(
    "words, required",
    [
        (["gate,tail"], ["gate", "tail"]),
        (["gate", "--require", "b"], ["gate", "b"]),
        (["mill, old"], ["mill, old"]),
        (['b, "mill, old"'], ["b", "mill, old"]),
        (["Type=gateway"], ["gate"]),
        (["mains"], ["gate", "mill, old"]),
        (["@list"], ["b", "tail"]),
    ],
)
def test_ways_to_name_nodes(masts, words, required):
    Path("list").write_text("tail\nb\n")
    status, out, _ = masts("solve masts -k 1 --json --require", *words)
    answer = json.loads(out)
    assert (status, answer["required"]) == (0, required) and {*required} <= {*answer["nodes"]}


def test_roles_from_a_column_of_the_weights_or_an_attribute(kmcds):
    Path("w").write_text("node,cost,kind\na,5,gateway\nb,1,\nc,1,\ntail,1,\n")
    out = kmcds("solve pan -k 1 --json --weights-file w --require kind=gateway")[1]
    assert json.loads(out)["nodes"] == ["a", "c"]
    nodes = [{"id": 1, "is_gateway": True}, {"id": 2, "is_gateway": False}, {"id": 3}]
    Path("g").write_text(json.dumps({"nodes": nodes, "links": [[1, 2], [2, 3]]}))
    assert json.loads(kmcds("solve g -k 1 --json --require is_gateway")[1])["nodes"] == [1, 2]


@pytest.mark.parametrize(
    "flags, message",
    [
        ("--require nobody", "--require: node 'nobody' is not in the graph, nor among"),
        ("--require type", "choose a value with --require type=VALUE"),
        ("--forbid type=tower", "no node has 'tower' in column 'type'"),
        ("--require pan", "write @pan"),
        ("--require ,", "names no node"),
        ("--require b --forbid b", "both required and forbidden"),
        ("--best-effort -o a.sol", "would pass for a backbone"),
        ("--best-effort --json --certificate", "need not be one"),
        ("--best-effort --largest-part", "not allowed with"),
    ],
)
def test_bad_requests(masts, flags, message):
    status, _, err = masts(f"solve masts -k 1 {flags}")
    assert status == 2 and message in err


@pytest.mark.parametrize("name", FORMS)
def test_saved_roles_are_checked(masts, name):
    flags = "-k 2 --largest-part"
    line = f"solve masts {flags} --require type=gateway --forbid tail -o {name}"
    assert masts(line)[0] == 0
    status, out, _ = masts(f"verify masts {name} {flags}")
    assert status == 0 and "(1 required and 0 forbidden)" in " ".join(out.split())
    status, out, _ = masts(f"verify masts {name} {flags} --require b --forbid gate")
    assert status == 1 and "'gate' is forbidden" in " ".join(out.split())


def test_an_answer_that_breaks_its_own_roles_is_invalid(masts):
    answer = json.loads(masts("solve masts -k 1 --json")[1])
    Path("a").write_text(json.dumps(answer | {"required": ["gate"]}))
    status, out, _ = masts("verify masts a")
    assert status == 1 and "'gate' is required" in out


def test_a_networks_own_attribute_is_no_role(kmcds):
    nodes = [{"id": v, "required": "for the audit"} for v in "abc"]
    Path("g").write_text(json.dumps({"nodes": nodes, "links": [["a", "b"], ["b", "c"]]}))
    assert kmcds("solve g -k 1 -o a.graphml")[0] == kmcds("verify g a.graphml")[0] == 0


@pytest.mark.parametrize("name", FORMS)
def test_a_saved_best_effort_does_not_pass_for_a_backbone(masts, name):
    status, out, _ = masts(f"solve masts -k 2 --best-effort -o {name} --forbid b")
    assert status == 0 and "cuts nodes off (1): 'mill, old'" in out
    assert "below level 2 (1): tail" in out
    assert "backbone" not in Path(name).read_text()
    assert masts(f"verify masts {name} -k 2 --best-effort")[0] == 0
    assert masts(f"verify masts {name} -k 2 --best-effort --require tail")[0] == 1
    status, _, err = masts(f"verify masts {name} -k 2")
    assert status == 1 and "add --best-effort" in err


def test_a_best_effort_names_those_who_get_less(kmcds):
    Path("e").write_text("a b\na c\na d\nb c\nb d\nc d\nh a\nh b\nfar h\nlone\n")
    out = kmcds("solve e -k 2 -m 3 --forbid h,far --best-effort")[1]
    assert "fewer than 3 relays in reach (1): h\n" in out and "may relay (1): far\n" in out
    assert "alone, with no link at all (1): lone\n" in out


def test_verify_says_which_roles_it_took_from_the_answer(kmcds):
    Path("a").write_text(
        json.dumps({"best_effort": True, "chosen": ["a"], "forbidden": ["b", "c", "tail"]})
    )
    status, out, _ = kmcds("verify pan a -k 2 --best-effort")
    assert status == 0 and "forbidden, as the answer says (3): b, c, tail" in out
    assert json.loads(kmcds("verify pan a -k 2 --best-effort --json")[1])["forbidden"] == [
        "b",
        "c",
        "tail",
    ]
    assert kmcds("verify pan a -k 2 --best-effort --forbid tail")[0] == 1


def test_a_refusal_counts_the_pieces_without_the_forbidden_nodes(kmcds):
    Path("e").write_text("a b\nb c\nc d\nd e\n")
    refusal = json.loads(kmcds("solve e -k 1 --forbid c --json")[1])
    assert (refusal["pieces"], refusal["cut"], refusal["forbidden"]) == (2, [], ["c"])


def test_the_json_and_the_picture_of_a_best_effort(masts):
    answer = json.loads(masts("solve masts -k 2 --best-effort --json --plot a.svg")[1])
    assert answer["best_effort"] and not {"nodes", "feasible"} & answer.keys()
    assert answer["chosen"] == ["=c", "phone", "mill, old"] and answer["optimal"]
    assert [(part["level"], len(part["nodes"])) for part in answer["parts"]] == [(2, 5), (1, 6)]
    assert "weak spots (1)" in Path("a.svg").read_text()


@pytest.mark.parametrize(
    "problem", ["-k 1", "-k 2", "-k 3", "-k 2 -m 1", "-k 2 --forbid s01,s02,s03 --require s04"]
)
def test_each_piece_of_advice_gives_an_answer(kmcds, problem):
    solve = f"solve {problem} --time-limit 0.01"
    status, out, err = kmcds(f"{solve} --radius 16", SENSORS)
    assert status == 1 and re.search(r"has \d+ pieces|forbidden node", " ".join(out.split()))
    least = float(re.search(r"--radius (\S+) is the smallest", err)[1])
    assert kmcds(f"{solve} --radius {least}", SENSORS)[0] == 0
    assert kmcds(f"{solve} --radius {least - 0.01}", SENSORS)[0] == 1
    more = re.search(r"--best-effort(?: \(with( -m \d))?", err)[1] or ""
    assert kmcds(f"{solve} --radius 16 --best-effort{more}", SENSORS)[0] == 0
    helps = kmcds(f"{solve} --radius 16 --largest-part", SENSORS)[0] == 0
    assert ("--largest-part" in err) == helps


def test_flags_that_would_not_help_are_not_offered(kmcds, masts, monkeypatch):
    err = kmcds("solve pan -k 3")[2]
    assert "--largest-part" not in err and "--radius" not in err
    assert "(without --certificate)" in kmcds("solve pan -k 3 --json --certificate")[2]
    assert "--best-effort" not in kmcds("solve pan -k 1 --forbid a,b,c,tail")[2]
    assert "--radius" not in masts("solve masts -k 6")[2]
    refusal = json.loads(masts("solve masts -k 2 --json")[1])
    assert (refusal["pieces"], refusal["radius_needed"]) == (1, 248.11)
    monkeypatch.setattr(advice, "MAX_EDGES", 9)
    err = masts("solve masts -k 2")[2]
    assert "--radius" not in err and "too many links" in err


def test_a_map_has_every_node_and_the_backbones_links(kmcds):
    Path("p").write_text("name,lat,lon\n<b>,0,179\nB,2,181\nC,2,-178\nD,2,-177\n")
    assert kmcds("solve p --radius 320000 -k 1 --require <b>,B,C -o a.geojson")[0] == 0
    features = json.loads(Path("a.geojson").read_text())["features"]
    assert [f["geometry"]["coordinates"] for f in features] == [
        *([179, 0], [-179, 2], [-178, 2], [-177, 2]),
        [[[179, 0], [180, 1]], [[-180, 1], [-179, 2]]],
        [[-179, 2], [-178, 2]],
    ]
    marks = [(f["properties"]["node"], f["properties"]["backbone"]) for f in features[:4]]
    assert marks == [("<b>", True), ("B", True), ("C", True), ("D", False)]
    assert kmcds("verify p a.geojson --radius 320000")[0] == 0


def test_a_map_needs_a_network_on_the_globe(kmcds):
    status, _, err = kmcds("solve -k 1 --radius 30 -o a.geojson", SENSORS)
    assert status == 2 and "latitude and longitude" in err
    nodes = [{"id": "a", "location": {"Latitude": 50, "Longitude": 10}}, {"id": "b"}]
    Path("g").write_text(json.dumps({"nodes": nodes, "links": [["a", "b"]]}))
    assert kmcds("solve g -k 1 -m 2 -o a.geojson")[0] == 0
    shapes = [f["geometry"] for f in json.loads(Path("a.geojson").read_text())["features"]]
    assert shapes == [{"type": "Point", "coordinates": [10, 50]}, None, None]
