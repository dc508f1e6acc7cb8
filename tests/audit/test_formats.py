"""Other programs' exports, in small files written after their layouts."""

import gzip

import pytest

import tablegen as tg
from support import reference, refusal
from tablegen import audit, sky

# Figures from the Bright Star Catalogue (Hoffleit and Warren, 1991), set in its columns.
YALE = "".join(
    f"{hr:>4}{name:<56}{old}{new}{'':12}{v:<46}{motion}\n"
    for hr, name, old, new, v, motion in [
        (92, " NOVA 1572", "", "", "", ""),
        (
            424,
            "  1Alp UMi",
            "012233.7+884626",
            "023148.7+891551",
            " 2.02",
            "+0.038-0.015 +.007-017",
        ),
        (
            2491,
            "  9Alp CMa",
            "064044.6-163444",
            "064508.9-164258",
            "-1.46",
            "-0.553-1.205 +.375-008",
        ),
    ]
)


def columns(path):
    return {column.key: column.texts() for column in audit.read_table(path).columns}


def stars(path, **options):
    return audit.StarOptions(file=path, **options).stars


@pytest.mark.parametrize(
    "body",
    [
        " Date__(UT)__HR:MN     R.A._____(ICRF)_____DEC  Azi____(a-app)___Elev    APmag\n***\n"
        "$$SOE\n 2027-Jan-01 00:00 *m  02 32 15.02 -00 35 29.9  263.952615  -1.497680     n.a.\n",
        " Date__(UT)__HR:MN, , , R.A._(ICRF), DEC__(ICRF), Azi_(a-app), Elev_(a-app), APmag,\n"
        "$$SOE\n 2027-Jan-01 00:00,*,m, 02 32 15.02, -00 35 29.9, 263.952615, -1.497680, n.a.,\n",
    ],
)
def test_horizons_observer_tables(saved, body):
    found = columns(saved(f"Target body name: Mars (499)  {{source: x}}\n***\n{body}$$EOE\n1 2"))
    assert list(found)[:3] == ["date_ut", "ra_h", "dec_deg"]
    cells = ["2027-Jan-01 00:00", "02 32 15.02", "-00 35 29.9", "263.952615", "-1.497680", "n.a."]
    assert [each[0] for each in found.values()] == cells


def test_horizons_vectors(saved):
    text = (
        "JDTDB\n   X     Y     Z\n***\n$$SOE\n2461406.5 = A.D. 2027-Jan-01 00:00:00.0000 TDB\n"
        " X =-1.5E+00 Y = 2.5E-01 Z = 1.0E-02\n VX= 1.0E-03 VY=-2.0E-03 VZ= 3.0E-03\n$$EOE\n"
    )
    found = columns(saved(text))
    assert (found["date_tdb"], found["x"], found["vy"]) == (
        ["2027-Jan-01 00:00:00.0000"],
        ["-1.5E+00"],
        ["-2.0E-03"],
    )


def test_a_usno_table_is_checked_at_its_own_site_and_zone(saved, errata):
    # The USNO gives 07:43, 17:24, 07:33 and 17:55 for Fredonia, Arizona.
    text = (
        "Location: W112 31, N36 57     Rise and Set for the Sun for 2023\n"
        "   Zone:  7h West of Greenwich\n\n       Jan.       Feb.\nDay Rise  Set  Rise  Set\n"
        "     h m  h m   h m  h m\n01  0743 1724  0733 1705\n"
    )
    assert columns(saved(text))["date"] == ["2023-01-01", "2023-02-01"]
    found = errata(saved(text), "--against", "rise-set")
    assert [(each["column"], each["expected"]) for each in found] == [("Set", "17h 55m")]


def test_sunrise_and_sunset_are_found_in_their_part(errata):
    path = reference("../cases/tables/sunrise-sunset.csv")
    assert errata(path, "--against", "rise-set", "--lat", "51.5", "--lon", "-0.13") == []


def test_the_yale_catalogue(saved):
    polaris, sirius = stars(saved(gzip.compress(YALE.encode()), "catalog.gz"))
    assert (polaris.name, sirius.name, sirius.designation) == ("Polaris", "Sirius", "α CMa")
    assert sirius.declination == pytest.approx(-(16 + 42 / 60 + 58 / 3600))
    assert (sirius.ra_motion, sirius.parallax_mas, sirius.radial_km_per_s) == (-553, 375, -8)


def test_a_catalogue_replaces_hipparcos_and_its_credit(saved, run):
    path = saved(YALE, "bsc5.dat")
    options = audit.StarOptions(catalogue=path, star="HR 424,9 CMa,alpha UMi")
    assert [star.dec_motion for star in options.stars] == [-15, -1205]
    for name, more in (("stars", {"star": "Sirius", "step": "200d"}), ("polaris", {})):
        assert "ESA" not in " ".join(tg.make(name, year=2027, catalogue=path, **more).sources)
        credit = " ".join(tg.make(name, year=2027, **more).sources)
        assert "Credit: ESA" in credit
        assert "CC BY-NC 3.0 IGO" in credit
    assert "no star 'Vega'" in refusal(run("make", "stars", "--catalogue", path, "--star", "Vega"))


