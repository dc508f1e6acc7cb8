"""The probability integral, Gauss's equation, the Moon's culminations and Talcott's pairs."""

from datetime import timedelta

import mpmath
import numpy as np
import pytest
from skyfield.api import wgs84

import tablegen as tg
from sights import sextant
from support import refusal, rows


def test_the_probability_integral_is_mpmath_s():
    with mpmath.workdps(40):
        for row in rows(tg.make("probability-integral", stop=6, step="0.125", places=20)):
            erf = mpmath.erf(float(row["t"]))
            for key, value in (
                ("probability", erf),
                ("integral", erf * mpmath.sqrt(mpmath.pi) / 2),
            ):
                assert int(row[key] * 10**20) == int(mpmath.nint(value * 10**20))


def test_andoyer_s_probable_error_has_an_even_chance():
    (row,) = rows(tg.make("probability-integral", start="0.4769", stop="0.4769", places=4))
    assert row["probability"] == 0.5


def roots(row):
    return [row[f"z{number}_deg"] for number in range(1, 5)]


def test_gauss_s_roots_for_juno():
    # Theoria motus, article 152. He gives the first to 0.01″ and the others to 1″.
    (row,) = rows(tg.make("gauss-equation", zeta="13 40 5.01", log_m="0.5997582", places=8))
    his = np.array([(14, 35, 4.90), (32, 2, 28), (137, 27, 59), (193, 4, 18)]) @ [3600, 60, 1]
    errors = np.abs(3600 * np.array(roots(row), float) - his)
    assert (errors < [0.01, 0.5, 0.5, 0.5]).all()


def test_every_root_is_found_and_correctly_rounded():
    grid = np.radians(np.arange(-0.005, 359.99, 0.01))
    options = {"start": -90, "stop": 90, "step": 18, "m": "0.2,0.72,0.8,1.3,40", "places": 15}
    with mpmath.workdps(40):
        for row in rows(tg.make("gauss-equation", **options)):
            zeta, m = mpmath.radians(int(row["zeta_deg"])), mpmath.mpf(str(row["m"]))
            signs = np.sin(grid - float(zeta)) > float(m) * np.sin(grid) ** 4
            found = [mpmath.mpf(str(root)) for root in roots(row) if root is not None]
            assert len(found) == np.count_nonzero(np.diff(signs))
            assert found == sorted(set(found))
            for root in found:
                ends = (mpmath.radians(root + side * mpmath.mpf("5e-16")) for side in (-1, 1))
                assert mpmath.fprod(mpmath.sin(z - zeta) - m * mpmath.sin(z) ** 4 for z in ends) < 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["gauss-equation", "--m", 0], "positive"),
        (["gauss-equation", "--m", 1, "--log-m", 0], "not both"),
        (["gauss-equation", "--zeta", 100], "-90 to 90"),
        (["moon-culminations", "--hours", 5], "divide 24"),
    ],
)
def test_bad_input_is_refused(run, arguments, words):
    assert words in refusal(run("make", *arguments))


