"""Laplace's tides against Souchon's examples and SHOM's coefficients for Brest."""

from datetime import datetime, timedelta

import ephem
import numpy as np
import pytest

import tablegen as tg
from support import read_tsv, refusal, rows

BREST = {"lat": 48.38, "lon": 2.337222 - 27 / 4, "establishment": "3h46m"}


def test_souchon_s_coefficient():
    # He prints 0.958; his formula with modern places gives 0.00229 less.
    (row,) = rows(tg.make("tides", start="1881-04-14", stop="1881-04-14", unit_height=3.21))
    assert row["event"] == "full"
    assert row["coefficient"] == pytest.approx(95.8 - 0.229, abs=0.02)
    assert row["height_m"] == pytest.approx(3.21 * 0.95571, abs=0.001)


def test_souchon_s_high_water_at_brest():
    day = {"start": "1877-01-18", "stop": "1877-01-18"}
    _, evening = rows(tg.make("tides", **day, **BREST), "high-water")

    # He reads A = 2.4 from the Annuaire; by his own formula, with PyEphem's places, it is more.
    sun, moon = ephem.Sun("1877/1/17 3:00"), ephem.Moon("1877/1/17 3:00")
    nearness = 384_580 / (moon.earth_distance * 149_597_871) * sun.earth_distance
    a = 3.06 * nearness**3 * (np.cos(moon.dec) / np.cos(sun.dec)) ** 2
    twice = np.radians(113 / 2)
    c = -2 * np.degrees(np.arctan2(np.sin(twice), a + np.cos(twice)))
    # He also takes Paris's transit for Brest's, 0.945 minutes later, and his is 23.5 s early.
    # His 5ʰ 58ᵐ in the evening at Brest is this UT.
    expected = datetime(1877, 1, 18, 18, 15, 39) + timedelta(minutes=c + 32 + 0.945, seconds=23.5)
    assert abs(evening["time"] - expected) < timedelta(seconds=30)


def test_the_error_against_shom_s_coefficients_is_as_documented():
    cases = [
        case for case in read_tsv("modern/shom_tide_coefficients.tsv") if case["source"] == "A"
    ]
    span = {"start": "2026-01-01", "stop": "2026-10-31", "tz": "Europe/Paris"}
    table = tg.make("tides", **span, **BREST)
    by_date = {}
    for row in rows(table, "high-water"):
        by_date.setdefault(str(row["time"].date()), []).append(row["coefficient"])
    errors = []
    for case in cases:
        listed = [int(case[which]) for which in ("first", "second") if case[which]]
        if len(listed) == len(by_date[case["date"]]):
            errors += list(np.subtract(by_date[case["date"]], listed))
    spring = []
    listed = {case["date"]: case for case in cases}
    for row in rows(table):
        due = row["time"] + timedelta(days=1.5)
        if case := listed.get(str(due.date())):
            spring.append(row["coefficient"] - int(case["second" if due.hour >= 12 else "first"]))
    assert (len(errors), len(spring)) == (585, 21)
    for each, rms, most in ((errors, 2.4, 6.0), (spring, 1.7, 3.6)):
        assert round(np.sqrt(np.mean(np.square(each))), 1) == rms
        assert round(np.abs(each).max(), 1) == most


def test_high_waters_come_twice_a_lunar_day():
    times = [row["time"] for row in rows(tg.make("tides", year=2027, **BREST), "high-water")]
    hours = np.diff(times) / timedelta(hours=1)
    assert len(times) in (705, 706)  # 365 days of 24ʰ over 12.4206ʰ.
    assert 12.2 < hours.min() < hours.max() < 13


def test_the_page_warns_the_navigator(run):
    text = " ".join(run("make", "tides", "--year", 2027).out.split())
    assert "historical method of Laplace. It is not for navigation." in text


def test_an_establishment_needs_a_port(run):
    assert "--lat" in refusal(run("make", "tides", "--establishment", "3h46m"))


def test_an_establishment_may_be_zero():
    day = {"start": "2027-03-01", "stop": "2027-03-01", "lat": 48, "lon": -4}
    early, late = (
        rows(tg.make("tides", **day, establishment=delay), "high-water")[0]["time"]
        for delay in ("0h0m", "1h")
    )
    assert late - early == timedelta(hours=1)
