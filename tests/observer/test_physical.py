"""Physical ephemerides against Horizons, the Astronomical Almanac, NASA and Meeus."""

from datetime import datetime

import numpy as np
import pytest

import tablegen as tg
from support import read_tsv, rows
from tablegen import sky
from tablegen.numeric import wrap


def disc(body, times, scale="tt"):
    return rows(tg.make("physical", body=body, times=times, part="disc", scale=scale))


def of_julian_dates(dates):
    return sky.readings_of(np.array(dates, dtype=float) - sky.J2000_JD)


def worst(found, cases, columns):
    return max(
        abs(wrap(row[ours] - float(case[theirs])))
        for row, case in zip(found, cases, strict=True)
        for ours, theirs in columns.items()
        if case[theirs]
    )


@pytest.mark.parametrize("body", ["Mars", "Jupiter"])
def test_horizons_central_meridians(body):
    cases = [c for c in read_tsv("observing/horizons_central_meridians.tsv") if c["body"] == body]
    found = disc(body, of_julian_dates([case["jd_tt"] for case in cases]))
    columns = {f"{name}_deg": name for name in ("earth_lon", "earth_lat", "sun_lon", "sun_lat")}
    assert worst(found, cases, columns | {"axis_deg": "pa_axis"}) < 0.001


def test_the_sun_s_disc():
    cases = read_tsv("observing/sun_disc.tsv")
    found = disc("sun", [case["date_tt"] for case in cases])
    assert worst(found, cases, {"earth_lat_deg": "B0_jpl", "earth_lon_deg": "L0_jpl"}) < 0.001
    almanac = {"axis_deg": "P_aa", "earth_lat_deg": "B0_aa", "earth_lon_deg": "L0_aa"}
    assert worst(found, cases, almanac) < 0.011


def test_carrington_s_rotations():
    cases = read_tsv("observing/carrington.tsv")
    span = {"start": cases[0]["date"], "stop": cases[-1]["date"], "step": "100d"}
    for row, case in zip(rows(tg.make("physical", **span), "rotations"), cases, strict=True):
        days = (row["time"] - datetime.fromisoformat(case["date"])).total_seconds() / 86_400
        assert row["rotation"] == int(case["rotation"])
        assert days == pytest.approx(float(case["day_fraction"]), abs=0.006)


def test_nasa_s_libration():
    cases = read_tsv("observing/nasa_libration.tsv")
    times = [datetime.strptime(case["date"] + case["time_ut"], "%d %b %Y%H:%M") for case in cases]
    for case in cases:
        case["colongitude"] = 90 - float(case["sun_lon"])
    names = "earth_lon", "earth_lat", "sun_lat", "colongitude", "axis"
    found = disc("moon", times, scale="utc")
    assert worst(found, cases, {f"{name}_deg": name for name in names}) < 0.01


# The Astronomical Almanac for 2013, Horizons, and examples 42.a, 43.a and 53.a of Meeus.
@pytest.mark.parametrize(
    ("body", "julian_date", "published", "degrees"),
    [
        ("sun", 2456383.5, {"axis": -26.15, "earth_lat": -6.54, "earth_lon": 221.44}, 0.01),
        (
            "mars",
            2452964.1,
            {"axis": 340.6063, "earth_lat": -25.4525, "earth_lon": 122.7806},
            0.001,
        ),
        (
            "jupiter",
            2459996.69,
            {"axis": 335.0343, "earth_lat": 2.6294, "earth_lon": 245.1828},
            0.001,
        ),
        ("mars", 2448935.500683, {"axis": 347.64, "earth_centric_lat": 12.44}, 0.01),
        ("jupiter", 2448972.50068, {"lit_system_1": 268.06, "lit_system_2": 72.74}, 0.01),
        # Meeus's meridians, less his correction of 0.43° for phase.
        ("jupiter", 2448972.50068, {"system_1": 267.63, "system_2": 72.31}, 0.01),
        ("moon", 2448724.5, {"axis": 15.08, "earth_lat": 4.20, "earth_lon": -1.23}, 0.04),
        ("moon", 2448724.5, {"axis_of_date": 15.08, "colongitude": 22.10, "sun_lat": 1.46}, 0.01),
    ],
)
def test_quoted_values(body, julian_date, published, degrees):
    (row,) = disc(body, of_julian_dates([julian_date]))
    assert {name: row[f"{name}_deg"] for name in published} == pytest.approx(published, abs=degrees)


def test_the_first_rotation_began_on_1853_november_9():
    table = tg.make("physical", start="1853-11-09", stop="1853-11-10")
    assert [(row["time"].day, row["rotation"]) for row in rows(table, "rotations")] == [(9, 1)]
    before, after = rows(table)
    assert before["carrington_rotation"] < 1 < after["carrington_rotation"] < 1.04
    assert before["earth_lon_deg_diff1"] == pytest.approx(-13.2, abs=0.05)
