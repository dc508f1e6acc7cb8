"""Orbits fitted under the planets: many years, a close approach, and the causes of failure."""

import numpy as np
import pytest

import tablegen as tg
from orbits.oracle import Elements, apart, blurred, elements_of, places, write_places
from support import read_tsv, reference, rows
from tablegen import sky
from tablegen_orbits.orbit_options import Options

PLANET = Elements(2.2, 0.15, 8, 80, 70, 9100)
pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DubiousWarning")


def case(name):
    return reference(f"../cases/observations/{name}")


def test_an_orbit_since_1938_fits_and_foretells_the_last_apparition():
    file = case("3666-since-1938.obs80")
    table = tg.make("orbit", file=file, stop="2023-12-31")
    [row], residuals = rows(table), rows(table, "residuals")
    assert (row["motion"], round(row["q_au"], 1), len(residuals)) == ("perturbed", 2.7, 57)
    assert residuals[0]["used"]
    assert residuals[0]["sigma_arcsec"] == 5 * residuals[-1]["sigma_arcsec"]
    left = [[each["ra_residual_arcsec"], each["dec_residual_arcsec"]] for each in residuals[1:]]
    assert np.sqrt(np.mean(np.square(left))) < 0.5  # With those that were set aside.

    later = Options.parse({"file": file, "start": "2024-01-01"}).observations()[1]
    epoch = float(sky.days_of(np.datetime64(row["epoch_time"])))
    orbit = sky.PerturbedOrbit(*elements_of(row), epoch, sky.load())
    assert len(later) == 3
    assert np.abs(later.residuals(orbit)).max() < 0.35


def test_2008_tc3_is_fitted_with_the_earths_pull():
    table = tg.make("orbit", file=case("2008TC3.obs80"), epoch="2008-10-07")
    [row], residuals = rows(table), rows(table, "residuals")
    left = [[each["ra_residual_arcsec"], each["dec_residual_arcsec"]] for each in residuals]
    assert row["rms_arcsec"] < 0.7
    assert np.sqrt(np.mean(np.square(left))) < 1.1  # With the one that was set aside.
    # JPL's elements for that epoch, as Jenniskens and others (2009) give them.
    assert (row["a_au"], row["q_au"], row["i_deg"]) == pytest.approx(
        (1.308201, 0.899957, 2.54220), abs=3e-4
    )
    assert "collision (Earth, 2008\xa0October\xa07.11" in table.notes[-1]


def test_horizonss_places_of_ceres_are_met_only_with_the_planets(tmp_path):
    known = [r for r in read_tsv("modern/small_body_positions.tsv") if r["object"] == "(1) Ceres"]
    lines = [f"{row['time']},{row['ra_deg']},{row['dec_deg']}" for row in known]
    (tmp_path / "ceres.csv").write_text("\n".join(["time,ra_deg,dec_deg", *lines]))
    table = tg.make("orbit", file=tmp_path / "ceres.csv")
    assert (rows(table)[0]["observations"], len(known)) == (len(known), 15)
    assert rows(table)[0]["rms_arcsec"] < 0.03

    table.save(tmp_path / "orbit.csv")
    when = {"start": known[0]["time"], "stop": known[0]["time"], "scale": "utc"}
    [back] = rows(tg.make("orbit-ephemeris", elements=tmp_path / "orbit.csv", **when))
    assert apart((back["ra_deg"], back["dec_deg"]), (known[0]["ra_deg"], known[0]["dec_deg"])) < 0.1


@pytest.fixture
def solve(tmp_path):
    def solve(tt, place, columns=None, **options):
        file = write_places(tmp_path / "places.csv", tt, place, **(columns or {}))
        return tg.make("orbit", file=file, scale="tt", two_body=True, **options)

    return solve


def test_blunders_that_would_hide_each_other_are_all_left_out(solve):
    tt, wrong = np.linspace(9000, 9600, 100), np.arange(100) % 9 == 4
    observed = blurred(places(PLANET, tt), np.where(wrong, 200, 0.3), np.random.default_rng(1))
    assert [not row["used"] for row in rows(solve(tt, observed), "residuals")] == wrong.tolist()


def test_another_bodys_places_are_named_by_their_dates_and_can_be_cut_off(solve):
    tt = np.append(np.linspace(9100, 9190, 31), np.linspace(9600, 9900, 9))
    ra, dec = places(PLANET, tt)
    observed = ra, dec + np.where(tt > 9500, 9, 0) * (-1) ** np.arange(40)
    with pytest.raises(tg.InputError, match=r"fits 31 places .* other 9 \(2026 April 14 to"):
        solve(tt, observed)
    [row] = rows(solve(tt, observed, start="2024-12-06", stop="2025-02-28"))
    assert (row["observations"], row["q_au"]) == (29, pytest.approx(2.2, abs=1e-5))
    with pytest.raises(tg.InputError, match="no observation from --start to --stop"):
        solve(tt, observed, start="2030-01-01")


def test_a_short_arc_is_measured_from_end_to_end(solve):
    tt = 9100 + np.linspace(0, 0.1, 5)
    ra, dec = places(PLANET, tt)
    zigzag = dec + np.array([0, 10, -10, 10, 0]) / 3600
    length = apart((ra[0], dec[0]), (ra[-1], dec[-1]))
    with pytest.raises(tg.InputError, match=f"arc of {length / 60:.0f}′ in 2.4 hours is too short"):
        solve(tt, (ra, zigzag), sigma=10)
