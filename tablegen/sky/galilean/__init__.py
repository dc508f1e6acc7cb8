"""Jupiter's four great satellites: their places, eclipses, occultations and transits.

They are numbered 1 (Io) to 4 (Callisto). Times are TT in days from J2000, and are those at
which the light reaches the Earth's centre. Offsets are in Jupiter's equatorial radii.
"""

from tablegen.sky.galilean.geometry import Configuration, configuration
from tablegen.sky.galilean.mutual import MutualEvents, mutual_events
from tablegen.sky.galilean.search import Contacts, Grazes, Phenomena, eclipses, phenomena
from tablegen.sky.galilean.series import (
    NAMES,
    PRECISE_YEARS,
    SOURCE,
    Series,
    Term,
    accuracy,
    check_years,
    shipped,
)

__all__ = [
    "NAMES",
    "PRECISE_YEARS",
    "SOURCE",
    "Configuration",
    "Contacts",
    "Grazes",
    "MutualEvents",
    "Phenomena",
    "Series",
    "Term",
    "accuracy",
    "check_years",
    "configuration",
    "eclipses",
    "mutual_events",
    "phenomena",
    "shipped",
]
