"""Motion under the planets, against JPL's own integrations; oppositions and close approaches."""

from datetime import datetime, timedelta

import numpy as np
import pytest

import tablegen as tg
from orbits.oracle import apart
from support import read_tsv, refusal, rows
from tablegen import sky
from tablegen.sky.twobody import Orbit, to_equator

J2000 = sky.J2000_JD
# Horizons' solution JPL#75, for 1968.
HALLEY = {
    "q": 0.5748638313743413,
    "e": 0.9679359956953212,
    "i": 162.1905300439129,
    "node": 59.09894720612437,
    "peri": 112.2414314637764,
    "perihelion": 2446469.9736161465,
    "epoch": 2439875.5,
    "a1": 4.887055233121e-10,
    "a2": 1.554720290005e-10,
}
# From a state by JPL's small-body integrator, as the tests of the program ASSIST quote it.
APOPHIS = {
    "object": "99942 Apophis",
    "q": 0.746073693556597,
    "e": 0.1911473184369317,
    "i": 3.341459957530179,
    "node": 203.87425224047254,
    "peri": 126.69539018495561,
    "perihelion": 2462013.5859643174,
    "epoch": 2462138.5359989386,
    "a1": 5e-13,
    "a2": -2.901e-14,
}
# Horizons' solution JPL#48.
CERES = {
    "q": 2.556401146697176,
    "e": 0.07687465013145245,
    "i": 10.59127767086216,
    "node": 80.3011901917491,
    "peri": 73.80896808746482,
    "perihelion": 2458240.1791309435,
    "epoch": 2458849.5,
}
pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DubiousWarning")


def perturbed(elements, jets=None):
    orbit = Orbit(
        *(elements[key] for key in ("q", "e", "i", "node", "peri")), elements["perihelion"] - J2000
    )
    return sky.PerturbedOrbit.of(orbit, elements["epoch"] - J2000, sky.load(), jets)


@pytest.mark.parametrize(("body", "limit"), [("Ceres", 0.03), ("Pallas", 0.06), ("Halley", 0.002)])
def test_the_body_keeps_with_horizons_as_seen_from_the_earth(body, limit):
    [given] = [row for row in read_tsv("observing/horizons_elements.tsv") if row["body"] == body]
    given = {key: float(given[key] or 0) for key in list(given)[2:]}
    jets = sky.Nongravitational(given["A1"], given["A2"]) if given["A1"] else None
    orbit = perturbed(given | {"i": given["incl"], "perihelion": given["tp"]}, jets)
    known = [row for row in read_tsv("observing/horizons_vectors.tsv") if row["body"] == body]
    tt = np.array([float(row["jd_tdb"]) - J2000 for row in known])
    sun, earth = (sky.load().position(name, tt) for name in ("sun", "earth"))
    theirs = np.array([[float(row[axis]) for row in known] for axis in "xyz"])
    theirs += sun if known[0]["centre"] == "Sun" else 0
    ours = to_equator(orbit.state(tt)[0]) + sun
    assert 3600 * sky.Place(ours - earth).separation(sky.Place(theirs - earth)).max() < limit


def test_halley_after_57_years_and_a_perihelion_is_where_horizons_has_it():
    site = {"lat": 19.8238126, "lon": -155.4691, "height": 4247}
    when = {"start": "2025-11-12", "stop": "2025-11-12", "scale": "utc"}
    table = tg.make("orbit-ephemeris", part="place", **HALLEY, **site, **when)
    horizons = 15 * (8 + 21 / 60 + 31.081989 / 3600), 2 + 30 / 60 + 58.71040 / 3600
    assert apart((table["ra_deg"][0], table["dec_deg"][0]), horizons) < 0.01
    assert "non-gravitational forces" in table.notes[0]


