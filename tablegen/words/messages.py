"""Sentences with named fields. Each is its English text, and can be said again in another."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, Protocol

from tablegen.words.decimals import with_point


class Catalogue(Protocol):
    """The translations of one language, whose `code` is such as "fr" or "pt_BR"."""

    @property
    def code(self) -> str: ...

    @property
    def point(self) -> str:
        """The decimal mark of the numbers in a sentence."""

    def text(self, english: str, context: str = "") -> str:
        """A text in this language, or the English if it has none."""

    def counted(self, singular: str, plural: str, count: int) -> str:
        """The form of a text that suits `count`."""


_WORD = re.compile(r"[A-Za-z]{2}")

_active: ContextVar[Catalogue | None] = ContextVar("catalogue", default=None)


class Message(str):
    """An English sentence that remembers its template and its fields. `say` makes one.

    It can stand wherever a string can. Anything made from it, by `+` or in an f-string, is
    plain English again.
    """

    template: str
    fields: Mapping[str, Any]
    context: str
    plural: str

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (str(self), self.__dict__, type(self))


def _restored(
    english: str, attributes: Mapping[str, Any], kind: type[Message] = Message
) -> Message:
    message = str.__new__(kind, english)
    message.__dict__.update(attributes)
    return message


def _message(template: str, fields: Mapping[str, Any], context: str, plural: str) -> Message:
    # An object such as a site or a clock is its words, which may be a message themselves.
    held = {k: v if isinstance(v, int | float | str) else _as_text(v) for k, v in fields.items()}
    form = plural if plural and held["count"] != 1 else template
    english = form.format_map(held) if held else form
    attributes = {"template": template, "fields": held, "context": context, "plural": plural}
    return _restored(english, attributes)


def _as_text(value: Any) -> Any:
    text = str(value)
    return text if isinstance(text, Message) else value


def say(template: str, /, context: str = "", **fields: Any) -> Message:
    """A whole sentence or title with named fields, as `str.format` takes them.

    A plain string needs no `say` to be translated; one with fields does. A field is translated
    only if it is a `Message` itself, so a user's text stays as it is. `context` tells apart two
    meanings of one English word.

        tg.say("Rising and setting of {planet}, {period}", planet=tg.body_name("mars"), period=2027)
    """
    return _message(template, fields, context, "")


def say_count(count: int, singular: str, plural: str, /, **fields: Any) -> Message:
    """A sentence whose form depends on a number, which is its field `count`.

    tg.say_count(n, "{count} eclipse can be seen.", "{count} eclipses can be seen.")
    """
    return _message(singular, fields | {"count": count}, "", plural)


def listed(items: Iterable[str]) -> str:
    """Names as "a, b and c"; "" for none."""
    names = list(items)
    if len(names) < 2:
        return names[0] if names else ""
    first = names[0]
    for name in names[1:-1]:
        first = say("{first}, {next}", first=first, next=name)
    return say("{first} and {last}", first=first, last=names[-1])


def run_together(*sentences: str, between: str = " ") -> Message:
    """Whole sentences as one text, each translated by itself. Empty ones are left out."""
    said = [each if isinstance(each, Message) else say(each) for each in sentences if each]
    fields = {f"sentence{number}": each for number, each in enumerate(said)}
    return say(between.join(f"{{{name}}}" for name in fields), **fields)


def local(text: str) -> str:
    """A string or a `Message` in the language of the book that is being made.

    The host does this to a table's words. Call it for a format's own words, and to measure a
    figure's label.
    """
    catalogue = _active.get()
    if catalogue is None:
        return text
    if not isinstance(text, Message):
        return format(_local_field(catalogue.text(text), catalogue.point))
    if text.plural:
        form = catalogue.counted(text.template, text.plural, text.fields["count"])
    else:
        form = catalogue.text(text.template, text.context)
    fields = {name: _local_field(value, catalogue.point) for name, value in text.fields.items()}
    return form.format_map(fields) if fields else form


def _local_field(value: Any, point: str) -> Any:
    if isinstance(value, Message):
        return local(value)
    is_figures = isinstance(value, float) or (isinstance(value, str) and not _WORD.search(value))
    return _Figures(value, point) if is_figures and point != "." else value


class _Figures(NamedTuple):
    """A number, or figures that are text already, to be formatted with another decimal mark."""

    value: float | str
    point: str

    def __format__(self, spec: str) -> str:
        return with_point(format(self.value, spec), self.point)


def language() -> str:
    """The code of the language of the book that is being made, such as "en" or "fr"."""
    catalogue = _active.get()
    return "en" if catalogue is None else catalogue.code


@contextmanager
def speaking(catalogue: Catalogue | None) -> Iterator[None]:
    """Have `local` use this catalogue, or English for None."""
    token = _active.set(catalogue)
    try:
        yield
    finally:
        _active.reset(token)
