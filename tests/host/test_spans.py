"""The ends of a span. Zones' rules are those of the IANA database."""

from datetime import datetime, timedelta

import pytest

import tablegen as tg
from support import refusal, rows


def times(name, key="time", part=None, **options):
    return [row[key] for row in rows(tg.make(name, **options), part)]


@pytest.mark.parametrize("step", ["1h", "1d"])
@pytest.mark.parametrize(("typed", "hour"), [("02:00+02:00", 0), ("02:00+01:00", 1), ("01:00Z", 1)])
def test_an_offset_tells_apart_the_hour_that_a_zone_repeats(typed, hour, step):
    moment = f"2027-10-31T{typed}"
    (found,) = times("moon", "time_utc", start=moment, stop=moment, step=step, tz="Europe/Paris")
    assert found.replace(tzinfo=None) == datetime(2027, 10, 31, hour)


def test_a_span_may_stop_at_an_earlier_reading_of_the_clock():
    span = {"start": "2027-10-31T00:30Z", "stop": "2027-10-31T01:15Z", "tz": "Europe/Paris"}
    assert len(times("moon", **span, step="15m")) == 4


def test_a_time_with_z_is_civil_time(run):
    zulu, plain = "2027-03-01T00:00Z", "2027-03-01"
    civil = times("moon", "ra_deg", start=plain, stop=plain, scale="utc")
    assert times("moon", "ra_deg", start=zulu, stop=zulu) == civil
    assert "civil time" in refusal(run("make", "moon", "--start", zulu, "--scale", "tt"))


def test_a_span_that_ends_at_an_event_s_printed_time_has_it():
    for time in times("seasons", year=2027):
        assert times("seasons", start=time, stop=time) == [time]
        assert time not in times("seasons", start=time + timedelta(seconds=1), stop="2028-01-01")


def test_the_navigator_s_tables_export_the_hours_asked_for():
    span = {"start": "2027-08-02T10:00", "stop": "2027-08-02T12:00"}
    assert [time.hour for time in times("nautical", **span, scale="ut1")] == [10, 11, 12]
    assert [time.hour for time in times("lunar-distances", **span, body="sun")] == [12]


def test_the_date_that_samoa_skipped_is_left_out():
    span = {"start": "2011-12-29", "stop": "2011-12-31", "tz": "Pacific/Apia"}
    assert [time.day for time in times("sun", **span)] == [29, 31]
    dates = times("rise-set", "date", "days", **span, lat=-13.8, lon=-171.8)
    assert [date.day for date in dates] == [29, 31]
