"""What makes a chapter's notebook a place to work: editable listings, and drawn failures."""

import difflib
import inspect
import pkgutil
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from types import FunctionType
from typing import Any

from IPython import get_ipython
from IPython.display import display

from kmcds.errors import InputError
from kmcds.show.notices import code, folded, notice
from kmcds.testing import versions
from kmcds.testing.failure import VARIABLE, Failure
from kmcds.testing.harness import run

_RESET = "add the word “reset” to the end of this cell's first line, and run it"
_session: "_Session | None" = None


def start(fingerprints: Mapping[str, str] | None = None, checks: Iterable[str] = ()) -> None:
    """Prepare this kernel for a chapter, with the book's version of every function.

    `fingerprints` names the chapter's editable functions, as they were when the notebook
    was written. By them an untouched cell is known even after the library has changed.
    `checks` names the chapter's properties, which are run whenever a function is edited.
    """
    global _session
    if (shell := get_ipython()) is None:
        raise InputError("a chapter's notebook must be run in Jupyter or IPython")
    if _session is None or _session.shell is not shell:
        _session = _Session(shell)
    if names := versions.changed():
        words = f"Back to the book's {versions.listed(names)}, until you run your cell again."
        display(notice("plain", words))
    versions.forget()
    _session.fingerprints, _session.checks = dict(fingerprints or {}), list(checks)
    for path in _session.fingerprints:
        versions.listing(path)


def cell_for(entry: versions.Listing) -> str:
    """The text of a function's cell."""
    return f"%%editable {entry.path}\n{entry.source.rstrip()}"


