"""The star maps, measured off the drawings as a reader would, against PyEphem."""

import re
from itertools import combinations

import ephem
import numpy as np
import pytest

import tablegen as tg
from handbook.oracle import TOWNS, alt_az, observer, seen
from support import refusal, rows
from tablegen import layout, sky

JULY = {"start": "2027-07-01", "stop": "2027-07-31"}
JANUARY = {"start": "2027-01-01", "stop": "2027-01-31"}


def figures(table):
    return [page.content.items[0] for page in table.blocks]


def of_kind(figure, kind):
    return [shape for shape in figure.shapes if isinstance(shape, kind)]


@pytest.fixture(scope="module", params=[("Edinburgh", JANUARY), ("Sydney", JULY)], ids=str)
def evening(request):
    town, span = request.param
    table = tg.make("star-map", **span, **TOWNS[town])
    return town, rows(table), figures(table)[0]


@pytest.fixture(scope="module")
def uranus():
    return tg.make("star-map", body="uranus", year=2027)


def point_of(figure, altitude, azimuth):
    """Where a direction falls, by the map's own horizon and compass points."""
    labels = {label.text: complex(label.x, label.y) for label in of_kind(figure, tg.Label)}
    centre = (labels["NORTH"] + labels["SOUTH"]) / 2
    north, east = (labels[name] - centre for name in ("NORTH", "EAST"))
    band = of_kind(figure, tg.Area)[-1]
    radius = np.nanmin(np.abs(band.x + 1j * band.y - centre))
    way = north * np.cos(np.radians(azimuth)) + east * np.sin(np.radians(azimuth))
    return centre + way / abs(way) * radius * np.tan(np.radians(90 - altitude) / 3) * 3**0.5


def corners(label):
    half = layout.text_ems(label.text) * label.size / 2
    left = label.x - (0 if label.align == "left" else half * (2 if label.align == "right" else 1))
    return left, left + 2 * half, label.y - 0.1 * label.size, label.y + 0.7 * label.size


def assert_lettered_cleanly(figure):
    boxes = [corners(label) for label in of_kind(figure, tg.Label) if not label.angle]
    for a, b in combinations(boxes, 2):
        assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2]
    share = np.linspace(0, 1, 12)[:, None]
    inked = [np.array([complex(c.x, c.y) for c in of_kind(figure, tg.Circle)])]
    for line in of_kind(figure, tg.Line):
        points = np.asarray(line.x) + 1j * np.asarray(line.y)
        inked.append((points[:-1] + share * np.diff(points)).ravel())
    x, y = np.concatenate(inked).real, np.concatenate(inked).imag
    for left, right, bottom, top in boxes:
        assert not ((x > left) & (x < right) & (y > bottom) & (y < top)).any()


def test_the_list_and_the_discs_stand_where_pyephem_has_them(evening):
    town, listed, figure = evening
    discs = [c for c in of_kind(figure, tg.Circle) if c.fill == 0]
    centres = np.array([complex(disc.x, disc.y) for disc in discs])
    assert len(listed) >= 9
    sizes = []
    for row in listed:
        altitude, azimuth = alt_az(row["name"], town, row["time"])
        assert [row["altitude_deg"], row["azimuth_deg"]] == pytest.approx(
            [altitude, azimuth], abs=0.01
        )
        body = seen(row["name"], town, row["time"])
        assert row["constellation"] == ephem.constellation(body)[0]
        misses = np.abs(centres - point_of(figure, altitude, azimuth))
        assert misses.min() < 0.15  # Points: under 0.1°.
        if not row["name"].islower():
            sizes.append(discs[misses.argmin()].radius)
    assert sizes[0] > sizes[-1]


def test_the_map_faces_the_equator_as_seen_from_below(evening):
    town, _, figure = evening
    foot, left = ("SOUTH", "EAST") if town == "Edinburgh" else ("NORTH", "WEST")
    points = [each for each in of_kind(figure, tg.Label) if each.grey == 1]
    assert min(points, key=lambda label: label.y).text == foot
    assert min(points, key=lambda label: label.x).text == left


def test_the_season_s_constellations_are_named(evening):
    town, _, figure = evening
    wanted = {
        "Edinburgh": {"orion", "taurus", "gemini", "ursa major", "sirius", "jupiter", "polaris"},
        "Sydney": {"scorpius", "sagittarius", "crux", "centaurus", "antares", "spica"},
    }
    assert wanted[town] <= {label.text.lower() for label in of_kind(figure, tg.Label)}


