"""Fixes from USNO's altitudes, Bowditch's examples and sights computed with Skyfield."""

import warnings
from datetime import datetime, timedelta
from itertools import combinations

import numpy as np
import pytest

import tablegen as tg
from pages import page_texts
from sights import sextant
from support import ROOT, read_tsv, refusal, rows

# USNO's Celestial Navigation Data: Hc of four stars at 2026-10-01 01:30:00 UT1, from this place.
USNO_TIME, USNO_PLACE = "2026-10-01 01:30:00", (39.9526, -75.1652)
USNO = {"Alpheratz": 51.637347, "Altair": 54.618785, "Kochab": 36.937206, "Vega": 61.072473}
EVENING, SHIP = datetime(2027, 5, 11, 21, 40), (38.1, -30.25)
STARS = ("Capella", "Procyon", "Arcturus", "Spica", "Kochab", "Regulus", "Dubhe")


@pytest.fixture
def fix(tmp_path):
    """Make a fix from rows; give its position, its sights and its warnings."""

    def fix(lines, head="body,time,altitude,limb", **options):
        path = tmp_path / "sights.csv"
        path.write_text("\n".join([head, *(",".join(map(str, line)) for line in lines)]), "utf-8")
        if not options.get("observed") and "eye" not in head:
            options.setdefault("height_of_eye", 0)
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always", tg.DubiousWarning)
            table = tg.make("fix", file=path, **sextant.CLOCK | options)
        return rows(table)[0], rows(table, "sights"), " ".join(str(each.message) for each in said)

    return fix


@pytest.fixture(scope="module")
def readings():
    return {name: sextant.reading(name, EVENING, *SHIP) for name in STARS}


def round_of(readings, names, **errors):
    return [(name, EVENING, readings[name] + errors.get(name, 0) / 60, "") for name in names]


def miles(found, place):
    east = (found["lon_deg"] - place[1] + 180) % 360 - 180
    return 60 * np.hypot(found["lat_deg"] - place[0], east * np.cos(np.radians(place[0])))


def test_usno_s_altitudes_give_its_position(fix):
    lines = [(name, USNO_TIME, altitude, "") for name, altitude in USNO.items()]
    found, sights, said = fix(lines, observed=True)
    assert miles(found, USNO_PLACE) < 0.01
    assert [sight["flag"] for sight in sights] == ["good"] * 4
    assert said == ""


def test_threes_of_usno_s_stars_need_no_reckoning(fix):
    trios = list(combinations(read_tsv("observing/usno_sights.tsv"), 3))[::57]
    for trio in trios:
        found, _, _ = fix([(c["star"], USNO_TIME, c["hc"], "") for c in trio], observed=True)
        assert miles(found, USNO_PLACE) < 0.05, trio


def test_bowditch_s_sun_and_deneb(fix):
    # The American Practical Navigator (2019), chapter 19. It rounds each step to 0.1′.
    head = "body,ut,hs,ic,eye (ft)"
    sun = [("Sun lower limb", "2016-03-09 15:08:04", "45 54.0", "+0.2", 68)]
    found, (sight,), said = fix(sun, head, lat="39 49.0 N", lon="44 33.0 W", line=True)
    assert 60 * sight["ho_deg"] == pytest.approx(46 * 60 + 1.5, abs=0.15)
    assert 60 * found["lat_deg"] == pytest.approx(39 * 60 + 48.6, abs=0.15)
    assert "no fix" in said
    deneb = [("Deneb", "2016-03-09 08:58:27", "50 34.4")]
    options = {"lat": 39, "lon": "45 26 W", "index_error": "0.2 off", "height_of_eye": "68ft"}
    _, (sight,), _ = fix(deneb, "body,time,altitude", line=True, **options)
    assert 60 * sight["ho_deg"] == pytest.approx(50 * 60 + 25.8, abs=0.15)


