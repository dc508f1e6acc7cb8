"""The Moon against the USNO, NASA, ERFA, Souchon and Andoyer."""

from datetime import datetime, timedelta
from itertools import groupby, islice

import erfa
import numpy as np
import pytest

import tablegen as tg
from almanac.compare import (
    PARIS,
    arcseconds,
    assert_as_souchon,
    at,
    from_published,
    largest,
    sexagesimal,
)
from support import examples, read_tsv, rows, souchon
from tablegen import sky
from tablegen.numeric import wrap


@pytest.fixture(scope="module")
def year():
    return tg.make("moon", year=2027)


def test_one_place_of_the_usno_s():
    row = at("moon", "2008-07-25", scale="ut1")
    assert from_published(row, {"ra_hms": "01:15:30.229", "dec_dms": "+13:05:03.13"}) <= 0.34
    assert row["distance_km"] == pytest.approx(375597.661, abs=0.033)


def test_the_usno_s_places():
    cases = read_tsv("modern/usno_positions.tsv")
    cases = [case for case in cases if (case["body"], case["kind"]) == ("Moon", "apparent_geo")]
    pairs = [(at("moon", case["time"], scale="ut1"), case) for case in cases]
    assert largest(from_published(*pair) for pair in pairs) <= 0.34
    assert largest(row["distance_km"] - float(case["distance"]) for row, case in pairs) <= 0.033


def test_every_hour_of_a_year_is_skyfield_s_without_interpolation(year):
    from skyfield.api import load

    assert [len(rows(year, part)) for part in ("ecliptic", "daily")] == [730, 365]
    hours = np.arange(0, 8760, 7)
    kernel = sky.load().kernel
    seen = kernel["earth"].at(load.timescale().tt(2027, 1, 1, hours)).observe(kernel["moon"])
    ra, dec, _ = seen.apparent().radec("date")
    ours = (year[key].values[hours] for key in ("ra_deg", "dec_deg"))
    assert largest(arcseconds(*ours, 15 * ra.hours, dec.degrees)) <= 0.00002


def test_the_variation_for_the_middle_of_an_interval_carries_the_place_across_it(year):
    for key, rate, per_degree, last_place in (
        ("ra_deg", "ra_s_per_min", 240, 0.01),
        ("dec_deg", "dec_arcsec_per_min", 3600, 0.1),
    ):
        change, rates = per_degree * wrap(np.diff(year[key].values)), year[rate].values
        assert largest(change - 60 * (rates[:-1] + rates[1:]) / 2) < last_place / 2


def test_the_ecliptic_place_and_the_mean_node_are_erfa_s(year):
    ecliptic, daily = year.part("ecliptic"), year.part("daily")
    tt = sky.days_of(ecliptic["time"].values.readings)
    tilt = erfa.obl06(sky.J2000_JD, tt) + erfa.nut06a(sky.J2000_JD, tt)[1]
    equatorial = erfa.s2c(*(np.radians(year[key].values[::12]) for key in ("ra_deg", "dec_deg")))
    expected = np.degrees(erfa.c2s(erfa.rxp(erfa.rx(tilt, np.eye(3)), equatorial)))
    found = ecliptic["lon_deg"].values, ecliptic["lat_deg"].values
    assert largest(arcseconds(*found, *expected)) < 0.001
    node = np.degrees(erfa.faom03(sky.days_of(daily["time"].values.readings) / 36525))
    assert largest(wrap(daily["mean_node_deg"].values - node)) < 1e-9


def test_nasa_s_age_and_lit_fraction():
    cases = read_tsv("modern/nasa_moon_daily.tsv")
    by_time = {
        row["time"].isoformat()[:16]: row
        for year in (2020, 2021, 2022)
        for row in rows(tg.make("moon", year=year, step="73h", scale="utc"), "daily")
    }
    pairs = [(by_time[case["time"]], case) for case in cases]
    assert largest(100 * row["lit_fraction"] - float(c["lit_pct"]) for row, c in pairs) <= 0.0051
    assert largest(row["age_d"] - float(case["age_d"]) for row, case in pairs) <= 0.00051


