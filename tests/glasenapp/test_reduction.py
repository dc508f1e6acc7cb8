"""The reduction of single timings, against Glasenapp's two examples (Stoyanoff, 1903)."""

import tomllib
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pytest

import tablegen as tg
from glasenapp.timing import EXAMPLE, PULKOVO_CLOCK, reduced, write
from pages import assert_clean, page_texts
from support import read_tsv, reference, refusal, rows
from tablegen.sky import galilean

PRINTED_CENTRAL = [
    *(
        datetime(1871, 11, 21, 14, 24) + timedelta(seconds=s)
        for s in (40.3, 40.7, 39.0, 34.4, 38.0)
    ),
    *(datetime(1873, 4, 14, 9, 44) + timedelta(seconds=s) for s in (50.7, 51.6, 46.0, 44.6, 36.1)),
]
BLOCK = {"time": "1871-11-22 00:24:36.524", "event": "D", "aperture": 106}
SITE = {"lat": 59.7718, "lon": 30.3274}


def misses(found):
    pairs = zip(found, PRINTED_CENTRAL, strict=True)
    return np.array([(row["central_time_local"] - time).total_seconds() for row, time in pairs])


def test_both_pulkovo_reductions_give_the_printed_central_times():
    assert np.abs(misses(reduced(EXAMPLE, **PULKOVO_CLOCK))).max() <= 0.26


def test_the_true_rho_moves_them_by_under_a_second(tmp_path):
    path = tmp_path / "true.csv"
    path.write_text(EXAMPLE.read_text().replace("1.867", "").replace("1.873", ""))
    found = reduced(path, **PULKOVO_CLOCK)
    assert np.abs(misses(found)).max() <= 0.81
    for row in found:
        # A circular orbit of 5.90 radii, on which the shadow's edge is 9.7° from its middle.
        circular = 5.90 * np.sin(np.radians(row["phase_angle_deg"] + 9.7))
        assert row["rho_radii"] == pytest.approx(circular, abs=0.015)


def test_every_step_is_that_of_the_paper():
    found = reduced(EXAMPLE, **PULKOVO_CLOCK)
    examples = tomllib.loads(reference("glasenapp/examples.toml").read_text())["reduction"]
    for example, five in zip(examples, (found[:5], found[5:]), strict=True):
        for source, name, key, tolerance in (
            ("modern", "r_au", "radius_au", 1e-4),
            ("modern", "chi_deg", "phase_angle_deg", 0.01),
            ("modern", "z_deg", "z_deg", 0.1),
            ("input", "c_deg", "c_deg", 1),
            ("printed", "log_s_normal", "log_s_normal", 3e-4),
            ("printed", "log_distance", "log_distance_factor", 3e-4),
            ("printed", "log_phase", "log_phase_factor", 2e-4),
            ("printed", "log_phi", "log_phi", 5e-4),
            ("computed", "log_aperture", "log_aperture_factor", 1e-4),
            ("printed", "k0", "k0_s", 0.25),
            ("printed", "alpha", "alpha_s", 0.1),
            ("printed", "u", "u_s", 0.35),
        ):
            expected = np.broadcast_to(example[source][name], 5)
            expected = expected - 10 * (key.startswith("log") & (expected > 5))
            assert [row[key] for row in five] == pytest.approx(expected, abs=tolerance), key


def test_the_computed_time_is_half_the_penumbra_inside_the_time_of_half_light():
    for row in reduced(EXAMPLE, **PULKOVO_CLOCK)[::5]:
        clock = tg.sky.Clock(tg.sky.load(), "ut1")
        (tt,) = clock.at(np.array([row["computed_time"]], "M8[us]"))
        (half,) = galilean.eclipses(clock.sky, tt - 0.01, tt + 0.01, (1,))[0].tt
        light_path = clock.sky.astrometric("jupiter", np.array([tt])).distance[0]  # Skyfield's.
        assert row["distance_au"] == pytest.approx(light_path, abs=1e-7)
        # The Sun's radius, seen over Io's 416,000 km behind the limb, at 17.33 km a second.
        width = 695_700 / (row["radius_au"] * 149_597_871) * 416_000 / 17.33
        inward = 1 if row["event"] == "EC.D" else -1
        assert (tt - half) * 86_400 * inward == pytest.approx(width, abs=0.4)
        late = (row["central_time"] - row["computed_time"]).total_seconds()
        assert row["o_minus_c_s"] == pytest.approx(late, abs=0.002)


