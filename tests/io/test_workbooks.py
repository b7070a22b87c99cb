"""A sheet is read as its CSV would be, and other binary files are named."""

import datetime
import io
import lzma
import pickle
import re
import zipfile

import openpyxl
import pytest

from kmcds import InputError
from kmcds.io import text
from kmcds.io.answers import read_answer

EDGES = [["source", "target"], [1, 2.0], [2, "Main St, 5"]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def edited(data, pattern, new, part=SHEET):
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = {name: archive.read(name) for name in archive.namelist()}
    members[part], count = re.subn(pattern, new, members[part], count=1)
    assert count
    return zipped(members)


def test_numbers_and_dates_as_names(read):
    G = read(workbook(blank=[], links=[*EDGES, [1, datetime.date(2024, 1, 2)]]))
    assert list(G) == [1, 2, "Main St, 5", "2024-01-02"] and G.size() == 3


def test_a_table_away_from_the_corner_keeps_its_rows_numbers(read):
    rows = [[], [None, "x", "y", "remark"], [None, 1, 2, "two\nlines"], [None, 1, "far"]]
    with pytest.raises(InputError, match="line 4: column 'y' is 'far'"):
        read(workbook(sites=rows), radius=1)


def test_several_sheets(read):
    data = workbook(about=[["name"], ["a"], ["b"]], links=EDGES)
    with pytest.raises(InputError, match="sheet 'about', not 'links'; --sheet"):
        read(data)
    for sheet in "Links", 2:
        assert read(data, sheet=sheet).size() == 2
    with pytest.raises(InputError, match=r"no sheet 3 among \['about', 'links'\]"):
        read(data, sheet=3)
    with pytest.raises(InputError, match="not a workbook"):
        read("1 2", sheet=1)
    read(workbook(links=EDGES, more=EDGES))
    assert "not 'more'" in read.notes


def test_a_formula_gives_its_saved_value_or_is_refused(read):
    data = workbook(links=[[1, 2], [2, "=1+2"]])
    with pytest.raises(InputError, match="cell B2 holds a formula with no saved value"):
        read(data)
    assert list(read(edited(data, rb"<v ?/>|<v></v>", b"<v>3</v>"))) == [1, 2, 3]


@pytest.mark.parametrize("size", [b"A1", b"A1:XFD1048576"])
def test_a_false_size_is_ignored(read, size):
    assert read(edited(workbook(links=EDGES), b"A1:B3", size)).size() == 2


def test_weights_and_answers(read, tmp_path):
    (path := tmp_path / "more").write_bytes(workbook(a=[["id", "cost"], [1, 2.5], ["2", 4]]))
    G = read("1 2", weights_file=path)
    assert dict(G.nodes(data="weight")) == {1: 2.5, 2: 4}
    path.write_bytes(workbook(a=[["node", "backbone"], [1, False], [2, True]]))
    assert read_answer(path, G).nodes == {2}


def test_a_kmz_is_its_kml(tmp_path):
    (path := tmp_path / "map").write_bytes(zipped({"icon.png": "", "doc.kml": "<kml/>"}))
    assert text.read_text(path, []) == "<kml/>"


def test_the_limits(read, monkeypatch):
    data = workbook(links=EDGES)
    for part in SHEET, "xl/workbook.xml":
        doctype = b'<!DOCTYPE a [<!ENTITY b "c">]><work'
        with pytest.raises(InputError, match="declares an XML entity"):
            read(edited(data, b"<work", doctype, part))
    monkeypatch.setattr("kmcds.io.workbooks.MAX_SHEET_ROWS", 100)
    with pytest.raises(InputError, match="limit of 100 rows"):
        read(edited(data, b'<row r="3"', b'<row r="99999999999"'))
    monkeypatch.setattr(text, "MAX_BYTES", 50_000)
    with pytest.raises(InputError, match=r"unpacked, .* limit of 50,000 bytes"):
        read(edited(data, b"<sheetData>", b"<sheetData>" + b" " * 50_000))
    with pytest.raises(InputError, match=r"as text, .* limit of 50,000 bytes"):
        read(workbook(wide=[{"XFD": 1}] * 4))


@pytest.mark.parametrize(
    "data, message",
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xls"),
        (zipped({"content.xml": ""}), r"\.ods"),
        (b"\0\0\x27\x0a\0\0", "shapefile"),
        (zipped({"roads.shp": "", "roads.dbf": ""}), "shapefile"),
        (b"SQLite format 3\0", "GeoPackage"),
        (b"PAR1\x15\x04", "Parquet"),
        (pickle.dumps([]), "pickle"),
        (lzma.compress(b"1 2"), "archive .* unpack it"),
        (zipped({"links.csv": "1,2"}), r"'links\.csv'.*unpack it"),
        (zipped({"xl/workbook.xml": "<a>"}), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_binary_files_are_named(read, data, message):
    with pytest.raises(InputError, match=f"network: this .*{message}"):
        read(data)
