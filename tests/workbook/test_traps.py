"""The limits of a spreadsheet, and what Excel would refuse or repair."""

import os
import re
import subprocess
import sys
from datetime import datetime
from xml.etree import ElementTree
from zipfile import ZipFile

import openpyxl
import pandas
import pytest
from openpyxl.worksheet.cell_range import CellRange

import tablegen as tg
from support import refusal
from tablegen_xlsx import cells
from tablegen_xlsx import workbook as assembly
from workbook.sheets import body, opened, written


def squares(count, title="Squares"):
    n = tg.steps(1, count)
    square = tg.Column("square", "Square", [int(k) ** 2 for k in n], differences=1)
    return tg.Table(tg.Column("n", "N", n), square, title=title)


def test_the_year_1871_is_iso_text_that_pandas_parses():
    table = tg.make("sun", start="1871-12-30", stop="1872-01-02")
    workbook = opened(table)
    assert workbook["Sun data"]["A2"].value == "1871-12-30T00:00:00"
    assert body(workbook["Sun"])[2][1].value == "1872 Jan 01"
    frame = pandas.read_excel(written(table), parse_dates=["time"])
    assert frame.time[3] == datetime(1872, 1, 2)


@pytest.mark.parametrize(
    ("start", "first"),
    [("1900-02-28", "1900-02-28T00:00:00"), ("1900-03-01", datetime(1900, 3, 1))],
)
def test_dates_begin_after_excels_false_leap_day(start, first):
    table = tg.make("sun", start=start, stop="1900-03-02")
    assert opened(table, sheets="data")["Sun data"]["A2"].value == first


def test_twenty_places_keep_every_digit():
    table = tg.make("logarithms", start=2, stop=3, places=20).but(title="Logs")
    # Abramowitz and Stegun, table 1.1.
    expected = ["0.30102999566398119521", "0.47712125471966243730"]
    assert pandas.read_excel(written(table), dtype=str).log.tolist() == expected
    workbook = opened(table)
    printed = re.sub(
        r"\s", "", "".join(str(c.value) for row in body(workbook["Logs"]) for c in row)
    )
    assert all(digits[2:] in printed for digits in expected)
    assert any("only 15 digits" in str(cell.value) for cell in workbook["Notes"]["B"])


def test_fifteen_digits_are_still_numbers():
    table = tg.make("logarithms", start=20, stop=21, places=14)
    assert opened(table).worksheets[0]["B2"].value == 1.30102999566398


def test_rows_past_the_end_of_a_sheet_run_on_to_the_next(monkeypatch):
    assert (cells.MAX_ROWS, cells.MAX_COLUMNS) == (2**20, 2**14)
    monkeypatch.setattr(cells, "MAX_ROWS", 100)
    stream = written(squares(230), formulas=True)
    workbook = openpyxl.load_workbook(stream)
    assert all(sheet.max_row <= 100 for sheet in workbook)
    names = ["Squares data", "Squares data 2", "Squares data 3"]
    frame = pandas.concat(pandas.read_excel(stream, names).values())
    assert frame.n.tolist() == list(range(1, 231))
    assert frame.square_diff1.tolist()[:-1] == list(range(3, 461, 2))
    # A sheet's last difference has no next row to refer to.
    assert [workbook[names[0]][at].data_type for at in ("C99", "C100")] == ["f", "n"]
    printed = [s for s in workbook if re.fullmatch(r"Squares( \d)?", s.title)]
    assert [row[0].value for sheet in printed for row in body(sheet)] == list(range(1, 231))


def test_a_vast_table_is_laid_out_only_on_request(monkeypatch):
    monkeypatch.setattr(assembly, "MOST_PRINTED_ROWS", 20)
    with pytest.warns(tg.DubiousWarning, match="only as data. Give --sheets almanac"):
        assert opened(squares(21)).sheetnames == ["Squares data", "Contents", "Notes"]
    assert len(body(opened(squares(21), sheets="almanac")["Squares"])) == 21


def test_more_columns_than_a_sheet_holds_are_refused(monkeypatch):
    monkeypatch.setattr("tablegen_xlsx.sheet.MAX_COLUMNS", 30)
    down, across = tg.pairs(tg.steps(1, 1), tg.steps(1, 30))
    columns = [tg.Column(key, key, v) for key, v in zip("xyz", (down, across, across), strict=True)]
    with pytest.raises(tg.InputError, match=r"30 columns.*--sheets data"):
        written(tg.Table(*columns, form=tg.DoubleEntry(), title="Wide"))


