"""Saturn's ring against Nicholson's tilts (PDS Rings Node), the crossings and Souchon's example."""

from datetime import datetime, timedelta

import pytest

import tablegen as tg
from support import read_tsv, rows, souchon


def test_nicholson_s_elevations():
    cases = read_tsv("modern/saturn_ring_tilt.tsv")
    assert len(cases) == 9
    for case in cases:
        for body in ("earth", "sun"):
            first = datetime.fromisoformat(f"{case['month']}-01")
            time = first + timedelta(seconds=round((float(case[f"day_{body}"]) - 1) * 86_400))
            (row,) = rows(tg.make("saturn-ring", start=time, stop=time, scale="utc"))
            expected = float(case[f"b_{body}_deg"])
            assert row[f"{body}_elevation_deg"] == pytest.approx(expected, abs=0.0013)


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


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("position_angle_deg", "position_angle"),
        ("earth_elevation_deg", "earth_elevation"),
        ("sun_elevation_deg", "sun_elevation"),
        *(
            (f"{edge}_{axis}_arcsec", f"{edge}_{axis}_axis")
            for edge in ("outer", "inner")
            for axis in ("major", "minor")
        ),
    ],
)
def test_souchon_s_example(key, name):
    old = {"meridian": "paris", "astronomical_day": True}
    (row,) = rows(tg.make("saturn-ring", start="1881-01-09", stop="1881-01-09", **old))
    value = souchon("saturn-ring", name)
    expected = value["printed"] + value["modern_minus_printed"]
    # He gives the minor axis the sign of the elevation.
    assert row[key] == pytest.approx(abs(expected) if "axis" in name else expected, abs=0.003)


def test_a_year_with_no_crossing_says_so(run):
    assert "Neither the Earth nor the Sun" in run("make", "saturn-ring", "--year", 2027).out
