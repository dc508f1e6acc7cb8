"""The Sun against ERFA's own theory, the USNO, and Souchon's worked examples."""

from datetime import datetime, timedelta

import erfa
import numpy as np
import pytest

import tablegen as tg
from almanac.compare import at, from_published
from support import examples, read_tsv, rows, souchon
from tablegen import sky


def test_the_sun_agrees_with_erfa_over_two_centuries():
    table = tg.make("sun", start="1900-01-02", stop="2099-12-31", step="2923h")
    tt = sky.days_of(table["time"].values.readings)
    heliocentric, barycentric = erfa.epv00(sky.J2000_JD, tt)
    distance = np.linalg.norm(heliocentric["p"], axis=1)
    sun_velocity = barycentric["v"] - heliocentric["v"]
    seen = -heliocentric["p"] - sun_velocity * (distance / erfa.DC)[:, None]
    speed = barycentric["v"] / erfa.DC
    apparent = erfa.ab(erfa.pn(seen)[1], speed, distance, np.sqrt(1 - np.sum(speed**2, axis=1)))
    expected = erfa.rxp(erfa.pnm06a(sky.J2000_JD, tt), apparent)
    found = erfa.s2c(np.radians(table["ra_deg"].values), np.radians(table["dec_deg"].values))
    assert len(tt) == 600
    assert np.degrees(erfa.sepp(found, expected)).max() * 3600 <= 0.016
    assert table["distance_au"].values == pytest.approx(distance, abs=3.3e-8)

    tilt = erfa.obl06(sky.J2000_JD, tt) + erfa.nut06a(sky.J2000_JD, tt)[1]
    ecliptic = erfa.rxp(erfa.rx(tilt, np.eye(3)), expected)
    found = erfa.s2c(np.radians(table["lon_deg"].values), np.radians(table["lat_deg"].values))
    assert np.degrees(erfa.sepp(found, ecliptic)).max() * 3600 <= 0.016

    geometric = erfa.rxp(erfa.pnm06a(sky.J2000_JD, tt), -heliocentric["p"])
    axes = [table.part("rectangular")[key].values for key in ("x_au", "y_au", "z_au")]
    assert np.transpose(axes) == pytest.approx(geometric, abs=0.016 / 206265)


def test_precession_and_the_reductions_to_january_1_are_erfa_s():
    table = tg.make("sun", start="2026-11-02", stop="2027-03-02", step="30d")
    tt = sky.days_of(table["time"].values.readings)
    new_year = sky.days_of(table["time"].values.readings.astype("M8[Y]"))
    now, then = (erfa.p06e(sky.J2000_JD, each)[12] for each in (tt, new_year))
    precession = table.part("reductions")["precession_lon_arcsec"].values
    assert precession == pytest.approx(3600 * np.degrees(now - then), abs=1e-5)
    turn = erfa.pmat06(sky.J2000_JD, new_year) - erfa.pnm06a(sky.J2000_JD, tt)
    expected = erfa.rxp(turn, -erfa.epv00(sky.J2000_JD, tt)[0]["p"])
    found = [table.part("rectangular")[f"{axis}_reduction_au"].values for axis in "xyz"]
    assert np.transpose(found) == pytest.approx(expected, abs=1e-9)


def test_sidereal_time_and_the_equation_of_time_are_for_0h_ut1():
    table = tg.make("sun", start="2027-02-11", stop="2027-02-11")
    ut1 = sky.days_of(table["time"].values.readings)
    tt = sky.load().tt(ut1)
    sidereal = np.degrees(erfa.gst06a(sky.J2000_JD, ut1, sky.J2000_JD, tt))
    assert table["sidereal_time_h"].values * 15 == pytest.approx(sidereal, abs=1e-6)
    right_ascension = tg.make("sun", start="2027-02-11", stop="2027-02-11", scale="ut1")["ra_deg"][
        0
    ]
    assert table["equation_of_time_s"].values == pytest.approx(
        240 * (sidereal - right_ascension + 180), abs=1e-3
    )
    assert table["equation_of_time_s"][0] < -840  # In February a sundial is 14 minutes slow.


def test_the_usno_s_place_and_equation_of_time():
    cases = [row for row in read_tsv("modern/usno_positions.tsv") if row["equation_of_time"]]
    assert cases
    for case in cases:
        minutes, seconds = case["equation_of_time"].split(":")
        expected = (abs(int(minutes)) * 60 + float(seconds)) * (-1 if "-" in minutes else 1)
        table = tg.make("sun", start=case["time"], stop=case["time"], scale="ut1")
        assert table["equation_of_time_s"][0] == pytest.approx(expected, abs=0.043)
        assert from_published(rows(table)[0], case) <= 0.041


