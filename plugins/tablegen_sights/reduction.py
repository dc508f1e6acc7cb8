"""Sight reduction tables, laid out as those of Pub. 229."""

from collections.abc import Iterator
from typing import Any

import numpy as np

import tablegen as tg
from tablegen.numeric import Flags, Ints
from tablegen_sights import interpolation
from tablegen_sights.degrees import HourAngles, Latitudes, band
from tablegen_sights.triangle import ALTITUDE_COUNTS, AZIMUTH_COUNTS, Entries, entries

_DECLINATIONS = 91
_FIRST_VOLUME = range(16)
_LATITUDES_TO_A_PAGE, _LATITUDES_IN_LARGE_TYPE = 8, 4
_HALVES = (slice(0, 46), slice(45, _DECLINATIONS))
# In tenths of a minute. Beyond it the second differences can change Hc by over 0.25′.
_DOUBLE_SECOND_LIMIT = 40
_HC = tg.Angle("dm", 1, leading=False)
_D = tg.Fixed(1, signed=True, leading=False)
_Z = tg.Fixed(1, leading=False)
_OVERHEAD = tg.Missing.because("in the zenith")
_NAMES = {
    "same": tg.say("same", context="name of a declination"),
    "contrary": tg.say("contrary", context="name of a declination"),
}
_AZIMUTH_RULE = (
    "With LHA over 180°, Zn = Z in north latitudes and 180° − Z in south; "
    "under 180°, Zn = 360° − Z and 180° + Z."
)
_DOT_RULE = "• Correct for second differences."


class Options(tg.Options):
    lat: Latitudes | None = tg.option(
        None, "latitudes, such as 50 or 48-55 (by default 0-15, and all with --lha)"
    )
    lha: HourAngles | None = tg.option(
        None, "local hour angles, such as 30 or 0-45 (by default all)"
    )
    large: bool = tg.option(False, "larger type, on four times as many pages; for A5 paper too")

    @property
    def latitudes(self) -> list[int]:
        """Without their signs, since the table serves north and south alike."""
        usual = _FIRST_VOLUME if self.lha is None else range(91)
        return sorted({abs(int(each)) for each in self.lat or usual})

    @property
    def hour_angles(self) -> list[int]:
        """Those asked for. An angle over 180° has the figures of 360° less that angle."""
        return [int(each) for each in self.lha or range(181)]


@tg.table(
    "sight-reduction",
    title="Sight reduction tables",
    subject="Navigation",
    example={"lat": "50-52", "lha": "30"},
)
def sight_reduction(options: Options) -> tg.Table:
    """The altitude and azimuth of a body, by latitude, declination and local hour angle.

    The table is arranged as Pub. 229 is, and serves for north and south latitudes alike.

    Assume a whole degree of latitude, and a longitude that makes the local hour angle (LHA) a
    whole degree. Open the table at that LHA. The left page is for a latitude and a declination of
    the same name: both north, or both south. The right page is for contrary names. Its lower
    entries, marked s, are for the same name with an LHA between 90° and 270°.

    Enter with the whole degrees of the declination. Take out the altitude Hc, its change d to
    the next degree, and the azimuth angle Z. The rule at the foot of the page turns Z into the
    true bearing Zn.

    For the minutes of the declination, take two parts from the interpolation table: one for the
    tens of d, and one for its units and decimal. Apply both to Hc with the sign of d. Where d has
    a dot, also add the correction for second differences.
    """
    latitudes = options.latitudes
    altitudes = _altitudes(latitudes, options.hour_angles)
    first, second = interpolation.first_differences(), interpolation.second_differences()

    def pages() -> Iterator[tg.Block]:
        openings = sorted({min(lha % 180, -lha % 180) for lha in options.hour_angles})
        across = _LATITUDES_IN_LARGE_TYPE if options.large else _LATITUDES_TO_A_PAGE
        for first_latitude in range(0, len(latitudes), across):
            zone = latitudes[first_latitude : first_latitude + across]
            yield from _openings(zone, openings, options.large)
        yield from [first] if options.large else interpolation.pages(first)
        yield second

    return tg.Table(
        altitudes,
        first,
        second,
        title=tg.say("Sight reduction, latitude {band}", band=band(latitudes)),
        pages=pages,
    )


