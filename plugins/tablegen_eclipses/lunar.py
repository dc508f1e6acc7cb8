"""The table of lunar eclipses."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen_eclipses.columns import (
    BELOW_HORIZON,
    BY_ECLIPSE,
    KINDS,
    SUBJECT,
    EclipseOptions,
    Listing,
    for_one_eclipse,
    fraction,
    optional,
    place_columns,
)
from tablegen_eclipses.lunar_figure import MARKS, lunar_figure
from tablegen_eclipses.moments import Moments, watched
from tablegen_eclipses.umbra import PHASES, Enlargement, LunarEclipses

_LABELS = {
    "penumbral_begins": "Moon enters penumbra",
    "partial_begins": "Moon enters umbra",
    "total_begins": "Totality begins",
    "total_ends": "Totality ends",
    "partial_ends": "Moon leaves umbra",
    "penumbral_ends": "Moon leaves penumbra",
}
_KINDS = replace(
    KINDS,
    in_full={
        "penumbral": "Penumbral eclipse of the Moon",
        "partial": "Partial eclipse of the Moon",
        "total": "Total eclipse of the Moon",
    },
)
_NONE = "There is no eclipse of the Moon in this span."
_RULES = {
    "danjon": "Shadow enlarged by Danjon’s rule.",
    "1/50": "Shadow enlarged by 1/50 (Chauvenet).",
    "1/60": "Shadow enlarged by 1/60 (Mayer, as in Souchon).",
}
_MAGNITUDE = tg.say("Magnitude", context="of an eclipse")
_VISIBILITY = tg.Text({"whole": "All", "part": "Part", "not visible": "None"})


class Options(EclipseOptions):
    enlargement: Enlargement = tg.option("danjon", "how the atmosphere enlarges the shadow")


@tg.table(
    "lunar-eclipses",
    title="Eclipses of the Moon",
    subject=SUBJECT,
    also={"eclipse": "", "eclipses": ""},
    example={"year": 2028, "lat": 48.84, "lon": 2.34},
)
def lunar_eclipses(options: Options) -> tg.Table:
    """Eclipses of the Moon: magnitudes, contacts, diagrams and visibility from a site.

    An eclipse is greatest when the Moon's centre is nearest to the centre of the Earth's shadow.
    Its magnitude is how far the Moon's limb then lies within the umbra, or the penumbra, in
    diameters of the Moon; a negative umbral magnitude is the distance by which it misses.

    The contacts happen at the same instant for everyone who has the Moon above the horizon.
    The shadow's edge is diffuse, so those with the umbra cannot be timed to better than some
    tenths of a minute, and those with the penumbra cannot be seen at all. The air makes the shadow
    a little larger than the solid Earth would cast; the foot of the page names the rule used.
    """
    eclipses = LunarEclipses.within(options.sky, *options.span, options.enlargement)
    if options.visible:
        eclipses = _seen_from_site(options, eclipses)
    listing = Listing(options.clock, eclipses.syzygies, eclipses.tt)
    spans = {phase: eclipses.contacts(phase) for phase in PHASES}
    named = {"greatest": eclipses.greatest}
    for phase, span in spans.items():
        named[f"{phase}_begins"], named[f"{phase}_ends"] = span
    moments = Moments.of(named)

    at_site, visibility = [], []
    if options.site:
        part, column, watched_moments = _local(eclipses, listing, moments, options.site)
        at_site, visibility = [part], [column]
    summary = _summary(eclipses, listing, spans, *visibility)
    if options.visible:
        summary = summary.but(empty=at_site[0].empty)
    parts = [
        summary,
        *at_site,
        _contacts(eclipses, listing, moments),
        listing.elements("opposition", eclipses.opposition()).but(empty=_NONE),
    ]
    if not len(summary):
        parts[1:] = [part.but(only="data") for part in parts[1:]]

    def diagrams() -> Iterator[tg.Block]:
        for eclipse, kind in enumerate(eclipses.kinds):
            own = moments.take(moments.which == eclipse)
            first_of_kind = eclipses.kinds.index(kind) == eclipse
            title = listing.title(eclipse, kind)
            figure = lunar_figure(eclipses, own, options.site, title, key=first_of_kind)
            if options.visible:  # Each diagram stands under its own times, and goes with them.
                yield for_one_eclipse(at_site[0], watched_moments.rows(eclipse), title)
                figure = replace(figure, title="", part="local")
            yield figure

    pages: list[tg.Block | tg.Deferred] = [*parts, tg.Deferred(diagrams, "contacts")]
    if not len(summary):
        pages = [summary]
    elif options.visible:
        pages = [summary, tg.Deferred(diagrams, "local"), *parts[2:]]

    return tg.Table(
        *parts,
        title=tg.say("Eclipses of the Moon, {period}", period=options.period),
        subtitle=options.subtitle,
        sources=[*options.sources, _RULES[options.enlargement], "Coastlines from Natural Earth."],
        pages=pages,
    )


def _seen_from_site(options: Options, eclipses: LunarEclipses) -> LunarEclipses:
    """Those during some part of which the Moon is above the site's horizon."""
    begins, ends = eclipses.contacts("penumbral")
    horizon = sky.Horizon.at(options.sky, "moon", options.site_or_greenwich)
    seen, _ = watched(horizon, eclipses.syzygies, Moments.of({"begins": begins, "ends": ends}))
    kept = np.isin(eclipses.syzygies.every, seen.which)
    return LunarEclipses(eclipses.syzygies.take(kept), options.enlargement)


