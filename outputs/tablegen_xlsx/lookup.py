"""Look-up sheets: type an argument, and formulas interpolate in a data sheet.

The formulas are those of `tablegen.numeric.bessel`: the mean of Newton's polynomials from two
starting rows, which are the same row when the order is odd.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby, pairwise
from math import ceil, comb

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.almanac import NOTE, open_sheet
from tablegen_xlsx.cells import DIGITS, Formula, Look, Value, decimals, serials, short_way
from tablegen_xlsx.data import Data, heading_of, period_of
from tablegen_xlsx.package import Package
from tablegen_xlsx.printing import set_up
from tablegen_xlsx.sheet import Sheet, letter

HIGHEST_ORDER = 7
_MOST_ZONES = 100
_SLACK = "0.000001"  # Of a step: the error with which a spreadsheet holds a time.
_HEAD = Look(bold=True, rules="b")
_WORK = Look("General", "right", 9, colour="666666")
_LABEL = Look(size=9, colour="666666")
_GREGORIAN_CYCLE = 146_097
Row = list[tuple[Value, Look]]


@dataclass
class _Quantity:
    """A column of the data sheet, with the order needed in each of its intervals."""

    index: int
    column: tg.Column
    orders: list[int]


def lookup_sheet(
    package: Package, stem: str, ending: str, table: tg.Table, data: Data, paper: str
) -> Sheet | None:
    """Write a part's look-up sheet, if it has an even step and something to interpolate."""
    part = data.part
    argument = part.columns[0].take(range(data.rows))
    changes = layout.step_changes(argument)
    keys = [series.key for series in data.series]
    if changes is None or argument.key not in keys or isinstance(argument.style, tg.Text):
        return None
    if isinstance(part.form, tg.Critical | tg.DoubleEntry):
        return None
    quantities = _quantities(data, argument)
    if not quantities:
        return None
    key = f"{argument.key}_utc" if f"{argument.key}_utc" in keys else argument.key
    sheet = package.sheet(stem, ending, tg.local("look-up"))
    sheet.widen([30, 22, 22, 8, 26])
    open_sheet(sheet, table, part.title)
    typed = sheet.rows + 2
    results = typed + 4
    working = results + len(quantities) + 3
    _question(sheet, data, keys.index(key))
    headings = [tg.local("Quantity"), tg.local("Value"), tg.local("Rounded")]
    headings += [tg.local("Order"), tg.local("Key")]
    sheet.line(
        (text, _HEAD._replace(align="right" if 0 < index < 4 else "left", indent=index // 4))
        for index, text in enumerate(headings)
    )
    for number, quantity in enumerate(quantities):
        sheet.line(_answer(quantity, results + number, working, working + 5 + 2 * number))
    sheet.line()
    wraps = any(quantity.column.cycle for quantity in quantities)
    method = tg.say(
        "Interpolated in the sheet “{sheet}” by Bessel’s formula, to the order that the "
        "differences call for. Do not sort that sheet.",
        sheet=data.sheets[0].name,
    )
    turns = tg.say("Angles go the short way from row to row: add any whole turns made in between.")
    words = tg.run_together(method, turns if wraps else "", tg.say("The working is below."))
    sheet.paragraph(tg.local(words), NOTE)
    sheet.worksheet.print_area = f"A1:E{sheet.rows}"
    set_up(sheet, paper, table.title)
    sheet.line()
    ends = [0, *changes, data.rows - 1]
    steps = working + 5 + 2 * len(quantities) + 1
    _locate(sheet, argument, f"B{typed}", range(steps, steps + len(changes) + 1))
    for number, quantity in enumerate(quantities):
        for half in (0, 1):
            sheet.line(
                _newton(data, quantity, half, sheet.rows + 1, working, f"$D${results + number}")
            )
    sheet.line([("Steps: first row, last row, from, step", _LABEL)])
    readings = _numbers(argument, ends)
    for (first, last), (start, stop) in zip(pairwise(ends), pairwise(readings), strict=True):
        cells = [None, first, last, start, Formula(f"({stop}-D{sheet.rows + 1})/{last - first}")]
        sheet.line((value, _WORK) for value in cells)
    sheet.widen([0] * 5 + [12] * (2 * HIGHEST_ORDER + 1))
    return sheet


def _quantities(data: Data, argument: tg.Column) -> list[_Quantity]:
    """What has differences or a variation, and any other computed column that is smooth."""
    found = []
    # Times whose step changes are those of separate events, with nothing between them.
    broken = isinstance(argument.values, tg.Instants) and bool(layout.step_changes(argument))
    for index, series in enumerate(data.series):
        column = series.source
        if column is None or series.order or isinstance(column.style, tg.When | tg.Text):
            continue
        meant = column.differences or column.variation is not None
        if column not in data.part.columns[1:]:
            continue
        if not meant and (broken or not column.style.places):
            continue
        orders = layout.interval_orders(argument, [column])
        if meant or (max(orders) <= HIGHEST_ORDER and not column.reasons):
            # An ephemeris is unrounded, so a higher order than an interval needs only helps.
            steady = series.kind == "float" and max(orders) <= HIGHEST_ORDER
            found.append(_Quantity(index, column, [max(orders)] if steady else orders))
    return found


def _question(sheet: Sheet, data: Data, index: int) -> None:
    """The cell to type in, which begins with a row from the middle of the table."""
    series, sheet_column = data.series[index], data.sheet_columns[index]
    look = Look("General", "right", bold=True, fill="FFF6CC", rules="lrtb")
    if series.kind in ("date", "time"):
        look = look._replace(format="@" if data.is_text(index) else "yyyy-mm-dd hh:mm:ss")
    ends = (series.take(slice(row, row + 1)).values[0] for row in (0, data.rows - 1))
    first, last = (str(end) if isinstance(end, date) else f"{float(end):.12g}" for end in ends)
    sheet.line()
    row = sheet.line(
        [(series.key, Look(bold=True)), (sheet_column.values[data.rows // 2], look)], 18
    )
    words = tg.say(
        "Type a value from {first} to {last} in the yellow cell.", first=first, last=last
    )
    sheet.paragraph(tg.local(words), NOTE)
    sheet.line()
    selection = sheet.worksheet.sheet_view.selection[0]
    selection.activeCell = selection.sqref = f"B{row}"


def _numbers(argument: tg.Column, rows: list[int]) -> Sequence[float]:
    """Some arguments as numbers. A date before 1900 has a negative one."""
    if isinstance(argument.values, tg.Instants):
        return serials(argument.values.readings[rows])
    return [float(argument[row]) for row in rows]


def _locate(sheet: Sheet, argument: tg.Column, given: str, steps: range) -> None:
    """Five rows, from the argument that is typed to its place among the rows, counted from 0."""
    number = f"IF(ISNUMBER({given}),{given},NA())"
    if isinstance(argument.values, tg.Instants):
        # A date typed as text is read 2000 years on, where the calendar is the same.
        day = f"DATE(LEFT({given},4)+2000,MID({given},6,2),MID({given},9,2))"
        time = f"IF(LEN({given})>10,TIMEVALUE(MID({given},12,12)),0)"
        number = f"IF(ISNUMBER({given}),{given},{day}-{5 * _GREGORIAN_CYCLE}+{time})"
    at = sheet.rows + 1
    x, run, first, last, position = f"B{at}", f"B{at + 1}", f"B{at + 2}", f"C{at + 2}", f"B{at + 3}"
    firsts, lasts, starts, sizes = (f"{name}{steps[0]}:{name}{steps[-1]}" for name in "BCDE")
    rows = {
        "Argument": [number],
        "Run of equal steps": [f"MAX(1,SUMPRODUCT(1*(({x}-{starts})/{sizes}>=0)))"],
        "Its first and last row": [f"INDEX({firsts},{run})", f"INDEX({lasts},{run})"],
        "Position": [f"{first}+({x}-INDEX({starts},{run}))/INDEX({sizes},{run})"],
        "Row before it": [
            f"IF(OR({position}<{first}-{_SLACK},{position}>{last}+{_SLACK}),NA(),"
            f"MAX({first},MIN(INT({position}),{last}-1)))"
        ],
    }
    for label, formulas in rows.items():
        sheet.line([(label, _LABEL), *((Formula(formula), _WORK) for formula in formulas)])


def _newton(data: Data, quantity: _Quantity, half: int, row: int, working: int, order: str) -> Row:
    """One polynomial: its value, its first row, the fraction, the values and their differences."""
    first, last, position, line = (
        f"${name}${working + down}" for name, down in zip("BCBB", (2, 2, 3, 4), strict=True)
    )
    most = min(max(quantity.orders), HIGHEST_ORDER)
    values = [f"{letter(4 + rank)}{row}" for rank in range(most + 1)]
    start, fraction = f"C{row}", f"D{row}"
    total = ""
    for rank in range(most, 0, -1):
        inner = f"{letter(4 + most + rank)}{row}{total}"
        total = f"+({fraction}-{rank - 1})/{rank}*({inner})"
    formulas = [
        values[0] + total,
        f"MAX({first},MIN({line}-INT(({order}-{half})/2),{last}-{order}))",
        f"{position}-{start}",
    ]
    period = period_of(quantity.column)
    for rank in range(most + 1):
        cell = f"INDEX({data.cells_of(quantity.index)},{start}+{rank + 1})"
        value = f'_xlfn.NUMBERVALUE({cell},".")' if data.is_text(quantity.index) else cell
        if rank and period:
            value = f"{values[rank - 1]}+{short_way(f'{value}-{values[rank - 1]}', period)}"
        formulas.append(f'IF({order}<{rank},0,IF({cell}="",NA(),{value}))')
    for rank in range(1, most + 1):
        terms = (f"{(-1) ** (rank - k) * comb(rank, k):+}*{values[k]}" for k in range(rank + 1))
        formulas.append(f"IF({order}<{rank},0,{''.join(terms).lstrip('+')})")
    label = None if half else quantity.column.key
    return [(label, _LABEL), *((Formula(formula), _WORK) for formula in formulas)]


def _answer(quantity: _Quantity, row: int, working: int, polynomials: int) -> Row:
    column, line = quantity.column, f"$B${working + 4}"
    one, other = f"B{polynomials}", f"B{polynomials + 1}"
    period = period_of(column)
    mean = f"{one}+({short_way(f'{other}-{one}', period)})/2"
    if period:
        mean = f"MOD({mean},{period:.15g})"
    needed = _zones(quantity.orders, line)
    value = f'IFERROR({mean},"no value here")'
    if max(quantity.orders) > HIGHEST_ORDER:
        value = f'IF({needed}>{HIGHEST_ORDER},"step too long here",{value})'
    value = f'IF(ISERROR($B${working}),"?",IF(ISERROR({line}),"outside the table",{value}))'
    order = f'IFERROR(MIN({needed},{HIGHEST_ORDER},$C${working + 2}-$B${working + 2}),"")'
    style = column.style
    if isinstance(style, tg.Angle | tg.Time):
        printed, shape = _sexagesimal(f"B{row}", column, style), "General"
    else:
        assert isinstance(style, tg.Fixed)
        printed = f"ROUND(B{row}*{float(style.times):.15g},{style.places})"
        printed = f"MOD({printed},{column.cycle}/10^{style.places})" if period else printed
        shape = decimals(min(style.places, DIGITS))
    places = min(len(str(int(column.scale))), DIGITS)
    return [
        (heading_of(column), Look()),
        (Formula(value), Look(decimals(places), "right")),
        (Formula(f'IF(ISNUMBER(B{row}),{printed},"")'), Look(shape, "right")),
        (Formula(order), Look("0", "right")),
        (column.key, Look(colour="666666", indent=1)),
    ]


def _zones(orders: list[int], line: str) -> str:
    """The formula for the order at a line, in few enough zones for one cell."""
    size = 1
    if sum(1 for _ in groupby(orders)) > _MOST_ZONES:
        size = ceil(len(orders) / _MOST_ZONES)
    zones = [(first, max(orders[first : first + size])) for first in range(0, len(orders), size)]
    starts, needed = zip(*(next(run) for _, run in groupby(zones, lambda z: z[1])), strict=True)
    if len(starts) == 1:
        return str(needed[0])
    return f"LOOKUP({line},{{{','.join(map(str, starts))}}},{{{','.join(map(str, needed))}}})"


def _sexagesimal(cell: str, column: tg.Column, style: tg.Angle | tg.Time) -> str:
    """The formula for a value as text. It is rounded once, so that no 60″ or 24ʰ can appear."""
    scale, one, marks = column.scale, 10**style.places, style.field_marks
    count = f"ROUND(ABS({cell})*{scale.numerator}/{scale.denominator},0)"
    count = f"MOD({count},{column.cycle})" if column.cycle else count
    plus, minus = [f"{each} " for each in style.hemispheres] or ("+" * style.signed, "−")
    pieces = [f'IF({count}=0,"",IF({cell}<0,"{minus}","{plus}"))']
    for index, mark in enumerate(marks):
        field = f"INT({count}/{one * 60 ** (len(marks) - 1 - index)})"
        pieces.append(f'" "&TEXT(MOD({field},60),"00")' if index else field)
        if index == len(marks) - 1 and style.places:
            pieces.append(f'"."&TEXT(MOD({count},{one}),"{"0" * style.places}")')
        pieces.append(f'"{mark}"')
    return "&".join(pieces)
