"""Mutual events against the BAA's list, and against angles on the sky from the barycentre."""

from datetime import datetime, timedelta
from itertools import permutations

import numpy as np
import pytest

import tablegen as tg
from support import read_tsv, refusal, rows
from tablegen import sky
from tablegen.sky import galilean, length

SKY = sky.load()
KM_A_DAY = 299_792.458 * 86_400
SUN = 695_700
RADII = np.array([np.nan, 1821.5, 1560.8, 2631.2, 2410.3])


@pytest.fixture(scope="module")
def autumn_2014():
    return rows(tg.make("jupiter-mutual", start="2014-09-01", stop="2014-12-31"))


@pytest.fixture(scope="module")
def season():
    start, stop = sky.days_of(np.array(["2026-01-01", "2028-01-01"], "M8[us]"))
    return galilean.mutual_events(SKY, start, stop)


def against_baa(found, date, event, start, end):
    """Our event, and the seconds by which its contacts differ. Theirs are with the umbra."""
    start, end = (datetime.fromisoformat(f"{date}T{each}") for each in (start, end))
    end += timedelta(days=end < start)
    alike = (row for row in found if f"{row['active']}{row['kind'][0]}{row['passive']}" == event)
    (row,) = (row for row in alike if start < row["time"] < end)
    prefix = "umbra_" if row["kind"] == "eclipse" else ""
    ours = row[f"{prefix}start_time"] - start, row[f"{prefix}end_time"] - end
    return row, [abs(each.total_seconds()) for each in ours]


def test_quoted_from_the_baa(autumn_2014):
    for line, extent, magnitude in (
        (("2014-10-24", "1o4", "08:24:31", "08:30:13"), "annular", 0.75),
        (("2014-11-02", "4o1", "13:36:06", "13:51:45"), "total", 1),
        (("2014-09-29", "4e2", "02:56:38", "03:02:41"), "partial", 0.05),
    ):
        row, errors = against_baa(autumn_2014, *line)
        assert max(errors) < 40
        assert (row["extent"], row["magnitude"]) == (extent, pytest.approx(magnitude, abs=0.02))


def test_every_event_in_the_baa_s_list(autumn_2014):
    errors = {"occultation": [], "eclipse": []}
    for case in read_tsv("observing/baa_mutual_2014.tsv"):
        row, seconds = against_baa(autumn_2014, *list(case.values())[:4])
        errors[row["kind"]] += seconds
        assert row["extent"] == {"A": "annular", "T": "total", "": "partial"}[case["kind"]]
        assert row["magnitude"] == pytest.approx(int(case["magn"] or 100) / 100, abs=0.04)
    assert [len(each) for each in errors.values()] == [62, 16]
    assert round(np.median(errors["occultation"])) <= 11
    # The list rests on an older theory. Most of its eclipses are slow, at 1 km a second or less.
    assert max(errors["occultation"]) <= 86
    assert max(errors["eclipse"]) <= 463


def where(body, tt):
    if isinstance(body, str):
        return SKY.position(body, tt) * sky.AU_KM
    return where("jupiter", tt) + galilean.shipped().position(body, tt)


def seen(body, observer, tt):
    """The vector to a body where its light left it, and when that was."""
    left = tt
    for _ in range(4):
        ray = where(body, left) - observer
        left = tt - length(ray) / KM_A_DAY
    return ray, left


def angle(one, other):
    return np.arctan2(length(np.cross(one, other, axis=0)), np.sum(one * other, axis=0))


def discs(kind, active, passive, tt):
    """The offset, the active radius and the Sun's, as angles; and km in a radian at the active one.

    An occultation is seen from the Earth, and an eclipse from the passive satellite's centre.
    """
    earth = where("earth", tt)
    behind, left = seen(passive, earth, tt)
    if kind == "occultation":
        front, sun = seen(active, earth, tt)[0], 0
    else:
        place = earth + behind
        front, behind = seen(active, place, left)[0], seen("sun", place, left)[0]
        sun = np.arcsin(SUN / length(behind))
    ahead = length(front) < length(behind)
    offset = np.where(ahead, angle(front, behind), np.pi)
    # From the passive satellite's limb, the active one is displaced against the Sun by this much.
    limb = RADII[passive] / length(behind)
    if kind == "eclipse":
        limb = RADII[passive] * (1 / length(front) - 1 / length(behind))
    return offset, np.arcsin(RADII[active] / length(front)), sun, limb, length(front)


