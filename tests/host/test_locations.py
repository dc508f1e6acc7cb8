"""`--location`, and sites and zones as people type them. Places are from GeoNames and the MPC."""

import warnings

import pytest

import tablegen as tg
from support import refusal
from tablegen import sky


class Here(tg.SiteOptions, tg.SpanOptions):
    pass


@pytest.mark.parametrize(
    ("typed", "name", "lat", "lon", "zone"),
    [
        ("Edinburgh", "Edinburgh", 55.95, -3.20, "Europe/London"),
        ("Springfield, Illinois", "Springfield, Illinois", 39.80, -89.64, "America/Chicago"),
        ("springfield IL", "Springfield, Illinois", 39.80, -89.64, "America/Chicago"),
        ("München", "München", 48.14, 11.58, "Europe/Berlin"),
        ("tromso", "Tromsø", 69.65, 18.96, "Europe/Oslo"),
        ("Paris", "Paris", 48.85, 2.35, "Europe/Paris"),
        ("Roma", "Roma", 41.89, 12.51, "Europe/Rome"),
        ("London, ON", "London, Ontario", 42.98, -81.23, "America/Toronto"),
        ("St. Andrews, UK", "Saint Andrews, United Kingdom", 56.34, -2.80, "Europe/London"),
        ("309", "Cerro Paranal", -24.63, -70.40, "America/Santiago"),
        (568, "Maunakea", 19.83, -155.47, "Pacific/Honolulu"),
    ],
)
def test_a_location_sets_the_site_and_the_zone(typed, name, lat, lon, zone):
    options = Here(location=typed)
    assert (options.site.name, options.tz) == (name, zone)
    assert (options.lat, options.lon) == pytest.approx((lat, lon), abs=0.01)


def test_an_observatory_has_its_height():
    # ESO gives 2,635 m for Paranal.
    assert sky.locate("309").site.height == pytest.approx(2635, abs=40)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("Springfield", '"Springfield, Missouri, United States"'),
        ("Cambridge", "Massachusetts"),
        ("York", "England"),
        ("Edinbrugh", 'Did you mean "Edinburgh, Scotland'),
        ("Paris, Peru", "It has"),
        ("C51", "no fixed place"),
        ("51.5, -0.1", "--lat and --lon"),
    ],
)
def test_a_doubtful_location_is_refused_with_the_choices(run, typed, said):
    assert said in refusal(run("make", "rise-set", "--location", typed))


def test_the_town_is_told_and_heads_the_page(run):
    result = run("make", "rise-set", "--location", "Perth", "--start", "2027-12-31")
    assert "Perth, Western Australia" in result.err
    assert "At Perth, 31°" in result.out
    assert "--location" in refusal(run("make", "rise-set", "--place", "Paris"))


def test_explicit_options_win():
    options = Here(location="Edinburgh", lat=56, tz="UTC", height=80)
    assert (options.lat, options.tz, options.height) == (56, "UTC", 80)
    assert options.lon == pytest.approx(-3.2, abs=0.01)
    assert Here(location="Edinburgh", scale="tt").tz is None
    assert Here(location="Edinburgh", meridian="paris").tz is None


def test_a_section_s_own_place_replaces_the_volume_s():
    shared = {"location": "Edinburgh", "height": 80}
    assert Here.inherit(shared, {})["tz"] == "Europe/London"
    assert Here.inherit(shared, {"location": "Paris"}) == {}
    assert "site_name" not in Here.inherit(shared, {"lat": 57, "lon": -2})


def test_a_plugin_s_own_option_or_attribute_wins():
    class Own(tg.SiteOptions, tg.SeriesOptions):
        location: int = tg.option(3, "a shelf")
        month: int = tg.option(1, "a lunation")

        @property
        def times(self):
            return "mine"

        def sites(self):
            return 7

    options = Own.parse(Own.inherit({"location": "Paris"}, {}) | {"month": 14, "year": 2027})
    assert (options.location, options.month, options.times, options.sites()) == (3, 14, "mine", 7)
    assert (options.site.name, options.rows) == ("Paris", 365)


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"lat": 40.7, "lon": 74, "tz": "America/New_York"}, "did you mean -74"),
        ({"lat": 52.5, "lon": -13.4, "tz": "Europe/Berlin"}, "did you mean 13.4"),
        ({"lat": 35, "lon": 139, "tz": "Europe/London"}, "far from the longitude"),
        ({"tz": "EST"}, "no summer time"),
        ({"tz": "Etc/GMT+5"}, "behind Greenwich"),
    ],
)
def test_a_doubtful_zone_warns(given, said):
    with pytest.warns(tg.DubiousWarning, match=said):
        Here(**given)


@pytest.mark.parametrize(
    ("lat", "lon", "zone"),
    [
        (39.5, 76.0, "Asia/Shanghai"),
        (42.2, -8.7, "Europe/Madrid"),
        (1.9, -157.4, "Pacific/Kiritimati"),
        (40.7, -74, "UTC"),
        (-90, 0, "Antarctica/McMurdo"),
    ],
)
def test_a_true_zone_does_not(lat, lon, zone):
    with warnings.catch_warnings(action="error"):
        assert Here(lat=lat, lon=lon, tz=zone).tz == zone


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"tz": "PST"}, "mean 'America/Los_Angeles'"),
        ({"tz": "bst"}, r"mean 'Europe/London'\?"),
        ({"tz": "IST"}, "mean 'Asia/Kolkata' or 'Europe/Dublin'"),
        ({"tz": "Europe/Munich"}, "mean 'Europe/Berlin'"),
        ({"tz": "XST"}, "Give a name such as"),
        ({"height": "1,500"}, "Write 1500"),
        ({"timezone": "UTC"}, "mean 'tz'"),
    ],
)
def test_hints_lead_to_what_was_meant(given, said):
    with pytest.raises(tg.InputError, match=said):
        Here.parse(given)
