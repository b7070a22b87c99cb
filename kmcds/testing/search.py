"""Hypothesis, set up to try the same cases in a notebook as in the tests."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any
from unittest import mock

from hypothesis import HealthCheck, Phase, example, given, seed, settings
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers
from hypothesis.internal.conjecture.engine import ConjectureRunner

Case = tuple[Any, ...]


class _Enough(BaseException):
    """Hypothesis lets this through, as it is no Exception."""


def smallest_failure(
    fails: Callable[..., bool],
    strategies: tuple[st.SearchStrategy[Any], ...],
    examples: int,
    shrinks: int,
    name: str,
) -> Case | None:
    """Search `examples` cases, then `shrinks` more for a smaller failure, twice over."""
    failures: list[Case] = []

    def explore(size: int) -> None:
        """Collect failures, and let Hypothesis shrink the first that is at most this size."""
        tries, started = 0, False

        def attempt(*case: Any) -> None:
            nonlocal tries, started
            tries += started
            if tries > shrinks:
                raise _Enough
            if fails(*case):
                failures.append(case)
                small = len(repr(case)) <= size
                started = started or small or size == 0
                if small:
                    raise AssertionError from None

        with suppress(AssertionError, _Enough):
            search(attempt, strategies, (), examples, name)

    # A graph shrinks badly once it is large, so look around before choosing one to shrink.
    explore(size=0)
    if not failures:
        return None
    explore(size=min(len(repr(case)) for case in failures))
    return min(reversed(failures), key=lambda case: len(repr(case)))


def search(
    attempt: Callable[..., None],
    strategies: tuple[st.SearchStrategy[Any], ...],
    pinned: tuple[Any, ...],
    examples: int,
    name: str,
    shrink: bool = True,
) -> None:
    """Call `attempt` on the pinned cases and then on random ones, seeded by the name."""
    single = len(strategies) == 1

    @seed(zlib.crc32(name.encode()))
    @settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        print_blob=False,
        report_multiple_bugs=False,
        phases=[Phase.explicit, Phase.generate, *[Phase.shrink] * shrink],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategies[0] if single else st.tuples(*strategies))
    def test(case: Any) -> None:
        attempt(*([case] if single else case))

    for case in pinned:
        test = example(case)(test)
    with _independent_draws():
        test()


@contextmanager
def _independent_draws() -> Iterator[None]:
    """Switch off two habits of Hypothesis for which it has no setting.

    It mixes in numbers from the source of imported modules, so one seed would give other
    examples in a notebook than in the tests. And it spends most of a short run on near
    copies of a few examples, so whole values of k and ℓ would be missed. A version that
    lacks these names is left as it is.
    """
    with (
        mock.patch.object(providers, "_get_local_constants", _NoConstants, create=True),
        mock.patch.object(providers, "CONSTANTS_CACHE", {}, create=True),
        mock.patch.object(
            ConjectureRunner, "generate_mutations_from", lambda *_: None, create=True
        ),
    ):
        yield


class _NoConstants:
    def set_for_type(self, kind: str) -> tuple[()]:
        return ()
