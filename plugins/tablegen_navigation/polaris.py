"""Latitude and azimuth by the Pole Star."""

from collections.abc import Iterator
from datetime import date

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats

_MEAN_LATITUDE = 50.0
_LATITUDES = (0, 10, 20, 30, 40, 45, 50, 55, 60, 62, 64, 66, 68)
_AZIMUTH_LATITUDES = (0, 20, 40, 50, 55, 60, 65)
_COLUMNS = tg.steps(0, 350, 10)
_ACROSS = 12
_TOLERABLE = 0.5
# These add up to 1°, and in our time keep the three corrections positive.
_A0, _A1, _A2 = 58.8, 0.6, 0.6
_MINUTES = tg.Fixed(1)
_RULE = (
    "Latitude = true altitude − 1° + a₀ + a₁ + a₂. Interpolate a₀ for the LHA of Aries, "
    "and take a₁, a₂ and the azimuth from the same column."
)


class Options(tg.SkyOptions, audit.CatalogueOptions):
    year: int | None = tg.option(None, "the year (by default, this one)")

    def check(self) -> None:
        first, last = (1970 + int(day.astype("M8[Y]").astype(int)) for day in self.sky.dates)
        if self.year is not None and not max(first, 1) <= self.year <= min(last, 9999):
            raise self.sky.out_of_range(f"The year {self.year}")


@tg.table("polaris", title="Polaris", subject="Navigation", example={"year": 2027})
def polaris(options: Options) -> tg.Table:
    """Latitude from the altitude of the Pole Star, and its azimuth.

    Correct the sextant altitude for index error, dip and refraction. Find the local hour angle
    (LHA) of Aries: its GHA plus east longitude or minus west. Its tens of degrees choose the
    column for all four tables. Take a₀ by the units of the LHA, interpolating; a₁ by the
    latitude by account; and a₂ by the month. The latitude is the true altitude less 1°, plus
    a₀, a₁ and a₂.

    a₀ is for the star's mean place in the year and latitude 50°. a₁ allows for another latitude,
    and a₂ for the star's apparent place in the middle of the month. The azimuth is from north
    through east. Those three are for the middle of their column.
    """
    year = options.year or date.today().year
    months = np.array([date(year, month, 16) for month in range(1, 13)], dtype="M8[us]")
    monthly = options.sky.place(options.star_named("Polaris"), sky.days_of(months))
    mean = sky.Place(monthly.xyz.mean(axis=1))

    degrees = tg.steps(0, 360)
    a0 = _A0 + _correction(mean, degrees.floats(), _MEAN_LATITUDE)
    by_degree = tg.Part(
        tg.Column("lha_aries_deg", "LHA Aries", degrees),
        tg.Column("a0_arcmin", "a₀", a0, tg.Angle("dm", 1, leading=False)),
        name="a0",
        notes=_RULE,
        spare=1,
    )

    latitude, column = tg.pairs(tg.Exact(_LATITUDES), _COLUMNS)
    middle = column.floats() + 5
    a1 = _correction(mean, middle, latitude.floats()) - _correction(mean, middle, _MEAN_LATITUDE)
    a1_column = tg.Column("a1_arcmin", "a₁", _A1 + a1, _MINUTES)
    by_latitude = _tier("a1", tg.Column("lat_deg", "Lat.", latitude), column, a1_column)

    month, column = tg.pairs(tg.steps(1, 12), _COLUMNS)
    middle = column.floats() + 5
    apparent = sky.Place(np.repeat(monthly.xyz, len(_COLUMNS), axis=1))
    a2 = _correction(apparent, middle, _MEAN_LATITUDE) - _correction(mean, middle, _MEAN_LATITUDE)
    names = tg.Column(
        "month",
        "Month",
        month,
        tg.Text({number: tg.month_name(number, short=True) for number in range(1, 13)}),
    )
    by_month = _tier("a2", names, column, tg.Column("a2_arcmin", "a₂", _A2 + a2, _MINUTES))

    latitude, column = tg.pairs(tg.Exact(_AZIMUTH_LATITUDES), _COLUMNS)
    azimuth = _seen(mean, column.floats() + 5, latitude.floats())[1]
    bearing = tg.Column("azimuth_deg", "Azimuth", azimuth, tg.Fixed(1, period=360))
    bearings = _tier("azimuth", tg.Column("lat_deg", "Lat.", latitude), column, bearing)

    error = _greatest_error(mean, monthly)
    limit = tg.say(
        "Up to latitude {latitude}° the rule is good to {error:.1f}′, rounding apart.",
        latitude=_LATITUDES[-1],
        error=error,
    )
    if error > _TOLERABLE:
        tg.warn(f"In {year} Polaris is far from the pole. {limit} Reduce it as any other star.")
    tiers = (by_latitude, by_month, bearings)
    return tg.Table(
        by_degree,
        *tiers,
        title=tg.say("Polaris, {year}", year=year),
        notes=limit,
        sources=("IAU 2006/2000A precession and nutation.", options.star_source),
        pages=lambda: _pages(by_degree, tiers),
    )


