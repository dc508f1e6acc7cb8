"""Barker's table and its inverse against mpmath and the figures in Theoria motus."""

from fractions import Fraction

import mpmath as mp
import pytest

import tablegen as tg
from classics.oracle import assert_rounded, printed_text, ranges
from support import rows


def barker(w, convention):
    tangent = mp.tan(mp.radians(w) / 2)
    scale = 75 if convention == "gauss" else mp.sqrt(2) / mp.mpf("0.01720209895")
    return scale * (tangent + tangent**3 / 3)


@pytest.mark.parametrize("convention", ["gauss", "oppolzer"])
@pytest.mark.parametrize("span", [*ranges(0, 180, seed=1), *ranges("179.999", 180, 2, 1)])
def test_equals_mpmath(span, convention):
    table = tg.make("barker", places=20, convention=convention, **span)
    for key, function in (
        ("m", lambda w: barker(w, convention)),
        ("log_m", lambda w: mp.log10(barker(w, convention))),
    ):
        assert_rounded(table, key, function, 20)
        assert_rounded(table, f"{key}_per_arcsec", lambda w, f=function: mp.diff(f, w) / 3600, 22)


@pytest.mark.parametrize("convention", ["gauss", "oppolzer"])
@pytest.mark.parametrize(("argument", "low", "high"), [("m", 0, 10**5), ("log-m", -3, 8)])
def test_inverse_equals_mpmath(convention, argument, low, high):
    def anomaly(x):
        # Cardan's solution of the cubic in tan(w/2).
        n = 2 * (10**x if argument == "log-m" else x) / barker(90, convention)
        root = mp.cbrt(n + mp.sqrt(n * n + 1))
        return mp.degrees(2 * mp.atan(root - 1 / root))

    for span in ranges(low, high, seed=3):
        table = tg.make(
            "barker-inverse", places=20, convention=convention, argument=argument, **span
        )
        assert_rounded(table, "w_deg", anomaly, 20, per=3600)


def test_exact_values_and_infinite_ends():
    first, middle, last = rows(tg.make("barker", step=90, places=30))
    assert (middle["m"], middle["log_m"]) == (100, 2)
    assert (first["m"], first["log_m"], first["note"]) == (0, None, "log_m: infinite")
    assert (last["m"], last["note"]) == (None, "m: infinite; log_m: infinite")
    assert list(tg.make("barker-inverse", stop=100, step=100, places=30)["w_deg"].values) == [0, 90]


def test_the_comet_of_109_days():
    # Dubois's note III to Theoria motus has 109.615581.
    table = tg.make("barker", start=90, stop=90, convention="oppolzer", places=5)
    assert table["m"][0] == Fraction("109.61558")


def test_page_turns_from_m_to_its_logarithm_and_warns_against_linear_interpolation():
    table = tg.make("barker")
    assert len(table.part()) == 180 * 12 + 1
    natural, logarithmic = table.shown
    assert natural["w_deg"][-1] == logarithmic["w_deg"][0] == 30
    text = printed_text(table)
    assert "180 00 | ∞" in text
    assert "with second differences from 30°00′ to 173°" in text


@pytest.mark.parametrize(
    ("start", "stop", "printed"),
    [(0, 0, "m"), (0, 30, "m"), (30, 30, "log_m"), (30, 40, "log_m"), (29, 31, "m log_m")],
)
def test_every_row_is_printed_whatever_the_range(start, stop, printed):
    table = tg.make("barker", start=start, stop=stop, step=1)
    assert [part.name for part in table.shown] == printed.split()
    assert {w for part in table.shown for w in part["w_deg"].values} == set(range(start, stop + 1))
