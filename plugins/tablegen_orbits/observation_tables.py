"""Observations in a user's own table: CSV, text or a workbook."""

# No words for the page.

import re

import tablegen as tg
from tablegen import audit, sky
from tablegen_orbits.observations import (
    COARSEST_SIGMA,
    FINEST_SIGMA,
    Frame,
    Observation,
    Station,
    observatory,
)

_RA, _DEC = ("ra", "right ascension", "alpha"), ("dec", "declination", "decl", "delta")
_LON, _LAT = ("lon", "longitude"), ("lat", "latitude")
_NAME = ("name", "object", "designation", "target")
_CODE = ("observatory", "code", "stn", "obs code", "observatory code", "mpc code", "station")
_SITE = ("site_lat", "site_lon", "site_height_m", "height_m")
EXPECTED = ("time", "date", "obs time", "datetime", "utc", "jd", "mjd", *_RA, *_DEC, *_LON, *_LAT)
# Other ways of giving a weight or a site, which are not read.
_TELLING = r"(^|_)(weight|sigma|err|error|rms|unc|uncertainty|site|location)(_|$)"


def read_rows(table: audit.UserTable, clock: sky.Clock) -> tuple[list[Observation], Frame]:
    """The observations, and the frame of their coordinates as far as the file tells it."""
    ecliptic = not table.find(*_RA) and bool(table.find(*_LON))
    along = table.column(*_LON) if ecliptic else table.find(*_RA) or table.column(*_RA[:2])
    across = table.column(*_LAT) if ecliptic else table.find(*_DEC) or table.column(*_DEC[:2])
    if not ecliptic and table.find(*_LAT):
        tg.warn(
            f"{table.name}: the latitudes and longitudes are not used. If they are the "
            "observer's, name them site_lat_deg and site_lon_deg."
        )
    longitudes, latitudes = along.angles(hours=not ecliptic), across.angles("NS")
    along.check_range(longitudes, -360, 360)
    across.check_range(latitudes, -90, 90)
    bare = not along.unit and all(re.fullmatch(r"[\d.,]+", cell) for cell in along.cells)
    if bare and not ecliptic and max(longitudes) < 24:
        tg.warn(
            f"{table.name}: the right ascensions are read as degrees. "
            "If they are hours, head the column 'ra (h)'."
        )

    named, coded = table.find(*_NAME), table.find(*_CODE)
    names, codes = (column.texts() if column else [""] * len(table) for column in (named, coded))
    sigmas: list[float | None] = [None] * len(table)
    if errors := table.find("sigma_arcsec"):
        sigmas = [None if each is None else float(each) for each in errors.numbers(blank=True)]
        errors.check_range(sigmas, FINEST_SIGMA, COARSEST_SIGMA)
    stations = [
        site or (observatory(code) if code else None)
        for site, code in zip(_sites(table), codes, strict=True)
    ]
    times = audit.read_times(table)
    known = map(table.find, (*_SITE, *_LON, *_LAT))
    audit.warn_unused(table, *times.columns, along, across, errors, coded, *known, also=_TELLING)
    tt = times.tt(clock).tolist()
    places = map(float, longitudes), map(float, latitudes)
    rows = zip(table.lines, names, tt, *places, stations, codes, sigmas, strict=True)
    stated = times.stated.tolist()
    observations = [
        Observation(*row)._replace(clock_stated=stated[n]) for n, row in enumerate(rows)
    ]
    return observations, _frame_of(table, ecliptic)


def _frame_of(table: audit.UserTable, ecliptic: bool) -> Frame:
    """What the file itself says of its places, as an ephemeris from Horizons does."""
    return Frame(ecliptic, apparent="appar" in table.source.facts.get("frame", ""))


def _sites(table: audit.UserTable) -> list[Station | None]:
    if not (table.find("site_lat") or table.find("site_lon")):
        return [None] * len(table)
    north, east = table.column("site_lat"), table.column("site_lon")
    latitudes, longitudes = north.angles("NS", blank=True), east.angles("EW", blank=True)
    north.check_range(latitudes, -90, 90)
    east.check_range(longitudes, -360, 360)
    heights = [0.0] * len(table)
    if above := table.find("site_height_m", "height_m"):
        heights = [float(each or 0) for each in above.numbers(blank=True)]
        above.check_range(heights, -500, 100_000)
    sites: list[Station | None] = []
    for row, (latitude, longitude) in enumerate(zip(latitudes, longitudes, strict=True)):
        if latitude is not None and longitude is not None:
            sites.append(Station.of(sky.Site(float(latitude), float(longitude), heights[row])))
        elif latitude is None and longitude is None:
            sites.append(None)
        else:
            raise table.error(row, "a site needs a latitude and a longitude. Give both.")
    return sites
