"""From TT to what a clock reads and back: a time scale, with a zone or a local reckoning."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tablegen.numeric import DAY, HOUR, SECOND, Flags, Floats, Instants, Ints, Readings
from tablegen.numeric.instants import Scale
from tablegen.numeric.readings import given_readings
from tablegen.sky.ephemeris import Sky
from tablegen.sky.rotation import UTC_BEGINS, iers_version, leap_seconds, tt_minus_utc
from tablegen.sky.site import angle_text
from tablegen.sky.zones import tzdata_version, zone_offsets
from tablegen.words import Message, say

_J2000 = np.datetime64("2000-01-01T12:00", "us")
_SCALE_NAMES = {
    "tt": say("Terrestrial Time"),
    "ut1": say("Universal Time (UT1)"),
    "utc": say("Universal Time"),
}


def days_of(readings: Readings) -> Floats:
    """Readings as days from J2000, in their own scale. Zone-aware ones count in UTC."""
    readings = given_readings(readings).readings
    whole, rest = np.divmod((readings - _J2000).astype(np.int64), DAY)
    return np.where(np.isnat(readings), np.nan, whole + rest / DAY)


def readings_of(days: Floats) -> Readings:
    """Days from J2000 as readings in the same scale; NaN gives NaT."""
    absent = np.isnan(days)
    known = np.where(absent, 0.0, days)
    whole = np.floor(known)
    ticks = whole.astype(np.int64) * DAY + np.rint((known - whole) * DAY).astype(np.int64)
    return np.where(absent, np.datetime64("NaT", "us"), _J2000 + ticks.astype("timedelta64[us]"))


@dataclass(frozen=True)
class Clock:
    """A way of telling the time.

    "utc" is civil time: UT1 before 1972 or when ΔT is given, and otherwise UTC, with no leap
    second after the last that the IERS has announced. `zone` is the name of a time zone.
    `meridian` (degrees east) gives local mean time instead, and an `astronomical_day` begins
    at noon.

    Readings are an array of `datetime64`, of any shape. A pandas index or series will do, or a
    list of datetimes. One that is zone-aware is that very instant, whatever the clock.
    """

    sky: Sky
    scale: Scale = "utc"
    zone: str | None = None
    meridian: float = 0.0
    astronomical_day: bool = False

    def __str__(self) -> str:
        if self.zone:
            plain = self.zone.replace("_", " ").replace("-0", "−0").replace("C-", "C−")
            return plain if self.zone.startswith("UTC") else say("civil time, {zone}", zone=plain)
        name = _SCALE_NAMES[self.scale]
        if self.meridian:
            meridian = angle_text(self.meridian, "EW")
            if self.scale == "tt":
                name = say("Terrestrial Time on the meridian {meridian}", meridian=meridian)
            else:
                name = say("mean time of the meridian {meridian}", meridian=meridian)
        return say("{clock}, astronomical reckoning", clock=name) if self.astronomical_day else name

    def tt(self, instants: Instants) -> Floats:
        """The TT of this clock's instants."""
        days = days_of(instants.readings)
        if self.scale == "tt":
            return days
        absent = np.isnan(days)
        known = np.where(absent, 0.0, days)
        tt = known + tt_minus_utc(known) / 86_400
        if not (atomic := self._is_utc(known)).all():
            tt = np.where(atomic, tt, self.sky.tt(known))
        return np.where(absent, np.nan, tt)

    def instants(self, tt: Floats) -> Instants:
        """What this clock reads at instants of TT; NaN gives a missing instant."""
        absent = np.isnan(np.asarray(tt, dtype=float))
        days = known = np.where(absent, 0.0, tt)
        if self.scale != "tt":
            roughly = known - tt_minus_utc(known) / 86_400
            days = known - tt_minus_utc(roughly) / 86_400
            if not (atomic := self._is_utc(days)).all():
                days = np.where(atomic, days, self.sky.ut1(known))
        return self.of_readings(readings_of(np.where(absent, np.nan, days)))

    def of_readings(self, readings: Readings) -> Instants:
        """Instants from readings of the time scale itself, before any zone or meridian."""
        own, _ = self._in_own_scale(readings)
        if self.zone is None:
            return Instants(own, self._reckoning(own.shape), scale=self.scale)
        offsets = zone_offsets(self.zone, own)
        return Instants(own, offsets, zoned=True, scale=self.scale, zone=self.zone)

    def of_local(self, local: Readings) -> Instants:
        """The instants at which this clock shows these readings.

        A reading that a zone repeats is its first, and one that it skips is by the old time.
        """
        readings, zoned = self._in_own_scale(local)
        offsets = self._reckoning(readings.shape)
        if self.zone is not None:
            offsets = zone_offsets(self.zone, readings, local=True)
        if offsets is not None:
            readings = readings - np.where(zoned, 0, offsets).astype("timedelta64[us]")
        return self.of_readings(readings)

    def at(self, local: Readings) -> Floats:
        """The TT at which this clock shows these readings."""
        return self.tt(self.of_local(local))

    def delta_t_note(self, start: float, stop: float) -> str:
        """The ΔT used over a span of TT, whether it is a forecast, and if civil time is UT1."""
        first, last = (
            f"{v:.1f}".replace("-", "−") for v in self.sky.delta_t(np.array([start, stop]))
        )
        note = say("ΔT = {first} to {last}\u00a0s", first=first, last=last)
        if first == last:
            note = say("ΔT = {seconds}\u00a0s", seconds=first)
        if self.sky.fixed_delta_t is not None:
            note = say("{delta_t}, as given", delta_t=note)
        elif self.sky.is_forecast(stop):
            note = say("{delta_t} (a forecast)", delta_t=note)
        atomic = self._is_utc(np.array([start, stop]))
        if self.scale != "utc" or atomic.all():
            return say("{delta_t}.", delta_t=note)
        if atomic.any():
            return say("{delta_t}; civil time is taken as UT1 before 1972.", delta_t=note)
        return say("{delta_t}; civil time is taken as UT1.", delta_t=note)

    def sources(self, start: float, stop: float) -> tuple[str, ...]:
        """For a table's `sources`: the ΔT of a span of TT, then what its times rest on."""
        found = [self.delta_t_note(start, stop)]
        if self._is_utc(np.array(stop)) and self.sky.is_forecast(stop):
            found.append(future_of_utc())
        if self.sky.fixed_delta_t is None:
            rotation_source = say(
                "The Earth’s rotation is from the IERS (astropy-iers-data {version}).",
                context="colophon",
                version=iers_version(),
            )
            found.append(rotation_source)
        if self.zone and not self.zone.startswith("UTC"):
            zone_source = say(
                "Time zones are from tzdata {version}.",
                context="colophon",
                version=tzdata_version(),
            )
            found.append(zone_source)
        return tuple(found)

    def _in_own_scale(self, given: Any) -> tuple[Readings, Flags]:
        """Readings as an array, and which were zone-aware. Those are put in this clock's scale."""
        readings, zoned = given_readings(given)
        if self.scale != "utc" and zoned.any():
            tt = Clock(self.sky).tt(Instants(readings))
            readings = np.where(zoned, self.instants(tt).readings, readings)
        return readings, zoned

    def _reckoning(self, shape: tuple[int, ...]) -> Ints | None:
        shift = round(self.meridian * 240 * SECOND) - 12 * HOUR * self.astronomical_day
        return np.full(shape, shift, dtype=np.int64) if shift else None

    def _is_utc(self, days: Floats) -> Flags:
        keeps_utc = self.scale == "utc" and self.sky.fixed_delta_t is None
        return np.asarray((days >= UTC_BEGINS) & keeps_utc)


def future_of_utc() -> str:
    """The assumption on which civil times to come rest."""
    return say(
        "No further leap second is assumed: UTC stays at TT − {seconds:.3f}\u00a0s.",
        context="colophon",
        seconds=float(tt_minus_utc(leap_seconds()[0][-1])),
    )


def is_general(source: str) -> bool:
    """Whether a source holds for a whole volume, which should say it once, in its colophon."""
    return isinstance(source, Message) and source.context == "colophon"
