"""What the reader of one format gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Export:
    """A heading for each column, and the cells of each row under its line of the file.

    `above` and `below` are a title and notes. `facts` are what else the file states: its "format",
    the "epoch" of its places, or options that would make it again, such as "lat" and "tz".
    """

    headings: Sequence[str]
    rows: Sequence[tuple[int, Sequence[str]]]
    facts: Mapping[str, str] = field(default_factory=dict)
    above: Sequence[str] = ()
    below: Sequence[str] = ()
