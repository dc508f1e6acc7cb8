"""Which rows of a part meet a condition. Values are compared as the data have them."""

import operator
import re
import warnings
from collections.abc import Callable, Collection
from datetime import UTC, date, datetime
from fractions import Fraction
from typing import Any

import numpy as np

from tablegen.errors import DubiousWarning, InputError, suggestion
from tablegen.model.column import Column
from tablegen.model.part import Part
from tablegen.model.styles import Text, When
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import (
    DAY,
    MINUTE,
    SECOND,
    Exact,
    Flags,
    Instants,
    Missing,
    parse_angle,
    parse_date,
    parse_number,
)
from tablegen.shaping.condition import Comparison, Condition

_TESTS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_TIME_OF_DAY = re.compile(r"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?")
_WITH_SECONDS = re.compile(r"(?<![-+\d])\d\d?:\d\d:\d\d|\d\s*s\b")


class NoSuchWordWarning(DubiousWarning):
    """A condition asks for a word that no row has.

    `sought` is the key and the word, and `known` the words that the column has.
    """

    sought: tuple[str, str]
    known: Collection[str]

    @classmethod
    def of(cls, key: str, word: str, known: Collection[str]) -> "NoSuchWordWarning":
        """The warning, with a hint of what may have been meant."""
        hint = suggestion(word, known, f"It has {', '.join(map(repr, sorted(known)[:8]))}.")
        warning = cls(f"No row has {word!r} as its {key}. {hint}")
        warning.sought, warning.known = (key, word), known
        return warning


def rows_meeting(part: Part, condition: Condition) -> list[int]:
    """The numbers of the rows, spare ones apart, for which a condition holds."""
    holds = _holds(part, condition)[: len(part) - part.spare]
    return list(map(int, np.flatnonzero(holds)))


def _holds(part: Part, condition: Condition) -> Flags:
    if isinstance(condition, Comparison):
        return _compared(part, condition)
    members = [_holds(part, member) for member in condition.members]
    if condition.word == "not":
        return ~members[0]
    combine = np.logical_and if condition.word == "and" else np.logical_or
    return np.asarray(combine.reduce(members))


def _compared(part: Part, comparison: Comparison) -> Flags:
    """A missing value meets no comparison but `= missing`. Either of a day's two events may."""
    column = part[comparison.key]
    if not comparison.quoted and comparison.value.lower() == "missing":
        _need_equality(comparison)
        return _present(column) if comparison.operator == "!=" else ~_present(column)
    other = None
    if not comparison.quoted and comparison.value in part:
        other = part[comparison.value]
        if isinstance(column.values, tuple) and not isinstance(other.values, tuple):
            other = None  # It is a word that happens to be a key too.
    holds = np.zeros(len(part), dtype=bool)
    for member in (column, column.second):
        if member is not None and len(member.reasons) < len(member):
            if other is None:
                ours, theirs = _with_value(member, comparison)
            else:
                ours, theirs = _with_column(member, other)
            met = np.asarray(_TESTS[comparison.operator](ours, theirs), dtype=bool)
            holds |= met & _present(member)
    return holds if other is None else holds & _present(other)


def _need_equality(comparison: Comparison) -> None:
    if comparison.operator not in ("=", "!="):
        raise InputError(
            f"In the condition, {comparison.key!r} can only be = or != {comparison.value!r}."
        )


def _present(column: Column) -> Flags:
    present = np.ones(len(column), dtype=bool)
    present[list(column.reasons)] = False
    return present


def _with_value(column: Column, comparison: Comparison) -> tuple[Any, Any]:
    """A column's values and a typed value, in forms that can be compared."""
    try:
        if isinstance(column.values, Instants):
            return _instants_and_moment(column, comparison.value)
        if isinstance(column.values, tuple):
            _need_equality(comparison)
            return _words(column), _word(column, comparison.value)
        number = _number(column, comparison.value)
        return _numbers(column), number if isinstance(column.values, Exact) else float(number)
    except OverflowError:
        raise InputError(f"In the condition, {comparison.value[:30]!r} is too large.") from None


def _with_column(column: Column, other: Column) -> tuple[Any, Any]:
    here, there = column.values, other.values
    if isinstance(here, Instants) and isinstance(there, Instants):
        return here.local, there.local
    if isinstance(here, tuple) and isinstance(there, tuple):
        return _words(column), _words(other)
    if not isinstance(here, Instants | tuple) and not isinstance(there, Instants | tuple):
        if column.unit == other.unit or not (column.unit and other.unit):
            return _numbers(column), _numbers(other)
        if {column.unit, other.unit} <= ARCSECONDS.keys():
            factor = ARCSECONDS[other.unit] / ARCSECONDS[column.unit]
            return _numbers(column) * factor.denominator, _numbers(other) * factor.numerator
    raise InputError(
        f"In the condition, {column.key!r} and {other.key!r} are of two kinds. "
        "Compare each with a value."
    )


