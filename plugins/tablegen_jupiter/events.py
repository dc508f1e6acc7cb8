"""Eclipses, occultations, transits and shadows, month by month."""

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats
from tablegen.sky import galilean
from tablegen_jupiter import monthly, visibility
from tablegen_jupiter.common import SUBJECT, satellite_column, sources
from tablegen_jupiter.event_options import Options

_EXAMPLE = {"start": "2027-03-01", "stop": "2027-03-31", "lat": 48.84, "lon": 2.34}
_EVENTS = {
    "EC.D": "Ec. D.",
    "EC.R": "Ec. R.",
    "OC.D": "Oc. D.",
    "OC.R": "Oc. R.",
    "TR.I": "Tr. I.",
    "TR.E": "Tr. E.",
    "SH.I": "Sh. I.",
    "SH.E": "Sh. E.",
}
_IN_FULL = {
    "EC.D": "{satellite} enters Jupiter’s shadow",
    "EC.R": "{satellite} leaves Jupiter’s shadow",
    "OC.D": "{satellite} goes behind Jupiter",
    "OC.R": "{satellite} comes out from behind Jupiter",
    "TR.I": "{satellite} begins to cross Jupiter",
    "TR.E": "{satellite} ends its crossing of Jupiter",
    "SH.I": "The shadow of {satellite} comes onto Jupiter",
    "SH.E": "The shadow of {satellite} leaves Jupiter",
}
_OFFSET = tg.Fixed(2, signed=True, unit="")
_TIMES_NOTE = (
    tg.Note("The time is that of half light.")
    .then("The contacts are the first at a disappearance and the last at a reappearance.", "*_time")
    .then("The place is in Jupiter’s radii.", "*_radii")
)
# Fewer lines than any whole month has.
_A_MONTH = 150


@tg.table(
    "jupiter-eclipses", title="Eclipses of Jupiter’s satellites", subject=SUBJECT, example=_EXAMPLE
)
def eclipses(options: Options) -> tg.Table:
    """Disappearances and reappearances in Jupiter's shadow, with their contacts.

    The satellites are I Io, II Europa, III Ganymede and IV Callisto. The time of a disappearance
    or a reappearance is that at which the satellite's centre is seen on the edge of the
    geometric shadow, when it has about half its light. It begins to fade at its first contact
    with the penumbra, then touches the umbra, and is gone when the eclipse is total; it comes
    back in the opposite order. A telescope loses it somewhat before totality. Jupiter's
    atmosphere is not allowed for.

    [if duration_s] The duration runs from disappearance to reappearance. [if *_radii] The place is
    measured from Jupiter's centre in its equatorial radii, eastward along its equator and northward
    along its axis.

    Before opposition the shadow lies to the west and the disc hides Io's reappearances; after
    opposition it lies to the east and the disc hides the disappearances. The page leaves out
    the hidden events. [help] The data have them, marked as such.

    Callisto passes clear of the shadow for about three years in every six. On either side of
    those years its eclipses are not total, and the slightest, in which its centre stays in the
    light, are listed apart as grazing eclipses.

    [help] The times follow JPL's orbits to half a second from 1931 to 2068. Farther off they are
    uncertain by about half a minute in 1800, 1900 and 2100; and in minutes by 1 in 1700, 4 in
    1600 and 5 in 1550, and by 1 in 2200, 2 in 2300, 4 in 2400, 5 in 2500 and 9 in 2650.
    """
    found, contacts, grazes = galilean.eclipses(options.sky, *options.span)

    def contact(key: str, heading: str, tt: Floats) -> tg.Column:
        instants, style = options.clock.instants(tt), options.when(date=False)
        never = tg.Missing.NOT_APPLICABLE
        return tg.Column(key, heading, instants, style, missing=never, group="Contacts")

    part = tg.Part(
        *_event(options, found, {"EC.D": "Dis.", "EC.R": "Reap."}),
        contact("penumbra_time", "Penumbra", contacts.penumbra),
        contact("umbra_time", "Umbra", contacts.umbra),
        contact("total_time", "Totality", contacts.total),
        *_circumstances(options, found),
        name="eclipses",
        form=tg.Rows(block="month") if options.visible else tg.Rows(turn="month"),
        notes=[
            _TIMES_NOTE,
            visibility.note(options),
        ],
        empty="No disappearance or reappearance can be seen in this span.",
    )
    grazing = visibility.kept(options, _grazes(options, grazes))
    whole = [
        monthly.partial_note(contacts.total),
        monthly.callisto_note(np.ptp(options.span), found.satellite, grazes.satellite),
        "" if options.visible else tg.Note("† Hidden by the disc.", "hidden"),
    ]
    by_month = not options.visible and not found.hidden.all()
    return tg.Table(
        visibility.kept(options, part).but(notes=(*part.notes, *filter(None, whole))),
        grazing if len(grazing) else grazing.but(only="data"),
        title=tg.say("Eclipses of Jupiter’s satellites, {period}", period=options.period),
        subtitle=visibility.subtitle(options),
        sources=sources(options),
        pages=(lambda: monthly.eclipses(options, part, grazing, found, contacts))
        if by_month
        else None,
    )


