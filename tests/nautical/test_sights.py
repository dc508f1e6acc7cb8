"""Synthetic sights, made with Skyfield and ERFA and reduced with the printed figures alone."""

import tomllib
from datetime import date, datetime, time, timedelta

import erfa
import numpy as np
import pytest

import tablegen as tg
from nautical import heavens
from nautical.navigator import Navigator, Sight, critical, sextant_altitude, true_altitude
from support import ROOT


def errors(body, first, count, **options):
    """For random sights, the errors in minutes of the observed and of the computed altitude."""
    random = np.random.default_rng(first.toordinal())
    navigator = Navigator(first, **options)
    while count:
        when = datetime.combine(first, time()) + timedelta(seconds=int(random.integers(71 * 3600)))
        lat, lon = random.uniform(-65, 65, 40), random.uniform(-180, 180, 40)
        heights = heavens.altitude(*heavens.gha_and_dec(body, heavens.at_ut1(when)), lat, lon)
        for site in np.flatnonzero((heights > 12) & (heights < 80))[:1]:
            limb = random.choice([1, -1]) * (body in ("sun", "moon"))
            sight = Sight(body, when, lat[site], lon[site], round(random.uniform(2, 30), 1), limb)
            observed = navigator.observed_altitude(sight, sextant_altitude(sight))
            computed = heavens.altitude(*navigator.place(body, when), sight.lat, sight.lon)
            yield 60 * (np.array([observed, computed]) - true_altitude(sight))
            count -= 1


@pytest.mark.parametrize("body", ["sun", "moon", "venus", "jupiter", "Sirius", "Polaris"])
@pytest.mark.parametrize(
    "first", [date(2027, 1, 1), date(2027, 6, 30), date(2026, 10, 23)], ids=str
)
def test_a_sight_comes_within_three_tenths_of_a_minute(body, first):
    # The dates have the largest and the smallest Sun, and Venus at its nearest.
    limits = {"sun": (0.26, 0.26), "moon": (0.27, 0.21)}.get(body, (0.15, 0.15))
    observed, computed = np.transpose(list(errors(body, first, 8)))
    assert (np.abs([observed, computed]).max(axis=1).round(2) <= limits).all()
    assert np.abs(observed - computed).max() <= 0.28  # The intercept has both errors.


def test_the_shifted_sun_halves_the_cost_of_having_no_v():
    when = datetime(2027, 12, 23, 10, 59, 30)
    gha, _ = heavens.gha_and_dec("sun", heavens.at_ut1(when))
    true, shifted = (
        60 * (Navigator(when.date(), shift_sun=shift).place("sun", when)[0] - gha)
        for shift in (False, True)
    )
    assert true == pytest.approx(0.31, abs=0.1)
    assert shifted == pytest.approx(0.15, abs=0.1)


def test_the_worked_sight_of_the_example_volume():
    path = ROOT / "examples" / "nautical.toml"
    tg.Volume(path)  # Every section and option is known.
    text = " ".join(tomllib.loads(path.read_text("utf-8"))["section"][0]["text"].split())
    # The ship is really at 38° 04′ N, 29° 52′ W.
    sight = Sight("sun", datetime(2027, 5, 11, 10, 23, 37), 38 + 4 / 60, -30 + 8 / 60, 4.0, 1)
    navigator = Navigator(date(2027, 5, 10))
    reading = round(600 * sextant_altitude(sight)) / 600
    apparent = reading + critical("dip", "height_m", 4.0)["dip_arcmin"] / 60
    observed = navigator.observed_altitude(sight, reading)
    hour = navigator.page("hourly", time=datetime(2027, 5, 11, 10))
    gha, dec = navigator.place("sun", sight.when)
    azimuth, computed = np.degrees(erfa.hd2ae(*np.radians([gha - 30, dec, 38])))
    angles = [reading, apparent, observed, hour["sun_gha_deg"], hour["sun_dec_deg"], gha, dec]
    for angle in (*angles, gha - hour["sun_gha_deg"], gha - 30, computed):
        assert f" {int(angle)}° {60 * (angle % 1):04.1f}′" in text
    assert f"Go {60 * (observed - computed):.1f} miles" in text
    assert f"towards {azimuth:03.0f}°" in text
    assert observed == pytest.approx(true_altitude(sight), abs=0.1 / 60)
