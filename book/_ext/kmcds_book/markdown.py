"""MyST's directives and roles as plain Markdown, which any Jupyter front end can show."""

import inspect
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from importlib import import_module

from kmcds_book.badges import badge
from kmcds_book.formal import formal_in
from kmcds_book.index import Index

_OPENING = re.compile(r"(:{3,}|`{3,})\{(?:prf:)?([\w-]+)\} *(.*)")
_OPTION = re.compile(r":([\w-]+): *(.*)")
_LABEL = re.compile(r"\(([\w-]+)\)=")
_ROLE = re.compile(r"\{((?:prf:|num)?ref|cite(?::\w+)?|(?:py:)?(?:func|class|mod))\}`(.*?)`")
_INNER_LINK = re.compile(r"\[([^\]]*)\]\(#([\w-]+)\)")
_DEFINED_TERM = re.compile(r"^(\w.*)\n: ", re.M)
# The built book's colours, each with a border of its own for those who cannot tell them apart.
_BOXES = {
    "theorem": ("0,114,178", "border-left:5px solid"),
    "definition": ("0,158,115", "border-left:5px double"),
    "algorithm": ("204,121,167", "border:2px solid"),
    "exercise": ("138,146,155", "border:2px dashed"),
    "admonition": ("230,159,0", "border-left:5px dotted"),
}


@dataclass
class Block:
    """The text of one cell. A labelled block gets the label as its id, so links can find it."""

    label: str = ""
    kind: str = ""
    lines: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n".join(self.lines).strip()


class PlainMarkdown:
    """`address` gives the link to a label. `cited` collects the keys that were cited."""

    def __init__(self, index: Index, address: Callable[[str], str]) -> None:
        self._index, self._address = index, address
        self.cited: dict[str, None] = {}

    def blocks(self, source: str) -> list[Block]:
        found = [block for block in self._split(source.splitlines()) if block.text]
        for block in found:
            text = _INNER_LINK.sub(lambda link: self._link(link[2], link[1]), block.text)
            block.lines = [_DEFINED_TERM.sub(r"**\1.** ", _ROLE.sub(self._role, text))]
        return found

    def _split(self, lines: list[str]) -> Iterator[Block]:
        prose = Block()
        while lines:
            line, *lines = lines
            if opening := _OPENING.fullmatch(line):
                fence, kind, title = opening.groups()
                end = [other.strip() for other in lines].index(fence)
                yield from (prose, self._directive(kind, title, lines[:end]))
                prose, lines = Block(), lines[end + 1 :]
            elif label := _LABEL.fullmatch(line):
                yield prose
                prose = Block(label[1])
            else:
                prose.lines.append(line)
        yield prose

    def _directive(self, kind: str, title: str, body: list[str]) -> Block:
        options = {}
        while body and (option := _OPTION.fullmatch(body[0])):
            options[option[1]] = option[2]
            body = body[1:]
        label = options.get("label", "")
        text = "\n\n".join(block.text for block in self._split(body) if block.text)
        if kind == "bibliography":
            text = "\n\n".join(map(self.reference, sorted(self._index.references)))
        elif kind == "eval-rst":
            text = "\n\n".join(map(_documentation, re.findall(r"auto\w+:: ([\w.]+)", text)))
        elif kind in ("solution", "hint"):
            summary = f"<summary><b>Show the {kind}</b></summary>"
            text = f"<details>{summary}\n\n{text}\n\n</details>"
        elif kind == "proof":
            text = f"**Proof.** {text}" + (" ∎" if text.endswith(".") else "\n\n∎")
        else:
            name = self._index.get(label, kind.title())
            heading = title if kind == "admonition" else f"{name} ({title})" if title else name
            entry = formal_in(self._index.book).checked.get(label)
            badges = [badge(label, options.get("class", "").split()), entry and entry.badge]
            status = "".join(f" · *{words}*" for words in badges if words)
            rgb, border = _BOXES.get(kind, _BOXES["theorem"])
            css = f"{border} rgb({rgb});background-color:rgba({rgb},0.09);padding:12px 16px"
            text = f'<div style="{css}">\n\n**{heading}**{status}\n\n{text}\n\n</div>'
        return Block(label, kind, [text])

    def reference(self, key: str) -> str:
        return f"**{self._index[key]}.** {self._index.references[key]}"

    def _role(self, role: re.Match[str]) -> str:
        kind, target = role.groups()
        if kind.startswith("cite"):
            keys = [key.strip() for key in target.split(",")]
            self.cited |= dict.fromkeys(keys)
            cited = "; ".join(self._link(key) for key in keys)
            return cited if kind == "cite:t" else f"&#91;{cited}&#93;"
        if not kind.endswith("ref"):
            return self._link("python-interface", f"`{target}`")
        worded = re.fullmatch(r"(.+?) *<(.*)>", target)
        return self._link(worded[2], worded[1]) if worded else self._link(target)

    def _link(self, label: str, words: str = "") -> str:
        if label not in self._index:
            return words or label
        return f"[{words or self._index[label]}]({self._address(label)})"


def _documentation(name: str) -> str:
    """What autodoc would show, as plain text."""
    module, _, last = name.rpartition(".")
    thing = getattr(import_module(module), last)  # kmcds.solve is a module as well
    if inspect.isfunction(thing):
        signature = inspect.signature(thing)
        bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
        name += str(inspect.Signature(bare))
    return f"**`{name}`**\n\n```text\n{inspect.getdoc(thing)}\n```"
