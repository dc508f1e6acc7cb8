"""CSV, JSON, text and pandas."""

import csv
import io
import json
from datetime import date
from decimal import Decimal

import pytest

import tablegen as tg


def exported(run, *arguments):
    result = run("make", *arguments, "--format", "csv")
    said = [line for line in result.err.splitlines() if "holds only the part" not in line]
    assert (result.status, said) == (0, [])
    return list(csv.DictReader(io.StringIO(result.out)))


def test_proven_columns_hold_exactly_their_digits(run):
    arguments = ("logarithms", "--start", 2, "--stop", 3, "--places", 20)
    # Abramowitz and Stegun, table 1.1.
    expected = ["0.30102999566398119521", "0.47712125471966243730"]
    rows = exported(run, *arguments)
    assert [row["log"] for row in rows] == expected
    assert [row["log_diff1"] for row in rows] == ["0.17609125905568124209", ""]
    data = json.loads(run("make", *arguments, "--format", "json").out, parse_float=Decimal)
    assert [row["log"] for row in data["rows"]] == list(map(Decimal, expected))


def test_differences_are_those_of_the_exported_values_and_go_the_short_way(run):
    for flags in ((), ("--rounded",)):
        rows = exported(run, "sun", "--start", "2027-03-20", "--stop", "2027-03-21", *flags)
        before, after = (float(row["ra_deg"]) for row in rows)
        assert before > 359 > 1 > after
        assert float(rows[0]["ra_deg_diff1"]) == pytest.approx(after + 360 - before, abs=1e-11)
        assert (len(rows[0]["distance_au"]) == 9) == bool(flags)


def test_a_zoned_table_has_offsets_and_utc(run):
    row = exported(run, "seasons", "--year", 2027, "--tz", "Asia/Kolkata")[1]
    assert (row["time"][:15], row["time"][-6:], row["time_utc"][:15]) == (
        "2027-03-21T01:5",
        "+05:30",
        "2027-03-20T20:2",
    )


def test_a_missing_value_is_empty_with_its_reason(run):
    day = ("--start", "2027-06-21", "--stop", "2027-06-21")
    (row,) = exported(run, "rise-set", *day, "--lat", 80, "--lon", 0, "--part", "days")
    assert row["rise_time"] == ""
    assert "rise_time: always up" in row["note"]


def test_text_that_looks_like_a_formula_stays_text(tmp_path):
    tg.Table(tg.Column("name", "Name", ["=1+1", "a,b"])).save(
        tmp_path / "t.csv", tmp_path / "t.json"
    )
    assert (tmp_path / "t.csv").read_text() == 'name\n\'=1+1\n"a,b"\n'
    assert json.loads((tmp_path / "t.json").read_text())["rows"][0] == {"name": "=1+1"}


def test_a_double_entry_table_is_tidy_and_differenced_down_its_columns():
    down, across = tg.pairs(tg.steps(1, 3), tg.steps(10, 20, 10))
    product = tg.Column("z", "Z", tg.proven(lambda a, b: a * b, (down, across), 0), differences=1)
    frame = tg.Table(
        tg.Column("x", "X", down), tg.Column("y", "Y", across), product, form=tg.DoubleEntry()
    ).to_pandas()
    assert frame.z.tolist() == [10, 20, 20, 40, 30, 60]
    assert frame.z_diff1.tolist()[:4] == [10, 20, 10, 20]


def test_pandas_gets_numbers_and_dates_of_any_year():
    frame = tg.make("sun", year=1600).to_pandas()
    assert len(frame) == 366
    assert frame.time[365].date() == date(1600, 12, 31)
    assert {dtype.kind for dtype in frame.dtypes} == {"M", "f"}


def test_the_terminal_shows_the_figures_of_the_page(run):
    out = run(
        "make", "sun", "--start", "2027-03-01", "--stop", "2027-03-05", "--decimal", "comma"
    ).out
    assert "22 46 45,03 +225,00" in out
    assert "ΔT = 69," in out
