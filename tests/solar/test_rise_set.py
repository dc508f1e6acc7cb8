"""Risings and settings: cases that trip other programs, and the USNO's tables."""

from datetime import datetime, timedelta
from itertools import groupby

import numpy as np
import pytest
from skyfield.api import Star, load, wgs84

import tablegen as tg
from support import read_tsv, rows, souchon
from tablegen import sky


def events(body, lat, lon, start, stop=None, tz=None):
    return rows(
        tg.make("rise-set", body=body, lat=lat, lon=lon, start=start, stop=stop or start, tz=tz)
    )


# From public bug reports; the times are from a 20 s scan with Skyfield and DE421.
@pytest.mark.parametrize(
    ("place", "kinds", "expected", "seconds"),
    [
        (("moon", 70, 0, "2023-02-19"), "rise set", "rise 11:27:58, set 12:05:12", 10),
        (("sun", 69.043, 20.851, "2023-05-20"), "rise set", "set 22:16:15, rise 22:49:16", 10),
        (("sun", 69.043, 20.851, "2023-05-21"), "rise set", "", 0),
        (("moon", -35, 0, "2024-08-11"), "rise set", "rise 10:03:49", 2),
        (("sun", -30, -100, "2024-05-07"), "set", "set 00:00:13, set 23:59:28", 2),
        (("jupiter", 51.4769, 0, "2027-02-14"), "transit", "transit 00:02:18, transit 23:57:51", 2),
        (
            ("moon", -36.8509, 174.7645, "2023-01-13", None, "UTC+12"),
            "rise set",
            "set 10:37:07, rise 23:14:07",
            2,
        ),
        (
            ("moon", -36.8509, 174.7645, "2023-01-13", None, "Pacific/Auckland"),
            "rise set",
            "set 11:37:07",
            2,
        ),
        (
            ("sun", 52.346944, 15.719722, "2022-10-30", None, "Europe/Warsaw"),
            "transit lower_transit",
            "lower_transit 00:40:48, transit 11:40:47, lower_transit 23:40:45",
            2,
        ),
    ],
)
def test_cases_that_trip_other_programs(place, kinds, expected, seconds):
    found = [row for row in events(*place) if row["event"] in kinds.split()]
    wanted = [case.split() for case in expected.split(", ") if case]
    assert [row["event"] for row in found] == [event for event, _ in wanted]
    for row, (_, clock) in zip(found, wanted, strict=True):
        apart = row["time"].replace(tzinfo=None) - datetime.fromisoformat(f"{place[3]}T{clock}")
        assert abs(apart.total_seconds()) <= seconds


def tolerance(body, latitude):
    """In seconds. Near a pole, a body crosses the horizon very slowly."""
    if body == "moon":
        return 34 if abs(latitude) <= 61 else 45
    return 33 if abs(latitude) <= 60 else 46 if abs(latitude) < 90 else 251


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_the_usno_s_yearly_tables(body):
    sites = groupby(
        read_tsv(f"modern/usno_riseset_{body}.tsv"), lambda r: (r["lat"], r["lon"], r["zone_h"])
    )
    for (lat, lon, zone), group in sites:
        days = list(group)
        table = tg.make(
            "rise-set",
            body=body,
            lat=lat,
            lon=lon,
            tz=zone,
            start=days[0]["date"],
            stop=days[-1]["date"],
        )
        listed, daily = rows(table), table.part("days")
        for kind in ("rise", "set"):
            published = [
                f"{day['date']}T{clock}"
                for day in days
                for clock in day[kind].split(",")
                if ":" in clock
            ]
            found = [row["time"].replace(tzinfo=None) for row in listed if row["event"] == kind]
            assert len(found) == len(published), (lat, lon, kind)
            for ours, theirs in zip(found, published, strict=True):
                assert abs((ours - datetime.fromisoformat(theirs)).total_seconds()) <= tolerance(
                    body, float(lat)
                ), (lat, theirs)
            marks = {"above": tg.Missing.ALWAYS_UP, "below": tg.Missing.ALWAYS_DOWN}
            for row, day in enumerate(days):
                if day["rise"] == day["set"] and day[kind] in marks:
                    assert daily[f"{kind}_time"][row] is marks[day[kind]], (lat, day)


