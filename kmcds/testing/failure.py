"""A failed property, as a student needs it: a sentence, a drawing, and the case itself."""

import ast
import inspect
import linecache
import re
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from html import escape
from types import FrameType
from typing import Any

import numpy as np

from kmcds import show
from kmcds.core.bisets import Biset
from kmcds.core.graph import Network
from kmcds.show.layout import is_crowded
from kmcds.show.notices import code, folded, notice
from kmcds.testing import versions
from kmcds.testing.guard import networks_in
from kmcds.testing.instance import Instance

VARIABLE = "failed_case"  # what a notebook calls the case
_LONGEST_VALUE = 300


class Draws:
    """What a property drew from `st.data()` as it ran, so that it can be run again."""

    def __init__(self, values: Iterable[Any] = (), source: Any = None) -> None:
        self.values, self._source, self._used = list(values), source, 0

    def draw(self, strategy: Any, label: Any = None) -> Any:
        if self._used == len(self.values):
            self.values.append(self._source.draw(strategy, label))
        self._used += 1
        return self.values[self._used - 1]

    def rewound(self) -> "Draws":
        self._used = 0
        return self

    def __repr__(self) -> str:
        return f"Draws({self.values})"


@dataclass
class Failure:
    """`case` holds the claim's arguments. It is None if no single case is to blame."""

    claim: Any
    case: tuple[Any, ...] | None
    error: Exception
    marks: dict[str, Any] = field(default_factory=dict)
    call: versions.Call | None = field(
        default_factory=lambda: next(iter(versions.last_call), None)
    )
    readers: list[str] = field(default_factory=versions.in_use)

    def __post_init__(self) -> None:
        # Now, because the traceback changes when the error is raised again.
        self._frames = list(traceback.walk_tb(self.error.__traceback__))

    @property
    def value(self) -> Any:
        """The case as a reader would write it: no tuple round a single argument."""
        return self.case[0] if self.case and len(self.case) == 1 else self.case

    def size(self) -> tuple[int, int, int]:
        nets = networks_in(self.case or ()) or networks_in((self.marks.get("net"),))
        return (
            sum(net.n for net in nets),
            sum(len(net.edges) for net in nets),
            len(self.typed()),
        )

    def typed(self) -> str:
        """The case as text that can be pasted back into Python."""
        texts = [
            f"{Instance(part)!r}.net" if isinstance(part, Network) else repr(part)
            for part in self.case or ()
        ]
        return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"

    def explained(self) -> Exception:
        """The error, carrying this failure."""
        self.error.__notes__ = [self.sentence()]
        if self.case is not None:
            self.error.add_note(f"The smallest failing case found: {self.typed()}")
        self.error.failure = self  # type: ignore[attr-defined]
        return self.error

    def sentence(self) -> str:
        whose = f" with your {versions.listed(self.readers)}" if self.readers else ""
        subject = getattr(self.claim, "subject", f"{self.claim.name} fails{whose}")
        return f"✗ {subject}: {self._reason().rstrip('.')}."

    def _reason(self) -> str:
        message = str(self.error).strip().partition("\n")[0]
        crash = self._last_frame(lambda file: file in versions.readers_files)
        if isinstance(self.error, TimeoutError):
            return message
        if isinstance(self.error, AssertionError) and not crash:
            promise = (inspect.getdoc(self.claim.claim) or "").partition("\n")[0].rstrip(".")
            return message or f"the case below breaks “{promise or self.claim.name}”"
        raised = f"{type(self.error).__name__}{f' ({message})' if message else ''}"
        if crash:
            return f"the line “{_statement(*crash)}” raised {raised}"
        if self.call and self.call.result:
            answer = f"{self.call.function.__name__} returned {_brief(self.call.result[0], 80)}"
            return f"{raised} was raised after {answer}"
        return f"it raised {raised}"

    def figure(self) -> show.Figure | None:
        """The case in the book's marks. None if it holds nothing to draw."""
        for marks in (self.marks, {}):  # a wrong answer may be past drawing
            with suppress(Exception):
                if scenes := self._scenes(marks):
                    return show.panels(
                        scenes, f"The smallest failing case found{self._demands()}."
                    )
        return None

    def _scenes(self, marks: dict[str, Any]) -> list[show.Scene]:
        case, marks = self.case or (), dict(marks)
        instance = next((part for part in case if isinstance(part, Instance)), None)
        net = marks.pop("net", None) or next(iter(networks_in(case)), None)
        bisets = [part for part in case if isinstance(part, Biset)]
        if net is None and bisets:
            n = 1 + max(v for biset in bisets for v in {0, *biset.outer})
            net = replace(Network.from_edges(n, []), pos=np.c_[np.arange(n), np.zeros(n)])
        if net is None:
            return []
        shown: dict[str, Any] = {"labels": True, "weights": bool((net.weight != 1).any())}
        if instance and instance.net.n <= net.n:
            shown |= {"terminals": instance.terminals, "root": instance.root}
        if net.pos is not None and is_crowded(net.pos) and not {"disks", "pos"} & marks.keys():
            net = replace(net, pos=None)
            shown["title"] = "Not to scale"
        if not shown["weights"] and "notes" not in marks and not bisets:
            marks["legend"] = {"notes": "every node weighs 1", **marks.get("legend", {})}
        scene = show.Scene(net, **shown | marks)
        if bisets and "biset" not in marks:
            return [replace(scene, title=name, biset=b) for name, b in zip("𝔸𝔹ℂ", bisets)]
        return [scene]

    def _demands(self) -> str:
        cases = (part for part in self.case or () if isinstance(part, Instance))
        return next((f", with k = {case.k} and m = {case.m}" for case in cases), "")

    def report(self, again: str = "") -> show.Figure:
        """The whole story for a notebook. `again` is a line that tries this case once more."""
        body = figure.html if (figure := self.figure()) else ""
        if self.case is not None:
            body += f"<p>The case is now in the variable <code>{VARIABLE}</code>:</p>"
            body += code(self.typed())
            if again:
                body += f"<p>To try this case alone, run <code>{escape(again)}</code>.</p>"
            if details := "".join(self._details()):
                body += folded("What the check saw", details)
        elif isinstance(self.error, AssertionError):
            body += (
                "<p>No one case is wrong, but the check also insists that this situation "
                "arises at least once, as it does with the book's code.</p>"
            )
        return notice("failed", self.sentence(), body)

    def _details(self) -> Iterator[str]:
        if self.call:
            given = [self._named(argument) for argument in self.call.arguments]
            given += [
                f"{key}={self._named(value)}" for key, value in self.call.keywords.items()
            ]
            lines = [f"{self.call.function.__name__}({', '.join(given)})"]
            lines += [f"# returned {_brief(result)}" for result in self.call.result]
            yield "<p>The last call of your code:</p>" + code("\n".join(lines))
        own = getattr(inspect.unwrap(self.claim.claim), "__code__", None)
        place = self._last_frame(lambda file: file in versions.readers_files)
        place = place or self._last_frame(lambda file: file == getattr(own, "co_filename", ""))
        if place:
            statement, known = _statement(*place), place[0].f_locals
            names = dict.fromkeys(re.findall(r"(?<![.\w])[^\W\d]\w*", statement))
            values = [
                f"# {name} = {self._named(known[name])}"
                for name in names
                if name in known and not callable(known[name])
            ]
            yield f"<p>Where it stopped, in {escape(place[0].f_code.co_name)}:</p>"
            yield code("\n".join([statement, *values]))

    def _named(self, value: Any) -> str:
        """A value as text, by way of the case's variable if it is a network of the case."""
        for i, part in enumerate(self.case or ()):
            name = VARIABLE if part is self.value else f"{VARIABLE}[{i}]"
            if value is part and isinstance(part, Instance | Network):
                return name
            if isinstance(part, Instance) and value is part.net:
                return f"{name}.net"
        return _brief(value)

    def _last_frame(self, wanted: Callable[[str], bool]) -> tuple[FrameType, int] | None:
        found = (place for place in self._frames[::-1] if wanted(place[0].f_code.co_filename))
        return next(found, None)


def _statement(frame: FrameType, line: int) -> str:
    """The statement that a frame stopped at, on one line, and without an assert's message."""
    lines = linecache.getlines(frame.f_code.co_filename)
    with suppress(SyntaxError):
        for node in ast.walk(ast.parse("".join(lines))):
            if not isinstance(node, ast.stmt) or hasattr(node, "body"):
                continue
            if node.lineno <= line <= (node.end_lineno or 0):
                bare = ast.Assert(node.test) if isinstance(node, ast.Assert) else node
                return ast.unparse(bare)
    return "".join(lines[line - 1 : line]).strip() or "?"


def _brief(value: Any, longest: int = _LONGEST_VALUE) -> str:
    text = re.sub(r"np\.\w+\(([^()]*)\)", r"\1", " ".join(repr(value).split()))
    return text if len(text) <= longest else text[: longest - 1] + "…"
