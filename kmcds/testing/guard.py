"""Two slips of a reader's that would spoil a check: an endless loop, and a changed input."""

import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

import numpy as np

from kmcds.core.graph import Network

SECONDS = 10.0  # of processor time, for one small case


class Endless(BaseException):
    """One case took too long. This is no Exception, so that Hypothesis does not retry it."""

    failure: Any


def networks_in(case: tuple[Any, ...]) -> list[Network]:
    parts = (getattr(part, "net", part) for part in case)
    return [part for part in parts if isinstance(part, Network)]


@contextmanager
def guarded(case: tuple[Any, ...], when: bool) -> Iterator[None]:
    """Stop code that does not end, and refuse code that writes to the case's weights."""
    if not when:
        yield
        return
    saved = [(net.weight, net.weight.copy()) for net in networks_in(case)]
    try:
        with _alarm():
            yield
    finally:
        spoilt = [(now, before) for now, before in saved if not np.array_equal(now, before)]
        for now, before in spoilt:
            now[:] = before
        if spoilt:
            raise AssertionError("your code changed net.weight; work on net.weight.copy()")


@contextmanager
def _alarm() -> Iterator[None]:
    """Windows has no such timer. There the notebook's stop button must do."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not (hasattr(signal, "setitimer") and in_main_thread):
        yield
        return

    def ring(_signal: int, frame: FrameType | None) -> None:
        modules = (f.f_globals.get("__name__", "") for f, _ in traceback.walk_stack(frame))
        if not any(name.startswith(("numba", "importlib")) for name in modules):
            raise Endless(
                f"there was no answer after {SECONDS:g} seconds, so a loop may not end"
            )

    previous = signal.signal(signal.SIGVTALRM, ring)
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS, SECONDS)  # compiling earns another go
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
