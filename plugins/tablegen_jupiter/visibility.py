"""Whether an event can be seen from the site, and the words that say so."""

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats
from tablegen_jupiter.event_options import Options


def hidden_column(hidden: Flags) -> tg.Column:
    """A dagger beside an event that no one can see."""
    marks = tg.Text({True: "†", False: ""})
    return tg.Column(
        "hidden",
        "",
        hidden,
        marks,
        joined=True,
        lone_heading="Hidden",
        meaning="whether Jupiter or its shadow hides the event",
    )


def columns(options: Options, tt: Floats, hidden: Flags) -> list[tg.Column]:
    """Whether each event can be seen from the site, and the altitudes that decide it."""
    if options.site is None:
        return []
    jupiter, sun = (
        sky.horizontal(options.sky, options.sky.track(body, tt), options.site)[0]
        for body in ("jupiter", "sun")
    )
    seen = ~hidden & (jupiter >= options.jupiter_altitude) & (sun <= -options.sun_depression)
    style, marks = tg.Fixed(1, signed=True), tg.Text({True: "*", False: ""})
    return [
        tg.Column(
            "visible",
            "",
            seen,
            marks,
            joined=True,
            lone_heading="Visible",
            meaning="whether the event can be seen from the site",
            only="data" if options.visible else None,
        ),
        tg.Column("altitude_deg", "Jupiter’s altitude", jupiter, style, only="data"),
        tg.Column("sun_altitude_deg", "Sun’s altitude", sun, style, only="data"),
    ]


def kept(options: Options, part: tg.Part) -> tg.Part:
    """The rows that `--visible` leaves."""
    if not options.visible:
        return part
    return part.take(row for row in range(len(part)) if part["visible"][row])


def subtitle(options: Options) -> str:
    """The clock, and the site if it chose the rows."""
    if options.visible:
        return tg.say("Those seen from {site}, in {clock}", site=options.site, clock=options.clock)
    return tg.say("In {clock}", clock=options.clock)


def note(options: Options) -> str:
    """What it takes to be seen."""
    if options.site is None:
        return ""
    up, down = (
        f"{angle:g}°".replace("-", "−")
        for angle in (options.jupiter_altitude, options.sun_depression)
    )
    if options.visible:
        return tg.say("Jupiter is at least {up} up and the Sun {down} down.", up=up, down=down)
    words = tg.say(
        "* Seen from {site}, where Jupiter is at least {up} up and the Sun {down} down.",
        site=options.site,
        up=up,
        down=down,
    )
    return tg.Note(words, "visible")
