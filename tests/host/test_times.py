"""`--times`, and spans and steps that follow the calendar."""

import pickle
from datetime import UTC, date, datetime
from pathlib import Path

import numpy as np
import pandas
import pytest

import tablegen as tg
from support import refusal, rows

LOG = """\
Plate,Time,Exposure (s),ra_deg
007,2028-03-01T12:00Z,30,1.5
008,1 March 2027 08:30:15+01:00,45,2.25
009,2028-03-01T12:00Z,60,
"""


def readings(**given):
    options = tg.SeriesOptions.parse(given)
    return options.instants.local[: options.rows].astype("M8[m]").astype(str).tolist()


def test_a_file_keeps_its_order_and_its_columns(tmp_path):
    (tmp_path / "log.csv").write_text(LOG, "utf-8")
    table = tg.make("sun", times=tmp_path / "log.csv")
    found = rows(table)
    assert list(found[0])[:5] == ["time", "plate", "exposure_s", "file_ra_deg", "ra_deg"]
    assert [(row["plate"], row["exposure_s"]) for row in found] == [
        ("007", 30),
        ("008", 45),
        ("009", 60),
    ]
    assert not any("_diff" in key for key in found[0])
    for row, moment in enumerate(["2028-03-01T12:00Z", "2027-03-01T07:30:15Z"]):
        alone = tg.make("sun", start=moment, stop=moment)
        for part in table.parts:
            key = part.columns[5].key
            assert part[key][row] == pytest.approx(alone.part(part.name)[key][0], abs=1e-9)


@pytest.mark.parametrize(
    ("text", "given", "expected"),
    [
        ("jd\n2461466.0\n", {"scale": "utc"}, "2027-03-01T12:00"),
        ("Date,Time (UT)\n2027-03-01,11:00\n", {"tz": "Europe/Paris"}, "2027-03-01T12:00"),
        ("time\n2027-03-01 12:00\n", {"tz": "Europe/Paris"}, "2027-03-01T12:00"),
        ("time\n2027-03-01T11:58:50.816Z\n", {"scale": "tt"}, "2027-03-01T12:00"),
        ("time\n01/03/2027 12:00\n", {"date_order": "dmy", "scale": "utc"}, "2027-03-01T12:00"),
    ],
)
def test_the_file_s_own_clock_comes_first(tmp_path, text, given, expected):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    options = tg.SeriesOptions.parse({"times": "t.csv"} | given, folder=tmp_path)
    assert options.instants.local[0] == np.datetime64(expected)
    assert pickle.loads(pickle.dumps(options)) == options


def test_bare_times_in_an_ephemeris_are_said_to_be_tt():
    with pytest.warns(tg.DubiousWarning, match="read as Terrestrial Time"):
        assert readings(times=np.array(["2027-03-01"], "M8[D]")) == ["2027-03-01T00:00"]


def test_pandas_keeps_its_zone_and_its_columns():
    # The hour that Paris repeats, and its second instance first.
    index = pandas.to_datetime(["2027-10-31T01:30Z", "2027-10-31T00:30Z"]).tz_convert(
        "Europe/Paris"
    )
    frame = pandas.DataFrame({"Lux": [0.25, np.nan], "who": ["a", None]}, index)
    for given in (index, pandas.Series(index), list(index), frame, frame.reset_index()):
        found = tg.make("sun", times=given, part="place").to_pandas()
        assert found["time"].tolist() == list(index)
        assert str(found["time"].dt.tz) == "Europe/Paris"
    assert found["Lux"][0] == 0.25
    assert found["who"][0] == "a"


def test_a_join_follows_uneven_instants(tmp_path):
    (tmp_path / "log.csv").write_text(
        "time,n\n2027-01-01T00:00:01Z,1\n2027-06-01T10:00:07Z,2\n2031-01-01T00:00:00Z,3\n", "utf-8"
    )
    joined = tg.make("from-file", file=tmp_path / "log.csv", join="sun --scale utc")
    listed = tg.make("sun", times=tmp_path / "log.csv", join="mars=planet --body mars")
    assert joined["sun_dec_deg"].values == pytest.approx(listed["dec_deg"].values)
    moment = datetime(2027, 6, 1, 10, 0, 7, tzinfo=UTC)
    mars = tg.make("planet", body="mars", start=moment, stop=moment)
    assert listed["mars_ra_deg"][1] == pytest.approx(mars["ra_deg"][0], abs=1e-7)


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        ("time\n2027-03-01T12:00Z\n", ["--step", "1h"], "takes the place of --step"),
        ("time\n2027-03-01T12:00Z\nsoon\n2027-03-02T12:00Z\n", [], "line 3"),
        ("time\n3027-03-01T12:00Z\n", [], "outside JPL DE440"),
        ("a,b\nx,y\n", [], "no column 'time'"),
        ("time\n2027-03-01T12:00Z\n", ["-o", "t.csv"], "would be lost"),
    ],
)
def test_bad_lists_are_refused(run, text, flags, said):
    Path("t.csv").write_text(text, "utf-8")
    assert said in refusal(run("make", "sun", "--times", "t.csv", *flags))


def test_steps_of_months_follow_the_calendar_and_the_clock():
    found = readings(start="2028-01-31T18:00", stop="2028-04-30", step="1mo", tz="Europe/Paris")
    assert found == [f"2028-{day}T18:00" for day in ("01-31", "02-29", "03-31", "04-30")]
    years = readings(start="1900", stop=2100, step="1y")
    assert years == [f"{year}-01-01T00:00" for year in range(1900, 2101)]
    monthly = tg.make("sun", year=2027, step="1mo", part="place")
    assert [row["time"].month for row in rows(monthly)] == list(range(1, 13))
    assert not any(column.differences for column in monthly.part().columns)
    options = tg.SeriesOptions(step="3 months")
    assert pickle.loads(pickle.dumps(options)).step.months == 3


def test_a_capital_m_is_a_minute_and_says_so():
    with pytest.warns(tg.DubiousWarning, match="write 1mo"):
        assert tg.SeriesOptions(step="1M").step.total_seconds() == 60


@pytest.mark.parametrize(
    "given",
    [
        {"month": "February", "year": 2028},
        {"month": 2, "year": "2028"},
        {"month": "feb 2028"},
        {"start": "2028-02", "stop": "2028-02"},
    ],
)
def test_a_month_is_a_span_to_its_last_hour(given):
    days = tg.SpanOptions.parse(given).days.astype("M8[D]").tolist()
    assert (days[0], days[-1]) == (date(2028, 2, 1), date(2028, 2, 29))
    assert readings(**given, step="1h")[-1] == "2028-02-29T23:00"


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"month": "Marsh"}, "no month"),
        ({"month": "13"}, "no month"),
        ({"month": "March", "start": "2027-01-01"}, "either a month"),
        ({"month": "2028-03", "year": 2027}, "outside the year"),
        ({"step": "1.5mo"}, "whole months"),
    ],
)
def test_bad_spans_are_refused(given, said):
    with pytest.raises(tg.InputError, match=said):
        tg.SeriesOptions.parse(given)
