"""What a volume says once for all its tables: which data it rests on, and what it assumes."""

from collections.abc import Sequence

from tablegen.options.base import Options
from tablegen.options.sky import ClockOptions, SkyOptions
from tablegen.sky.towns import TOWN_SOURCE
from tablegen.words import say

_CIVIL_TIME = (
    "Civil time is UT1 before 1972 and UTC after. It is assumed that there will be no more leap "
    "seconds, so that TT − UTC stays at 69.184 s, and that no zone will change its rules."
)


def colophon(sections: Sequence[Options], has_location: bool) -> list[str]:
    """The sentences for a volume whose tables have these options."""
    from importlib.metadata import version

    lines: list[str] = []
    if any(isinstance(options, SkyOptions) for options in sections):
        lines.append(
            say(
                "The Earth's rotation is from the IERS, as in astropy-iers-data {iers}. "
                "Time zones are from tzdata {zones}.",
                iers=version("astropy-iers-data"),
                zones=version("tzdata"),
            )
        )
    if any(isinstance(each, ClockOptions) and each.clock.scale == "utc" for each in sections):
        lines.append(_CIVIL_TIME)
    if has_location:
        lines.append(TOWN_SOURCE)
    return lines
