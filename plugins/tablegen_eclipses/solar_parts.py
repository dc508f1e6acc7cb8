"""The parts of the table of solar eclipses that hold for the whole Earth."""

from dataclasses import replace
from datetime import timedelta

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import MINUTE, Ints, check_rows, wrap
from tablegen_eclipses.columns import (
    BY_ECLIPSE,
    KINDS,
    MINUTES,
    Listing,
    fraction,
    once_in,
    optional,
    place_columns,
)
from tablegen_eclipses.general import SolarEclipses
from tablegen_eclipses.moments import Moments

NONE = "There is no eclipse of the Sun in this span."

_KINDS = replace(
    KINDS,
    in_full={
        "partial": "Partial eclipse of the Sun",
        "annular": "Annular eclipse of the Sun",
        "total": "Total eclipse of the Sun",
        "hybrid": "Hybrid eclipse of the Sun",
    },
)
_LABELS = {
    "partial_begins": "Eclipse begins",
    "umbral_begins": "Umbra reaches the Earth",
    "central_begins": "Central eclipse begins",
    "central_at_noon": "Central at local noon",
    "central_at_midnight": "Central at local midnight",
    "central_ends": "Central eclipse ends",
    "umbral_ends": "Umbra leaves the Earth",
    "partial_ends": "Eclipse ends",
}
_STEPS = np.array([1, 2, 3, 4, 5, 6, 10]) * MINUTE
_LINES_OF_PATH = 46
_FITTED_HOURS = np.linspace(-3, 3, 13)
_DEGREES_TURNED_A_SECOND = 1.00273781 / 240


def summary(eclipses: SolarEclipses, listing: Listing, *more: tg.Column) -> tg.Part:
    """A line for each eclipse."""
    path = eclipses.section(eclipses.greatest, eclipses.syzygies.every)
    there = "Where it is greatest"
    return tg.Part(
        listing.greatest(),
        tg.Column("type", "Type", eclipses.kinds, _KINDS),
        tg.Column("central", "Central", eclipses.central, only="data"),
        tg.Column("saros", "Saros", eclipses.syzygies.saros),
        tg.Column("gamma", "Gamma", eclipses.gamma, fraction(4, signed=True)),
        tg.Column("magnitude", "Magni-\ntude", eclipses.magnitude, fraction(4)),
        *place_columns(eclipses.place, "d", group=there),
        tg.Column("altitude_deg", "Sun’s\nalt.", eclipses.altitude, tg.Fixed(0), group=there),
        optional("path_width_km", "Path\nwidth", path.width, tg.Fixed(0), group=there),
        optional(
            "duration_s", "Dura-\ntion", path.duration, tg.Time("ms", leading=False), group=there
        ),
        *more,
        name="eclipses",
        events="type",
        notes=tg.Note(
            "Gamma is the least distance of the shadow’s axis north of the Earth’s centre, "
            "in equatorial radii.",
            "gamma",
        ),
        empty=NONE,
    )


def circumstances(eclipses: SolarEclipses, listing: Listing) -> tuple[tg.Part, Moments]:
    """When and where each eclipse begins and ends on the Earth."""
    shadow = eclipses.shadows(eclipses.conjunction, eclipses.syzygies.every)
    point, discriminant = shadow.centre()
    _, longitude = shadow.geographic(point)
    noon = np.abs(wrap(np.degrees(shadow.now.mu) + longitude)) < 90
    named = {
        "greatest": eclipses.greatest,
        "central_at_noon": np.where((discriminant > 0) & noon, eclipses.conjunction, np.nan),
        "central_at_midnight": np.where((discriminant > 0) & ~noon, eclipses.conjunction, np.nan),
    }
    spans = {"partial": eclipses.penumbral, "umbral": eclipses.umbral, "central": eclipses.axial}
    for name, span in spans.items():
        named[f"{name}_begins"], named[f"{name}_ends"] = span
    moments = Moments.of(named)
    part = tg.Part(
        *listing.events(moments, _LABELS),
        *place_columns(eclipses.deepest(moments.hours, moments.which)),
        name="circumstances",
        title="Circumstances for the whole Earth",
        form=BY_ECLIPSE,
        empty=NONE,
        only="data",
    )
    return part, moments


