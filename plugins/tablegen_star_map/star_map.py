"""The table `star-map`: the evening sky of each month, or the finder charts of one body."""

import re
from datetime import time
from functools import partial
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import PlainValidator

import tablegen as tg
from tablegen import audit, sky
from tablegen_star_map import atlas
from tablegen_star_map.evenings import evening_maps
from tablegen_star_map.tracks import finder_charts

# Ten years of maps are 120 pages.
_MOST_DAYS = 3653


def _time_of_day(value: Any) -> time:
    if isinstance(value, time):
        return value
    typed = re.fullmatch(r"([01]?\d|2[0-3])(?:[:.h]([0-5]\d)?)?", str(value).strip())
    if typed is None:
        raise tg.InputError(f"{value!r} is not a time of day. Write it like 21:30 or 05:00.")
    return time(int(typed[1]), int(typed[2] or 0))


TimeOfDay: TypeAlias = Annotated[time, PlainValidator(_time_of_day)]
Planet: TypeAlias = Literal["mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"]


class Options(tg.SiteOptions, tg.SpanOptions, audit.ElementOptions, audit.CatalogueOptions):
    body: Planet | None = tg.option(None, "draw finder charts of this planet's track instead")
    hour: TimeOfDay | None = tg.option(
        None, "the time of the maps, such as 22:30 (by default 21:00, or later if that is not dark)"
    )

    def check(self) -> None:
        if self.body and self.elements:
            raise tg.InputError("A finder chart shows one body. Drop --body or --elements.")
        if self.hour is not None and (self.body or self.elements):
            raise tg.InputError("A finder chart is for no one hour. Drop --hour.")
        if len(self.days) > _MOST_DAYS:
            raise tg.InputError("Maps are drawn for ten years at most. Give a shorter span.")


@tg.table(
    "star-map",
    title="Star maps",
    subject="Stars",
    example={"start": "2027-01-01", "stop": "2027-01-31", "lat": 55.95, "lon": -3.19},
)
def star_map(options: Options) -> tg.Table:
    """Maps of the evening sky for each month, and finder charts of a moving body’s track.

    [if objects] A round map shows the whole sky: its edge is the horizon, and the cross at its
    centre is overhead. The grey band is the Milky Way. The Moon is not shown, since it moves so
    far from night to night, and Uranus and Neptune need binoculars. The list under the map gives
    the altitude and the direction of the brightest objects.

    [if track] A finder chart shows a body's track among the stars, with a ring at the start of
    each marked date. A month's name alone marks its first day. The grid is of right ascension and
    declination for the year 2000, as in a star atlas.
    """
    if options.body or options.elements:
        return _finder_charts(options)
    site = options.site_or_greenwich
    days = options.days.astype("M8[D]").tolist()
    objects, pages = evening_maps(_stars(options), options.clock, site, days, options.hour)
    return tg.Table(
        objects,
        title=tg.say("The evening sky, {period}", period=options.period),
        subtitle=tg.say("At {site}, in {clock}", site=site.name or site, clock=options.clock),
        notes="Turn the map so that the direction you face is at the bottom. The stars stand in "
        "the same places an hour later 15 days before, and an hour earlier 15 days after.",
        sources=(*options.sources, atlas.SOURCE, options.star_source),
        pages=pages,
        site=site,
    )


def _stars(options: Options) -> atlas.Stars:
    if options.catalogue is None:
        return atlas.stars()
    chosen = audit.StarOptions(
        catalogue=options.catalogue, epoch=options.epoch, magnitude=atlas.FAINTEST
    )
    return atlas.Stars.of(chosen.stars)


def _finder_charts(options: Options) -> tg.Table:
    ephemeris, small = options.sky, options.small_body
    body: sky.Body
    notes, credit = [], ""
    if small is None:
        assert options.body is not None
        body, name = options.body, tg.body_name(options.body)
        magnitude = partial(ephemeris.magnitude, options.body)
    else:
        body, name, credit = small.orbit, small.name or tg.say("the object"), small.source
        magnitude = partial(small.magnitude, ephemeris)
        cautions = small.cautions(ephemeris, options.clock.at(options.days))
        for caution in cautions:
            tg.warn(caution)
        notes = [small.motion, *cautions]
    south_up = options.site_or_greenwich.latitude < 0
    track, pages = finder_charts(
        _stars(options), options.clock, body, options.days, magnitude, south_up
    )
    return tg.Table(
        track,
        title=tg.say("Finding {body}, {period}", body=name, period=options.period),
        subtitle=tg.say("From the Earth’s centre at 00:00, {clock}; J2000", clock=options.clock),
        notes=notes,
        sources=(*options.sources, credit, atlas.SOURCE, options.star_source),
        pages=pages,
    )
