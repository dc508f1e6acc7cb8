"""What the setting of running text takes from its language. There is only English so far."""

from dataclasses import dataclass
from functools import cache
from typing import Any


@dataclass(frozen=True)
class Typography:
    """A language's code, its pyphen dictionary, and its double and single quotation marks."""

    code: str
    dictionary: str
    quotes: tuple[str, str, str, str]

    def breaks(self, word: str) -> list[int]:
        """The places in a word of letters at which it may be hyphenated."""
        return [int(place) for place in _hyphenator(self.dictionary).positions(word)]


_ENGLISH = Typography("en", "en_GB", ("“", "”", "‘", "’"))


def typography() -> Typography:
    """That of the book that is being made."""
    return _ENGLISH


@cache
def _hyphenator(dictionary: str) -> Any:
    import pyphen

    return pyphen.Pyphen(lang=dictionary, left=3, right=3)
