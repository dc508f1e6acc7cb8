"""Finding stars in a user's catalogue, which stands in for the built-in one."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from tablegen import sky
from tablegen.errors import InputError, suggestion
from tablegen.numeric import Floats
from tablegen.reading.catalogues.lists import StarList
from tablegen.sky.designations import Designation, designations_in
from tablegen.sky.stars import find_star

# Wide enough for a rough place, or one for another epoch. Of several, the brightest is meant.
_SAME_STAR_DEG = 0.03
_SAME_STAR_MAG = 2.0


class Catalogue:
    """A list of stars, in which a star is known by a name in the file, or else by its place.

    The built-in figures only identify a star. None of them is used in its stead.
    """

    def __init__(self, listed: StarList) -> None:
        self.listed = listed

    def star(self, name: str) -> sky.Star:
        """The star of a name, a designation or a number such as HR 2491."""
        known = find_star(name)
        found = self.counterpart(known) if known else self._called(name)
        if found is None:
            hint = suggestion(
                name, [star.name for star in self.listed.stars], "Add it to the file."
            )
            raise InputError(f"{self.listed.file} has no star {name!r}. {hint}")
        return found

    def counterpart(self, known: sky.Star) -> sky.Star | None:
        """This catalogue's figures for a built-in star, under the built-in names."""
        found = self._called(known.name) or self._at(known) or self._called(known.designation)
        return found and replace(found, name=known.name, designation=known.designation)

    def brighter_than(self, faintest: float) -> list[sky.Star]:
        """Its stars to a magnitude, in its order."""
        stars = [
            s for s in self.listed.stars if s.magnitude is not None and s.magnitude <= faintest
        ]
        if not stars:
            raise InputError(
                f"{self.listed.file} has no star of magnitude {faintest:g} or brighter. "
                "Give a greater --magnitude, or give the list as --file to use all of it."
            )
        return stars

    def _called(self, name: str) -> sky.Star | None:
        rows = self._rows_by_name.get(_folded(name), [])
        if not rows and (wanted := designations_in(name)):
            rows = [row for each, row in self._designations if wanted[0].covers(each)]
        return self._brightest(rows)

    def _at(self, known: sky.Star) -> sky.Star | None:
        toward = sky.direction(np.array(known.right_ascension), np.array(known.declination))
        near = np.flatnonzero(toward @ self._directions > np.cos(np.radians(_SAME_STAR_DEG)))
        found = self._brightest(near.tolist())
        if found is None or found.magnitude is None or known.magnitude is None:
            return found
        return found if abs(found.magnitude - known.magnitude) < _SAME_STAR_MAG else None

    def _brightest(self, rows: list[int]) -> sky.Star | None:
        stars = [self.listed.stars[row] for row in rows]
        return min(
            stars, key=lambda s: np.inf if s.magnitude is None else s.magnitude, default=None
        )

    @cached_property
    def _rows_by_name(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for row, names in enumerate(self.listed.names):
            for name in names:
                found.setdefault(_folded(name), []).append(row)
        return found

    @cached_property
    def _designations(self) -> list[tuple[Designation, int]]:
        rows = enumerate(self.listed.names)
        return [(each, row) for row, names in rows for n in names for each in designations_in(n)]

    @cached_property
    def _directions(self) -> Floats:
        places = [(star.right_ascension, star.declination) for star in self.listed.stars]
        return sky.direction(*np.transpose(places))


def _folded(name: str) -> str:
    return "".join(name.casefold().removeprefix("name ").split())
