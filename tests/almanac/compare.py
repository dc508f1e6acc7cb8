"""Comparisons that the almanac's tests share."""

from datetime import timedelta

import erfa
import numpy as np
import pytest

import tablegen as tg
from support import examples, rows, souchon

PARIS = {"meridian": "paris", "astronomical_day": True}


def at(name, time, part=None, **options):
    """The one row of a table for one instant."""
    (row,) = rows(tg.make(name, start=time, stop=time, **options), part)
    return row


def sexagesimal(text):
    """`-00:27:54.2` in the unit of its first field."""
    size = sum(abs(float(field)) / 60**n for n, field in enumerate(text.split(":")))
    return -size if text.startswith("-") else size


def arcseconds(ra, dec, other_ra, other_dec):
    """The angle between places given in degrees."""
    return 3600 * np.degrees(erfa.seps(*map(np.radians, (ra, dec, other_ra, other_dec))))


def from_published(row, case):
    """The angle between a row's place and one with `ra_hms` and `dec_dms`."""
    published = 15 * sexagesimal(case["ra_hms"]), sexagesimal(case["dec_dms"])
    return arcseconds(row["ra_deg"], row["dec_deg"], *published)


def largest(errors):
    """The greatest size of some errors; there must be at least one."""
    return float(np.abs(np.array(list(errors), dtype=float)).max())


def paris_date(example):
    """The astronomical date of one of Souchon's examples."""
    return examples("souchon")[example]["instant"][:10]


def assert_as_souchon(example, name, ours, last_place):
    """Our value, in the book's unit, is his plus the recorded difference of modern theory."""
    value = souchon(example, name)
    if value["unit"] == "instant":
        difference = (ours - value["ut"]) / timedelta(seconds=1)
    else:
        difference = (ours - value["printed"]) * (
            1 if value["unit"] == value["diff_unit"] else 3600
        )
    assert difference == pytest.approx(value["modern_minus_printed"], abs=last_place), name
