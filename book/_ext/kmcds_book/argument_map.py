"""The map of the argument: a row of statements for each chapter, and the shortest routes.

`map.js` draws the arrows, since only the browser knows where the rows wrap.
"""

import os
import re
from html import escape
from pathlib import Path

import networkx as nx

from kmcds_book.argument import Argument, Statement
from kmcds_book.formal import formal_in

# The statement at the end of each route, a name for its button, and what it is.
GOALS = {
    "prop-no-inflation": (
        "General, shortest",
        "Theorem 1 for general graphs, without inflation",
    ),
    "theorem-1-general": (
        "General, the paper's",
        "Theorem 1 for general graphs, as in the paper",
    ),
    "theorem-1-disks": ("Unit disks", "Theorem 1 for unit disks"),
    "theorem-2-general": ("", "Theorem 2 for general graphs"),
    "theorem-2-disks": ("", "Theorem 2 for unit disks"),
}
_SHORT = {"Theorem": "Thm", "Lemma": "Lem", "Corollary": "Cor", "Proposition": ""}


def routes(argument: Argument) -> str:
    """A Markdown list of the pages that each main theorem needs."""
    lines = []
    for goal, (_, name) in GOALS.items():
        route = argument.route(goal)
        pages = list(dict.fromkeys(statement.page for statement in route))
        chapters = [f"[{int(p.name[:2])}](#ch-{p.name[:2]})" for p in pages if _is_chapter(p)]
        others = " and ".join(
            f"[{argument.index.titles[p]}](#{argument.index.label_of[p]})"
            for p in pages
            if not _is_chapter(p)
        )
        lines.append(
            f"- {{prf:ref}}`{name} <{goal}>`: {len(route)} statements, in chapters "
            f"{', '.join(chapters)}.{f' It also needs {others}.' if others else ''}"
        )
    return "\n".join(lines)


def drawing(argument: Argument, here: Path) -> str:
    """The map as HTML, for the page `here`."""
    buttons = "".join(
        f'<button type="button" data-goal="{goal}">{escape(button)}</button>'
        for goal, (button, _) in GOALS.items()
        if button
    )
    essential = nx.transitive_reduction(argument.needs)
    rows = []
    for page in _rows(argument):
        address = Path(os.path.relpath(page, here.parent)).with_suffix(".html").as_posix()
        chips = "".join(
            _chip(argument, statement, address, list(essential[statement.label]))
            for statement in argument.statements.values()
            if statement.page == page
        )
        title = escape(argument.index.titles[page].replace("$", ""))
        rows.append(
            f'<div class="km-map-row"><a href="{address}">{title}</a><div>{chips}</div></div>'
        )
    return (
        f'<div class="km-map"><div class="km-map-routes">Route: {buttons}</div>'
        '<div><div class="km-map-rows"><svg aria-hidden="true"></svg>'
        f'{"".join(rows)}</div><p class="km-map-says" aria-live="polite"></p></div></div>'
    )


def _rows(argument: Argument) -> list[Path]:
    """The chapters. Any other page is shown only if one needs it, and just before that one."""
    rows: dict[Path, None] = {}
    for page in filter(_is_chapter, argument.index.pages):
        for label in [s.label for s in argument.statements.values() if s.page == page]:
            rows |= dict.fromkeys(
                s.page for s in argument.route(label) if not _is_chapter(s.page)
            )
        if any(s.page == page for s in argument.statements.values()):
            rows[page] = None
    return list(rows)


def _chip(argument: Argument, statement: Statement, address: str, essential: list[str]) -> str:
    label, name = statement.label, argument.index[statement.label]
    kind, number = name.split()
    of_the_paper = ' class="km-paper"' if number.isdigit() else ""
    half = label.split("-")[2:] if of_the_paper else []  # as in theorem-1-disks
    words = " ".join([_SHORT[kind], number, *half]).strip()
    title = re.sub(r"[$\\]", "", statement.title.replace(r"\ell", "ℓ").replace(r"\Delta", "Δ"))
    entry = formal_in(argument.index.book).checked.get(label)
    checked = f' data-checked="{escape(entry.badge)}"' if entry else ""
    return (
        f'<a href="{address}#{label}"{of_the_paper}{checked} data-label="{label}" '
        f'data-name="{name}" title="{escape(title)}" '
        f'data-needs="{" ".join(argument.needs[label])}" '
        f'data-essential="{" ".join(essential)}">{words}</a>'
    )


def _is_chapter(page: Path) -> bool:
    return page.name[0].isdigit()
