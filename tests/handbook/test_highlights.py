"""The highlights, against PyEphem and the eclipses that NASA publishes."""

import re
from datetime import date, timedelta
from functools import cache

import ephem
import numpy as np
import pytest

import tablegen as tg
from handbook.oracle import TOWNS, alt_az, observer, seen
from support import rows


@cache
def year(town):
    return rows(tg.make("highlights", year=2027, **TOWNS[town]))


def day(text, **site):
    return rows(tg.make("highlights", start=text, stop=text, **site))


@pytest.mark.parametrize("town", ["Edinburgh", "Tromsø"])
def test_height_and_darkness_are_pyephem_s(town):
    assert 20 <= len(year(town)) <= 45
    for row in year(town):
        sun = alt_az("sun", town, row["best_time"])[0]
        assert row["sun_altitude_deg"] == pytest.approx(sun, abs=0.01)
        if row["event"] == "meteor_shower" or row["body"] == "sun":
            continue
        body = "moon" if row["event"] == "occultation" else row["body"]
        altitude = alt_az(body, town, row["best_time"])[0]
        assert altitude > 4.9
        assert f"{altitude:.0f}° up" in row["description"]
        assert ("The sky is dark." in row["description"]) == (sun < -18)


def test_a_close_pair_is_as_close_as_it_is_said_to_be():
    pairs = [row for row in year("Edinburgh") if row["event"] == "conjunction"]
    assert pairs
    for row in pairs:
        names = re.findall(r"Moon|Mercury|Venus|Mars|Jupiter|Saturn", row["title"])
        first, second = (seen(name.lower(), "Edinburgh", row["time"]) for name in names)
        said = float(re.search(r"([\d.]+)° apart", row["description"])[1])
        assert said == pytest.approx(np.degrees(ephem.separation(first, second)), abs=0.06)


def test_edinburgh_s_eclipse_is_greatest_when_pyephem_s_discs_are_closest():
    (eclipse,) = (row for row in year("Edinburgh") if row["event"] == "solar_eclipse")
    assert eclipse["title"] == "Partial eclipse of the Sun"
    assert "solar filter" in eclipse["description"]
    moments = [eclipse["time"] + timedelta(minutes=step) for step in (-1, 0, 1)]
    apart = [ephem.separation(*(seen(b, "Edinburgh", t) for b in ("sun", "moon"))) for t in moments]
    assert np.argmin(apart) == 1


def test_a_total_eclipse_has_its_length():
    # NASA (Espenak): the greatest eclipse of 2027 August 2 lasts 6m23s at 25.5° N, 33.2° E.
    (eclipse,) = day("2027-08-02", lat=25.5, lon=33.18)
    assert re.search(r"hidden for 6 min 2[23] s", eclipse["description"])
    assert "100%" in eclipse["description"]


def test_an_eclipse_cut_short_by_the_horizon_says_so():
    (solar,) = day("2028-01-26", **TOWNS["Edinburgh"])
    assert "to sunset at" in solar["description"]
    # NASA: totality on 2028 December 31 is from 16:16 to 17:28 UT.
    (lunar,) = day("2028-12-31", **TOWNS["Edinburgh"])
    assert "shadow from 16:16 to 17:28" in lunar["description"]


def test_a_transit_is_told_only_where_the_sun_is_up():
    # NASA: the transit of Mercury on 2032 November 13 is from 06:41 to 11:07 UT at the Earth's
    # centre. Parallax moves a contact by up to two minutes.
    (transit,) = day("2032-11-13", lat=0, lon=45)
    assert re.search(r"from 06:(39|4[0-3]) to 11:0[5-9]", transit["description"])
    assert not day("2032-11-13", lat=0, lon=-135)


def test_tromso_has_its_midnight_sun_and_polar_night():
    dates = {row["event"]: row["time"].date() for row in year("Tromsø")}
    for event, midnight in (("midnight_sun_begins", True), ("polar_night_begins", False)):
        row = next(row for row in year("Tromsø") if row["event"] == event)
        hours = [row["time"] + timedelta(minutes=10 * n) for n in range(1, 150)]
        assert {alt_az("sun", "Tromsø", t)[0] > -50 / 60 for t in hours} == {midnight}
    assert dates["midnight_sun_begins"] < date(2027, 6, 21) < dates["midnight_sun_ends"]
    assert "PER" not in [row["body"] for row in year("Tromsø")]


def test_the_seasons_are_those_of_the_hemisphere():
    (solstice,) = day("2027-12-22", **TOWNS["Sydney"])
    assert solstice["title"] == "The longest day"
    site = observer("Sydney", solstice["best_time"])
    site.horizon = np.radians(-50 / 60)
    sunrise = site.previous_rising(ephem.Sun(), use_center=True)
    hours, minutes = divmod(
        round(1440 * (site.next_setting(ephem.Sun(), use_center=True) - sunrise)), 60
    )
    assert f"{hours} h {minutes} min" in solstice["description"]