def _summary(
    eclipses: LunarEclipses, listing: Listing, spans: dict[str, Floats], *more: tg.Column
) -> tg.Part:
    durations = [
        optional(
            f"{phase}_duration_s",
            heading,
            3600 * (spans[phase][1] - spans[phase][0]),
            tg.Time("hm", leading=False),
            group="Duration",
        )
        for phase, heading in zip(PHASES, ("Penumbral", "Umbral", "Total"), strict=True)
    ]
    penumbral, umbral = eclipses.penumbral_magnitude, eclipses.umbral_magnitude
    return tg.Part(
        listing.greatest(),
        tg.Column("type", "Type", eclipses.kinds, _KINDS),
        tg.Column("saros", "Saros", eclipses.syzygies.saros),
        tg.Column("gamma", "Gamma", eclipses.gamma, fraction(4, signed=True)),
        tg.Column("penumbral_magnitude", "Penumbral", penumbral, fraction(3), group=_MAGNITUDE),
        tg.Column("umbral_magnitude", "Umbral", umbral, fraction(3), group=_MAGNITUDE),
        *durations,
        *more,
        name="eclipses",
        events="type",
        notes=tg.Note(
            "Gamma is the least distance of the Moon’s centre north of the shadow’s axis, "
            "in the Earth’s equatorial radii.",
            "gamma",
        ),
        empty=_NONE,
    )


def _contacts(eclipses: LunarEclipses, listing: Listing, moments: Moments) -> tg.Part:
    aspect = eclipses.aspect(moments.hours, moments.which)
    # At the ends of totality it is the limb farthest from the shadow's centre that touches.
    angle = aspect.moon.position_angle(aspect.shadow) + 180 * np.char.startswith(
        moments.names, "total"
    )
    angle = np.where(moments.names == "greatest", np.nan, angle % 360)
    zenith = eclipses.zenith(moments.hours, moments.which)
    marks = [MARKS.get(name, "") for name in moments.names.tolist()]
    return tg.Part(
        *listing.events(moments, _LABELS),
        tg.Column("contact", "Contact", marks, tg.Text(align="centre"), only="page"),
        optional(
            "position_angle_deg", "Position\nangle", angle, tg.Fixed(1, period=360, leading=False)
        ),
        *place_columns(zenith, "d", group="Moon in the zenith"),
        name="contacts",
        title="Contacts",
        notes=tg.Note(
            "The position angle of a contact is reckoned eastward from the north point of the "
            "Moon’s limb.",
            "position_angle_deg",
        ),
        form=BY_ECLIPSE,
        empty=_NONE,
    )


def _local(
    eclipses: LunarEclipses, listing: Listing, contacts: Moments, site: sky.Site
) -> tuple[tg.Part, tg.Column, Moments]:
    """The part for a site, the column that sums it up in the list of eclipses, and its rows."""
    horizon = sky.Horizon.at(listing.clock.sky, "moon", site)
    moments, up = watched(horizon, eclipses.syzygies, contacts)
    aspect = eclipses.aspect(moments.hours, moments.which)
    contact = np.isin(moments.names, list(_LABELS))
    penumbral, umbral = np.where(contact, np.nan, [aspect.magnitude(p) for p in PHASES[:2]])
    part = tg.Part(
        *listing.events(moments, _LABELS),
        *listing.in_the_sky("moon", site, moments, up),
        optional("penumbral_magnitude", "Penumbral", penumbral, fraction(3), group=_MAGNITUDE),
        optional("umbral_magnitude", "Umbral", umbral, fraction(3), group=_MAGNITUDE),
        name="local",
        title=tg.say("As seen from {site}", site=site),
        notes="" if up.all() else BELOW_HORIZON["moon"],
        form=BY_ECLIPSE,
        empty="No eclipse of the Moon can be seen from there in this span.",
    )
    every = eclipses.syzygies.every
    interrupted = moments.which[np.char.startswith(moments.names, "moon")]
    cases = [np.isin(every, interrupted), np.isin(every, moments.which)]
    words = np.select(cases, ["part", "whole"], "not visible").tolist()
    return part, tg.Column("visibility", "Seen at\nthe site", words, _VISIBILITY), moments