def _altitudes(latitudes: list[int], hour_angles: list[int]) -> tg.Part:
    """A row for each body on or above the horizon. A contrary declination is negative."""
    same, contrary = (entries(latitudes, hour_angles, name) for name in (False, True))
    # By latitude first. The declination 0° stands once, with the same name.
    fields: list[Any] = [
        np.concatenate([own, other[..., 1:]], axis=2).swapaxes(0, 1)
        for own, other in zip(same, contrary, strict=True)
    ]
    declinations = [*range(_DECLINATIONS), *range(-1, -_DECLINATIONS, -1)]
    both = Entries(*fields)
    above = both.altitude >= 0
    grids = np.meshgrid(latitudes, hour_angles, declinations, indexing="ij")
    lat, lha, dec = (grid[above] for grid in grids)
    hc, d, dot, z = _figures(both.at(above))
    return tg.Part(
        tg.Column("lat_deg", "Lat.", tg.Exact(lat.tolist())),
        tg.Column("lha_deg", "LHA", tg.Exact(lha.tolist())),
        tg.Column(
            "dec_deg",
            "Dec.",
            tg.Exact(dec.tolist()),
            meaning="declination, negative if its name is contrary to the latitude’s",
        ),
        tg.Column("name", "Name", np.where(dec < 0, "contrary", "same"), tg.Text(_NAMES)),
        hc.but(meaning="computed altitude"),
        d.but(meaning="change of Hc for one more degree of declination of the same name as this"),
        dot.but(lone_heading="Second differences", meaning="whether second differences matter"),
        z.but(meaning="azimuth angle, from the elevated pole"),
        name="altitudes",
        form=tg.Rows(arguments=3),
        notes=[tg.Note(_AZIMUTH_RULE, "z_deg"), tg.Note(_DOT_RULE, "dot")],
    )


def _figures(found: Entries) -> list[tg.Column]:
    """Hc, d, its dot and Z, from flat arrays."""
    azimuths = found.azimuth.tolist()
    for row in np.flatnonzero(found.overhead):
        azimuths[row] = _OVERHEAD
    dotted = np.abs(found.double_second) > _DOUBLE_SECOND_LIMIT
    return [
        tg.Column("hc_deg", "Hc", tg.Exact(found.altitude.tolist(), ALTITUDE_COUNTS), _HC),
        tg.Column("d_arcmin", "d", tg.Exact(found.difference.tolist(), 10), _D),
        tg.Column("dot", "", dotted, tg.Text({True: "•", False: ""}), joined=True),
        tg.Column("z_deg", "Z", tg.Exact(azimuths, AZIMUTH_COUNTS), _Z),
    ]


def _openings(latitudes: list[int], hour_angles: list[int], large: bool) -> Iterator[tg.Page]:
    """Two facing pages for each hour angle from 0° to 90°; in `large` type, two such pairs."""
    same = entries(latitudes, hour_angles, contrary=False)
    contrary = entries(latitudes, hour_angles, contrary=True)
    below = contrary.altitude < 0
    left = _sheet(latitudes, same, np.zeros_like(below))
    right = _sheet(latitudes, _opposite(contrary, below), below)
    notes = [tg.run_together(_AZIMUTH_RULE, _DOT_RULE)]

    def content(sheet: tg.Part, rows: range) -> tg.Panel | tg.Beside:
        """A few latitudes leave room to fold the page, for larger type."""
        if large or 2 * len(latitudes) >= _LATITUDES_TO_A_PAGE:
            return tg.Panel(sheet, rows)
        return tg.Beside(*(tg.Panel(sheet, rows[half]) for half in _HALVES))

    for index, lha in enumerate(hour_angles):
        angles = _both_ways(lha)
        guide = tg.say("LHA {angles}", angles=angles)
        same_title = tg.say("Same name: LHA {angles}", angles=angles)
        contrary_title = tg.say(
            "Contrary name: LHA {angles}. Marked s, same name: LHA {beyond}",
            angles=angles,
            beyond=_both_ways(180 - lha),
        )
        whole = range(index * _DECLINATIONS, (index + 1) * _DECLINATIONS)
        for rows in [whole[half] for half in _HALVES] if large else [whole]:
            yield tg.Page(
                content(left, rows), title=same_title, guide=guide, notes=notes, side="left"
            )
            yield tg.Page(
                content(right, rows), title=contrary_title, guide=guide, notes=notes, side="right"
            )


def _opposite(found: Entries, below: Flags) -> Entries:
    """Entries below the horizon become those of the opposite point of the sky, which is above."""
    sign: Ints = np.where(below, -1, 1)
    return found._replace(
        altitude=sign * found.altitude,
        difference=sign * found.difference,
        azimuth=np.where(below, 180 * AZIMUTH_COUNTS - found.azimuth, found.azimuth),
    )


def _sheet(latitudes: list[int], found: Entries, opposite: Flags) -> tg.Part:
    """The lines of many pages, one under another, with the latitudes across."""
    columns = [tg.Column("dec_deg", "Dec.", tg.Exact([*range(_DECLINATIONS)] * len(opposite)))]
    for index, latitude in enumerate(latitudes):
        figures = _figures(found.at(np.s_[:, index]))
        if opposite.any():
            marks = tg.Text({True: "s", False: ""}, italic=True)
            figures.append(tg.Column("same", "", opposite[:, index].ravel(), marks, joined=True))
        columns += [each.prefixed(f"lat{latitude}_").but(group=f"{latitude}°") for each in figures]
    return tg.Part(*columns, form=tg.Rows(block=5), prints="altitudes")


def _both_ways(lha: int) -> str:
    return "180°" if lha == 180 else f"{lha}°, {360 - lha}°"
