"""Fault-tolerant network backbones: k-connected m-dominating sets, with checked answers.

The names here are the stable interface. The subpackages are the book's working parts; those
of their names that a released chapter uses keep working too.
"""

# ruff: noqa: E402
# Python has loaded these three already, so Ctrl-C cannot land in their import.
import _signal
import os
import sys


def _quit_at_once(*_: object) -> None:
    """The command's Ctrl-C while it has nothing to save. An import can garble an exception."""
    try:
        os.write(2, b"kmcds: interrupted\n")
    finally:
        os._exit(130)


def _is_the_command() -> bool:
    if sys.argv[:1] == ["-m"]:  # Python is still looking for the module to run.
        return sys.orig_argv[-len(sys.argv) :][:1] in (["kmcds"], ["-mkmcds"])
    return bool(sys.argv) and os.path.basename(sys.argv[0]) in ("kmcds", "kmcds.exe")


if _is_the_command() and _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
    _signal.signal(_signal.SIGINT, _quit_at_once)

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kmcds.backbone import BestEffort, Part
    from kmcds.certificate import Certificate, check_certificate
    from kmcds.effort import best_effort
    from kmcds.errors import Infeasible, InputError
    from kmcds.io import read_graph
    from kmcds.practice.parts import largest_part
    from kmcds.radius import smallest_radius
    from kmcds.show.draw import draw
    from kmcds.solve import Backbone, Interrupted, solve, subset_connectivity
    from kmcds.unit_disk.geometry import unit_disk_graph
    from kmcds.verify import Verdict, verify

__all__ = [
    "Backbone",
    "BestEffort",
    "Certificate",
    "Infeasible",
    "InputError",
    "Interrupted",
    "Part",
    "Verdict",
    "best_effort",
    "check_certificate",
    "draw",
    "largest_part",
    "read_graph",
    "smallest_radius",
    "solve",
    "subset_connectivity",
    "unit_disk_graph",
    "verify",
]
_HOMES = (
    *("backbone", "certificate", "effort", "errors", "io", "practice.parts", "radius"),
    *("show.draw", "solve", "unit_disk.geometry", "verify"),
)


class _LazyPackage(ModuleType):
    """Loads the library when an attribute is first used, as numpy and numba take a second."""

    def __getattr__(self, name: str) -> object:
        is_public = name.isidentifier() and not name.startswith("_")
        if not (name in __all__ or (is_public and find_spec(f"kmcds.{name}"))):
            raise AttributeError(f"module 'kmcds' has no attribute {name!r}")
        # All at once, so that a path such as `kmcds.core.flows` needs no import of its own.
        homes = [vars(import_module(f"kmcds.{home}")) for home in _HOMES]
        if name in __all__:
            return vars(self).setdefault(name, next(h[name] for h in homes if name in h))
        return vars(self).setdefault(name, import_module(f"kmcds.{name}"))

    def __setattr__(self, name: str, value: object) -> None:
        # An import would put the module `solve` in the function's place, or a part of `core`.
        if value is not sys.modules.get(f"kmcds.{name}", self):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        from pkgutil import iter_modules

        # `help` fetches whatever is listed, and `testing` needs an optional package.
        modules = {module.name for module in iter_modules(__path__)} - {"__main__", "testing"}
        return sorted({*vars(self), *__all__, *modules})


sys.modules[__name__].__class__ = _LazyPackage
