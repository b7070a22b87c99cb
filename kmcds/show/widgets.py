"""Controls that run a function again under a kernel, and offer a few runs without one."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from html import escape
from itertools import chain, zip_longest
from typing import Any

from kmcds.errors import Infeasible, InputError
from kmcds.show import style
from kmcds.show.figures import Figure

_PRESETS = 5
_ON_CHANGE = (
    "this.closest('.km-presets').querySelectorAll('.km-preset')"
    ".forEach((figure,i)=>figure.hidden=i!=this.selectedIndex)"
)


class Live:
    """A figure with a drop-down list for each argument of the function that makes it.

    `Live(run, k=[1, 2, 3], seed=range(5))` starts from the defaults of `run`, or else
    from the first choices. The built book offers that figure and a few others.
    """

    def __init__(self, function: Callable[..., Figure], **choices: Iterable[Any]) -> None:
        import ipywidgets

        self._function = function
        parameters = inspect.signature(function).parameters
        self.controls = {}
        for name, values in choices.items():
            options = list(values)
            default = parameters[name].default
            self.controls[name] = ipywidgets.Dropdown(
                options=options,
                value=options[0] if default is inspect.Parameter.empty else default,
                description=name,
                layout={"width": "auto"},
                style={"description_width": "initial"},
            )
            self.controls[name].observe(self._refresh, "value")
        self._start = {name: box.value for name, box in self.controls.items()}
        self._first = self._run()
        self.output = ipywidgets.HTML(self._first.html)
        row = ipywidgets.HBox(list(self.controls.values()), layout={"flex_flow": "row wrap"})
        self._widget = ipywidgets.VBox([row, self.output])

    def _run(self) -> Figure:
        return self._function(**{name: box.value for name, box in self.controls.items()})

    def _refresh(self, _change: object) -> None:
        self.output.value = "<p>Running…</p>"
        try:
            self.output.value = self._run().html
        except (Infeasible, InputError) as error:
            self.output.value = f"<p>No run with these settings: {escape(str(error))}</p>"
        except Exception as error:
            self.output.value = _failed(error)
            raise

    def _presets(self) -> dict[str, str]:
        """The first figure, and a few with one control moved, by their settings in words."""
        found = {_in_words(self._start): self._first.html}
        moves = (
            [{name: choice} for choice in _after(box.options, self._start[name])]
            for name, box in self.controls.items()
        )
        for move in filter(None, chain(*zip_longest(*moves))):
            if len(found) == _PRESETS:
                break
            try:
                html = self._function(**self._start | move).html
            except (Infeasible, InputError):
                continue
            except Exception as error:  # nobody chose this run, so it must not stop a notebook
                html = _failed(error)
            if html not in found.values():
                # What moved comes first, where even a narrow menu shows it.
                found[_in_words(move | self._start | move)] = html
        return found

    @cached_property
    def _without_kernel(self) -> str:
        presets = self._presets()
        options = "".join(f"<option>{escape(settings)}</option>" for settings in presets)
        figures = "".join(
            f'<div class="km-preset"{" hidden" * bool(i)}>{html}</div>'
            for i, html in enumerate(presets.values())
        )
        return (
            f'<style>{style.CONTROLS_CSS}</style><div class="km-presets">'
            f'<div class="km-controls"><label>Settings <select autocomplete="off" '
            f'onchange="{escape(_ON_CHANGE)}">{options}</select></label></div>{figures}'
            '<p style="font-size:.8em;text-align:center;opacity:.8">'
            "Run this page as a notebook to choose other settings.</p></div>"
        )

    def _repr_mimebundle_(self, **_options: object) -> dict[str, Any]:
        static = {"text/html": self._without_kernel, "text/plain": self._first.text}
        return {**self._widget._repr_mimebundle_(), **static}


def _failed(error: Exception) -> str:
    return f"<p>The run failed: {escape(repr(error))}</p>"


def _after(options: Sequence[Any], start: Any) -> list[Any]:
    """The other choices, from the next one on."""
    place = options.index(start)
    return [*options[place + 1 :], *options[:place]]


def _in_words(settings: dict[str, Any]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in settings.items())
