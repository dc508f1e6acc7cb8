"""Flags that are used together do what the manual says, or are refused with a way forward."""

from pathlib import Path

import pytest

import tablegen as tg
from support import ROOT

MARCH_IN_PARIS = {"location": "Paris", "month": "2027-03", "part": "days"}
LOGARITHMS = ("make", "logarithms", "--start", 1000, "--stop", 1020)


@pytest.mark.parametrize(
    "table", [("selected-stars",), ("fix", "--file", ROOT / "examples/data/sights.csv")]
)
def test_a_location_is_refused_where_the_latitude_is_no_site(run, table):
    result = run("make", *table, "--location", "Paris")
    assert result.status == 2
    assert "Give --lat 48.85" in result.err


def test_a_table_with_no_list_of_times_says_what_it_takes(run):
    assert "give --start and --stop" in run("make", "lunar-distances", "--times", "p.csv").err


@pytest.mark.parametrize("typed", ["07:37", "2027-03-28T07:37", "2027-03-28T07:37+02:00"])
def test_a_time_with_no_seconds_means_the_whole_minute(typed):
    def days(test):
        table = tg.make("rise-set", **MARCH_IN_PARIS, where=f"rise_time {test} {typed}")
        return {date.day for date in table.to_pandas().reset_index()["date"]}

    assert days("=") == {28}
    assert days("!=") == set(range(1, 32)) - {28}
    assert 28 in days("<=") - days(">")


def test_a_time_with_seconds_means_that_second():
    assert not len(tg.make("rise-set", **MARCH_IN_PARIS, where="rise_time = 07:37:00").part())


@pytest.mark.parametrize("stop", ["2027-05-10", "2027-05-11"])
def test_a_join_covers_the_whole_of_the_last_day(stop):
    span = {"start": "2027-05-10", "stop": stop}
    frame = tg.make("nautical", **span, join="s=sun", columns="sun_dec_deg,s_dec_deg").to_pandas()
    assert len(frame) >= 24
    assert frame["s_dec_deg"].tolist() == pytest.approx(frame["sun_dec_deg"].tolist(), abs=1e-4)


def test_a_join_in_another_scale_says_which_flag_to_give(run):
    command = ("make", "sun", "--start", "2027-05-10", "--stop", "2027-05-11")
    assert "Give the first --scale ut1" in run(*command, "--join", "n=nautical").err
    assert run(*command, "--join", "n=nautical", "--scale", "ut1").status == 0


@pytest.mark.parametrize(("joined", "order"), [("sun", None), ("moon", 1)])
def test_a_joined_column_has_its_own_differences_or_those_asked_for(joined, order):
    span = {"start": "2027-01-01", "stop": "2027-01-03", "differences": order}
    table = tg.make("sun", **span, join=f"j={joined}", columns="j_dec_deg")
    assert table.part()["j_dec_deg"].differences == 1


def test_plain_logarithms_have_their_leading_figures_on_every_line(run):
    lines = [line.replace("│", "").split() for line in run(*LOGARITHMS, "--plain").out.splitlines()]
    assert [line[1] for line in lines if line[:1] in (["100"], ["101"], ["102"])] == ["00"] * 3


@pytest.mark.parametrize(
    "flags", [("--where", "n > 1018"), ("--differences", 0), ("--heading", "log=L")]
)
def test_a_logarithm_in_a_row_of_its_own_is_whole(run, flags):
    assert "3.0081742" in "".join(run(*LOGARITHMS, *flags, "--plain").out.split())


@pytest.mark.parametrize(
    "table",
    [
        ("nights", "--location", "Paris"),
        ("nights", "--location", "Casablanca"),  # Its clocks change twice within six weeks.
        ("rise-set", "--location", "Tromsø", "--body", "moon", "--part", "days"),
        ("rise-set", "--location", "Sydney", "--body", "jupiter", "--part", "days"),  # Sets twice.
    ],
)
def test_a_change_of_clocks_or_a_day_with_no_event_is_no_jump(run, table):
    run("make", *table, "--start", "2027-01-01", "--stop", "2027-05-20", "-o", "own.csv")
    result = run("check", "own.csv")
    assert result.status == 0
    assert "jumps" not in result.out


def test_a_jump_in_floats_is_given_as_a_value(run):
    rows = (f"{x},{(x + 500) ** 0.5 + 0.25 * (x >= 40)!r}\n" for x in range(80))
    Path("roots.csv").write_text("x,root\n" + "".join(rows))
    assert "root jumps by +0.250 at line 42" in run("check", "roots.csv").out


def test_the_poles_one_sunset_and_one_sunrise_are_each_told_once():
    frame = tg.make("highlights", lat=-90, lon=0, start="2027-03-20", stop="2027-09-25").to_pandas()
    events = [each for each in frame["event"] if each.startswith(("midnight_sun", "polar_night"))]
    assert events == ["polar_night_begins", "midnight_sun_begins"]
    assert frame["description"][frame["event"] == "light_nights_ends"].tolist() == [
        "The sky is dark."
    ]
