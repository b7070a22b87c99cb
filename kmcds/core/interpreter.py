"""Small calls run as plain Python, which is done long before the compiler would be."""

import threading
import time
from collections.abc import Callable, Iterator
from functools import cache
from types import FunctionType
from typing import Any

import numpy as np

LARGEST = 10_000  # Entries in any one array of a call. Each edge takes two.
seconds_left = 6.0  # For the whole process. Longer work repays compiling, which is cached.
_call = threading.local()


class _OutOfTime(Exception):
    pass


def is_worthwhile(arguments: tuple[Any, ...]) -> bool:
    return seconds_left > 0 and all(array.size <= LARGEST for array in _arrays(arguments))


def interpret(kernel: Any, *arguments: Any) -> Any:
    """Run the kernel as Python. If the time runs out, undo its work and run it compiled."""
    global seconds_left
    saved = [(array, array.copy()) for array in _arrays(arguments) if array.flags.writeable]
    _call.started = time.perf_counter()
    try:
        with np.errstate(all="ignore"):  # Compiled code does not warn either.
            result = _as_python(kernel)(*arguments)
        return result.item() if isinstance(result, np.generic) else result
    except _OutOfTime:
        for array, before in saved:
            array[...] = before
    finally:
        seconds_left -= time.perf_counter() - _call.started
    return kernel(*arguments)


def _arrays(values: tuple[Any, ...]) -> Iterator[Any]:
    for value in values:
        if isinstance(value, tuple):
            yield from _arrays(value)
        elif isinstance(value, np.ndarray):
            yield value
        elif isinstance(value, np.record):
            yield value.base


@cache
def _as_python(kernel: Any) -> Callable[..., Any]:
    """The kernel's function, among names that lead to other kernels' functions in turn."""
    function = kernel.py_func
    names = function.__globals__ | {"range": _range_in_time}
    for name in function.__code__.co_names:
        if getattr(names.get(name), "may_be_interpreted", False):
            names[name] = _as_python(names[name])
    return FunctionType(function.__code__, names, None, function.__defaults__)


def _range_in_time(*bounds: int) -> range:
    """Every kernel that can take long keeps starting loops, so that is where to stop it."""
    if time.perf_counter() - _call.started > seconds_left:
        raise _OutOfTime
    return range(*bounds)
