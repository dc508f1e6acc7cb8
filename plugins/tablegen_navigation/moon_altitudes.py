"""The Moon's altitude correction, in the two parts that navigators know."""

from collections.abc import Iterator

import tablegen as tg
from tablegen_navigation import sextant

# The first part is for the lower limb at this parallax. The constants, in minutes, keep the
# second part positive; the navigator takes the upper limb's off again.
_MEAN_PARALLAX, _MOVED, _UPPER_LIMB = 57.7, 5, 30
_ZONE = 5
_MINUTES = tg.Fixed(1)
# The key, the heading, and the cosine of the Moon's bearing from the nearer pole.
_BEARINGS = (("poleward", "P", 1), ("east_or_west", tg.say("E,\u00a0W"), 0), ("away", "A", -1))
_LOWER, _UPPER = tg.say("L", context="lower limb"), tg.say("U", context="upper limb")
_RULE = "Add both parts to the apparent altitude. For the upper limb, then subtract 30′."


def moon_parts() -> tuple[tg.Part, tg.Part]:
    """The part by altitude, and the part by parallax and limb."""
    degrees, minutes = tg.pairs(tg.steps(0, 89), tg.steps(0, 50, 10))
    altitude = degrees.floats() + minutes.floats() / 60
    first = tg.Part(
        tg.Column("altitude_deg", "App.\nalt.", degrees),
        tg.Column("altitude_arcmin", "Minutes of altitude", minutes),
        tg.Column(
            "correction_arcmin", "Corr.", sextant.moon(altitude, _MEAN_PARALLAX) - _MOVED, _MINUTES
        ),
        name="moon",
        title="The Moon: first part, by apparent altitude",
        notes=_RULE,
        form=tg.DoubleEntry(),
    )
    parallax, zone = tg.pairs(tg.steps(54, "61.5", "0.3"), tg.steps(0, 90 - _ZONE, _ZONE))
    middle = zone.floats() + _ZONE / 2
    taken = sextant.moon(middle, _MEAN_PARALLAX) - _MOVED
    lower = sextant.moon(middle, parallax.floats()) - taken
    upper = sextant.moon(middle, parallax.floats(), upper=True) - taken + _UPPER_LIMB
    zones = tg.Text({low: f"{low}°–{low + _ZONE - 1}°" for low in range(0, 90, _ZONE)})
    second = tg.Part(
        tg.Column("hp_arcmin", "HP", parallax, meaning="Horizontal parallax"),
        tg.Column(
            "altitude_deg", "", zone, zones, meaning="The lowest apparent altitude of the zone"
        ),
        tg.Column("lower_limb_arcmin", _LOWER, lower, _MINUTES, meaning="For the lower limb"),
        tg.Column("upper_limb_arcmin", _UPPER, upper, _MINUTES, meaning="For the upper limb"),
        name="moon-parallax",
        title="The Moon: second part, by HP and zone of apparent altitude",
        notes=tg.Note(
            "L is for the lower limb and U for the upper. Interpolate for HP.", "*_limb_arcmin"
        ),
        form=tg.DoubleEntry(),
    )
    return first, second


def oblateness() -> tg.Part:
    """The small part by latitude and bearing, which the Earth's flattening calls for."""
    latitude, altitude = tg.pairs(tg.steps(0, 75, 15), tg.steps(10, 90, 20))
    columns = (
        tg.Column(
            f"{key}_arcmin",
            heading,
            sextant.oblateness(altitude.floats(), latitude.floats(), cosine, _MEAN_PARALLAX),
            tg.Fixed(1, signed=True, leading=False),
            meaning=f"When the Moon bears {90 - 90 * cosine}° from the nearer pole",
        )
        for key, heading, cosine in _BEARINGS
    )
    return tg.Part(
        tg.Column("lat_deg", "Lat.", latitude),
        tg.Column("altitude_deg", "Altitude", altitude),
        *columns,
        name="moon-oblateness",
        title="Further parallax of the Moon, for latitude and bearing",
        notes="The Moon bears towards the nearer pole (P), east or west (E, W), or away (A).",
        form=tg.DoubleEntry(block=3),
    )


def moon_pages(first: tg.Part, second: tg.Part) -> Iterator[tg.Page]:
    """The two parts, facing."""
    bare = first.but(title="")
    halves = tg.Beside(tg.Panel(bare, range(45)), tg.Panel(bare, range(45, 90)))
    yield tg.Page(halves, title=first.title, notes=first.notes, side="left")
    zone, rows = second["altitude_deg"], range(len(second))
    tiers = (
        second.take(row for row in rows if (zone[row] >= 45) == high).but(title="")
        for high in (False, True)
    )
    yield tg.Page(tg.Stack(*tiers), title=second.title, notes=second.notes, side="right")
