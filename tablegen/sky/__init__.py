"""Time scales, the ephemeris, apparent places, sites, stars and the search for events.

Times are arrays of days from J2000 (2000 January 1, 12ʰ) in TT. Angles are in degrees,
distances in au, and vectors have the shape (3, n). Skyfield is imported only when needed.
"""

from typing import TYPE_CHECKING

from tablegen.lazy import on_first_use

if TYPE_CHECKING:
    from tablegen.sky import twobody
    from tablegen.sky.atmosphere import (
        SEIDEL_LIMIT,
        SEIDEL_THOUSANDTHS,
        air_mass,
        apparent_altitude,
        refraction,
        seidel_extinction,
        usual_pressure,
    )
    from tablegen.sky.brightness import CometLaw, PlanetLaw
    from tablegen.sky.clock import Clock, days_of, is_general, readings_of
    from tablegen.sky.constants import (
        AU_KM,
        EARTH_FLATTENING,
        EARTH_RADIUS_KM,
        J2000_JD,
        LIGHT_AU_PER_DAY,
        PLANETS,
        RADIUS_KM,
    )
    from tablegen.sky.constellations import constellation_name, constellation_of
    from tablegen.sky.daily import Daily, RiseAndSet
    from tablegen.sky.ephemeris import Body, Sky, load
    from tablegen.sky.events import PHASES, SEASONS, Events, apsides, phases, seasons
    from tablegen.sky.forces import Nongravitational
    from tablegen.sky.horizon import TWILIGHTS, Crossings, Horizon, horizon_dip, horizontal
    from tablegen.sky.locations import Location, locate
    from tablegen.sky.meridian import (
        daily_transits,
        daily_transits_at,
        equation_of_time,
        hour_angle,
        transits,
    )
    from tablegen.sky.moon import SYNODIC_MONTH, lit_fraction, moon_age, moon_magnitude
    from tablegen.sky.nights import DuskAndDawn, Nights
    from tablegen.sky.orientation import mean_obliquity, nutation, obliquity, rotate, to_date
    from tablegen.sky.perturbed import Paths, PerturbedOrbit
    from tablegen.sky.place import J2000_OBLIQUITY, Place, direction, length, spherical, unit
    from tablegen.sky.showers import SHOWER_SOURCE, SHOWERS, Shower, shower_maxima
    from tablegen.sky.site import GREENWICH, Site, angle_text, geocentric
    from tablegen.sky.small_body import NEAR_EARTH_AU, SmallBody
    from tablegen.sky.spells import Spells
    from tablegen.sky.stars import (
        HIPPARCOS_SOURCE,
        STAR_SOURCE,
        Star,
        bright_stars,
        hipparcos_stars,
        navigational_stars,
        star,
    )
    from tablegen.sky.topocentric import View, view
    from tablegen.sky.towns import TOWN_SOURCE
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = [
    "AU_KM",
    "EARTH_FLATTENING",
    "EARTH_RADIUS_KM",
    "GREENWICH",
    "HIPPARCOS_SOURCE",
    "J2000_JD",
    "J2000_OBLIQUITY",
    "LIGHT_AU_PER_DAY",
    "NEAR_EARTH_AU",
    "PHASES",
    "PLANETS",
    "RADIUS_KM",
    "SEASONS",
    "SEIDEL_LIMIT",
    "SEIDEL_THOUSANDTHS",
    "SHOWERS",
    "SHOWER_SOURCE",
    "STAR_SOURCE",
    "SYNODIC_MONTH",
    "TOWN_SOURCE",
    "TWILIGHTS",
    "Body",
    "Clock",
    "CometLaw",
    "Crossings",
    "Daily",
    "DuskAndDawn",
    "Events",
    "Horizon",
    "Location",
    "Nights",
    "Nongravitational",
    "Paths",
    "PerturbedOrbit",
    "Place",
    "PlanetLaw",
    "RiseAndSet",
    "Shower",
    "Site",
    "Sky",
    "SmallBody",
    "Spells",
    "Star",
    "View",
    "air_mass",
    "angle_text",
    "apparent_altitude",
    "apsides",
    "bright_stars",
    "constellation_name",
    "constellation_of",
    "daily_transits",
    "daily_transits_at",
    "days_of",
    "direction",
    "equation_of_time",
    "geocentric",
    "hipparcos_stars",
    "horizon_dip",
    "horizontal",
    "hour_angle",
    "is_general",
    "length",
    "lit_fraction",
    "load",
    "locate",
    "mean_obliquity",
    "moon_age",
    "moon_magnitude",
    "navigational_stars",
    "nutation",
    "obliquity",
    "phases",
    "readings_of",
    "refraction",
    "rotate",
    "seasons",
    "seidel_extinction",
    "shower_maxima",
    "spherical",
    "star",
    "to_date",
    "transits",
    "twobody",
    "unit",
    "usual_pressure",
    "view",
]
