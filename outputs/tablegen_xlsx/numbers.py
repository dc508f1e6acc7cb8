"""A column's printed figures as sheet columns of numeric cells.

A sexagesimal number has a cell for its sign and one for each field, as in a star catalogue:
no number format shows negative or fractional minutes of arc, and this way each cell holds
just what it shows.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.cells import DIGITS, Look, SheetColumn, Value, decimals, short_way
from tablegen_xlsx.sheet import letter

MINUS = "−"
Counts = Sequence[int | None]


@dataclass
class Figures:
    """The sheet columns of one quantity.

    `value` is the formula for it in units of its last field, with # for the row's number; it is
    empty if the cells are text. `period` is where that value wraps round.
    """

    sheet_columns: list[SheetColumn]
    value: str = ""
    period: float | None = None


def number_sheet_column(
    counts: Counts, places: int, shape: str, head: str = "", marks: int = 0
) -> SheetColumn:
    """Counts of the last place as numbers. `marks` is the room needed for signs and gaps."""
    one = 10**places
    values: Sequence[Value] = counts
    if places:
        values = [None if count is None else count / one for count in counts]
    figures = max(len(str(_largest(counts))), places + 1, shape.partition(";")[0].count("0"))
    return SheetColumn(
        values, Look(shape, "right"), _width(figures + 0.5 * bool(places) + marks), head
    )


def text_sheet_column(texts: Sequence[str], align: str = "right", head: str = "") -> SheetColumn:
    """Words, or figures too long for a number."""
    look = Look(align="left" if align == "left" else "right" if align == "right" else "center")
    return SheetColumn(texts, look, _width(min(max(map(len, texts), default=0), 90)), head)


def figures_of(strip: layout.Strip, first: int) -> Figures:
    """The values of a strip of numbers, as sheet columns that begin at column `first`."""
    column = strip.column
    assert column is not None
    style, counts = column.style, column.counts
    unit = " ".join(filter(None, [strip.head, *(each.mark for each in strip.units[:1])]))
    if _largest(counts) >= 10**DIGITS:
        marks = " ".join(each.mark for each in strip.units)
        return Figures([text_sheet_column(strip.cells, head=f"{strip.head} {marks}".strip())])
    if isinstance(style, tg.Fixed):
        made = _decimal(counts, style, first)
        made.sheet_columns[-1].head = unit
    else:
        assert isinstance(style, tg.Angle | tg.Time)
        made = sexagesimal(counts, style, first)
        if strip.head:
            made.sheet_columns[-1].head = f"{strip.head} {made.sheet_columns[-1].head}"
    if column.cycle:
        made.period = column.cycle / 10**style.places
    return made


def sexagesimal(counts: Counts, style: tg.Angle | tg.Time, first: int = 0) -> Figures:
    """A column for each field, after one for the sign if there are several and any is needed."""
    plus, minus = tuple(map(_hemisphere, style.hemispheres)) or ("+" * style.signed, MINUS)
    places, marks = style.places, style.field_marks
    signed = bool(plus) or any(count and count < 0 for count in counts)
    if len(marks) == 1:
        gap = " " * bool(style.hemispheres)
        shape = _signed(decimals(places), plus + gap, minus + gap) if signed else decimals(places)
        sheet_column = number_sheet_column(counts, places, shape, marks, signed + len(gap))
        return Figures([sheet_column], f"{letter(first)}#")
    sheet_columns: list[SheetColumn] = []
    rest = [None if count is None else abs(count) for count in counts]
    for rank, mark in enumerate(marks[:0:-1]):
        own = 0 if rank else places
        base = 60 * 10**own
        field = [count and count % base for count in rest]
        sheet_columns.insert(0, number_sheet_column(field, own, "0" + decimals(own), mark))
        rest = [count and count // base for count in rest]
    sheet_columns.insert(0, number_sheet_column(rest, 0, "0", marks[0]))
    terms = [
        f"{letter(first + signed + index)}#*{60 ** (len(marks) - 1 - index)}".removesuffix("*1")
        for index in range(len(marks))
    ]
    value = f"({'+'.join(terms)})"
    for sheet_column in sheet_columns[1:]:
        sheet_column.width -= 0.7
    if signed:
        signs = [(plus if count > 0 else minus) if count else "" for count in counts]
        sheet_columns.insert(0, SheetColumn(signs, Look(align="right"), 2.8))
        sheet_columns[1].width -= 0.7
        value = f'IF({letter(first)}#="{minus}",-1,1)*{value}'
    return Figures(sheet_columns, value)


def difference_sheet_column(
    strip: layout.Strip, of: Figures, first: int, formulas: bool
) -> SheetColumn:
    """A strip of differences in column `first`, in units of the last place or the last field.

    One of odd order, which a page sets between two lines, stands on the upper of them.
    """
    column, order = strip.column, strip.order
    assert column is not None
    style = column.style
    assert isinstance(style, tg.Fixed | tg.Angle | tg.Time)
    found = [*[None] * (order // 2), *tg.numeric.differences(column.counts, order, column.cycle)]
    # The page leaves out those that span a change of step.
    counts = [count if text else None for count, text in zip(found, strip.cells, strict=False)]
    counts += [None] * (len(column) - len(counts))
    if _largest(counts) >= 10**DIGITS:
        return text_sheet_column(strip.cells, head=strip.head)
    places, head = 0, strip.head
    if not isinstance(style, tg.Fixed):
        places, head = style.places, f"{head} {style.field_marks[-1]}"
    signed = any(text.startswith(("+", MINUS)) for text in strip.cells)
    shape = _signed(decimals(places), "+", MINUS) if signed else decimals(places)
    sheet_column = number_sheet_column(counts, places, shape, head, signed)
    if formulas and of.value:
        step = f"{letter(first - 1)}{{1}}-{letter(first - 1)}{{0}}"
        if order == 1:
            step = f"{of.value.replace('#', '{1}')}-{of.value.replace('#', '{0}')}"
            step = short_way(step, of.period)
            if isinstance(style, tg.Fixed) and style.places:
                step = f"({step})*10^{style.places}"
        sheet_column.formula, sheet_column.reach = (
            f"ROUND({step},{places})",
            (0, 1) if order % 2 else (-1, 0),
        )
    return sheet_column


def _decimal(counts: Counts, style: tg.Fixed, first: int) -> Figures:
    places, here = style.places, f"{letter(first)}#"
    one, shape = 10**places, decimals(places)
    notation = style.notation if isinstance(style, tg.Logarithm) else "signed"
    negative = any(count and count < 0 for count in counts)
    if notation == "signed" or (notation != "mantissa" and not negative):
        plus = "+" * (style.signed and notation == "signed")
        shape = _signed(shape, plus, MINUS) if plus or negative else shape
        return Figures(
            [number_sheet_column(counts, places, shape, marks=bool(plus or negative))], here
        )
    if notation == "plus10" and min(count or 0 for count in counts) >= -10 * one:
        raised = [count + 10 * one if count and count < 0 else count for count in counts]
        return Figures([number_sheet_column(raised, places, shape)], here, 10)
    fractions = [count and count % one for count in counts]
    if notation == "mantissa":
        return Figures([number_sheet_column(fractions, 0, "0" * places)], f"{here}/10^{places}", 1)
    # The characteristic and the mantissa, which add up to the logarithm.
    wholes = [count and count // one for count in counts]
    whole = number_sheet_column(wholes, 0, f'0;0"{layout.BAR}"')
    if notation == "plus10":
        whole = number_sheet_column(
            [w + 10 if w and w < 0 else w for w in wholes], 0, f'0;"{MINUS}"0'
        )
    elif _largest(wholes) > 9:
        whole = number_sheet_column(wholes, 0, f'0;"{MINUS}"0', marks=1)
    mantissa = number_sheet_column(fractions, places, shape[1:])
    mantissa = replace(mantissa, look=mantissa.look._replace(align="left"))
    period = 10 if notation == "plus10" else None
    return Figures([whole, mantissa], f"({here}+{letter(first + 1)}#)", period)


def _hemisphere(sign: str) -> str:
    """A point of the compass in the book's language; any other sign as it is."""
    return tg.local(tg.compass_point(90 * "NESW".index(sign))) if sign in "NESW" else sign


def _signed(shape: str, plus: str, minus: str) -> str:
    return f'"{plus}"{shape};"{minus}"{shape};{shape}'.replace('""', "")


def _largest(counts: Counts) -> int:
    return max(map(abs, filter(None, counts)), default=0)


def _width(figures: float) -> float:
    return 1.1 * figures + 1.6
