"""Gauss's tables against his book, its recomputation at 40 digits, and mpmath."""

import math
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache

import mpmath as mp
import pytest

import tablegen as tg
from classics.oracle import assert_rounded, look_back, look_up, printed_text, ranges, real
from support import examples, read_tsv, rows

K = 0.01720209895
make = cache(tg.make)


@pytest.mark.parametrize(
    ("name", "file", "cells"),
    [("gauss-abc", "1-abc", 1848), ("gauss-y2", "2-log-y2", 984), ("gauss-xi", "3-xi-zeta", 616)],
)
def test_every_cell_of_the_book(name, file, cells):
    book = read_tsv(f"gauss/table-{file}.tsv")
    assert len(book) == cells

    @cache
    def lines(places):
        return {next(iter(row.values())): row for row in rows(make(name, places=places))}

    assert set(lines(7)) == {Decimal(cell["argument"]) for cell in book}
    for cell in book:
        argument, key = Decimal(cell["argument"]), cell["column"].lower()
        assert lines(7)[argument][key] == Decimal(cell["exact"]).quantize(
            Decimal("1e-7"), ROUND_HALF_UP
        )
        printed = Decimal(cell["printed"])
        as_printed = lines(max(-printed.as_tuple().exponent, 5))[argument][key]
        assert (as_printed == printed) == (cell["status"] == "exact"), cell


def test_last_lines_of_the_book():
    # Theoria motus, Tables I to III.
    assert make("gauss-abc")["hyperbola_c"][-1] == Fraction("0.0037437")
    assert make("gauss-y2")["log_y2"][-1] == Fraction("0.3207074")
    assert make("gauss-xi")["zeta"][-1] == Fraction("0.0043906")


def table_one(conic):
    """log B, C and T by their definitions."""
    sin, tan, sign = (mp.sin, mp.tan, 1) if conic == "ellipse" else (mp.sinh, mp.tanh, -1)

    @cache
    def line(a):
        def excess(x):
            return 15 * sign * (x - sin(x)) / (9 * x + sin(x)) / a - 1

        x = mp.findroot(excess, (mp.sqrt(a), 3 * mp.sqrt(a)), solver="anderson", tol=1e-120)
        t = tan(x / 2) ** 2
        log_b = mp.log10((9 * x + sin(x)) / (20 * mp.sqrt(a)))
        return {"log_b": log_b, "c": a / t - 1 + sign * 4 * a / 5, "t": t}

    return line


@pytest.mark.parametrize("span", ranges(0, "5/3", seed=1))
def test_table_one_equals_mpmath(span):
    table = tg.make("gauss-abc", places=20, **span)
    for conic in ("ellipse", "hyperbola"):
        line = table_one(conic)
        for name in ("log_b", "c", "t"):
            assert_rounded(table, f"{conic}_{name}", lambda a: line(a)[name], 20)  # noqa: B023


@pytest.mark.parametrize("span", ranges(0, 5, seed=2))
def test_table_two_equals_mpmath(span):
    def log_y2(h):
        # The greatest root of the cubic, by its trigonometric solution.
        p, q = h + mp.mpf(1) / 3, 4 * h / 9 + mp.mpf(2) / 27
        y = 2 * mp.sqrt(p / 3) * mp.cos(mp.acos(q / 2 * (3 / p) ** 1.5) / 3) + mp.mpf(1) / 3
        return 2 * mp.log10(mp.re(y))

    assert_rounded(tg.make("gauss-y2", places=20, **span), "log_y2", log_y2, 20)


@pytest.mark.parametrize("span", ranges(0, "0.8", seed=3))
def test_table_three_equals_the_hypergeometric_series(span):
    def xi(x):
        return x - mp.mpf(5) / 6 + 5 / (6 * mp.hyp2f1(3, 1, 2.5, x))

    table = tg.make("gauss-xi", places=20, **span)
    assert_rounded(table, "xi", xi, 20)
    assert_rounded(table, "zeta", lambda z: xi(-z), 20)


