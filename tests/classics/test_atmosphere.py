"""Extinction and refraction against Stoyanoff, Souchon, ERFA and numerical integration."""

from decimal import Decimal
from fractions import Fraction

import erfa
import mpmath as mp
import numpy as np
import pytest

import tablegen as tg
from classics.oracle import look_up, printed_text
from support import examples, read_tsv, rows, souchon
from tablegen import sky


def test_seidel_is_as_printed_but_for_the_misprint():
    printed = read_tsv("glasenapp/table-3-seidel-extinction.tsv")
    # Its comparison is Bouguer's law with 0.0922 in the logarithm.
    table = tg.make("seidel", coefficient="0.0922", places=4)
    for book, row in zip(printed, rows(table), strict=True):
        assert row["z_deg"] == int(book["z_deg"])
        assert row["log_phi"] == Decimal("0.130" if row["z_deg"] == 64 else book["log_phi"])
        assert row["extinction_mag"] == row["log_phi"] * Decimal("2.5")
        assert row["bouguer_mag"] == Decimal(book["bouguer"])


def test_the_misprint_is_noted_where_it_is_in_range():
    assert "1.130, a misprint for 0.130" in printed_text(tg.make("seidel"))
    assert "misprint" not in printed_text(tg.make("seidel", stop=60))


def test_seidel_is_interpolated_and_never_extrapolated():
    # Glasenapp's first Pulkovo reduction has 0.0233.
    assert sky.seidel_extinction([0, 43.1, 86]) == pytest.approx([0, 0.0233, 0.754])
    assert tg.make("seidel", start=43.1, stop=43.1, places=4)["log_phi"][0] == Fraction("0.0233")
    for beyond in (86.01, -1, np.nan):
        with pytest.raises(tg.InputError, match="from 0° to 86°"):
            sky.seidel_extinction([50, beyond])


def test_air_mass():
    assert sky.air_mass(90) == pytest.approx(37.92, abs=0.005)  # Kasten and Young's formula.
    table = tg.make("seidel", start=0, places=12)
    z, air_mass = table["z_deg"].values.floats(), table["air_mass"].values.floats()
    assert air_mass == pytest.approx(sky.air_mass(z), abs=1e-12)
    assert air_mass[:61] == pytest.approx(1 / np.cos(np.radians(z[:61])), rel=0.003)


def test_bouguer_falls_with_the_pressure():
    low, high = (tg.make("seidel", height=h, places=9)["bouguer_mag"][-1] for h in (0, 3000))
    # The standard atmosphere has 701.09 hPa at 3,000 m.
    assert float(high / low) == pytest.approx(701.09 / 1013.25, abs=1e-5)


@pytest.mark.parametrize("name", ["refraction-1", "refraction-2"])
def test_souchons_examples_by_the_printed_tables(name):
    given = examples("souchon")[name]["inputs"]
    table = tg.make("refraction", stop=5, places=2)
    mean, corrected = souchon(name, "mean_refraction"), souchon(name, "refraction")
    barometer = look_up(table.select("barometer"), "factor", given["pressure_mmhg"])
    for formula, gap in (("laplace", "recomputed"), ("bennett", "modern")):
        found = look_up(table, f"{formula}_arcsec", given["apparent_altitude_deg"])
        assert found == pytest.approx(mean["printed"] + mean[f"{gap}_minus_printed"], abs=0.02)
        heat = look_up(table.select("thermometer"), f"{formula}_factor", given["temperature_c"])
        # Two factors of four places may cost 0.0001 of 740″, and the reference is to 0.01″.
        expected = corrected["printed"] + corrected[f"{gap}_minus_printed"]
        assert found * barometer * heat == pytest.approx(expected, abs=0.09)


def test_laplace_equals_the_integral_that_it_comes_from():
    # Souchon's differential of the refraction, at 0 °C, with his constants of seven figures.
    alpha, f, f1 = 0.000293876, 0.4904167, 0.000741816
    table = tg.make("refraction", step=10, places=4)
    for altitude, value in zip(range(0, 91, 10), table["laplace_arcsec"].values, strict=True):
        sin, cos = mp.cos(mp.radians(altitude)), mp.sin(mp.radians(altitude))

        def slope(x, cos=cos):
            return (1 - f + f * x) * mp.exp(-x) / mp.sqrt(cos**2 + 2 * f1 * x)

        integral = 3600 * mp.degrees(alpha / (1 - alpha) * sin * mp.quad(slope, [0, 1, mp.inf]))
        assert float(value) * 1.03655 * 1.0018018 == pytest.approx(float(integral), abs=0.01)


def test_both_formulae_are_near_erfa_above_fifteen_degrees():
    table = tg.make("refraction", start=15, step=1, places=6)
    altitude = table["altitude_deg"].values.floats()
    a, b = erfa.refco(1013.25, 10, 0, 0.574)
    tangent = np.tan(np.radians(90 - altitude))
    expected = 3600 * np.degrees(a * tangent + b * tangent**3)
    bennett = table["bennett_arcsec"].values.floats()
    assert table["laplace_arcsec"].values.floats() == pytest.approx(expected, rel=0.004, abs=1e-6)
    assert table["laplace_arcsec"].values.floats() == pytest.approx(expected, abs=0.8)
    # Bennett's short formula is made for the navigator's tenth of a minute, and runs high here.
    assert bennett == pytest.approx(expected, abs=5.2)
    assert bennett == pytest.approx(3600 * sky.refraction(altitude, 10, 1013.25), abs=1e-6)
