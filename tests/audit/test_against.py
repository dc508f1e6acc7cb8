"""`tablegen check --against`, and the errata as JSON and as a table."""

import csv
import json
from decimal import Decimal
from pathlib import Path

import mpmath
import openpyxl
import pdfplumber
import pytest

from support import ROOT, refusal

LOGARITHMS = ROOT / "examples/data/logarithms.csv"
NIGHTS = "--start 2027-03-26 --stop 2027-03-30 --lat 60 --lon 19 --tz Europe/Oslo"


def edited(path, line, key, change):
    with Path(path).open(newline="") as stream:
        rows = list(csv.DictReader(stream))
    rows[line - 2][key] = change(rows[line - 2][key])
    return [list(rows[0]), *(row.values() for row in rows)]


def test_slips_of_rounding_are_told_from_gross_errors(errata):
    found = errata(LOGARITHMS, "--against", "logarithms")
    assert [(each["argument"], each["units"], each["kind"]) for each in found] == [
        (1012, 6300, "gross"),
        (1031, 30, "gross"),
        (1047, -1, "rounding"),
    ]
    for each in found:
        assert each["column"] == "log"
        assert str(each["expected"]) == mpmath.nstr(mpmath.log10(each["argument"]), 8)


def test_twenty_places_keep_every_figure_in_json(saved, errata):
    with mpmath.workdps(40):
        right = {n: Decimal(mpmath.nstr(mpmath.log10(n), 21)) for n in (1002, 1003, 1007)}
    table = right | {1003: right[1003] + Decimal("1e-20")}
    (found,) = errata(saved([("n", "log"), *table.items()]), "--against", "logarithms")
    assert (found["found"], found["expected"]) == (table[1003], right[1003])


@pytest.mark.parametrize(
    "entries",
    [
        ("3.30103", "3.30125", "3.30164"),
        ("30103", "30125", "30164"),
        (".30103", ".30125", ".30164"),
    ],
)
def test_logarithms_with_or_without_their_characteristic(entries, saved, errata):
    table = [("N", "Log"), *zip((2000, 2001, 2002), entries, strict=True)]
    (found,) = errata(saved(table), "--against", "logarithms")
    assert (found["argument"], found["units"]) == (2002, 18)


@pytest.mark.parametrize("extension", ["csv", "xlsx", "json"])
@pytest.mark.parametrize(
    ("name", "span", "options"),
    [
        ("log-trig", "--stop 1", ""),
        ("barker-inverse", "--start 2 --stop 2.1", "--argument log-m"),
        ("kepler", "--step 30", "--eccentricity 0.2,0.6"),
        ("sun", "--start 1871-03-01 --stop 1871-03-30", ""),
        ("sun", "--start 2027-03-01 --stop 2027-03-30 --rounded", ""),
        ("moon", "--start 2027-03-27 --stop 2027-03-29", "--tz Europe/Oslo"),
        ("rise-set", "", NIGHTS),
    ],
)
def test_our_own_exports_have_no_errata(name, span, options, extension, run):
    made = run("make", name, *span.split(), *options.split(), "-o", f"own.{extension}")
    assert made.status == 0, made.err
    result = run("check", f"own.{extension}", "--against", name, *options.split())
    assert result.status == 0, result.out[:600] + result.err
    assert "Not in" not in result.out


def test_sexagesimal_figures_under_their_printed_headings(saved, errata):
    text = (ROOT / "examples/data/moon.csv").read_text()
    assert errata(saved(text), "--against", "moon") == []
    (found,) = errata(saved(text.replace("-27 41 03.9", "-27 41 03.7")), "--against", "moon")
    assert (found["expected"], found["units"], found["kind"]) == ("-27° 41′ 03.9″", 2, "rounding")


def test_a_slip_in_seconds_of_arc_that_were_exported_as_degrees(run, saved, errata):
    run("make", "barker-inverse", "--stop", 20, "-o", "own.csv")
    table = edited("own.csv", 9, "w_deg", lambda cell: f"{float(cell) + 0.01 / 3600:.12f}")
    (found,) = errata(saved(table), "--against", "barker-inverse")
    assert (found["line"], found["units"]) == (9, 1)


def test_an_event_that_is_hours_out_is_still_known_by_its_name(run, saved, errata):
    run("make", "rise-set", *NIGHTS.split(), "-o", "own.csv")
    lines = Path("own.csv").read_text().splitlines()
    line = next(n for n, text in enumerate(lines, 1) if ",rise," in text)
    table = edited("own.csv", line, "time", lambda cell: cell.replace("T05", "T10"))
    (found,) = errata(saved(table), "--against", "rise-set", *NIGHTS.split())
    assert (found["line"], found["column"], found["units"]) == (line, "time", 5 * 3600)


def test_the_wrong_time_scale_is_suggested(run):
    result = run("check", ROOT / "examples/data/moon.csv", "--against", "moon", "--scale", "utc")
    assert "Most entries differ. Check that the options of moon" in result.out


def test_the_errata_as_a_table_in_each_format(run):
    names = [word for kind in ("csv", "json", "xlsx", "pdf") for word in ("-o", f"errata.{kind}")]
    assert run("check", LOGARITHMS, "--against", "logarithms", *names).status == 1
    assert Path("errata.csv").read_text().splitlines()[:2] == [
        "line,argument,column,found,expected,units,kind",
        "15,1012,log,3.0058105,3.0051805,6300,gross",
    ]
    assert json.loads(Path("errata.json").read_text())["rows"][2]["kind"] == "rounding"
    sheets = openpyxl.load_workbook("errata.xlsx").worksheets
    assert (15, 1012, "log", 3.0058105, 3.0051805, 6300, "gross") in [
        row for sheet in sheets for row in sheet.values
    ]
    with pdfplumber.open("errata.pdf") as pdf:
        assert "3.0051805" in pdf.pages[0].extract_text()


def test_a_clean_table_has_an_empty_list_of_errata(saved, run):
    path = saved("n,log\n2,0.30103\n3,0.47712\n")
    result = run("check", path, "--against=logarithms", "--json", "-o", "errata.txt")
    assert (result.status, json.loads(result.out)["errata"]) == (0, [])
    assert "No errors were found." in Path("errata.txt").read_text()


@pytest.mark.parametrize(
    ("content", "words", "message"),
    [
        ("n,log\n1000,3\n", "logaritms", "Did you mean"),
        (
            "n,log\n1000,3\n5,0.7\n",
            "logarithms --stop 1010",
            "line 3, column 'n': '5' is not a row",
        ),
        ("x,a,b\n0.1,2,3\n", "gauss-xi", "Head them with these keys: x, xi, zeta"),
        ("n,log\n1000,three\n", "logarithms", "log should hold numbers"),
        ("n,log\n1000,3\n", "logarithms --places many", "--places"),
    ],
)
def test_refusals(content, words, message, saved, run):
    assert message in refusal(run("check", saved(content), "--against", *words.split()))


@pytest.mark.parametrize(
    "clock", [("--tz", "Europe/Paris"), ("--meridian", "paris", "--astronomical-day")]
)
def test_our_own_export_by_another_clock_has_no_errata(run, errata, clock):
    run("make", "sun", "--start", "1983-01-01", "--stop", "1983-01-20", *clock, "-o", "sun.csv")
    assert errata("sun.csv", "--against", "sun", *clock) == []