def _seen(star: sky.Place, aries: Floats, latitude: Floats | float) -> tuple[Floats, Floats]:
    """The star's altitude and azimuth at a local hour angle of Aries."""
    hour_angle = np.radians(aries - star.right_ascension)
    dec, lat = np.radians(star.declination), np.radians(latitude)
    outward, east = np.cos(dec) * np.cos(hour_angle), -np.cos(dec) * np.sin(hour_angle)
    north = np.sin(dec) * np.cos(lat) - outward * np.sin(lat)
    up = np.sin(dec) * np.sin(lat) + outward * np.cos(lat)
    azimuth, altitude = sky.spherical(np.array(np.broadcast_arrays(north, east, up)))
    return altitude, azimuth


def _correction(star: sky.Place, aries: Floats, latitude: Floats | float) -> Floats:
    """Latitude less altitude, in minutes."""
    return 60 * (latitude - _seen(star, aries, latitude)[0])


def _greatest_error(mean: sky.Place, monthly: sky.Place) -> float:
    """What it costs to take a₁ and a₂ for the middle of a column, in minutes rounded up."""
    aries = np.add.outer(_COLUMNS.floats(), [0, 10]).reshape(-1, 1)
    middle = np.repeat(_COLUMNS.floats() + 5, 2)[:, None]
    latitude = np.array([_LATITUDES[0], _LATITUDES[-1]], dtype=float)[:, None, None]
    by_rule = (
        _correction(mean, aries, _MEAN_LATITUDE)
        + _correction(mean, middle, latitude)
        + _correction(monthly, middle, _MEAN_LATITUDE)
        - 2 * _correction(mean, middle, _MEAN_LATITUDE)
    )
    return float(np.ceil(10 * np.abs(by_rule - _correction(monthly, aries, latitude)).max()) / 10)


def _tier(name: str, down: tg.Column, columns: tg.Exact, entry: tg.Column) -> tg.Part:
    spans = tg.Text({low: f"{low}°–{low + 9}°" for low in range(0, 360, 10)})
    heading = tg.say("{quantity}, for LHA Aries", quantity=tg.say(entry.heading))
    across = tg.Column("lha_aries_deg", heading, columns, spans)
    return tg.Part(down, across, entry, name=name, form=tg.DoubleEntry(block=3))


def _pages(by_degree: tg.Part, tiers: tuple[tg.Part, ...]) -> Iterator[tg.Page]:
    unit, column = tg.pairs(tg.steps(0, 10), _COLUMNS)
    a0 = by_degree["a0_arcmin"].take((unit.floats() + column.floats()).astype(int).tolist())
    first = _tier("a0", tg.Column("units_deg", "Units", unit), column, a0)
    for page in range(len(_COLUMNS) // _ACROSS):
        panels = (
            part.take(row for row in range(len(part)) if row % len(_COLUMNS) // _ACROSS == page)
            for part in (first.but(form=tg.DoubleEntry(block=5)), *tiers)
        )
        guide = tg.say(
            "LHA {first}°–{last}°", first=10 * _ACROSS * page, last=10 * _ACROSS * (page + 1) - 1
        )
        yield tg.Page(tg.Stack(*panels), guide=guide, notes=[_RULE])
