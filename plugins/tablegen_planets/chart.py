"""The year's nights at a glance."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen_planets.hourglass import hourglass, moon_signs
from tablegen_planets.nights import Nights

_MOST_NIGHTS = 366


class Options(tg.SiteOptions, tg.SpanOptions):
    def check(self) -> None:
        if not 2 <= len(self.days) <= _MOST_NIGHTS:
            raise tg.InputError(
                f"A chart holds from 2 to {_MOST_NIGHTS} nights, not {len(self.days)}. "
                "Give --year, or a --start and a --stop within a year of each other."
            )


@tg.table(
    "sky-chart",
    title="The night sky",
    subject="Planets",
    example={
        "start": "2027-03-01",
        "stop": "2027-04-30",
        "lat": 48.84,
        "lon": 2.34,
        "tz": "Europe/Paris",
    },
)
def sky_chart(options: Options) -> tg.Table:
    """The hourglass diagram of a year's nights: twilight, and the planets' rising and setting.

    Each night is a line across the chart, from the evening of the date at the left to the next
    morning. The shading begins at sunset and deepens as the Sun sinks past 6°, 12° and 18°.
    A planet is up to the right of the line on which it rises, and to the left of the line on
    which it sets. The lines are drawn only while the Sun is down, and those of Uranus and
    Neptune, which need a glass, are fine. In high latitudes a planet may stay up, or down, for
    months, and then has no line.

    Where the clocks change, the chart keeps standard time. The Moon's phases stand in the right
    margin. [help] The site is Greenwich if none is given.
    """
    site = options.site_or_greenwich
    sun = {("rise", "set"): sky.Horizon.at(options.sky, "sun", site)}
    for name, altitude in sky.TWILIGHTS.items():
        sun[f"{name}_dawn", f"{name}_dusk"] = sky.Horizon.at(options.sky, "sun", site, altitude)
    planets = {planet: sky.Horizon.at(options.sky, planet, site) for planet in sky.PLANETS}
    horizons = [*sun.items(), *((("rise", "set"), horizon) for horizon in planets.values())]
    nights = Nights(options.clock, site, options.days)
    clock, summer = str(options.clock), ""
    if ahead := int(nights.minutes_ahead.max()):
        clock = tg.say("standard time, {zone}", zone=(options.tz or "").replace("_", " "))
        summer = tg.say(
            "Where the frame is heavy, add an hour for the time by the clocks."
            if ahead == 60
            else "Where the frame is heavy, add {minutes} minutes for the time by the clocks.",
            minutes=ahead,
        )
    where = "At {site}, in {clock}" if options.site else "At Greenwich, {site}, in {clock}"
    margin = tg.say(
        "The dates are those of the evenings. In the margin: {new} new Moon, "
        "{first_quarter} first quarter, {full} full Moon, {last_quarter} last quarter.",
        **moon_signs(site),
    )
    return tg.Table(
        hourglass(nights, list(sun.values()), planets),
        *([_events(options, horizons)] if tg.wants(options, "events") else []),
        title=tg.say("The night sky, {period}", period=options.period),
        subtitle=tg.say(where, site=site.name if options.site and site.name else site, clock=clock),
        notes=(margin, summer),
        site=site,
        sources=options.sources,
    )


def _events(options: Options, horizons: list[tuple[tuple[str, str], sky.Horizon]]) -> tg.Part:
    """Every event of the chart's kinds on the dates of the span, by day as by night."""
    events = []
    for (up, down), horizon in horizons:
        found = horizon.crossings(*options.span)
        names = np.where(found.rising, up, down).tolist()
        events += [(tt, name, horizon.body) for tt, name in zip(found.tt, names, strict=True)]
    events.sort()
    instants = options.clock.instants(np.array([tt for tt, _, _ in events]))
    return tg.Part(
        tg.Column("time", "Date", instants, tg.When("hm")),
        tg.Column("body", "Body", [body for _, _, body in events]),
        tg.Column("event", "Event", [name for _, name, _ in events]),
        name="events",
        form=tg.Rows(block="day"),
        only="data",
    )
