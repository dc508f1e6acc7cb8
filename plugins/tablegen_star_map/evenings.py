"""The map of each month's evening sky, with a list of its brightest objects."""

from datetime import date, datetime, time, timedelta

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen_star_map.dome import dome, named_stars

# A map is for this day of its month, and the first of these hours at which the stars are out.
_DAY = 15
_HOURS = (21, 22, 23, 24)
_STARS_OUT = -10.0
# The list under a map has this many objects, none lower than this many degrees.
_LISTED = 12
_LOWEST_LISTED = 3.0


def evening_maps(
    clock: sky.Clock, site: sky.Site, days: list[date], hour: time | None
) -> tuple[tg.Part, list[tg.Deferred]]:
    """The objects of every map, and a page for each month that has any of these days."""
    months: dict[tuple[int, int], list[date]] = {}
    for day in days:
        months.setdefault((day.year, day.month), []).append(day)
    evenings = [min(month, key=lambda day: abs(day.day - _DAY)) for month in months.values()]
    moments = [_moment(clock, site, evening, hour) for evening in evenings]
    tt = clock.at(np.array(moments, dtype="M8[us]"))
    objects, rows = _objects(clock, site, tt)

    def pages() -> list[tg.Page]:
        return [
            _page(clock, site, *each, objects)
            for each in zip(evenings, moments, tt, rows, strict=True)
        ]

    return objects, [tg.Deferred(pages, "objects")]


def _moment(clock: sky.Clock, site: sky.Site, evening: date, hour: time | None) -> datetime:
    """The clock's reading for which an evening's map is drawn."""
    if hour is not None:
        return datetime.combine(evening, hour)
    day_begins = datetime.combine(evening, time())
    # The clock may be far from local time, as Universal Time is in Australia.
    noon = np.array([day_begins + timedelta(hours=12)], dtype="M8[us]")
    sun = clock.sky.track("sun", clock.at(noon))
    past_noon = (sky.hour_angle(clock.sky, sun, site.longitude)[0] + 180) % 360 - 180
    shift = -round(past_noon / 15) if abs(past_noon) > 45 else 0
    moments = [day_begins + timedelta(hours=hours + shift) for hours in _HOURS]
    altitude = _sun_altitude(clock.sky, site, clock.at(np.array(moments, dtype="M8[us]")))
    dark = np.flatnonzero(altitude < _STARS_OUT)
    return moments[dark[0] if len(dark) else -1]


def _sun_altitude(ephemeris: sky.Sky, site: sky.Site, tt: Floats) -> Floats:
    return sky.horizontal(ephemeris, ephemeris.track("sun", tt), site)[0]


def _objects(clock: sky.Clock, site: sky.Site, tt: Floats) -> tuple[tg.Part, list[range]]:
    """The planets and the brightest stars that are up at each instant, and the rows of each."""
    ephemeris, stars = clock.sky, named_stars()
    bodies: list[sky.Body] = [*sky.PLANETS, *stars]
    places = [ephemeris.place(body, tt) for body in bodies]
    # Each of these has a row for each body, and a column for each map.
    altitude, azimuth = np.swapaxes([sky.horizontal(ephemeris, p, site) for p in places], 0, 1)
    codes = np.array([sky.constellation_of(place) for place in places])
    magnitude = np.array(
        [ephemeris.magnitude(planet, tt) for planet in sky.PLANETS]
        + [np.full(len(tt), star.magnitude) for star in stars]
    )
    chosen, rows = [], []
    for index in range(len(tt)):
        up = np.flatnonzero(altitude[:, index] >= _LOWEST_LISTED)
        brightest = up[np.argsort(magnitude[up, index], kind="stable")][:_LISTED]
        rows.append(range(len(chosen), len(chosen) + len(brightest)))
        chosen += [(body, index) for body in brightest]
    body, which = np.transpose(chosen)
    names = np.array([*sky.PLANETS, *(star.name for star in stars)])
    planets = {planet: tg.body_name(planet) for planet in sky.PLANETS}
    constellations = {code: sky.constellation_name(code) for code in set(codes.ravel().tolist())}
    directions = [tg.compass_point(angle) for angle in azimuth[body, which]]
    part = tg.Part(
        tg.Column("time", "Date", clock.instants(tt[which]), tg.When("hm")),
        tg.Column("name", "Object", names[body].tolist(), tg.Text(planets)),
        tg.Column("constellation", "In", codes[body, which].tolist(), tg.Text(constellations)),
        tg.Column("magnitude", "Mag.", magnitude[body, which], tg.Fixed(1, signed=True)),
        tg.Column("altitude_deg", "Alt.", altitude[body, which], tg.Fixed(0)),
        tg.Column("azimuth_deg", "Azimuth", azimuth[body, which], tg.Fixed(0), only="data"),
        tg.Column("direction", "", directions, only="page", prints="azimuth_deg"),
        name="objects",
        events="name",
        form=tg.Rows(block=0),
        plain=True,
    )
    return part, rows


def _page(
    clock: sky.Clock,
    site: sky.Site,
    evening: date,
    moment: datetime,
    tt: float,
    rows: range,
    objects: tg.Part,
) -> tg.Page:
    ephemeris, instant = clock.sky, np.array([tt])
    planets = {
        planet: sky.unit(ephemeris.astrometric(planet, instant).xyz)
        for planet in sky.PLANETS
        if sky.horizontal(ephemeris, ephemeris.track(planet, instant), site)[0][0] > 0
    }
    columns = ["name", "magnitude", "altitude_deg", "direction"]
    third = -(-len(rows) // 3)
    lists = [rows[first : first + third] for first in range(0, len(rows), third or 1)]
    month = tg.month_name(evening.month)
    sun = float(_sun_altitude(ephemeris, site, instant)[0])
    return tg.Page(
        tg.Stack(
            dome(ephemeris, site, tt, planets, f"map-{evening:%Y-%m}"),
            tg.Beside(*(tg.Panel("objects", each, columns=columns) for each in lists)),
        ),
        title=_title(evening, moment),
        guide=month,
        notes=[_brightness(sun)],
    )


def _title(evening: date, moment: datetime) -> str:
    if moment.date() > evening and moment.time() == time():
        return tg.say("The sky at midnight on the night of {date}", date=tg.date_words(evening))
    date_words = tg.date_words(moment.date())
    return tg.say("The sky at {time} on {date}", time=f"{moment:%H:%M}", date=date_words)


def _brightness(sun_altitude: float) -> str:
    """A warning, where the sky is too bright at the map's hour to show all its stars."""
    if sun_altitude > -1:
        return "The Sun is up at this hour, and no star can be seen."
    if sun_altitude > sky.TWILIGHTS["civil"]:
        return "The twilight is too bright at this hour for the stars to be seen."
    if sun_altitude > sky.TWILIGHTS["nautical"]:
        return "It is twilight at this hour, and only the brighter stars can be seen."
    return ""
