"""The choice of stars: the named bright ones, some of Hipparcos, or a user's list."""

from functools import cached_property
from pathlib import Path

from tablegen import sky
from tablegen.errors import InputError
from tablegen.options.base import option
from tablegen.options.files import FileOptions
from tablegen.reading.stars import read_stars


class StarOptions(FileOptions):
    """`--star`, `--magnitude` and `--file`. With none of them, the stars are the named ones."""

    star: tuple[str, ...] = option((), "only these stars, such as Sirius,Vega,HIP 8102")
    magnitude: float | None = option(
        None, "every Hipparcos star to this magnitude (an optional extra)", minimum=-1, maximum=8
    )
    file: Path | None = option(None, "your own list of stars, as CSV, text or XLSX")

    def check(self) -> None:
        if bool(self.star) + (self.magnitude is not None) + (self.file is not None) > 1:
            raise InputError("Choose the stars in one way: --star, --magnitude or --file.")
        for name in self.star:
            sky.star(name)

    @cached_property
    def stars(self) -> list[sky.Star]:
        """The stars, in the order given, or else in that of right ascension."""
        if self.file is not None:
            return read_stars(self)
        if self.magnitude is not None:
            return sky.hipparcos_stars(self.magnitude)
        return [*dict.fromkeys(map(sky.star, self.star))] or sky.bright_stars()

    @property
    def star_source(self) -> str:
        """Where they come from, for a table's `sources`."""
        if self.file is not None:
            moving = any(star.ra_motion or star.dec_motion for star in self.stars)
            return f"Stars: {self.file.name}{'' if moving else ', without proper motions'}."
        numbered = any(star.designation.startswith("HIP") for star in self.stars)
        return sky.HIPPARCOS_SOURCE if numbered else sky.STAR_SOURCE
