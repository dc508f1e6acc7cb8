"""Occultations of stars and planets by the Moon."""

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats, Ints, wrap
from tablegen_phenomena.approach import SUBJECT, contacts, nearest
from tablegen_phenomena.passages import REACH, Passages, elements, find_passages

_EVENTS = {"disappearance": "Disapp.", "reappearance": "Reapp."}
_IN_FULL = {
    "disappearance": "{name} disappears behind the Moon",
    "reappearance": "{name} reappears from behind the Moon",
}
_LIMBS = {"bright": tg.say("bright", context="limb"), "dark": tg.say("dark", context="limb")}


class Options(tg.SpanOptions, tg.SiteOptions, audit.StarOptions):
    visible: bool = tg.option(False, "list only the events that can be seen from the site")
    moon_altitude: float = tg.option(
        5.0, "least altitude for an event to be seen, in degrees", minimum=0, maximum=90
    )
    sun_depression: float = tg.option(
        6.0, "least depth of the Sun below the horizon, in degrees", minimum=-90, maximum=90
    )

    def check(self) -> None:
        if self.visible and self.site is None:
            raise tg.InputError("--visible needs a site to see from. Give --lat and --lon.")


@tg.table(
    "occultations",
    title="Occultations",
    subject=SUBJECT,
    example={"start": "2027-02-01", "stop": "2027-03-31", "lat": 48.84, "lon": 2.34},
)
def occultations(options: Options) -> tg.Table:
    """Occultations of stars and planets by the Moon.

    [if elements] The elements are Bessel's, for the instant of geocentric conjunction in right
    ascension: the body's hour angle, the distance Y of the Moon's centre north of it, and the
    Moon's hourly motions x′ eastward and y′ northward, in radii of the Earth. Beyond the limiting
    latitudes there is no occultation with the body above the horizon.

    [if local] For a site, the times are those at which the star, or the planet's centre, meets a
    smooth limb; the Moon's mountains can change them by a few seconds, and by much more at a graze.
    The position angle is counted from the north of the Moon's disc through the east.
    """
    passages = find_passages(options.sky, [*sky.PLANETS, *options.stars], *options.span)
    parts = [] if options.visible else [_elements(options, passages)]
    subtitle = tg.say("In {clock}", clock=options.clock)
    if options.site:
        parts.append(_local(options, passages, options.site))
    if options.visible:
        parts = [_only_visible(options, parts[0])]
        subtitle = tg.say(
            "Those seen from {site}, in {clock}", site=options.site, clock=options.clock
        )
    return tg.Table(
        *parts,
        title=tg.say("Occultations, {period}", period=options.period),
        subtitle=subtitle,
        sources=[*options.sources, options.star_source],
    )


def _elements(options: Options, passages: Passages) -> tg.Part:
    found = elements(passages)
    which = _in_span(options, np.where(np.isnan(found.north), np.nan, found.tt))
    tt, y, x_rate, y_rate, north, south = (values[which] for values in found)
    place = sky.Place(passages.body(tt, which), tt)
    hour_angle = wrap(sky.hour_angle(options.sky, place, options.clock.meridian))
    radii, latitude = tg.Fixed(4, signed=True, unit=""), tg.Angle("d", hemispheres="NS")
    return tg.Part(
        tg.Column("time", "Conjunction", options.clock.instants(tt), tg.When("hm", 1)),
        *_body_columns(options, passages, tt, which),
        tg.Column("dec_deg", "Dec.", place.declination, tg.Angle("dm", 1, signed=True)),
        tg.Column("hour_angle_deg", "Hour angle", hour_angle, tg.Time("hm", 1, signed=True)),
        tg.Column("y_radii", "Y", y, radii),
        tg.Column("x_radii_per_h", "x′", x_rate, tg.Fixed(4)),
        tg.Column("y_radii_per_h", "y′", y_rate, radii),
        tg.Column("north_limit_deg", "north", north, latitude, group="Limits"),
        tg.Column("south_limit_deg", "south", south, latitude, group="Limits"),
        tg.Column(
            "elongation_deg", "Elong.", place.separation(options.sky.track("sun", tt)), tg.Fixed()
        ),
        name="elements",
        events="name",
        title="Elements",
        form=tg.Rows(block="month", arguments=2),
        empty="The Moon occults none of these stars, and no planet, in this span.",
    )


