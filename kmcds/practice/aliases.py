"""Released modules that have moved. Their old paths lead to the very same modules."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

MOVED = {
    "kmcds.practice.arrivals": "kmcds.practice.bounds.arrivals",
    "kmcds.practice.duals": "kmcds.practice.bounds.duals",
    "kmcds.practice.fans": "kmcds.practice.bounds.fans",
    "kmcds.practice.rows": "kmcds.practice.bounds.rows",
    "kmcds.practice.scip": "kmcds.practice.exact.scip",
    "kmcds.practice.construction": "kmcds.practice.search.construction",
    "kmcds.practice.cooling": "kmcds.practice.search.cooling",
    "kmcds.practice.flips": "kmcds.practice.search.flips",
    "kmcds.practice.moves": "kmcds.practice.search.moves",
    "kmcds.practice.removal": "kmcds.practice.search.removal",
    "kmcds.practice.state": "kmcds.practice.search.state",
}


def old_module(name: str) -> ModuleType:
    """`kmcds.practice.name`, for a program that names it without importing it."""
    if not name.isidentifier() or find_spec(f"kmcds.practice.{name}") is None:
        raise AttributeError(f"module 'kmcds.practice' has no attribute {name!r}")
    return import_module(f"kmcds.practice.{name}")


class _Forwarder(MetaPathFinder, Loader):
    def find_spec(self, name: str, *unused: object) -> ModuleSpec | None:  # type: ignore[override]
        return ModuleSpec(name, self) if name in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


sys.meta_path.insert(0, _Forwarder())
