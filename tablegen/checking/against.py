"""Checking a user's table against one of tablegen's, cell by cell."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from tablegen.checking import comparing, reference
from tablegen.checking.errata import Erratum, Figure, Report, text_of
from tablegen.checking.figures import spell
from tablegen.checking.matching import Twin, likeliest_part, pair_rows, twins_of
from tablegen.checking.smoothness import erratum
from tablegen.checking.stated import with_stated
from tablegen.host.specs import TableSpec
from tablegen.layout import label
from tablegen.model.styles import Text
from tablegen.numeric import Instants, round_half_away
from tablegen.options.spans import SpanOptions
from tablegen.reading.arguments import is_difference, lead_of, mended
from tablegen.reading.columns import UserColumn
from tablegen.reading.joining import joined
from tablegen.reading.quantity import Quantity
from tablegen.reading.spelling import is_blank
from tablegen.reading.table import UserTable


def check_against(
    table: UserTable,
    spec: TableSpec,
    given: Mapping[str, Any],
    part: str | None = None,
    argument: str | None = None,
    columns: Sequence[str] = (),
) -> Report:
    """Every entry that is not the correctly rounded value. `given` are the table's options."""
    of_the_sky = issubclass(spec.options, SpanOptions)
    table = joined(table, always_clock=True, day_counts=of_the_sky, apart=columns)
    lead = lead_of(table) if argument is None else table.column(argument)
    given = with_stated(given, table, lead, spec)
    chosen = [table.column(name) for name in columns]
    along = Quantity.read(lead)
    span = {} if along is None else reference.span_of(spec, along, mended(along))
    if any(column.key == f"{lead.key}_local" for column in table.columns):
        span = reference.at_greenwich(span)  # One of our exports, made for another meridian.
    attempts = []
    for made in reference.candidates(spec, given, part, span, _places(table)):
        compared = likeliest_part(table, lead, made) if part is None else made.part(part)
        twins = twins_of(table, lead, compared, spec.name)
        pairs, keys = pair_rows(twins)
        attempts.append((made, twins, pairs, keys, compared))
        if len(pairs) == len(table):
            break
    made, twins, pairs, keys, compared = max(attempts, key=lambda attempt: len(attempt[2]))
    if stray := [row for row in range(len(table)) if row not in pairs]:
        first = twins[0].column
        ends = [label(first, row) for row in (0, len(first) - 1) if len(first)]
        runs = f", which runs from {ends[0]} to {ends[1]}" if ends else ""
        raise lead.error(
            stray[0],
            f"{lead.cells[stray[0]]!r} is not a row of {spec.name}{runs}. Correct it, or give "
            "options (such as --start, --stop and --step) that take it in.",
        )
    along = twins[0].quantity
    positions = [] if along is None else mended(along)

    def named(row: int) -> Figure:
        figure: Figure = lead.cells[row]
        if along is not None:
            figure = spell(along, positions[row] or 0, along.ticks[row], row)
        more = [twin.cells.cells[row] for twin in keys[1:]]
        return ", ".join([text_of(figure), *more]) if more else figure

    errata, checked = [], 0
    for twin in twins:
        if twin is twins[0] or not chosen or any(twin.cells is each for each in chosen):
            errata += [replace(e, argument=named(row)) for row, e in _compare(table, twin, pairs)]
            if all(twin is not key for key in keys):
                checked += sum(not is_blank(cell) for cell in twin.cells.cells)
    errata.sort(key=lambda each: each.line)
    others = [c for c in chosen or table.columns if all(c is not twin.cells for twin in twins)]
    notes = list(_left_out(others, spec.name))
    if compared.name != made.part(part).name:
        notes.append(f"The file was compared with the part {compared.name!r}.")
    if "app" not in table.source.facts.get("frame", "apparent"):
        notes.append("The file's places are astrometric: check that those compared are too.")
    if len(errata) > 10 and 2 * len(errata) > checked:
        notes.append(
            f"Most entries differ. Check that the options of {spec.name}, such as its time scale, "
            "site or convention, are those of the file."
        )
    return Report(
        table.name, lead.heading, f"against {spec.name}", checked, errata, notes, made.sources
    )


def _left_out(columns: Sequence[UserColumn], name: str) -> Iterator[str]:
    unknown = [
        c.heading for c in columns if c.key != "note" and any(c.cells) and not is_difference(c)
    ]
    if unknown:
        yield f"Not in {name}, and so not checked: {', '.join(unknown)}."
    if any(map(is_difference, columns)):
        yield "Columns of differences were not checked."


def _places(table: UserTable) -> int:
    """The most decimals that the file has."""
    sample = (cell for column in table.columns for cell in column.cells[:: len(table) // 200 + 1])
    found = (re.search(r"[.,](\d[\d ]*)", cell) for cell in sample)
    return max((len(decimals[1]) for decimals in found if decimals), default=0)


def _compare(
    table: UserTable, twin: Twin, pairs: Mapping[int, int]
) -> Iterator[tuple[int, Erratum]]:
    """The row and the erratum, as yet without its argument, of each wrong entry."""
    cells, column, quantity = twin.cells, twin.column, twin.quantity
    filled = [row for row in pairs if not is_blank(cells.cells[row])]

    def unmeasured(row: int, found: Figure, right: Figure) -> tuple[int, Erratum]:
        return row, Erratum(table.lines[row], None, cells.heading, found, right, None)

    if isinstance(column.values, tuple) or (quantity is None and isinstance(column.style, Text)):
        for row in filled:
            if cells.cells[row].casefold() not in twin.words(pairs[row]):
                yield unmeasured(row, str(cells.cells[row]), label(column, pairs[row]))
        return
    reading = None if quantity is None else comparing.best_reading(quantity, column, pairs)
    if quantity is None or reading is None:
        if filled:
            wanted = "times" if isinstance(column.values, Instants) else "numbers"
            raise cells.error(
                filled[0], f"{column.key} should hold {wanted}. Correct or rename the column."
            )
        return
    grain = comparing.grain_of(quantity, column, reading)
    reading = replace(reading, printed=grain or reading.printed)
    turning = replace(quantity, period=round(reading.period or 0) or None)
    for row in filled:
        count, tick = quantity.counts[row] or 0, quantity.ticks[row]
        value = reading.near(pairs[row], count)
        if value is None:
            yield unmeasured(row, spell(quantity, count, tick, row), None)
        elif not comparing.agrees(reading, value, count, tick):
            if reading.period and (reading[pairs[row]] or 0) >= 0 <= count:
                value %= reading.period
            right = round_half_away(value / grain) * grain if grain else value
            yield row, erratum(table, turning, row, right, None, grain)
