"""Nights against a plain scan with Skyfield, and meteor showers against the IMO's calendars."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from skyfield.api import Star, load, wgs84
from skyfield.nutationlib import iau2000b_radians

import tablegen as tg
from support import read_tsv, rows
from tablegen import sky

PARIS = {"lat": 48.85, "lon": 2.35, "tz": "Europe/Paris"}
TROMSO = {"lat": 69.65, "lon": 18.96, "tz": "Europe/Oslo"}
SCAN_MINUTES = 5


def night(day, **options):
    (row,) = rows(tg.make("nights", start=day, stop=day, **options))
    return row


class Scan:
    """Skyfield's altitudes through a night, interpolated to each second from noon by the clock."""

    def __init__(self, day, lat, lon, tz):
        self.noon = datetime.fromisoformat(f"{day}T12:00").replace(tzinfo=ZoneInfo(tz))
        self.noon = self.noon.astimezone(UTC)
        self.seconds = np.arange(0, 86_401, 60 * SCAN_MINUTES)
        times = load.timescale().utc(*self.noon.timetuple()[:5], self.seconds)
        times._nutation_angles_radians = iau2000b_radians(times)
        self.kernel = sky.load().kernel
        self.observer = (self.kernel["earth"] + wgs84.latlon(lat, lon)).at(times)

    def altitude(self, body):
        target = self.kernel[body] if isinstance(body, str) else body
        degrees = self.observer.observe(target).apparent().altaz()[0].degrees
        return np.interp(np.arange(86_400), self.seconds, degrees)

    def second_of(self, time):
        return (time - self.noon).total_seconds()


@pytest.mark.parametrize(
    ("day", "site"),
    [
        ("2027-06-08", PARIS),  # Dusk is after midnight.
        ("2027-03-27", PARIS),  # The clocks go forward,
        ("2027-10-30", PARIS),  # and back.
        ("2027-12-10", TROMSO),  # The Sun does not rise.
        ("2027-02-10", {"lat": 1.87, "lon": -157.4, "tz": "Pacific/Kiritimati"}),
    ],
)
def test_a_night_agrees_with_a_scan(day, site):
    row, scan = night(day, ra=279.23, dec=38.78, above=20, **site), Scan(day, **site)
    dark = scan.altitude("sun") < -18
    moon_down = scan.altitude("moon") < -(34 + 15.5) / 60
    high = scan.altitude(Star(ra_hours=279.23 / 15, dec_degrees=38.78)) > 20
    ends = [scan.second_of(row[key]) for key in ("dusk_time", "dawn_time")]
    assert ends == pytest.approx(np.flatnonzero(dark)[[0, -1]], abs=10)
    scanned = {
        "dark_h": dark,
        "moonless_h": dark & moon_down,
        "target_h": dark & high,
        "target_moonless_h": dark & high & moon_down,
    }
    for key, holds in scanned.items():
        assert 3600 * row[key] == pytest.approx(holds.sum(), abs=30), key


def test_dusk_after_midnight_stays_with_its_evening():
    table = tg.make("nights", start="2027-06-11", stop="2027-06-12", **PARIS)
    last_dark, first_light = rows(table)
    assert (last_dark["date"], last_dark["dusk_time"].day) == (date(2027, 6, 11), 12)
    assert table["dusk_time"][1] is table["dawn_time"][1] is tg.Missing.TWILIGHT_ALL_NIGHT
    assert first_light["dark_h"] == first_light["moonless_h"] == 0
    assert night("2027-06-12", altitude=-12, **PARIS)["dark_h"] > 4


def test_polar_day_and_night_are_exact():
    summer = tg.make("nights", start="2027-06-21", stop="2027-06-21", **TROMSO)
    assert summer["sunset_time"][0] is summer["dusk_time"][0] is tg.Missing.ALWAYS_UP
    assert summer["dark_h"][0] == 0
    winter = tg.make("nights", start="2027-12-18", stop="2027-12-24", lat=89, lon=0)
    assert winter["sunset_time"][0] is tg.Missing.ALWAYS_DOWN
    assert winter["dusk_time"][0].value == "below −18° all day"
    assert {row["dark_h"] for row in rows(winter)} == {24}