def test_sheets_and_named_tables_get_legal_names_of_their_own():
    long = "A title that is a good deal longer than any name of a sheet"
    titles = [long, long, f"{long}!", "sun", "SUN", "History", "Notes", "'a/b:c*[d]?\\'", "", "?"]
    titles += ["🌒" * 40, "Солнце", "Луна", "2027", "R1C1", "x" * 40]
    tables = [squares(3, title) for title in titles]
    part = tables[0].part()
    tables.append(tg.Table(part, part.but(name="a-part-with-a-name-of-great-length"), title="Луна"))
    workbook = opened(*tables, formulas=True)
    names = workbook.sheetnames
    assert len({name.casefold() for name in names} - {"history"}) == len(names)
    for name in names:
        assert 0 < len(name.encode("utf-16-le")) <= 62
        assert not re.search(r"[\[\]:*?/\\]|^'|'$", name)
    named = [name for sheet in workbook for name in sheet.tables]
    assert len(set(named)) == len(named) == len(tables) + 1
    assert all(re.fullmatch(r"(?!\d)\w*data\w*", name, re.ASCII) for name in named)
    links = [cell.hyperlink.location for cell in workbook["Contents"]["A"] if cell.hyperlink]
    assert sorted(links) == sorted(f"'{name}'!A1" for name in names[1:])


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "a < b & c", " two  spaces "])
def test_a_users_text_stays_as_typed(text):
    table = tg.Table(tg.Column("name", text, [text]), title=text, subtitle=text, notes=[text])
    workbook = opened(table, formulas=True)
    assert all(cell.data_type != "f" for sheet in workbook for row in sheet for cell in row)
    assert workbook.active["A1"].value == workbook.worksheets[0]["A2"].value == text
    assert workbook.properties.title == text


def test_a_volume_titled_as_a_formula(run, tmp_path):
    volume = 'format = 1\ntitle = "=1+1"\nyear = 2027\n[[section]]\ntable = "seasons"\n'
    (tmp_path / "v.toml").write_text(volume)
    assert run("build", "v.toml", "-o", "v.xlsx").status == 0
    cell = openpyxl.load_workbook(tmp_path / "v.xlsx").active["A1"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_text_is_kept_within_what_a_cell_can_hold():
    table = tg.Table(tg.Column("name", "Name", ["a\x07b", "c" * 40_000]), title="T\x00")
    assert pandas.read_excel(written(table)).name.tolist() == ["ab", "c" * 32_767]


def test_an_unknown_choice_of_sheets_is_refused(run):
    assert "almanac" in refusal(run("make", "seasons", "--sheets", "some", "-o", "s.xlsx"))


def test_the_file_keeps_the_rules_that_excel_enforces():
    """Those of ECMA-376, part 1, 18.3, and of Microsoft's "Excel specifications and limits"."""
    order = "sheetPr dimension sheetViews sheetFormatPr cols sheetData autoFilter mergeCells "
    order += "hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks ignoredErrors "
    order += "drawing tableParts"
    sun = tg.make("sun", start="2027-01-25", stop="2027-03-05")
    stream = written(sun, tg.make("barker", start=25, stop=27), formulas=True)
    with ZipFile(stream) as archive:
        for name in archive.namelist():
            root = ElementTree.fromstring(archive.read(name))
            if root.tag.endswith("}worksheet"):
                tags = [child.tag.partition("}")[2] for child in root]
                assert tags == [tag for tag in order.split() if tag in tags]
                rows = [int(row.get("r")) for row in root.iterfind(".//{*}row")]
                assert rows == list(range(1, len(rows) + 1))
                assert all(len(f.text) < 8192 for f in root.iterfind(".//{*}f"))
    for sheet in openpyxl.load_workbook(stream):
        merged = [cell for extent in sheet.merged_cells.ranges for cell in extent.cells]
        assert len(merged) == len(set(merged))
        for table in sheet.tables.values():
            assert table.column_names == [cell.value for cell in sheet[1]]
            assert CellRange(table.ref).max_row == sheet.max_row > 1
            assert not sheet.auto_filter.ref


def test_two_processes_give_the_same_bytes(tmp_path):
    for seed in "12":
        command = [sys.executable, "-m", "tablegen", "make", "calendar", "--year", "2027"]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run([*command, "-o", tmp_path / f"{seed}.xlsx"], env=environment, check=True)
    assert (tmp_path / "1.xlsx").read_bytes() == (tmp_path / "2.xlsx").read_bytes()


def test_the_same_table_gives_the_same_bytes():
    stream = written(squares(5))
    assert stream.getvalue() == written(squares(5)).getvalue()
    assert {member.date_time[0] for member in ZipFile(stream).infolist()} == {1980}
