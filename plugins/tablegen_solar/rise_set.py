"""Risings, settings, transits and twilight, at one site or at many."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen_solar.rise_set_parts import Findings, Level, days_part, events_part

# The keys that a note on rising and setting bears on, in either part.
_CROSSINGS = ("event", "rise_*", "set_*", "day_length_h")
# In days. An event this far outside a date can still round into it.
_ROUNDING_REACH = 0.01


class Options(audit.TargetOptions, tg.SiteOptions, tg.SpanOptions):
    altitude: tg.Degrees | None = tg.option(
        None, "a horizon of your own: the airless altitude of the centre, such as 6 or -15"
    )
    dip: bool = tg.option(False, "lower the horizon to that of the sea, seen from --height")

    def check(self) -> None:
        if self.altitude is not None:
            tg.check_domain("(-90, 90)", altitude=self.altitude)
            if self.dip:
                raise tg.InputError("--altitude sets the horizon itself. Drop it, or --dip.")


def at_many_sites(each: Sequence[Options]) -> Iterator[tg.Table]:
    """The table for each of some options that differ only in their sites and zones."""
    if each[0].dip and all(options.height <= 0 for options in each):
        tg.warn("--dip changes nothing without a height. Give --height, in metres above the sea.")
    target = each[0].target_or_sun
    remarks = target.notes(each[0].sky, np.linspace(*each[0].span, len(each[0].days) + 1))
    own_altitude = "" if each[0].altitude is None else _altitude_text(each[0])
    of_zone = {options.tz: options for options in each}
    days_in = {zone: options.days for zone, options in of_zone.items()}
    sources_in = {zone: (*options.sources, target.source) for zone, options in of_zone.items()}
    # The sites have the same dates, unless a zone has skipped one.
    for _, group in groupby(each, key=lambda options: days_in[options.tz].tobytes()):
        together = list(group)
        searches = _levels(together, target.body), _transits(together, target.body)
        for options, levels, transits in zip(together, *searches, strict=True):
            site, days = options.site_or_greenwich, days_in[options.tz]
            found = Findings(target, site, days, levels, transits, own_altitude)
            yield _table(options, found, remarks, sources_in[options.tz])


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
    together=at_many_sites,
    also={
        "sunrise": "",
        "sunset": "",
        "twilight": "",
        "moonrise": "--body moon",
        "moonset": "--body moon",
        "golden-hour": "--altitude 6",
    },
)
def rise_set(options: Options) -> tg.Table:
    """Rising, transit and setting of the Sun, the Moon, a planet or a star; twilight.

    The times are for the site and the horizon named on the page. The usual horizon is level, and
    allows 34′ for refraction; hills, the height of the eye and the weather can move the times by
    a minute or more. [if *_azimuth_deg] Azimuths run from north through east. [help] The site is
    Greenwich if none is given.

    An event is listed under the date on which it falls by the clock. A day can therefore have
    none of a kind, or two, which are set one above the other. [if day_length_h] The day's length
    is the time for which the Sun is up between one midnight and the next.
    """
    return next(at_many_sites([options]))


def _levels(each: Sequence[Options], body: sky.Body) -> list[dict[str, Level]]:
    """For each site, the body against its "horizon", and the Sun against each twilight's."""
    first, days = each[0], each[0].days
    clocks = [options.clock for options in each]
    limits = np.array([days[0], days[-1] + np.timedelta64(1, "D")])
    midnights = np.array([clock.at(limits) for clock in set(clocks)])
    span = midnights.min() - _ROUNDING_REACH, midnights.max() + _ROUNDING_REACH
    usual = sky.Horizon.of_sites(first.sky, body, [options.site_or_greenwich for options in each])
    own_altitude = None if first.altitude is None else float(first.altitude)
    horizons = {"horizon": replace(usual, altitude=own_altitude, dip=first.dip)}
    if body == "sun":
        horizons |= {name: replace(usual, altitude=below) for name, below in sky.TWILIGHTS.items()}

    found: list[dict[str, Level]] = [{} for _ in each]
    for name, horizon in horizons.items():
        spells = horizon.spells(*span)
        daily = horizon.by_day(spells, clocks, days)
        of_limb = body == "moon" and own_altitude is None
        for site, levels in enumerate(found):
            altitude = None if of_limb else float(horizon.levels[site])
            levels[name] = Level(altitude, spells[site], daily[site])
    return found


