"""Besselian and independent day numbers."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen_stars.equinox import JULIAN_YEAR, EquinoxOptions

_ARCSECONDS = np.degrees(3600.0)
_MEANINGS = {
    "A": "Besselian day number A: precession, and nutation in longitude",
    "B": "Besselian day number B: nutation in obliquity",
    "C": "Besselian day number C: aberration, from the Earth's velocity towards R.A. 6h",
    "D": "Besselian day number D: aberration, from the Earth's velocity towards R.A. 12h",
    "m/n": "The annual precession in right ascension, m, over that in declination, n",
}


@tg.table(
    "day-numbers",
    title="Day numbers",
    subject="Stars",
    example={"start": "2027-03-01", "stop": "2027-03-31"},
)
def day_numbers(options: EquinoxOptions) -> tg.Table:
    """Besselian and independent day numbers, which turn a star's mean place into its apparent one.

    A, B and E carry precession and nutation, and C and D aberration; τ is the time in years from
    the epoch of the mean place. Add to the mean α and δ the proper motion for τ years, and
    Δα = Aa + Bb + Cc + Dd + E and Δδ = Aa′ + Bb′ + Cc′ + Dd′. Here a = m/n + sin α tan δ,
    b = cos α tan δ, c = cos α sec δ and d = sin α sec δ, each divided by 15 to give seconds of
    time; a′ = cos α, b′ = −sin α, c′ = tan ε cos δ − sin α sin δ and d′ = cos α sin δ.

    For a star with a parallax of π seconds, add 0.0532 πd to c and take 0.0448 πc from d, and
    do the same with c′ and d′. The independent numbers, whose formulas stand at the foot of the
    page, need no constants for the star, and leave its parallax out.

    The result is good to 0.05″ within 70° of the equator and more than 15° from the Sun. Old
    French almanacs call the numbers of aberration A and B, and those of precession C and D.
    """
    tt, epoch = options.tt, options.equinox_tt(options.years)
    tau = (tt - epoch) / JULIAN_YEAR
    to_mean = sky.to_date(epoch, mean=True)
    m, n = _precession(epoch)
    in_longitude, in_obliquity = (3600 * angle for angle in sky.nutation(tt))
    tilt = np.radians(sky.obliquity(tt))
    velocity = sky.rotate(to_mean, options.sky.velocity("earth", tt)) / sky.LIGHT_AU_PER_DAY

    # The letters are those of the Explanatory Supplement to the Astronomical Almanac.
    a, b = n * tau + in_longitude * np.sin(tilt), -in_obliquity
    c, d = _ARCSECONDS * velocity[1], -_ARCSECONDS * velocity[0]
    f = m * tau + in_longitude * np.cos(tilt)

    def besselian(letter: str, values: Floats) -> tg.Column:
        style = tg.Fixed(3, signed=True)
        key, meaning = f"{letter.lower()}_arcsec", _MEANINGS[letter]
        return tg.Column(key, letter, values, style, group="Besselian", meaning=meaning)

    def polar(letter: str, cosine: Floats, sine: Floats) -> tuple[tg.Column, tg.Column]:
        size, angle = np.hypot(sine, cosine), np.degrees(np.arctan2(sine, cosine)) % 360
        style = tg.Angle("dm", 1, wrap=True, leading=False)
        return (
            tg.Column(f"{letter}_arcsec", letter, size, tg.Fixed(3), group="Independent"),
            tg.Column(f"{letter}_angle_deg", letter.upper(), angle, style, group="Independent"),
        )

    seconds = tg.Fixed(4, signed=True, leading=False)
    constants = tg.say(
        "In {year}, m/n = {ratio} and tan ε = {tangent}.",
        year=int(options.years[0]),
        ratio=f"{m[0] / n[0]:.4f}",
        tangent=f"{np.tan(tilt[0]):.4f}",
    )
    part = tg.Part(
        options.column,
        tg.Column("tau_yr", "τ", tau, seconds, meaning="τ, the time since the mean equinox"),
        *map(besselian, "ABCD", (a, b, c, d)),
        tg.Column("e_s", "E", (f - m / n * a) / 15, seconds, group="Besselian"),
        tg.Column("f_s", "f", f / 15, seconds, group="Independent"),
        *polar("g", a, b),
        *polar("h", d, c),
        tg.Column("i_arcsec", "i", c * np.tan(tilt), tg.Fixed(3, signed=True), group="Independent"),
        tg.Column("m_over_n", "m/n", m / n, tg.Fixed(4), only="data", meaning=_MEANINGS["m/n"]),
        form=options.form,
        spare=options.spare,
    )
    return tg.Table(
        part,
        _logarithms(part),
        title=tg.say("Day numbers, {period}", period=options.period),
        subtitle=tg.say(
            "From the mean equinox of {equinox}, {reckoning}",
            equinox=options.equinoxes,
            reckoning=options.reckoning,
        ),
        notes=(
            tg.Note(
                "Δα = f + g sin(G + α) tan δ + h sin(H + α) sec δ + τμ;  "
                "Δδ = g cos(G + α) + h cos(H + α) sin δ + i cos δ + τμ′, where μ and μ′ are the "
                "yearly motions in α and δ. A near star needs its parallax too.",
                "f_s",
                "g_*",
                "h_*",
                "i_*",
                "log_[ghi]",
            ),
            constants,
        ),
        sources=options.sources,
    )


def _logarithms(numbers: tg.Part) -> tg.Part:
    """The numbers as the old almanacs print them, with logarithms for those that multiply."""
    style = tg.Logarithm(4, notation="plus10", leading=False)
    columns = []
    for column in numbers.columns:
        if column.unit != "arcsec":
            columns.append(column)
            continue
        key, values, group = column.key[0], np.asarray(column.values), column.group
        heading = f"log {column.heading}"
        columns.append(
            tg.Column(f"log_{key}", heading, np.log10(np.abs(values)), style, group=group)
        )
        if key not in "gh":
            negative, mark = (values < 0).tolist(), tg.Text({True: "n", False: ""}, italic=True)
            columns.append(
                tg.Column(
                    f"{key}_negative",
                    "",
                    negative,
                    mark,
                    group=group,
                    joined=True,
                    lone_heading="Negative",
                    meaning=tg.say("Whether {number} is negative", number=column.heading),
                )
            )
    return tg.Part(
        *columns,
        name="logarithms",
        notes=tg.Note(
            "The logarithms are of seconds of arc, with 10 added if they are below zero; "
            "n marks that of a negative number.",
            "log_*",
        ),
        form=numbers.form,
        spare=numbers.spare,
        only="data",
    )


def _precession(tt: Floats) -> tuple[Floats, Floats]:
    """The annual precessions m and n, in arcseconds, from the turning of the mean equator."""
    before, after = (sky.to_date(tt + half * JULIAN_YEAR, mean=True) for half in (-0.5, 0.5))
    turn = _ARCSECONDS * np.einsum("ikn,jkn->ijn", after, before)
    return (turn[1, 0] - turn[0, 1]) / 2, (turn[2, 0] - turn[0, 2]) / 2