def test_the_moon_crosses_the_meridian_at_each_transit_and_misses_a_day_a_month(year):
    days = rows(year, "daily")
    for key, hour_angle in (("transit_time", 0), ("lower_transit_time", 180)):
        times = [day[key] for day in days if day[key]]
        assert len(times) in (352, 353)
        assert all(day[key].date() == day["time"].date() for day in days if day[key])
        assert all(f"{key}: none that day" in day["note"] for day in days if not day[key])
        ut1 = sky.days_of(np.array(times, "M8[us]"))
        tt = sky.load().tt(ut1)
        sidereal = np.degrees(erfa.gst06a(sky.J2000_JD, ut1, sky.J2000_JD, tt))
        late = 240 * wrap(sidereal - sky.load().place("moon", tt).right_ascension - hour_angle)
        assert largest(late) <= 0.5  # The exports are rounded to a second.


def test_the_age_is_missing_until_the_ephemeris_has_a_new_moon():
    ages = tg.make("moon", start="1550-01-02", stop="1550-02-05", step="1d").part("daily")["age_d"]
    assert ages[0] is tg.Missing.OUTSIDE_MODEL
    assert 0 < ages[-1] < 29.5


def test_andoyer_s_moon_of_1907():
    # Cours d'astronomie (1909), II: from January 1, 0ʰ Paris mean time, hourly and every 12 hours.
    printed = {
        0: "08:02:56.32",
        1: "08:05:04.24",
        4: "08:11:27.73",
        12: "08:28:28.14",
        60: "10:08:54.32",
    }
    table = tg.make("moon", start="1907-01-01", stop="1907-01-04", **PARIS)
    errors = [240 * table["ra_deg"][n] - 3600 * sexagesimal(ra) for n, ra in printed.items()]
    assert largest(errors) <= 1.61
    variations = [2.1325, 2.1317, 2.1309, 2.1301, 2.1293]
    assert largest(table["ra_s_per_min"].values[:5] - variations) <= 0.0002


def test_all_of_andoyer_s_places():
    for example, step in (("moon-hourly", "1h"), ("moon-12-hourly", "12h")):
        printed = 3600 * np.array([*map(sexagesimal, examples("andoyer")[example]["input"]["ra"])])
        table = tg.make("moon", start="1907-01-01", stop="1907-01-04", step=step, **PARIS)
        assert largest(240 * table["ra_deg"].values[: len(printed)] - printed) <= 1.61


def test_souchon_s_hourly_places():
    six, seven = rows(tg.make("moon", start="1876-01-07T06:00", stop="1876-01-07T07:00", **PARIS))
    example = "interpolation-moon-ra"
    assert_as_souchon(example, "ra_at_6h", six["ra_deg"] / 15, 0.01)
    assert_as_souchon(example, "change_per_minute_at_6h", six["ra_s_per_min"], 0.0001)
    assert_as_souchon(example, "change_per_minute_at_7h", seven["ra_s_per_min"], 0.0001)
    eight, nine = rows(tg.make("moon", start="1876-03-28T08:00", stop="1876-03-28T09:00", **PARIS))
    example = "interpolation-moon-declination"
    assert_as_souchon(example, "declination_at_8h", eight["dec_deg"], 0.1)
    assert_as_souchon(example, "change_per_minute_at_8h", eight["dec_arcsec_per_min"], 0.001)
    assert_as_souchon(example, "change_per_minute_at_9h", nine["dec_arcsec_per_min"], 0.001)


def test_souchon_s_transit_parallax_and_node():
    assert_as_souchon(
        "moon-transit", "right_ascension", at("moon", "1875-10-10", **PARIS)["ra_deg"] / 15, 0.01
    )
    table = tg.make("moon", start="1875-10-10", stop="1875-10-10", **PARIS)
    assert_as_souchon("moon-transit", "transit", table.part("daily")["transit_time"][0], 0.1)
    row = at("moon", examples("souchon")["moon-semidiameter"]["ut"], "ecliptic", scale="ut1")
    # The recorded differences are for the length of the light's path, not the geometric distance.
    tt = sky.load().tt(sky.days_of(np.array([row["time"]], "M8[us]")))
    (ratio,) = row["distance_km"] / sky.AU_KM / sky.load().astrometric("moon", tt).distance
    parallax, semidiameter = ratio * row["parallax_arcsec"], ratio * row["semidiameter_arcsec"]
    assert_as_souchon("moon-semidiameter", "horizontal_parallax", parallax, 0.01)
    assert_as_souchon("moon-semidiameter", "semidiameter", semidiameter, 0.1)
    node = at("moon", "1879-08-18", "daily", **PARIS)["mean_node_deg"]
    assert_as_souchon("moon-node", "mean_node", node, 0.1)


