"""Notes that know which columns they speak of, so that they can go when those do."""

from collections.abc import Collection, Iterable
from fnmatch import filter as matching
from typing import NamedTuple

from tablegen.words import Message, run_together


class _Sentence(NamedTuple):
    text: str
    about: tuple[str, ...]


class Note(Message):
    """A note or a title about some columns. It is dropped when none of them is left.

    `about` are their keys, in which * stands for any letters. A plain string is a note about
    the whole table, and always stays.

        tg.Note("The transit is in UT1.", "transit_time")
    """

    _sentences: tuple[_Sentence, ...]

    def __new__(cls, text: str, *about: str) -> "Note":
        return _of_sentences([_Sentence(text, about)])

    def then(self, text: str, *about: str) -> "Note":
        """The note with a further sentence, which is about other columns."""
        return _of_sentences([*self._sentences, _Sentence(text, about)])


def _of_sentences(parts: list[_Sentence]) -> Note:
    whole = run_together(*(sentence.text for sentence in parts))
    note = str.__new__(Note, whole)
    note.__dict__.update(whole.__dict__, _sentences=tuple(parts))
    return note


def bearing_on(note: str, keys: Collection[str]) -> str:
    """As much of a note as still holds when only these keys are left; perhaps nothing."""
    if not isinstance(note, Note):
        return note
    kept = [
        sentence
        for sentence in note._sentences
        if not sentence.about or any(matching(keys, pattern) for pattern in sentence.about)
    ]
    return _of_sentences(kept)


def of_joined(note: str, prefix: str) -> Note:
    """A note of a table whose columns have been joined to another's under `prefix`."""
    own = note._sentences if isinstance(note, Note) else [_Sentence(note, ())]
    return _of_sentences(
        [_Sentence(text, tuple(prefix + key for key in about or "*")) for text, about in own]
    )


def sentences(notes: Iterable[str]) -> tuple[str, ...]:
    """Notes as a tuple, without the empty ones; a lone string is one note."""
    return tuple(filter(None, [notes] if isinstance(notes, str) else notes))
