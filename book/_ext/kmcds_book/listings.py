"""Which of a page's listings are the library's code, which a notebook's reader may edit."""

import ast
from typing import Any


class Listings:
    """Reads a page's code cells in order, running only their imports."""

    def __init__(self) -> None:
        self._names: dict[str, Any] = {}

    def split(self, cell: str) -> tuple[list[str], str]:
        """The full names of the functions to make editable, and what is left of the cell.

        Properties and their helpers stay as listings: a check is not the reader's to edit.
        """
        statements = ast.parse(cell).body
        imports = [s for s in statements if isinstance(s, ast.Import | ast.ImportFrom)]
        ours = [s for s in imports if "kmcds" in ast.unparse(s)]
        exec(compile(ast.Module(ours, []), "<imports>", "exec"), self._names)
        match statements:
            case [ast.Expr(ast.Call(function, arguments))] if (
                ast.unparse(function) == "show.source"
            ):
                paths = {text: self._path(text) for text in map(ast.unparse, arguments)}
            case _:
                return [], cell
        checks = [text for text, path in paths.items() if path.startswith("kmcds.testing.")]
        editable = [path for text, path in paths.items() if text not in checks]
        return editable, f"show.source({', '.join(checks)})" if checks else ""

    def _path(self, expression: str) -> str:
        listed = eval(expression, self._names)
        return f"{listed.__module__}.{listed.__name__}"
