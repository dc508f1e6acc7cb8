"""What exports say about themselves, each read back by the library that it is for."""

import codecs
import csv
import io
import json
import pickle
from datetime import datetime
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg

LONDON = {"lat": 51.5, "lon": -0.1, "tz": "Europe/London"}
# Abramowitz and Stegun, table 1.1.
LOG_2 = Decimal("0.30102999566398119521")
# TT − UTC since 2017 (IERS Bulletin C).
TT_MINUS_UTC = 69.184
ODD_WORDS = ["α And", "=1+1", 'a, "b"; c', "# no comment", "007", "<b>&"]


@pytest.fixture(scope="module")
def days():
    """The clocks go forward on the second of these days."""
    return tg.make("rise-set", start="2027-03-27", stop="2027-03-29", part="days", **LONDON)


@pytest.fixture(scope="module")
def seasons():
    return {scale: tg.make("seasons", year=2027, scale=scale) for scale in ("tt", "utc")}


def logarithms(places):
    return tg.make("logarithms", start=2, stop=3, places=places)


def words():
    count = len(ODD_WORDS)
    sizes = tg.Column("size_ft", "Size", np.arange(count) / 8, tg.Fixed(3))
    flags = tg.Column("seen", "Seen", [True, tg.Missing.NOT_APPLICABLE] * (count // 2))
    return tg.Table(tg.Column("name", "Name", ODD_WORDS), sizes, flags, title="a: {b}\n# \x85c")


def test_json_and_pandas_say_the_scale_the_zone_the_site_and_the_units(days, seasons, tmp_path):
    days.save(tmp_path / "days.json")
    data = json.loads((tmp_path / "days.json").read_text("utf-8"))
    assert (data["time_scale"], data["zone"]) == ("utc", "Europe/London")
    assert data["site"] == {"lat_deg": 51.5, "lon_deg": -0.1, "height_m": 0.0}
    assert list(data["fields"]) == data["columns"] == list(data["rows"][0])
    assert data["fields"]["rise_azimuth_deg"]["unit"] == "deg"
    assert data["fields"]["rise_time"]["meaning"] == "Sunrise"
    assert days.to_pandas().attrs == {key: data[key] for key in data if key != "rows"}
    for scale, table in seasons.items():
        attrs = table.to_pandas().attrs
        assert (attrs["time_scale"], attrs["zone"], attrs["site"]) == (scale, None, None)


def test_a_column_in_another_scale_says_so_and_a_rate_has_its_unit():
    day = {"start": "2027-01-01", "stop": "2027-01-01"}
    sun = tg.make("sun", part="place", **day).metadata()
    assert (sun["time_scale"], sun["fields"]["transit_time"]["time_scale"]) == ("tt", "ut1")
    moon = tg.make("moon", part="place", **day).metadata()
    assert moon["fields"]["dec_arcsec_per_min"]["unit"] == "arcsec/min"


@pytest.mark.parametrize("zone", ["Europe/London", "America/Vancouver", "UTC+5:30", "UTC"])
def test_pandas_has_zone_aware_times_with_the_readings_of_the_page(zone):
    table = tg.make("seasons", year=2027, tz=zone)
    frame = pickle.loads(pickle.dumps(table.to_pandas()))
    assert [each.isoformat() for each in frame.time] == tg.tidy(table.part())[0].texts()
    assert (frame.time.dt.tz_convert(None) == frame.time_utc).all()
    assert len(frame.merge(table.to_pandas(), on="time")) == 6


def test_astropy_knows_that_the_two_scales_give_the_same_instants(seasons, tmp_path):
    from astropy import units
    from astropy.table import QTable

    found = {}
    for scale, table in seasons.items():
        table.save(tmp_path / "t.ecsv")
        read, made = QTable.read(tmp_path / "t.ecsv"), table.to_astropy()
        assert read["time"].scale == made["time"].scale == read.meta["time_scale"] == scale
        assert list(read["time"].isot) == list(made["time"].isot)
        assert read["distance_au"].unit == made["distance_au"].unit == units.au
        assert (read["distance_au"] == made["distance_au"]).all()
        found[scale] = read["time"].datetime64
    apart = (found["tt"] - found["utc"]) / np.timedelta64(1, "s")
    assert np.abs(apart - TT_MINUS_UTC).max() < 1


def test_astropy_gets_gaps_offsets_long_figures_and_words(days, tmp_path):
    from astropy.table import QTable

    def both(table):
        table.save(tmp_path / "t.ecsv")
        return QTable.read(tmp_path / "t.ecsv"), table.to_astropy()

    for each in both(days):
        assert each["rise_time_offset_h"].value.tolist() == [0, 1, 1]
        assert each["second_rise_time"].mask.all()
        assert each["date"][0].value == "2027-03-27"
    for each in both(logarithms(20)):
        assert Decimal(each["log"][0]) == LOG_2
    for each in both(words()):
        assert list(each["name"]) == ODD_WORDS
        assert each["size_ft"][2].to_value("m") == pytest.approx(0.0762)
        assert each["seen"].tolist()[:2] == [True, None]
        assert each.meta["title"] == words().title
    for each in both(tg.make("seasons", year=1900)):
        assert each["time"].scale == "ut1"


def test_parquet_is_typed_for_polars_duckdb_and_pandas(days, tmp_path):
    import duckdb
    import pandas
    import polars

    path = tmp_path / "days.parquet"
    days.save(path)
    frame = polars.read_parquet(path)
    assert frame.equals(polars.from_arrow(days.to_arrow()))
    assert frame.schema["date"] == polars.Date
    assert frame.schema["rise_time"] == polars.Datetime("us", "Europe/London")
    assert frame["rise_time"].dt.hour().to_list() == [5, 6, 6]
    assert frame["second_rise_time"].null_count() == 3
    assert pandas.read_parquet(path).attrs == days.metadata()
    [(first,)] = duckdb.read_parquet(str(path)).min("rise_time_utc").fetchall()
    assert first == days["rise_time"].values.rounded(10**6).readings[0].item()
    assert days.to_arrow().schema.field("day_length_h").metadata[b"unit"] == b"h"


def test_arrow_keeps_proven_digits_words_and_any_offset():
    import duckdb
    import polars

    arrow = logarithms(20).to_arrow()
    assert duckdb.from_arrow(arrow).min("log").fetchall() == [(LOG_2,)]
    assert polars.from_arrow(arrow)["log"][0] == LOG_2
    vast = tg.Table(tg.Column("n", "N", [10**40 + 1]), tg.Column("m", "M", [10**20 + 1]))
    assert vast.to_arrow().to_pylist() == [{"n": str(10**40 + 1), "m": 10**20 + 1}]
    assert words().to_arrow()["name"].to_pylist() == ODD_WORDS
    for zone, hour in (("UTC-3", 17), ("UTC+5:30", 20)):  # The second can only be in UTC.
        times = polars.from_arrow(tg.make("seasons", year=2027, tz=zone).to_arrow())["time"]
        assert times.dt.hour()[1] == hour


@pytest.mark.parametrize(
    ("decimal", "separator", "size"), [("point", ",", "0.125"), ("comma", ";", "0,125")]
)
def test_csv_for_excel(tmp_path, decimal, separator, size):
    words().save(tmp_path / "t.csv", excel=True, decimal=decimal)
    data = (tmp_path / "t.csv").read_bytes()
    assert data.startswith(codecs.BOM_UTF8)
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=separator))
    assert [row["name"].removeprefix("'") for row in rows] == ODD_WORDS
    assert (rows[1]["name"], rows[1]["size_ft"]) == ("'=1+1", size)
    words().save(tmp_path / "t.csv", decimal=decimal)
    assert (tmp_path / "t.csv").read_bytes().startswith(b"name,size_ft,")


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1))
def test_floats_are_spelt_as_python_spells_them(floats):
    floats += [1.5e-5, 2e-7, 1e15, 1e16]
    assert tg.Series("x", "float", floats).texts() == list(map(repr, floats))


def test_a_series_can_still_be_made_from_a_list():
    moment = datetime.fromisoformat("2027-07-01T12:00:00+02:00")
    series = tg.Series("time", "zoned", [moment, None])
    assert (series.values, series.texts()) == ([moment, None], [moment.isoformat(), ""])
    assert series.array[0] == np.datetime64("2027-07-01T10:00")


def test_a_season_begins_at_an_exact_longitude(seasons):
    frame = seasons["utc"].to_pandas()
    assert frame[frame.event.str.contains("_")].lon_deg.tolist() == [0, 90, 180, 270]
