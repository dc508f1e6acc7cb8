"""Risings, settings and twilights against a scan of Skyfield's places, minute by minute."""

from datetime import datetime, timedelta

import erfa
import numpy as np
import pytest
from skyfield.framelib import true_equator_and_equinox_of_date
from skyfield.nutationlib import iau2000b_radians

import tablegen as tg
from nautical import heavens
from nautical.navigator import line
from support import rows

START, DAYS = datetime(2025, 1, 1), 367
LATITUDES = [*range(72, 49, -2), 45, 40, 35, 30, 20, 10, 0]
LATITUDES += [-10, -20, -30, -35, -40, -45, *range(-50, -61, -2)]
# The scan runs from an hour before the first day to an hour after the last.
MINUTES = np.arange(-60, 1440 * DAYS + 60)


@pytest.fixture(scope="module")
def standstill():
    return tg.make("nautical", year=2025)


def earth_fixed(body):
    """The body's vector in km, every minute, with Greenwich on the x axis."""
    hours = np.arange(-1, 24 * DAYS + 2)
    time = heavens.at_ut1(START, 3600 * hours)
    time._nutation_angles_radians = iau2000b_radians(time)  # Skyfield's documented short cut.
    vectors = heavens.geocentric(body, time).frame_xyz(true_equator_and_equinox_of_date).km
    x, y, z = (np.interp(MINUTES, 60 * hours, v) for v in vectors)
    angle = np.interp(MINUTES, 60 * hours, np.unwrap(time.gast * np.pi / 12))
    return x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle), z


def altitudes(vector, latitude):
    """The topocentric altitude in degrees, and the distance, for every minute."""
    lat = np.radians(latitude)
    x, y, z = (v - s for v, s in zip(vector, erfa.gd2gc(1, 0, lat, 0) / 1000, strict=True))
    distance = np.sqrt(x * x + y * y + z * z)
    return np.degrees(np.arcsin((x * np.cos(lat) + z * np.sin(lat)) / distance)), distance


def compare(days, clearance, rise_key, set_key):
    """Check one latitude's rows. Returns the errors in seconds, and the signs of quiet days."""
    at = np.flatnonzero(np.diff(clearance > 0))
    minute = MINUTES[at] + clearance[at] / (clearance[at] - clearance[at + 1])
    # An event belongs to the date that it has when rounded to the minute.
    day_of, rising = (minute + 0.5) // 1440, clearance[at] <= 0
    errors, quiet = [], []
    for row in days:
        day = (row["date"] - START.date()).days
        for key, sense in ((rise_key, True), (set_key, False)):
            found = [row[k] for k in (key, f"second_{key}") if row[k]]
            scanned = minute[(day_of == day) & (rising == sense)]
            assert len(found) == len(scanned), row
            errors += [
                (ours - START).total_seconds() - 60 * theirs
                for ours, theirs in zip(found, scanned, strict=True)
            ]
        if day not in day_of:
            quiet.append((row, clearance[60 + 1440 * day + 720] > 0))
    return errors, quiet


def test_every_moon_event_of_a_major_standstill(standstill):
    table, moon = rows(standstill, "moon-events"), earth_fixed("moon")
    assert [row["lat_deg"] for row in table] == LATITUDES * 365
    errors = []
    for index, latitude in enumerate(LATITUDES):
        altitude, distance = altitudes(moon, latitude)
        clearance = altitude + 34 / 60 + np.degrees(heavens.MOON_KM / distance)
        own, quiet = compare(table[index::31], clearance, "rise_time", "set_time")
        errors += own
        for row, up in quiet:
            assert row["note"].count("always up" if up else "always down") == 2, row
    assert len(errors) > 19_000
    assert np.abs(errors).max() <= 1.2
    assert any(row["second_rise_time"] for row in table)
    assert any(row["second_set_time"] for row in table)


def test_every_sunrise_sunset_and_twilight_of_a_year(standstill):
    table, sun = rows(standstill, "sun-events"), earth_fixed("sun")
    assert [row["lat_deg"] for row in table] == LATITUDES * 122
    errors, marks = [], set()
    for index, latitude in enumerate(LATITUDES):
        altitude, _ = altitudes(sun, latitude)
        for level, *keys in (
            (-50 / 60, "rise_time", "set_time"),
            (-6, "civil_dawn_time", "civil_dusk_time"),
            (-12, "nautical_dawn_time", "nautical_dusk_time"),
        ):
            own, quiet = compare(table[index::31], altitude - level, *keys)
            errors += own
            for row, up in quiet:
                day = altitude[60 + 1440 * (row["date"] - START.date()).days :][:1440]
                mark = "always up" if day.min() > -50 / 60 else "twilight all night"
                marks.add(mark := mark if up else "always down")
                assert f"{keys[0]}: {mark}" in row["note"], row
    assert np.abs(errors).max() <= 1.2
    assert len(marks) == 3


def test_the_moon_passes_each_meridian_once_in_a_lunar_day(standstill):
    days = rows(standstill, "days")
    for key, angle in (("moon_transit_time", 0), ("moon_lower_transit_time", 180)):
        seconds = np.array([(day[key] - START).total_seconds() for day in days if day[key]])
        assert np.abs(np.diff(seconds) / 60 - 1440 - 52).max() < 16
        gha, _ = heavens.gha_and_dec("moon", heavens.at_ut1(START, seconds))
        assert np.abs(heavens.turn(gha - angle)).max() < 1 / 240


def test_the_moon_is_new_at_the_solar_eclipses_and_full_at_the_lunar(standstill):
    days = {str(day["date"]): day for day in rows(standstill, "days")}
    assert days["2025-03-29"]["moon_phase"] == days["2025-09-21"]["moon_phase"] == "new"
    assert days["2025-03-14"]["moon_phase"] == days["2025-09-07"]["moon_phase"] == "full"
    assert days["2025-03-14"]["moon_lit_fraction"] > 0.999
    assert days["2025-03-29"]["moon_age_d"] < 0.1


@pytest.mark.parametrize(
    ("day", "latitude", "rises", "sets"),
    [("2023-02-19", 70, "11:27:58", "12:05:12"), ("2024-08-11", -35, "10:03:49", None)],
)
def test_a_graze_and_a_day_with_no_setting(day, latitude, rises, sets):
    # From a scan at 20 s with Skyfield and DE421.
    table = rows(tg.make("nautical", start=day, stop=day), "moon-events")
    row = line(table, lat_deg=latitude)
    for found, expected in ((row["rise_time"], rises), (row["set_time"], sets)):
        if expected is None:
            assert found is None
        else:
            assert abs(found - datetime.fromisoformat(f"{day}T{expected}")) < timedelta(seconds=10)
