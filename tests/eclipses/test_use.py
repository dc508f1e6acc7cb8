"""Both tables as they are used: spans, clocks, refusals and pages."""

from datetime import date, timedelta

import numpy as np
import pytest

import tablegen as tg
from eclipses.oracle import days, observe
from pages import assert_clean, page_texts
from support import refusal, rows

BOTH = pytest.mark.parametrize("name", ["solar-eclipses", "lunar-eclipses"])


@BOTH
def test_a_span_with_no_eclipse_says_so(run, name):
    span = ("--start", "2027-03-01", "--stop", "2027-06-30", "--lat", 10, "--lon", 10)
    line = f"There is no eclipse of the {'Sun' if name[0] == 's' else 'Moon'} in this span."
    assert run("make", name, *span).out.count(line) == 1
    assert run("make", name, *span, "-o", "none.pdf").status == 0
    (page,) = page_texts("none.pdf")
    assert line in page
    assert run("make", name, *span, "--format", "csv").out.count("\n") == 1


def test_parts_with_nothing_in_them_say_so(run):
    """The four eclipses of 2011 were partial, and none reached the equator."""
    year = ("make", "solar-eclipses", "--year", 2011)
    assert "no total or annular eclipse" in run(*year, "--part", "path").out
    assert "can be seen from there" in run(*year, "--lat", 0, "--lon", 0).out


@BOTH
@pytest.mark.parametrize("span", [("1550-01-01", "1551-12-31"), ("2648-01-01", "2650-01-21")])
def test_the_ends_of_the_ephemeris(name, span):
    table = tg.make(name, start=span[0], stop=span[1], scale="tt", lat=90, lon=0)
    assert len(table.part()) >= 4
    seen = observe(days(table["time"]))
    elongation = seen.moon.separation_from(seen.sun).degrees
    assert np.abs(elongation - 180 * (name == "lunar-eclipses")).max() < 1.6


@BOTH
def test_adjoining_spans_share_out_the_eclipses(name):
    whole = tg.make(name, year=2027)
    instant = whole["time"][1]
    before = tg.make(name, start="2027-01-01", stop=instant - timedelta(seconds=0.01))
    after = tg.make(name, start=instant + timedelta(seconds=-0.005), stop="2027-12-31")
    assert len(before.part()) == 1
    times = [[row["time"] for row in rows(table)] for table in (before, after, whole)]
    assert times[0] + times[1] == times[2]


def test_the_clock_decides_the_date():
    """The annular eclipse of 2012 May 20 in America was that of May 21 in Japan."""
    tokyo = {"tz": "Asia/Tokyo", "lat": 35.68, "lon": 139.77}
    assert not rows(tg.make("solar-eclipses", start="2012-05-20", stop="2012-05-20", **tokyo))
    table = tg.make("solar-eclipses", start="2012-05-21", stop="2012-05-21", **tokyo)
    for part in table.parts[1:]:
        assert {row["eclipse_date"] for row in rows(table, part.name)} == {date(2012, 5, 21)}
    assert table["local_type"][0] == "annular"


def test_the_path_keeps_round_times_of_the_clock():
    day = {"start": "2027-08-02", "stop": "2027-08-02", "tz": "Asia/Kathmandu"}
    path = rows(tg.make("solar-eclipses", step="30m", **day), "path")
    assert {f"{row['time']:%M:%S}" for row in path[1:-1]} == {"00:00", "30:00"}
    assert [row["altitude_deg"] for row in (path[0], path[-1])] == pytest.approx([0, 0], abs=0.01)


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (("solar-eclipses", "--step", "1d"), "from 1s to 1h"),
        (("solar-eclipses", "--step", "1.5s"), "whole seconds"),
        (("solar-eclipses", "--lat", 48), "--lon"),
        (("lunar-eclipses", "--enlargement", "1/40"), "1/50"),
        (("lunar-eclipses", "--year", 1500), "1550"),
    ],
)
def test_refusals(run, arguments, remedy):
    assert remedy in refusal(run("make", *arguments))


def test_solar_pages(run):
    day = ("--start", "2026-08-12", "--stop", "2026-08-12", "--lat", 41.65, "--lon", -0.88)
    assert run("make", "solar-eclipses", *day, "--paper", "A5", "-o", "sun.pdf").status == 0
    elements, chart, path = page_texts("sun.pdf")
    assert "Totality begins" in elements
    assert "Besselian elements" in elements
    assert "Total eclipse of 2026 August 12" in chart
    assert "Natural Earth" in " ".join(path.split())  # The sources end the last page.
    assert "Path of the total eclipse of 2026 August 12" in path
    assert_clean("sun.pdf", "A5", pages=[0, 2])


def test_the_path_of_a_non_central_eclipse_has_only_its_one_limit():
    *_, path = tg.make("solar-eclipses", start="2043-04-09", stop="2043-04-09").blocks
    assert {column.group for column in path.columns} == {"", "Southern limit"}
    assert "no central line" in path.notes[0]


def test_lunar_pages(run):
    options = ("--year", 2026, "--enlargement", "1/60")
    assert run("make", "lunar-eclipses", *options, "-o", "moon.pdf").status == 0
    text = "\n".join(page_texts("moon.pdf"))
    assert "Totality begins U2" in text
    assert "Partial eclipse of 2026 August 28" in text
    assert "enlarged by 1/60" in text
