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


def test_the_day_without_a_transit_of_the_moon_is_no_break(tmp_path, saved, errata):
    path = tmp_path / "export.csv"
    span = {"start": "2027-01-05", "stop": "2027-03-10"}
    tg.make("rise-set", body="moon", lat=55.95, lon=-3.19, part="days", **span).save(path)
    rows = [
        [row["date"], row["transit_time"]]
        for row in csv.DictReader(path.read_text("utf-8").splitlines())
    ]
    assert errata(saved([("date", "transit_time"), *rows])) == []
    last_before = [cell for _, cell in rows].index("") - 1
    spoilt = datetime.fromisoformat(rows[last_before][1]) - timedelta(minutes=30)
    rows[last_before][1] = spoilt.isoformat()
    found = errata(saved([("date", "transit_time"), *rows]))
    assert [each["line"] for each in found] == [last_before + 2]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("nights", {"start": "2027-03-01", "stop": "2027-04-15", "lat": 55.95, "lon": -3.19}),
        ("physical", {"body": "jupiter", "start": "2027-02-01", "stop": "2027-02-28"}),
    ],
)
def test_no_false_alarm(tmp_path, errata, name, options):
    tg.make(name, **options).save(tmp_path / "export.csv")
    assert errata(tmp_path / "export.csv") == []
