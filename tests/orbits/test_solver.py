"""The universal solver against mpmath's classical equations, and Gauss's worked examples."""

import mpmath as mp
import numpy as np
import pytest

from support import examples
from tablegen.sky.twobody import GAUSS_K, Orbit, in_plane
from tablegen_orbits.two_places import velocity_between

NEAR_ONE = [1 + sign * 10.0**-power for sign in (-1, 1) for power in (2, 4, 6, 9, 12, 15)]
ECCENTRICITIES = [0, 1e-9, 0.1, 0.5, 0.9, *NEAR_ONE, 1, 1.2, 2, 5, 10]


def rising_root(function, slope, high):
    """The root of a convex function below `high`: Newton's method, proved by a change of sign."""
    x = high
    while (step := function(x) / slope(x)) > x * 1e-35:
        x -= step
    assert function(x * (1 - mp.mpf(1e-30))) <= 0 <= function(x * (1 + mp.mpf(1e-30)))
    return x


@mp.workdps(80)
def classical(q, e, days):
    """Position and velocity as complex numbers: by Kepler, by Barker, or by the hyperbola."""
    q, e, k = mp.mpf(q), mp.mpf(e), mp.mpf("0.01720209895")
    if e == 1:
        tangent = 2 * mp.sinh(mp.asinh(3 * k * days / mp.sqrt(8 * q**3)) / 3)
    elif e < 1:
        mean = k * days * ((1 - e) / q) ** 1.5
        mean -= 2 * mp.pi * mp.nint(mean / (2 * mp.pi))
        x = rising_root(lambda x: x - e * mp.sin(x) - abs(mean), lambda x: 1 - e * mp.cos(x), mp.pi)
        tangent = mp.sign(mean) * mp.sqrt((1 + e) / (1 - e)) * mp.tan(x / 2)
    else:
        mean = k * days * ((e - 1) / q) ** 1.5
        high = mp.asinh(abs(mean) / (e - 1))
        x = rising_root(
            lambda x: e * mp.sinh(x) - x - abs(mean), lambda x: e * mp.cosh(x) - 1, high
        )
        tangent = mp.sign(mean) * mp.sqrt((e + 1) / (e - 1)) * mp.tanh(x / 2)
    p, turn = q * (1 + e), mp.expj(2 * mp.atan(tangent))
    return complex(p / (1 + e * turn.real) * turn), complex(1j * k / mp.sqrt(p) * (e + turn))


def solver_errors(e, count=15):
    """Relative errors of position and velocity, up to 1,000 years or 20 revolutions away."""
    random = np.random.default_rng(10)
    q = 10 ** random.uniform(-2.3, 1.6, count)
    days = random.choice([-1, 1], count) * 10 ** random.uniform(-4, 5.56, count)
    if e < 1:
        days = np.fmod(days, 20 * 2 * np.pi * (q / (1 - e)) ** 1.5 / GAUSS_K)
    x, y, x_rate, y_rate = in_plane(q, e, days)
    truth = np.array([classical(one, e, day) for one, day in zip(q, days, strict=True)]).T
    return np.abs([x + 1j * y, x_rate + 1j * y_rate] / truth - 1)


@pytest.mark.parametrize("e", ECCENTRICITIES)
def test_the_solver_agrees_with_mpmath(e):
    assert solver_errors(e).max() <= 1e-13


def test_one_call_takes_every_conic_and_perihelion_is_exact():
    e = np.array(ECCENTRICITIES)[:, None]
    x, y, *_ = in_plane(0.7, e, [-300.0, 0.0, 41.5])
    truth = [[classical(0.7, one, day)[0] for day in (-300.0, 41.5)] for one in ECCENTRICITIES]
    assert (x + 1j * y)[:, ::2] == pytest.approx(np.array(truth), rel=1e-13)
    assert set(x[:, 1]) == {0.7}
    assert set(y[:, 1]) == {0.0}


@pytest.mark.parametrize("inclination", [0.0, 33.0, 90.0, 151.0, 180.0])
def test_a_state_gives_back_its_orbit(inclination):
    e = np.array(ECCENTRICITIES)[:, None].repeat(3, axis=1)
    orbit, tt = Orbit(0.8, e, inclination, 123.0, 289.0, 50.0), np.array([-40.0, 50.0, 170.0])
    found = Orbit.from_state(*orbit.state(tt), tt)
    assert found.q == pytest.approx(0.8, rel=1e-13)
    assert found.e == pytest.approx(e, abs=1e-13)
    assert found.inclination == pytest.approx(inclination, abs=1e-11)
    # A circle has no perihelion and a flat orbit no node, so the rest is judged on places.
    assert found.state(tt + 99)[0] == pytest.approx(orbit.state(tt + 99)[0], abs=1e-12)


@pytest.mark.parametrize(
    ("q", "e", "days", "anomaly", "log_r"),
    [
        (10**-0.2343500, 0.96764567, 63.54400, 100.0, 0.1394892),  # Theoria motus, art. 43
        (10**0.0201657, 1.2618820, 65.41236, 67.05, 0.2008544),  # art. 46
        (1.0, 1.0, 109.615581, 90.0, 0.3010300),  # Dubois's note III
    ],
)
def test_gausss_places_in_the_orbit(q, e, days, anomaly, log_r):
    x, y, *_ = in_plane(q, e, days)
    assert np.degrees(np.arctan2(y, x)) == pytest.approx(anomaly, abs=0.05 / 3600)
    assert np.log10(np.hypot(x, y)) == pytest.approx(log_r, abs=1e-7)


@pytest.mark.parametrize("name", ["juno", "ceres", "over-180", "hyperbola"])
def test_gausss_orbits_from_two_radii(name):
    example = examples("gauss")[f"sector-{name}"]
    given = {key: entry["value"] for key, entry in example["input"].items()}
    angle = np.radians(given.get("two_f_deg") or 2 * given["f_deg"])
    start = 10 ** given["log_r"] * np.array([[1.0], [0.0], [0.0]])
    end = 10 ** given["log_r2"] * np.array([[np.cos(angle)], [np.sin(angle)], [0.0]])
    velocity = velocity_between(start, end, np.array([given["t_days"]]), np.array([angle > np.pi]))
    orbit = Orbit.from_state(start, velocity, 0.0)
    log_p = example["result"]["log_p"]["computed"]
    assert np.log10(orbit.q * (1 + orbit.e)) == pytest.approx(log_p, abs=1e-9)
    assert orbit.state(given["t_days"])[0] == pytest.approx(end, abs=1e-12)
