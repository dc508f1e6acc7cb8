"""Finding the one body that was asked for among those of a file."""

from collections.abc import Sequence

from tablegen.errors import InputError
from tablegen.reading.elements import names


def choose_object(file: str, labels: Sequence[Sequence[str]], wanted: str | None) -> int:
    """The index of the body that answers to `wanted`, or of the only one.

    `labels` has the names of each body, the one to show first.
    """
    rows = list(range(len(labels)))
    if wanted is not None:
        exact = [row for row in rows if wanted in labels[row]]
        rows = exact or [row for row in rows if names.answers_to(wanted, labels[row])]
    if len(rows) == 1:
        return rows[0]
    if not rows:
        near = names.listed(names.nearest(wanted or "", (each[0] for each in labels)))
        raise InputError(f"{file} has no object {wanted!r}. The nearest names are: {near}.")
    shown = [labels[row][0] for row in rows]
    if len(set(shown)) == 1:
        raise InputError(f"{file} has {shown[0]!r} more than once. Keep one.")
    called = f" called {wanted!r}" if wanted else ""
    raise InputError(
        f"{file} has {len(rows):,} objects{called}: {names.listed(shown)}. "
        "Name one in full with --object."
    )
