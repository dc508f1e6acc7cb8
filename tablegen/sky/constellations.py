"""The constellation in which a place lies, by the IAU's boundaries."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from tablegen.sky.orientation import rotate, to_date
from tablegen.sky.place import Place
from tablegen.words import say


def constellation_of(place: Place) -> list[str]:
    """The IAU's three letters for each of a row of places, such as "UMa".

    The places may be of date or on the ICRS.
    """
    from skyfield.positionlib import ICRF

    xyz = place.xyz
    if place.tt is not None:
        xyz = rotate(np.swapaxes(to_date(place.tt), 0, 1), xyz)
    return [str(code) for code in _boundaries()(ICRF(xyz))]


def constellation_name(code: str) -> str:
    """The Latin name for the IAU's three letters: "Ursa Major" for "UMa"."""
    return say(_names()[code], context="constellation")


@cache
def _boundaries() -> Callable[[Any], Any]:
    from skyfield.constellationlib import load_constellation_map

    look_up: Callable[[Any], Any] = load_constellation_map()
    return look_up


@cache
def _names() -> dict[str, str]:
    from skyfield.constellationlib import load_constellation_names

    # Skyfield spells the names in ASCII.
    return dict(load_constellation_names()) | {"Boo": "Boötes"}
