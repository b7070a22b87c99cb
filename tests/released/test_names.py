"""A chapter that was downloaded from a release keeps running."""

import pkgutil
from pathlib import Path

NAMES = Path(__file__).with_name("names.txt").read_text("utf-8").split()


def is_there(name):
    module, _, last = name.rpartition(".")
    for spelling in (name, f"{module}:{last}"):  # kmcds.verify is a module and a function
        try:
            pkgutil.resolve_name(spelling)
            return True
        except (ImportError, AttributeError):
            continue
    return False


def test_every_name_that_a_released_notebook_uses_is_still_there():
    assert len(NAMES) > 200 and not is_there("kmcds.core.graph.Netwrok")
    assert [name for name in NAMES if not is_there(name)] == []
