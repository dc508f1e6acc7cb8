"""Answering one question of a table: the values at an argument, or the arguments of a value."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import ROUND_UP, Context, Decimal
from fractions import Fraction
from math import ceil, floor, log10
from typing import Any

from tablegen.checking.bessel import Estimate
from tablegen.checking.errata import Figure
from tablegen.checking.figures import spell
from tablegen.checking.interpolating import Curve
from tablegen.errors import InputError, suggestion, warn
from tablegen.host.making import compute
from tablegen.host.specs import TableSpec
from tablegen.layout import step_changes
from tablegen.model.column import Column
from tablegen.model.forms import Critical, DoubleEntry
from tablegen.model.styles import Fixed, Sexagesimal, Text, Time
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import DAY, HOUR, SECOND, Instants, parse_angle, parse_number, round_half_away
from tablegen.options.base import as_flag
from tablegen.options.files import ColumnOptions
from tablegen.options.series import SeriesOptions
from tablegen.options.spans import SpanOptions
from tablegen.reading import dates, spelling
from tablegen.reading.arguments import argument_of, values_of
from tablegen.reading.joining import joined
from tablegen.reading.quantity import EPOCH, Quantity, microseconds
from tablegen.reading.table import UserTable
from tablegen.reading.time_headings import time_heading

_GUARD = 100  # Two more figures than the table has.


@dataclass(frozen=True)
class Answer:
    """`value` is rounded as far as it can be trusted, and `unrounded` has two more figures.

    `number` is that again as a decimal in `unit`, for an angle too; an instant has none.
    `error` is in the same unit, or else in the one that `error_unit` names.
    """

    column: str
    value: Figure
    unrounded: Figure
    number: Decimal | None
    unit: str
    error: Decimal
    error_unit: str
    order: int


def in_file(
    table: UserTable, options: ColumnOptions, typed: str | None = None
) -> tuple[Quantity, list[Quantity]]:
    """The argument and the columns to interpolate in, of a user's table.

    Its Julian dates become dates if the argument `typed` is one.
    """
    dated = typed is not None and dates.looks_like_date(typed) and not spelling.is_angle(typed)
    table = joined(table, always_clock=True, day_counts=dated, apart=options.column)
    lead = argument_of(table, options.argument)
    read = map(Quantity.read, [lead, *values_of(table, [lead], options.column)])
    argument, *columns = (quantity for quantity in read if quantity is not None)
    return argument, columns


def in_table(
    spec: TableSpec,
    given: Mapping[str, Any],
    part: str | None,
    options: ColumnOptions,
    typed: str | None,
) -> tuple[Quantity, list[Quantity]]:
    """The same of one of tablegen's. With no span given, it is made for the year `typed`."""
    timed = issubclass(spec.options, SpanOptions) and not given.keys() & {"year", "start", "stop"}
    if timed and typed is not None:
        given = {**given, "year": _moment(typed, options.date_order).year}
    if issubclass(spec.options, SeriesOptions) and typed is not None:
        own_clock = given.keys() & {"scale", "tz", "meridian", "astronomical_day"}
        if not own_clock and dates.looks_like_date(typed):
            civil = _moment(typed, options.date_order).tzinfo is not None
            given = {**given, "scale": "utc"} if civil else given
    made = compute(spec, spec.options.parse(given, as_flag)).part(part)
    usable = {c.key: c for c in made.columns if not isinstance(c.style, Text) and c.only != "page"}

    def named(name: str) -> Column:
        for key, column in usable.items():
            if spelling.key_of(name) in (key, spelling.stem_of(key)):
                return column
        hint = suggestion(name, usable, f"Its columns are: {', '.join(usable)}.")
        raise InputError(f"{spec.name} has no column of values named {name!r}. {hint}")

    lead = named(options.argument) if options.argument else made.columns[0]
    uneven = not options.argument and step_changes(lead) is None
    if uneven or isinstance(lead.style, Text) or isinstance(made.form, Critical | DoubleEntry):
        raise InputError(
            f"{spec.name} does not run at even steps of one argument, so it cannot be "
            "interpolated. Make it for the argument that you want."
        )
    chosen = [named(name) for name in options.column] or [
        c for c in usable.values() if c is not lead and not isinstance(c.values, Instants)
    ]
    return Quantity.of(lead), [Quantity.of(column) for column in chosen]


def interpolate(
    argument: Quantity, quantities: Sequence[Quantity], typed: str, date_order: str | None = None
) -> list[Answer]:
    """The value of each column at the argument that was typed."""
    position, answers = _count_of(typed, argument, date_order), []
    for quantity in quantities:
        found = Curve(argument, quantity).at(position)
        if found is not None:
            if found.order and _turns_daily(argument, quantity):
                warn(f"To {quantity.name}, add the time since the row before: rows hide its turns.")
            lost = max(0, floor(log10(found.error / found.tick)))
            answers.append(_answer(quantity, found, Fraction(found.tick * 10**lost)))
        elif len(quantities) > 1:
            warn(f"{quantity.name} has no entry next to {typed}, and is left out.")
    if not answers:
        raise InputError(
            f"The table has a gap next to {typed}. Give an argument between two entries."
        )
    return answers


