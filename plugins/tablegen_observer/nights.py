"""The nights at a site: dusk and dawn, the dark hours, and those without the Moon."""

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats
from tablegen_observer.site import SiteAndSpan

_HOURS = tg.Time("hm", leading=False)
_USUAL_LEAST_ALTITUDE = 30


class Options(audit.TargetOptions, SiteAndSpan):
    altitude: tg.Degrees = tg.option(-18, "the Sun's altitude below which it counts as dark")
    above: tg.Degrees | None = tg.option(
        None, "with a target, the altitude above which its hours count (by default 30)"
    )

    def check(self) -> None:
        if not -90 < self.altitude <= 0:
            raise tg.InputError(
                f"--altitude is the Sun's when it gets dark, so it cannot be "
                f"{float(self.altitude):g}. Give one from -90 to 0, such as -12. "
                "A target's least altitude is --above."
            )
        if self.body == "sun":
            raise tg.InputError("The Sun is never up in the dark. Choose another target, or none.")
        if self.above is not None:
            tg.check_domain("[-5, 90]", above=self.above)
            if self.target is None:
                raise tg.InputError(
                    "--above needs a target: --body, --star, --ra and --dec, or --elements."
                )


@tg.table(
    "nights",
    title="Nights",
    subject="Sun",
    example={"start": "2027-06-01", "stop": "2027-06-30", "location": "Paris", "star": "Vega"},
)
def nights(options: Options) -> tg.Table:
    """Each night's sunset, dusk, dawn and sunrise, and its hours of darkness without the Moon.

    A night is dated by its evening, and runs from one noon to the next. A dusk that comes after
    midnight stays on that line. The hours are those that really pass, so on the night when the
    clocks change they are not the difference of the printed times.

    It is dark from dusk to dawn, while the centre of the Sun is below the altitude named on the
    page. [if moonless_h] The moonless hours are those of darkness in which the Moon is down.
    [if sidereal_time_h] The local sidereal time is for midnight by the clock. Stars of that right
    ascension are then at their highest.

    [help] The site is Greenwich if none is given. With a target, the table adds the dark hours in
    which it is above the altitude of --above.
    """
    site, clock, altitude = options.site_or_greenwich, options.clock, float(options.altitude)
    run = sky.Nights(clock, site, options.days)
    sunset, sunrise = run.dusk_and_dawn(None)
    dusk, dawn = run.dusk_and_dawn(altitude)
    dark = run.dark(altitude)
    moonless = dark - run.above("moon")
    sidereal = (options.sky.sidereal_time(run.midnights) + site.longitude) % 360
    columns = [
        tg.Column("date", "Evening of", options.days, tg.When(weekday=True)),
        _time("sunset_time", "Sunset", sunset),
        _time("dusk_time", "Dusk", dusk),
        _time("dawn_time", "Dawn", dawn),
        _time("sunrise_time", "Sunrise", sunrise),
        _hours("dark_h", "Dark", run.hours(dark), "Hours of darkness"),
        _hours("moonless_h", "No\nMoon", run.hours(moonless), "Dark hours with the Moon down"),
    ]
    notes: list[str] = [
        tg.Note(
            tg.say("It is dark while the Sun is below {altitude}.", altitude=_degrees(altitude)),
            "dusk_time",
            "dawn_time",
            "*_h",
        )
    ]
    sources = list(options.sources)
    if (target := options.target) is not None:
        least = float(_USUAL_LEAST_ALTITUDE if options.above is None else options.above)
        high = run.above(target.body, least)
        columns += [
            _hours("target_h", "Target", run.hours(dark & high), "Dark hours with the target high"),
            _hours(
                "target_moonless_h",
                "Target,\nno Moon",
                run.hours(moonless & high),
                "Dark hours with the target high and the Moon down",
            ),
        ]
        sentence = tg.say(
            "Target: {name}. Its hours are those of darkness in which it is above {altitude}.",
            name=target.name,
            altitude=_degrees(least),
        )
        notes += [tg.Note(sentence, "target_*"), *target.notes(options.sky, run.midnights)]
        sources.append(target.source)
    columns += [
        tg.Column(
            "lit_fraction",
            "Moon\nlit",
            sky.lit_fraction(options.sky, run.midnights),
            tg.Fixed(0, times=100, unit="%", leading=False),
            group="At midnight",
            meaning="The fraction of the Moon that is lit at midnight",
        ),
        tg.Column(
            "sidereal_time_h",
            "Sid.\ntime",
            sidereal / 15,
            tg.Time("hm", wrap=True, leading=False),
            group="At midnight",
            meaning="Local apparent sidereal time at midnight",
        ),
    ]
    return tg.Table(
        tg.Part(
            *columns,
            name="nights",
            form=tg.Rows(turn="month"),
            essentials=("dusk_time", "dawn_time"),
        ),
        title=tg.say("Nights, {period}", period=options.period),
        subtitle=options.where,
        site=site,
        notes=notes,
        sources=sources,
    )


def _time(key: str, heading: str, events: sky.Daily) -> tg.Column:
    style = tg.When("hm", date=False)
    return tg.Column(key, heading, events.first, style, missing=events.missing, meaning=heading)


def _hours(key: str, heading: str, hours: Floats, meaning: str) -> tg.Column:
    return tg.Column(key, heading, hours, _HOURS, group="Hours", meaning=meaning)


def _degrees(altitude: float) -> str:
    return f"{altitude:g}°".replace("-", "−")
