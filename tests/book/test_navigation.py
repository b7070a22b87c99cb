"""The map, the previews and the cue to scroll, in a real browser."""

from pathlib import Path

import pytest
from kmcds_book.argument import Argument
from kmcds_book.index import Index
from playwright.sync_api import expect

pytestmark = pytest.mark.book
SPIDERS = "book/general/10-spiders.html"


def test_the_map_lights_each_route_and_leads_to_a_statement(tab, site):
    argument = Argument(Index(Path(__file__).parents[2] / "book"))
    tab.goto(f"{site}book/intro.html")

    def assert_lit(goal):
        lit = tab.locator(".km-on-route").evaluate_all("all => all.map(e => e.dataset.label)")
        assert set(lit) == {step.label for step in argument.route(goal)}
        assert tab.locator(".km-map path").count() >= len(lit) - 1

    for button in tab.locator(".km-map button").all():
        button.click()
        assert_lit(button.get_attribute("data-goal"))
    chip = tab.locator("[data-label=theorem-3]")
    chip.click()
    assert_lit("theorem-3")
    chip.click()
    tab.wait_for_url(f"{site}{SPIDERS}#theorem-3")
    assert tab.troubles == []


def test_hovering_shows_a_statement_from_another_page_with_its_formulas(tab, site):
    tab.goto(f"{site}book/appendix/claims.html")
    tab.get_by_role("link", name="Theorem 5", exact=True).hover()
    card = tab.get_by_role("tooltip")
    expect(card.locator(".km-badge")).to_contain_text(["checked by Coq", "for the graph G[T]"])
    expect(card.locator("mjx-container").first).to_be_visible(timeout=30_000)
    tab.keyboard.press("Escape")
    expect(card).to_have_count(0)
    assert tab.troubles == []


def test_a_tap_shows_a_term_on_a_phone_and_a_second_opens_the_glossary(tab, site):
    tab.set_viewport_size({"width": 390, "height": 800})
    tab.goto(f"{site}{SPIDERS}")
    tab.evaluate("async () => { await MathJax.startup.promise }")
    term = tab.locator("a.km-term[href$='#term-core-part-ii']").first
    term.tap()
    card = tab.get_by_role("tooltip")
    expect(card).to_contain_text("core (Part II)")
    box = card.bounding_box()
    assert 0 <= box["x"] <= 390 - box["width"] and 0 <= box["y"] <= 800 - box["height"]
    assert tab.url == f"{site}{SPIDERS}"
    term.tap()
    tab.wait_for_url("**/glossary.html#term-core-part-ii")


def test_previews_work_in_a_book_that_is_opened_from_disk(browser, html):
    tab = browser.new_page()
    tab.goto((html / "book/appendix/claims.html").as_uri())
    tab.get_by_role("link", name="Lemma 1", exact=True).hover()
    expect(tab.get_by_role("tooltip")).to_contain_text("Lemma 1")
    tab.close()


def test_a_formula_says_so_while_it_is_cut_off(tab, site):
    tab.goto(f"{site}{SPIDERS}")
    tab.evaluate("async () => { await MathJax.startup.promise }")
    formula = tab.locator("div.math").first
    cue = tab.locator("div.math + .km-more")
    formula.evaluate("e => e.style.width = '30px'")
    expect(cue).to_be_visible()
    assert formula.evaluate("e => { e.scrollLeft = 20; return e.scrollLeft }") == 20
    formula.evaluate("e => e.style.width = ''")
    expect(cue).to_have_count(0)
