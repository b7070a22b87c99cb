"""Each figure to play with, in the built page, against the oracles.

A game is played by mouse, touch and keyboard, and then by events sent from a script, which
is quicker. After each move we read what a reader would see: the words and the marks.
"""

import json
import random
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import product

import pytest

from kmcds.core.bisets import Biset
from kmcds.core.graph import Network
from kmcds.testing import oracles

pytestmark = pytest.mark.book
STATES = 400
LOOK = """figure => ({
  says: figure.querySelector('[role=status]').innerText,
  titles: [...figure.querySelectorAll('.km-title')].map(e => e.innerText),
  notes: [...figure.querySelectorAll('[data-note]')].map(e => [+e.dataset.note, e.textContent]),
  duals: [...figure.querySelectorAll('[data-dual]')].map(e => e.innerText),
  marks: [...figure.querySelectorAll('[data-board]')].map(board =>
    [...board.querySelectorAll('[data-mark]')]
      .filter(e => getComputedStyle(e).display != 'none')
      .map(e => [e.dataset.mark, +e.dataset.of])),
})"""
PRESS = """(figure, [board, v]) => figure.querySelectorAll('[data-board]')[board]
  .querySelector(`[data-node='${v}']`)
  .dispatchEvent(new MouseEvent('click', {bubbles: true}))"""


class Game:
    def __init__(self, tab, site, page):
        tab.goto(f"{site}book/{page}.html")
        tab.evaluate("async () => { await window.MathJax?.startup?.promise }")
        self.figure, self.random = tab.locator("[data-play]"), random.Random(0)
        self.setup = setup = json.loads(self.figure.get_attribute("data-setup"))
        net = Network.from_edges(len(setup["names"]), setup["edges"], setup["weights"])
        self.net = replace(net, labels=setup["names"])
        # A locator searches the whole page each time, which is slow for thousands of moves.
        self._element = self.figure.element_handle()
        self._hands = ["mouse", "touch", "Enter", "Space"] * 3

    def use(self, target):
        hand = self._hands.pop() if self._hands else "script"
        if hand == "script":
            target.dispatch_event("click")
        elif hand == "mouse":
            target.click()
        elif hand == "touch":
            target.tap()
        else:
            target.press(hand)

    def press(self, v, board=0):
        if self._hands:
            boards = self.figure.locator("[data-board]")
            self.use(boards.nth(board).locator(f"[data-node='{v}']"))
        else:
            self._element.evaluate(PRESS, [board, v])

    def button(self, name):
        self.use(self.figure.get_by_role("button", name=name, exact=True))

    def look(self):
        self.seen = self._element.evaluate(LOOK)
        return self.seen["says"]

    def marked(self, mark, board=0):
        return {i for name, i in self.seen["marks"][board] if name == mark}

    def named(self, nodes):
        return "{" + ", ".join(self.net.labels[v] for v in sorted(nodes)) + "}"


def test_building_a_backbone(tab, site):
    game = Game(tab, site, "foundations/01-backbones")
    net, met = game.net, Counter()
    best = cache(lambda k, m: oracles.best_backbone(net, k, m).weight)
    for k, m, _ in product((1, 2, 3), (1, 2, 3), range(4)):
        game.figure.locator("[name=k]").select_option(str(k))
        game.figure.locator("[name=m]").select_option(str(m))
        game.button("Show a lightest" if game.random.random() < 0.75 else "Clear")
        game.look()
        chosen, failed = game.marked("backbone"), set()
        assert not chosen or net.weight_of(chosen) == best(k, m)
        for move in range(12):
            says, left = game.look(), chosen - failed
            valid, weight = oracles.is_backbone(net, chosen, k, m), net.weight_of(chosen)
            assert (game.marked("backbone"), game.marked("failed")) == (left, failed)
            assert (f"A ({k}, {m})-backbone of weight {weight:g}." in says) == valid
            assert ("That is the optimum" in says) == (valid and weight == best(k, m))
            assert (f"lightest weighs {best(k, m):g}." in says) == (
                valid and weight > best(k, m)
            )
            assert (f"are {k}-connected" in says) == oracles.is_k_connected(net, k, chosen)
            needy = oracles.under_dominated(net, chosen, m)
            assert (f": {game.named(needy)}." if needy else "✓ Every other node") in says
            if failed:
                stranded = oracles.under_dominated(net, left, 1) - failed
                pieces = len(oracles.components(net, left))
                assert game.marked("faults") == stranded
                assert (f"into {pieces} pieces" in says) == (pieces > 1)
                assert ("can still talk" in says) == (pieces <= 1 and not stranded)
            elif chosen:
                assert game.marked("faults") == needy
                if cut := game.marked("cut"):
                    assert len(cut) < k and len(oracles.components(net, chosen - cut)) > 1
                assert bool(cut) == (f"Removing {game.named(cut)} would split" in says)
                assert ("not connected" in says) == (len(oracles.components(net, chosen)) > 1)
            met.update(
                re.findall(r"optimum|lightest|Removing|not connected|pieces|talk|needs", says)
            )

            v = game.random.randrange(net.n)
            if move in (0, 8):
                tool = "knocks it out" if move else "chooses it"
                game.figure.get_by_label("Pressing a node").select_option(label=tool)
            game.press(v)
            (chosen if move < 8 else failed).symmetric_difference_update({v})
    assert len(met) == 7 and tab.troubles == []


