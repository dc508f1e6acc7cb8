"""One column of a user's table beside the same column recomputed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from tablegen.model.column import Column
from tablegen.model.styles import Fixed, Logarithm, Sexagesimal, Text, When
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import DAY, HOUR, MINUTE, SECOND, Exact, Instants, Missing
from tablegen.reading.quantity import Quantity, microseconds

_FLOAT_ERROR = Fraction(1, 1000)  # Of the last place that tablegen prints.
_CLOCK_DOUBT = Fraction(SECOND, 2)
_JULIAN_DATE_OF_1970 = Fraction("2440587.5")


@dataclass(frozen=True)
class Reading:
    """One way in which a recomputed column may have been written, in the user's counts.

    `factor` turns a value into counts. `lift` is added to those below zero, and `period`
    is where they wrap round. `doubt` is how far a value may itself be out.
    """

    values: Sequence[Fraction | int | float | Missing | None]
    factor: Fraction
    doubt: Fraction = Fraction(0)
    printed: Fraction | None = None  # The last place that tablegen prints.
    period: Fraction | None = None
    lift: Fraction = Fraction(0)
    origin: Fraction = Fraction(0)

    def __getitem__(self, row: int) -> Fraction | None:
        value = self.values[row]
        if value is None or isinstance(value, Missing) or value != value:
            return None
        count = Fraction(value) * self.factor + self.origin
        return count + self.lift if count < 0 else count

    def near(self, row: int, count: int) -> Fraction | None:
        """The value, in the same turn as `count`."""
        value = self[row]
        if value is None or self.period is None:
            return value
        return value + self.period * round((count - value) / self.period)


def readings(quantity: Quantity, column: Column) -> Iterator[Reading]:
    """The ways of writing `column` that suit the user's; the plainest comes first."""
    values, style, scale = column.values, column.style, quantity.scale
    if isinstance(values, Instants):
        assert isinstance(style, When)
        yield from _clock_readings(quantity, values, style)
        return
    if isinstance(values, tuple) or quantity.is_instant:
        return
    numbers: Sequence[int | float | Missing]
    numbers, each = (
        (values.counts, Fraction(1, values.denominator))
        if isinstance(values, Exact)
        else (values.tolist(), Fraction(1))
    )
    if isinstance(style, When | Text):
        yield Reading(numbers, each * scale)
        return
    theirs, ours = quantity.column.unit, column.unit
    factors = [Fraction(1)]
    if theirs in ARCSECONDS and ours in ARCSECONDS:
        factors = [ARCSECONDS[ours] / ARCSECONDS[theirs]]
    elif isinstance(style, Sexagesimal):
        factors += [
            ARCSECONDS[ours] / ARCSECONDS[unit]
            for unit in ("deg", "h", "arcmin", "min", "arcsec", "s")
        ]
    elif isinstance(quantity.column.style, Fixed) and not quantity.column.style.places:
        factors += [Fraction(10**power) for power in range(1, 16)]  # In units of the last place.
    elif style.times != 1:
        factors.append(Fraction(style.times))
    for factor in factors:
        one = factor * scale
        last = one / column.scale
        period = None if column.cycle is None else column.cycle * last
        if not isinstance(values, Exact):
            plain = Reading(numbers, one, last * _FLOAT_ERROR, last, period)
        else:
            coarse = each * one > min(quantity.ticks)
            plain = Reading(numbers, each * one, each * one / 2 * coarse, None, period)
        yield plain
        if isinstance(style, Logarithm):
            yield replace(plain, lift=10 * one)
            yield replace(plain, period=one)


def _clock_readings(quantity: Quantity, values: Instants, style: When) -> Iterator[Reading]:
    theirs = quantity.column.values
    universal = values.offsets is None or (isinstance(theirs, Instants) and theirs.zoned)
    clocks = [values.readings] if universal else [values.local, values.readings]
    for clock in map(microseconds, clocks):
        if quantity.is_instant:
            # An instant written as a bare date is the day on which it falls.
            days = quantity.ticks[0] == DAY and not (isinstance(theirs, Instants) and theirs.zoned)
            counts = [c and c - c % DAY for c in clock] if days else clock
            yield Reading(
                counts, Fraction(1), Fraction(min(style.tick, SECOND), 1000), Fraction(style.tick)
            )
            continue
        hour = quantity.scale  # A time of day, or else a Julian date.
        doubt = Fraction(min(style.tick, SECOND), 1000) * hour / HOUR
        # Times that are printed to the minute are no surer than the forecast of UT1 − UTC.
        loose = _CLOCK_DOUBT * hour / HOUR if style.tick >= MINUTE else doubt
        yield Reading(clock, hour / HOUR, loose, style.tick * hour / HOUR, 24 * hour)
        yield Reading(
            clock, quantity.scale / DAY, doubt / 24, origin=_JULIAN_DATE_OF_1970 * quantity.scale
        )


def best_reading(quantity: Quantity, column: Column, pairs: Mapping[int, int]) -> Reading | None:
    """The reading that comes nearest to most entries; `pairs` gives each one's recomputed row."""
    rows = [row for row in pairs if quantity.counts[row] is not None]
    sample = list(islice(rows, 0, None, len(rows) // 60 + 1))

    def distance(reading: Reading) -> tuple[int, Fraction]:
        misses = []
        for row in sample:
            count = quantity.counts[row] or 0
            if (value := reading.near(pairs[row], count)) is not None:
                misses.append(abs(count - value) / quantity.ticks[row])
        far = sum(miss > 100 for miss in misses)
        if isinstance(column.style, Logarithm) and reading.period:
            # A mantissa alone would also excuse a wrong characteristic.
            far += (
                len(sample)
                * any(not 0 <= (quantity.counts[r] or 0) < reading.period for r in sample[::7])
                + 1
            )
        return far, max(Fraction(1), sorted(misses)[len(misses) // 2]) if misses else Fraction(1)

    return min(readings(quantity, column), key=distance, default=None)


def grain_of(quantity: Quantity, column: Column, reading: Reading) -> Fraction | None:
    """The counts in 0.1″, say, if the entries were rounded to that and then made decimals."""
    style, unit = column.style, column.unit
    if not isinstance(style, Sexagesimal) or not isinstance(quantity.column.style, Fixed):
        return None
    one = reading.factor * (column.values.denominator if isinstance(column.values, Exact) else 1)
    known = [count for count in quantity.counts if count is not None]
    sample, tick = known[:: len(known) // 60 + 1], min(quantity.ticks)
    for places in range(style.places + 1):
        grain = one / replace(style, places=places).scale(unit)
        if grain < 100 * tick:
            break
        whole = sum(abs(count - round(count / grain) * grain) <= tick for count in sample)
        if 5 * whole >= 4 * len(sample) > 12 and (grain / tick).denominator > 1:
            return grain
    return None


def agrees(reading: Reading, value: Fraction, count: int, tick: int) -> bool:
    """Whether an entry is the value correctly rounded, to its own last place or to tablegen's."""
    miss = abs(count - value)
    if 2 * miss <= tick + 2 * reading.doubt:
        return True
    if reading.printed is None or reading.printed <= tick:
        return False
    steps = count / reading.printed
    as_printed = abs(steps - round(steps)) * reading.printed <= tick
    return as_printed and 2 * miss <= reading.printed + 2 * reading.doubt + tick
