"""The constellation in which a place lies, by the IAU's boundaries."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from tablegen.sky.orientation import rotate, to_date
from tablegen.sky.place import Place
from tablegen.words import say

_NAMES = {
    "And": say("Andromeda", context="constellation"),
    "Ant": say("Antlia", context="constellation"),
    "Aps": say("Apus", context="constellation"),
    "Aqr": say("Aquarius", context="constellation"),
    "Aql": say("Aquila", context="constellation"),
    "Ara": say("Ara", context="constellation"),
    "Ari": say("Aries", context="constellation"),
    "Aur": say("Auriga", context="constellation"),
    "Boo": say("Boötes", context="constellation"),
    "Cae": say("Caelum", context="constellation"),
    "Cam": say("Camelopardalis", context="constellation"),
    "Cnc": say("Cancer", context="constellation"),
    "CVn": say("Canes Venatici", context="constellation"),
    "CMa": say("Canis Major", context="constellation"),
    "CMi": say("Canis Minor", context="constellation"),
    "Cap": say("Capricornus", context="constellation"),
    "Car": say("Carina", context="constellation"),
    "Cas": say("Cassiopeia", context="constellation"),
    "Cen": say("Centaurus", context="constellation"),
    "Cep": say("Cepheus", context="constellation"),
    "Cet": say("Cetus", context="constellation"),
    "Cha": say("Chamaeleon", context="constellation"),
    "Cir": say("Circinus", context="constellation"),
    "Col": say("Columba", context="constellation"),
    "Com": say("Coma Berenices", context="constellation"),
    "CrA": say("Corona Australis", context="constellation"),
    "CrB": say("Corona Borealis", context="constellation"),
    "Crv": say("Corvus", context="constellation"),
    "Crt": say("Crater", context="constellation"),
    "Cru": say("Crux", context="constellation"),
    "Cyg": say("Cygnus", context="constellation"),
    "Del": say("Delphinus", context="constellation"),
    "Dor": say("Dorado", context="constellation"),
    "Dra": say("Draco", context="constellation"),
    "Equ": say("Equuleus", context="constellation"),
    "Eri": say("Eridanus", context="constellation"),
    "For": say("Fornax", context="constellation"),
    "Gem": say("Gemini", context="constellation"),
    "Gru": say("Grus", context="constellation"),
    "Her": say("Hercules", context="constellation"),
    "Hor": say("Horologium", context="constellation"),
    "Hya": say("Hydra", context="constellation"),
    "Hyi": say("Hydrus", context="constellation"),
    "Ind": say("Indus", context="constellation"),
    "Lac": say("Lacerta", context="constellation"),
    "Leo": say("Leo", context="constellation"),
    "LMi": say("Leo Minor", context="constellation"),
    "Lep": say("Lepus", context="constellation"),
    "Lib": say("Libra", context="constellation"),
    "Lup": say("Lupus", context="constellation"),
    "Lyn": say("Lynx", context="constellation"),
    "Lyr": say("Lyra", context="constellation"),
    "Men": say("Mensa", context="constellation"),
    "Mic": say("Microscopium", context="constellation"),
    "Mon": say("Monoceros", context="constellation"),
    "Mus": say("Musca", context="constellation"),
    "Nor": say("Norma", context="constellation"),
    "Oct": say("Octans", context="constellation"),
    "Oph": say("Ophiuchus", context="constellation"),
    "Ori": say("Orion", context="constellation"),
    "Pav": say("Pavo", context="constellation"),
    "Peg": say("Pegasus", context="constellation"),
    "Per": say("Perseus", context="constellation"),
    "Phe": say("Phoenix", context="constellation"),
    "Pic": say("Pictor", context="constellation"),
    "Psc": say("Pisces", context="constellation"),
    "PsA": say("Piscis Austrinus", context="constellation"),
    "Pup": say("Puppis", context="constellation"),
    "Pyx": say("Pyxis", context="constellation"),
    "Ret": say("Reticulum", context="constellation"),
    "Sge": say("Sagitta", context="constellation"),
    "Sgr": say("Sagittarius", context="constellation"),
    "Sco": say("Scorpius", context="constellation"),
    "Scl": say("Sculptor", context="constellation"),
    "Sct": say("Scutum", context="constellation"),
    "Ser": say("Serpens", context="constellation"),
    "Sex": say("Sextans", context="constellation"),
    "Tau": say("Taurus", context="constellation"),
    "Tel": say("Telescopium", context="constellation"),
    "Tri": say("Triangulum", context="constellation"),
    "TrA": say("Triangulum Australe", context="constellation"),
    "Tuc": say("Tucana", context="constellation"),
    "UMa": say("Ursa Major", context="constellation"),
    "UMi": say("Ursa Minor", context="constellation"),
    "Vel": say("Vela", context="constellation"),
    "Vir": say("Virgo", context="constellation"),
    "Vol": say("Volans", context="constellation"),
    "Vul": say("Vulpecula", context="constellation"),
}


def constellation_of(place: Place) -> list[str]:
    """The IAU's three letters for each of a row of places, such as "UMa".

    The places may be of date or on the ICRS.
    """
    from skyfield.positionlib import ICRF

    xyz = place.xyz
    if place.tt is not None:
        xyz = rotate(np.swapaxes(to_date(place.tt), 0, 1), xyz)
    return [str(code) for code in _boundaries()(ICRF(xyz))]


def constellation_name(code: str) -> str:
    """The Latin name for the IAU's three letters: "Ursa Major" for "UMa"."""
    return _NAMES[code]


@cache
def _boundaries() -> Callable[[Any], Any]:
    from skyfield.constellationlib import load_constellation_map

    look_up: Callable[[Any], Any] = load_constellation_map()
    return look_up
