"""Text as rows of cells, with the separator, the comments and the header set apart."""

import csv
import re
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from kmcds.errors import InputError
from kmcds.io.columns import Columns, find_columns, is_header, is_index_name
from kmcds.io.draft import Source
from kmcds.io.separators import (
    ATTRIBUTES,
    COMMENT,
    REMARK,
    SEARCHED_ROWS,
    TUPLE,
    cells_of,
    guess_separator,
    is_comment,
)
from kmcds.io.values import decimal_mark, is_count, is_number, quoted, without_currency
from kmcds.words import counted

_RESERVED = ("weight", "pos", "latitude", "longitude")  # attributes that hold numbers
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([^\w"\n])"?\W*?\n', re.I)


class Table:
    """The non-empty rows of a text, with `lines[i]` the line on which `rows[i]` starts."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.noun = "line"  # what `lines` counts
        self.header: list[str] = []
        self.comments: dict[int, str] = {}
        self.lines: list[int] = []
        self.rows: list[list[str]] = []
        text = source.text
        if told := _SEPARATOR_LINE.match(text):
            text = "\n" * told[0].count("\n") + text[told.end() :]
        if TUPLE.search(text[:1000]) and '"' not in text:
            text = TUPLE.sub(r'"\g<0>"', text)
        self.separator = told[1] if told else guess_separator(text, is_header)
        text, stripped = ATTRIBUTES.subn(r"\1", text) if "{" in text else (text, 0)
        self.had_attributes = stripped > 0
        if self.separator == " " and "#" in text:
            text = REMARK.sub("", text)
        if self.separator == " " and '"' not in text:
            self._split_words(text.split("\n"))
        elif _is_bare(text, self.separator):  # quicker than the csv module
            self.rows = [line.split(self.separator) for line in text.split()]
            self.lines = list(range(1, len(self.rows) + 1))
        else:
            self._split_cells(text.split("\n"))
        self._note_rows_like_comments()
        self._restore_corner()

    def find_header(self, accept: Callable[[Columns], bool]) -> Columns | None:
        """Take off the first row whose column names are accepted, and any title above it."""
        for i, row in enumerate(self.rows[:SEARCHED_ROWS]):
            if accept(find_columns(row, self.source.columns)):
                self.take_header(i)
                return find_columns(self.header, self.source.columns)
        # numpy.savetxt and SNAP put the names in a comment, just above the data.
        if self.rows and (comment := self.comments.get(self.lines[0] - 1)):
            names = cells_of(comment.lstrip("#%/ "), self.separator)
            columns = find_columns(names, self.source.columns)
            if len(names) == len(self.rows[0]) and accept(columns):
                self.header = names
                return columns
        return None

    def take_header(self, i: int) -> None:
        self.skip_title(i)
        self.header = self.rows[0]
        del self.rows[0], self.lines[0]
        if self.header in self.rows:  # files that were joined end to end
            kept = [j for j, row in enumerate(self.rows) if row != self.header]
            self.rows, self.lines = [self.rows[j] for j in kept], [self.lines[j] for j in kept]
        if self._has_row_names():
            self.header = ["", *self.header]
            self.source.notes.append("the header is one cell short, so column 1 names the rows")

    def _has_row_names(self) -> bool:
        """R's write.table gives no heading to its first column, the names of the rows."""
        if not self.rows or max(map(len, self.rows[:200])) != len(self.header) + 1:
            return False
        names, line = self.column(0), self.raw(0)
        if len(set(names)) < len(names):
            return False
        is_quoted = line.startswith('"')
        is_numbered = (is_quoted and all(map(is_count, names))) or (
            len(names) > 1 and self.counts_rows(0)
        )
        # Between spaces, as R writes, the rows' numbers may be those of nodes as well.
        is_from_r = self.separator == " " and names[0] == "1" and len(names) > 3
        is_from_r &= len(set(self.column(1))) < len(names) and len(self.widths()) == 1
        is_from_r &= not re.search("neighbo", "".join(self.header), re.I)
        is_apart = is_from_r or set(names).isdisjoint(self.column(1))
        return bool(re.match(r'"[^"]*"\W[^"]', line)) or (is_numbered and is_apart)

    def starts_with_edge(self) -> bool:
        """A line that ends in networkx's attributes is no header, nor a line of counts."""
        return self.had_attributes and bool(self.rows and ATTRIBUTES.search(self.raw(0)))

    def occur_below(self, names: Iterable[str]) -> bool:
        return not set(names).isdisjoint(chain.from_iterable(self.rows[1:]))

    def counts_rows(self, position: int) -> bool:
        """Does this column count up from 0 or from 1?"""
        cells = self.column(position)
        first = int(cells[:1] != ["0"])
        return all(cell == str(i) for i, cell in enumerate(cells, first))

    def widths(self) -> set[int]:
        return set(map(len, self.rows))

    def skip_title(self, rows: int) -> None:
        if rows:
            more = f" and {counted(rows - 1, 'more line')}" if rows > 1 else ""
            self.source.notes.append(f"skipped {self.show(0)}{more} as a heading")
            del self.rows[:rows], self.lines[:rows]

    def skip_row(self, i: int, reason: str) -> None:
        self.source.notes.append(f"skipped {self.show(i)} as {reason}")
        del self.rows[i], self.lines[i]

    def skip_totals(self) -> None:
        """A last row that starts with "Total" is a spreadsheet's sum, not a node."""
        word = next(filter(None, self.rows[-1])) if len(self.rows) > 1 else ""
        is_total = word.casefold().rstrip(":") in ("total", "totals", "grand total", "sum")
        if is_total and not any(word in row for row in self.rows[:-1]):
            self.skip_row(-1, "a row of totals")

    def check_widths(self) -> None:
        """A row of another length than the rest has its cells in the wrong columns."""
        width = len(self.header or self.rows[0])
        for i, row in enumerate(self.rows):
            if any(row[width:]) or (self.separator == " " and len(row) < width):
                raise InputError(
                    f"{self.show(i)} has {counted(len(row), 'cell')}, not {width}; "
                    "a value that holds the separator needs double quotes"
                )

    def column(self, position: int) -> list[str]:
        return [row[position] if position < len(row) else "" for row in self.rows]

    def name(self, position: int) -> str:
        named = position < len(self.header) and self.header[position]
        return f"column {quoted(named) if named else position + 1}"

    def numbers(
        self, positions: Sequence[int], convert: Sequence[Callable[[str, str, str], float]]
    ) -> list[list[float]]:
        """These columns as numbers, each through its own function, with one decimal mark."""
        columns = [list(zip(self.lines, without_currency(self.column(i)))) for i in positions]
        cells = (cell for column in columns for cell in column)
        mark = self.source.decimal or decimal_mark(cells, self.separator)
        return [
            [to_value(text, f"{self.noun} {line}: {name}", mark) for line, text in column]
            for column, name, to_value in zip(columns, map(self.name, positions), convert)
        ]

    def other_columns(self, used: Iterable[int]) -> dict[str, list[str]]:
        """The named columns that have no role, if the caller asked to keep them."""
        others = {}
        for i in sorted(set(range(len(self.header))).difference(used)):
            name = self.header[i]
            if name not in _RESERVED and not is_index_name(name) and name not in others:
                others[name] = self.column(i)
        if self.source.all_columns:
            return others
        for name in others:
            if flag := {"required": "--require", "forbidden": "--forbid"}.get(name.lower()):
                self.source.notes.append(
                    f"column {quoted(name)} is not used; {flag} {name} would use it"
                )
        return {}

    def choice(self, position: int) -> str:
        """How --columns can name a column."""
        name = self.header[position] if position < len(self.header) else ""
        return shlex.quote(name) if name and not name.isdigit() else str(position + 1)

    def place(self, i: int) -> str:
        return f"{self.noun} {self.lines[i]}"

    def show(self, i: int) -> str:
        return f"{self.place(i)} ({quoted(self.separator.join(self.rows[i]))})"

    def raw(self, i: int) -> str:
        """The line on which a row starts, as it was written."""
        return self.source.text.split("\n", self.lines[i])[self.lines[i] - 1].lstrip(" ")

    def _split_words(self, lines: list[str]) -> None:
        for number, line in enumerate(lines, 1):
            if row := line.split():
                if row[0].startswith(COMMENT):
                    self.comments[number] = line.strip()
                else:
                    self.rows.append(row)
                    self.lines.append(number)

    def _split_cells(self, lines: list[str]) -> None:
        start = 0  # the line on which the current row began, or 0 between rows

        def without_comments() -> Iterator[str]:
            nonlocal start
            for number, line in enumerate(lines, 1):
                if has_comments and not start and is_comment(line, self.separator):
                    self.comments[number] = line.strip()
                    continue
                start = start or number
                yield (line.replace("\t", " ") if spaced else line).strip(" ") + "\n"

        spaced = self.separator == " "
        has_comments = any(mark in self.source.text for mark in COMMENT)
        reader = csv.reader(
            without_comments(), delimiter=self.separator, skipinitialspace=True, strict=True
        )
        try:
            for cells in reader:
                row = list(map(str.strip, cells))
                while row and not row[-1]:
                    row.pop()
                if (
                    self.separator == "\t"
                    and len(row) == 1
                    and all(map(is_count, row[0].split()))
                ):
                    row = row[0].split()  # spaces typed into a file of tabs
                if row:
                    self.rows.append(row)
                    self.lines.append(start)
                start = 0
        except csv.Error as error:
            raise InputError(f"line {start} has a stray quotation mark ({error})") from None

    def _restore_corner(self) -> None:
        """Splitting at white space loses the empty cell that pandas writes above its index."""
        if (
            self.separator != " "
            or len(self.rows) < 2
            or len(self.rows[0]) + 1 != len(self.rows[1])
        ):
            return
        first = self.rows[0]
        is_heading = first[:2] == ["0", "1"] or not any(map(is_number, first))
        if is_heading and re.match(r"[ \t]\S.*\n\S", self.source.text):
            first.insert(0, "")

    def _note_rows_like_comments(self) -> None:
        """A node called "#7" must not vanish in silence."""
        for line, comment in self.comments.items():
            cells = cells_of(comment, self.separator)
            if not self.rows or len(cells) != len(self.rows[-1]) or not comment[1:2].isalnum():
                continue
            if line > self.lines[0] or is_number(cells[-1]):
                self.source.notes.append(
                    f"line {line} ({quoted(comment)}) and any like it are comments; "
                    f"a name that starts with {comment[0]} needs double quotes"
                )
                return


def _is_bare(text: str, separator: str) -> bool:
    """No quotes, comments, padding, empty lines or empty last cells: a plain split will do."""
    marks = '"', *COMMENT, separator + "\n", "\n\n"
    framed = "\n" + text.removesuffix("\n") + "\n"
    return not (any(mark in framed for mark in marks) or re.search(r"[^\S\n]", text))
