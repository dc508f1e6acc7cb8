"""Risings and settings: cases that trip other programs, and the USNO's tables."""

from datetime import datetime, timedelta
from itertools import groupby

import numpy as np
import pytest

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
    """The reference's own, in seconds."""
    if body == "moon":
        return 35 if abs(latitude) <= 61 else 47
    return 34 if abs(latitude) <= 60 else 62 if abs(latitude) < 90 else 251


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
        assert abs(found["time"] - datetime.fromisoformat(case["time"])) <= timedelta(seconds=31)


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
