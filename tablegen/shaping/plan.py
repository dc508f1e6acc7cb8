"""What a user asks of a table's shape, and the order in which it is done."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from tablegen.errors import InputError, warn
from tablegen.model.part import Part
from tablegen.model.styles import Style
from tablegen.model.table import Table
from tablegen.shaping.choosing import choose_columns, choose_rows
from tablegen.shaping.condition import Combination, Condition, keys_in, parse_condition
from tablegen.shaping.filtering import rows_meeting
from tablegen.shaping.joining import join
from tablegen.shaping.keys import column_key, parts_with
from tablegen.shaping.layouts import as_plain, as_year
from tablegen.shaping.parts import select, with_true_notes
from tablegen.shaping.restyling import with_differences, with_headings, with_styles

# The keys of a section, and the keywords of `make`, that shape a table.
WORDS = ("columns", "headings", "styles", "differences", "where", "join", "layout", "plain")

_LAYOUTS = ("rows", "year")
_HIGHEST_ORDER = 8
# The export's column of reasons, which comes by itself wherever a value is missing.
_REASONS = "note"


@dataclass(frozen=True)
class Shaping:
    """Everything that shapes a table but its joins, which need other tables to be made."""

    columns: tuple[str, ...] = ()
    headings: Mapping[str, str] = field(default_factory=dict)
    styles: Mapping[str, str | Style] = field(default_factory=dict)
    differences: int | None = None
    where: Condition | None = None
    layout: str = "rows"
    plain: bool = False

    @classmethod
    def parse(cls, given: Mapping[str, Any], spell: Callable[[str], str] = str) -> "Shaping":
        """From flags' texts, a section's values or Python's. `spell` names a word in messages."""
        columns = [
            key.strip()
            for text in _texts(given.get("columns"), spell("columns"))
            for key in text.split(",")
            if key.strip()
        ]
        if given.get("columns") is not None and not columns:
            raise InputError(f"{spell('columns')} needs a key. --list-columns shows them all.")
        conditions = [parse_condition(text) for text in _texts(given.get("where"), spell("where"))]
        headings = _pairs(given.get("headings"), spell("headings"), "ra_deg=R.A.")
        return cls(
            tuple(columns),
            {key: str(words) for key, words in headings.items()},
            _styles(given.get("styles"), spell("styles")),
            _order(given.get("differences"), spell("differences")),
            Combination("and", tuple(conditions)) if conditions else None,
            _layout(given.get("layout"), spell("layout")),
            _switch(given.get("plain"), spell("plain")),
        )

    @property
    def keys(self) -> list[str]:
        """The keys that decide which part is meant."""
        chosen = [key for key in self.columns if key != _REASONS]
        return [*chosen, *(keys_in(self.where) if self.where else ())]

    def joined_part(self, table: Table, names: Collection[str]) -> Part:
        """The part that joins of these names go to: the first series that has our own keys."""
        prefixes = tuple(f"{name}_" for name in names)
        return _first_series(table, [key for key in self.keys if not key.startswith(prefixes)])

    def apply(
        self,
        table: Table,
        joins: Mapping[str, Table] | None = None,
        parts_named: bool = False,
        fitted: Collection[str] = (),
    ) -> Table:
        """The shaped table. The order is join, where, columns; then how the columns look.

        Parts that the keys are not for are dropped, unless the user has named the parts.
        `fitted` are the joins whose span was chosen for the user, and may have rows to spare.
        """
        if joins:
            table = self._joined(table, joins, parts_named, fitted)
        rows_before = {part.name: len(part) for part in table.parts}
        if self.columns or self.where:
            table = self._chosen(table, parts_named)
        if self.differences and any(len(part) < rows_before[part.name] for part in table.parts):
            warn("The condition has taken rows out, so there are no differences.")
        elif self.differences is not None:
            table = with_differences(table, self.differences)
        if self.styles:
            table = with_styles(table, self.styles)
        if self.headings:
            table = with_headings(table, self.headings)
        if self.layout == "year":
            table = as_year(table, parts_named, columns_chosen=bool(self.columns))
        if self.plain:
            table = as_plain(table)
        return table

    def _joined(
        self, table: Table, joins: Mapping[str, Table], parts_named: bool, fitted: Collection[str]
    ) -> Table:
        name_of_part = self.joined_part(table, joins).name
        if not parts_named:
            table = select(table, [name_of_part])
        for name, other in joins.items():
            check_join_name(name)
            if not isinstance(other, Table):
                raise InputError(f"The join {name!r} needs a table, not {other!r:.40}.")
            prefix = f"{name}_"
            ours = table.part(name_of_part)
            asked = [key for key in self.keys if key.startswith(prefix) and key not in ours]
            theirs = _first_series(other, [key.removeprefix(prefix) for key in asked])
            table = join(table, ours, name, other, theirs, quiet=name in fitted)
            table = _with_sites_of(table, other, theirs, prefix)
        return table

    def _chosen(self, table: Table, parts_named: bool) -> Table:
        table.part()  # It says so if there are no columns at all.
        able = parts_with(table.parts, self.keys, derived=True)
        able = parts_with(able, keys_in(self.where)) if self.where else able
        names = [part.name for part in able]
        dropped = []
        if not parts_named:
            names = names[:1] if self.columns else names
            dropped = [part.name for part in table.parts if part.name not in names]
            table = select(table, names) if dropped else table
        for name in names:
            if self.where:
                part = table.part(name)
                table = choose_rows(table, part, rows_meeting(part, self.where))
            if self.columns:
                part = table.part(name)
                keys = [key for key in self.columns if key != _REASONS or key in part]
                table = choose_columns(table, part, keys, regroup=self.layout == "rows")
        if dropped and not self.columns:
            warn(
                f"Parts that lack the condition's columns are left out: {', '.join(dropped)}. "
                f"Give --part {names[0]} to say that this is meant."
            )
        return with_true_notes(table)


