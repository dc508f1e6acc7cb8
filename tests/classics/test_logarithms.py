"""Logarithms and trigonometric functions against mpmath and the errata of old tables."""

from fractions import Fraction

import mpmath as mp
import pytest

import tablegen as tg
from classics.oracle import assert_rounded, printed_text, ranges
from support import read_tsv, rows

RIGHT_ANGLE = {"degrees": 90, "time": 6, "grades": 100}


@pytest.mark.parametrize(
    ("places", "start", "stop"), [(7, 1000, 10000), (14, 10000, 13000), (20, 97000, 100000)]
)
def test_logarithms_of_whole_numbers_equal_mpmath(places, start, stop):
    table = tg.make("logarithms", start=start, stop=stop, places=places)
    assert_rounded(table, "log", mp.log10, places)


@pytest.mark.parametrize("places", [7, 14, 20])
@pytest.mark.parametrize(
    ("name", "key", "function", "low", "high"),
    [
        ("logarithms", "log", mp.log10, 0, 10**6),
        ("natural-logarithms", "ln", mp.log, 0, 100),
        ("antilogarithms", "n", lambda x: 10**x, 0, 1),
        ("antilogarithms", "n", lambda x: 10**x, -30, 30),
        ("addition-logarithms", "addition", lambda d: mp.log10(10**d + 1) - d, 0, 8),
        ("addition-logarithms", "subtraction", lambda d: d - mp.log10(10**d - 1), 0, 8),
    ],
)
def test_random_ranges_equal_mpmath(name, key, function, low, high, places):
    for span in ranges(low, high, seed=places):
        assert_rounded(tg.make(name, places=places, **span), key, function, places)


@pytest.mark.parametrize("unit", RIGHT_ANGLE)
def test_trigonometric_tables_equal_mpmath(unit):
    right = RIGHT_ANGLE[unit]
    for span in ranges(0, right, seed=right):
        natural, logs = (tg.make(n, unit=unit, places=20, **span) for n in ("trig", "log-trig"))
        for name in ("sin", "tan", "cot", "cos"):

            def function(x, name=name):
                return getattr(mp, name)(x * mp.pi / 2 / right)

            assert_rounded(natural, name, function, 20)
            assert_rounded(logs, f"log_{name}", lambda x: mp.log10(function(x)), 20)


@pytest.mark.parametrize(
    ("unit", "seconds"), [("degrees", 3600), ("time", 3600), ("grades", 10**4)]
)
def test_s_and_t_equal_mpmath_and_stop_at_three_degrees(unit, seconds):
    table = tg.make("log-trig", unit=unit, stop="4°", step="9'", places=20)
    assert len(table.part("small-angles")) == 21
    for key, function in (("s", mp.sin), ("t", mp.tan)):

        def ratio(x, function=function):
            x = x or mp.mpf("1e-50")
            return mp.log10(function(x * mp.pi / 2 / RIGHT_ANGLE[unit]) / (x * seconds))

        assert_rounded(table, key, ratio, 20, part="small-angles")


def test_exact_values_and_poles():
    assert tg.make("logarithms", start=1000, stop=1000, places=30)["log"][0] == 3
    assert tg.make("antilogarithms", start=3, stop=3, places=30)["n"][0] == 1000
    assert tg.make("natural-logarithms", stop=1, places=30)["ln"][0] == 0
    assert tg.make("addition-logarithms", stop=0)["subtraction"][0] is tg.Missing.INFINITE
    table = tg.make("trig", stop=180, step=15, places=30)
    assert (table["sin"][2], table["tan"][3], table["cos"][8]) == (0.5, 1, -0.5)
    assert table["cot"][0] is table["tan"][6] is table["cot"][12] is tg.Missing.INFINITE
    # To no places, sin 30° is a tie, which goes away from zero.
    assert list(tg.make("trig", start=-30, stop=30, step=60, places=0)["sin"].values) == [-1, 1]


def test_errata_of_taylor_vlacq_and_callet():
    errata = read_tsv("modern/logarithm_errata.tsv")
    assert len(errata) == 6
    for each in errata:
        at, places, key = each["argument"], int(each["places"]), each["function"].replace(" ", "_")
        if key == "S":
            table = tg.make("log-trig", start=f'{at}"', stop=f'{at}"')
            assert table.part("small-angles")["s"][0] + 10 == Fraction(each["correct"])
        else:
            name = "logarithms" if key == "log" else "log-trig"
            count = tg.make(name, start=at, stop=at, places=places)[key].counts[0]
            assert count % 10**5 == int(each["correct"]) != int(each["misprint"])


@pytest.mark.parametrize(
    ("notation", "text"),
    [("plus10", "9.6989700"), ("bar", "1\u0304.6989700"), ("signed", "−0.3010300")],
)
def test_notation_changes_the_page_and_not_the_data(notation, text):
    for table, key in (
        (tg.make("log-trig", start=30, stop=30, notation=notation), "log_sin"),
        (tg.make("logarithms", start=0.5, stop=0.5, notation=notation), "log"),
    ):
        assert f" | {text}" in printed_text(table)
        assert table[key][0] == Fraction("-0.3010300")


def test_reading_up_the_right_gives_the_function_at_the_foot():
    left = tg.make("log-trig", start=20, stop=21).part()
    right = tg.make("log-trig", start=69, stop=70).part()
    assert list(left["complement_deg"].values)[::-1] == list(right["angle_deg"].values)
    for column in left.columns[1:5]:
        assert column.counts[::-1] == right[column.footing.replace(" ", "_")].counts


def test_first_line_marks_its_infinities_and_the_note_says_where_linear_interpolation_begins():
    text = printed_text(tg.make("log-trig"))
    assert text.startswith("0 00 | −∞ | −∞ | ∞ | 0.0000000 | 90 00")
    # The second difference of log sin, (1′)² / (ln 10 sin²x), is 4 units at 17.7°.
    assert "Interpolate linearly from 19°" in text


@pytest.mark.parametrize(
    ("unit", "stop", "key", "last"),
    [
        ("degrees", "0 30", "angle_deg", 0.5),
        ("time", "0 30", "angle_h", 0.5),
        ("time", "2m", "angle_h", 1 / 30),
        ("time", "15°", "angle_h", 1),
        ("grades", 2, "angle_grad", 2),
        ("grades", "0.9°", "angle_grad", 1),
    ],
)
def test_a_bare_number_is_in_the_unit_of_the_table(unit, stop, key, last):
    assert float(rows(tg.make("trig", unit=unit, stop=stop))[-1][key]) == pytest.approx(last)


def test_a_sum_and_a_difference_by_gauss():
    # log 200 − log 20 = 1; five-place tables have log 220 = 2.34242 and log 180 = 2.25527.
    table = tg.make("addition-logarithms")
    assert table["log_ratio"][1000] == 1
    assert Fraction("2.30103") + table["addition"][1000] == Fraction("2.34242")
    assert Fraction("2.30103") - table["subtraction"][1000] == Fraction("2.25527")
    assert (table["log_ratio"][-1], table["addition"][-1]) == (5, 0)


def test_the_line_that_gives_the_last_d_is_not_exported():
    table = tg.make("antilogarithms", stop="0.0019")
    assert (len(table.part()), len(rows(table))) == (21, 20)
