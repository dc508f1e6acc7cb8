"""Solar eclipses against NASA's catalogue, elements and paths, and against Souchon's example.

Eclipse Predictions by Fred Espenak, NASA's GSFC.
"""

from datetime import datetime, timedelta

import numpy as np
import pytest

import tablegen as tg
from eclipses.oracle import EARTH_KM, days, turn
from support import read_tsv, rows, souchon
from tablegen import sky

TYPES = {"P": "partial", "A": "annular", "T": "total", "H": "hybrid"}
PARIS_DEG = (9 * 60 + 20.93) / 240


@pytest.fixture(scope="module")
def centuries():
    return tg.make("solar-eclipses", start="1801-01-01", stop="2100-12-31", scale="tt")


@pytest.fixture(scope="module")
def matched(request):
    """Our rows for the catalogue's years, beside its own."""
    catalogue = read_tsv("modern/nasa_solar_eclipses.tsv")
    years = {int(row["time_tt"][:4]) for row in catalogue}
    table = request.getfixturevalue("centuries")
    delta_t = sky.load().delta_t(days(table["time"]))
    ours = [
        row | {"time": table["time"][n], "delta_t": delta_t[n]}
        for n, row in enumerate(rows(table))
        if row["time"].year in years
    ]
    return list(zip(ours, catalogue, strict=True))


def test_every_eclipse_is_found_with_its_type_and_saros(matched):
    for ours, nasa in matched:
        assert ours["type"] == TYPES[nasa["type"][0]], nasa
        assert ours["saros"] == int(nasa["saros"]), nasa
        assert ours["central"] == (nasa["type"][0] != "P" and nasa["type"][-1] not in "+-"), nasa


def test_greatest_eclipse(matched):
    for ours, nasa in matched:
        late = ours["time"] - datetime.fromisoformat(nasa["time_tt"])
        assert abs(late.total_seconds()) <= 0.66, nasa
        assert ours["gamma"] == pytest.approx(float(nasa["gamma"]), abs=7e-5), nasa
        assert ours["magnitude"] == pytest.approx(float(nasa["magnitude"]), abs=9e-5), nasa
        assert ours["altitude_deg"] == pytest.approx(float(nasa["sun_alt"]), abs=0.51), nasa


def test_place_width_and_duration(matched):
    for ours, nasa in matched:
        # Along the limb the magnitude hardly changes, and the catalogue's point is not quite the
        # nearest to the axis; test_solar_geometry.py shows that ours is.
        within = 0.06 if ours["central"] else 0.26
        longitude = ours["lon_deg"] - (ours["delta_t"] - float(nasa["delta_t_s"])) / 240
        assert ours["lat_deg"] == pytest.approx(float(nasa["lat"]), abs=within), nasa
        assert abs(turn(longitude - float(nasa["lon"]))) < within, nasa
        # The catalogue's widths are whole kilometres.
        for key, close in (
            ("path_width_km", {"rel": 0.0092, "abs": 0.6}),
            ("duration_s", {"abs": 0.63}),
        ):
            assert ours[key] == (pytest.approx(float(nasa[key]), **close) if nasa[key] else None)


def test_besselian_elements(centuries):
    ours = {(row["epoch_time"], row["power"]): row for row in rows(centuries, "besselian")}
    names = {"x": "x", "y": "y", "l1": "l1_", "l2": "l2_", "d_deg": "d", "mu_deg": "mu"}
    within = {"x": 1e-5, "y": 1e-5, "l1": 3e-6, "l2": 3e-6, "d_deg": 3e-5, "mu_deg": 3e-5}
    for nasa in read_tsv("modern/nasa_besselian.tsv"):
        greatest = datetime(2000, 1, 1, 12) + timedelta(float(nasa["jd_greatest"]) - 2_451_545)
        epoch = datetime.fromisoformat(nasa["date"]) + timedelta(hours=float(nasa["t0_h"]))
        epoch += timedelta(round((greatest - epoch) / timedelta(1)))
        for key, name in names.items():
            for power in range(4 if key in "xy" else 3):
                expected = pytest.approx(float(nasa[f"{name}{power}"]), abs=within[key])
                assert ours[epoch, power][key] == expected, (nasa["date"], key, power)
        for key in ("tan_f1", "tan_f2"):
            assert ours[epoch, 0][key] == pytest.approx(float(nasa[key]), abs=2e-7)


@pytest.mark.parametrize("date", ["2024-04-08", "2026-08-12", "2027-08-02", "2030-11-25"])
def test_path(date):
    published = [r for r in read_tsv("modern/nasa_eclipse_paths.tsv") if r["time"].startswith(date)]
    assert published
    clock = {"scale": "ut1", "delta_t": published[0]["delta_t_s"]}
    table = tg.make("solar-eclipses", start=date, stop=date, step="2m", **clock)
    path = {row["time"]: row for row in rows(table, "path")}
    for nasa in published:
        ours = path[datetime.fromisoformat(nasa["time"])]
        for line in ("", "north_", "south_"):
            lat, lon = ours[f"{line}lat_deg"], ours[f"{line}lon_deg"]
            east = turn(lon - float(nasa[f"{line}lon"])) * np.cos(np.radians(lat))
            km = EARTH_KM * np.radians(np.hypot(lat - float(nasa[f"{line}lat"]), east))
            # NASA's central line is up to 1 km from DE440's axis, and a low Sun draws that out.
            # A limit may have the Sun lower than the central line has.
            across = km * np.sin(np.radians(ours["altitude_deg"]))
            assert across < (1.3 if line else 0.92), nasa
        assert ours["magnitude"] == pytest.approx(float(nasa["ratio"]), abs=0.0006)
        assert ours["path_width_km"] == pytest.approx(float(nasa["width_km"]), rel=0.0056)
        assert ours["duration_s"] == pytest.approx(float(nasa["duration_s"]), abs=0.21)


