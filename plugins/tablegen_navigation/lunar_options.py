"""What the navigator measured for a lunar."""

from typing import Literal

import tablegen as tg
from tablegen import sky
from tablegen_navigation import observing

Limb = Literal["lower", "upper", "centre"]


class Options(observing.SextantOptions):
    distance: tg.Degrees = tg.option(..., "the sextant's reading of the distance, such as 63°12.4'")
    body: str = tg.option("sun", "the Sun, a planet or a star")
    limb: Literal["near", "far"] = tg.option("near", "the Moon's limb that touched the body")
    time: tg.Moment = tg.option(..., "date and time by the watch, right to within 12 hours")
    lat: tg.Latitude = tg.option(..., "latitude, north positive")
    lon: tg.Longitude | None = tg.option(
        None, "longitude as found with the watch's time; not needed with the altitudes"
    )
    moon_altitude: tg.Degrees | None = tg.option(None, "the sextant's altitude of the Moon")
    body_altitude: tg.Degrees | None = tg.option(None, "the sextant's altitude of the body")
    moon_limb: Limb = tg.option("lower", "the limb for the Moon's altitude")
    sun_limb: Limb = tg.option("lower", "the limb for the Sun's altitude")

    def check(self) -> None:
        if self.other == "moon":
            raise tg.InputError(
                "--body is what the Moon was measured from. Give the Sun, a planet or a star."
            )
        if not 1 <= self.distance <= 175:
            raise tg.InputError("--distance must be from 1 to 175 degrees.")
        if abs(self.lat) > 89:
            raise tg.InputError("So near the pole there is no longitude to find. Check --lat.")
        given = [each for each in (self.moon_altitude, self.body_altitude) if each is not None]
        if len(given) == 1:
            raise tg.InputError("Give both --moon-altitude and --body-altitude, or neither.")
        if not given and self.lon is None:
            raise tg.InputError(
                "The local time is needed. Give --moon-altitude and --body-altitude, "
                "or --lon as you found it with the watch's time."
            )
        most = 180 if self.artificial_horizon else 90
        if not all(0 <= each < most for each in given):
            raise tg.InputError(f"An altitude must be from 0 to under {most} degrees.")

    @property
    def other(self) -> sky.Body:
        """The body from which the Moon was measured."""
        try:
            return observing.body_named(self, self.body)
        except tg.InputError as error:
            raise tg.InputError(f"--body: {error}") from None
