"""numba's compiler, with a cache wherever one can be kept."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pickle import UnpicklingError
from typing import Any

import numba
from numba.core.caching import FunctionCache


def njit(*, cache: bool = False, **options: Any) -> Callable[[Callable[..., Any]], Any]:
    """`numba.njit`, except that trouble with the cache only means compiling afresh."""

    def compiled(function: Callable[..., Any]) -> Any:
        kernel = numba.njit(**options)(function)
        if cache and kernel is not function:  # they are the same under NUMBA_DISABLE_JIT
            with suppress(RuntimeError):  # numba found no folder that it can write to
                kernel._cache = _ForgivingCache(function)  # as `cache=True` does with its own
        return kernel

    return compiled


class _ForgivingCache(FunctionCache):
    """numba's own cache raises when the disk is full, or a file is unreadable or cut short."""

    def load_overload(self, *arguments: Any) -> Any:
        with self._emptied_on_failure():
            return super().load_overload(*arguments)

    def save_overload(self, *arguments: Any) -> None:
        with self._emptied_on_failure():
            super().save_overload(*arguments)

    @contextmanager
    def _emptied_on_failure(self) -> Iterator[None]:
        try:
            yield
        except (OSError, EOFError, UnpicklingError):
            # The index is saved before the code, so it may now point to an older version's.
            with suppress(OSError):
                self.flush()
