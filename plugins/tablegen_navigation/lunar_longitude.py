"""Greenwich time and the longitude from one measured lunar distance."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats, find_zeros, wrap
from tablegen_navigation import clearing, observing, sight_form
from tablegen_navigation.lunar_options import Options
from tablegen_navigation.observing import LIMBS, Bodies

# Days on each side of the watch's time in which the distance is looked for.
_REACH = 0.5
_ROUNDS = 6
_DEGREES_A_DAY = 360.9856
# Degrees an hour. The usual change is 0.5°.
_SLOW = 0.3
# Degrees of bearing from the meridian within which an altitude gives a poor hour angle.
_NEAR_MERIDIAN = 20
# Minutes of arc by which the two altitudes may disagree about the place.
_ROUGH = 10
_DISTANCE = tg.Angle("dms")


class _Result(NamedTuple):
    """The instant in TT, the east longitude, and the bodies then."""

    tt: float
    longitude: float
    cleared: clearing.Cleared
    seen: observing.Seen
    hourly_change: float


@tg.table(
    "lunar-longitude",
    title="Longitude by lunar distance",
    subject="Navigation",
    example={
        "distance": "90 21.5",
        "time": "2027-03-15T17:05",
        "lat": "38N",
        "moon_altitude": "50 43.8",
        "body_altitude": "32 15.4",
        "height_of_eye": 4,
    },
)
def lunar_longitude(options: Options) -> tg.Table:
    """Greenwich time and the longitude, from a lunar distance cleared by Borda's method.

    The sextant gives the distance from a limb of the Moon to a star, to a planet's centre or to
    the Sun's near limb. The semidiameters turn it into the apparent distance d of the centres.
    With the apparent altitudes h and h′ and the true ones H and H′, let 2m = h + h′ + d, and
    sin²φ = cos H cos H′ cos m cos (m − d) / (cos h cos h′ cos² ½(H + H′)). The true distance D
    follows from sin ½D = cos ½(H + H′) cos φ. A last correction allows for the Earth's flattening.

    The Greenwich time is that at which the Moon has this distance. The longitude follows from the
    altitudes and the latitude. An error of 0.1′ in the distance makes about 12 seconds of time,
    or 3′ of longitude.

    [help] The altitudes are for the instant of the distance. Without them, give --lon: it and the
    watch then stand for the local time, and both are corrected by the same amount.
    """
    watch = options.tt_of(options.time)
    found = _solve(options, watch)
    cautions = list(_cautions(options, found))
    for caution in cautions:
        tg.warn(caution)
    result, working = _result(options, found, watch), _working(options, found.cleared)
    heading = tg.say("Moon and {body}", body=tg.body_name(options.other))
    gaps = ("moon_apparent_deg", "moon_true_deg", "half_sum_deg", "borda_deg")
    form = sight_form.on_its_side(working.columns, [(heading, "", 0)], gaps, working.name)
    day = options.clock.instants(np.array([found.tt])).local[0].item()
    return tg.Table(
        result.but(notes=(*cautions, *result.notes)),
        working.but(only="data"),
        form.but(title="Clearing the distance"),
        title=tg.say("Longitude by lunar distance, {date}", date=tg.date_words(day)),
        subtitle=tg.say("In {clock}", clock=options.clock),
        sources=options.sources_for([options.other], found.tt),
    )


def _solve(options: Options, watch: float) -> _Result:
    """The time depends a little on the place, and the place on the time, so go round."""
    measured = float(options.distance) - float(options.index_error) / 60
    limbs = _limb_altitudes(options)
    signs = np.array([LIMBS[options.moon_limb], LIMBS[options.sun_limb]])
    tt, longitude = watch, options.lon or 0.0
    for _ in range(_ROUNDS):
        bodies = Bodies.at(options.sky, ["moon", options.other], np.full(2, tt))
        seen = bodies.seen_from(options.lat, longitude)
        if limbs is None:
            longitude = (options.lon or 0.0) - 360 * (tt - watch)
            seen = bodies.seen_from(options.lat, longitude)
            airless = seen.altitude - seen.parallax
            _check_risen(options, airless)
        else:
            airless = limbs + signs * seen.semidiameter
            longitude = _time_sight(options.lat, bodies, bodies.true_altitude(airless, seen))
            seen = bodies.seen_from(options.lat, longitude)
        cleared = clearing.clear(options, measured, options.limb == "far", airless, bodies, seen)
        before, (tt, change) = tt, _time_of(options, cleared.distance, watch)
        longitude -= _DEGREES_A_DAY * (tt - before)
    return _Result(tt, float(wrap(np.array(longitude))), cleared, seen, change)


def _limb_altitudes(options: Options) -> Floats | None:
    """The measured altitudes, clear of index error, dip and refraction."""
    if options.moon_altitude is None:
        return None
    readings = np.array([options.moon_altitude, options.body_altitude], dtype=float)
    apparent = options.apparent(readings, float(options.index_error), options.eye())
    return apparent + options.refraction(apparent)


def _check_risen(options: Options, altitudes: Floats) -> None:
    for name, altitude in zip(("The Moon", tg.body_name(options.other)), altitudes, strict=True):
        if altitude < observing.LOWEST_ALTITUDE:
            raise tg.InputError(f"{name} is below the horizon then. Check --time, --lat and --lon.")


def _time_sight(latitude: float, bodies: Bodies, altitudes: Floats) -> float:
    """The longitude at which both bodies come nearest to these true altitudes."""
    lat, dec = np.radians(latitude), np.radians(bodies.declination)
    cosine = (np.sin(np.radians(altitudes)) - np.sin(lat) * np.sin(dec)) / (
        np.cos(lat) * np.cos(dec)
    )
    hour_angle = np.degrees(np.arccos(np.clip(cosine, -1, 1)))
    candidates = np.concatenate([hour_angle - bodies.gha, -hour_angle - bodies.gha])
    misfits = [
        np.sum((bodies.seen_from(latitude, each).altitude - altitudes) ** 2) for each in candidates
    ]
    longitude = float(candidates[np.argmin(misfits)])
    seen = bodies.seen_from(latitude, longitude)
    # One step of least squares shares the difference, by how fast each altitude changes.
    rates = np.cos(lat) * np.sin(np.radians(seen.azimuth))
    return longitude + float(rates @ (altitudes - seen.altitude) / max(rates @ rates, 1e-3))


def _time_of(options: Options, distance: float, watch: float) -> tuple[float, float]:
    """When the Moon has a true distance, nearest to the watch's time; and its hourly change."""
    ephemeris, other = options.sky, options.other

    def excess(tt: Floats) -> Floats:
        return ephemeris.track("moon", tt).separation(ephemeris.track(other, tt)) - distance

    times = find_zeros(excess, watch + np.linspace(-_REACH, _REACH, 25)).x
    if not len(times):
        expected = distance + excess(np.array([watch]))[0]
        raise tg.InputError(
            f"The cleared distance is {distance:.2f}°, but it is {expected:.2f}° at that time, and "
            "does not match within 12 hours. Check the date, --body and --distance."
        )
    tt = times[np.abs(times - watch).argmin()]
    return float(tt), float(np.diff(excess(tt + np.array([-1, 1]) / 48))[0])


