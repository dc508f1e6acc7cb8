"""`jupiter-eclipses` and `jupiter-phenomena` as a user has them."""

from datetime import timedelta

import ephem
import numpy as np
import pytest

import tablegen as tg
from pages import assert_clean, page_texts
from support import refusal, rows

LISTS = ["jupiter-eclipses", "jupiter-phenomena"]
MARCH = {"start": "2027-03-01", "stop": "2027-03-31"}
PARIS = {"lat": 48.84, "lon": 2.34}


def printed(tmp_path, name, **options):
    tg.make(name, **options).save(tmp_path / "table.pdf")
    return [" ".join(text.split()) for text in page_texts(tmp_path / "table.pdf")]


def test_keys_of_the_exports(run):
    day = ("--start", "2027-03-01", "--stop", "2027-03-01", "--format", "csv")
    assert run("make", "jupiter-eclipses", *day).out.split()[0] == (
        "time,satellite,event,hidden,penumbra_time,umbra_time,total_time,"
        "duration_s,east_radii,north_radii"
    )
    assert run("make", "jupiter-phenomena", *day, "--lat", 50, "--lon", 0).out.split()[0] == (
        "time,satellite,event,hidden,visible,altitude_deg,sun_altitude_deg,"
        "duration_s,east_radii,north_radii"
    )


def test_the_eclipses_are_those_among_the_phenomena():
    eclipses, phenomena = (rows(tg.make(name, **MARCH)) for name in LISTS)
    among = [row for row in phenomena if row["event"].startswith("EC")]
    assert len(among) > 60
    assert among == [{key: row[key] for key in among[0]} for row in eclipses]


def test_contacts_come_in_order_and_the_duration_joins_the_ends():
    began = {}
    for row in rows(tg.make("jupiter-eclipses", **MARCH)):
        times = [row[key] for key in ("penumbra_time", "umbra_time", "time", "total_time")]
        assert times == sorted(times, reverse=row["event"] == "EC.R")
        if row["event"] == "EC.D":
            began[row["satellite"]] = row["time"]
        else:
            lasted = row["time"] - began.pop(row["satellite"])
            assert lasted.total_seconds() == pytest.approx(row["duration_s"], abs=1)


@pytest.mark.parametrize(("month", "seen", "side"), [("01", "EC.D", -1), ("04", "EC.R", 1)])
def test_the_disc_hides_one_end_of_ios_eclipses(month, seen, side):
    # Opposition is on 2027-02-11.
    table = tg.make("jupiter-eclipses", start=f"2027-{month}-01", stop=f"2027-{month}-30")
    of_io = [row for row in rows(table) if row["satellite"] == 1]
    assert len(of_io) > 30
    for row in of_io:
        assert row["hidden"] == (row["event"] != seen) == (abs(row["east_radii"]) < 1)
        assert row["hidden"] or np.sign(row["east_radii"]) == side


@pytest.mark.parametrize("limits", [{}, {"jupiter_altitude": 30, "sun_depression": -1}])
@pytest.mark.parametrize("name", LISTS)
def test_what_is_seen_from_a_site_against_pyephem(name, limits):
    site = ephem.Observer()
    site.lat, site.lon, site.pressure = "48.84", "2.34", 0
    every = rows(tg.make(name, **MARCH, **PARIS, **limits))
    for row in every:
        site.date = row["time"]
        jupiter, sun = (np.degrees(body(site).alt) for body in (ephem.Jupiter, ephem.Sun))
        assert (row["altitude_deg"], row["sun_altitude_deg"]) == pytest.approx(
            (jupiter, sun), abs=0.01
        )
        high, dark = limits.get("jupiter_altitude", 8), limits.get("sun_depression", 8)
        assert row["visible"] == (jupiter >= high and sun <= -dark and not row["hidden"])
    kept = rows(tg.make(name, **MARCH, **PARIS, **limits, visible=True))
    assert 0 < len(kept) < len(every)
    assert kept == [row for row in every if row["visible"]]


@pytest.mark.parametrize("name", LISTS)
def test_nothing_is_seen_in_the_polar_day(run, name):
    june = ("--start", "2027-06-01", "--stop", "2027-06-30")
    result = run("make", name, *june, "--lat", 90, "--lon", 0, "--visible")
    assert result.status == 0
    assert "can be seen in this span" in result.out


@pytest.mark.parametrize("name", LISTS)
def test_a_zone_across_the_change_of_clocks(name):
    zoned = rows(tg.make(name, start="2027-03-27", stop="2027-03-29", tz="Europe/Paris"))
    plain = rows(tg.make(name, start="2027-03-26T23:00", stop="2027-03-29T22:00"))
    assert [row["time_utc"] for row in zoned] == [row["time"] for row in plain]
    assert {row["time"].utcoffset() / timedelta(hours=1) for row in zoned} == {1, 2}


@pytest.mark.parametrize(("year", "minutes"), [(1551, 5), (2648, 9)])
def test_far_years_are_printed_to_the_minute_with_their_accuracy(tmp_path, year, minutes):
    (page,) = printed(tmp_path, "jupiter-eclipses", start=f"{year}-01-01", stop=f"{year}-01-09")
    assert "h m h m" in page
    assert "h m s" not in page
    assert f"uncertain by about {minutes} minutes" in page


def test_each_month_has_its_grazes_and_its_notes(tmp_path):
    pages = printed(tmp_path, "jupiter-eclipses", start="2028-06-01", stop="2028-09-30")
    for words, months in {
        "not total": [True, False, False, False],
        "Grazing eclipses": [True, True, False, False],
        "IV passes clear": [False, False, True, True],
        "of the Sun": [False, False, False, True],
    }.items():
        assert [words in page for page in pages] == months, words


def test_a_partial_eclipse_has_no_totality_in_the_data():
    table = tg.make("jupiter-eclipses", start="2028-06-07", stop="2028-06-30")
    partial = [row for row in rows(table) if row["satellite"] == 4]
    assert [(row["event"], row["total_time"]) for row in partial] == [
        ("EC.D", None),
        ("EC.R", None),
    ]
    (graze,) = rows(table, "grazes")
    assert graze["first_time"] < graze["time"] < graze["last_time"]


@pytest.mark.parametrize("name", LISTS)
def test_a_year_without_callisto(name, tmp_path):
    assert {row["satellite"] for row in rows(tg.make(name, year=2030))} == {1, 2, 3}
    (page,) = printed(tmp_path, name, start="2030-03-01", stop="2030-03-31")
    assert "IV passes clear of the" in page


def test_a_span_with_nothing_but_a_graze(tmp_path):
    (page,) = printed(tmp_path, LISTS[0], start="2028-06-24T10:00", stop="2028-06-24T11:00")
    assert "No disappearance or reappearance" in page
    assert "Grazing eclipses" in page


@pytest.mark.parametrize("paper", ["A4", "A5"])
@pytest.mark.parametrize("name", LISTS)
def test_a_full_month_is_one_clean_page(tmp_path, name, paper):
    table = tg.make(name, start="2025-05-01", stop="2025-05-31", **PARIS)
    table.save(tmp_path / "month.pdf", paper=paper)
    assert_clean(tmp_path / "month.pdf", paper)
    (page,) = page_texts(tmp_path / "month.pdf")
    assert page.count("*") == sum(row["visible"] for row in rows(table)) + 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--visible"], "Give --lat and --lon"),
        (["--year", 1549], "1550"),
        (["--jupiter-altitude", 91], "90"),
    ],
)
def test_bad_input(run, arguments, message):
    assert message in refusal(run("make", "jupiter-eclipses", *arguments))