def test_the_usno_s_transits_azimuths_and_altitudes():
    for case in read_tsv("modern/usno_rise_transit_set.tsv"):
        body = "moon" if case["body"] == "Moon" else sky.star(case["body"])
        site, clock = sky.Site(float(case["lat"]), float(case["lon"])), sky.Clock(sky.load())
        for kind, angle in (("rise", "rise_az"), ("transit", "transit_alt"), ("set", "set_az")):
            published = np.datetime64(f"{case['date']}T{case[kind]}") - np.timedelta64(
                int(case["zone_h"]), "h"
            )
            (near,) = clock.at(np.array([published]))
            if kind == "transit":
                tt = sky.transits(clock.sky, body, near - 0.01, near + 0.01, site.longitude)[0]
            else:
                tt = sky.Horizon.at(clock.sky, body, site).crossings(near - 0.01, near + 0.01).tt
            altitude, azimuth = sky.horizontal(clock.sky, clock.sky.track(body, tt), site)
            assert tt * 86400 == pytest.approx([near * 86400], abs=31, rel=0)
            if kind != "transit":
                assert azimuth == pytest.approx([float(case[angle])], abs=0.5)
            else:  # The USNO's altitudes are refracted; this is Sæmundsson's formula.
                altitude += 1.02 / 60 / np.tan(np.radians(altitude + 10.3 / (altitude + 5.11)))
                assert altitude == pytest.approx([float(case[angle][:-1])], abs=0.5)


def test_the_usno_s_twilights():
    for case in read_tsv("modern/usno_twilight.tsv"):
        name = f"{case['kind']}_{case['event']}"
        (found,) = (
            r
            for r in events("sun", case["lat"], case["lon"], case["time"][:10])
            if r["event"] == name
        )
        assert abs(found["time"] - datetime.fromisoformat(case["time"])) <= timedelta(seconds=30)


def test_souchon_s_sunset():
    value = souchon("sun-set", "sunset")
    clock, paris = sky.Clock(sky.load(), "ut1"), sky.Site(48.836388889, 560.93 / 240)
    (printed,) = clock.at(np.array([value["ut"]], dtype="datetime64[us]"))
    # His zenith distance of 90° 33′ is geocentric, so the Sun's parallax is added.
    horizon = sky.Horizon.at(clock.sky, "sun", paris, -0.55 - 8.75 / 3600)
    (found,) = horizon.crossings(printed - 0.1, printed + 0.1).tt
    assert (found - printed) * 86400 == pytest.approx(value["modern_minus_printed"], abs=0.2)


def test_the_page_has_a_line_a_day_with_both_events_and_the_day_s_length():
    day = {"start": "2024-05-07", "stop": "2024-05-07"}
    (line,) = rows(tg.make("rise-set", lat=-30, lon=-100, **day), "days")
    assert (line["set_time"].hour, line["second_set_time"].hour) == (0, 23)
    up = line["second_set_time"] - line["rise_time"] + timedelta(seconds=line["set_time"].second)
    assert line["day_length_h"] * 3600 == pytest.approx(up.total_seconds(), abs=1.5)
    north, south = (
        rows(tg.make("rise-set", lat=lat, lon=0, **day), "days")[0] for lat in (90, -90)
    )
    assert (north["day_length_h"], south["day_length_h"]) == pytest.approx((24, 0), abs=1e-5)


def test_what_is_exact_is_exported_exactly():
    table = tg.make(
        "rise-set", lat=78, lon=15, tz="Europe/Oslo", start="2027-05-01", stop="2027-07-31"
    )
    assert {row["day_length_h"] for row in rows(table, "days")} == {24}
    autumn = {"start": "2027-10-31", "stop": "2027-10-31", "lon": 0, "tz": "Europe/London"}
    assert rows(tg.make("rise-set", lat=-89, **autumn), "days")[0]["day_length_h"] == 25
    day = {row["event"]: row for row in rows(tg.make("rise-set", lat=50, **autumn))}
    assert (day["transit"]["azimuth_deg"], day["lower_transit"]["azimuth_deg"]) == (180, 0)
    assert day["nautical_dusk"]["altitude_deg"] == -12


