"""Angles, numbers and intervals as people type them."""

from fractions import Fraction as F

import pytest

import tablegen as tg
from tablegen.numeric import parse_angle, parse_interval, parse_number

PARIS = 48 + F(50, 60) + F(11, 3600)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("-33.87", F("-33.87")),
        ("48,85", F("48.85")),
        ("48°50'11\"N", PARIS),
        ("48° 50′ 11″ S", -PARIS),
        ("S 48 50 11", -PARIS),
        ("48:50:11", PARIS),
        ("48d50m11s", PARIS),
        ("48º50’11''n", PARIS),
        ("33.87s", F("-33.87")),
        ("-0 30 00", F(-1, 2)),
        ("−0°42′", F(-7, 10)),
        ("5'", F(1, 12)),
        ('10"', F(1, 360)),
        ("1h30m", F(45, 2)),
        ("9m20.93s", F("560.93") / 240),
        ("1/60", F(1, 60)),
    ],
)
def test_angles(text, degrees):
    assert parse_angle(text, "NS") == degrees


@pytest.mark.parametrize(
    "text", ["", "N", "48 61", "48.5 30", "-48N", "48E", "1 2 3 4", "nan", "5' 3°"]
)
def test_what_is_no_angle_is_refused(text):
    with pytest.raises(tg.InputError):
        parse_angle(text, "NS")


def test_numbers_and_intervals():
    assert [parse_number(t) for t in ("0,001", "1e-3", "1/1000", "0.001")] == [F(1, 1000)] * 4
    assert [parse_interval(t) for t in ("1d", "12h", "10m", "1h30m", "0.5s")] == [
        86400,
        43200,
        600,
        5400,
        F(1, 2),
    ]


@pytest.mark.parametrize("read", [parse_number, parse_angle, lambda n: parse_interval(n + "d")])
def test_a_number_of_thousands_of_figures_is_refused(read):
    with pytest.raises(tg.InputError, match="too long"):
        read("9" * 5000)


def test_a_comma_that_may_mark_thousands_is_not_guessed_at():
    with pytest.raises(tg.InputError, match="thousands or decimals"):
        parse_number("10,000")
