"""Altitude corrections: dip, refraction, semidiameter and parallax."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats, Ints, round_floats
from tablegen_navigation import sextant
from tablegen_navigation.moon_altitudes import moon_pages, moon_parts, oblateness

_ALTITUDE = tg.Angle("dm", leading=False)
_CORRECTION = tg.Fixed(1, signed=True, leading=False)
# The Sun's mean semidiameter in each half of the year, in minutes.
_SEASONS = {"oct_mar": ("Sun, Oct.–Mar.", 16.15), "apr_sep": ("Sun, Apr.–Sept.", 15.9)}
_FURTHER_ALTITUDES = (0, 1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 45, 60, 75)
_ORDER = "Apparent altitude = sextant altitude + index correction + dip."
_CRITICAL = "Take the correction between the enclosing limits; at a limit, the one above."


@tg.table("altitude-corrections", title="Altitude corrections", subject="Navigation")
def altitude_corrections(options: tg.Options) -> tg.Table:
    """Dip, and the corrections to the altitude of the Sun, a star, a planet or the Moon.

    Correct the sextant's reading for index error and for dip: that is the apparent altitude,
    with which all the other tables are entered. Add each correction with its sign.

    The first page has critical tables, which need no interpolation. The Sun's corrections
    include refraction, parallax and a mean semidiameter for the half year, which may be 0.2′
    from the day's. For Venus and Mars add the parallax in altitude, entering with the HP of the
    daily page. The refraction is for 10 °C and 1010 hPa; at a low altitude or in other weather,
    add the further corrections for temperature and for pressure.

    The Moon's correction is in two parts. Take the first by the apparent altitude, and the
    second by the altitude's zone and the HP, under L for the lower limb or U for the upper. Add
    both, and for the upper limb subtract 30′. They include refraction, semidiameter with its
    augmentation, and parallax at a middle latitude. A further table, by latitude and bearing,
    gives the last 0.2′.
    """
    critical = [*map(_sun, _SEASONS), _stars()]
    dips = [
        _dip("dip", "height_m", tg.steps(1, 50, "0.1"), 1.0),
        _dip("dip-feet", "height_ft", tg.steps(3.3, 164, "0.1"), sextant.METRES_PER_FOOT),
    ]
    low, further, moon = _low(), [*_further(), oblateness()], moon_parts()

    def pages() -> Iterator[tg.Block]:
        halves = (panel for part in dips for panel in _halves(part))
        title = "Sun, stars and planets from 10° to 90°, and dip"
        yield tg.Page(tg.Beside(*critical, *halves), title=title, notes=[_ORDER, _CRITICAL])
        panels = _halves(low.but(title=""))
        yield tg.Page(tg.Beside(*panels), title=low.title, notes=[_ORDER, *low.notes])
        notes = ["Add these to the corrections of the other pages.", *further[-1].notes]
        yield tg.Page(tg.Stack(*further), notes=notes)
        yield from moon_pages(*moon)

    source = (
        "Refraction by Bennett’s formula of two terms (1982); dip = 1.76′ × √(height in metres)."
    )
    return tg.Table(*critical, *dips, low, *further, *moon, sources=source, pages=pages)


def _critical(
    argument: tg.Column, function: Callable[[Floats], Floats]
) -> tuple[list[tg.Column], Ints]:
    """The limits of each interval with one rounded value, and those values in tenths."""
    assert isinstance(argument.values, tg.Exact)
    # The very last argument takes the value of the one before, lest it be an interval alone.
    tenths = np.array(round_floats(function(argument.values.floats()[1:-1]), 10))
    changes = np.flatnonzero(np.diff(tenths)) + 1
    limits = [0, *changes.tolist(), len(argument) - 1]
    upper = argument.take([*limits[1:], limits[-1]]).but(
        key=f"to_{argument.key}",
        only="data",
        meaning=f"The correction holds from {argument.key} up to this",
    )
    return [argument.take(limits), upper], tenths[[0, *changes]]


def _between(key: str, heading: str, tenths: Ints, group: str) -> tg.Column:
    values = tg.Exact([*tenths.tolist(), tg.Missing.NOT_APPLICABLE], 10)
    return tg.Column(key, heading, values, _CORRECTION, group=group)


def _high_altitudes(group: str) -> tg.Column:
    minutes = tg.Exact([*range(10 * 60, 90 * 60 - 9), 90 * 60], 60)
    return tg.Column("altitude_deg", "App.\nalt.", minutes, _ALTITUDE, group=group)


def _sun(season: str) -> tg.Part:
    group, semidiameter = _SEASONS[season]
    limits, lower = _critical(_high_altitudes(group), lambda h: sextant.sun(h) + semidiameter)
    return tg.Part(
        *limits,
        _between("lower_limb_arcmin", "Lower\nlimb", lower, group),
        _between("upper_limb_arcmin", "Upper\nlimb", lower - round(20 * semidiameter), group),
        name=f"sun-{season.replace('_', '-')}",
        form=tg.Critical(),
        argument=[limit.key for limit in limits],
        spare=1,
    )


def _stars() -> tg.Part:
    group = "Stars,\u00a0planets"
    limits, tenths = _critical(_high_altitudes(group), sextant.star)
    correction = _between("correction_arcmin", "Corr.", tenths, group)
    return tg.Part(
        *limits,
        correction,
        name="stars",
        form=tg.Critical(),
        argument=[limit.key for limit in limits],
        spare=1,
    )


def _dip(name: str, key: str, heights: tg.Exact, metres: float) -> tg.Part:
    argument = tg.Column(key, "Height\nof eye", heights, group="Dip")
    limits, tenths = _critical(argument, lambda height: sextant.dip(height * metres))
    correction = _between("dip_arcmin", "Corr.", tenths, "Dip")
    return tg.Part(
        *limits,
        correction,
        name=name,
        form=tg.Critical(),
        argument=[limit.key for limit in limits],
        spare=1,
    )


def _low() -> tg.Part:
    altitudes = tg.Exact(range(0, 10 * 60 + 1, 5), 60)
    centre = sextant.sun(altitudes.floats())
    limbs = (
        tg.Column(
            f"sun_{season}_{limb}_limb_arcmin",
            heading,
            centre + sign * semidiameter,
            _CORRECTION,
            group=group,
        )
        for season, (group, semidiameter) in _SEASONS.items()
        for limb, heading, sign in (("lower", "Lower\nlimb", 1), ("upper", "Upper\nlimb", -1))
    )
    return tg.Part(
        tg.Column("altitude_deg", "App.\nalt.", altitudes, _ALTITUDE),
        *limbs,
        tg.Column("star_arcmin", "Stars,\nplanets", sextant.star(altitudes.floats()), _CORRECTION),
        name="low",
        title="Sun, stars and planets from 0° to 10°",
        notes="Interpolate linearly. Near the horizon the real refraction may differ by minutes.",
        form=tg.Rows(block=6),
    )


def _further() -> list[tg.Part]:
    """The small corrections, each with the apparent altitude across the page."""

    def part(
        name: str, title: str, down: tg.Column, function: Callable[[Floats, Floats], Floats]
    ) -> tg.Part:
        assert isinstance(down.values, tg.Exact)
        own, altitude = tg.pairs(down.values, tg.Exact.of(_FURTHER_ALTITUDES))
        values = function(altitude.floats(), own.floats())
        return tg.Part(
            down.but(values=own),
            tg.Column("altitude_deg", "Apparent altitude", altitude),
            tg.Column("correction_arcmin", "Correction", values, _CORRECTION),
            name=name,
            title=title,
            form=tg.DoubleEntry(),
        )

    return [
        part(
            "temperature",
            "Further refraction, for temperature",
            tg.Column("temperature_celsius", "Temp.", tg.steps(-25, 45, 5)),
            lambda altitude, celsius: sextant.star(altitude, celsius) - sextant.star(altitude),
        ),
        part(
            "pressure",
            "Further refraction, for pressure",
            tg.Column("pressure_hpa", "Press.", tg.steps(960, 1050, 10)),
            lambda altitude, hpa: sextant.star(altitude, hpa=hpa) - sextant.star(altitude),
        ),
        part(
            "parallax",
            "Parallax in altitude of Venus and Mars",
            tg.Column(
                "hp_arcmin", "HP", tg.steps("0.1", "0.6", "0.1"), meaning="Horizontal parallax"
            ),
            lambda altitude, parallax: sextant.exact(parallax * np.cos(np.radians(altitude))),
        ),
    ]


def _halves(part: tg.Part) -> list[tg.Panel]:
    """Two panels, of which the second begins with the last line of the first."""
    cuts = (0, len(part) // 2, len(part) - 1)
    return [tg.Panel(part, range(first, last + 1)) for first, last in pairwise(cuts)]
