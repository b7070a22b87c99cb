"""Awkward files, made up and real, are read with the right counts or refused by name.

A row of a list with nothing under `or_names` must be read. Any other may instead get a refusal
or a warning with those words, and then the advice must lead to the counts.
"""

import csv
import json
import re
import warnings
from pathlib import Path

import pytest

from kmcds import InputError, read_graph
from kmcds.cli import main

INPUTS = Path(__file__).parent / "inputs"


def rows(path):
    with open(path, encoding="utf-8") as file:
        return {row["file"]: row for row in csv.DictReader(file)}


def keep(pattern):
    return lambda text: "\n".join(re.findall(pattern, text, re.M))


def ends(a, b):
    return {"columns": {"source": a, "target": b}}


EXPECTED = rows(INPUTS / "expected.csv")
# For a file that is refused or warned of: words of the advice, its options, and its edit.
ADVICE = {
    "steiner_instance001.gr": ("source=2,target=3", ends(2, 3), keep("^E .*")),
    "cyto.sif": ("source=1,target=3", ends(1, 3), None),
    "no_fix.csv": ("--skip-unplaced", {"skip_unplaced": True}, None),
    "null_island.csv": ("--skip-unplaced", {"skip_unplaced": True}, None),
    "swapped.csv": ("lat=lon,lon=lat", {"columns": {"lat": "lon", "lon": "lat"}}, None),
    "id_lat_lon_noheader.csv": ("lat=2,lon=3", {"columns": {"lat": 2, "lon": 3}}, None),
    "pems_bay_sensors.csv": ("lat=2,lon=3", {"columns": {"lat": 2, "lon": 3}}, None),
    "pandas_01_header.csv": ("delete it", {}, lambda text: text.partition("\n")[2]),
    "spaces.edgelist": ("double quotes", {}, lambda text: re.sub(r"Mast \d", r'"\g<0>"', text)),
}


def attempt(path, **options):
    """The counts, or None, and all that was said."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            G = read_graph(path, **options)
        except InputError as error:
            return None, str(error).replace(str(path), "")
    return (len(G), G.size()), "\n".join(str(w.message) for w in caught).replace(str(path), "")


def check(path, row, options, folder):
    """Hold a file to its row. Return the file and the further options that gave the counts."""
    counts, said = attempt(path, **options)
    wanted = (int(row["nodes"]), int(row["edges"])) if row["nodes"] else None
    if wanted and counts == wanted:
        return path, {}
    assert row["or_names"] and row["or_names"] in said, (path.name, counts, said)
    if not wanted:
        assert counts is None
        return None, {}
    assert path.name in ADVICE, (path.name, said)
    words, more, edit = ADVICE[path.name]
    assert words in said
    if edit:
        (folder / path.name).write_text(edit(path.read_text("utf-8")), "utf-8")
        path = folder / path.name
    assert attempt(path, **options | more)[0] == wanted
    return path, more


def as_flags(options):
    for name, value in options.items():
        yield f"--{name.replace('_', '-')}"
        if isinstance(value, dict):
            yield ",".join(f"{role}={column}" for role, column in value.items())
        elif value is not True:
            yield value


@pytest.mark.parametrize("name", EXPECTED)
def test_a_made_up_file(name, tmp_path, capsys):
    row = EXPECTED[name]
    given = dict(re.findall(r"--(radius|format) (\S+)", row["flags"]))
    options = given | ({"radius": float(given["radius"])} if "radius" in given else {})
    path, more = check(INPUTS / name, row, options, tmp_path)
    status = main(
        ["solve", str(path or INPUTS / name), *row["flags"].split(), *as_flags(more), "--json"]
    )
    assert status == (0 if path else 2)
    if path:
        assert json.loads(capsys.readouterr().out)["weight"] == pytest.approx(
            float(row["weight"]), rel=1e-9
        )


def test_the_real_files(data_dir, tmp_path):
    listed = rows(data_dir / "wild.csv")
    assert listed
    for name, row in listed.items():
        options = {"radius": float(row["radius"])} if row["radius"] else {}
        check(data_dir / "wild" / name, row, options, tmp_path)


def test_labels_are_kept():
    assert list(read_graph(INPUTS / "utf.gml")) == ["Zürich", "Node [1]"]
    G = read_graph(INPUTS / "yed.graphml", undirected=True)
    assert dict(G.nodes(data="file_id")) == {f"Roof {i}": f"n{i}" for i in range(4)}
    assert G.nodes["Roof 3"]["pos"] == (3, 9) and G.has_edge("Roof 3", "Roof 0")
