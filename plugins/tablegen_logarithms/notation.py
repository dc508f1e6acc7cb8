"""How a logarithm below zero is printed."""

from typing import Literal

import tablegen as tg

_NOTES = {
    "bar": "A bar marks a negative characteristic; the decimals are always positive.",
    "plus10": "A logarithm below zero is printed with 10 added.",
}


class Notation(tg.Options):
    notation: Literal["bar", "plus10", "signed"] = tg.option(
        "bar", "print a logarithm below zero with a bar, with 10 added, or with a minus sign"
    )

    @property
    def notation_note(self) -> str:
        """What the reader must know of it."""
        return _NOTES.get(self.notation, "")
