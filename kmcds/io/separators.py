"""Which mark separates the cells of a table, and which parts of its text are no cells."""

import re
from collections.abc import Callable
from itertools import islice

from kmcds.io.values import is_number

COMMENT = ("#", "%", "//")
# networkx writes attributes in braces after an edge, and people write remarks after a #.
# Group 1 is the line without its attributes. Only their first possible start is tried.
ATTRIBUTES = re.compile(r"""^(?>(.*?)[ \t,;|]\{(?=['"]|\}[ \t]*$)).*\}[ \t]*$""", re.M)
REMARK = re.compile(r"[ \t]#[ \t].*")
# One value with separators inside: a geometry, or a tuple as networkx writes it for a label.
_GEOMETRY = re.compile(r"SRID=\d+;|(?<=[A-Z]) ?\([-\d.,() ]*\)")
TUPLE = re.compile(r"""(?<![^\s,;|])\((?:-?\d+|'\w*')(?:, (?:-?\d+|'\w*'))+\)(?![^\s,;|])""")
_BROKEN_CELL = re.compile(r'(?<=[,;\t|])"[^"\n]*\n[^"]*"(?=[,;\t|\n])')  # over several lines
_USUAL, _UNUSUAL = "\t;,|", "#:~^!@$*\x01\x1f"
SEARCHED_ROWS = 50  # for a header


def guess_separator(text: str, is_header: Callable[[list[str]], bool]) -> str:
    """The mark that splits the header, or else most of the first lines; or white space."""
    head = _BROKEN_CELL.sub('"q"', text[:100_000])
    lines = (match[0] for match in re.finditer(r"[^\n]+", head + text[100_000:]))
    content = (line for line in lines if line.strip() and not is_comment(line, " "))
    first = [REMARK.sub("", ATTRIBUTES.sub(r"\1", line)) for line in islice(content, 200)]
    sample = [_GEOMETRY.sub("q", re.sub(r'"[^"]*"', "q", line)) for line in first]
    best = _commonest(sample)
    for i, line in enumerate(first[:SEARCHED_ROWS]):
        for mark in dict.fromkeys(best.strip(" ") + _USUAL + _UNUSUAL * (i == 0) + " "):
            if mark not in sample[i] or (best not in (mark, " ") and best in sample[i]):
                continue
            if mark == " ":
                splits_rest = all(len(row.split()) == len(line.split()) for row in sample)
            else:
                splits_rest = all(mark in row for row in sample[i + 1 : i + 3])
            if splits_rest and is_header(line.replace('"', "").split(mark)):
                return mark
    # In "1,2,fibre;leased" only the comma gives two columns that share their nodes.
    if not _shares_nodes(sample, best):
        for mark in ", ".replace(best, ""):
            beyond = all(len(cells_of(line.split(best)[0], mark)) > 2 for line in sample)
            if beyond and _shares_nodes(sample, mark):
                return mark
    return best


def is_comment(line: str, separator: str) -> bool:
    line = line.lstrip(" \t" if separator == " " else " ")
    # In "#,x,y" the mark is the name of a column.
    is_cell = line[:1] == separator or (separator not in " \t" and line[1:2] == separator)
    return line.startswith(COMMENT) and not is_cell


def cells_of(line: str, separator: str) -> list[str]:
    if separator == " ":
        return line.split()
    return [cell.strip() for cell in re.sub(r'"[^"]*"', "q", line).split(separator)]


def _commonest(sample: list[str]) -> str:
    def splits(separator: str) -> int:
        return sum(separator in line.strip() for line in sample)

    best = max(_USUAL, key=splits)
    if len({line.count(",") for line in sample}) > 1:
        for separator in "\t;":  # decimal commas may outnumber the true separator, by a title
            if best == "," and splits(separator) >= 0.9 * splits(","):
                best = separator
    split = [line for line in sample if best in line]
    spaced = sum(len(line.split()) > 1 for line in sample if best not in line)
    if not split or (spaced > len(split) and spaced > 3):
        return " "
    if best == "," and all(map(_has_only_decimal_commas, split)):
        return " "
    if best == "\t" and all(all(map(is_number, line.split())) for line in sample):
        return " "
    return best


def _shares_nodes(sample: list[str], separator: str) -> bool:
    rows = [row for line in sample if len(row := cells_of(line, separator)) > 1]
    return bool({row[0] for row in rows} & {row[1] for row in rows} - {"q"})


def _has_only_decimal_commas(line: str) -> bool:
    """As in "a 1,5 2,5", where spaces are the separator."""
    words = line.split()
    commas = [word for word in words if "," in word]
    plausible = len(words) > 2 or (len(words) == 2 and all(map(is_number, words)))
    return plausible and all(re.fullmatch(r"-?\d+,\d+", word) for word in commas)
