"""Glasenapp's tables against Stoyanoff's (1903) printing of them, and against mpmath."""

from decimal import ROUND_HALF_UP, Decimal

import mpmath as mp
import numpy as np
import pytest

import tablegen as tg
from pages import page_texts
from support import read_tsv, refusal, rows
from tablegen.sky import galilean, load


def rounded(value, places):
    return Decimal(mp.nstr(value, 45)).quantize(Decimal(10) ** -places, ROUND_HALF_UP)


def entries(name, arguments, value, part=None, **options):
    """A table's values by their arguments, as floats."""
    found = rows(tg.make(name, **options), part)
    return {tuple(float(row[key]) for key in arguments): float(row[value]) for row in found}


def test_entries_quoted_in_the_first_example():
    # Stoyanoff (1903), example I.
    assert entries("glasenapp-light", ["rho_radii"], "log_s")[1.867,] == pytest.approx(
        8.7468 - 10, abs=2.1e-4
    )
    assert entries("glasenapp-phase", ["phase_angle_deg"], "alpha_s")[10,] == 1.8
    assert entries("glasenapp-segment", ["s"], "k0_s")[0.068,] == -56.2
    assert entries("glasenapp-obliquity", ["k_s", "c_deg"], "excess_s")[-120, 90] == 21.1
    assert entries("glasenapp-enlargement", ["c_deg"], "h_s")[90,] == 71.3


def test_table_one_is_the_printed_one_without_its_misprints():
    ours = entries("glasenapp-light", ["rho_radii"], "log_s", places=5)
    printed = read_tsv("glasenapp/table-1-invisible-light.tsv")
    assert len(ours) == len(printed) == 1110
    for row in printed:
        value = 10 + ours[float(row["rho"]),]
        assert value == pytest.approx(float(row["recomputed"]), abs=1e-9)
        if row["status"] == "ok":
            assert value == pytest.approx(float(row["log_s_plus_10"]), abs=3e-4)


def test_table_two_is_within_a_unit_of_the_printed_one():
    printed = read_tsv("glasenapp/table-2-phase.tsv")
    for ours, row in zip(rows(tg.make("glasenapp-phase")), printed, strict=True):
        assert abs(ours["log_phase_factor"] - Decimal(row["log_phase_factor"])) <= Decimal("1e-4")
        assert abs(ours["alpha_s"] - Decimal(row["alpha_s"])) <= Decimal("0.1")


def test_table_four_is_exactly_as_printed():
    printed = read_tsv("glasenapp/table-4-segment-time.tsv")
    assert entries("glasenapp-segment", ["s"], "k0_s") == {
        (float(row["s"]),): float(row["k0_s"]) for row in printed
    }


def test_table_four_is_one_page_of_ten_to_a_line(tmp_path):
    tg.make("glasenapp-segment").save(tmp_path / "four.pdf")
    (page,) = page_texts(tmp_path / "four.pdf")
    assert "0.06 −58.1 −57.9 −57.7 −57.5 −57.2 −56.9 −56.7 −56.4 −56.2 −56.0" in page
    assert "0.0000 −118.6 −115.0 −114.4 −114.0" in page


@pytest.mark.parametrize(
    ("part", "file"), [("inside", "5-obliquity-inside"), ("outside", "6-obliquity-outside")]
)
def test_tables_five_and_six_meet_the_printed_ones(part, file):
    ours = entries("glasenapp-obliquity", ["k_s", "c_deg"], "excess_s", part, places=3)
    printed = read_tsv(f"glasenapp/table-{file}.tsv")
    assert len(ours) == len(printed)
    for row in printed:
        value = ours[float(row["k_s"]), float(row["c_deg"])]
        assert value == pytest.approx(float(row["excess_s"]), abs=0.26)


