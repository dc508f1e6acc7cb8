"""A satellite against Jupiter's disc, as the Sun and the Earth see it.

Space is stretched along Jupiter's axis to make the planet a sphere, whose outline is then the
unit circle. Jupiter has no atmosphere here, and stands at its system's barycentre.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tablegen.numeric import Flags, Floats, Sampled
from tablegen.sky.constants import AU_KM, LIGHT_AU_PER_DAY, RADIUS_KM
from tablegen.sky.ephemeris import Sky
from tablegen.sky.galilean.series import check_years, pole, shipped
from tablegen.sky.place import length

JUPITER_KM = RADIUS_KM["jupiter"]
_POLAR_KM = 66_854.0
_STRETCH = JUPITER_KM / _POLAR_KM
_AU = AU_KM / JUPITER_KM
_LIGHT = LIGHT_AU_PER_DAY * _AU
SUN_KM = 695_700.0
LIGHT_KM_PER_DAY = LIGHT_AU_PER_DAY * AU_KM
_SUN = SUN_KM / JUPITER_KM


class Aspect(NamedTuple):
    """A satellite seen from the Sun or the Earth, in Jupiter's equatorial radii.

    `east` is along the planet's equator, `north` along its axis, and `near` towards the viewer.
    `flattening` is the disc's width over its height. `dusk` is negative on the side of the disc
    that the other viewer cannot see, and measures how far that edge is drawn in. `distance` is
    the viewer's.
    """

    east: Floats
    north: Floats
    near: Floats
    flattening: Floats
    dusk: Floats
    distance: Floats

    def reach(self, phase: bool = False) -> Floats:
        """The square of the distance from the centre, where the edge of the disc is 1.

        With `phase` the disc is only that part which both the Sun and the Earth see.
        """
        squared = self.east**2 + (self.north * self.flattening) ** 2
        return squared + np.minimum(self.dusk, 0) ** 2 if phase else squared

    def clearance(self, phase: bool = False) -> Floats:
        """How far the centre is outside the edge of the disc, along the normal."""
        steepness = self.east**2 + (self.north * self.flattening**2) ** 2
        slope = np.sqrt((steepness + 1e-12) / (self.reach() + 1e-12))
        return np.asarray((np.sqrt(self.reach(phase)) - 1) / slope)

    @property
    def behind(self) -> Flags:
        """Whether Jupiter hides the satellite's centre."""
        return (self.near < 0) & (self.reach() < 1)

    @property
    def before(self) -> Flags:
        """Whether the centre stands on that part of the disc which both viewers see."""
        return (self.near > 0) & (self.reach(phase=True) < 1)

    @property
    def penumbra(self) -> Floats:
        """From the Sun: half the width of the penumbra at the satellite."""
        return np.abs(self.near) * _SUN / self.distance

    @property
    def light_time(self) -> Floats:
        """Days that light takes between the satellite and the viewer."""
        return self.distance / _LIGHT


def shadow_delay(sun: Aspect, earth: Aspect) -> Floats:
    """How much later than the satellite itself its shadow on the planet is seen, in days."""
    onward = sun.near - np.sqrt(np.maximum(1 - sun.reach(), 0))
    # The light goes on to the planet, and has as much farther to come back.
    return np.asarray(onward * (1 + earth.near / sun.near) / _LIGHT)


