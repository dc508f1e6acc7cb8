"""The Sun for each minute of a year, and a year of sunrises at 200 sites, against pvlib."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

import numpy as np

import tablegen as tg
from benchmarks.measure import Result, timed

_SITES = 200
# A longitude and the latitudes within each zone. The first reaches past the polar circle.
_ZONES = {
    "Europe/Oslo": (15, 58, 71),
    "Europe/London": (-2, 50, 59),
    "Europe/Madrid": (-4, 36, 43),
    "America/New_York": (-77, 25, 45),
    "America/Los_Angeles": (-120, 33, 49),
    "America/Sao_Paulo": (-47, -30, -15),
    "Asia/Kolkata": (78, 8, 32),
    "Asia/Tokyo": (138, 31, 45),
    "Africa/Nairobi": (37, -4, 4),
    "Australia/Sydney": (149, -37, -29),
}


def run(folder: Path) -> Iterator[Result]:
    import pandas
    from pvlib import solarposition

    # Every run takes a new year, so that none finds its places already computed.
    years = count(2001, 2)
    latitude, longitude, zone = 55.95, -3.19, "Europe/London"

    def our_minutes() -> None:
        site = {"lat": latitude, "lon": longitude, "tz": zone}
        tg.make("alt-az", year=next(years), step="1m", **site).to_pandas()

    def their_minutes() -> None:
        minutes = pandas.date_range("2027-01-01", "2027-12-31 23:59", freq="min", tz=zone)
        solarposition.spa_python(minutes, latitude, longitude)

    yield Result(
        "`alt-az` for each minute of a year, with a zone, to pandas",
        timed(our_minutes),
        "pvlib's `spa_python`",
        timed(their_minutes),
    )

    random = np.random.default_rng(16)
    rows = [
        (f"{zone} {number}", random.uniform(south, north), middle + random.uniform(-3, 3), zone)
        for zone, (middle, south, north) in _ZONES.items()
        for number in range(_SITES // len(_ZONES))
    ]
    sites = pandas.DataFrame(rows, columns=["name", "lat", "lon", "tz"])

    def our_days() -> None:
        tg.make("rise-set", sites=sites, year=next(years), part="days").to_pandas()

    def their_days() -> None:
        for _, latitude, longitude, zone in rows:
            days = pandas.date_range("2027-01-01", "2027-12-31", freq="D", tz=zone)
            solarposition.sun_rise_set_transit_spa(days, latitude, longitude)

    yield Result(
        f"A year of `rise-set --part days` at {_SITES} sites, with twilight, to pandas",
        timed(our_days),
        "pvlib's `sun_rise_set_transit_spa` in a loop, without twilight",
        timed(their_days),
    )
