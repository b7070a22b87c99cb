"""Properties that a chapter and the test suite run in the same way."""

import os
import warnings
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import update_wrapper
from typing import Any

from hypothesis import currently_in_test_context
from hypothesis import strategies as st
from hypothesis.errors import HypothesisDeprecationWarning, HypothesisException

from kmcds.errors import InputError
from kmcds.testing import versions
from kmcds.testing.failure import Draws, Failure
from kmcds.testing.guard import Endless, guarded
from kmcds.testing.search import Case, search, smallest_failure

_EFFORT = {"quick": 1, "deep": 25}
_SHRINKS = 150
_branches: ContextVar[set[str]] = ContextVar("branches")
_marks: ContextVar[dict[str, Any]] = ContextVar("marks")


def effort() -> int:
    """How many times the usual number of examples KMCDS_PROFILE asks for."""
    profile = os.environ.get("KMCDS_PROFILE") or "quick"
    if profile not in _EFFORT:
        raise InputError(f"KMCDS_PROFILE must be quick or deep, got {profile!r}")
    return _EFFORT[profile]


def reach(branch: str, when: object = True) -> None:
    """Note that the example under test reached this branch."""
    if when:
        _branches.get(set()).add(branch)


def mark(**marks: Any) -> None:
    """Say what to draw if this example fails, in the marks of a `Scene`.

    They are added to the case's network, terminals and root, and replace earlier ones of
    the same name. `net` replaces the network.
    """
    _marks.get({}).update(marks)


def at_most(value: float, bound: float) -> bool:
    """value <= bound, give or take rounding."""
    return value <= bound + 1e-9 * max(1, abs(bound))


@dataclass
class Tally:
    """How many examples passed, and how many of them reached each branch."""

    examples: int = 0
    branches: Counter[str] = field(default_factory=Counter)


@dataclass(eq=False)
class Property:
    """A claim, with the cases to try it on. Call it to check one case."""

    claim: Callable[..., object]
    strategies: tuple[st.SearchStrategy[Any], ...]
    pinned: tuple[Any, ...] = ()
    reaches: tuple[str, ...] = ()
    examples: int = 100

    def __post_init__(self) -> None:
        update_wrapper(self, self.claim)

    def __repr__(self) -> str:
        return f"<property {self.name}>"

    @property
    def name(self) -> str:
        return getattr(self.claim, "__name__", "claim")

    def __call__(self, *case: Any) -> None:
        with _assuming_allowed():
            verdict = self.claim(*(c.rewound() if isinstance(c, Draws) else c for c in case))
        if verdict is not None and not verdict:
            raise AssertionError(f"{self.name} does not hold")

    def check(self, shrink: bool = True) -> Tally:
        """Try the pinned cases and then random ones. A failure is shrunk and raised.

        The exception's `failure` holds the smallest case found, and can draw it.
        Without `shrink`, it holds the first.
        """
        tally, failures, count = Tally(), [], self.examples * effort()

        def attempt(*case: Any) -> None:
            branches: set[str] = set()
            if failure := self.failure_on(case, branches):
                failures.append(failure)
                raise failure.error
            tally.examples += 1
            tally.branches.update(sorted(branches))

        try:
            search(attempt, self.strategies, self.pinned, count, self.name, shrink=False)
            if missed := [branch for branch in self.reaches if not tally.branches[branch]]:
                raise AssertionError(f"no example of {self.name} reached: {', '.join(missed)}")
            return tally
        except Endless as endless:
            worst = endless.failure
        except Exception as error:
            worst = failures[0] if failures else Failure(self, None, error)
            if failures and shrink:
                worst = self._smallest(failures)
        raise worst.explained()

    def failure_on(
        self, case: Case, branches: set[str] | None = None, suspect: bool = False
    ) -> Failure | None:
        """Try one case, and keep all that is needed to explain a failure.

        Code that is `suspect`, as a reader's always is, gets only so long to answer.
        """
        case = tuple(Draws(source=c) if isinstance(c, st.DataObject) else c for c in case)
        marks: dict[str, Any] = {}
        tokens = _branches.set(set() if branches is None else branches), _marks.set(marks)
        versions.last_call.clear()
        try:
            with guarded(case, when=suspect or versions.readers_code_runs()):
                self(*case)
        except HypothesisException:  # such as a failed `assume`
            raise
        except Endless as endless:
            error = TimeoutError(str(endless)).with_traceback(endless.__traceback__)
            endless.failure = Failure(self, case, error, marks)
            raise
        except Exception as error:
            return Failure(self, case, error, marks)
        finally:
            _branches.reset(tokens[0])
            _marks.reset(tokens[1])
        return None

    def _smallest(self, failures: list[Failure]) -> Failure:
        def fails(*case: Any) -> bool:
            failure = self.failure_on(case, suspect=True)
            failures.extend([failure] if failure else [])
            return failure is not None

        def note(*case: Any) -> None:
            fails(*case)

        with suppress(Exception, Endless):  # what was found so far still stands
            search(note, self.strategies, self.pinned, 1, self.name, shrink=False)
            smallest_failure(fails, self.strategies, self.examples, _SHRINKS, self.name)
        return min(reversed(failures), key=Failure.size)