def test_the_moon_is_on_each_meridian_by_skyfield():
    table = tg.make("moon-culminations", start="2027-03-20", stop="2027-03-21", **sextant.CLOCK)
    found = rows(table)
    column = {key: np.array([row[key] for row in found]) for key in found[0]}
    assert len(found) in (46, 47)
    assert set(np.diff(column["lon_deg"]) % 360) == {345}
    midnight = found[0]["time"].replace(hour=0, minute=0, second=0, microsecond=0)
    hours = np.array([(time - midnight) / timedelta(hours=1) for time in table["time"]])
    time = sextant.timescale().ut1(2027, 3, 20, hours)
    moon = sextant.kernel()["earth"].at(time).observe(sextant.target("moon")).apparent()
    ra, dec, _ = moon.radec("date")
    assert column["ra_deg"] == pytest.approx(15 * ra.hours, abs=0.001 / 3600)
    assert column["dec_deg"] == pytest.approx(dec.degrees, abs=0.001 / 3600)
    hour_angle = (time.gast - ra.hours + column["lon_deg"] / 15 + 12) % 24 - 12
    assert np.abs(3600 * hour_angle).max() < 0.002
    assert column["local_mean_time_h"] == pytest.approx((hours + column["lon_deg"] / 15) % 24)
    # Andoyer's rules: the variation is for a minute of longitude, and the passage is
    # s sec δ / (1 − λ), where λ is the rate of the right ascension in sidereal time.
    for key, values in (
        ("ra_s_per_min", 3600 * ra.hours),
        ("dec_arcsec_per_min", 3600 * dec.degrees),
    ):
        assert column[key][1:-1] == pytest.approx(np.gradient(values)[1:-1] / 60, abs=5e-4)
    rate = np.gradient(ra.hours) / np.gradient(np.unwrap(time.gast, period=24))
    passage = column["semidiameter_arcsec"] / 15 / np.cos(dec.radians) / (1 - rate)
    assert column["passage_s"] == pytest.approx(passage, abs=0.005)


@pytest.mark.parametrize("lat", [48.84, -33.9])
def test_talcott_s_pairs_keep_the_limits_and_can_be_taken_in_turn(lat, tmp_path):
    random = np.random.default_rng(1)
    stars = zip(random.uniform(0, 360, 250), lat + random.uniform(-35, 35, 250), strict=True)
    path = tmp_path / "stars.csv"
    path.write_text(
        "name,ra (deg),dec\n" + "".join(f"S{n},{a:.5f},{d:.5f}\n" for n, (a, d) in enumerate(stars))
    )
    found = rows(tg.make("talcott-pairs", lat=lat, lon=0, year=2027, file=path, field=60))
    assert len(found) > 5
    transits = []
    for row in found:
        south, north = lat - row["south_dec_deg"], row["north_dec_deg"] - lat
        assert 0 < min(south, north) < max(south, north) < 30.01
        assert row["difference_arcmin"] == pytest.approx(60 * (south - north))
        assert abs(row["difference_arcmin"]) <= 60
        minutes = sorted(
            4 * ((row[f"{side}_ra_deg"] - row["sidereal_time_deg"] + 1) % 360 - 1)
            for side in ("south", "north")
        )
        assert minutes[1] < 15.2
        transits += [4 * row["sidereal_time_deg"] + each for each in minutes]
    assert np.diff(transits).min() > 1.8


def test_a_talcott_pair_gives_the_latitude_from_skyfield_s_zenith_distances():
    night = {"start": "2027-09-01", "stop": "2027-09-01", "star": "Mirach,Schedar", "wait": 45}
    (row,) = rows(tg.make("talcott-pairs", lat=46.2, lon=0, **night))
    site = sextant.kernel()["earth"] + wgs84.latlon(46.2, 0)
    noon, distances = sextant.timescale().ut1(2027, 9, 1, 12), []
    for side in ("south", "north"):
        transit = noon + (row[f"{side}_ra_deg"] / 15 - noon.gast) % 24 / 24 / 1.0027379
        star = site.at(transit).observe(sextant.target(row[f"{side}_name"])).apparent()
        distances.append(90 - star.altaz()[0].degrees)
    # The places are for noon, and change by up to 0.3″ in a day.
    latitude = row["mean_dec_deg"] + (distances[0] - distances[1]) / 2
    assert latitude == pytest.approx(46.2, abs=0.3 / 3600)


def test_longitudes_may_count_from_paris():
    day = {
        "start": "1883-01-20",
        "stop": "1883-01-20",
        "meridian": "paris",
        "astronomical_day": True,
    }
    (row,) = rows(tg.make("moon-culminations", **day, hours=24))
    assert (row["east_of_meridian_deg"], row["lon_deg"]) == pytest.approx((0, 2.337208), abs=1e-6)
    local = row["time_local"]
    seconds = 3600 * local.hour + 60 * local.minute + local.second
    assert 3600 * row["local_mean_time_h"] == pytest.approx(seconds, abs=0.5)
