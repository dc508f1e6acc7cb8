"""The auxiliary tables with modern constants, against ERFA; and Andoyer's."""

import math

import erfa
import numpy as np
import pytest

import tablegen as tg
from support import refusal, rows


def floats(name, part=None, **options):
    found = rows(tg.make(name, **options), part)
    return {
        key: np.array([np.nan if row[key] is None else float(row[key]) for row in found])
        for key in found[0]
        if key != "note"
    }


def test_mean_to_sidereal_is_the_rate_of_erfas_sidereal_time():
    turned = [erfa.gmst06(2451545.0, day, 2451545.0, day) for day in (0.0, 1.0)]
    gain = (turned[1] - turned[0]) / math.tau * 86_400
    assert floats("mean-to-sidereal", start=24, stop=24, places=6)["hours_s"][0] == pytest.approx(
        gain, abs=1e-6
    )


def test_year_start_and_node():
    table = floats("year-start", start=1600, stop=2600, step=37, places=6)
    for year, lead, node in zip(table["year"], table["lead_d"], table["node_deg"], strict=True):
        begins = sum(erfa.epb2jd(year))
        leap = sum(erfa.cal2jd(int(year), 3, 1)) - sum(erfa.cal2jd(int(year), 2, 28)) - 1
        assert lead == pytest.approx(
            sum(erfa.cal2jd(int(year), 1, 1)) - 0.5 + leap - begins, abs=1e-6
        )
        expected = math.degrees(erfa.faom03((begins - 2451545) / 36525)) % 360
        assert node == pytest.approx(expected, abs=0.001 / 3600)


def test_mean_obliquity():
    table = floats("mean-obliquity", start=1000, stop=3000, step=50, places=5)
    expected = np.degrees(erfa.obl06(*erfa.epj2jd(table["year"]))) * 3600
    assert table["obliquity_arcsec"] == pytest.approx(expected, abs=0.51e-5)


def test_figure_of_the_earth():
    table = floats("latitude-reduction", start=-90, stop=90, step=7.5, places=6)
    x, _, z = erfa.gd2gc(1, 0.0, np.radians(table["lat_deg"]), 0.0).T
    reduced = np.degrees(np.arctan2(z, x))
    assert table["reduction_arcsec"] == pytest.approx(3600 * (table["lat_deg"] - reduced), abs=1e-6)
    radius = floats("earth-radius", start=reduced[18], stop=reduced[18], places=10)["log_radius"]
    assert radius[0] == pytest.approx(math.log10(math.hypot(x[18], z[18]) / 6378137), abs=1e-10)


@pytest.mark.parametrize("lat", [48.8, -33.87, 0, 78])
def test_parallactic_angle_for_any_latitude(lat):
    table = floats("parallactic-angle", lat=lat, start=-85, stop=85, step=10, last_hour_angle=180)
    hour, declination = np.radians([table["hour_angle_deg"], table["dec_deg"]])
    expected = np.degrees(erfa.hd2pa(hour, declination, math.radians(lat)))
    assert table["angle_deg"] == pytest.approx(expected, abs=0.0501)


def test_semidiurnal_arc_in_the_arctic():
    made = tg.make("semidiurnal-arc", lat=69.65, start=-24, stop=24, step=1, places=4)
    assert made["arc_min"][0] is tg.Missing.ALWAYS_DOWN
    assert made["arc_min"][-1] is tg.Missing.ALWAYS_UP
    for row in rows(made):
        if row["arc_min"] is not None:
            place = np.radians([float(row["arc_min"]) / 4, row["dec_deg"], 69.65])
            assert 3600 * math.degrees(erfa.hd2ae(*place)[1]) == pytest.approx(-2031.206, abs=0.05)


def test_transit_factors_give_the_error_of_a_tilted_axis():
    """ERFA's azimuth and altitude put the star on the great circle that the axis defines."""
    table = floats("transit-factors", lat=48, start=-30, stop=40, step=10, places=6)
    inclination, azimuth = 2e-6, 3e-6
    early = inclination * table["inclination"] + azimuth * table["azimuth"]
    direction, altitude = erfa.hd2ae(-early, np.radians(table["dec_deg"]), math.radians(48))
    star, west_end = erfa.s2c(direction, altitude), erfa.s2c(1.5 * math.pi - azimuth, inclination)
    assert star @ west_end == pytest.approx(0, abs=1e-11)


def test_andoyers_reduction_to_the_meridian():
    """His formula at latitude 48°, declination 10° and 20 minutes: 784.8999″, 1.4934″, 837.917″."""
    terms = floats("meridian-reduction", lat=48, start="20m", places=4)
    assert (terms["m_arcsec"][0], terms["n_arcsec"][0]) == (784.8999, 1.4934)
    factors = floats("meridian-reduction", "factors", lat=48, places=4)
    a, b = (factors[key][factors["dec_deg"] == 10][0] for key in "ab")
    assert a * 784.8999 - b * 1.4934 == pytest.approx(837.9172, abs=0.001)


def test_one_term_errs_by_a_second_at_its_limit():
    factors = floats("meridian-reduction", "factors", lat=48, places=6)
    hour, declination = np.radians([factors["one_term_min"] / 4, factors["dec_deg"]])
    top, seen = (erfa.hd2ae(h, declination, math.radians(48))[1] for h in (0.0, hour))
    error = 3600 * np.degrees(factors["a"] * 2 * np.sin(hour / 2) ** 2 - (top - seen))
    assert error[np.abs(factors["dec_deg"] - 20) <= 20] == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["semidiurnal-arc", "--stop", "91"], "at most 90"),
        (["interpolation-factors", "--stop", "2"], "at most 1"),
        (["year-start", "--step", "0.5"], "whole"),
        (["earth-radius", "--constants", "suchon"], "souchon"),
    ],
)
def test_bad_input(run, arguments, words):
    assert words in refusal(run("make", *arguments))