def test_apophis_passes_the_earth_as_jpl_has_it():
    table = tg.make("orbit-ephemeris", **APOPHIS, start="2029-04-01", stop="2029-04-30")
    [row] = rows(table, "approaches")
    # JPL's list of close approaches: 21:46 TDB, at 0.000254 au and 7.42 km/s.
    assert abs(row["time"] - datetime(2029, 4, 13, 21, 46)) < timedelta(seconds=30)
    assert row["distance_au"] == pytest.approx(0.000254, abs=5e-7)
    assert row["speed_km_per_s"] == pytest.approx(7.42, abs=0.005)
    assert any("1/r²" in note for note in table.notes)

    jets = sky.Nongravitational(5e-13, -2.901e-14, scale=1, r0=1, m=2, k=0)
    later = to_equator(perturbed(APOPHIS, jets).state(2462503.0372426095 - J2000)[0])
    jpl = [1.7028330901729331e-02, 1.2193934090901304, 4.7823589236374386e-01]
    assert sky.length(later - jpl) * sky.AU_KM < 12


def test_the_oppositions_of_ceres_are_those_of_the_almanacs():
    span = {"start": "2023-01-01", "stop": "2025-12-31"}
    table = tg.make("orbit-ephemeris", part="oppositions", **CERES, **span)
    dates = [str(row["time"].date()) for row in rows(table)]
    assert dates == ["2023-03-21", "2024-07-06", "2025-10-02"]


def test_events_are_printed_only_on_request(run):
    flags = [f"--{key}={value}" for key, value in CERES.items()]
    command = ("make", "orbit-ephemeris", *flags, "--start=2020-08-20", "--stop=2020-09-10")
    assert "Oppositions" not in run(*command).out
    printed = run(*command, "--events").out
    assert "Oppositions" in printed
    assert "Closest approaches" in printed


def test_a_place_does_not_depend_on_what_was_asked_before():
    tt = np.array([7304.5, 7100.0, 7900.0, 7304.4, 7500.0])
    singly = perturbed(CERES)
    one_by_one = np.transpose([singly.state(instant)[0] for instant in tt[::-1]])[:, ::-1]
    assert perturbed(CERES).state(tt)[0] == pytest.approx(one_by_one, abs=1e-14)


def test_pluto_does_not_attract_itself():
    heavens, tt = sky.load(), np.array([9000.0, 9400.0])
    truth = (heavens.kernel[9] - heavens.kernel[10]).at(heavens._time(tt, plain=True))
    position, velocity = (sky.Place(v).ecliptic for v in (truth.xyz.au, truth.velocity.au_per_d))
    orbit = Orbit.from_state(position[:, 0] + 1e-5, velocity[:, 0], tt[0])
    found = sky.PerturbedOrbit.of(orbit, tt[0], heavens).state(tt[1])[0]
    assert found == pytest.approx(position[:, 1] + 1e-5, abs=1e-8)


def test_an_ephemeris_ends_where_the_body_strikes_the_earth():
    """2008 TC3, from our own fit. It burst over Sudan at 2:45:45 UT."""
    elements = {"q": 0.9081747, "e": 0.2852138, "i": 2.3279057, "node": 194.1326878}
    elements |= {"peri": 233.9516873, "perihelion": "2008-11-20.80496", "epoch": "2008-10-06"}
    span = {"start": "2008-10-07T00:00", "stop": "2008-10-07T06:00", "step": "1h", "scale": "utc"}
    with pytest.warns(tg.DubiousWarning, match="collision"):
        table = tg.make("orbit-ephemeris", **elements, **span)
    assert [row["time"].hour for row in rows(table)] == [0, 1, 2]
    [fall] = rows(table, "approaches")
    assert fall["event"] == "collision"
    assert abs(fall["time"] - datetime(2008, 10, 7, 2, 45, 45)) < timedelta(seconds=20)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"epoch": "1400-01-01"}, "Use --two-body"),
        ({"a1": 0.27}, "Multiply the Minor Planet Center's by 1e-8"),
        ({"a1": 1e-9, "epoch": None}, "Give --epoch too"),
    ],
)
def test_motion_that_cannot_be_followed_is_refused(run, change, words):
    flags = [f"--{key}={value}" for key, value in (CERES | change).items() if value]
    assert words in refusal(run("make", "orbit-ephemeris", *flags, "--year", 2020))
