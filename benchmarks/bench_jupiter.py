"""A year of eclipses of Jupiter's satellites, against a scalar search with astronomy-engine.

The peer has no such search, so this one is written to do little work: it steps from conjunction to
conjunction, takes the planets once for each, and uses the velocities for Newton's method, which
finds a contact to a tenth of a second in one or two evaluations of the satellites.
"""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

import astronomy
import numpy as np

from benchmarks.measure import Result, timed
from tablegen import sky
from tablegen.sky import galilean

Vector: TypeAlias = tuple[float, float, float]

# 2027, in days from J2000.
START, STOP = 9861.5, 10_226.5
SYNODIC_DAYS = {1: 1.769860, 2: 3.554094, 3: 7.166387, 4: 16.753552}
# Lengths are in Jupiter's equatorial radii.
AU = astronomy.KM_PER_AU / 71_492
LIGHT = astronomy.C_AUDAY * AU
SUN = 695_700 / 71_492
RADII = {1: 0.025478, 2: 0.021832, 3: 0.036804, 4: 0.033714}
STRETCH = 71_492 / 66_854 - 1
POLE = (-0.0146021, -0.4303374, 0.9025500)
# The multiples of the satellite's radius and of the penumbra by which each edge is moved out.
EDGES = ((0, 0), (1, 1), (1, -1), (-1, -1))


def run(folder: Path) -> Iterator[Result]:
    def ours() -> list[Any]:
        found, contacts, _ = galilean.eclipses(sky.load(), START, STOP)
        return [found.satellite, found.tt, *contacts]

    def theirs() -> list[list[float]]:
        return [event for number in SYNODIC_DAYS for event in search(number, START, STOP)]

    # The same events, to the accuracy of the peer's shortened theory.
    rows = np.transpose(ours())
    rows = rows[np.argsort(rows[:, 0], kind="stable")]
    np.testing.assert_allclose(rows, theirs(), rtol=0, atol=120 / 86_400)

    job = f"A year of eclipses of Jupiter's satellites: {len(rows)} events with their contacts"
    yield Result(job, timed(ours, 5), "a scalar search with astronomy-engine", timed(theirs))


def search(number: int, start: float, stop: float) -> Iterator[list[float]]:
    """For each disappearance and reappearance, the satellite, the time and the three contacts."""
    tt = start - SYNODIC_DAYS[number]
    for _ in range(3):
        tt = Passage(number, tt).conjunction()
    while tt < stop + 0.5:
        passage = Passage(number, tt)
        for side in (-1, 1):
            times = [passage.contact(side, *edge) for edge in EDGES]
            if start <= times[0] < stop:
                yield [number, *times]
        tt = passage.conjunction() + SYNODIC_DAYS[number]


class Passage:
    """A satellite near the shadow, with the planets moving evenly from the instant `tt`."""

    def __init__(self, number: int, tt: float) -> None:
        self.number, self.tt = number, tt
        time = astronomy.Time.FromTerrestrialTime(tt)
        self.jupiter = state(astronomy.HelioState(astronomy.Body.Jupiter, time))
        self.earth = state(astronomy.HelioState(astronomy.Body.Earth, time))
        self.first = self.satellite(tt)

    def satellite(self, tt: float) -> tuple[Vector, Vector]:
        moons = astronomy.JupiterMoons(astronomy.Time.FromTerrestrialTime(tt))
        return state(
            (moons.io, moons.europa, moons.ganymede, moons.callisto)[self.number - 1],
        )

    def conjunction(self) -> float:
        (place, velocity), sunward = self.first, self.jupiter[0]
        ahead = dot(velocity, sunward) / norm(velocity)
        angle = math.atan2(ahead, dot(place, sunward) / norm(place))
        return self.tt + angle / math.tau * SYNODIC_DAYS[self.number]

    def contact(self, side: int, limb: int, shade: int) -> float:
        """When the contact is seen from the Earth, or NaN."""
        tt, (place, velocity) = self.tt, self.first
        while True:
            jupiter = moved(*self.jupiter, tt - self.tt)
            ray = stretched(moved(jupiter, place, 1))
            # Jupiter is taken where it was when the light passed it.
            offset = stretched(moved(place, self.jupiter[1], norm(place) / LIGHT))
            offset, speed = (
                moved(each, ray, -dot(each, ray) / dot(ray, ray))
                for each in (offset, stretched(velocity))
            )
            margin = limb * RADII[self.number] + shade * SUN * norm(place) / norm(jupiter)
            edge = 1 + margin * norm(stretched(offset)) / norm(offset)
            a, b = dot(speed, speed), dot(offset, speed)
            square = b * b - a * (dot(offset, offset) - edge * edge)
            if square < 0:
                return math.nan
            step = (side * math.sqrt(square) - b) / a
            tt += step
            # The error of a step is under a two-hundredth of it.
            if abs(step) < 20 / 86_400:
                break
            place, velocity = self.satellite(tt)
        light_time = 0.0
        for _ in range(2):
            earth = moved(*self.earth, tt + light_time - self.tt)
            light_time = norm(moved(moved(jupiter, place, 1), earth, -1)) / LIGHT
        return tt + light_time


def state(of: Any) -> tuple[Vector, Vector]:
    return (of.x * AU, of.y * AU, of.z * AU), (of.vx * AU, of.vy * AU, of.vz * AU)


def moved(a: Vector, b: Vector, times: float) -> Vector:
    return a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]


def stretched(a: Vector) -> Vector:
    """Along the pole, so that Jupiter is a sphere."""
    return moved(a, POLE, STRETCH * dot(a, POLE))


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def norm(a: Vector) -> float:
    return math.hypot(*a)
