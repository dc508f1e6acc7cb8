"""mpmath as the authority on every figure, and a table's figures as a reader would use them."""

import random
from fractions import Fraction

import mpmath as mp

from tablegen.layout import grid_of
from tablegen.numeric import bessel, inverse

DIGITS = 120


def assert_rounded(table, key, function, places, part=None, per=1):
    """Every value of a column is `function` of the argument, rounded to `places`."""
    chosen = table.part(part)
    assert len(chosen)
    scale = 10**places * per
    with mp.workdps(DIGITS):
        for argument, value in zip(chosen.columns[0].values, chosen[key].values, strict=True):
            true = function(real(argument)) * scale
            count = int(mp.sign(true) * mp.floor(abs(true) + 0.5))
            assert value == Fraction(count, scale), f"{key} at {argument}"


def real(value):
    """A fraction as an mpmath number."""
    return mp.mpf(value.numerator) / value.denominator


def ranges(low, high, seed, count=5, rows=8):
    """Options for some seeded ranges within the limits, and for two just above the lower."""
    chance = random.Random(seed)
    low, span = Fraction(low), Fraction(high) - Fraction(low)
    found = [(low + tiny, tiny) for tiny in (Fraction(1, 10**5), Fraction(1, 10**14))]
    for _ in range(count):
        start, stop = sorted(low + span * chance.randrange(1, 10**6) / 10**6 for _ in range(2))
        found.append((start, (stop - start) / rows))
    return [{"start": a, "stop": a + (rows - 1) * step, "step": step} for a, step in found]


def look_up(table, key, argument):
    """Interpolate with second differences in the printed figures."""
    arguments, values = _near(table, key, table.part().columns[0].key, argument)
    position = (argument - arguments[0]) / (arguments[1] - arguments[0])
    return bessel(values, position, 2)


def look_back(table, key, value):
    """The argument at which the printed figures, so interpolated, take a value."""
    arguments, values = _near(table, key, key, value)
    (position,) = inverse(values, value, 2)
    return arguments[0] + position * (arguments[1] - arguments[0])


def _near(table, key, by, target):
    """The arguments and the printed values of the four lines around a target."""
    part = table.part()
    line = int((part[by].values.floats() <= target).nonzero()[0][-1])
    lines = range(max(line - 1, 0), line + 3)
    printed = [float(part[key].counts[row] / part[key].scale) for row in lines]
    return [float(part.columns[0][row]) for row in lines], printed


def printed_text(table):
    """The lines of a table in full, without their differences, and then its notes."""
    words = []
    for part in table.shown:
        grid = grid_of(part)
        cells = [strip.cells for field in grid.fields for strip in field.strips if not strip.small]
        words += [" | ".join(line) for line in zip(*cells, strict=True)]
        words += grid.notes
    text = "\n".join([*words, *table.notes])
    return text.replace("\u2009", "").replace("\u2007", "").replace("\u2005", " ")
