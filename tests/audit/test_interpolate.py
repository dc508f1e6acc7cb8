"""`tablegen interpolate`, against mpmath and against tables made for the instant itself."""

import random
from datetime import datetime
from decimal import Decimal

import mpmath
import pytest

import tablegen as tg
from support import ROOT, refusal, rows
from tablegen.checking import lookup
from tablegen.options.files import ColumnOptions
from tablegen.reading.reader import read_table

MOON = ROOT / "examples/data/moon.csv"
SQUARES = [("x", "y"), *((x, f"{x * x}.00") for x in range(-5, 6))]


def tabulated(function, arguments, places):
    return [("x", "y"), *((x, f"{float(function(mpmath.mpf(x))):.{places}f}") for x in arguments)]


def test_the_error_estimate_covers_the_true_error(saved):
    chance, ratios = random.Random(6), []
    for _ in range(40):
        function = chance.choice([mpmath.sin, mpmath.log10, mpmath.exp, mpmath.sqrt, mpmath.atan])
        step, uneven = chance.choice([1, 5, 20, 100]), chance.random() < 0.3
        arguments = [
            f"{2 + (n + uneven * chance.random() / 2) * step / 1000:.4f}" for n in range(15)
        ]
        path = saved(tabulated(function, arguments, chance.randint(3, 10)))
        argument, columns = lookup.in_file(read_table(path), ColumnOptions())
        for _ in range(5):
            x = f"{chance.uniform(float(arguments[0]), float(arguments[-1])):.7f}"
            (found,) = lookup.interpolate(argument, columns, x)
            ratios.append(abs(float(found.number) - function(mpmath.mpf(x))) / float(found.error))
    assert 0.5 < max(ratios) <= 1


@pytest.mark.parametrize("power", [1, 2, 3, 4])
def test_the_order_is_that_which_the_table_needs(power, saved, answers):
    (found,) = answers(saved(tabulated(lambda x: x**power, range(12), 4)), "5.3")
    assert (found["order"], found["value"]) == (power, Decimal("5.3") ** power)


def test_an_entry_itself_and_a_negative_argument(saved, answers):
    path = saved(SQUARES)
    assert [(each["value"], each["order"]) for each in answers(path, "5")] == [(25, 0)]
    assert answers(path, "-2.5")[0]["value"] == Decimal("6.25")
    assert answers(path, "-2,5")[0]["value"] == Decimal("6.25")


def test_rows_in_any_order(saved, answers):
    assert answers(saved([SQUARES[0], *SQUARES[:0:-1]]), "1.5")[0]["value"] == Decimal("2.25")


@pytest.mark.parametrize("time", ["2027-03-05T07:30", "2027-03-09T11:00", "2027-03-09T11:40"])
def test_the_moon_between_rows_and_across_24_hours(time, answers):
    (truth,) = rows(tg.make("moon", start=time, stop=time))
    ra, dec, _ = answers(MOON, time)
    assert (ra["unit"], ra["error_unit"], dec["unit"], dec["error_unit"]) == ("h", "s", "deg", "″")
    assert abs(float(ra["number"]) - truth["ra_deg"] / 15) * 3600 <= ra["error"] < 0.01
    assert abs(float(dec["number"]) - truth["dec_deg"]) * 3600 <= dec["error"] < 0.1


def test_a_table_by_name_is_made_for_the_year_asked(answers):
    (truth,) = rows(tg.make("sun", start="1871-12-31T18:00", stop="1871-12-31T18:00"))
    (found,) = answers("sun", "31 Dec 1871 18:00", "--column", "dec")
    assert abs(float(found["number"]) - truth["dec_deg"]) * 3600 <= found["error"] < 0.2


def test_a_named_table_keeps_its_own_argument_option(answers):
    """The anomaly found is put back into Barker's equation."""
    (found,) = answers("barker-inverse", "2.1083102", "--argument", "log-m")
    half = mpmath.radians(float(found["number"])) / 2
    assert mpmath.log10(75 * mpmath.tan(half) + 25 * mpmath.tan(half) ** 3) == pytest.approx(
        2.1083102, abs=1e-7
    )


def test_the_equinox_by_inverse_interpolation_across_360_degrees(answers):
    """The US Naval Observatory gives 2027 March 20, 20:25 UT."""
    (found,) = answers("sun", 0, "--inverse", "--column", "lon", "--year", 2027, "--scale", "utc")
    apart = datetime.fromisoformat(found["value"]) - datetime(2027, 3, 20, 20, 25)
    assert abs(apart.total_seconds()) <= 30


@pytest.mark.parametrize(
    ("value", "roots"), [("6.25", [-2.5, 2.5]), ("9", [-3, 3]), ("25", [-5, 5]), ("0", [0])]
)
def test_the_inverse_gives_every_argument(value, roots, saved, answers):
    found = answers(saved(SQUARES), value, "--inverse")
    assert [float(each["number"]) for each in found] == pytest.approx(roots, abs=1e-4)


