"""Tables for the sailings: meridional parts and the traverse table."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

import tablegen as tg
from tablegen.layout import label

if TYPE_CHECKING:
    from flint import arb

_FLATTENING = 1 / Fraction("298.257223563")
_COURSES_ACROSS, _LINES = 3, 50


class PartsOptions(tg.AngleOptions, stop="89°59'", step="1'", places=1, domain="[0, 90]"):
    sphere: bool = tg.option(False, "take the Earth as a sphere, not the WGS 84 ellipsoid")


class TraverseOptions(tg.AngleOptions, start=1, stop=45, places=1, domain="[0, 90]"):
    distance: int = tg.option(100, "greatest distance", minimum=1, maximum=1000)

    def check(self) -> None:
        tg.numeric.check_rows(len(self.arguments) * self.distance)


@tg.table(
    "meridional-parts",
    title="Meridional parts",
    subject="Navigation",
    example={"start": 48, "stop": "53°59'"},
)
def meridional_parts(options: PartsOptions) -> tg.Table:
    """The distance of each parallel from the equator on Mercator's chart.

    The unit is the minute of longitude. For a rhumb line, take the difference of the parts for
    the two latitudes, or their sum if the equator lies between. The tangent of the course is the
    difference of longitude in minutes divided by that. The distance in miles is, very nearly,
    the difference of latitude in minutes times the secant of the course.
    """
    flattening = 0 if options.sphere else _FLATTENING

    def parts(latitude: Fraction) -> arb | tg.Missing:
        if latitude == 90:
            return tg.Missing.INFINITE
        sine = tg.balls.sin(latitude)
        eccentricity = tg.balls.ball(flattening * (2 - flattening)).sqrt()
        return 60 * tg.balls.degrees(sine.atanh() - eccentricity * (eccentricity * sine).atanh())

    values = tg.proven(parts, options.arguments, options.places, exact=True)
    style = tg.Fixed(options.places, leading=False)
    return tg.Table(
        options.column("lat_deg", "Lat."),
        tg.Column("meridional_parts_arcmin", "Parts", values, style),
        subtitle="In minutes of the equator, on the sphere"
        if options.sphere
        else "In minutes of the equator, on the ellipsoid",
        sources="" if options.sphere else "WGS 84: flattening 1/298.257223563.",
    )


@tg.table(
    "traverse", title="Traverse table", subject="Navigation", example={"start": 31, "stop": 33}
)
def traverse(options: TraverseOptions) -> tg.Table:
    """Difference of latitude and departure, for each course and distance.

    Reckon the course from north or from south, so that it is not over 90°. The difference of
    latitude is the distance times its cosine, and the departure the distance times its sine.
    For a course given in brackets, use the headings in brackets. For ten times the distance,
    move the decimal point.

    The table solves any right triangle. With the middle latitude as the course and the
    difference of longitude as the distance, the first column gives the departure.
    """
    course, distance = tg.pairs(options.arguments, tg.steps(1, options.distance))
    courses = options.column("course_deg", "Course")
    style = tg.Fixed(options.places, leading=False)

    def side(key: str, heading: str, turn: int) -> tg.Column:
        def length(angle: Fraction, miles: Fraction) -> arb:
            return int(miles) * tg.balls.sin(angle + turn)

        return tg.Column.proven(key, heading, length, (course, distance), style, differences=0)

    part = tg.Part(
        courses.but(values=course),
        tg.Column("distance_nmi", "Dist.", distance),
        side("latitude_difference_nmi", "D.\u00a0lat.", 90),
        side("departure_nmi", "Dep.", 0),
        form=tg.Rows(arguments=2),
    )
    return tg.Table(part, pages=lambda: _pages(part, courses, options.distance))


def _pages(part: tg.Part, courses: tg.Column, count: int) -> Iterator[tg.Page]:
    _, distance, latitude, departure = part.columns
    complements = courses.but(values=tg.Exact.of(90 - courses[i] for i in range(len(courses))))
    for first in range(0, len(courses), _COURSES_ACROSS):
        shown = range(first, min(first + _COURSES_ACROSS, len(courses)))
        columns = [
            own.take(range(index * count, (index + 1) * count)).but(
                key=f"course{index}_{own.key}",
                subheading=tg.say("({heading})", heading=tg.say(other.heading)),
                group=f"{label(courses, index)} ({label(complements, index)})",
            )
            for index in shown
            for own, other in ((latitude, departure), (departure, latitude))
        ]
        sheet = tg.Part(distance.take(range(count)), *columns)
        guide = tg.say(
            "{first} to {last}", first=label(courses, shown[0]), last=label(courses, shown[-1])
        )
        panels = [
            tg.Panel(sheet, range(top, min(top + _LINES, count))) for top in range(0, count, _LINES)
        ]
        for index in range(0, len(panels), 2):
            yield tg.Page(
                tg.Beside(*panels[index : index + 2]),
                guide=guide,
                notes=["For a course in brackets, use the headings in brackets."],
            )
