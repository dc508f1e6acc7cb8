"""Risings, settings, transits and twilight at a site."""

from typing import Any, Literal

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats

# The keys that a note on rising and setting bears on, in either part.
_CROSSINGS = ("event", "rise_*", "set_*", "day_length_h")
_HORIZONS = {
    "sun": tg.Note(
        "The Sun rises and sets when its centre is 50′ below a sea-level horizon.", *_CROSSINGS
    ).then(
        "Twilight begins and ends at 6° (civil), 12° (nautical) and 18° (astronomical).",
        "event",
        "*_dawn_time",
        "*_dusk_time",
    ),
    "moon": tg.Note(
        "The Moon rises and sets when its upper limb is 34′ below a sea-level horizon.", *_CROSSINGS
    ),
}
_PLANET_HORIZON = tg.Note(
    "A planet rises and sets when it is 34′ below a sea-level horizon.", *_CROSSINGS
)
_RISE_AND_SET = {"sun": ("Sunrise", "Sunset"), "moon": ("Moonrise", "Moonset")}
# Each twilight's heading in its group, and the headings of its dawn and dusk by themselves.
_TWILIGHTS = {
    "civil": ("Civil", "Civil dawn", "Civil dusk"),
    "nautical": ("Naut.", "Nautical dawn", "Nautical dusk"),
    "astronomical": ("Astr.", "Astronomical dawn", "Astronomical dusk"),
}


class Options(tg.SiteOptions, tg.SpanOptions):
    body: Literal[
        "sun", "moon", "mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"
    ] = tg.option("sun", "the Sun, the Moon or a planet")


@tg.table(
    "rise-set",
    title="Rising and setting",
    subject="Sun",
    example={
        "start": "2027-05-01",
        "stop": "2027-05-31",
        "lat": 69.65,
        "lon": 18.96,
        "tz": "Europe/Oslo",
    },
)
def rise_set(options: Options) -> tg.Table:
    """Rising, transit and setting of the Sun, the Moon or a planet; twilight; the day's length.

    The times are for the site named on the page, which is Greenwich if none is given. They allow
    34′ for refraction at a level horizon; hills, the height of the eye and the weather can move
    them by a minute or more. Azimuths run from north through east.

    An event is listed under the date on which it falls by the clock. A day can therefore have
    none of a kind, or two, which are set one above the other. The day's length is the time for
    which the Sun is up between one midnight and the next.
    """
    site, body = options.site_or_greenwich, options.body
    horizons = {("rise", "set"): sky.Horizon.at(options.sky, body, site)}
    if body == "sun":
        for name, altitude in sky.TWILIGHTS.items():
            horizons[f"{name}_dawn", f"{name}_dusk"] = sky.Horizon.at(
                options.sky, body, site, altitude
            )
    name = {"sun": "Sunrise and sunset", "moon": "Moonrise and moonset"}.get(
        body, f"Rising and setting of {body.title()}"
    )
    return tg.Table(
        _events(options, horizons),
        _days(options, horizons),
        title=f"{name}, {options.period}",
        subtitle=f"{'At' if options.site else 'At Greenwich,'} {site}, in {options.clock}",
        notes=_HORIZONS.get(body, _PLANET_HORIZON),
        sources=options.sources,
    )


def _events(options: Options, horizons: dict[tuple[str, str], sky.Horizon]) -> tg.Part:
    site = options.site_or_greenwich
    tt, upper = sky.transits(options.sky, options.body, *options.span, site.longitude)
    times, names = [tt], ["transit" if each else "lower_transit" for each in upper]
    for (up, down), horizon in horizons.items():
        found = horizon.crossings(*options.span)
        times.append(found.tt)
        names += [up if rising else down for rising in found.rising]
    events = sky.Events.within(np.concatenate(times), names, *options.span)
    altitude, azimuth = sky.horizontal(
        options.sky, options.sky.track(options.body, events.tt), site
    )
    # Further figures are only the search's tolerance, and would keep −12 from being −12.
    altitude, azimuth = np.round(altitude, 6), np.round(azimuth, 6) % 360
    labels = {name: name.replace("_", " ").capitalize() for name in names}
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(events.tt), tg.When("hms")),
        tg.Column("event", "Event", events.names, tg.Text(labels)),
        tg.Column("azimuth_deg", "Azimuth", azimuth, tg.Fixed(1, period=360)),
        tg.Column("altitude_deg", "Altitude", altitude, tg.Fixed(1, signed=True)),
        name="events",
        form=tg.Rows(block="day"),
        only="data",
    )


