"""A solar eclipse as one site sees it."""

from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints
from tablegen_eclipses.columns import (
    BELOW_HORIZON,
    BY_ECLIPSE,
    KINDS,
    MINUTES,
    Listing,
    fraction,
    optional,
)
from tablegen_eclipses.general import SolarEclipses
from tablegen_eclipses.moments import Moments, watched
from tablegen_eclipses.shadow import Shadow
from tablegen_eclipses.syzygies import contacts, dot, zero

_LABELS = {
    "partial_begins": "Eclipse begins",
    "total_begins": "Totality begins",
    "annular_begins": "Annularity begins",
    "annular_ends": "Annularity ends",
    "total_ends": "Totality ends",
    "partial_ends": "Eclipse ends",
}
_ANGLE = tg.Fixed(0, period=360)


class Local(NamedTuple):
    """The part for a site, and the columns that sum it up in the list of eclipses.

    `kinds` is what each eclipse is there. The part's rows are the `moments`, and `up` tells at
    which of them the Sun is up.
    """

    part: tg.Part
    summary: list[tg.Column]
    kinds: list[str]
    moments: Moments
    up: Flags

    def visible_hours(self, eclipse: int) -> Floats:
        """When an eclipse is first seen, when it is greatest, and when it is last seen."""
        own = self.moments.which == eclipse
        seen = self.moments.hours[own & self.up]
        (greatest,) = self.moments.hours[own & (self.moments.names == "greatest")]
        return np.array([seen[0], greatest, seen[-1]])


def local(eclipses: SolarEclipses, listing: Listing, site: sky.Site) -> Local:
    """The contacts of each eclipse of which any part can be seen."""
    syzygies = eclipses.syzygies
    latitude, longitude = np.array(site.latitude), np.array(site.longitude)

    def seen(hours: Floats, which: Ints) -> tuple[Shadow, Floats]:
        shadow = eclipses.shadows(hours, which)
        return shadow, shadow.observer(latitude, longitude, site.height)

    def receding(hours: Floats, which: Ints) -> Floats:
        shadow, here = seen(hours, which)
        return dot(shadow.offset(here), shadow.motion(here))

    def outside_umbra(hours: Floats, which: Ints) -> Floats:
        shadow, here = seen(hours, which)
        return sky.length(shadow.offset(here)) - np.abs(shadow.umbra(here))

    greatest = zero(receding, len(syzygies))
    first, fourth = contacts(lambda t, i: -Shadow.depth(*seen(t, i)), greatest)
    second, third = contacts(outside_umbra, greatest)
    total = Shadow.umbra(*seen(greatest, syzygies.every)) < 0
    named = {"partial_begins": first, "partial_ends": fourth}
    named["greatest"] = np.where(np.isnan(first), np.nan, greatest)
    for kind, so in (("total", total), ("annular", ~total)):
        named[f"{kind}_begins"], named[f"{kind}_ends"] = np.where(so, [second, third], np.nan)
    moments, up = watched(
        sky.Horizon.at(listing.clock.sky, "sun", site), syzygies, Moments.of(named)
    )

    hours, which = moments.hours, moments.which
    shadow, here = seen(hours, which)
    central = (second[which] <= hours) & (hours <= third[which])
    magnitude = np.where(central, shadow.ratio(here), shadow.depth(here))
    contact = np.isin(moments.names, list(_LABELS))
    # The Moon's limb touches from within during totality, on the side away from its centre.
    angle = np.degrees(np.arctan2(*shadow.offset(here))) + 180 * (central & total[which])
    parallactic = np.degrees(np.arctan2(*shadow.vertical(here)[:2]))
    duration = np.where(moments.names == "greatest", 3600 * (third - second)[which], np.nan)
    phase = np.where(contact, np.nan, [magnitude, 100 * _obscuration(shadow, here)])
    angles = np.where(contact, [angle % 360, (angle - parallactic) % 360], np.nan)
    part = tg.Part(
        *listing.events(moments, _LABELS),
        optional("position_angle_deg", "P", angles[0], _ANGLE, group="Contact"),
        optional("vertex_angle_deg", "V", angles[1], _ANGLE, group="Contact"),
        *listing.in_the_sky("sun", site, moments, up),
        optional("magnitude", "Magni-\ntude", phase[0], fraction(3)),
        optional("obscuration_percent", "Area\ncovered", phase[1], fraction(1)),
        optional("duration_s", "Central\nduration", duration, MINUTES),
        name="local",
        title=tg.say("As seen from {site}", site=site),
        notes=[
            tg.Note(
                "P and V are reckoned eastward round the Sun’s limb from its north point and from "
                "its highest point.",
                "position_angle_deg",
                "vertex_angle_deg",
            ),
            "" if up.all() else BELOW_HORIZON["sun"],
        ],
        form=BY_ECLIPSE,
        empty="No eclipse of the Sun can be seen from there in this span.",
    )

    most = np.full(len(syzygies), np.nan)
    np.fmax.at(most, which[up], magnitude[up])
    # The ratio of the diameters may be a shade more at a contact than at greatest eclipse.
    at_best = up & (moments.names == "greatest")
    most[which[at_best]] = magnitude[at_best]
    cases = [np.isnan(most), ~np.isin(syzygies.every, which[up & central]), total]
    kinds = np.select(cases, ["not visible", "partial", "total"], "annular").tolist()
    words = tg.Text({**KINDS.labels, "not visible": "Not visible"})
    summary = [
        tg.Column("local_type", "At the site", kinds, words, only="data"),
        optional("local_magnitude", "Magnitude at the site", most, fraction(3), only="data"),
    ]
    return Local(part, summary, kinds, moments, up)


def _obscuration(shadow: Shadow, point: Floats) -> Floats:
    """The part of the Sun's disc that is hidden. Lengths are in radii of the Sun."""
    moon = shadow.ratio(point)
    apart = np.maximum(1 + moon - 2 * shadow.depth(point), 1e-9)
    at_sun = np.arccos(np.clip((apart**2 + 1 - moon**2) / (2 * apart), -1, 1))
    at_moon = np.arccos(np.clip((apart**2 + moon**2 - 1) / (2 * apart * moon), -1, 1))
    return np.asarray((at_sun + moon**2 * at_moon - apart * np.sin(at_sun)) / np.pi)
