"""Setting another table's columns beside a part's, matched on the argument."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from tablegen.errors import InputError, warn
from tablegen.model.column import Column
from tablegen.model.forms import Rows
from tablegen.model.notes import Note, of_joined
from tablegen.model.part import Part
from tablegen.model.spacing import step_changes
from tablegen.model.table import Table
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import DAY, Instants, Missing, fraction
from tablegen.shaping.choosing import as_plain_rows
from tablegen.shaping.parts import replaced
from tablegen.words import run_together, say


def join(table: Table, part: Part, name: str, other: Table, theirs: Part, quiet: bool) -> Table:
    """The table with the columns of `theirs`, a part of `other`, in `part` as NAME_KEY.

    Every row of `part` must have one partner. Unless `quiet`, a warning tells of any rows of
    `theirs` that are left over.
    """
    part = as_plain_rows(part)
    rows = _partners(part, theirs, name)
    if len(rows) < len(part):  # They have no partner for our spare rows.
        part = part.take(range(len(part) - part.spare))
    left_over = set(range(len(theirs) - theirs.spare)) - set(rows)
    # A computed table with a row for every date has no step that could have matched ours.
    every_date = other.time_scale is not None and theirs.columns[0].time_scale is None
    if left_over and not quiet and not every_date:
        warn(f"The join {name!r} has {len(left_over):,} more rows, which are left out.")

    even = part.kind == "series" and step_changes(part.columns[0]) is not None
    prefix, label = f"{name}_", join_label(name)
    columns = [
        _under(label, column.take(rows).prefixed(prefix), even)
        for column in theirs.columns
        if column.key not in theirs.argument and column.prints not in theirs.argument
    ]
    for member in (member for column in columns for member in column.members):
        if member.key in part:
            raise InputError(
                f"There is a column {member.key!r} already. Give the join another name."
            )
    form = replace(part.form, upward="") if isinstance(part.form, Rows) else part.form
    wider = part.but(columns=[*part.columns, *columns], form=form, argument=part.argument)

    notes = [of_joined(note, prefix) for note in (*theirs.notes, *other.notes)]
    if other.subtitle and other.subtitle != table.subtitle:  # It has the site and the clock.
        whose = say("{join}: {subtitle}.", join=label, subtitle=run_together(other.subtitle))
        notes.insert(0, Note(whose, f"{prefix}*"))
    return replaced(table, wider).but(
        notes=[*table.notes, *(note for note in notes if note not in table.notes)],
        sources=dict.fromkeys([*table.sources, *other.sources]),
    )


def join_label(name: str) -> str:
    """The heading over the columns of a join."""
    return say(name.replace("_", " ").capitalize())


def _under(label: str, column: Column, even: bool) -> Column:
    """A joined column, headed to stand under the join's name."""
    heads = run_together(column.group, column.heading, between="\n")
    return column.but(
        heading=column.lone_heading or heads,
        lone_heading="",
        group=label,
        footing="",
        meaning=f"{label}: {column.description}",
        differences=column.differences if even else 0,
    )


def _partners(ours: Part, theirs: Part, name: str) -> list[int]:
    """For each of our rows, the row of theirs with the same argument.

    Our spare rows are left off if they have none.
    """
    if len(theirs.argument) > len(ours.argument):
        raise InputError(
            f"The join {name!r} has the arguments {' and '.join(theirs.argument)}, and this "
            f"table only {' and '.join(ours.argument)}. Join a part with one row for each."
        )
    pairs = [
        _comparable(ours[here], theirs[there], name)
        for here, there in zip(ours.argument, theirs.argument, strict=False)
    ]
    row_of: dict[tuple[Hashable, ...], int] = {}
    for row, argument in enumerate(zip(*(there for _, there in pairs), strict=True)):
        if row_of.setdefault(argument, row) != row:
            raise InputError(
                f"The join {name!r} has more than one row for {_argument_text(theirs, row)}. "
                "Join a part with one row for each."
            )
    rows = [row_of.get(argument) for argument in zip(*(here for here, _ in pairs), strict=True)]
    real = len(ours) - ours.spare
    if None in rows[:real]:
        raise _mismatch(ours, theirs, name, rows.index(None))
    return [row for row in (rows[:real] if None in rows else rows) if row is not None]


def _comparable(ours: Column, theirs: Column, name: str) -> tuple[Sequence[Any], Sequence[Any]]:
    """Two arguments as values that are equal where they mean the same."""
    here, there = ours.values, theirs.values
    if isinstance(here, Instants) and isinstance(there, Instants):
        if here.scale and there.scale and here.scale != there.scale:
            raise InputError(
                f"The join {name!r} is in {there.scale.upper()}, and this table in "
                f"{here.scale.upper()}. Give both the same --scale."
            )
        # A bare date or time matches what the other's clock shows.
        if all(each.scale or each.zoned for each in (here, there)):
            return here.readings.tolist(), there.readings.tolist()
        return here.local.tolist(), there.local.tolist()
    if isinstance(here, tuple) and isinstance(there, tuple):
        return here, there
    numbers = not isinstance(here, Instants | tuple) and not isinstance(there, Instants | tuple)
    units = {ours.unit, theirs.unit} - {""}
    if not numbers or (len(units) > 1 and not units <= ARCSECONDS.keys()):
        raise InputError(
            f"The join {name!r} has the argument {theirs.key!r}, and this table {ours.key!r}. "
            "Tables can be joined only on arguments of one kind."
        )
    factor = ARCSECONDS[theirs.unit] / ARCSECONDS[ours.unit] if len(units) > 1 else 1
    return _exactly(ours, 1), _exactly(theirs, factor)


def _exactly(column: Column, factor: Any) -> list[Any]:
    values = (column[row] for row in range(len(column)))
    return [each if isinstance(each, Missing) else fraction(each) * factor for each in values]


def _mismatch(ours: Part, theirs: Part, name: str, row: int) -> InputError:
    count = len(theirs) - theirs.spare
    extent = "it has no rows"
    if count:
        first, last = _argument_text(theirs, 0), _argument_text(theirs, count - 1)
        extent = f"its {count:,} rows run from {first} to {last}"
        if count == 1:
            extent = f"its one row is for {first}"
    return InputError(
        f"The arguments do not match: the join {name!r} has no row for "
        f"{_argument_text(ours, row)}; {extent}. Give both the same span and step."
    )


def _argument_text(part: Part, row: int) -> str:
    """A row's argument, for a message."""
    texts = []
    for column in (part[key] for key in part.argument):
        value = column[row]
        if isinstance(value, Missing):
            texts.append("a blank")
        elif isinstance(column.values, Instants):
            reading = column.values.local[row]
            is_date = not reading.astype(int) % DAY
            texts.append(str(reading.astype("M8[D]" if is_date else "M8[s]")))
        else:
            texts.append(value if isinstance(value, str) else f"{float(value):.10g}")
    return ", ".join(texts)
