"""Constants of the IAU and of WGS 84, and the bodies that the ephemeris holds."""

AU_KM = 149_597_870.7
LIGHT_KM_PER_S = 299_792.458
LIGHT_AU_PER_DAY = LIGHT_KM_PER_S * 86_400 / AU_KM
J2000_JD = 2_451_545.0

EARTH_RADIUS_KM = 6378.137
EARTH_FLATTENING = 1 / 298.257223563

PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune")

# NAIF numbers. From Mars outward DE440 has only the barycentre of the planet and its moons.
NAIF = {
    "sun": 10,
    "moon": 301,
    "earth": 399,
    "mercury": 1,
    "venus": 2,
    "mars": 4,
    "jupiter": 5,
    "saturn": 6,
    "uranus": 7,
    "neptune": 8,
}

# Equatorial radii. The Sun's is the almanacs' 959.63″ at unit distance (Auwers), and the
# Moon's is the IAU's 0.2725076 of the Earth's.
RADIUS_KM = {
    "sun": 695_991.75,
    "moon": 0.2725076 * EARTH_RADIUS_KM,
    "earth": EARTH_RADIUS_KM,
    "mercury": 2440.53,
    "venus": 6051.8,
    "mars": 3396.19,
    "jupiter": 71_492.0,
    "saturn": 60_268.0,
    "uranus": 25_559.0,
    "neptune": 24_764.0,
}