def _local(options: Options, passages: Passages, site: sky.Site) -> tg.Part:
    def seen(tt: Floats, which: Ints) -> tuple[sky.Place, sky.Place]:
        observer = site.position(options.sky.sidereal_time(tt))
        moon, body = options.sky.track("moon", tt).xyz, passages.body(tt, which)
        return sky.Place(moon - observer, tt), sky.Place(body - observer, tt)

    def separation(tt: Floats, which: Ints) -> Floats:
        return sky.Place.separation(*seen(tt, which))

    def gap(tt: Floats, which: Ints) -> Floats:
        moon, body = seen(tt, which)
        return moon.separation(body) - moon.semidiameter(sky.RADIUS_KM["moon"])

    times = contacts(gap, nearest(separation, passages.about, REACH), 0.07).ravel()
    rows = _in_span(options, times)
    leaving, which = np.divmod(rows, max(len(passages.about), 1))
    altitude, azimuth = sky.horizontal(
        options.sky, sky.Place(passages.body(times[rows], which), times[rows]), site
    )
    up = altitude > 0
    tt, leaving, which = times[rows][up], leaving[up], which[up]
    altitude, azimuth = altitude[up], azimuth[up]
    (moon, body), sun = seen(tt, which), options.sky.track("sun", tt)
    angle = moon.position_angle(body)
    lit = np.abs(wrap(angle - moon.position_angle(sun))) < 90
    sun_altitude = sky.horizontal(options.sky, sun, site)[0]
    visible = (altitude >= options.moon_altitude) & (sun_altitude <= -options.sun_depression)
    degrees, signed = tg.Fixed(period=360), tg.Fixed(signed=True)
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(tt), tg.When("hms", weekday=True)),
        *_body_columns(options, passages, tt, which),
        tg.Column(
            "event",
            "Phase",
            [list(_EVENTS)[side] for side in leaving],
            tg.Text(_EVENTS, in_full=_IN_FULL),
        ),
        tg.Column("limb", "Limb", ["bright" if day else "dark" for day in lit], tg.Text(_LIMBS)),
        tg.Column("position_angle_deg", "Position angle", angle, degrees),
        tg.Column("altitude_deg", "Altitude", altitude, tg.Fixed()),
        tg.Column("azimuth_deg", "Azimuth", azimuth, degrees),
        tg.Column("sun_altitude_deg", "Sun’s altitude", sun_altitude, signed),
        tg.Column("visible", "Visible", visible, only="data"),
        name="local",
        title=tg.say("Above the horizon at {site}", site=site),
        form=tg.Rows(block="month", arguments=2),
        empty="None takes place above the horizon of this site.",
    )


def _only_visible(options: Options, local: tg.Part) -> tg.Part:
    """The events in a dark enough sky, with heads that fit a pocket book."""
    short = {"position_angle_deg": tg.say("P.A."), "altitude_deg": "Alt.", "azimuth_deg": "Az."}
    columns = []
    for column in local.columns:
        if column.key in short:
            columns.append(column.but(heading=short[column.key], meaning=column.heading))
        elif column.key == "sun_altitude_deg":
            columns.append(column.but(only="data"))
        else:
            columns.append(column)
    notes = [
        tg.Note("The star or planet disappears behind the Moon, or reappears.", "event")
        .then("It is easier to watch at the dark limb.", "limb")
        .then("P.A. is the place on the limb, from north through east.", "position_angle_deg"),
        tg.say(
            "The Moon is at least {up} up and the Sun {down} down.",
            up=f"{options.moon_altitude:g}°",
            down=f"{options.sun_depression:g}°".replace("-", "−"),
        ),
    ]
    empty = "None can be seen from this site in this span."
    part = local.but(columns=tuple(columns), title="", notes=notes, empty=empty)
    return part.take(row for row in range(len(part)) if part["visible"][row])


def _in_span(options: Options, tt: Floats) -> Ints:
    """The numbers of the instants that lie in the span, in order of time."""
    order = np.argsort(tt, kind="stable")
    return order[options.within(tt[order])]


def _body_columns(options: Options, passages: Passages, tt: Floats, which: Ints) -> list[tg.Column]:
    bodies = [passages.bodies[number] for number in which]
    names = [body.name if isinstance(body, sky.Star) else str(body).title() for body in bodies]
    labels = dict(zip(names, map(tg.body_name, bodies), strict=True))
    magnitudes = np.array([getattr(body, "magnitude", None) for body in bodies], dtype=float)
    for planet in sky.PLANETS:
        if rows := [row for row, body in enumerate(bodies) if body == planet]:
            magnitudes[rows] = options.sky.magnitude(planet, tt[rows])
    style = tg.Fixed(1, signed=True)
    return [
        tg.Column("name", "Body", names, tg.Text(labels)),
        tg.Column("magnitude", "Mag.", magnitudes, style, missing=tg.Missing.OUTSIDE_MODEL),
    ]
