"""Other headings, styles and differences for columns that stay what they are."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from tablegen.errors import InputError, warn
from tablegen.model.column import Column
from tablegen.model.forms import Critical, Decades
from tablegen.model.part import Part
from tablegen.model.spacing import step_changes
from tablegen.model.styles import Angle, Fixed, Logarithm, Sexagesimal, Style, Text, Time, When
from tablegen.model.table import Table
from tablegen.model.tidy import stride
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import Exact, Missing
from tablegen.shaping.choosing import as_plain_rows
from tablegen.shaping.keys import unknown_key
from tablegen.shaping.parts import edited

_DECIMAL = re.compile(r"(?P<sign>\+?)0(?:[.,](?P<zeros>0{1,99}))?")
_FIELDS = re.compile(r"(?P<sign>\+?)(?P<fields>dms|dm|d|hms|hm|h|ms|m|s)(?:\.(?P<places>\d\d?))?")
# A float has no more true figures than this.
_FLOAT_FIGURES = 15
# Instants are held to the microsecond, and exported to the millisecond.
_MOST_PLACES_OF_INSTANT = 3
_UNITS_OF_TIME = ("d", "h", "min", "s")


def with_headings(table: Table, headings: Mapping[str, str]) -> Table:
    """The table with these headings, by key, in every part that has the key."""

    def rehead(column: Column, key: str) -> Column:
        # The user's words stand alone, in place of a group's and a column's together.
        words = headings[key]
        return column.but(heading=words, group="", lone_heading="", joined=False)

    return _by_key(table, list(headings), rehead, headed=True)


def with_styles(table: Table, styles: Mapping[str, str | Style]) -> Table:
    """The table with these styles, by key, in every part that has the key."""
    for part in table.parts:
        for key in (key for key in styles if key in part):
            column = _restyled(part[key], styles[key])
            if key not in part.argument:
                _check_figures(part[key], column)
    return _by_key(table, list(styles), lambda column, key: _restyled(column, styles[key]))


def _by_key(
    table: Table, keys: list[str], change: Callable[[Column, str], Column], headed: bool = False
) -> Table:
    for key in keys:
        if not any(key in part for part in table.parts):
            raise unknown_key(key, table.parts)
    for part in table.parts:
        if own := [key for key in keys if key in part]:
            table = _in_part(table, part, own, change, headed)
    return table


def _in_part(
    table: Table,
    part: Part,
    keys: list[str],
    change: Callable[[Column, str], Column],
    headed: bool,
) -> Table:
    def changed(column: Column) -> Column:
        if column.variation is not None:
            column = column.but(variation=changed(column.variation))
        key = column.key if column.key in keys else column.prints
        return change(column, key) if key in keys else column

    def edit(each: Part) -> Part:
        after = each.but(columns=[changed(column) for column in each.columns])
        # Ten entries to a line have no place for the entry's heading.
        if headed and isinstance(each.form, Decades) and keys != list(each.argument):
            return as_plain_rows(after)
        return after

    def reaches(printers: Sequence[Part]) -> bool:
        needed = _printed_keys([part]) & set(keys)
        return not printers or needed <= _printed_keys(printers)

    return edited(table, part.name, edit, reaches, keys if headed else ())


def _printed_keys(parts: Sequence[Part]) -> set[str]:
    printed = [column for part in parts for column in part.columns if column.only != "data"]
    members = [member for column in printed for member in column.members]
    return {key for member in members for key in (member.key, member.prints)}


def _restyled(column: Column, wanted: str | Style) -> Column:
    style = _parsed_style(column, wanted.strip().lower()) if isinstance(wanted, str) else wanted
    try:
        return column.but(style=style)
    except (TypeError, ValueError):
        raise InputError(f"The column {column.key!r} cannot take the style {wanted!r}.") from None


def _parsed_style(column: Column, text: str) -> Style:
    """The style that `text` names, with the signs and the wrapping of the column's own."""
    old = column.style
    if isinstance(old, Text):
        raise InputError(f"The column {column.key!r} holds words, and has no other style.")
    if isinstance(old, When):
        return _instant_style(column.key, old, text)
    lettered = isinstance(old, Sexagesimal) and bool(old.hemispheres)
    if decimal := _DECIMAL.fullmatch(text):
        places = len(decimal["zeros"] or "")
        signed = bool(decimal["sign"]) or old.signed or lettered
        if isinstance(old, Logarithm):
            return replace(old, places=places, signed=signed, leading=None)
        period = column.cycle / column.scale if column.cycle else None
        whole_period = int(period) if period and period.denominator == 1 else None
        leading = False if old.leading is False else None
        return Fixed(places, signed=signed, period=whole_period, leading=leading)
    match = _FIELDS.fullmatch(text)
    if match is None or column.unit not in ARCSECONDS:
        angles = ", hms.2, dm or d.3" if column.unit in ARCSECONDS else " or +0.0"
        raise InputError(f"{text!r} is no style for {column.key!r}. Give one such as 0.00{angles}.")
    fields = match["fields"]
    was_time = isinstance(old, Time) or (isinstance(old, Fixed) and column.unit in _UNITS_OF_TIME)
    is_time = fields[0] == "h" or (fields[0] != "d" and was_time)
    whole_turn = column.cycle == column.scale * ARCSECONDS["d"] / ARCSECONDS[column.unit]
    return (Time if is_time else Angle)(
        fields,
        int(match["places"] or 0),
        signed=bool(match["sign"]) or old.signed,
        wrap=whole_turn,
        hemispheres=old.hemispheres if isinstance(old, Sexagesimal) else "",
        leading=False if old.leading is False else None,
    )


