"""The months at a glance, against PyEphem."""

from datetime import UTC, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo

import ephem
import numpy as np
import pytest

import tablegen as tg
from handbook.oracle import TOWNS, alt_az, observer, seen
from support import rows


@cache
def month(town, number):
    return tg.make("month", year=2027, month=number, **TOWNS[town])


def descriptions(table):
    return [row["description"] for row in rows(table, "events")]


@pytest.mark.parametrize("town", ["Edinburgh", "Sydney"])
def test_every_time_of_the_days_is_pyephem_s(town):
    events = {
        "sunrise_time": (ephem.Sun, "rising", -50 / 60),
        "sunset_time": (ephem.Sun, "setting", -50 / 60),
        "dark_end_time": (ephem.Sun, "rising", -18),
        "dark_start_time": (ephem.Sun, "setting", -18),
        "moonrise_time": (ephem.Moon, "rising", -34 / 60),
        "moonset_time": (ephem.Moon, "setting", -34 / 60),
    }
    days = rows(month(town, 3))
    assert len(days) == 31
    for row in days:
        zone = ZoneInfo(TOWNS[town]["tz"])
        site = observer(town, datetime.combine(row["date"], time(), zone))
        for key, (body, event, horizon) in events.items():
            site.horizon = np.radians(horizon)
            found = getattr(site, f"next_{event}")(body(), use_center=body is ephem.Sun)
            expected = found.datetime().replace(tzinfo=UTC)
            if row[key] is None:
                assert (expected + timedelta(seconds=30)).astimezone(zone).date() > row["date"]
            else:
                assert abs(row[key] - expected) < timedelta(seconds=3)


@pytest.mark.parametrize(("town", "lit_side"), [("Edinburgh", 1), ("Sydney", -1)])
def test_the_moon_is_drawn_in_its_phase_and_the_right_way_up(town, lit_side):
    table = month(town, 3)
    for row, picture in zip(rows(table), table["phase"].pictures, strict=True):
        night, disc = picture.shapes
        x, y = night.x - disc.x, night.y - disc.y
        dark = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 / (np.pi * disc.radius**2)
        noon = datetime.combine(row["date"], time(12), ZoneInfo(TOWNS[town]["tz"]))
        moon = seen("moon", town, noon)
        assert 1 - dark == pytest.approx(moon.moon_phase, abs=0.01)
        if 0.05 < dark < 0.95:
            assert np.sign(x.mean()) == -lit_side * np.sign(moon.elong)


@pytest.mark.parametrize(("town", "number"), [("Edinburgh", 3), ("Sydney", 3), ("Tromsø", 12)])
def test_each_planet_is_where_its_line_says(town, number):
    lines = rows(month(town, number), "planets")
    assert [row["planet"] for row in lines] == list(tg.sky.PLANETS)
    watched = [row for row in lines if row["best_time"]]
    assert len(watched) >= 3
    for row in watched:
        planet, best = row["planet"], row["best_time"]
        altitude, azimuth = alt_az(planet, town, best)
        assert [row["altitude_deg"], row["azimuth_deg"]] == pytest.approx(
            [altitude, azimuth], abs=0.02
        )
        assert f"{best + timedelta(seconds=30):%H:%M}, {altitude:.0f}° up" in row["description"]
        assert row["constellation"] == ephem.constellation(seen(planet, town, best))[0]
        for moment in (row["start_time"], best, row["end_time"]):
            assert 4.98 < alt_az(planet, town, moment)[0] <= altitude
            assert alt_az("sun", town, moment)[0] < -2.98


def test_a_planet_that_cannot_be_seen_has_the_reason():
    reasons = {row["planet"]: row["period"] for row in rows(month("Tromsø", 6), "planets")}
    assert reasons["mars"] == "sky too bright"
    assert reasons["mercury"] == "near the Sun"
    assert rows(month("Tromsø", 6))[10]["note"].count("always up") >= 1


def test_the_events_name_the_change_of_the_clocks():
    # Summer time in the United Kingdom begins at 01:00 GMT on the last Sunday of March.
    (change,) = (r for r in rows(month("Edinburgh", 3), "events") if r["event"] == "clock_change")
    assert abs(change["time"] - datetime(2027, 3, 28, 1, tzinfo=UTC)) < timedelta(seconds=1)
    assert change["description"] == "Clocks go forward an hour, to 02:00"


def test_an_eclipse_is_told_as_it_is_here():
    assert "Partial eclipse of the Sun, seen from here" in descriptions(month("Edinburgh", 8))
    assert "Total eclipse of the Sun, not seen here" in descriptions(month("Sydney", 8))
    assert "Peak of the Perseids, a meteor shower" in descriptions(month("Sydney", 8))


def test_a_month_is_a_pair_of_facing_pages():
    pages = month("Edinburgh", 3).blocks
    assert [page.side for page in pages] == ["left", "right"]
    assert "BST" in " ".join(pages[0].notes)
