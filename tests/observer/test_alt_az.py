"""Altitudes and azimuths against JPL Horizons, NREL and Skyfield, and the sun-path diagram."""

from datetime import datetime

import numpy as np
import pytest

import tablegen as tg
from support import read_tsv, rows
from tablegen import sky
from tablegen.numeric import wrap

EDINBURGH = {"lat": 55.95, "lon": -3.19, "tz": "Europe/London"}


def at(time, **options):
    return rows(tg.make("alt-az", start=time, stop=time, part="positions", **options))[0]


def arcseconds_from(altitude, azimuth, row, key):
    across = wrap(row["azimuth_deg"] - azimuth) * np.cos(np.radians(altitude))
    return 3600 * np.hypot(row[key] - altitude, across)


@pytest.mark.parametrize(
    ("kind", "key"), [("airless", "altitude_deg"), ("refracted", "apparent_altitude_deg")]
)
def test_horizons(kind, key):
    groups = {}
    for case in read_tsv(f"observing/horizons_altaz_{kind}.tsv"):
        site = case["body"].lower(), case["lat"], case["east_lon"], 1000 * float(case["height_km"])
        groups.setdefault(site, []).append(case)
    for (body, lat, lon, height), cases in groups.items():
        dates = [datetime.strptime(case["date"], "%Y-%b-%d") for case in cases]
        times = [f"{d:%F}T{case['time_utc']}" for d, case in zip(dates, cases, strict=True)]
        site = {"lat": lat, "lon": lon, "height": height, "pressure": 1010}
        table = tg.make("alt-az", body=body, times=times, part="positions", **site)
        for case, row in zip(cases, rows(table), strict=True):
            assert arcseconds_from(float(case["altitude"]), float(case["azimuth"]), row, key) < 0.5


def test_a_moon_quoted_from_horizons():
    row = at("1975-01-08T00:00", body="moon", lat=29, lon=279, height=10)
    assert arcseconds_from(-63.7779, 282.1602, row, "altitude_deg") < 0.5
    assert row["apparent_altitude_deg"] == row["altitude_deg"]
    assert (row["air_mass"], row["extinction_mag"]) == (None, None)
    assert "below the horizon" in row["note"]


def test_the_worked_example_of_nrel_s_solar_position_algorithm():
    site = {"lat": 39.742476, "lon": -105.1786, "height": 1830.14, "tz": "UTC-7"}
    row = at("2003-10-17T12:30:30", pressure=820, temperature=11, delta_t=67, **site)
    published = {
        "altitude_deg": 39.872046,
        "apparent_altitude_deg": 90 - 50.11162,
        "azimuth_deg": 194.340241,
        "ra_deg": 202.22704,
        "dec_deg": -9.316179,
    }
    assert {key: row[key] for key in published} == pytest.approx(published, abs=0.0003, rel=0)
    assert 15 * row["hour_angle_h"] == pytest.approx(11.10629, abs=0.0003)
    # Seidel has log φ = 0.045 at 50° and 0.049 at 51°; the air mass is a little under sec z.
    assert row["extinction_mag"] == pytest.approx(2.5 * 0.04545 * 820 / 1010, abs=1e-4)
    assert row["air_mass"] == pytest.approx(1 / np.cos(np.radians(50.11162)), abs=0.003)


@pytest.mark.parametrize("body", ["sun", "moon", "mercury", "Regulus"])
def test_interpolation_keeps_to_skyfield_even_beside_the_sun(body):
    ephemeris, site = sky.load(), sky.Site(29, -81, 10)
    target = body if body.islower() else sky.star(body)
    tt = 10_060 + 0.613 * np.arange(90)  # The Sun passes Mercury and Regulus in 2027 August.
    seen = sky.view(ephemeris, target, tt, site)
    place = sky.Place(sky.direction(seen.right_ascension, seen.declination))
    assert 3600 * place.separation(ephemeris.place(target, tt, site)).max() < 0.02


def test_the_rows_are_hourly_in_civil_time():
    hours = rows(tg.make("alt-az", start="2027-10-31", stop="2027-10-31T23:00", **EDINBURGH))
    assert [row["time"].hour for row in hours] == [0, 1, *range(1, 24)]
    assert tg.make("alt-az", start="2027-01-01", stop="2027-01-02")["time"].time_scale == "utc"