def test_painting_bisets(tab, site):
    game = Game(tab, site, "foundations/03-bisets")
    net, heights, slacks = game.net, game.setup["heights"], set()
    for move in range(STATES):
        board, v = game.random.randrange(2), game.random.randrange(net.n)
        game.press(v, board)
        heights[board][v] = (heights[board][v] + 1) % 3
        if move == STATES // 2:
            game.button("Clear")
            heights = [[0] * net.n, [0] * net.n]
        says, values = game.look(), []
        A, B = (Biset(*({v for v in net.nodes if h[v] >= x} for x in (2, 1))) for h in heights)
        for board, biset in enumerate([A, B, A & B, A | B]):
            values.append(oracles.biset_value(net, biset, net.nodes))
            assert game.seen["titles"][board].endswith(f"= {values[-1]}")
            assert game.marked("inside", board) == biset.inner
            assert game.marked("cut", board) == biset.cut
            covering = {i for i, edge in enumerate(net.edges) if biset.is_covered_by(*edge)}
            assert game.marked("marked_edges", board) == covering
        before, after = sum(values[:2]), sum(values[2:])
        assert re.findall(r"= (\d+)", says) == [str(before), str(after)]
        assert (f"smaller by {before - after}." if before > after else "equal") in says
        slacks.add(before - after)
    assert {0, 1, 2} <= slacks and tab.troubles == []


def test_covering_the_cores(tab, site):
    game = Game(tab, site, "unit_disk/15-inflating-cores")
    net, terminals = game.net, frozenset(game.setup["terminals"])
    cores = oracles.cores(oracles.deficient_bisets(net, terminals))
    assert [sorted(core.inner) for core in cores] == game.setup["cores"]
    rows = [oracles.coverers(net, terminals, core) for core in cores]
    best = oracles.lightest(net, lambda nodes: all(row & nodes for row in rows), terminals)

    bought = set()
    while gain := Counter(v for row in rows if not row & bought for v in row):
        game.button("Step through the greedy rule")
        says, price = game.look(), {v: net.weight[v] / gain[v] for v in gain}
        (pick,) = game.marked("bought") - bought
        assert price[pick] == min(price.values()) and f"covers {gain[pick]} new core" in says
        bought.add(pick)
    greedy = net.weight_of(bought)
    assert greedy > best.weight

    for move in range(STATES):
        if move % 100 == 50:
            game.button("Show a lightest")
            assert "You have a lightest one" in game.look()
            bought = game.marked("bought")
        else:
            game.press(v := game.random.choice(sorted(net.nodes - terminals)))
            bought ^= {v}
        says, weight = game.look(), net.weight_of(bought)
        uncovered = {i for i, row in enumerate(rows) if not row & bought}
        assert (game.marked("bought"), game.marked("groups")) == (bought, uncovered)
        assert re.findall("C.", says) == [game.setup["tags"][i] for i in sorted(uncovered)]
        assert f"of weight {weight:g}." in says and f"rule pays {greedy:g}" in says
        assert ("Every core is covered" in says) == (not uncovered)
        assert ("a lightest one" in says) == (not uncovered and weight == best.weight)
        assert uncovered or f"cover weighs {best.weight:g}." in says
    assert tab.troubles == []


