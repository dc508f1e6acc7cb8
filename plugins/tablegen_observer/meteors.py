"""The main meteor showers of a year, and when to watch each from a site."""

from typing import Any

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen_observer.shower_hours import best_watch
from tablegen_observer.site import SiteAndSpan

_CLOCK_TIME = tg.When("hm", date=False)


class Options(SiteAndSpan):
    pass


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
    watches = [best_watch(options, *each) for each in zip(showers, maxima.tt, strict=True)]
    in_full = {each.code: tg.say("{shower}: maximum", shower=each.name) for each in showers}
    evenings = np.array([watch.evening for watch in watches], dtype="datetime64[us]")

    absent = tg.Missing.NOT_APPLICABLE

    def times(key: str, heading: str, tt: list[float], **attributes: Any) -> tg.Column:
        instants = options.clock.instants(np.array(tt, dtype=float))
        return tg.Column(key, heading, instants, _CLOCK_TIME, **attributes)

    def exported(key: str, heading: str, values: list[float], style: tg.Fixed) -> tg.Column:
        return tg.Column(key, heading, np.array(values, dtype=float), style, only="data")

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
            missing=absent,
            meaning="The date on which the best night begins",
        ),
        times(
            "best_start_time",
            "From",
            [watch.start for watch in watches],
            group="Best hours",
            missing=[watch.reason for watch in watches],
        ),
        times(
            "best_end_time",
            "To",
            [watch.end for watch in watches],
            group="Best hours",
            missing=absent,
        ),
        times(
            "best_time",
            "Radiant highest in the dark",
            [watch.best for watch in watches],
            only="data",
            missing=absent,
        ),
        tg.Column(
            "radiant_altitude_deg",
            "Radiant\nalt.",
            np.array([watch.altitude for watch in watches], dtype=float),
            tg.Fixed(0),
            missing=absent,
            meaning="The radiant’s greatest altitude in the dark",
        ),
        tg.Column(
            "moonless_h",
            "No\nMoon",
            np.array([watch.moonless_hours for watch in watches], dtype=float),
            tg.Fixed(1, leading=False),
            missing=absent,
            meaning="How many of the best hours have the Moon down",
        ),
        exported(
            "solar_lon_deg",
            "Sun’s longitude (J2000)",
            [each.solar_longitude for each in showers],
            tg.Fixed(2),
        ),
        exported(
            "ra_deg",
            "Radiant’s right ascension (J2000)",
            [each.right_ascension for each in showers],
            tg.Fixed(0),
        ),
        exported(
            "dec_deg",
            "Radiant’s declination (J2000)",
            [each.declination for each in showers],
            tg.Fixed(signed=True),
        ),
        exported("speed_km_per_s", "Speed", [each.speed for each in showers], tg.Fixed(0)),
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
