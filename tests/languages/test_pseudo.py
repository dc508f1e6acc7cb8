"""In a language of longer words, no English is left on any table's page, and nothing clips."""

import re
import warnings
from dataclasses import replace
from functools import cache

import pytest

import tablegen as tg
from languages.pseudo import Pseudo
from support import ROOT
from tablegen import layout, sky
from tablegen.host.registry import installed
from tablegen.host.translating import translated
from tablegen.words.messages import speaking
from tablegen_pdf.typeface import Typeface

# What is the same in every language: symbols, time scales and zones.
UNTRANSLATED = """
UTC UT GMT BST CET CEST JPL DE IAU IERS HIP km mm hPa rad mag ft
log sin cos tan cot Europe London Paris Oslo
"""


@cache
def names():
    stars = (f"{star.name} {star.designation}" for star in sky.bright_stars())
    return {*UNTRANSLATED.split(), *re.findall(r"[A-Za-z]+", " ".join(stars))}


def english_on(sheets, allowed):
    texts = []
    for mark in (mark for sheet in sheets for mark in sheet.marks):
        if isinstance(mark, layout.Run):
            texts += mark.texts
        elif isinstance(mark, layout.Picture):
            texts += [shape.text for shape in mark.figure.shapes if isinstance(shape, tg.Label)]
    allowed = {word.casefold() for word in allowed}

    def is_english(word):
        return word.casefold() not in allowed and not re.fullmatch("[IVXLxvi]+|[A-G]{2}", word)

    words = re.compile(r"[A-Za-z]{2,}")
    return sorted({text for text in texts if any(map(is_english, words.findall(text)))})


def given_words(example):
    """The user's own words: those of the example's options and of its files."""
    texts = [str(value) for value in example.values()]
    texts += [(ROOT / text).read_text("utf-8") for text in texts if (ROOT / text).is_file()]
    return set(re.findall(r"[A-Za-z]+", " ".join(texts)))


def pages_of(table):
    pseudo = Pseudo()
    setter = layout.Setter(layout.Paper.named("A4"), Typeface(None, None, None), ",")
    with speaking(pseudo):
        # As a volume, so that the explanation is printed too.
        book = replace(tg.Book.of(table), volume=True)
        return layout.bind(translated(book, lambda _: pseudo), setter), setter


@pytest.mark.parametrize("name", installed().tables)
def test_no_english_is_left_and_nothing_clips(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    spec = installed().table(name)
    with warnings.catch_warnings(action="ignore", category=tg.DubiousWarning), speaking(Pseudo()):
        table = spec(**spec.example)
    sheets, setter = pages_of(table)
    assert english_on(sheets, names() | given_words(spec.example)) == []
    assert layout.faults(sheets, setter) == []
