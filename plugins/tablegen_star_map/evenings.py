"""The map of each month's evening sky, with a list of its brightest objects."""

from datetime import date, datetime, time, timedelta

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen_star_map import atlas
from tablegen_star_map.dome import dome, named_stars

# A map is for this day of its month, and the first of these hours at which the stars are out.
_DAY = 15
_HOURS = (21, 22, 23, 24)
_STARS_OUT = -10.0
# A planet lower than this, in degrees, would be drawn over the horizon.
_LOWEST_DRAWN = 1.5
# The list under a map has this many objects, none lower than this many degrees.
_LISTED = 12
# It is set in this many lists of one length, side by side.
_LISTS = 3
_LOWEST_LISTED = 3.0
_FAINTEST_LISTED = 2.5


def evening_maps(
    stars: atlas.Stars, clock: sky.Clock, site: sky.Site, days: list[date], hour: time | None
) -> tuple[tg.Part, list[tg.Deferred]]:
    """The objects of every map, and a page for each month that has any of these days."""
    months: dict[tuple[int, int], list[date]] = {}
    for day in days:
        months.setdefault((day.year, day.month), []).append(day)
    evenings = [min(month, key=lambda day: abs(day.day - _DAY)) for month in months.values()]
    moments = [_moment(clock, site, evening, hour) for evening in evenings]
    tt = clock.at(np.array(moments, dtype="M8[us]"))
    objects, rows = _objects(named_stars(stars), clock, site, tt)

    def pages() -> list[tg.Page]:
        return [
            _page(stars, clock, site, *each)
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


def _objects(
    stars: list[sky.Star], clock: sky.Clock, site: sky.Site, tt: Floats
) -> tuple[tg.Part, list[range]]:
    """The planets and the brightest stars that are up at each instant, and the rows of each."""
    ephemeris = clock.sky
    bodies: list[sky.Body] = [*sky.PLANETS, *stars]
    places = [ephemeris.place(body, tt) for body in bodies]
    # Each of these has a row for each body, and a column for each map.
    altitude, azimuth = np.swapaxes([sky.horizontal(ephemeris, p, site) for p in places], 0, 1)
    codes = np.array([sky.constellation_of(place) for place in places])
    magnitude = np.array(
        [ephemeris.magnitude(planet, tt) for planet in sky.PLANETS]
        + [np.full(len(tt), star.magnitude) for star in stars]
    )
    chosen: list[tuple[int, int]] = []
    rows = []
    for index in range(len(tt)):
        up = np.flatnonzero(
            (altitude >= _LOWEST_LISTED)[:, index] & (magnitude[:, index] < _FAINTEST_LISTED)
        )
        brightest = up[np.argsort(magnitude[up, index], kind="stable")][:_LISTED]
        if len(brightest) > _LISTS:
            brightest = brightest[: len(brightest) // _LISTS * _LISTS]
        rows.append(range(len(chosen), len(chosen) + len(brightest)))
        chosen += [(body, index) for body in brightest.tolist()]
    body, which = np.array(chosen, dtype=np.int64).reshape(-1, 2).T
    names = np.array([*sky.PLANETS, *(star.name for star in stars)])
    labels = {name: tg.body_name(name) for name in names.tolist()}
    constellations = {code: sky.constellation_name(code) for code in set(codes.ravel().tolist())}
    directions = [tg.compass_point(angle) for angle in azimuth[body, which]]
    part = tg.Part(
        tg.Column("time", "Date", clock.instants(tt[which]), tg.When("hm")),
        tg.Column("name", "Object", names[body].tolist(), tg.Text(labels)),
        tg.Column("constellation", "In", codes[body, which].tolist(), tg.Text(constellations)),
        tg.Column("magnitude", "Mag.", magnitude[body, which], tg.Fixed(1, signed=True)),
        tg.Column("altitude_deg", "Where", altitude[body, which], tg.Fixed(0)),
        tg.Column("azimuth_deg", "Azimuth", azimuth[body, which], tg.Fixed(0), only="data"),
        tg.Column("direction", "", directions, joined=True, only="page", prints="azimuth_deg"),
        name="objects",
        events="name",
        form=tg.Rows(block=0),
        plain=True,
    )
    return part, rows


def _page(
    stars: atlas.Stars,
    clock: sky.Clock,
    site: sky.Site,
    evening: date,
    moment: datetime,
    tt: float,
    rows: range,
) -> tg.Page:
    ephemeris, instant = clock.sky, np.array([tt])
    planets = {
        planet: sky.unit(ephemeris.astrometric(planet, instant).xyz)
        for planet in sky.PLANETS
        if sky.horizontal(ephemeris, ephemeris.track(planet, instant), site)[0][0] > _LOWEST_DRAWN
    }
    columns = ["name", "magnitude", "altitude_deg", "direction"]
    length = max(len(rows) // _LISTS, 1)
    lists = [rows[first : first + length] for first in range(0, len(rows), length)]
    month = tg.month_name(evening.month)
    sun = float(_sun_altitude(ephemeris, site, instant)[0])
    chart = dome(stars, ephemeris, site, tt, planets, f"map-{evening:%Y-%m}")
    panels = [tg.Panel("objects", each, columns=columns) for each in lists]
    return tg.Page(
        tg.Stack(chart, tg.Beside(*panels)) if panels else chart,
        title=_title(evening, moment),
        guide=month,
        notes=[_brightness(sun)],
    )


def _title(evening: date, moment: datetime) -> str:
    if moment.date() > evening and moment.time() == time():
        return tg.say("{date}, at midnight", date=tg.date_words(evening, year=False))
    day = tg.date_words(moment.date(), year=False)
    return tg.say("{date}, at {time}", date=day, time=f"{moment:%H:%M}")


def _brightness(sun_altitude: float) -> str:
    """A warning, where the sky is too bright at the map's hour to show all its stars."""
    if sun_altitude > -1:
        return "The Sun is up at this hour, and no star can be seen."
    if sun_altitude > sky.TWILIGHTS["civil"]:
        return "The twilight is too bright at this hour for the stars to be seen."
    if sun_altitude > sky.TWILIGHTS["nautical"]:
        return "It is twilight at this hour, and only the brighter stars can be seen."
    return ""
