"""The options that output formats share."""

from typing import Literal

from tablegen.layout import Paper
from tablegen.options.base import Options, option


class DataOptions(Options):
    """For a format that exports tidy data."""

    rounded: bool = option(False, "export ephemeris values as they are printed")


class PageOptions(Options):
    """For a format that shows tables in almanac layout."""

    paper: str = option("A4", "A4, A5, B5, Letter, or a size such as 6x9in")
    decimal: Literal["point", "comma"] = option("point", "decimal mark on the page")

    def check(self) -> None:
        Paper.named(self.paper)

    @property
    def point(self) -> str:
        """The decimal mark itself."""
        return "," if self.decimal == "comma" else "."
