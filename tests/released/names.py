"""Add the names of kmcds that a release's notebooks use to names.txt. They must keep working.

python tests/released/names.py FOLDER    # written by `python -m kmcds_book FOLDER`
"""

import ast
import re
import sys
from pathlib import Path

import nbformat

LIST = Path(__file__).with_name("names.txt")


def names_used(notebook):
    """What it imports from kmcds, their attributes, and the names that it spells in full."""
    cells = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    code = "\n".join([*cells, *re.findall(r"^```python\n(.*?)^```", prose, re.S | re.M)])
    found, bound = (
        set(re.findall(r'(?:editable |")(kmcds(?:\.\w+)+)', code)),
        {"kmcds": "kmcds"},
    )
    nodes = list(ast.walk(ast.parse(re.sub(r"^%%editable.*", "", code, flags=re.M))))
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module.startswith("kmcds"):
            bound |= {a.asname or a.name: f"{node.module}.{a.name}" for a in node.names}
            found |= {f"{node.module}.{alias.name}" for alias in node.names}
    assigned = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    for node in nodes:
        match node:
            case ast.Attribute(ast.Name(owner), name) if owner in bound.keys() - assigned:
                found.add(f"{bound[owner]}.{name}")
    return found


if __name__ == "__main__":
    names = set(LIST.read_text("utf-8").split())
    for path in Path(sys.argv[1]).rglob("*.ipynb"):
        names |= names_used(nbformat.read(path, as_version=4))
    LIST.write_text("".join(f"{name}\n" for name in sorted(names)), "utf-8")