@pytest.mark.parametrize(
    ("place", "course", "moment"),
    [
        ((38.1, -30.25), 250, datetime(2027, 3, 15, 17)),
        ((-52.5, 179.9), 75, datetime(2027, 11, 5, 3)),
        ((0.02, 0.01), 20, datetime(1874, 6, 20, 15)),
        ((81.0, 10.0), 130, datetime(2027, 6, 8, 14)),
    ],
)
def test_exact_sextant_readings_under_way(fix, place, course, moment):
    weather, lines = {"celsius": 28, "hpa": 985}, []
    for hours, name, limb in (
        (-3, "sun", "lower"),
        (-1, "moon", "upper"),
        (-0.5, "venus", "centre"),
        (0, "moon", "lower"),
        (0, "sun", "upper"),
    ):
        time = moment + timedelta(hours=hours)
        there = sextant.sailed(*place, course, 12 * hours)
        reading = sextant.reading(name, time, *there, limb, eye=9, error=-1.7, **weather)
        lines += [(name, time, reading, limb)] * (reading > 3)
    assert {"sun", "moon"} <= {line[0] for line in lines}
    options = {"height_of_eye": 9, "index_error": -1.7, "temperature": 28, "pressure": 985}
    found, _, _ = fix(lines, course=course, speed=12, **options)
    assert miles(found, place) < 0.01
    earlier, _, _ = fix(lines, course=course, speed=12, time=moment - timedelta(hours=2), **options)
    assert miles(earlier, sextant.sailed(*place, course, -24)) < 0.01


def test_an_artificial_horizon_doubles_the_altitude(fix, readings):
    lines = [(name, EVENING, 2 * readings[name] + 2 / 60, "") for name in STARS[:3]]
    assert miles(fix(lines, artificial_horizon=True, index_error=2)[0], SHIP) < 0.01


def test_two_sights_take_the_crossing_nearer_the_reckoning(fix, readings):
    lines = round_of(readings, ["Arcturus", "Kochab"])
    found, sights, said = fix(lines, lat=38.3, lon=-30)
    assert miles(found, SHIP) < 0.01
    assert found["offset_nmi"] == pytest.approx(miles(found, (38.3, -30)), abs=0.02)
    altitude, azimuth, _ = sextant.airless("Arcturus", EVENING, 38.3, -30)
    assert (sights[0]["hc_deg"], sights[0]["zn_deg"]) == pytest.approx(
        (altitude, azimuth), abs=2e-4
    )
    assert said == ""
    found, _, said = fix(lines, lat=30, lon=-40)
    assert miles(found, SHIP) < 0.01
    assert "miles from the reckoning" in said


@pytest.mark.parametrize(
    ("count", "errors"),
    [
        (4, {"Procyon": 12}),
        (5, {"Spica": -5}),
        (4, {"Capella": 1200}),
        (7, {"Spica": 9, "Kochab": -60}),
    ],
)
def test_bad_sights_are_flagged_and_left_out(fix, readings, count, errors):
    found, sights, said = fix(round_of(readings, STARS[:count], **errors))
    bad = {sight["body"]: sight["residual_nmi"] for sight in sights if sight["flag"] == "bad"}
    assert bad == pytest.approx(errors, rel=0.01)
    assert miles(found, SHIP) < 0.01
    assert all(name in said for name in errors)


def test_three_sights_cannot_tell_which_is_bad(fix, readings):
    found, sights, said = fix(round_of(readings, ["Capella", "Procyon", "Kochab"], Procyon=20))
    assert "disagree" in said
    assert found["semi_minor_nmi"] > 10
    assert all(sight["flag"] == "good" for sight in sights)


def test_two_opposite_sights_share_the_doubt(fix, readings):
    # Capella and Spica bear 307° and 137°, so the others cannot tell which of them is wrong.
    _, sights, said = fix(round_of(readings, ["Capella", "Spica", "Regulus", "Kochab"], Spica=8))
    assert [sight["flag"] for sight in sights] == ["doubtful", "bad", "good", "good"]
    assert "may instead be that of Capella" in said


def test_a_fine_cut_is_called_so_and_has_the_textbook_ellipse(fix, readings):
    found, sights, said = fix(round_of(readings, ["Capella", "Spica"]), lat=38, lon=-30)
    assert "cross too finely" in said
    # Two lines of unit error that cut at θ: the half-axes are 1/(√2 sin ½θ) and 1/(√2 cos ½θ).
    bearings = [sextant.airless(sight["body"], EVENING, *SHIP)[1] % 180 for sight in sights]
    half = np.radians(np.ptp(bearings)) / 2
    expected = 2.4477 / 2**0.5 / np.array([np.sin(half), np.cos(half)])
    assert [found["semi_major_nmi"], found["semi_minor_nmi"]] == pytest.approx(expected, rel=1e-3)
    assert found["major_axis_deg"] == pytest.approx(np.mean(bearings) - 90, abs=0.01)


