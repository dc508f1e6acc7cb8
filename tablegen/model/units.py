"""The units that a column's key may end in."""

from fractions import Fraction

# Suffix of a key -> the mark printed over the column.
MARKS = {
    "deg": "°",
    "arcmin": "′",
    "arcsec": "″",
    "grad": "g",
    "rad": "rad",
    "d": "d",
    "h": "h",
    "min": "m",
    "s": "s",
    "yr": "y",
    "au": "au",
    "km": "km",
    "m": "m",
    "mm": "mm",
    "ft": "ft",
    "nmi": "miles",
    "radii": "radii",
    "mag": "mag",
    "percent": "%",
    "hpa": "hPa",
    "mmhg": "mm",
    "celsius": "°C",
}

# The units whose marks are words, or differ between languages.
SPELT_OUT = ("nmi", "radii", "au")

# Angle and time are one dimension, at 15° to the hour.
ARCSECONDS = {
    "deg": Fraction(3600),
    "arcmin": Fraction(60),
    "arcsec": Fraction(1),
    "grad": Fraction(3240),
    "d": Fraction(1_296_000),
    "h": Fraction(54_000),
    "min": Fraction(900),
    "s": Fraction(15),
}


def unit_of(key: str) -> str:
    """The unit that a key ends in, or "" for a pure number. Nor have `x_per_h` and `log_m` one."""
    stem, _, suffix = key.rpartition("_")
    return (
        suffix if suffix in MARKS and stem not in ("", "log") and not stem.endswith("per") else ""
    )
