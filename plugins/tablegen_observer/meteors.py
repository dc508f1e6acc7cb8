"""The main meteor showers of a year, and when to watch each from a site."""

from datetime import date
from typing import Any, NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen_observer.site import SiteAndSpan

# Below this altitude of the Sun, in degrees, twilight hides few meteors.
_DARK_ENOUGH = sky.TWILIGHTS["nautical"]
_NO_NIGHT = tg.Missing.because("no dark sky", "////", "the sky is not dark that night")
_RADIANT_DOWN = tg.Missing.because("radiant down", "—", "the radiant is down while it is dark")
_CLOCK_TIME = tg.When("hm", date=False)


class Options(SiteAndSpan):
    pass


class _Watch(NamedTuple):
    """The best hours of one night for a shower, in TT; or NaN and the reason for having none."""

    evening: date | None = None
    start: float = np.nan
    end: float = np.nan
    best: float = np.nan
    altitude: float = np.nan
    moonless_hours: float = np.nan
    reason: tg.Missing = tg.Missing.NOT_APPLICABLE


@tg.table(
    "meteors",
    title="Meteor showers",
    subject="Phenomena",
    example={"year": 2027, "location": "Edinburgh"},
)
def meteors(options: Options) -> tg.Table:
    """The main meteor showers: when each is at its height, the Moon, and the best hours to watch.

    The meteors of a shower seem to come from one point, the radiant. The zenithal hourly rate
    (ZHR) is the number that one person would see in an hour at the maximum, under a very dark
    sky with the radiant overhead. Expect fewer: half as many when the radiant is 30° high, and
    fewer still in moonlight or in a town.

    The maximum is when the Sun reaches the longitude at which the shower usually peaks. In any
    one year it may be some hours out, and the Taurids last for weeks. [if best_*] The best hours
    are those of the night nearest to it in which the Sun is at least 12° below the horizon, and
    the radiant is high enough to give at least half of that night's best rate.
    """
    maxima = sky.shower_maxima(options.sky, *options.span)
    showers = [sky.SHOWERS[code] for code in maxima.names]
    watches = [_watch(options, *each) for each in zip(showers, maxima.tt, strict=True)]
    in_full = {each.code: tg.say("{shower}: maximum", shower=each.name) for each in showers}
    evenings = np.array([watch.evening for watch in watches], dtype="datetime64[us]")

    def figures(items: list[Any], name: str) -> Floats:
        return np.array([getattr(item, name) for item in items], dtype=float)

    def watched(key: str, heading: str, field: str, style: Any, **attributes: Any) -> tg.Column:
        values = figures(watches, field)
        held = options.clock.instants(values) if isinstance(style, tg.When) else values
        attributes.setdefault("missing", tg.Missing.NOT_APPLICABLE)
        return tg.Column(key, heading, held, style, **attributes)

    def listed(key: str, heading: str, field: str, style: tg.Fixed) -> tg.Column:
        return tg.Column(key, heading, figures(showers, field), style, only="data")

    part = tg.Part(
        tg.Column("time", "Maximum", options.clock.instants(maxima.tt), tg.When("h")),
        tg.Column(
            "code",
            "Code",
            maxima.names,
            tg.Text(in_full=in_full),
            only="data",
            meaning="The IAU’s code",
        ),
        tg.Column("name", "Shower", [each.name for each in showers], tg.Text()),
        tg.Column("zhr", "ZHR", [each.zhr for each in showers], meaning="Zenithal hourly rate"),
        tg.Column(
            "lit_fraction",
            "Moon\nlit",
            sky.lit_fraction(options.sky, maxima.tt),
            tg.Fixed(0, times=100, unit="%", leading=False),
            meaning="The fraction of the Moon that is lit at the maximum",
        ),
        tg.Column(
            "night_date",
            "Evening of",
            evenings,
            tg.When(),
            group="Best hours",
            missing=tg.Missing.NOT_APPLICABLE,
            meaning="The date on which the best night begins",
        ),
        watched(
            "best_start_time",
            "From",
            "start",
            _CLOCK_TIME,
            group="Best hours",
            missing=[watch.reason for watch in watches],
        ),
        watched("best_end_time", "To", "end", _CLOCK_TIME, group="Best hours"),
        watched("best_time", "Radiant highest in the dark", "best", _CLOCK_TIME, only="data"),
        watched(
            "radiant_altitude_deg",
            "Radiant\nalt.",
            "altitude",
            tg.Fixed(0),
            meaning="The radiant’s greatest altitude in the dark",
        ),
        watched(
            "moonless_h",
            "No\nMoon",
            "moonless_hours",
            tg.Fixed(1, leading=False),
            meaning="How many of the best hours have the Moon down",
        ),
        listed("solar_lon_deg", "Sun’s longitude (J2000)", "solar_longitude", tg.Fixed(2)),
        listed("ra_deg", "Radiant’s right ascension (J2000)", "right_ascension", tg.Fixed(0)),
        listed("dec_deg", "Radiant’s declination (J2000)", "declination", tg.Fixed(signed=True)),
        listed("speed_km_per_s", "Speed", "speed", tg.Fixed(0)),
        name="showers",
        events="code",
        form=tg.Rows(block=4, folds=1),
        empty="No main shower has its maximum in this span.",
    )
    return tg.Table(
        part,
        title=tg.say("Meteor showers, {period}", period=options.period),
        subtitle=options.where,
        site=options.site_or_greenwich,
        notes=[
            tg.Note("ZHR is the hourly rate under a dark sky, with the radiant overhead.", "zhr"),
            tg.Note("The radiant’s altitude is its greatest in the dark.", "radiant_altitude_deg"),
            tg.Note("“No Moon” counts the best hours that have the Moon down.", "moonless_h"),
        ],
        sources=(*options.sources, sky.SHOWER_SOURCE),
    )


def _watch(options: Options, shower: sky.Shower, maximum: float) -> _Watch:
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
        return _Watch(reason=_NO_NIGHT)
    best, altitude, evening, dark = min(choices, key=lambda choice: abs(choice[0] - maximum))
    if altitude <= 0:
        return _Watch(reason=_RADIANT_DOWN)

    # The rate goes as the sine of the radiant's altitude.
    half_rate = float(np.degrees(np.arcsin(np.sin(np.radians(altitude)) / 2)))
    good = dark & nights.above(shower.radiant, half_rate)
    spell = np.flatnonzero(good.begins <= best)[-1:]
    start, end = good.begins[spell], good.ends[spell]
    moonless = (~nights.above("moon")).hours(start, end)
    return _Watch(evening, start[0], end[0], best, altitude, moonless[0])


def _highest(nights: sky.Nights, radiant: sky.Star, dark: sky.Spells) -> tuple[float, float]:
    """When the radiant is highest in the dark, and its altitude then."""
    ephemeris, site = nights.clock.sky, nights.site
    transits, _ = sky.transits(ephemeris, radiant, dark.begins[0], dark.ends[-1], site.longitude)
    tt = np.concatenate([dark.begins, dark.ends, transits[dark.holds(transits)]])
    altitude = sky.view(ephemeris, radiant, tt, site).altitude
    return float(tt[altitude.argmax()]), float(altitude.max())