def test_arguments_at_the_edges_of_the_domain():
    tiny = tg.make("gauss-abc", start="1e-200", stop="1e-200", places=30)
    assert [column[0] for column in tiny.part().columns[1:]] == [0] * 6
    nearly = Fraction(5, 3) - Fraction(1, 10**9)
    edge = tg.make("gauss-abc", start=nearly, stop=nearly)
    assert_rounded(edge, "ellipse_t", lambda a: table_one("ellipse")(a)["t"], 7)


def test_step_of_table_two_changes_and_the_note_says_where_second_differences_begin():
    h = make("gauss-y2")["h"]
    assert [h[row] for row in (399, 400, 401)] == [Fraction(n, 10**4) for n in (399, 400, 410)]
    # Gauss calls for them there in art. 93.
    note = "linearly from 0.0000 to 0.0400; elsewhere with second differences"
    assert note in printed_text(make("gauss-y2"))
    assert len(tg.make("gauss-y2", step="0.01").part()) == 61


def assert_as_in_the_book(example, **found):
    """Within what seven places allow of the example's exact result.

    log M changes by 28 units for 1″, so half a unit in it and in log B is 0.035″; C adds 0.005″.
    These examples come within 0.023″.
    """
    for name, value in found.items():
        result = example["result"][name]
        if name.endswith("_deg"):
            assert abs(value - result["computed"]) * 3600 <= 0.023, name
        else:
            assert value == pytest.approx(result["computed"], abs=2e-7, rel=2e-7), name


@pytest.mark.parametrize(
    ("name", "conic", "sign"),
    [("near-parabolic-ellipse", "ellipse", 1), ("near-parabolic-hyperbola", "hyperbola", -1)],
)
def test_place_from_the_time_as_in_articles_43_and_46(name, conic, sign):
    example = examples("gauss")[name]
    e, log_q, t = (example["input"][key]["value"] for key in ("e", "log_q", "t_days"))
    log_alpha = math.log10(75 * K * math.sqrt((1 + 9 * e) / 20)) - 1.5 * log_q
    log_b = 0
    for _ in range(3):
        w = look_back(make("barker"), "log_m", log_alpha + math.log10(t) - log_b)
        tangent = math.tan(math.radians(w / 2))
        a = (5 - 5 * e) / (1 + 9 * e) * tangent**2
        log_b = look_up(make("gauss-abc"), f"{conic}_log_b", sign * a)
    c = look_up(make("gauss-abc"), f"{conic}_c", sign * a)
    half = math.atan(math.sqrt((5 + 5 * e) / (1 + 9 * e) / (1 - 4 * a / 5 + c)) * tangent)
    log_r = log_q + math.log10((1 - 4 * a / 5 + c) / (1 + a / 5 + c) / math.cos(half) ** 2)
    v = math.degrees(2 * half)
    assert_as_in_the_book(example, w_deg=w, A=sign * a, log_B=log_b, C=c, v_deg=v, log_r=log_r)
    # The book's own v in art. 46 carries a slip in C, which its recorded tolerance allows for.
    book = example["result"]["v_deg"]
    assert abs(v - book["value"]) * 3600 < book["tolerance"]


def test_time_from_the_place_as_in_article_46():
    example = examples("gauss")["near-parabolic-hyperbola-time"]
    e, log_q, v = (example["input"][key]["value"] for key in ("e", "log_q", "v_deg"))
    big_t = math.tan(math.radians(v / 2)) ** 2 * (e - 1) / (e + 1)
    line = look_back(make("gauss-abc"), "hyperbola_t", big_t)
    log_b, c = (look_up(make("gauss-abc"), f"hyperbola_{key}", line) for key in ("log_b", "c"))
    a = (1 + c) * big_t / (1 - 4 * big_t / 5)
    w = math.degrees(2 * math.atan(math.sqrt(a * (1 + 9 * e) / (5 * e - 5))))
    alpha = 75 * K * math.sqrt((1 + 9 * e) / 20) / 10 ** (1.5 * log_q)
    t = look_up(make("barker"), "m", w) * 10**log_b / alpha
    assert_as_in_the_book(example, log_B=log_b, C=c, log_A=math.log10(a), t_days=t)
    assert round(t, 5) == example["result"]["t_days"]["value"]


