"""The daily pages against The Nautical Almanac (HMNAO and USNO), and against Skyfield."""

from datetime import date, datetime, timedelta
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

import tablegen as tg
from nautical import heavens
from nautical.navigator import line
from support import read_tsv, refusal, rows

PLANETS = ("venus", "mars", "jupiter", "saturn")
SLACK = 1e-6


@cache
def spread(middle, **options):
    day = date.fromisoformat(middle)
    return tg.make("nautical", start=day - timedelta(1), stop=day + timedelta(1), **options)


def minutes(text):
    """Minutes from "-23 00.0", or seconds from "-03:54"."""
    whole, part = text.replace(":", " ").split()
    return (60 * abs(int(whole)) + float(part)) * (-1 if text.startswith("-") else 1)


def test_quoted_figures_of_the_official_almanac_for_2021_january_1():
    table = spread("2021-01-02", shift_sun=True)
    row = rows(table, rounded=True)[0]
    official = {
        "aries_gha_deg": "100 51.9",
        "sun_gha_deg": "179 08.3",
        "sun_dec_deg": "-23 00.0",
        "moon_gha_deg": "334 57.7",
        "moon_dec_deg": "23 01.3",
        "mars_gha_deg": "75 47.3",
    }
    for key, text in official.items():
        assert 60 * float(row[key]) == pytest.approx(minutes(text), abs=0.1 + SLACK), key
    sirius = line(rows(table, "stars"), name="Sirius")
    assert 60 * sirius["sha_deg"] == pytest.approx(minutes("258 28.7"), abs=0.1)


@pytest.mark.parametrize("rounded", [False, True])
def test_the_official_hourly_figures(rounded):
    ours = {
        row["time"]: row
        for middle in ("2002-05-11", "2021-01-02")
        for row in rows(spread(middle, shift_sun=True), rounded=rounded)
    }
    official = read_tsv("modern/nautical_hourly.tsv")
    assert len(official) == len(ours) == 144
    equal = []
    for theirs in official:
        row = ours[datetime.fromisoformat(theirs.pop("time"))]
        for key, text in theirs.items():
            if " " in text:
                error = 60 * heavens.turn(float(row[f"{key}_deg"]) - minutes(text) / 60)
            else:
                error = float(row[f"{key}_arcmin"]) - float(text)
            assert abs(error) <= 0.1 + SLACK, (row["time"], key)
            equal.append(abs(error) < 0.05)
    assert len(equal) == 2304
    assert round(np.mean(equal), 2) >= 0.95


def test_the_official_stars():
    official = read_tsv("modern/nautical_stars.tsv")
    assert len(official) == 114
    for theirs in official:
        stars = rows(spread(theirs["middle_date"], shift_sun=True), "stars", rounded=True)
        name = theirs["star"].rstrip(".").split("'")[0]
        row = min((r for r in stars if r["name"].startswith(name)), key=lambda r: len(r["name"]))
        for key in ("sha", "dec"):
            expected = pytest.approx(minutes(theirs[key]), abs=0.1 + SLACK)
            assert 60 * float(row[f"{key}_deg"]) == expected, theirs


def test_the_official_values_of_a_page():
    # For each quantity: our key, and the almanac's last place.
    kinds = {
        "magnitude": ("magnitude", 0.15),
        "sha": ("sha_deg", 0.1),
        **{name: (f"{name}_arcmin", 0.1) for name in ("v", "d", "sd")},
        "mer_pass": ("transit_time", 0.5),
        "mer_pass_lower": ("lower_transit_time", 0.5),
        "eot_00h": ("equation_of_time_0h_s", 0.51),
        "eot_12h": ("equation_of_time_12h_s", 0.51),
        "age_d": ("age_d", 0.5),
        "lit_pct": ("lit_fraction", 0.5),
    }
    official = read_tsv("modern/nautical_page_values.tsv")
    assert len(official) == 62
    for theirs in official:
        table, body = spread(theirs["middle_date"], shift_sun=True), theirs["body"].lower()
        key, tolerance = kinds[theirs["quantity"]]
        if body in PLANETS:
            found = line(rows(table, "planets"), body=body)[key]
        else:
            found = rows(table, "days")[1][key if "equation" in key else f"{body}_{key}"]
        if isinstance(found, datetime):
            found = 60 * found.hour + found.minute + found.second / 60
        text = theirs["value"]
        expected = minutes(text) if " " in text or ":" in text else float(text)
        assert found * {"sha_deg": 60, "lit_fraction": 100}.get(key, 1) == pytest.approx(
            expected, abs=tolerance
        ), theirs


