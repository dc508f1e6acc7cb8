"""A book: the tables that one output file holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from tablegen.model.table import Table


@dataclass(frozen=True)
class Section:
    """A table in a book. With `run_on` it may begin on the page where the last one ends."""

    table: Table
    run_on: bool = False


def _in_turn(function: Callable[[Any], Any], items: Sequence[Any]) -> list[Any]:
    return [function(item) for item in items]


@dataclass(frozen=True)
class Book:
    """One table, or a `volume` with a title page, contents and a colophon.

    `imprint` has the lines under the title: the year, the site. An output may share out its
    work with `map(function, items)`, which uses as many processes as the user allowed and
    needs results that can be pickled.
    """

    sections: Sequence[Section]
    title: str = ""
    subtitle: str = ""
    author: str = ""
    imprint: Sequence[str] = ()
    preface: str = ""
    volume: bool = False
    map: Callable[[Callable[[Any], Any], Sequence[Any]], list[Any]] = _in_turn

    @classmethod
    def of(cls, table: Table) -> "Book":
        """A book of one table, with no front matter."""
        return cls([Section(table)], table.title, table.subtitle)

    @property
    def tables(self) -> list[Table]:
        """The table of each section."""
        return [section.table for section in self.sections]