def _days(options: Options, horizons: dict[tuple[str, str], sky.Horizon]) -> tg.Part:
    clock, days, site = options.clock, options.days, options.site_or_greenwich
    rises, sets = horizons["rise", "set"].rise_and_set(clock, days)
    transits = sky.daily_transits(clock, options.body, days, site.longitude)

    def with_angle(key: str, group: str, alone: str, found: sky.Daily) -> list[tg.Column]:
        """An event's time, and its azimuth; or for the transit, its altitude."""
        tt = clock.tt(found.first)
        place = options.sky.track(options.body, np.where(np.isnan(tt), options.span[0], tt))
        altitude, azimuth = np.where(np.isnan(tt), np.nan, sky.horizontal(options.sky, place, site))
        common: dict[str, Any] = {"missing": tg.Missing.NOT_APPLICABLE, "group": group}
        if key == "transit":
            angle = tg.Column(f"{key}_altitude_deg", "Alt.", altitude, tg.Fixed(0), **common)
        else:
            angle = tg.Column(f"{key}_azimuth_deg", "Az.", azimuth, tg.Fixed(period=360), **common)
        time = tg.daily_column(f"{key}_time", "Time", found, group=group, lone_heading=alone)
        return [time, angle]

    dawns: list[tg.Column] = []
    dusks: list[tg.Column] = []
    for kind, (heading, lone_dawn, lone_dusk) in (
        _TWILIGHTS.items() if options.body == "sun" else ()
    ):
        begins, ends = horizons[f"{kind}_dawn", f"{kind}_dusk"].rise_and_set(clock, days)
        dawn = tg.daily_column(f"{kind}_dawn_time", heading, begins, group="Twilight begins")
        dusk = tg.daily_column(f"{kind}_dusk_time", heading, ends, group="Twilight ends")
        dawns.insert(0, dawn.but(lone_heading=lone_dawn))
        dusks.append(dusk.but(lone_heading=lone_dusk))
    rising, setting = _RISE_AND_SET.get(options.body, ("Rises", "Sets"))
    columns = [
        *dawns,
        *with_angle("rise", "Rises", rising, rises),
        *with_angle("transit", "Transit", "Transit", transits),
        *with_angle("set", "Sets", setting, sets),
        *dusks,
    ]
    if options.body == "sun":
        hours = _hours_up(
            horizons["rise", "set"], clock.at(np.append(days, days[-1] + np.timedelta64(1, "D")))
        )
        columns.append(
            tg.Column("day_length_h", "Day’s length", hours, tg.Time("hm", leading=False))
        )
    date = tg.Column("date", "Date", days, tg.When(weekday=True))
    return tg.Part(date, *columns, name="days", form=tg.Rows(turn="month"))


def _hours_up(horizon: sky.Horizon, midnights: Floats) -> Floats:
    """For how long the body is up between each midnight and the next."""
    edges = np.concatenate(
        [midnights[:1], horizon.crossings(midnights[0], midnights[-1]).tt, midnights[-1:]]
    )
    up = horizon.clearance((edges[:-1] + edges[1:]) / 2, np.array(0)) > 0
    total = np.concatenate([[0.0], np.cumsum(np.diff(edges) * up)])
    return np.asarray(24 * np.diff(np.interp(midnights, edges, total)))
