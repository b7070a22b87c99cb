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
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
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
        raise InputError(f"{path}: {error}") from None
    for note in notes:
        warn(f"{path}: {note}", stacklevel=4)


def read_text(
    path: FilePath,
    notes: list[str],
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> str:
    """A file's text, with "\\n" for every line end and no byte-order mark."""
    data = _read_bytes(path)
    if data.startswith(_WORKBOOK_MARKS):
        raise InputError(
            "this is a workbook or an archive; save the table as CSV, or unpack it"
        )
    text = _decode(data, encoding or _marked_encoding(data), notes)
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
