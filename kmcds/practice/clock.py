"""Time keeping, and progress on standard error."""

import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from numba.core import event
from tqdm import tqdm

WORK_A_SECOND = 200_000_000  # Roughly, on one core. A unit of work is about one arc scanned.


class Budget:
    """What a stage may use. Work is counted and not timed, so that a seed can repeat it."""

    def __init__(self, work: float = math.inf, seconds: float | None = None) -> None:
        self.work, self.seconds = work, math.inf if seconds is None else seconds
        self.deadline = time.monotonic() + self.seconds
        self.spent = 0.0  # work

    @property
    def is_timed(self) -> bool:
        return self.seconds < math.inf

    @property
    def seconds_left(self) -> float:
        return max(self.deadline - time.monotonic(), 0)

    @property
    def used(self) -> float:
        """The share that is gone, of the work or of the seconds."""
        if not self.is_timed:
            return self.spent / max(self.work, 1)
        late = 1 + (time.monotonic() - self.deadline) / max(self.seconds, 1e-9)
        return max(self.spent / max(self.work, 1), late)

    @property
    def size(self) -> float:
        """All of it as work, for forecasts."""
        return min(self.work, self.seconds * WORK_A_SECOND)


class Clock:
    """The time that a run has left, and its progress line."""

    def __init__(self, limit: float | None = None) -> None:
        self.limit = limit
        self.reserve = 0.0  # seconds kept back for checking the answer
        self._started = time.perf_counter()
        self._line: tqdm | None = None

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def left(self) -> float:
        if self.limit is None:
            return math.inf
        return max(self.limit - self.reserve - self.elapsed, 0.0)

    def share(self, fraction: float) -> float | None:
        """That part of the time left, or None when there is no limit."""
        return None if self.limit is None else fraction * self.left

    def report(self, doing: str, *, at_once: bool = True) -> None:
        if self._line is not None:
            self._line.set_description_str(doing, refresh=at_once and self.elapsed > 1)
            self._line.update(min(self.elapsed, self.limit or math.inf) - self._line.n)

    @contextmanager
    def showing(self, progress: bool) -> Iterator[None]:
        """Show the reports made in this block, once the run has lasted a second."""
        if not progress:
            yield
            return
        layout = "{elapsed} {desc}" if self.limit is None else "{elapsed} |{bar:20}| {desc}"
        self._line = tqdm(total=self.limit, bar_format=layout, delay=1, leave=False, miniters=0)
        with self._line, event.install_listener("numba:compile", _CompilationNotice()):
            yield


class _CompilationNotice(event.Listener):
    """Explains the wait, once. Numba sends the event only for code missing from its cache."""

    given = False

    def on_start(self, compiling: event.Event) -> None:
        if not _CompilationNotice.given:
            _CompilationNotice.given = True
            kept = compiling.data["dispatcher"].stats.cache_path
            later = (
                "Later runs reuse them"
                if kept
                else "NUMBA_CACHE_DIR can name a folder for them"
            )
            tqdm.write(f"Compiling the inner loops. {later}.", file=sys.stderr)

    def on_end(self, _: event.Event) -> None:
        pass
