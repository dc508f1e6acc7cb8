"""Gettext catalogues: reading .po files, and looking a text up in several."""

import gettext
import io
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING, NamedTuple

from tablegen.errors import InputError, warn
from tablegen.words.decimals import with_point

if TYPE_CHECKING:
    from babel.messages import Catalog

# The folder, beside a plugin's code, that holds its catalogues: locale/fr.po.
FOLDER = "locale"
# A rule for plurals is tried on these counts when it is read.
_TRIED_COUNTS = range(200)


class Key(NamedTuple):
    """What a translation is looked up by."""

    english: str
    context: str = ""


@dataclass(frozen=True, eq=False)
class PoFile:
    """One file's translations. A text with a plural has several forms, which `form_of` picks."""

    code: str
    forms: Mapping[Key, tuple[str, ...]]
    form_of: Callable[[int], int]


def parse_po(text: str, name: str) -> "Catalog":
    """The entries in the text of a .po file called `name`, or one `InputError`."""
    from babel.messages.pofile import PoFileError, read_po

    # The text is decoded already, whatever its header says. Babel knows only some languages.
    text = re.sub(r"charset=[\w-]+", "charset=UTF-8", text, count=1)
    # Babel makes room for every form that the header announces.
    if re.search(r"nplurals\s*=\s*\d\d|msgstr\s*\[\s*\d\d", text, re.IGNORECASE):
        raise InputError(f"{name} has more plural forms than any language. Check its nplurals.")
    try:
        return read_po(io.StringIO(text), abort_invalid=True)
    except PoFileError as error:
        raise InputError(
            f"{name}, line {error.lineno + 1}: this is not a line of a .po file: {error.line!s:.60}"
        ) from None
    except (ValueError, LookupError, AttributeError) as error:
        raise InputError(f"{name} is not a sound .po file: {error}. Check its header.") from None


def read_po(text: str, path: Path) -> PoFile:
    """A catalogue's finished translations. One whose fields are wrong is left out, and named."""
    catalog = parse_po(text, str(path))
    forms: dict[Key, tuple[str, ...]] = {}
    for entry in catalog:
        english = as_forms(entry.id)
        translated = as_forms(entry.string)
        if not english[0] or entry.fuzzy or not all(translated):
            continue
        if problem := mismatch(english, translated):
            warn(f"{path}, line {entry.lineno}: {problem}. The English is printed.")
        else:
            forms[Key(english[0], entry.context or "")] = translated
    try:
        form_of = gettext.c2py(catalog.plural_expr)
        for count in _TRIED_COUNTS:
            form_of(count)
    except (ValueError, SyntaxError, ZeroDivisionError):
        raise InputError(f"{path}: its Plural-Forms cannot be read. Check its header.") from None
    return PoFile(catalog.locale_identifier or path.stem, forms, form_of)


def as_forms(text: str | Sequence[str] | None) -> tuple[str, ...]:
    """An entry's one text, or its singular and plurals."""
    return (text or "",) if text is None or isinstance(text, str) else tuple(text)


def mismatch(english: Sequence[str], translated: Sequence[str]) -> str:
    """What is wrong with a translation's fields, or "". Only a count may be left out."""
    try:
        wanted = _fields(english[0])
    except ValueError:
        return ""  # Its braces are only text.
    # A text is looked up by its singular, so the file's English plural cannot be relied on.
    if len(english) > 1:
        wanted.add("{count}")
    for form in translated:
        try:
            found = _fields(form)
        except ValueError:
            return "a brace has no partner"
        if found - wanted or wanted - found - {"{count}"}:
            return f"the fields should be {' '.join(sorted(wanted)) or 'none'}"
    return ""


def _fields(text: str) -> set[str]:
    return {
        "{" + name + (f"!{conversion}" if conversion else "") + (f":{spec}" if spec else "") + "}"
        for _, name, spec, conversion in Formatter().parse(text)
        if name is not None
    }


@dataclass(frozen=True)
class Translations:
    """A language's catalogues, of which the first that has a text is taken."""

    code: str
    files: Sequence[PoFile]
    point: str = "."

    def text(self, english: str, context: str = "") -> str:
        """A text in this language, or the English if it has none."""
        key = Key(english, context)
        for file in self.files:
            if forms := file.forms.get(key):
                return with_point(forms[0], self.point)
        return english

    def counted(self, singular: str, plural: str, count: int) -> str:
        """The form of a text that suits `count`."""
        for file in self.files:
            if forms := file.forms.get(Key(singular)):
                form = forms[min(max(file.form_of(count), 0), len(forms) - 1)]
                return with_point(form, self.point)
        return singular if count == 1 else plural
