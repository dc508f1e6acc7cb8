"""`jupiter-configurations`: its offsets, and the figures drawn from them."""

import ephem
import numpy as np
import pytest

import tablegen as tg
from pages import assert_clean, page_texts
from support import refusal, rows, souchon
from tablegen.sky import galilean
from tablegen.testing import check_table

NAME = "jupiter-configurations"
SOUCHON = {
    "start": "1877-10-14",
    "stop": "1877-10-17",
    "hour": "6h30m",
    "meridian": "paris",
    "astronomical_day": True,
}


def shapes(table, kind):
    return [[s for s in page.content.shapes if isinstance(s, kind)] for page in table.blocks]


def test_souchons_offsets():
    found = rows(tg.make(NAME, **SOUCHON))
    assert len(found) == 16
    for row in found:
        example = f"jupiter-configuration-{row['time_local'].day}"
        value = souchon(example, galilean.NAMES[row["satellite"]].lower())
        expected = value["printed"] + value["modern_minus_printed"]
        # Those figures leave out the perspective, which moves Callisto by 0.03 at 5.6 au. They
        # rest on the L1.2 theory, which has Io 0.007 from ours.
        distance = 5.6 * tg.sky.AU_KM / 71_492
        orthographic = row["east_radii"] * (1 - row["near_radii"] / distance)
        assert orthographic == pytest.approx(expected, abs=0.01)


def test_souchons_figure_25():
    (labels,) = shapes(tg.make(NAME, **SOUCHON), tg.Label)
    (circles,) = shapes(tg.make(NAME, **SOUCHON), tg.Circle)
    discs = [
        circle for circle in circles if circle.fill == 1 and circle.weight and circle.radius > 3
    ]

    def line(disc):
        level = [
            label
            for label in labels
            if label.size < 8 and label.text.isdigit() and abs(label.y - disc.y) < 9
        ]
        marks = sorted([(label.x, label.text) for label in level] + [(disc.x, "o")])
        return "".join(text for _, text in marks)

    # From west to east, with Europa hidden on the 14th and Io in transit on the 15th. On the 17th
    # he sets 4 and 1 one above the other.
    assert [line(disc) for disc in discs][:3] == ["431o2", "143o2", "42o13"]
    assert line(discs[3]) in ("241o3", "214o3")
    states = [(row["satellite"], row["state"]) for row in rows(tg.make(NAME, **SOUCHON))]
    assert [each for each in states if each[1] != "clear"] == [(2, "occulted"), (1, "transit")]


def test_offsets_and_their_signs_against_pyephem():
    for row in rows(tg.make(NAME, start="2024-03-01", stop="2024-03-17")):
        moon = getattr(ephem, galilean.NAMES[row["satellite"]])(row["time"])
        # Its axes are east and south on the sky, and its theory is some 4,000 km out.
        assert np.hypot(row["east_radii"], row["north_radii"]) == pytest.approx(
            np.hypot(moon.x, moon.y), abs=0.15
        )
        assert row["near_radii"] == pytest.approx(moon.z, abs=0.15)
        assert abs(moon.x) < 2 or np.sign(row["east_radii"]) == np.sign(moon.x)
        # Jupiter's north pole leans 3° towards the Earth, so the near side of an orbit is south.
        assert abs(moon.z) < 4 or np.sign(row["north_radii"]) == -np.sign(moon.z)


def test_each_number_is_on_the_side_towards_which_its_satellite_moves():
    now, soon = (
        tg.make(NAME, start="2027-03-01", stop="2027-03-01", hour=hour) for hour in ("0", "0:10")
    )
    (labels,), (circles,) = shapes(now, tg.Label), shapes(now, tg.Circle)
    numbers = {label.text: label.x for label in labels if label.size < 8}
    points = sorted(circle.x for circle in circles if circle.fill == 0)
    pairs = sorted(zip(rows(now), rows(soon), strict=True), key=lambda pair: pair[0]["east_radii"])
    for x, (before, after) in zip(points, pairs, strict=True):
        moved = after["east_radii"] - before["east_radii"]
        assert np.sign(numbers[str(before["satellite"])] - x) == np.sign(moved)


@pytest.mark.parametrize(
    "options",
    [
        {"start": "2027-01-01", "stop": "2027-06-30"},
        # All four are close to the disc on this day.
        {"start": "2021-08-15T06:00", "stop": "2021-08-16T05:00", "step": "1h"},
    ],
)
def test_no_label_touches_another(options):
    for labels in shapes(check_table(NAME, **options), tg.Label):
        assert {"I", "II", "III", "IV"} <= {label.text for label in labels}


def test_callisto_is_drawn_clear_of_the_disc_when_it_passes_a_pole():
    table = tg.make(NAME, start="2030-03-01", stop="2030-03-17", step="1h")
    row = min(rows(table)[3::4], key=lambda row: abs(row["east_radii"]))
    assert row["state"] == "clear"
    ((disc, *others),) = shapes(tg.make(NAME, start=row["time"], stop=row["time"]), tg.Circle)
    point = min((c for c in others if c.fill == 0), key=lambda circle: abs(circle.x - disc.x))
    assert -np.sign(row["north_radii"]) * (point.y - disc.y) > disc.radius + point.radius


@pytest.mark.parametrize("paper", ["A4", "A5"])
def test_a_month_is_one_clean_page(tmp_path, paper):
    tg.make(NAME, start="2027-08-01", stop="2027-08-31").save(tmp_path / "a.pdf", paper=paper)
    assert_clean(tmp_path / "a.pdf", paper)
    (page,) = page_texts(tmp_path / "a.pdf")
    assert "10° of the Sun" in " ".join(page.split())


@pytest.mark.parametrize(
    ("options", "pages"),
    [
        ({"start": "1550-01-01", "stop": "1550-01-03"}, 1),
        ({"start": "2650-01-19", "stop": "2650-01-21", "hour": 23}, 1),
        ({"start": "2027-03-01T03:00", "stop": "2027-03-01T03:00", "step": "1m"}, 1),
        ({"start": "2027-03-01", "stop": "2027-03-03", "step": "1h"}, 3),
        ({"start": "2027-03-01", "stop": "2027-04-30", "step": "20d"}, 2),
    ],
)
def test_other_steps_and_the_ends_of_the_ephemeris(options, pages):
    assert len(tg.make(NAME, **options).blocks) == pages


def test_the_hour_keeps_to_a_zones_clock():
    found = rows(tg.make(NAME, start="2027-03-27", stop="2027-03-28", hour=22, tz="Europe/Paris"))
    assert [(row["time"].hour, row["time_utc"].hour) for row in found[::4]] == [(22, 21), (22, 20)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--hour", "24"], "no hour of the day"),
        (["--hour", "noon"], "no hour of the day"),
        (["--hour", "3", "--step", "2h"], "whole days"),
    ],
)
def test_bad_input(run, arguments, message):
    assert message in refusal(run("make", NAME, *arguments))
