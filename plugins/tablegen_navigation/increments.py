"""Increments of hour angle, and the corrections for v and d."""

from collections.abc import Iterator
from fractions import Fraction

import tablegen as tg

# Degrees in an hour of UT1.
_RATES = {
    "sun": ("Sun,\nplanets", Fraction(15)),
    "aries": ("Aries", 15 * Fraction("1.00273790935")),
    "moon": ("Moon", 14 + Fraction(19, 60)),
}
_SECONDS = tg.steps(0, 60)
_V_OR_D = tg.steps(0, 18, "0.1")


class Options(tg.Options):
    start: int = tg.option(0, "first minute", minimum=0, maximum=59)
    stop: int = tg.option(59, "last minute", minimum=0, maximum=59)

    def check(self) -> None:
        tg.steps(self.start, self.stop)


@tg.table(
    "increments",
    title="Increments and corrections",
    subject="Navigation",
    example={"start": 12, "stop": 13},
)
def increments(options: Options) -> tg.Table:
    """What to add to an hourly GHA or declination for the minutes and seconds of UT.

    Find the minute at the head of a box and the second at its left. Add the increment for the
    body to the GHA of the whole hour. The increments allow 15° an hour for the Sun and planets,
    15° 02.46′ for Aries and 14° 19.0′ for the Moon.

    In the same box, find v or d and take the correction beside it, which is for the middle of
    the minute. That for v has the sign of v, and goes to the GHA. That for d goes to the
    declination, in the sense in which it is changing. For a d beyond 18.0′, add the corrections
    for 18.0′ and for the rest.
    """
    minutes = tg.steps(options.start, options.stop)
    return tg.Table(
        _increments(minutes),
        _corrections(minutes),
        # A page always has an even minute and the next.
        pages=lambda: _pages(tg.steps(options.start // 2 * 2, options.stop | 1)),
    )


def _increments(minutes: tg.Exact) -> tg.Part:
    minute, second = tg.pairs(minutes, _SECONDS)
    hours = tg.Exact.of((m + s / 60) / 60 for m, s in zip(minute, second, strict=True))
    style = tg.Angle("dm", 1, leading=False)
    columns = (
        tg.Column.proven(f"{body}_increment_deg", name, rate.__mul__, hours, style, differences=0)
        for body, (name, rate) in _RATES.items()
    )
    return tg.Part(
        tg.Column("minute", "Minute", minute),
        tg.Column("second", tg.say("Second", context="of time"), second),
        *columns,
        name="increments",
        form=tg.Rows(turn="minute", arguments=2),
    )


def _corrections(minutes: tg.Exact) -> tg.Part:
    minute, rate = tg.pairs(minutes, _V_OR_D)
    correction = tg.proven(lambda m, v: v * (2 * m + 1) / 120, (minute, rate), 1, exact=True)
    return tg.Part(
        tg.Column("minute", "Minute", minute),
        tg.Column("v_or_d_arcmin", "v or\u00a0d", rate),
        tg.Column("correction_arcmin", "Corr.", correction),
        name="corrections",
        form=tg.Rows(arguments=2),
    )


def _pages(minutes: tg.Exact) -> Iterator[tg.Page]:
    _, second, *columns = _increments(minutes).columns
    _, *pair = _corrections(minutes).columns
    lines = len(_SECONDS)
    for third in range(3):
        starts = range(60 * third, len(pair[0]), len(_V_OR_D))
        rows = [start + line for start in starts for line in range(lines)]
        group = tg.say("{first}′ to {last}′", first=6 * third, last=6 * third + 6)
        columns += [c.take(rows).but(key=f"from{third}_{c.key}", group=group) for c in pair]
    boxes = tg.Part(second.but(style=tg.Fixed(unit="s")), *columns)
    for index in range(0, len(minutes), 2):
        names = [f"{minutes[index + side]}ᵐ" for side in (0, 1)]
        panels = (
            tg.Panel(boxes, range(lines * box, lines * (box + 1)), headings={"second": name})
            for box, name in enumerate(names, index)
        )
        yield tg.Page(tg.Beside(*panels), guide=", ".join(names))