class _Session:
    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.fingerprints: dict[str, str] = {}
        self.checks: list[str] = []
        self._calls_before = Counter[str]()
        self._bound_before: dict[str, Any] = {}
        self._is_editable_cell = False
        shell.register_magic_function(self.editable, "cell", "editable")
        shell.set_custom_exc((Exception,), self._show_error)
        shell.events.register("pre_run_cell", self._before_cell)
        shell.events.register("post_run_cell", self._after_cell)

    def editable(self, line: str, cell: str) -> None:
        """`%%editable kmcds.module.function`: use this cell in place of that function.

        With the word `reset` at the end of the line, put the book's text back in the cell.
        """
        self._is_editable_cell = True
        path, *options = line.split() or [""]
        entry = versions.listing(path)
        was_changed = entry.is_changed or bool(entry.fault)
        entry.restore()
        self.shell.user_ns[entry.name] = entry.current
        if options == ["reset"]:
            self.shell.set_next_input(cell_for(entry), replace=True)
            kept = folded("What the cell held, in case you want it again", code(cell))
            display(notice("plain", f"The book's {entry.name} is back, and in use.", kept))
            return

        entry.fault = "its cell ended in an error"  # until it is seen to work
        if options:
            raise InputError(f"only the word “reset” may follow {path}")
        source = "\n" + cell  # so that lines are numbered as in the cell
        mine = versions.fingerprint(source, f"<your {entry.name}>")
        is_up_to_date = mine == versions.fingerprint(entry.source)
        if is_up_to_date or mine == self.fingerprints.get(path):
            entry.restore()
            words = (
                f"The book's {entry.name} is in use. To change it, edit this cell and run it."
            )
            if not is_up_to_date:
                words += f" The installed library has another text: to see it, {_RESET}."
            display(notice("plain", words))
            if was_changed:
                self._check()
        else:
            entry.use_source(source, self.shell.user_ns)
            changes = folded("Your changes", code(_differences(entry.source, cell)))
            self._announce(entry, _RESET, changes)

    def _announce(self, entry: versions.Listing, way_back: str, more: str = "") -> None:
        self.shell.user_ns[entry.name] = entry.current
        advice = (
            "<p>The examples and figures below will use it when you run them again. "
            f"To go back to the book's, {way_back}.</p>"
        )
        display(notice("yours", f"Your {entry.name} is now in use.", advice + more))
        self._check()

    def _check(self) -> None:
        """Give the verdict beside the code. Only the chapter's own checks stop Run All."""
        if not self.checks or any(entry.fault for entry in versions.listings.values()):
            return
        try:
            run(*map(pkgutil.resolve_name, self.checks))
            display(notice("passed", "✓ All the chapter's checks pass."))
        except Exception as error:
            if not self._explain(error):
                raise

    def _before_cell(self, _info: Any) -> None:
        self._calls_before, self._is_editable_cell = versions.calls.copy(), False
        names = (entry.name for entry in versions.listings.values())
        self._bound_before = {name: self.shell.user_ns.get(name) for name in names}

    def _after_cell(self, result: Any) -> None:
        if result is None or self._is_editable_cell:
            return
        error, used = result.error_in_exec, versions.calls - self._calls_before
        is_verdict = hasattr(error, "failure") or isinstance(error, versions.NotInPlace)
        if isinstance(error, Exception) and versions.changed() and not is_verdict:
            # An example that no longer fits its text must not keep the reader from the checks.
            result.error_in_exec = None
            words = (
                f"This cell failed with your {versions.listed(versions.changed())} in use. "
                "An example expects the book's very result, so this need not be a bug: "
                "the chapter's checks decide that. The cells below still run."
            )
            display(notice("yours", words))
        elif not error and (names := [name for name in versions.changed() if used[name]]):
            display(notice("plain", f"This cell ran your {versions.listed(names)}."))
        self._adopt_pasted_functions(result.info.raw_cell)

    def _adopt_pasted_functions(self, cell: str) -> None:
        """A plain `def` under a listed name counts as the reader's version, too."""
        notebook = self.shell.user_ns
        for entry in versions.listings.values():
            if not re.search(rf"^(def|class) +{entry.name}\b", cell, re.M):
                continue
            pasted = notebook.get(entry.name)
            is_new = pasted is not self._bound_before.get(entry.name)
            if is_new and isinstance(pasted, FunctionType):
                entry.use_function(pasted, notebook)
                self._announce(entry, "run the cell that starts with <code>%%editable</code>")
            else:
                entry.restore()
                entry.fault = "it needs the cell that starts with %%editable"
                display(notice("yours", f"Your {entry.name} is not in use, as {entry.fault}."))

    def _show_error(
        self, shell: Any, kind: Any, error: Any, trace: Any, **options: Any
    ) -> None:
        """Where there is nothing to trace, IPython is given one line to print instead."""
        line = ""
        if self._explain(error):
            line = f"{error.failure.claim.name} failed, as shown above"
        elif isinstance(error, versions.NotInPlace) or (
            isinstance(error, InputError) and self._is_editable_cell
        ):
            line = str(error)
        if line:
            error._render_traceback_ = lambda: [f"{kind.__name__}: {line}"]
        shell.showtraceback((kind, error, trace), **options)

    def _explain(self, error: Exception) -> bool:
        """Show the failure of a property, if that is what the error is."""
        if not isinstance(failure := getattr(error, "failure", None), Failure):
            return False
        if failure.case is not None:
            self.shell.user_ns[VARIABLE] = failure.value
        display(failure.report(self._line_to_try_again(failure)))
        return True

    def _line_to_try_again(self, failure: Failure) -> str:
        wanted = failure.claim.name
        claim = getattr(failure.claim, "exercise", failure.claim)
        answer = "" if claim is failure.claim else f"{failure.readers[0]}, "
        arguments = answer + "*" * (len(failure.case or ()) > 1) + VARIABLE
        for name, value in self.shell.user_ns.items():
            if inspect.ismodule(value) and vars(value).get(wanted) is claim:
                return f"{name}.{wanted}({arguments})"
            if value is claim and name == wanted:
                return f"{name}({arguments})"
        return ""


def _differences(before: str, after: str) -> str:
    lines = difflib.unified_diff(before.splitlines(), after.splitlines(), n=1, lineterm="")
    return "\n".join("…" if line.startswith("@@") else line for line in list(lines)[3:])
