"""Copies are checked, and columns remember their unit, their argument and their spare rows."""

import pickle
from datetime import date, timedelta

import numpy as np
import pytest

import tablegen as tg
from support import rows
from tablegen import layout, sky

MARCH = {"start": "2027-03-01", "stop": "2027-03-30"}


def test_a_key_in_another_unit_changes_neither_the_page_nor_the_truth_of_the_data():
    degrees = tg.Column("ra_deg", "R.A.", [341.5], tg.Time("hm", wrap=True))
    hours = degrees.but(key="ra_h")
    assert layout.label(hours, 0) == layout.label(degrees, 0) == "22ʰ\u200946ᵐ"
    assert (hours.unit, hours[0]) == ("h", pytest.approx(341.5 / 15))
    assert degrees.but(key="alpha").unit == "deg"
    assert degrees.but(key="ra_h", values=[1.0])[0] == 1.0


def test_a_unit_may_be_given_apart_from_the_key():
    column = tg.Column("alpha", "α", [90.0], tg.Time("hm"), unit="deg")
    assert layout.label(column, 0) == "6ʰ\u200900ᵐ"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"key": "distance_km"}, "would mislead"),
        ({"style": tg.When()}, "cannot take"),
        ({"style": tg.Angle()}, "is an angle"),
        ({"values": np.array([np.nan])}, "no finite value"),
        ({"unit": "furlongs"}, "use one of"),
        ({"colour": "red"}, "no attribute"),
    ],
)
def test_a_copy_of_a_column_is_checked(changes, message):
    with pytest.raises((ValueError, TypeError), match=message):
        tg.Column("distance_au", "Distance", [1.5], tg.Fixed(1)).but(**changes)


def test_copies_of_parts_and_tables_are_checked():
    n = tg.Column("n", "N", [1, 2])
    part = tg.Part(n)
    with pytest.raises(ValueError, match="has 1 rows"):
        part.but(columns=(n, tg.Column("x", "X", [1])))
    with pytest.raises(ValueError, match="put the argument first"):
        part.but(argument="x")
    with pytest.raises(ValueError, match="name of its own"):
        tg.Table(part).but(contents=(part, part))


def test_columns_taken_from_a_year_have_its_days():
    sun = tg.make("sun", year=2027)
    assert len(rows(tg.Table(sun["time"], sun["ra_deg"]))) == 365
    mine = tg.Column("day", "Day", range(1, 366))
    assert rows(tg.Table(sun["time"], sun["ra_deg"], mine))[-1]["day"] == 365


def test_june_is_refused_beside_march():
    march = tg.make("sun", **MARCH)
    june = tg.make("moon", start="2027-06-01", stop="2027-06-30", part="daily")
    with pytest.raises(ValueError, match="other arguments"):
        tg.Table(march["time"], june["lit_fraction"])
    same = tg.make("moon", **MARCH, part="daily")
    assert len(tg.Table(march["time"], same["lit_fraction"]).part()) == 30


def test_instants_and_parts_say_what_they_are():
    seasons = tg.make("seasons", year=2027, tz="Europe/Paris")
    assert (seasons["time"].time_scale, seasons["time"].values.zone) == ("utc", "Europe/Paris")
    assert (seasons.part().kind, seasons.part().events) == ("events", "event")
    sun = tg.make("sun", **MARCH)
    assert (sun["time"].time_scale, sun.part().kind, sun.part().argument) == (
        "tt",
        "series",
        ("time",),
    )


def test_a_page_may_name_its_parts_and_columns():
    columns = [tg.Column(key, key, [1, 2]) for key in "nxy"]
    page = tg.Page(tg.Beside(tg.Panel("main", columns=("n", "y")), "main"))
    (block,) = tg.Table(*columns, pages=[page]).headings(y="Why").blocks
    panel, whole = block.content.items
    assert [column.heading for column in panel.part.columns] == ["n", "Why"]
    assert [column.heading for column in whole.columns] == ["n", "x", "Why"]


def test_a_reason_of_ones_own_reaches_the_page_and_the_data():
    reason = tg.Missing.because("no shadow", "·", "the gnomon casts no shadow")
    table = tg.Table(tg.Column("n", "N", [1, 2]), tg.Column("x", "X", [3, reason]))
    assert rows(table)[1] == {"n": 2, "x": None, "note": "x: no shadow"}
    grid = layout.grid_of(table.part())
    assert grid.fields[1].strips[0].cells == ["3", "·"]
    assert "the gnomon casts no shadow" in grid.notes[0]
    assert pickle.loads(pickle.dumps([reason, tg.Missing.INFINITE])) == [
        reason,
        tg.Missing.INFINITE,
    ]
    assert tg.Missing("always up") is tg.Missing.ALWAYS_UP


@pytest.mark.parametrize(
    ("latitude", "altitude", "reason"),
    # At the June solstice the Sun, at +23.4°, runs between φ − 66.6° and 113.4° − φ.
    [(56, -18, "twilight all night"), (70, -18, "always up"), (-62, 6, "below 6° all day")],
)
def test_a_horizon_of_ones_own_gives_a_true_reason(latitude, altitude, reason):
    clock = sky.Clock(sky.load())
    horizon = sky.Horizon.at(clock.sky, "sun", sky.Site(latitude, 0.0), altitude)
    days = np.array([date(2027, 6, 21)], dtype="M8[us]")
    events = horizon.rise_and_set(clock, days, timedelta(minutes=1))
    assert tg.daily_column("dawn_time", "Dawn", events.rise)[0].value == reason


def test_python_takes_a_plugins_file_whose_own_options_win(tmp_path, run):
    path = tmp_path / "mine.py"
    path.write_text(
        "import tablegen as tg\n"
        "class Options(tg.Options):\n"
        "    columns: int = tg.option(1, 'how many')\n"
        "    style: str = tg.option('plain', 'which')\n"
        "@tg.table('mine', title='Mine')\n"
        "def mine(options: Options):\n"
        "    n = tg.Column('n', options.style, range(options.columns))\n"
        "    return tg.Table(n)\n"
        "@tg.hookimpl\n"
        "def tablegen_tables():\n"
        "    return [mine]\n"
    )
    assert rows(tg.make("mine", plugin=path, columns=3, where="n > 1")) == [{"n": 2}]
    result = run("make", "mine", "--plugin", path, "--columns", 2, "--style", "Ornate")
    assert (result.status, "Ornate" in result.out) == (0, True)
