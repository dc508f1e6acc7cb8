"""Mean and apparent places of stars."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats, check_rows, wrap
from tablegen_stars.equinox import JULIAN_YEAR, EquinoxOptions
from tablegen_stars.places import apparent_places, mean_places

_RIGHT_ASCENSION = tg.Time("hms", 2, wrap=True)
_DECLINATION = tg.Angle("dms", 1, signed=True)
_ACROSS, _LINES = 4, 40
_BETWEEN = "Nutation can put an interpolated place 0.6″ out; for closer work use the day numbers."
_BLANK = tg.Missing.NOT_APPLICABLE


class Options(audit.StarOptions, EquinoxOptions, step="10d"):
    pass


@tg.table(
    "stars", title="Stars", subject="Stars", example={"year": 2027, "star": "Polaris,Sirius,Vega"}
)
def stars(options: Options) -> tg.Table:
    """Mean places of the bright stars, or of your own, and their apparent places every ten days.

    [if mean] A mean place is the direction of the star from the centre of mass of the solar
    system, for the epoch named and on its mean equator and equinox. The annual variation is its
    change in a year by precession and proper motion together. The proper motion in right ascension
    is measured along the great circle, and so includes the factor cos δ.

    [if apparent] An apparent place is as seen from the centre of the Earth, on the true equator and
    equinox of date: it includes nutation, aberration, parallax and the Sun's deflection of light.
    The short-period terms of nutation are included, so a place interpolated over ten days can be
    0.6″ out, and more beside the Sun; the day numbers give it for any day. The orbits of double
    stars are neglected.
    """
    chosen = options.stars
    check_rows(len(chosen) * options.rows)
    if not options.star and options.file is None:
        # Precession changes the order, most of all near the pole and at 0ʰ.
        equinox = options.equinox_tt(options.years[:1])
        chosen = [chosen[n] for n in np.argsort(mean_places(chosen, equinox, equinox)[0][0])]
    mean, apparent = _mean(options, chosen), _apparent(options, chosen)
    several_pages = len(chosen) > _ACROSS and options.rows > _LINES / 2
    return tg.Table(
        mean,
        apparent,
        pages=(lambda: [mean, *_pages(apparent, chosen)]) if several_pages else None,
        title=tg.say("Stars, {period}", period=options.period),
        sources=(*options.sources, options.star_source),
    )


def _mean(options: Options, stars: Sequence[sky.Star]) -> tg.Part:
    years = np.unique(options.years)
    tt = options.equinox_tt(years)
    ra, dec = mean_places(stars, tt, tt)
    in_ra, in_dec = _rates(lambda days: mean_places(stars, tt + days, tt + days))
    # Precession turns a proper motion, so it too is taken on the equinox of the table.
    east, north = 3600 * _rates(lambda days: mean_places(stars, tt + days, tt))
    east *= np.cos(np.radians(dec))
    listed = [*stars] * len(years)
    names = [options.equinox_name(year) for year in years for _ in stars]
    designated = any(star.designation not in ("", star.name) for star in stars)
    return tg.Part(
        tg.Column("name", "Star", [star.name for star in listed], meaning="The star’s name"),
        tg.Column(
            "designation",
            "",
            [star.designation for star in listed],
            tg.Text({star.name: "" for star in stars}),
            joined=True,
            meaning="The star’s letter or number",
            only=None if designated else "data",
        ),
        tg.Column("equinox", "Equinox", names, only="data" if len(years) == 1 else None),
        tg.Column(
            "magnitude",
            "Mag.",
            [_BLANK if star.magnitude is None else star.magnitude for star in listed],
            tg.Fixed(1),
        ),
        tg.Column(
            "ra_deg",
            "Right ascension",
            ra.ravel(),
            _RIGHT_ASCENSION,
            variation=_yearly("ra_s_per_yr", "in a year", 240 * in_ra, 3, "s").but(
                meaning="Annual variation in right ascension"
            ),
        ),
        tg.Column(
            "dec_deg",
            "Declination",
            dec.ravel(),
            _DECLINATION,
            variation=_yearly("dec_arcsec_per_yr", "in a year", 3600 * in_dec, 2, "″").but(
                meaning="Annual variation in declination"
            ),
        ),
        _yearly("pm_ra_arcsec_per_yr", "R.A.", east, 3, "″").but(group="Proper motion"),
        _yearly("pm_dec_arcsec_per_yr", "Dec.", north, 3, "″").but(group="Proper motion"),
        tg.Column(
            "parallax_arcsec", "Parallax", [s.parallax_mas / 1000 for s in listed], tg.Fixed(3)
        ),
        name="mean",
        title=tg.say("Mean places for {equinox}", equinox=options.equinoxes),
    )


def _rates(places: Callable[[float], tuple[Floats, Floats]]) -> Floats:
    """The change in a year of places that are given as a function of days from the epoch."""
    return 50 * wrap(np.subtract(places(JULIAN_YEAR / 100), places(-JULIAN_YEAR / 100)))


def _yearly(key: str, heading: str, rates: Floats, places: int, unit: str) -> tg.Column:
    style = tg.Fixed(places, signed=True, unit=unit, leading=False)
    return tg.Column(key, heading, rates.ravel(), style)


def _apparent(options: Options, stars: Sequence[sky.Star]) -> tg.Part:
    ra, dec = apparent_places(options.sky, stars, options.tt)
    headings = {s.name: f"{s.name}, {s.designation}" for s in stars if s.designation not in s.name}
    return tg.Part(
        options.column.take(np.repeat(np.arange(len(ra)), len(stars))),
        tg.Column(
            "name",
            "",
            [star.name for star in stars] * len(ra),
            tg.Text(headings),
            meaning="The star’s name",
        ),
        tg.Column("ra_deg", "R.A.", ra.ravel(), _RIGHT_ASCENSION),
        tg.Column("dec_deg", "Dec.", dec.ravel(), _DECLINATION),
        name="apparent",
        title=tg.say("Apparent places, {reckoning}", reckoning=options.reckoning),
        notes=_BETWEEN if options.step.days > 1 else (),
        form=tg.DoubleEntry(),
        spare=options.spare * len(stars),
    )


def _pages(apparent: tg.Part, stars: Sequence[sky.Star]) -> Iterator[tg.Page]:
    """A few stars to a page, with their names as its guide words."""
    rows = np.arange(len(apparent)).reshape(-1, len(stars))
    for group in np.array_split(np.arange(len(stars)), ceil(len(stars) / _ACROSS)):
        part = apparent.take(rows[:, group].ravel()).but(title="", notes=())
        guide = f"{stars[group[0]].name}–{stars[group[-1]].name}"
        for lines in np.array_split(np.arange(len(rows)), ceil(len(rows) / _LINES)):
            panel = tg.Panel(part, range(lines[0], lines[-1] + 1))
            yield tg.Page(panel, title=apparent.title, guide=guide, notes=apparent.notes)
