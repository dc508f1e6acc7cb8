"""What a navigator types: the sextant's errors, the height of eye, the weather and the body."""

import re
from datetime import UTC, date, datetime
from typing import Annotated, Any, TypeAlias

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
_INCHES_OF_MERCURY = (25, 33)  # What a barometer in those units can read.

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
        if _INCHES_OF_MERCURY[0] < self.pressure < _INCHES_OF_MERCURY[1]:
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
