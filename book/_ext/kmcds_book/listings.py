"""Which of a page's listings are the library's code, which a notebook's reader may edit."""

import ast
from typing import Any

from kmcds.testing import run


class Listings:
    """Reads a page's code cells in order, running only their imports.

    `checks` collects the full names of the properties that the page runs.
    """

    def __init__(self) -> None:
        self._names: dict[str, Any] = {}
        self.checks: list[str] = []

    def split(self, cell: str) -> tuple[list[str], str]:
        """The full names of the functions to make editable, and what is left of the cell.

        Properties and their helpers stay as listings: a check is not the reader's to edit.
        """
        paths: dict[str, str] = {}
        statements = ast.parse(cell).body
        for statement in statements:
            match statement:
                case ast.Import() | ast.ImportFrom() if "kmcds" in ast.unparse(statement):
                    exec(ast.unparse(statement), self._names)
                case ast.Expr(ast.Call(ast.Name(name), arguments)) if (
                    self._names.get(name) is run
                ):
                    self.checks += [self._path(ast.unparse(given)) for given in arguments]
                case ast.Expr(ast.Call(ast.Attribute(ast.Name("show"), "source"), arguments)):
                    paths = {text: self._path(text) for text in map(ast.unparse, arguments)}
        if not paths:
            return [], cell
        if len(statements) > 1:
            raise ValueError(f"a listing needs a cell to itself:\n{cell}")
        fixed = [text for text, path in paths.items() if path.startswith("kmcds.testing.")]
        editable = [path for text, path in paths.items() if text not in fixed]
        return editable, f"show.source({', '.join(fixed)})" if fixed else ""

    def _path(self, expression: str) -> str:
        listed = eval(expression, self._names)
        return f"{listed.__module__}.{listed.__name__}"