def test_table_seven_meets_the_printed_one():
    printed = read_tsv("glasenapp/table-7-shadow-enlargement.tsv")
    for ours, row in zip(rows(tg.make("glasenapp-enlargement", places=3)), printed, strict=True):
        assert float(ours["h_s"]) == pytest.approx(float(row["h_s"]), abs=0.1)
        assert float(ours["delta_h_s"]) == pytest.approx(float(row["delta_h_s"]), abs=0.17)


@pytest.mark.parametrize(("ellipse", "shape"), [("glasenapp", "1.308"), ("jupiter", "71492/66854")])
@pytest.mark.parametrize("part", ["inside", "outside"])
def test_obliquity_equals_mpmath_at_twenty_places(ellipse, shape, part):
    table = tg.make("glasenapp-obliquity", ellipse=ellipse, places=20, start=7, step=41, k_step=59)
    with mp.workdps(50):
        a = mp.mpf(4070)
        b = a / mp.mpf(shape)

        def meeting(k, p, q):
            """The x at which the path is k along the normal, by the eccentric angle."""

            def point(t):
                norm = mp.hypot(b * mp.cos(t), a * mp.sin(t))
                return (a + k * b / norm) * mp.cos(t), (b + k * a / norm) * mp.sin(t)

            return point(mp.findroot(lambda t: point(t)[1] - p * point(t)[0] - q, 0.2))[0]

        for row in rows(table, part):
            k, c = int(row["k_s"]), mp.radians(int(row["c_deg"]))
            p, q = mp.tan(mp.radians(mp.mpf("3.3"))) * mp.cos(c), mp.mpf("0.3193") * a * mp.sin(c)
            u = (meeting(k, p, q) - meeting(0, p, q)) * mp.hypot(1, p)
            assert row["excess_s"] == rounded(abs(u) - abs(k), 20)


def test_light_and_phase_equal_mpmath_at_twenty_places():
    with mp.workdps(50):
        for row in rows(tg.make("glasenapp-light", stop=6, step="0.37", places=20)):
            rho = mp.mpf(str(row["rho_radii"]))
            s = mp.mpf("0.0204") - mp.mpf("0.0108") / rho + mp.mpf("0.1437") / rho**2
            assert row["log_s"] == rounded(mp.log10(s), 20)
        for row in rows(tg.make("glasenapp-phase", stop=90, step=6, places=23)):
            alpha = 1 - mp.cos(mp.radians(row["phase_angle_deg"]))
            assert row["log_phase_factor"] == rounded(-mp.log10(1 - alpha / 2), 23)
            assert row["alpha_s"] == rounded(mp.mpf("118.6") * alpha, 20)


def test_the_real_ellipse_gives_the_slant_that_the_satellite_series_shows():
    """Io enters the umbra more slowly at Jupiter's solstice (2024) than at its equinox (2021)."""

    def entry_time(first_day):
        contacts = galilean.eclipses(load(), first_day, first_day + 7.08, (1,))[1]
        return np.abs(contacts.total - contacts.umbra).mean()

    slower = entry_time(8900.0) / entry_time(7790.0) - 1
    table = entries(
        "glasenapp-obliquity", ["k_s", "c_deg"], "excess_s", ellipse="jupiter", places=2
    )
    assert table[-100, 90] == pytest.approx(100 * slower, abs=0.3)


def test_c_and_its_supplement_have_one_entry():
    table = entries("glasenapp-enlargement", ["c_deg"], "h_s", stop=180, places=9)
    assert table[20,] == table[160,] != table[30,]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["glasenapp-light", "--start", "0.5"], "at least 1 and at most 6"),
        (["glasenapp-phase", "--stop", "91"], "at most 90"),
        (["glasenapp-enlargement", "--stop", "181"], "at most 180"),
        (["glasenapp-obliquity", "--k-step", "0"], "greater than 0"),
    ],
)
def test_an_argument_outside_the_domain_is_refused(run, arguments, words):
    assert words in refusal(run("make", *arguments))
