"""The choice of something to observe: the Sun, the Moon, a planet, a star, a place or a comet."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal, TypeAlias, get_args

from pydantic import PlainValidator

from tablegen import sky
from tablegen.errors import InputError, inform, suggestion, warn
from tablegen.numeric import Floats, parse_angle, round_half_away
from tablegen.options.base import option
from tablegen.options.elements import ElementOptions
from tablegen.options.values import exact
from tablegen.words import body_name, say

BodyName: TypeAlias = Literal[
    "sun", "moon", "mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"
]


def _right_ascension(value: Any) -> float:
    degrees = exact(value, parse_angle)
    text = value.strip() if isinstance(value, str) else ""
    if re.fullmatch(r"[\d.,]+([:\s]+[\d.,]+)+", text) and degrees < 24:
        degrees *= 15  # Fields without marks are hours, as in every catalogue.
    elif re.fullmatch(r"[\d.,]+", text) and 0 < degrees < 24:
        inform(f"The right ascension {text} is taken as degrees. For hours, write {text}h.")
    if not 0 <= degrees <= 360:
        raise InputError(f"{value} is no right ascension. Give 0 to 360 degrees, or 0h to 24h.")
    return float(degrees % 360)


def _declination(value: Any) -> float:
    degrees = exact(value, lambda text: parse_angle(_with_marks_of_arc(text), "NS"))
    if abs(degrees) > 90:
        raise InputError(f"{value} is no declination. Give one from -90 to 90 degrees.")
    return float(degrees)


def _with_marks_of_arc(text: str) -> str:
    """-5d23m28s as -5°23′28″, so that its last letter is not read as south."""
    return text.translate(str.maketrans("dms", "°′″")) if re.search(r"\dd", text) else text


# Degrees, typed like 83.82, 5h35m17s or 05:35:17.
RightAscension: TypeAlias = Annotated[float, PlainValidator(_right_ascension)]
Declination: TypeAlias = Annotated[float, PlainValidator(_declination)]


@dataclass(frozen=True)
class Subject:
    """What is observed. Give `body` to the functions of `sky`; `name` is for the page.

    `source` is a credit for the table's sources. `small_body` is there for a comet or a minor
    planet.
    """

    body: sky.Body
    name: str
    source: str = ""
    small_body: sky.SmallBody | None = None

    def notes(self, ephemeris: sky.Sky, tt: Floats) -> list[str]:
        """What a page must say of its places at these instants. Doubts are warned of too."""
        if self.small_body is None:
            return []
        cautions = self.small_body.cautions(ephemeris, tt)
        for caution in cautions:
            warn(caution)
        return [self.small_body.motion, *cautions]


class TargetOptions(ElementOptions):
    """`--body`, `--star`, `--ra` with `--dec`, or `--elements`."""

    body: BodyName | None = option(None, "the Sun, the Moon or a planet")
    star: str | None = option(None, "a star, such as Sirius or HIP 8102")
    ra: RightAscension | None = option(
        None, "right ascension (J2000) of a fixed object: 5h35m17s, 05:35:17 or degrees"
    )
    dec: Declination | None = option(None, "its declination: -5°23', -05:23:28 or degrees")

    @classmethod
    def _complete(cls, values: dict[str, Any]) -> None:
        """Take a star's name from `body`, and a planet's from `star`."""
        bodies = get_args(BodyName)
        body, star = values.get("body"), values.get("star")
        if isinstance(star, str) and star.strip().lower() in bodies and body is None:
            values["body"], values["star"] = star.strip().lower(), None
        elif isinstance(body, str) and body not in bodies and star is None:
            try:
                sky.star(body)
            except InputError:
                known = [*bodies, *(each.name for each in sky.bright_stars())]
                ways = (
                    f"Choose one of {', '.join(bodies)}; "
                    "or give --star, --ra and --dec, or --elements."
                )
                hint = suggestion(body, known, ways)
                raise InputError(f"There is no body {body!r}. {hint}") from None
            values["body"], values["star"] = None, body

    def check(self) -> None:
        if (self.ra is None) != (self.dec is None):
            raise InputError("A fixed object needs both coordinates. Give --ra and --dec.")
        ways = (self.body, self.star, self.ra, self.elements)
        if sum(way is not None for way in ways) > 1:
            raise InputError("Choose one target: --body, --star, --ra and --dec, or --elements.")
        if self.object is not None and self.elements is None and self.ra is None:
            raise InputError(
                "--object names the body of --elements, or the place of --ra and --dec. "
                "Give one of those, or use --body or --star."
            )
        if self.two_body and self.elements is None:
            raise InputError("--two-body is for a body from a file. Give --elements FILE too.")
        if self.star is not None:
            sky.star(self.star)

    @cached_property
    def target(self) -> Subject | None:
        """The target, if one was given."""
        if self.body is not None:
            return Subject(self.body, body_name(self.body))
        if self.star is not None:
            star = sky.star(self.star)
            numbered = star.designation.startswith("HIP")
            return Subject(star, star.name, sky.HIPPARCOS_SOURCE if numbered else sky.STAR_SOURCE)
        if self.ra is not None and self.dec is not None:
            place = _place_text(self.ra, self.dec)
            name = say("{name} ({place})", name=self.object, place=place) if self.object else place
            source = say("The object’s coordinates are taken as J2000, without proper motion.")
            return Subject(sky.Star(name, self.ra, self.dec), name, source)
        if (small := self.small_body) is not None and self.elements is not None:
            return Subject(small.orbit, small.name or self.elements.stem, small.source, small)
        return None

    @property
    def target_or_sun(self) -> Subject:
        """The target, for a table that cannot do without one."""
        return self.target or Subject("sun", body_name("sun"))


def _place_text(right_ascension: float, declination: float) -> str:
    """Coordinates as a name: 5ʰ 35ᵐ 17ˢ, −5° 23′."""
    minutes, seconds = divmod(round_half_away(right_ascension, 240) % 86_400, 60)
    hours, minutes = divmod(minutes, 60)
    degrees, arcminutes = divmod(abs(round_half_away(declination, 60)), 60)
    sign = "−" if declination < 0 else "+"
    along = f"{hours}ʰ\u2009{minutes:02d}ᵐ\u2009{seconds:02d}ˢ"
    return f"{along}, {sign}{degrees}°\u2009{arcminutes:02d}′"
