"""The eclipses of a span, as lines of the diary."""

from collections.abc import Iterator

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Instants
from tablegen_planets.aspects import Phenomenon

_SOLAR = {
    "partial": tg.say("Partial eclipse of the Sun"),
    "annular": tg.say("Annular eclipse of the Sun"),
    "total": tg.say("Total eclipse of the Sun"),
    "hybrid": tg.say("Hybrid eclipse of the Sun"),
}
_LUNAR = {
    "penumbral": tg.say("Penumbral eclipse of the Moon"),
    "partial": tg.say("Partial eclipse of the Moon"),
    "total": tg.say("Total eclipse of the Moon"),
}
# By what the eclipse tables say of a site.
_HERE = {
    "not visible": "{eclipse}, not seen here",
    "partial": "{eclipse}, partial here",
    "annular": "{eclipse}, annular here",
    "total": "{eclipse}, total here",
    "part": "{eclipse}, partly seen here",
    "whole": "{eclipse}, seen here",
}


def eclipses(options: tg.SpanOptions, site: sky.Site | None) -> Iterator[Phenomenon]:
    """Every eclipse at its greatest; with a site, the words say whether it is seen there."""
    given = tg.same_span(options, site)
    for table, event, body, names, local_key in (
        ("solar-eclipses", "solar_eclipse", "sun", _SOLAR, "local_type"),
        ("lunar-eclipses", "lunar_eclipse", "moon", _LUNAR, "visibility"),
    ):
        part = tg.make(table, part="eclipses", **given).part("eclipses")
        instants = part["time"].values
        assert isinstance(instants, Instants)
        for row, tt in enumerate(options.clock.tt(instants).tolist()):
            words = names[part["type"][row]]
            if site:
                words = tg.say(_HERE[part[local_key][row]], eclipse=words)
            yield Phenomenon(tt, event, body, words=words)
