"""A book: the tables that one output file holds."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

from tablegen.model.article import Image
from tablegen.model.explanation import for_reader, has_marks
from tablegen.model.figure import Figure
from tablegen.model.table import Table

# A job that has been begun. Its value is a function that waits for the results.
Begun: TypeAlias = AbstractContextManager[Callable[[], list[Any]]]


@dataclass(frozen=True)
class Section:
    """A table in a book. With `run_on` it may begin on the page where the last one ends.

    `chapter` is the title of the chapter that it belongs to, if any. `note` is the editor's, to
    print with the table. Without `sources`, the table's sources stand only in the colophon.
    A `movable` section may follow the next, if that saves a page before a spread. Sections of
    one `kind`, which is their table's general title, share one entry in the Explanation.
    """

    table: Table
    run_on: bool = False
    chapter: str = ""
    note: str = ""
    sources: bool = True
    movable: bool = False
    kind: str = ""

    def __post_init__(self) -> None:
        if has_marks(self.table.explanation):
            object.__setattr__(self, "table", self.table.but(explanation=for_reader(self.table)))


def _in_turn(function: Callable[[Any], Any], items: Sequence[Any]) -> list[Any]:
    return [function(item) for item in items]


@contextmanager
def _when_wanted(
    function: Callable[[Any], Any], items: Sequence[Any]
) -> Iterator[Callable[[], list[Any]]]:
    yield lambda: _in_turn(function, items)


@dataclass(frozen=True)
class Book:
    """One table, or a `volume` with a title page, contents and a colophon.

    `imprint` has the lines under the title: the year, the site. An output may share out its
    work with `map(function, items)`, which uses as many processes as the user allowed and
    needs results that can be pickled. `with begin(function, items) as results` does the same while
    the block does other work, and `results()` waits for the end.

    `copyright_page` is the text for the back of the title page, line for line. `colophon` has
    sentences that hold for the whole book. A cover has the `blurb` on its back, and on its front
    the `cover_image`, or else the figure that `emblem(is_negative)` draws.
    """

    sections: Sequence[Section]
    title: str = ""
    subtitle: str = ""
    author: str = ""
    imprint: Sequence[str] = ()
    preface: str = ""
    volume: bool = False
    map: Callable[[Callable[[Any], Any], Sequence[Any]], list[Any]] = _in_turn
    copyright_page: str = ""
    logo: Image | None = None
    isbn: str = ""
    colophon: Sequence[str] = ()
    blurb: str = ""
    cover_image: Image | None = None
    emblem: Callable[[bool], Figure] | None = None
    begin: Callable[[Callable[[Any], Any], Sequence[Any]], Begun] = _when_wanted

    @classmethod
    def of(cls, table: Table) -> "Book":
        """A book of one table, with no front matter."""
        explained = table.but(explanation=for_reader(table))
        return cls([Section(explained)], table.title, table.subtitle)

    @property
    def tables(self) -> list[Table]:
        """The table of each section."""
        return [section.table for section in self.sections]