def test_the_inverse_finds_a_value_passed_twice_between_two_rows(saved, answers):
    path = saved(tabulated(lambda x: 9 - (x - 0.4) ** 2, range(-4, 6), 4))
    found = answers(path, "8.96", "--inverse")
    assert [float(each["number"]) for each in found] == pytest.approx([0.2, 0.6], abs=1e-4)


def test_dates_and_times_in_two_columns(saved, answers):
    lines = [(f"2027-03-0{1 + n // 2}", f"{n % 2 * 12}:00", f"{n}.0") for n in range(8)]
    (found,) = answers(saved([("Date", "UT", "y"), *lines]), "2027-03-02 06:00")
    assert found["value"] == Decimal("2.5")


def test_a_rounded_export_is_trusted_only_as_far_as_it_was_rounded(run, answers):
    run("make", "sun", "--start", "2027-03-01", "--stop", "2027-03-20", "--rounded", "-o", "s.csv")
    (found,) = answers("s.csv", "2027-03-10T07:00", "--column", "dec")
    assert 0.05 <= found["error"] * 3600 < 0.1


def test_the_text_has_the_value_the_error_and_the_order(saved, run):
    assert [line.split() for line in run("interpolate", saved(SQUARES), 2.5).out.splitlines()] == [
        ["Column", "Value", "Unrounded", "Error", "Order"],
        ["y", "6.25", "6.2500", "±0.0063", "2"],
    ]


def test_a_wrong_entry_nearby_is_warned_of(run):
    result = run("interpolate", ROOT / "examples/data/logarithms.csv", "1012.5")
    assert "do not die away" in result.err


@pytest.mark.parametrize(
    ("table", "words", "message"),
    [
        (SQUARES, ["5.01"], "does not extrapolate. Give x from -5 to 5"),
        (SQUARES, ["-5.01"], "does not extrapolate"),
        (SQUARES, ["26", "--inverse"], "does not extrapolate. Its entries run from 0.00 to 25.00"),
        (SQUARES, ["-0.1", "--inverse"], "does not extrapolate"),
        (SQUARES, ["two"], "is not a number"),
        (SQUARES, ["2027-03-01"], "is a date, and x holds numbers"),
        (SQUARES, ["1", "--column", "z"], "has no column 'z'"),
        (SQUARES[:2], ["-5"], "at least two rows"),
        ([*SQUARES, (5, 7)], ["1"], "x is 5 in more than one row"),
        ([*SQUARES, (6, ""), (7, 49)], ["6.5"], "has a gap next to 6.5"),
        ([("x", "y", "z"), (1, 2, 3), (2, 3, 4)], ["2", "--inverse"], "--column with one of: y, z"),
    ],
)
def test_refusals(table, words, message, saved, run):
    assert message in refusal(run("interpolate", saved(table), *words))


def test_tables_that_cannot_be_interpolated(run):
    assert "Did you mean" in refusal(run("interpolate", "logaritms", 1))
    assert "even steps" in refusal(run("interpolate", "seasons", "2027-05-01"))
    assert "even steps" in refusal(run("interpolate", "calendar", "2027", "--year", 2027))


def test_a_wrong_entry_beside_the_argument_is_warned_of(run, saved):
    table = tabulated(mpmath.log10, range(100, 140), 5)
    assert run("interpolate", saved(table), "117.5").err == ""
    table[18] = (117, "2.06849")  # It should be 2.06819.
    assert "an entry wrong" in run("interpolate", saved(table), "117.5").err


def test_the_lost_turns_of_sidereal_time_are_warned_of(run):
    asked = ("interpolate", "sun", "2027-03-28T12:00", "--column")
    assert "add the time since the row before" in run(*asked, "sidereal_time_h").err
    assert run(*asked, "ra").err == ""


def test_a_time_is_not_taken_by_the_wrong_clock(run):
    asked = ("interpolate", "sun", "--column", "ra")
    assert "offset" in refusal(run(*asked, "2027-03-28T12:00", "--tz", "Europe/Paris"))
    assert (
        run(*asked, "2027-07-10T12:00Z").out
        == run(*asked, "2027-07-10T12:00", "--scale", "utc").out
    )


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6])
def test_the_error_of_a_short_table_covers_the_terms_that_it_cannot_show(count, saved, answers):
    """In the middle of an interval Bessel's terms of odd order vanish, and so tell nothing."""
    arguments = [f"{2 + n / 4:.2f}" for n in range(count)]
    middle = 2 + (count // 2 - 0.5) / 4
    (found,) = answers(saved(tabulated(mpmath.log10, arguments, 10)), middle)
    true_error = abs(float(found["number"]) - mpmath.log10(middle))
    assert true_error <= float(found["error"]) < 30 * true_error