def skyfield_altitude(target, time, lat, lon, height=0):
    kernel = sky.load().kernel
    observer = kernel["earth"] + wgs84.latlon(lat, lon, height)
    body = kernel[target] if isinstance(target, str) else target
    return (
        observer.at(load.timescale().from_datetime(time))
        .observe(body)
        .apparent()
        .altaz()[0]
        .degrees
    )


@pytest.mark.parametrize(
    ("options", "target", "altitude"),
    [
        ({"altitude": 6}, "sun", 6),
        ({"altitude": "-18:30"}, "sun", -18.5),
        ({"altitude": 10, "body": "moon"}, "moon", 10),
        # The Explanatory Supplement (1992) lowers the horizon by 2.12′ √height.
        ({"dip": True, "height": 900}, "sun", -(50 + 2.12 * 30) / 60),
        ({"height": 900}, "sun", -50 / 60),
        ({"ra": "5h30m", "dec": -5}, Star(ra_hours=5.5, dec_degrees=-5), -34 / 60),
    ],
)
def test_other_horizons_and_targets_against_skyfield(options, target, altitude):
    day = {"start": "2024-03-15", "stop": "2024-03-15", "lat": 21.4, "lon": 39.8, "tz": "UTC+3"}
    (line,) = rows(tg.make("rise-set", part="days", **day, **options))
    for key in ("rise_time", "set_time"):
        found = skyfield_altitude(target, line[key], 21.4, 39.8, options.get("height", 0))
        assert found == pytest.approx(altitude, abs=0.0025)  # The time is rounded to a second.


def test_a_horizon_that_is_never_crossed_says_why():
    day = {"start": "2027-12-21", "stop": "2027-12-21", "lat": 56, "lon": 0, "part": "days"}
    assert tg.make("rise-set", star="Vega", **day)["set_time"][0] is tg.Missing.ALWAYS_UP
    assert tg.make("rise-set", star="Canopus", **day)["rise_time"][0] is tg.Missing.ALWAYS_DOWN
    assert tg.make("rise-set", altitude=20, **day)["rise_time"][0].value == "below 20° all day"
    with pytest.warns(tg.DubiousWarning, match="--height"):
        tg.make("rise-set", dip=True, **day)
    with pytest.raises(tg.InputError, match="Drop"):
        tg.make("rise-set", dip=True, altitude=3, **day)


def test_sites_searched_together_lose_no_graze():
    """Near the polar circle the Sun dips for minutes. A scan of each 10 s counts the dips."""
    ephemeris, start = sky.load(), 8530.0
    sites = [sky.Site(69.07 + 0.001 * n, 20.851 + 0.01 * n) for n in range(40)]
    found = sky.Horizon.of_sites(ephemeris, "sun", sites).spells(start, start + 12)
    place = ephemeris.track("sun", start + np.arange(10, 11, 10 / 86_400))
    shortest = 1.0
    for site, spells in zip(sites, found, strict=True):
        up = sky.horizontal(ephemeris, place, site)[0] > -50 / 60
        assert (spells.holds(place.tt) == up).all()
        shortest = min([shortest, *(spells.begins[1:] - spells.ends[:-1])])
    assert shortest * 1440 < 6


def test_many_sites_give_what_each_gives_alone(tmp_path):
    sites = {
        "Kilpisjärvi": (69.043, 20.851, "Europe/Helsinki"),
        "Auckland": (-36.85, 174.76, "Pacific/Auckland"),
        "Honolulu": (21.3, -157.86, "Pacific/Honolulu"),
    }
    path = tmp_path / "sites.csv"
    lines = [",".join(map(str, [name, *values])) for name, values in sites.items()]
    path.write_text("\n".join(["name,lat,lon,tz", *lines]), "utf-8")
    span = {"start": "2023-05-19", "stop": "2023-05-22", "part": "days"}
    together = rows(tg.make("rise-set", sites=path, **span))
    alone = [
        {"site": name} | row
        for name, (lat, lon, tz) in sites.items()
        for row in rows(tg.make("rise-set", lat=lat, lon=lon, tz=tz, **span))
    ]
    assert [{key: row.get(key) for key in together[0]} for row in alone] == together
