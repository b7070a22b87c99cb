"""Short messages to the reader of a notebook, about their own code."""

from html import escape

from kmcds.show import style
from kmcds.show.figures import Figure

_COLOURS = {
    "failed": style.VERMILION,
    "passed": style.GREEN,
    "yours": style.ORANGE,
    "plain": style.GREY,
}


def notice(kind: str, sentence: str, body: str = "") -> Figure:
    """A sentence, which is text, above a body, which is HTML."""
    colour = _COLOURS[kind]
    css = f"border-left:4px solid {colour};background:{colour}14;padding:.5em 1em;min-width:0"
    weight = 400 if kind == "plain" else 600
    heading = f'<p style="font-weight:{weight};margin:0 0 {0.6 * bool(body)}em">'
    # The last two classes keep MathJax away from dollar signs in the reader's text.
    classes = f"km-notice km-{kind} tex2jax_ignore mathjax_ignore"
    html = f'<div class="{classes}" style="{css};width:100%;box-sizing:border-box">'
    return Figure(f"{html}{heading}{escape(sentence)}</p>{body}</div>", sentence)


def code(text: str) -> str:
    css = "white-space:pre-wrap;word-break:break-word;margin:.4em 0 .8em;background:none"
    return f'<pre style="{css}">{escape(text)}</pre>'


def folded(title: str, body: str) -> str:
    return f'<details><summary style="cursor:pointer">{escape(title)}</summary>{body}</details>'
