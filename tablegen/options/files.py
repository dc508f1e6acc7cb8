"""The options that name a user's file and settle what is ambiguous in it."""

from pathlib import Path
from typing import Literal

from tablegen.errors import InputError
from tablegen.options.base import Options, option


class FileOptions(Options):
    """For a table that reads a user's file. In a volume, the path starts from the volume file.

    Where the file is not optional, declare it again: `file: Path = tg.option(..., "help")`.
    """

    file: Path | None = option(None, "your own table, as CSV, text or XLSX")
    sheet: str | None = option(None, "the sheet to read, if the file is a workbook")
    decimal_mark: Literal["point", "comma"] | None = option(
        None, "the file's decimal mark, if 1,234 could be read both ways"
    )
    date_order: Literal["dmy", "mdy"] | None = option(
        None, "the order of the file's dates, if 03/04/2027 could be read both ways"
    )
    century: int | None = option(
        None, "the century of years written with two figures, such as 1900", minimum=0, maximum=9900
    )
    encoding: str | None = option(None, "the file's encoding, if not Unicode or Windows-1252")

    @property
    def given_century(self) -> int | None:
        """`century`, unless a plugin has an option of its own by that name."""
        return self.century if self._shares("century") else None

    def check(self) -> None:
        if (self.given_century or 0) % 100:
            raise InputError(
                "--century is the year that 00 stands for. Give 1900, 2000 or the like."
            )
        try:
            b"a".decode(self.encoding or "utf-8", "ignore")
        except (LookupError, ValueError):
            raise InputError(
                f"There is no encoding {self.encoding!r}. Give one such as cp1251 or mac-roman."
            ) from None


class ColumnOptions(FileOptions):
    """For a command that works down the columns of a table."""

    argument: str | None = option(None, "the column that is the argument (by default, the first)")
    column: tuple[str, ...] = option((), "only these columns, separated by commas")
