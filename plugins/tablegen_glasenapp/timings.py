"""A user's timings of Io's eclipses, read from a file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import HOUR, SECOND, Flags, Floats

_TIME = ("time", "observed", "observed time", "datetime", "date time", "utc", "jd", "date")
_EVENT = ("event", "phenomenon")
_APERTURE = ("aperture", "diameter")
_LAT, _LON = ("lat", "latitude", "site lat"), ("lon", "longitude", "long", "site lon")
_DISAPPEARS = {
    **dict.fromkeys(("d", "ecd", "dis", "disappearance", "immersion", "im", "imm"), True),
    **dict.fromkeys(("r", "ecr", "reap", "reappearance", "emersion", "em", "émersion"), False),
}
_MILLIMETRES = {"": 1, "mm": 1, "cm": 10, "m": 1000, "in": 25.4, "inch": 25.4, "inches": 25.4}


class TimingOptions(audit.FileOptions, tg.SiteOptions, tg.ClockOptions):
    file: Path = tg.option(..., "your timings of Io, as CSV, text or XLSX")
    local_time: bool = tg.option(False, "each time is the mean time of its own site")

    def check(self) -> None:
        if self.local_time and (self.tz or self.meridian is not None or self.scale):
            raise tg.InputError(
                "--local-time takes the clock from each site. Drop --tz, --meridian and --scale."
            )

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        # A volume's zone says how to print, and must not change what the file's times mean.
        values = super().inherit(shared, given)
        clock = ("tz", "scale", "meridian", "astronomical_day")
        return {name: value for name, value in values.items() if name not in clock}

    @property
    def clock(self) -> sky.Clock:
        """The clock of the file, before any site's own longitude."""
        if self.local_time:
            return sky.Clock(self.sky, "ut1", None, 0.0, self.astronomical_day)
        return super().clock

    @property
    def reckoning(self) -> str:
        """The clock, in words."""
        if not self.local_time:
            return str(self.clock)
        if self.astronomical_day:
            return tg.say("local mean time, astronomical reckoning")
        return tg.say("local mean time")


@dataclass(frozen=True)
class Timings:
    """An entry for each row of the file.

    `zoned` marks a time with its own zone or scale. `rho` is NaN where the file does not give it.
    """

    table: audit.UserTable
    options: TimingOptions
    tt: Floats
    zoned: Flags
    disappears: Flags
    aperture_mm: Floats
    area_fraction: Floats
    weight: Floats
    rho: Floats
    observers: list[str]
    site_names: list[str]
    sites: list[sky.Site]

    def __len__(self) -> int:
        return len(self.tt)

    def instants(self, tt: Floats) -> tg.Instants:
        """An instant for each row, as its observer's clock would show it."""
        instants = self.options.clock.instants(tt)
        if not self.options.local_time:
            return instants
        return tg.Instants(instants.readings, _site_offsets(self.options, self.sites))


def read(options: TimingOptions) -> Timings:
    """The timings in the file; the first bad row is refused by its line."""
    table = audit.read_table(options, expect=(*_TIME, *_EVENT, *_APERTURE))
    for row, cell in enumerate(_texts(table, "satellite", "sat")):
        if cell.casefold() not in ("", "1", "i", "io"):
            raise table.error(
                row, f"the satellite is {cell[:40]!r}, but the tables are for Io. Remove the row."
            )
    times, disappears, apertures = audit.read_times(table), _events(table), _apertures(table)
    names = _texts(table, "site", "station", "observatory")
    sites = _sites(table, names, options.site)
    audit.warn_unused(table, *times.columns, table.find(*_LAT), table.find(*_LON))
    return Timings(
        table,
        options,
        _tt(times, sites, options),
        times.stated,
        disappears,
        apertures,
        _optional(table.find("area_fraction"), len(table), 1, 0.01, 1),
        _optional(table.find("weight"), len(table), 1, 0, 10**6),
        _optional(table.find("rho_radii", "ρ"), len(table), np.nan, 1, 2.5),
        _texts(table, "observer"),
        names,
        sites,
    )


def _texts(table: audit.UserTable, *names: str) -> list[str]:
    column = table.find(*names)
    return [" ".join(cell.split()) for cell in column.texts()] if column else [""] * len(table)


