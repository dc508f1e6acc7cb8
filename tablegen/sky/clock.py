"""From TT to what a clock reads and back: a time scale, with a zone or a local reckoning."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import numpy as np

from tablegen.numeric import DAY, HOUR, SECOND, Flags, Floats, Instants, Ints, Readings
from tablegen.numeric.instants import Scale
from tablegen.sky.constants import J2000_JD
from tablegen.sky.ephemeris import Sky
from tablegen.sky.orientation import timescale
from tablegen.sky.site import angle_text
from tablegen.sky.zones import zone
from tablegen.words import say

_J2000 = np.datetime64("2000-01-01T12:00", "us")
_UTC_BEGINS = 2_441_317.5 - J2000_JD
_TT_MINUS_TAI = 32.184
# The bundled Earth-rotation data end with a year of predictions.
_PREDICTED_DAYS = 366
_SCALE_NAMES = {
    "tt": say("Terrestrial Time"),
    "ut1": say("Universal Time (UT1)"),
    "utc": say("Universal Time"),
}


def days_of(readings: Readings) -> Floats:
    """Readings as days from J2000, in their own scale."""
    whole, rest = np.divmod((readings.astype("datetime64[us]") - _J2000).astype(np.int64), DAY)
    return np.where(np.isnat(readings), np.nan, whole + rest / DAY)


def readings_of(days: Floats) -> Readings:
    """Days from J2000 as readings in the same scale; NaN gives NaT."""
    known = np.nan_to_num(days)
    whole = np.floor(known)
    ticks = whole.astype(np.int64) * DAY + np.rint((known - whole) * DAY).astype(np.int64)
    return np.where(
        np.isnan(days), np.datetime64("NaT", "us"), _J2000 + ticks.astype("timedelta64[us]")
    )


@dataclass(frozen=True)
class Clock:
    """A way of telling the time.

    "utc" is civil time: UTC from 1972 to the end of the bundled Earth-rotation data, and UT1
    outside them or when ΔT is given. `zone` is the name of a time zone. `meridian` (degrees
    east) gives local mean time instead, and an `astronomical_day` begins at noon.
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
        known = np.nan_to_num(days)
        if self.scale == "tt":
            return days
        tt = self.sky.tt(known)
        if self.scale == "utc":
            tt = np.where(self._is_utc(known), known + self._tt_minus_utc(known), tt)
        return np.where(np.isnan(days), np.nan, tt)

    def instants(self, tt: Floats) -> Instants:
        """What this clock reads at instants of TT; NaN gives a missing instant."""
        days = known = np.nan_to_num(np.asarray(tt, dtype=float))
        if self.scale != "tt":
            days = self.sky.ut1(known)
        if self.scale == "utc":
            utc = known - self._tt_minus_utc(known - self._tt_minus_utc(known))
            days = np.where(self._is_utc(utc), utc, days)
        return self.of_readings(readings_of(np.where(np.isnan(tt), np.nan, days)))

    def of_readings(self, readings: Readings) -> Instants:
        """Instants from readings of the time scale itself, before any zone or meridian."""
        if self.zone is None:
            return Instants(readings, self._reckoning(len(readings)), scale=self.scale)
        local = zone(self.zone)
        moments = np.asarray(readings, dtype="datetime64[us]").tolist()
        offsets = [m and m.replace(tzinfo=UTC).astimezone(local).utcoffset() for m in moments]
        return Instants(
            readings, _microseconds(offsets), zoned=True, scale=self.scale, zone=self.zone
        )

    def of_local(self, local: Readings) -> Instants:
        """The instants at which this clock shows these readings."""
        readings = np.asarray(local, dtype="datetime64[us]")
        offsets = self._reckoning(len(readings))
        if self.zone is not None:
            moments: list[datetime] = readings.tolist()
            offsets = _microseconds(
                [m.replace(tzinfo=zone(self.zone)).utcoffset() for m in moments]
            )
        if offsets is not None:
            readings = readings - offsets.astype("timedelta64[us]")
        return self.of_readings(readings)

    def at(self, local: Readings) -> Floats:
        """The TT at which this clock shows these readings."""
        return self.tt(self.of_local(local))

    def delta_t_note(self, start: float, stop: float) -> str:
        """The ΔT used over a span of TT, whether it is a forecast, and what civil time means."""
        first, last = (
            f"{v:.1f}".replace("-", "−") for v in self.sky.delta_t(np.array([start, stop]))
        )
        note = f"ΔT = {first}\u00a0s" if first == last else f"ΔT = {first} to {last}\u00a0s"
        if self.sky.fixed_delta_t is not None:
            note += ", as given"
        elif stop > _data_end() - _PREDICTED_DAYS:
            note += " (a forecast)"
        if self.scale == "utc":
            atomic = self._is_utc(np.array([start, stop]))
            if not atomic.all():
                note += "; civil time is taken as UT1"
                if atomic.any() or (start < _UTC_BEGINS < stop and self.sky.fixed_delta_t is None):
                    note += f" before 1972 and after {str(readings_of(np.array(_data_end())))[:10]}"
        return note + "."

    def _reckoning(self, count: int) -> Ints | None:
        shift = round(self.meridian * 240 * SECOND) - 12 * HOUR * self.astronomical_day
        return np.full(count, shift, dtype=np.int64) if shift else None

    def _is_utc(self, days: Floats) -> Flags:
        within = (days >= _UTC_BEGINS) & (days < _data_end())
        return np.asarray(within & (self.sky.fixed_delta_t is None))

    @staticmethod
    def _tt_minus_utc(utc: Floats) -> Floats:
        scale = timescale()
        offsets = np.concatenate([[10.0], scale.leap_offsets])
        leaps = np.searchsorted(scale.leap_dates - J2000_JD, utc, side="right")
        return np.asarray((offsets[leaps] + _TT_MINUS_TAI) / 86_400)


def _data_end() -> float:
    """The midnight at which the bundled Earth-rotation data end."""
    return float(np.floor(timescale().delta_t_table[0][-1] - 0.5) + 0.5 - J2000_JD)


def _microseconds(offsets: list[timedelta | None]) -> Ints:
    return np.array([int(o.total_seconds()) * SECOND if o else 0 for o in offsets], dtype=np.int64)
