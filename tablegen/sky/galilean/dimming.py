"""How much of a satellite another one hides or darkens.

Every disc, the Sun's too, is taken as evenly bright. Lengths are in km, and `offset` is between
the centres.
"""

from typing import Any

import numpy as np

from tablegen.numeric import Flags, Floats, Ints
from tablegen.sky.galilean.series import RADII_KM

# Mean visual magnitudes at opposition, by the satellite's number.
_MAGNITUDES = np.array([np.nan, 5.02, 5.29, 4.61, 5.65])
_RINGS = 200


def magnitude(offset: Floats, cover: Floats, radius: Floats) -> Floats:
    """The fraction of the diameter that lies under a disc of radius `cover`, from 0 to 1."""
    covered = np.minimum(cover + radius - offset, 2 * cover)
    return np.asarray(np.clip(covered / (2 * radius), 0, 1))


def extent(offset: Floats, cover: Floats, radius: Floats) -> np.ndarray[Any, np.dtype[np.str_]]:
    """The name of each such event: "penumbral" if nothing is covered."""
    untouched = magnitude(offset, cover, radius) == 0
    cases = [untouched, offset <= cover - radius, offset <= radius - cover]
    return np.select(cases, ["penumbral", "total", "annular"], "partial")


def in_occultation(offset: Floats, active: Ints, passive: Ints, active_dark: Flags) -> Floats:
    """The fraction of the pair's light that is lost. The active one may be in Jupiter's shadow."""
    light, radius = 10 ** (-0.4 * _MAGNITUDES), RADII_KM[passive]
    lost = light[passive] * _overlap(offset, RADII_KM[active], radius) / (np.pi * radius**2)
    return np.asarray(lost / (light[passive] + np.where(active_dark, 0, light[active])))


def in_eclipse(offset: Floats, cover: Floats, blur: Floats, radius: Floats) -> Floats:
    """The fraction of a satellite's light that is lost in a shadow.

    `cover` is the radius of the shadow of a point Sun, and `blur` half the width of the penumbra.
    The disc is cut into rings about the shadow's axis, in each of which the darkness is even.
    """
    inner, outer = np.maximum(offset - radius, 0), offset + radius
    edges = np.linspace(inner, outer, _RINGS + 1)
    areas = np.diff(_overlap(offset, edges, radius), axis=0)
    sun_hidden = _overlap((edges[:-1] + edges[1:]) / 2, cover, blur) / (np.pi * blur**2)
    return np.asarray(np.sum(areas * sun_hidden, axis=0) / np.sum(areas, axis=0))


def _overlap(offset: Floats, first: Floats, second: Floats) -> Floats:
    """The area common to two circles of these radii: a segment of each."""

    def segment(own: Floats, other: Floats) -> Floats:
        cosine = (offset**2 + own**2 - other**2) / np.maximum(2 * offset * own, 1e-9)
        half_angle = np.arccos(np.clip(cosine, -1, 1))
        return np.asarray(own**2 * (half_angle - np.sin(2 * half_angle) / 2))

    return segment(first, second) + segment(second, first)
