"""Eclipses as one site sees them. The authority is Espenak and Meeus's canon for 2027."""

import numpy as np
import pytest

import tablegen as tg
from support import refusal, rows


def test_only_the_eclipses_that_are_seen_are_listed(run):
    # That of February 6 lies over South America and Africa, and that of August 2 over Europe.
    seen = tg.make("solar-eclipses", year=2027, location="Edinburgh", visible=True)
    assert [row["time"].month for row in rows(seen)] == [8]
    assert "needs a site" in refusal(run("make", "lunar-eclipses", "--visible"))


def test_the_deepest_disc_covers_what_the_table_says():
    table = tg.make("solar-eclipses", year=2027, location="Edinburgh", visible=True, part="local")
    (greatest,) = (row for row in rows(table) if row["event"] == "greatest")
    (figure,) = (block for block in table.blocks if isinstance(block, tg.Figure))
    covered, sun = figure.shapes[6:8]
    x, y = covered.x, covered.y
    area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2  # The shoelace formula.
    assert 100 * area / (np.pi * sun.radius**2) == pytest.approx(
        greatest["obscuration_percent"], abs=0.5
    )
    assert y.mean() < sun.y  # The path lies to the south.


def test_a_penumbral_eclipse_has_no_words_on_totality():
    blocks = tg.make("lunar-eclipses", year=2027).blocks
    captions = " ".join(block.caption for block in blocks if isinstance(block, tg.Figure))
    assert "misses the umbra" in captions
    assert "totally" not in captions
