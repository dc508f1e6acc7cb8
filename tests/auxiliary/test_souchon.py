"""With the book's constants, every entry that Souchon (1883) printed rightly is met.

The tolerance is the reference's: a unit of the last place, but 0.2″ for XI and none for XXI.
"""

import math
from datetime import date

import pytest

import tablegen as tg
from support import read_tsv, rows

BOOK = {"constants": "souchon"}
UNITS = {"h": "hours", "m": "minutes", "min": "minutes", "s": "seconds"}


def printed(name, **where):
    found = [row for row in read_tsv(f"souchon/table-{name}.tsv") if row["status"] == "ok"]
    return [row for row in found if all(row[key] == value for key, value in where.items())]


def ours(name, *keys, part=None, times=1, **options):
    """Our rows by their arguments, which `times` brings to the reference's unit."""
    found = rows(tg.make(name, **options), part)
    return {tuple(round(float(row[key]) * times) for key in keys): row for row in found}


def agree(book, table, arguments, pairs, tolerance):
    """Compare `(their key, our key, our factor)` in each of the book's rows."""
    assert book
    for row in book:
        entry = table[tuple(int(row[key]) for key in arguments)]
        for theirs, key, factor in pairs:
            assert abs(float(entry[key]) * factor - float(row[theirs])) <= tolerance * 1.0001, row


@pytest.mark.parametrize(
    ("file", "name", "argument"),
    [
        ("03-sidereal-to-mean", "sidereal-to-mean", "sidereal_interval"),
        ("04-mean-to-sidereal", "mean-to-sidereal", "mean_interval"),
    ],
)
def test_sidereal_and_mean_time(file, name, argument):
    for unit in {row["unit"] for row in printed(file)}:
        pairs = [("correction_s", f"{UNITS[unit]}_s", 1)]
        agree(printed(file, unit=unit), ours(name, "n", **BOOK), [argument], pairs, 0.001)


def test_moon_semidiameter():
    table = ours("moon-semidiameter", "parallax_deg", times=3600, **BOOK)
    pairs = [("semidiameter_arcsec", "semidiameter_arcsec", 1)]
    agree(printed("05-moon-semidiameter"), table, ["parallax_arcsec"], pairs, 0.01)


def test_year_start():
    book, table = printed("06-year-start-and-node"), ours("year-start", "year", **BOOK)
    agree(book, table, ["year"], [("tau0_days", "lead_d", 1)], 0.001)
    agree(book, table, ["year"], [("node_arcsec", "node_deg", 3600)], 1)


def test_node_motion():
    book, table = printed("07-day-count-and-node-motion"), ours("node-motion", "elapsed_d", **BOOK)
    agree(book, table, ["j"], [("year_fraction", "year_fraction", 1)], 0.001)
    agree(book, table, ["j"], [("node_motion_arcsec", "node_motion_arcsec", 1)], 1)


@pytest.mark.parametrize(
    ("quantity", "part", "argument", "key"),
    [
        ("obliquity", None, "year", "obliquity_arcsec"),
        ("motion", "change", "years", "change_arcsec"),
    ],
)
def test_mean_obliquity(quantity, part, argument, key):
    table = ours("mean-obliquity", argument, part=part, **BOOK)
    book = printed("08-mean-obliquity", quantity=quantity)
    agree(book, table, ["argument"], [("value_arcsec", key, 1)], 0.01)


def test_earth_radius():
    book = printed("09-log-earth-radius")
    for row in book:
        row["log_rho"] = (float(row["log_rho"]) + 5) % 10 - 5
    table = ours("earth-radius", "geocentric_lat_deg", **BOOK)
    agree(book, table, ["geocentric_latitude_deg"], [("log_rho", "log_radius", 1)], 1e-5)


def test_declination_correction():
    table = ours("declination-correction", "dec_deg", "ra_difference_arcmin")
    pairs = [("correction_arcsec", "correction_arcsec", 1)]
    agree(printed("10-alpha-correction"), table, ["declination_deg", "alpha_arcmin"], pairs, 1)


def test_moon_augmentation():
    table = ours("moon-augmentation", "z_deg", **BOOK)
    pairs = [
        ("augmentation_arcsec", "augmentation_arcsec", 1),
        ("change_per_10arcmin_arcsec", "change_arcsec", 1),
    ]
    agree(printed("11-semidiameter-augmentation"), table, ["zenith_distance_deg"], pairs, 0.2)


