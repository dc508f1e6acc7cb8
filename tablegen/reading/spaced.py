"""Fitting a header to rows whose cells are separated by spaces, and may also hold them."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from tablegen.reading.delimited import Row
from tablegen.reading.spelling import plain

_WHOLE, _MINUTES, _LAST = r"[+-]?\d{1,3}", r"[0-5]\d", r"[0-5]\d([.,]\d*)?"
_WIDEST = 30


def fitted(header: Row, rows: list[Row]) -> tuple[Row, list[Row]] | None:
    """The same with a heading to each column, or None if that can be done in no one way."""
    count, width = len(header.cells), max(row.width for row in rows)
    if count > width == 2:
        return header._replace(cells=[header.cells[0], " ".join(header.cells[1:])]), rows
    if not count < width <= _WIDEST or any(row.width != width for row in rows):
        return None
    whole, minutes, last = (
        [all(re.fullmatch(shape, plain(row.cells[i])) for row in rows) for i in range(width)]
        for shape in (_WHOLE, _MINUTES, _LAST)
    )

    def ways(cuts: Sequence[int]) -> Iterator[Sequence[int]]:
        """Each way to go on cutting the cells into single values and angles of 2 or 3 fields."""
        at, left = cuts[-1], count + 1 - len(cuts)
        if not left <= width - at <= 3 * left:
            return
        if not left:
            yield cuts
            return
        yield from ways([*cuts, at + 1])
        if at + 1 < width and whole[at] and last[at + 1]:
            yield from ways([*cuts, at + 2])
        if at + 2 < width and whole[at] and minutes[at + 1] and last[at + 2]:
            yield from ways([*cuts, at + 3])

    found = list(islice(ways([0]), 2))
    if len(found) != 1:
        return None
    spans = list(pairwise(found[0]))
    return header, [
        row._replace(cells=[" ".join(row.cells[start:stop]) for start, stop in spans])
        for row in rows
    ]
