"""The options with which one table asks for another."""

from typing import Any

from tablegen.options.sky import SkyOptions
from tablegen.options.spans import SpanOptions
from tablegen.sky import Site

SPAN_KEYS = ("year", "start", "stop")
CLOCK_KEYS = ("scale", "tz", "meridian", "astronomical_day")
SKY_KEYS = tuple(SkyOptions.model_fields)


def same_span(options: SpanOptions, site: Site | None = None) -> dict[str, Any]:
    """Keywords for `make` that give another table this span, clock and ephemeris, and a site.

    eclipses = tg.make("lunar-eclipses", **tg.same_span(options, site))
    """
    given = {key: getattr(options, key) for key in (*SPAN_KEYS, *CLOCK_KEYS, *SKY_KEYS)}
    if site:
        given |= {"lat": site.latitude, "lon": site.longitude, "height": site.height}
    return {key: value for key, value in given.items() if value is not None}
