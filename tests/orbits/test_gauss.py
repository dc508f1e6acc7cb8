"""The orbits of Theoria motus (Dubois's translation, 1864), solved from the book's own data.

Elements move by many seconds for a tenth of a second in a place, so the book is judged on places.
The elements are compared with an exact solution of the same data at 40 digits.
"""

from datetime import datetime, timedelta

import numpy as np
import pytest

import tablegen as tg
from support import examples, rows
from tablegen.sky.twobody import GAUSS_K, Orbit
from tablegen_orbits import first_orbits
from tablegen_orbits.arc import Arc, orbits_of
from tablegen_orbits.determination import determine

LIGHT = 493 / 86400
# The book's days of light time for 1 au, and its epoch.
PLANETS = {"juno": (LIGHT, 92), "pallas": (LIGHT, 61), "ceres": (0, 122), "vesta": (LIGHT, 0)}
COMET = "olbers-comet-1860"


def figures(example, side, which="value"):
    entries = examples("gauss")[example][side]
    return {key: entry[which] for key, entry in entries.items() if which in entry}


def book_arc(example, slowness):
    given = figures(example, "input")

    def column(*patterns):
        keys = (pattern.format(n) for pattern in patterns for n in range(1, 5))
        return np.array([given[key] for key in keys if key in given])

    def direction(longitude, latitude):
        x, y = np.radians(longitude), np.radians(latitude if len(latitude) else 0 * longitude)
        return np.array([np.cos(x) * np.cos(y), np.sin(x) * np.cos(y), np.sin(y)])

    sight = direction(column("lon{}_deg", "ra{}_deg"), column("lat{}_deg", "dec{}_deg"))
    along = np.append(column("earth_lon{}_deg", "earth_ra{}_deg"), column("sun_lon{}_deg") + 180)
    earth = direction(along, column("earth_dec{}_deg")) * 10 ** column("log_R{}")
    tt = column("t{}_days")
    return Arc(tt, sight, earth, 0 * earth, np.ones(len(tt)), slowness)


def book_orbit(name, which):
    """The printed orbit ("value") or the exact one ("computed")."""
    found = figures(f"orbit-{name}", "result", which)
    a, e = 10 ** found["log_a"], np.sin(np.radians(found["phi_deg"]))
    node = found.get("node_deg") or found["node_ra_deg"]
    return Orbit(
        a * (1 - e),
        e,
        found.get("inclination_deg") or found["inclination_equator_deg"],
        node,
        found.get("arg_perihelion_deg") or (found["perihelion_lon_deg"] - node) % 360,
        PLANETS[name][1] - np.radians(found["M_epoch_deg"]) * a**1.5 / GAUSS_K,
    )


def between(arc, orbit, other):
    """Arcseconds (2, n) between the places of two orbits."""
    return (arc.residuals(orbit) - arc.residuals(other))[0]


def assert_exact(orbit, name):
    exact = book_orbit(name, "computed")
    assert (orbit.q, orbit.e) == pytest.approx((exact.q, exact.e), abs=1e-7)
    for angle in ("inclination", "node", "argument"):
        assert getattr(orbit, angle) == pytest.approx(getattr(exact, angle), abs=0.0004 / 3600)


@pytest.mark.parametrize("name", ["juno", "pallas", "ceres"])
def test_three_places_give_gausss_planet(name):
    arc = book_arc(f"orbit-{name}", PLANETS[name][0])
    fit = determine(arc, "gauss")[0].fit
    assert np.abs(fit.residuals).max() < 1e-5
    assert np.abs(between(arc, fit.orbit, book_orbit(name, "value"))).max() <= 0.26
    assert_exact(fit.orbit, name)


def test_four_places_give_vesta_and_least_squares_shares_out_what_is_left():
    arc = book_arc("orbit-vesta", LIGHT)
    states = first_orbits.from_four(arc)
    best = np.argmin(np.abs(arc.residuals(orbits_of(*states))).max(axis=(1, 2)))
    orbit = Orbit.from_state(*np.split(states.vectors[:, best], 2), states.tt[best])
    assert np.abs(between(arc, orbit, book_orbit("vesta", "value"))).max() <= 0.26
    assert_exact(orbit, "vesta")
    # Gauss predicts the two latitudes that he did not use 22.4″ and −18.5″ from those observed.
    left = arc.residuals(orbit)[0]
    assert left[1, [0, 3]] == pytest.approx([22.4, -18.5], abs=0.15)

    [solution] = determine(arc, "gauss-four")
    assert solution.fit.squares < np.sum(left**2) / 2


def test_olberss_method_gives_the_comet_of_1860():
    arc, exact = book_arc(COMET, 0), figures(COMET, "result", "computed")
    ratio = first_orbits.olbers_ratio(arc)
    curtate = np.hypot(*arc.sight[:2])
    assert np.log10(ratio * curtate[2] / curtate[0]) == pytest.approx(exact["log_M"], abs=1e-8)

    states = first_orbits.parabolas(arc, np.array([ratio]))
    best = np.argmin(np.abs(arc.residuals(orbits_of(*states))).max(axis=(1, 2)))
    orbit = Orbit.from_state(*np.split(states.vectors[:, best], 2), states.tt[best])
    assert (orbit.q, orbit.e) == pytest.approx((exact["q"], 1), abs=1e-7)
    assert orbit.perihelion == pytest.approx(exact["perihelion_time_days"], abs=1e-5)
    assert (orbit.inclination, orbit.node, orbit.node + orbit.argument) == pytest.approx(
        (exact["inclination_deg"], exact["node_deg"], exact["perihelion_lon_deg"]), abs=0.05 / 3600
    )

    # Dubois's printed parabola misses a place by 36″; that of least squares must do better.
    fit = determine(arc, "olbers")[0].fit
    printed = examples("gauss")[COMET]["observed_minus_printed_orbit_arcsec"]
    assert fit.orbit.e == 1
    assert round(np.abs(fit.residuals).max(), 1) <= 1.3
    assert fit.squares < np.sum(arc.residuals(orbit) ** 2) < np.sum(np.square(printed))


def test_juno_as_a_reader_would_type_it(tmp_path):
    """Arts. 150–155: places seen from Greenwich, here with DE440 for Gauss's solar tables."""
    places = [
        (5.458644, "354 44 31.60,-4 59 31.06"),
        (17.421885, "352 34 22.12,-6 21 55.07"),
        (27.393077, "351 34 30.01,-7 17 50.95"),
    ]
    lines = [f"{datetime(1804, 9, 30) + timedelta(day)},{place}" for day, place in places]
    (tmp_path / "juno.csv").write_text("\n".join(["time,longitude,latitude", *lines]))
    table = tg.make(
        "orbit",
        file=tmp_path / "juno.csv",
        equinox=1805,
        meridian="paris",
        astronomical_day=True,
        lat="51 28 39",
        lon=0,
        two_body=True,
    )
    [juno] = rows(table)
    # The mean errors are for 1″, and his Sun departs from DE440 unevenly, by up to 3″.
    a, e = 10**0.4224389, 0.2453162
    assert juno["q_au"] == pytest.approx(a * (1 - e), abs=2 * juno["q_error_au"])
    assert juno["e"] == pytest.approx(e, abs=2 * juno["e_error"])
    passage = datetime(1804, 12, 31, 12) + timedelta((360 - 349.570106) * 3600 / 824.7989)
    assert abs(juno["perihelion_time"] - passage) < timedelta(2 * juno["perihelion_error_d"])
    assert rows(table, "residuals")[0]["time"].date() == datetime(1804, 10, 5).date()
