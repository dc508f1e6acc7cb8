"""The catalogues are whole, and a language reaches the page and leaves the data alone."""

import json
import re
from pathlib import Path

import pytest

from pages import page_texts
from support import refusal
from tablegen.words.catalogues import Key, read_po
from tools.translations import LANGUAGES, packages

SEASONS = ("make", "seasons", "--year", 2027)


def test_every_text_is_translated_with_its_fields(recwarn):
    lacking = []
    for folder, texts in packages():
        for code in LANGUAGES:
            path = folder / "locale" / f"{code}.po"
            text = path.read_text("utf-8")
            assert "model-made" in text.partition("msgid")[0]
            forms = read_po(text, path).forms
            lacking += [(str(path), t) for t in texts if Key(t.english, t.context) not in forms]
    assert [str(each.message) for each in recwarn] == []
    assert lacking == [], "Run `make docs`, and translate these."


@pytest.mark.parametrize(
    ("language", "words"),
    [
        # Souchon's terms, and those of the German and Spanish almanacs.
        ("fr", ("Ascension droite", "mars", "Déclinaison")),
        ("de", ("Rektaszension", "März", "Deklination")),
        ("es", ("Ascensión recta", "mar.", "Declinación")),
    ],
)
def test_words_dates_and_the_decimal_mark(run, language, words):
    sun = ("make", "sun", "--start", "2027-03-01", "--stop", "2027-03-01", "--language", language)
    shown = run(*sun, "--columns", "ra_deg,dec_deg,distance_au").out
    assert all(word in shown for word in words)
    assert re.search(rf"1\.? {words[1]}", shown)
    assert "0,99" in shown
    assert "0.99" in run(*sun, "--columns", "distance_au", "--decimal", "point").out


def test_o_is_west_in_french_and_east_in_german(run):
    site = ("make", "rise-set", "--start", "2027-03-01", "--stop", "2027-03-01", "--lat", 50)
    assert "4° O" in run(*site, "--lon", -4, "--language", "fr").out.replace("\xa0", " ")
    assert "4° O" in run(*site, "--lon", 4, "--language", "de").out.replace("\xa0", " ")
    # Venus is a morning star then, and so west of the Sun.
    venus = ("make", "planet", "--body", "venus", "--start", "2027-03-01", "--stop", "2027-03-01")
    shown = run(*venus, "--columns", "elongation_deg,side", "--language", "fr").out
    assert re.search(r"\d\W+O\b", shown)


def test_numbers_in_sentences_take_the_decimal_mark(run):
    january = ("make", "highlights", "--location", "Lyon", "--year", 2027, "--month", 1)
    assert "-4,5" in run(*january, "--language", "fr").out
    assert "-4.5" in run(*january, "--language", "fr", "--decimal", "point").out


def test_the_name_of_a_join_is_translated(run):
    mars = ("make", "planet", "--body", "mars", "--start", "2027-03-01", "--stop", "2027-03-01")
    joined = ("--join", "here=rise-set --body mars --lat 45 --lon 5 --part days", "--part", "place")
    shown = run(*mars, *joined, "--columns", "here_rise_time", "--language", "fr").out
    assert "Ici" in shown
    assert not re.search("Here|civil time", shown)


def test_the_data_stay_in_english(run):
    assert run(*SEASONS, "--language", "fr", "-o", "fr.json", "-o", "fr.pdf").status == 0
    assert run(*SEASONS, "-o", "en.json").status == 0
    assert json.loads(Path("fr.json").read_bytes()) == json.loads(Path("en.json").read_bytes())
    assert "Équinoxe de mars" in page_texts("fr.pdf")[0]


def test_a_user_adds_a_language_with_one_file(run):
    assert "tablegen translate it" in refusal(run(*SEASONS, "--language", "it"))
    assert run("translate", "it").status == 0
    text = Path("it.po").read_text("utf-8")
    for english, italian in {"Event": "Évento", "Seasons, {period}": "Stagioni {anno}"}.items():
        entry = f'msgid "{english}"\nmsgstr "'
        assert entry in text
        text = text.replace(entry, entry + italian)
    Path("it.po").write_text(text.replace("\n", "\r\n"), "utf-16")
    result = run(*SEASONS, "--language", "it.po")
    assert all(words in result.out for words in ("Évento", "SEASONS, 2027", "March equinox"))
    assert "the fields should be {period}" in result.err
    assert run("translate", "it").status == 0
    assert "Évento" in Path("it.po").read_text("utf-8")


def test_a_plugin_ships_its_own_catalogue(run):
    assert run("new-plugin", "radicals").status == 0
    plugin = ("--plugin", "tablegen-radicals/tablegen_radicals/__init__.py")
    shown = run("make", "radicals", *plugin, "--stop", 3, "--language", "fr").out
    assert all(words in shown for words in ("Racines d’ordre 2", "Racine", "1,00000"))