@pytest.mark.parametrize(
    ("time", "kind", "saros", "gamma", "magnitude", "width", "duration"),
    [
        ("1935-01-05T05:35:46", "partial", 111, -1.5381, 0.0013, None, None),
        ("2003-05-31T04:09:22", "annular", 147, 0.9960, 0.9384, None, 217),
        ("2014-04-29T06:04:33", "annular", 148, -1.0000, 0.9868, None, None),
        ("2023-04-20T04:17:56", "hybrid", 129, -0.3952, 1.0132, 49, 76),
        ("2027-08-02T10:07:50", "total", 136, 0.1421, 1.0790, 258, 383),
        ("2043-04-09T18:57:49", "total", 149, 1.0031, 1.0095, None, None),
    ],
)
def test_lines_quoted_from_the_catalogue(
    centuries, time, kind, saros, gamma, magnitude, width, duration
):
    """From Espenak and Meeus, Five Millennium Catalog of Solar Eclipses."""
    time = datetime.fromisoformat(time)
    (ours,) = (row for row in rows(centuries) if row["time"].date() == time.date())
    assert abs(ours["time"] - time) <= timedelta(seconds=1)
    assert (ours["type"], ours["saros"]) == (kind, saros)
    assert (ours["gamma"], ours["magnitude"]) == pytest.approx((gamma, magnitude), abs=1e-4)
    assert (ours["path_width_km"], ours["duration_s"]) == pytest.approx((width, duration), abs=0.6)


@pytest.fixture(scope="module")
def april_1874():
    """Souchon's eclipse, in his own mean astronomical time of Paris."""
    day = {"start": "1874-04-16", "stop": "1874-04-16", "step": "1h"}
    return tg.make("solar-eclipses", meridian="paris", astronomical_day=True, **day)


def modern(example, name):
    """Souchon's value with its recorded difference: in its own unit, or as UT."""
    value = souchon(example, name)
    if value["unit"] == "instant":
        return value["ut"] + timedelta(seconds=value["modern_minus_printed"])
    per_unit = 1 if value["unit"] == value["diff_unit"] else 3600
    return value["printed"] + value["modern_minus_printed"] / per_unit


def test_souchons_elements(april_1874):
    example = "solar-eclipse-elements"
    sun, moon = rows(april_1874, "conjunction")
    assert abs(sun["time"] - modern(example, "conjunction_in_ra")) < timedelta(seconds=1)
    for body, ours in (("sun", sun), ("moon", moon)):
        assert ours["ra_deg"] / 15 == pytest.approx(modern(example, "right_ascension"), abs=3e-6)
        assert ours["dec_deg"] == pytest.approx(modern(example, f"{body}_declination"), abs=3e-5)
        seconds = {
            "hourly_ra": 15 * ours["ra_s_per_h"],
            "hourly_declination": ours["dec_arcsec_per_h"],
            "parallax": ours["parallax_arcsec"],
            "semidiameter": ours["semidiameter_arcsec"],
        }
        for name, value in seconds.items():
            assert value == pytest.approx(modern(example, f"{body}_{name}"), abs=0.3), name


def test_souchons_general_circumstances(april_1874):
    example = "solar-eclipse-general"
    events = {row["event"]: row for row in rows(april_1874, "circumstances")}
    # His middle is the least angle between the discs from the Earth's centre. By Skyfield that
    # comes 1.1 s after the axis is nearest.
    middle = april_1874["time"][0] + timedelta(seconds=1.1)
    assert abs(middle - modern(example, "middle")) < timedelta(seconds=0.2)
    for name in ("central_begins", "central_ends", "general_begins", "general_ends"):
        ours = events[name.replace("general", "partial")]
        assert abs(ours["time"] - modern(example, name)) < timedelta(seconds=1), name
        # The recorded places have the Sun up to 0.07° from the horizon, as they would if taken in
        # the fundamental plane. Ours have it on the horizon (test_solar_geometry.py).
        assert degrees_from(ours, example, name) < 0.07, name


def test_souchons_central_line(april_1874):
    example = "solar-eclipse-central-line"
    noon = next(r for r in rows(april_1874, "circumstances") if r["event"] == "central_at_noon")
    assert degrees_from(noon, example, "at_true_noon") < 0.005
    three = next(r for r in rows(april_1874, "path") if r["time_local"] == datetime(1874, 4, 16, 3))
    assert degrees_from(three, example, "at_3h") < 0.005


def degrees_from(ours, example, name):
    """The distance of a row's place from one of Souchon's."""
    north = ours["lat_deg"] - modern(example, f"{name}_latitude")
    east = ours["lon_deg"] - PARIS_DEG - modern(example, f"{name}_longitude_east_of_paris")
    return np.hypot(north, east * np.cos(np.radians(ours["lat_deg"])))
