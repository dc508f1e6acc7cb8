"""A list of sites or instants as a user's table, from a file or from Python's own containers."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tablegen.errors import InputError

if TYPE_CHECKING:
    from tablegen.reading.reader import UserTable


@dataclass(frozen=True)
class _Hints:
    file: Path | None = None
    date_order: str | None = None
    sheet: None = None
    decimal_mark: str | None = None
    encoding: None = None


def is_path(value: Any) -> bool:
    """Whether the value names a file, and does not hold the list itself."""
    return isinstance(value, str | PathLike)


def file_table(path: Any, expect: Iterable[str], date_order: Any = None) -> "UserTable":
    """The table in a file. `expect` are names that its header may hold."""
    from tablegen.reading.reader import read_table

    return read_table(_Hints(Path(path), date_order), expect)


def python_table(
    name: str, columns: Mapping[str, Sequence[Any]], date_order: Any = None
) -> "UserTable":
    """Columns of Python's values as if they were a file's, so that one reader serves both."""
    from tablegen.reading.columns import Source, UserColumn
    from tablegen.reading.reader import UserTable
    from tablegen.reading.spelling import key_of

    cells = [["" if is_missing(v) else str(v).strip() for v in each] for each in columns.values()]
    lengths = {len(each) for each in cells}
    if len(lengths) != 1 or not cells[0]:
        raise InputError(f"{name} needs at least one row, and columns of one length.")
    source = Source(name, range(1, len(cells[0]) + 1), _Hints(None, date_order), cells, "row")
    pairs = zip(columns, cells, strict=True)
    held = tuple(UserColumn(heading, key_of(heading), each, source) for heading, each in pairs)
    return UserTable(held, (), (), source)


def named_columns(value: Any) -> dict[str, Any] | None:
    """The columns of a data frame, a record array, a mapping or a list of mappings; else None."""
    names = getattr(getattr(value, "dtype", None), "names", None)
    names = names or getattr(value, "column_names", None)  # Arrow
    if names is None and hasattr(value, "columns"):
        names = list(value.columns)
    if names is not None:
        return {str(name): value[name] for name in names}
    if isinstance(value, Mapping):
        return {str(name): column for name, column in value.items()}
    if isinstance(value, list | tuple) and value and all(isinstance(v, Mapping) for v in value):
        keys = dict.fromkeys(key for record in value for key in record)
        return {str(key): [record.get(key) for record in value] for key in keys}
    return None


def is_missing(value: Any) -> bool:
    """Whether a value is None, NaN, or NumPy's or pandas's mark of a gap."""
    return not isinstance(value, str) and str(value) in ("None", "nan", "NaT", "<NA>")


@contextmanager
def without_flags(option: str) -> Iterator[None]:
    """Add a remedy to an error that advises a flag which only a `--file` has."""
    try:
        yield
    except InputError as error:
        if not re.search("--(sheet|encoding|decimal-mark|century)", str(error)):
            raise
        raise InputError(
            f"{error} The list of {option} takes no such flag: save it as a CSV file in UTF-8, "
            "with decimal points and full years."
        ) from None