def test_the_moon_is_near_venus_when_it_hides_it():
    # The occultation of 2023 November 9 was total in Britain from about 09:45 to 10:40.
    venus = at("2023-11-09T10:10", body="venus", **EDINBURGH)
    assert venus["moon_separation_deg"] < 0.25
    assert venus["magnitude"] == pytest.approx(-4.4, abs=0.1)
    assert venus["lit_fraction"] == pytest.approx(0.585, abs=0.01)
    full = at("2027-07-18T15:45", body="moon")
    assert "moon_separation_deg" not in full
    assert full["magnitude"] == pytest.approx(-12.6, abs=0.1)  # Allen's −12.73, near apogee.


@pytest.mark.parametrize(
    "target",
    [
        {"body": "Sirius"},
        {"ra": "6h45m08.9s", "dec": "-16d42m58s"},
        {"ra": "06:45:08.9", "dec": "-16:42:58"},
        {"ra": "6 45 08.9", "dec": "16°42'58\"S", "object": "Sirius"},
        {"ra": 101.28708, "dec": -16.71611},
    ],
)
def test_a_target_is_read_as_people_write_it(target):
    named, other = (at("2000-01-01T22:00", **each) for each in ({"star": "sirius"}, target))
    assert arcseconds_from(named["altitude_deg"], named["azimuth_deg"], other, "altitude_deg") < 1


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"body": "mars", "star": "Vega"}, "one target"),
        ({"ra": "5h"}, "both coordinates"),
        ({"ra": "25h", "dec": 0}, "no right ascension"),
        ({"ra": 10, "dec": 91}, "no declination"),
        ({"body": "jupter"}, "Did you mean 'jupiter'"),
        ({"object": "Ceres"}, "--elements"),
        ({"pressure": 101_325}, "at most 1200"),
    ],
)
def test_a_bad_target_is_refused(options, words):
    with pytest.raises(tg.InputError, match=words):
        at("2027-01-01T00:00", **options)


def test_a_body_from_elements_is_where_its_ephemeris_has_it(tmp_path):
    path = tmp_path / "comet.csv"
    path.write_text("name,q,e,i,node,peri,perihelion\nTest,1.1,0.7,20,80,70,2027-03-01\n")
    row = at("2027-02-01T21:00", elements=path, **EDINBURGH)
    ephemeris, site = sky.load(), sky.Site(55.95, -3.19)
    orbit = sky.twobody.Orbit(1.1, 0.7, 20, 80, 70, 2_461_465.5 - sky.J2000_JD)
    tt = sky.Clock(ephemeris).at(np.array(["2027-02-01T21:00"], "M8[us]"))
    altitude, azimuth = sky.horizontal(ephemeris, ephemeris.place(orbit, tt), site)
    assert arcseconds_from(altitude[0], azimuth[0], row, "altitude_deg") < 0.5


def test_the_sun_path_diagram_has_the_solstices_and_the_analemmas():
    (figure,) = tg.make("alt-az", year=2027, part="path", **EDINBURGH).blocks
    (rim,) = (shape for shape in figure.shapes if isinstance(shape, tg.Circle))
    lines = [shape for shape in figure.shapes if isinstance(shape, tg.Line) and not shape.grey]

    def highest(line):
        nearest = np.nanmin(np.hypot(line.x - rim.x, line.y - rim.y))
        return 90 - 2 * np.degrees(np.arctan(nearest / rim.radius))

    # At noon the Sun stands at the colatitude plus its declination.
    noons = sorted(highest(line) for line in lines if line.weight == 0.9)
    assert noons == pytest.approx([34.05 - 23.44, 34.05 + 0.6, 34.05 + 23.44], abs=0.1)
    assert sum(bool(line.dash) and np.isfinite(line.x).any() for line in lines) == 17
    labels = {shape.text: shape for shape in figure.shapes if isinstance(shape, tg.Label)}
    assert {"June 21", "Dec. 21", "Mar. 22", *map(str, range(4, 21))} <= labels.keys()
    # The hours keep to Greenwich time in summer, and the morning is on the right.
    assert labels["13"].x < rim.x < labels["12"].x


@pytest.mark.parametrize(("lat", "hours"), [(69.65, range(24)), (1.3, range(7, 18))])
def test_the_diagram_loses_no_label_under_the_midnight_sun_or_at_the_equator(lat, hours):
    (figure,) = tg.make("alt-az", year=2027, part="path", lat=lat, lon=0).blocks
    labels = {shape.text for shape in figure.shapes if isinstance(shape, tg.Label)}
    assert {"June 21", "July 21", "Nov. 21", *map(str, hours)} <= labels
