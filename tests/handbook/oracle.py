"""PyEphem as an observer at one of four towns. It shares no code with the handbook."""

from datetime import UTC

import ephem
import numpy as np

TOWNS = {
    "Edinburgh": {"lat": 55.95, "lon": -3.19, "tz": "Europe/London"},
    "Sydney": {"lat": -33.87, "lon": 151.21, "tz": "Australia/Sydney"},
    "Singapore": {"lat": 1.29, "lon": 103.85, "tz": "Asia/Singapore"},
    "Tromsø": {"lat": 69.65, "lon": 18.96, "tz": "Europe/Oslo"},
}


def observer(town, moment):
    """An observer with no refraction, at an aware datetime."""
    site = ephem.Observer()
    site.lat, site.lon = np.radians([TOWNS[town]["lat"], TOWNS[town]["lon"]])
    site.pressure, site.date = 0, moment.astimezone(UTC).replace(tzinfo=None)
    return site


def seen(name, town, moment):
    """The Sun, the Moon, a planet or a bright star, computed for the town and the moment."""
    body = getattr(ephem, name.title())() if name.islower() else ephem.star(name)
    body.compute(observer(town, moment))
    return body


def alt_az(name, town, moment):
    """Altitude and azimuth in degrees."""
    body = seen(name, town, moment)
    return np.degrees([body.alt, body.az])
