"""Finding one object in CometEls or MPCORB. The lines are made up, in the MPC's columns."""

import gzip
import tracemalloc
from datetime import datetime

import pytest

import tablegen as tg
from orbits.oracle import days_of
from support import read_tsv, reference, refusal, rows
from tablegen.audit import unpack_designation
from tablegen.reading.elements.mpc import look_up

DAY = ("--start", "2025-05-05", "--stop", "2025-05-05")


def comet(packed, name, q=1.5, passage="2025 03  9.2500"):
    elements = f"{passage} {q:9.6f}  0.750000  110.0000  220.0000   33.0000  20250505   9.5  4.0"
    return f"{packed:12}  {elements}  {name:56} MPEC 2025-A01"


def planet(packed, name, a=2.5):
    elements = f" 90.00000   10.00000   20.00000    5.00000  0.2000000  0.24934120 {a:11.7f}"
    return f"{packed:7} 12.30  0.25 K2555 {elements}".ljust(166) + f"{name:28}20250101"


COMETS = [
    comet("    CK25A010", "C/2025 A1 (Brown-Green)", 1.1),
    comet("    CK25A100", "C/2025 A10 (Grey)", 1.2),
    comet("    PK25B020", "P/2025 B2 (Grey)", 1.3),
    comet("0901P", "901P/d'Azur", 1.4),
    comet("0902P      b", "902P-B/White", 1.5),
    comet("0902P      c", "902P-C/White", 1.6),
]
PLANETS = [
    planet("00001", "(1) Prima", 2.0),
    planet("00011", "(11) Primavera", 2.25),
    planet("A0001", "(100001) 1999 AB1", 2.5),
    planet("K25C12D", "2025 CD12", 2.75),
]
PREAMBLE = ["MINOR PLANET CENTER ORBIT DATABASE", "", "Des'n     H     G   Epoch", "-" * 160]


@pytest.fixture
def saved(tmp_path):
    def saved(lines, encode=str.encode):
        (tmp_path / "elements").write_bytes(encode("\n".join(lines) + "\n"))
        return tmp_path / "elements"

    return saved


def made(path, name):
    day = "2025-05-05"
    return tg.make(
        "orbit-ephemeris", elements=path, object=name, start=day, stop=day, two_body=True
    )


def test_every_column_of_a_comet_is_read(saved):
    table = made(saved(COMETS[:1]), None)
    assert rows(table, "elements") == [
        {
            "name": "C/2025 A1 (Brown-Green)",
            "q_au": 1.1,
            "e": 0.75,
            "i_deg": 33,
            "node_deg": 220,
            "peri_deg": 110,
            "perihelion_time": datetime(2025, 3, 9, 6),
            "epoch_time": datetime(2025, 5, 5),
        }
    ]
    assert "9.5 + 5 log d + 10 log r" in table.notes[1].replace("\xa0", " ")
    assert "Minor Planet Center" in table.sources[0]


def test_every_column_of_a_minor_planet_is_read(saved):
    body = look_up(saved(PLANETS), "100001")
    orbit = body.orbit
    assert (orbit.q, orbit.e, orbit.inclination, orbit.node, orbit.argument) == (2, 0.2, 5, 20, 10)
    assert body.epoch == days_of(datetime(2025, 5, 5))
    assert body.epoch - orbit.perihelion == pytest.approx(90 / 0.24934120, abs=1e-4)
    assert (body.law.absolute, body.law.slope) == (12.3, 0.25)


def test_a_date_before_the_reform_is_julian(saved):
    body = look_up(saved([comet("0901P", "901P/Old", passage="1582 10  4.0000")]), None)
    assert body.orbit.perihelion == days_of(datetime(1582, 10, 14))