def _assuming_allowed() -> AbstractContextManager[Any]:
    """Hypothesis warns of an `assume` outside a search, as when one case is tried again."""
    if currently_in_test_context():
        return nullcontext()
    return warnings.catch_warnings(action="ignore", category=HypothesisDeprecationWarning)


def for_all(
    *strategies: st.SearchStrategy[Any],
    pinned: Iterable[Any] = (),
    reaches: Iterable[str] = (),
    examples: int = 100,
) -> Callable[[Callable[..., object]], Property]:
    """Make a property of a function that asserts, and takes an argument for each strategy.

    `pinned` cases are always tried (tuples, for several strategies). The property fails
    unless each branch in `reaches` is reported through `reach` by some example.
    """
    branches = (reaches,) if isinstance(reaches, str) else tuple(reaches)
    return lambda claim: Property(claim, strategies, tuple(pinned), branches, examples)


def run(*properties: Property) -> None:
    """Check each property, and print a line about it. A failure is raised.

    In a chapter's notebook, the lines also say whose code was checked.
    """
    versions.insist_on_working_cells()
    if heading := versions.whose_code():
        print(heading)
    without_a_case: list[Exception] = []
    for prop in properties:
        before = versions.calls.copy()
        try:
            tally = prop.check()
        except Exception as error:
            failure = getattr(error, "failure", None)
            if failure is None or failure.case is not None:
                raise
            without_a_case.append(error)  # a later property may have a case to show
            print(failure.sentence())
            continue
        counts = ", ".join(f"{branch}: {count}" for branch, count in tally.branches.items())
        detail = f" ({counts})" if counts else ""
        if used := versions.calls - before:
            detail += f", with your {versions.listed(used)}"
        elif versions.changed():
            detail += ", but does not use your code"
        print(f"✓ {prop.name} held on {tally.examples} examples{detail}")
    if without_a_case:
        raise without_a_case[0]


def counterexample(
    claim: Callable[..., object],
    *strategies: st.SearchStrategy[Any],
    examples: int = 1000,
    shrinks: int = 120,
    errors: tuple[type[Exception], ...] = (),
) -> Any:
    """A small case on which the claim fails: asserts, returns False or raises one of `errors`.

    Up to `examples` cases are searched, then `shrinks` more for a smaller one, twice over.
    Finding none is an error. With several strategies the case is a tuple.
    """
    prop = claim if isinstance(claim, Property) else Property(claim, ())
    strategies = strategies or prop.strategies
    if not strategies:
        raise InputError(
            f"give a strategy that says where to look for a failure of {prop.name}"
        )
    failing: tuple[type[Exception], ...] = (AssertionError, *errors)

    def fails(*case: Any) -> bool:
        try:
            prop(*case)
        except failing:
            return True
        return False

    smallest = smallest_failure(fails, strategies, examples, shrinks, prop.name)
    if smallest is None:
        raise AssertionError(f"no counterexample to {prop.name} in up to {examples} examples")
    return smallest[0] if len(strategies) == 1 else smallest


def sample(strategy: st.SearchStrategy[Any], count: int = 100) -> list[Any]:
    """Up to `count` examples of a strategy, the same ones every time."""
    found: list[Any] = []
    search(found.append, (strategy,), (), count, "sample")
    return found