def test_one_day_quoted_from_the_usno():
    row = at("sun", "2007-09-25", scale="ut1")
    assert from_published(row, {"ra_hms": "12:05:42.537", "dec_dms": "-00:37:07.31"}) <= 0.041
    assert row["equation_of_time_s"] == pytest.approx(8 * 60 + 2.5, abs=0.043)


def at_paris_noon(day):
    table = tg.make("sun", start=day, stop=day, meridian="paris", astronomical_day=True)
    return rows(table)[0] | rows(table, "reductions")[0]


# Example, value, our key, its unit in the book's, and the book's last place in `diff_unit`.
@pytest.mark.parametrize(
    ("example", "name", "key", "factor", "last_place"),
    [
        ("sun-obliquity", "mean_obliquity", "mean_obliquity_deg", 1, 0.01),
        ("sun-obliquity", "nutation_in_obliquity", "nutation_obliquity_arcsec", 1, 0.01),
        ("sun-obliquity", "apparent_obliquity", "obliquity_deg", 1, 0.01),
        ("sun-nutation", "nutation_in_longitude", "nutation_lon_arcsec", 1, 0.01),
        ("sun-nutation", "nutation_in_ra", "nutation_ra_s", 1, 0.01),
        ("sun-place", "apparent_longitude", "lon_deg", 1, 0.01),
        ("sun-place", "latitude", "lat_deg", 3600, 0.01),
        ("sun-place", "radius_vector", "distance_au", 1, 1e-7),
        ("sun-place", "right_ascension", "ra_deg", 1 / 15, 0.01),
        ("sun-place", "declination", "dec_deg", 1, 0.01),
        ("sun-sidereal-time", "sidereal_time", "sidereal_time_h", 1, 0.01),
        (
            "sun-parallax-semidiameter-aberration",
            "horizontal_parallax",
            "parallax_arcsec",
            1,
            0.001,
        ),
        ("sun-parallax-semidiameter-aberration", "semidiameter", "semidiameter_arcsec", 1, 0.01),
        ("sun-parallax-semidiameter-aberration", "aberration", "aberration_arcsec", 1, 0.01),
        ("sun-equation-of-time-01-05", "right_ascension", "ra_deg", 1 / 15, 0.01),
        ("sun-equation-of-time-01-05", "sidereal_time", "sidereal_time_h", 1, 0.01),
        (
            "sun-equation-of-time-01-05",
            "mean_minus_true_at_mean_noon",
            "equation_of_time_s",
            -1,
            0.01,
        ),
        ("sun-semidiameter-passage", "passage_sidereal_time", "sidereal_passage_s", 1, 0.01),
        ("sun-semidiameter-passage", "declination", "dec_deg", 1, 0.01),
        ("sun-semidiameter-passage", "passage_mean_time", "semidiameter_passage_s", 1, 0.01),
    ],
)
def test_souchon_s_examples_entered_as_he_states_them(example, name, key, factor, last_place):
    stated, value = examples("souchon")[example], souchon(example, name)
    row = at_paris_noon(stated["instant"][:10])
    assert abs(row["time"] - stated["ut"]) < timedelta(seconds=0.05)
    per_unit = 1 if value["unit"] == value["diff_unit"] else 3600
    difference = (row[key] * factor - value["printed"]) * per_unit
    assert difference == pytest.approx(value["modern_minus_printed"], abs=last_place)


@pytest.mark.parametrize("day", ["02-11", "10-14"])
def test_souchon_s_mean_time_at_true_noon(day):
    value = souchon(f"sun-equation-of-time-{day}", "mean_minus_true")
    late = at_paris_noon(f"1875-{day}")["transit_time_local"] - datetime.fromisoformat(
        f"1875-{day}"
    )
    assert late.total_seconds() == pytest.approx(
        value["printed"] + value["modern_minus_printed"], abs=0.01
    )


def test_the_seasons_are_the_usno_s():
    cases = read_tsv("modern/usno_seasons.tsv")
    span = {"start": cases[0]["time"][:10], "stop": cases[-1]["time"][:10]}
    found = rows(tg.make("seasons", scale="ut1", **span))  # The USNO's future UT is UT1.
    times = np.array([row["time"] for row in found], dtype="datetime64[s]")
    for case in cases:
        apart = np.abs(times - np.datetime64(case["time"])).astype(int)
        assert found[apart.argmin()]["event"].endswith(case["event"])
        assert apart.min() <= (43 if case["time"] < "2026" else 51), case


def test_the_seasons_of_2024():
    # USNO, Earth's seasons.
    expected = [
        "01-03T00:38",
        "03-20T03:06",
        "06-20T20:51",
        "07-05T05:06",
        "09-22T12:44",
        "12-21T09:20",
    ]
    for row, published in zip(rows(tg.make("seasons", year=2024)), expected, strict=True):
        assert abs(row["time"] - datetime.fromisoformat(f"2024-{published}")) <= timedelta(
            seconds=43
        )
