"""Towns by name, from an extract of GeoNames (CC BY 4.0) that `tools/towns.py` writes."""

import difflib
import gzip
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from importlib import resources

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import Floats

TOWN_SOURCE = "Towns are from GeoNames (geonames.org), under the licence CC BY 4.0."

# A name alone means its largest town only if that has this many times the people of the next.
_FAR_LARGER = 10
# Roma is Rome's own name in other letters. York is only a former name of Toronto.
_SAME_NAME = 0.6
_MOST_CHOICES = 8
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"}
    | dict.fromkeys("'’‘ʻʼ`.", "")
)
_SHORT_WORDS = {"saint": "st", "sankt": "st", "sainte": "ste", "mount": "mt", "fort": "ft"}


@dataclass(frozen=True)
class Town:
    """A town: degrees north and east, and the name of its time zone.

    `areas` are the folded names and codes of its region and its country.
    """

    name: str
    region: str
    country: str
    latitude: float
    longitude: float
    population: int
    zone: str
    areas: frozenset[str]

    def __str__(self) -> str:
        return ", ".join(dict.fromkeys(filter(None, (self.name, self.region, self.country))))


def folded(name: str) -> str:
    """A name without its case, accents and punctuation, so that St. Pölten is Sankt Polten."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    words = re.findall(r"\w+", bare.translate(_PLAIN_LETTERS))
    return " ".join(_SHORT_WORDS.get(word, word) for word in words)


def find_town(text: str) -> tuple[Town, str]:
    """The town typed like "Paris" or "Springfield, Illinois", and its name for a heading."""
    name, areas = _name_and_areas(text)
    named = _towns_called(folded(name))
    if not named:
        raise InputError(
            f"There is no town {text!r} in the list, which has those of 5,000 people or more. "
            + _hint(folded(name))
        )
    wanted = {folded(area) for area in areas}
    inside = [town for town in named if wanted <= town.areas]
    if not inside:
        raise InputError(
            f"The list has no {name!r} in {', '.join(areas)!r}. It has {_choices(named)}. "
            "Give one of them, or a latitude and a longitude."
        )
    if areas:
        inside = [town for town in inside if folded(town.name) == folded(name)] or inside
    town, *others = _rightly_called(folded(name), inside)
    rivals = [each for each in others if each.population * _FAR_LARGER > town.population]
    # Two of one name in one region cannot be told apart, so the full name means the larger.
    if any(str(each) != str(town) for each in rivals) or (rivals and not areas):
        raise InputError(
            f"{text!r} could be {_choices([town, *others])}. Give one of them, as it is written."
        )
    return town, _heading(town, name, wanted)


def nearest_town(latitude: float, longitude: float) -> Town:
    """The town that is nearest to a place, in degrees north and east."""
    lines, north, east = _positions()
    here_north, here_east = np.radians([latitude, longitude])
    cosine = np.sin(north) * np.sin(here_north)
    cosine += np.cos(north) * np.cos(here_north) * np.cos(east - here_east)
    return _town(lines[int(np.argmax(cosine))])


def _name_and_areas(text: str) -> tuple[str, list[str]]:
    """A town's name, and the region and country that follow it, with or without commas."""
    if _towns_called(folded(text)) and "," not in text:
        return text.strip(), []
    name, *areas = (piece.strip() for piece in re.split(r"[,()]", text))
    if not areas:
        words = name.split()
        for count in range(len(words) - 1, 0, -1):
            first, rest = " ".join(words[:count]), " ".join(words[count:])
            if any(folded(rest) in town.areas for town in _towns_called(folded(first))):
                return first, [rest]
    return name, [area for area in areas if area]


def _rightly_called(key: str, towns: list[Town]) -> list[Town]:
    """Where some towns have this as their own name: those, and those that only spell it so."""
    if all(folded(town.name) != key for town in towns):
        return towns
    return [
        town
        for town in towns
        if difflib.SequenceMatcher(None, key, folded(town.name)).ratio() >= _SAME_NAME
        or folded(town.name).startswith(f"{key} ")
    ]


def _heading(town: Town, typed: str, areas: set[str]) -> str:
    """The town in the language that it was typed in, with its region if that was needed."""
    name = town.name
    if folded(typed) != folded(name):
        name = typed.title() if typed.islower() else typed
    if not areas or len(_towns_called(folded(typed))) == 1:
        return name
    in_country = areas <= _areas()[1][town.country]
    return f"{name}, {town.country if in_country or not town.region else town.region}"


def _choices(towns: list[Town]) -> str:
    shown = [f'"{town}" ({town.population:,} people)' for town in towns[:_MOST_CHOICES]]
    if len(towns) > _MOST_CHOICES:
        shown.append(f"{len(towns) - _MOST_CHOICES} smaller")
    return " or ".join(filter(None, (", ".join(shown[:-1]), shown[-1])))


def _hint(key: str) -> str:
    """The towns of a like name, the largest first. Few people mistype the first letter."""
    otherwise = "Give a larger town nearby, or a latitude and a longitude."
    alike = re.findall(rf"\t\|({re.escape(key[:1])}[^|]*)\|", _text().decode()) if key else []
    near = difflib.get_close_matches(key, set(alike), n=3, cutoff=0.8)
    found = {_rightly_called(each, _towns_called(each))[0] for each in near}
    towns = sorted(found, key=lambda town: (-town.population, str(town)))
    return f"Did you mean {_choices(towns)}?" if towns else otherwise


@cache
def _text() -> bytes:
    return gzip.decompress(resources.files(__package__).joinpath("towns.tsv.gz").read_bytes())


@cache
def _areas() -> tuple[list[tuple[str, str, frozenset[str]]], dict[str, frozenset[str]]]:
    """Each region's name, country and folded names; and each country's folded names."""
    regions, countries = [], {}
    for line in _text().partition(b"\n\n")[0].decode().splitlines():
        kind, *fields = line.split("\t")
        if kind == "country":
            country, keys = fields
            countries[country] = frozenset(keys.split(","))
        elif kind == "region":
            region, keys = fields
            regions.append((region, country, countries[country] | set(keys.split(","))))
    return regions, countries


def _town(line: bytes) -> Town:
    name, number, latitude, longitude, population, zone, _ = line.decode().split("\t")
    region, country, areas = _areas()[0][int(number)]
    return Town(
        name, region, country, float(latitude), float(longitude), int(population), zone, areas
    )


@cache
def _towns_called(key: str) -> list[Town]:
    """Every town that has this folded name, the largest first."""
    text = _text()
    found = []
    for match in re.finditer(re.escape(f"|{key}|".encode()), text):
        start = text.rfind(b"\n", 0, match.start()) + 1
        found.append(_town(text[start : text.index(b"\n", start)]))
    return sorted(found, key=lambda town: -town.population)


@cache
def _positions() -> tuple[list[bytes], Floats, Floats]:
    """Every town's line, with its latitude and longitude in radians."""
    lines = _text().partition(b"\n\n")[2].splitlines()
    north, east = np.radians(np.array([line.split(b"\t", 4)[2:4] for line in lines], float).T)
    return lines, north, east