def _with_sites_of(table: Table, other: Table, theirs: Part, prefix: str) -> Table:
    """The table, told which of the columns joined from `theirs` are for another site."""
    sites = {
        member.key: other.site_of(column.key)
        for column in theirs.columns
        if column.key not in theirs.argument and other.site_of(column.key) != table.site
        for member in column.prefixed(prefix).members
    }
    return table.but(joined_sites={**table.joined_sites, **sites})


def check_join_name(name: str) -> None:
    """Refuse a name that could not begin a key."""
    if not re.fullmatch(r"[^\W\d]\w*", name):
        raise InputError(f"{name!r} cannot name a join. Use letters and underscores, like moon.")


def _first_series(table: Table, keys: Sequence[str]) -> Part:
    """The first of the parts that have most of these keys; a series rather than a list."""
    table.part()

    def rank(part: Part) -> tuple[int, bool]:
        return sum(column_key(part, key) is None for key in keys), part.kind != "series"

    return min(table.parts, key=rank)


def _texts(given: Any, name: str) -> list[str]:
    if given is None:
        return []
    is_list = isinstance(given, Iterable) and not isinstance(given, str | Mapping)
    texts = list(given) if is_list else [given]
    if not all(isinstance(text, str) for text in texts):
        raise InputError(f"{name} must be text, or a list of texts, not {given!r:.60}.")
    return texts


def _pairs(given: Any, name: str, example: str) -> dict[str, Any]:
    """A mapping, or texts like KEY=VALUE as one."""
    if isinstance(given, Mapping):
        return {str(key): value for key, value in given.items()}
    pairs = {}
    for text in _texts(given, name):
        key, equals, value = text.partition("=")
        if not equals or not key.strip():
            raise InputError(f"{name} needs a key and a value, like {example}, not {text!r}.")
        pairs[key.strip()] = value.strip()
    return pairs


def _styles(given: Any, name: str) -> dict[str, str | Style]:
    if not isinstance(given, Mapping):  # No style has a comma before a key.
        given = [each for text in _texts(given, name) for each in re.split(r",(?=[^,=]+=)", text)]
    styles = _pairs(given, name, "ra_deg=hms.2")
    for key, style in styles.items():
        if not isinstance(style, str | Style):
            raise InputError(f'The style of {key!r} must be text, like "0.00", not {style!r:.40}.')
    return styles


def _order(given: Any, name: str) -> int | None:
    if given is None:
        return None
    if str(given).strip() not in map(str, range(_HIGHEST_ORDER + 1)):
        raise InputError(
            f"{name} must be a whole number from 0 to {_HIGHEST_ORDER}, not {given!r}."
        )
    return int(given)


def _layout(given: Any, name: str) -> str:
    layout = _LAYOUTS[0] if given is None else str(given).strip().lower()
    if layout not in _LAYOUTS:
        raise InputError(f"{name} cannot be {given!r}. Choose {' or '.join(_LAYOUTS)}.")
    return layout


def _switch(given: Any, name: str) -> bool:
    if given is not None and not isinstance(given, bool):
        raise InputError(f"{name} must be true or false, not {given!r}.")
    return bool(given)