def _turns_daily(argument: Quantity, quantity: Quantity) -> bool:
    """Whether a column is the Earth's rotation, in rows so far apart that whole turns are lost."""
    named = re.search(r"sidereal_time|(^|_)(gha|g[am]?st|lst)(_|$)", spelling.key_of(quantity.name))
    times = [count for count in argument.counts[:2] if count is not None]
    return bool(named) and argument.is_instant and max(times) - min(times) >= DAY - HOUR


def interpolate_inversely(
    argument: Quantity, quantity: Quantity, typed: str, date_order: str | None = None
) -> list[Answer]:
    """Each argument at which the column has the value that was typed."""
    answers = []
    for found in Curve(argument, quantity).arguments_for(_count_of(typed, quantity, date_order)):
        unit = Fraction(SECOND if argument.is_instant else 1)
        tick = unit * Fraction(10) ** floor(log10(2 * found.error / unit))
        answers.append(_answer(argument, found, min(tick, unit)))
    return answers


def _answer(quantity: Quantity, found: Estimate, tick: Fraction) -> Answer:
    if not found.settled:
        warn(
            f"The differences do not die away, so the error of {quantity.name} is only a guess. "
            "The rows may be too few, the step too long, or an entry wrong. "
            "`tablegen check` finds wrong entries."
        )
    per_unit, unit = quantity.last_field
    error = found.error / per_unit
    number = None
    if not quantity.is_instant:
        places = max(0, ceil(log10(quantity.scale * _GUARD / tick) - 1e-9))
        figures = round_half_away(quantity.wrapped(found.value) * 10**places / quantity.scale)
        number = Decimal(f"{figures}e-{places}")
    return Answer(
        quantity.name,
        spell(quantity, found.value, tick, found.row),
        spell(quantity, found.value, tick / _GUARD, found.row),
        number,
        quantity.column.unit,
        Context(prec=2, rounding=ROUND_UP).divide(error.numerator, error.denominator),
        unit,
        found.order,
    )


def _count_of(typed: str, quantity: Quantity, date_order: str | None) -> Fraction:
    """What was typed, in the counts of a column."""
    text, column = spelling.plain(typed.strip()), quantity.column
    if isinstance(column.values, Instants):
        if time_heading(quantity.name).scale == "tt" and _moment(text, date_order).tzinfo:
            warn(f"{typed!r} is civil time, but is taken as TT, like the table's times.")
        return Fraction(_instant(text, column.values, date_order))
    style, unit = column.style, column.unit
    if dates.looks_like_date(text) and not spelling.is_angle(text):
        raise InputError(f"{typed!r} is a date, and {quantity.name} holds numbers. Give a number.")
    if unit not in ARCSECONDS or (" " not in text and spelling.points_of(text)):
        return parse_number(text) * quantity.scale
    letters = style.hemispheres if isinstance(style, Sexagesimal) else ""
    degrees = parse_angle(text, letters)
    marked = any(mark in text for mark in "°º'′\"″dhmsʰᵐˢ")
    if not marked and (isinstance(style, Time) or (isinstance(style, Fixed) and unit == "h")):
        degrees *= 15
    return degrees * 3600 / ARCSECONDS[unit] * quantity.scale


def _moment(text: str, date_order: str | None) -> datetime:
    try:
        if dates.has_short_year(text.strip()):
            raise dates.DateError("does not say its century. Write the year in full.")
        return dates.instant_of(text.strip(), date_order or dates.order_shown(text))
    except dates.DateError as error:
        raise InputError(f"{text!r} {error}") from None


def _instant(text: str, values: Instants, date_order: str | None) -> int:
    moment = _moment(text, date_order)
    if moment.tzinfo is not None:
        if moment.utcoffset() and not values.zoned:
            warn("The table's times have no zone, and are taken as Greenwich's.")
        return (moment - EPOCH.replace(tzinfo=UTC)) // timedelta(microseconds=1)
    count = (moment - EPOCH) // timedelta(microseconds=1)
    if values.offsets is None:
        return count
    # A bare time is by the table's own clock, as it stood at the rows on either side.
    apart = [(reading or 0) - count for reading in microseconds(values.local)]
    before = max((each for each in apart if each <= 0), default=min(apart))
    after = min((each for each in apart if each >= 0), default=max(apart))
    offsets = {int(values.offsets[apart.index(each)]) for each in (before, after)}
    if len(offsets) > 1:
        raise InputError(
            f"The clocks change between the rows next to {text}. Add its offset, such as +01:00."
        )
    return count - offsets.pop()
