"""From a sextant's reading to a true altitude: the options, the bodies and the corrections."""

import re
from datetime import UTC, date, datetime
from typing import Annotated, Any, NamedTuple, TypeAlias

import numpy as np
from pydantic import PlainValidator

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats, parse_angle, parse_number
from tablegen.sky import Body
from tablegen_navigation import sextant

# What to multiply the semidiameter by, to go from a limb to the centre.
LIMBS = {"lower": 1, "upper": -1, "centre": 0}
LARGEST_INDEX_ERROR = 60
HIGHEST_EYE_M = 5000
# Degrees. The formula of refraction ends here.
LOWEST_ALTITUDE = -1

# As the nautical almanacs shorten or spell them.
_STAR_NAMES = {
    "rigilkent": "Rigil Kentaurus",
    "kausaust": "Kaus Australis",
    "zubenubi": "Zubenelgenubi",
    "alnair": "Alnair",
}
_LENGTH = re.compile(r"(.*?)\s*(m|metres?|meters?|ft|feet|foot|'|′)?", re.IGNORECASE | re.DOTALL)


def metres(given: Any, feet: bool = False) -> float:
    """A height of eye, from 3, 3m or 10ft. A bare number is in metres, unless `feet`."""
    match = _LENGTH.fullmatch(str(given).strip())
    assert match is not None
    try:
        height = parse_number(match[1])
    except tg.InputError:
        raise tg.InputError(f"{given!r} is not a height. Write it like 3m or 10ft.") from None
    in_feet = not match[2].lower().startswith("m") if match[2] else feet
    unit = sextant.METRES_PER_FOOT if in_feet else 1.0
    if not 0 <= height <= HIGHEST_EYE_M / unit:
        raise tg.InputError(f"{given} is no height of eye. Give one from 0 to {HIGHEST_EYE_M} m.")
    return float(height) * unit


def arcminutes(given: Any) -> float:
    """An index error, from 1.5, -1.5', 30" or "1.5 off". A bare number is in minutes."""
    text, *side = re.split(r"\s*\b(on|off)\b.*", str(given).strip().lower(), maxsplit=1)
    marked = re.search("[°'′’\"″”]", text)
    minutes = 60 * parse_angle(text) if marked else parse_number(text)
    if side and minutes < 0:
        raise tg.InputError(f"{given!r} has both a sign and a word. Give one of them.")
    if abs(minutes) > LARGEST_INDEX_ERROR:
        raise tg.InputError(
            f"{given} is too large. Give minutes of arc, up to {LARGEST_INDEX_ERROR}."
        )
    return float(-minutes if side[:1] == ["off"] else minutes)


Metres: TypeAlias = Annotated[str | float, PlainValidator(lambda given: metres(given))]
Arcminutes: TypeAlias = Annotated[str | float, PlainValidator(arcminutes)]


class SextantOptions(tg.ClockOptions, audit.CatalogueOptions):
    """The instrument and the weather."""

    index_error: Arcminutes = tg.option(
        0, "minutes by which the sextant reads too high (on the arc); negative if off"
    )
    height_of_eye: Metres | None = tg.option(
        None, "height of eye above the sea, such as 3m or 10ft"
    )
    artificial_horizon: bool = tg.option(False, "the readings are double altitudes, with no dip")
    temperature: float = tg.option(10.0, "temperature of the air in °C", minimum=-70, maximum=60)
    pressure: float = tg.option(
        1010.0, "pressure in hPa; 0 for no refraction", minimum=0, maximum=1100
    )

    def check(self) -> None:
        if self.artificial_horizon and self.height_of_eye:
            raise tg.InputError("An artificial horizon has no dip. Drop --height-of-eye.")
        if 25 < self.pressure < 33:
            raise tg.InputError("--pressure is in hPa. Multiply inches of mercury by 33.864.")

    def sources_for(self, bodies: list[Body], tt: float, refracted: bool = True) -> list[str]:
        """For a table's `sources`: the ephemeris, the clock, any stars, and the weather."""
        weather = tg.say(
            "Refraction by Bennett’s formula, for {celsius}\u00a0°C and {hpa}\u00a0hPa.",
            celsius=f"{self.temperature:g}".replace("-", "−"),
            hpa=f"{self.pressure:g}",
        )
        return [
            tg.say("{ephemeris}; IAU 2006/2000A precession and nutation.", ephemeris=self.sky.name),
            self.star_source if any(isinstance(body, sky.Star) for body in bodies) else "",
            weather if refracted else "",
            *self.clock.sources(tt, tt),
        ]

    def tt_of(self, moment: date) -> float:
        """The TT of the option `time`, which is by the clock unless it has an offset."""
        if not isinstance(moment, datetime):
            raise tg.InputError(f"--time needs a time of day. Write it like {moment}T18:30:00.")
        first, last = (str(day) for day in self.sky.dates)
        if not first < moment.date().isoformat() < last:
            raise self.sky.out_of_range(f"The date {moment.date()}")
        clock = sky.Clock(self.sky) if moment.tzinfo else self.clock
        reading = moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
        return float(clock.at(np.array([reading], dtype="datetime64[us]"))[0])

    def eye(self) -> float:
        """The height of eye in metres. It warns if there ought to be one."""
        if self.height_of_eye is None and not self.artificial_horizon:
            tg.warn("No dip is applied, since there is no height of eye. Give --height-of-eye.")
        return float(self.height_of_eye or 0)

    def apparent(self, reading: Floats, index_error: Floats | float, eye: Floats | float) -> Floats:
        """The apparent altitude in degrees, from a reading in degrees, minutes and metres."""
        if self.artificial_horizon:
            return (reading - index_error / 60) / 2
        return reading + (sextant.dip(np.asarray(eye)) - index_error) / 60

    def refraction(self, apparent: Floats) -> Floats:
        """What to add to an apparent altitude, in degrees."""
        within = np.clip(apparent, LOWEST_ALTITUDE, 90)
        return sextant.star(within, self.temperature, self.pressure) / 60


def body_named(options: audit.CatalogueOptions, name: str) -> sky.Body:
    """The Sun, the Moon, a planet or a star, however its name is spaced or capitalised."""
    letters = re.sub(r"[\W_]", "", name.casefold())
    if letters in ("sun", "moon", *sky.PLANETS):
        return letters
    try:
        return options.star_named(_STAR_NAMES.get(letters, name))
    except tg.InputError:
        if options.catalogue or letters.startswith("hip"):
            raise
    known = ["Sun", "Moon", *map(str.title, sky.PLANETS), *(s.name for s in sky.bright_stars())]
    hint = tg.suggestion(name, known, "Give the Sun, the Moon, a planet or a star by its name.")
    raise tg.InputError(f"there is no body {name[:40]!r}. {hint}")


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

        def local(meridian: Floats, pole: Floats) -> Floats:
            return np.array(
                [cosine * pole - sine * meridian, -west, sine * pole + cosine * meridian]
            )

        from_axis, from_equator = (au * sky.AU_KM for au in sky.geocentric(np.asarray(latitude)))
        here = local(meridian - from_axis, pole - from_equator)
        azimuth, altitude = sky.spherical(local(meridian, pole))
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
