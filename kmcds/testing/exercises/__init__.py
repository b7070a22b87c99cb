"""The checkers of the coding exercises, a module for each chapter."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial, update_wrapper
from typing import Any

from hypothesis import strategies as st

from kmcds.errors import InputError
from kmcds.testing import versions
from kmcds.testing.harness import Property, for_all

NOT_ATTEMPTED = (
    "○ not attempted: write your code in place of “raise NotImplementedError”, "
    "and run the cell again"
)


class _NotAttempted(BaseException):
    """This is no Exception, so it ends the search at once."""


@dataclass(frozen=True)
class Exercise:
    """A property whose claim takes the reader's function, and then the case."""

    template: Property

    @property
    def name(self) -> str:
        return self.template.name

    def __repr__(self) -> str:
        return f"<exercise {self.name}>"

    def __call__(self, answer: Callable[..., Any], *case: Any) -> None:
        """Try the answer on one case. A failure is raised."""
        self.template(answer, *case)

    def check(self, answer: Callable[..., Any]) -> None:
        """Try the answer against the oracles, and print the verdict. A wrong one is raised."""
        if not callable(answer):
            raise InputError(f"check needs the function itself, not its result {answer!r}")
        versions.insist_on_working_cells()
        with versions.attempting(answer) as watched:
            try:
                tally = self._property_of(watched).check()
            except _NotAttempted:
                print(NOT_ATTEMPTED)
                return
        print(f"✓ {getattr(answer, '__name__', 'it')} passed on {tally.examples} examples")

    def _property_of(self, answer: Callable[..., Any]) -> Property:
        def attempt(*arguments: Any, **keywords: Any) -> Any:
            try:
                return answer(*arguments, **keywords)
            except NotImplementedError:
                raise _NotAttempted from None

        plan = self.template
        claim = update_wrapper(partial(plan.claim, attempt), plan.claim)
        prop = Property(claim, plan.strategies, plan.pinned, plan.reaches, plan.examples)
        vars(prop).update(
            exercise=self, subject=f"Your {versions.in_use()[0]} is not right yet"
        )
        return prop


def exercise(
    *strategies: st.SearchStrategy[Any],
    pinned: Iterable[Any] = (),
    reaches: Iterable[str] = (),
    examples: int = 60,
) -> Callable[[Callable[..., object]], Exercise]:
    """Like `for_all`, for a claim whose first argument is the reader's function."""
    as_property = for_all(*strategies, pinned=pinned, reaches=reaches, examples=examples)
    return lambda claim: Exercise(as_property(claim))
