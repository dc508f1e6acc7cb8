"""The satellites' occultations and eclipses of one another."""

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats
from tablegen.sky import galilean
from tablegen_jupiter import visibility
from tablegen_jupiter.common import NUMERALS, SUBJECT, sources
from tablegen_jupiter.event_options import Options

_KINDS = {
    "occultation": tg.say("occults", context="between two satellites"),
    "eclipse": tg.say("eclipses", context="between two satellites"),
}
_IN_FULL = {"occultation": "{active} occults {passive}", "eclipse": "{active} eclipses {passive}"}
_EXTENTS = {"total": "T", "annular": "A", "partial": "", "penumbral": "P"}
# Less light than this is left only by rounding.
_NO_LIGHT = 1e-9
_NOTES = (
    tg.Note("I Io, II Europa, III Ganymede, IV Callisto.", "active", "passive"),
    tg.Note("Mag. is the part of the diameter that the disc or the umbra covers.", "magnitude")
    .then("T total, A annular, P in the penumbra only.", "extent")
    .then(
        "The light lost is an estimate: of the pair in an occultation, and of the one satellite "
        "in an eclipse.",
        "drop_*",
    ),
)


@tg.table(
    "jupiter-mutual",
    title="Mutual events of Jupiter’s satellites",
    subject=SUBJECT,
    example={"start": "2027-01-01", "stop": "2027-01-31", "lat": 48.84, "lon": 2.34},
)
def mutual(options: Options) -> tg.Table:
    """Occultations and eclipses of Jupiter's satellites by one another.

    Every six years the Sun and the Earth pass through the plane of the satellites' orbits. For
    more than a year the satellites then pass in front of one another, and through one another's
    shadows. Most events last a few minutes; a slow one may last for hours.

    The middle is the time when the two are nearest. An occultation begins and ends when the discs
    touch, and an eclipse when the satellite touches the penumbra. The magnitude is the part of
    its diameter that the other's disc, or the umbra, covers at the middle.

    [if drop_*] The loss of light is an estimate, for discs that are evenly bright. In an
    occultation it is that of the two satellites together, which are seen as one. A loss of a
    quarter or more can be noticed by eye in a small telescope.
    """
    found = galilean.mutual_events(options.sky, *options.span)
    part = tg.Part(
        tg.Column("time", "Middle", options.clock.instants(found.tt), options.when()),
        *_event(found),
        visibility.hidden_column(found.hidden).but(only="data" if options.visible else None),
        *visibility.columns(options, found.tt, found.hidden),
        *_contacts(options, found),
        *_depth(found),
        name="mutual",
        events="kind",
        form=tg.Rows(block="month" if options.visible else 5),
        notes=[
            *_NOTES,
            "" if options.visible else tg.Note("† Hidden by Jupiter or by its shadow.", "hidden"),
            visibility.note(options),
        ],
        empty="None can be seen from this site in this span."
        if len(found.tt)
        else "There is none in this span. They come in seasons, about six years apart.",
    )
    return tg.Table(
        visibility.kept(options, part),
        title=tg.say("Mutual events of Jupiter’s satellites, {period}", period=options.period),
        subtitle=visibility.subtitle(options),
        sources=sources(options),
    )


def _event(found: galilean.MutualEvents) -> list[tg.Column]:
    """Three columns that read as one phrase: "II occults IV"."""
    return [
        tg.Column(
            "active",
            "Event",
            found.active,
            tg.Text(NUMERALS, align="right", in_full=galilean.NAMES),
            meaning="the satellite that hides or shades the other, 1 to 4",
        ),
        tg.Column(
            "kind",
            "",
            found.kind,
            tg.Text(_KINDS, align="centre", in_full=_IN_FULL),
            joined=True,
            lone_heading="Event",
            meaning="occultation or eclipse",
        ),
        tg.Column(
            "passive",
            "",
            found.passive,
            tg.Text(NUMERALS, in_full=galilean.NAMES),
            joined=True,
            lone_heading="Sat.",
            meaning="the satellite that is hidden or shaded, 1 to 4",
        ),
    ]


def _contacts(options: Options, found: galilean.MutualEvents) -> list[tg.Column]:
    def contact(key: str, heading: str, tt: Floats) -> tg.Column:
        instants, style = options.clock.instants(tt), options.when(date=False)
        return tg.Column(key, heading, instants, style, missing=tg.Missing.NOT_APPLICABLE)

    return [
        contact("start_time", "Begins", found.start),
        contact("end_time", "Ends", found.end),
        contact("umbra_start_time", "Enters the umbra", found.umbra_start).but(only="data"),
        contact("umbra_end_time", "Leaves the umbra", found.umbra_end).but(only="data"),
    ]


def _depth(found: galilean.MutualEvents) -> list[tg.Column]:
    left = np.where(1 - found.drop > _NO_LIGHT, 1 - found.drop, np.nan)
    return [
        tg.Column(
            "magnitude",
            "Mag.",
            found.magnitude,
            tg.Fixed(2),
            meaning="the part of the passive satellite’s diameter under the disc or the umbra",
        ),
        tg.Column(
            "extent", "", found.extent, tg.Text(_EXTENTS), joined=True, lone_heading="Extent"
        ),
        tg.Column("drop_percent", "Light\nlost", 100 * found.drop, tg.Fixed()),
        tg.Column(
            "drop_mag",
            "Drop in light",
            2.5 * np.log10(1 / left),
            tg.Fixed(2),
            missing=tg.Missing.INFINITE,
            only="data",
        ),
        tg.Column(
            "east_radii",
            "East of Jupiter",
            found.east,
            tg.Fixed(1, signed=True, unit=""),
            only="data",
            meaning="the passive satellite’s distance east of Jupiter’s centre",
        ),
    ]
