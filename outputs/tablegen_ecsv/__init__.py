"""Tidy data as ECSV 1.0: CSV under a YAML header, which astropy reads with units and times."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, BinaryIO

import tablegen as tg

_BLOCK_ROWS = 4096
# YAML takes these for breaks or refuses them, though JSON leaves them as they are.
_NOT_IN_YAML = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")
# astropy splits the file at any of these, even within quotes.
_LINE_BREAKS = re.compile("\r\n|[\n\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")


@tg.output("ecsv", ".ecsv", volumes=False, one_part=True)
def ecsv(book: tg.Book, stream: BinaryIO, options: tg.DataOptions) -> None:
    """One part as enhanced CSV, which astropy reads with its units and time scale."""
    table = book.tables[0]
    columns = tg.astropy_columns(table, rounded=options.rounded)
    header = _header(columns, table.metadata(rounded=options.rounded))
    stream.write("".join(f"# {line}\n" for line in header).encode())
    stream.write(f"{','.join(_quoted(column.series.key) for column in columns)}\n".encode())
    for block in tg.tidy_blocks([column.series for column in columns], _BLOCK_ROWS):
        lines = map(",".join, zip(*map(_cells, block), strict=True))
        stream.write("".join([f"{line or _quoted('')}\n" for line in lines]).encode())


def _header(columns: Sequence[tg.AstropyColumn], metadata: Mapping[str, Any]) -> Iterator[str]:
    yield from ("%ECSV 1.0", "---", "delimiter: ','", "datatype:")
    for column in columns:
        entry = {"name": column.series.key, "unit": column.unit, "datatype": column.datatype}
        entry["description"] = column.meaning
        yield f"- {_yaml({key: value for key, value in entry.items() if value})}"
    yield "meta:"
    for key, value in metadata.items():
        yield f"  {key}: {_yaml(value)}"
    if times := [column for column in columns if column.scale]:
        yield "  __serialized_columns__:"
        for column in times:
            yield from (f"    {line}" for line in _time_entry(column))
    yield "schema: astropy-2.0"


def _time_entry(column: tg.AstropyColumn) -> Iterator[str]:
    """What tells astropy to make a `Time` of a column of text."""
    key = _yaml(column.series.key)
    yield f"{key}:"
    yield "  __class__: astropy.time.core.Time"
    yield f"  __info__: {_yaml({'description': column.meaning})}"
    yield "  format: isot"
    yield f"  out_subfmt: {'date' if column.series.kind == 'date' else _yaml('*')}"
    yield f"  scale: {column.scale}"
    yield f"  value: !astropy.table.SerializedColumn {{name: {key}}}"


def _yaml(value: Any) -> str:
    """A value on one line. JSON is YAML, but for a few characters and for floats like 1e-05."""
    if isinstance(value, float):
        return f"{value:.17f}".rstrip("0") + "0" if "e" in repr(value) else repr(value)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_yaml(key)}: {_yaml(each)}" for key, each in value.items()) + "}"
    text = json.dumps(value, ensure_ascii=False)
    return _NOT_IN_YAML.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def _cells(series: tg.Series) -> list[str]:
    texts = series.texts()
    if series.kind == "boolean":
        return [text.capitalize() for text in texts]
    if series.kind != "text":
        return texts
    spelt = {text: _quoted(text) for text in set(texts)}
    return [spelt[text] for text in texts]


def _quoted(text: str) -> str:
    """Words on one line, in quotes, so that none is taken for a comment or for two cells."""
    if re.fullmatch(r"\w+", text):
        return text
    return '"{}"'.format(_LINE_BREAKS.sub(" ", text).replace('"', '""'))


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [ecsv]
