"""The sky chart, measured off the drawing as a reader would, against PyEphem."""

from datetime import datetime, timedelta

import ephem
import numpy as np
import pytest

import tablegen as tg
from support import refusal, rows

SYDNEY = {"lat": -33.87, "lon": 151.21, "tz": "Australia/Sydney"}
EVENINGS = [datetime(2027, 3, 1) + timedelta(days=n) for n in range(0, 61, 6)]


def shapes(table, kind):
    (figure,) = (item for item in table.contents if isinstance(item, tg.Figure))
    return [shape for shape in figure.shapes if isinstance(shape, kind)]


@pytest.fixture(scope="module")
def chart():
    return tg.make("sky-chart", start="2027-03-01", stop="2027-04-30", **SYDNEY)


def hours_on(chart, drawn, evening):
    """The hours, by the chart's own scales, at which these shapes cross an evening's line."""
    labels = shapes(chart, tg.Label)
    scale = sorted({(label.x, int(label.text[:-1])) for label in labels if "ʰ" in label.text})
    hours = np.unwrap([hour for _, hour in scale], period=24)
    ticks = [line.y[0] for line in shapes(chart, tg.Line) if line.weight == 0.4]
    y = ticks[(evening - EVENINGS[0]).days]
    x = [x for each in drawn for x in np.asarray(each.x)[np.isclose(each.y, y)]]
    return np.interp(x, [x for x, _ in scale], hours)


def pyephem_s(body, event, evening, altitude):
    """The next such event after noon, in hours of Sydney's standard time."""
    site = ephem.Observer()
    site.lat, site.lon, site.horizon = np.radians([SYDNEY["lat"], SYDNEY["lon"], altitude])
    site.pressure, site.date = 0, evening + timedelta(hours=2)
    found = getattr(site, f"next_{event}")(getattr(ephem, body)(), use_center=True)
    return (found.datetime() - evening) / timedelta(hours=1) + 10


def test_the_shading_begins_and_ends_with_each_twilight(chart):
    bands = shapes(chart, tg.Area)[:4]
    for band, altitude in zip(bands, (-50 / 60, -6, -12, -18), strict=True):
        for evening in EVENINGS:
            expected = [pyephem_s("Sun", e, evening, altitude) for e in ("setting", "rising")]
            assert hours_on(chart, [band], evening) == pytest.approx(expected, abs=2 / 3600)


@pytest.mark.parametrize("event", ["rising", "setting"])
def test_a_line_for_each_planet_that_rises_or_sets_by_night(chart, event):
    curves = [
        line
        for line in shapes(chart, tg.Line)
        if line.weight in (0.35, 0.85) and bool(line.dash) == (event == "setting")
    ]
    for evening in EVENINGS:
        dusk, dawn = (pyephem_s("Sun", e, evening, -50 / 60) for e in ("setting", "rising"))
        hours = (pyephem_s(body.title(), event, evening, -34 / 60) for body in tg.sky.PLANETS)
        expected = sorted(hour for hour in hours if dusk < hour < dawn)
        assert expected
        assert sorted(hours_on(chart, curves, evening)) == pytest.approx(expected, abs=2 / 3600)


def test_summer_time_is_marked_until_it_ends(chart):
    heavy = [line for line in shapes(chart, tg.Line) if line.weight == 2]
    ticks = np.array([line.y[0] for line in shapes(chart, tg.Line) if line.weight == 0.4])
    # The clocks go back at 3 in the morning of April 4, in the 34th night.
    assert [np.sum(ticks > min(line.y)) for line in heavy] == [34, 34]
    assert "standard time" in chart.subtitle
    assert "add an hour" in chart.notes[-1]


def test_the_data_are_the_events_of_rise_set(chart):
    table = tg.make("rise-set", body="mars", start="2027-03-01", stop="2027-04-30", **SYDNEY)
    expected = [(r["time"], r["event"]) for r in rows(table) if r["event"] in ("rise", "set")]
    assert [(r["time"], r["event"]) for r in rows(chart) if r["body"] == "mars"] == expected


def test_the_midnight_sun_is_said_in_words():
    table = tg.make("sky-chart", start="2027-06-01", stop="2027-06-30", lat=69.65, lon=18.96)
    assert "The Sun does not set." in [label.text for label in shapes(table, tg.Label)]


def test_more_than_a_year_is_refused(run):
    result = run("make", "sky-chart", "--start", "2027-01-01", "--stop", "2028-06-01")
    assert "366 nights" in refusal(result)


def test_no_line_runs_through_a_planet_s_name(chart):
    names = [label for label in shapes(chart, tg.Label) if label.face == "italic"]
    assert {label.text for label in names} >= {"Mercury", "Venus", "Mars", "Jupiter", "Saturn"}
    lines = [np.asarray(line.x) + 1j * np.asarray(line.y) for line in shapes(chart, tg.Line)]
    share = np.linspace(0, 1, 200)[:, None]
    points = np.concatenate([(line[:-1] + share * np.diff(line)).ravel() for line in lines])
    for label in names:
        own = (points - complex(label.x, label.y)) * np.exp(-1j * np.radians(label.angle))
        half = 0.25 * label.size * len(label.text)
        assert not ((abs(own.real) < half) & (own.imag > 0) & (own.imag < 0.7 * label.size)).any()
