"""`make proofs` fails when it should. Each test spoils a copy of what it last compiled."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from kmcds_proofs import agreement, sources
from kmcds_proofs.coq import Coq, ProofError

from kmcds.testing import oracles

ROOT = Path(__file__).parents[2]
LEMMA_7 = "  is_graph G -> l < m -> dominating m G T -> k_connected l G T -> l + 2 <= #|T| ->"
LEMMA_2 = "Proof. exact: Inflation.lemma_2. Qed."


@pytest.fixture
def proofs(tmp_path):
    return shutil.copytree(sources.PROOFS, tmp_path / "proofs")


@pytest.fixture
def build(tmp_path):
    if not (ROOT / ".coq").is_dir():
        pytest.fail("nothing is compiled; run `make proofs` first")
    return shutil.copytree(ROOT / ".coq", tmp_path / "build")


def spoil(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def refusal(proofs, build, **environment):
    """What the checker says. It must fail, and must leave the record alone."""
    command = [sys.executable, "-m", "kmcds_proofs", "--proofs", proofs, "--build", build]
    record = (proofs / "checked.json").read_bytes()
    done = subprocess.run(
        command,
        cwd=ROOT / "book" / "_ext",
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert (proofs / "checked.json").read_bytes() == record
    return done.stderr


def test_without_coq_it_says_how_to_install_it(proofs, tmp_path):
    assert "apt-get install" in refusal(proofs, tmp_path / "build", PATH=str(tmp_path))


@pytest.mark.parametrize(
    "shortcut", ["Proof. Admitted.", "Proof. admit. Qed.", "Axiom all_is_well : False."]
)
def test_an_admitted_step_is_named(proofs, tmp_path, shortcut):
    path = proofs / "foundations" / "Graphs.v"
    spoil(path, "Proof. exact: forall_inP. Qed.", shortcut)
    line = path.read_text("utf-8").split("\n").index(shortcut) + 1
    assert f"foundations/Graphs.v, line {line}:" in refusal(proofs, tmp_path / "build")


def test_a_theorem_needs_an_example(proofs, tmp_path):
    spoil(proofs / "Examples.v", "(Statements.lemma_9 ", "(Statements.lemma_8 ")
    assert "no example for lemma_9" in refusal(proofs, tmp_path / "build")


def test_comments_may_nest_and_may_say_anything():
    text = "a (* admit (* b *)\n Axiom *) c\nd"
    assert [line.split() for line in sources.without_comments(text).split("\n")] == [
        ["a"],
        ["c"],
        ["d"],
    ]


@pytest.mark.proofs
def test_a_statement_cannot_lose_a_hypothesis(proofs, build):
    spoil(proofs / "Statements.v", LEMMA_7, LEMMA_7.replace(" dominating m G T ->", ""))
    assert f'File "{proofs}/Statements.v", line' in refusal(proofs, build)


@pytest.mark.proofs
def test_a_proof_cannot_lose_a_hypothesis(proofs, build):
    spoil(
        proofs / "unit_disk" / "Skeleton.v", " k_connected k G setT ->\n  exists", "\n  exists"
    )
    assert "Skeleton.v" in refusal(proofs, build)


@pytest.mark.proofs
def test_an_assumption_in_disguise_is_found(proofs, build):
    spoil(
        proofs / "Statements.v", "Theorem whitney", "Hypothesis magic : False.\nTheorem whitney"
    )
    spoil(proofs / "Statements.v", LEMMA_2, "Proof. by case: magic. Qed.")
    assert "magic : False" in refusal(proofs, build)


@pytest.mark.proofs
def test_a_hypothesis_that_nothing_meets_is_found(proofs, build):
    spoil(proofs / "Statements.v", "  independence_free k G T r.", " k < 0 -> False.")
    spoil(proofs / "Statements.v", LEMMA_2, "Proof. by []. Qed.")
    assert "Examples.v" in refusal(proofs, build)


@pytest.mark.proofs
@pytest.mark.parametrize(
    ("kind", "name", "wrong"),
    [
        (
            "backbone",
            "is_backbone",
            lambda net, nodes, k, m: oracles.is_dominating(net, nodes, m),
        ),
        ("value", "biset_value", lambda net, biset, nodes: len(biset.cut)),
        ("deficient", "lifted_bisets", lambda net, terminals, family: family),
    ],
)
def test_a_definition_that_differs_from_its_oracle_is_found(
    build, monkeypatch, kind, name, wrong
):
    monkeypatch.setattr(oracles, name, wrong)
    with pytest.raises(ProofError, match=f"for {kind} .* Coq says"):
        agreement.compare(Coq(build), jobs=1, most_nodes=3)
