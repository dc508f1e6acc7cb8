"""A comet or a minor planet: its orbit, how it is taken to move, and how bright it is."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import Floats
from tablegen.sky.brightness import CometLaw, PlanetLaw
from tablegen.sky.constants import LIGHT_AU_PER_DAY
from tablegen.sky.ephemeris import Sky
from tablegen.sky.forces import Nongravitational
from tablegen.sky.perturbed import PerturbedOrbit
from tablegen.sky.place import Place, length
from tablegen.sky.site import Site
from tablegen.sky.trajectory import Impact
from tablegen.sky.twobody import Orbit, to_equator
from tablegen.words import body_name, month_name, say

# The radius of the Earth's Hill sphere.
NEAR_EARTH_AU = 0.01
_YEAR_DAYS = 365.25


@dataclass(frozen=True)
class SmallBody:
    """Give `orbit` to `Sky.place`, `track` and the like.

    `epoch` is the TT at which the elements osculate, if known. `source` is a credit, and
    `assumed` are sentences on what its file left unsaid.
    """

    name: str
    orbit: Orbit
    epoch: float | None = None
    law: CometLaw | PlanetLaw | None = None
    source: str = ""
    jets: Nongravitational | None = None
    assumed: tuple[str, ...] = ()

    def perturbed(self, sky: Sky) -> Self:
        """The body under the pull of the planets; or as it is, if its elements have no epoch."""
        if self.epoch is None:
            return self
        if not sky.bounds[0] <= self.epoch <= sky.bounds[1]:
            raise InputError(
                f"The epoch of the elements, {self.date_text(self.epoch)}, is outside {sky.name}. "
                "Use --two-body, or give a longer file with --ephemeris."
            )
        return replace(self, orbit=PerturbedOrbit.of(self.orbit, self.epoch, sky, self.jets))

    def sunlight(self, seen: Place, tt: Floats) -> Place:
        """The body from the Sun, when the light left it that gives the astrometric place `seen`."""
        return Place(to_equator(self.orbit.state(tt - seen.distance / LIGHT_AU_PER_DAY)[0]))

    def magnitude(self, sky: Sky, tt: Floats, site: Site | None = None) -> Floats:
        """The visual magnitude; NaN if the elements give none, or their law does not reach."""
        if self.law is None:
            return np.full(np.shape(tt), np.nan)
        seen = sky.astrometric(self.orbit, tt, site)
        from_sun = self.sunlight(seen, tt)
        return self.law(seen.distance, from_sun.distance, from_sun.separation(seen))

    @property
    def motion(self) -> str:
        """A sentence for the page that says how the body is taken to move."""
        if self.epoch is None:
            return say("Two-body motion, without perturbations, from elements with no epoch.")
        if not isinstance(self.orbit, PerturbedOrbit):
            sentence = say(
                "Two-body motion, without perturbations, from elements for {date}.",
                date=self.date_text(self.epoch),
            )
        elif self.jets is None:
            sentence = say(
                "Motion perturbed by the planets and the Moon, from elements for {date}.",
                date=self.date_text(self.epoch),
            )
        else:
            sentence = say(
                "Motion perturbed by the planets, the Moon and non-gravitational forces, "
                "from elements for {date}.",
                date=self.date_text(self.epoch),
            )
        return sentence

    def impact(self, before: float) -> Impact | None:
        """The body's fall on the Sun, a planet or the Moon, if it comes before this TT."""
        return self.orbit.paths.impact(before) if isinstance(self.orbit, PerturbedOrbit) else None

    def cautions(self, sky: Sky, tt: Floats) -> list[str]:
        """Sentences on why the places at these instants may be poor. Warn, and print them."""
        found = list(self.assumed)
        if not np.size(tt):
            return found
        if isinstance(self.orbit, PerturbedOrbit):
            if impact := self.impact(float(np.max(tt))):
                sentence = say(
                    "The path ends in a collision ({body}, {date} TT): later places have no "
                    "meaning.",
                    body=body_name(impact.body),
                    date=self.date_text(impact.tt, 4),
                )
                found.append(sentence)
            return found
        return found + self._two_body_cautions(sky, np.ravel(tt))

    def _two_body_cautions(self, sky: Sky, tt: Floats) -> list[str]:
        found: list[str] = []
        epoch = float(self.orbit.perihelion) if self.epoch is None else self.epoch
        years = float(np.abs(tt - epoch).max()) / _YEAR_DAYS
        if years > 1 and self.epoch is None:
            sentence = say(
                "The table reaches {years:.1f} years from perihelion, and the elements have no "
                "epoch: perturbations may put the places out by minutes of arc, or more.",
                years=years,
            )
            found.append(sentence)
        elif years > 1:
            sentence = say(
                "The table reaches {years:.1f} years from the epoch of the elements: "
                "perturbations may put the places out by minutes of arc, or more.",
                years=years,
            )
            found.append(sentence)
        earth = sky.position("earth", tt) - sky.position("sun", tt)
        if length(to_equator(self.orbit.state(tt)[0]) - earth).min() < NEAR_EARTH_AU:
            sentence = say(
                "The body comes within {au} au of the Earth, whose attraction is left out.",
                au=NEAR_EARTH_AU,
            )
            found.append(sentence)
        return found

    @staticmethod
    def calendar_date(tt: float, places: int) -> tuple[str, str, float]:
        """A date as orbits give it: the year, the month's name, and the day with its fraction."""
        since_midnight = round(tt + 0.5, places)
        day = np.datetime64("2000-01-01") + np.timedelta64(int(np.floor(since_midnight)), "D")
        month = day.astype("datetime64[M]")
        years, index = divmod(int(month.astype(int)), 12)
        day_of_month = int((day - month).astype(int)) + 1 + since_midnight % 1
        return str(1970 + years).replace("-", "−"), month_name(index + 1), day_of_month

    @classmethod
    def date_text(cls, tt: float, places: int = 0) -> str:
        """The same for a note: "2027 March 1.604". With no places, the date on which `tt` falls."""
        year, month, day = cls.calendar_date(tt, places or 6)
        figures = f"{day:.{places}f}" if places else str(int(day))
        return say("{year}\u00a0{month}\u00a0{day}", year=year, month=month, day=figures)
