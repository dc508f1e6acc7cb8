"""Files of timings: Pulkovo's, and series made with a known light time or longitude."""

from datetime import timedelta
from functools import cache

import erfa
import numpy as np

import tablegen as tg
from support import ROOT, rows

EXAMPLE = ROOT / "examples" / "data" / "io-timings.csv"
PULKOVO_CLOCK = {"local_time": True, "astronomical_day": True}


def write(path, records):
    lines = [",".join(records[0]), *(",".join(map(str, each.values())) for each in records)]
    path.write_text("\n".join(lines) + "\n", "utf-8")
    return path


def reduced(path, part=None, **options):
    return rows(tg.make("eclipse-reduction", file=path, **options), part)


def solved(path, **options):
    """The value and the probable error, by the events and the quantity."""
    found = reduced(path, "solution", **options)
    return {(r["events"], r["quantity"]): (r["value_s"], r["probable_error_s"]) for r in found}


@cache
def visible(lat, lon):
    """The times of half light for Io's eclipses that a site could see in three years."""
    table = tg.make(
        "jupiter-eclipses",
        **{"start": "2022-01-01", "stop": "2024-12-31", "lat": lat, "lon": lon},
        **{"visible": True, "jupiter_altitude": 20},
    )
    return [(row["time"], row["event"]) for row in rows(table) if row["satellite"] == 1]


def faultless(folder, lat=48.85, lon=2.35, site="Paris"):
    """Timings in Universal Time, by several telescopes, for which O − C is zero."""
    records = [
        {"time": time, "event": event, "aperture": (80, 150, 300)[n % 3]}
        | {"site": site, "lat": lat, "lon": lon}
        for n, (time, event) in enumerate(visible(lat, lon))
    ]
    found = reduced(write(folder / "first.csv", records))
    return delayed(records, [-row["o_minus_c_s"] for row in found])


def delayed(records, seconds):
    each = np.broadcast_to(seconds, len(records)).tolist()
    return [
        r | {"time": r["time"] + timedelta(seconds=s)} for r, s in zip(records, each, strict=True)
    ]


def distances(records):
    """From the Earth to Jupiter in au, by ERFA's own theories of the two."""
    days = np.array([record["time"].toordinal() + record["time"].hour / 24 for record in records])
    earth, jupiter = erfa.epv00(1_721_424.5, days)[0], erfa.plan94(1_721_424.5, days, 5)
    return np.linalg.norm(jupiter["p"] - earth["p"], axis=1)
