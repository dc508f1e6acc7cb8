"""The language of a book."""

import inspect
import re
from pathlib import Path

from tablegen.errors import InputError
from tablegen.files import read_text
from tablegen.options.base import Options, option

_NAMES = {
    "english": "en",
    **dict.fromkeys(("french", "français", "francais"), "fr"),
    **dict.fromkeys(("german", "deutsch"), "de"),
    **dict.fromkeys(("spanish", "español", "espanol"), "es"),
}


class LanguageOptions(Options):
    """For a format that people read. The host translates the book before the format gets it."""

    language: str = option("en", "en, fr, de, es, or a .po file with a language of your own")

    def check(self) -> None:
        if uses_language(self):
            _ = self.language_code

    @property
    def language_file(self) -> Path | None:
        """The user's own catalogue, if the language is given as one."""
        return Path(self.language).expanduser() if self.language.lower().endswith(".po") else None

    @property
    def language_code(self) -> str:
        """Such as "fr" or "pt_BR". A catalogue's is in its header, or else is its name."""
        text = self.language.strip()
        if path := self.language_file:
            header = re.search(r'^"Language: *([\w-]+)', read_text(path), re.MULTILINE)
            text = header[1] if header else path.stem
        text = _NAMES.get(text.casefold(), text)
        code = re.fullmatch(r"([a-zA-Z]{2,3})(?:[-_]([a-zA-Z]{2}))?", text)
        if code is None:
            raise InputError(f"{text!r} is not a language's code. Give one such as fr, de or es.")
        return code[1].lower() + (f"_{code[2].upper()}" if code[2] else "")

    @property
    def language_point(self) -> str:
        """The language's own decimal mark: "." or ","."""
        if not uses_language(self) or self.language_code == "en":
            return "."
        from babel import UnknownLocaleError
        from babel.numbers import get_decimal_symbol

        try:
            return "," if get_decimal_symbol(self.language_code) == "," else "."
        except UnknownLocaleError:
            return "."


def uses_language(options: Options) -> bool:
    """Whether a format's `language` is this one, and not an option of its own with that name."""
    kinds = (kind for kind in type(options).__mro__ if "language" in inspect.get_annotations(kind))
    return next(kinds, None) is LanguageOptions
