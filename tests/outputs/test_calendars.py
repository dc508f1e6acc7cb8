"""iCalendar files, read back by the library icalendar."""

from datetime import UTC, date, datetime, timedelta

import icalendar
import pytest

import tablegen as tg
from support import refusal

MARCH = {"start": "2027-03-01", "stop": "2027-03-31"}
DAY = {"start": "2027-03-08", "stop": "2027-03-08", "lat": 51.5, "lon": 0}


@pytest.fixture
def events(tmp_path):
    def events(table, **options):
        table.save(tmp_path / "t.ics", **options)
        data = (tmp_path / "t.ics").read_bytes()
        assert max(map(len, data.split(b"\r\n"))) <= 75  # RFC 5545, 3.1
        return icalendar.Calendar.from_ical(data).walk("VEVENT")

    return events


def uids(found):
    return [str(event["uid"]) for event in found]


def test_times_are_utc_and_uids_the_same_whatever_the_clock_the_span_or_the_title(events):
    plain = events(tg.make("moon-phases", year=2024))
    (april,) = (e for e in plain if e.start.date() == date(2024, 4, 8))
    assert april["summary"] == "New Moon"
    # The U.S. Naval Observatory's phases of the Moon: 2024 April 8, 18:21.
    assert abs(april.start - datetime(2024, 4, 8, 18, 21, tzinfo=UTC)) <= timedelta(seconds=30)
    assert len(set(uids(plain))) == len(plain) == 50
    for clock in ({"scale": "tt"}, {"tz": "Asia/Tokyo"}, {"meridian": "paris"}):
        table = tg.make("moon-phases", start="2024-04-04", stop="2024-04-10", **clock)
        (other,) = events(table.but(title="Ours"))
        assert other["uid"] == april["uid"]
        assert abs(other.start - april.start) <= timedelta(seconds=1)


def test_another_body_or_site_is_another_event(events):
    # At new Moon, the Moon rises and sets within the hour of the Sun.
    tables = [tg.make("rise-set", **DAY | more) for more in ({}, {"body": "moon"}, {"lat": 51.6})]
    found = [uid for table in tables for uid in uids(events(table))]
    assert len(set(found)) == len(found)


def test_a_daily_table_gives_an_entry_for_each_time(events):
    table = tg.make("rise-set", part="days", columns=["rise_time", "set_time"], **DAY)
    rise, setting = events(table)
    assert (rise["summary"], setting["summary"]) == ("Sunrise", "Sunset")
    assert rise.start.replace(tzinfo=None) == tg.tidy(table.part())[1].values[0]
    assert rise["geo"].latitude == 51.5


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        (
            "solar-eclipses",
            {"start": "2027-08-01", "stop": "2027-08-03"},
            "Total eclipse of the Sun",
        ),
        ("diary", {"start": "2027-03-03", "stop": "2027-03-03"}, "Moon at apogee"),
        ("jupiter-phenomena", {"start": "2027-03-01", "stop": "2027-03-02"}, "Io "),
    ],
)
def test_summaries_are_in_words(events, name, options, words):
    summaries = [str(event["summary"]) for event in events(tg.make(name, **options))]
    assert any(words in summary for summary in summaries), summaries


def test_a_feast_takes_the_whole_day(events):
    found = events(tg.make("calendar", **MARCH))
    assert date(2027, 3, 28) in [event.start for event in found if "Easter" in event["summary"]]


def test_a_user_s_text_stays_text(events):
    text = "a;b,c\\d {event}\r\nEND:VEVENT\x00"
    noon = tg.Instants(["2027-01-01T12:00"] * 2, scale="utc")
    table = tg.Table(tg.Column("time", "T", noon), tg.Column("event", "E", [text] * 2), title=text)
    first, second = events(table)
    assert first["summary"] == "a;b,c\\d {event} END:VEVENT"
    assert first["uid"] != second["uid"]


def test_a_volume_has_each_event_once_and_says_what_it_leaves_out(run, tmp_path):
    sections = ["seasons", "seasons", "sun", "moon-phases"]
    span = "start = 2027-03-20\nstop = 2027-03-22\n"
    text = "".join(f'[[section]]\ntable = "{name}"\n{span}' for name in sections)
    (tmp_path / "v.toml").write_text(f"format = 1\n{text}")
    result = run("build", "v.toml", "-o", "v.ics", "--jobs", 1)
    found = icalendar.Calendar.from_ical((tmp_path / "v.ics").read_bytes()).walk("VEVENT")
    assert [event["summary"] for event in found] == ["March equinox", "Full Moon"]
    assert "no events: 'Sun, 2027'" in result.err


def test_a_table_with_no_events_is_refused(run, tmp_path):
    assert "no events" in refusal(run("make", "logarithms", "--stop", 1010, "-o", "t.ics"))
    assert not list(tmp_path.iterdir())
