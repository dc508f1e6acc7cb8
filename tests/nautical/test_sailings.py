"""Meridional parts, the traverse table and the noon correction, against mpmath and Andoyer."""

from fractions import Fraction

import mpmath as mp
import pytest

import tablegen as tg
from nautical.navigator import line
from support import refusal, rows


def radians(degrees):
    return mp.radians(mp.mpf(Fraction(degrees).numerator) / Fraction(degrees).denominator)


def test_meridional_parts_are_the_integral_along_the_meridian():
    with mp.workdps(25):
        squared = 1 - (1 - 1 / mp.mpf("298.257223563")) ** 2
        for row in rows(tg.make("meridional-parts", step="5°30'", places=8)):
            integral = mp.quad(
                lambda x: (1 - squared) / (1 - squared * mp.sin(x) ** 2) / mp.cos(x),
                [0, radians(row["lat_deg"])],
            )
            expected = int(mp.nint(60 * mp.degrees(integral) * 10**8))
            assert row["meridional_parts_arcmin"] * 10**8 == expected


def test_meridional_parts_on_the_sphere_by_andoyers_formula():
    table = rows(tg.make("meridional-parts", sphere=True, step=15, stop=90, places=3))
    found = [row["meridional_parts_arcmin"] for row in table]
    assert list(map(str, found[2:5])) == ["1888.375", "3029.939", "4527.368"]
    assert found[-1] is None
    assert "infinite" in table[-1]["note"]


def test_every_figure_of_the_traverse_table():
    table = rows(tg.make("traverse"))
    assert len(table) == 4500
    for row in table:
        course = radians(row["course_deg"])
        for key, side in (("latitude_difference_nmi", mp.cos), ("departure_nmi", mp.sin)):
            assert 10 * row[key] == int(mp.nint(10 * int(row["distance_nmi"]) * side(course)))


@pytest.mark.parametrize("midnight", [False, True])
@pytest.mark.parametrize(
    ("latitude", "declination", "hours", "change"), [(48, 10, 6, 60), (-35, 20, 9, -30)]
)
def test_the_correction_finds_the_meridian(latitude, declination, hours, change, midnight):
    """The truth is found by solving for the second time at which the altitude is the same."""

    def height(t):
        dec = mp.radians(declination + change * t / 3600)
        angle, lat = mp.radians(15 * t + 180 * midnight), mp.radians(latitude)
        return mp.sin(lat) * mp.sin(dec) + mp.cos(lat) * mp.cos(dec) * mp.cos(angle)

    mean = mp.findroot(lambda t: height(t - hours / 2) - height(t + hours / 2), 0)
    row = line(rows(tg.make("equal-altitudes", step="1h", places=6)), interval_h=hours)
    a, b = float(row["a"]) * (-1 if midnight else 1), float(row["b"])
    correction = change * (b * mp.tan(radians(declination)) - a * mp.tan(radians(latitude)))
    assert float(correction) == pytest.approx(float(-3600 * mean), abs=0.001)


def test_the_noon_factors_are_correctly_rounded_and_have_their_limit_at_zero():
    first, *table = rows(tg.make("equal-altitudes"))
    assert float(first["a"]) == float(first["b"]) == round(4 / (5 * float(mp.pi)), 4)
    for row in table:
        hours = round(60 * row["interval_h"]) / mp.mpf(60)
        for key, function in (("a", mp.sin), ("b", mp.tan)):
            exact = hours / 30 / function(mp.radians(7.5 * hours))
            assert row[key] * 10**4 == int(mp.nint(exact * 10**4))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["meridional-parts", "--stop", 91], "at most 90"),
        (["traverse", "--distance", 0], "--distance"),
        (["equal-altitudes", "--step", "21h"], "from 1s to 20h"),
    ],
)
def test_bad_input_is_refused(run, arguments, words):
    assert words in refusal(run("make", *arguments))