def _tt(times: audit.Times, sites: list[sky.Site], options: TimingOptions) -> Floats:
    """A time whose zone or scale the file gives is read by that, whatever the clock."""
    by_the_clock = times.tt(options.clock)
    if not options.local_time:
        return by_the_clock
    readings = np.array([moment.replace(tzinfo=None) for moment in times.moments], "M8[us]")
    offsets = _site_offsets(options, sites).astype("m8[us]")
    return np.where(times.stated, by_the_clock, options.clock.tt(tg.Instants(readings - offsets)))


def _site_offsets(options: TimingOptions, sites: Sequence[sky.Site]) -> tg.numeric.Ints:
    """Microseconds from Universal Time to each site's mean time."""
    east = np.array([round(site.longitude * 240 * SECOND) for site in sites], dtype=np.int64)
    return east - 12 * HOUR * options.astronomical_day


def _events(table: audit.UserTable) -> Flags:
    column = table.find(*_EVENT) or table.column("event")
    found = []
    for row, cell in enumerate(column.texts()):
        word = re.sub(r"[\W_]", "", cell).casefold()
        if word not in _DISAPPEARS:
            raise column.error(
                row,
                f"{cell[:40]!r} is no event of an eclipse. "
                "Write D for a disappearance or R for a reappearance.",
            )
        found.append(_DISAPPEARS[word])
    return np.array(found)


def _apertures(table: audit.UserTable) -> Floats:
    named = (column for column in table.columns if column.key.partition("_")[0] in _APERTURE)
    column = table.find(*_APERTURE) or next(named, None) or table.column("aperture")
    unit = column.key.partition("_")[2]
    if unit not in _MILLIMETRES:
        raise tg.InputError(
            f"{table.name}: the unit of the column {column.heading!r} is not known. "
            "Head it aperture_mm, aperture_cm or aperture_in."
        )
    # A cell's own unit, as in "106 mm", comes before the heading's.
    own = [re.fullmatch(r"(.*\d)\s*(mm|cm|m|in)", cell) for cell in column.cells]
    cells = [found[1] if found else cell for found, cell in zip(own, column.cells, strict=True)]
    factors = [_MILLIMETRES[found[2] if found else unit] for found in own]
    millimetres = np.array(replace(column, cells=cells).numbers(), dtype=float) * factors
    column.check_range(millimetres.tolist(), 10, 20_000, "mm")
    return np.asarray(millimetres)


def _sites(table: audit.UserTable, names: list[str], usual: sky.Site | None) -> list[sky.Site]:
    """Each row's own place; or that which its site has in another row; or else the `usual`."""
    given: list[sky.Site | None] = [None] * len(table)
    if table.find(*_LAT) or table.find(*_LON):
        north, east = table.column(*_LAT), table.column(*_LON)
        latitudes, longitudes = north.angles("NS", blank=True), east.angles("EW", blank=True)
        north.check_range(latitudes, -90, 90, "degrees")
        east.check_range(longitudes, -360, 360, "degrees")
        for row, (latitude, longitude) in enumerate(zip(latitudes, longitudes, strict=True)):
            if latitude is not None and longitude is not None:
                given[row] = sky.Site(float(latitude), float(180 - (180 - longitude) % 360))
            elif latitude is not None or longitude is not None:
                raise table.error(row, "a site needs a latitude and a longitude. Give both.")
    known = {name.casefold(): site for name, site in zip(names, given, strict=True) if site}
    known.pop("", None)
    sites = []
    for row, (name, site) in enumerate(zip(names, given, strict=True)):
        site = site or known.get(name.casefold())
        if site is None and usual is not None:
            # --lat and --lon can stand for one name only.
            site = known[name.casefold()] = usual
            usual = None if name else usual
        if site is None:
            subject = f"the site {name[:40]!r} has no place" if name else "there is no site"
            raise table.error(
                row,
                f"{subject}. Fill in columns lat and lon, or for one site give --lat and --lon.",
            )
        sites.append(site)
    return sites


def _optional(
    column: audit.UserColumn | None, count: int, blank: float, least: float, most: float
) -> Floats:
    if column is None:
        return np.full(count, float(blank))
    values = column.numbers(blank=True)
    column.check_range(values, least, most)
    return np.array([blank if value is None else value for value in values], dtype=float)
