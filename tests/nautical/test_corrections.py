"""Increments, altitude corrections and Polaris, against arithmetic, ERFA and Skyfield."""

from datetime import datetime
from fractions import Fraction
from itertools import pairwise

import erfa
import numpy as np
import pytest

import tablegen as tg
from nautical import heavens
from nautical.navigator import critical, line, printed
from support import refusal, rows


def test_every_increment_and_correction():
    table = tg.make("increments")
    increments, corrections = rows(table), rows(table, "corrections")
    assert (len(increments), len(corrections)) == (60 * 61, 60 * 181)
    turn_of_aries = erfa.gmst06(2451545, 1, 2451545, 1) - erfa.gmst06(2451545, 0, 2451545, 0)
    rates = {"sun": 900, "moon": 859, "aries": 900 + 60 * np.degrees(turn_of_aries) / 24}
    for row in increments:
        hours = (60 * row["minute"] + row["second"]) / 3600
        for body, rate in rates.items():
            # Ties go up.
            tenths = int(10 * rate * hours + 0.5 + 1e-9)
            assert round(600 * row[f"{body}_increment_deg"]) == tenths, row
    for row in corrections:
        exact = Fraction(row["v_or_d_arcmin"]) * (row["minute"] + Fraction(1, 2)) / 60
        assert 10 * row["correction_arcmin"] == int(10 * exact + Fraction(1, 2)), row


@pytest.mark.parametrize("part", ["sun-oct-mar", "sun-apr-sep", "stars", "dip", "dip-feet"])
def test_a_critical_table_has_no_gap_and_moves_a_tenth_at_a_time(part):
    table = printed("altitude-corrections", part)
    lower, upper, correction, *_ = table[0]
    for row, following in pairwise(table):
        assert row[lower] < row[upper] == following[lower]
        assert abs(following[correction] - row[correction]) == pytest.approx(0.1)


def test_the_stars_correction_is_erfas_refraction():
    altitudes = np.arange(10 * 60 + 1, 90 * 60, 7) / 60
    found = [critical("stars", "altitude_deg", h)["correction_arcmin"] for h in altitudes]
    expected = -60 * heavens.refraction(altitudes)
    # Rounding, Bennett's fit, and the 1 % by which his model of the air exceeds ERFA's.
    assert (np.abs(found - expected) < 0.05 + 0.015 + 0.01 * np.abs(expected)).all()
    assert round(np.abs(found - expected).max(), 2) <= 0.10


def test_at_a_limit_the_value_above_holds():
    for part, key, metres in (("dip", "height_m", 1), ("dip-feet", "height_ft", 0.3048)):
        for row in printed("altitude-corrections", part):
            dip = -1.76 * np.sqrt(row[f"to_{key}"] * metres)
            assert row["dip_arcmin"] == pytest.approx(dip, abs=0.05 + 1e-9)


def test_the_low_table_joins_the_critical_ones_and_has_34_minutes_at_the_horizon():
    low = printed("altitude-corrections", "low")
    assert low[0]["star_arcmin"] == pytest.approx(-34.5)
    assert (
        low[-1]["star_arcmin"] == printed("altitude-corrections", "stars")[0]["correction_arcmin"]
    )
    for season in ("oct_mar", "apr_sep"):
        first = printed("altitude-corrections", f"sun-{season.replace('_', '-')}")[0]
        for limb in ("lower_limb_arcmin", "upper_limb_arcmin"):
            assert low[-1][f"sun_{season}_{limb}"] == pytest.approx(first[limb], abs=0.1001)


@pytest.mark.parametrize(
    ("part", "key", "name"),
    [("temperature", "temperature_celsius", "celsius"), ("pressure", "pressure_hpa", "hpa")],
)
def test_the_corrections_for_weather_are_erfas(part, key, name):
    for row in printed("altitude-corrections", part):
        if (h := row["altitude_deg"]) >= 10:
            change = heavens.refraction(h) - heavens.refraction(h, **{name: float(row[key])})
            assert row["correction_arcmin"] == pytest.approx(60 * change, abs=0.05 + 0.03)


def by_polaris(year, month, aries, latitude, altitude):
    """The latitude and the azimuth, by the rule at the foot of the page."""

    def nearest(part):
        table = [r for r in printed("polaris", part, year=year) if r["lha_aries_deg"] == column]
        return min(table, key=lambda row: abs(row["lat_deg"] - latitude))

    column = aries // 10 * 10
    a0 = [row["a0_arcmin"] for row in printed("polaris", "a0", year=year)]
    a2 = line(printed("polaris", "a2", year=year), month=month, lha_aries_deg=column)["a2_arcmin"]
    total = np.interp(aries, range(360), a0, period=360) + nearest("a1")["a1_arcmin"] + a2
    return altitude - 1 + total / 60, nearest("azimuth")["azimuth_deg"]


@pytest.mark.parametrize("year", [2027, 1900])
def test_polaris_gives_the_latitude_and_the_azimuth(year):
    random = np.random.default_rng(year)
    worst = []
    for month in range(1, 13):
        time = heavens.at_ut1(datetime(year, month, int(random.integers(1, 29))))
        gha, dec = heavens.gha_and_dec("Polaris", time)
        for longitude, latitude in random.uniform((0, 5), (360, 65), (20, 2)):
            azimuth, altitude = np.degrees(
                erfa.hd2ae(*np.radians([gha + longitude, dec, latitude]))
            )
            aries = (15 * time.gast + longitude) % 360
            found, bearing = by_polaris(year, month, aries, latitude, altitude)
            worst.append((60 * abs(found - latitude), abs(heavens.turn(bearing - azimuth))))
    minutes, degrees = np.round(np.max(worst, axis=0), 2)
    assert minutes <= 0.21
    assert degrees <= {2027: 0.14, 1900: 0.26}[year]  # It was twice as far from the pole.


@pytest.mark.parametrize("year", [1551, 2648])
def test_polaris_far_from_the_pole_comes_with_a_warning(run, year):
    result = run("make", "polaris", "--year", year)
    assert result.status == 0
    assert "far from the pole" in result.err
    assert "good to 0.7′" in " ".join(result.out.split())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["polaris", "--year", 0], "The year 0 is outside"),
        (["increments", "--stop", 60], "59"),
        (["increments", "--start", 5, "--stop", 3], "before its start"),
    ],
)
def test_bad_input_is_refused(run, arguments, words):
    assert words in refusal(run("make", *arguments))
