"""A user's table once it is read: its columns, found by name, and the lines about it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tablegen.errors import InputError, suggestion
from tablegen.reading.columns import Source, UserColumn
from tablegen.reading.spelling import (
    alike,
    bare,
    key_of,
    without_clock,
)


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

    def take(self, rows: Sequence[int]) -> "UserTable":
        """The table with only these rows."""
        source = replace(self.source, lines=[self.lines[row] for row in rows])
        columns = (
            replace(column, cells=[column.cells[row] for row in rows], source=source)
            for column in self.columns
        )
        return replace(self, columns=tuple(columns), source=source)

    def find(self, *names: str) -> UserColumn | None:
        """The column with the first of these names that the file has, or None.

        Case, spaces and punctuation do not matter. A unit may be left out on either side:
        "ra" finds `RA (h)`, and "aperture_mm" finds `Aperture`, but not `aperture_m`.
        """
        for name in names:
            wanted = key_of(name)
            found = [c for c in self.columns if c.heading == name]
            found = found or [c for c in self.columns if bare(key_of(c.heading)) == bare(wanted)]
            found = found or [c for c in self.columns if c.key == wanted]
            found = found or [c for c in self.columns if alike(c.key, wanted)]
            # A row of units makes `Date` into `Date (UT)`.
            found = found or [c for c in self.columns if _bracketed(c.heading) == bare(wanted)]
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


def _bracketed(heading: str) -> str | None:
    """The bare key of what stands before a time scale in brackets."""
    key = key_of(heading)
    return bare(without_clock(key)) if heading.endswith((")", "]")) else None
