"""What makes a chapter's notebook a place to work: editable listings, and drawn failures."""

import difflib
import inspect
from collections import Counter
from collections.abc import Mapping
from types import FunctionType
from typing import Any

from IPython import get_ipython
from IPython.display import display

from kmcds.errors import InputError
from kmcds.show.notices import code, folded, notice
from kmcds.testing import versions
from kmcds.testing.failure import VARIABLE, Failure

RESET = "reset"
_session: "_Session | None" = None


def start(fingerprints: Mapping[str, str] | None = None) -> None:
    """Prepare this kernel for a chapter, with the book's version of every function.

    `fingerprints` names the chapter's editable functions, as they were when the notebook
    was written. By them an untouched cell is known even after the library has changed.
    """
    global _session
    if (shell := get_ipython()) is None:
        raise InputError("a chapter's notebook must be run in Jupyter or IPython")
    if _session is None or _session.shell is not shell:
        _session = _Session(shell)
    if names := versions.changed():
        words = f"Back to the book's {versions.listed(names)}, until you run your cell again."
        display(notice("plain", words))
    for entry in versions.listings.values():
        entry.restore()
    versions.listings.clear()
    _session.fingerprints = dict(fingerprints or {})
    for path in _session.fingerprints:
        versions.listing(path)


class _Session:
    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.fingerprints: dict[str, str] = {}
        self._calls_before = Counter[str]()
        self._bound_before: dict[str, Any] = {}
        self._has_spoken = False
        shell.register_magic_function(self.editable, "cell", "editable")
        shell.set_custom_exc((Exception,), self._show_error)
        shell.events.register("pre_run_cell", self._before_cell)
        shell.events.register("post_run_cell", self._after_cell)

    def editable(self, line: str, cell: str) -> None:
        """`%%editable kmcds.module.function`: use this cell in place of that function.

        With the word `reset` at the end of the line, put the book's text back in the cell.
        """
        self._has_spoken = True
        path, *options = line.split() or [""]
        entry = versions.listing(path)
        if options == [RESET]:
            self._reset(entry, cell)
        else:
            entry.restore()
            entry.fault = "its cell ended in an error"
            if options:
                raise InputError(f"only the word {RESET} may follow {path}")
            self._use(entry, cell)
        self.shell.user_ns[entry.name] = entry.current

    def _use(self, entry: versions.Listing, cell: str) -> None:
        source = "\n" + cell  # so that lines are numbered as in the cell
        compile(source, f"<your {entry.name}>", "exec")
        mine, books = versions.fingerprint(source), versions.fingerprint(entry.source)
        if mine in (books, self.fingerprints.get(entry.path)):
            entry.restore()
            words = (
                f"The book's {entry.name} is in use. To change it, edit this cell and run it."
            )
            if mine != books:
                words += f" The installed library has a newer text: add the word {RESET} to the"
                words += " end of the first line, and run the cell, to see it."
            display(notice("plain", words))
            return
        entry.use_source(source, self.shell.user_ns)
        self._announce(
            entry,
            f"To go back, add the word <code>{RESET}</code> to the end of this cell's first "
            "line, and run it.",
            folded("Your changes", code(_differences(entry.source, cell))),
        )

    def _reset(self, entry: versions.Listing, cell: str) -> None:
        entry.restore()
        self.shell.set_next_input(cell_for(entry), replace=True)
        kept = folded("What the cell held, in case you want it again", code(cell))
        display(notice("plain", f"The book's {entry.name} is back, and in use.", kept))

    def _announce(self, entry: versions.Listing, way_back: str, more: str = "") -> None:
        advice = (
            "<p>It has not been checked yet. Choose <i>Run › Run Selected Cell and All "
            f"Below</i>, and see the chapter's checks further down. {way_back}</p>"
        )
        display(notice("yours", f"Your {entry.name} is now in use.", advice + more))

    def _before_cell(self, _info: Any) -> None:
        self._calls_before, self._has_spoken = versions.calls.copy(), False
        self._bound_before = {
            entry.name: self.shell.user_ns.get(entry.name)
            for entry in versions.listings.values()
        }

    def _after_cell(self, result: Any) -> None:
        self._adopt_pasted_functions()
        if result is None or self._has_spoken or not versions.changed():
            return
        error, used = result.error_in_exec, versions.calls - self._calls_before
        if isinstance(error, Exception):
            # An example that no longer fits its text must not keep the reader from the checks.
            result.error_in_exec = None
            words = (
                f"This cell failed with your {versions.listed(versions.changed())} in use. "
                "The examples expect the book's results, so that may or may not be a bug: "
                "the chapter's checks will tell. The cells below still run."
            )
            display(notice("yours", words))
        elif names := [name for name in versions.changed() if used[name]]:
            display(notice("plain", f"This cell ran your {versions.listed(names)}."))

    def _adopt_pasted_functions(self) -> None:
        """A plain `def` under a listed name counts as the reader's version, too."""
        notebook = self.shell.user_ns
        for entry in versions.listings.values():
            pasted = notebook.get(entry.name)
            is_new = pasted is not self._bound_before.get(entry.name, pasted)
            if not is_new or getattr(pasted, "__module__", None) != notebook["__name__"]:
                continue
            if isinstance(pasted, FunctionType) and not inspect.isclass(entry.original):
                entry.use_function(pasted, notebook)
                notebook[entry.name] = entry.current
                self._announce(entry, "To go back, run its <code>%%editable</code> cell.")
            else:
                entry.fault = "it was defined outside its %%editable cell"
                words = f"To use your own {entry.name}, edit and run its %%editable cell."
                display(notice("yours", words))

    def _show_error(
        self, shell: Any, kind: Any, error: Any, trace: Any, **options: Any
    ) -> None:
        failure = getattr(error, "failure", None)
        if isinstance(failure, Failure):
            self._has_spoken = True
            if failure.case is not None:
                shell.user_ns[VARIABLE] = failure.value
            display(failure.report(self._line_to_try_again(failure)))
            _shorten(error, f"{kind.__name__}: {failure.claim.name} failed, as shown above")
        elif isinstance(error, InputError) and (self._has_spoken or _is_refusal(trace)):
            self._has_spoken = True
            _shorten(error, f"InputError: {error}")
        shell.showtraceback((kind, error, trace), **options)

    def _line_to_try_again(self, failure: Failure) -> str:
        star = "*" * (len(failure.case or ()) > 1)
        claim: Any = getattr(failure.claim, "exercise", None) or failure.claim
        claim_name: str = failure.claim.name
        for name, value in self.shell.user_ns.items():
            if inspect.ismodule(value) and vars(value).get(claim_name) is claim:
                name += f".{claim_name}"
            elif value is not claim or name.startswith("_"):
                continue
            answer = "" if claim is failure.claim else f"{failure.readers[0]}, "
            return f"{name}({answer}{star}{VARIABLE})  # tries this case alone"
        return ""


def _shorten(error: Any, line: str) -> None:
    """IPython prints this line in place of the traceback."""
    error._render_traceback_ = lambda: [line]


def _is_refusal(trace: Any) -> bool:
    while trace.tb_next:
        trace = trace.tb_next
    return trace.tb_frame.f_code is versions.insist_on_working_cells.__code__


def cell_for(entry: versions.Listing) -> str:
    """The text of a function's cell."""
    return f"%%editable {entry.path}\n{entry.source.rstrip()}"


def _differences(before: str, after: str) -> str:
    lines = difflib.unified_diff(before.splitlines(), after.splitlines(), n=1, lineterm="")
    return "\n".join("…" if line.startswith("@@") else line for line in list(lines)[3:])