@tg.table(
    "jupiter-phenomena",
    title="Phenomena of Jupiter’s satellites",
    subject=SUBJECT,
    example=_EXAMPLE,
)
def phenomena(options: Options) -> tg.Table:
    """Eclipses, occultations, transits and shadows of the four satellites.

    A satellite disappears (D.) and reappears (R.) when it is eclipsed in Jupiter's shadow (Ec.)
    or occulted by the disc (Oc.). It has an ingress (I.) and an egress (E.) when it crosses the
    disc in transit (Tr.), and so has its shadow (Sh.). The times are those at which the centre of
    the satellite, or of its shadow, is seen on the edge; the whole takes some minutes to cross.
    Transits and shadows are bounded by the lit part of the disc. Callisto passes north or south
    of the disc and the shadow for about three years in every six, and a graze in which its
    centre stays outside is not listed.

    The page leaves out what no one can see: an eclipse that begins or ends behind the disc, and
    an occultation that begins or ends in the shadow. [help] The data have them, marked as hidden.
    """
    found = galilean.phenomena(options.sky, *options.span)
    event = _event(options, found, _EVENTS)
    part = tg.Part(
        *event,
        *_circumstances(options, found),
        name="phenomena",
        form=tg.Rows(block="day"),
        notes=tg.Note("† Hidden by the disc or by the shadow.", "hidden"),
        only="data",
    )
    printed = tg.Part(
        *(column for column in event if column.key != "hidden"),
        name="printed",
        form=part.form,
        notes=[
            tg.Note(
                "Ec. eclipse, Oc. occultation, Tr. transit, Sh. shadow; D. disappearance, "
                "R. reappearance, I. ingress, E. egress.",
                "event",
            ),
            visibility.note(options),
        ],
        empty="No phenomenon can be seen in this span."
        if options.visible
        else "No phenomenon falls in this span.",
        only="page",
    )
    printed = visibility.kept(options, printed.take(np.flatnonzero(~found.hidden)))
    by_month = not options.visible and len(printed) >= _A_MONTH
    return tg.Table(
        visibility.kept(options, part),
        printed,
        title=tg.say("Phenomena of Jupiter’s satellites, {period}", period=options.period),
        subtitle=visibility.subtitle(options),
        sources=sources(options),
        pages=(lambda: monthly.phenomena(options, printed, found)) if by_month else None,
    )


def _event(options: Options, found: galilean.Phenomena, labels: dict[str, str]) -> list[tg.Column]:
    return [
        tg.Column("time", "Date", options.clock.instants(found.tt), options.when()),
        satellite_column(found.satellite),
        tg.Column("event", "Event", found.event, tg.Text(labels, in_full=_IN_FULL)),
        visibility.hidden_column(found.hidden),
        *visibility.columns(options, found.tt, found.hidden),
    ]


def _circumstances(options: Options, found: galilean.Phenomena) -> list[tg.Column]:
    duration = tg.Time(options.when().fields, leading=False)
    return [
        tg.Column("duration_s", "Duration", found.duration * 86_400, duration),
        tg.Column("east_radii", "East", found.east, _OFFSET, group="Place"),
        tg.Column("north_radii", "North", found.north, _OFFSET, group="Place"),
    ]


def _grazes(options: Options, grazes: galilean.Grazes) -> tg.Part:
    clock, style, group = options.clock, tg.When("hm", date=False), "Contacts with the penumbra"
    return tg.Part(
        tg.Column("time", "Middle", clock.instants(grazes.tt), tg.When("hm")),
        satellite_column(grazes.satellite),
        visibility.hidden_column(grazes.hidden).but(only="data"),
        *visibility.columns(options, grazes.tt, grazes.hidden),
        tg.Column("first_time", "First", clock.instants(grazes.first), style, group=group),
        tg.Column("last_time", "Last", clock.instants(grazes.last), style, group=group),
        tg.Column(
            "magnitude", tg.say("Magnitude", context="of an eclipse"), grazes.magnitude, tg.Fixed(2)
        ),
        name="grazes",
        events="satellite",
        title="Grazing eclipses",
        notes=[
            tg.Note(
                "In a grazing eclipse the satellite only fades; the magnitude is the fraction of "
                "its diameter that enters the penumbra.",
                "magnitude",
            ),
            visibility.note(options),
        ],
        empty="No satellite grazes the shadow in this span.",
    )
