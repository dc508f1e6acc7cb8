"""`tablegen check` by differencing: planted errors, and tables that have none."""

import math
import random
from decimal import Decimal

import pytest

from support import ROOT, refusal
from tablegen.checking.differencing import wrong_entries

# Each with the range of its argument, and the most places that 60 rows or more leave smooth.
SMOOTH = [
    (math.sin, 0, 1.5, 7),
    (math.log10, 1000, 1100, 10),
    (math.exp, -1, 1, 6),
    (math.atan, -1, 2, 5),
    (math.sqrt, 10, 20, 7),
    (lambda x: 1 / x, 2, 5, 6),
    (lambda x: math.exp(-x * x), -2, 2, 4),
]
# Correct tables that end at a pole or a root, or bend sharply.
AWKWARD = [
    (math.sqrt, 0, 100),
    (math.cbrt, 0, 100),
    (math.tan, 0, 1.56),
    (math.asin, -1, 1),
    (math.log10, 0.01, 3),
    (lambda x: 1 / x, 0.05, 20),
    (lambda x: math.log10(math.sin(x)), 0.005, 1.57),
    (lambda x: 2 * math.atan(2 * math.tan(x / 2)), 0, 3.1),
]


def rounded(function, low, high, places, length):
    arguments = (min(high, low + (high - low) * n / (length - 1)) for n in range(length))
    return [round(function(x) * 10**places) for x in arguments]


def wrong(counts):
    return wrong_entries(range(len(counts)), counts, [1] * len(counts))


def logarithms(errors=None, numbers=range(1000, 1100)):
    """Seven-place logarithms, with errors in units of the last place."""
    counts = {n: round(math.log10(n) * 10**7) + (errors or {}).get(n, 0) for n in numbers}
    return [("n", "log"), *((n, Decimal(count).scaleb(-7)) for n, count in counts.items())]


def test_isolated_errors_of_ten_units_or_more_are_found():
    chance = random.Random(1)
    for _ in range(80):
        function, low, high, places = chance.choice(SMOOTH)
        right = rounded(function, low, high, chance.randint(3, places), chance.randint(60, 150))
        planted = range(chance.randint(2, 20), len(right) - 2, chance.randint(12, 60))
        counts = list(right)
        for row in planted:
            counts[row] += chance.choice([-1, 1]) * chance.choice([10, 10, 11, 27, 900, 10**6])
        found = wrong(counts)
        assert sorted(found) == list(planted)
        assert all(abs(found[row] - right[row]) <= 2 for row in planted)


@pytest.mark.parametrize("n", [1000, 1001, 1098, 1099])
@pytest.mark.parametrize("error", [-10, 10])
def test_an_error_in_the_first_or_last_rows(n, error, saved, errata):
    (found,) = errata(saved(logarithms({n: error})))
    assert found["argument"] == n
    assert abs(found["units"] - error) <= 1


def test_no_alarm_on_correctly_rounded_tables():
    chance = random.Random(2)
    for _ in range(120):
        function, low, high, *_ = chance.choice(SMOOTH + AWKWARD)
        length, places = chance.choice([12, 20, 37, 91, 200]), chance.randint(2, 9)
        assert wrong(rounded(function, low, high, places, length)) == {}, (
            low,
            high,
            places,
            length,
        )


@pytest.mark.parametrize(
    "table",
    [
        "log-trig --stop 3",
        "gauss-y2",
        "barker --step 1",
        "kepler --eccentricity 0.2,0.6",
        "logarithms --stop 1100 --places 20",
        "sun --start 2027-03-01 --stop 2027-04-15",
        "sun --start 2027-03-01 --stop 2027-04-15 --rounded",
        "rise-set --start 2027-05-01 --stop 2027-05-14 --lat 60 --lon 19 --tz Europe/Oslo",
    ],
)
def test_no_alarm_on_our_own_exports(table, run, errata):
    assert run("make", *table.split(), "-o", "own.csv").status == 0
    assert errata("own.csv") == []


def test_the_report_gives_the_line_the_argument_and_both_values(run):
    result = run("check", ROOT / "examples/data/logarithms.csv")
    assert result.status == 1
    assert [" ".join(line.split()) for line in result.out.splitlines()] == [
        "Line n Column Found Expected Units Kind",
        "15 1012 log 3.0058105 3.0051805 +6300 gross",
        "34 1031 log 3.0132617 3.0132587 +30 gross",
        "",
        "2 errors in 61 entries checked by differencing.",
    ]