def test_the_milky_way_covers_the_galactic_equator_and_not_its_poles(evening):
    town, listed, figure = evening
    glow = of_kind(figure, tg.Area)[0]
    outline = np.asarray(glow.x) + 1j * np.asarray(glow.y)
    checked = 0
    for longitude, latitude in [(lon, lat) for lon in range(0, 360, 60) for lat in (-50, -3, 50)]:
        body = ephem.FixedBody()
        body._ra, body._dec = ephem.Galactic(*np.radians([longitude, latitude])).to_radec()
        body.compute(observer(town, listed[0]["time"]))
        if body.alt > 0.1:
            point = point_of(figure, *np.degrees([body.alt, body.az]))
            steps = np.angle((outline[1:] - point) * np.conj(outline[:-1] - point))
            turns = round(np.nansum(steps) / (2 * np.pi))
            assert turns % 2 == (latitude == -3), (longitude, latitude)
            checked += 1
    assert checked >= 6


def test_no_label_touches_another_or_a_line_or_a_star(evening, uranus):
    for figure in (evening[2], *figures(uranus)):
        assert_lettered_cleanly(figure)


def test_a_map_is_drawn_again_for_larger_type(evening):
    figure = evening[2].redraw(7.0)
    assert min(label.size for label in of_kind(figure, tg.Label)) == 7
    assert_lettered_cleanly(figure)


def test_a_light_evening_is_drawn_later_and_says_so():
    edinburgh = tg.make("star-map", **JULY, **TOWNS["Edinburgh"])
    assert edinburgh.blocks[0].title == "July 15, at midnight"
    assert "twilight" in edinburgh.blocks[0].notes[0]
    assert "The Sun is up" in tg.make("star-map", **JULY, **TOWNS["Tromsø"]).blocks[0].notes[0]


def test_the_hour_can_be_chosen():
    table = tg.make("star-map", **JULY, hour="4:30", **TOWNS["Singapore"])
    assert rows(table)[0]["time"].isoformat() == "2027-07-15T04:30:00+08:00"


def test_a_finder_chart_marks_the_places_by_its_own_grid(uranus):
    (figure,) = figures(uranus)
    labels = of_kind(figure, tg.Label)
    assert {tg.month_name(month, short=True) for month in range(1, 13)} <= {s.text for s in labels}
    scale = sorted((s.y + 2, int(s.text[:-1])) for s in labels if s.text.endswith("°"))
    rings = [circle for circle in of_kind(figure, tg.Circle) if circle.weight]
    for row, ring in zip(rows(uranus), rings, strict=True):
        planet = ephem.Uranus(row["date"], epoch=ephem.J2000)
        place = np.degrees([planet.a_ra, planet.a_dec])
        assert [row["ra_deg"], row["dec_deg"]] == pytest.approx(place, abs=0.001)
        # The scale stands at the edge, where the parallels have curved a little.
        assert np.interp(ring.y, *np.transpose(scale)) == pytest.approx(place[1], abs=0.2)
    assert rings[-1].x < rings[0].x  # East is at the left.


def test_a_long_track_takes_several_charts():
    assert len(tg.make("star-map", body="mars", year=2027).blocks) == 2


def test_a_body_from_elements_has_the_places_of_its_ephemeris(tmp_path):
    path = tmp_path / "comet.csv"
    path.write_text("name,q,e,i,node,peri,perihelion\nTest,1.2,0.9,70,40,100,2027-07-10\n")
    table = tg.make("star-map", elements=path, **JULY)
    ephemeris = rows(tg.make("orbit-ephemeris", elements=path, scale="utc", **JULY))
    assert table.title == "Finding Test, 2027"
    for row in rows(table):
        expected = ephemeris[row["date"].day - 1]
        assert row["ra_deg"] == pytest.approx(expected["ra_deg"], abs=1e-5)
    assert_lettered_cleanly(figures(table)[0])


def test_constellations_agree_with_pyephem_all_over_the_sky():
    random = np.random.default_rng(1)
    ra, dec = random.uniform(0, 360, 300), np.degrees(np.arcsin(random.uniform(-1, 1, 300)))
    tt = np.full(300, 36_500.0)
    of_date = sky.Place(sky.rotate(sky.to_date(tt), sky.direction(ra, dec)), tt)
    expected = [ephem.constellation(place)[0] for place in zip(*np.radians([ra, dec]), strict=True)]
    # PyEphem numbers the two parts of Serpens.
    assert sky.constellation_of(of_date) == [re.sub(r"Se\d", "Ser", code) for code in expected]
    assert sky.constellation_name("UMa") == "Ursa Major"


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--hour", "25:00"], "time of day"),
        (["--hour", "22:00", "--body", "mars"], "Drop --hour"),
        (["--start", "2000-01-01", "--stop", "2030-01-01"], "ten years"),
    ],
)
def test_bad_requests_are_refused(run, flags, words):
    assert words in refusal(run("make", "star-map", *flags))
