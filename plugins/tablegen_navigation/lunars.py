"""Lunar distances, for finding Greenwich time at sea."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import ClassVar, Literal

import numpy as np

import tablegen as tg
from tablegen import audit
from tablegen.numeric import Flags, Floats, round_floats, wrap

_PLANETS = ("venus", "mars", "jupiter", "saturn")
_STARS = (
    *("hamal", "aldebaran", "pollux", "regulus", "spica"),
    *("antares", "altair", "fomalhaut", "markab"),
)
BODIES = ("sun", *_PLANETS, *_STARS)
_NAMES = {body: body.title() if body in _STARS else tg.body_name(body) for body in BODIES}

_HOUR = timedelta(hours=1)
_STEPS = (1, 2, 3, 4, 6)
# What a sextant can measure, the Sun's glare, and the least hourly change worth timing; degrees.
_NEAREST, _NEAREST_SUN, _FARTHEST, _GLARE, _SLOWEST = 15, 34, 125, 20, 0.4
_ACROSS, _MOST_ABREAST = 6, 4
_LINES_TO_A_PAGE, _HEAD_LINES = 75, 6
_CHANGES_OF_LOG = (2, 4, 6, 8, 10, 15, 20, 30, 40, 50, 60, 80, 100, 150, 200, 250)
_DISTANCE = tg.Angle("dms", leading=False)
_NOTES = tg.Note(
    "Geocentric distances between centres. E: the body is east of the Moon; W: west. "
    "P.L. is the logarithm of the interval in seconds over Δ, in units of the fourth place.",
    "distance_deg",
    "side",
    "proportional_log",
)
_LEFT_OUT = "Days when the Moon is too near the Sun are left out."


class Options(tg.SpanOptions, audit.CatalogueOptions):
    start: tg.Moment | None = tg.option(None, "first date; a time of day bounds the exported rows")
    stop: tg.Moment | None = tg.option(None, "last date")
    step: tg.Interval = tg.option("3h", "interval of time: 1h, 2h, 3h, 4h or 6h")
    body: tuple[str, ...] = tg.option(
        (), "bodies to give on every day, such as sun,regulus (by default, the best placed)"
    )
    scale: Literal["tt", "ut1", "utc"] | None = tg.option("ut1", "time scale")

    # A zone's days are not all of one length.
    tz: ClassVar[None] = None  # type: ignore[misc]

    def check(self) -> None:
        if self.step / _HOUR not in _STEPS:
            raise tg.InputError("Lunar distances need a step of 1h, 2h, 3h, 4h or 6h.")
        for name in self.bodies:
            if name not in BODIES:
                hint = tg.suggestion(name, BODIES, f"Choose among {', '.join(BODIES)}.")
                raise tg.InputError(f"There are no lunar distances for {name!r}. {hint}")
        tg.numeric.check_rows(len(self.days) * self.per_day * len(self.bodies))

    @property
    def bodies(self) -> tuple[str, ...]:
        """The bodies to compute."""
        return tuple(dict.fromkeys(name.lower() for name in self.body)) or BODIES

    @property
    def per_day(self) -> int:
        """The number of intervals in a day."""
        return timedelta(days=1) // self.step


@tg.table(
    "lunar-distances",
    title="Lunar distances",
    subject="Navigation",
    example={"start": "2027-03-12", "stop": "2027-03-16"},
)
def lunar_distances(options: Options) -> tg.Table:
    """The Moon's distance from the Sun, four planets and nine stars, for finding the time.

    The distances are between the centres, as seen from the centre of the Earth. Clear a measured
    distance of semidiameter, refraction and parallax, and find the two tabulated ones that
    enclose it. The time since the first, in seconds, is the difference from the first, in
    seconds of arc, times the number whose logarithm is P.L. With a table of proportional
    logarithms, subtract P.L. from that of the difference to get that of the time.

    Where the P.L. changes from line to line, correct that time by the table of second differences
    at the end. The smaller the P.L., the faster the distance changes and the better the body
    serves. Distances on both sides of the Moon cancel the sextant's errors.

    Each day has up to six bodies from 15° to 125° away (the Sun from 34°), whose distance changes
    by 24′ an hour or more. The Moon, planets and stars are left out within 20° of the Sun.
    """
    clock, per_day, bodies = options.clock, options.per_day, options.bodies
    count = len(options.days) * per_day
    instants = clock.of_local(options.days[0] + np.arange(count + 1) * np.timedelta64(options.step))
    tt = clock.tt(instants)
    moon, sun = options.sky.track("moon", tt), options.sky.track("sun", tt)
    places = [options.sky.track(options.star_named(b) if b in _STARS else b, tt) for b in bodies]
    distance = np.column_stack([moon.separation(place) for place in places])
    east = (
        wrap(np.column_stack([place.longitude for place in places]) - moon.longitude[:, None]) > 0
    )
    if options.body:
        chosen = np.full((len(options.days), len(bodies)), True)
    else:
        elongation = np.column_stack([sun.separation(place) for place in places])
        chosen = _best_placed(distance, elongation, east, per_day)

    seconds = np.reshape(round_floats(distance.ravel(), 3600), distance.shape)
    change = np.diff(seconds, axis=0).ravel()
    ratio = options.step.total_seconds() / np.where(change, np.abs(change), np.nan)
    printed = np.repeat(chosen, per_day, axis=0).ravel()
    times = instants.take(np.repeat(np.arange(count), len(bodies)))
    data = tg.Part(
        tg.Column("time", "Date", times, tg.When("h")),
        tg.Column("body", "Body", bodies * count, tg.Text(_NAMES)),
        tg.Column("side", "Side", np.where(east[:-1], "E", "W").ravel(), tg.COMPASS),
        tg.Column("distance_deg", "Distance", distance[:-1].ravel(), _DISTANCE),
        tg.Column("difference_arcsec", "Δ", tg.Exact(change.tolist()), tg.Fixed(signed=True)),
        tg.Column(
            "proportional_log",
            "P.L.",
            np.log10(ratio),
            tg.Fixed(times=10_000),
            missing=tg.Missing.INFINITE,
        ),
        tg.Column("printed", "Printed", printed, only="data"),
        name="distances",
        argument=("time", "body"),
        only="data",
    )
    by_body = np.arange(len(data)).reshape(-1, per_day, len(bodies)).transpose(0, 2, 1)
    listed = data.take(by_body[chosen].ravel()).but(
        name="printed",
        only="page",
        form=tg.Rows(block=per_day, arguments=2),
        empty="The Moon is too near the Sun on these days.",
    )
    second = _second_differences(options.step)
    asked = np.repeat(options.within(tt[:-1]), len(bodies))  # The pages keep their whole days.

    def pages() -> Iterator[tg.Block]:
        yield from _pages(options, data, distance, chosen)
        yield second

    return tg.Table(
        data.take(np.flatnonzero(asked)) if not asked.all() else data,
        listed,
        second if chosen.any() else second.but(only="data"),
        title=tg.say("Lunar distances, {period}", period=options.period),
        subtitle=tg.say("In {clock}", clock=clock),
        notes=(_NOTES, "" if chosen.any(axis=1).all() else _LEFT_OUT),
        sources=(*options.sources, options.star_source),
        pages=pages if chosen.any() else None,
    )


def _second_differences(step: timedelta) -> tg.Part:
    """The error of a time that was found as if the distance changed evenly."""
    minutes = step // timedelta(minutes=1)
    elapsed, change = tg.pairs(tg.steps(0, minutes, minutes // 30), tg.Exact(_CHANGES_OF_LOG))
    # Bessel's term: the P.L. changes by the second difference over the first, over ln 10.
    bend = np.log(10) * change.floats() / 10_000
    seconds = 60 * elapsed.floats() * (1 - elapsed.floats() / minutes) / 2 * bend
    return tg.Part(
        tg.Column("elapsed_min", "Time\nfound", elapsed),
        tg.Column("log_change", "Change of P.L. from one line to the next", change),
        tg.Column("correction_s", "Correction", seconds, tg.Fixed(0)),
        name="second-differences",
        title="Correction of the time for second differences",
        notes="Add it if the P.L. is decreasing, and subtract it if increasing.",
        form=tg.DoubleEntry(),
    )


def _best_placed(distance: Floats, elongation: Floats, east: Flags, per_day: int) -> Flags:
    """For each day, which of `BODIES` to print."""

    def all_day(good: Flags) -> Flags:
        return np.asarray(good.reshape(-1, per_day, good.shape[1]).all(axis=1))

    within = (distance >= _NEAREST) & (distance <= _FARTHEST) & (elongation >= _GLARE)
    within[:, 0] = (distance[:, 0] >= _NEAREST_SUN) & (distance[:, 0] <= _FARTHEST)
    within &= distance[:, :1] >= _GLARE
    fast = np.abs(np.diff(distance, axis=0)) >= _SLOWEST * 24 / per_day
    usable = all_day(within[:-1] & within[1:] & fast)
    chosen = np.zeros_like(usable)
    for day, noon in enumerate(range(per_day // 2, len(distance) - 1, per_day)):
        # The Sun first, then the nearest on each side in turn.
        order = [b for b in np.argsort(distance[noon]).tolist() if usable[day, b]]
        sides = east[noon, order].tolist()
        rank = {body: sides[:place].count(sides[place]) for place, body in enumerate(order)}
        chosen[day, sorted(order, key=lambda body: (body > 0, rank[body]))[:_ACROSS]] = True
    return chosen


def _pages(options: Options, data: tg.Part, distance: Floats, chosen: Flags) -> Iterator[tg.Page]:
    """A box for each day, with its bodies from west to east."""
    per_day, bodies, dates = options.per_day, options.bodies, options.days.tolist()
    hours = tg.Column("hour_h", "", tg.steps(0, 24, 24 // per_day))
    boxes = []
    for day, date in enumerate(dates):
        first, fields = day * per_day, []
        for body in np.flatnonzero(chosen[day]).tolist():
            rows = range(first * len(bodies) + body, len(data), len(bodies))[:per_day]
            sides = "".join(dict.fromkeys(data["side"][row] for row in rows))
            logs = [*(data["proportional_log"][row] for row in rows), tg.Missing.NOT_APPLICABLE]
            column = tg.Column(
                f"{bodies[body]}_deg",
                _heading(bodies[body], sides),
                distance[first : first + per_day + 1, body],
                _DISTANCE,
                differences=1,
                variation=tg.Column(f"{bodies[body]}_log", "P.L.", logs, tg.Fixed(times=10_000)),
            )
            fields.append((column[0] if sides[0] == "E" else -column[0], column))
        columns = [column for _, column in sorted(fields, key=lambda field: field[0])]
        argument = hours.but(
            heading=tg.say(
                "{month}\u00a0{day}", month=tg.month_name(date.month, short=True), day=date.day
            ),
            subheading=tg.weekday_name(date.weekday(), short=True),
        )
        form = tg.Rows(block=6 if per_day > 12 else 0)
        for left in range(0, len(columns), _ACROSS):
            boxes.append(
                (
                    date,
                    tg.Part(argument, *columns[left : left + _ACROSS], form=form, prints=data.name),
                )
            )
    # With few bodies, several days stand side by side.
    abreast = max(_MOST_ABREAST // len(bodies), 1)
    together = abreast * (_LINES_TO_A_PAGE // (per_day + 1 + _HEAD_LINES))
    for top in range(0, len(boxes), together):
        days, parts = zip(*boxes[top : top + together], strict=True)
        tiers = (parts[left : left + abreast] for left in range(0, len(parts), abreast))
        content = tg.Stack(*(tg.Beside(*tier) if abreast > 1 else tier[0] for tier in tiers))
        yield tg.Page(content, guide=_guide_words(days[0], days[-1]))


def _heading(body: str, sides: str) -> str:
    """A body and its side of the Moon, which may change in the day."""
    first, last = tg.COMPASS.labels[sides[0]], tg.COMPASS.labels[sides[-1]]
    side = first if len(sides) == 1 else tg.say("{first}, then {last}", first=first, last=last)
    return tg.say("{body}\u2002{side}", body=_NAMES[body], side=side)


def _guide_words(first: datetime, last: datetime) -> str:
    begins = tg.date_words(first, year=False)
    if last == first:
        return begins
    if last.month == first.month:
        days = f"{first.day}–{last.day}"
        return tg.say("{month} {day}", month=tg.month_name(first.month), day=days)
    return tg.say("{first}–{last}", first=begins, last=tg.date_words(last, year=False))
