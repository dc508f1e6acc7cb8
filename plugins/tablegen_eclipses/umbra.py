"""Lunar eclipses: the Moon against the Earth's shadow. Angles are in degrees."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats, Ints, wrap
from tablegen_eclipses.syzygies import Syzygies, contacts, near_nodes, zero

Enlargement: TypeAlias = Literal["danjon", "1/50", "1/60"]

PHASES = ("penumbral", "partial", "total")

# What multiplies the Moon's parallax, and what then multiplies the shadow's whole radius.
# Danjon adds 1/85 for the air and takes 1/594 for the flattening; Chauvenet takes the Earth's
# radius at latitude 45°; Souchon keeps the equator's.
_RULES = {"danjon": (1.01, 1.0), "1/50": (0.99834, 51 / 50), "1/60": (1.0, 61 / 60)}
_NUDGE = 0.01


class Aspect(NamedTuple):
    """The Moon and the shadow's centre, their distance apart, and the three radii."""

    moon: sky.Place
    shadow: sky.Place
    distance: Floats
    semidiameter: Floats
    umbra: Floats
    penumbra: Floats

    def clearance(self, phase: str) -> Floats:
        """How far the Moon is from entering on one of the `PHASES`."""
        edge = self.penumbra if phase == "penumbral" else self.umbra
        return self.distance - edge + self.semidiameter * (1 if phase == "total" else -1)

    def magnitude(self, phase: str) -> Floats:
        """How far the Moon has gone into one of the `PHASES`, in its own diameters."""
        return -self.clearance(phase) / (2 * self.semidiameter)


class LunarEclipses:
    """The eclipses at some full moons. Times are hours from each one's epoch."""

    def __init__(self, syzygies: Syzygies, enlargement: Enlargement) -> None:
        self.syzygies, self._rule = syzygies, _RULES[enlargement]

        def receding(hours: Floats, which: Ints) -> Floats:
            after, before = (self.aspect(hours + t, which).distance for t in (_NUDGE, -_NUDGE))
            return after**2 - before**2

        every = syzygies.every
        self.greatest = zero(receding, len(syzygies))
        self.tt = syzygies.tt(self.greatest, every)
        aspect = self.aspect(self.greatest, every)
        north = aspect.moon.declination - aspect.shadow.declination
        sines = np.sin(np.radians([aspect.distance, aspect.moon.parallax]))
        self.gamma = np.copysign(sines[0] / sines[1], north)
        self.penumbral_magnitude = aspect.magnitude("penumbral")
        self.umbral_magnitude = aspect.magnitude("partial")
        cases = [aspect.clearance(phase) < 0 for phase in ("total", "partial")]
        self.kinds: list[str] = np.select(cases, ["total", "partial"], "penumbral").tolist()

    @classmethod
    def within(
        cls, ephemeris: sky.Sky, start: float, stop: float, enlargement: Enlargement
    ) -> "LunarEclipses":
        """Those that are greatest from `start` to before `stop`."""
        near = cls(near_nodes(ephemeris, start, stop, full=True), enlargement)
        kept = (near.penumbral_magnitude > 0) & (near.tt >= start) & (near.tt < stop)
        return cls(near.syzygies.take(kept), enlargement)

    def aspect(self, hours: Floats, which: Ints) -> Aspect:
        """How things stand, as seen from the Earth's centre."""
        sun, moon = (self.syzygies.place(body, hours, which) for body in ("sun", "moon"))
        shadow = sky.Place(-sun.xyz, sun.tt)
        of_parallax, of_whole = self._rule
        parallaxes = of_parallax * moon.parallax + sun.parallax
        spread = sun.semidiameter(sky.RADIUS_KM["sun"])
        return Aspect(
            moon,
            shadow,
            moon.separation(shadow),
            moon.semidiameter(sky.RADIUS_KM["moon"]),
            of_whole * (parallaxes - spread),
            of_whole * (parallaxes + spread),
        )

    def contacts(self, phase: str) -> Floats:
        """When one of the `PHASES` begins and ends; NaN if it is not reached."""
        return contacts(lambda t, i: self.aspect(t, i).clearance(phase), self.greatest)

    def opposition(self) -> Floats:
        """When the Moon's right ascension is that of the shadow."""

        def ahead(hours: Floats, which: Ints) -> Floats:
            aspect = self.aspect(hours, which)
            return wrap(aspect.moon.right_ascension - aspect.shadow.right_ascension)

        return zero(ahead, len(self.syzygies))

    def zenith(self, hours: Floats, which: Ints) -> Floats:
        """The latitude and longitude that have the Moon overhead."""
        moon = self.syzygies.place("moon", hours, which)
        longitude = wrap(moon.right_ascension - self.syzygies.sidereal_time(hours, which))
        return np.array([moon.declination, longitude])
