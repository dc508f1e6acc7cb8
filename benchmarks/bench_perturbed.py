"""Ten years of a minor planet's daily positions under the planets, against SciPy's DOP853.

Both sides call the same function for the forces. The peer gets the planets from a spline, which is
much quicker for single instants than the ephemeris, and the loosest tolerance that is as accurate
as ours, or else 1e-13. Then a whole file of observations is fitted, beside a tenth of it.
"""

import random
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import make_interp_spline

import tablegen as tg
from benchmarks.measure import Result, timed
from tablegen import sky
from tablegen.numeric import Floats
from tablegen.sky.attractors import Attractors
from tablegen.sky.forces import acceleration
from tablegen.sky.minor_planets import solar_system
from tablegen.sky.twobody import Orbit, to_equator

EPOCH = 9861.5  # 2027 January 1
DAYS = EPOCH + np.arange(3653.0)
BODIES = {
    "a main-belt planet": Orbit(2.7137, 0.1293, 2.365, 120.304, 53.464, 8390.23),
    "comet Encke": Orbit(0.3386, 0.8473, 11.348, 334.019, 187.287, 9901.73),
}
TOLERANCES = (1e-9, 1e-10, 1e-11, 1e-12, 1e-13)
STRICTEST = 2.3e-14  # The least that SciPy takes.
OBSERVATIONS = 4400


def _ours(orbit: Orbit) -> Floats:
    solar_system.cache_clear()  # Nothing is kept from the run before.
    return to_equator(sky.PerturbedOrbit.of(orbit, EPOCH, sky.load()).state(DAYS)[0])


def _dop853(orbit: Orbit, tolerance: float) -> Floats:
    solar_system.cache_clear()
    system = solar_system(sky.load().kernel)
    grid = np.arange(EPOCH - 8, DAYS[-1] + 10, 2.0)
    known = system.at(0.0, grid)
    vectors = np.concatenate([known.positions, known.sun_velocity[:, None]], axis=1)
    spline = make_interp_spline(grid, vectors, k=7, axis=2)
    start = np.concatenate([to_equator(vector) for vector in orbit.state(EPOCH)])
    start += system.sun(0.0, np.array([EPOCH]))[:, 0]
    masses = system.masses_for(start, EPOCH)

    def rates(day: float, state: Floats) -> Floats:
        now = spline([day])
        position, velocity = state.reshape(2, 3, 1, 1)
        pull = acceleration(Attractors(now[:, :-1], now[:, -1]), masses, position, velocity, None)
        return np.concatenate([state[3:], pull.ravel()])

    tdb = DAYS + 0.001657 * np.sin(np.radians(357.53 + 0.9856003 * DAYS)) / 86_400
    span = (EPOCH, DAYS[-1] + 1)
    path = solve_ivp(
        rates, span, start, "DOP853", dense_output=True, rtol=tolerance, atol=tolerance / 100
    )
    return np.asarray(path.sol(tdb)[:3] - system.sun(0.0, tdb)[:3])


def _ephemeris(name: str, orbit: Orbit) -> Result:
    truth = _dop853(orbit, STRICTEST)

    def metres(positions: Floats) -> float:
        return float(sky.length(positions - truth).max() * sky.AU_KM * 1000)

    error = metres(_ours(orbit))
    for tolerance in TOLERANCES:
        if (peers_error := metres(_dop853(orbit, tolerance))) <= error:
            break
    return Result(
        f"Ten years of daily positions of {name}, perturbed, to {error:.0f} m",
        timed(lambda: _ours(orbit)),
        f"SciPy's DOP853 on the same forces, to {peers_error:.0f} m",
        timed(lambda: _dop853(orbit, tolerance)),
    )


def _fit(folder: Path) -> Result:
    """Places from 1938 and of 25 recent years, with errors of 0.5″ and a few blunders."""
    chance, heavens = random.Random(1), sky.load()
    body = sky.PerturbedOrbit.of(BODIES["a main-belt planet"], EPOCH, heavens)
    nights = np.array([chance.uniform(0, 9000) for _ in range(OBSERVATIONS)])
    dark = heavens.place(body, nights).separation(heavens.place("sun", nights)) > 80
    tt = np.ravel(nights[dark][: OBSERVATIONS // 4, None] + np.arange(4) / 50)
    tt[0] = -22_313.5
    place, lines = heavens.astrometric(body, tt), []
    for time, ra, dec in zip(tt, place.right_ascension, place.declination, strict=True):
        sigma = (0.5 if chance.random() < 0.98 else 60) / 3600
        lines.append(f"{time + sky.J2000_JD},{chance.gauss(ra, sigma)},{chance.gauss(dec, sigma)}")

    def fit(every: int) -> None:
        solar_system.cache_clear()
        (folder / "places.csv").write_text("\n".join(["jd,ra_deg,dec_deg", *lines[::every]]))
        table = tg.make("orbit", file=folder / "places.csv", scale="tt")
        assert table.part("elements")["rms_arcsec"][0] < 1

    job = f"An orbit from {len(lines):,} observations over 86 years"
    return Result(job, timed(lambda: fit(1), 1), "a tenth of them", timed(lambda: fit(10), 1))


def run(folder: Path) -> Iterator[Result]:
    for name, orbit in BODIES.items():
        yield _ephemeris(name, orbit)
    yield _fit(folder)
