"""A navigator who has only the printed figures, and a sextant that has only the true sky."""

from datetime import datetime, time, timedelta
from functools import cache
from operator import itemgetter
from typing import NamedTuple

import erfa
import numpy as np
from skyfield.api import wgs84

import tablegen as tg
from nautical import heavens
from support import rows


class Sight(NamedTuple):
    """`limb` is 1 for the lower, −1 for the upper, and 0 for a star or a planet."""

    body: str
    when: datetime
    lat: float
    lon: float
    eye_m: float
    limb: int


def sextant_altitude(sight):
    """What a perfect sextant reads, in degrees."""
    site = heavens.kernel()["earth"] + wgs84.latlon(sight.lat, sight.lon)
    seen = site.at(heavens.at_ut1(sight.when)).observe(heavens.target(sight.body)).apparent()
    centre, _, distance = seen.altaz()
    radius = heavens.MOON_KM if sight.body == "moon" else heavens.SUN_KM
    airless = apparent = centre.degrees - sight.limb * np.degrees(np.arcsin(radius / distance.km))
    for _ in range(4):
        apparent = airless + heavens.refraction(apparent)
    # The geometric dip, on an Earth made flatter by a ray that curves a sixth as much.
    return apparent + np.degrees(np.sqrt(2 * sight.eye_m * (1 - 1 / 6) / 6_371_000))


def true_altitude(sight):
    place = heavens.gha_and_dec(sight.body, heavens.at_ut1(sight.when))
    return heavens.altitude(*place, sight.lat, sight.lon)


@cache
def printed(table, part, **options):
    """A part's rows as they are printed."""
    found = rows(_made(table, **options), part, rounded=True)
    for row in found:
        for key, value in row.items():
            if key.endswith(("_deg", "_arcmin", "_m", "_ft")) and value is not None:
                row[key] = float(value)
    return found


@cache
def _made(table, **options):
    return tg.make(table, **options)


def line(table, **keys):
    """The one row with these values."""
    (found,) = (row for row in table if all(row[key] == value for key, value in keys.items()))
    return found


def critical(part, key, argument):
    table = printed("altitude-corrections", part)
    (found,) = (row for row in table if row[key] + 1e-9 < argument <= row[f"to_{key}"] + 1e-9)
    return found


def between(part, argument, arguments, key, **keys):
    """A correction by linear interpolation, to a tenth of a minute."""
    table = printed("altitude-corrections", part)
    table = [row for row in table if all(row[name] == value for name, value in keys.items())]
    return round(np.interp(argument, [arguments(r) for r in table], [r[key] for r in table]), 1)


class Navigator:
    """Works a sight from the spread that begins on a date."""

    def __init__(self, first, **options):
        self.middle = first + timedelta(1)
        self._options = {"start": first, "stop": first + timedelta(2), **options}

    def page(self, part, **keys):
        return line(printed("nautical", part, **self._options), **keys)

    def place(self, body, when):
        """The GHA and declination."""
        hour = self.page("hourly", time=datetime.combine(when, time(when.hour)))
        minute = {"start": when.minute, "stop": when.minute}
        increments = line(printed("increments", "increments", **minute), second=when.second)

        def correction(rate):
            table = printed("increments", "corrections", **minute)
            pieces = (min(abs(rate), 18.0), round(max(abs(rate) - 18, 0), 1))
            size = sum(line(table, v_or_d_arcmin=piece)["correction_arcmin"] for piece in pieces)
            return np.sign(rate) * size / 60

        if f"{body}_gha_deg" not in hour:
            star = self.page("stars", name=body)
            gha = hour["aries_gha_deg"] + increments["aries_increment_deg"] + star["sha_deg"]
            return gha % 360, star["dec_deg"]
        if body == "moon":
            v, d = hour["moon_v_arcmin"], hour["moon_d_arcmin"]
        elif body == "sun":
            v, d = 0, self.page("days", date=self.middle)["sun_d_arcmin"]
        else:
            v, d = (self.page("planets", body=body)[key] for key in ("v_arcmin", "d_arcmin"))
        increment = increments["moon_increment_deg" if body == "moon" else "sun_increment_deg"]
        dec = hour[f"{body}_dec_deg"]
        following = self.page("hourly", time=hour["time"] + timedelta(hours=1))
        sense = np.sign(following[f"{body}_dec_deg"] - dec)
        gha = hour[f"{body}_gha_deg"] + increment + correction(v)
        return gha % 360, dec + sense * correction(d)

    def observed_altitude(self, sight, reading):
        """The sextant's reading, corrected."""
        apparent = reading + critical("dip", "height_m", sight.eye_m)["dip_arcmin"] / 60
        limb = "lower_limb_arcmin" if sight.limb > 0 else "upper_limb_arcmin"
        if sight.body == "sun":
            season = "sun-apr-sep" if 4 <= sight.when.month <= 9 else "sun-oct-mar"
            minutes = critical(season, "altitude_deg", apparent)[limb]
        elif sight.body == "moon":
            minutes = self._moon(sight, apparent, limb)
        else:
            minutes = critical("stars", "altitude_deg", apparent)["correction_arcmin"]
        if sight.body in ("venus", "mars") and (
            hp := self.page("planets", body=sight.body)["hp_arcmin"]
        ):
            altitude = itemgetter("altitude_deg")
            minutes += between("parallax", apparent, altitude, "correction_arcmin", hp_arcmin=hp)
        return apparent + minutes / 60

    def _moon(self, sight, apparent, limb):
        hour = datetime.combine(sight.when, time(sight.when.hour))
        hp = self.page("hourly", time=hour)["moon_hp_arcmin"]
        first = between(
            "moon",
            apparent,
            lambda row: row["altitude_deg"] + row["altitude_arcmin"] / 60,
            "correction_arcmin",
        )
        zone = apparent // 5 * 5
        second = between("moon-parallax", hp, lambda r: r["hp_arcmin"], limb, altitude_deg=zone)
        return first + second - 30 * (sight.limb < 0) + _oblateness(sight, apparent)


def _oblateness(sight, apparent):
    """At the nearest latitude and altitude, and interpolated for the Moon's bearing."""
    row = min(
        printed("altitude-corrections", "moon-oblateness"),
        key=lambda row: abs(row["lat_deg"] - abs(sight.lat)) + abs(row["altitude_deg"] - apparent),
    )
    gha, dec = heavens.gha_and_dec("moon", heavens.at_ut1(sight.when))
    azimuth = np.degrees(erfa.hd2ae(*np.radians([gha + sight.lon, dec, sight.lat]))[0])
    from_pole = abs(heavens.turn(azimuth - 180 * (sight.lat < 0)))
    figures = [row[f"{key}_arcmin"] for key in ("poleward", "east_or_west", "away")]
    return round(np.interp(from_pole, [0, 90, 180], figures), 1)
