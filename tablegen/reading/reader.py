"""From a user's file, of whatever kind, to its table."""

import re
import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from tablegen import files
from tablegen.errors import InputError, warn
from tablegen.reading.columns import Source, UserColumn
from tablegen.reading.delimited import Row, split_text
from tablegen.reading.formats import Export, known_export
from tablegen.reading.framing import frame
from tablegen.reading.hints import BareFile, FileHints
from tablegen.reading.records import split_json
from tablegen.reading.spaced import fitted
from tablegen.reading.spelling import (
    is_difference,
    is_value,
    key_of,
    without_unit,
)
from tablegen.reading.table import UserTable
from tablegen.reading.workbook import MAX_CELLS, lacks_results, split_workbook, too_many_cells

__all__ = ["UserTable", "read_file", "read_table", "table_in_text"]

MAX_BYTES = 20 * 10**6
MAX_COLUMNS = 1000


def read_table(file: FileHints | str | PathLike[str], expect: Iterable[str] = ()) -> UserTable:
    """The table in the file that the options name, or at a path.

    `expect` are names that the header may hold. They help to tell it from a title where
    the table is all words. Files over 20 MB or 5 million cells are refused.
    """
    options = BareFile(Path(file)) if isinstance(file, str | PathLike) else file
    return read_file(options, expect, MAX_BYTES)


def read_file(options: FileHints, expect: Iterable[str], limit: int) -> UserTable:
    """As `read_table`, for a file of up to `limit` bytes."""
    if options.file is None:
        raise InputError("--file is needed: your own table, as CSV, text or XLSX.")
    name, data = str(options.file), files.read_bytes(options.file, limit)
    if data.startswith(b"\x1f\x8b"):
        data = _unzipped(data, name, limit)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or a locked workbook. Save it as plain XLSX or CSV.")
    keys = [key_of(each) for each in expect]
    if not data.startswith(b"PK\x03\x04"):
        return _from_text(_decoded(data, name, options.encoding), name, options, keys)
    sheet, rows = split_workbook(data, name, options.sheet, keys)
    table = _table(rows, *frame(rows, keys), f"{name}, sheet {sheet!r}", "row", options)
    for column in table.columns:
        empty = 2 * sum(map(bool, column.cells)) < len(table)
        if empty and not is_difference(column.heading) and column.key != "note":
            if lacks_results(data):
                warn(
                    f"{name} has formulas with no saved result, which are read as blank. "
                    "Open it in a spreadsheet program, and save it."
                )
            break
    return table


def table_in_text(
    text: str, name: str, options: FileHints | None = None, expect: Iterable[str] = ()
) -> UserTable:
    """As `read_table`, for text that has been read. `name` is the file's, for messages."""
    return _from_text(
        text, name, options or BareFile(Path(name)), [key_of(each) for each in expect]
    )


def _unzipped(data: bytes, name: str, limit: int) -> bytes:
    """The content of a .gz file, as catalogues are published."""
    stream = zlib.decompressobj(zlib.MAX_WBITS | 16)
    try:
        content = stream.decompress(data, limit + 1)
    except zlib.error:
        content = b""
    if len(content) > limit:
        raise InputError(f"{name} unpacks to more than the limit of {limit // 10**6} MB. Split it.")
    if not stream.eof or stream.unused_data.strip(b"\0"):
        raise InputError(f"{name} is a damaged or unusual gzip file. Unpack it, or fetch it again.")
    return content


