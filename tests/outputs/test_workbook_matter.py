"""A workbook's text, pictures, hidden columns and charts, as openpyxl reads them."""

import io
from zipfile import ZipFile

import openpyxl
import pytest

import club
import tablegen as tg
from tablegen_xlsx import xlsx


def written(book, **options):
    stream = io.BytesIO()
    xlsx.function(book, stream, xlsx.options.parse(options))
    return stream


def texts(sheet):
    return [value for row in sheet.iter_rows(values_only=True) for value in row if value]


def test_it_has_all_of_a_book():
    book = openpyxl.load_workbook(written(club.book()))
    assert {"The club", "The sky"} <= set(texts(book["Contents"]))
    assert {"Evenings", "1. First", "• Inner", "=Hall", "Our dome"} <= set(texts(book["Welcome"]))
    assert not any(cell.data_type == "f" for row in book["Welcome"] for cell in row)
    assert {"May", club.HOSTILE, "Look south."} <= set(texts(book["The month figures"]))
    assert len(book["Welcome"]._images) == len(book["The month figures"]._images) == 1
    assert "new" in texts(book["The month"])
    assert "From the editor." in texts(book["Sun"])
    assert "A source." not in texts(book["The month"])
    notes = " ".join(texts(book["Notes"]))
    assert all(each in notes for each in ("A source.", "A note of the page.", "the whole book."))


def test_the_daily_sunrise_sheet_hides_what_is_needless_and_charts_the_times():
    site = {"lat": 40, "lon": 0, "tz": "Europe/Madrid"}
    table = tg.make("rise-set", start="2027-03-01", stop="2027-03-31", part="days", **site)
    stream = written(tg.Book.of(table), paper="6x9in")
    book = openpyxl.load_workbook(stream)
    data = book.worksheets[0]
    shown = [c.value for c in data[1] if not data.column_dimensions[c.column_letter].hidden]
    assert not [key for key in shown if key.startswith("second_")]
    assert sum(key.endswith("_offset_h") for key in shown) == 1
    assert {"rise_time", "set_time", "day_length_h"} <= set(shown)

    charts = book["Sunrise and sunset charts"]
    lines = {line.tx.v: line.val.numRef.f for line in charts._charts[0].series}
    assert list(lines) == ["Sunrise", "Sunset"]
    (first,), *_ = charts[lines["Sunrise"].partition("!")[2].replace("$", "")]
    assert f"{first.value:%H:%M}" == f"{table['rise_time'].values.local[0].item():%H:%M}"

    meanings = [row[1] for row in book["Notes"].iter_rows(values_only=True) if row[1]]
    assert len(set(meanings)) == len(meanings)
    # The schema of Office 2007 has no paperWidth. 34 is B5 in ECMA-376, part 1, 18.3.1.63.
    assert {sheet.page_setup.paperSize for sheet in book} == {34}
    with ZipFile(stream) as archive:
        assert not any(b"paperWidth" in archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("C14", "_c14_data"),
        ("R2", "_r2_data"),
        ("R1C1", "_r1c1_data"),
        ("R", "_r_data"),
        ("2027", "_2027_data"),
        ("Comet", "comet_data"),
    ],
)
def test_a_table_s_name_is_not_like_a_cell_s(title, name):
    table = tg.Table(tg.Column("n", "N", [1, 2]), title=title)
    assert list(openpyxl.load_workbook(written(tg.Book.of(table))).worksheets[0].tables) == [name]
