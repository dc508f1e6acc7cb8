"""What a cell can hold, how it looks, and the limits of a spreadsheet."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
DIGITS = 15
TYPEFACE = "Times New Roman"

# Excel has no dates before 1900, and counts a 29 February in that year.
FIRST_DATE = np.datetime64("1900-03-01", "us")
# A little room at the right of a cell. LibreOffice forgets an indent on that side.
PAD = "_)"
_EPOCH = np.datetime64("1899-12-30", "us")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Look(NamedTuple):
    """A cell's style. `rules` has the initials of its ruled sides: "l", "t", "b"."""

    format: str = "@"
    align: Literal["left", "center", "right"] = "left"
    size: float = 11
    bold: bool = False
    italic: bool = False
    colour: str = "000000"
    fill: str = ""
    rules: str = ""
    wrap: bool = False
    indent: int = 0
    vertical: Literal["top", "center", "bottom"] = "bottom"


class Rich(str):
    """Text whose `runs` are each some words, whether they are bold, and whether italic."""

    runs: Sequence[tuple[str, bool, bool]]

    @classmethod
    def of(cls, runs: Sequence[tuple[str, bool, bool]]) -> str:
        """The text of these runs, which is a plain string if none has a style."""
        rich = cls("".join(words for words, _, _ in runs))
        rich.runs = runs
        return rich if any(bold or italic for _, bold, italic in runs) else str(rich)


class Formula(NamedTuple):
    """A formula, without its equals sign. Any other string is text, whatever it begins with."""

    text: str


Value: TypeAlias = str | bool | int | float | Decimal | Formula | None


@dataclass
class SheetColumn:
    """One column of a sheet's body. `others` has the rows that look different.

    `formula` computes each value from the rows that are `reach` away from it, whose numbers
    replace {0} and {1}.
    """

    values: Sequence[Value]
    look: Look
    width: float
    head: str = ""
    others: Mapping[int, Look] = field(default_factory=dict)
    formula: str = ""
    reach: tuple[int, int] = (0, 1)


class Packed(Sequence[float | None]):
    """Floats in a quarter of the memory of a list, since every sheet waits for the last."""

    def __init__(self, values: ArrayLike) -> None:
        self.array = np.asarray(values, dtype=float)

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, rows: Any) -> Any:
        chosen = np.array(self.array[rows], dtype=object)
        chosen[np.isnan(self.array[rows])] = None
        return chosen.tolist()


def legible(text: str) -> str:
    """Text without the control characters that a workbook cannot hold."""
    return _NOT_IN_XML.sub("", text)


def decimals(places: int) -> str:
    """The number format for so many decimal places."""
    return "0." + "0" * min(places, 30) if places else "0"


def padded(look: Look) -> Look:
    """A look that keeps its figures clear of the rule at their right."""
    return look._replace(format=";".join(section + PAD for section in look.format.split(";")))


def text_format(look: Look) -> str:
    """The format for words that are to line up with figures of this look."""
    return "@" + PAD * look.format.endswith(PAD)


def short_way(difference: str, period: float | None) -> str:
    """The formula for a difference taken the short way round."""
    if not period:
        return difference
    return f"MOD({difference}+{period / 2:.15g},{period:.15g})-{period / 2:.15g}"


def serials(readings: NDArray[np.datetime64]) -> Sequence[Any]:
    """Instants as a spreadsheet counts them, in days; None for a missing one."""
    return Packed((readings - _EPOCH) / np.timedelta64(1, "D"))
