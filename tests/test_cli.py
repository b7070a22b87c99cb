import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import kmcds as package
from kmcds import Interrupted, read_graph, solve
from kmcds.cli import commands
from kmcds.cli.arguments import parser
from kmcds.show import book_file

SENSORS = str(book_file("examples/sensors.csv"))


def test_from_positions_to_a_picture_and_a_checked_answer(kmcds):
    line = "solve --radius 30 -k 2 --method unit-disk -o a.json --plot a.svg --certificate"
    status, out, err = kmcds(line, SENSORS)
    assert (status, err) == (0, "")
    assert "60 nodes, 235 edges, weights from column 'cost'" in out
    nodes, G = json.loads(Path("a.json").read_text())["nodes"], read_graph(SENSORS, radius=30)
    assert nx.is_biconnected(G.subgraph(nodes)) and all(v in out for v in nodes)
    assert f"backbone ({len(nodes)})" in Path("a.svg").read_text()
    status, out, _ = kmcds("verify --radius 30", SENSORS, "a.json")
    assert status == 0 and "\nvalid" in out and "certificate" in out


def test_json_is_all_that_goes_to_standard_output(kmcds):
    Path("twice").write_text("a b\nb a\nb c\n")
    status, out, err = kmcds("solve twice -k 1 --json")
    expected = {"version": 1, "k": 1, "m": 1, "nodes": ["b"], "weight": 1, "optimal": True}
    assert status == 0 and expected.items() <= json.loads(out).items()
    assert err == "kmcds: warning: twice: merged 1 repeated edge\n"


@pytest.mark.parametrize("name", ["a.json", "a.CSV", "a.graphml", "a.sol", "answer"])
def test_verify_reads_each_output_back(kmcds, name):
    assert kmcds(f"solve wheel -k 2 -m 1 -o {name}")[0] == 0
    status, out, _ = kmcds(f"verify wheel {name} -k 2 -m 1")
    assert status == 0 and "3 nodes, weight 6" in out
    assert kmcds(f"verify wheel {name} -k 2")[0] == 1
    assert kmcds(f"verify wheel {name}")[0] == (2 if name in ("a.CSV", "a.sol") else 0)


def test_flags_reach_the_solver(kmcds, monkeypatch):
    asked = []
    monkeypatch.setattr(
        commands, "solve", lambda G, *a, **k: asked.append((a, k)) or solve(G, 1)
    )
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    kmcds(
        "solve wheel -k 2 -m 3 --method general --time-limit 1.5 --seed 7",
        "--require=2,3",
        "--forbid=4",
    )
    search = {"method": "general", "time_limit": 1.5, "seed": 7, "progress": True}
    assert asked == [((2, 3), search | {"required": {2, 3}, "forbidden": {4}})]


def test_flags_reach_the_reader(kmcds):
    Path("t").write_bytes("имя\te, m\tn\nЮг\t0\t1,000\nЯр\t0\t2\n".encode("cp1251"))
    Path("w").write_bytes("id,old,new\nЮг,1,5\nЯр,2,4\n".encode("cp1251"))
    line = "solve t -k 1 --radius 1 --json --encoding cp1251 --decimal comma --format points"
    _, out, _ = kmcds(line + " --weights-file w --weight new --columns", "x=e, m,y=n,id=1")
    assert (json.loads(out)["nodes"], json.loads(out)["weight"]) == (["Яр"], 4)
    assert "every node weighs 1" in kmcds("solve wheel -k 1 --unweighted")[1]


def test_infeasible(kmcds):
    status, out, err = kmcds("solve pan -k 2 -o a.json --plot cut.png")
    assert status == 1 and "'c'" in out and "'tail'" in out and "--largest-part" in err
    assert Path("cut.png").read_bytes()[1:4] == b"PNG" and not Path("a.json").exists()
    status, out, _ = kmcds("solve pan -k 2 --json")
    assert (status, json.loads(out)["feasible"], json.loads(out)["cut"]) == (1, False, ["c"])
    assert kmcds("solve pan -k 3 --largest-part")[0] == 1


def test_largest_part(kmcds):
    status, out, _ = kmcds("solve pan -k 2 --largest-part -o a.json --certificate")
    assert status == 0 and "left out (1): tail" in out
    assert json.loads(Path("a.json").read_text())["left_out"] == ["tail"]
    assert kmcds("verify pan a.json --largest-part")[0] == 0
    status, _, err = kmcds("verify pan a.json")
    assert status == 1 and "--largest-part" in err
    Path("all").write_text("a b c tail")
    assert kmcds("verify pan all -k 2 --largest-part")[0] == 1


def test_an_invalid_answer_comes_with_evidence(kmcds):
    Path("a").write_text("2 3 4")
    status, out, _ = kmcds("verify wheel a -k 2 --json")
    expected = {"valid": False, "cut": [3], "under_dominated": 5, "weight": 9}
    assert status == 1 and expected.items() <= json.loads(out).items()


