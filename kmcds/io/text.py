"""Bytes to text and back. Every format is decoded here, and every file written here."""

import codecs
import gzip
import os
import re
import secrets
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from warnings import warn

from kmcds.errors import InputError
from kmcds.io.workbooks import SHEET_NOTE, unpack

FilePath = str | os.PathLike[str]

MAX_BYTES = 1_000_000_000

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']((?!utf)[\w.-]+)""", re.I)
# How the binary files that are not read begin.
_BINARY = {
    rb"\xd0\xcf\x11\xe0": "an old (.xls) or encrypted workbook; save the table as CSV or .xlsx",
    rb"\0\0\x27\x0a": "a shapefile; export the layer as GeoJSON",
    rb"SQLite format 3\0": "a GeoPackage or SQLite database; export it as GeoJSON or CSV",
    rb"PAR1\x15|ARROW1\0": "a Parquet or Arrow file; save the table as CSV",
    rb"\x80[\x02-\x05]": "a Python pickle, which could run code; save the graph as GraphML",
    rb"\x93NUMPY": "a numpy array (.npy); write it with numpy.savetxt",
    rb"\x89HDF|MATLAB \d\.\d MAT|RD[XA]\d\n|X\n\0\0": "HDF5, MATLAB or R data; save it as CSV",
    rb"%PDF-|\x89PNG|\xff\xd8\xff": "a PDF file or a picture; give the table itself, as CSV",
    rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]": (
        "an archive (tar, bzip2, xz, 7z, rar or zstd); unpack it"
    ),
}
_CODE_FENCE = re.compile(r"\A(\s*)```\w*(\n.*\n)```\s*\Z", re.S)
# From the stand-ins that "surrogateescape" leaves to the characters of Windows-1252.
_WESTERN = {
    0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)
}


@contextmanager
def reading(path: FilePath) -> Iterator[list[str]]:
    """Put the file's name before any error, and give the notes gathered as warnings."""
    notes: list[str] = []
    try:
        yield notes
    except InputError as error:
        sheets = "".join(f" ({note})" for note in notes if note.startswith(SHEET_NOTE))
        raise InputError(f"{path}: {error}{sheets}") from None
    for note in notes:
        warn(f"{path}: {note}", stacklevel=4)


def read_text(
    path: FilePath,
    notes: list[str],
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> str:
    """A file's text, with "\\n" for every line end and no byte-order mark.

    A workbook gives one sheet as CSV, and a KMZ its KML.
    """
    data = _read_bytes(path)
    for start, what in _BINARY.items():
        if re.match(start, data, re.S):
            raise InputError(f"this is {what}")
    is_zip = data.startswith((b"PK\x03\x04", b"PK\x05\x06"))
    content = unpack(data, notes, sheet, MAX_BYTES) if is_zip else data
    if isinstance(content, str):
        text = content
    elif sheet is not None:
        raise InputError("this is not a workbook, so --sheet does not apply")
    else:
        text = _decode(content, encoding or _marked_encoding(content), notes)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    if "\0" in text:
        raise InputError(
            f"line {line_at(text, text.index(chr(0)))} holds a NUL character, so this is not "
            "a text file, or --encoding must say how it is encoded"
        )
    if not text or text.isspace():
        raise InputError("the file is empty")
    return _CODE_FENCE.sub(r"\1\2", text)


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def write_file(path: FilePath, data: bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole."""
    try:
        if Path(path).exists() and not Path(path).is_file():  # a pipe or a device
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".kmcds-{secrets.token_hex(6)}")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _read_bytes(path: FilePath) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError("expected the path of a file")
    data = bytearray()
    try:
        with open(path, "rb") as file:
            stream = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            while len(data) <= MAX_BYTES and (block := stream.read(1 << 20)):
                data += block
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise InputError(f"cannot read it: {getattr(error, 'strerror', 0) or error}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"it holds more than the limit of {MAX_BYTES:,} bytes")
    return bytes(data)


def _marked_encoding(data: bytes) -> str | None:
    """The encoding that the bytes themselves give away, unless it is UTF-8."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark: every other byte of ASCII text is zero.
    even, odd = data[:200:2], data[1:200:2]
    for zeros, letters, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if zeros.count(0) > len(zeros) / 2 and 0 not in letters:
            return encoding
    declared = _XML_ENCODING.match(data)
    return declared[1].decode() if declared else None


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {encoding!r}; name one with --encoding") from None
    if encoding:
        raise InputError(f"line {line} is not valid {encoding}; name another with --encoding")
    # Code pages agree on digits and separators, so a wrong guess can only misspell names.
    notes.append(
        f"line {line} is not UTF-8 and is read as Windows-1252; "
        "if names look wrong, give the code page with --encoding"
    )
    return data.decode("utf-8", "surrogateescape").translate(_WESTERN)
