"""How tablegen refuses what it was asked, warns of it, or tells what it chose."""

import difflib
import logging
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

# Names that people try for an option, and the option that they mean.
OTHER_NAMES = {
    **dict.fromkeys(("place", "city", "town", "site"), "location"),
    **dict.fromkeys(("timezone", "time_zone", "zone"), "tz"),
    **dict.fromkeys(("end", "until", "to"), "stop"),
    **dict.fromkeys(("begin", "from", "date"), "start"),
    **dict.fromkeys(("longitude", "long", "lng"), "lon"),
    **dict.fromkeys(("elevation", "altitude"), "height"),
    **dict.fromkeys(("interval", "every"), "step"),
    "latitude": "lat",
    "lang": "language",
    "filter": "where",
}

# The search for a near spelling is slow on a long text, and no name is longer than this.
_LONGEST_NAME = 100


class InputError(ValueError):
    """The request cannot be met. The message names the cause and the remedy."""


class UnsuitedError(InputError):
    """A format is not for this kind of table, as a calendar is not for logarithms."""


class PluginError(RuntimeError):
    """A plugin's own code failed. The original exception is the cause."""


class DubiousWarning(UserWarning):
    """The result was made, but the user should know something about it."""


def warn(message: str) -> None:
    """Issue a `DubiousWarning`, which the command line prints as one line."""
    warnings.warn(str(message), DubiousWarning, stacklevel=2)


def near_spellings(name: str, known: Collection[str], cutoff: float) -> list[str]:
    """Up to three known names that `name` may be a slip for. `cutoff` is difflib's, from 0 to 1."""
    name = name[:_LONGEST_NAME]
    # Two letters in each other's place are a small slip, but in a short name a great difference.
    swapped = {name[:at] + name[at + 1] + name[at] + name[at + 2 :] for at in range(len(name) - 1)}
    return [each for each in known if each in swapped] or difflib.get_close_matches(
        name, known, n=3, cutoff=cutoff
    )


def suggestion(name: str, known: Iterable[str], otherwise: str = "") -> str:
    """A sentence offering the known names nearest to `name`, or `otherwise`."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    folded = name.casefold()
    near = near_spellings(folded, by_folded, cutoff=0.65)
    near = near or [candidate for candidate in by_folded if folded and folded in candidate][:3]
    if not near:
        return otherwise
    return f"Did you mean {' or '.join(repr(by_folded[match]) for match in near)}?"


@contextmanager
def located(where: str) -> Iterator[None]:
    """Put `where` before the message of any `InputError`: a file, a section or a join."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def inform(message: str) -> None:
    """Tell the user of a choice that was made for them, such as which town was taken.

    The command line prints it. In Python it goes to the logger "tablegen", at the level INFO.
    """
    logging.getLogger("tablegen").info(message)
