"""Saturn's ring against Nicholson's tilts (PDS Rings Node), the crossings and Souchon's example."""

from datetime import datetime, timedelta

import pytest

import tablegen as tg
from support import read_tsv, rows


def test_nicholson_s_elevations():
    cases = read_tsv("modern/saturn_ring_tilt.tsv")
    assert len(cases) == 9
    for case in cases:
        for body in ("earth", "sun"):
            first = datetime.fromisoformat(f"{case['month']}-01")
            time = first + timedelta(seconds=round((float(case[f"day_{body}"]) - 1) * 86_400))
            (row,) = rows(tg.make("saturn-ring", start=time, stop=time, scale="utc"))
            expected = float(case[f"b_{body}_deg"])
            assert round(abs(row[f"{body}_elevation_deg"] - expected), 4) <= 0.0012


def test_quoted_from_nicholson():
    (row,) = rows(tg.make("saturn-ring", start="1995-11-17", stop="1995-11-17", scale="utc"))
    assert round(abs(row["earth_elevation_deg"] - 2.67305), 4) <= 0.0012


def test_the_crossings_of_1995_and_2025():
    # NASA's Planetary Data System; the time on May 22 is Sky & Telescope's, about 5ʰ 15ᵐ.
    found = rows(tg.make("saturn-ring", year=1995), "crossings")
    assert [(row["event"], str(row["time"].date())) for row in found] == [
        ("earth_south", "1995-05-22"),
        ("earth_north", "1995-08-10"),
        ("sun_south", "1995-11-19"),
    ]
    assert round((found[0]["time"] - datetime(1995, 5, 22, 5, 15)) / timedelta(hours=1), 1) <= 1
    found = rows(tg.make("saturn-ring", year=2025), "crossings")
    assert [str(row["time"].date()) for row in found] == ["2025-03-23", "2025-05-06"]


def test_souchon_s_example():
    old = {"meridian": "paris", "astronomical_day": True}
    (row,) = rows(tg.make("saturn-ring", start="1881-01-09", stop="1881-01-09", **old))
    # What he prints, and the recorded difference of modern theory from it.
    expected = {
        "position_angle_deg": 1.833611 - 0.098,
        "earth_elevation_deg": -13.183333 + 0.04,
        "sun_elevation_deg": -15.555 + 0.05,
        "outer_major_arcsec": 40.80 + 0.027,
        "outer_minor_arcsec": 9.31 - 0.027,
        "inner_major_arcsec": 27.13 + 0.02,
        "inner_minor_arcsec": 6.19 - 0.017,
    }
    assert {key: row[key] for key in expected} == pytest.approx(expected, abs=0.003)


def test_a_year_with_no_crossing_says_so(run):
    assert "Neither the Earth nor the Sun" in run("make", "saturn-ring", "--year", 2027).out
