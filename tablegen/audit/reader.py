"""A user's file as a table: its title, its header and its columns."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from tablegen import files
from tablegen.audit.columns import Source, UserColumn
from tablegen.audit.delimited import Row, split_text
from tablegen.audit.options import FileOptions
from tablegen.audit.spelling import is_blank, is_unit, is_value, key_of, stem_of
from tablegen.audit.workbook import MAX_CELLS, split_workbook
from tablegen.errors import InputError, suggestion

MAX_BYTES = 20 * 10**6
MAX_COLUMNS = 1000
_SAMPLE = 200


@dataclass(frozen=True)
class UserTable:
    """The table in a user's file. Rows count from 0, and there is at least one.

    `above` and `below` are the lines of words before the header and after the last row.
    A file with no header has columns named "column 1", "column 2" and so on.
    """

    columns: tuple[UserColumn, ...]
    above: tuple[str, ...]
    below: tuple[str, ...]
    source: Source

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def name(self) -> str:
        """The file, as messages name it."""
        return self.source.name

    @property
    def lines(self) -> Sequence[int]:
        """The line of the file (or row of the sheet) that each row came from."""
        return self.source.lines

    def error(self, row: int, problem: str) -> InputError:
        """An error to raise about one row: its file and line, then `problem`."""
        return InputError(f"{self.source.where(row)}: {problem}")

    def find(self, *names: str) -> UserColumn | None:
        """The column with the first of these names that the file has, or None.

        Case, spaces and punctuation do not matter. A unit may be left out on either side:
        "ra" finds `RA (h)`, and "aperture_mm" finds `Aperture`, but not `aperture_m`.
        """
        for name in names:
            wanted = key_of(name)
            found = [c for c in self.columns if c.heading == name]
            found = found or [c for c in self.columns if _bare(key_of(c.heading)) == _bare(wanted)]
            found = found or [c for c in self.columns if c.key == wanted]
            found = found or [c for c in self.columns if _alike(c.key, wanted)]
            if len(found) > 1:
                headings = " and ".join(repr(column.heading) for column in found)
                raise InputError(
                    f"{self.name} has more than one column for {name!r}: {headings}. Rename one."
                )
            if found:
                return found[0]
        return None

    def column(self, *names: str) -> UserColumn:
        """As `find`, but a missing column is an error that lists the columns there are."""
        if (found := self.find(*names)) is not None:
            return found
        headings = [column.heading for column in self.columns]
        hint = suggestion(names[0], headings, f"Its columns are: {', '.join(headings)[:300]}.")
        raise InputError(f"{self.name} has no column {' or '.join(map(repr, names))}. {hint}")


def read_table(file: FileOptions | str | PathLike[str], expect: Iterable[str] = ()) -> UserTable:
    """The table in the file that the options name, or at a path.

    `expect` are names that the header may hold. They help to tell it from a title where
    the table is all words. Files over 20 MB or 5 million cells are refused.
    """
    options = file if isinstance(file, FileOptions) else FileOptions(file=Path(file))
    if options.file is None:
        raise InputError("--file is needed: your own table, as CSV, text or XLSX.")
    name, data = str(options.file), files.read_bytes(options.file, MAX_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or a locked workbook. Save it as plain XLSX or CSV.")
    if data.startswith(b"PK\x03\x04"):
        sheet, rows = split_workbook(data, name, options.sheet)
        return _table(rows, f"{name}, sheet {sheet!r}", "row", options, expect)
    if options.encoding:
        try:
            data = data.decode(options.encoding).encode()
        except UnicodeError:
            raise InputError(f"{name} is not in {options.encoding}. Check --encoding.") from None
    text = files.decode(data, name)
    if sum(map(text.count, "\n\t;|")) > MAX_CELLS or text.count(",") > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells. Split it.")
    return _table(list(split_text(text, name)), name, "line", options, expect)


def _table(
    rows: list[Row], name: str, line_word: str, options: FileOptions, expect: Iterable[str]
) -> UserTable:
    body = [row for row in rows if not row.comment]
    if max((len(row.cells) for row in body), default=0) > MAX_COLUMNS:
        raise InputError(f"{name} has more than the limit of {MAX_COLUMNS:,} columns. Split it.")
    numeric = _columns_of_values(body)
    header, start = _header(body, numeric, [key_of(each) for each in expect])
    body = [row for row in body[start:] if header is None or row.cells != header.cells]
    while len(body) > 1 and _is_note(body[-1], body[0], numeric):
        body.pop()
    if not body:
        raise InputError(f"{name} has no rows of data. Give a header and at least one row.")
    width = max(_width(row) for row in body)
    if header is None:
        # NumPy and gnuplot write the header as the last comment.
        before = [row for row in rows if row.comment and row.line < body[0].line]
        header = before[-1] if before and len(before[-1].cells) == width else None
    headings = header.cells if header else []
    usual = max(len(headings), Counter(map(_width, body)).most_common(1)[0][0])
    for row in body:
        if _width(row) > usual:
            raise InputError(
                f"{name}, {line_word} {row.line} has {_width(row)} cells, and the table {usual} "
                "columns. Remove the extra ones, or put quotation marks round a cell that holds "
                "the separator."
            )
    if usual * len(body) > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells. Split it.")
    cells = [[_cell(row.cells, index) for row in body] for index in range(usual)]
    source = Source(name, [row.line for row in body], options, cells, line_word)
    columns: dict[str, UserColumn] = {}
    for index, column in enumerate(cells):
        heading = " ".join(_cell(headings, index).split())
        if heading or any(column):
            heading = heading or f"column {len(columns) + 1}"
            key = key_of(heading) or f"column_{len(columns) + 1}"
            while key in columns:
                key = f"column_{len(columns) + 1}_{key}"
            columns[key] = UserColumn(heading, key, column, source)
    top = (header or body[0]).line
    return UserTable(
        tuple(columns.values()),
        tuple(row.text for row in rows if row.line < top and row.text),
        tuple(row.text for row in rows if row.line > body[-1].line and row.text),
        source,
    )


def _columns_of_values(rows: Sequence[Row]) -> set[int]:
    """The columns that mostly hold numbers, angles or dates."""
    values: Counter[int] = Counter()
    words: Counter[int] = Counter()
    for row in rows[:_SAMPLE]:
        kinds = {i: is_value(cell) for i, cell in enumerate(row.cells) if not is_blank(cell)}
        if any(kinds.values()):
            for index, kind in kinds.items():
                (values if kind else words)[index] += 1
    return {index for index in values if values[index] >= words[index]}


def _header(rows: Sequence[Row], numeric: set[int], expect: list[str]) -> tuple[Row | None, int]:
    """The header, if there is one, and the index of the first row of data."""
    top = rows[:_SAMPLE]
    named = [
        sum(any(_alike(key_of(cell), name) for name in expect) for cell in row.cells) for row in top
    ]
    if any(named):
        index = named.index(max(named))
    elif not numeric:
        widths = [sum(map(bool, row.cells)) for row in top]
        if not widths:
            return None, 0
        index = widths.index(max(widths))
    else:
        counts = [sum(is_value(_cell(row.cells, each)) for each in numeric) for row in top]
        usual = Counter(filter(None, counts)).most_common(1)[0][0]
        first = next(i for i, count in enumerate(counts) if 2 * count > usual)
        # A header has a word over most columns of values.
        words = [
            sum(bool(cell := _cell(row.cells, each)) and not is_value(cell) for each in numeric)
            for row in top[:first]
        ]
        heads = [i for i, count in enumerate(words) if 2 * count > len(numeric)]
        heads = heads or [i for i in range(first) if sum(map(bool, top[i].cells)) > 1][-1:]
        if not heads:
            return None, first
        index = heads[-1]
        if index and _gives_units(top[index]) and _width(top[index - 1]) >= _width(top[index]):
            index -= 1
    header = top[index]
    if index + 1 < len(rows) and numeric and _gives_units(units := rows[index + 1]):
        marks = [_cell(units.cells, each).strip("()[]") for each in range(len(header.cells))]
        cells = [f"{c} ({m})" if m else c for c, m in zip(header.cells, marks, strict=True)]
        return header._replace(cells=cells), index + 2
    return header, index + 1


def _gives_units(row: Row) -> bool:
    return all(is_unit(cell) for cell in row.cells if cell)


def _is_note(row: Row, first: Row, numeric: set[int]) -> bool:
    """Whether a last line is words, standing where the table has values."""
    lead = next(index for index, cell in enumerate(row.cells) if cell)
    if is_value(row.cells[lead]) or any(is_value(_cell(row.cells, each)) for each in numeric):
        return False
    worded = " " in row.text and sum(map(str.isalpha, row.text)) > 5
    return worded and _width(first) > 1 and (lead in numeric or ":" in row.cells[lead])


def _width(row: Row) -> int:
    width = len(row.cells)
    while width and not row.cells[width - 1]:
        width -= 1
    return width


def _cell(cells: Sequence[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def _bare(key: str) -> str:
    return key.replace("_", "")


def _alike(one: str, other: str) -> bool:
    """Whether two keys are the same, but for a unit that one of them leaves out."""
    return _bare(one) in (_bare(other), _bare(stem_of(other))) or _bare(stem_of(one)) == _bare(
        other
    )
