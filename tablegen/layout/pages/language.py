"""What the setting of running text takes from its language: hyphens and quotation marks."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from tablegen.words import language

# The opening and closing marks of a quotation, and of one inside it.
_QUOTES = {
    "en": ("“", "”", "‘", "’"),
    "de": ("„", "“", "‚", "‘"),
    "es": ("«", "»", "“", "”"),
    "fr": ("«\u00a0", "\u00a0»", "“", "”"),
    "it": ("«", "»", "“", "”"),
}


@dataclass(frozen=True)
class Typography:
    """The habits of the language with this code, such as "en" or "pt_BR"."""

    code: str

    @property
    def quotes(self) -> tuple[str, str, str, str]:
        """Its quotation marks, or the English ones."""
        return _QUOTES.get(self.code.partition("_")[0], _QUOTES["en"])

    def breaks(self, word: str) -> list[int]:
        """The places in a word of letters at which it may be hyphenated."""
        hyphenator = _hyphenator("en_GB" if self.code == "en" else self.code)
        places = hyphenator.positions(word) if hyphenator else ()
        # A place with `data` would change the word's spelling.
        return [int(place) for place in places if not place.data]


def typography() -> Typography:
    """That of the book that is being made."""
    return Typography(language())


@cache
def _hyphenator(code: str) -> Any:
    import pyphen

    known = pyphen.language_fallback(code)
    return pyphen.Pyphen(lang=known, left=3, right=3) if known else None