def test_a_star_is_found_in_a_catalogue_by_its_place(saved):
    path = saved("id,RA (J2000),Dec (J2000),V\n1,101.29,-16.71,8.4\n2,101.2872,-16.7161,-1.4\n")
    found = audit.CatalogueOptions(catalogue=path).star_named("Sirius")
    assert (found.name, found.right_ascension) == ("Sirius", 101.2872)


@pytest.mark.parametrize(
    ("text", "epoch"),
    [
        (
            "#Name: I/311/hip2\nHIP;RArad;DErad;pmRA;pmDE\n ;deg;deg;mas/yr;mas/yr\n"
            "---;---;---;---;---\n1;101.25;-16.5;-546;-1223\n",
            1991.25,
        ),
        (
            "#Column\tRAJ2000\t(A9)\tRight ascension at Ep=2015.5\n"
            "Name\tRAJ2000\tDEJ2000\tpmRA\tpmDE\n"
            ' \t"h:m:s"\t"d:m:s"\tarcsec/yr\tarcsec/yr\n--\t--\t--\t--\t--\n'
            "X\t06 45 00\t-16 30 00\t-0.546\t-1.223\n",
            2015.5,
        ),
        (
            "# |identifier|coord1 (ICRS,J2000/2000)|pm|Mag B|Mag V\n--|---|---|---|---|---\n"
            "1 |* alf CMa |06 45 00.0 -16 30 00|-546 -1223|~|-1.46\n=====\n",
            2000,
        ),
        ("H|  32349| |x|x|-1.44|2|G|101.25|-16.5|A| 379.21| -546|-1223|\n", 1991.25),
        (
            "id,hip,proper,ra,dec,dist,pmra,pmdec\n0,,Sol,0,0,0,0,0\n"
            "7,32349,Sirius,6.75,-16.5,2.6371,-546,-1223\n",
            2000,
        ),
        ("name,RAh,RAm,RAs,DE-,DEd,DEm,DEs,pmRA,pmDE\nX,6,45,0,-,16,30,0,-546,-1223\n", 2000),
    ],
)
def test_each_catalogue_has_its_units_and_epoch(saved, text, epoch):
    (star,) = stars(saved(text))
    figures = (star.right_ascension, star.declination, star.ra_motion, star.dec_motion, star.epoch)
    assert figures == (101.25, -16.5, -546, -1223, epoch)


def test_gaia_s_epoch_is_assumed_aloud_unless_it_is_given(saved):
    path = saved("source_id,ra,dec,pmra,pmdec\n4472832130942575872,269.4,4.7,-801,10362\n")
    with pytest.warns(tg.DubiousWarning, match="epoch 2016.0, that of Gaia DR3"):
        assert stars(path)[0].epoch == 2016
    assert stars(path, epoch="J2015.5")[0].epoch == 2015.5


def test_barnard_s_star_from_vizier():
    table = tg.make("stars", year=2027, file=reference("../cases/stars/vizier-gaia.tsv"))
    assert table["dec_deg"][0] == pytest.approx(4.771499, abs=1e-6)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("α Lyr", "Vega"),
        ("alpha Cen", "Rigil Kentaurus"),
        ("Alpha Canis Majoris", "Sirius"),
        ("alf Boötis", "Arcturus"),
        ("17 Tauri", "Electra"),
        ("β2 Sgr", "Arkab Posterior"),
    ],
)
def test_a_star_is_known_by_its_designation(typed, name):
    assert sky.star(typed).name == name


@pytest.mark.parametrize(("typed", "words"), [("beta Sgr", "could be"), ("α² Cen", "not one of")])
def test_a_designation_of_two_stars_or_of_none_is_refused(typed, words):
    with pytest.raises(tg.InputError, match=words):
        sky.star(typed)


def test_a_plugin_keeps_its_own_epoch_and_catalogue():
    class Own(audit.StarOptions):
        epoch: str = tg.option("today", "an epoch")
        catalogue: str = tg.option("fk5", "a catalogue")

    assert Own(star="Vega").stars == [sky.star("Vega")]


@pytest.mark.parametrize("separator", ["\t", ";", ","])
def test_vizier_with_every_cell_quoted(saved, separator):
    """Barnard's star in Gaia DR3."""
    lines = [
        ["#Column", "RA_ICRS", "Right ascension (ICRS) at Ep=2016.0"],
        ["Name", "RA_ICRS", "DE_ICRS", "pmRA", "pmDE"],
        [" ", "deg", "deg", "mas/yr", "mas/yr"],
        ["-------"] * 5,
        ["Barnard", "269.44850", "+04.73942", " -801.551", "10362.394"],
    ]
    text = "".join(separator.join(f'"{cell}"' for cell in line) + "\n" for line in lines)
    (star,) = audit.StarOptions(file=saved(text)).stars
    assert (star.name, star.epoch, star.dec_motion) == ("Barnard", 2016.0, 10362.394)
    assert star.declination == pytest.approx(4.73942)