def _decoded(data: bytes, name: str, encoding: str | None) -> str:
    if encoding:
        try:
            data = data.decode(encoding).encode()
        except UnicodeError:
            raise InputError(f"{name} is not in {encoding}. Check --encoding.") from None
    text = files.decode(data, name)
    if re.match(r"%PDF-|\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError(f"{name} is PDF or markup. Give the table as CSV, text, XLSX or JSON.")
    return text


def _from_text(text: str, name: str, options: FileHints, expect: Sequence[str]) -> UserTable:
    marks = sum(map(text.count, "\t;|")) or text.count(",")
    crowded = text.count("\n") + (marks or len(re.findall(r"\S ", text))) > MAX_CELLS
    # Of each line of Hipparcos only a few cells are kept.
    if crowded and not (text.startswith("H|") and text.count("\n") < MAX_CELLS // 10):
        raise too_many_cells(name)
    if (export := known_export(text, name)) is not None:
        return _from_export(export, name, options)
    if re.match(r'\s*(\[\s*)?{\s*"', text):
        rows = split_json(text, name)
        keys, *records = (row for row in rows if not row.comment)
        return _table(rows, keys, records, name, "row", options)
    rows, spaced = split_text(text, name)
    header, body = frame(rows, expect)
    if header is not None and body:
        header, body = _under_headings(header, body, name, spaced)
    return _table(rows, header, body, name, "line", options)


def _from_export(export: Export, name: str, options: FileHints) -> UserTable:
    body = [Row(line, list(cells), "") for line, cells in export.rows]
    table = _table([], Row(0, list(export.headings), ""), body, name, "line", options)
    source = replace(table.source, facts=export.facts)
    columns = tuple(replace(column, source=source) for column in table.columns)
    return UserTable(columns, tuple(filter(None, export.above)), tuple(export.below), source)


def _table(
    rows: list[Row],
    header: Row | None,
    body: list[Row],
    name: str,
    line_word: str,
    options: FileHints,
) -> UserTable:
    if not body:
        raise InputError(f"{name} has no rows of data. Give a header and at least one row.")
    width = max(len(header.cells) if header else 0, _usual_width(body))
    if width > MAX_COLUMNS:
        raise InputError(f"{name} has more than the limit of {MAX_COLUMNS:,} columns. Split it.")
    for row in body:
        if row.width > width:
            raise InputError(
                f"{name}, {line_word} {row.line} has {row.width} cells, and the table {width} "
                "columns. Remove the extra ones, or put quotation marks round a cell that holds "
                "the separator."
            )
    if width * len(body) > MAX_CELLS:
        raise too_many_cells(name)
    cells: list[Sequence[str]] = []
    source = Source(name, [row.line for row in body], options, cells, line_word)
    columns: dict[str, UserColumn] = {}
    for index in range(width):
        heading = " ".join(header.cell(index).split()) if header else ""
        column: Sequence[str] = [row.cell(index) for row in body]
        if heading or any(column):
            heading, column = without_unit(heading or f"column {len(columns) + 1}", column)
            key = key_of(heading) or f"column_{len(columns) + 1}"
            while key in columns:
                key = f"column_{len(columns) + 1}_{key}"
            cells.append(column)
            columns[key] = UserColumn(heading, key, column, source)
    top = (header or body[0]).line
    return UserTable(
        tuple(columns.values()),
        tuple(row.text for row in rows if row.line < top and row.text),
        tuple(row.text for row in rows if row.line > body[-1].line and row.text),
        source,
    )


def _under_headings(header: Row, body: list[Row], name: str, spaced: bool) -> tuple[Row, list[Row]]:
    """Refuse text whose cells would stand under the wrong headings."""
    count, usual = len(header.cells), _usual_width(body)
    widest = max(row.width for row in body)
    if spaced and (count < usual or count > widest):
        if found := fitted(header, body):
            return found
    elif spaced:
        if short := next((row for row in body if 1 < row.width < usual), None):
            raise InputError(
                f"{name}, line {short.line} has {short.width} cells, and the table {usual} "
                "columns. Where spaces separate the cells, write - for an empty one."
            )
        return header, body
    elif count >= usual or not any(is_value(row.cell(usual - 1)) for row in body):
        return header, body
    remedy = "commas or tabs" if spaced else "tabs, if the numbers hold commas"
    raise InputError(
        f"{name}, line {header.line} has {count} headings, and the rows under it {usual} cells. "
        f"Give each column one heading, or separate the columns by {remedy}."
    )


def _usual_width(rows: Sequence[Row]) -> int:
    return Counter(row.width for row in rows).most_common(1)[0][0]
