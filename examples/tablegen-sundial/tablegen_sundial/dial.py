"""The hour lines of a horizontal sundial, and the correction to clock time."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, wrap

RADIUS, CENTRE = 130.0, (160.0, 100.0)


class Options(tg.SiteOptions, tg.SpanOptions):
    def check(self) -> None:
        if abs(self.site_or_greenwich.latitude) < 25:
            raise tg.InputError(
                "Within 25° of the equator the hour lines of a horizontal dial crowd together. "
                "Give another latitude."
            )


@tg.table("sundial", title="A horizontal sundial", subject="Sun", example={"year": 2027})
def sundial(options: Options) -> tg.Table:
    """The hour lines of a horizontal sundial, and the correction to the clock.

    Lay the style along the noon line, rising toward the pole at an angle equal to the latitude.
    Add the correction for the date to the dial's reading to get the time by the clock.
    """
    site = options.site_or_greenwich
    hours = tg.steps(5, 19)
    turned = np.radians(15 * (hours.floats() - 12))
    angles = np.degrees(
        np.arctan2(np.sin(np.radians(abs(site.latitude))) * np.sin(turned), np.cos(turned))
    )
    lines = tg.Part(
        tg.Column("hour_h", "Apparent time", hours),
        tg.Column("angle_deg", "Angle from the noon line", angles, tg.Angle("dm", signed=True)),
        name="lines",
    )
    return tg.Table(
        lines,
        _dial(hours.floats(), angles if site.latitude > 0 else -angles),
        _corrections(options),
        subtitle=f"At {site}",
        sources=options.sources,
    )


def _corrections(options: Options) -> tg.Part:
    days = options.days[::5]
    noon = options.clock.at(days + np.timedelta64(12, "h"))
    sun = options.sky.place("sun", noon)
    slow = -wrap(sky.hour_angle(options.sky, sun, options.site_or_greenwich.longitude))
    return tg.Part(
        tg.Column("date", "Date", days),
        tg.Column("correction_min", "Clock − dial", 4 * slow, tg.Time("m", 1, signed=True)),
        name="corrections",
        title=f"Correction to {options.clock}, {options.period}",
    )


def _dial(hours: Floats, angles: Floats) -> tg.Figure:
    x, y = CENTRE
    shapes: list[tg.Shape] = [tg.Circle(x, y, 3, fill=0.0)]
    for hour, angle in zip(hours, np.radians(angles), strict=True):
        east, north = np.sin(angle), np.cos(angle)
        weight = 1.4 if hour == 12 else 0.5
        shapes.append(tg.Line([x, x + RADIUS * east], [y, y + RADIUS * north], weight=weight))
        reach = RADIUS + 12
        shapes.append(tg.Label(x + reach * east, y + reach * north - 3, f"{hour:.0f}", size=9))
    return tg.Figure(320, 260, shapes, caption="The dial from above, with the pole at the top.")
