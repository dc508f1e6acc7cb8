"""Write the land of the eclipse maps: `python tools/coastlines.py land-110m.json`.

The input is Natural Earth's 1:110m land (public domain) as TopoJSON, from the package
world-atlas 2.0.2. Its rings are joined across the 180th meridian, and run clockwise round land.

The output has a line for each ring: longitude and latitude in hundredths of a degree, first of
one point and then as steps from each point to the next.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

PATH = Path(__file__).parent.parent / "plugins" / "tablegen_eclipses" / "land.txt"
CREDIT = "# Natural Earth 4.1.0, 1:110m land (public domain). Written by tools/coastlines.py."


def lines(topology: dict[str, Any]) -> Iterator[str]:
    """Each ring of the land."""
    transform = topology["transform"]
    arcs = [
        np.cumsum(arc, axis=0) * transform["scale"] + transform["translate"]
        for arc in topology["arcs"]
    ]
    for geometry in topology["objects"]["land"]["geometries"]:
        for polygon in geometry["arcs"]:
            for ring in polygon:
                # A negative number is the complement of an arc that is to be run backwards.
                points = np.concatenate([arcs[n] if n >= 0 else arcs[~n][::-1] for n in ring])
                steps = np.diff(np.rint(100 * points).astype(int), axis=0, prepend=0)
                yield " ".join(f"{east} {north}" for east, north in steps if east or north)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        rings = list(lines(json.loads(Path(sys.argv[1]).read_bytes())))
    except (OSError, ValueError, KeyError, TypeError) as error:
        sys.exit(f"Cannot use {sys.argv[1]} ({error}). Give world-atlas's land-110m.json.")
    PATH.write_text("\n".join([CREDIT, *rings]) + "\n", "ascii")


if __name__ == "__main__":
    main()
