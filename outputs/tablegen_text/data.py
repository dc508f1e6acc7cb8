"""Tidy data as CSV and JSON, written a block of rows at a time."""

import codecs
import json
import re
from collections.abc import Callable, Sequence
from typing import BinaryIO, Literal

import tablegen as tg

# Few enough that a block's strings take a few megabytes.
_BLOCK_ROWS = 4096
_NUMBERS = ("float", "integer", "decimal")


class CsvOptions(tg.DataOptions):
    excel: bool = tg.option(False, "write CSV that Excel opens by a double click")
    decimal: Literal["point", "comma"] = tg.option("point", "decimal mark on the page")


@tg.output("csv", ".csv", volumes=False, one_part=True)
def csv_format(book: tg.Book, stream: BinaryIO, options: CsvOptions) -> None:
    """One part as tidy comma-separated values."""
    columns = tg.tidy(book.tables[0].part(), options.rounded)
    # Where the decimal mark is a comma, Excel expects semicolons between the cells.
    commas = options.excel and options.decimal == "comma"
    separator = ";" if commas else ","
    needs_quotes = re.compile('[",;\r\n]' if options.excel else '[",\r\n]')

    def as_text(cell: str) -> str:
        # An apostrophe keeps a spreadsheet from running someone's text as a formula.
        if len(cell) > 1 and cell[0] in "=+-@\t\r":
            cell = f"'{cell}"
        return '"{}"'.format(cell.replace('"', '""')) if needs_quotes.search(cell) else cell

    def cells(series: tg.Series) -> list[str]:
        texts = series.texts()
        if series.kind == "text":
            texts = _each_once(as_text, texts)
        elif commas and series.kind in _NUMBERS:
            texts = [text.replace(".", ",") for text in texts]
        # A line with nothing on it would be skipped.
        return [text or '""' for text in texts] if len(columns) == 1 else texts

    if options.excel:
        stream.write(codecs.BOM_UTF8)
    stream.write(f"{separator.join(as_text(series.key) for series in columns)}\n".encode())
    for block in tg.tidy_blocks(columns, _BLOCK_ROWS):
        lines = map(separator.join, zip(*map(cells, block), strict=True))
        stream.write("\n".join([*lines, ""]).encode())


@tg.output("json", ".json", one_part=True)
def json_format(book: tg.Book, stream: BinaryIO, options: tg.DataOptions) -> None:
    """One part as an object with "rows"; for a volume, a list of them under "tables"."""
    if not book.volume:
        _write_json(book.tables[0], stream, options.rounded)
        stream.write(b"\n")
        return
    stream.write(f'{{"title": {_quote(book.title)}, "tables": [\n'.encode())
    for index, table in enumerate(table for table in book.tables if table.parts):
        stream.write(b",\n" if index else b"")
        _write_json(table, stream, options.rounded)
    stream.write(b"\n]}\n")


def _write_json(table: tg.Table, stream: BinaryIO, rounded: bool) -> None:
    """Written by hand because `json` would pass a proven figure through a float."""
    columns = tg.tidy(table.part(), rounded)
    head = _quote(table.metadata(rounded=rounded))
    stream.write(f'{head[:-1]}, "rows": [\n'.encode())
    members = (f"{_quote(series.key).replace('%', '%%')}: %s" for series in columns)
    row = f" {{{', '.join(members)}}}"
    for index, block in enumerate(tg.tidy_blocks(columns, _BLOCK_ROWS)):
        rows = map(row.__mod__, zip(*map(_json_values, block), strict=True))
        stream.write(b",\n" if index else b"")
        stream.write(",\n".join(rows).encode())
    stream.write(b"\n]}")


def _json_values(series: tg.Series) -> list[str]:
    if series.kind == "text":
        return _each_once(_quote, series.values)
    if series.kind in (*_NUMBERS, "boolean"):
        return [text or "null" for text in series.texts()]
    return [f'"{text}"' if text else "null" for text in series.texts()]


def _each_once(spell: Callable[[str], str], words: Sequence[str]) -> list[str]:
    """Every word as it is spelt. Most columns of words have only a few different ones."""
    spelt = {word: spell(word) for word in set(words)}
    return [spelt[word] for word in words]


def _quote(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
