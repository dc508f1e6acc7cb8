"""Reading a workbook back gives the table's figures, on its almanac sheets and as data."""

import re
from datetime import datetime
from decimal import Decimal
from functools import cache, reduce

import numpy
import pandas
import pytest
from PIL import Image

import tablegen as tg
from tablegen import layout
from workbook.sheets import body, opened, shown, written

MARCH = {"start": "2027-03-01", "stop": "2027-03-31"}
TROMSO = {"start": "2027-05-10", "stop": "2027-05-25", "lat": 69.65, "lon": 18.96}
TABLES = {
    "sun": MARCH,
    "moon": {"start": "2027-03-01", "stop": "2027-03-02"},
    "rise-set": {**TROMSO, "tz": "Europe/Oslo"},
    "seasons": {"year": 2027},
    "logarithms": {"start": 12503, "stop": 12699},
    "natural-logarithms": {"stop": "1.2"},
    "log-trig": {"start": 0, "stop": "0°30'"},
    "barker": {"start": 25, "stop": 27},
    "kepler": {"step": 15, "eccentricity": "0.2,0.6"},
    "nautical": {"start": "2027-05-10", "stop": "2027-05-12"},
}


@cache
def made(name):
    return tg.make(name, **TABLES[name])


def figures(text):
    """Figures, minus signs and marks, whatever the spacing."""
    return re.sub(r"[\s:+]", "", text)


def printed(strip, line):
    """A cell of the page. A sheet gives a difference such as 5° 58′ 13.1″ in seconds alone."""
    text = strip.cells[line].split("\n")[0]
    if strip.order and layout.FIELD_GAP in text:
        fields = [Decimal(field) for field in re.findall(r"[\d.]+", text)]
        text = "−" * ("−" in text) + str(reduce(lambda total, field: 60 * total + field, fields))
    return figures(text)


@pytest.mark.parametrize("name", TABLES)
def test_an_almanac_sheet_shows_the_figures_of_the_page(name):
    table = made(name)
    parts = [part for part in table.shown if isinstance(part, tg.Part)]
    for part, sheet in zip(parts, opened(table, sheets="almanac"), strict=False):
        strips = [strip for field in layout.grid_of(part).fields for strip in field.strips]
        numeric = [strip for strip in strips if strip.numeric]
        rows = body(sheet)
        assert len(rows) >= len(numeric[0].cells)
        for line, row in enumerate(rows[: len(numeric[0].cells)]):
            rest = figures("".join(map(shown, row)))
            for text in filter(None, (printed(strip, line) for strip in numeric)):
                assert text in rest, (sheet.title, line)
                rest = rest.partition(text)[2]


def test_the_suns_line_is_numbers_with_formats():
    sheet = opened(tg.make("sun", **MARCH))["Sun"]
    row = body(sheet)[0][:11]
    assert " ".join(map(shown, row)) == "Mon Mar 01 22 46 45.03 +225.00 − 7 45 24.3 +1368.6"
    assert [cell.value for cell in row[1:6]] == [datetime(2027, 3, 1), 22, 46, 45.03, 225]
    assert sheet.freeze_panes == f"C{row[0].row}"
    assert {"Right ascension", "Declination"} <= {cell.value for cell in sheet[3]}
    heights = [sheet.row_dimensions[line[0].row].height for line in body(sheet)]
    assert [line for line, height in enumerate(heights) if height][:3] == [5, 10, 15]


def test_a_sheet_prints_a_month_to_a_page_under_its_headings():
    table = tg.make("sun", start="2027-01-01", stop="2027-03-31").select("place")
    sheet = opened(table, paper="Letter", sheets="almanac")["Sun"]
    assert (sheet.page_setup.paperSize, sheet.page_setup.fitToWidth) == (1, 1)
    assert sheet.print_title_rows == f"$1:${body(sheet)[0][0].row - 1}"
    tops = [sheet.cell(turn.id + 1, 2).value for turn in sheet.row_breaks.brk]
    assert tops == [datetime(2027, 2, 1), datetime(2027, 3, 1)]


def test_a_critical_table_has_an_interval_to_a_line():
    limits = tg.Column("height_m", "Height", [1, 3, 7])
    table = tg.Table(limits, tg.Column("dip", "Dip", [2, 4, 4]), form=tg.Critical(), title="Dip")
    assert [[c.value for c in row[:3]] for row in body(opened(table)["Dip"])] == [
        [1, 3, 2],
        [3, 7, 4],
    ]


def test_a_part_with_no_argument_freezes_only_its_headings():
    table = tg.Table(tg.Column("n", "N", [1, 2]), form=tg.Rows(arguments=0), title="List")
    assert opened(table)["List"].freeze_panes.startswith("A")


