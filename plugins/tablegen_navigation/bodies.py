"""The bodies that were observed, from the Earth's centre and from the ship."""

from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats


def radius_km(body: sky.Body) -> float:
    """That of the Sun or the Moon. A planet is observed as a point, like a star."""
    return sky.RADIUS_KM[body] if isinstance(body, str) and body in ("sun", "moon") else 0.0


class Seen(NamedTuple):
    """Bodies from a place at sea level, in degrees and without refraction.

    `altitude` and `azimuth` are as from the Earth's centre: the navigator's Hc and Zn. The
    `parallax` is what the place takes from that altitude, and `parallax_in_azimuth` from that
    azimuth, which only the Earth's flattening does. The `semidiameter` is as seen from the place.
    """

    altitude: Floats
    azimuth: Floats
    parallax: Floats
    parallax_in_azimuth: Floats
    semidiameter: Floats


class Bodies(NamedTuple):
    """Greenwich hour angles and declinations in degrees; distances and radii in km."""

    gha: Floats
    declination: Floats
    distance: Floats
    radius: Floats

    @classmethod
    def at(cls, ephemeris: sky.Sky, bodies: list[sky.Body], tt: Floats) -> "Bodies":
        """Each body at its own instant."""
        xyz = np.empty((3, len(tt)))
        for body in dict.fromkeys(bodies):
            rows = np.array([each == body for each in bodies])
            xyz[:, rows] = ephemeris.place(body, tt[rows]).xyz
        place = sky.Place(xyz, tt)
        gha = (ephemeris.sidereal_time(tt) - place.right_ascension) % 360
        radii = np.array([radius_km(body) for body in bodies])
        return cls(gha, place.declination, place.distance * sky.AU_KM, radii)

    def seen_from(self, latitude: Floats | float, longitude: Floats | float) -> Seen:
        """From one place, or each from its own."""
        meridian, west, pole = sky.direction(self.gha + longitude, self.declination) * self.distance
        sine, cosine = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))

        def north_east_up(meridian: Floats, pole: Floats) -> Floats:
            return np.array(
                [cosine * pole - sine * meridian, -west, sine * pole + cosine * meridian]
            )

        from_axis, from_equator = (au * sky.AU_KM for au in sky.geocentric(np.asarray(latitude)))
        here = north_east_up(meridian - from_axis, pole - from_equator)
        azimuth, altitude = sky.spherical(north_east_up(meridian, pole))
        own_azimuth, own_altitude = sky.spherical(here)
        semidiameter = np.degrees(np.arcsin(self.radius / sky.length(here)))
        shift = tg.numeric.wrap(azimuth - own_azimuth)
        return Seen(altitude, azimuth, altitude - own_altitude, shift, semidiameter)

    def true_altitude(self, centre: Floats, seen: Seen) -> Floats:
        """The altitude from the Earth's centre, for a measured one that is clear of refraction.

        The parallax is for the measured altitude, so that it holds while the place is in doubt.
        """
        sine = sky.EARTH_RADIUS_KM / self.distance

        def on_a_sphere(altitude: Floats) -> Floats:
            return np.asarray(np.degrees(np.arcsin(sine * np.cos(np.radians(altitude)))))

        flattening = seen.parallax - on_a_sphere(seen.altitude - seen.parallax)
        return centre + on_a_sphere(centre) + flattening
