"""The Sun's rectangular coordinates, and the quantities by which its place is reduced."""

import numpy as np
from numpy.polynomial.polynomial import polyval

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, named_in_blocks, wrap

SIDEREAL_RATE = 1.00273790935
# The general precession in longitude: arcseconds, by powers of centuries from J2000 (IAU 2006).
_PRECESSION = (0.0, 5028.796195, 1.1054348, 0.00007964, -0.000023857)
_DAYS_A_CENTURY = 36525
# In days: the interval over which the Sun's motion in right ascension is taken.
_MOTION_INTERVAL = 0.05
# With more rows than this, in all and to a day, the Sun's place is interpolated.
_MANY_ROWS, _MANY_ROWS_A_DAY = 10_000, 10


def is_dense(tt: Floats) -> bool:
    """Whether so many instants lie so close that `track` should stand in for `place`."""
    return len(tt) > _MANY_ROWS and len(tt) > _MANY_ROWS_A_DAY * float(np.ptp(tt))


def rectangular(options: tg.SeriesOptions) -> tg.Part:
    """The geometric vector to the Sun, with its reduction to the equinox of January 1."""
    tt, new_year = options.tt, _new_year(options)

    def quantities(rows: slice) -> dict[str, Floats]:
        geometric = _geometric(options.sky, tt[rows])
        of_date = sky.rotate(sky.to_date(tt[rows]), geometric)
        mean = sky.rotate(sky.to_date(new_year[rows], mean=True), geometric)
        keys = [f"{axis}{ending}" for ending in ("_au", "_reduction_au") for axis in "xyz"]
        return dict(zip(keys, [*of_date, *(mean - of_date)], strict=True))

    found = named_in_blocks(quantities, len(tt))

    def column(key: str, style: tg.Fixed, differences: int = 0, group: str = "") -> tg.Column:
        axis = key[0].upper()
        return tg.Column(key, axis, found.pop(key), style, differences=differences, group=group)

    in_last_place = tg.Fixed(0, signed=True, times=10**7, unit="")
    return tg.Part(
        options.column,
        *(column(f"{axis}_au", tg.Fixed(7, signed=True), differences=2) for axis in "xyz"),
        *(column(f"{axis}_reduction_au", in_last_place, group="To January 1") for axis in "xyz"),
        name="rectangular",
        title="Geometric rectangular coordinates, true equator and equinox of date",
        notes=tg.Note(
            "The reductions to the mean equinox of January 1 are in units of the last place.",
            "*_reduction_au",
        ),
        form=options.form,
        spare=options.spare,
    )


def reductions(options: tg.SeriesOptions) -> tg.Part:
    """The obliquity, precession, nutation and aberration, and the time that the disc takes."""
    tt, new_year = options.tt, _new_year(options)
    place_at = options.sky.track if is_dense(tt) else options.sky.place
    found = named_in_blocks(
        lambda rows: _reductions(options.sky, place_at("sun", tt[rows]), new_year[rows]), len(tt)
    )

    def column(key: str, heading: str, style: tg.Angle | tg.Time, group: str = "") -> tg.Column:
        return tg.Column(key, heading, found.pop(key), style, group=group)

    seconds = tg.Angle("s", 2, signed=True)
    return tg.Part(
        options.column,
        column("obliquity_deg", "True obliquity", tg.Angle("dms", 2)),
        column("mean_obliquity_deg", "Mean obliquity", tg.Angle("dms", 2)).but(only="data"),
        column("precession_lon_arcsec", "Precession in longitude", tg.Angle("s", 2)),
        column("nutation_lon_arcsec", "in long.", seconds, "Nutation"),
        column("nutation_obliquity_arcsec", "in obl.", seconds, "Nutation"),
        column("nutation_ra_s", "in R.A.", tg.Time("s", 3, signed=True), "Nutation"),
        column("aberration_arcsec", "Aberration", seconds),
        column("semidiameter_passage_s", "mean", tg.Time("s", 2), "Semidiameter passes in"),
        column("sidereal_passage_s", "sidereal", tg.Time("s", 2), "Semidiameter passes in"),
        name="reductions",
        title=tg.Note(
            "Obliquity, precession, nutation and aberration",
            "*obliquity*",
            "prec*",
            "nut*",
            "aberr*",
        ),
        form=options.form,
        spare=options.spare,
    )


def _reductions(heavens: sky.Sky, place: sky.Place, new_year: Floats) -> dict[str, Floats]:
    """The values of `reductions` by key, from the apparent place and the TT of January 1."""
    tt = place.tt
    assert tt is not None
    in_longitude, in_obliquity = sky.nutation(tt)
    obliquity = sky.obliquity(tt)
    geometric = sky.Place(sky.rotate(sky.to_date(tt), _geometric(heavens, tt)), tt)
    # The disc's passage is slowed by the Sun's own motion in right ascension.
    later = heavens.track("sun", tt + _MOTION_INTERVAL)
    motion = wrap(later.right_ascension - place.right_ascension) / _MOTION_INTERVAL
    across = place.semidiameter(sky.RADIUS_KM["sun"]) / np.cos(np.radians(place.declination))
    passage = 240 * across / (SIDEREAL_RATE - motion / 360)
    now, then = (polyval(each / _DAYS_A_CENTURY, _PRECESSION) for each in (tt, new_year))
    return {
        "obliquity_deg": obliquity,
        "mean_obliquity_deg": sky.mean_obliquity(tt),
        "precession_lon_arcsec": now - then,
        "nutation_lon_arcsec": 3600 * in_longitude,
        "nutation_obliquity_arcsec": 3600 * in_obliquity,
        "nutation_ra_s": 240 * in_longitude * np.cos(np.radians(obliquity)),
        "aberration_arcsec": 3600 * wrap(place.longitude - geometric.longitude),
        "semidiameter_passage_s": passage,
        "sidereal_passage_s": passage * SIDEREAL_RATE,
    }


def _geometric(heavens: sky.Sky, tt: Floats) -> Floats:
    """Vectors (3, n) from the Earth to the Sun, on the ICRS, in au."""
    return heavens.position("sun", tt) - heavens.position("earth", tt)


def _new_year(options: tg.SeriesOptions) -> Floats:
    """The TT at which each row's year began. A spare row goes with the one before it."""
    years = options.instants.local.astype("M8[Y]")
    years[options.rows :] = years[options.rows - 1]
    distinct, of_row = np.unique(years, return_inverse=True)
    return options.clock.at(distinct.astype("M8[us]"))[of_row]
