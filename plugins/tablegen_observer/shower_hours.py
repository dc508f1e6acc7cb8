"""The best hours in which to watch a meteor shower from a site."""

from datetime import date
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen_observer.site import SiteAndSpan

# Below this altitude of the Sun, in degrees, twilight hides few meteors.
_DARK_ENOUGH = sky.TWILIGHTS["nautical"]
_NO_NIGHT = tg.Missing.because("no dark sky", "////", "the sky is not dark that night")
_RADIANT_DOWN = tg.Missing.because("radiant down", "—", "the radiant is down while it is dark")


class Watch(NamedTuple):
    """The best hours of one night for a shower, in TT; or NaN and the reason for having none."""

    evening: date | None = None
    start: float = np.nan
    end: float = np.nan
    best: float = np.nan
    altitude: float = np.nan
    moonless_hours: float = np.nan
    reason: tg.Missing = tg.Missing.NOT_APPLICABLE


def best_watch(options: SiteAndSpan, shower: sky.Shower, maximum: float) -> Watch:
    """The best hours of that night whose best moment is nearest to the maximum."""
    day = options.clock.instants(np.array([maximum])).local[0].astype("datetime64[D]")
    dates = np.unique(np.clip(day + np.arange(-1, 1), *options.sky.dates))
    nights = sky.Nights(options.clock, options.site_or_greenwich, dates.astype("datetime64[us]"))
    choices = []
    for evening, begins, ends in zip(dates.tolist(), nights.begins, nights.ends, strict=True):
        dark = nights.dark(_DARK_ENOUGH) & sky.Spells(np.array([begins]), np.array([ends]))
        if len(dark):
            choices.append((*_highest(nights, shower.radiant, dark), evening, dark))
    if not choices:
        return Watch(reason=_NO_NIGHT)
    best, altitude, evening, dark = min(choices, key=lambda choice: abs(choice[0] - maximum))
    if altitude <= 0:
        return Watch(reason=_RADIANT_DOWN)

    # The rate goes as the sine of the radiant's altitude.
    half_rate = float(np.degrees(np.arcsin(np.sin(np.radians(altitude)) / 2)))
    good = dark & nights.above(shower.radiant, half_rate)
    spell = np.flatnonzero(good.begins <= best)[-1:]
    start, end = good.begins[spell], good.ends[spell]
    moonless = (~nights.above("moon")).hours(start, end)
    return Watch(evening, start[0], end[0], best, altitude, moonless[0])


def _highest(nights: sky.Nights, radiant: sky.Star, dark: sky.Spells) -> tuple[float, float]:
    """When the radiant is highest in the dark, and its altitude then."""
    ephemeris, site = nights.clock.sky, nights.site
    transits, _ = sky.transits(ephemeris, radiant, dark.begins[0], dark.ends[-1], site.longitude)
    tt = np.concatenate([dark.begins, dark.ends, transits[dark.holds(transits)]])
    altitude = sky.view(ephemeris, radiant, tt, site).altitude
    return float(tt[altitude.argmax()]), float(altitude.max())
