"""Zip archives: a sheet of an .xlsx workbook as CSV, and the KML inside a KMZ."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from typing import Any
from xml.parsers import expat

from kmcds.errors import InputError
from kmcds.io.values import quoted

MAX_SHEET_ROWS = 1_048_576  # Excel's own limit
SHEET_NOTE = "read sheet"
# What other archives hold, by the end of a member's name.
_OTHERS = {
    "content.xml": "an OpenDocument file (.ods); save the table as CSV or .xlsx",
    "workbook.bin": "a binary workbook (.xlsb); save the table as CSV or .xlsx",
    ".iwa": "a Numbers file; export the table as CSV or .xlsx",
    "word/document.xml": "a Word document; save the table as CSV",
    ".shp": "a zipped shapefile; export the layer as GeoJSON",
    ".npy": "a numpy archive (.npz); write the array with numpy.savetxt",
}


def unpack(data: bytes, notes: list[str], sheet: str | int | None, limit: int) -> bytes | str:
    """The text of a workbook's sheet, or the bytes of a KMZ's document."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        names = archive.namelist()
        # zipfile never gives more of a member than the size that it declares.
        if sum(member.file_size for member in archive.infolist()) > limit:
            raise InputError(f"unpacked, it holds more than the limit of {limit:,} bytes")
        if "xl/workbook.xml" in names:
            for name in names:
                _refuse_entities(archive, name)
            with warnings.catch_warnings(action="ignore"):  # about styles and the like
                return _sheet_text(data, notes, sheet, limit)
        documents = [name for name in names if name.lower().endswith(".kml")]
        if documents:
            if len(documents) > 1:
                notes.append(f"read {quoted(documents[0])}, not {quoted(documents[1:])[1:-1]}")
            return archive.read(documents[0])
    except InputError:
        raise
    except Exception as error:  # damage shows as almost any exception, from three libraries
        raise InputError(
            f"this workbook or archive is damaged ({quoted(str(error))}); save the table as CSV"
        ) from None
    found = (what for end, what in _OTHERS.items() if any(n.endswith(end) for n in names))
    raise InputError("this is " + next(found, f"a zip archive of {quoted(names)}; unpack it"))


def _refuse_entities(archive: zipfile.ZipFile, name: str) -> None:
    """Entities are declared before the first element, so the parser need go no further."""

    def refuse(*_: object) -> None:
        raise InputError(
            f"its part {quoted(name)} declares an XML entity, which is not allowed"
        )

    def stop(*_: object) -> None:
        raise expat.ExpatError

    parser = expat.ParserCreate()
    parser.EntityDeclHandler, parser.StartElementHandler = refuse, stop
    with archive.open(name) as member, suppress(expat.ExpatError):
        parser.ParseFile(member)


def _sheet_text(data: bytes, notes: list[str], choice: str | int | None, limit: int) -> str:
    import openpyxl

    def load(values: bool) -> Any:
        file = io.BytesIO(data)
        return openpyxl.load_workbook(file, read_only=True, data_only=values, keep_links=False)

    sheet = _choose_sheet(load(False).worksheets, choice, notes)
    rows, size, formulas = [], 0, None
    for number, cells in enumerate(_rows(load(True)[sheet.title])):
        rows.append([_as_cell(cell.value) for cell in cells])
        size += len(cells) + sum(map(len, rows[-1]))  # a shared string may be used many times
        if size > limit:
            raise InputError(f"as text, it holds more than the limit of {limit:,} bytes")
        # A formula that was never computed looks like a blank cell, unless it is read again.
        for cell in cells:
            if cell.value is None and cell.data_type == "n" and hasattr(cell, "coordinate"):
                formulas = formulas or enumerate(_rows(sheet))
                _refuse_formulas(next(row for at, row in formulas if at == number), cells)
                break
    margin = min(
        (next(i for i, c in enumerate(row) if c) for row in rows if any(row)), default=0
    )
    return "".join(",".join(row[margin:]).rstrip(",") + "\n" for row in rows)


def _choose_sheet(sheets: list[Any], choice: str | int | None, notes: list[str]) -> Any:
    if choice is not None:
        named = [s for s in sheets if s.title.casefold() == str(choice).casefold()]
        named += [s for number, s in enumerate(sheets, 1) if number == choice]
        if not named:
            titles = quoted([sheet.title for sheet in sheets])
            raise InputError(f"there is no sheet {quoted(choice)} among {titles}")
        return named[0]
    filled = [s for s in sheets if any(c.value is not None for row in _rows(s) for c in row)]
    if not filled:
        raise InputError("the workbook is empty")
    first, *others = sorted(filled, key=lambda sheet: sheet.sheet_state != "visible")
    if titles := quoted([sheet.title for sheet in others])[1:-1]:
        notes.append(
            f"{SHEET_NOTE} {quoted(first.title)}, not {titles}; "
            "--sheet chooses that of the network"
        )
    return first


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # openpyxl would drop what lies outside a wrongly declared size
    for number, row in zip(count(1), sheet.iter_rows()):
        if number > MAX_SHEET_ROWS:
            raise InputError(f"a sheet has more than the limit of {MAX_SHEET_ROWS:,} rows")
        yield row


def _refuse_formulas(written: tuple[Any, ...], computed: tuple[Any, ...]) -> None:
    for cell, result in zip(written, computed):
        if cell.data_type == "f" and result.value is None and result.data_type == "n":
            raise InputError(
                f"cell {cell.coordinate} holds a formula with no saved value; "
                "open the workbook in a spreadsheet and save it again"
            )


def _as_cell(value: object) -> str:
    """A cell of CSV, on one line, so that the lines in messages are the sheet's rows."""
    if value is None or value == "":
        return ""
    if isinstance(value, int | float):
        return str(value).removesuffix(".0")
    text = " ".join(str(value).splitlines())
    if not isinstance(value, str):
        text = text.removesuffix(" 00:00:00")  # a date
    return '"' + text.replace('"', '""') + '"'
