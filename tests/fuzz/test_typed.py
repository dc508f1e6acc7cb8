"""Whatever is typed after a flag gives a result or an `InputError`."""

import pytest

import tablegen as tg
from fuzz.damage import assert_robust
from tablegen.host.joins import parse_joins
from tablegen.host.registry import installed
from tablegen.numeric import parse_angle, parse_interval, parse_number
from tablegen.numeric.parsing import parse_date

NUMBERS = ["12", "-0,001", "1.5e-3", "1/1000", "1_000"]
ANGLES = ["-33.87", "48°50'11\"N", "S 48 50 11.5", "48:50:11", "9h20m20.93s", "1/60", "1e-3"]
INTERVALS = ["1d", "1h30m", "15 minutes", "90.5s", "2 weeks"]
DATES = ["2027-03-01", "2027/3/1", "2027-03-01T12:30:05.25", "2027-03-01 12:30+01:00", "2027-W09-1"]


@pytest.fixture(scope="module")
def table():
    """Instants in a zone, angles, numbers and words."""
    return tg.make("planet", body="mars", year=2027, step="90d", tz="Europe/Paris", part="place")


def printed(table):
    return tg.Target(text := installed().format("text"), text.options.parse({})).render(
        tg.Book.of(table)
    )


def test_numbers():
    assert_robust(parse_number, NUMBERS, 1000)


def test_angles():
    assert_robust(lambda text: float(parse_angle(text, "NS")), ANGLES, 1000)


def test_intervals():
    assert_robust(parse_interval, INTERVALS, 1000)


def test_dates():
    assert_robust(parse_date, DATES, 1000)


@pytest.mark.parametrize(
    ("name", "option", "sound"),
    [
        ("sun", "start", DATES),
        ("sun", "step", INTERVALS),
        ("sun", "meridian", ["paris", "2°20′14″E", "9m20.93s"]),
        ("sun", "tz", ["Europe/Paris", "+05:30", "UTC-3"]),
        ("sun", "delta_t", ["69.2", "-3"]),
        ("rise-set", "lat", ANGLES[:4]),
        ("rise-set", "height", ["120", "-3.5"]),
        ("logarithms", "step", ["1", "0.5", "1/4"]),
    ],
)
def test_options(name, option, sound):
    others = {"year": 2027, "lat": 50, "lon": 0} if name == "rise-set" else {}
    options = installed().table(name).options
    assert_robust(lambda text: options.parse(others | {option: text}), sound, 60)


def test_conditions(table):
    sound = [
        "magnitude <= 1.5 and not (side = E or distance_au > 2e0)",
        "dec_deg ≥ -23°26' and ra_deg < 12h30m",
        "time >= 2027-03-01 and time < 2027-09-01T18:00+02:00",
        'transit_time > 18:30:15 or side != "W" or magnitude = missing',
        "magnitude < distance_au",
    ]
    assert_robust(table.where, sound, 800)


@pytest.mark.parametrize(
    ("key", "sound"),
    [
        ("ra_deg", ["hms.2", "dm", "d.3", "+0.00"]),
        ("distance_au", ["0", "0.000"]),
        ("transit_time", ["date", "hm", "hms.1"]),
    ],
)
def test_styles(table, key, sound):
    narrow = table.columns(key)
    assert_robust(lambda text: printed(narrow.styles({key: text})), sound, 150)


def test_a_style_of_hundreds_of_places_is_refused(table):
    with pytest.raises(tg.InputError, match="no style"):
        table.styles({"ra_deg": "0." + "0" * 400})


def test_joins():
    sound = [
        "sun",
        "moon=rise-set --body moon --part days --lat=50",
        'm=planet --body mars --where "magnitude < 1" --style ra_deg=hm.1 --astronomical-day',
    ]
    assert_robust(lambda text: parse_joins(text, installed()), sound, 800)
