"""The map of a solar eclipse."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Lettering, Points, stretches
from tablegen.numeric import HOUR, MINUTE, Floats
from tablegen_eclipses.chart import TINT, Chart, stroke
from tablegen_eclipses.curves import AXIS, NORTH, PENUMBRA, SOUTH, UMBRA, Cone, Curves, cut
from tablegen_eclipses.general import SolarEclipses

_WIDTH, _BORDER = 466.0, 12 + 12j
_PATH = 0.64
_MAGNITUDES = (0.2, 0.4, 0.6, 0.8)
_SIDES = {NORTH: "Northern limit of eclipse", SOUTH: "Southern limit of eclipse"}
# The names of a curve on the horizon, at its sunrise end and at its sunset end.
_BEGINS = ("Begins at sunrise", "Begins at sunset")
_ENDS = ("Ends at sunrise", "Ends at sunset")
_GREATEST = ("Greatest at sunrise", "Greatest at sunset")
_PATHS = {
    "total": "Path of total eclipse",
    "annular": "Path of annular eclipse",
    "hybrid": "Path of hybrid eclipse",
}
_DARKEST = {
    "total": "In the darkest area the eclipse is total.",
    "annular": "In the darkest area the eclipse is annular.",
    "hybrid": "In the darkest area the eclipse is total or annular.",
}


def solar_map(
    eclipses: SolarEclipses, eclipse: int, clock: sky.Clock, site: sky.Site | None, height: float
) -> tg.Figure:
    """Where the eclipse is seen, how large it is and when, and the path of its central phase."""
    curves = Curves(eclipses.shadows, eclipse)
    lobes, horizons = list(curves.lobes()), list(curves.maximum_on_horizon())
    limits = {side: curves.limit(PENUMBRA, side) for side in _SIDES}
    greatest = eclipses.place[:, [eclipse]]
    outline = [greatest, *limits.values(), *(curve[:2] for lobe in lobes for curve in lobe)]
    chart = Chart.around(np.concatenate(outline, axis=1), _BORDER, complex(_WIDTH, height))
    size, spacing = chart.size + 2 * _BORDER, 15 if chart.points_per_radian > 210 else 30
    lettering = Lettering(size)

    regions = [[*limits.values(), *horizons], *(list(lobe) for lobe in lobes)]
    shapes: list[tg.Shape] = [chart.area(_ring(chart, edges), TINT) for edges in regions]
    edges = [curves.limit(UMBRA, side) for side in _SIDES]
    one_sided = sum(np.isfinite(edge).any() for edge in edges) == 1
    band = _ring(chart, [*edges, *curves.umbra_on_horizon()] if one_sided else edges)
    shapes += chart.ground(spacing, chart.area(band, _PATH))

    def draw(curve: Floats, weight: float, dash: tuple[float, ...] = ()) -> Points:
        points = chart.line(curve)
        shapes.append(stroke(points, weight, dash=dash))
        lettering.avoid(points, 4 * weight)
        return points

    lettering.avoid(band, 20)
    for edge in edges:
        draw(edge, 0.55)
    central = chart.line(curves.limit(AXIS))
    # In a narrow path the central line would blot out the limits.
    wide = len(band) and _breadth(band, central) > 3.0
    shapes += [stroke(central, 0.25)] if wide else []

    named = [(draw(limits[side], 0.9), name) for side, name in _SIDES.items()]
    on_horizon = [
        *((_BEGINS, lobe.begins, 0.7) for lobe in lobes),
        *((_ENDS, lobe.ends, 0.7) for lobe in lobes),
        *((_GREATEST, curve, 0.4) for curve in horizons),
    ]
    for names, curve, weight in on_horizon:
        draw(curve, weight)
        for sign, name in zip((-1, 1), names, strict=True):
            x, y = cut(_xy(chart.project(curve)), sign * curve[2])
            named.append((x + 1j * y, name))
    graded = [
        (draw(curves.limit(Cone.of_magnitude(magnitude), side), 0.4, (3, 2)), str(magnitude))
        for magnitude in _MAGNITUDES
        for side in _SIDES
    ]
    timed = [
        (draw(curves.maximum_at(hours), 0.65, (0.5, 1.9)), name)
        for hours, name in _half_hours(eclipses, eclipse, clock)
    ]

    dot = (
        chart.mark(np.array([[site.latitude], [site.longitude]]), lettering, site=True)
        if site
        else []
    )
    shapes += [*chart.mark(greatest, lettering), *dot, chart.frame(lettering)]
    chart.graduate(lettering, spacing)
    kind = eclipses.kinds[eclipse]
    for edge in edges if kind != "partial" else ():
        if lettering.along(chart.line(edge), _PATHS[kind], 0.3, face="italic"):
            break
    for points, name in sorted(timed, key=lambda each: len(each[1])):
        _name_at_limit(lettering, points, name, [points for points, _ in named[:2]])
    for points, name in named:
        lettering.along(points, name, face="italic")
    for points, name in graded:
        lettering.along(points, name, 0.55, gap=1.2)
    caption = _caption(kind, graded, timed, site=bool(dot))
    return tg.Figure(
        size.real,
        size.imag,
        lettering.over(shapes),
        caption=caption,
        name="map",
        part="circumstances",
    )


def _caption(
    kind: str, graded: list[tuple[Points, str]], timed: list[tuple[Points, str]], *, site: bool
) -> str:
    """A key to what the map has: a slight eclipse may have none of the lines."""
    dashed, dotted = (any(stretches(line) for line, _ in lines) for lines in (graded, timed))
    return tg.run_together(
        _DARKEST.get(kind, ""),
        "Dashed lines give the greatest magnitude at each place." if dashed else "",
        "Dotted lines give the time of the greatest phase." if dotted else "",
        "The ring marks greatest eclipse, and the dot the site."
        if site
        else "The ring marks greatest eclipse.",
        "Azimuthal equidistant projection.",
    )


def _name_at_limit(lettering: Lettering, line: Points, name: str, limits: list[Points]) -> None:
    """Name a line just beyond a limit of the eclipse on which it ends, or else beside it."""
    for stretch in stretches(line):
        for end, before in (stretch[:2], stretch[:-3:-1]):
            on_limit = any(np.any(np.abs(limit - end) < 3) for limit in limits)
            if on_limit and end != before and lettering.near(end, name, end - before):
                return
    lettering.along(line, name, 0.1, gap=1.2)


def _xy(points: Points) -> Floats:
    return np.array([points.real, points.imag])


def _breadth(band: Points, central: Points) -> float:
    """The mean width of a path on the paper."""
    area = abs(np.sum((band.conj() * np.roll(band, -1)).imag)) / 2
    return float(area / max(np.nansum(np.abs(np.diff(central))), 1.0))


def _ring(chart: Chart, curves: list[Floats]) -> Points:
    """Curves joined end to nearest end, as the outline of a region."""
    pieces = [piece for curve in curves for piece in stretches(chart.project(curve))]
    ring = pieces.pop() if pieces else np.empty(0, complex)
    while pieces:
        gaps = [[abs(piece[end] - ring[-1]) for end in (0, -1)] for piece in pieces]
        nearest, backwards = divmod(int(np.argmin(gaps)), 2)
        ring = np.append(ring, pieces.pop(nearest)[:: -1 if backwards else 1])
    return ring


def _half_hours(
    eclipses: SolarEclipses, eclipse: int, clock: sky.Clock
) -> Iterator[tuple[float, str]]:
    """The clock's half hours during an eclipse: as hours from its epoch, and by name."""
    syzygies = eclipses.syzygies
    ends = clock.instants(syzygies.tt(eclipses.penumbral[:, eclipse], np.array(eclipse)))
    step = np.timedelta64(30 * MINUTE, "us")
    wait = np.timedelta64(-int(ends.local[0].astype(np.int64)) % (HOUR // 2), "us")
    instants = clock.of_readings(np.arange(ends.readings[0] + wait, ends.readings[1], step))
    hours = 24 * (clock.tt(instants) - syzygies.epoch[eclipse])
    for each, time in zip(hours.tolist(), instants.local.tolist(), strict=True):
        yield each, f"{time.hour}ʰ" + f"{time.minute}ᵐ" * bool(time.minute)
