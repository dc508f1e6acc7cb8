"""Tidy data as CSV and JSON."""

import csv
import io
import json
from typing import BinaryIO

import tablegen as tg


@tg.output("csv", ".csv", volumes=False, one_part=True)
def csv_format(book: tg.Book, stream: BinaryIO, options: tg.DataOptions) -> None:
    """One part as tidy comma-separated values."""
    columns = tg.tidy(book.tables[0].part(), options.rounded)
    text = io.TextIOWrapper(stream, encoding="utf-8", newline="")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(series.key for series in columns)
    writer.writerows(zip(*map(_csv_cells, columns), strict=True))
    text.flush()
    text.detach()


def _csv_cells(series: tg.Series) -> list[str]:
    if series.kind != "text":
        return series.texts()
    # An apostrophe keeps a spreadsheet from running someone's text as a formula.
    return [
        f"'{cell}" if len(cell) > 1 and cell[0] in "=+-@\t\r" else cell for cell in series.texts()
    ]


@tg.output("json", ".json", one_part=True)
def json_format(book: tg.Book, stream: BinaryIO, options: tg.DataOptions) -> None:
    """One part as an object with "rows"; for a volume, a list of them under "tables"."""
    if not book.volume:
        stream.write(f"{_json_table(book.tables[0], options.rounded)}\n".encode())
        return
    tables = ",\n".join(_json_table(t, options.rounded) for t in book.tables if t.parts)
    stream.write(f'{{"title": {_quote(book.title)}, "tables": [\n{tables}\n]}}\n'.encode())


def _json_table(table: tg.Table, rounded: bool) -> str:
    part = table.part()
    columns = tg.tidy(part, rounded)
    head = {
        "name": table.name,
        "title": table.title,
        "subtitle": table.subtitle,
        "part": part.name,
        "parts": [each.name for each in table.parts],
        "notes": [*part.notes, *table.notes],
        "sources": table.sources,
        "version": tg.__version__,
        "columns": [series.key for series in columns],
    }
    # Written by hand because `json` would pass a proven figure through a float.
    cells = [[f"{_quote(s.key)}: {value}" for value in _json_values(s)] for s in columns]
    rows = ",\n".join(f" {{{', '.join(row)}}}" for row in zip(*cells, strict=True))
    return f'{_quote(head)[:-1]}, "rows": [\n{rows}\n]}}'


def _json_values(series: tg.Series) -> list[str]:
    bare = series.kind in ("float", "integer", "decimal", "boolean")
    return [
        "null" if value is None else text if bare else _quote(text)
        for value, text in zip(series.values, series.texts(), strict=True)
    ]


def _quote(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
