"""The exported column `note`, which says why values are missing."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from tablegen.model.column import Column
from tablegen.model.series import Series
from tablegen.model.values import OneReason
from tablegen.numeric import Ints


class Remarks:
    """For each row, the part's `own` note, if any, and the reason for each gap in `columns`."""

    def __init__(self, own: Series | None, columns: Sequence[Column]) -> None:
        self._own = own
        self._columns = columns

    def read(self, rows: range) -> list[str | None]:
        """The notes of these rows. Each distinct one is put together only once."""
        run = slice(rows.start, rows.stop)
        notes = [""]
        note_of_row = np.zeros(len(rows), dtype=np.int64)
        for phrases, phrase_of_row in self._phrases:
            pair_of_row = note_of_row * len(phrases) + phrase_of_row[run]
            pairs, note_of_row = _numbered(pair_of_row)
            indexes = (divmod(pair, len(phrases)) for pair in pairs)
            notes = [_joined(notes[note], phrases[phrase]) for note, phrase in indexes]
        found: list[str | None] = np.array([n or None for n in notes], object)[note_of_row].tolist()
        if self._own is None:
            return found
        both = zip(self._own.take(run).values, found, strict=True)
        return [_joined(own, reasons) or None for own, reasons in both]

    @cached_property
    def _phrases(self) -> list[tuple[list[str], np.ndarray]]:
        """For each column, its phrases ("" first), and the number of the phrase in each row."""
        return [_phrases_of(column) for column in self._columns]


def _phrases_of(column: Column) -> tuple[list[str], np.ndarray]:
    if isinstance(column.reasons, OneReason):
        distinct, rows = [column.reasons.reason], column.reasons.rows
        numbers = np.zeros(len(rows), dtype=np.int64)
    else:
        reasons = list(column.reasons.values())
        # There is one object for each reason, and `id` is far quicker than an enum's hash.
        identities = np.fromiter(map(id, reasons), dtype=np.int64, count=len(reasons))
        _, examples, numbers = np.unique(identities, return_index=True, return_inverse=True)
        distinct = [reasons[each] for each in examples]
        rows = np.fromiter(column.reasons, dtype=np.int64)
    phrases = ["", *(f"{column.key}: {reason.value}" for reason in distinct)]
    phrase_of_row = np.zeros(len(column), dtype=np.min_scalar_type(len(phrases)))
    phrase_of_row[rows] = numbers + 1
    return phrases, phrase_of_row


def _numbered(codes: Ints) -> tuple[list[int], Ints]:
    """The distinct codes, which are small, and the place of each code among them."""
    used = np.bincount(codes, minlength=1) > 0
    return np.flatnonzero(used).tolist(), (np.cumsum(used) - 1)[codes]


def _joined(first: str | None, second: str | None) -> str:
    return "; ".join(filter(None, (first, second)))
