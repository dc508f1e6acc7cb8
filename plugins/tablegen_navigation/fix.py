"""A position from sextant sights."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats
from tablegen_navigation import sight_form
from tablegen_navigation.fix_cautions import cautions_for, check_count, check_fit
from tablegen_navigation.plotting import plotting_sheet
from tablegen_navigation.position import Ellipse, Fit, Solver, angle_of_cut
from tablegen_navigation.sight_file import Options, read_sights
from tablegen_navigation.working import Position, Round

# Miles. From farther off, a straight line no longer stands for a circle of position.
_FAR_RECKONING = 60
_UNBOUNDED = tg.Missing.because("not known from one line")


@tg.table(
    "fix",
    title="Position by sextant",
    subject="Navigation",
    example={"file": "examples/data/sights.csv", "height_of_eye": 3, "course": 250, "speed": 6},
)
def fix(options: Options) -> tg.Table:
    """The ship's position from sextant sights, with each sight worked and plotted.

    The position is the one that fits all the altitudes best, by least squares. Each sight is
    carried along the course to the time of the fix. The ship is inside the error ellipse 19 times
    in 20, if the errors are random. An error that all the sights share, such as a wrong clock,
    does not show in it.

    Among four or more sights, one that misses by over three standard errors is marked bad and
    left out. Three sights can show that one is wrong, but not which.

    The form works each sight from the reckoning, or from a round position near the fix. Its
    figures are rounded one by one, so a sum may seem 0.1′ out.

    [help] The file has the columns body, time, altitude and limb. It may also have index error
    (or ic) and height of eye. Three or more sights need no reckoning.
    """
    sights = read_sights(options)
    reckoning = (
        None if options.lat is None or options.lon is None else Position(options.lat, options.lon)
    )
    check_count(options, len(sights.tt), reckoning)
    tt = float(sights.tt.max()) if options.time is None else options.tt_of(options.time)
    taken = Round(options, sights, tt)
    solver = Solver(taken, reckoning, options.sight_error)
    fit, doubts = solver.solve()
    ellipse, final = solver.ellipse(fit), taken.worked_from(fit.position)
    disagree = solver.disagree(fit)
    check_fit(fit, ellipse, disagree)

    cautions = [*cautions_for(options, taken, fit, final, doubts, disagree)]
    off = None if reckoning is None else reckoning.miles_to(fit.position)
    if reckoning is not None and off is not None and abs(off) <= _FAR_RECKONING:
        assumed, origin = reckoning, "reckoning"
    else:
        latitude, longitude = (round(6 * angle) / 6 for angle in fit.position)  # To 10′.
        assumed, origin = Position(latitude, longitude), "assumed"
        if off is not None:
            cautions.append(
                tg.say(
                    "The fix is {miles:.0f} miles from the reckoning. "
                    "Check the date, the clock and the reckoning.",
                    miles=abs(off),
                )
            )
    for caution in cautions:
        tg.warn(caution)

    flags = [
        "bad" if not used else "doubtful" if row in doubts else "good"
        for row, used in enumerate(fit.used)
    ]
    position = _position(options, taken, fit, ellipse, angle_of_cut(final.azimuth[fit.used]), off)
    worked = sight_form.sights_part(options, taken, taken.worked_from(assumed), final, flags)
    forms, labels = list(sight_form.forms(worked)), sight_form.labels(worked)
    sheet = plotting_sheet(fit, ellipse, final, labels, assumed, origin)

    def pages() -> Iterator[tg.Block]:
        warnings = [tg.Prose(tg.run_together(*cautions))] if cautions else []
        yield tg.Page(tg.Stack("fix", *warnings, forms[0]), notes=[*position.notes, *worked.notes])
        yield from (tg.Page(form, notes=worked.notes) for form in forms[1:])
        yield sheet

    day = options.clock.instants(np.array([tt])).local[0].item()
    return tg.Table(
        position.but(notes=(*cautions, *position.notes)),
        worked,
        *forms,
        sheet,
        title=tg.say("Position by sextant, {date}", date=tg.date_words(day)),
        subtitle=tg.say("In {clock}", clock=options.clock),
        sources=options.sources_for(sights.bodies, tt, refracted=not options.observed),
        pages=pages,
    )


def _position(
    options: Options,
    taken: Round,
    fit: Fit,
    ellipse: Ellipse | None,
    cut: float,
    off: complex | None,
) -> tg.Part:
    major, minor, bearing = ellipse or (np.nan,) * 3
    miles = tg.Fixed(1)

    def one(value: float) -> Floats:
        return np.array([value], dtype=float)

    def of_ellipse(key: str, heading: str, value: float, style: tg.Fixed) -> tg.Column:
        return tg.Column(key, heading, one(value), style, missing=_UNBOUNDED, group="Error ellipse")

    columns = [
        tg.Column("time", "Time", options.clock.instants(one(taken.tt)), tg.When("hms")),
        tg.Column("lat_deg", "Latitude", one(fit.position.latitude), sight_form.LATITUDE),
        tg.Column("lon_deg", "Longitude", one(fit.position.longitude), sight_form.LONGITUDE),
        of_ellipse("semi_major_nmi", "Major", major, miles).but(
            meaning="half the long axis of the error ellipse of 95 %"
        ),
        of_ellipse("semi_minor_nmi", "Minor", minor, miles).but(meaning="half its short axis"),
        of_ellipse("major_axis_deg", "Brg.", bearing, tg.Fixed(period=180)).but(
            meaning="true bearing of its long axis"
        ),
        tg.Column("cut_deg", "Cut", one(cut), tg.Fixed(), meaning="best angle between two lines"),
        tg.Column("sights_used", "Sights used", [int(fit.used.sum())], only="data"),
    ]
    if off is not None:
        group, way = "From reckoning", (90 - np.degrees(np.angle(off))) % 360
        columns.append(tg.Column("offset_nmi", "Dist.", one(abs(off)), miles, group=group))
        columns.append(
            tg.Column("offset_bearing_deg", "Brg.", one(way), tg.Fixed(period=360), group=group)
        )
    note = tg.say(
        "The ellipse holds the ship 19 times in 20, for an error of {error:.1f}′ in a sight. "
        "It is given by its half-axes and the bearing of the major one.",
        error=max(options.sight_error, fit.variance**0.5),
    )
    run = (
        tg.say(
            "Course {course:03.0f}°, {speed:g} knots.", course=options.course, speed=options.speed
        )
        if options.speed
        else ""
    )
    return tg.Part(*columns, name="fix", notes=[run, tg.Note(note, "semi_*") if ellipse else ""])
