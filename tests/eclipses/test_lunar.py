"""Lunar eclipses against NASA's catalogue, and against Skyfield's places.

Eclipse Predictions by Fred Espenak, NASA's GSFC.
"""

from datetime import datetime, timedelta

import erfa
import numpy as np
import pytest

import tablegen as tg
from eclipses.oracle import EARTH_KM, SUN_KM, arcsec, days, observe, of_day, turn
from support import read_tsv, rows

TYPES = {"N": "penumbral", "P": "partial", "T": "total"}
EVENTS = [
    "penumbral_begins",
    "partial_begins",
    "total_begins",
    "greatest",
    "total_ends",
    "partial_ends",
    "penumbral_ends",
]


def test_against_the_catalogue():
    catalogue = read_tsv("modern/nasa_lunar_eclipses.tsv")
    years = {int(row["time"][:4]) for row in catalogue}
    span = {"start": "1801-01-01", "stop": "2100-12-31", "scale": "ut1"}
    found = rows(tg.make("lunar-eclipses", enlargement="1/50", **span))
    for ours, nasa in zip((r for r in found if r["time"].year in years), catalogue, strict=True):
        assert (ours["type"], ours["saros"]) == (TYPES[nasa["type"][0]], int(nasa["saros"])), nasa
        # The catalogue is to the minute, and its forecast of ΔT runs ahead of today's.
        year = ours["time"].year
        within = timedelta(seconds=33 if year <= 2025 else 64 if year <= 2050 else 143)
        assert abs(ours["time"] - datetime.fromisoformat(nasa["time"])) <= within, nasa
        assert ours["gamma"] == pytest.approx(float(nasa["gamma"]), abs=0.0008), nasa
        for shadow in ("penumbral", "umbral"):
            magnitude = pytest.approx(float(nasa[f"{shadow}_mag"]), abs=0.0011)
            assert ours[f"{shadow}_magnitude"] == magnitude, nasa
        for phase in ("partial", "total"):
            half = nasa[f"semidur_{phase}_min"]
            duration = pytest.approx(120 * float(half), abs=120 * 0.56) if half else None
            assert ours[f"{phase}_duration_s"] == duration, nasa


def test_lines_quoted_from_the_catalogue():
    """From NASA's catalogue of lunar eclipses for 2001-2100, which enlarges by 1/50."""
    quoted = [
        (datetime(2028, 1, 12, 4, 13), "partial", 115, 0.982, 1.072, 0.072),
        (datetime(2028, 7, 6, 18, 19), "partial", 120, -0.790, 1.453, 0.394),
        (datetime(2028, 12, 31, 16, 52), "total", 125, 0.326, 2.300, 1.252),
    ]
    found = rows(tg.make("lunar-eclipses", year=2028, enlargement="1/50"))
    for ours, (time, kind, saros, *numbers) in zip(found, quoted, strict=True):
        assert abs(ours["time"] - time) <= timedelta(seconds=64)
        assert (ours["type"], ours["saros"]) == (kind, saros)
        keys = ("gamma", "penumbral_magnitude", "umbral_magnitude")
        assert [ours[key] for key in keys] == pytest.approx(numbers, abs=0.0011)


@pytest.mark.parametrize(
    ("date", "chauvenet", "danjon"),
    [("2016-08-18", ["penumbral"], []), ("2042-09-29", ["partial"], ["penumbral"])],
)
def test_the_rule_decides_a_borderline_eclipse(date, chauvenet, danjon):
    """The catalogue has magnitudes of 0.017 and 0.003, which Danjon's smaller shadow loses."""
    for options, kinds in (({"enlargement": "1/50"}, chauvenet), ({}, danjon)):
        assert [row["type"] for row in rows(of_day("lunar-eclipses", date, **options))] == kinds