def _cautions(options: Options, found: _Result) -> Iterator[str]:
    if abs(found.hourly_change) < _SLOW:
        yield tg.say(
            "The distance changes by only {minutes:.0f}′ an hour, so the time is weak. "
            "Take a body nearer to the Moon’s path.",
            minutes=60 * abs(found.hourly_change),
        )
    if options.moon_altitude is None:
        return
    if np.abs(np.sin(np.radians(found.seen.azimuth))).max() < np.sin(np.radians(_NEAR_MERIDIAN)):
        yield "Both bodies are near the meridian, so their altitudes give a weak longitude."
    miss = 60 * np.abs(found.cleared.true_altitudes - found.seen.altitude).max()
    if miss > _ROUGH:
        yield tg.say(
            "The altitudes disagree with this latitude and time by {minutes:.0f}′. "
            "Check them, their limbs and the distance.",
            minutes=miss,
        )


def _result(options: Options, found: _Result, watch: float) -> tg.Part:
    seconds = 0.1 / 60 / abs(found.hourly_change) * 3600
    group = "0.1′ of distance makes"
    return tg.Part(
        tg.Column(
            "time",
            "Time",
            options.clock.instants(np.array([found.tt])),
            tg.When("hms"),
            meaning="the true time of the observation",
        ),
        tg.Column("lat_deg", "Latitude", [options.lat], sight_form.LATITUDE),
        tg.Column("lon_deg", "Longitude", [found.longitude], sight_form.LONGITUDE),
        tg.Column("distance_deg", "True\ndistance", [found.cleared.distance], _DISTANCE),
        tg.Column(
            "watch_error_s", "Watch\nis fast", [86_400 * (watch - found.tt)], tg.Fixed(signed=True)
        ),
        tg.Column("time_error_s", "Time", [seconds], tg.Fixed(), group=group),
        tg.Column("lon_error_arcmin", "Long.", [seconds / 4], tg.Fixed(1), group=group),
        name="longitude",
    )


def _working(options: Options, cleared: clearing.Cleared) -> tg.Part:
    def angle(key: str, heading: str, degrees: float) -> tg.Column:
        return tg.Column(f"{key}_deg", heading, [float(degrees)], _DISTANCE)

    def correction(key: str, heading: str, degrees: float) -> tg.Column:
        return tg.Column(
            f"{key}_arcsec", heading, [3600 * float(degrees) + 0.0], tg.Angle("ms", signed=True)
        )

    return tg.Part(
        angle("sextant", "Sextant distance", float(options.distance)),
        correction("index_correction", "Index correction", -float(options.index_error) / 60),
        correction("moon_semidiameter", "Moon’s semidiameter", cleared.semidiameters[0]),
        correction("body_semidiameter", "Body’s semidiameter", cleared.semidiameters[1]),
        angle("apparent", "Apparent distance, d", cleared.apparent_distance),
        angle("moon_apparent", "Moon’s apparent altitude, h", cleared.apparent_altitudes[0]),
        angle("body_apparent", "Body’s apparent altitude, h′", cleared.apparent_altitudes[1]),
        angle("moon_true", "Moon’s true altitude, H", cleared.true_altitudes[0]),
        angle("body_true", "Body’s true altitude, H′", cleared.true_altitudes[1]),
        angle("half_sum", "Half sum, m", cleared.half_sum),
        angle("auxiliary", "Auxiliary angle, φ", cleared.auxiliary),
        angle("borda", "Distance by Borda’s formula, D", cleared.borda),
        correction("flattening", "For the Earth’s flattening", cleared.flattening),
        angle("distance", "True distance", cleared.distance),
        name="clearing",
    )
