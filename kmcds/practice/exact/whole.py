"""Branch and cut on a whole network, with SCIP. Its time can grow exponentially."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from importlib.util import find_spec

from kmcds.core.graph import Network, Nodes
from kmcds.errors import InputError
from kmcds.practice.bounds.rows import Rows, effective_m, single_node_backbone
from kmcds.practice.clock import Budget


class Stopped(KeyboardInterrupt):
    """Ctrl-C during branch and cut, with the best answer and bound so far."""

    def __init__(self, nodes: Nodes, bound: float) -> None:
        super().__init__()
        self.nodes, self.bound = nodes, bound


def require_solver() -> None:
    """Raise an InputError that says how to install PySCIPOpt, if it is missing."""
    if find_spec("pyscipopt") is None:
        raise InputError("branch and cut needs PySCIPOpt: run `pip install pyscipopt`")


def branch_and_cut(
    net: Network, k: int, m: int, start: Nodes, seconds: float | None = None, seed: int = 0
) -> tuple[Nodes, float]:
    """The lightest backbone found from the backbone `start`, and a lower bound.

    The bound rests on SCIP's floating-point arithmetic, so it gives up one part in 1e11 and is
    then rounded up to a multiple of the weights' common unit. After a complete search it
    equals the answer's weight if that is under 1e11 units, and is otherwise a hair below.

    Raises:
        Stopped: On Ctrl-C.
    """
    return within_budget(net, k, m, start, seed, Budget(seconds=seconds))


def within_budget(
    net: Network,
    k: int,
    m: int,
    start: Nodes,
    seed: int,
    budget: Budget,
    overtime: Budget | None = None,
    cuts: Rows | None = None,
) -> tuple[Nodes, float]:
    """`branch_and_cut` until the budget is used, or the `overtime` if the gap is small.

    Any `cuts` are rows that are known to hold, and need not be found again.
    """
    require_solver()
    from kmcds.practice.exact.scip import Program

    m, overtime = effective_m(net, k, m), overtime or budget
    best = min(start, single_node_backbone(net, k, m) or start, key=net.weight_of)
    if len(net.allowed) == 1:
        return best, net.weight_of(best)
    bound = 0.0
    while (upper := net.weight_of(best)) > 0 and budget.used < 1:
        try:
            program = Program(net, k, m, best, seed, budget, overtime, cuts)
        except TimeoutError:
            break
        except KeyboardInterrupt:
            raise Stopped(best, bound) from None
        interrupted = _run(program.solve, program.interrupt)
        best = min(best, program.answer() or best, key=net.weight_of)
        # Tolerances are relative to the start. After a far lighter answer, rescale and repeat.
        trusted = net.weight_of(best) >= upper / 10
        bound = program.bound(net.weight_of(best)) if trusted else 0.0
        if interrupted:
            raise Stopped(best, bound)
        if trusted:
            break
    return best, bound


def _run(solve: Callable[[], None], interrupt: Callable[[], None]) -> bool:
    """Solve in a thread, which leaves this one free to hear Ctrl-C. True if it came."""
    interrupted = False
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solve)
        while not solving.done():
            try:
                if interrupted:
                    interrupt()
                wait([solving], timeout=0.05)
            except KeyboardInterrupt:
                interrupted = True
        solving.result()
    return interrupted