def test_a_run_of_entries_with_the_same_wrong_figure(saved, errata):
    found = errata(saved(logarithms(dict.fromkeys(range(1030, 1050), 3000))))
    assert [(e["argument"], e["units"]) for e in found] == [(n, 3000) for n in range(1030, 1050)]


def test_a_jump_that_is_not_undone_is_noted_but_accuses_no_entry(saved, run):
    result = run("check", saved(logarithms(dict.fromkeys(range(1050, 1100), 500))))
    assert result.status == 0
    assert "log jumps by +500 units at line 52" in result.out


def test_uneven_steps_gaps_and_a_falling_argument(saved, errata):
    numbers = sorted(random.Random(3).sample(range(1000, 1200), 120), reverse=True)
    table = logarithms({numbers[50]: 40}, numbers)
    table[20] = (table[20][0], "n/a")
    assert [each["argument"] for each in errata(saved(table))] == [numbers[50]]


def test_a_misprinted_argument(saved, errata):
    table = logarithms()
    table[42] = (1441, table[42][1])
    (found,) = errata(saved(table))
    assert (found["column"], found["found"], found["expected"]) == ("n", 1441, 1041)


def test_a_row_printed_twice_that_differs_from_its_twin(saved, errata):
    table = logarithms()
    table.insert(42, logarithms({1040: 3})[41])
    assert [(each["line"], each["units"]) for each in errata(saved(table))] == [(43, 3)]


def test_an_angle_just_past_24_hours(saved, errata):
    text = (ROOT / "examples/data/moon.csv").read_text()
    assert errata(saved(text)) == []
    (found,) = errata(saved(text.replace("00 15.77", "00 51.77")))
    assert (found["argument"], found["found"]) == ("2027-03-09T12:00", "0h 00m 51.77s")
    assert abs(found["units"] - 3600) <= 2


def test_double_entry_both_wide_and_long(saved, errata):
    cells = {(x, k): f"{k * math.sin(x / 50):.5f}" for x in range(30) for k in (1, 2, 3)}
    cells[17, 2] = "0.66797"
    wide = [("x", 1, 2, 3), *((x, *(cells[x, k] for k in (1, 2, 3))) for x in range(30))]
    long = [("x", "k", "y"), *((*place, cell) for place, cell in cells.items())]
    assert [(e["argument"], e["column"]) for e in errata(saved(wide))] == [(17, "2")]
    assert [(e["argument"], e["column"]) for e in errata(saved(long))] == [("17, 2", "y")]


def test_zeros_that_a_spreadsheet_dropped_are_no_loss_of_places(saved, errata):
    table = [(n, str(log).rstrip("0").rstrip(".")) for n, log in logarithms({1050: 12})]
    assert [each["argument"] for each in errata(saved(table))] == [1050]


def test_what_could_not_be_checked_is_said(saved, run):
    chance = random.Random(4)
    lines = [(n, f"{chance.random():.4f}", n if n < 5 else "cloud") for n in range(40)]
    result = run("check", saved([("n", "noise", "seen"), *lines]))
    assert result.status == 0
    assert "would hide errors of up to about" in result.out
    assert "Not checked, being mostly words: seen." in result.out


@pytest.mark.parametrize(
    ("table", "words", "message"),
    [
        (logarithms()[:5], [], "too few rows to difference: it takes 6"),
        ([row[:1] for row in logarithms()], [], "no column of values"),
        ([("a", "b"), ("x", "y")], [], "no column of numbers"),
        ([*logarithms(), (1100, "3.04l3927")], [], "line 102, column 'log': '3.04l3927' is not"),
        (logarithms(), ["--argument", "m"], "has no column 'm'"),
        (logarithms(), ["--part", "x"], "--against"),
        (logarithms(), ["-o", "table.csv"], "would be lost"),
    ],
)
def test_refusals(table, words, message, saved, run):
    assert message in refusal(run("check", saved(table), *words))


def test_events_that_come_all_but_evenly_are_no_errors(run, errata):
    run("make", "rise-set", "--year", 2027, "--lat", 48.85, "--lon", 2.35, "-o", "sun.csv")
    assert errata("sun.csv") == []


def test_a_title_with_numbers_above_columns_set_apart_by_spaces(errata, saved):
    lines = [f"{n} {n * n + 40 * (n == 117)}" for n in range(100, 140)]
    (found,) = errata(saved("\n".join(["Table of squares 100 to 139", "N   square", *lines])))
    assert (found["column"], found["expected"]) == ("square", 117**2)
