"""UT1 − UTC in the nautical almanac."""

import pytest

import tablegen as tg


def sun_almanac(day, **options):
    return tg.make("nautical", start=day, stop=day, sun_only=True, **options)


def test_a_past_year_has_the_measured_value():
    # IERS finals2000A: 2015 June 30 had −0.676 s, and a leap second at its end.
    table = sun_almanac("2015-06-30")
    assert table.part("days")["ut1_minus_utc_s"][0] == pytest.approx(-0.676, abs=0.001)
    assert "In 2015, UT1 − UTC = −0.7\u00a0s." in table.sources
    assert "UT1 − UTC = −0.7 to +0.3\u00a0s; add it to UTC." in table.blocks[0].notes


def test_it_grows_freely_once_leap_seconds_end():
    table = sun_almanac("2100-06-01", delta_t=100)
    assert table.part("days")["ut1_minus_utc_s"][0] == pytest.approx(69.184 - 100)
    assert "0.9" not in table.explanation
    assert any("leap second" in source for source in sun_almanac("2100-06-01").sources)


def test_there_is_none_before_utc():
    table = sun_almanac("1950-06-01")
    assert isinstance(table.part("days")["ut1_minus_utc_s"][0], tg.Missing)
    assert "UTC" not in " ".join([*table.sources, *table.blocks[0].notes])
