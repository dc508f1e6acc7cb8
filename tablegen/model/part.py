"""A part: columns of equal length, which export as one tidy table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from tablegen.errors import suggestion
from tablegen.model.column import Column, Origin
from tablegen.model.copies import Checked
from tablegen.model.forms import DoubleEntry, Form, Rows
from tablegen.model.notes import sentences
from tablegen.model.values import take_values
from tablegen.numeric import Exact, Instants, check_rows


@dataclass(frozen=True, eq=False, init=False)
class Part(Checked):
    """Columns with a row for each argument or event.

    `name` is what `--part` picks. `title` stands over the part, and `notes` at its foot.
    `form` folds the rows onto pages. `empty` is printed if there are no rows.
    `plain` prints for a general reader: every sign and figure, 18:05, −22° 58′, words for marks.
    `essentials` are the keys of the few columns to print where there is no room for all.

    `argument` has the keys of the leading columns by which a row is found: by default the
    first, or as many as the form has. Shaping keeps them, and joins on them. In a list of
    events, `events` is the key of the column that names each: by default "event", if there is
    such a column. It is "" in a series.

    The last `spare` rows are printed, so that the last interval has its difference, but are
    not exported. Columns taken from another part bring that number with them.

    `only` keeps the part to the "page" or to the "data" exports. One that is only on the page
    `prints` an exported part, and goes where that goes: by default the last one before it
    that is only data.
    """

    columns: tuple[Column, ...]
    name: str
    title: str
    notes: tuple[str, ...]
    form: Form
    argument: tuple[str, ...]
    events: str
    spare: int
    empty: str
    only: Literal["page", "data"] | None
    prints: str
    plain: bool
    essentials: tuple[str, ...]

    def __init__(
        self,
        *columns: Column,
        name: str = "main",
        title: str = "",
        notes: Iterable[str] = (),
        form: Form | None = None,
        argument: str | Sequence[str] | None = None,
        events: str | None = None,
        spare: int | None = None,
        empty: str = "There is none in this span.",
        only: Literal["page", "data"] | None = None,
        prints: str = "",
        plain: bool = False,
        essentials: Sequence[str] = (),
    ) -> None:
        self._hold(
            columns=columns,
            name=name,
            title=title,
            notes=notes,
            form=form,
            argument=argument,
            events=events,
            spare=spare,
            empty=empty,
            only=only,
            prints=prints,
            plain=plain,
            essentials=tuple(essentials),
        )

    def _hold(self, **attributes: Any) -> None:
        held = self.__dict__
        held.update(attributes)
        if not self.columns:
            raise ValueError(f"part {self.name!r} has no columns")
        held["columns"] = _evened(self.columns)
        held["notes"] = sentences(self.notes)
        held["form"] = attributes["form"] or Rows()
        if attributes["spare"] is None:
            held["spare"] = max(column.spare for column in self.columns)
        if attributes["events"] is None:
            held["events"] = "event" if "event" in self else ""
        argument = attributes["argument"] or self._usual_argument()
        held["argument"] = (argument,) if isinstance(argument, str) else tuple(argument)
        check_rows(len(self) - self.spare)
        self._check_columns()
        self._check_declarations()
        origin = _common_origin(self.columns)
        held["columns"] = tuple(column._placed(origin, self.spare) for column in self.columns)

    def _with_consequences(self, changes: dict[str, Any]) -> dict[str, Any]:
        keys = [column.key for column in changes.get("columns", self.columns)]
        if self.argument == self._usual_argument() or not set(self.argument) <= set(keys):
            changes = {"argument": None} | changes
        if self.events and self.events not in keys:
            changes = {"events": ""} | changes
        return changes

    def _usual_argument(self) -> tuple[str, ...]:
        if isinstance(self.form, DoubleEntry):
            count = 2
        elif isinstance(self.form, Rows) and not self.events:
            count = max(self.form.arguments, 1)
        else:
            count = 1
        return tuple(column.key for column in self._exported()[:count])

    def _exported(self) -> Sequence[Column]:
        return [column for column in self.columns if column.only != "page"] or self.columns

    def _check_columns(self) -> None:
        keys = set()
        for member in (member for column in self.columns for member in column.members):
            if len(member) != len(self):
                raise ValueError(
                    f"column {member.key!r} has {len(member)} rows, "
                    f"but {self.columns[0].key!r} has {len(self)}"
                )
            if member.key in keys:
                raise ValueError(f"two columns of part {self.name!r} have the key {member.key!r}")
            keys.add(member.key)

    def _check_declarations(self) -> None:
        leading = tuple(column.key for column in self._exported()[: len(self.argument)])
        if self.argument != leading:
            raise ValueError(
                f"the argument of part {self.name!r} is {', '.join(self.argument)}, "
                f"but its first columns are {', '.join(leading)}; put the argument first"
            )
        if self.events and self.events not in self:
            raise ValueError(f"part {self.name!r} has no column {self.events!r} to name its events")

    def __len__(self) -> int:
        """The number of rows, the spare ones included."""
        return len(self.columns[0])

    def __contains__(self, key: object) -> bool:
        """Whether a column, a variation or a column of second events has this key."""
        return any(member.key == key for column in self.columns for member in column.members)

    def __getitem__(self, key: str) -> Column:
        for column in self.columns:
            if column.key == key:
                return column
        by_key = {member.key: member for column in self.columns for member in column.members}
        if key not in by_key:
            raise KeyError(f"no column {key!r} in part {self.name!r}. {suggestion(key, by_key)}")
        return by_key[key]

    @property
    def kind(self) -> Literal["series", "events"]:
        """Whether the rows are for chosen arguments, or for events as they come."""
        return "events" if self.events else "series"

    def take(self, rows: Iterable[int]) -> "Part":
        """The same part with only the given rows, none of them spare."""
        index = list(rows)
        return self.but(columns=tuple(column.take(index) for column in self.columns), spare=0)


def _evened(columns: Iterable[Column]) -> tuple[Column, ...]:
    """The columns without their spare rows, if only those make them differ in length."""
    columns = tuple(columns)
    lengths = {len(column) for column in columns}
    real_lengths = {len(column) - column.spare for column in columns}
    if len(lengths) == 1 or len(real_lengths) > 1:
        return columns
    rows = range(real_lengths.pop())
    shortened = []
    for column in columns:
        origin = column.origin
        if column.spare and origin is not None:
            origin = Origin(origin.key, take_values(origin.values, rows))
            column = column.take(rows).but(origin=origin)
        shortened.append(column)
    return tuple(shortened)


def _common_origin(columns: Sequence[Column]) -> Origin:
    """The origin to give a part's columns, none of which may come from another argument."""
    first = columns[0]
    own = Origin(first.key, first.values)
    expected = first.origin or own
    for column in columns:
        if column.origin is not None and not _agree(expected, column.origin):
            raise ValueError(
                f"column {column.key!r} was computed for other arguments than {first.key!r} has; "
                "make both for the same span, or match their rows with Table.join"
            )
    return expected if expected.values is first.values else own


def _agree(ours: Origin, theirs: Origin) -> bool:
    """False only where two arguments of one kind have other values."""
    here, there = ours.values, theirs.values
    if here is there or len(here) != len(there):
        return True
    if isinstance(here, Instants) and isinstance(there, Instants):
        # A date stands for any time on that day.
        dates = there.local.astype("datetime64[D]")
        pairs = ((here.local, there.local), (here.readings, there.readings), (here.local, dates))
        return any(np.array_equal(a, b, equal_nan=True) for a, b in pairs)
    if isinstance(here, Exact) and isinstance(there, Exact) and ours.key == theirs.key:
        return here == there or here.values() == there.values()
    return True