@pytest.mark.parametrize(
    "forge, fault",
    [
        (lambda a: a.update(weight=a["weight"] - 1), "the saved weight is"),
        (lambda a: a.update(lower_bound=99), "lower bound 99 exceeds"),
        (lambda a: a.update(lower_bound=1, optimal=True), "is called optimal"),
        (lambda a: a["certificate"]["fans"][0].pop(), "certificate does not hold"),
        (lambda a: a["certificate"]["dominators"].pop(), "certificate does not hold"),
        (lambda a: a.update(nodes=[1, 2, 3, 4, 5, 6], weight=21), "another set of nodes"),
    ],
)
def test_a_false_claim_is_noticed(kmcds, forge, fault):
    answer = json.loads(kmcds("solve wheel -k 2 --json --certificate")[1])
    forge(answer)
    Path("a").write_text(json.dumps(answer))
    status, out, _ = kmcds("verify wheel a")
    assert status == 1 and fault in " ".join(out.split())


def test_a_certificate_vouches_only_for_its_own_k_and_m(kmcds):
    kmcds("solve wheel -k 2 -o a.json --certificate")
    assert "certificate for k = 2, m = 2 holds" in kmcds("verify wheel a.json -k 1")[1]


@pytest.mark.parametrize(
    "line, message",
    [
        ("", "required"),
        ("solve wheel", "-k"),
        ("solve wheel -k 0", "1 or more"),
        ("solve wheel -k 1.5", "whole number"),
        ("solve wheel -k 1 --time-limit nan", "seconds"),
        ("solve wheel -k 1 --seed -1", "seed"),
        ("solve wheel -k 1 --columns x", "x=east"),
        ("solve wheel -k 2 -m 1 --method general", "m >= k"),
        ("solve wheel -k 1 --weight w --unweighted", "contradict"),
        ("solve absent -k 1", "absent: cannot read"),
        ("solve wheel -k 1 -o ./wheel", "uses that file"),
        ("solve wheel -k 1 -o .", "a folder"),
        ("solve wheel -k 1 -o absent/a.json", "no folder"),
        ("solve wheel -k 1 --plot a.bmp", ".svg"),
        ("solve wheel -k 1 --certificate", "--json"),
        ("solve pan -k 1 -o a.sol", "save as .json"),
        ("verify pan wheel -k 1", "is not in the graph"),
    ],
)
def test_bad_input(kmcds, line, message):
    status, _, err = kmcds(line)
    assert status == 2 and message in err


def fails_with(monkeypatch, error):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(commands, "solve", fail)


def test_ctrl_c_keeps_the_best_answer_so_far(kmcds, monkeypatch):
    fails_with(
        monkeypatch, Interrupted(replace(solve(read_graph("wheel"), 2), interrupted=True))
    )
    status, out, _ = kmcds("solve wheel -k 2 -o a.json")
    assert status == 0 and "interrupted" in out
    assert kmcds("verify wheel a.json")[0] == 0


@pytest.mark.parametrize(
    "error, status", [(KeyboardInterrupt(), 130), (MemoryError(), 2), (ZeroDivisionError(), 3)]
)
def test_no_failure_gives_a_traceback(kmcds, monkeypatch, error, status):
    fails_with(monkeypatch, error)
    found, _, err = kmcds("solve wheel -k 2")
    assert found == status and len(err.splitlines()) == 1


def test_names_cannot_drive_the_terminal(kmcds):
    Path("e").write_text("a \x1b[2Jb\n\x1b[2Jb c\n")
    assert "\\x1b[2Jb" in kmcds("solve e -k 1")[1]


def test_a_closed_ascii_pipe_is_no_error_and_the_answer_is_still_saved(kmcds):
    Path("e").write_text("a é\né c\n", encoding="utf-8")
    reader, writer = os.pipe()
    os.close(reader)
    line = [sys.executable, "-m", "kmcds", "solve", "e", "-k", "1", "-o", "a.json"]
    env = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONUNBUFFERED": ""}
    done = subprocess.run(line, stdout=writer, stderr=subprocess.PIPE, env=env)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert json.loads(Path("a.json").read_text())["nodes"] == ["é"]


def test_the_reference_covers_every_flag_and_name(kmcds):
    reference = (Path(__file__).parents[1] / "book/appendix/reference.md").read_text("utf-8")
    helps = kmcds("solve --help")[1] + kmcds("verify --help")[1] + parser().format_help()
    flags = set(re.findall(r"--[a-z-]+[a-z]", helps))
    assert len(flags) > 15 and flags <= set(re.findall(r"--[a-z-]+[a-z]", reference))
    assert set(re.findall(r":: kmcds\.(\w+)", reference)) == set(package.__all__)
