"""JSON as rows of cells: tablegen's own export, or any list of objects."""

import json
from typing import Any

from tablegen.errors import InputError
from tablegen.reading.delimited import Row
from tablegen.reading.spelling import Stored


def split_json(text: str, name: str) -> list[Row]:
    """Any title and subtitle, then the keys, then a row for each object, counted from 1."""
    try:
        content = json.loads(text, parse_float=Stored, parse_int=Stored, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid JSON ({error}). Export it again.") from None
    head = content if isinstance(content, dict) else {"rows": content}
    if "tables" in head:
        raise InputError(f"{name} holds several tables. Export the one that you want by itself.")
    records = head.get("rows")
    if not isinstance(records, list) or not all(map(_is_flat, records)):
        raise InputError(
            f'{name} holds no table. Give a list of objects of plain values, alone or as "rows".'
        )
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(keys) * len(records) > len(text):
        raise InputError(f"The objects in {name} have different keys. Give them all the same.")
    titles = (head.get(key) for key in ("title", "subtitle"))
    return [
        *(Row(-1, [], title, comment=True) for title in titles if isinstance(title, str)),
        Row(0, keys, ""),
        *(
            Row(number, [_text(record.get(key)) for key in keys], "")
            for number, record in enumerate(records, 1)
        ),
    ]


def _is_flat(record: Any) -> bool:
    return isinstance(record, dict) and not any(isinstance(v, dict | list) for v in record.values())


def _text(value: str | bool | None) -> str:
    return str(value).lower() if isinstance(value, bool) else value or ""
