"""A file that cannot be read for certain is refused, with the cause and the place."""

import gzip

import pytest

from kmcds import InputError, read_graph
from kmcds.io import text

R = {"radius": 1}
LAUGHS = (
    '<?xml version="1.0"?>\n<!DOCTYPE g [<!ENTITY a0 "ha">'
    + "".join(f'<!ENTITY a{i + 1} "{f"&a{i};" * 10}">' for i in range(12))
    + ']><graphml><graph><node id="&a12;"/></graph></graphml>'
)
CASES = [
    ("", {}, "empty"),
    ("# nothing\n", {}, "no edges"),
    (b"PK\x03\x04...", {}, "save the table as CSV"),
    (b"1 2\n\x00\x01\x02", {}, "line 2 holds a NUL"),
    (gzip.compress(b"1 2\n")[:-5], {}, "cannot read"),
    (b"a \xff", {"encoding": "ascii"}, "line 1 is not valid ascii"),
    ("1 2", {"encoding": "klingon"}, "unknown encoding"),
    ("1 2", {"format": "runes"}, "must be one of"),
    ("1 2", {"columns": {"w": 1}}, "can be one of"),
    ("1 2", {"weight": "cost"}, "--weights-file"),
    ("1 2", {"radius": -1}, "positive number"),
    # Edge lists
    ("1 2\n2 3 4\n", {}, "line 2 .* has 3 cells.*--columns"),
    ("1,2\n2,3\n3 1\n", {}, "line 3 .* another separator"),
    ("1-2\n2-3\n", {}, "no line holds an edge"),
    ("source,target\n1,2\n,3\n", {}, "line 3 .* no node in column 'source'"),
    ("source,target\n1,2,3\n", {}, "line 2 .* more cells"),
    ('a,b\n"c,d\ne,f\n', {}, "line 2 has a stray quotation mark"),
    ("4 6\n1 2\n2 3\n3 4\n", {}, "line 1 .* --format counted .* --format edges"),
    ("3 2\n1 2\n2 9\n9 4\n", {"format": "counted"}, "there is a node 9"),
    ("% bip\n1 1\n", {}, "bipartite"),
    ("source,target\n1,2\n", R, "--radius does not apply"),
    # Points
    ("name,x,y\na,1,2\n", {}, "--radius"),
    ("0.5 1\n2 3\n", {}, "line 1 .* --radius"),
    ("NODE_COORD_SECTION\n1 0 0\n", {}, "--radius"),
    ("x,y\n", R, "no nodes"),
    ("east,north\n1,2\n", R, "--columns x=NAME"),
    ("5 1 2\n3 4 5\n", R, "--columns id=1,x=2,y=3"),
    ("x,y\n1,2\n", R | {"columns": {"z": "h"}}, "no column 'h'"),
    ("x,y\n1,2\n", R | {"weight": "rent"}, "no column 'rent'"),
    ("x,y\n1,2\n3,nan\n", R, "line 3: column 'y' is 'nan'"),
    ("x,y\n1,2\n3,1e999\n", R, "line 3: column 'y' is '1e999'"),
    ("x,y\n1,2\n3,\n", R, "line 3: column 'y' is empty"),
    ("x,y\n1,2\n3,5,4,5\n", R, "line 3 .* 4 cells, not 2"),
    ("x,y,cost\n1,2,-3\n", R, "line 2: column 'cost' is -3"),
    ("x,y,cost\n1,2,$3\n2,2,€3\n", R, "line 2: column 'cost'"),
    ("x\ty\n1,234\t2\n", R, "1,234 on line 2 .* --decimal"),
    ("x;y\n1,5;2\n1.5;2\n", R, "1,5 on line 2 .* 1.5 on line 3"),
    ("name,x,y\na,1,2\na,3,4\n", R, "lines 2 and 3 both have 'a'"),
    ("lat,lon\n91,0\n", R, "line 2: latitude 91"),
    ("DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n", R, "DIMENSION is 2"),
    ("EDGE_WEIGHT_TYPE: EXPLICIT\n", R, "no NODE_COORD_SECTION"),
    # Numbered formats
    ("p edge 3 3\ne 1 2\n", {}, "line 1 announces 3 edges, and 1 follow"),
    ("p edge 3 1\ne 1 4\n", {}, "line 2: '4' is not a node number from 1 to 3"),
    ("p edge 2 1\nn 1 2\nn 1 3\ne 1 2\n", {}, "line 3 .* second weight"),
    ("e 1 2\ne 2 3\n", {}, "problem line"),
    ("p hs 3 1\n1 2\n", {}, "not a graph"),
    ("p edge 2 1\ne 1 2\n", R, "--radius does not apply"),
    ("3 2\n2\n1 3\n1\n", {"format": "metis"}, "line 3: node 2 lists 3, which does not"),
    ("%%MatrixMarket\n2 3 1\n1 2\n", {}, "2 by 3"),
    ("%%MatrixMarket\n2 2 2\n1 2\n", {}, "announces 2 edges"),
    # Documents
    ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", {}, "not valid GML.*2"),
    (
        '<graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>',
        {},
        "'b'",
    ),
    ("<graphml><graph/><graph/></graphml>", {}, "several graphs"),
    ("<graphml><graph>", {}, "not valid XML.*line 1"),
    ('{"nodes": [1, 2], "edges": [[1, 3]]}', {}, "edge 1: node 3 is not in the graph"),
    ('{"nodes": [1, 1], "edges": []}', {}, "declared twice"),
    ('{"nodes": [1], "edges": [], "edges": []}', {}, "'edges' twice"),
    ('{"nodes": [{"id": 1, "weight": null}], "edges": []}', {}, "weight of node 1 is empty"),
    ('{"nodes": [1,\n]}', {}, "not valid JSON.*line 2"),
    ("[" * 100_000, {}, "not valid JSON"),
    # Limits
    (f"{10**12} 1\n1 2\n", {}, "claims 1,000,000,000,000 nodes"),
    (f"p edge {10**12} 1\ne 1 2\n", {}, "claims 1,000,000,000,000 nodes"),
    (f"%%MatrixMarket\n{10**12} {10**12} 1\n1 2\n", {}, "claims 1,000,000,000,000 nodes"),
    (f"{10**12} {10**12} 1\n1 2\n", {}, "line 2"),
    (f"{10**12} 1\n2\n1\n", {"format": "metis"}, "announces 1,000,000,000,000 nodes"),
    (f"p edge 9000000 {10**12}\ne 1 2\n", {}, "claims 9,000,000 nodes"),
    (
        "".join(f"{i % 300} {i // 300}\n" for i in range(70_000)),
        {"radius": 1e4},
        "links more than",
    ),
    (LAUGHS, {}, "line 2 declares an XML entity"),
    (LAUGHS.encode("utf-16"), {}, "line 2 declares an XML entity"),
]


@pytest.mark.parametrize("content, options, message", CASES, ids=[case[2] for case in CASES])
def test_refusal(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    "table, message",
    [
        ("1 3\n", "no weight for 1 of the 2 nodes: 2"),
        ("1 3\n2 4\n9 5\n", "line 3: node 9 is not in the graph"),
        ("1 3\n2 4\n1 5\n", "line 3: node 1 has a weight already"),
        ("1 3\n2 -4\n", "line 2: column 2 is -4"),
        ("1 3 3\n2 4 4\n", "--weight"),
    ],
)
def test_a_bad_file_of_weights(read, tmp_path, table, message):
    (tmp_path / "prices").write_text(table)
    with pytest.raises(InputError, match=f"prices: .*{message}"):
        read("1 2", weights_file=tmp_path / "prices")


def test_a_missing_file_or_a_folder(tmp_path):
    for path in tmp_path / "absent", tmp_path, "nul\0":
        with pytest.raises(InputError, match="cannot read it"):
            read_graph(path)


def test_the_size_limit_applies_after_unpacking(read, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 10_000)
    with pytest.raises(InputError, match="limit of 10,000 bytes"):
        read(gzip.compress(b"1 2\n" * 10_000))