@pytest.mark.parametrize(
    ("q", "names"),
    [
        (1.1, ["C/2025 A1 (Brown-Green)", "c/2025a1", "2025 A1", "brown green", "CK25A010"]),
        (1.2, ["C/2025 A10"]),
        (1.4, ["901P", "0901P", "d’Azur", "901p/dazur"]),
        (1.6, ["902P-C", "902p-c/white"]),
        (1.6, ["1", 1, "(1)", "PRIMA", "1 Prima", "00001"]),
        (2.0, ["100001", "1999 AB1", "A0001"]),
        (2.2, ["2025 CD12", "2025cd12", "K25C12D"]),
    ],
)
def test_an_object_answers_to_each_of_its_names(saved, q, names):
    path = saved(COMETS + PLANETS)
    for name in names:
        assert rows(made(path, name), "elements")[0]["q_au"] == pytest.approx(q), name


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "encode",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-8-sig")),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace("  ", " \xa0").encode("cp1252"),
        lambda text: text.replace("\n    C", "\nC").rstrip().encode(),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(saved, encode):
    lines = [*PREAMBLE, *PLANETS, "", *COMETS]
    for name in ("Prima", "2025 A10", "902P-C"):
        assert look_up(saved(lines, encode), name) == look_up(saved(lines), name)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Primavra", "no object 'Primavra'. The nearest names are: '(11) Primavera'"),
        ("902P", "nearest names are: '902P-B/White', '902P-C/White'."),
        ("Green", "nearest names are: 'C/2025 A1 (Brown-Green)'."),
        ("Grey", "2 objects called 'Grey': 'C/2025 A10 (Grey)', 'P/2025 B2 (Grey)'."),
        (None, "has 10 objects"),
    ],
)
def test_an_unknown_or_ambiguous_name_gets_the_nearest(run, saved, name, words):
    chosen = ["--object", name] if name else []
    result = run("make", "orbit-ephemeris", "--elements", saved(COMETS + PLANETS), *chosen, *DAY)
    assert words in refusal(result)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (planet("00002", "(2) Altera").replace("0.2000000", "0.2OOOOOO"), "line 2: the elements"),
        (" ".join(planet("00002", "(2) Altera").split()), "line 2: the elements"),
        (planet("00002", "(2) Altera").replace("0.2000000", "1.2000000"), "line 2: e is 1.2"),
        (planet("00002", "(2) Altera").replace("K2555", "K252V"), "line 2: 2025 2 31 is no date"),
        (planet("00002", "(2) Altera").replace("12.30", "12,30"), "line 2: H, in columns 9 to 13"),
        (comet("0903P", "903P/Altera", 0), "line 2: q is 0"),
        (comet("0903P", "903P/Altera", passage="2025 13  9.2500"), "line 2: 2025 13 9 is no date"),
        ("\n".join([planet("00002", "(2) Altera")] * 2), "more than once: lines 2, 3"),
    ],
)
def test_a_bad_line_gets_its_number(run, saved, line, words):
    path = saved([PLANETS[0], line, PLANETS[1]])
    result = run("make", "orbit-ephemeris", "--elements", path, "--object", "Altera", *DAY)
    assert words in refusal(result)


def test_another_objects_bad_line_is_only_warned_of_even_far_into_a_file(saved):
    path = saved([*PLANETS[1:2] * 2000, PLANETS[2][:60], *PLANETS[1:2] * 999, PLANETS[0]])
    with pytest.warns(tg.DubiousWarning, match="Line 2001 is not in the format"):
        assert look_up(path, "Prima").name == "(1) Prima"


@pytest.mark.parametrize(
    ("encode", "words"),
    [
        (lambda text: gzip.compress(text.encode())[:-30], "cut short"),
        (lambda _: gzip.compress(b""), "holds no elements"),
        (lambda _: b"", "no rows"),
        (lambda _: b"x,y\n1,2\n", "holds no elements"),
    ],
)
def test_a_file_without_elements_is_refused(run, saved, encode, words):
    result = run("make", "orbit-ephemeris", "--elements", saved(PLANETS, encode), "--object", 1)
    assert words in refusal(result)


def test_a_users_own_row_of_elements_takes_its_title_from_the_options(saved):
    lines = ["q;e;i;node;peri;perihelion", "1,5;0,75;33;220;110;09.03.2025 06:00"]
    table = made(saved(lines), "Nova")
    typed = rows(made(saved(COMETS[4:5]), None), "elements")[0]
    [row] = rows(table, "elements")
    assert {key: row[key] for key in typed} == typed | {"name": "Nova", "epoch_time": None}


def test_a_missing_file_is_refused(run):
    assert "Cannot read none.dat" in refusal(run("make", "orbit-ephemeris", "--elements=none.dat"))


@pytest.mark.parametrize("name", ["Prima", "Primavra"])
def test_memory_does_not_grow_with_the_file(saved, name):
    def peak(count):
        path = saved([*(planet(f"{n:07}", f"({n}) Anon") for n in range(2, count)), PLANETS[0]])
        tracemalloc.start()
        try:
            assert look_up(path, name).name == "(1) Prima"
        except tg.InputError as error:
            assert "'(1) Prima'" in str(error)  # noqa: PT017
        finally:
            _, most = tracemalloc.get_traced_memory()
            tracemalloc.stop()
        return most

    assert peak(8000) < 1.2 * peak(1000)


def test_every_line_of_the_mpcs_own_files_is_read():
    for file in {row["elements"] for row in read_tsv("modern/small_body_positions.tsv")}:
        path = reference(f"modern/{file}")
        for line in path.read_text().splitlines():
            name = (line[102:158] if "Comet" in file else line[166:194]).strip()
            e = float(line[41:49] if "Comet" in file else line[70:79])
            assert look_up(path, name).orbit.e == e


@pytest.mark.parametrize(
    ("packed", "name"),
    [
        ("00433       ", "(433)"),
        ("A0345       ", "(100345)"),
        ("~AZaz       ", "(3140113)"),
        ("     J95X00A", "1995 XA"),
        ("     K07Tf8A", "2007 TA418"),
        ("    CJ95O010", "C/1995 O1"),
        ("    DJ93F02b", "D/1993 F2-B"),
        ("0073P      c", "73P-C"),
        ("     ABC123 ", "ABC123"),
        # From the Minor Planet Center's description of its packed designations.
        ("     PLS2040", "2040 P-L"),
        ("T1S3138", "3138 T-1"),
        ("T3S4101", "4101 T-3"),
        ("_OA004S", "2024 AB631"),
        ("     _QC0000", "2026 CA620"),
        ("     _QC0aEM", "2026 CZ6190"),
        ("03666", "(3666)"),
    ],
)
def test_packed_designations(packed, name):
    assert unpack_designation(packed) == name
