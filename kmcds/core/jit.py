"""numba's compiler, with a cache wherever one can be written."""

from collections.abc import Callable
from typing import Any

import numba


def njit(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """`numba.njit`. On a read-only install with no writable home, every run compiles afresh."""

    def compiled(function: Callable[..., Any]) -> Any:
        try:
            return numba.njit(**options)(function)
        except RuntimeError:  # numba found no folder for its cache
            return numba.njit(**options | {"cache": False})(function)

    return compiled
