"""Stars, and the named bright ones that come with the program."""

from dataclasses import dataclass
from functools import cache

from tablegen.errors import InputError, suggestion

STAR_SOURCE = "Stars: Hipparcos (ESA), as listed by PyEphem."


@dataclass(frozen=True)
class Star:
    """An ICRS place in degrees at the Julian year `epoch`.

    Proper motions are in milliarcseconds a year, that in right ascension times cos δ.
    """

    name: str
    right_ascension: float
    declination: float
    ra_motion: float = 0.0
    dec_motion: float = 0.0
    magnitude: float | None = None
    parallax_mas: float = 0.0
    radial_km_per_s: float = 0.0
    epoch: float = 2000.0


@cache
def _by_name() -> dict[str, Star]:
    from ephem import stars

    found = {}
    for line in stars.db.strip().splitlines():
        name, _, along, across, magnitude = line.split(",")[:5]
        (hours, ra_motion), (degrees, dec_motion) = along.split("|"), across.split("|")
        place = 15 * float(hours), float(degrees), float(ra_motion), float(dec_motion)
        found[name] = Star(name, *place, float(magnitude))
    return found


def star(name: str) -> Star:
    """A bright star by any of its names, in any case."""
    for known, found in _by_name().items():
        if known.casefold() == name.strip().casefold():
            return found
    otherwise = "`tablegen make stars` lists the names."
    raise InputError(f"There is no star {name!r}. {suggestion(name, _by_name(), otherwise)}")


def navigational_stars() -> list[Star]:
    """The 57 stars of the nautical almanacs, in the order of their numbers."""
    from ephem import stars

    return [star(name) for _, name in sorted(stars.STAR_NUMBER_NAME.items())]


def bright_stars() -> list[Star]:
    """Every named star once, in order of right ascension."""
    by_place = {
        (each.right_ascension, each.declination): each
        for each in (*_by_name().values(), *navigational_stars())
    }
    return [by_place[place] for place in sorted(by_place)]
