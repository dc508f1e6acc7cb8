"""The choice of stars: the named bright ones, some of Hipparcos, or a user's list."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BeforeValidator

from tablegen import sky
from tablegen.errors import InputError, warn
from tablegen.options.base import Options, option
from tablegen.options.files import FileOptions

if TYPE_CHECKING:  # The readers are loaded only when there is a file to read.
    from tablegen.reading.catalogues.catalogue import Catalogue
    from tablegen.reading.catalogues.lists import StarList

# A Julian year, which may be typed as J2016.0.
_Epoch = Annotated[float, BeforeValidator(lambda v: v.lstrip("Jj") if isinstance(v, str) else v)]


class CatalogueOptions(Options):
    """`--catalogue` and `--epoch`, for a table that chooses its own stars by name."""

    catalogue: Path | None = option(
        None, "a catalogue of stars to use in place of Hipparcos, such as Yale's bsc5.dat"
    )
    epoch: _Epoch | None = option(
        None,
        "the year of the places in your file of stars, such as 2016.0",
        minimum=1500,
        maximum=2700,
    )

    def check(self) -> None:
        if self._given_epoch is not None and self._list_path is None:
            raise InputError(
                "--epoch is that of your own file of stars. Give the file, or drop it."
            )

    def star_named(self, name: str) -> sky.Star:
        """A star by name or designation, from the catalogue if one was given."""
        return self._catalogue.star(name) if self._catalogue else sky.star(name)

    @property
    def navigational_stars(self) -> list[sky.Star]:
        """The 57 stars of the nautical almanacs, in the order of their numbers."""
        return [self.star_named(star.name) for star in sky.navigational_stars()]

    @property
    def star_source(self) -> str:
        """Where the stars come from, with the credit and licence, for a table's `sources`."""
        return self._star_list.source if self._star_list else sky.STAR_SOURCE

    @property
    def _catalogue_path(self) -> Path | None:
        return self.catalogue if self._shares("catalogue") else None

    @property
    def _given_epoch(self) -> float | None:
        return self.epoch if self._shares("epoch") else None

    @property
    def _list_path(self) -> Path | None:
        return self._catalogue_path

    @cached_property
    def _star_list(self) -> "StarList | None":
        if (path := self._list_path) is None:
            return None
        hints = self.model_copy(update={"file": path}) if isinstance(self, FileOptions) else None
        from tablegen.reading.catalogues.lists import read_stars
        from tablegen.reading.hints import BareFile

        return read_stars(hints or BareFile(path), self._given_epoch)

    @cached_property
    def _catalogue(self) -> "Catalogue | None":
        if not self._catalogue_path or not self._star_list:
            return None
        from tablegen.reading.catalogues.catalogue import Catalogue

        return Catalogue(self._star_list)


class StarOptions(FileOptions, CatalogueOptions):
    """`--star`, `--magnitude` and `--file`. With none of them, the stars are the named ones."""

    star: tuple[str, ...] = option((), "only these stars, such as Sirius,α Lyr,HIP 8102")
    magnitude: float | None = option(
        None,
        "every star to this magnitude, of Hipparcos (an optional extra) or of --catalogue",
        minimum=-1,
        maximum=8,
    )
    file: Path | None = option(None, "your own list of stars, as CSV, text or XLSX")

    def check(self) -> None:
        if bool(self.star) + (self.magnitude is not None) + (self.file is not None) > 1:
            raise InputError("Choose the stars in one way: --star, --magnitude or --file.")
        if self.file is not None and self._catalogue_path is not None:
            raise InputError("The stars of --file need no --catalogue. Drop one.")
        for name in self.star if self._catalogue_path is None else ():
            sky.star(name)

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        values = super().inherit(shared, given)
        if "file" in given and cls._shares("catalogue"):
            values.pop("catalogue", None)
        return values

    @cached_property
    def stars(self) -> list[sky.Star]:
        """The stars, in the order given, or else in that of right ascension."""
        catalogue = self._catalogue
        if self.file is not None and self._star_list is not None:
            return list(self._star_list.stars)
        if self.star:
            return [*dict.fromkeys(map(catalogue.star if catalogue else sky.star, self.star))]
        if self.magnitude is not None:
            return (catalogue.brighter_than if catalogue else sky.hipparcos_stars)(self.magnitude)
        return _named_stars(catalogue) if catalogue else sky.bright_stars()

    @property
    def star_source(self) -> str:
        """Where the stars come from, with the credit and licence, for a table's `sources`."""
        if self._star_list is not None:
            return self._star_list.source
        numbered = any(star.designation.startswith("HIP") for star in self.stars)
        return sky.HIPPARCOS_SOURCE if numbered else sky.STAR_SOURCE

    @property
    def _list_path(self) -> Path | None:
        return self.file or self._catalogue_path


def _named_stars(catalogue: "Catalogue") -> list[sky.Star]:
    """Those of the named bright stars that a catalogue has."""
    found = {star.name: catalogue.counterpart(star) for star in sky.bright_stars()}
    lacking = [name for name, star in found.items() if star is None]
    remedy = "Choose its stars with --star or --magnitude, or give it as --file to use them all."
    if len(lacking) == len(found):
        raise InputError(f"{catalogue.listed.file} has none of the named bright stars. {remedy}")
    if lacking:
        some = ", ".join(lacking[:3])
        warn(f"{catalogue.listed.file} lacks {len(lacking)} named stars, such as {some}. {remedy}")
    return [star for star in found.values() if star is not None]
