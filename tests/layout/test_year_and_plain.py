"""A year on one page, the plain style, and the names of a zone's times."""

import numpy as np
import pytest

import tablegen as tg
from pages import assert_clean, page_texts
from support import refusal, rows
from tablegen import layout

EDINBURGH = {"lat": 55.95, "lon": -3.19, "tz": "Europe/London"}


def cells(grid, key):
    field = next(field for field in grid.fields if field.key == key)
    lines = zip(*(strip.texts(0, grid.lines, ()) for strip in field.strips), strict=True)
    return [" ".join(" ".join(line).split()) for line in lines]


def test_a_year_of_sunrises_is_one_page_with_every_day_in_its_place(tmp_path):
    table = tg.make("rise-set", year=2027, layout="year", **EDINBURGH)
    table.save(tmp_path / "sun.pdf")
    assert len(page_texts(tmp_path / "sun.pdf")) == 1
    assert_clean(tmp_path / "sun.pdf")
    grid = layout.grid_of(table.part())
    by_month = {month: cells(grid, f"month{month}_set_time") for month in range(1, 13)}
    for row in rows(table, rounded=True):
        time = row["set_time"]
        assert by_month[time.month][time.day - 1] == f"{time.hour} {time.minute:02d}"
    assert by_month[2][28:] == ["", "", ""]
    assert "civil_dawn_time" in rows(table)[0]


def test_a_year_needs_few_columns_and_daily_rows(run):
    assert "--columns" in refusal(run("make", "sun", "--year", 2027, "--layout", "year"))
    assert "each day" in refusal(run("make", "seasons", "--layout", "year"))


@pytest.mark.parametrize(
    ("zone", "month", "note", "day"),
    [
        # The Summer Time Order 2002, and the Standard Time Act 1987 of New South Wales.
        ("Europe/London", 3, "On March 28 at 01:00 the clocks go forward to BST.", "Sun 28 BST"),
        ("Australia/Sydney", 4, "On April 4 at 03:00 the clocks go back to AEST.", "Sun 4 AEST"),
        ("Asia/Singapore", 3, "Times are in UTC+8.", "Sun 28"),
    ],
)
def test_a_change_of_the_clocks_is_marked_and_named(zone, month, note, day):
    span = {"start": f"2027-0{month}-01", "stop": f"2027-0{month}-30"}
    grid = layout.grid_of(tg.make("rise-set", part="days", tz=zone, **span).part())
    assert note in " ".join(grid.notes)
    assert day in cells(grid, "date")


def test_the_plain_style_prints_every_sign_and_figure():
    """Two values whose sign and first figure the almanac's style leaves out."""
    shape = {"styles": {"dec_deg": "dm", "distance_au": "0.000"}, "differences": 0, "plain": True}
    mercury = tg.make("planet", body="mercury", year=2027, step="10d", **shape)
    grid = layout.grid_of(mercury.part())
    assert (cells(grid, "dec_deg")[1], cells(grid, "distance_au")[1]) == ("−22° 58′", "1.389")
    assert cells(grid, "transit_time")[1].count(":") == 2


def test_no_line_is_left_inside_a_label():
    line = tg.Line(np.array([0.0, 100.0]), np.array([52.0, 52.0]))
    cut, _ = layout.cleared([line, tg.Label(50, 50, "Ecliptic", size=10)])
    kept = cut.x[np.isfinite(cut.x)]
    assert kept[[0, -1]].tolist() == [0, 100]
    # The word is 33 pt wide in Source Serif.
    assert np.abs(kept - 50).min() > 16.5


@pytest.mark.parametrize("count", range(400, 560, 20))
def test_a_long_plain_list_does_not_end_on_a_nearly_empty_page(count, tmp_path):
    times = np.datetime64("2027-01-01T00:00") + np.arange(count) * np.timedelta64(7, "h")
    part = tg.Part(
        tg.Column("time", "Date", times, tg.When("hm")),
        tg.Column("event", "Event", ["Something to see"] * count),
        events="event",
    )
    tg.Table(part.but(plain=True), title="List").save(tmp_path / "list.pdf", paper="A5")
    lines = [text.count("Something") for text in page_texts(tmp_path / "list.pdf")]
    assert sum(lines) == count
    assert lines[-1] > max(lines) / 2
