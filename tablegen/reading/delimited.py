"""Text as rows of cells, whatever separates them."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from tablegen.errors import InputError
from tablegen.reading.spelling import is_value, plain, points_of, tidy_text


class Row(NamedTuple):
    """The cells of a line that is not blank. `text` is the line, to serve as a title or note."""

    line: int
    cells: list[str]
    text: str
    comment: bool = False

    @property
    def width(self) -> int:
        """The number of cells, as far as the last that is filled."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return width

    def cell(self, index: int) -> str:
        """A cell, or "" beyond the end of the line."""
        return self.cells[index] if index < len(self.cells) else ""


_GAPS, _SPACES = "  ", " "
_SEPARATORS = ("\t", ";", "|", ",", _GAPS, _SPACES)
_COMMENT = re.compile(r'\s*"?(?:#(?!N/A|[A-Z/0]+[!?])|//|% )+')
_RULE = re.compile(r"[-=_*─━═|+:\s]*[-=_*─━═]{3}[-=_*─━═|+:\s]*|```\w*\s*")
_CELL = {
    _GAPS: re.compile(r'"[^"]*"(?!\S)|\S+(?: \S+)*'),
    # A date keeps its time of day, and a marked angle its minutes and seconds.
    _SPACES: re.compile(
        r'"[^"]*"(?!\S)|\d+[-/.]\w+[-/.]\d+ \d\d?:\S+(?: [AP]M)?'
        r"|\S*\d[°hʰ] +[\d.,]+['′mᵐ][\d.,]*(?: +[\d.,]+[\"″sˢ][\d.,]*)?(?: [NSEW]\b)?"
        r"|[^ \t]+(?: [(\[][^ ]+[)\]])?"
    ),
}
_SAMPLE = 300


def split_text(text: str, name: str) -> tuple[list[Row], bool]:
    """The rows of a file of text, and whether it is spaces that separate their cells.

    The separator is the one that divides the most lines alike.
    """
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0]):
        return list(_rows(["", *lines[1:]], declared[1], name)), False
    sample = list(islice((s for s in lines if s.strip() and not _COMMENT.match(s)), _SAMPLE))
    sample = [line[:5000] for line in sample]
    separator = max(_SEPARATORS, key=lambda each: _merit(sample, each))
    return list(_rows(lines, separator, name)), separator in _CELL


def _merit(sample: Sequence[str], separator: str) -> tuple[float, bool]:
    try:
        rows = [row.cells for row in _rows(sample, separator, "", lenient=True)]
    except InputError:
        return 0, False
    numeric = [row for row in rows if any(map(is_value, row))]
    widths = Counter(map(len, numeric if 2 * len(numeric) >= len(rows) else rows))
    width = max(widths, key=lambda each: (widths[each], each), default=1)
    if rows and len(rows) < 5 and not numeric:  # Perhaps titles, and a header with no rows.
        width = max(width, len(rows[-1]))
    spaced = separator in (_GAPS, _SPACES)
    if width == 1 or (spaced and not numeric):
        # No separator at all is best read with one that the file does not hold.
        return 0.5 * (max(widths, default=1) == 1), False
    if separator in "\t;|":
        # One that sets no value apart may only stand in a name.
        return 2 + sum(len(row) > 1 for row in rows) / len(rows) if numeric else 0.75, True
    alike = [row for row in rows if len(row) == width or (not spaced and len(row) > 1)]
    headed = any(len(row) >= width and not any(map(is_value, row)) for row in rows[:30])
    # Without a header, "0,1 0,25" is two numbers and not three.
    whole = all(points_of(plain(cell)) for cell in alike[-1])
    filled = sum(map(is_value, alike[-1])) / len(alike[-1])
    torn = spaced and any(cell.endswith(",") for cell in alike[-1])
    return (len(alike) / len(rows) + headed + filled / 2) / 2 - torn / 2, whole


def _rows(lines: Sequence[str], separator: str, name: str, lenient: bool = False) -> Iterator[Row]:
    index = 0
    while index < len(lines):
        line, first = lines[index].lstrip("\ufeff"), index + 1
        index += 1
        comment = _COMMENT.match(line)
        if comment and line[comment.end() : comment.end() + 1] not in (",", ";", "\t"):
            text = line[comment.end() :].strip(' \t,;"')
            yield Row(first, _loosely(text, separator), text, comment=True)
            continue
        if (
            len(line) < 1000
            and (line[:1] == "`" or not line.strip("-=_*─━═|+: \t"))
            and _RULE.fullmatch(line)
        ):
            continue
        if separator in _CELL or '"' not in line:
            cells = _loosely(line, separator)
        else:
            rest = (lines[each] + "\n" for each in range(first - 1, len(lines)))
            reader = csv.reader(rest, delimiter=separator, skipinitialspace=True)
            try:
                cells = [tidy_text(cell) for cell in next(reader)]
            except csv.Error:
                cells = []
            index = first - 1 + reader.line_num
            if not cells or (
                index > first and sum(s.count('"') for s in lines[first - 1 : index]) % 2
            ):
                if not lenient:
                    raise InputError(
                        f"{name}, line {first}: a quotation mark is not closed. Close or remove it."
                    )
                cells, index = _loosely(line, separator), first
        if any(cells):
            filled = [cell for cell in cells if cell]
            yield Row(first, cells, filled[0] if len(filled) == 1 else line.strip(" \t,;"))


def _loosely(line: str, separator: str) -> list[str]:
    if separator not in _CELL:
        return [tidy_text(cell) for cell in line.split(separator)]
    cells = _CELL[separator].findall(line.expandtabs())
    return [tidy_text(cell[1:-1] if cell[0] == cell[-1] == '"' else cell) for cell in cells]
