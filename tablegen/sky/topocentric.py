"""A body as it is seen from the turning Earth. Angles are in degrees; times in days of TT."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from tablegen.numeric import Floats, Sampled
from tablegen.sky.constants import LIGHT_AU_PER_DAY
from tablegen.sky.ephemeris import Body, Sky
from tablegen.sky.place import length
from tablegen.sky.site import Site, geocentric
from tablegen.sky.stars import Star

# The Earth turns this much more than once in a day.
_EXTRA_TURNS = 0.00273790935
_RADIANS_A_DAY = 2 * np.pi * (1 + _EXTRA_TURNS)
# Nearer the Sun than this, the bending of light changes too fast to be interpolated.
_NEAR_SUN_DEG = 10.0


@dataclass(frozen=True, eq=False)
class View:
    """The apparent place of a body from a site, without refraction. `view` makes one.

    `xyz` (3, n) is in au, on axes that turn with the site: towards the point of the equator
    that is on its meridian, towards the east, and towards the north pole.
    """

    sky: Sky
    site: Site
    tt: Floats
    xyz: Floats

    @cached_property
    def altitude(self) -> Floats:
        """Above the horizon, from −90° to 90°."""
        up, north = self._up_and_north
        return _elevation(up, north, self.xyz[1])

    @cached_property
    def azimuth(self) -> Floats:
        """From north through east, 0° to 360°."""
        _, north = self._up_and_north
        return np.asarray(180.0 - np.degrees(np.arctan2(self.xyz[1], -north)))

    @cached_property
    def hour_angle(self) -> Floats:
        """From −180° to 180°: negative before the body passes the meridian."""
        outward, east, _ = self.xyz
        return np.asarray(np.degrees(np.arctan2(-east, outward)))

    @cached_property
    def right_ascension(self) -> Floats:
        """From the true equinox of date, 0° to 360°."""
        lag = _sidereal_lag(self.sky)
        if lag.pays_for(self.tt):
            sidereal = np.degrees(_even_turning(self.tt) + lag(self.tt)[0])
        else:
            sidereal = self.sky.sidereal_time(self.tt)
        turns = (sidereal + self.site.longitude - self.hour_angle) / 360.0
        return np.asarray(360.0 * (turns - np.floor(turns)))

    @cached_property
    def declination(self) -> Floats:
        """North of the true equator of date."""
        outward, east, polar = self.xyz
        return _elevation(polar, outward, east)

    @cached_property
    def _up_and_north(self) -> tuple[Floats, Floats]:
        outward, _, polar = self.xyz
        latitude = np.radians(self.site.latitude)
        cosine, sine = np.cos(latitude), np.sin(latitude)
        return outward * cosine + polar * sine, polar * cosine - outward * sine


def view(sky: Sky, body: Body, tt: Floats, site: Site) -> View:
    """How a body is seen from a site at instants of TT, (n,).

    It allows for parallax and for the aberration due to the Earth's turning. It is within
    0.02″ of `Sky.place` with a site, and far quicker for many instants.
    """

    def computed_in_full(tt: Floats) -> Floats:
        return turned(sky.place(body, tt, site).xyz, _sidereal_radians(sky, tt, site.longitude))

    if not _is_smooth(body):
        return View(sky, site, tt, computed_in_full(tt))
    geocentric_xyz = earth_fixed(sky, body, tt, site.longitude)
    from_axis, from_equator = geocentric(np.asarray(site.latitude), site.height)
    xyz = geocentric_xyz - np.array([[from_axis], [0.0], [from_equator]])
    xyz[1] += length(xyz) * (_RADIANS_A_DAY * from_axis / LIGHT_AU_PER_DAY)
    if body not in ("sun", "moon"):
        sun = earth_fixed(sky, "sun", tt, site.longitude)
        cosine = np.sum(sun * xyz, axis=0) / (length(sun) * length(xyz))
        near_sun = cosine > np.cos(np.radians(_NEAR_SUN_DEG))
        xyz[:, near_sun] = computed_in_full(tt[near_sun])
    return View(sky, site, tt, xyz)


def earth_fixed(sky: Sky, body: Body, tt: Floats, longitude: float = 0.0) -> Floats:
    """Geocentric apparent vectors (3, *tt.shape) in au, with x on the meridian of `longitude`."""
    if _is_smooth(body) and (slow := _slow_motion(sky, body)).pays_for(tt):
        return turned(slow(tt), _even_turning(tt) + np.radians(longitude))
    return turned(sky.place(body, tt).xyz, _sidereal_radians(sky, tt, longitude))


def turned(xyz: Floats, radians: Floats) -> Floats:
    """Vectors (3, ...) on axes that have turned eastward about z."""
    x, y, z = xyz
    cosine, sine = np.cos(radians), np.sin(radians)
    return np.array([x * cosine + y * sine, y * cosine - x * sine, z])


@lru_cache(maxsize=64)
def _slow_motion(sky: Sky, body: Body) -> Sampled:
    """The Earth-fixed vector with an even daily turn taken out.

    What is left changes slowly, so one interpolation gives the place, nutation and ΔT together.
    """

    def at_nodes(tt: Floats) -> Floats:
        return turned(sky._at_nodes(body, tt), _sidereal_radians(sky, tt) - _even_turning(tt))

    return Sampled(at_nodes, 0.5 if body == "moon" else 1.0, sky.bounds)


@lru_cache(maxsize=8)
def _sidereal_lag(sky: Sky) -> Sampled:
    """Greenwich sidereal time less the even turn, in radians."""
    return Sampled(lambda tt: np.unwrap([_sidereal_radians(sky, tt) - _even_turning(tt)]), 1.0)


def _is_smooth(body: Body) -> bool:
    """False for a body on an orbit of its own, which may cross the sky in an hour."""
    return isinstance(body, str | Star)


def _even_turning(tt: Floats) -> Floats:
    """An angle from 0 to 2π that grows evenly at the rate of sidereal time."""
    turns = tt - np.floor(tt) + _EXTRA_TURNS * tt
    return np.asarray(2 * np.pi * (turns - np.floor(turns)))


def _sidereal_radians(sky: Sky, tt: Floats, longitude: float = 0.0) -> Floats:
    return np.asarray(np.radians(sky.sidereal_time(tt) + longitude))


def _elevation(height: Floats, along: Floats, across: Floats) -> Floats:
    """The angle of a vector above the plane of its other two components."""
    return np.asarray(np.degrees(np.arctan2(height, np.sqrt(along * along + across * across))))
