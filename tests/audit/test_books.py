"""The misprints of old tables, and Andoyer's examples of interpolation."""

from decimal import Decimal

import mpmath
import pytest

from support import examples, read_tsv

GAUSS = {
    "gauss-abc": "gauss/table-1-abc.tsv",
    "gauss-y2": "gauss/table-2-log-y2.tsv",
    "gauss-xi": "gauss/table-3-xi-zeta.tsv",
}


def as_printed(name):
    """One of Gauss's tables as rows, those printed twice included; and its cells by file line."""
    cells = read_tsv(GAUSS[name])
    columns = list(dict.fromkeys(cell["column"] for cell in cells))
    rows = {}
    for cell in cells:
        rows.setdefault((Decimal(cell["argument"]), cell["repeat"]), {})[cell["column"]] = cell
    lines = [rows[key] for key in sorted(rows)]
    table = [
        [row[columns[0]]["argument"], *(row[column]["printed"] for column in columns)]
        for row in lines
    ]
    by_place = {(n, column): row[column] for n, row in enumerate(lines, 2) for column in columns}
    return [["argument", *columns], *table], by_place


@pytest.mark.parametrize("name", GAUSS)
def test_against_gives_exactly_the_inexact_cells_of_gauss(name, saved, errata):
    table, cells = as_printed(name)
    found = errata(saved(table), "--against", name)
    inexact = {place for place, cell in cells.items() if cell["status"] != "exact"}
    assert sorted((each["line"], each["column"]) for each in found) == sorted(inexact)
    for each in found:
        cell = cells[each["line"], each["column"]]
        assert each["argument"] == Decimal(cell["argument"])
        assert each["found"] == Decimal(cell["printed"])
        assert each["expected"] == Decimal(cell["exact"]).quantize(each["found"])
        assert each["units"] == int(cell["units_off"])
        assert each["kind"] == {"last-place": "rounding", "suspect": "gross"}[cell["status"]]


@pytest.mark.parametrize("name", GAUSS)
def test_differencing_finds_most_gross_errors_of_gauss_and_accuses_no_exact_cell(
    name, saved, errata
):
    table, cells = as_printed(name)
    found = {(each["line"], each["column"]) for each in errata(saved(table))}
    gross = {place for place, cell in cells.items() if abs(int(cell["units_off"])) >= 10}
    assert [place for place in found if cells[place]["status"] == "exact"] == []
    assert len(gross - found) <= (3 if name == "gauss-xi" else 0)


def test_differencing_finds_the_four_gross_misprints_of_glasenapp(saved, errata):
    rows = read_tsv("glasenapp/table-1-invisible-light.tsv")
    found = errata(saved([("rho", "log S"), *((r["rho"], r["log_s_plus_10"]) for r in rows)]))
    assert [str(each["argument"]) for each in found] == ["1.129", "1.476", "1.702", "1.704"]
    recomputed = {Decimal(row["rho"]): Decimal(row["recomputed"]) for row in rows}
    for each in found:
        assert abs(each["expected"] - recomputed[each["argument"]]) <= Decimal("0.0002")


def test_differencing_finds_the_misprint_of_seidel(saved, errata):
    rows = read_tsv("glasenapp/table-3-seidel-extinction.tsv")
    (found,) = errata(saved([("z", "log phi"), *((r["z_deg"], r["log_phi"]) for r in rows)]))
    assert (found["argument"], found["found"]) == (64, Decimal("1.130"))
    assert abs(found["expected"] - Decimal("0.130")) <= Decimal("0.001")


def figures(value, places):
    return Decimal(mpmath.nstr(value, 25)).quantize(Decimal(10) ** -places)


@pytest.mark.parametrize("against", [(), ("--against", "logarithms")])
def test_the_transposed_types_of_vlacq(against, saved, errata):
    """Vlacq (1628), as the Edinburgh Review of 1834 quotes him; the other rows are mpmath's."""
    with mpmath.workdps(30):
        rows = {n: str(figures(mpmath.log10(n), 10)) for n in range(57600, 57660)}
    rows[57628], rows[57629] = rows[57628][:-5] + "35875", rows[57629][:-5] + "10436"
    found = errata(saved([("n", "log"), *rows.items()]), *against)
    assert [each["argument"] for each in found] == [57628, 57629]
    for each, right in zip(found, (35475, 10836), strict=True):
        assert abs(int(str(each["expected"])[-5:]) - right) <= (0 if against else 1)


