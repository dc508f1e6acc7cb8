"""Observations in the IAU's Astrometry Data Exchange Standard (ADES), as PSV or as a table."""

# No words for the page.

import re
from collections.abc import Iterator
from math import hypot, sqrt

import tablegen as tg
from tablegen import audit, sky
from tablegen_orbits.observations import (
    COARSEST_SIGMA,
    FINEST_SIGMA,
    Observation,
    Observer,
    Spacecraft,
    Station,
    observatory,
)

_NAMES = ("permID", "provID", "artSat", "trkSub")
_HEADER = re.compile(r"(?i)^(?=.*\bobsTime\b)[^#!\n]*\|.*$", re.M)
_EARTH = 399
# The fields that would change the weights, and are not used.
_UNUSED = r"^(rmscorr|rmstime|unctime|biasra|biasdec|biastime)$"


def psv_tables(text: str, options: audit.FileOptions) -> Iterator[audit.UserTable]:
    """A table for each block of a PSV file, since each has its own fields; none for other text."""
    headers = [*_HEADER.finditer(text)]
    for number, header in enumerate(headers, 1):
        end = headers[number].start() if number < len(headers) else len(text)
        block = re.sub(r"(?m)^[ \t]*[#!].*$", "", text[header.start() : end])
        # Blank lines before it keep the numbers of its own.
        before = "\n" * text.count("\n", 0, header.start())
        yield audit.table_in_text(before + block, str(options.file), options, expect=["obsTime"])


def holds_ades(table: audit.UserTable) -> bool:
    """Whether a table has the standard's fields."""
    return bool(table.find("obsTime") and table.find("stn"))


def read_ades(table: audit.UserTable, clock: sky.Clock) -> list[Observation]:
    """Every optical place that has not been withdrawn."""
    right_ascensions, withdrawn = _texts(table, "ra"), _texts(table, "deprecated")
    kept = [row for row, ra in enumerate(right_ascensions) if ra and not withdrawn[row]]
    if len(kept) < len(table):
        tg.warn(
            f"{table.name}: {len(table) - len(kept)} radar, offset or withdrawn observations "
            "were passed over."
        )
    if not kept:
        return []
    table = table.take(kept)
    ra, dec = table.column("ra"), table.column("dec")
    longitudes, latitudes = ra.angles(hours=True), dec.angles("NS")
    ra.check_range(longitudes, 0, 360)
    dec.check_range(latitudes, -90, 90)
    times = audit.read_times(table, table.column("obsTime"))
    audit.warn_unused(table, *times.columns, table.find("precTime"), also=_UNUSED)
    tt, codes = times.tt(clock).tolist(), _texts(table, "stn")
    names, observers, sigmas = _names(table), _observers(table), _sigmas(table)
    return [
        Observation(
            table.lines[row],
            names[row][0],
            tt[row],
            float(longitudes[row]),
            float(latitudes[row]),
            observers[row] or observatory(codes[row]),
            codes[row],
            sigmas[row],
            names[row][1:],
        )
        for row in range(len(table))
    ]


def _texts(table: audit.UserTable, field: str) -> list[str]:
    column = table.find(field)
    cells = column.texts() if column else [""] * len(table)
    cells = [" ".join(cell.split()) for cell in cells]
    return ["" if cell.lower() in ("none", "null", "nan", "na") else cell for cell in cells]


def _numbers(table: audit.UserTable, field: str) -> list[float | None]:
    column = table.find(field)
    cells = column.numbers(blank=True) if column else [None] * len(table)
    return [None if cell is None else float(cell) for cell in cells]


def _names(table: audit.UserTable) -> list[tuple[str, ...]]:
    """The designations in each row, the most lasting first."""
    numbers, *others = (_texts(table, field) for field in _NAMES)
    numbers = [re.sub(r"^(\d+)(\.0)?$", r"(\1)", number) for number in numbers]
    return [tuple(filter(None, row)) or ("",) for row in zip(numbers, *others, strict=True)]


def _sigmas(table: audit.UserTable) -> list[float | None]:
    """One mean error for both coordinates: the root mean square of the two that are given."""
    sigmas: list[float | None] = []
    for pair in zip(_numbers(table, "rmsRA"), _numbers(table, "rmsDec"), strict=True):
        given = [each for each in pair if each]
        sigma = hypot(*given) / sqrt(len(given)) if given else None
        sigmas.append(sigma and min(max(sigma, FINEST_SIGMA), COARSEST_SIGMA))
    return sigmas


def _observers(table: audit.UserTable) -> list[Observer | None]:
    """The place of a spacecraft or a roving observer, in the rows that give one."""
    centres = _numbers(table, "ctr")
    positions = list(zip(*(_numbers(table, f"pos{n}") for n in (1, 2, 3)), strict=True))
    observers: list[Observer | None] = []
    for row, system in enumerate(_texts(table, "sys")):
        position = [each for each in positions[row] if each is not None]
        if not system and not position:
            observers.append(None)
        elif len(position) < 3 or centres[row] not in (None, _EARTH):
            raise table.error(row, f"the observer needs pos1, pos2 and pos3, with ctr {_EARTH}.")
        elif observer := _observer(system.upper(), *position):
            observers.append(observer)
        else:
            raise table.error(
                row,
                f"the observer's position in {system!r} is not understood. Give sys as ICRF_KM, "
                "ICRF_AU, WGS84 or ITRF, with its three coordinates.",
            )
    return observers


def _observer(system: str, first: float, second: float, third: float) -> Observer | None:
    if system == "ICRF_AU":
        return Spacecraft(first, second, third)
    if system == "ICRF_KM":
        return Spacecraft(first / sky.AU_KM, second / sky.AU_KM, third / sky.AU_KM)
    if system == "WGS84" and abs(second) <= 90:
        return Station.of(sky.Site(second, first, third))
    if system == "ITRF":
        return Station(first, second / sky.AU_KM, third / sky.AU_KM)
    return None