@pytest.mark.parametrize("middle", ["1551-01-02", "2027-03-21", "2648-12-30"])
def test_every_hourly_place_is_skyfields(middle):
    table = spread(middle)
    time = heavens.at_ut1(table["time"][0], 3600 * np.arange(72))
    assert np.abs(heavens.turn(table["aries_gha_deg"].values - 15 * time.gast)).max() < 1e-5
    for body in ("sun", "moon", *PLANETS):
        gha, dec = heavens.gha_and_dec(body, time)
        assert np.abs(heavens.turn(table[f"{body}_gha_deg"].values - gha)).max() < 1e-5
        assert np.abs(table[f"{body}_dec_deg"].values - dec).max() < 1e-5
    distance = heavens.geocentric("moon", time).distance().km
    hp = 60 * np.degrees(np.arcsin(6378.137 / distance))
    assert table["moon_hp_arcmin"].values == pytest.approx(hp, abs=0.01)


def test_the_argument_is_ut1_and_not_utc():
    # Just before a leap second, UTC would give 263° 41.3′.
    row = line(rows(spread("2015-06-30"), rounded=True), time=datetime(2015, 6, 30, 23))
    assert 60 * float(row["aries_gha_deg"]) == pytest.approx(minutes("263 41.5"))


def test_the_moons_v_and_d_carry_one_printed_line_to_the_next():
    hours = rows(spread("2027-03-21"), rounded=True)
    for row, following in pairwise(hours):
        step = 60 * (float(following["moon_gha_deg"] - row["moon_gha_deg"]) % 360)
        assert step == pytest.approx(14 * 60 + 19 + float(row["moon_v_arcmin"]))
        change = 60 * abs(float(following["moon_dec_deg"] - row["moon_dec_deg"]))
        assert change == pytest.approx(float(row["moon_d_arcmin"]))


def test_the_shift_is_half_the_suns_v_and_touches_nothing_else():
    true, shifted = spread("2027-12-23"), spread("2027-12-23", shift_sun=True)
    # At Christmas the Sun loses 30 s a day on the clock, which is 0.31′ an hour.
    change = 60 * heavens.turn(shifted["sun_gha_deg"].values - true["sun_gha_deg"].values)
    assert change == pytest.approx(-0.155, abs=0.002)
    for one, other in zip(rows(true), rows(shifted), strict=True):
        assert one | {"sun_gha_deg": 0} == other | {"sun_gha_deg": 0}


def test_exports_keep_to_the_span_although_the_page_is_filled_out():
    table = tg.make("nautical", start="2027-02-27", stop="2027-03-02")
    hours = rows(table)
    assert [hours[0]["time"], hours[-1]["time"]] == [
        datetime(2027, 2, 27),
        datetime(2027, 3, 2, 23),
    ]
    assert len(rows(table, "days")) == 4
    assert len(rows(table, "moon-events")) == 4 * 31


def test_the_sun_alone_has_the_same_figures():
    compact = rows(spread("2027-03-21", sun_only=True))
    assert list(compact[0]) == ["time", "sun_gha_deg", "sun_dec_deg"]
    assert compact == [{key: row[key] for key in compact[0]} for row in rows(spread("2027-03-21"))]


def test_aries_passes_twice_on_one_day_of_the_year():
    days = rows(spread("2027-09-21"), "days")
    assert [day["second_aries_transit_time"] is not None for day in days] == [False, True, False]
    for key in ("aries_transit_time", "second_aries_transit_time"):
        assert abs(heavens.turn(15 * heavens.at_ut1(days[1][key]).gast)) < 1 / 240


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--year", 1500], "covers 1550-01-01 to 2650-01-21"),
        (["--start", "2650-01-20", "--stop", "2650-01-21"], "runs on to 2650-01-23"),
        (["--start", "2027-03-02", "--stop", "2027-03-01"], "before its start"),
        (["--tz", "Europe/Paris"], "There is no option"),
    ],
)
def test_bad_input_is_refused(run, arguments, words):
    assert words in refusal(run("make", "nautical", *arguments))
