"""numba's compiler, with a cache wherever one can be kept, which processes can share."""

import itertools
import os
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, partial
from pickle import UnpicklingError
from typing import Any

import numba
from numba.core.bytecode import FunctionIdentity
from numba.core.caching import FunctionCache, IndexDataCacheFile

from kmcds.core import interpreter


def njit(
    *, cache: bool = False, always_compile: bool = False, **options: Any
) -> Callable[[Callable[..., Any]], Any]:
    """`numba.njit`, except that trouble with the cache only means compiling afresh.

    Until there is compiled code for them, small calls run as plain Python. The results must
    be the same, so a kernel with random numbers, an unstable sort or integers that outgrow
    their arrays' type must say `always_compile`. So should one that is only for long runs.
    """

    def compiled(function: Callable[..., Any]) -> Any:
        kernel = numba.njit(**options)(function)
        if kernel is function:  # under NUMBA_DISABLE_JIT
            return kernel
        if cache:
            with suppress(RuntimeError):  # numba found no folder that it can write to
                kernel._cache = _ForgivingCache(function)  # as `cache=True` does with its own
        kernel.may_be_interpreted = not always_compile
        if kernel.may_be_interpreted:
            kernel._compile_for_args = partial(_code_for, kernel)
        return kernel

    return compiled


def _code_for(kernel: Any, *arguments: Any) -> Any:
    """What to call. numba asks only when it has no code loaded for these types."""
    if interpreter.is_worthwhile(arguments):
        cached = getattr(kernel._cache, "signatures", None)
        if not cached or tuple(map(numba.typeof, arguments)) not in cached:
            return partial(interpreter.interpret, kernel)
    return type(kernel)._compile_for_args(kernel, *arguments)


def _take_fresh_serial_numbers() -> None:
    """Keep this process's names for compiled code apart from those of every other.

    numba tells functions of one name apart by a serial number, which each process counts from
    1. If two processes cached a sort and an argsort under the same number, whoever loaded both
    would run one in place of the other, and crash.
    """
    FunctionIdentity._unique_ids = itertools.count(secrets.randbits(63))


_take_fresh_serial_numbers()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_take_fresh_serial_numbers)


class _ForgivingCache(FunctionCache):
    """numba's own cache raises when the disk is full, or a file is unreadable or cut short."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        name, version = self._impl.filename_base, self._impl.locator.get_source_stamp()
        self._cache_file = _LabelledFiles(self.cache_path, f"{name}.labelled", version)

    @cached_property
    def signatures(self) -> set[Any]:
        """The argument types for which there was code at first."""
        with self._emptied_on_failure():
            return {signature for signature, *_ in self._cache_file._load_index()}
        return set()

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
            # Saving reads the index too, so a damaged one would stop every later save.
            with suppress(OSError):
                self.flush()


class _LabelledFiles(IndexDataCacheFile):
    """Each file of code says what it was compiled for, as the index cannot be trusted.

    The index is saved first and without a lock. So it can point to the code of an older
    version, or to what another process saved for other argument types.
    """

    def save(self, key: Any, code: Any) -> None:
        super().save(key, ((self._source_stamp, key), code))

    def load(self, key: Any) -> Any:
        label, code = super().load(key) or (None, None)
        return code if label == (self._source_stamp, key) else None
