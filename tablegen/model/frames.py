"""Tidy data in the tables of other libraries: pandas, Arrow and astropy."""

import importlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, timedelta, timezone, tzinfo
from importlib import resources
from typing import TYPE_CHECKING, Any, cast
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np

from tablegen.errors import InputError, warn
from tablegen.model.series import Series
from tablegen.model.tidy import tidy_blocks

if TYPE_CHECKING:
    from pandas import DataFrame

# A float holds any decimal of this many significant digits.
_FLOAT_DIGITS = 15


def library(module: str, needed_by: str, extra: str) -> Any:
    """An optional library, or an error that says how to get it."""
    try:
        return importlib.import_module(module)
    except ImportError:
        name = module.partition(".")[0]
        raise InputError(
            f"{needed_by} needs {name}. Install it: pip install {name} "
            f"(it is the extra {extra!r} of astro-tablegen)."
        ) from None


def fits_floats(series: Series) -> bool:
    """Whether floats hold every digit of a column of decimals."""
    if series.digits() <= _FLOAT_DIGITS:
        return True
    texts = (text for (block,) in tidy_blocks([series]) for text in block.texts())
    return all(len(text.replace(".", "").strip("-0")) <= _FLOAT_DIGITS for text in texts)


def data_frame(columns: Sequence[Series], metadata: Mapping[str, Any]) -> "DataFrame":
    """The tidy data in pandas. Decimals that a float cannot hold stay Decimals."""
    pandas = library("pandas", "to_pandas", extra="pandas")
    data: dict[str, Any] = {}
    for series in columns:
        if series.kind in ("float", "date", "time"):
            data[series.key] = series.array
        elif series.kind == "zoned":
            data[series.key] = _zone_aware(pandas, series)
        elif series.kind == "decimal" and fits_floats(series):
            data[series.key] = series.array.astype(float)
        elif series.kind == "text":  # Plain strings, so that a pickled frame needs no tablegen.
            data[series.key] = [each and str(each) for each in series.values]
        else:
            data[series.key] = series.values
    frame = pandas.DataFrame(data, copy=False)
    frame.attrs = dict(metadata)
    return cast("DataFrame", frame)


def _zone_aware(pandas: Any, series: Series) -> Any:
    """Zoned times, whose clock readings are those of the page."""
    assert series.offsets is not None
    universal = pandas.DatetimeIndex(series.array, tz=UTC)
    name = zone_key(series)
    if name is None:
        return universal.tz_convert(fixed_zone(series))
    on_the_page = series.array + series.offsets.astype("timedelta64[us]")
    for zone in _zones_named(name):
        aware = universal.tz_convert(zone)
        if np.array_equal(aware.tz_localize(None).to_numpy(), on_the_page, equal_nan=True):
            return aware
    warn(
        f"This computer's rules for {name} are out of date, so {series.key!r} is given in UTC. "
        "Update the system's time zones."
    )
    return universal


def _zones_named(name: str) -> Iterator[tzinfo]:
    """The system's zone, which pandas prefers; then ours, for a system whose rules are old."""
    with suppress(ZoneInfoNotFoundError):
        yield ZoneInfo(name)
    # pandas keeps a `ZoneInfo`'s rules by its name, so a second one would get the old rules.
    path = resources.files("tzdata").joinpath("zoneinfo", *name.split("/"))
    yield library("dateutil.tz", "to_pandas", extra="pandas").tzfile(str(path))


def zone_key(series: Series) -> str | None:
    """The name of a column's zone in the IANA database; None for a bare offset from UTC."""
    return None if not series.zone or series.zone.startswith("UTC") else series.zone


def fixed_zone(series: Series) -> timezone:
    """For zoned times without such a name: their one offset, or UTC if they have several."""
    assert series.offsets is not None
    offsets = np.unique(series.offsets[~np.isnat(series.array)])
    return timezone(timedelta(microseconds=int(offsets[0]))) if len(offsets) == 1 else UTC