def test_the_real_ellipse_allows_less_for_the_slant():
    his, real = (reduced(EXAMPLE, ellipse=e, **PULKOVO_CLOCK)[0] for e in ("glasenapp", "jupiter"))
    assert his["u_s"] < real["u_s"] < real["k_s"] == his["k_s"]


@pytest.mark.parametrize(
    ("record", "options"),
    [
        (BLOCK, SITE),
        (BLOCK | SITE, {}),
        (BLOCK | {"site": "Pulkovo"}, SITE),
        (BLOCK | {"latitude": "59°46′18.5″N", "longitude": "2h01m18.576s"}, {}),
        (BLOCK | {"time": "1871-11-22T03:24:36.524+03:00"}, SITE | {"tz": "UTC-5"}),
        (BLOCK | {"time": "1871-11-22T00:24:36.524Z"}, SITE | PULKOVO_CLOCK),
        (BLOCK | {"time": "1871-11-22 03:24:36.524"}, SITE | {"tz": "UTC+3"}),
        (BLOCK | {"time": "1871-11-22 02:25:55.1"}, SITE | {"meridian": 30.3274}),
        (BLOCK | {"time": "14:25:55.1", "date": "21 Nov 1871"}, SITE | PULKOVO_CLOCK),
        (BLOCK | {"aperture": "10.6 cm"}, SITE),
        (BLOCK | {"event": "Immersion", "satellite": "I"}, SITE),
        ({"Time": BLOCK["time"], "Event": "Ec. D.", "Aperture (cm)": 10.6}, SITE),
        ({"time": BLOCK["time"], "event": "d", "aperture_m": 0.106}, SITE),
        ({"time": BLOCK["time"], "event": "d", "aperture (in)": 4.17323}, SITE),
    ],
)
def test_one_timing_however_it_is_written(tmp_path, record, options):
    (row,) = reduced(write(tmp_path / "one.csv", [record | {"rho": 1.867}]), **options)
    expected = reduced(EXAMPLE, **PULKOVO_CLOCK)[0]
    assert abs((row["time"].replace(tzinfo=None) - expected["time"]).total_seconds()) in (
        0,
        3600 * abs(int(options.get("tz", "UTC0")[3:])),
    )
    assert row["o_minus_c_s"] == pytest.approx(expected["o_minus_c_s"], abs=0.002)


def test_a_site_is_placed_once_and_then_named(tmp_path):
    blank = {"site": "PULKOVO", "lat": "", "lon": ""}
    records = [BLOCK | blank, BLOCK | {"site": "Pulkovo"} | SITE]
    first, second = reduced(write(tmp_path / "named.csv", records), lat=0, lon=0)
    assert first["z_deg"] == second["z_deg"] == reduced(EXAMPLE, **PULKOVO_CLOCK)[0]["z_deg"]