def _instant_style(key: str, old: When, text: str) -> When:
    if text == "date":
        return replace(old, fields="", places=0, date=old.date or True)
    match = _FIELDS.fullmatch(text)
    if (
        not match
        or match["fields"][0] != "h"
        or int(match["places"] or 0) > _MOST_PLACES_OF_INSTANT
    ):
        raise InputError(
            f"{text!r} is no style for the instant {key!r}. "
            f"Give date, h, hm or hms, with at most {_MOST_PLACES_OF_INSTANT} decimals: hm.1."
        )
    fields: Any = match["fields"]
    return replace(old, fields=fields, places=int(match["places"] or 0))


def _check_figures(old: Column, new: Column) -> None:
    """Refuse figures that the values do not hold, and warn of any that are rounded twice."""
    if isinstance(new.style, When | Text):
        return
    values = old.values
    if not isinstance(values, Exact):
        largest = max((abs(count) for count in new.counts if count), default=0)
        if largest >= 10**_FLOAT_FIGURES and new.scale > old.scale:
            raise InputError(
                f"The column {old.key!r} is computed to {_FLOAT_FIGURES} figures at most. "
                "Give a style with fewer decimals."
            )
        return
    if values.denominator == 1 and old.scale == 1 and not old.unit:
        return  # These are counts, and exact.
    held = max(old.scale, Fraction(values.denominator))
    if new.scale > held:
        raise InputError(
            f"The column {old.key!r} is known only to its printed places. "
            "Give a style with fewer, or ask the table for more with --places."
        )
    # A value is doubtful if half a unit of its old last place could carry it across a half.
    reach = new.scale / held / 2
    doubtful = sum(
        abs(value * new.scale % 1 - Fraction(1, 2)) < reach
        for value in values.values()
        if not isinstance(value, Missing)
    )
    if doubtful and new.scale != held:
        warn(
            f"The column {old.key!r} was rounded already, so in the new style {doubtful} of its "
            "figures may be one unit out. Where the table has --places, use that."
        )


def with_differences(table: Table, order: int) -> Table:
    """The table with differences to this order, for every column of numbers that can have them."""
    able = [part for part in table.parts if not order or _runs_evenly(part)]
    if not able:
        raise InputError(
            "The rows do not run at even steps, so differences would mislead. "
            "Leave out --differences."
        )
    for part in able:
        table = _differenced(table, part, order)
    return table


def _runs_evenly(part: Part) -> bool:
    down = part[part.argument[0]].take(range(0, len(part), stride(part)))
    plain_series = part.kind == "series" and not isinstance(part.form, Critical)
    return plain_series and step_changes(down) is not None


def _differenced(table: Table, part: Part, order: int) -> Table:
    keys = {
        column.key
        for column in part.columns
        if column.key not in part.argument
        and column.only != "page"
        and isinstance(column.style, Fixed | Sexagesimal)
    }

    def edit(each: Part) -> Part:
        columns = [
            column.but(differences=order)
            if not order or {column.key, column.prints} & keys
            else column
            for column in each.columns
        ]
        # Ten entries to a line always have their first differences, and no others.
        folded = isinstance(each.form, Decades) and order != 1
        after = each.but(columns=columns)
        return as_plain_rows(after) if folded else after

    def reaches(printers: Sequence[Part]) -> bool:
        if not order or not printers:
            return True
        same_argument = all(each.argument == part.argument for each in printers)
        return same_argument and _printed_keys([part]) & keys <= _printed_keys(printers)

    return edited(table, part.name, edit, reaches)
