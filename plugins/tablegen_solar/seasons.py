"""Equinoxes, solstices, perihelion and aphelion."""

import numpy as np

import tablegen as tg
from tablegen import sky

_LABELS = {
    "march_equinox": "March equinox",
    "june_solstice": "June solstice",
    "september_equinox": "September equinox",
    "december_solstice": "December solstice",
    "perihelion": "Perihelion",
    "aphelion": "Aphelion",
}
# The Sun's longitude at which each season begins, in degrees.
_BEGINS = {name: 90.0 * quarter for quarter, name in enumerate(sky.SEASONS)}


@tg.table(
    "seasons",
    title="Seasons",
    subject="Sun",
    example={"year": 2027},
    also={"equinox": "", "solstice": "", "perihelion": ""},
)
def seasons(options: tg.SpanOptions) -> tg.Table:
    """Equinoxes, solstices, perihelion and aphelion.

    A season begins when the Sun's apparent longitude is a multiple of 90°. Perihelion and
    aphelion are the least and greatest distances between the centres of the Earth and the Sun.
    """
    quarters = sky.seasons(options.sky, *options.span)
    apsides = sky.apsides(options.sky, "sun", *options.span)
    tt, names = sky.Events.within(
        np.concatenate([quarters.tt, apsides.tt]), quarters.names + apsides.names, *options.span
    )
    place = options.sky.place("sun", tt)
    longitude = np.array([_BEGINS.get(*each) for each in zip(names, place.longitude, strict=True)])
    part = tg.Part(
        tg.Column("time", "Date", options.clock.instants(tt), tg.When("hm", weekday=True)),
        tg.Column("event", "Event", names, tg.Text(_LABELS, in_full=_LABELS)),
        tg.Column("lon_deg", "Sun’s longitude", longitude, tg.Angle("dm", wrap=True)),
        tg.Column("distance_au", "Distance", place.distance, tg.Fixed(7)),
        form=tg.Rows(block="year"),
        empty="No season begins in this span, and the Earth passes neither apsis.",
    )
    return tg.Table(
        part,
        title=tg.say("Seasons, {period}", period=options.period),
        subtitle=tg.say("In {clock}", clock=options.clock),
        sources=options.sources,
    )
