"""The lists of events, against those of IMCCE, Sky & Telescope, Souchon and the old observers."""

from datetime import datetime, timedelta
from functools import cache

import numpy as np
import pytest

import tablegen as tg
from support import read_tsv, rows, souchon

SECOND = timedelta(seconds=1)


@cache
def phenomena(start, stop, scale):
    return rows(tg.make("jupiter-phenomena", start=start, stop=stop, scale=scale))


def listed(name):
    """The time, satellite and event of each line of a published list."""
    lines = (tuple(row.values()) for row in read_tsv(f"jupiter/{name}.tsv"))
    return [(datetime.fromisoformat(time), int(number), event) for time, number, event in lines]


def nearest(ours, time, satellite, event):
    alike = (row for row in ours if (row["satellite"], row["event"]) == (satellite, event))
    return min(alike, key=lambda row: abs(row["time"] - time))


def lateness(ours, theirs):
    """Seconds by which each of their events is later in our list."""
    return np.array([(nearest(ours, *line)["time"] - line[0]) / SECOND for line in theirs])


def test_imcce_transits_and_shadows_fall_in_the_printed_minute():
    # IMCCE cuts the seconds off.
    late = lateness(phenomena("2026-01-01", "2026-05-31", "tt"), listed("imcce_2026_tt"))
    assert len(late) == 311
    assert np.sum((late >= 0) & (late < 60)) >= 302
    assert late.min() >= -2.1
    assert late.max() <= 62.1


def test_none_is_missing_or_extra_where_imcce_is_complete():
    def complete(time, satellite, event):
        whole = time.month == 1 or (time.month == 4 and time.day < 30)
        return whole and event[:2] in ("TR", "SH")

    ours = phenomena("2026-01-01", "2026-05-31", "tt")
    matched = [nearest(ours, *line) for line in listed("imcce_2026_tt") if complete(*line)]
    expected = [row for row in ours if complete(row["time"], row["satellite"], row["event"])]
    assert len(expected) == 251
    assert sorted(map(id, matched)) == sorted(map(id, expected))


def test_imcce_events_of_all_kinds_round_to_the_printed_minute():
    theirs = [(time + 69 * SECOND, *rest) for time, *rest in listed("imcce_2026_12_ut")]
    ours = [row for row in phenomena("2026-12-01", "2026-12-31", "tt") if not row["hidden"]]
    assert len(theirs) == 55
    assert np.abs(lateness(ours, theirs)).max() <= 30


def test_sky_and_telescope_lists_what_is_not_hidden():
    theirs = listed("skytel_2016_ut")
    ours = [row for row in phenomena("2016-01-01", "2016-01-10", "utc") if not row["hidden"]]
    # It rests on an older theory, and is rounded to the minute.
    assert np.abs(lateness(ours, theirs)).max() <= 45
    between = [row for row in ours if theirs[0][0] - 50 * SECOND <= row["time"] <= theirs[-1][0]]
    assert {id(row) for row in between} <= {id(nearest(ours, *line)) for line in theirs}


def test_quoted_from_imcce():
    theirs = [
        (datetime(2026, 12, 3, 1, 4), 1, "SH.I"),
        (datetime(2026, 12, 3, 1, 40), 4, "EC.R"),
        (datetime(2026, 12, 3, 1, 49), 3, "TR.E"),
    ]
    assert np.abs(lateness(phenomena("2026-12-03", "2026-12-03", "utc"), theirs)).max() <= 30


@pytest.mark.parametrize(
    ("example", "satellite", "name", "event"),
    [
        ("jupiter-io-eclipse", 1, "immersion", "EC.D"),
        ("jupiter-europa-eclipse", 2, "emersion", "EC.R"),
    ],
)
def test_souchons_eclipses(example, satellite, name, event):
    contact, middle, half = (souchon(example, key) for key in (name, "middle", "half_duration"))
    day = contact["ut"].date()
    ours = rows(tg.make("jupiter-eclipses", start=day, stop=day, scale="ut1"))
    row = nearest(ours, contact["ut"], satellite, event)
    to_middle = row["duration_s"] / (2 if event == "EC.D" else -2)
    for ours_less_printed, value in (
        ((row["time"] - contact["ut"]) / SECOND, contact),
        ((row["time"] - middle["ut"]) / SECOND + to_middle, middle),
        (row["duration_s"] / 2 - half["printed"], half),
    ):
        assert ours_less_printed == pytest.approx(value["modern_minus_printed"], abs=30)


def test_souchons_own_reckoning():
    # He has Io's immersion on 13 February at 22h 14m 55s; the L1.2 theory has it 78 s sooner.
    day = {"start": "1877-02-13", "stop": "1877-02-13"}
    ours = rows(tg.make("jupiter-eclipses", **day, meridian="paris", astronomical_day=True))
    assert (ours[0]["satellite"], ours[0]["event"]) == (1, "EC.D")
    assert abs(ours[0]["time_local"] - datetime(1877, 2, 13, 22, 13, 38)) < 30 * SECOND


def test_roemers_eclipses_come_within_the_stated_uncertainty():
    # In mean time from noon, as K. Meyer (1915) reduced them. The last speck is seen about two
    # minutes after half light, so the comparison is with the contact of totality.
    for seen, event in (
        (datetime(1671, 10, 24, 17, 59, 15), "EC.D"),
        (datetime(1672, 1, 12, 9, 8, 45), "EC.D"),
        (datetime(1673, 5, 2, 13, 9, 16), "EC.R"),
    ):
        day = {"start": seen.date(), "stop": seen.date()}
        ours = rows(tg.make("jupiter-eclipses", **day, meridian="paris", astronomical_day=True))
        (row,) = (row for row in ours if (row["satellite"], row["event"]) == (1, event))
        assert abs(row["total_time_local"] - seen) < 120 * SECOND
