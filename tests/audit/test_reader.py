"""The reader: an ordinary file, however it was saved, reads like the clean one."""

import io
import zipfile
from datetime import UTC, datetime, time
from decimal import Decimal
from fractions import Fraction

import openpyxl
import pytest

import tablegen as tg
from tablegen import audit

HEADER = ["Date", "Déclinaison", "Distance (km)"]
ROWS = [
    ["2027-03-12", "-0°30′00″", "1402.50"],
    ["2027-03-13", "0°29′15″", "-0.10"],
    ["2027-03-14", "12°00′01″", "3.00"],
]
MEANT = (
    [datetime(2027, 3, day) for day in (12, 13, 14)],
    [Fraction(-1, 2), Fraction(1755, 3600), 12 + Fraction(1, 3600)],
    ["1402.50", "-0.10", "3.00"],
)


def joined(separator=",", rows=(HEADER, *ROWS)):
    return "".join(separator.join(row) + "\n" for row in rows)


def with_column(index, *cells, separator=";"):
    rows = [[*row[:index], new, *row[index + 1 :]] for row, new in zip(ROWS, cells, strict=True)]
    return joined(separator, [HEADER, *rows])


def read(path, **options):
    return audit.read_table(audit.FileOptions(file=path, **options))


def meaning(table):
    distances = table.column("distance_km").numbers()
    return (
        table.column("date").instants(),
        table.column("déclinaison").angles("NS"),
        [f"{each:f}" for each in distances],
    )


