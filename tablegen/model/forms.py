"""How a part's rows are folded onto pages. Exports are the same whatever the form."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Rows:
    """A line for each row. A narrow table runs in several columns across the page.

    `block` is the number of lines between gaps (five, or what suits a sexagesimal argument),
    and `turn` the number after which a new column or page begins (as many as fit). Either may
    instead be "day", "month", "year" or a column's key, to break where that changes.

    `folds` is the most columns to
    set across a page. `arguments` is how many leading columns a continuation page repeats.
    `repeat` prints a column's last row again at the head of the next, which by default is
    done where there are differences. `upward` is the key of a second argument, read from the
    foot up, for the guide words.
    """

    block: int | str | None = None
    turn: int | str | None = None
    folds: int | None = None
    arguments: int = 1
    repeat: bool | None = None
    upward: str = ""


@dataclass(frozen=True)
class DoubleEntry(Rows):
    """The first column's argument runs down the page and the second's across it.

    The rows come line by line, as `pairs` gives them.
    """


@dataclass(frozen=True)
class Critical(Rows):
    """A critical table: each row's values hold from its argument to the next row's.

    They are printed between the lines. The last row only closes the last interval.
    """

    block: int | str | None = 0


@dataclass(frozen=True)
class Year(Rows):
    """A daily table of few columns, with the days down the page and the months across it."""


@dataclass(frozen=True)
class Decades:
    """Ten entries to a line, as in a table of logarithms: an exact argument and one value.

    The argument's last figure runs across the page. Leading figures stand once at the left,
    with a mark where they change within a line.
    """

    proportional_parts: bool = True


Form: TypeAlias = Rows | Decades
