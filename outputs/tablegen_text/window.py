"""How wide a table may be in a terminal, and how a wider one is dealt out in pieces."""

import os
import shutil
import sys
from collections.abc import Sequence
from typing import BinaryIO

# The width of running text where there is no window to fill.
_TEXT_WIDTH = 100


def window_width(stream: BinaryIO) -> int | None:
    """The columns of the user's window if the text is going there; None for a file or a pipe.

    A pipe may end in a pager, so it takes the width in the variable COLUMNS if that is set.
    """
    is_file = stream is not getattr(sys.stdout, "buffer", None) and hasattr(stream, "name")
    if is_file or not (sys.stdout.isatty() or os.environ.get("COLUMNS", "").isdigit()):
        return None
    return shutil.get_terminal_size().columns or None


def text_width(window: int | None) -> int:
    """The width at which to break running text."""
    return min(window or _TEXT_WIDTH, _TEXT_WIDTH)


def pieces(widths: Sequence[int], repeated: int, gap: int, room: int | None) -> list[list[int]]:
    """The numbers of the fields in each piece of a table, each beginning with the `repeated` ones.

    There are as few pieces as will fit the `room`, and they are as even as may be.
    """
    if room is None:
        return [list(range(len(widths)))]
    fewest = _dealt(widths, repeated, gap, room)
    for narrower in range(room - 1, 0, -1):
        evener = _dealt(widths, repeated, gap, narrower)
        if len(evener) > len(fewest) or len(fewest) in (1, len(widths) - repeated):
            break
        fewest = evener
    return fewest


def _dealt(widths: Sequence[int], repeated: int, gap: int, room: int) -> list[list[int]]:
    opening = list(range(min(repeated, len(widths))))
    dealt = [opening.copy()]
    for field in range(repeated, len(widths)):
        taken = sum(widths[each] + gap for each in dealt[-1])
        if taken + widths[field] > room and len(dealt[-1]) > repeated:
            dealt.append(opening.copy())
        dealt[-1].append(field)
    return dealt
