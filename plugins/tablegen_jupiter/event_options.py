"""The options of the lists of events."""

import tablegen as tg
from tablegen.sky import galilean
from tablegen_jupiter.common import years


class Options(tg.SiteOptions, tg.SpanOptions):
    visible: bool = tg.option(False, "keep only the events that can be seen from the site")
    jupiter_altitude: float = tg.option(
        8.0,
        "least altitude of Jupiter for an event to be seen, in degrees",
        minimum=-90,
        maximum=90,
    )
    sun_depression: float = tg.option(
        8.0, "least depth of the Sun below the horizon, in degrees", minimum=-90, maximum=90
    )

    def check(self) -> None:
        if self.visible and self.site is None:
            raise tg.InputError("--visible needs a site to see from. Give --lat and --lon.")
        galilean.check_years(*self.span)

    @property
    def precise(self) -> bool:
        """Whether the series is good enough in this span for seconds to be printed."""
        return all(year in galilean.PRECISE_YEARS for year in years(self))

    def when(self, date: bool = True) -> tg.When:
        """The style of an instant."""
        return tg.When("hms" if self.precise else "hm", date=date)
