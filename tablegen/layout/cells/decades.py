"""The grid of a table with ten entries to a line, as logarithms are printed."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from tablegen.layout.cells.advice import interpolation_note
from tablegen.layout.cells.grid import GROUP_GAP, Field, Grid, Strip
from tablegen.layout.cells.numerals import numerals
from tablegen.layout.cells.strips import label
from tablegen.model.forms import Decades
from tablegen.model.part import Part
from tablegen.model.spacing import step_changes
from tablegen.model.styles import Fixed, Logarithm
from tablegen.numeric import Exact
from tablegen.numeric.exact import decimal_places
from tablegen.words import local

_LARGEST_WITH_PARTS = 9999


def decades_grid(part: Part, form: Decades, point: str) -> Grid | None:
    """The cells, or None if the step is no decimal unit or a value is negative or missing."""
    argument, entry = [column for column in part.columns if column.only != "data"][:2]
    style = entry.style
    if not isinstance(argument.values, Exact) or step_changes(argument) != [] or entry.reasons:
        return None
    step: Fraction = argument[1] - argument[0]
    decimals = decimal_places(step.denominator) or 0
    first = argument[0] / step
    if step != Fraction(1, 10**decimals) or first.denominator != 1 or first < 0:
        return None
    counts = [count for count in entry.counts if count is not None]
    mantissa = isinstance(style, Logarithm) and style.notation == "mantissa"
    if not isinstance(style, Fixed) or (min(counts) < 0 and not mantissa):
        return None

    offset, count = int(first) % 10, len(counts) - part.spare
    lines = (offset + count + 9) // 10
    heads = [max(10 * line - offset, 0) for line in range(lines)]
    leading = _leading_decimals(counts, heads, style.places)
    made = numerals(counts[:count], replace(style, leading=leading or None), point)
    leads, cells = made.leads, made.rests if leading else made.full()
    if leading and style.places - leading <= 6:
        cells = [cell.replace(GROUP_GAP, "") for cell in cells]  # Or the columns run together.
    starred = False
    for head, after in zip(heads, [*heads[1:], count], strict=True) if leading else ():
        if leads[head] != leads[after - 1]:
            starred = True
            for row in range(head + 1, after):
                if leads[row] != leads[head]:
                    cells[row] = "*" + cells[row]
    cells = [""] * offset + cells + [""] * (10 * lines - offset - count)

    numbers = range(int(first) // 10, int(first) // 10 + lines)
    tens = frozenset(line for line, number in enumerate(numbers) if number % 10 == 0)
    names = numerals(numbers, Fixed(max(decimals - 1, 0)), point).full()
    strips = [Strip(names, bold=tens, numeric=True)]
    fields = [Field(argument.key, argument.heading, strips, bold=True)]
    if leading:
        full = [leads[head].rstrip(GROUP_GAP) for head in heads]
        short = [
            lead if part.plain or line in tens or not line or lead != full[line - 1] else ""
            for line, lead in enumerate(full)
        ]
        fields.append(Field("leading", "", [Strip(full, short, each_block=False, numeric=True)]))
    for digit in range(10):
        heading = f"{point}{digit}" if decimals == 1 else str(digit)
        strips = [Strip(cells[digit::10], numeric=True)]
        ruled = digit == 5 or not (digit or leading)
        fields.append(Field(f"{entry.key}_{digit}", heading, strips, ruled=ruled, bold=True))
    ends = [10 * line + 9 - offset for line in range(lines)]
    steps = [abs(counts[end + 1] - counts[end]) if end + 1 < len(counts) else None for end in ends]
    texts = ["" if difference is None else str(difference) for difference in steps]
    fields.append(Field("difference", "D", [Strip(texts, small=True, numeric=True)]))

    def guide(start: int, stop: int) -> str:
        low, high = heads[start], min(10 * stop - offset, count) - 1
        words = f"{argument.heading} {label(argument, low, point)}–{label(argument, high, point)}"
        if leading and mantissa:
            words += f" · L {leads[low].rstrip(GROUP_GAP)}–{leads[high].rstrip(GROUP_GAP)}"
        return words

    def margin(start: int, stop: int) -> list[int]:
        found = (d for d in steps[start:stop] if d and d <= _LARGEST_WITH_PARTS)
        return list(dict.fromkeys(found))

    notes = (
        *part.notes,
        local("* Take the leading figures from the next line.") if starred else "",
        local("D is the step from column 9 to the next line."),
        interpolation_note(argument, [entry], point),
    )
    return Grid(
        fields,
        lines,
        guide,
        tuple(filter(None, notes)),
        arguments=2 if leading else 1,
        block=5,
        folds=1,
        margin=margin if form.proportional_parts and margin(0, lines) else None,
        point=point,
    )


def _leading_decimals(counts: list[int], heads: list[int], places: int) -> int:
    """The most decimals that can lead, changing no more than once in any line."""
    starts = [counts[head] for head in heads] + [counts[-1]]
    widest = max(abs(after - before) for before, after in pairwise(starts))
    return max(places - max(len(str(widest)), 3 if places <= 5 else 4), 0)
