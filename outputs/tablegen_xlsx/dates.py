"""A column of instants as lanes: the weekday, the date and the time of day."""

from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen.numeric import DAY
from tablegen_xlsx.cells import FIRST_DATE, Lane, Look, serials
from tablegen_xlsx.numbers import sexagesimal, text_lane

_ENGLISH = "[$-409]"
_WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
_MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def instant_lanes(column: tg.Column) -> list[Lane]:
    """Dates are in full on every line, since a sheet has no running head."""
    instants, style = column.values, column.style
    assert isinstance(style, tg.When)
    if not isinstance(instants, tg.Instants):
        return [text_lane([""] * len(column))]
    readings = instants.rounded(style.tick).local if style.fields else instants.local
    days = readings.astype("datetime64[D]")
    lanes = []
    if style.date:
        dates = days.tolist()
        years = {date.year for date in dates[:-1] or dates if date}
        with_year = len(years) > 1 if style.year is None else style.year
        if style.weekday:
            names = [date and _WEEKDAYS[date.weekday()] for date in dates]
            lanes.append(Lane(names, Look(size=9, italic=True), 4.8))
        if (days < FIRST_DATE).any():
            texts = [
                date and f"{date.year} " * with_year + f"{_MONTHS[date.month - 1]} {date.day:02}"
                for date in dates
            ]
            lane = Lane(texts, Look(align="right"), 8 + 5 * with_year)
        else:
            shape = _ENGLISH + "yyyy " * with_year + "mmm dd"
            lane = Lane(serials(days), Look(shape, "right"), 8 + 5 * with_year)
        if style.weekday:
            bold = lane.look._replace(bold=True)
            lane.others = {row: bold for row, name in enumerate(names) if name == "Sun"}
        lanes.append(lane)
    if style.fields:
        ticks = (readings.astype(np.int64) % DAY // style.tick).tolist()
        for row in np.flatnonzero(np.isnat(readings)):
            ticks[row] = None
        lanes += _clock(ticks, style)
    return lanes


def _clock(ticks: Sequence[int | None], style: tg.When) -> list[Lane]:
    shape = {"hm": "hh:mm", "hms": "hh:mm:ss"}.get(style.fields)
    if shape is None or style.places > (3 if style.fields == "hms" else 0):
        return sexagesimal(ticks, tg.Time(style.fields, style.places)).lanes
    shape += "." + "0" * style.places if style.places else ""
    tick = style.tick
    fractions = [None if count is None else count * tick / DAY for count in ticks]
    return [Lane(fractions, Look(shape, "right"), len(shape) + 2)]