def test_latitude_reduction():
    table = ours("latitude-reduction", "lat_deg", **BOOK)
    pairs = [("reduction_arcsec", "reduction_arcsec", 1)]
    agree(printed("12-latitude-reduction"), table, ["latitude_deg"], pairs, 1)


def test_occultation_factors():
    keys = ["ra_difference_s", "parallax_arcmin"]
    table, pairs = ours("occultation-ra-factor", *keys), [("log_factor", "log_factor", 1)]
    agree(printed("13-occultation-log-ra"), table, keys, pairs, 1e-7)
    keys = ["dec_difference_arcsec", "parallax_arcmin"]
    table, pairs = ours("occultation-dec-factor", *keys), [("correction_1e6", "log_factor", 1e6)]
    agree(printed("15-occultation-log-dec"), table, keys, pairs, 0.1)


def test_occultation_parts():
    book = printed("14-occultation-parts", quantity="proportional_part")
    table = ours("occultation-parts", "parallax_deg", times=3600)
    agree(book, table, ["argument"], [("value", "log_part", 1e6)], 0.1)
    book = printed("14-occultation-parts", quantity="constant")
    for row in book:
        row["value"] = float(row["value"]) - 10
    table = ours("occultation-parts", "from_conjunction_h", part="constants")
    agree(book, table, ["argument"], [("value", "log_constant", 1)], 1e-6)


def test_apparent_conjunction():
    table = ours("apparent-conjunction", "hour_angle_deg", times=4)
    pairs = [("A", "a", 1), ("B", "b", 1)]
    agree(printed("16-apparent-conjunction"), table, ["hour_angle_min"], pairs, 1)


def test_interpolation_factors():
    table = ours("interpolation-factors", "x", times=100)
    pairs = [
        ("minus_second_difference_factor", "second", -1),
        ("third_difference_factor", "third", 1),
    ]
    agree(printed("17-interpolation-factors"), table, ["n"], pairs, 0.001)


def test_parallactic_angle():
    table = ours("parallactic-angle", "dec_deg", "hour_angle_deg", **BOOK)
    keys, pairs = ["declination_deg", "hour_angle_deg"], [("angle_deg", "angle_deg", 1)]
    agree(printed("18-parallactic-angle"), table, keys, pairs, 0.1)


def test_the_south_half_of_the_parallactic_angle_is_not_the_books():
    table = ours("parallactic-angle", "dec_deg", "hour_angle_deg", **BOOK)
    errors = [
        float(row["angle_deg"])
        - float(table[int(row["declination_deg"]), int(row["hour_angle_deg"])]["angle_deg"])
        for row in read_tsv("souchon/table-18-parallactic-angle.tsv")
        if row["half"] == "south"
    ]
    assert math.isclose(max(map(abs, errors)), 11, abs_tol=1)  # The reference: "up to 11° wrong".


def test_semidiurnal_arc():
    table = ours("semidiurnal-arc", "dec_deg", times=60, **BOOK)
    pairs = [("arc_min", "arc_min", 1)]
    agree(printed("19-semidiurnal-arcs"), table, ["declination_arcmin"], pairs, 0.1)


def test_arc_to_time():
    table = ours("arc-to-time", "arc_deg")
    agree(printed("21-arc-to-time"), table, ["degrees"], [("time_min", "time_min", 1)], 0)


def test_mean_noon_correction():
    made = tg.make("mean-noon-correction", year=1875, meridian="paris")
    by_day = {row["time_local"].date(): row["correction_s"] for row in rows(made, rounded=True)}
    for row in printed("22-equation-of-time-noon"):
        month, day = int(row["month"]), int(row["day"])
        found = by_day[date(1875, 3, 1) if (month, day) == (2, 29) else date(1875, month, day)]
        assert abs(float(found) - float(row["correction_s"])) < 0.0101, row


def test_day_fractions():
    for unit in ("hours", "minutes", "seconds"):
        book, pairs = printed("23-day-fractions", quantity=unit), [("value_days", f"{unit}_d", 1)]
        agree(book, ours("day-fractions", "n"), ["argument"], pairs, 1e-6)
    for year in ("common", "leap"):
        book = printed("23-day-fractions", quantity=f"month_day0_{year}")
        table = ours("day-fractions", "month", part="months")
        agree(book, table, ["argument"], [("value_days", f"{year}_d", 1)], 0)
