"""A few entries of each auxiliary table, as Souchon (1883) printed them. They need no other file.

test_souchon.py compares all the entries, within the same limits.
"""

from datetime import date

import pytest

import tablegen as tg
from support import rows

BOOK = {"constants": "souchon"}


def entry(table, key, part=None, **arguments):
    """The value in the one row that has these arguments."""
    (row,) = (
        row
        for row in rows(table, part)
        if all(abs(float(row[name]) - value) < 1e-9 for name, value in arguments.items())
    )
    return float(row[key])


def within(value, limit):
    return pytest.approx(value, abs=limit * 1.0001)


@pytest.mark.parametrize(
    ("name", "for_22_hours", "minutes", "for_minutes"),
    [("sidereal-to-mean", 216.250, 47, 7.700), ("mean-to-sidereal", 216.842, 48, 7.885)],
)
def test_tables_3_and_4(name, for_22_hours, minutes, for_minutes):
    table = tg.make(name, **BOOK)
    assert entry(table, "hours_s", n=22) == within(for_22_hours, 0.001)
    assert entry(table, "minutes_s", n=minutes) == within(for_minutes, 0.001)
    assert entry(table, "seconds_s", n=45) == within(0.123, 0.001)


def test_table_5():
    table = tg.make("moon-semidiameter", **BOOK)
    for parallax, printed in ((3210, 876.16), (3650, 996.24)):
        found = entry(table, "semidiameter_arcsec", parallax_deg=parallax / 3600)
        assert found == within(printed, 0.01)


def test_table_7():
    table = tg.make("node-motion", **BOOK)
    for days, fraction, motion in ((50, 0.137, -9532), (330, 0.904, -62911)):
        assert entry(table, "year_fraction", elapsed_d=days) == within(fraction, 0.001)
        assert entry(table, "node_motion_arcsec", elapsed_d=days) == within(motion, 1)


def test_table_10():
    table = tg.make("declination-correction")
    for dec, apart, printed in ((4, 60, 2), (14, 100, 20), (26, 100, 34)):
        found = entry(table, "correction_arcsec", dec_deg=dec, ra_difference_arcmin=apart)
        assert found == within(printed, 1)


def test_table_11():
    table = tg.make("moon-augmentation", **BOOK)
    for z, augmentation, change in ((13, 13.6, 5.6), (44, 10.0, 4.1), (80, 2.4, 1.0)):
        assert entry(table, "augmentation_arcsec", z_deg=z) == within(augmentation, 0.2)
        assert entry(table, "change_arcsec", z_deg=z) == within(change, 0.2)


def test_table_13():
    table = tg.make("occultation-ra-factor")
    for apart, parallax, printed in ((60, 58, 1.1761105), (210, 54, 1.1760922)):
        found = entry(table, "log_factor", ra_difference_s=apart, parallax_arcmin=parallax)
        assert found == within(printed, 1e-7)


def test_table_14():
    table = tg.make("occultation-parts")
    for parallax, printed in ((3330, 1.0), (3540, 0.7)):
        assert 1e6 * entry(table, "log_part", parallax_deg=parallax / 3600) == within(printed, 0.1)
    constant = entry(table, "log_constant", "constants", from_conjunction_h=0)
    assert constant + 10 == within(5.560636, 1e-6)


def test_table_15():
    table = tg.make("occultation-dec-factor")
    for apart, parallax, printed in ((900, 54, 16.5), (5400, 62, -26.1)):
        found = entry(table, "log_factor", dec_difference_arcsec=apart, parallax_arcmin=parallax)
        assert 1e6 * found == within(printed, 0.1)


def test_table_16():
    table = tg.make("apparent-conjunction")
    for minutes, *printed in ((50, 22, 26), (170, 68, 19), (320, 98, 4)):
        assert [entry(table, key, hour_angle_deg=minutes / 4) for key in "ab"] == within(printed, 1)


def test_table_17():
    table = tg.make("interpolation-factors")
    for x, *printed in ((0.15, -0.064, 0.039), (0.49, -0.125, 0.063), (0.89, -0.049, 0.018)):
        assert [entry(table, key, x=x) for key in ("second", "third")] == within(printed, 0.001)


def test_table_21():
    table = tg.make("arc-to-time")
    assert [entry(table, "time_min", arc_deg=arc) for arc in (55, 324)] == [220, 1296]


def test_table_22():
    table = tg.make("mean-noon-correction", year=1875, meridian="paris")
    by_day = {row["time_local"].date(): row["correction_s"] for row in rows(table, rounded=True)}
    for month, day, printed in ((2, 23, 0.08), (7, 6, -0.03), (11, 25, 0.17)):
        assert float(by_day[date(1875, month, day)]) == within(printed, 0.01)


def test_table_23():
    table = tg.make("day-fractions")
    for unit, n, printed in (
        ("hours", 2, 0.083333),
        ("minutes", 36, 0.025),
        ("seconds", 43, 497e-6),
    ):
        assert entry(table, f"{unit}_d", n=n) == within(printed, 1e-6)