def test_souchon_s_apsides():
    table = tg.make("moon-phases", start="1875-01-01", stop="1875-01-20", **PARIS)
    assert [(row["event"], row["time_local"].date()) for row in rows(table, "apsides")] == [
        (name, souchon("moon-apsides", name)["printed"]) for name in ("apogee", "perigee")
    ]


def published_and_found(reference, part, kind):
    """The events of every fifth year listed, each with ours. They must pair off."""
    years = groupby(read_tsv(reference), lambda case: case["time"][:4])
    for year, cases in islice(years, 0, None, 5):
        table = tg.make("moon-phases", year=year, scale="ut1")  # The publishers' future UT is UT1.
        for case, row in zip(cases, rows(table, part), strict=True):
            assert row["event"] == case[kind]
            yield case, row, (row["time"] - datetime.fromisoformat(case["time"])).total_seconds()


def test_the_usno_s_phases():
    found = list(published_and_found("modern/usno_moon_phases.tsv", "phases", "phase"))
    assert largest(late for case, _, late in found if case["time"] < "2026") <= 43
    assert largest(late for _, _, late in found) <= 52


def test_published_apsides():
    found = list(published_and_found("modern/moon_apsides.tsv", "apsides", "event"))
    assert largest(late for _, _, late in found) <= 36 * 60
    assert np.median([abs(late) for _, _, late in found]) <= 74
    assert largest(row["distance_km"] - float(case["distance_km"]) for case, row, _ in found) <= 14


def test_at_an_apsis_the_moon_neither_nears_nor_recedes():
    from skyfield.api import load

    times = tg.make("moon-phases", year=2027, scale="tt").part("apsides")["time"].values.readings
    kernel, days = sky.load().kernel, sky.days_of(times) + sky.J2000_JD
    before, after = (
        (kernel["moon"] - kernel["earth"]).at(load.timescale().tt_jd(days, seconds / 86_400))
        for seconds in (-1, 1)
    )
    receding = [np.sum(each.xyz.km * each.velocity.km_per_s, axis=0) for each in (before, after)]
    assert len(days) == 26
    assert (receding[0] * receding[1] < 0).all()


def test_espenak_s_nodes():
    found = published_and_found("modern/moon_nodes.tsv", "nodes", "node")
    assert largest(late for _, _, late in found) <= 141


def test_the_phases_of_january_2020_in_a_zone():
    # The USNO's times, in UT. Lunation 953 began on 2000 January 6, 248 lunations before the 24th.
    published = [
        ("first_quarter", "03T04:45", 1200),
        ("full", "10T19:21", 1200),
        ("last_quarter", "17T12:58", 1200),
        ("new", "24T21:42", 1201),
    ]
    table = tg.make("moon-phases", start="2020-01-01", stop="2020-01-31", tz="Asia/Tokyo")
    for row, (event, time, lunation) in zip(rows(table), published, strict=True):
        assert (row["event"], row["lunation"]) == (event, lunation)
        assert abs(row["time"] - datetime.fromisoformat(f"2020-01-{time}Z")).total_seconds() <= 43
        assert row["time"].utcoffset() == timedelta(hours=9)


def test_brown_s_first_lunation():
    (row,) = rows(tg.make("moon-phases", start="1923-01-17", stop="1923-01-17"))
    assert (row["event"], row["lunation"]) == ("new", 1)


def test_a_day_without_an_event_says_so(run):
    result = run("make", "moon-phases", "--start", "2020-01-05", "--stop", "2020-01-05")
    for words in ("none of its four phases", "neither perigee nor apogee", "neither node"):
        assert words in result.out
