"""A language that is plainly not English, with longer words, made from the catalogues' texts."""

import re
from functools import cache

from tools.translations import packages

_LATIN = "abcdefghijklmnopqrstuvwxyz"
_CYRILLIC = "абсдефгчіјклтпорягѕтцѵшхуз"
_LETTERS = str.maketrans(_LATIN + _LATIN.upper(), _CYRILLIC + _CYRILLIC.upper())


@cache
def known_texts():
    return {text.english for _, texts in packages() for text in texts}


def _word(match):
    if match[0].startswith("{"):
        return match[0]
    word = match[0].translate(_LETTERS)
    return word + word[-1].lower() * (len(word) // 4)


class Pseudo:
    """It translates only what a translator would have been given."""

    code = "ru"
    point = ","

    def text(self, english, context=""):
        return self._foreign(english) if english in known_texts() else english

    def counted(self, singular, plural, count):
        form = singular if count == 1 else plural
        return self._foreign(form) if singular in known_texts() else form

    @staticmethod
    def _foreign(english):
        return re.sub(r"\{[^{}]*\}|[A-Za-z]+", _word, english)
