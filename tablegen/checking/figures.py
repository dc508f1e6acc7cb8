"""A quantity's value written as its own table would write it."""

from dataclasses import replace
from datetime import timedelta, timezone
from decimal import Decimal
from fractions import Fraction

from tablegen.layout import FIGURE_SPACE, GROUP_GAP
from tablegen.layout.cells.numerals import inline
from tablegen.model.styles import Sexagesimal
from tablegen.numeric import DAY, MINUTE, SECOND, Instants, round_half_away
from tablegen.reading.quantity import EPOCH, Quantity

_AS_TYPED = str.maketrans("ʰᵐˢ−" + GROUP_GAP, "hms- ", FIGURE_SPACE)
# The last places, in microseconds, to which an instant can be written.
_INSTANT_TICKS = (DAY, MINUTE, SECOND, 100_000, 10_000, 1000, 100, 10)
_TO_MINUTES = len("2027-03-01T12:00")
_TO_SECONDS = len("2027-03-01T12:00:00")
_TO_MICROSECONDS = len("2027-03-01T12:00:00.000000")


def spell(
    quantity: Quantity,
    count: Fraction | int,
    tick: Fraction | int = 1,
    row: int = 0,
    wrap: bool = True,
) -> Decimal | str:
    """A value to the nearest `tick`: a decimal number, or an angle or instant as text.

    `count` and `tick` are in the quantity's counts. An instant takes the zone offset of `row`.
    """
    if quantity.is_instant:
        return _instant(quantity, Fraction(count), Fraction(tick), row)
    places = quantity.places_of(tick)
    figures_per_count = Fraction(10**places) / quantity.last_field[0]
    figures = round_half_away((quantity.wrapped(count) if wrap else count) * figures_per_count)
    if wrap and quantity.period and quantity.lowest == 0:
        figures %= round(quantity.period * figures_per_count)
    style = quantity.column.style
    if isinstance(style, Sexagesimal):
        return inline(figures, replace(style, places=places)).translate(_AS_TYPED)
    return Decimal(f"{figures}e-{places}")


def _instant(quantity: Quantity, count: Fraction, tick: Fraction, row: int) -> str:
    instants = quantity.column.values
    assert isinstance(instants, Instants)
    offset = 0 if instants.offsets is None else int(instants.offsets[row])
    last_place = next((size for size in _INSTANT_TICKS if tick >= size), 1)
    moment = EPOCH + timedelta(microseconds=round((count + offset) / last_place) * last_place)
    if last_place == DAY:
        return moment.date().isoformat()
    if instants.zoned:
        moment = moment.replace(tzinfo=timezone(timedelta(microseconds=offset)))
    text = moment.isoformat(timespec="microseconds")
    dropped_decimals = len(str(last_place)) - 1
    lengths = {MINUTE: _TO_MINUTES, SECOND: _TO_SECONDS}
    length = lengths.get(last_place, _TO_MICROSECONDS - dropped_decimals)
    zone = text[_TO_MICROSECONDS:]
    return text[:length] + zone
