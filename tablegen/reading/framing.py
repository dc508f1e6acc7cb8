"""Where, among the rows of a file, the header stands and the table ends."""

import re
from collections import Counter
from collections.abc import Sequence

from tablegen.reading.delimited import Row
from tablegen.reading.spelling import is_blank, is_unit, is_value, names_in, plain, split_unit

_SAMPLE, _WIDEST = 200, 1000  # The rows and the columns that are looked at.


def frame(rows: Sequence[Row], expect: Sequence[str]) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of data. `expect` are keys that it may hold."""
    body = [row for row in rows if not row.comment]
    numeric = _columns_of_values(body)
    header, start = _header(body, numeric, expect)
    body = [row for row in body[start:] if header is None or row.cells != header.cells]
    # In a table of words, a first row such as "m, s" may well be data.
    is_units = _gives_units if numeric else _is_dashes
    if header is not None and body and is_units(body[0]):
        header = _with_units(header, body.pop(0))
    while len(body) > 1 and _is_note(body[-1], body[0], numeric):
        body.pop()
    if header is None and body:
        # NumPy and gnuplot write the header as the last comment.
        before = [row for row in rows if row.comment and row.line < body[0].line]
        if before and len(before[-1].cells) == max(row.width for row in body):
            header = before[-1]
    return header, body


def _columns_of_values(rows: Sequence[Row]) -> set[int]:
    """The columns that mostly hold numbers, angles or dates."""
    values: Counter[int] = Counter()
    words: Counter[int] = Counter()
    # A title split at its spaces may have numbers beyond the table's last column.
    widths = sorted(row.width for row in rows[1:_SAMPLE])
    titled = len(widths) > 2 and rows[0].width > widths[-1] and not is_value(rows[0].cells[0])
    for row in rows[1 if titled else 0 : _SAMPLE]:
        kinds = {
            i: is_value(cell) for i, cell in enumerate(row.cells[:_WIDEST]) if not is_blank(cell)
        }
        if any(kinds.values()):
            for index, kind in kinds.items():
                (values if kind else words)[index] += 1
    return {index for index in values if values[index] >= words[index]}


def _header(
    rows: Sequence[Row], numeric: set[int], expect: Sequence[str]
) -> tuple[Row | None, int]:
    """The header, if there is one, and the index of the row after it."""
    top = rows[:_SAMPLE]
    if not top:
        return None, 0
    named = [names_in(row.cells[:_WIDEST], expect) for row in top]
    if any(named) or not numeric:
        merits = named if any(named) else [sum(map(bool, row.cells)) for row in top]
        index = merits.index(max(merits))
        return top[index], index + 1
    counts = [sum(is_value(row.cell(each)) for each in numeric) for row in top]
    usual = Counter(filter(None, counts)).most_common(1)[0][0]
    first = next(i for i, count in enumerate(counts) if 2 * count > usual)
    # A header has a word over most columns of values.
    words = [
        sum(bool(cell := row.cell(each)) and not is_value(cell) for each in numeric)
        for row in top[:first]
    ]
    heads = [i for i, count in enumerate(words) if 2 * count > len(numeric)]
    while not heads and first and _is_row(top[first - 1], numeric):
        first -= 1
    corner = top[first].cells[: min(numeric) + 1]
    if not heads and not any(corner[:-1]) and not re.search(r"\d", "".join(corner)):
        return top[first], first + 1  # A table of double entry is headed by values.
    heads = heads or [i for i in range(first) if sum(map(bool, top[i].cells)) > 1][-1:]
    if not heads:
        return None, first
    index = heads[-1]
    if index and _gives_units(top[index]) and top[index - 1].width >= top[index].width:
        index -= 1
    return top[index], index + 1


def _is_row(row: Row, numeric: set[int]) -> bool:
    """Whether a line is an argument with blanks beside it, as at a pole."""
    filled = [index for index, cell in enumerate(row.cells) if not is_blank(cell)]
    wide = len(row.cells) > max(numeric)
    return wide and filled[:1] == [min(numeric)] and is_value(row.cells[filled[0]])


def _gives_units(row: Row) -> bool:
    filled = [cell for cell in row.cells if not is_blank(cell) and not _is_dash(cell)]
    return all(map(is_unit, filled)) if filled else _is_dashes(row)


def _is_dashes(row: Row) -> bool:
    """Whether a row only says that no column has a unit, or is a rule drawn cell by cell."""
    return any(row.cells) and all(_is_dash(cell) for cell in row.cells if cell)


def _is_dash(cell: str) -> bool:
    return set(plain(cell)) == {"-"}


def _with_units(header: Row, units: Row) -> Row:
    marks = [units.cell(each).strip("()[]") for each in range(len(header.cells))]
    return header._replace(
        cells=[
            cell if is_blank(mark) or _is_dash(mark) or split_unit(cell)[1] else f"{cell} ({mark})"
            for cell, mark in zip(header.cells, marks, strict=True)
        ]
    )


def _is_note(row: Row, first: Row, numeric: set[int]) -> bool:
    """Whether a last line is words or a total, standing where the table has values."""
    lead = next(index for index, cell in enumerate(row.cells) if cell)
    opening = row.cells[lead]
    if is_value(opening) or is_blank(opening) or first.width < 2:
        return False
    if opening.casefold().rstrip(":s") == "total":
        return True
    if lead == min(numeric, default=-1) and re.fullmatch(r"[^\W\d]{3}(\D*|\D*:.*)", opening):
        return True
    if any(is_value(row.cell(each)) for each in numeric):
        return False
    worded = " " in row.text and sum(map(str.isalpha, row.text)) > 5
    return worded and (lead in numeric or ":" in opening)