def test_the_sun_at_an_equinox_fits_both_hemispheres(fix):
    times = [datetime(2027, 3, 20, 20, 25) + timedelta(minutes=each) for each in (-90, 0, 90)]
    lines = [("Sun", time, sextant.reading("sun", time, -30, -125), "L") for time in times]
    with pytest.raises(tg.InputError, match="fit both"):
        fix(lines)
    assert miles(fix(lines, lat=-29.5, lon=-125)[0], (-30, -125)) < 0.01


def test_a_zone_in_the_file_is_honoured(fix, readings):
    lines = [(name, "11 May 2027", "11:40 PM", "+02:00", readings[name]) for name in STARS[:3]]
    assert miles(fix(lines, "Star,Date,Time,Zone,Sextant altitude")[0], SHIP) < 0.05


def test_what_is_assumed_is_said(fix, readings):
    lines = [
        *round_of(readings, STARS[:3]),
        ("Moon", EVENING, sextant.reading("moon", EVENING, *SHIP), ""),
    ]
    _, _, said = fix(lines, height_of_eye=None)
    assert "No dip" in said
    assert "line 5, so it is taken as the lower" in said


@pytest.mark.parametrize(
    ("lines", "arguments", "words"),
    [
        (["Vega,T,30,"], [], "One sight"),
        (["Vega,T,30,", "Deneb,T,30,"], [], "--lat and --lon"),
        (["Vega,T,89,", "Spica,T,89,"], ["--lat", 0, "--lon", 0], "do not meet"),
        (["Vega,T,30,"] * 3, [], "another bearing"),
        (
            ["Vega,T,30,", "Arcturas,T,30,"],
            [],
            "line 3, column 'body': there is no body 'Arcturas'. Did you mean 'Arcturus'",
        ),
        (["Vega,T,30,", "Sun,T,30,left"], [], "no limb"),
        (["Vega,T,30,", "Sun,T,130,L"], [], "out of range"),
        (["Vega,T,30,"], ["--speed", 5], "--course"),
        (["Vega,T,30,"], ["--lat", 5], "--lon"),
        (["Vega,T,30,"], ["--pressure", 29.9], "inches"),
        (["Vega,T,30,"], ["--index-error", 500], "too large"),
    ],
)
def test_bad_input_is_refused(run, tmp_path, lines, arguments, words):
    text = "\n".join(["body,time,altitude,limb", *lines]).replace(",T,", f",{EVENING},")
    (tmp_path / "s.csv").write_text(text)
    assert words in refusal(run("make", "fix", "--file", "s.csv", "--height-of-eye", 2, *arguments))


def test_the_pages_have_the_form_and_the_sheet(run):
    file = ROOT / "examples/data/sights.csv"
    options = ["--height-of-eye", 3, "--course", 250, "--speed", 6]
    assert run("make", "fix", "--file", file, *options, "-o", "fix.pdf").status == 0
    form, sheet = page_texts("fix.pdf")
    assert all(words in form for words in ("Observed altitude, Ho", "Intercept", "BAD", "38 06.0"))
    assert all(words in sheet for words in ("Plotting sheet", "Fix", "nautical miles"))


def test_the_form_takes_the_decimal_mark_and_the_language(run):
    made = ("make", "fix", "--file", ROOT / "examples/data/sights.csv", "--height-of-eye", 3)

    def line(beginning, *options):
        (found,) = (s for s in run(*made, *options).out.splitlines() if s.startswith(beginning))
        return found

    english = line("Assumed longitude")
    assert english.count("W30") == english.count(".") == 6
    assert line("Assumed longitude", "--decimal", "comma") == english.replace(".", ",")
    french = line("Longitude auxiliaire", "--language", "fr")
    assert french.count("O30") == french.count(",") == 6
