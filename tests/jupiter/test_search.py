"""The search, against plain geometry that shares only the satellites' vectors with it."""

import numpy as np
import pytest

from tablegen import sky
from tablegen.sky import galilean, length

SKY = sky.load()
KM_A_DAY = 299_792.458 * 86_400
# The IAU's radii in km, and Jupiter's pole of J2000, which moves by 0.001° in these years.
EQUATORIAL, POLAR, SUN = 71_492, 66_854, 695_700
RADII = {1: 1821.5, 2: 1560.8, 3: 2631.2, 4: 2410.3}
RA, DEC = np.radians([268.056595, 64.495303])
AXIS = np.array([np.cos(DEC) * np.cos(RA), np.cos(DEC) * np.sin(RA), np.sin(DEC)])


def day(text):
    return float(sky.days_of(np.datetime64(text, "us")))


def where(body, tt):
    return SKY.position(body, np.array([tt]))[:, 0] * sky.AU_KM


def sunlight(satellite, seen):
    """From the satellite's centre when it is seen at `seen`: how far the Sun's centre is outside
    Jupiter's limb, the Sun's radius and the satellite's, all as km at Jupiter's distance."""
    tt = seen
    for _ in range(4):
        place = where("jupiter", tt) + galilean.shipped().position(satellite, np.array([tt]))[:, 0]
        tt = seen - length(where("earth", seen) - place) / KM_A_DAY
    to_sun = where("sun", tt - length(where("sun", tt) - place) / KM_A_DAY) - place
    ray = to_sun / length(to_sun)
    behind = (where("jupiter", tt) - place) @ ray
    centre = where("jupiter", tt - behind / KM_A_DAY) - place
    # The outline of a spheroid is an ellipse; the nearest of many points on it is taken.
    wide = np.cross(AXIS, ray) / length(np.cross(AXIS, ray))
    height = np.hypot(EQUATORIAL * (AXIS @ ray), POLAR * np.sqrt(1 - (AXIS @ ray) ** 2))
    x, y = centre @ wide, centre @ np.cross(ray, wide)
    angles = np.arctan2(y / height, x / EQUATORIAL) + np.linspace(-0.02, 0.02, 20_001)
    gap = np.hypot(EQUATORIAL * np.cos(angles) - x, height * np.sin(angles) - y).min()
    outside = np.sign(np.hypot(x / EQUATORIAL, y / height) - 1)
    return outside * gap, SUN * behind / length(to_sun), RADII[satellite]


@pytest.mark.parametrize("first", ["2027-01-01", "2028-04-10"])
def test_contacts_with_the_penumbra_and_umbra(first):
    found, contacts, _ = galilean.eclipses(SKY, day(first), day(first) + 17)
    for satellite in galilean.NAMES:
        rows = np.flatnonzero(found.satellite == satellite)[:2]
        assert len(rows) == 2
        for row in rows:
            edges = zip((found.tt, *contacts), ((0, 0), (1, 1), (-1, 1), (-1, -1)), strict=True)
            for instants, (suns, limbs) in edges:
                gap, sun, limb = sunlight(satellite, instants[row])
                # Callisto, the slowest, moves 8 km in a second.
                assert round(abs(gap - suns * sun - limbs * limb), 1) <= 0.4


def test_callisto_leaves_the_shadow_by_partial_eclipses_and_grazes():
    found, contacts, grazes = galilean.eclipses(SKY, day("2028-04-01"), day("2029-01-01"), [4])
    begins = found.event == "EC.D"
    assert (np.diff(found.duration[begins]) < 0).all()
    # Every revolution is accounted for, as total, then partial, then grazing.
    middles = np.append((found.tt + found.duration / 2)[begins], grazes.tt)
    assert np.diff(middles) == pytest.approx(16.75, abs=0.01)
    partial = np.isnan(contacts.total[begins])
    assert 0 < partial.sum() < len(partial)
    for middle, is_partial in zip(middles, partial, strict=False):
        gap, sun, limb = sunlight(4, middle)
        assert (gap > -sun - limb) == is_partial
    assert len(grazes.tt) == 3
    for middle, _, first, last, magnitude, _ in zip(*grazes, strict=True):
        gap, sun, limb = sunlight(4, middle)
        assert gap > 0
        assert magnitude == pytest.approx((sun + limb - gap) / (2 * limb), abs=0.001)
        for contact in (first, last):
            gap, sun, limb = sunlight(4, contact)
            assert gap == pytest.approx(sun + limb, abs=0.4)
    gap, sun, limb = sunlight(4, middles[-1] + 16.75)
    assert gap > sun + limb


@pytest.mark.parametrize(
    ("start", "days"),
    [("2028-05-15", 60), ("2028-09-01", 40), ("1550-01-02", 8), ("2650-01-10", 8)],
)
def test_a_scan_every_ten_minutes_finds_the_same_events(start, days):
    tt = day(start) + np.arange(days * 144 + 1) / 144
    found = galilean.phenomena(SKY, tt[0], tt[-1])
    for satellite in [4] if days > 8 else galilean.NAMES:
        place = galilean.configuration(SKY, satellite, tt)
        states = (place.eclipsed, place.occulted, place.in_transit, place.casts_shadow)
        for kind, state in zip(("EC", "OC", "TR", "SH"), states, strict=True):
            ours = (found.satellite == satellite) & np.char.startswith(found.event, kind)
            steps = np.searchsorted(tt, found.tt[ours])
            assert steps.tolist() == (np.flatnonzero(np.diff(state)) + 1).tolist()
            assert [event[-1] in "DI" for event in found.event[ours]] == state[steps].tolist()


def test_the_slightest_events_are_found():
    # Six years hold the beginning and the end of a season of each of Callisto's four kinds.
    found = galilean.phenomena(SKY, day("2025-01-01"), day("2031-01-01"))
    for event, flag in (
        ("EC.D", "eclipsed"),
        ("OC.D", "occulted"),
        ("TR.I", "in_transit"),
        ("SH.I", "casts_shadow"),
    ):
        rows = np.flatnonzero((found.satellite == 4) & (found.event == event))
        row = rows[found.duration[rows].argmin()]
        assert found.duration[row] < 1 / 24
        edges = found.tt[row] + np.array([0, 0, 1, 1]) * found.duration[row]
        place = galilean.configuration(SKY, 4, edges + np.array([-1, 1, -1, 1]) / 86_400)
        assert getattr(place, flag).tolist() == [False, True, True, False]


def test_a_long_span_is_its_pieces_joined():
    start, cut, stop = day("2020-01-01"), day("2022-02-03T04:05"), day("2025-01-01")
    whole, before, after = (
        galilean.eclipses(SKY, *span, [1])[0] for span in ((start, stop), (start, cut), (cut, stop))
    )
    assert np.append(before.tt, after.tt) == pytest.approx(whole.tt, rel=0, abs=0.001 / 86_400)
    assert np.diff(whole.tt[whole.event == "EC.D"]) == pytest.approx(1.7699, abs=0.001)
