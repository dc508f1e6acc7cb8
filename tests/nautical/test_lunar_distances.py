"""Lunar distances against Skyfield, The Nautical Almanac and Souchon."""

from collections import defaultdict
from datetime import datetime, timedelta

import erfa
import numpy as np
import pytest

import tablegen as tg
from nautical import heavens
from nautical.navigator import line
from support import refusal, rows, souchon

START = datetime(2027, 3, 1)


@pytest.fixture(scope="module")
def month():
    return rows(tg.make("lunar-distances", start="2027-03-01", stop="2027-03-31"))


def distance(body, time):
    moon = heavens.geocentric("moon", time)
    return moon.separation_from(heavens.geocentric(body, time)).degrees


def test_distances_and_sides_are_skyfields(month):
    time = heavens.at_ut1(START, 3 * 3600 * np.arange(31 * 8))
    bodies = {row["body"] for row in month}
    assert len(bodies) == 1 + 4 + 9
    for body in bodies:
        own = [row for row in month if row["body"] == body]
        found = [row["distance_deg"] for row in own]
        assert found == pytest.approx(distance(body, time), abs=0.001 / 3600)
        # The Moon goes eastward, so it gains on what is east of it.
        for row in own:
            assert not row["printed"] or (row["side"] == "E") == (row["difference_arcsec"] < 0)


def test_the_distance_from_mars_by_the_official_almanac():
    # The Nautical Almanac, 2021 January 1, 0ʰ: GHA and declination of the Moon, then of Mars.
    places = [334 + 57.7 / 60, 23 + 1.3 / 60, 75 + 47.3 / 60, 11 + 20.7 / 60]
    table = tg.make("lunar-distances", start="2021-01-01", stop="2021-01-01", body="mars")
    expected = np.degrees(erfa.seps(*np.radians(places)))
    assert table["distance_deg"][0] == pytest.approx(expected, abs=0.1 / 60)


def test_souchons_example_in_paris_astronomical_time():
    value = souchon("lunar-distance", "distance")
    day = {"start": "1878-06-02", "stop": "1878-06-02", "body": "sun"}
    table = tg.make("lunar-distances", **day, meridian="paris", astronomical_day=True)
    error = 3600 * (table["distance_deg"][4] - value["printed"])
    assert error == pytest.approx(value["modern_minus_printed"], abs=0.5)


@pytest.mark.parametrize("step", [3, 1])
def test_the_proportional_logarithm_and_its_correction_give_the_time(step):
    table = tg.make("lunar-distances", start="2027-03-12", stop="2027-03-20", step=f"{step}h")
    elapsed = 1800 * step
    halfway = [
        (float(row["log_change"]), float(row["correction_s"]))
        for row in rows(table, "second-differences", rounded=True)
        if 60 * row["elapsed_min"] == elapsed
    ]
    changes, corrections = np.transpose([(0, 0), *halfway])
    found = rows(table, rounded=True)
    errors = []
    for body in {row["body"] for row in found}:
        own = [row for row in found if row["body"] == body]
        logs = np.array([float(row["proportional_log"]) for row in own])
        offsets = [(row["time"] - START).total_seconds() + elapsed for row in own]
        measured = distance(body, heavens.at_ut1(START, offsets))
        arcs = 3600 * np.abs(measured - [float(row["distance_deg"]) for row in own])
        change = 10_000 * np.gradient(logs)
        times = arcs * 10**logs - np.sign(change) * np.interp(abs(change), changes, corrections)
        errors += [t - elapsed for t, row in zip(times, own, strict=True) if row["printed"]]
    assert len(errors) > 300
    # Half a second of arc is a second of time; the P.L. and the correction are rounded too.
    assert np.abs(errors).max() <= 1.5


def test_a_difference_is_that_of_the_printed_distances():
    table = tg.make("lunar-distances", start="2027-03-12", stop="2027-03-13", body="spica")
    found = rows(table, rounded=True)
    seconds = [round(3600 * row["distance_deg"]) for row in found]
    assert np.diff(seconds).tolist() == [row["difference_arcsec"] for row in found[:-1]]


def test_only_well_placed_bodies_are_printed(month):
    days = defaultdict(set)
    for row in month:
        if row["printed"]:
            days[row["time"].day].add(row["body"])
            assert (34 if row["body"] == "sun" else 15) <= row["distance_deg"] <= 125
            assert abs(row["difference_arcsec"]) >= 3 * 24 * 60
    assert max(map(len, days.values())) == 6
    # The Moon is new on the 8th.
    assert set(range(1, 32)) - set(days) <= {6, 7, 8, 9, 10}
    assert 8 not in days
    assert line(month, time=START + timedelta(14), body="sun")["printed"]


def test_a_span_at_new_moon_says_why_it_is_empty(run):
    result = run("make", "lunar-distances", "--start", "2027-03-08", "--stop", "2027-03-08")
    assert "The Moon is too near the Sun" in result.out


@pytest.mark.parametrize("day", ["1551-01-01", "2648-12-31"])
def test_the_ends_of_the_ephemeris(day):
    table = tg.make("lunar-distances", start=day, stop=day, body="sun")
    expected = distance("sun", heavens.at_ut1(datetime.fromisoformat(day)))
    assert table["distance_deg"][0] == pytest.approx(expected, abs=0.001 / 3600)


@pytest.mark.parametrize(
    ("arguments", "words"), [(["--body", "regulos"], "regulus"), (["--step", "5h"], "3h")]
)
def test_bad_input_is_refused(run, arguments, words):
    assert words in refusal(run("make", "lunar-distances", *arguments))
