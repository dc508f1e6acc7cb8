"""Time zones, from the tzdata package so that every machine gives the same times."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from importlib import resources
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import DAY, SECOND, Ints, Readings
from tablegen.sky.zone_hints import zone_hint

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
# A zone's changes are looked for a block of time at once, and kept. In seconds.
_BLOCK = 256 * 86_400
# No zone has changed its clocks and changed them back in less time than this.
_SAMPLE = 2 * 86_400
# A day inside the years 1 to 9999, which are all that `datetime` has.
_FIRST_SECOND, _LAST_SECOND = -62_135_510_400, 253_402_128_000


def zone_name(text: str) -> str:
    """The proper name of a zone typed in any case, or of an offset such as +5:30 or UTC−3."""
    plain = text.strip().replace("−", "-").replace(" ", "_")
    offset = re.fullmatch(r"(?:UTC?|GMT)?([+-]?)(\d\d?)(?::?([0-5]\d))?", plain, re.IGNORECASE)
    if offset:
        if int(offset[2]) > 14:
            raise InputError(f"No zone is {text} from Greenwich. Give an offset within 14 hours.")
        return f"UTC{offset[1] or '+'}{int(offset[2]):02d}:{offset[3] or '00'}"
    names = _names()
    if plain.casefold() not in names:
        raise InputError(f"There is no time zone {text!r}. {zone_hint(plain, names.values())}")
    return names[plain.casefold()]


@cache
def _names() -> dict[str, str]:
    names = resources.files("tzdata").joinpath("zones").read_text("utf-8").split()
    return {name.casefold(): name for name in names}


@cache
def zone(name: str) -> tzinfo:
    """The zone that `zone_name` has named."""
    if offset := re.fullmatch(r"UTC([+-])(\d\d):(\d\d)", name):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3]))
        return timezone(-size if offset[1] == "-" else size)
    with resources.files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as stream:
        return ZoneInfo.from_file(stream, key=name)


def tzdata_version() -> str:
    """The edition of the IANA's database of time zones, such as "2026a"."""
    from tzdata import IANA_VERSION  # type: ignore[import-untyped]

    return str(IANA_VERSION)


def zone_offsets(name: str, readings: Readings, local: bool = False) -> Ints:
    """A zone's offsets in microseconds at readings of Greenwich time, or of its `local` time.

    The readings may have any shape, and NaT gives 0. A local time that the clocks skip or
    repeat has the offset from before the change.
    """
    known = ~np.isnat(readings)
    ticks = np.asarray(readings, dtype="datetime64[us]")[known].astype(np.int64)
    offsets = np.zeros(np.shape(readings), dtype=np.int64)
    if not len(ticks):
        return offsets
    begins, after = _periods(name, _blocks_near(ticks), local)
    offsets[known] = after[np.searchsorted(begins, ticks, side="right") - 1]
    return offsets


@lru_cache(maxsize=1024)
def _periods(name: str, blocks: tuple[int, ...], local: bool) -> tuple[Ints, Ints]:
    """When each of a zone's offsets begins, at Greenwich or by its clocks; and those offsets."""
    changes = [change for block in blocks for change in _changes(name, block)]
    begins, before, after = np.array(changes, dtype=np.int64).T * SECOND
    if local:
        begins = np.maximum.accumulate(begins + np.maximum(before, after))
    return begins, after


def _blocks_near(ticks: Ints) -> tuple[int, ...]:
    """The blocks that hold these instants, or would if they were a day earlier or later."""
    size = _BLOCK * SECOND
    first, last = (int(ticks.min()) - DAY) // size, (int(ticks.max()) + DAY) // size
    if last - first < len(ticks):
        return tuple(range(first, last + 1))
    return tuple(np.union1d((ticks - DAY) // size, (ticks + DAY) // size).tolist())


@cache
def _changes(name: str, block: int) -> list[tuple[int, int, int]]:
    """A block's start and each change in it: the second from 1970, the offsets before and after."""
    rules = zone(name)

    def offset(second: int) -> int:
        moment = _EPOCH + timedelta(seconds=min(max(second, _FIRST_SECOND), _LAST_SECOND))
        return (moment.astimezone(rules).utcoffset() or timedelta()) // timedelta(seconds=1)

    start = block * _BLOCK
    samples = [(second, offset(second)) for second in range(start, start + _BLOCK + 1, _SAMPLE)]
    found = [(start, offset(start - 1), offset(start))]
    for (early, before), (late, after) in pairwise(samples):
        if before == after:
            continue
        while late - early > 1:
            middle = (early + late) // 2
            early, late = (middle, late) if offset(middle) == before else (early, middle)
        found.append((late, before, after))
    return found