class Viewpoints:
    """The Sun and the Earth from Jupiter, interpolated where many instants are wanted."""

    def __init__(self, sky: Sky) -> None:
        self._sky = sky
        self._grid = Sampled(self._states, 4.0, sky.bounds)

    def aspects(self, satellite: Floats, tt: Floats) -> tuple[Aspect, Aspect]:
        """From the Sun and from the Earth, for vectors in km at the satellite's own time."""
        place = satellite / JUPITER_KM
        sun, earth, earth_velocity, velocity = self._at(tt)
        # The Sun moves too little in a light time to matter; the Earth does not.
        to_sun, arrival = sun - place, _arrival(earth - place, earth_velocity)
        axis = pole(tt)
        return (
            _aspect(place, -velocity, to_sun, arrival, axis),
            _aspect(place, velocity, arrival, to_sun, axis),
        )

    def light_time(self, satellite: Floats, tt: Floats) -> Floats:
        """Days until the light that leaves these vectors, in km, reaches the Earth."""
        _, earth, earth_velocity, _ = self._at(tt)
        return length(_arrival(earth - satellite / JUPITER_KM, earth_velocity)) / _LIGHT

    def rays(self, satellite: Floats, tt: Floats) -> tuple[Floats, Floats, Floats]:
        """Vectors in km from a satellite to the Sun and to the Earth, along the light's paths;
        and Jupiter's velocity, in km a day."""
        place = satellite / JUPITER_KM
        sun, earth, earth_velocity, velocity = self._at(tt)
        arrival = _arrival(earth - place, earth_velocity)
        return (sun - place) * JUPITER_KM, arrival * JUPITER_KM, velocity * JUPITER_KM

    def directions(self, tt: Floats) -> tuple[Floats, Floats]:
        """Geometric vectors from Jupiter to the Sun and to the Earth."""
        sun, earth, _, _ = self._at(tt)
        return sun, earth

    def _at(self, tt: Floats) -> Floats:
        states = self._grid(tt) if self._grid.pays_for(tt) else self._states(tt.ravel())
        return np.reshape(states, (4, 3, *tt.shape))

    def _states(self, tt: Floats) -> Floats:
        sky = self._sky
        jupiter = sky.position("jupiter", tt)
        places = [sky.position(body, tt) - jupiter for body in ("sun", "earth")]
        velocities = [sky.velocity(body, tt) for body in ("earth", "jupiter")]
        return np.asarray(np.vstack([*places, *velocities]) * _AU)


def _arrival(earth: Floats, velocity: Floats) -> Floats:
    """Where the Earth is when light that leaves the origin now reaches it."""
    arrival = earth
    for _ in range(2):
        arrival = earth + velocity * length(arrival) / _LIGHT
    return arrival


def _aspect(place: Floats, drift: Floats, viewer: Floats, other: Floats, axis: Floats) -> Aspect:
    """`drift` is Jupiter's velocity, reversed if the light comes from the viewer."""

    def stretched(vector: Floats) -> Floats:
        return vector + (_STRETCH - 1) * _dot(vector, axis) * axis

    distance = length(viewer)
    near = _dot(place, viewer) / distance
    # Jupiter is taken where it is when the ray passes it.
    offset = stretched(place + drift * near / _LIGHT)
    sight, aside = stretched(viewer / distance), stretched(other)
    flattening = _STRETCH / length(sight)
    sight = sight / length(sight)
    eastward = np.cross(sight, axis, axis=0)
    eastward = eastward / length(eastward)
    across = offset - _dot(offset, sight) * sight
    north = _dot(across, np.cross(eastward, sight, axis=0)) / flattening
    dusk = _dot(across, aside) / _dot(sight, aside)
    return Aspect(_dot(across, eastward), north, near, flattening, dusk, distance)


def _dot(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[0] * b[0] + a[1] * b[1] + a[2] * b[2])


# A diagram asks for the same month many times.
_shared = lru_cache(maxsize=1)(Viewpoints)


class Configuration(NamedTuple):
    """A satellite beside Jupiter, in equatorial radii, and what its centre is doing.

    `east` is along the planet's equator, `north` along its axis and `near` towards the Earth.
    """

    east: Floats
    north: Floats
    near: Floats
    eclipsed: Flags
    occulted: Flags
    in_transit: Flags
    casts_shadow: Flags


def configuration(sky: Sky, satellite: int, tt: Floats) -> Configuration:
    """How a satellite is seen from the Earth's centre at these instants."""
    if len(tt):
        check_years(tt.min(), tt.max())
    viewpoints, series = _shared(sky), shipped()
    left = tt
    for _ in range(2):
        left = tt - viewpoints.light_time(np.zeros((3, 1)), left)
    place = series.position(satellite, left)
    velocity = series.motion(satellite) * np.cross(pole(left), place, axis=0)
    # Its own light time is within seconds of Jupiter's, and so short an arc is straight.
    later = tt - left - viewpoints.light_time(place, left)
    sun, earth = viewpoints.aspects(place + velocity * later, left + later)
    # The shadow that is seen with it was cast a little earlier.
    cast = later - 2 * np.maximum(sun.near, 0) / _LIGHT
    shadow = viewpoints.aspects(place + velocity * cast, left + cast)[0].before
    return Configuration(
        earth.east, earth.north, earth.near, sun.behind, earth.behind, earth.before, shadow
    )
