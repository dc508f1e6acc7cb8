"""Twilight, and the rising and setting of the Sun and Moon, at the almanac's latitudes."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Readings
from tablegen_nautical.daily import interleaved
from tablegen_nautical.options import ONE_DAY, Options

_BLOCKS = (
    (72, 70, 68, 66, 64, 62, 60),
    (58, 56, 54, 52, 50, 45, 40),
    (35, 30, 20, 10, 0, -10, -20, -30, -35),
    (-40, -45, -50, -52, -54, -56, -58, -60),
)
LATITUDES = [latitude for block in _BLOCKS for latitude in block]
MOON_DAYS = 4  # A spread's three days and the next, for a navigator in west longitude.


def sun_events(options: Options) -> tg.Part:
    """Twilight, sunrise and sunset on the middle day of each spread."""
    middles = options.printed_days[1::3]
    rises, sets = _crossings(options, "sun", middles)
    dawns, dusks = [], []
    for kind, heading in (("civil", "Civil"), ("nautical", "Naut.")):
        begins, ends = _crossings(options, "sun", middles, sky.TWILIGHTS[kind])
        dawns.append(tg.daily_column(f"{kind}_dawn_time", heading, begins, group="Twilight"))
        dusks.append(tg.daily_column(f"{kind}_dusk_time", heading, ends, group="Twilight"))
    return tg.Part(
        *_arguments(middles),
        *reversed(dawns),
        tg.daily_column("rise_time", "Sun-\nrise", rises),
        tg.daily_column("set_time", "Sun-\nset", sets),
        *dusks,
        name="sun-events",
        form=tg.Rows(block="day", arguments=2),
    )


def moon_events(options: Options) -> tg.Part:
    """Moonrise and moonset on every printed day, and on the next."""
    days = np.append(options.printed_days, options.printed_days[-1] + ONE_DAY)
    rises, sets = _crossings(options, "moon", days)
    return tg.Part(
        *_arguments(days),
        tg.daily_column("rise_time", "Moonrise", rises),
        tg.daily_column("set_time", "Moonset", sets),
        name="moon-events",
        form=tg.Rows(block="day", arguments=2),
        spare=len(LATITUDES) * (options.spare_days + 1),
    )


def morning_and_evening(sun: tg.Part, moon: tg.Part) -> tuple[tg.Part, tg.Part]:
    """The two boxes of a right-hand page, which has the Moon's days side by side."""
    count = len(LATITUDES)
    spreads = len(sun) // count
    first_days = (3 * count * np.arange(spreads)[:, None] + np.arange(count)).ravel()
    numbers = [number for number, block in enumerate(_BLOCKS) for _ in block]
    blocks = tg.Column("block", "", numbers * spreads, only="data")

    def box(sun_columns: tuple[tg.Column, ...], moon_column: tg.Column) -> tg.Part:
        days = []
        for day in range(MOON_DAYS):
            column = moon_column.take(first_days + day * count)
            days.append(column.but(key=f"day{day}", heading="", group=column.heading))
        return tg.Part(sun["lat_deg"], *sun_columns, *days, blocks, form=tg.Rows(block="block"))

    return box(sun.columns[2:5], moon["rise_time"]), box(sun.columns[5:], moon["set_time"])


def _crossings(
    options: Options, body: str, days: Readings, altitude: float | None = None
) -> tuple[sky.Daily, sky.Daily]:
    horizon = sky.Horizon(options.sky, body, LATITUDES, altitude=altitude)
    rises, sets = zip(*horizon.daily(options.clock, days), strict=True)
    return interleaved(list(rises)), interleaved(list(sets))


def _arguments(days: Readings) -> tuple[tg.Column, tg.Column]:
    latitudes = tg.Exact(LATITUDES * len(days))
    return (
        tg.Column("date", "Date", np.repeat(days, len(LATITUDES))),
        tg.Column("lat_deg", "Lat.", latitudes, tg.Angle("d", hemispheres="NS", leading=False)),
    )
