"""The table of solar eclipses."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from functools import partial
from typing import Any

import numpy as np

import tablegen as tg
from tablegen_eclipses import solar_parts
from tablegen_eclipses.columns import SUBJECT, EclipseOptions, Listing, for_one_eclipse
from tablegen_eclipses.general import SolarEclipses
from tablegen_eclipses.shadow import MEAN_LIMB, VALLEYS
from tablegen_eclipses.solar_local import local
from tablegen_eclipses.solar_map import solar_map
from tablegen_eclipses.solar_view import solar_view

# In points: what a map shares with the lines of the table under it.
_PAGE_HEIGHT, _LINE_HEIGHT = 544.0, 13.5
_PATHS = {
    "total": "Path of the total eclipse of {date}",
    "annular": "Path of the annular eclipse of {date}",
    "hybrid": "Path of the hybrid eclipse of {date}",
}


class Options(EclipseOptions):
    step: tg.Interval | None = tg.option(
        None, "interval along the central path, such as 2m (by default, one that fills a page)"
    )

    def check(self) -> None:
        if self.step and not timedelta(seconds=1) <= self.step <= timedelta(hours=1):
            raise tg.InputError(
                "The shadow crosses the Earth in a few hours. Give a --step from 1s to 1h."
            )
        if self.step and self.step.microseconds:
            raise tg.InputError("The path is timed to the second. Give a --step of whole seconds.")

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        # A volume's step is meant for its ephemerides.
        return {k: v for k, v in super().inherit(shared, given).items() if k != "step"}


@tg.table(
    "solar-eclipses",
    title="Eclipses of the Sun",
    subject=SUBJECT,
    also={"eclipse": "", "eclipses": ""},
    example={"start": "2027-08-01", "stop": "2027-08-31", "lat": 25.7, "lon": 32.64},
)
def solar_eclipses(options: Options) -> tg.Table:
    """Eclipses of the Sun: elements, central paths, maps and the circumstances at a site.

    An eclipse is greatest when the axis of the Moon's shadow passes nearest to the Earth's
    centre. Its magnitude is the part of the Sun's diameter that is covered, or, in a total or
    annular phase, the ratio of the Moon's diameter to the Sun's. A hybrid eclipse is total along
    part of its path and annular along the rest. Eclipses of one saros series follow each other
    at intervals of 18 years and 11 days.

    [if circumstances] On a map, some part of the eclipse is seen everywhere within the outer
    curves. In the loops at the ends the Sun rises or sets eclipsed. To estimate the greatest
    magnitude at a place, and its time, read between the dashed lines and between the dotted ones.

    The Moon's limb is taken as smooth: its mountains can move a contact by a few seconds, and a
    limit of the path by a kilometre or two. Refraction is allowed for only in a site's sunrise
    and sunset. [if circumstances, path] If ΔT proves a second greater than the value used, every
    longitude moves 15″ to the east, and the Universal Time at which the shadow reaches that point
    is a second earlier.
    """
    eclipses = SolarEclipses.within(options.sky, *options.span)
    if options.visible:
        eclipses = _seen_from_site(options, eclipses)
    listing = Listing(options.clock, eclipses.syzygies, eclipses.tt)
    at_site = [local(eclipses, listing, options.site)] if options.site else []
    summary = solar_parts.summary(eclipses, listing, *(c for s in at_site for c in s.summary))
    if options.visible:
        summary = summary.but(empty=at_site[0].part.empty)
    shown = None if len(summary) else "data"
    opening = [summary, *(seen.part.but(only=shown) for seen in at_site)]
    elements = [
        listing.elements("conjunction", eclipses.conjunction).but(empty=solar_parts.NONE),
        solar_parts.besselian(eclipses, listing),
    ]
    circumstances, events = solar_parts.circumstances(eclipses, listing)
    path, steps = solar_parts.path(eclipses, listing, options.step)

    def map_page(eclipse: int) -> list[tg.Page]:
        date = listing.date_in_words(eclipse)
        contacts = circumstances.take(events.rows(eclipse)).but(title="")
        height = _PAGE_HEIGHT - _LINE_HEIGHT * len(contacts)
        chart = solar_map(eclipses, eclipse, options.clock, options.site, height)
        title = listing.title(eclipse, eclipses.kinds[eclipse])
        return [tg.Page(tg.Stack(chart, contacts), title=title, guide=date)]

    def views() -> Iterator[tg.Block]:
        (seen,), site = at_site, options.site_or_greenwich
        for eclipse, kind in enumerate(seen.kinds):
            title = listing.title(eclipse, kind)
            yield for_one_eclipse(seen.part, seen.moments.rows(eclipse), title)
            yield solar_view(eclipses, eclipse, options.clock, site, seen.visible_hours(eclipse))

    def pages() -> Iterator[tg.Block | tg.Deferred]:
        if not len(summary):
            yield summary
        elif options.visible:
            yield summary
            yield tg.Deferred(views, "local")
            yield from elements
        else:
            yield from (*opening, *elements)
        for eclipse, kind in enumerate(eclipses.kinds):
            date = listing.date_in_words(eclipse)
            yield tg.Deferred(partial(map_page, eclipse), "circumstances")
            if rows := steps.rows(eclipse):
                yield _one_path(path.take(rows), tg.say(_PATHS[kind], date=date))

    return tg.Table(
        *opening,
        circumstances,
        *elements,
        path,
        title=tg.say("Eclipses of the Sun, {period}", period=options.period),
        subtitle=options.subtitle,
        sources=[
            *options.sources,
            tg.say(
                "Moon’s radius {limb} for the penumbra and {valleys} for the umbra; WGS 84.",
                limb=MEAN_LIMB,
                valleys=VALLEYS,
            ),
            "Coastlines from Natural Earth.",
        ],
        pages=pages,
    )


def _seen_from_site(options: Options, eclipses: SolarEclipses) -> SolarEclipses:
    """Those of which the site sees some part with the Sun up."""
    listing = Listing(options.clock, eclipses.syzygies, eclipses.tt)
    seen = np.isin(
        eclipses.syzygies.every, local(eclipses, listing, options.site_or_greenwich).moments.which
    )
    return SolarEclipses(eclipses.syzygies.take(seen))


def _one_path(path: tg.Part, title: str) -> tg.Part:
    """The page of one eclipse's path, without the columns of any line that misses the Earth."""
    time, *rest = (column for column in path.columns if len(column.reasons) < len(path))
    clock_time = time.but(heading="Time", style=tg.When("hms", date=False))
    page = path.but(columns=(clock_time, *rest), title=title, form=tg.Rows())
    if any(column.key == "lat_deg" for column in rest):
        return page
    return page.but(notes=("The shadow’s axis misses the Earth, so there is no central line.",))
