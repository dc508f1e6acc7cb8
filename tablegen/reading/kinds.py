"""What a column of a user's table holds, and the style in which it was written."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from statistics import median_low
from typing import Literal

import numpy as np

from tablegen.model.column import Column
from tablegen.model.styles import Angle, Fixed, Sexagesimal, Time, When
from tablegen.model.units import ARCSECONDS
from tablegen.model.values import exact_sexagesimal
from tablegen.numeric import DAY, MINUTE, SECOND, Exact, Instants, Missing
from tablegen.reading import dates, spelling
from tablegen.reading.columns import UserColumn

Kind = Literal["text", "number", "angle", "instant"]

_BLANK = Missing.NOT_APPLICABLE
_SAMPLE = 300
_MAX_FIGURES = 60
_OF_TIME = re.compile(
    r"(^|_)(ra|α|ascension|time|ut1?|utc|tt|[gl][am]?st|hours?|transit)(_|$)|rise|set"
)
_OF_ARC = re.compile(r"(^|_)(dec|δ|lat|lon|alt|az|zenith)")


def kind_of(column: UserColumn) -> Kind:
    """What most of a column's cells look like."""
    cells = [cell for cell in column.cells if cell]
    cells = [cell for cell in cells[:: len(cells) // 10**4 + 1] if not spelling.is_blank(cell)]
    kinds = Counter(_kind(spelling.plain(c)) for c in cells[:: len(cells) // _SAMPLE + 1])
    if 2 * kinds["text"] >= kinds.total():
        return "text"
    del kinds["text"]
    kind: Kind = kinds.most_common(1)[0][0]
    if kind == "number" and column.key == "date" and all(map(_is_compact_date, cells)):
        return "instant"
    # Whole degrees may be written bare among the others.
    return "angle" if kind == "number" and 4 * kinds["angle"] > kinds.total() else kind


def odd_row(column: UserColumn) -> int | None:
    """The first row in which a column of values holds something else."""
    kind = kind_of(column)
    allowed = {"angle": ("angle", "number"), "instant": ("instant", "number")}.get(kind, (kind,))
    for row, cell in enumerate(column.cells if kind != "text" else ()):
        if not spelling.is_blank(cell) and _kind(spelling.plain(cell)) not in allowed:
            return row
    return None


def column_of(column: UserColumn, hours: bool | None = None) -> Column:
    """A user's column as one of a table, with exact values and the places that were written.

    `hours` says whether a bare `6:45:08` is time or arc; by default the heading decides.
    """
    kind = kind_of(column)
    if kind == "instant":
        return _instants(column)
    if kind == "angle":
        return _angles(column, hours)
    if kind == "text":
        return Column(column.key, column.heading, column.texts())
    numbers = column.numbers(blank=True)
    for row, number in enumerate(numbers):
        if number is not None and (
            number.adjusted() > _MAX_FIGURES or places_of(number) > _MAX_FIGURES
        ):
            raise column.error(row, f"it has more than {_MAX_FIGURES} figures in full. Scale it.")
    places = max(places_of(number) for number in numbers if number is not None)
    one = 10**places
    ratios = (None if number is None else number.as_integer_ratio() for number in numbers)
    counts = [
        _reason(cell) if ratio is None else ratio[0] * one // ratio[1]
        for ratio, cell in zip(ratios, column.cells, strict=True)
    ]
    values = Exact(counts, one)
    period = period_of(values, column.unit)
    signed = any(cell[:1] == "+" for cell in column.cells)
    style = Fixed(places, signed=signed, period=period if _from_zero(values, period) else None)
    return Column(column.key, column.heading, values, style)


def _reason(cell: str) -> Missing:
    return Missing.INFINITE if spelling.is_infinite(cell) else _BLANK


def places_of(number: Decimal) -> int:
    """The decimals of a number as written."""
    return max(0, -int(number.as_tuple().exponent))


def period_of(values: Exact, unit: str) -> int | None:
    """360 or 24, if the values are seen to pass through a whole turn and begin again."""
    known = [count for count in values.counts if isinstance(count, int)]
    if len(known) < 3:
        return None
    for period in {"deg": (360,), "h": (24,), "": (24, 360)}.get(unit, ()):
        turn = period * values.denominator
        low, high = min(known), max(known)
        if not 3 * turn < 4 * (high - low) <= 4 * turn or not (unit or 0 <= low <= high <= turn):
            continue
        gaps = [after - before for before, after in pairwise(known)]
        short = [gap - turn * round(gap / turn) for gap in gaps]
        usual = median_low(map(abs, short))
        jumps = [abs(s) for s, gap in zip(short, gaps, strict=True) if s != gap]
        if (
            jumps
            and 5 * usual < turn
            and median_low(jumps) <= 4 * usual + (turn // 8 if unit else 0)
        ):
            return period
    return None


def _from_zero(values: Exact, period: int | None) -> bool:
    turn = (period or 0) * values.denominator
    return all(isinstance(count, Missing) or 0 <= count < turn for count in values.counts)


def _kind(text: str) -> Kind:
    if spelling.points_of(text):
        return "number"
    if dates.looks_like_date(text):
        return "instant"
    return "angle" if spelling.is_angle(text) else "text"


def _is_compact_date(cell: str) -> bool:
    return re.fullmatch(r"[12]\d{3}[01]\d[0-3]\d", cell) is not None


def _angles(column: UserColumn, hours: bool | None) -> Column:
    cells = [spelling.plain(cell) for cell in column.cells if not spelling.is_blank(cell)]
    written = "\n".join(cells)
    if re.search("[°º'′’\"″”d]", written):
        hours = False
    elif re.search("[hmsʰᵐˢ]", written):
        hours = True
    elif column.unit in ARCSECONDS:
        hours = column.unit in ("h", "min", "s", "d")
    elif hours is None:
        clock = all(re.match(r"([01]?\d|2[0-4]):", cell) for cell in cells)
        hours = bool(_OF_TIME.search(column.key)) or (clock and not _OF_ARC.search(column.key))
    letters = "NS" if re.search("[NS]", written) else "EW" if re.search("[EW]", written) else ""
    degrees = column.angles(letters, hours=hours, blank=True)
    unit, per_unit = ("h", 15) if hours else ("deg", 1)
    values = Exact.of(_BLANK if angle is None else angle / per_unit for angle in degrees)
    fields, places = max(map(_fields, cells))
    kind = Time if hours else Angle
    first = min(map(_first_field, cells)) or {"min": 1, "arcmin": 1}.get(column.unit, 0)
    style: Sexagesimal = kind(kind.letters[first : first + fields], min(places, 12))
    shortest = exact_sexagesimal(values, time=hours, unit=unit)
    if shortest.scale(unit) > style.scale(unit) and any(
        isinstance(count, int) and count * style.scale(unit) % values.denominator
        for count in values.counts
    ):
        style = shortest  # The cells are not all written alike.
    period = period_of(values, unit)
    style = kind(
        style.fields,
        style.places,
        signed="+" in written,
        wrap=period is not None and _from_zero(values, period),
        hemispheres=letters,
    )
    stem = spelling.stem_of(column.key) if column.unit in ARCSECONDS else column.key
    return Column(f"{stem}_{unit}", column.heading, values, style)


def _fields(text: str) -> tuple[int, int]:
    """How many sexagesimal fields are written, and the decimals of the last."""
    decimals = re.search(r"[.,](\d+)", text)
    whole = text[: decimals.start()] if decimals else text
    return max(1, len(re.findall(r"\d+", whole))), len(decimals[1]) if decimals else 0


def _first_field(text: str) -> int:
    mark = re.search(r"\d([^\d.,])", text)
    return 0 if mark is None else 1 if mark[1] in "'′’mᵐ" else 2 if mark[1] in '"″”sˢ' else 0


def _instants(column: UserColumn) -> Column:
    moments = column.instants(blank=True)
    known = [moment for moment in moments if moment is not None]
    zoned = known[0].tzinfo is not None
    for row, moment in enumerate(moments):
        if moment is not None and (moment.tzinfo is not None) != zoned:
            raise column.error(row, "only some times have a zone. Give it to all or to none.")
    local = np.array([m and m.replace(tzinfo=None) for m in moments], dtype="datetime64[us]")
    values = Instants(local)
    if zoned and any(moment.utcoffset() for moment in known):
        offsets = np.array([_offset(moment) for moment in moments], dtype=np.int64)
        values = Instants(local - offsets.astype("timedelta64[us]"), offsets, zoned=True)
    style = _when(local[~np.isnat(local)].astype(np.int64).tolist())
    return Column(column.key, column.heading, values, style, missing=_BLANK)


def _offset(moment: datetime | None) -> int:
    return ((moment and moment.utcoffset()) or timedelta()) // timedelta(microseconds=1)


def _when(readings: Sequence[int]) -> When:
    """The shortest style that prints every reading in full."""
    common = int(np.gcd.reduce([*readings, DAY]))
    if common % MINUTE == 0:
        return When("" if common == DAY else "hm")
    return When(
        "hms", next(p for p in range(7) if Fraction(common * 10**p, SECOND).denominator == 1)
    )
