"""The machinery must be able to fail."""

import inspect
import signal
import subprocess
import sys

import pytest
from hypothesis import assume
from hypothesis import strategies as st

from kmcds.errors import InputError
from kmcds.testing import Instance, counterexample, for_all, mark, oracles, reach, run, sample
from kmcds.testing.strategies import graphs, instances


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.delenv("KMCDS_PROFILE", raising=False)


def test_run_prints_one_line(capsys):
    @for_all(st.integers(0, 3), pinned=[99], reaches=["large"])
    def is_natural(x):
        reach("large", x > 50)
        assert x >= 0

    run(is_natural)
    assert capsys.readouterr().out == "✓ is_natural held on 5 examples (large: 1)\n"
    assert "assert x >= 0" in inspect.getsource(is_natural)


def test_a_failure_shows_its_instance():
    with pytest.raises(AssertionError) as failure:
        run(for_all(instances())(lambda case: case.k < 2))
    assert 'Instance.of("0-' in "".join(failure.value.__notes__)


def test_a_pinned_case_can_fail():
    with pytest.raises(AssertionError):
        run(for_all(st.just(1), st.just(2), pinned=[(2, 1)])(lambda x, y: x < y))


def test_a_branch_that_is_not_reached_fails():
    with pytest.raises(AssertionError, match="reached: negative"):
        run(
            for_all(st.integers(0, 9), reaches=["negative"])(lambda x: reach("negative", x < 0))
        )


def test_the_deep_profile_tries_more(monkeypatch):
    prop = for_all(st.integers(), examples=4)(lambda x: True)
    assert prop.check().examples == 4
    monkeypatch.setenv("KMCDS_PROFILE", "deep")
    assert prop.check().examples == 100
    monkeypatch.setenv("KMCDS_PROFILE", "depe")
    with pytest.raises(InputError, match="depe"):
        prop.check()


def test_counterexamples_are_shrunk():
    case = counterexample(lambda case: not oracles.is_k_connected(case.net, 2), graphs())
    assert isinstance(case, Instance) and 3 <= case.net.n <= 4
    assert counterexample(lambda x, y: x <= y, st.integers(0, 9), st.integers(0, 9)) == (1, 0)
    assert counterexample(lambda x: x < 1000, st.integers(), shrinks=0) >= 1000


def test_no_counterexample_is_an_error_and_so_is_a_crash():
    with pytest.raises(AssertionError, match="no counterexample"):
        counterexample(lambda x: True, st.integers(), examples=10)
    with pytest.raises(ZeroDivisionError):
        counterexample(lambda x: 1 / x, st.integers())
    assert counterexample(lambda x: 1 / x, st.integers(), errors=(ZeroDivisionError,)) == 0


def test_examples_do_not_depend_on_what_else_is_imported(tmp_path):
    (tmp_path / "numbers_galore.py").write_text(f"NUMBERS = {list(range(300, 400))}")
    script = (
        "import numbers_galore; from hypothesis import strategies as st;"
        "from kmcds.testing import sample; print(sample(st.integers(0, 9999), 300))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert done.stdout.strip() == str(sample(st.integers(0, 9999), 300))


def test_a_failure_is_small_and_drawn_with_the_propertys_marks():
    @for_all(graphs(), pinned=[Instance.of("0-1 1-2 2-3 3-4 4-5 5-6")])
    def has_no_edge(case):
        """There is no edge."""
        mark(marked_edges=case.net.edges.tolist(), legend={"marked_edges": "the culprit"})
        assert len(case.net.edges) == 0

    with pytest.raises(AssertionError) as caught:
        run(has_no_edge)
    failure = caught.value.failure
    assert failure.value.net.n == 2 and "the culprit" in failure.figure().html


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there is no timer on Windows")
def test_a_failure_stands_when_a_smaller_case_never_ends(monkeypatch):
    monkeypatch.setattr("kmcds.testing.guard.SECONDS", 0.2)

    @for_all(st.integers(0, 5), pinned=[9])
    def is_small(n):
        while n <= 5:
            pass
        assert n <= 5

    with pytest.raises(AssertionError) as caught:
        is_small.check()
    assert caught.value.failure.case == (9,)


def test_marks_that_cannot_be_drawn_leave_the_plain_case():
    with pytest.raises(AssertionError) as caught:
        run(for_all(graphs())(lambda case: mark(focus={99}) or False))
    assert "<svg" in caught.value.failure.figure().html


def test_a_case_that_was_drawn_on_the_way_can_be_tried_again():
    prop = for_all(st.integers(0, 9), st.data())(
        lambda x, data: data.draw(st.integers(0, x)) < 4
    )
    with pytest.raises(AssertionError) as caught:
        run(prop)
    assert caught.value.failure.typed() == "(4, Draws([4]))"
    for _ in range(2):
        with pytest.raises(AssertionError):
            prop(*caught.value.failure.value)


@pytest.mark.filterwarnings("error")
def test_a_counterexample_comes_before_a_missed_branch_and_replays_quietly():
    never_reached = for_all(st.just(1), reaches=["two"])(lambda x: True)
    is_small = for_all(st.integers(0, 9), pinned=[8, 9])(lambda x: assume(x) and x < 3)
    with pytest.raises(AssertionError) as caught:
        run(never_reached, is_small)
    assert caught.value.failure.value == 3
    is_small(2)
