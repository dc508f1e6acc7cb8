"""Where the satellites stand beside Jupiter."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Annotated, Any

import numpy as np
from pydantic import PlainValidator

import tablegen as tg
from tablegen.numeric import check_rows, parse_angle
from tablegen.sky import galilean
from tablegen_jupiter import diagram
from tablegen_jupiter.common import (
    NUMERALS,
    SUBJECT,
    glare_note,
    month_name,
    months,
    satellite_column,
    sources,
)

_DAY = timedelta(days=1)
_STATES = {"occulted": "Oc.", "eclipsed": "Ec.", "transit": "Tr.", "clear": ""}
_NOTE = (
    "As in an inverting telescope. At the left, each number stands on the side towards which its "
    "satellite is moving; in the margins, a ring marks one on the disc, and a black spot one "
    "behind it or in the shadow. At the right, the band is Jupiter’s disc."
)


def _hour(value: Any) -> timedelta:
    wrong = tg.InputError(f"{value} is no hour of the day. Write it like 22, 6:30 or 6h30m.")
    try:
        hours = parse_angle(str(value).replace("h", ":"))
    except tg.InputError:
        raise wrong from None
    if not 0 <= hours < 24:
        raise wrong
    return timedelta(seconds=round(hours * 3600))


class Options(tg.SeriesOptions, scale="utc"):
    hour: Annotated[timedelta, PlainValidator(_hour)] = tg.option(
        "0", "hour of each day's line, such as 22 or 6:30"
    )

    def check(self) -> None:
        check_rows(4 * self.rows)
        galilean.check_years(*self.span)
        if self.hour and (self.step % _DAY or self.limits[0].time() != self.limits[0].min.time()):
            raise tg.InputError(
                "--hour goes with a step of whole days and a start that is a bare date. "
                "Drop it, and give the time in --start."
            )

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        # Unlike an ephemeris, this is read by the clock, so it keeps a volume's zone.
        return super().inherit(shared, {"scale": "utc", **given})

    @property
    def moments(self) -> tg.Instants:
        """The instant of each line."""
        instants = self.instants.take(np.arange(self.rows))
        if not self.hour:
            return instants
        return self.clock.of_local(instants.local.astype("M8[D]") + np.timedelta64(self.hour))


@tg.table(
    "jupiter-configurations",
    title="Configurations of Jupiter’s satellites",
    subject=SUBJECT,
    example={"start": "2027-03-01", "stop": "2027-03-31", "hour": 22},
)
def configurations(options: Options) -> tg.Table:
    """The satellites' places beside Jupiter: a line a day, and their curves for each month.

    Both figures show the planet as an inverting telescope does, with west at the left. The
    satellites are 1 or I Io, 2 or II Europa, 3 or III Ganymede, and 4 or IV Callisto.

    In the diagram, after Souchon (1883), Jupiter is the circle in the middle of each line. A
    satellite is a point, with its number on the side towards which it is moving; where two would
    be confused, the more southerly is set above the other. One that is on the disc is shown by a
    ring in the left margin, and one that is behind the disc or eclipsed by a black spot in the
    right.

    The curves give the same places at any hour. Time runs down the page, and each rule is level
    with its line of the diagram. A curve crosses the band of Jupiter's disc when the satellite is
    on the near side of its orbit, and is broken there when it is on the far side.
    """
    moments = options.moments
    tt = options.clock.tt(moments)
    places = [galilean.configuration(options.sky, number, tt) for number in NUMERALS]
    rows = galilean.Configuration(*(np.ravel(field, "F") for field in zip(*places, strict=True)))
    states = np.select([rows.occulted, rows.eclipsed, rows.in_transit], list(_STATES)[:3], "clear")
    offset = tg.Fixed(2, signed=True, unit="", leading=False)
    time = options.column.but(values=moments)
    part = tg.Part(
        time.take(np.repeat(np.arange(len(tt)), 4)),
        satellite_column(np.tile(list(NUMERALS), len(tt))).but(heading="Satellite"),
        tg.Column("east_radii", "East", rows.east, offset),
        tg.Column("north_radii", "North", rows.north, offset),
        tg.Column("near_radii", "Near", rows.near, offset, only="data"),
        tg.Column("state", "", states, tg.Text(_STATES), joined=True, lone_heading="State"),
        tg.Column("shadow", "Shadow on the disc", rows.casts_shadow, only="data"),
        name="offsets",
        form=tg.DoubleEntry(turn=options.form.turn),
        notes=tg.Note(
            "In Jupiter’s equatorial radii, along its equator and its axis.", "*_radii"
        ).then("Oc. behind the disc, Ec. eclipsed, Tr. in transit.", "state"),
    )

    def pages() -> Iterator[tg.Page]:
        for lines in _sheets(options, moments):
            shown = slice(lines.start, lines.stop)
            figure = diagram.figure(options.sky, tt[shown], _labels(options, moments, lines))
            month = month_name(moments.local[lines[0]], options)
            yield tg.Page(figure, guide=month, notes=[_NOTE, glare_note(options, tt[shown])])

    return tg.Table(
        part,
        title=tg.say("Configurations of Jupiter’s satellites, {period}", period=options.period),
        subtitle=_subtitle(options, moments),
        sources=sources(options),
        pages=pages,
    )


def _sheets(options: Options, moments: tg.Instants) -> Iterator[range]:
    """The lines of each page: a month's, or fewer if the step is short."""
    most = 31 if options.step >= _DAY else 24
    for rows in months(moments.local).values():
        yield from (rows[first : first + most] for first in range(0, len(rows), most))


def _labels(options: Options, moments: tg.Instants, lines: range) -> list[str]:
    readings = moments.local[lines.start : lines.stop].tolist()
    if not options.step % _DAY:
        return [str(each.day) for each in readings]
    seconds = any(each.second for each in readings)
    return [f"{each.day}ᵈ {each:%H}ʰ{each:%M}ᵐ" + f"{each:%S}ˢ" * seconds for each in readings]


def _subtitle(options: Options, moments: tg.Instants) -> str:
    if options.step % _DAY:
        return tg.say("In {clock}", clock=options.clock)
    at = moments.local[0].item()
    minutes = f" {at:%M}ᵐ" * bool(at.minute or at.second) + f" {at:%S}ˢ" * bool(at.second)
    return tg.say("For {time} {clock}", time=f"{at.hour}ʰ{minutes}", clock=options.clock)
