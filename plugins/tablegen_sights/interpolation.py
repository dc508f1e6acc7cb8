"""The tables that carry a tabulated altitude to the minutes of the declination."""

from collections.abc import Iterator
from fractions import Fraction

import tablegen as tg
from tablegen.numeric import round_half_away

_TENTHS = range(600)
_LINES = 80
_MINUTES = tg.Fixed(1, leading=False)
_DOUBLE_SECONDS = (4, 6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 36, 40, 50, 60)


def first_differences() -> tg.Part:
    """The parts of d for each tenth of a minute of declination.

    The units share one block of ten lines for each whole minute, worked for its middle. In that
    block the line is chosen by the decimal of d.
    """
    tens = [
        _parts(f"tens_{d}_arcmin", f"{d}′", "Tens of d", [Fraction(t, 10) * d for t in _TENTHS])
        for d in range(10, 60, 10)
    ]
    middles = [tenth // 10 + Fraction(1, 2) for tenth in _TENTHS]
    decimals = [Fraction(tenth % 10, 10) for tenth in _TENTHS]
    units = [
        _parts(
            f"units_{d}_arcmin",
            f"{d}′",
            "Units of d",
            [middle * (d + decimal) for middle, decimal in zip(middles, decimals, strict=True)],
        )
        for d in range(10)
    ]
    return tg.Part(
        tg.Column(
            "increment_arcmin",
            "Dec.\ninc.",
            tg.Exact(_TENTHS, 10),
            meaning="the minutes of the declination",
        ),
        *tens,
        tg.Column(
            "decimal_arcmin", "Deci-\nmal", tg.Exact.of(decimals), meaning="the decimal of d"
        ),
        *units,
        name="interpolation",
        title="Interpolation table",
        notes="Take the part for the tens of d on the line of the declination’s minutes. Take the "
        "part for its units in the same block, on the line of its decimal. "
        "Give both the sign of d.",
        form=tg.Rows(block=10),
    )


def second_differences() -> tg.Part:
    """Bessel's term, which is the same for an increment and for what it lacks of 60′."""
    increment, double = tg.pairs(tg.steps(0, 60, 2), tg.Exact(_DOUBLE_SECONDS))
    terms = [f / 60 * (1 - f / 60) / 4 * d for f, d in zip(increment, double, strict=True)]
    return tg.Part(
        tg.Column("increment_arcmin", "Dec.\ninc.", increment),
        tg.Column("double_second_arcmin", "Double second difference", double),
        tg.Column("correction_arcmin", "Correction", _to_tenths(terms), _MINUTES),
        name="second-differences",
        title="Correction for second differences",
        notes="The double second difference is that between the d above and the d below. Always "
        "add the correction. Above an altitude of 86° no interpolation is safe.",
        form=tg.DoubleEntry(),
    )


def pages(part: tg.Part) -> Iterator[tg.Page]:
    """Sixteen minutes to a page."""
    bare = part.but(title="")
    # The last page has only twelve minutes, which its two panels share evenly.
    panels = [tg.Panel(bare, _TENTHS[top : top + _LINES]) for top in _TENTHS[:-120:_LINES]]
    panels += [tg.Panel(bare, _TENTHS[-120:-60]), tg.Panel(bare, _TENTHS[-60:])]
    for left, right in zip(panels[::2], panels[1::2], strict=True):
        yield tg.Page(tg.Beside(left, right), title=part.title, notes=part.notes)


def _parts(key: str, heading: str, group: str, products: list[Fraction]) -> tg.Column:
    return tg.Column(key, heading, _to_tenths([p / 60 for p in products]), _MINUTES, group=group)


def _to_tenths(minutes: list[Fraction]) -> tg.Exact:
    return tg.Exact([round_half_away(each, 10) for each in minutes], 10)