@pytest.mark.parametrize("against", [(), ("--against", "log-trig")])
def test_the_errata_to_taylor(against, saved, errata):
    """Taylor's logarithms of 1792, corrected in the Nautical Almanac for 1832."""
    functions = {"log sin": mpmath.sin, "log cot": mpmath.cot}
    listed = [row for row in read_tsv("modern/logarithm_errata.tsv") if row["source"] == "T"]
    assert len(listed) == 3
    for row in listed:
        degrees, minutes, seconds = map(int, row["argument"].split())
        middle, table = (degrees * 60 + minutes) * 60 + seconds, [("angle", row["function"])]
        for second in range(middle - 30, middle + 31):
            with mpmath.workdps(30):
                value = functions[row["function"]](mpmath.radians(mpmath.mpf(second) / 3600))
                entry = str(figures(mpmath.log10(value) % 10, 7))
            entry = entry[:-5] + row["misprint"] if second == middle else entry
            table.append((f"{second // 3600} {second // 60 % 60:02} {second % 60:02}", entry))
        found = errata(saved(table), *against)
        if against or abs(int(row["misprint"]) - int(row["correct"])) >= 10:
            (only,) = found
            assert only["line"] == 32
            assert abs(int(str(only["expected"])[-5:]) - int(row["correct"])) <= (not against)
        else:
            assert {each["line"] for each in found} <= {32}


# Andoyer, Cours d'astronomie, second part (1909).
SINES = [
    ("angle (deg)", "sine"),
    *zip(
        range(60, 76, 3),
        ["0.86602540", "0.89100652", "0.91354546", "0.93358043", "0.95105652", "0.96592583"],
        strict=True,
    ),
]
MOON_BY_12_HOURS = [
    ("time", "RA"),
    ("1907-01-01 00:00", "08:02:56.32"),
    ("1907-01-01 12:00", "08:28:28.14"),
    ("1907-01-02 00:00", "08:53:51.26"),
    ("1907-01-02 12:00", "09:19:03.75"),
    ("1907-01-03 00:00", "09:44:04.70"),
    ("1907-01-03 12:00", "10:08:54.32"),
]
MOON_BY_HOURS = [
    ("time", "RA"),
    ("1907-01-01 00:00", "8h 02m 56.32s"),
    ("1907-01-01 01:00", "8h 05m 04.24s"),
    ("1907-01-01 02:00", "8h 07m 12.12s"),
    ("1907-01-01 03:00", "8h 09m 19.95s"),
    ("1907-01-01 04:00", "8h 11m 27.73s"),
]


def test_andoyers_sine_of_62_degrees(saved, answers):
    (found,) = answers(saved(SINES), 62)
    assert found["value"] == Decimal("0.88294759")
    assert found["order"] >= 4
    assert abs(found["unrounded"] - Decimal("0.8829475929")) <= found["error"] < Decimal("2e-8")


def test_andoyers_sines_read_backwards_and_in_the_middle(saved, answers):
    (angle,) = answers(saved(SINES), "0.88294759", "--inverse")
    book = examples("andoyer")["inverse-newton"]
    assert float(angle["unrounded"]) == pytest.approx(book["computed"]["degrees"], abs=1e-7)
    assert abs(float(angle["unrounded"]) - book["reference"]["degrees"]) <= angle["error"]
    (sine,) = answers(saved(SINES), 67)
    book = examples("andoyer")["stirling-bessel-sin-67"]
    assert float(sine["unrounded"]) == pytest.approx(book["computed"]["bessel"], abs=1e-9)


def test_andoyers_hourly_moon_from_his_half_daily_one(saved, answers):
    path = saved(MOON_BY_12_HOURS)
    found = [answers(path, time)[0]["value"] for time, _ in MOON_BY_HOURS[1:]]
    # At 4h his half-daily figures give 27.735s, between the two roundings.
    assert found[:4] == [ra for _, ra in MOON_BY_HOURS[1:5]]
    assert found[4] in ("8h 11m 27.73s", "8h 11m 27.74s")


def test_andoyers_moon_at_48_minutes_and_back(saved, answers):
    """He prints 38.67s; his own figures, carried further, give 38.665s."""
    path = saved(MOON_BY_HOURS)
    (found,) = answers(path, "1907-01-01 00:48")
    assert found["value"] in ("8h 04m 38.66s", "8h 04m 38.67s")
    assert abs(Decimal(found["unrounded"][7:-1]) - Decimal("38.6646")) <= found["error"]
    (time,) = answers(path, "8h 4m 38.67s", "--inverse")
    assert time["value"].startswith("1907-01-01T00:48:00.")
    assert abs(Decimal(time["unrounded"][17:]) - Decimal("0.15")) <= time["error"] < 1


def test_andoyers_proportional_parts(answers):
    (found,) = answers("logarithms", "1234.56", "--places", 5)
    book = examples("andoyer")["proportional-parts"]["computed"]
    assert (float(found["value"]), found["order"]) == (book["log"], 1)
    (number,) = answers("logarithms", found["value"], "--places", 5, "--inverse")
    assert float(number["unrounded"]) == pytest.approx(book["number"], abs=1e-3)


def test_an_error_planted_in_andoyers_sines(saved, errata):
    sines = examples("andoyer")["planted-error"]["input"]["sine"]
    rows = [(48 + 3 * row, f"{sine:.8f}") for row, sine in enumerate(sines)]
    (found,) = errata(saved([("angle", "sine"), *rows]))
    assert (found["argument"], found["expected"]) == (66, Decimal("0.91354546"))
