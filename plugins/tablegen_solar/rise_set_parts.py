"""The two parts of `rise-set`: a row for each event, and a row for each day."""

from typing import Any, NamedTuple

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats, Readings

_LABELS = {
    "rise": "Rise",
    "set": "Set",
    "transit": "Transit",
    "lower_transit": "Lower transit",
    "civil_dawn": "Civil dawn",
    "civil_dusk": "Civil dusk",
    "nautical_dawn": "Nautical dawn",
    "nautical_dusk": "Nautical dusk",
    "astronomical_dawn": "Astronomical dawn",
    "astronomical_dusk": "Astronomical dusk",
}
_RISE_AND_SET = {"sun": ("Sunrise", "Sunset"), "moon": ("Moonrise", "Moonset")}
_TWILIGHT_HEADINGS = {"civil": "Civil", "nautical": "Naut.", "astronomical": "Astr."}


class Level(NamedTuple):
    """A body against one horizon of one site: when it is above it, and each day's crossings.

    `altitude` is that of its centre as it crosses, in degrees; None if that varies.
    """

    altitude: float | None
    above: sky.Spells
    daily: sky.RiseAndSet


class Findings(NamedTuple):
    """All that was found at one site. `levels` has the "horizon", and each twilight's.

    `own_altitude` is the user's horizon as the page writes it, or "" for the usual one.
    """

    target: audit.Subject
    site: sky.Site
    days: Readings
    levels: dict[str, Level]
    transits: sky.Daily
    own_altitude: str


def events_part(options: tg.SpanOptions, found: Findings) -> tg.Part:
    """Every event of the span, in order."""
    site, body, levels = found.site, found.target.body, found.levels
    start, stop = options.span
    transits, upper = sky.transits(options.sky, body, start, stop, site.longitude)
    # Each kind of event: its name, its instants, and the altitude that defines it, if one does.
    kinds: list[tuple[str, Floats, float | None]] = [
        ("transit", transits[upper], None),
        ("lower_transit", transits[~upper], None),
    ]
    for name, level in levels.items():
        up, down = ("rise", "set") if name == "horizon" else (f"{name}_dawn", f"{name}_dusk")
        kinds.append((up, level.above.begins, level.altitude))
        kinds.append((down, level.above.ends, level.altitude))
    names, times, altitudes = zip(*kinds, strict=True)
    tt = np.concatenate(times)
    rows = np.argsort(tt, kind="stable")
    rows = rows[(tt[rows] >= start) & (tt[rows] < stop)]
    counts = [len(each) for each in times]
    tt, event = tt[rows], np.repeat(names, counts)[rows]

    # What defines an event is given exactly, without the search's last figures.
    seen = sky.view(options.sky, body, tt, site)
    defined = np.repeat(np.array(altitudes, dtype=float), counts)[rows]
    altitude = np.where(np.isnan(defined), seen.altitude, defined)
    on_meridian = np.isin(event, ["transit", "lower_transit"])
    azimuth = np.where(on_meridian, 180 * np.rint(seen.azimuth / 180) % 360, seen.azimuth)
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(tt), tg.When("hms")),
        tg.Column(
            "event", "Event", event.tolist(), tg.Text(_LABELS, in_full=_LABELS | _in_full(found))
        ),
        tg.Column("azimuth_deg", "Azimuth", azimuth, tg.Fixed(1, period=360)),
        tg.Column("altitude_deg", "Altitude", altitude, tg.Fixed(1, signed=True)),
        name="events",
        form=tg.Rows(block="day"),
        only="data",
    )