def _transits(each: Sequence[Options], body: sky.Body) -> list[sky.Daily]:
    """For each site, the body's upper transit on each day."""
    sites_of_clock: dict[sky.Clock, list[int]] = {}
    for site, options in enumerate(each):
        sites_of_clock.setdefault(options.clock, []).append(site)
    days = each[0].days
    found: dict[int, sky.Daily] = {}
    for clock, sites in sites_of_clock.items():
        longitudes = [each[site].site_or_greenwich.longitude for site in sites]
        found.update(zip(sites, sky.daily_transits_at(clock, body, days, longitudes), strict=True))
    return [found[site] for site in range(len(each))]


def _table(
    options: Options, found: Findings, remarks: Sequence[str], sources: Sequence[str]
) -> tg.Table:
    site, target = found.site, found.target
    if options.site is None:
        subtitle = tg.say(
            "At Greenwich, {site}, in {clock}", site=site.coordinates, clock=options.clock
        )
    else:
        subtitle = tg.say("At {site}, in {clock}", site=site, clock=options.clock)
    makers = {
        "events": lambda: events_part(options, found),
        "days": lambda: days_part(options, found),
    }
    return tg.Table(
        *tg.wanted(options, makers),
        title=_title(options, target),
        subtitle=subtitle,
        notes=[_horizon_note(options, target.body), *remarks],
        sources=sources,
        site=site,
    )


def _title(options: Options, target: audit.Subject) -> str:
    period, name = options.period, target.name
    if options.altitude is not None:
        fields = {"altitude": _altitude_text(options), "period": period, "name": name}
        if target.body == "sun":
            return tg.say("The Sun at an altitude of {altitude}, {period}", **fields)
        if target.body == "moon":
            return tg.say("The Moon at an altitude of {altitude}, {period}", **fields)
        return tg.say("{name} at an altitude of {altitude}, {period}", **fields)
    if target.body == "sun":
        return tg.say("Sunrise and sunset, {period}", period=period)
    if target.body == "moon":
        return tg.say("Moonrise and moonset, {period}", period=period)
    return tg.say("Rising and setting of {name}, {period}", name=name, period=period)


def _horizon_note(options: Options, body: sky.Body) -> tg.Note:
    if options.altitude is not None:
        sentence: str = tg.say(
            "Rising and setting are when the centre is at {altitude}, without refraction.",
            altitude=_altitude_text(options),
        )
    elif body == "sun":
        sentence = "The Sun rises and sets when its centre is 50′ below a sea-level horizon."
    elif body == "moon":
        sentence = "The Moon rises and sets when its upper limb is 34′ below a sea-level horizon."
    elif isinstance(body, str):
        sentence = "A planet rises and sets when it is 34′ below a sea-level horizon."
    else:
        sentence = "The object rises and sets when it is 34′ below a sea-level horizon."
    note = tg.Note(sentence, *_CROSSINGS)
    if options.dip and options.height > 0:
        lowered = tg.say(
            "The site’s height lowers that horizon by a further {minutes:.0f}′.",
            minutes=60 * float(sky.horizon_dip(options.height)),
        )
        note = note.then(lowered, *_CROSSINGS)
    if body == "sun":
        note = note.then(
            "Twilight begins and ends at 6° (civil), 12° (nautical) and 18° (astronomical).",
            "event",
            "*_dawn_time",
            "*_dusk_time",
        )
    return note


def _altitude_text(options: Options) -> str:
    return f"{float(options.altitude or 0):g}°".replace("-", "−")