@pytest.mark.parametrize("name", ["sector-juno", "sector-ceres", "sector-hyperbola"])
def test_orbit_from_two_radii_as_in_articles_97_and_105(name):
    example = examples("gauss")[name]
    given = {key: each["value"] for key, each in example["input"].items()}
    r, r2, f = 10 ** given["log_r"], 10 ** given["log_r2"], math.radians(given["two_f_deg"] / 2)
    el = (math.sqrt(r2 / r) + math.sqrt(r / r2)) / (4 * math.cos(f)) - 0.5
    m2 = (K * given["t_days"]) ** 2 / (2 * math.cos(f) * math.sqrt(r * r2)) ** 3
    xi = 0
    for _ in range(3):
        log_y2 = look_up(make("gauss-y2"), "log_y2", m2 / (5 / 6 + el + xi))
        x = m2 / 10**log_y2 - el
        xi = look_up(make("gauss-xi"), "xi" if x > 0 else "zeta", abs(x))
    log_p = log_y2 + 2 * math.log10(r * r2 * math.sin(2 * f) / (K * given["t_days"]))
    assert_as_in_the_book(example, log_y2=log_y2, log_p=log_p)


@pytest.mark.parametrize("e", ["0.0167", "0.6", "0.999999"])
@pytest.mark.parametrize("span", [*ranges(0, 180, seed=4, count=1), *ranges(-359, 360, 5, 1)[2:]])
def test_kepler_equals_mpmath(span, e):
    @cache
    def eccentric(mean):
        m, ecc = mp.radians(mean), mp.mpf(e)
        low, high = m - 1, m + 1
        for _ in range(130):
            middle = (low + high) / 2
            low, high = (middle, high) if middle - ecc * mp.sin(middle) < m else (low, middle)
        return low

    def true(mean):
        ratio = mp.sqrt(real((1 + Fraction(e)) / (1 - Fraction(e))))
        v = mp.degrees(2 * mp.atan(ratio * mp.tan(eccentric(mean) / 2)))
        return v + 360 * mp.nint(mean / 360)

    table = tg.make("kepler", eccentricity=e, places=20, **span)
    assert_rounded(table, "eccentric_anomaly_deg", lambda m: mp.degrees(eccentric(m)), 20)
    assert_rounded(table, "true_anomaly_deg", true, 20)
    assert_rounded(table, "equation_of_centre_deg", lambda m: true(m) - m, 20)


def test_kepler_gives_gauss_his_juno():
    # Theoria motus, arts. 13 and 14: E = 324° 16′ 29.50″ and v = 315° 1′ 23.02″.
    mean = "332°28'54.77\""
    (row,) = rows(tg.make("kepler", start=mean, stop=mean, eccentricity=0.2453162, places=7))
    assert float(row["eccentric_anomaly_deg"]) == pytest.approx(324.2748611, abs=0.02 / 3600)
    assert float(row["true_anomaly_deg"]) == pytest.approx(315.0230611, abs=0.02 / 3600)


def test_kepler_exports_a_row_for_each_pair_with_differences_down_the_page():
    found = rows(tg.make("kepler", step=90, eccentricity=[0.5, 0, 0.5]))
    assert [(row["mean_anomaly_deg"], row["eccentricity"]) for row in found] == [
        (mean, e) for mean in (0, 90, 180) for e in (0, 0.5)
    ]
    assert [row["true_anomaly_deg_diff1"] for row in found[::2]] == [90, 90, None]
