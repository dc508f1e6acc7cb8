"""What a user can say about a file, to settle what the file itself leaves open."""

from dataclasses import dataclass
from pathlib import Path
from typing import Protocol


class FileHints(Protocol):
    """A file and how to read it. `FileOptions` is one; a hint of None means "find out"."""

    @property
    def file(self) -> Path | None: ...

    @property
    def sheet(self) -> str | None: ...

    @property
    def decimal_mark(self) -> str | None: ...

    @property
    def date_order(self) -> str | None: ...

    @property
    def encoding(self) -> str | None: ...


@dataclass(frozen=True)
class BareFile:
    """A file about which nothing was said."""

    file: Path
    sheet: None = None
    decimal_mark: None = None
    date_order: None = None
    encoding: None = None
