import re

import pytest

from kmcds import Infeasible, show


def product(k=2, m=3):
    if k > m:
        raise Infeasible("no <such> backbone")
    return show.table([[k * m // (m != 9)]])


def test_controls_run_the_function_again():
    live = show.Live(product, k=[1, 2, 4], m=range(3, 6))
    assert ">6<" in live.output.value
    live.controls["m"].value = 5
    assert ">10<" in live.output.value
    live.controls["k"].value = 4
    assert ">20<" in live.output.value


def test_impossible_settings_are_explained_and_can_be_left():
    live = show.Live(product, k=[2, 4])
    live.controls["k"].value = 4
    assert "no &lt;such&gt; backbone" in live.output.value
    live.controls["k"].value = 2
    assert ">6<" in live.output.value


def test_a_bug_is_raised_and_leaves_no_stale_figure():
    live = show.Live(product, m=[3, 9])
    with pytest.raises(ZeroDivisionError):
        live.controls["m"].value = 9
    assert "The run failed" in live.output.value


def test_a_page_without_a_kernel_gets_the_first_figure():
    bundle = show.Live(product, k=[1, 2])._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in bundle
    assert ">6<" in bundle["text/html"] and "k = 2" in bundle["text/html"]


def test_a_page_without_a_kernel_offers_a_few_settings_that_work_and_differ():
    html = show.Live(product, k=[1, 2, 4], m=range(3, 9))._repr_mimebundle_()["text/html"]
    assert re.findall(r"<option>(.*?)</option>", html) == [
        "k = 2, m = 3",
        "m = 4, k = 2",
        "k = 1, m = 3",
        "m = 5, k = 2",
        "m = 6, k = 2",
    ]
    assert re.findall(r">(\d+)</td>", html) == ["6", "8", "3", "10", "12"]


def test_a_bug_in_settings_that_nobody_chose_is_shown_and_not_raised():
    html = show.Live(product, m=[3, 9])._repr_mimebundle_()["text/html"]
    assert ">6<" in html and "The run failed: ZeroDivisionError" in html
