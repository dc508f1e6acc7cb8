"""Live differences and look-up sheets, as LibreOffice recalculates them."""

import os
from datetime import datetime
from fractions import Fraction
from functools import cache

import mpmath
import numpy
import openpyxl
import pandas
import pytest

import tablegen as tg
from workbook.sheets import opened, recalculated, typed_in, written

EQUINOX = {"start": "2027-03-15", "stop": "2027-03-26"}
# The look-up sheet of each title gets its table's first part, and this argument.
CASES = {
    "Across": ("sun", EQUINOX, datetime(2027, 3, 20, 21, 30)),
    "Before": ("sun", EQUINOX, datetime(2027, 3, 20, 19)),
    "First": ("sun", EQUINOX, datetime(2027, 3, 15, 5)),
    "Last": ("sun", EQUINOX, datetime(2027, 3, 26)),
    "Outside": ("sun", EQUINOX, datetime(2027, 3, 26, 0, 1)),
    "Nonsense": ("sun", EQUINOX, "soon"),
    "Early": ("sun", {"start": "1871-03-15", "stop": "1871-03-26"}, "1871-03-21 00:45"),
    "Logs": ("logarithms", {"start": 100, "stop": 260}, 123.456),
    "Long": ("logarithms", {"start": 5000, "stop": 5020, "places": 20}, 5003.25),
    "Graded": ("gauss-y2", {"start": "0.038", "stop": "0.06"}, 0.04567),
    "Pole": ("log-trig", {"start": 0, "stop": "0°20'"}, 0.01),
    "Double": ("kepler", {"step": 30, "eccentricity": "0.2,0.6"}, None),
}


@cache
def table_of(title):
    name, options, _ = CASES[title]
    table = tg.make(name, **options)
    return table.select(table.part().name).but(title=title)


@pytest.fixture(scope="module")
def stream():
    return written(*map(table_of, CASES), formulas=True)


@pytest.fixture(scope="module")
def computed(request, tmp_path_factory):
    """The recalculated workbook. A run's processes share it, so that LibreOffice starts once."""
    run = os.environ.get("PYTEST_XDIST_TESTRUNUID")
    own = tmp_path_factory.getbasetemp()
    shared = own.parent / f"{run}.xlsx" if run else own / "computed.xlsx"
    if not shared.exists():
        arguments = {f"{title} look-up": case[2] for title, case in CASES.items()}
        typed = typed_in(request.getfixturevalue("stream"), arguments)
        recalculated(typed, tmp_path_factory.mktemp("office")).replace(shared)
    return openpyxl.load_workbook(shared, data_only=True)


def answers(computed, title):
    """The value, its printed form and the order, by key."""
    rows = computed[f"{title} look-up"].iter_rows(max_col=5, values_only=True)
    return {key: found for _, *found, key in rows if isinstance(key, str) and key != "Key"}


def test_every_live_difference_recalculates_to_the_value_written(stream, computed):
    values, checked = openpyxl.load_workbook(stream, data_only=True), set()
    for sheet in openpyxl.load_workbook(stream):
        for row in () if sheet.title.endswith("look-up") else sheet.iter_rows():
            for cell in (cell for cell in row if cell.data_type == "f"):
                found, wanted = (b[sheet.title][cell.coordinate].value for b in (computed, values))
                assert found == pytest.approx(wanted, rel=1e-14, abs=2e-13), cell
                checked.add(sheet.title)
    live = {"Across", "Early", "Logs", "Graded", "Pole", "Double"}
    assert checked >= live | {f"{title} data" for title in live}


@pytest.mark.parametrize("title", ["Across", "Before", "First", "Last", "Early"])
def test_a_look_up_is_our_own_interpolation_and_the_suns_true_place(computed, title):
    table, typed = table_of(title), CASES[title][2]
    when = datetime.fromisoformat(str(typed))
    position = (when - table["time"][0]).total_seconds() / 86400
    direct = tg.make("sun", start=when.isoformat(), stop=when.isoformat())
    found = answers(computed, title)
    assert {"ra_deg", "dec_deg", "lon_deg", "distance_au", "sidereal_time_h"} <= found.keys()
    for key, (value, _, order) in found.items():
        column = table[key]
        values, last_place = list(column.values), float(1 / column.scale)
        period = column.cycle and column.cycle * last_place
        if period:
            values = numpy.unwrap(values, period=period).tolist()
        ours = tg.numeric.bessel(values, position, order)
        assert value == pytest.approx(ours % period if period else ours, abs=1e-6 * last_place)
        if key == "sidereal_time_h":
            value = (value + 24 * position) % 24  # It makes a whole turn each day, too.
        assert value == pytest.approx(direct[key][0], abs=0.24 * last_place), key


def test_a_look_up_crosses_24_hours(computed):
    # The equinox is at 20h 25m UT, by the US Naval Observatory's table of the seasons.
    before, after = (answers(computed, title) for title in ("Before", "Across"))
    assert before["ra_deg"][1].startswith("23h 59m ")
    assert after["ra_deg"][1].startswith("0h 00m ")
    assert before["dec_deg"][1].startswith("−0° 01′ ")
    assert after["dec_deg"][1].startswith("+0° 01′ ")
    assert before["lon_deg"][0] > 359.9
    assert 0 < after["lon_deg"][0] < 0.1


def test_a_look_up_in_logarithms_agrees_with_mpmath(computed):
    value, _, order = answers(computed, "Logs")["log"]
    assert order == 2
    assert value == pytest.approx(float(mpmath.log10("123.456")), abs=1e-7)
    ours = tg.numeric.bessel(list(table_of("Logs")["log"].values), Fraction("23.456"), order)
    assert value == pytest.approx(float(ours), abs=1e-13)
    long = answers(computed, "Long")["log"][0]
    assert long == pytest.approx(float(mpmath.log10("5003.25")), abs=1e-14)


def test_a_look_up_follows_a_change_of_step(computed):
    direct = tg.make("gauss-y2", start="0.04567", stop="0.04568", step="0.00001").part().columns[1]
    assert answers(computed, "Graded")[direct.key][0] == pytest.approx(float(direct[0]), abs=1e-7)


@pytest.mark.parametrize(
    ("title", "key", "words"),
    [
        ("Outside", "ra_deg", {"outside the table"}),
        ("Nonsense", "ra_deg", {"?"}),
        ("Pole", "log_sin", {"no value here", "step too long here"}),
    ],
)
def test_a_look_up_gives_no_number_where_it_has_none(computed, title, key, words):
    assert answers(computed, title)[key][0] in words


def test_nothing_is_drawn_or_interpolated_between_separate_events():
    times = [datetime(2027, month, 1, hour) for month in (2, 8) for hour in range(12)]
    track = tg.Column("lat_deg", "Latitude", numpy.arange(24.0) % 12, tg.Fixed(1))
    table = tg.Table(tg.Column("time", "Time", times), track, title="Path")
    assert opened(table, formulas=True).sheetnames == ["Path data", "Path", "Contents", "Notes"]


def test_there_is_no_formula_unless_asked_for():
    workbook = opened(table_of("Across"))
    assert "Across look-up" not in workbook
    assert all(cell.data_type != "f" for sheet in workbook for row in sheet for cell in row)


def test_pandas_reads_the_results_of_live_differences():
    live, plain = (
        pandas.read_excel(written(table_of("Across"), formulas=f)) for f in (True, False)
    )
    assert live.ra_deg_diff1.notna().sum() == 11
    pandas.testing.assert_frame_equal(live, plain)
