"""Choosing a part's columns, and its rows."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from tablegen.model.column import Column
from tablegen.model.forms import Critical, Decades, DoubleEntry, Form, Rows
from tablegen.model.notes import bearing_on
from tablegen.model.part import Part
from tablegen.model.styles import Logarithm
from tablegen.model.table import Table
from tablegen.shaping.keys import column_key
from tablegen.shaping.parts import edited, replaced

_PERIODS = ("day", "month", "year")


def choose_columns(table: Table, part: Part, keys: Sequence[str], regroup: bool = True) -> Table:
    """The table with only the argument and these columns in one of its parts.

    With `regroup`, a column that is the last of its group takes its lone heading.
    """
    wanted = list(dict.fromkeys([*part.argument, *(column_key(part, k) or k for k in keys)]))

    def reaches(printers: Sequence[Part]) -> bool:
        same_argument = all(each.argument == part.argument for each in printers)
        has_all = all(key in each for each in printers for key in wanted)
        return bool(printers) and same_argument and has_all

    return edited(table, part.name, lambda each: _with_columns(each, wanted, regroup), reaches)


def _with_columns(part: Part, keys: Sequence[str], regroup: bool) -> Part:
    columns: list[Column] = []
    for key in keys:
        previous = columns[-1] if columns else None
        # A variation stays small beside its column, if it is asked for next.
        if previous is not None and _variation_key(part[previous.key]) == key:
            columns[-1] = previous.but(variation=part[key])
        else:
            columns.append(_taken_out(part, key, previous))
    if regroup:
        columns = _regrouped(part, columns)
    if part.only == "page":  # Its unprinted columns only say where the blocks break.
        breaks = _break_keys(part.form) - set(keys)
        columns += [c for c in part.columns if c.key in breaks and c.only == "data"]
    return _rebuilt(part, columns)


def _variation_key(column: Column) -> str | None:
    return None if column.variation is None else column.variation.key


def _taken_out(part: Part, key: str, previous: Column | None) -> Column:
    """A column as it stands after `previous`, both on the page and in the data."""
    column = part[key].but(only=None, variation=None)
    own_keys = [each.key for each in part.columns]
    if key not in own_keys:
        varying = next(each for each in part.columns if _variation_key(each) == key)
        return column.but(heading=varying.heading, subheading=column.heading)
    if column.second is not None and len(column.second.reasons) == len(column):
        column = column.but(second=None)
    neighbour = own_keys[own_keys.index(key) - 1]
    if column.joined and (previous is None or previous.key != neighbour):
        column = column.but(joined=False, heading=column.heading or column.lone_heading)
    return column


def _regrouped(part: Part, columns: list[Column]) -> list[Column]:
    """The columns, of which the last of a group takes its lone heading if it has one."""
    before = Counter(column.group for column in part.columns)
    after = Counter(column.group for column in columns)
    return [
        column.but(heading=column.lone_heading, group="")
        if column.lone_heading and after[column.group] == 1 < before[column.group]
        else column
        for column in columns
    ]


def _break_keys(form: Form) -> set[str]:
    if not isinstance(form, Rows):
        return set()
    return {each for each in (form.block, form.turn) if isinstance(each, str)}


def _rebuilt(part: Part, columns: Sequence[Column]) -> Part:
    """A part with other columns, and a form, a title and notes that hold for them."""
    keys = {member.key for column in columns for member in column.members}
    form = part.form
    entries = len(columns) - len(part.argument)
    if (isinstance(form, Decades) and entries != 1) or not entries:
        form = Rows()
    if isinstance(form, Rows):
        lost = _break_keys(form) - keys - set(_PERIODS)
        form = replace(
            form,
            block=None if form.block in lost else form.block,
            turn=None if form.turn in lost else form.turn,
            arguments=min(form.arguments, len(part.argument)),
        )
        if form.upward and form.upward not in keys:  # The names at the foot went with it.
            form = replace(form, upward="")
            columns = [column.but(footing="") for column in columns]
    if isinstance(form, Critical):  # Each line is one limit; the other is on the next.
        upper = part.argument[1:]
        columns = [c.but(only="data") if c.key in upper else c for c in columns]
    return part.but(
        columns=columns,
        form=form,
        argument=part.argument,
        title=bearing_on(part.title, keys),
        notes=[bearing_on(note, keys) for note in part.notes],
    )


def choose_rows(table: Table, part: Part, rows: Sequence[int]) -> Table:
    """The table with only these rows of one of its parts. They then have no differences."""
    if len(rows) == len(part) - part.spare:
        return table
    fewer = as_plain_rows(part).take(rows)
    fewer = fewer.but(
        columns=[column.but(differences=0) for column in fewer.columns],
        empty="No row meets the condition.",
    )
    return replaced(table, fewer, keep_figures=False)


def _with_characteristic(column: Column) -> Column:
    """A bare mantissa is understood only where it stands ten to a line."""
    style = column.style
    if isinstance(style, Logarithm) and style.notation == "mantissa":
        return column.but(style=replace(style, notation="bar"))
    return column


def as_plain_rows(part: Part) -> Part:
    """A part with a line for each row, which can then lose rows or gain columns."""
    form = part.form
    if isinstance(form, Decades):
        return part.but(form=Rows(), columns=list(map(_with_characteristic, part.columns)))
    if not isinstance(form, DoubleEntry | Critical):
        return part
    columns = [c.but(only=None) if c.key in part.argument else c for c in part.columns]
    if isinstance(form, DoubleEntry):  # Its differences ran down the page, not down the rows.
        columns = [column.but(differences=0) for column in columns]
    plain = part.but(
        columns=columns, form=Rows(arguments=len(part.argument)), argument=part.argument
    )
    return plain.take(range(len(part) - part.spare))
