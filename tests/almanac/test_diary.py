"""The diary against a plain scan of PyEphem's places, and against Souchon."""

from collections import Counter
from datetime import datetime, timedelta
from functools import cache
from itertools import combinations, pairwise
from math import degrees

import ephem
import numpy as np
import pytest

import tablegen as tg
from almanac.compare import PARIS, largest
from support import rows, souchon
from tablegen import sky
from tablegen.numeric import wrap

YEAR = 2005
DAYS = [datetime(YEAR, 1, 1) + timedelta(days=n) for n in range(366)]


@pytest.fixture(scope="module")
def diary():
    return rows(tg.make("diary", year=YEAR))


@cache
def seen(body, time):
    """PyEphem's apparent right ascension, declination, longitude and elongation, in degrees."""
    place = getattr(ephem, body.title())(time, epoch=time)
    ecliptic = ephem.Ecliptic(ephem.Equatorial(place.g_ra, place.g_dec, epoch=time))
    return np.degrees([place.g_ra, place.g_dec, ecliptic.lon, place.elong])


def in_ra(body, other, time):
    return wrap(seen(body, time)[0] - seen(other, time)[0])


def in_longitude(body, angle, time):
    return wrap(seen(body, time)[2] - seen("sun", time)[2] - angle)


def days_with_a_zero(function, *arguments):
    values = [function(*arguments, day) for day in DAYS]
    changes = zip(DAYS, pairwise(values), strict=False)
    return [day.date() for day, (a, b) in changes if a * b < 0 and abs(a - b) < 90]


def minutes_from_zero(function, *arguments, time):
    before, now, after = (function(*arguments, time + timedelta(hours=n)) for n in (-6, 0, 6))
    return 720 * now / (after - before)


def test_every_conjunction_of_the_moon_and_planets_is_found_and_no_other(diary):
    pairs = [*combinations(sky.PLANETS, 2), *((planet, "moon") for planet in sky.PLANETS)]
    expected = {(*pair, day) for pair in pairs for day in days_with_a_zero(in_ra, *pair)}
    found = [row for row in diary if row["other_body"] not in ("", "sun")]
    assert sorted((r["body"], r["other_body"], r["time"].date()) for r in found) == sorted(expected)
    late = [minutes_from_zero(in_ra, r["body"], r["other_body"], time=r["time"]) for r in found]
    assert largest(late) <= 1.6
    for row in found:
        north = seen(row["body"], row["time"])[1] - seen(row["other_body"], row["time"])[1]
        assert row["separation_deg"] == pytest.approx(abs(north), abs=0.002)
        assert row["side"] == ("N" if north > 0 else "S")
        assert (" north of " if north > 0 else " south of ") in row["description"]


def test_every_aspect_with_the_sun_is_found_and_no_other(diary):
    angles = {"conjunction": 0, "eastern": 90, "opposition": 180, "western": 270}
    angles |= {"inferior": 0, "superior": 0}
    expected = [
        (planet, angle, day)
        for planet in sky.PLANETS
        for angle in (0, 90, 180, 270)
        for day in days_with_a_zero(in_longitude, planet, angle)
    ]
    found = [
        (row["body"], angles[row["event"].split("_")[0]], row["time"])
        for row in diary
        if row["other_body"] == "sun" and "elongation" not in row["event"]
    ]
    assert sorted((body, angle, time.date()) for body, angle, time in found) == sorted(expected)
    late = [minutes_from_zero(in_longitude, body, angle, time=time) for body, angle, time in found]
    assert largest(late) <= 1.6


def test_stations_and_greatest_elongations_are_turning_points(diary):
    def motion(body, time):
        return wrap(seen(body, time + timedelta(days=1))[0] - seen(body, time)[0])

    stations = [row for row in diary if row["event"].startswith("station")]
    expected = {planet: len(days_with_a_zero(motion, planet)) for planet in sky.PLANETS}
    assert Counter(row["body"] for row in stations) == expected
    for row in stations:
        # The motion over a day is that of its middle.
        before, after = (motion(row["body"], row["time"] + timedelta(hours=n)) for n in (-15, -9))
        assert before * after < 0
        assert (after > 0) == (row["event"] == "station_direct")
    greatest = [row for row in diary if "elongation" in row["event"]]
    assert Counter(row["body"] for row in greatest) == {"mercury": 6, "venus": 1}
    for row in greatest:
        times = [row["time"] + timedelta(hours=n) for n in (-3, 0, 3)]
        angles = [
            degrees(ephem.separation(*(np.radians(seen(b, t)[:2]) for b in (row["body"], "sun"))))
            for t in times
        ]
        assert np.argmax(angles) == 1
        assert row["separation_deg"] == pytest.approx(angles[1], abs=0.001)
        assert row["side"] == ("E" if seen(row["body"], row["time"])[3] > 0 else "W")


@pytest.mark.parametrize("year", [1551, 2648])
def test_mercury_keeps_to_its_round(year):
    round_ = [
        "superior_conjunction",
        "greatest_elongation_east",
        "station_retrograde",
        "inferior_conjunction",
        "station_direct",
        "greatest_elongation_west",
    ]
    listed = rows(tg.make("diary", year=year))
    own = [r["event"] for r in listed if r["body"] == "mercury" and r["other_body"] in ("", "sun")]
    assert len(own) >= 18
    assert all((round_.index(b) - round_.index(a)) % 6 == 1 for a, b in pairwise(own))


def test_the_diary_is_in_order_and_has_the_events_of_the_other_tables(diary):
    times = [row["time"] for row in diary]
    assert times == sorted(times)
    phases = tg.make("moon-phases", year=YEAR)
    others = rows(phases) + rows(phases, "apsides") + rows(tg.make("seasons", year=YEAR))
    own = [(r["time"], r["event"]) for r in diary if r["body"] in ("sun", "earth", "moon")]
    own = [(time, event) for time, event in own if not event.endswith("eclipse")]
    assert own == sorted((row["time"], row["event"]) for row in others)


def test_souchon_s_aspects_of_uranus():
    listed = rows(tg.make("diary", year=1878, **PARIS))
    found = [r for r in listed if (r["body"], r["other_body"]) == ("uranus", "sun")]
    expected = {
        "opposition": "opposition",
        "quadrature-may": "eastern_quadrature",
        "conjunction": "conjunction",
        "quadrature-november": "western_quadrature",
    }
    assert [(row["event"], row["time_local"].date()) for row in found] == [
        (event, souchon(f"uranus-{example}", "event_day")["printed"])
        for example, event in expected.items()
    ]


def test_an_hour_without_an_event_says_so(run):
    result = run("make", "diary", "--start", "2027-01-05T00:00", "--stop", "2027-01-05T01:00")
    assert "Nothing of the kind happens" in result.out


def test_eclipses_and_showers_are_listed_and_the_page_has_weekdays():
    table = tg.make("diary", start="2027-08-01", stop="2027-08-31", lat=55.95, lon=-3.19)
    found = {row["event"]: row for row in rows(table)}
    # NASA (Espenak): greatest eclipse at 10:07:50 TT, which is 10:06:41 UTC.
    assert f"{found['solar_eclipse']['time']:%d %H:%M}" == "02 10:06"
    assert found["solar_eclipse"]["description"] == "Total eclipse of the Sun, partial here"
    assert found["lunar_eclipse"]["description"] == "Penumbral eclipse of the Moon, not seen here"
    assert found["meteor_shower"]["description"] == "Perseids at maximum"
    assert table.shown[0]["time"].style.weekday
