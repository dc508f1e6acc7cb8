"""The Moon's transit over each hour of longitude, for finding a longitude by its culmination."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, find_angles, wrap

# Days. The Moon's hour angle grows by less than an hour in each step of the search.
_SEARCH_STEP = 1 / 32
# Days on either side of a transit, over which the rates are taken.
_REACH = 0.005
_SECONDS_IN_A_DEGREE = 240
_ARCSECONDS_IN_A_MINUTE_OF_TIME = 900


class Options(tg.SpanOptions):
    hours: int = tg.option(1, "hours of longitude between lines", minimum=1, maximum=24)

    def check(self) -> None:
        if 24 % self.hours:
            raise tg.InputError("--hours must divide 24. Give 1, 2, 3, 4, 6, 8, 12 or 24.")


@tg.table(
    "moon-culminations",
    title="The Moon’s transit for each hour of longitude",
    subject="Moon",
    example={"start": "2027-03-20", "stop": "2027-03-21"},
)
def moon_culminations(options: Options) -> tg.Table:
    """The time and the Moon's place as it crosses each hour of longitude.

    Each line is the upper transit of the Moon's centre over one meridian, with the local mean
    time there. The right ascension is also the local sidereal time. The variations are for one
    minute of longitude, in time, towards the west.

    To find a longitude, time the transit of the bright limb by a sidereal clock. Add the time
    that the semidiameter takes to pass if it is the west limb, or subtract it if the east. That
    is the right ascension. Its excess over the nearest line, divided by the variation halfway
    between the two, is the number of minutes by which you are west of that line's meridian.

    [if east_of_meridian_deg] The longitudes are counted from the meridian of the dates.
    """
    ephemeris, meridian = options.sky, options.clock.meridian

    def hour_angle(tt: Floats) -> Floats:
        return sky.hour_angle(ephemeris, ephemeris.track("moon", tt), meridian)

    tt, west = find_angles(hour_angle, ephemeris.grid(*options.span, _SEARCH_STEP), 15.0)
    kept = options.within(tt) & (np.rint(west / 15) % options.hours == 0)
    tt, east = tt[kept], wrap(-west[kept])
    longitude = wrap(east + meridian)
    before, moon, after = (ephemeris.track("moon", tt + step) for step in (-_REACH, 0, _REACH))
    # Rates for a degree of longitude, which is a degree of the Moon's hour angle.
    westward = wrap(hour_angle(tt + _REACH) - hour_angle(tt - _REACH))
    ra_rate = wrap(after.right_ascension - before.right_ascension) / westward
    dec_rate = (after.declination - before.declination) / westward
    semidiameter = moon.semidiameter(sky.RADIUS_KM["moon"])
    passage = semidiameter / np.cos(np.radians(moon.declination)) * (1 + ra_rate)
    day_begins = 0 if options.astronomical_day else -12  # Hours from noon.
    local = (24 * ephemeris.ut1(tt) - day_begins + longitude / 15) % 24
    ra_variation = tg.Column(
        "ra_s_per_min",
        "Var.",
        60 * ra_rate,
        tg.Fixed(4),
        meaning="seconds of right ascension in a minute of longitude",
    )
    dec_variation = tg.Column(
        "dec_arcsec_per_min",
        "Var.",
        _ARCSECONDS_IN_A_MINUTE_OF_TIME * dec_rate,
        tg.Fixed(3, signed=True),
        meaning="arcseconds of declination in a minute of longitude",
    )
    part = tg.Part(
        tg.Column("time", "Date", options.clock.instants(tt), tg.When("hm")),
        *_longitudes(longitude, east if meridian else None),
        tg.Column("local_mean_time_h", "Local\nmean time", local, tg.Time("hms", 1, wrap=True)),
        tg.Column(
            "ra_deg",
            "Right ascension",
            moon.right_ascension,
            tg.Time("hms", 2, wrap=True),
            variation=ra_variation,
        ),
        tg.Column(
            "dec_deg",
            "Declination",
            moon.declination,
            tg.Angle("dms", 1, signed=True),
            variation=dec_variation,
        ),
        tg.Column(
            "passage_s",
            "Semid.\npasses",
            passage * _SECONDS_IN_A_DEGREE,
            tg.Fixed(2),
            meaning="sidereal time that the semidiameter takes to cross the meridian",
        ),
        tg.Column("semidiameter_arcsec", "Semi-\ndiameter", 3600 * semidiameter, tg.Angle("ms", 1)),
        tg.Column("parallax_arcsec", "Parallax", 3600 * moon.parallax, tg.Angle("ms", 1)),
        name="transits",
        form=tg.Rows(block=6, arguments=2, turn=48, repeat=False),
        notes=tg.Note(
            "Var. is the change for one minute of longitude westward.", "ra_deg", "dec_deg"
        ),
    )
    return tg.Table(
        part,
        title=tg.say("The Moon’s transit by longitude, {period}", period=options.period),
        subtitle=tg.say("The date is in {clock}", clock=options.clock),
        sources=options.sources,
    )


def _longitudes(from_greenwich: Floats, from_meridian: Floats | None) -> list[tg.Column]:
    """The page counts whole hours from the clock's meridian. `lon_deg` is always Greenwich's."""
    hours = tg.Time("h", hemispheres="EW", leading=False)
    if from_meridian is None:
        return [tg.Column("lon_deg", "Long.", from_greenwich, hours)]
    return [
        tg.Column("east_of_meridian_deg", "Long.", from_meridian, hours),
        tg.Column("lon_deg", "From Greenwich", from_greenwich, tg.Fixed(4), only="data"),
    ]
