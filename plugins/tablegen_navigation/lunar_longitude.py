"""Greenwich time and the longitude from one measured lunar distance."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen_navigation import clearing, sight_form
from tablegen_navigation.lunar_options import Options
from tablegen_navigation.lunar_solution import Solution, solve

# Degrees an hour. The usual change is 0.5°.
_SLOW = 0.3
# Degrees of bearing from the meridian within which an altitude gives a poor hour angle.
_NEAR_MERIDIAN = 20
# Minutes of arc by which the two altitudes may disagree about the place.
_ROUGH = 10
_DISTANCE = tg.Angle("dms")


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
    found = solve(options, watch)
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


def _cautions(options: Options, found: Solution) -> Iterator[str]:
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


def _result(options: Options, found: Solution, watch: float) -> tg.Part:
    # What an error of 0.1′ makes. Four seconds of time are a minute of longitude.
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
