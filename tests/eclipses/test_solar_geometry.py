"""What the parts and the curves claim of a place, against the discs that Skyfield shows there."""

import numpy as np
import pytest

from eclipses.oracle import DELTA_T, EARTH_KM, EXACT_ARCSEC, days, discs, of_day, turn
from support import rows
from tablegen import sky
from tablegen_eclipses.curves import NORTH, PENUMBRA, SOUTH, UMBRA, Cone, Curves
from tablegen_eclipses.general import SolarEclipses

SECOND = 1 / 86_400
CENTRAL = {
    "over the date line": "2012-05-20",
    "over the north pole": "2021-06-10",
    "over Antarctica": "2021-12-04",
    "hybrid": "2023-04-20",
    "one limit": "2003-05-31",
    "early": "1560-08-31",
}
KINDS = CENTRAL | {"non-central": "2043-04-09", "partial": "2011-07-01"}


def each(dates):
    return pytest.mark.parametrize("date", dates.values(), ids=dates)


def table_of(date, **options):
    return of_day("solar-eclipses", date, **options)


def values(part, key):
    return np.asarray(part[key].values)


@each(KINDS)
def test_first_and_last_contacts_are_on_the_horizon(date):
    part = table_of(date).part("circumstances")
    seen = discs(days(part["time"]), values(part, "lat_deg"), values(part, "lon_deg"))
    events = np.array(part["event"].values)
    for phase, gap in (("partial", "outer_gap"), ("umbral", "inner_gap"), ("central", "apart")):
        ends = np.char.startswith(events, phase) & ~np.char.startswith(events, "central_at")
        assert np.abs(getattr(seen, gap)[ends]).max(initial=0) < EXACT_ARCSEC
        assert np.abs(seen.altitude[ends]).max(initial=0) < 0.01


def test_a_partial_eclipse_is_greatest_where_it_is_said_to_be():
    table = table_of("2007-03-19")
    (ours,) = rows(table)
    # The Sun is in the west, so the horizon runs nearly north and south.
    lat = ours["lat_deg"] + np.array([-0.1, 0.0, 0.1])
    tt, lon = np.repeat(days(table["time"]), 3), np.full(3, ours["lon_deg"])
    for _ in range(3):
        seen = discs(tt, lat, lon)
        lon = lon - seen.altitude / np.cos(np.radians(lat)) / np.sin(np.radians(seen.azimuth))
    assert np.argmax(seen.magnitude) == 1
    assert lon[1] == pytest.approx(ours["lon_deg"], abs=0.01)


@each(CENTRAL)
def test_central_line(date):
    part = table_of(date, step="5m").part("path")
    part = part.take(np.flatnonzero(np.isfinite(values(part, "lat_deg"))))
    seen = discs(days(part["time"]), values(part, "lat_deg"), values(part, "lon_deg"))
    assert seen.apart.max() < EXACT_ARCSEC
    assert values(part, "altitude_deg") == pytest.approx(seen.altitude, abs=0.001)
    assert np.abs(turn(values(part, "azimuth_deg") - seen.azimuth)).max() < 0.002
    assert values(part, "magnitude") == pytest.approx(seen.valleys / seen.sun, abs=0.00005)


@each(CENTRAL | {"non-central": "2043-04-09"})
def test_the_umbra_only_grazes_a_limit(date):
    part = table_of(date, step="5m").part("path")
    tt = np.tile(days(part["time"]), 2)
    lat, lon = (
        np.concatenate([values(part, f"{side}_{key}") for side in ("north", "south")])
        for key in ("lat_deg", "lon_deg")
    )
    on = np.isfinite(lat)
    before, now, after = (
        discs(tt[on] + wait * SECOND, lat[on], lon[on]).inner_gap for wait in (-1, 0, 1)
    )
    assert np.abs(now).max() < EXACT_ARCSEC
    assert np.all(np.minimum(before, after) > now)


