"""A year of the hourly Moon and of the stars' apparent places, against plain Skyfield."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

import numpy as np

import tablegen as tg
from benchmarks.measure import Result, timed
from tablegen import sky


def run(folder: Path) -> Iterator[Result]:
    from skyfield.api import Star, load

    kernel, scale = sky.load().kernel, load.timescale()
    # Every run takes a new year, so that none finds its places already computed.
    years = count(2001, 2)

    def skyfield_moon() -> None:
        hours = scale.tt(next(years), 1, 1, np.arange(8760))
        kernel["earth"].at(hours).observe(kernel["moon"]).apparent().radec("date")

    def skyfield_stars() -> None:
        earth = kernel["earth"].at(scale.tt(next(years), 1, np.arange(1, 372, 10)))
        for each in sky.bright_stars():
            star = Star(
                ra_hours=each.right_ascension / 15,
                dec_degrees=each.declination,
                ra_mas_per_year=each.ra_motion,
                dec_mas_per_year=each.dec_motion,
                parallax_mas=each.parallax_mas,
            )
            earth.observe(star).apparent().radec("date")

    yield Result(
        "Computing `moon` for a year, all three parts",
        timed(lambda: tg.make("moon", year=next(years))),
        "Skyfield, the 8,760 hourly places alone",
        timed(skyfield_moon),
    )
    yield Result(
        "Computing `stars` for a year, mean and apparent",
        timed(lambda: tg.make("stars", year=next(years))),
        "Skyfield, the apparent places alone",
        timed(skyfield_stars),
    )
