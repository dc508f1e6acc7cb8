"""`check` passes our own exports, and finds errors that are planted in them."""

import csv
from datetime import datetime, timedelta

import pytest

import tablegen as tg

TROMSO = {"lat": 69.65, "lon": 18.96, "tz": "Europe/Oslo", "part": "days"}


def later(cell):
    return (datetime.fromisoformat(cell) + timedelta(minutes=2)).isoformat()


@pytest.mark.parametrize(
    ("name", "options", "key", "row", "spoil"),
    [
        (
            "moon",
            {"start": "2027-01-20", "stop": "2027-01-26"},
            "dec_deg",
            70,
            lambda cell: repr(float(cell) + 0.1 / 3600),
        ),
        (
            "rise-set",
            {"start": "2027-01-01", "stop": "2027-05-31", **TROMSO},
            "rise_time",
            60,
            later,
        ),
        (
            "planet",
            {"body": "mercury", "start": "2027-04-01", "stop": "2027-05-31"},
            "lat_deg",
            12,
            lambda cell: repr(float(cell) + 0.001),
        ),
    ],
)
def test_only_the_planted_error_is_found(tmp_path, saved, errata, name, options, key, row, spoil):
    path = tmp_path / "export.csv"
    tg.make(name, **options).save(path)
    assert errata(path, "--column", key) == []
    rows = list(csv.reader(path.read_text("utf-8").splitlines()))
    rows[row][rows[0].index(key)] = spoil(rows[row][rows[0].index(key)])
    spoilt = saved([cells[:-1] for cells in rows] if rows[0][-1] == "note" else rows)
    found = errata(spoilt, "--column", key)
    assert [(each["line"], each["column"]) for each in found] == [(row + 1, key)]


def test_a_spreadsheet_s_errors_are_missing_values(saved, run):
    cells = {3: "#DIV/0!", 7: "#N/A", 9: "#WERT!"}
    result = run(
        "check", saved([("x", "y"), *((x, cells.get(x, f"{x * x}.0")) for x in range(20))])
    )
    assert result.status == 0
    assert "17 entries" in result.out
    assert "taken as missing: lines 5, 9, 11" in result.out
