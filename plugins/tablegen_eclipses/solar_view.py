"""A solar eclipse as it looks from a site: a row of discs, with the zenith up."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Points
from tablegen.numeric import MINUTE, Floats
from tablegen_eclipses.general import SolarEclipses

# In points. The figure suits the width of an A5 page.
_WIDTH, _HEIGHT = 350.0, 78.0
_SUN_RADIUS = 24.0
_DISC_HEIGHT, _LABEL_HEIGHT = 48.0, 8.0
_DISCS = 5
_ROUND: Points = np.exp(1j * np.linspace(0, 2 * np.pi, 145))


def solar_view(
    eclipses: SolarEclipses, eclipse: int, clock: sky.Clock, site: sky.Site, hours: Floats
) -> tg.Figure:
    """The Sun at five times. `hours` are when the eclipse is first seen, greatest and last seen."""
    first, greatest, last = hours
    if first < greatest < last:
        times = np.interp([1, 2, 3, 4, 5], [0, 3, 6], hours)
    else:  # The Sun rises or sets before the eclipse is deepest.
        times = np.linspace(first, last, _DISCS)
    which = np.full(_DISCS, eclipse)
    shadow = eclipses.shadows(times, which)
    here = shadow.observer(np.array(site.latitude), np.array(site.longitude), site.height)
    moon_radius = shadow.ratio(here)
    apart = 1 + moon_radius - 2 * shadow.depth(here)
    # From the zenith through the east, which is to the left on the sky.
    angle = np.arctan2(*shadow.offset(here)) - np.arctan2(*shadow.vertical(here)[:2])
    moons = apart * 1j * np.exp(1j * angle)
    readings = clock.instants(eclipses.syzygies.tt(times, which)).rounded(MINUTE).local.tolist()

    shapes: list[tg.Shape] = []
    for index, reading in enumerate(readings):
        centre = complex(_WIDTH * (index + 0.5) / _DISCS, _DISC_HEIGHT)
        covered = centre + _SUN_RADIUS * _overlap(moons[index], moon_radius[index])
        shapes += [
            tg.Area(covered.real, covered.imag, grey=0.15),
            tg.Circle(centre.real, centre.imag, _SUN_RADIUS, weight=0.75),
            tg.Label(centre.real, _LABEL_HEIGHT, f"{reading:%H:%M}"),
        ]
    caption = "The Sun as it looks, with the zenith up. Never look at it without a proper filter."
    return tg.Figure(_WIDTH, _HEIGHT, shapes, caption=caption, name="view", part="local")


def _overlap(moon: complex, radius: float) -> Points:
    """The outline of what the Moon covers of a Sun of unit radius about zero."""
    suns_limb = _ROUND[np.abs(_ROUND - moon) <= radius]
    moons_limb = moon + radius * _ROUND
    outline = np.concatenate([suns_limb, moons_limb[np.abs(moons_limb) <= 1]])
    if not len(outline):
        return outline
    # Two discs overlap in a convex shape, so its points go in order of their angle.
    return np.asarray(outline[np.argsort(np.angle(outline - outline.mean()))])
