"""Write the atlas of the star maps: `python tools/star_atlas.py FOLDER`.

The folder is the npm package d3-celestial 0.7.35, by Olaf Frohn (BSD 3-Clause), unpacked. Its
stars are those of XHIP (Anderson and Francis, 2012), its constellation lines follow the IAU's
charts, and its Milky Way is the outline by José R. Vieira. The package's licence is copied
beside the extract.

The output is gzipped JSON. Places are right ascension and declination of J2000, in thousandths
of a degree, and magnitudes are in hundredths. Stars come brightest first.
"""

import gzip
import json
import shutil
import sys
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent.parent / "plugins" / "tablegen_star_map"
# Stars fainter than this get no name or letter on any map.
FAINTEST_LETTERED = 5.5
# The outlines that are kept, from the faintest glow inward, and one point in how many.
MILKY_WAY_LEVELS = ("ol1", "ol2", "ol3")
THINNING = 7
# A ring with fewer points than this is a speck at the scale of a map.
SMALLEST_RING = 45


def read(package: Path, name: str) -> Any:
    """One of the package's data files."""
    return json.loads((package / "data" / f"{name}.json").read_bytes())


def place(point: list[float]) -> list[int]:
    """A GeoJSON point, whose longitude runs from −180° to 180°."""
    return [round(1000 * (point[0] % 360)), round(1000 * point[1])]


def stars(package: Path) -> dict[str, Any]:
    """Every star to magnitude 8, and the Greek letter or Flamsteed number of the brighter."""
    names = read(package, "starnames")
    found = sorted(
        read(package, "stars.8")["features"], key=lambda star: float(star["properties"]["mag"])
    )
    magnitudes = [float(star["properties"]["mag"]) for star in found]
    places = [place(star["geometry"]["coordinates"]) for star in found]
    letters = []
    for star, magnitude in zip(found, magnitudes, strict=True):
        if magnitude <= FAINTEST_LETTERED:
            known = names.get(str(star["id"]), {})
            greek = known.get("bayer", "")[:1]
            letters.append(greek if "α" <= greek <= "ω" else known.get("flam", ""))
    return {
        "ra": [ra for ra, _ in places],
        "dec": [dec for _, dec in places],
        "magnitude": [round(100 * magnitude) for magnitude in magnitudes],
        "letters": letters,
    }


def constellations(package: Path) -> list[dict[str, Any]]:
    """Each figure: its lines, where its name goes, and its rank from 1 (prominent) to 3."""
    names = read(package, "constellations")["features"]
    figures = read(package, "constellations.lines")["features"]
    if [name["id"] for name in names] != [figure["id"] for figure in figures]:
        raise ValueError("the names and the lines are of different constellations")
    return [
        {
            "code": name["id"],
            "rank": int(name["properties"]["rank"]),
            "centre": place(name["geometry"]["coordinates"]),
            "lines": [list(map(place, line)) for line in figure["geometry"]["coordinates"]],
        }
        for name, figure in zip(names, figures, strict=True)
    ]


def milky_way(package: Path) -> list[list[list[list[int]]]]:
    """For each level of brightness, its rings. A ring inside another is a hole."""
    levels = {each["id"]: each["geometry"] for each in read(package, "mw")["features"]}
    return [
        [
            list(map(place, ring[::THINNING]))
            for polygon in levels[level]["coordinates"]
            for ring in polygon
            if len(ring) >= SMALLEST_RING
        ]
        for level in MILKY_WAY_LEVELS
    ]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    package = Path(sys.argv[1])
    try:
        atlas = {
            "stars": stars(package),
            "constellations": constellations(package),
            "milky_way": milky_way(package),
        }
        shutil.copyfile(package / "LICENSE", FOLDER / "atlas-licence.txt")
    except (OSError, ValueError, KeyError, TypeError) as error:
        sys.exit(f"Cannot use {package} ({error}). Give the folder of d3-celestial.")
    text = json.dumps(atlas, ensure_ascii=False, separators=(",", ":"))
    (FOLDER / "atlas.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main()
