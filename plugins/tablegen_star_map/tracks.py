"""A body's track among the stars: its places, and the pages of its finder charts."""

from collections.abc import Callable, Iterator
from datetime import date
from itertools import pairwise
from math import ceil

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, Readings
from tablegen_star_map import atlas
from tablegen_star_map.finder import finder_chart

# One chart holds a track of at most this many days, and this many degrees from end to end.
_MOST_DAYS = 366
_WIDEST_DEG = 90.0
_MOST_CHARTS_A_YEAR = 24
# A chart marks at most this many dates, unless it marks only the first of each month.
_MOST_MARKS = 9
# The days of the month that may be marked, closest first.
_MARKED_DAYS = (range(1, 32), range(1, 30, 2), range(1, 27, 5), (1, 11, 21), (1, 16), (1,))
_POINTS_A_DAY = 4


def finder_charts(
    stars: atlas.Stars,
    clock: sky.Clock,
    body: sky.Body,
    days: Readings,
    magnitude: Callable[[Floats], Floats],
    south_up: bool,
) -> tuple[tg.Part, list[tg.Deferred]]:
    """The body's place on each date that is marked, and a page for each stretch of its track."""
    ephemeris, tt = clock.sky, clock.at(days)
    dates: list[date] = days.astype("M8[D]").tolist()
    stretches = list(_stretches(sky.unit(ephemeris.astrometric(body, tt).xyz)))
    marks = [_marks(dates, stretch) for stretch in stretches]
    marked = np.concatenate(marks)
    part = _places(ephemeris, body, days[marked], tt[marked], magnitude(tt[marked]))
    several_years = dates[0].year != dates[-1].year
    edges = np.cumsum([0, *map(len, marks)]).tolist()

    def pages() -> Iterator[tg.Page]:
        for stretch, own, rows in zip(stretches, marks, pairwise(edges), strict=True):
            first, last = stretch[0], stretch[-1]
            instants = np.linspace(tt[first], tt[last], _POINTS_A_DAY * (last - first) + 1)
            track = sky.unit(ephemeris.astrometric(body, instants).xyz)
            labels = {_POINTS_A_DAY * (row - first): _label(dates, row, own) for row in own}
            chart = finder_chart(stars, track, labels, south_up, f"chart-{dates[first]}")
            title = tg.say(
                "{first} to {last}",
                first=tg.date_words(dates[first], year=several_years),
                last=tg.date_words(dates[last], year=several_years),
            )
            yield tg.Page(tg.Stack(chart, tg.Panel("track", range(*rows))), title=title)

    return part, [tg.Deferred(pages, "track")]


def _stretches(xyz: Floats) -> Iterator[range]:
    """The days of each chart, given the body's direction on each."""
    days = xyz.shape[1]
    for year in np.array_split(np.arange(days), ceil(days / _MOST_DAYS)):
        # The pieces are of like length on the sky, so that the charts are of like scale.
        run = np.append(0.0, np.cumsum(sky.length(np.diff(xyz[:, year], axis=1))))
        for count in range(1, _MOST_CHARTS_A_YEAR + 1):
            cuts = np.searchsorted(run, run[-1] * np.arange(1, count) / count)
            pieces = [piece for piece in np.split(year, cuts) if len(piece)]
            cosine = min((xyz[:, piece].T @ xyz[:, piece]).min() for piece in pieces)
            if cosine > np.cos(np.radians(_WIDEST_DEG)):
                break
        yield from (range(piece[0], piece[-1] + 1) for piece in pieces)


def _marks(dates: list[date], stretch: range) -> list[int]:
    """The rows of the dates to mark: as many round ones as a chart has room for."""
    for days in _MARKED_DAYS:
        rows = [row for row in stretch if dates[row].day in days]
        if len(rows) <= _MOST_MARKS:
            break
    return rows or [stretch[0]]


def _label(dates: list[date], row: int, marked: list[int]) -> str:
    day = dates[row]
    if len(marked) > 2 and all(dates[each].day == 1 for each in marked):
        return tg.month_name(day.month, short=True)
    return tg.date_words(day, year=False, short=True)


def _places(
    ephemeris: sky.Sky, body: sky.Body, days: Readings, tt: Floats, magnitude: Floats
) -> tg.Part:
    place = ephemeris.astrometric(body, tt)
    codes = sky.constellation_of(place)
    names = tg.Text({code: sky.constellation_name(code) for code in codes})
    elongation = place.separation(ephemeris.astrometric("sun", tt))
    columns = [
        tg.Column("date", "Date", days, tg.When()),
        tg.Column("ra_deg", "R.A.", place.right_ascension, tg.Time("hm", 1, wrap=True)),
        tg.Column("dec_deg", "Dec.", place.declination, tg.Angle("dm", signed=True)),
        tg.Column("constellation", "Constellation", codes, names),
        tg.Column("elongation_deg", "From Sun", elongation, tg.Fixed(0)),
    ]
    if not np.isnan(magnitude).all():
        style, unknown = tg.Fixed(1, signed=True), tg.Missing.OUTSIDE_MODEL
        columns.append(tg.Column("magnitude", "Mag.", magnitude, style, missing=unknown))
    return tg.Part(*columns, name="track", form=tg.Rows(block=0), plain=True)
