"""Bayer's letters and Flamsteed's numbers, in the ways that people and catalogues write them."""

import re
import unicodedata
from typing import NamedTuple

# Each letter with its names: in full, and as the Yale catalogue and SIMBAD shorten it.
_GREEK = """α alpha alp alf; β beta bet; γ gamma gam; δ delta del; ε epsilon eps; ζ zeta zet; η eta;
θ theta the tet; ι iota iot; κ kappa kap; λ lambda lam; μ mu; ν nu; ξ xi ksi; ο omicron omi; π pi;
ρ rho; σ sigma sig; τ tau; υ upsilon ups; φ phi; χ chi khi; ψ psi; ω omega ome"""
_GENITIVES = """And Andromedae; Ant Antliae; Aps Apodis; Aqr Aquarii; Aql Aquilae; Ara Arae;
Ari Arietis; Aur Aurigae; Boo Bootis; Cae Caeli; Cam Camelopardalis; Cnc Cancri;
CVn Canum Venaticorum; CMa Canis Majoris; CMi Canis Minoris; Cap Capricorni; Car Carinae;
Cas Cassiopeiae; Cen Centauri; Cep Cephei; Cet Ceti; Cha Chamaeleontis; Cir Circini; Col Columbae;
Com Comae Berenices; CrA Coronae Australis; CrB Coronae Borealis; Crv Corvi; Crt Crateris;
Cru Crucis; Cyg Cygni; Del Delphini; Dor Doradus; Dra Draconis; Equ Equulei; Eri Eridani;
For Fornacis; Gem Geminorum; Gru Gruis; Her Herculis; Hor Horologii; Hya Hydrae; Hyi Hydri;
Ind Indi; Lac Lacertae; Leo Leonis; LMi Leonis Minoris; Lep Leporis; Lib Librae; Lup Lupi;
Lyn Lyncis; Lyr Lyrae; Men Mensae; Mic Microscopii; Mon Monocerotis; Mus Muscae; Nor Normae;
Oct Octantis; Oph Ophiuchi; Ori Orionis; Pav Pavonis; Peg Pegasi; Per Persei; Phe Phoenicis;
Pic Pictoris; Psc Piscium; PsA Piscis Austrini; Pup Puppis; Pyx Pyxidis; Ret Reticuli;
Sge Sagittae; Sgr Sagittarii; Sco Scorpii; Scl Sculptoris; Sct Scuti; Ser Serpentis;
Sex Sextantis; Tau Tauri; Tel Telescopii; Tri Trianguli; TrA Trianguli Australis; Tuc Tucanae;
UMa Ursae Majoris; UMi Ursae Minoris; Vel Velorum; Vir Virginis; Vol Volantis; Vul Vulpeculae"""
_LETTERS = {name: each.split()[0] for each in _GREEK.split(";") for name in each.split()}
_CONSTELLATIONS = {
    name.casefold(): each.split()[0]
    for each in _GENITIVES.split(";")
    for name in each.strip().split(" ", 1)
}
_WRITTEN = re.compile(
    rf"(?:v?\* )?(?P<number>\d{{1,3}})? ?(?:(?P<letter>{'|'.join(_LETTERS)})[.^ -]{{0,2}}"
    rf"0?(?P<index>\d)?)? ?(?P<constellation>{'|'.join(_CONSTELLATIONS)})(?: (?P<component>[ab]))?"
)
_SUPERSCRIPTS = str.maketrans("123456789", "¹²³⁴⁵⁶⁷⁸⁹")


class Designation(NamedTuple):
    """A Greek letter or a number, any index that tells close stars apart, and a constellation."""

    label: str
    index_number: str
    constellation: str

    def __str__(self) -> str:
        return f"{self.label}{self.index_number.translate(_SUPERSCRIPTS)} {self.constellation}"

    def covers(self, other: "Designation") -> bool:
        """Whether this could mean the other: α Cen covers α¹ Cen, and Castor is α¹ Gem too."""
        same = (self.label, self.constellation) == (other.label, other.constellation)
        return same and self.index_number in ("", other.index_number or "1")


def designations_in(text: str) -> list[Designation]:
    """Those that a name such as "alpha Lyrae", "α¹ Cen" or "9Alp CMa" holds, the letter first."""
    letters = unicodedata.normalize("NFKD", text[:60]).casefold()
    letters = "".join(each for each in letters if not unicodedata.combining(each))
    found = _WRITTEN.fullmatch(" ".join(letters.split()))
    if found is None:
        return []
    constellation = _CONSTELLATIONS[found["constellation"]]
    index = found["index"] or {"a": "1", "b": "2"}.get(found["component"], "")
    both = []
    if found["letter"]:
        both.append(Designation(_LETTERS[found["letter"]], index, constellation))
    if found["number"]:
        both.append(Designation(str(int(found["number"])), "", constellation))
    return both