def days_part(options: tg.SpanOptions, found: Findings) -> tg.Part:
    """Each day's events on one line."""
    site, body, levels = found.site, found.target.body, found.levels
    clock, days, usual_horizon = options.clock, found.days, not found.own_altitude
    rises, sets = levels["horizon"].daily
    transits = found.transits
    tt = np.array([clock.tt(events.first) for events in (rises, transits, sets)])
    happens = ~np.isnan(tt)
    seen = sky.view(options.sky, body, tt[happens], site)
    altitude, azimuth = np.full((2, *tt.shape), np.nan)
    altitude[happens], azimuth[happens] = seen.altitude, seen.azimuth

    named = isinstance(body, str) and body in _RISE_AND_SET and usual_horizon
    rising, setting = _RISE_AND_SET[str(body)] if named else ("Rises", "Sets")
    bearing, in_full = tg.Fixed(period=360), _in_full(found)

    def time(event: str, events: sky.Daily, group: str, alone: str) -> tg.Column:
        words: dict[str, Any] = {"group": group, "lone_heading": alone, "meaning": in_full[event]}
        return tg.daily_column(f"{event}_time", "Time", events, **words)

    twilights = [name for name in _TWILIGHT_HEADINGS if name in levels]
    columns = [
        tg.Column("date", "Date", days, tg.When(weekday=True)),
        *(_twilight(name, "dawn", levels[name].daily.rise) for name in reversed(twilights)),
        time("rise", rises, "Rises", rising),
        _angle("rise_azimuth_deg", "Az.", azimuth[0], bearing, "Rises"),
        time("transit", transits, "Transit", "Transit"),
        _angle("transit_altitude_deg", "Alt.", altitude[1], tg.Fixed(0), "Transit"),
        time("set", sets, "Sets", setting),
        _angle("set_azimuth_deg", "Az.", azimuth[2], bearing, "Sets"),
        *(_twilight(name, "dusk", levels[name].daily.set) for name in twilights),
    ]
    if body == "sun":
        heading = "Day’s length" if usual_horizon else "Time above"
        hours = _hours_up(levels["horizon"].above, clock, days)
        columns.append(tg.Column("day_length_h", heading, hours, tg.Time("hm", leading=False)))
    return tg.Part(
        *columns, name="days", form=tg.Rows(turn="month"), essentials=("rise_time", "set_time")
    )


def _in_full(found: Findings) -> dict[str, str]:
    """The events in words that can stand alone, as in a calendar."""
    body, name, altitude = found.target.body, found.target.name, found.own_altitude
    if altitude:
        rising = tg.say("{name}: rising through {altitude}", name=name, altitude=altitude)
        setting = tg.say("{name}: sinking through {altitude}", name=name, altitude=altitude)
        crossings: tuple[str, str] = rising, setting
    elif isinstance(body, str) and body in _RISE_AND_SET:
        crossings = _RISE_AND_SET[body]
    else:
        crossings = tg.say("{name} rises", name=name), tg.say("{name} sets", name=name)
    return {
        "rise": crossings[0],
        "set": crossings[1],
        "transit": tg.say("{name}: transit", name=name),
        "lower_transit": tg.say("{name}: lower transit", name=name),
    }


def _angle(key: str, heading: str, degrees: Floats, style: Any, group: str) -> tg.Column:
    return tg.Column(key, heading, degrees, style, missing=tg.Missing.NOT_APPLICABLE, group=group)


def _twilight(name: str, end: str, events: sky.Daily) -> tg.Column:
    return tg.daily_column(
        f"{name}_{end}_time",
        _TWILIGHT_HEADINGS[name],
        events,
        group="Twilight begins" if end == "dawn" else "Twilight ends",
        lone_heading=_LABELS[f"{name}_{end}"],
    )


def _hours_up(up: sky.Spells, clock: sky.Clock, days: Readings) -> Floats:
    """For how long the body is up between each midnight and the next."""
    midnights = clock.of_local(np.array([days, days + np.timedelta64(1, "D")]))
    starts, stops = clock.tt(midnights)
    opening, closing = midnights.readings
    # As a share of the day that the clock counts, so that a polar day has exactly its 24 hours.
    share = up.hours(starts, stops) / (24 * (stops - starts))
    return np.asarray(share * ((closing - opening) / np.timedelta64(1, "h")))
