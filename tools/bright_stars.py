"""Write the figures of the named stars: `python tools/bright_stars.py`.

Places for the epoch J2000, proper motions and magnitudes are those of Hipparcos (ESA, 1997), as
PyEphem 4.2.1 lists them. So are the other names of a star, and its number in nautical almanacs.
"""

from pathlib import Path

from ephem import stars

TARGET = Path(__file__).parent.parent / "tablegen" / "sky" / "bright_stars.tsv"
HEAD = """\
# Written by tools/bright_stars.py. Hipparcos, for the epoch J2000, by way of PyEphem.
# Credit: ESA. Licence: CC BY-NC 3.0 IGO.
# name, designation, R.A. (h), Dec. (°), their motions (mas/yr), V, parallax (mas), number, aliases
"""
# What PyEphem's list lacks: each star's designation, and its parallax in milliarcseconds from
# the new reduction of Hipparcos (ESA; van Leeuwen, 2007).
PARTICULARS = """
Alpheratz, α And, 34; Caph, β Cas, 60; Algenib, γ Peg, 8; Ankaa, α Phe, 38; Schedar, α Cas, 14;
Diphda, β Cet, 34; Mirach, β And, 17; Achernar, α Eri, 23; Almach, γ¹ And, 8; Hamal, α Ari, 50;
Polaris, α UMi, 8; Acamar, θ¹ Eri, 20; Menkar, α Cet, 13; Algol, β Per, 36; Mirfak, α Per, 6;
Electra, 17 Tau, 8; Taygeta, 19 Tau, 8; Maia, 20 Tau, 9; Merope, 23 Tau, 9; Alcyone, η Tau, 8;
Atlas, 27 Tau, 9; Zaurak, γ Eri, 16; Aldebaran, α Tau, 49; Rigel, β Ori, 4; Capella, α Aur, 76;
Bellatrix, γ Ori, 13; Elnath, β Tau, 24; Nihal, β Lep, 20; Mintaka, δ Ori, 5; Arneb, α Lep, 1;
Alnilam, ε Ori, 2; Alnitak, ζ Ori, 4; Saiph, κ Ori, 5; Betelgeuse, α Ori, 7;
Menkalinan, β Aur, 40; Mirzam, β CMa, 7; Canopus, α Car, 11; Alhena, γ Gem, 30;
Sirius, α CMa, 379; Adhara, ε CMa, 8; Wezen, δ CMa, 2; Castor, α Gem, 64; Procyon, α CMi, 285;
Pollux, β Gem, 97; Naos, ζ Pup, 3; Avior, ε Car, 5; Suhail, λ Vel, 6; Miaplacidus, β Car, 29;
Alphard, α Hya, 18; Regulus, α Leo, 41; Algieba, γ¹ Leo, 25; Merak, β UMa, 41; Dubhe, α UMa, 27;
Denebola, β Leo, 91; Phecda, γ UMa, 39; Minkar, ε Crv, 10; Megrez, δ UMa, 41; Gienah, γ Crv, 21;
Acrux, α¹ Cru, 10; Gacrux, γ Cru, 37; Mimosa, β Cru, 12; Alioth, ε UMa, 40;
Vindemiatrix, ε Vir, 30; Mizar, ζ UMa, 38; Spica, α Vir, 13; Alcor, 80 UMa, 40; Alkaid, η UMa, 31;
Hadar, β Cen, 8; Thuban, α Dra, 11; Menkent, θ Cen, 55; Arcturus, α Boo, 89;
Rigil Kentaurus, α¹ Cen, 755; Izar, ε Boo, 16; Kochab, β UMi, 25; Zubenelgenubi, α² Lib, 43;
Alphecca, α CrB, 43; Unukalhai, α Ser, 44; Antares, α Sco, 6; Atria, α TrA, 8; Sabik, η Oph, 37;
Rasalgethi, α¹ Her, 9; Shaula, λ Sco, 6; Rasalhague, α Oph, 67; Cebalrai, β Oph, 40;
Eltanin, γ Dra, 21; Kaus Australis, ε Sgr, 23; Vega, α Lyr, 130; Sheliak, β Lyr, 3;
Nunki, σ Sgr, 14; Sulafat, γ Lyr, 5; Arkab Prior, β¹ Sgr, 10; Arkab Posterior, β² Sgr, 24;
Rukbat, α Sgr, 18; Albireo, β¹ Cyg, 8; Tarazed, γ Aql, 8; Altair, α Aql, 195; Alshain, β Aql, 73;
Sadr, γ Cyg, 2; Peacock, α Pav, 18; Deneb, α Cyg, 2; Alderamin, α Cep, 66; Alfirk, β Cep, 5;
Enif, ε Peg, 5; Sadalmelik, α Aqr, 6; Alnair, α Gru, 32; Fomalhaut, α PsA, 130; Scheat, β Peg, 17;
Markab, α Peg, 24
"""


def main() -> None:
    """Write a line for each star, in order of right ascension."""
    figures = {}
    for line in stars.db.strip().splitlines():
        name, _, ra, dec, magnitude = line.split(",")[:5]
        (hours, ra_motion), (declination, dec_motion) = ra.split("|"), dec.split("|")
        figures[name] = (hours, declination, ra_motion, dec_motion, magnitude)
    numbers = {figures[name]: number for number, name in stars.STAR_NUMBER_NAME.items()}
    lines = []
    for entry in PARTICULARS.split(";"):
        name, designation, parallax = entry.strip().split(", ")
        own = figures[name]
        aliases = [other for other in figures if figures[other] == own and other != name]
        cells = (name, designation, *own, parallax, str(numbers.get(own, 0)), *aliases)
        lines.append("\t".join(cells) + "\n")
    TARGET.write_text(HEAD + "".join(lines), "utf-8")


if __name__ == "__main__":
    main()