@pytest.mark.parametrize(
    ("enlargement", "radius"),
    [
        ("danjon", lambda moon, sun: 1.01 * moon + sun),
        ("1/50", lambda moon, sun: 1.02 * (0.998340 * moon + sun)),
        ("1/60", lambda moon, sun: 61 / 60 * (moon + sun)),
    ],
)
@pytest.mark.parametrize("date", ["1573-12-18", "2026-03-03"])
def test_contacts_by_each_rule(date, enlargement, radius):
    """The rules are as Espenak and Meeus give the first two, and as Souchon gives Mayer's."""
    table = of_day("lunar-eclipses", date, enlargement=enlargement)
    found, seen = rows(table, "contacts"), observe(days(table.part("contacts")["time"]))
    assert [row["event"] for row in found] == EVENTS

    apart = 180 * 3600 - seen.moon.separation_from(seen.sun).arcseconds()
    parallax, solar = arcsec(EARTH_KM, seen.moon_km), arcsec(EARTH_KM, seen.sun_km)
    sun, moon = arcsec(SUN_KM, seen.sun_km), arcsec(0.2725076 * EARTH_KM, seen.moon_km)
    umbra, penumbra = radius(parallax, solar - sun), radius(parallax, solar + sun)
    edges = np.array([penumbra + moon, umbra + moon, umbra - moon, apart])
    assert apart == pytest.approx(edges[[0, 1, 2, 3, 2, 1, 0], range(7)], abs=0.01)
    magnitudes = (edges[:2, 3] - apart[3]) / (2 * moon[3])
    ours = [table["penumbral_magnitude"][0], table["umbral_magnitude"][0]]
    assert ours == pytest.approx(magnitudes, abs=1e-5)

    (sun_ra, sun_dec, _), (ra, dec, _) = seen.sun.radec("date"), seen.moon.radec("date")
    shadow = sun_ra.radians + np.pi, -sun_dec.radians
    towards = np.degrees(erfa.pas(ra.radians, dec.radians, *shadow))
    for n, row in enumerate(found):
        if row["event"] != "greatest":
            # The last of the Moon to enter the umbra is the side away from its centre.
            angle = towards[n] + 180 * row["event"].startswith("total")
            assert abs(turn(row["position_angle_deg"] - angle)) < 0.001
        assert row["lat_deg"] == pytest.approx(dec.degrees[n], abs=1e-5)
        assert abs(turn(row["lon_deg"] - 15 * (ra.hours[n] - seen.time.gast[n]))) < 1e-4


def test_opposition_in_right_ascension():
    part = of_day("lunar-eclipses", "2026-03-03").part("opposition")
    seen = observe(days(part["time"])[:1])
    (sun, _, _), (moon, _, _) = seen.sun.radec("date"), seen.moon.radec("date")
    assert abs(sun.hours - moon.hours) == pytest.approx(12, abs=1e-7)
    assert part["ra_deg"].values == pytest.approx(15 * np.append(sun.hours, moon.hours), abs=1e-6)


@pytest.mark.parametrize(
    ("lat", "lon", "visibility", "crossing"),
    [
        (21.3, -157.9, "whole", []),
        (40.7, -74.0, "part", ["moonset"]),
        (28.6, 77.2, "part", ["moonrise"]),
        (90, 0, "whole", []),
        (48.84, 2.34, "not visible", None),
        (-90, 0, "not visible", None),
    ],
)
def test_visibility(lat, lon, visibility, crossing):
    table = of_day("lunar-eclipses", "2026-03-03", lat=lat, lon=lon)
    found = rows(table, "local")
    assert table["visibility"][0] == visibility
    if crossing is None:
        assert found == []
        return
    assert sorted(row["event"] for row in found) == sorted(EVENTS + crossing)
    seen = observe(days(table.part("local")["time"]), lat, lon)
    altitude, azimuth, _ = seen.moon.altaz()
    upper_limb = altitude.degrees + (34 * 60 + arcsec(1737.4, seen.moon_km)) / 3600
    for n, row in enumerate(found):
        assert row["altitude_deg"] == pytest.approx(altitude.degrees[n], abs=0.001)
        assert abs(turn(row["azimuth_deg"] - azimuth.degrees[n])) < 0.001
        if row["event"] in crossing:
            assert upper_limb[n] == pytest.approx(0, abs=0.001)
        else:
            assert row["visible"] == (upper_limb[n] > 0)