def test_the_contacts_by_angles_on_the_sky(season):
    assert len(season.tt) > 300
    assert (season.end - season.start).max() > 2 / 24
    for kind in ("occultation", "eclipse"):
        for active, passive in permutations(range(1, 5), 2):
            own = (season.kind == kind) & (season.active == active) & (season.passive == passive)
            times = np.array([season.start, season.end, season.umbra_start, season.umbra_end])[
                :, own
            ]
            sides = np.broadcast_to([[1], [1], [-1], [-1]], times.shape)[~np.isnan(times)]
            if own.any():
                offset, radius, sun, limb, km = discs(
                    kind, active, passive, times[~np.isnan(times)]
                )
                assert np.abs(km * (offset - radius - limb - sides * sun)).max() < 0.3


def test_a_scan_finds_no_other_event(season):
    tt = sky.days_of(np.datetime64("2026-10-10", "us")) + np.arange(0, 8, 1 / 720)
    places = {number: galilean.configuration(SKY, number, tt) for number in range(1, 5)}
    count = 0
    for active, passive in permutations(places, 2):
        one, other = places[active], places[passive]
        apart = 71_492 * np.hypot(one.east - other.east, one.north - other.north)
        gap = np.where(one.near > other.near, apart - RADII[active] - RADII[passive], np.inf)
        own = (
            (season.kind == "occultation") & (season.active == active) & (season.passive == passive)
        )
        listed = ((tt[:, None] > season.start[own]) & (tt[:, None] < season.end[own])).any(axis=1)
        assert (listed == (gap < 0))[np.abs(gap) > 5].all()
        count += listed.sum()
    assert count > 5


def test_the_light_lost_in_an_eclipse_by_counting_rays(season):
    random = np.random.default_rng(0)
    points = np.sqrt(random.random((2, 100_000))) * np.exp(2j * np.pi * random.random((2, 100_000)))
    for row in np.flatnonzero(season.kind == "eclipse")[::20]:
        pair = int(season.active[row]), int(season.passive[row])
        offset, radius, sun, limb, _ = discs("eclipse", *pair, season.tt[row : row + 1])
        stopped = np.abs(offset + limb * points[0] + sun * points[1]) < radius
        assert season.drop[row] == pytest.approx(stopped.mean(), abs=0.005)


def test_a_total_occultation_leaves_the_light_of_the_nearer(autumn_2014):
    row, _ = against_baa(autumn_2014, "2014-11-02", "4o1", "13:36:06", "13:51:45")
    # At opposition Io is of magnitude 5.02 and Callisto of 5.65 (techno-science.net).
    assert row["drop_mag"] == pytest.approx(2.5 * np.log10(1 + 10 ** (0.4 * 0.63)), abs=0.001)


def test_a_long_span_is_its_pieces_joined(season):
    cut = season.tt[100] + 1e-6
    before, after = (
        galilean.mutual_events(SKY, *span) for span in ((cut - 9, cut), (cut, cut + 9))
    )
    whole = season.tt[np.abs(season.tt - cut) < 9]
    assert np.append(before.tt, after.tt) == pytest.approx(whole, rel=0, abs=0.05 / 86_400)


def test_visible_keeps_those_in_a_dark_sky(run):
    site = {"start": "2027-01-01", "stop": "2027-01-31", "lat": 55.95, "lon": -3.19}
    every, kept = (rows(tg.make("jupiter-mutual", **site, visible=each)) for each in (False, True))
    dark = [r for r in every if r["altitude_deg"] >= 8 and r["sun_altitude_deg"] <= -8]
    assert kept == [row for row in dark if not row["hidden"]]
    assert 0 < len(kept) < len(dark) < len(every)
    assert "--lat" in refusal(run("make", "jupiter-mutual", "--visible"))


def test_a_span_out_of_season_says_so(run):
    result = run("make", "jupiter-mutual", "--start", "2024-01-01", "--stop", "2024-01-31")
    assert "six years apart" in result.out
