"""Input that could be taken in two ways: the right one is taken, and the user is told."""

import json
from pathlib import Path

import icalendar
import numpy as np
import pandas
import pytest

import tablegen as tg

pytestmark = pytest.mark.filterwarnings("error::tablegen.DubiousWarning")

PARIS = {"lat": 48.85, "lon": 2.35, "tz": "Europe/Paris"}
PLUGIN = """\
import tablegen as tg

class Options(tg.PageOptions):
    margin: int = tg.option(3, "mine")
    booklet: int = tg.option(0, "mine, and no switch")

@tg.output("mine", ".mine")
def mine(book: tg.Book, stream, options: Options):
    stream.write(f"{options.margin} {options.booklet} {options.paper}".encode())

@tg.hookimpl
def tablegen_formats():
    return [mine]
"""


def readings(**given):
    return tg.SeriesOptions.parse(given).instants.readings.astype("M8[m]").astype(str).tolist()


def test_a_site_in_a_file_of_times_is_said_to_be_unused(run):
    Path("track.csv").write_text("time,Latitude (°),lon\n2027-03-01T02:00Z,-33.9,151.2\n", "utf-8")
    said = run("make", "alt-az", "--times", "track.csv").err
    assert "not taken from 'Latitude (°)', 'lon'. Every row is computed for Greenwich" in said
    assert "not taken" not in run("make", "sun", "--times", "track.csv").err


def test_a_site_or_a_zone_in_a_frame_is_said_to_be_unused():
    frame = pandas.DataFrame({"time": pandas.to_datetime(["2027-03-01"]), "town": ["Sydney"]})
    with pytest.warns(tg.DubiousWarning, match="'town'. Every row is computed for Home"):
        tg.make("alt-az", times=frame, site_name="Home", **PARIS)
    with pytest.warns(tg.DubiousWarning, match="the zone is not taken from 'tz'"):
        tg.make("alt-az", times=frame[["time"]].assign(tz="Asia/Tokyo"), **PARIS)


@pytest.mark.parametrize(
    "clock",
    [{"tz": "Europe/Paris"}, {"meridian": 30}, {"astronomical_day": True}, {"scale": "tt"}],
)
def test_a_julian_date_takes_no_zone(clock):
    """JD 2451545.0 is 2000 January 1 at noon, by the IAU's definition of J2000."""
    assert readings(times=np.array([2451545.0]), **clock) == ["2000-01-01T12:00"]
    assert readings(times={"mjd": [51544.5]}, **clock) == ["2000-01-01T12:00"]


@pytest.mark.parametrize(
    "columns", [{"tz": ["Asia/Tokyo"] * 2}, {"scale": ["UTC", ""]}], ids=["zones", "scales"]
)
def test_a_julian_date_takes_no_zone_beside_other_columns(columns, caplog):
    caplog.set_level("INFO", "tablegen")
    found = readings(times={"jd": [2451545.0] * 2} | columns, tz="Europe/Paris")
    assert found == ["2000-01-01T12:00"] * 2
    assert "Julian dates are read as Universal Time" in caplog.text


def test_a_time_that_the_clocks_skip_or_repeat_warns_once():
    """The European Union changes its clocks at 1ʰ UTC on the last Sundays of March and October."""
    with pytest.warns(tg.DubiousWarning) as caught:
        tg.make("alt-az", times=["2027-03-28 02:30", "2027-10-31 02:30"], **PARIS)
    (said,) = (str(each.message) for each in caught)
    assert "2027-03-28 02:30 does not exist, and is taken as 03:30+02:00" in said
    assert "2027-10-31 02:30 comes twice, and is taken as the first, at +02:00" in said
    with pytest.warns(tg.DubiousWarning, match="The start: .* comes twice"):
        readings(start="2027-10-31T02:30", stop="2027-11-01", tz="Europe/Paris")
    certain = ["2027-03-28 01:59", "2027-03-28 03:00", "2027-10-31 01:59", "2027-10-31 03:00"]
    assert len(readings(times=[*certain, "2027-10-31 02:30+01:00"], tz="Europe/Paris")) == 5


def test_a_word_that_any_site_has_brings_no_warning():
    given = {"sites": {"North": (57, 0), "South": (43, 5)}, "month": "2027-01", "part": "days"}
    assert set(tg.make("rise-set", where="site = South", **given).to_pandas().site) == {"South"}
    with pytest.warns(tg.DubiousWarning) as caught:
        tg.make("rise-set", where="site = East", **given)
    assert [str(each.message) for each in caught] == [
        "No row has 'East' as its site. It has 'North', 'South'."
    ]


def test_a_joined_column_keeps_its_own_site(run):
    run(
        *("make", "rise-set", "--location", "Sydney", "--start", "2027-03-01"),
        *("--stop", "2027-03-01", "--join", "b=rise-set --location Paris"),
        *("--columns", "rise_time,b_rise_time", "-o", "j.ics", "-o", "j.json"),
    )
    events = icalendar.Calendar.from_ical(Path("j.ics").read_bytes()).walk("VEVENT")
    towns = {event["dtstart"].dt.hour: event["location"].split(",")[0] for event in events}
    assert [towns[19][:6], towns[6][:5]] == ["Sydney", "Paris"]
    described = json.loads(Path("j.json").read_text("utf-8"))
    assert described["fields"]["b_rise_time"]["site"]["name"] == "Paris"
    assert "site" not in described["fields"]["rise_time"]


def test_a_plugin_keeps_an_option_whose_name_a_built_in_format_took_later(run):
    Path("mine.py").write_text(PLUGIN, "utf-8")
    result = run(
        *("make", "seasons", "--plugin", "mine.py", "--year", 2026, "--margin", 4),
        *("--booklet", 2, "--paper", "A5", "-o", "a.mine", "-o", "a.pdf"),
    )
    assert result.status == 0, result.err
    assert Path("a.mine").read_text() == "4 2 A5"
    assert "'margin' goes to the format 'mine', not 'pdf'" in result.err


def test_the_prime_meridian_is_neither_east_nor_west(run):
    result = run("make", "alt-az", "--lat", 50, "--lon", 0, "--tz", "Asia/Tokyo", "--list-columns")
    assert "the longitude of the site, 0°. Check both." in result.err
