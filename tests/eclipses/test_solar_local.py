"""A solar eclipse from a site, against EclipseWise and against the discs that Skyfield shows."""

from datetime import datetime
from itertools import groupby

import numpy as np
import pytest

import tablegen as tg
from eclipses.oracle import DELTA_T, days, discs, of_day, turn
from support import read_tsv, rows

SECOND = 1 / 86_400


def local(date, lat, lon, **options):
    return of_day("solar-eclipses", date, lat=lat, lon=lon, **options)


def test_against_eclipsewise():
    """Eclipse Predictions by Fred Espenak, EclipseWise.com. They have a ΔT of their own."""
    published = read_tsv("modern/eclipse_local.tsv")
    for (lat, lon, kind), lines in groupby(published, lambda r: (r["lat"], r["lon"], r["type"])):
        lines = list(lines)
        date = lines[0]["time"][:10]
        table = tg.make("solar-eclipses", start=date, stop=date, lat=lat, lon=lon, scale="ut1")
        assert table["local_type"][0][0] == kind.lower()
        for ours, line in zip(rows(table, "local"), lines, strict=True):
            assert abs((ours["time"] - datetime.fromisoformat(line["time"])).total_seconds()) <= 4
            assert ours["altitude_deg"] == pytest.approx(float(line["sun_alt"]), abs=0.1)


@pytest.mark.parametrize(
    ("date", "lat", "lon", "height", "kind"),
    [
        ("2027-08-02", 25.7, 32.64, 80, "total"),
        ("2028-07-22", -33.87, 151.21, 0, "total"),
        ("2024-10-02", -27.12, -109.35, 12_000, "annular"),
        ("2023-04-20", -21.96, 114.13, 0, "total"),
        ("2021-06-10", 90, 0, 0, "annular"),
        ("2021-12-04", -90, 0, 2835, "partial"),
        ("2012-05-20", 49.5, 180, 0, "annular"),
        ("2027-08-02", 48.84, 2.34, 67, "partial"),
    ],
)
def test_contacts_and_their_angles(date, lat, lon, height, kind):
    table = local(date, lat, lon, height=height)
    tt, found = days(table.part("local")["time"]), rows(table, "local")
    inner = [] if kind == "partial" else [f"{kind}_begins", f"{kind}_ends"]
    events = ["partial_begins", *inner[:1], "greatest", *inner[1:], "partial_ends"]
    assert [row["event"] for row in found] == events
    assert table["local_type"][0] == kind

    seen = discs(tt, lat, lon, height)
    for n, row in enumerate(found):
        assert row["altitude_deg"] == pytest.approx(seen.altitude[n], abs=0.001)
        assert turn(row["azimuth_deg"] - seen.azimuth[n]) == pytest.approx(0, abs=0.002)
        if row["event"] == "greatest":
            around = discs(tt[n] + np.array([-0.5, 0, 0.5]) * SECOND, lat, lon, height)
            assert np.argmin(around.off_axis) == 1
            size = seen.valleys[n] / seen.sun[n] if inner else seen.magnitude[n]
            assert row["magnitude"] == pytest.approx(size, abs=0.0005)
            assert table["local_magnitude"][0] == row["magnitude"]
            duration = pytest.approx((tt[3] - tt[1]) / SECOND, abs=0.01) if inner else None
            assert row["duration_s"] == duration
            continue
        gap = seen.inner_gap if row["event"] in inner else seen.outer_gap
        assert abs(gap[n]) <= 0.016
        # In totality the last of the Sun is on the side away from the Moon's centre.
        opposite = 180 * row["event"].startswith("total")
        for key, angle in (("position", seen.from_north), ("vertex", seen.from_vertex)):
            assert abs(turn(row[f"{key}_angle_deg"] - angle[n] - opposite)) < 0.05


@pytest.mark.parametrize(
    ("date", "lat", "lon"),
    [("2027-08-02", 48.84, 2.34), ("2024-10-02", -27.12, -109.35), ("2027-08-02", 25.7, 32.64)],
)
def test_area_covered_by_counting_points(date, lat, lon):
    part = local(date, lat, lon).part("local")
    n = part["event"].values.index("greatest")
    seen = discs(days(part["time"])[[n]], lat, lon)
    side = np.linspace(-1, 1, 801) * seen.sun
    sun = np.hypot(side, side[:, None]) < seen.sun
    moon = np.hypot(side - seen.apart, side[:, None]) < seen.valleys
    assert part["obscuration_percent"][n] == pytest.approx(100 * moon[sun].mean(), abs=0.1)


def test_the_sun_sets_eclipsed():
    table = local("2028-01-26", 48.84, 2.34)
    found = rows(table, "local")
    assert [(row["event"], row["visible"]) for row in found] == [
        ("partial_begins", True),
        ("sunset", True),
        ("greatest", False),
        ("partial_ends", False),
    ]
    seen = discs(days(table.part("local")["time"]), 48.84, 2.34)
    assert seen.altitude[1] == pytest.approx(-50 / 60, abs=0.001)
    assert table["local_magnitude"][0] == pytest.approx(seen.magnitude[1], abs=0.0005)


def test_totality_after_sunset_is_a_partial_eclipse_there():
    table = local("2026-08-12", 37.6, 7.9)
    hidden = [row["event"] for row in rows(table, "local") if not row["visible"]]
    assert hidden == ["total_begins", "greatest", "total_ends", "partial_ends"]
    assert table["local_type"][0] == "partial"


@pytest.mark.parametrize(("lat", "lon"), [(69.6, 18.9), (-77.8, 166.7), (1.3, 103.8)])
def test_a_site_has_the_eclipses_that_a_scan_finds(lat, lon):
    span = {"start": "2020-01-01", "stop": "2026-12-31", "scale": "tt", "delta_t": DELTA_T}
    table = tg.make("solar-eclipses", lat=lat, lon=lon, **span)
    tt = days(table["time"])[:, None] + np.linspace(-3, 3, 73) / 24
    seen = discs(tt.ravel(), lat, lon)
    eclipsed = ((seen.outer_gap < 0) & (seen.altitude > -50 / 60)).reshape(tt.shape).any(axis=1)
    assert 0 < eclipsed.sum() < len(eclipsed)
    assert [row["local_type"] != "not visible" for row in rows(table)] == eclipsed.tolist()