@pytest.mark.parametrize(("name", "rounded"), [*((name, False) for name in TABLES), ("sun", True)])
def test_pandas_reads_the_tables_data_with_no_cleaning(name, rounded):
    table = made(name)
    frames = pandas.read_excel(written(table, sheets="data", rounded=rounded), sheet_name=None)
    assert list(frames)[-2:] == ["Contents", "Notes"]
    for part, frame in zip(table.parts, list(frames.values())[:-2], strict=True):
        columns = tg.tidy(part, rounded)
        assert [key for key in frame if "_offset_" not in key] == [s.key for s in columns]
        for series in columns:
            found = frame[series.key]
            assert found.isna().tolist() == [value in (None, "") for value in series.values]
            found, wanted = found.dropna(), [v for v in series.values if v not in (None, "")]
            if wanted and series.kind in ("date", "time", "zoned"):
                assert found.dtype.kind == "M"
                assert found.tolist() == [pandas.Timestamp(v).tz_localize(None) for v in wanted]
            elif series.kind in ("float", "integer", "decimal"):
                assert found.dtype.kind in "if"
                assert found.tolist() == list(map(float, wanted))
            else:
                assert found.tolist() == wanted


def test_pandas_reads_the_same_from_csv(run):
    span = ("--start", "2027-03-01", "--stop", "2027-03-31", "--part", "place")
    assert run("make", "sun", *span, "-o", "s.csv", "-o", "s.xlsx").status == 0
    dates = ["time", "transit_time"]
    text = pandas.read_csv("s.csv", parse_dates=dates)
    assert {dtype.kind for dtype in text.dtypes} == {"M", "f"}
    pandas.testing.assert_frame_equal(
        text, pandas.read_excel("s.xlsx"), check_dtype=False, rtol=1e-12, atol=1e-15
    )


def test_a_zoned_time_is_local_beside_its_offset():
    frame = pandas.read_excel(written(tg.make("seasons", year=2027, tz="Europe/Paris")))
    assert list(frame)[:3] == ["time", "time_offset_h", "time_utc"]
    assert frame.time_offset_h.tolist() == [1, 1, 2, 2, 2, 1]
    assert (frame.time - frame.time_utc == pandas.to_timedelta(frame.time_offset_h, "h")).all()


def test_a_span_with_no_event_says_so_and_keeps_its_keys():
    table = tg.make("seasons", start="2027-02-01", stop="2027-02-02")
    workbook = opened(table)
    assert table.part().empty in [cell.value for cell in workbook.active["A"]]
    assert [cell.value for cell in workbook.worksheets[0]["A"]] == ["time"]
    assert not workbook.worksheets[0].tables


def test_a_volume_opens_at_its_contents_and_ends_with_the_notes():
    sun = tg.make("sun", **MARCH).select("place")
    workbook = opened(sun, tg.make("seasons", year=2027))
    sheets = ["Sun", "Sun data", "Sun charts", "Seasons", "Seasons data"]
    assert workbook.sheetnames == ["Contents", *sheets, "Notes"]
    assert workbook.active.title == "Contents"
    assert list(workbook["Sun data"].tables) == ["sun_data"]
    notes = dict(workbook["Notes"].values)
    assert notes["dec_deg"] == "Declination"
    assert any("DE440" in str(text) for text in notes)


def test_a_time_series_has_native_charts_that_break_where_an_angle_wraps():
    charts = opened(tg.make("sun", **MARCH))["Sun charts"]._charts
    ra, dec = ([line.yVal.numRef.f for line in chart.series] for chart in charts[:2])
    assert ra == ["'Sun data'!$B$2:$B$21", "'Sun data'!$B$22:$B$32"]
    assert dec == ["'Sun data'!$D$2:$D$32"]
    assert charts[1].series[0].xVal.numRef.f == "'Sun data'!$A$2:$A$32"


def test_dates_that_are_text_label_a_line_chart():
    workbook = opened(tg.make("sun", start="1871-01-01", stop="1871-01-09"))
    assert workbook["Sun charts"]._charts[0].series[0].cat.strRef.f == "'Sun data'!$A$2:$A$10"


def test_a_figure_becomes_a_picture():
    ring = tg.Area(
        [0, 50, 50, 0, numpy.nan, 20, 30, 30, 20], [0, 0, 50, 50, 0, 20, 20, 30, 30], grey=0
    )
    dashes = tg.Line([60, 100], [75, 75], weight=4, dash=(10, 10))
    (picture,) = opened(tg.Table(tg.Figure(100, 100, [ring, dashes]), title="Map"))["Map"]._images
    image = Image.open(picture.ref)
    places = [(10, 10), (25, 25), (65, 75), (75, 75), (85, 75)]
    greys = [
        image.getpixel((image.width * x // 100, image.height * (100 - y) // 100)) for x, y in places
    ]
    assert greys == [0, 255, 0, 255, 0]