def test_the_last_sunset_before_the_polar_night_is_kept_though_it_comes_before_noon():
    evenings = rows(tg.make("nights", start="2027-11-24", stop="2027-11-30", **TROMSO))
    *_, last = (row for row in evenings if row["sunset_time"])
    assert (last["sunset_time"].date(), last["sunset_time"].hour) == (last["date"], 11)
    assert last["sunrise_time"] is None


def test_midnight_is_the_end_of_the_evening_s_date():
    # Meeus, examples 12.a and 48.a.
    assert night("1987-04-09")["sidereal_time_h"] == pytest.approx(13.17948, abs=2e-4)
    assert night("1992-04-11")["lit_fraction"] == pytest.approx(0.6786, abs=2e-4)


@pytest.mark.parametrize(
    ("options", "words"),
    [({"altitude": 18}, "--above"), ({"above": 20}, "needs a target"), ({"body": "sun"}, "never")],
)
def test_options_that_make_no_sense_are_refused(options, words):
    with pytest.raises(tg.InputError, match=words):
        night("2027-01-01", **options)


def test_spells_combine_as_the_instants_in_them_do():
    random = np.random.default_rng(16)
    instants = np.arange(0.5, 20)
    for _ in range(50):
        a, b = (
            sky.Spells.from_changes(np.unique(random.integers(0, 21, count)) * 1.0, count % 2)
            for count in random.integers(0, 9, 2)
        )
        only_a = a.holds(instants) & ~b.holds(instants)
        assert ((a - b).holds(instants) == only_a).all()
        assert (a - b).hours(np.array([0.0]), np.array([20.0])) == 24 * only_a.sum()


@pytest.fixture(scope="module")
def showers():
    table = tg.make("meteors", year=2027, lat=55.95, lon=-3.19, tz="Europe/London")
    return {row["code"]: row for row in rows(table)}


def test_the_showers_and_their_dates_are_the_imo_s():
    found = sky.shower_maxima(sky.load(), 9496.5, 10_226.5)
    dates = set(
        zip(found.names, sky.readings_of(found.tt).astype("M8[D]").astype(str), strict=True)
    )
    assert dates == {
        (case["code"], f"{year}-{case[f'max_{year}']}")
        for case in read_tsv("observing/imo_maxima.tsv")
        for year in (2026, 2027)
        if case["code"] in sky.SHOWERS
    }
    for case in read_tsv("observing/imo_showers_2026.tsv"):
        shower = sky.SHOWERS[case["code"]]
        ours = shower.solar_longitude, shower.right_ascension, shower.declination
        keys = "solar_lon", "ra", "dec", "zhr", "speed"
        assert [*ours, shower.zhr, shower.speed] == [float(case[key]) for key in keys]


def test_maxima_quoted_from_the_imo_s_calendar(showers):
    assert len(showers) == 12
    assert showers["QUA"]["time_utc"].date() == date(2027, 1, 4)
    assert showers["PER"]["time_utc"].date() == date(2027, 8, 13)
    assert (showers["GEM"]["name"], showers["GEM"]["zhr"]) == ("Geminids", 150)


@pytest.mark.parametrize("code", ["PER", "GEM"])
def test_the_best_hours_agree_with_a_scan(showers, code):
    row = showers[code]
    scan = Scan(row["night_date"], 55.95, -3.19, "Europe/London")
    radiant = scan.altitude(Star(ra_hours=row["ra_deg"] / 15, dec_degrees=row["dec_deg"]))
    rate = np.sin(np.radians(radiant)) * (scan.altitude("sun") < -12)
    assert row["radiant_altitude_deg"] == pytest.approx(radiant[rate.argmax()], abs=0.02)
    ends = [scan.second_of(row[key]) for key in ("best_start_time", "best_end_time")]
    assert ends == pytest.approx(np.flatnonzero(rate > rate.max() / 2)[[0, -1]], abs=10)
    assert abs(row["best_time"] - row["time"]) < timedelta(hours=12)


def test_a_shower_that_cannot_be_seen_says_why():
    span = {"start": "2027-08-10", "stop": "2027-08-15"}
    assert "no dark sky" in rows(tg.make("meteors", **span, **TROMSO))[0]["note"]
    assert "radiant down" in rows(tg.make("meteors", **span, lat=-43.5, lon=172.6))[0]["note"]
    assert rows(tg.make("meteors", start="2027-03-01", stop="2027-03-31")) == []
