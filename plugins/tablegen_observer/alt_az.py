"""The altitude and azimuth of anything, at any instants."""

from functools import partial
from typing import ClassVar, Literal

import tablegen as tg
from tablegen import audit, sky
from tablegen_observer.positions import Observer, position_columns
from tablegen_observer.site import SiteAndSpan
from tablegen_observer.sun_path import path_figure, path_part

# Of the usual pressure. Less than this was probably typed in kPa, or in inches of mercury.
_LEAST_LIKELY_SHARE = 0.4


class Options(audit.TargetOptions, tg.SeriesOptions, SiteAndSpan, step="1h"):
    scale: Literal["tt", "ut1", "utc"] | None = tg.option(
        None, "time scale (by default utc, and ut1 with --meridian)"
    )
    pressure: float | None = tg.option(
        None,
        "air pressure at the site in hPa (by default 1010 at sea level, and less with --height)",
        minimum=0,
        maximum=1200,
    )
    temperature: float = tg.option(10.0, "air temperature in °C", minimum=-100, maximum=70)

    whole_last_day: ClassVar[bool] = True

    def check(self) -> None:
        least_likely = _LEAST_LIKELY_SHARE * sky.usual_pressure(self.height)
        if self.pressure is not None and 0 < self.pressure < least_likely:
            tg.warn(
                f"--pressure is in hPa, and {self.pressure:g} is very low for this height. "
                "At sea level it is about 1010."
            )

    @classmethod
    def _natural_scale(cls) -> Literal["utc"]:
        return "utc"

    @property
    def spare(self) -> int:
        """There are no differences, so no row past the end is needed."""
        return 0

    @property
    def air_pressure(self) -> float:
        """In hPa."""
        return sky.usual_pressure(self.height) if self.pressure is None else self.pressure


@tg.table(
    "alt-az",
    title="Altitude and azimuth",
    subject="Sun",
    example={"start": "2027-06-21", "stop": "2027-06-22", "location": "Edinburgh"},
    also={"sun-position": "", "sun-path": "--part path", "altitude": "", "azimuth": ""},
)
def alt_az(options: Options) -> tg.Table:
    """Altitude and azimuth of the Sun, the Moon, a planet or a star; the sun-path diagram.

    [if positions] Altitudes are those of the centre, as seen from the site. The apparent one is
    raised by refraction, which near the horizon changes with the weather. Azimuths run from north
    through east, and the hour angle is negative before the body passes the meridian. [if ra_deg]
    Right ascension and declination are apparent and topocentric, for the equinox of date.

    [if air_mass, extinction_mag] The air mass is the air along the line of sight, in units of
    that overhead. The extinction is the light lost beyond the loss overhead. It is as Seidel
    measured it down to an altitude of 4°, scaled by the pressure.

    [if path] The sun-path diagram shows the whole sky, with the horizon as its rim. To find the
    Sun, follow the curve of the date to the loop of the hour. [help] The site is Greenwich if
    none is given.
    """
    site, target = options.site_or_greenwich, options.target_or_sun
    makers = {"positions": partial(_positions, options, target)}
    if target.body == "sun":
        makers["path"] = partial(path_part, options)
    parts = tg.wanted(options, makers)
    # On a page the path is the diagram, which is drawn only when a page is made.
    diagram = tg.Deferred(lambda: [path_figure(options)], "path")
    names = [part.name for part in parts if isinstance(part, tg.Part)]
    return tg.Table(
        *parts,
        title=_title(options, target),
        subtitle=options.where,
        sources=(*options.sources, target.source),
        pages=[diagram if name == "path" else name for name in names],
        site=site,
    )


def _title(options: Options, target: audit.Subject) -> str:
    if target.body == "sun":
        return tg.say("The Sun’s altitude and azimuth, {period}", period=options.period)
    if target.body == "moon":
        return tg.say("The Moon’s altitude and azimuth, {period}", period=options.period)
    return tg.say(
        "Altitude and azimuth of {name}, {period}", name=target.name, period=options.period
    )


def _positions(options: Options, target: audit.Subject) -> tg.Part:
    time = options.column
    assert isinstance(time.values, tg.Instants)
    tt = options.clock.tt(time.values)
    pressure, temperature = options.air_pressure, options.temperature
    observer = Observer(options.sky, options.site_or_greenwich, pressure, temperature)
    air = tg.say(
        "Refraction is for {pressure:.0f}\u00a0hPa and {temperature}\u00a0°C.",
        pressure=pressure,
        temperature=f"{temperature:g}".replace("-", "−"),
    )
    return tg.Part(
        time,
        *position_columns(observer, target, tt),
        name="positions",
        form=options.form,
        notes=[tg.Note(air, "apparent_altitude_deg"), *target.notes(options.sky, tt)],
    )
