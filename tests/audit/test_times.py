"""One reader of instants. The expected values follow from the definitions of the scales."""

import pytest

import tablegen as tg
from support import reference
from tablegen import audit, sky

# 2025 January 19, 23:30 UTC is JD 2460695.479167, and TT − UTC is then 69.184 s (IERS).
TT = 2460694.5 - 2451545 + (23.5 * 3600 + 69.184) / 86400


def seconds_out(path, zone=None):
    times = audit.read_times(audit.read_table(path))
    return abs(times.tt(sky.Clock(sky.load(), zone=zone))[0] - TT) * 86400


@pytest.mark.parametrize(
    "text",
    [
        "Date,UT,x\n2025-01-19,23:30:00,1",
        "Date,Time,x\n19 Jan 2025,11:30 PM,1",
        "Date,Time,x\n2025-01-19,2330,1",
        "Date,UT (h),x\n2025-01-19,23.5,1",
        "Date,Time,x\n2025-01-20,00:30+01:00,1",
        "Date;Heure (TU);x\n19 janvier 2025;23h30;1",
        "Datum;Uhrzeit (MEZ);x\n20.01.2025;00:30 Uhr;1",
        "Fecha,Hora,Zona horaria,x\n20 de enero de 2025,00:30,Europe/Madrid,1",
        "time,tz,x\n2025-01-20 05:00,5.5,1",
        "Time (UTC-5),x\n2025-01-19 18:30,1",
        "Time (America/New_York),x\n2025-01-19 18:30,1",
        "time,x\nEST,km\n2025-01-19 18:30,1",
        "time,scale,x\n2025-01-19T23:30:37,TAI,1",
        "Date,TT,x\n2025-01-19,23:31:09.184,1",
        "year,month,day,hour,minute,x\n2025,1,19,23,30,1",
        "Jahr,Monat,Tag,x\n2025,Januar,19.979166667,1",
        "JD,x\n2460695.479166667,1",
        "JD_TDB,x\n2460695.479967407,1",
        "MJD,x\n60694.979166667,1",
        "Excel date,x\n45676.979166667,1",
        "obsTime,x\n2025-01-19T23:30:00Z,1",
    ],
)
def test_an_instant_is_the_same_however_it_is_written(saved, text):
    assert seconds_out(saved(text)) < 0.001


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("time,x\n45676.979166667,1", "serial dates, so .* is 2025-01-19"),
        ("time,x\n60694.979166667,1", "read as Modified Julian Dates"),
        ("time,x\n19-Jan-25 23:30,1", "no century"),
        ("Date,Time,x\n2025-01-19,0.979166667,1", "fractions of a day"),
    ],
)
def test_what_is_assumed_is_said(saved, text, words):
    with pytest.warns(tg.DubiousWarning, match=words):
        assert seconds_out(saved(text)) < 0.001


def test_the_clock_serves_only_where_the_file_names_none(saved):
    assert seconds_out(saved("Date,UT\n2025-01-19,23:30"), "Europe/Paris") < 0.001
    assert seconds_out(saved("Date,Time\n2025-01-20,00:30"), "Europe/Paris") < 0.001


def test_the_repeated_hour_and_an_ignored_column_are_named(saved):
    table = audit.read_table(
        saved("time,tz,clock correction,remark\n2025-10-26 02:30,Europe/Paris,3,a")
    )
    with pytest.warns(tg.DubiousWarning, match="clocks of Europe/Paris change"):
        times = audit.read_times(table)
    with pytest.warns(tg.DubiousWarning, match="column 'clock correction' is not used"):
        audit.warn_unused(table, *times.columns)


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("Date,Time,y\n2027-03-01,21:00,1.0\n2027-03-02,21:00,2.0\n", ["2027-03-02 09:00"]),
        ("year,month,day,y\n2027,1,31,1.0\n2027,2,1,2.0\n", ["2027-01-31 12:00"]),
        ("mjd,y\n61465,1.0\n61466,2.0\n", ["2027-03-01 12:00"]),
        ("mjd,y\n61465,1.0\n61466,2.0\n", ["61465.5"]),
        ("date,y\n01-Mar-27,1.0\n02-Mar-27,2.0\n", ["1927-03-01 12:00", "--century", "1900"]),
        ("Date,y\n-,-\n2027-03-01,1.0\n2027-03-02,2.0\n", ["2027-03-01 12:00"]),
    ],
)
def test_interpolation_goes_by_the_whole_instant(saved, answers, text, asked):
    assert [each["value"] for each in answers(saved(text), *asked)] == [1.5]


@pytest.mark.parametrize(
    ("name", "asked", "expected"),
    [
        ("heading-hms.csv", "2027-03-02T12:00", "18h 29m 34s"),
        ("date-and-time.csv", "2027-03-05 21:00", "-16.188"),
        ("am-pm.csv", "2027-03-02", "17h 58m"),
        ("year-month-day.csv", "2027-01-30", "1.20"),
        ("short-year.csv", "2027-03-02", "1.20"),
        ("horizons-mars.txt", "2006-01-02 12:00", "2h 33m 43.0"),
    ],
)
def test_files_that_people_brought(run, name, asked, expected):
    assert expected in run("interpolate", reference(f"../cases/tables/{name}"), asked).out


def test_a_timing_of_io_with_its_date_and_time_apart(saved):
    head, rest = "Event,Aperture (mm),Latitude,Longitude", "D,106,59.7717,30.3275"
    files = (
        f"Date,Time (UT),{head}\n22/11/1871,00:24:36.5,{rest}",
        f"time,{head}\n1871-11-22T00:24:36.5,{rest}",
    )
    apart, whole = (tg.make("eclipse-reduction", file=saved(text)) for text in files)
    assert apart["o_minus_c_s"][0] == pytest.approx(whole["o_minus_c_s"][0], abs=1e-3)
