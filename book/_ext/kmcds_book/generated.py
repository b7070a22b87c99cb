"""The parts of a page that are worked out from the rest of the book.

A page asks for one with a line such as `<!-- generated: routes -->`. The formal statements
need no asking for.
"""

import re
from pathlib import Path

from sphinx.application import Sphinx

from kmcds_book import argument_map, claims, glossary
from kmcds_book.argument import Argument
from kmcds_book.formal import formal_in
from kmcds_book.index import Index

_REQUEST = re.compile(r"^<!-- generated: (\w+) -->$", re.M)
_NO_MAP = "*The clickable map is in the built book. Its routes are listed below.*"


def filled_in(text: str, page: Path, index: Index, for_notebook: bool = False) -> str:
    formal = formal_in(index.book)

    def part(request: re.Match[str]) -> str:
        match request[1]:
            case "glossary":
                return glossary.entries(index)
            case "claims":
                return claims.claims(formal)
            case "checked":
                return claims.checked_statements(formal)
            case "definitions":
                return f"```coq\n{formal.text_of('Definitions.v')}```"
            case "routes":
                return argument_map.routes(Argument(index))
            case "map" if for_notebook:
                return _NO_MAP
            case "map":
                return f"```{{raw}} html\n{argument_map.drawing(Argument(index), page)}\n```"
            case name if name in formal.theorems:
                return f"```coq\n{formal.theorems[name]}\n```"
        raise ValueError(f"{page.name} asks for an unknown part: {request[0]}")

    return _REQUEST.sub(part, formal.with_folds(text))


def fill_in(app: Sphinx, page: str, source: list[str]) -> None:
    index = formal_in(Path(app.srcdir, "book")).index
    source[0] = filled_in(source[0], Path(app.srcdir, f"{page}.md"), index)
