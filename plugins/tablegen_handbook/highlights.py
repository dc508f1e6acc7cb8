"""The table `highlights`: the best sights of a year at one site, in plain sentences."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen_handbook import seasons, shadows, wanderers, wording
from tablegen_handbook.highlight import Highlight
from tablegen_handbook.options import Options

# A close pair within this many days of an occultation of the same planet is the same event.
_SAME_PASSAGE = 0.5


@tg.table(
    "highlights",
    title="Highlights",
    subject="Planets",
    example={"start": "2027-08-01", "stop": "2027-08-31", "lat": 55.95, "lon": -3.19},
)
def highlights(options: Options) -> tg.Table:
    """The best sights of the year at one place, in sentences: what, when, how high, how dark.

    Only what can be seen from this place is listed: eclipses and transits; the Moon passing in
    front of a planet, a very bright star or the Pleiades; each planet at its best; bright planets
    within 3° of each other or 2° of the Moon; the stronger meteor showers; the largest full Moon;
    and the turning points of the seasons.

    Heights are in degrees above the horizon. A fist at arm’s length is about 10° wide. The sky is
    dark when the Sun is more than 18° below the horizon, and nearly dark from 12°.
    """
    found = sorted(_chosen(options), key=lambda each: each.tt)
    part = _part(options, found)

    def paragraphs() -> Iterator[tg.Prose]:
        for each in found:
            day = options.reading(each.tt).date()
            title = tg.say(
                "{weekday}, {date}: {title}",
                weekday=tg.weekday_name(day.weekday()),
                date=tg.date_words(day, year=options.limits[0].year != day.year),
                title=each.title,
            )
            yield tg.Prose(tg.run_together(*each.sentences), title)

    return tg.Table(
        part,
        title=tg.say("Highlights of {period}", period=options.period),
        subtitle=options.subtitle,
        sources=options.credits,
        pages=[tg.Deferred(paragraphs, part.name)] if found else None,
        site=options.site_or_greenwich,
    )


def _chosen(options: Options) -> Iterator[Highlight]:
    (diary,) = options.borrow("diary", "events")
    occultations = list(shadows.occultations(options))
    yield from occultations
    for pair in wanderers.close_pairs(options, diary):
        if not any(
            o.body == pair.body and abs(o.tt - pair.tt) < _SAME_PASSAGE for o in occultations
        ):
            yield pair
    yield from shadows.solar_eclipses(options)
    yield from shadows.lunar_eclipses(options)
    yield from shadows.transits(options, diary)
    yield from wanderers.planets_at_their_best(options, diary)
    yield from wanderers.largest_full_moon(options, diary)
    yield from seasons.solstices(options, diary)
    yield from seasons.long_days_and_nights(options)
    yield from seasons.meteor_showers(options)


def _part(options: Options, found: list[Highlight]) -> tg.Part:
    times = options.clock.instants(np.array([each.tt for each in found]))
    best = options.clock.instants(np.array([each.best for each in found]))
    altitude, azimuth = np.reshape([options.view(e.target, e.best) for e in found], (-1, 2)).T
    sun = np.array([options.view("sun", each.best)[0] for each in found])
    descriptions = [tg.run_together(*each.sentences) for each in found]
    whole = tg.Fixed(0)
    return tg.Part(
        tg.Column("time", "Date", times, tg.When("hm", weekday=True)),
        tg.Column("event", "Event", [each.event for each in found], tg.Text(), only="data"),
        tg.Column("body", "Body", [each.body for each in found], tg.Text(), only="data"),
        tg.Column("title", "Highlight", [each.title for each in found], tg.Text()),
        tg.Column("description", "What to see", descriptions, tg.Text()),
        tg.Column("best_time", "Look at", best, tg.When("hm"), only="data"),
        tg.Column("altitude_deg", "Altitude then", altitude, whole, only="data"),
        tg.Column("azimuth_deg", "Azimuth then", azimuth, whole, only="data"),
        tg.Column("sun_altitude_deg", "Sun’s altitude then", sun, whole, only="data"),
        tg.Column("sky", "Sky then", list(map(wording.sky_of, sun)), tg.Text(), only="data"),
        name="highlights",
        events="title",
        form=tg.Rows(block=1),
        empty="Nothing of note can be seen in this span.",
        plain=True,
    )