def test_width_is_the_distance_between_the_limits():
    path = rows(table_of("2027-08-02", step="10s"), "path")
    middle = path[len(path) // 2]

    def km_to(side):
        north, east = (
            np.array([row[f"{side}_{key}"] or np.nan for row in path]) - middle[key]
            for key in ("lat_deg", "lon_deg")
        )
        # The ellipsoid's radii of curvature at 25° of latitude, in equatorial radii.
        east = east * np.cos(np.radians(middle["lat_deg"] + north / 2)) * 1.0006
        return EARTH_KM * np.radians(np.nanmin(np.hypot(0.9951 * north, east)))

    assert middle["path_width_km"] == pytest.approx(km_to("north") + km_to("south"), abs=0.2)


def test_besselian_polynomials_give_the_central_line():
    """By the rule printed under them, and the Explanatory Supplement's formulas for a place."""
    table = table_of("2027-08-02", step="30m")
    elements, path = table.part("besselian"), table.part("path")
    path = path.take(np.flatnonzero(np.isfinite(values(path, "lat_deg"))))
    hours = 24 * (days(path["time"]) - days(elements["epoch_time"])[0])
    x, y, d, mu = (
        np.polyval(values(elements, k)[::-1], hours) for k in ("x", "y", "d_deg", "mu_deg")
    )
    d, hour_angle = np.radians([d, mu - 0.004178 * DELTA_T + values(path, "lon_deg")])
    reduced = np.arctan(0.99664719 * np.tan(np.radians(values(path, "lat_deg"))))
    across, up = np.cos(reduced), 0.99664719 * np.sin(reduced)
    assert x == pytest.approx(across * np.sin(hour_angle), abs=1e-6)
    assert y == pytest.approx(up * np.cos(d) - across * np.cos(hour_angle) * np.sin(d), abs=1e-6)


class Drawn:
    """The curves of one eclipse, and what is seen from points along them."""

    def __init__(self, date):
        (self.tt,) = days(table_of(date)["time"])
        self.eclipses = SolarEclipses.within(sky.load(None, DELTA_T), self.tt - 1, self.tt + 1)
        self.curves = Curves(self.eclipses.shadows, 0)

    def time_of(self, hours):
        return self.eclipses.syzygies.epoch[0] + hours / 24

    def nearest(self, places):
        """When the discs are nearest, by parabolas through the square of their distance."""
        tt = np.full(places.shape[1], self.tt)
        for step in np.array([3600, 900, 120, 10, 10]) * SECOND:
            three = np.concatenate([tt - step, tt, tt + step])
            before, now, after = discs(three, *np.tile(places, 3)).apart.reshape(3, -1) ** 2
            tt = tt + np.clip(
                step * (before - after) / (2 * (before - 2 * now + after)), -0.05, 0.05
            )
        return tt


def sample(curve, count=4):
    """A few points of a curve, from end to end."""
    on = curve[:, np.isfinite(curve[0])]
    return on[:, np.linspace(0, on.shape[1] - 1, count * bool(on.size)).astype(int)]


@each(KINDS)
def test_curves_of_the_map(date):
    drawn = Drawn(date)
    curves = drawn.curves

    def both(cone):
        return np.hstack([sample(curves.limit(cone, side)) for side in (NORTH, SOUTH)])

    groups = [
        both(PENUMBRA),
        both(Cone.of_magnitude(0.4)),
        both(UMBRA),
        sample(curves.maximum_at(0.1)),
        np.hstack([sample(curve)[:2] for curve in curves.maximum_on_horizon()]),
    ]
    places = np.hstack(groups)
    tt = drawn.nearest(places)
    seen = discs(tt, *places)
    limit, graded, umbral, timed, horizon = np.split(
        np.arange(len(tt)), np.cumsum([group.shape[1] for group in groups[:-1]])
    )
    assert min(len(limit), len(timed), len(horizon)) > 0
    assert seen.magnitude[limit] == pytest.approx(0, abs=1e-4)
    assert seen.magnitude[graded] == pytest.approx(0.4, abs=3e-4)
    assert seen.inner_gap[umbral] == pytest.approx(0, abs=0.1)
    # The deepest phase and the least distance differ a little, since the Moon's disc is changing.
    assert tt[timed] == pytest.approx(drawn.time_of(0.1), abs=30 * SECOND)
    assert seen.altitude[horizon] == pytest.approx(0, abs=0.1)
    assert seen.altitude.min() > -0.1


@each(KINDS)
def test_sunrise_and_sunset_curves(date):
    drawn = Drawn(date)
    lobes = list(drawn.curves.lobes())
    for verb, sign in (("begins", -1), ("ends", 1)):
        *places, setting = np.hstack([sample(getattr(lobe, verb), 6)[:, 1:-1] for lobe in lobes])
        tt = drawn.nearest(np.array(places)) + sign * 0.06
        for _ in range(6):
            pair = discs(np.concatenate([tt, tt + SECOND]), *np.tile(places, 2))
            now, later = pair.outer_gap.reshape(2, -1)
            tt = tt - SECOND * now / (later - now)
        now, later = pair.altitude.reshape(2, -1)
        assert now == pytest.approx(0, abs=0.01)
        assert np.array_equal(later < now, setting > 0)
