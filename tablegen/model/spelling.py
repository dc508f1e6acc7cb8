"""Whole arrays as text, spelt exactly as Python's `repr` and `isoformat` spell each value."""

from datetime import datetime, timedelta, timezone
from typing import Literal

import numpy as np
from pydantic_core import to_json

from tablegen.numeric import Floats, Instants, Readings


def float_texts(values: Floats) -> list[str]:
    """The shortest decimals that read back as the same floats; "" for NaN."""
    if not len(values):
        return []
    # The JSON encoder finds the same digits as `repr`, ten times as fast.
    listing = to_json(values.tolist()).decode()[1:-1] + ","
    sizes = np.abs(values)
    if (sizes < 1e-5).any():
        for exponent in "6789":  # `repr` gives an exponent two digits.
            listing = listing.replace(f"e-{exponent},", f"e-0{exponent},")
    texts = listing.split(",")[:-1]
    # In these ranges the two differ on whether to write an exponent, or on its sign.
    unlike = np.flatnonzero(((sizes >= 1e-5) & (sizes < 1e-4)) | (sizes >= 1e15))
    for row, value in zip(unlike.tolist(), values[unlike].tolist(), strict=True):
        texts[row] = repr(value)
    for row in np.flatnonzero(np.isnan(values)).tolist():
        texts[row] = ""
    return texts


def time_texts(readings: Readings, places: int | None) -> list[str]:
    """ISO 8601, to `places` decimals of a second (0, 3 or 6), or the date for None; "" for NaT."""
    units: dict[int | None, Literal["D", "s", "ms", "us"]] = {None: "D", 0: "s", 3: "ms"}
    texts: list[str] = np.datetime_as_string(readings, units.get(places, "us")).tolist()
    for row in np.flatnonzero(np.isnat(readings)).tolist():
        texts[row] = ""
    return texts


def offset_texts(instants: Instants) -> list[str]:
    """The offset from UTC of each zoned instant, such as "+01:00"."""
    assert instants.offsets is not None
    offsets = instants.offsets.tolist()
    spelt = {}
    for offset in set(offsets):
        midnight = datetime(2000, 1, 1, tzinfo=timezone(timedelta(microseconds=offset)))
        spelt[offset] = midnight.isoformat().removeprefix("2000-01-01T00:00:00")
    return [spelt[offset] for offset in offsets]