def besselian(eclipses: SolarEclipses, listing: Listing) -> tg.Part:
    """Cubics for Bessel's elements, about the whole hour of TT nearest to greatest eclipse."""
    syzygies, ephemeris = eclipses.syzygies, listing.clock.sky
    whole_hours = np.rint(24 * eclipses.tt)
    hours = (whole_hours - 24 * syzygies.epoch) + _FITTED_HOURS[:, None]
    values = eclipses.shadows.elements(hours, syzygies.every)
    delta_t = ephemeris.delta_t(eclipses.tt)
    values[2:4] = np.degrees(values[2:4])
    values[3] += delta_t * _DEGREES_TURNED_A_SECOND
    fit = np.linalg.pinv(np.vander(_FITTED_HOURS, 4, increasing=True))
    coefficients = np.einsum("pj,kjs->ksp", fit, values)
    coefficients[3, :, 0] %= 360
    coefficients[6:, :, 1:] = np.nan
    x, y, d, mu, l1, l2, tan_f1, tan_f2 = coefficients.reshape(8, 4 * len(syzygies))

    which, power = np.divmod(np.arange(len(x)), 4)
    whole_hour_readings = sky.readings_of(np.zeros(1)) + whole_hours[which].astype(np.int64).astype(
        "m8[h]"
    )
    epochs = tg.Instants(whole_hour_readings, scale="tt")
    length, angle = fraction(6, signed=True), fraction(5, signed=True)
    return tg.Part(
        *once_in(4, tg.Column("epoch_time", "Epoch, TT", epochs, tg.When("h"))),
        listing.eclipse(which),
        tg.Column("power", "n", power),
        tg.Column("x", "x", x, length),
        tg.Column("y", "y", y, length),
        tg.Column("d_deg", "d", d, angle),
        tg.Column("mu_deg", "μ", mu, angle),
        tg.Column("l1", "l₁", l1, length),
        tg.Column("l2", "l₂", l2, length),
        optional("tan_f1", "tan f₁", tan_f1, fraction(7)),
        optional("tan_f2", "tan f₂", tan_f2, fraction(7)),
        tg.Column("delta_t_s", "ΔT", delta_t[which], fraction(1), only="data"),
        name="besselian",
        title="Besselian elements",
        notes="Each element is the sum of its coefficients times the nth power of the hours from "
        "the epoch, up to three either way. For Greenwich, take 0.004178° from μ for each second "
        "of ΔT.",
        form=BY_ECLIPSE,
        empty=NONE,
        only="data",
    )


def path(
    eclipses: SolarEclipses, listing: Listing, step: timedelta | None
) -> tuple[tg.Part, Moments]:
    """The central line and its limits at round times, and at the two ends of the central line."""
    first, last = eclipses.axial
    moments = _round_times(eclipses, listing, step) + Moments.of({"begins": first, "ends": last})
    section = eclipses.section(moments.hours, moments.which)
    part = tg.Part(
        *listing.times(moments.hours, moments.which),
        *place_columns(section.north, prefix="north_", group="Northern limit"),
        *place_columns(section.centre, group="Central line"),
        *place_columns(section.south, prefix="south_", group="Southern limit"),
        optional("magnitude", "Magni-\ntude", section.ratio, fraction(3)),
        optional("altitude_deg", "Sun’s\nalt.", section.altitude, tg.Fixed(0)),
        optional("azimuth_deg", "Az.", section.azimuth, tg.Fixed(0, period=360), only="data"),
        optional("path_width_km", "Width", section.width, tg.Fixed(0)),
        optional("duration_s", "Dura-\ntion", section.duration, MINUTES),
        name="path",
        title="Path of the total or annular phase",
        notes=tg.Note("From the magnitude on, the columns are for the central line.", "magnitude"),
        form=BY_ECLIPSE,
        empty="There is no total or annular eclipse in this span.",
        only="data",
    )
    latitudes = [section.north[0], section.centre[0], section.south[0]]
    on_earth = np.flatnonzero(np.isfinite(latitudes).any(axis=0))
    return part.take(on_earth), moments.take(on_earth)


def _round_times(eclipses: SolarEclipses, listing: Listing, step: timedelta | None) -> Moments:
    """The multiples of a step, by the clock, while the umbra is on the Earth."""
    clock, syzygies = listing.clock, eclipses.syzygies
    umbral = np.flatnonzero(np.isfinite(eclipses.umbral[0]))
    first, last = (clock.instants(syzygies.tt(hours[umbral], umbral)) for hours in eclipses.umbral)
    length = (last.readings - first.readings).astype(np.int64)
    steps: Ints = _STEPS[np.searchsorted(_STEPS * _LINES_OF_PATH, length)]
    if step is not None:
        steps = np.full(len(umbral), step // timedelta(microseconds=1))
    wait = -first.local.astype(np.int64) % steps
    counts = (length - wait) // steps + 1
    check_rows(int(counts.sum()))
    owner = np.repeat(np.arange(len(umbral)), counts)
    elapsed = (
        wait[owner] + (np.arange(len(owner)) - (counts.cumsum() - counts)[owner]) * steps[owner]
    )
    tt = clock.tt(tg.Instants(first.readings[owner] + elapsed.astype("m8[us]")))
    which = umbral[owner]
    return Moments(which, 24 * (tt - syzygies.epoch[which]), np.full(len(which), "step"))
