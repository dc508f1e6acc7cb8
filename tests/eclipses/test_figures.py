"""What the maps and diagrams show, read back from their shapes."""

import json
import re

import numpy as np
import pytest

import tablegen as tg
from eclipses.oracle import days, discs, of_day
from tablegen_eclipses.chart import TINT, Chart
from tools import coastlines

# Places well inland, and well out at sea, from any atlas.
LAND = [(25, 10), (62, 100), (40, -100), (-10, -55), (-25, 135), (75, -40), (-89, 0), (67, 178)]
SEA = [(0, -30), (0, 180), (-30, 80), (89, 0), (-60, -120), (40, -160), (42, 51), (-60, 180)]


def covers(area, point):
    """Whether a point is filled, by the count of the edges that pass over it."""
    points = np.append(np.asarray(area.x) + 1j * np.asarray(area.y), np.nan) - point
    crossed = 0
    for ring in np.split(points, np.flatnonzero(np.isnan(points)) + 1):
        one = ring[np.isfinite(ring)]
        two = np.roll(one, -1)
        across = (one.real < 0) != (two.real < 0)
        one, two = one[across], two[across]
        crossed += np.sum(one.imag - one.real * (two - one).imag / (two - one).real > 0)
    return bool(crossed % 2)


def of_kind(figure, kind):
    return [shape for shape in figure.shapes if isinstance(shape, kind)]


def map_of(table):
    (page,) = (block for block in table.blocks if isinstance(block, tg.Page))
    return page.content.items[0]


@pytest.mark.parametrize("centre", [(90, 0), (-90, 0), (0, 180), (-25, -170), (25, -45), (10, 20)])
def test_land_and_sea_wherever_the_map_is_centred(centre):
    """The opposite point is by turns in Antarctica, the Sahara, Australia and the sea."""
    chart = Chart(np.array(centre, float), 0j, 400 + 400j, 100.0)
    land = next(chart.ground(30))
    for places, expected in ((LAND, True), (SEA, False)):
        points = chart.project(np.array(places, float).T)
        shown = points[np.maximum(abs(points.real), abs(points.imag)) < 200]
        assert [covers(land, point) for point in shown] == [expected] * len(shown)
        assert len(shown) >= 3


@pytest.mark.parametrize(
    ("date", "lat", "lon", "phase"),
    [
        ("2026-08-12", 41.65, -0.88, "central"),
        ("2026-08-12", 90, 0, "partial"),
        ("2027-08-02", -33.9, 18.4, "none"),
        ("2028-07-22", -33.87, 151.21, "central"),
        ("2012-05-20", 49.5, 180, "central"),
        ("2021-12-04", -90, 0, "partial"),
        ("2003-05-31", 64.15, -21.9, "central"),
        ("2043-04-09", 60.5, 158, "central"),
        ("2011-07-01", -55, 30, "partial"),
    ],
)
def test_a_site_lies_in_the_area_of_its_phase(date, lat, lon, phase):
    table = of_day("solar-eclipses", date, lat=lat, lon=lon)
    seen = discs(days(table["time"]) + np.linspace(-0.08, 0.08, 201), lat, lon)
    assert (seen.outer_gap[seen.altitude > 0].min() < 0) == (phase != "none")
    assert (table["local_type"][0] in ("total", "annular")) == (phase == "central")

    figure = map_of(table)
    (dot,) = (circle for circle in of_kind(figure, tg.Circle) if circle.fill == 0)
    greys = {a.grey for a in of_kind(figure, tg.Area) if covers(a, complex(dot.x, dot.y))}
    assert (TINT in greys) == (phase != "none")
    assert (min(greys, default=1) < 0.7) == (phase == "central")

    # A curve that jumped at the date line or at a pole would leave a long stroke.
    for line in of_kind(figure, tg.Line):
        steps = np.hypot(np.diff(line.x), np.diff(line.y))
        assert line.grey or len(line.x) == 5 or np.nan_to_num(steps).max(initial=0) < 30


def test_a_map_names_its_curves():
    figure = map_of(of_day("solar-eclipses", "2027-08-02"))
    names = {label.text for label in of_kind(figure, tg.Label)}
    verbs = ("Begins", "Greatest", "Ends")
    assert names >= {f"{verb} at {event}" for verb in verbs for event in ("sunrise", "sunset")}
    assert names >= {"Northern limit of eclipse", "Southern limit of eclipse"}
    assert names >= {"Path of total eclipse", "0.2", "0.4", "0.6", "0.8", "9ʰ", "10ʰ30ᵐ"}


def test_the_key_tells_only_of_what_is_drawn():
    caption = map_of(of_day("solar-eclipses", "1935-01-05")).caption
    assert "ring" in caption
    assert not re.search("Dashed|darkest|site", caption)


def test_lunar_diagrams():
    table = tg.make("lunar-eclipses", start="2026-01-01", stop="2029-12-31")
    figures = [block for block in table.blocks if isinstance(block, tg.Figure)]
    assert len(figures) == len(table.part())
    for n, figure in enumerate(figures):
        # A disc that is broken for a label is a line, so the middle one is told by its weight.
        _, umbra, *moons = of_kind(figure, tg.Circle)
        (middle,) = (moon for moon in moons if moon.weight == 1)
        apart = np.hypot(middle.x - umbra.x, middle.y - umbra.y)
        depth = (umbra.radius + middle.radius - apart) / (2 * middle.radius)
        assert depth == pytest.approx(table["umbral_magnitude"][n], abs=1e-6)
        # North is up, and the Moon moves east, to the left.
        assert (middle.y > umbra.y) == (table["gamma"][n] > 0)
        assert np.all(np.diff([moon.x for moon in moons]) < 0)

        names = [a for a in of_kind(figure, tg.Label) if re.fullmatch(r"[PU]\d", a.text)]
        spots = np.array([complex(a.x, a.y) for a in names if a.x < 2 * umbra.x])
        assert len(spots) == {"penumbral": 2, "partial": 4, "total": 6}[table["type"][n]]
        assert np.abs(np.diff(spots)).min() > 13
        assert 0 < spots.imag.min() <= spots.imag.max() < figure.height - 5


def test_coastlines_tool_joins_arcs(tmp_path, monkeypatch):
    """A square of two arcs, the second run backwards, as the TopoJSON specification has it."""
    topology = {
        "transform": {"scale": [0.5, 0.25], "translate": [10, -20]},
        "arcs": [[[0, 0], [0, 4], [2, 0]], [[0, 0], [2, 0], [0, 4]]],
        "objects": {"land": {"geometries": [{"arcs": [[[0, -2]]]}]}},
    }
    (tmp_path / "land.json").write_text(json.dumps(topology))
    monkeypatch.setattr(coastlines, "PATH", tmp_path / "land.txt")
    monkeypatch.setattr("sys.argv", ["coastlines", str(tmp_path / "land.json")])
    coastlines.main()
    written = [coastlines.CREDIT, "1000 -2000 0 100 100 0 0 -100 -100 0"]
    assert coastlines.PATH.read_text().splitlines() == written

    (tmp_path / "land.json").write_text("[]")
    with pytest.raises(SystemExit, match=r"land-110m\.json"):
        coastlines.main()
    assert coastlines.PATH.read_text().splitlines() == written
