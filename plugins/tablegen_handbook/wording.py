"""Phrases that the highlights and the months share."""

import tablegen as tg
from tablegen import sky

# Above this altitude in degrees, a point of the compass is no help.
OVERHEAD = 80.0
# How bright the sky is: each holds while the Sun is above its altitude in degrees.
_SKIES = {
    "daylight": -50 / 60,
    "bright twilight": sky.TWILIGHTS["civil"],
    "twilight": sky.TWILIGHTS["nautical"],
    "nearly dark": sky.TWILIGHTS["astronomical"],
}


def sky_of(sun_altitude: float) -> str:
    """How bright the sky is, from "daylight" to "dark"."""
    return next((name for name, lowest in _SKIES.items() if sun_altitude > lowest), "dark")


def position(altitude: float, azimuth: float) -> str:
    """Where to look: "25° up in the south-west"."""
    if altitude >= OVERHEAD:
        return tg.say("{altitude}° up, nearly overhead", altitude=round(altitude))
    direction = tg.compass_point(azimuth, words=True)
    if altitude < 0.5:
        return tg.say("on the horizon in the {direction}", direction=direction)
    return tg.say(
        "{altitude}° up in the {direction}", altitude=round(altitude), direction=direction
    )


def degrees(angle: float) -> str:
    """A small angle to a tenth of a degree, and a larger to a whole one."""
    if angle < 2.95:
        return tg.say("{angle:.1f}°", angle=float(angle))
    return tg.say("{angle}°", angle=round(angle))


def magnitude(value: float) -> str:
    """A magnitude to one place, with its sign."""
    sign = "−" if round(value, 1) < 0 else "+"
    return tg.say("{sign}{size:.1f}", sign=sign, size=abs(float(value)))
