"""The eclipse that each timing belongs to, and how Io and Jupiter then stood."""

from dataclasses import dataclass

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats
from tablegen.sky import galilean
from tablegen_glasenapp.timings import Timings

_IO = 1
# Half of Io's period, and a little more: there is an eclipse within so many days of any time.
_REACH = 0.95
# Timings further apart than this many days are searched for separately.
_GAP = 200


@dataclass(frozen=True)
class Circumstances:
    """For each timing: when Io's centre is computed to be seen on the umbra's edge, and then
    Jupiter's distances in au, Io's from its centre in radii, and three angles in degrees."""

    tt: Floats
    radius: Floats
    distance: Floats
    rho: Floats
    phase_angle: Floats
    zenith_distance: Floats
    node_angle: Floats


def circumstances(timings: Timings, tolerance: float) -> Circumstances:
    """A timing more than `tolerance` days from its eclipse, or that none could see, is refused."""
    heavens = timings.options.sky
    tt = _computed(timings, tolerance)
    place = heavens.place("jupiter", tt)
    left = tt - place.distance / sky.LIGHT_AU_PER_DAY
    jupiter = heavens.position("jupiter", left)
    from_sun = sky.Place(jupiter - heavens.position("sun", left))
    from_earth = sky.Place(jupiter - heavens.position("earth", tt))
    io = galilean.configuration(heavens, _IO, tt)
    for row in np.flatnonzero(io.occulted).tolist():
        event = "disappearance" if timings.disappears[row] else "reappearance"
        raise timings.table.error(
            row, f"Jupiter's disc hid this {event}. Check the event, or remove the row."
        )
    return Circumstances(
        tt,
        from_sun.distance,
        from_earth.distance,
        np.where(np.isnan(timings.rho), np.hypot(io.east, io.north), timings.rho),
        from_sun.separation(from_earth),
        _zenith_distances(timings, place),
        _node_angles(from_sun.xyz, heavens.velocity("jupiter", left), left),
    )


def _computed(timings: Timings, tolerance: float) -> Floats:
    tt, disappears = _eclipses(timings)
    same, other = (
        np.where(
            timings.disappears == kind,
            _nearest(tt[disappears], timings.tt),
            _nearest(tt[~disappears], timings.tt),
        )
        for kind in (True, False)
    )
    for row in np.flatnonzero(np.abs(same - timings.tt) > tolerance).tolist():
        event, opposite = ("disappearance", "reappearance")[:: 1 if timings.disappears[row] else -1]
        due = str(timings.instants(same).local[row].astype("M8[m]")).replace("T", " ")
        remedy = (
            "Check the time, and the clock: --tz, --meridian, --local-time, --astronomical-day."
        )
        if abs(other[row] - timings.tt[row]) < tolerance:
            remedy = f"The time is that of a {opposite}: check the event."
        raise timings.table.error(
            row,
            f"Io had no {event} then; the nearest was at {due}, {timings.options.reckoning}. "
            f"{remedy}",
        )
    return same


def _eclipses(timings: Timings) -> tuple[Floats, Flags]:
    """The crossings of the umbra's edge near the timings, and which of them are inward."""
    heavens, days = timings.options.sky, np.sort(timings.tt)
    crossings, inward = [], []
    for run in np.split(days, np.flatnonzero(np.diff(days) > _GAP) + 1):
        events, contacts, _ = galilean.eclipses(heavens, run[0] - _REACH, run[-1] + _REACH, (_IO,))
        penumbra, umbra, total = contacts
        # The centre is on the edge midway between the limb's two contacts, but for the bend of
        # the edge. The outer contacts show that bend, for they lie evenly about the half light.
        bend = ((penumbra + total) / 2 - events.tt) * ((umbra - total) / (penumbra - total)) ** 2
        crossings.append((umbra + total) / 2 - bend)
        inward.append(events.event == "EC.D")
    return np.concatenate(crossings), np.concatenate(inward)


def _nearest(ordered: Floats, tt: Floats) -> Floats:
    return np.asarray(ordered[np.searchsorted((ordered[:-1] + ordered[1:]) / 2, tt)])


def _zenith_distances(timings: Timings, place: sky.Place) -> Floats:
    """Apparent ones, as Seidel's table takes them."""
    assert place.tt is not None
    true = np.empty(len(timings))
    rows_at: dict[sky.Site, list[int]] = {}
    for row, site in enumerate(timings.sites):
        rows_at.setdefault(site, []).append(row)
    for site, rows in rows_at.items():
        seen = sky.Place(place.xyz[:, rows], place.tt[rows])
        true[rows] = sky.horizontal(timings.options.sky, seen, site)[0]
    apparent = true
    for _ in range(3):
        apparent = true + sky.refraction(np.clip(apparent, 0, 90))
    for row in np.flatnonzero(apparent < 90 - sky.SEIDEL_LIMIT).tolist():
        side = "above" if apparent[row] > 0 else "below"
        raise timings.table.error(
            row,
            f"Jupiter was {abs(apparent[row]):.1f}° {side} the horizon at {timings.sites[row]}, "
            f"and the extinction is known only from {90 - sky.SEIDEL_LIMIT}° up. "
            "Check the site (east longitude is positive), or remove the row.",
        )
    return 90 - apparent


def _node_angles(outward: Floats, velocity: Floats, tt: Floats) -> Floats:
    """C: along Jupiter's orbit from the last node of Io's to the shadow, from 0° to 180°."""
    now, later = (galilean.shipped().position(_IO, tt + days) for days in (0.0, 0.4))
    pole = np.cross(now, later, axis=0)
    onward = np.cross(np.cross(outward, velocity, axis=0), outward, axis=0)
    sine, cosine = (np.sum(pole * axis, axis=0) / sky.length(axis) for axis in (outward, onward))
    return np.asarray(np.degrees(np.arctan2(sine, cosine)) % 180)
