"""The calendar against Souchon, the rules of Gauss and Meeus, and dates of history."""

from datetime import date, timedelta
from itertools import pairwise

import erfa
import pytest

import tablegen as tg
from support import examples, read_tsv, rows, souchon
from tablegen_calendar.computus import reckon

# convertdate calls a function that it has itself deprecated.
pytestmark = pytest.mark.filterwarnings("ignore:month_days is deprecated")


def calendar(part, year):
    return rows(tg.make("calendar", year=year), part)


def day(when):
    (row,) = rows(tg.make("calendar", start=when, stop=when), "days")
    return row


def written(row, name):
    return tuple(row[f"{name}_{field}"] for field in ("day_of_month", "month", "year"))


@pytest.fixture(scope="module")
def cycles():
    """Every year of the ephemeris. The table would also list 400,000 days, so this asks less."""
    return {year: reckon(year) for year in range(1551, 2649)}


def gregorian(day_number):
    return date(*erfa.jd2cal(day_number, 0)[:3])


def butcher_s_easter(year):
    """The rule of 1876, as in Meeus, Astronomical Algorithms, chapter 8. It uses no epact."""
    a, (b, c) = year % 19, divmod(year, 100)
    h = (19 * a + b - b // 4 - (b - (b + 8) // 25 + 1) // 3 + 15) % 30
    k = (32 + 2 * (b % 4) + 2 * (c // 4) - h - c % 4) % 7
    month, days = divmod(h + k - 7 * ((a + 11 * h + 22 * k) // 451) + 114, 31)
    return date(year, month, days + 1)


def gauss_s_julian_easter(year):
    d = (19 * (year % 19) + 15) % 30
    e = (2 * (year % 4) + 4 * (year % 7) + 6 * d + 6) % 7
    return date(year, 3, 22) + timedelta(days=d + e + year // 100 - year // 400 - 2)


def test_both_easters_of_every_year(cycles):
    for year, found in cycles.items():
        western = butcher_s_easter(year) if year > 1582 else gauss_s_julian_easter(year)
        assert gregorian(found.easter) == western
        assert gregorian(found.orthodox_easter) == gauss_s_julian_easter(year)


def test_the_printed_tables_give_every_year_s_easter_and_sundays(cycles):
    table = tg.make("calendar", start="2027-01-01", stop="2027-01-01")
    easters = {(r["epact"], r["letter"]): (r["month"], r["day"]) for r in rows(table, "easter")}
    letters = {(r["month"], r["day"]): r["letter"] for r in rows(table, "perpetual")}
    for year in range(1583, 2649):
        found, easter = cycles[year], butcher_s_easter(year)
        line = found.epact + (found.epact == 25 and found.golden_number > 11)
        assert easters[line, found.dominical_letter[-1]] == (easter.month, easter.day)
        assert letters[easter.month, easter.day] == found.dominical_letter[-1]
        first_sunday = 7 - date(year, 1, 1).weekday()
        assert letters[1, first_sunday] == found.dominical_letter[0]


def test_souchon_s_tables_i_and_ii():
    table = tg.make("calendar", start="1883-01-01", stop="1883-01-01")
    ours = {(str(r["month"]), str(r["day"])): r for r in rows(table, "perpetual")}
    sound = [r for r in read_tsv("souchon/table-01-gregorian-calendar.tsv") if r["status"] == "ok"]
    assert len(sound) == 362
    for his in sound:
        row = ours[his["month"], his["day"]]
        assert (row["letter"], {*row["epacts"].split()}) == (
            his["letter"],
            {*his["epacts"].split()},
        )
    assert {(r["epact"], r["letter"], r["month"], r["day"]) for r in rows(table, "easter")} == {
        (int(r["epact"]), r["letter"], int(r["easter_month"]), int(r["easter_day"]))
        for r in read_tsv("souchon/table-02-easter.tsv")
    }


def test_souchon_s_year_1877():
    (ours,) = calendar("cycles", 1877)
    ours["paschal_full_moon"] = ours["paschal_full_moon_date"]
    feasts = calendar("feasts", 1877)
    ours |= {row["event"]: row["date"] for row in feasts}
    embers = [row["date"] for row in feasts if row["event"] == "ember_wednesday"]
    ours |= {f"ember_wednesday_{n}": each for n, each in enumerate(embers, 1)}
    values = [
        v for v in examples("souchon")["calendar-1877"]["values"] if "weekday" not in v["name"]
    ]
    assert len(values) == 18
    for value in values:
        misprint = value.get("modern_minus_printed")
        expected = value["printed"] + timedelta(days=misprint) if misprint else value["printed"]
        assert ours[value["name"]] == expected


def test_souchon_s_cycles_and_eras():
    for value in examples("souchon")["calendar-cycles"]["values"]:
        key, year = value["name"].rsplit("_", 1)
        assert calendar("cycles", year)[0][key] == value["printed"]
    years = {row["name"]: row["year"] for row in calendar("eras", 1883)}
    for ours, his in (("hebrew", "jewish_era"), ("olympiads", "olympiads"), ("rome", "rome")):
        began = years["julian_period"] - years[ours] + 1
        assert began == souchon("calendar-eras", his)["printed"]
    # An Egyptian year has no leap day, so by now the era has gained two years.
    began = years["julian_period"] - years["nabonassar"] + 1
    assert began + 2 == souchon("calendar-eras", "nabonassar")["printed"]


@pytest.mark.parametrize(
    ("when", "name", "expected"),
    [
        ("1582-10-15", "julian", (5, "October", 1582)),  # The first day of the reform.
        ("1917-11-07", "julian", (25, "October", 1917)),  # The October Revolution.
        ("1948-05-14", "hebrew", (5, "Iyyar", 5708)),  # Israel's declaration of independence.
        ("2024-03-24", "hebrew", (14, "Adar II", 5784)),  # Purim, in a year of 13 months.
        ("1979-11-21", "islamic", (1, "Muharram", 1400)),  # The tabular new year 1400.
        ("1792-09-21", "republican", (None, None, None)),
        ("1792-09-22", "republican", (1, "Vendémiaire", 1)),
        ("1794-07-27", "republican", (9, "Thermidor", 2)),  # The fall of Robespierre.
        ("1795-09-22", "republican", (6, "Complémentaire", 3)),  # The first sextile year.
        ("1799-11-09", "republican", (18, "Brumaire", 8)),  # Bonaparte's coup.
        ("1805-12-31", "republican", (10, "Nivôse", 14)),  # The calendar's last day.
        ("1871-05-06", "republican", (16, "Floréal", 79)),  # Its revival by the Commune.
    ],
)
def test_dates_of_history(when, name, expected):
    assert written(day(when), name) == expected


@pytest.mark.parametrize("year", [1551, 1582, 2000, 2100, 2648])
def test_every_calendar_runs_on_by_a_day_a_day(year):
    days = calendar("days", year)
    for row in days:
        assert gregorian(row["julian_day_number"]) == row["date"]
        assert row["day_of_year"] == row["date"].timetuple().tm_yday
    lengths = {"julian": range(28, 32), "hebrew": (29, 30), "islamic": (29, 30)}
    for name, allowed in (lengths | ({"republican": (5, 6, 30)} if year > 1792 else {})).items():
        numbers = [row[f"{name}_day_of_month"] for row in days]
        for today, tomorrow in pairwise(numbers):
            assert tomorrow == today + 1 or (tomorrow == 1 and today in allowed)


def test_the_fraction_of_the_year_is_souchon_s():
    assert round(day("1875-03-10")["year_fraction"], 4) == 0.1862


def test_before_the_reform_the_feasts_are_julian():
    feasts = {row["event"]: row["date"] for row in calendar("feasts", 1551)}
    assert (feasts["christmas"], feasts["epiphany"]) == (date(1551, 1, 4), date(1551, 1, 16))
    assert calendar("cycles", 1582)[0]["dominical_letter"] == "GC"
    christmases = [row["date"] for row in calendar("feasts", 1582) if row["event"] == "christmas"]
    assert christmases == [date(1582, 1, 4), date(1582, 12, 25)]


def test_several_years_have_a_line_each():
    found = rows(tg.make("calendar", start="2024-01-01", stop="2026-12-31"))
    assert [row["easter_date"] for row in found] == [*map(butcher_s_easter, (2024, 2025, 2026))]
