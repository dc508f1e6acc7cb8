"""The seven best stars for a fix, by latitude and the local hour angle of Aries."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats
from tablegen_sights.degrees import Latitudes
from tablegen_sights.star_choice import STARS, best_seven, best_three

# Degrees of hour angle for which one choice of stars is kept.
_BLOCK = 15
_BLOCKS_DOWN = 4
_FIRST_MAGNITUDE = 1.5
_SHORT = {
    "Rigil Kentaurus": "Rigil Kent.",
    "Kaus Australis": "Kaus Aust.",
    "Zubenelgenubi": "Zuben’ubi",
}
_HC, _ZN = tg.Angle("dm", leading=False), tg.Fixed(period=360)
_NOTE = (
    "Hc is the altitude and Zn the true bearing. The three stars marked * give the best fix. "
    "Stars of the first magnitude are in capitals."
)


class Options(tg.SpanOptions, audit.CatalogueOptions):
    lat: Latitudes = tg.option(..., "latitudes, north positive, such as 50, 48-55 or 30S-35S")


class _Block(NamedTuple):
    """Seven stars in order of bearing, and their angles in degrees: (star, hour angle)."""

    latitude: int
    hour_angles: range
    stars: list[sky.Star]
    best: list[bool]
    altitude: Floats
    azimuth: Floats


@tg.table(
    "selected-stars",
    title="Selected stars",
    subject="Navigation",
    example={"lat": 50, "year": 2027},
)
def selected_stars(options: Options) -> tg.Table:
    """The altitudes and bearings of seven stars for a fix, by the hour angle of Aries.

    Assume a whole degree of latitude, and a longitude that makes the local hour angle (LHA) of
    Aries a whole degree. The line for that LHA gives the altitude Hc and the true bearing Zn of
    seven stars. Use them to set the sextant before twilight, and to reduce the sights afterwards.

    The stars are chosen from the 57 of the nautical almanac, for brightness, a good altitude and
    an even spread round the horizon. Their places are the average for the year. They are right
    to 1′ in that year, and lose up to 0.8′ more in each year before or after it.
    """
    stars = options.navigational_stars
    start, stop = options.span
    tt = start + (stop - start) * (np.arange(12) + 0.5) / 12
    average = [sky.unit(options.sky.place(star, tt).xyz).mean(axis=1) for star in stars]
    right_ascension, declination = sky.spherical(np.transpose(average))
    blocks = [
        block
        for latitude in options.lat
        for block in _blocks(int(latitude), stars, right_ascension, declination)
    ]
    return tg.Table(
        _rows(blocks),
        title=tg.say("Selected stars, {period}", period=options.period),
        sources=(options.sources[0], options.star_source),
        pages=lambda: _pages(blocks),
    )


def _blocks(
    latitude: int, stars: list[sky.Star], right_ascension: Floats, declination: Floats
) -> Iterator[_Block]:
    lha = np.arange(360) - right_ascension[:, None]
    meridian, west, pole = sky.direction(lha, np.broadcast_to(declination[:, None], lha.shape))
    sine, cosine = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))
    north, up = cosine * pole - sine * meridian, sine * pole + cosine * meridian
    azimuth, altitude = sky.spherical(np.array([north, -west, up]))
    magnitude = np.array([star.magnitude for star in stars])
    for first in range(0, 360, _BLOCK):
        own = slice(first, first + _BLOCK)
        bearing = azimuth[:, first + _BLOCK // 2]
        chosen = best_seven(magnitude, altitude[:, own], bearing)
        best = best_three(magnitude[chosen], bearing[chosen])
        seven = [stars[each] for each in chosen]
        yield _Block(
            latitude, range(360)[own], seven, best, altitude[chosen, own], azimuth[chosen, own]
        )


def _rows(blocks: list[_Block]) -> tg.Part:
    lines = [
        (block.latitude, lha, star.name, best)
        for block in blocks
        for lha in block.hour_angles
        for star, best in zip(block.stars, block.best, strict=True)
    ]
    latitude, lha, name, best = zip(*lines, strict=True)
    marks = tg.Text({True: "*", False: ""})
    return tg.Part(
        tg.Column("lat_deg", "Lat.", latitude),
        tg.Column("lha_deg", "LHA Aries", lha),
        tg.Column("star", "Star", name),
        tg.Column(
            "best",
            "",
            best,
            marks,
            joined=True,
            lone_heading="Best",
            meaning="one of the three that give the best fix",
        ),
        tg.Column("hc_deg", "Hc", np.concatenate([b.altitude.T.ravel() for b in blocks]), _HC),
        tg.Column("zn_deg", "Zn", np.concatenate([b.azimuth.T.ravel() for b in blocks]), _ZN),
        name="stars",
        form=tg.Rows(block=STARS, arguments=3),
        notes=tg.Note("The three stars marked * give the best fix.", "best"),
    )


def _pages(blocks: list[_Block]) -> Iterator[tg.Page]:
    for first in range(0, len(blocks), _BLOCKS_DOWN):
        shown = blocks[first : first + _BLOCKS_DOWN]
        latitude = sky.angle_text(shown[0].latitude, "NS")
        title = tg.say(
            "Latitude {latitude}: LHA of Aries {first}° to {last}°",
            latitude=latitude,
            first=shown[0].hour_angles[0],
            last=shown[-1].hour_angles[-1],
        )
        yield tg.Page(tg.Stack(*map(_box, shown)), title=title, guide=latitude, notes=[_NOTE])


def _box(block: _Block) -> tg.Part:
    columns = [tg.Column("lha_deg", "LHA", tg.Exact(block.hour_angles))]
    for index, (star, best) in enumerate(zip(block.stars, block.best, strict=True)):
        name = _SHORT.get(star.name, star.name)
        name = name.upper() if (star.magnitude or 0) < _FIRST_MAGNITUDE else name
        heading = ("*" if best else "") + name.replace(" ", "\u00a0")
        columns.append(
            tg.Column(f"star{index}_hc_deg", "Hc", block.altitude[index], _HC, group=heading)
        )
        columns.append(
            tg.Column(f"star{index}_zn_deg", "Zn", block.azimuth[index], _ZN, group=heading)
        )
    return tg.Part(*columns, form=tg.Rows(block=5), prints="stars")
