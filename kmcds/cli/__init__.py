"""The command line. Whatever happens, it ends with a message and a status, not a traceback."""

import logging
import signal
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from kmcds import _quit_at_once
from kmcds.cli.arguments import parser
from kmcds.cli.console import remark, say
from kmcds.errors import Infeasible, InputError

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Run `kmcds` with these arguments, and return its exit status."""
    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # It complains if it has no home.
    try:
        return _run(argv)
    except Infeasible as refusal:
        remark(str(refusal))
        return 1
    except (InputError, ImportError) as error:
        remark(f"error: {error}")
        return 2
    except MemoryError:
        remark("error: the network does not fit in this machine's memory")
        return 2
    except KeyboardInterrupt:
        remark("interrupted")
        return 130
    except Exception as error:
        remark(f"internal error, which is a bug in kmcds: {error!r}")
        return 3


def _run(argv: Sequence[str] | None) -> int:
    try:
        args = parser().parse_args(argv)
    except SystemExit as stop:  # argparse has printed the help, the version or an error
        say("", end="")
        return int(stop.code or 0)
    from kmcds.cli.commands import run_solve, run_verify  # Only now, as it loads the library.

    with _raising_on_ctrl_c(), warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: remark(f"warning: {message}")
        return run_solve(args) if args.command == "solve" else run_verify(args)


@contextmanager
def _raising_on_ctrl_c() -> Iterator[None]:
    """A search must hear Ctrl-C as an exception, to give its best answer so far."""
    if signal.getsignal(signal.SIGINT) is not _quit_at_once:
        yield
        return
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, _quit_at_once)
