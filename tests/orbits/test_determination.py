"""Orbits from places that Skyfield computed: round trips, errors, rivals and refusals."""

import numpy as np
import pytest

import tablegen as tg
from orbits.oracle import (
    Elements,
    apart,
    blurred,
    days_of,
    elements_of,
    places,
    random_case,
    write_places,
)
from pages import assert_clean
from support import ROOT, read_tsv, refusal, rows

KINDS = ["minor planet", "ellipse", "parabola", "near parabola", "hyperbola"]
PLANET = Elements(2.2, 0.15, 8, 80, 70, 9100)
FLAT = PLANET._replace(i=0)
ERRORS = ("q_error_au", "e_error", "i_error_deg", "node_error_deg", "peri_error_deg")
EXAMPLE = ROOT / "examples" / "data" / "observations.csv"
pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DubiousWarning")


@pytest.fixture
def solve(tmp_path):
    def solve(tt, place, columns=None, **options):
        file = write_places(tmp_path / "places.csv", tt, place, **(columns or {}))
        return tg.make("orbit", file=file, scale="tt", two_body=True, **options)

    return solve


def errors_of(row):
    return np.array([row[key] for key in (*ERRORS, "perihelion_error_d")], dtype=float)


def rough(elements, tt, sigma=0.3):
    return np.array(blurred(places(elements, tt), sigma, np.random.default_rng(1)))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("count", "span", "method"), [(3, 30, "gauss"), (4, 60, "gauss-four"), (9, 150, None)]
)
def test_elements_come_back_from_their_places(solve, kind, count, span, method):
    elements, tt, place = random_case(kind, np.random.default_rng([count, len(kind)]), count, span)
    found = [elements_of(row) for row in rows(solve(tt, place, method=method, sigma=0.01))]
    assert len(found) == 1 or count == 3
    best = min(found, key=lambda each: abs(each.q - elements.q))
    assert best[:2] == pytest.approx(elements[:2], abs=1e-6)
    assert best[2:] == pytest.approx(elements[2:], abs=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_olberss_method_gives_back_a_parabola(solve, seed):
    elements, tt, place = random_case("parabola", np.random.default_rng(seed), 3, 8)
    [row] = rows(solve(tt, place, method="olbers", sigma=0.01))
    assert elements_of(row) == pytest.approx(elements, abs=1e-4)
    assert (row["e"], row["e_error"], row["a_au"], row["method"]) == (1, None, None, "olbers")


@pytest.mark.parametrize(
    ("elements", "tt"),
    [
        (FLAT, np.linspace(9100, 9160, 4)),
        (Elements(0.0078, 0.99991, 141.9, 347, 69, 9100), np.linspace(9072, 9130, 8)),
        (Elements(38, 0.1, 12, 40, 200, 30000), [9000, 9001, 9030, 9060, 9365, 9400, 9730]),
        (PLANET, [9100, 9500, 10000, 10500, 11000, 11600]),
        (PLANET._replace(perihelion=-163900), np.linspace(-163980, -163900, 5)),
        (PLANET._replace(perihelion=236900), np.linspace(236900, 237000, 5)),
    ],
    ids=["in the ecliptic", "round the Sun", "beyond Neptune", "seven years", "1551", "2648"],
)
def test_hard_arcs_are_solved(solve, elements, tt):
    row = rows(solve(tt, places(elements, tt), sigma=0.01))[0]
    assert elements_of(row)[:3] == pytest.approx(elements[:3], abs=1e-5)
    assert row["rms_arcsec"] < 0.001


def test_the_mean_errors_are_those_that_skyfields_places_imply(solve):
    """The covariance is formed again, in the elements themselves, from Skyfield's differences."""
    tt, sigmas = np.linspace(9100, 9220, 8), np.array([0.2, 1.0] * 4)
    ra, dec = places(PLANET, tt)
    slopes = []
    for name, step in zip(PLANET._fields, [1e-6] * 2 + [1e-4] * 4, strict=True):
        x, y = places(PLANET._replace(**{name: getattr(PLANET, name) + step}), tt)
        moved = np.array([(x - ra) * np.cos(np.radians(dec)), y - dec])
        slopes.append((3600 * moved / sigmas).ravel() / step)
    expected = np.linalg.norm(np.linalg.pinv(np.transpose(slopes)), axis=1)
    [row] = rows(solve(tt, (ra, dec), {"sigma_arcsec": sigmas}))
    assert errors_of(row) == pytest.approx(expected, rel=0.01)


def test_residuals_are_observed_minus_computed_and_scale_the_errors(solve):
    tt = np.linspace(9100, 9220, 30)
    observed = rough(PLANET, tt, 2.0)
    table = solve(tt, observed)
    [row], residuals = rows(table), rows(table, "residuals")
    left = 3600 * (observed - places(elements_of(row), tt))
    left[0] *= np.cos(np.radians(observed[1]))
    printed = [[each[f"{key}_residual_arcsec"] for each in residuals] for key in ("ra", "dec")]
    assert np.array(printed) == pytest.approx(left, abs=0.001)
    assert row["rms_arcsec"] == pytest.approx(np.sqrt(np.mean(left**2)), abs=0.001)
    assert np.all(np.abs(np.subtract(elements_of(row), PLANET)) < 3 * errors_of(row))
    [exact] = rows(solve(tt, places(PLANET, tt), sigma=1))
    scale = row["rms_arcsec"] * np.sqrt(60 / 54)
    assert errors_of(row) == pytest.approx(scale * errors_of(exact), rel=0.02)


@pytest.mark.parametrize("blunders", [{4: 30}, {0: 3600}, {3: 600, 7: -600}])
def test_blunders_are_marked_and_left_out(solve, blunders):
    tt = np.linspace(9100, 9160, 14)
    observed = rough(PLANET, tt)
    observed[1, list(blunders)] += np.array(list(blunders.values())) / 3600
    with pytest.warns(tg.DubiousWarning, match=f"Left out .* lines? {min(blunders) + 2}"):
        table = solve(tt, observed)
    residuals = enumerate(rows(table, "residuals"))
    left_out = {n: row["dec_residual_arcsec"] for n, row in residuals if not row["used"]}
    assert left_out == pytest.approx(blunders, abs=1.5)
    assert rows(table)[0]["q_au"] == pytest.approx(2.2, abs=0.001)


def test_two_orbits_through_three_places_are_both_given_and_either_can_be_used(run, tmp_path):
    tt = [9100, 9110, 9120]
    write_places(tmp_path / "three.csv", tt, places(PLANET, tt))
    table = tg.make("orbit", file="three.csv", scale="tt", two_body=True)
    first, second = map(elements_of, rows(table))
    assert "2 orbits fit the places" in table.notes[0]
    assert first.q == pytest.approx(2.2, abs=1e-5)
    assert second.q < 1
    assert apart(places(second, tt), places(PLANET, tt)).max() < 0.001

    table.save("orbit.csv", "orbit.pdf", paper="A5")
    assert_clean("orbit.pdf", "A5")
    assert "2 solutions" in refusal(run("make", "orbit-ephemeris", "--elements", "orbit.csv"))
    third = run("make", "orbit-ephemeris", "--elements", "orbit.csv", "--object", 3)
    assert "no solution 3. Choose one of '1', '2'." in refusal(third)
    chosen = tg.make("orbit-ephemeris", elements="orbit.csv", object=2, year=2024, step="99d")
    assert rows(chosen, "elements")[0]["q_au"] == second.q


@pytest.mark.parametrize(
    ("elements", "days", "sigma", "method", "words"),
    [
        (PLANET, [0, 10, 10], 0, None, "3 different times, and there are only 2"),
        (PLANET, [0, 10, 20], 0, "gauss-four", "4 different times"),
        (FLAT, [0, 30, 60], 0, None, "one great circle"),
        (PLANET, [0, 0.03, 0.06], 0.3, None, "too short"),
        (PLANET, [0, 0.03, 1, 1.03], 0.3, "gauss", "too short"),
        (PLANET, [0, 20, 40, 60], 20_000, "gauss", "does not converge|No orbit fits"),
        (PLANET, [0, 40, 80, 120, 160], 0, "olbers", "drop --method olbers"),
    ],
)
def test_places_that_fix_no_orbit_give_none(solve, elements, days, sigma, method, words):
    tt = np.add(9100, days)
    with pytest.raises(tg.InputError, match=words):
        solve(tt, rough(elements, tt, sigma), method=method)


def test_a_body_that_stands_still_has_no_orbit(run, tmp_path):
    write_places(tmp_path / "star.csv", [9100, 9120, 9140], ([101.3] * 3, [-16.7] * 3))
    assert "no orbit" in refusal(run("make", "orbit", "--file", "star.csv", "-o", "orbit.csv"))
    assert not (tmp_path / "orbit.csv").exists()


@pytest.fixture(scope="module")
def example():
    return tg.make("orbit", file=EXAMPLE, object="=Nova <1>", two_body=True)


def test_the_example_gives_the_elements_that_it_was_made_from(example):
    [row] = rows(example)
    truth = Elements(1.85, 0.31, 14.2, 112.4, 48.6, 9240.5)
    assert np.all(np.abs(np.subtract(elements_of(row), truth)) < 2 * errors_of(row))
    assert row["a_au"] == pytest.approx(1.85 / 0.69, abs=3e-4)
    assert row["period_yr"] == pytest.approx((1.85 / 0.69) ** 1.5, abs=1e-3)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_result_feeds_the_ephemeris(example, tmp_path, suffix):
    example.save(path := tmp_path / f"orbit.{suffix}")
    table = tg.make("orbit-ephemeris", elements=path, year=2025, step="90d", two_body=True)
    tt = [days_of(row["time"]) for row in rows(table)]
    place = [[row[key] for row in rows(table)] for key in ("ra_deg", "dec_deg")]
    assert apart(place, places(elements_of(rows(example)[0]), tt)).max() < 0.001
    assert table.title == "=Nova <1>, 2025"


def test_horizonss_places_of_encke_give_the_mpcs_elements(tmp_path):
    known = [r for r in read_tsv("modern/small_body_positions.tsv") if r["object"] == "2P/Encke"]
    lines = [f"{row['time']},{row['ra_deg']},{row['dec_deg']}" for row in known]
    (tmp_path / "encke.csv").write_text("\n".join(["time,ra_deg,dec_deg", *lines]))
    # A tenth of a second stands for the perturbations over these forty days.
    [row] = rows(tg.make("orbit", file=tmp_path / "encke.csv", sigma=0.1))
    published = (0.339450, 0.846983, 11.3392, 334.0148, 187.2837, 8695.0325)
    assert np.all(np.abs(np.subtract(elements_of(row), published)) < 2 * errors_of(row))
    assert row["rms_arcsec"] < 0.03
