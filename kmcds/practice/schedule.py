"""The stages of a solve, in order. `stages.py` says what each does, and when it is skipped.

A stage may use its share of what is left: of the time limit, or else of a fixed amount of work.
A run ends as soon as its answer is proven optimal.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from kmcds.core.graph import Network
from kmcds.practice import stages
from kmcds.practice.clock import Budget
from kmcds.practice.run import Run


class Stage(NamedTuple):
    name: str
    step: Callable[[Run, Budget], None]
    share: float


_ALWAYS = math.inf  # These stages are finished whatever the limit.

_OPENING = (
    Stage("checking that a backbone exists", stages.find_parts, _ALWAYS),
    Stage("reducing", stages.reduce, 0.15),
    Stage("building a first backbone", stages.build, _ALWAYS),
    Stage("running the paper's algorithm", stages.published_if_quick, 0.33),
    Stage("branch and cut on a small network", stages.prove_if_small, 0.1),
    Stage("searching", stages.search_briefly, 0.05),
    Stage("trying annealing", stages.try_annealing, 0.05),
    Stage("proving a lower bound", stages.raise_bound, 0.15),
    Stage("following the linear program", stages.follow_fractions, 0.07),
)
SCHEDULES = {
    "auto": (
        *_OPENING,
        Stage("branch and cut on windows", stages.solve_windows, 0.35),
        Stage("branch and cut", stages.prove_if_it_fits, 0.3),
        Stage("branch and cut on windows", stages.solve_windows, 0.95),
        Stage("annealing", stages.anneal, 0.9),
        Stage("searching", stages.search, 1),
    ),
    "exact": (
        *_OPENING,
        Stage("annealing", stages.anneal, 0.1),
        Stage("searching", stages.search_on, 0.2),
        Stage("branch and cut", stages.prove, 1),
    ),
    **dict.fromkeys(
        ("general", "unit-disk"),
        (
            Stage("checking that a backbone exists", stages.find_parts, _ALWAYS),
            Stage("running the paper's algorithm", stages.published, _ALWAYS),
            Stage("proving a lower bound", stages.bound_alone, 1),
        ),
    ),
}


def run_stages(run: Run) -> None:
    work_left: float = fixed_effort(run.net)
    for name, step, share in SCHEDULES[run.method]:
        if run.is_optimal and step is not stages.published_if_quick:  # It gives the ratio.
            break
        run.stage = name
        run.report(at_once=True)
        if share == _ALWAYS:
            step(run, Budget())
        elif run.clock.limit is not None:
            step(run, Budget(seconds=run.clock.share(share)))
        else:
            step(run, budget := Budget(work=share * work_left))
            work_left -= min(budget.spent, share * work_left)


def fixed_effort(net: Network) -> int:
    """The work that stands in for a time limit: about a second's worth at 1,000 nodes."""
    return min(4000 * net.n**2, 200_000 * net.n, 200_000_000 + 20_000 * net.n)
