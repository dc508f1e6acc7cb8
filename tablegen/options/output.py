"""The options that output formats share."""

from typing import Literal

from tablegen.layout import Paper
from tablegen.options.base import Options, option
from tablegen.options.language import LanguageOptions

# The memory that a value takes as text, and then as a mark on a page.
_BYTES_PER_PRINTED_VALUE = 260


class DataOptions(Options):
    """For a format that exports tidy data."""

    rounded: bool = option(False, "export ephemeris values as they are printed")

    def bytes_per_value(self, rows: int) -> float:
        """The memory that the format needs for each value of a part of so many rows.

        It is 0 for one that writes a block at a time. The host refuses a job that would not fit.
        """
        return 0


class PageOptions(LanguageOptions):
    """For a format that shows tables in almanac layout."""

    paper: str = option("A4", "A4, A5, B5, Letter, or a size such as 6x9in")
    decimal: Literal["point", "comma"] = option("point", "decimal mark on the page")

    def check(self) -> None:
        Paper.named(self.paper)

    @property
    def point(self) -> str:
        """The decimal mark itself: the one asked for, or else the language's."""
        if "decimal" not in self.model_fields_set and self.decimal == "point":
            return self.language_point
        return "," if self.decimal == "comma" else "."

    def bytes_per_value(self, rows: int) -> float:
        """The memory that the format needs for each value of a part of so many rows."""
        return _BYTES_PER_PRINTED_VALUE
