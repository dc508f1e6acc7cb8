"""A navigator's file of sights."""

# No words for the page.

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats
from tablegen_navigation import observing
from tablegen_navigation.bodies import radius_km

_MOST_SIGHTS = 500
_BODY = ("body", "object", "star", "name")
_SEXTANT = ("hs", "sextant altitude", "sextant", "sextant reading", "reading")
_OBSERVED = ("ho", "observed altitude", "observed", "true altitude")
_EITHER = ("altitude", "alt")
_LIMB_WORDS = {
    **dict.fromkeys(("lower", "low", "l", "ll"), "lower"),
    **dict.fromkeys(("upper", "up", "u", "ul"), "upper"),
    **dict.fromkeys(("centre", "center", "c"), "centre"),
}
_NO_LIMB = ("", "-", "–", "—", "na", "n/a", "none")
_BODY_WITH_LIMB = re.compile(r"(sun|moon)(?:['’]s)?[\s,(_-]+([a-z]+)(?: limb)?\)?", re.IGNORECASE)
# Columns that are not read, but would change the result if they were: they bring a warning.
_IGNORED = r"^(dr_|ap_|temp|press|course|speed|height|dip|watch|chron)"


class Options(observing.SextantOptions, audit.FileOptions):
    file: Path = tg.option(..., "your sights: body, time, altitude and limb; CSV, text or XLSX")
    observed: bool = tg.option(False, "the altitudes are already corrected (Ho)")
    lat: tg.Latitude | None = tg.option(None, "latitude by reckoning, at the time of the fix")
    lon: tg.Longitude | None = tg.option(None, "longitude by reckoning, east positive")
    time: tg.Moment | None = tg.option(None, "time of the fix (by default, that of the last sight)")
    course: float | None = tg.option(
        None, "true course over the ground, in degrees", minimum=0, maximum=360
    )
    speed: float | None = tg.option(
        None, "speed over the ground, in knots", minimum=0, maximum=1000
    )
    sight_error: float = tg.option(
        1.0, "standard error of a good sight, in minutes of arc", minimum=0.01, maximum=60
    )
    line: bool = tg.option(False, "accept a single sight, and give only its line of position")

    def check(self) -> None:
        if (self.lat is None) != (self.lon is None):
            raise tg.InputError(
                "A reckoning needs a latitude and a longitude. Give --lat and --lon."
            )
        if (self.speed and self.course is None) or (self.course is not None and self.speed is None):
            raise tg.InputError("A run needs both a course and a speed. Give --course and --speed.")
        corrections = self.index_error or self.height_of_eye or self.artificial_horizon
        if self.observed and (corrections or (self.temperature, self.pressure) != (10, 1010)):
            tg.warn(
                "With --observed, the sextant's errors, the dip and the weather are not applied."
            )


class Sights(NamedTuple):
    """A value for each sight: TT, readings in degrees, index errors in minutes, eyes in metres."""

    bodies: list[sky.Body]
    limbs: list[str]
    tt: Floats
    reading: Floats
    index_error: Floats
    eye: Floats
    lines: list[int]


def read_sights(options: Options) -> Sights:
    """The sights, in the order of the file. A row's own index error or eye outranks the option."""
    table = audit.read_table(options, expect=("body", "time", "altitude", "limb", "hs", "ho"))
    if len(table) > _MOST_SIGHTS:
        raise tg.InputError(f"{table.name} has over {_MOST_SIGHTS} sights. Give those of one fix.")
    names, limbs = table.column(*_BODY), table.find("limb")
    altitudes, times = _altitude_column(options, table), audit.read_times(table)
    error, correction = table.find("index error", "ie"), table.find("index correction", "ic")
    heights = table.find("height of eye", "eye", "eye height", "hoe")
    used = names, limbs, altitudes, error, correction, heights
    audit.warn_unused(table, *times.columns, *used, also=_IGNORED)

    bodies, sides = _bodies(options, names, limbs)
    reading = altitudes.angles()
    altitudes.check_range(reading, -5, 180 if options.artificial_horizon else 90.5, "degrees")
    index_error, eye = np.zeros((2, len(table)))
    if not options.observed:
        own = _cells(error, observing.arcminutes, len(table))
        own = np.where(np.isnan(own), -_cells(correction, observing.arcminutes, len(table)), own)
        index_error = np.where(np.isnan(own), float(options.index_error), own)
        feet = heights is not None and heights.unit == "ft"
        eye = _cells(heights, lambda cell: observing.metres(cell, feet), len(table))
        if np.isnan(eye).any():
            eye = np.where(np.isnan(eye), options.eye(), eye)
        apparent = options.apparent(np.array(reading, dtype=float), index_error, eye)
        for row in np.flatnonzero(apparent < observing.LOWEST_ALTITUDE).tolist():
            raise altitudes.error(row, "the body is too far below the horizon. Check the altitude.")
    tt = times.tt(options.clock)
    return Sights(
        bodies, sides, tt, np.array(reading, dtype=float), index_error, eye, list(table.lines)
    )


def _altitude_column(options: Options, table: audit.UserTable) -> audit.UserColumn:
    wanted, other = (_OBSERVED, _SEXTANT) if options.observed else (_SEXTANT, _OBSERVED)
    if (found := table.find(*wanted, *_EITHER)) is not None:
        return found
    if (found := table.find(*other)) is None:
        return table.column("altitude", wanted[0])
    if not options.observed:
        raise tg.InputError(
            f"{table.name} has {found.heading!r}, which is a corrected altitude. "
            "Give --observed, or head the column 'altitude' if it is the sextant's reading."
        )
    tg.warn(f"{table.name}: {found.heading!r} is taken as already corrected, as --observed says.")
    return found


def _bodies(
    options: Options, names: audit.UserColumn, limbs: audit.UserColumn | None
) -> tuple[list[sky.Body], list[str]]:
    """A limb may follow the name, as in "Sun LL". Stars and planets have none."""
    names.check_filled()
    bodies, sides, assumed = [], [], []
    for row, name in enumerate(names.texts()):
        word = limbs.cells[row] if limbs is not None else ""
        word = word.lower().removesuffix("limb").replace(".", "").strip()
        if both := _BODY_WITH_LIMB.fullmatch(name):
            name, word = both[1], both[2].lower() if word in _NO_LIMB else word
        try:
            bodies.append(observing.body_named(options, name))
        except tg.InputError as error:
            raise names.error(row, str(error)) from None
        if options.observed or not radius_km(bodies[-1]):
            sides.append("centre")
        elif word in _NO_LIMB:
            sides.append("lower")
            assumed.append(str(names.source.lines[row]))
        elif word in _LIMB_WORDS:
            sides.append(_LIMB_WORDS[word])
        else:
            raise (limbs or names).error(
                row, f"{word[:40]!r} is no limb. Give lower, upper or centre."
            )
    if assumed:
        names.source.warn(
            f"no limb is given on line {', '.join(assumed[:10])}, so it is taken as the lower. "
            "Give lower, upper or centre in a column 'limb'."
        )
    return bodies, sides


def _cells(column: audit.UserColumn | None, read: Callable[[str], float], count: int) -> Floats:
    """An optional column's values, with NaN where there is none."""
    values = np.full(count, np.nan)
    for row, cell in enumerate(column.texts() if column is not None else ()):
        try:
            values[row] = np.nan if cell.lower() in _NO_LIMB else read(cell)
        except tg.InputError as error:
            assert column is not None
            raise column.error(row, str(error)) from None
    return values
