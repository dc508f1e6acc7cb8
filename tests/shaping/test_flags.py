"""Shaping as users ask for it. The authority is the same table's data, unshaped."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest

import tablegen as tg
from pages import assert_clean, page_texts
from support import refusal, rows

MARCH = ("--start", "2027-03-01", "--stop", "2027-03-31")
SITE = ("--lat", 55.95, "--lon", -3.19, "--tz", "Europe/London")
SUN_AND_MOON = """
format = 1
[site]
lat = 55.95
lon = -3.19
tz = "Europe/London"

[[section]]
title = "Sun and Moon"
table = "rise-set"
part = "days"
start = 2027-03-01
stop = 2027-03-31
join.moon = { table = "rise-set", body = "moon", part = "days" }
join.phase = { table = "moon", part = "daily" }
columns = ["rise_time", "set_time", "moon_rise_time", "moon_set_time", "phase_lit_fraction"]
headings = { rise_time = "Sunrise", set_time = "Sunset" }
"""


@pytest.fixture
def data(run):
    def data(*arguments):
        result = run("make", *arguments, "--format", "csv")
        assert result.status == 0, result.err
        return list(csv.DictReader(io.StringIO(result.out)))

    return data


def test_sun_and_moon_is_one_clean_page_and_equals_its_sources(run, data):
    Path("book.toml").write_text(SUN_AND_MOON)
    result = run(
        "build", "book.toml", "-o", "a.csv", "-o", "a.pdf", "-o", "a.xlsx", "--paper", "A5"
    )
    assert (result.status, "Warning" in result.err) == (0, False)
    sources = {
        "moon_": data("rise-set", *MARCH, *SITE, "--body", "moon", "--part", "days"),
        "phase_": data("moon", *MARCH, *SITE[4:], "--part", "daily"),
        "": data("rise-set", *MARCH, *SITE, "--part", "days"),
    }
    joined = list(csv.DictReader(Path("a.csv").read_text("utf-8").splitlines()))
    keys = [key for key in joined[0] if key != "note"]
    assert [key for key in keys if not key.endswith("_utc")] == [
        *("date", "rise_time", "set_time", "moon_rise_time", "moon_set_time", "phase_lit_fraction")
    ]
    for key in keys:
        prefix = next(each for each in sources if key.startswith(each))
        own = key.removeprefix(prefix)
        assert [row[key] for row in joined] == [row[own] for row in sources[prefix]]
    (page,) = (text for text in page_texts("a.pdf") if "Moonset" in text and "Sunset" in text)
    assert "Twilight" not in page
    assert_clean("a.pdf", "A5")
    cells = {c for s in openpyxl.load_workbook("a.xlsx") for row in s.values for c in row}
    assert {"Sunrise", "Moonrise", "phase_lit_fraction"} <= cells
    assert "civil_dawn_time" not in cells


def test_columns_come_in_order_from_the_part_that_has_them(data):
    assert list(data("planet", *MARCH, "--columns", "magnitude,ra_deg")[0]) == [
        *("time", "magnitude", "ra_deg", "ra_deg_diff1")
    ]
    assert list(data("sun", *MARCH, "--columns", "z_au", "--differences", 0)[0]) == ["time", "z_au"]


def test_a_second_event_is_never_lost(data):
    year = ("rise-set", "--year", 2027, "--lat", 69.65, "--lon", 18.96, "--body", "moon")
    whole = data(*year, "--part", "days")
    chosen = data(*year, "--columns", "rise_time")
    assert any(row["second_rise_time"] for row in whole)
    assert [r["second_rise_time"] for r in chosen] == [r["second_rise_time"] for r in whole]


def test_where_keeps_the_rows_that_python_would(data):
    asked = ("occultations", "--year", 2027, *SITE)
    whole = data(*asked, "--part", "local")
    wanted = [r for r in whole if float(r["magnitude"]) <= 4 and r["event"] == "disappearance"]
    assert 0 < len(wanted) < len(whole)
    assert data(*asked, "--where", "magnitude <= 4 and event = disappearance") == wanted


@pytest.mark.parametrize(
    ("condition", "days"),
    [
        ("time <= 2027-03-02", [1, 2]),
        ("not (time > 2027-03-01 and time != 2027-03-31)", [1, 31]),
        ("time = 2027-03-03 or time = 2027-03-05 and dec_deg > 0", [3]),
        # The equinox is at 20ʰ on March 20, and the Sun then gains 24′ and 3ᵐ 39ˢ a day.
        ("dec_deg > 0 and dec_deg < 0°20'", [21]),
        ("ra_deg < 0h5m", [21, 22]),
    ],
)
def test_conditions(condition, days):
    sun = tg.make("sun", start="2027-03-01", stop="2027-03-31", part="place").where(condition)
    assert [row["time"].day for row in rows(sun)] == days
    assert not any("_diff" in key for key in rows(sun)[0])


def test_times_of_day_and_missing_values():
    moon = tg.make("rise-set", year=2027, body="moon", part="days")
    whole = rows(moon)
    early = [row for row in whole if row["rise_time"] and row["rise_time"].hour < 6]
    assert rows(moon.where("rise_time < 06:00"))[0]["date"] == early[0]["date"]
    assert len(rows(moon.where("rise_time < 06:00"))) == len(early)
    assert len(rows(moon.where("rise_time = missing"))) == sum(not r["rise_time"] for r in whole)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--columns", "ra"), "Did you mean 'ra_deg'"),
        (("--columns", "ra_deg,x_au"), "No one part"),
        (("--heading", "decl_deg=Dec."), "'dec_deg'"),
        (("--heading", "ra_deg"), "like ra_deg=R.A."),
        (("--style", "distance_au=hms"), "no style for 'distance_au'"),
        (("--style", "time=0.00"), "instant"),
        (("--differences", "many"), "whole number"),
        (("--where", "__import__('os').system('true')"), "Cannot read the condition"),
        (("--where", "(" * 500), "nests"),
        (("--where", "dec_deg >"), "a value"),
        (("--where", "dec_deg > north"), "needs a number"),
        (("--join", "m=moon --start 2027-06-01 --stop 2027-07-01"), "no row for 2027-03-01"),
        (("--join", "m=moon --scale utc"), "same --scale"),
        (("--join", "m=logarithms --start 1 --stop 9"), "arguments of one kind"),
        (("--join", "m=moon --bogy 1"), "The join 'm': There is no option '--bogy'"),
    ],
)
def test_a_bad_shape_gets_one_message(run, flags, message):
    assert message in refusal(run("make", "sun", *MARCH, *flags))


def test_styles_reach_the_page_and_the_rounded_data(run, data):
    shaped = ("sun", *MARCH, "--columns", "ra_deg", "--differences", 0, "--style", "ra_deg=hm.1")
    exact = float(data(*shaped)[0]["ra_deg"])
    tenths = round(exact * 40)
    assert float(data(*shaped, "--rounded")[0]["ra_deg"]) == pytest.approx(tenths / 40)
    assert f"{tenths // 600} {tenths % 600 / 10:04.1f}" in run("make", *shaped).out


def test_a_style_never_invents_figures(run):
    logarithms = ("make", "logarithms", "--start", 100, "--stop", 999, "--places", 5)
    assert "--places" in refusal(run(*logarithms, "--style", "log=0.000000"))
    assert "one unit out" in run(*logarithms, "--style", "log=0.0000").err


def test_a_users_file_joins_either_way(data):
    Path("mine.csv").write_text("date,spots\n2027-03-02,5\n2027-03-03,7\n2027-03-06,9\n")
    sun = {row["time"]: row["dec_deg"] for row in data("sun", *MARCH)}
    joined = data(
        "from-file", "--file", "mine.csv", "--join", "sun", "--columns", "spots,sun_dec_deg"
    )
    assert [(row["spots"], row["sun_dec_deg"]) for row in joined] == [
        (spots, sun[f"2027-03-0{day}T00:00:00"]) for day, spots in ((2, "5"), (3, "7"), (6, "9"))
    ]
    two_days = ("sun", "--start", "2027-03-02", "--stop", "2027-03-03")
    mine = data(*two_days, "--join", "my=from-file --file mine.csv")
    assert [row["my_spots"] for row in mine] == ["5", "7"]


def test_a_joined_file_is_not_overwritten(run):
    Path("mine.csv").write_text("date,spots\n2027-03-02,5\n")
    joined = ("make", "sun", *MARCH, "--join", "my=from-file --file mine.csv")
    assert "would be lost" in refusal(run(*joined, "-o", "mine.csv"))


def test_list_columns(run):
    listed = run("make", "rise-set", *MARCH, "--list-columns").out
    lines = [line.split() for line in listed.splitlines()]
    assert "Part events: a list of events, named by event; its argument is time" in listed
    assert ["rise_azimuth_deg", "deg", "Rises:", "Az."] in lines
    assert ["set_time", "UTC", "Sunset"] in lines


def test_parts_keep_their_layout_and_figures(run):
    eclipse = ("make", "solar-eclipses", "--start", "2027-08-01", "--stop", "2027-08-31", *SITE)
    every = "eclipses,local,circumstances,conjunction,besselian,path"
    for name, flags in {"whole": (), "all": ("--part", every)}.items():
        assert run(*eclipse, *flags, "-o", f"{name}.pdf").status == 0
    assert page_texts("all.pdf") == page_texts("whole.pdf")
    assert run(*eclipse, "--part", "circumstances", "-o", "one.pdf").status == 0
    (page,) = page_texts("one.pdf")
    assert "Azimuthal equidistant projection" in page
    assert "Umbra reaches the Earth" in page

    assert run("make", "moon-phases", "--year", 2027, "--part", "phases", "-o", "m.pdf").status == 0
    (page,) = page_texts("m.pdf")
    assert (page.count("Full Moon"), "Perigee" in page) == (1, False)


def test_a_spread_takes_a_heading_or_falls_back_to_rows():
    nautical = tg.make("nautical", start="2027-05-10", stop="2027-05-12")
    left, _ = nautical.headings(aries_gha_deg="First point").blocks
    assert left.content.items[0].part["aries_gha_deg"].heading == "First point"
    (plain,) = nautical.columns("sun_gha_deg", "mars_dec_deg").blocks
    assert [column.key for column in plain.columns] == ["time", "sun_gha_deg", "mars_dec_deg"]


def test_a_csv_says_which_parts_it_leaves_out(run):
    asked = ("make", "occultations", *MARCH, "--lat", 51.5, "--lon", -0.1, "-o", "a.csv")
    assert "leaves out 'local'" in run(*asked).err
    assert run(*asked, "--part", "local").err == "Wrote a.csv\n"