def test_a_workbook_reads_like_the_csv_and_names_stay_text(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([*BLOCK, "observer"])
    book.active.append([*BLOCK.values(), "+Block <&>"])
    book.save(tmp_path / "one.xlsx")
    (row,) = reduced(tmp_path / "one.xlsx", **SITE)
    assert row["observer"] == "+Block <&>"
    assert row["u_s"] == reduced(write(tmp_path / "one.csv", [BLOCK]), **SITE)[0]["u_s"]


def test_a_volumes_zone_does_not_change_what_the_file_means(run, tmp_path):
    write(tmp_path / "one.csv", [BLOCK | SITE])
    (tmp_path / "v.toml").write_text(
        'format = 1\ntitle = "T"\ntz = "Asia/Tokyo"\n'
        '[[section]]\ntable = "eclipse-reduction"\nfile = "one.csv"\n'
    )
    assert run("build", "v.toml", "-o", "v.pdf").status == 0
    assert any("0 24 36.5" in page for page in page_texts(tmp_path / "v.pdf"))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"time": "soon"}, "is not a date"),
        ({"time": "1400-01-01 01:00"}, "covers 1550"),
        ({"time": "1871-11-22 12:24:36"}, "the nearest was at 1871-11-22 00:23"),
        ({"event": "R"}, "that of a disappearance"),
        ({"time": "1871-11-22 02:38", "event": "D"}, "that of a reappearance"),
        ({"time": "1871-11-22 02:38", "event": "R"}, "disc hid this reappearance"),
        ({"event": "transit"}, "Write D for a disappearance"),
        ({"aperture": ""}, "there is no value"),
        ({"aperture": 0}, "from 10 to 20000 mm"),
        ({"aperture": 20}, "Table IV ends at 0.249"),
        ({"lat": 95}, "from -90 to 90"),
        ({"lat": ""}, "Give both"),
        ({"lat": "", "lon": ""}, "there is no site"),
        ({"lon": -120}, "below the horizon"),
        ({"weight": -1}, "from 0 to"),
        ({"satellite": 2}, "the tables are for Io"),
    ],
)
def test_a_bad_row_is_reported_with_its_line(run, tmp_path, change, words):
    good = BLOCK | SITE | {"weight": 1, "satellite": 1}
    write(tmp_path / "bad.csv", [good, good, good | change, good])
    message = refusal(run("make", "eclipse-reduction", "--file", "bad.csv"))
    assert "bad.csv, line 4" in message
    assert words in message


def test_one_place_is_not_taken_for_two_sites(tmp_path):
    path = write(tmp_path / "two.csv", [BLOCK | {"site": "Pulkovo"}, BLOCK | {"site": "Kiev"}])
    with pytest.raises(tg.InputError, match="line 3: the site 'Kiev' has no place"):
        reduced(path, **SITE)


@pytest.mark.parametrize("day", ["1550-01-03", "2650-01-18"])
def test_the_ends_of_the_ephemeris(tmp_path, day):
    stop = datetime.fromisoformat(day).date() + timedelta(days=1)
    events = rows(tg.make("jupiter-eclipses", start=day, stop=stop))
    event = next(row for row in events if row["satellite"] == 1 and not row["hidden"])
    sky = tg.sky.load()
    place = sky.place("jupiter", tg.sky.Clock(sky).at(np.array([event["time"]], "M8[us]")))
    beneath = {"lat": place.declination[0], "lon": -tg.sky.hour_angle(sky, place)[0]}
    record = {"time": event["time"], "event": event["event"], "aperture": 100}
    (row,) = reduced(write(tmp_path / "end.csv", [record | beneath]))
    assert row["z_deg"] < 0.2


def test_real_timings_of_the_eighteenth_century_fall_near_their_eclipses(tmp_path):
    """Maskelyne's and Wargentin's Greenwich timings, with a guess of 100 mm for the aperture."""
    sky, records = tg.sky.load(), []
    for row in read_tsv("jupiter/observed_1671_1769.tsv"):
        if (row["sat"], row["site"]) == ("1", "Greenwich"):
            apparent = np.array([f"{row['date']}T{row['time_from_noon']}"], "M8[us]")
            tt = tg.sky.Clock(sky, "ut1", astronomical_day=True).at(apparent)
            mean = apparent[0].item() - timedelta(seconds=tg.sky.equation_of_time(sky, tt)[0])
            records.append({"time": mean, "event": row["event"], "aperture": 100})
    found = reduced(write(tmp_path / "old.csv", records), lat=51.477, lon=0, **PULKOVO_CLOCK)
    before = [(row["time"] - row["computed_time"]).total_seconds() for row in found]
    assert np.std([row["o_minus_c_s"] for row in found]) < np.std(before) / 2


@pytest.mark.parametrize("paper", ["A4", "A5"])
def test_the_page_shows_each_step(tmp_path, paper):
    table = tg.make("eclipse-reduction", file=EXAMPLE, solve="longitude", **PULKOVO_CLOCK)
    table.save(tmp_path / "r.pdf", paper=paper)
    assert_clean(tmp_path / "r.pdf", paper)
    text = " ".join(page_texts(tmp_path / "r.pdf"))
    for words in ("14 24 40.3", "9.4164", "−73.7 1.6 −72.1 −74.8", "The longitude is"):
        assert words in text
