"""The daily pages of a nautical almanac."""

from datetime import datetime

import numpy as np

import tablegen as tg
from tablegen_nautical import daily, events
from tablegen_nautical.fortnight import fortnights
from tablegen_nautical.hourly import PLANETS, hourly, of_bodies
from tablegen_nautical.options import Options
from tablegen_nautical.spread import SUN_NOTES, spreads
from tablegen_nautical.time_signals import year_sources


@tg.table(
    "nautical",
    title="Nautical almanac",
    subject="Navigation",
    example={"start": "2027-05-10", "stop": "2027-05-12"},
)
def nautical(options: Options) -> tg.Table:
    """The navigator's daily pages: Sun, Moon, planets and stars, three days to a spread.

    The argument is UT1. Time signals give UTC, so add UT1 − UTC as the pages give it: each second
    is worth a quarter of a minute of longitude. It will grow beyond a second, since leap seconds
    are ending. Take the Greenwich hour angle (GHA) and the declination for the whole hour before
    the sight. Add to the GHA the increment for the minutes and seconds and, for the Moon or a
    planet, the correction for v, which is negative only for Venus. Apply the correction for d in
    the sense in which the declination is changing. A star's GHA is that of Aries plus the star's
    sidereal hour angle (SHA).

    v is the hourly change of GHA less 15°, or for the Moon less 14° 19.0′, and d is the hourly
    change of declination. The Moon's are the differences of the printed figures. The Sun has
    no v: leaving it out costs at most 0.3′, or half as much where the page says that half of it
    is included. SD is the semidiameter and HP the horizontal parallax.

    Meridian passages, twilights, risings and settings are in UT at Greenwich, which is nearly
    the local mean time anywhere. For the Moon, interpolate by longitude towards the next day
    in the west, and the day before in the east. The Sun rises and sets with its centre 50′ below
    the horizon, and the Moon with its upper limb 34′ below. Civil and nautical twilight end at
    6° and 12°. Two events on one day are set one above the other.

    The Moon's SD, age and lit part are for noon. The signs ●, ◐, ○ and ◑ mark the days of new
    Moon, first quarter, full Moon and last quarter.
    """
    hours = hourly(options)
    if options.sun_only:
        contents = [hours, of_bodies(hours, ["sun"], "sun"), daily.days(options)]
    else:
        contents = [
            hours,
            of_bodies(hours, ["aries", *PLANETS], "aries-and-planets"),
            of_bodies(hours, ["sun", "moon"], "sun-and-moon"),
            daily.days(options),
            daily.planets(options),
            daily.stars(options),
            events.sun_events(options),
            events.moon_events(options),
        ]
    parts = {part.name: part for part in contents}
    if isinstance(options.start, datetime) or isinstance(options.stop, datetime):
        # The pages keep their whole days.
        times = hours["time"].values
        assert isinstance(times, tg.Instants)
        asked = np.flatnonzero(options.within(options.clock.tt(times)))
        contents = [part.take(asked) if part.name in _HOURLY else part for part in contents]
    note = (SUN_NOTES[options.shift_sun],)
    if options.sun_only:
        compose, stars = fortnights, ""
        title = tg.say("Sun almanac, {period}", period=options.period)
    else:
        compose, stars = spreads, options.star_source
        title = tg.say("Nautical almanac, {period}", period=options.period)
    return tg.Table(
        *(part.but(notes=note) if part.name in _WITH_SUN else part for part in contents),
        title=title,
        sources=dict.fromkeys([*options.sources, *year_sources(options), stars]),
        pages=lambda: compose(options, parts),
    )


_WITH_SUN = ("hourly", "sun", "sun-and-moon")
_HOURLY = (*_WITH_SUN, "aries-and-planets")