def workbook(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Sheet {number}")
        for row in rows:
            sheet.append(row)
        for cell in sheet["C"]:
            cell.number_format = "0.00"
    book.save(stream)
    return stream.getvalue()


CLEAN = joined()
STORED = [[day, row[1], float(row[2])] for day, row in zip(MEANT[0], ROWS, strict=True)]
SAVED = {
    "clean": CLEAN,
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": joined("\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": joined(";").replace("′", "'").replace("″", '"').encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "decimal commas": joined(";").replace(".", ","),
    "quoted decimal commas": with_column(2, '"1402,50"', '"-0,10"', '"3,00"', separator=","),
    "sep line": "sep=;\n" + joined(";"),
    "one space": joined(" "),
    "aligned": joined("    "),
    "one space, in angles too": with_column(1, "-0 30 00", "0 29 15", "12 00 01", separator=" "),
    "Markdown": "```\n|"
    + joined("|").replace("\n", "|\n|-|-|---|\n|", 1).replace("0\n2", "0|\n|2"),
    "title": 'Table 3,,\n2027,,\n"Made in Paris, 1909"\n\n' + CLEAN,
    "comments": "# one, two, three\n" + CLEAN + "# end\n",
    "header in a comment": "# " + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "header repeated": joined(",", [HEADER, ROWS[0], HEADER, *ROWS[1:]]),
    "capitals": CLEAN.upper(),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "row of units": joined(",", [[*HEADER[:2], "Distance"], ["-", "", "km"], *ROWS]),
    "unit given twice": joined(",", [HEADER, ["", "", "km"], *ROWS]),
    "units in cells": with_column(2, "1402.50 km", "-0.10 km", "3.00 km"),
    "total": CLEAN + "Total,,1405.40\n",
    "source": CLEAN + "Source: Andoyer, 1909\n",
    "Unicode minus": CLEAN.replace(",-", ",−"),
    "thousands": with_column(2, "1,402.50", "-0.10", "3.00"),
    "thousands, the other way": with_column(2, "1.402,50", "-0,10", "3,00"),
    "thin spaces": with_column(2, "1\u202f402,50", "-0,10", "3,00"),
    "exponents": with_column(2, "1.40250E3", "-1.0e-1", "3.00D0"),
    "colons": with_column(1, "-00:30:00", "+00:29:15", "12:00:01"),
    "letters": with_column(1, "0°30'S", "N 0 29.25", "12d00m01s"),
    "day first": with_column(0, "12/03/2027", "13/03/2027", "14/03/2027"),
    "month first": with_column(0, "3/12/2027", "3/13/2027", "3/14/2027"),
    "dots": with_column(0, "12.03.2027", "13.3.2027", "14. 3. 2027"),
    "months": with_column(0, "12 Mar 2027", "March 13, 2027", "2027-Mar-14 00:00"),
    "Julian dates": with_column(0, "2461476.5", "2461477.5", "2461478,5"),
    "JSON": '{"title": "T", "rows": ['
    + ",".join('{{"date": "{}", "déclinaison": "{}", "distance_km": {}}}'.format(*r) for r in ROWS)
    + "]}",
    "XLSX": workbook([HEADER, *STORED]),
    "XLSX of text": workbook([HEADER, *ROWS]),
    "XLSX with notes": workbook([["Read me"]], [["A title"], [], HEADER, *STORED]),
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_reads_alike(way, saved):
    assert meaning(read(saved(SAVED[way]))) == MEANT


def test_titles_notes_and_lines_are_kept(saved):
    table = read(saved("Sines\n# to 4 places\nx,sin x\n1,0.0175\n\n2,0.0349\nBy J. Doe\n"))
    assert (table.above, table.below) == (("Sines", "to 4 places"), ("By J. Doe",))
    assert list(table.lines) == [4, 6]


@pytest.mark.parametrize(
    ("content", "headings", "first"),
    [
        ("0,1 0,25\n0,2 0,35\n", ["column 1", "column 2"], ["0,1", "0,25"]),
        ("0,,\n1,2,3\n2,3,4\n", ["column 1", "column 2", "column 3"], ["0", "", ""]),
        ("dec,0,10\n0,6.0,6.1\n5,6.0,6.2\n", ["dec", "0", "10"], ["0", "6.0", "6.1"]),
        ("x log sin\n1 8.24\n2 8.54\n", ["x", "log sin"], ["1", "8.24"]),
        ("name,q,e\nA&nbsp;,1.8,0.3\n", ["name", "q", "e"], ["A&nbsp;", "1.8", "0.3"]),
        ("name,q,e\nA\tB,1.8,0.3\n", ["name", "q", "e"], ["A\tB", "1.8", "0.3"]),
        ("name;kind\nVega, α Lyr;star\n", ["name", "kind"], ["Vega, α Lyr", "star"]),
        ('name,kind\n"Vega, α Lyr",=1+1\n', ["name", "kind"], ["Vega, α Lyr", "=1+1"]),
    ],
)
def test_headers_that_are_absent_or_unusual(content, headings, first, saved):
    columns = read(saved(content)).columns
    assert [column.heading for column in columns] == headings
    assert [column.cells[0] for column in columns] == first


def test_right_ascensions_and_times(saved):
    table = read(saved("RA;time\n6:45:08.9;1 Mar 2027 2:30 PM\n101°17′13.5″;2027-03-01T14:30Z\n"))
    assert table.column("ra").angles(hours=True) == [Fraction("364633.5") / 3600] * 2
    moment = datetime(2027, 3, 1, 14, 30)
    assert table.column("time").instants() == [moment, moment.replace(tzinfo=UTC)]


def test_a_workbooks_times_of_day(saved):
    table = read(saved(workbook([["n", "rise"], [1, time(6, 5, 3)], [2, time(6, 4)]])))
    assert [each.total_seconds() for each in table.column("rise").times()] == [21903, 21840]


def test_an_ambiguous_number_names_the_cell_and_the_option(saved):
    path = saved("n;v\n1;1,234\n2;5,678\n")
    with pytest.raises(tg.InputError, match=r"line 2, column 'v': '1,234'.*--decimal-mark comma"):
        read(path).column("v").numbers()
    assert read(path, decimal_mark="comma").column("v").numbers()[0] == Decimal("1.234")
    assert read(path, decimal_mark="point").column("v").numbers()[0] == 1234
    assert read(saved("n;v\n0,5;1,234\n")).column("v").numbers() == [Decimal("1.234")]


def test_an_ambiguous_date_names_the_cell_and_the_option(saved):
    path = saved("d,v\n03/04/2027,1\n04/04/2027,2\n")
    with pytest.raises(tg.InputError, match=r"line 2, column 'd': '03/04/2027'.*--date-order dmy"):
        read(path).column("d").instants()
    assert read(path, date_order="dmy").column("d").instants()[0] == datetime(2027, 4, 3)
    assert read(path, date_order="mdy").column("d").instants()[0] == datetime(2027, 3, 4)


def test_another_code_page_is_warned_of_and_can_be_named(saved):
    path = saved("n,Склонение\n1,2\n".encode("cp1251"))
    with pytest.warns(tg.DubiousWarning, match="Windows-1252"):
        read(path)
    assert read(path, encoding="cp1251").columns[1].heading == "Склонение"


def test_a_sheet_can_be_chosen(saved):
    path = saved(workbook([["x", "y"], [1, 2], [2, 3]], [["x", "y"], [7, 8], [8, 9]]))
    with pytest.warns(tg.DubiousWarning, match="Give --sheet to read 'Sheet 2'"):
        assert read(path).column("x").numbers() == [1, 2]
    assert read(path, sheet="sheet 2").column("x").numbers() == [7, 8]
    with pytest.raises(tg.InputError, match="has no sheet 'Sun'"):
        read(path, sheet="Sun")


def test_the_sheet_with_the_names_expected_is_taken(saved, recwarn):
    path = saved(workbook([["x", "y"], [1, 2], [2, 3]], [["q (au)", "e"], [1.8, 0.3]]))
    assert audit.read_table(path, expect=("q", "e")).column("e").numbers() == [Decimal("0.3")]
    assert not recwarn


def test_formulas_that_were_never_calculated_are_warned_of(saved):
    with pytest.warns(tg.DubiousWarning, match="formulas with no saved result"):
        read(saved(workbook([["x", "y"], [1, "=A2*2"], [2, "=A3*2"]])))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no rows of data"),
        ('A title\n"More, of it"\nx,y,z\n', "no rows of data"),
        ("x,y\n1,2\n2,3,4\n3,4\n", "line 3 has 3 cells"),
        ("x,y\n1,1,234\n2,1,456\n", "line 1 has 2 headings, and the rows under it 3 cells"),
        ("x angle\n1 15 13 12\n2 15 14 12\n", "2 headings, and the rows under it 4 cells"),
        ("x y z\n1 2 3\n2 4\n3 4 5\n", "line 3 has 2 cells.*write - for an empty one"),
        ('x,y\n1,"2\n2,3\n', "line 2: a quotation mark is not closed"),
        ('{"rows": []}', "no rows of data"),
        ('{"rows": [', "is not valid JSON"),
        ('{"rows": [[1]]}', "holds no table"),
        ("<html><table>", "is PDF or markup"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81", "not a text file"),
        (b"\xd0\xcf\x11\xe0", "an old or a locked workbook"),
        (workbook([[1]])[:200], "is damaged"),
        (",".join("1" * 1001), "limit of 1,000 columns"),
    ],
    ids=lambda each: each[:12] if isinstance(each, str) else "bytes",
)
def test_files_that_cannot_be_read(content, message, saved):
    with pytest.raises(tg.InputError, match=message):
        read(saved(content))


@pytest.mark.parametrize(
    ("cell", "kind", "message"),
    [
        ("12 apples", "numbers", "is not a number"),
        ("", "numbers", "there is no value"),
        ("12 61 00", "angles", "Keep them under 60"),
        ("2027-02-30", "instants", "is no date"),
        ("1/3/27", "instants", "day or the month first"),
    ],
)
def test_a_cell_that_cannot_be_read_is_named(cell, kind, message, saved):
    with pytest.raises(tg.InputError, match=f"line 2, column 'v': .*{message}"):
        getattr(read(saved(f"n,v\n1,{cell}\n")).column("v"), kind)()


def test_files_past_the_limits(saved):
    path = saved("")
    with path.open("wb") as stream:
        stream.truncate(20 * 10**6 + 1)
    with pytest.raises(tg.InputError, match="limit of 20 MB"):
        read(path)
    for line in ("1,2\n", "1 2\n"):
        with pytest.raises(tg.InputError, match="limit of 5,000,000 cells"):
            read(saved(line * 2_500_001))


def test_a_zip_bomb_is_not_unpacked(saved):
    path = saved(workbook([HEADER, *ROWS]), "bomb.xlsx")
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.xml", "w") as member,
    ):
        for _ in range(101):
            member.write(bytes(10**6))
    with pytest.raises(tg.InputError, match="unpacks to more than the limit of 100 MB"):
        read(path)


@pytest.mark.parametrize("dash", ["-", "–", "—", "−", "------", '"---"'])
@pytest.mark.parametrize("cells", [("1", "2"), ("Vega", "Lyra")])
def test_a_row_of_dashes_under_the_header_is_neither_header_nor_data(saved, dash, cells):
    table = audit.read_table(saved([("x", "y"), (dash, dash), cells, cells]))
    assert [column.heading for column in table.columns] == ["x", "y"]
    assert list(table.lines) == [3, 4]