def _numbers(column: Column) -> Any:
    """Floats within their period, or fractions. A missing one is only a filler."""
    if isinstance(column.values, Exact):
        exact = [0 if isinstance(each, Missing) else each for each in column.values.values()]
        return np.array(exact, dtype=object)
    floats = np.nan_to_num(np.asarray(column.values))
    return floats % float(column.cycle / column.scale) if column.cycle else floats


def _number(column: Column, text: str) -> Fraction:
    """A number in the column's unit, or for an angle or a time also 23°26' or 12h30m."""
    try:
        return parse_number(text)
    except InputError:
        pass
    is_angle = column.unit in ARCSECONDS
    # Without its marks, 12:30 could be hours or degrees or minutes.
    if is_angle and re.search("[°'′\"″hms]", text):
        try:
            return (
                parse_angle(text, "NS" if text[-1] in "NS" else "EW")
                * 3600
                / ARCSECONDS[column.unit]
            )
        except InputError:
            pass
    kinds = (
        f"a number of {column.unit}, or a value like 23°26' or 12h30m" if is_angle else "a number"
    )
    raise InputError(f"In the condition, {column.key!r} needs {kinds}, not {text[:30]!r}.")


def _words(column: Column) -> Any:
    values = column.values
    assert isinstance(values, tuple)
    return np.array([str(each).casefold() for each in values], dtype=object)


def _word(column: Column, text: str) -> str:
    """The value that is meant: as the data spell it, or else as the page does."""
    values = column.values
    assert isinstance(values, tuple)
    if any(isinstance(each, bool) for each in values):
        if text.lower() not in _TRUTHS:
            raise InputError(f"In the condition, {column.key!r} is true or false, not {text!r}.")
        return str(_TRUTHS[text.lower()]).casefold()
    labels = column.style.labels if isinstance(column.style, Text) else {}
    known = {str(each) for each in (*values, *labels) if each is not None}
    spellings = {str(label).casefold(): str(value) for value, label in labels.items()}
    spellings |= {each.casefold().replace("_", " "): each for each in known}
    spellings |= {each.casefold(): each for each in known}
    if text.casefold() not in spellings:
        warnings.warn(NoSuchWordWarning.of(column.key, text, known), stacklevel=2)
    return spellings.get(text.casefold(), text).casefold()


def _instants_and_moment(column: Column, text: str) -> tuple[Any, Any]:
    """Instants by the page's clock, against a time of day, a whole date, or a date and time.

    A time with no seconds means all that the page prints with that minute.
    """
    instants, style = column.values, column.style
    assert isinstance(instants, Instants)
    assert isinstance(style, When)
    moment = _moment(column.key, text)
    has_seconds = isinstance(moment, datetime) and moment.second
    to_the_minute = not (has_seconds or _WITH_SECONDS.search(text))
    as_printed = to_the_minute and style.tick <= MINUTE
    instants = instants.rounded(style.tick if as_printed else min(style.tick, SECOND))
    after: Any
    if isinstance(moment, int):
        after = instants.local.astype(np.int64) % DAY - moment
    elif not isinstance(moment, datetime):
        return instants.local.astype("M8[D]"), np.datetime64(moment, "D")
    elif moment.tzinfo is None:
        after = instants.local - np.datetime64(moment, "us")
    elif instants.scale == "tt":
        raise InputError("A time with Z or an offset is civil time. Drop that, or add --scale utc.")
    else:
        after = instants.readings - np.datetime64(moment.astimezone(UTC).replace(tzinfo=None), "us")
    return after.astype(np.int64) // (MINUTE if to_the_minute else 1), 0


def _moment(key: str, text: str) -> date | int:
    """A date, a date and time, or a time of day as microseconds since midnight."""
    if clock := _TIME_OF_DAY.fullmatch(text):
        hours, minutes, seconds = (int(field or 0) for field in clock.groups())
        return ((hours * 60 + minutes) * 60 + seconds) * SECOND
    try:
        return parse_date(text)
    except InputError:
        raise InputError(
            f"In the condition, {key!r} needs a date like 2027-03-01, a date and time, "
            f"or a time of day like 18:30, not {text[:30]!r}."
        ) from None