def raises_by_brute_force(net, terminals, root):
    """For each raise at ℓ = 0: the active insides, whom each pays, the amount and the node."""
    bought, paid = set(), Counter()
    while active := {
        piece: oracles.coverers(net, terminals | bought, Biset(piece, piece))
        for piece in oracles.components(net, terminals | bought)
        if root not in piece
    }:
        rate = Counter(v for payees in active.values() for v in payees)
        amount, node = min(((net.weight[v] - paid[v]) / rate[v], v) for v in rate)
        yield active, amount, node
        paid.update({v: amount * rate[v] for v in rate})
        bought.add(node)


def test_scrubbing_the_duals(tab, site):
    game = Game(tab, site, "unit_disk/19-primal-dual")
    net, terminals, ticks = game.net, frozenset(game.setup["terminals"]), game.setup["ticks"]
    raises = list(raises_by_brute_force(net, terminals, game.setup["root"]))
    payees = {piece: nodes for active, _, _ in raises for piece, nodes in active.items()}
    slider, end = game.figure.get_by_role("slider").element_handle(), ticks * len(raises) + 1
    game.look()
    pieces = [
        net.indices_of(re.search("{(.*)}", row)[1].split(", ")) for row in game.seen["duals"]
    ]
    assert set(pieces) == set(payees)

    def agrees():
        says, time = game.look(), int(slider.input_value()) / ticks
        duals, bought = Counter(), {node for _, _, node in raises[: int(time)]}
        for i, (active, amount, _) in enumerate(raises):
            duals.update(dict.fromkeys(active, amount * min(1, max(0, time - i))))
        active = raises[int(time)][0] if time < len(raises) else {}
        if time > len(raises):
            for _, _, node in reversed(raises):
                if oracles.is_subset_connected(net, terminals, 1, terminals | bought - {node}):
                    bought.remove(node)
        assert game.marked("bought") == bought and f"weight {net.weight_of(bought):g}." in says
        assert {pieces[i] for i in game.marked("groups")} == set(active)
        for piece, row in zip(pieces, game.seen["duals"]):
            assert float(re.search(r"\d+\.\d+", row)[0]) == pytest.approx(
                duals[piece], abs=0.006
            )
            assert ("rising" in row) == (piece in active)
        for v, note in game.seen["notes"]:
            offers = sum(duals[piece] for piece in pieces if v in payees[piece])
            assert float(note.split("/")[0]) == pytest.approx(offers, abs=0.006)
        total = float(re.search(r"add up to ([\d.]*\d)", says)[1])
        assert total == pytest.approx(sum(duals.values()), abs=0.006) and "✓ No node" in says
        assert total <= oracles.best_subset(net, terminals, 1).weight
        return time

    for i, piece in enumerate(pieces):
        row = game.figure.locator("[data-dual]").nth(i)
        game.use(row)
        game.look()
        assert (game.marked("focus"), game.marked("groups")) == (payees[piece], {i})
        game.use(row)
        agrees()
    for step in range(1, len(raises) + 1):
        game.button("Next purchase")
        assert agrees() == step
    game.button("Previous purchase")
    assert agrees() == len(raises) - 1
    slider.press("ArrowLeft")
    assert agrees() < len(raises) - 1
    slider.tap(position={"x": 30, "y": 5})
    assert 0 < agrees() < 1
    slider.click()
    assert agrees() > 1
    for place in game.random.sample(range(end + 1), end + 1):
        slider.fill(str(place))
        agrees()
    assert tab.troubles == []


@pytest.mark.parametrize("page", ["01-backbones", "03-bisets"])
def test_a_finger_can_hit_each_node_on_a_phone(tab, site, page):
    tab.set_viewport_size({"width": 390, "height": 800})
    game = Game(tab, site, f"foundations/{page}")
    for target in game.figure.locator("[data-node]").all():
        before = target.get_attribute("aria-label")
        target.tap()
        assert target.get_attribute("aria-label") != before
        assert target.bounding_box()["width"] >= 24
