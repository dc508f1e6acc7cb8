"""A place on the Earth."""

from dataclasses import dataclass, field

import numpy as np

from tablegen.numeric import Floats, round_half_away
from tablegen.sky.constants import AU_KM, EARTH_FLATTENING, EARTH_RADIUS_KM
from tablegen.words import compass_point, say

_AZIMUTHS = {"N": 0, "E": 90, "S": 180, "W": 270}


@dataclass(frozen=True)
class Site:
    """Geodetic latitude and east longitude in degrees, and height in metres (WGS 84).

    `str(site)` is for a heading: its `name`, if it has one, and its coordinates.
    """

    latitude: float
    longitude: float
    height: float = 0.0
    name: str = field(default="", compare=False)

    def __str__(self) -> str:
        if not self.name:
            return self.coordinates
        return say("{name}, {coordinates}", name=self.name, coordinates=self.coordinates)

    @property
    def coordinates(self) -> str:
        """The site without its name: "55° 57′ N, 3° 12′ W, 47 m"."""
        angles = say(
            "{latitude}, {longitude}",
            latitude=angle_text(self.latitude, "NS"),
            longitude=angle_text(self.longitude, "EW"),
        )
        if not self.height:
            return angles
        height = f"{self.height:g}".replace("-", "−")
        return say("{place}, {height}\u00a0m", place=angles, height=height)

    def position(self, sidereal_time: Floats) -> Floats:
        """Geocentric vectors (3, n) in au, on the true equator, at Greenwich sidereal times."""
        across, up = geocentric(np.asarray(self.latitude), self.height)
        turn = np.radians(sidereal_time + self.longitude)
        return np.array([across * np.cos(turn), across * np.sin(turn), up + 0.0 * turn])


GREENWICH = Site(51.4769, 0.0)


def geocentric(latitude: Floats, height: float = 0.0) -> tuple[Floats, Floats]:
    """The distance in au from the Earth's axis, and from the plane of its equator."""
    sine, cosine = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))
    squashed = (1 - EARTH_FLATTENING) ** 2
    normal = EARTH_RADIUS_KM / np.sqrt(cosine**2 + squashed * sine**2)
    above = height / 1000
    return (normal + above) * cosine / AU_KM, (normal * squashed + above) * sine / AU_KM


def angle_text(degrees: float, hemispheres: str) -> str:
    """A latitude ("NS") or a longitude ("EW") for a heading: 48° 50′ 11″ N."""
    minutes, seconds = divmod(abs(round_half_away(degrees, 3600)), 60)
    whole, minutes = divmod(minutes, 60)
    fields = [
        f"{whole}°",
        f"{minutes:02d}′" * bool(minutes or seconds),
        f"{seconds:02d}″" * bool(seconds),
    ]
    letter = hemispheres[int(degrees < 0)] if whole or minutes or seconds else hemispheres[0]
    angle = "\u2009".join(filter(None, fields))
    if letter not in _AZIMUTHS:
        return f"{angle}\u00a0{letter}"
    return say("{angle}\u00a0{side}", angle=angle, side=compass_point(_AZIMUTHS[letter]))
