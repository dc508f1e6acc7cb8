"""A part: columns of equal length, which export as one tidy table."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from typing import Any, Literal

from tablegen.errors import suggestion
from tablegen.model.column import Column
from tablegen.model.forms import Form, Rows
from tablegen.numeric import check_rows


@dataclass(frozen=True, eq=False, init=False)
class Part:
    """Columns with a row for each argument or event; the first column is the argument.

    `name` is what `--part` picks. `title` stands over the part, and `notes` at its foot.
    `form` folds the rows onto pages. The last `spare` rows are printed, so that the last
    interval has its difference, but are not exported. `empty` is printed if there are no rows.
    `only` keeps the part to the "page" or to the "data" exports.
    """

    columns: tuple[Column, ...]
    name: str
    title: str
    notes: tuple[str, ...]
    form: Form
    spare: int
    empty: str
    only: Literal["page", "data"] | None

    def __init__(
        self,
        *columns: Column,
        name: str = "main",
        title: str = "",
        notes: Iterable[str] = (),
        form: Form | None = None,
        spare: int = 0,
        empty: str = "There is none in this span.",
        only: Literal["page", "data"] | None = None,
    ) -> None:
        if not columns:
            raise ValueError(f"part {name!r} has no columns")
        check_rows(len(columns[0]) - spare)
        keys = set()
        for column in columns:
            for member in filter(
                lambda c: c is not None, (column, column.variation, column.second)
            ):
                assert member is not None
                if len(member) != len(columns[0]):
                    raise ValueError(
                        f"column {member.key!r} has {len(member)} rows, "
                        f"but {columns[0].key!r} has {len(columns[0])}"
                    )
                if member.key in keys:
                    raise ValueError(f"two columns of part {name!r} have the key {member.key!r}")
                keys.add(member.key)
        self.__dict__.update(
            columns=columns,
            name=name,
            title=title,
            notes=sentences(notes),
            form=form or Rows(),
            spare=spare,
            empty=empty,
            only=only,
        )

    def __len__(self) -> int:
        """The number of rows, the spare ones included."""
        return len(self.columns[0])

    def __getitem__(self, key: str) -> Column:
        everything = {
            member.key: member
            for column in self.columns
            for member in (column, column.variation, column.second)
            if member is not None
        }
        if key not in everything:
            raise KeyError(
                f"no column {key!r} in part {self.name!r}. {suggestion(key, everything)}"
            )
        return everything[key]

    def but(self, **changes: Any) -> "Part":
        """The same part with other attributes, such as another `title` or `form`."""
        other = copy(self)
        if unknown := changes.keys() - other.__dict__.keys():
            raise TypeError(f"a part has no attribute {unknown.pop()!r}")
        other.__dict__.update(changes)
        return other

    def take(self, rows: Iterable[int]) -> "Part":
        """The same part with only the given rows, none of them spare."""
        index = list(rows)
        return self.but(columns=tuple(column.take(index) for column in self.columns), spare=0)


def sentences(notes: Iterable[str]) -> tuple[str, ...]:
    """Notes as a tuple, without the empty ones; a lone string is one note."""
    return tuple(filter(None, [notes] if isinstance(notes, str) else notes))
