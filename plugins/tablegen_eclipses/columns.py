"""What the tables of solar and of lunar eclipses have in common."""

from dataclasses import dataclass
from typing import Any

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints, wrap
from tablegen_eclipses.moments import Moments
from tablegen_eclipses.syzygies import Syzygies

SUBJECT = "Eclipses and other phenomena"
BY_ECLIPSE = tg.Rows(block="eclipse_date")
KINDS = tg.Text(
    {
        "penumbral": "Penumbral",
        "partial": "Partial",
        "annular": "Annular",
        "total": "Total",
        "hybrid": "Hybrid",
    }
)
BELOW_HORIZON = {
    "sun": tg.Note("* The Sun is below the horizon.", "visible"),
    "moon": tg.Note("* The Moon is below the horizon.", "visible"),
}
MINUTES = tg.Time("ms", 1, leading=False)
TO_THE_SECOND = tg.When("hms")

_NUDGE = 0.01
_MOMENTS = {
    "greatest": "Greatest eclipse",
    "sunrise": "Sunrise",
    "sunset": "Sunset",
    "moonrise": "Moonrise",
    "moonset": "Moonset",
}
_ELEMENTS = {
    "conjunction": "Elements at conjunction in right ascension",
    "opposition": "Elements at opposition in right ascension",
}
_TITLES = {
    "penumbral": "Penumbral eclipse of {date}",
    "partial": "Partial eclipse of {date}",
    "annular": "Annular eclipse of {date}",
    "total": "Total eclipse of {date}",
    "hybrid": "Hybrid eclipse of {date}",
}


class EclipseOptions(tg.SiteOptions, tg.SpanOptions):
    visible: bool = tg.option(False, "only the eclipses that can be seen from the site")

    def check(self) -> None:
        if self.visible and self.site is None:
            raise tg.InputError("--visible needs a site. Give --location, or --lat and --lon.")

    @property
    def subtitle(self) -> str:
        """The clock, and the site if the whole table is for it."""
        if self.visible:
            return tg.say("At {site}, in {clock}", site=self.site, clock=self.clock)
        return tg.say("In {clock}", clock=self.clock)


def optional(key: str, heading: str, values: Floats, style: Any, **more: Any) -> tg.Column:
    """A column that is blank where its value is NaN."""
    return tg.Column(key, heading, values, style, missing=tg.Missing.NOT_APPLICABLE, **more)


def place_columns(
    places: Floats, fields: str = "dm", decimals: int = 1, prefix: str = "", group: str = ""
) -> list[tg.Column]:
    """A latitude and a longitude."""
    return [
        optional(
            f"{prefix}{key}_deg",
            heading,
            values,
            tg.Angle(fields, decimals, hemispheres=letters, leading=False),
            group=group,
        )
        for key, heading, letters, values in zip(
            ("lat", "lon"), ("Latitude", "Longitude"), ("NS", "EW"), places, strict=True
        )
    ]


def for_one_eclipse(part: tg.Part, rows: range, title: str) -> tg.Part:
    """Some rows under a title of their own, without the columns that are blank in all of them."""
    own = part.take(rows)
    columns = [column for column in own.columns if len(column.reasons) < len(own)]
    if all(own["visible"][row] for row in range(len(own))):
        columns = [column for column in columns if column.key != "visible"]
        own = own.but(notes=[note for note in own.notes if note not in BELOW_HORIZON.values()])
    return own.but(columns=columns, title=title, form=tg.Rows(block=0), only=None)


def once_in(rows: int, time: tg.Column) -> list[tg.Column]:
    """An instant that heads each block of rows: printed once, but exported in every row."""
    assert isinstance(time.values, tg.Instants)
    index = np.arange(len(time))
    first = time.values.take(np.where(index % rows, -1, index))
    printed = tg.Column(
        "printed_time",
        time.heading,
        first,
        time.style,
        missing=tg.Missing.NOT_APPLICABLE,
        only="page",
        prints=time.key,
    )
    return [printed, time.but(only="data")]


def fraction(places: int, signed: bool = False) -> tg.Fixed:
    """A decimal with every figure printed, since neighbouring rows are not a series."""
    return tg.Fixed(places, signed=signed, leading=False)


@dataclass(frozen=True, eq=False)
class Listing:
    """A run of eclipses, greatest at `tt`, as one clock tells them."""

    clock: sky.Clock
    syzygies: Syzygies
    tt: Floats

    @property
    def dates(self) -> tg.numeric.Readings:
        """The date of each greatest eclipse, by which every part names the eclipse."""
        return self.clock.instants(self.tt).rounded(tg.numeric.SECOND).local.astype("M8[D]")

    def date_in_words(self, eclipse: int) -> str:
        """As "2027 August 2"."""
        return tg.date_words(self.dates[eclipse].item())

    def title(self, eclipse: int, kind: str) -> str:
        """As "Total eclipse of 2027 August 2"."""
        return tg.say(_TITLES[kind], date=self.date_in_words(eclipse))

    def greatest(self) -> tg.Column:
        """The first column of the list."""
        return tg.Column("time", "Greatest eclipse", self.clock.instants(self.tt), TO_THE_SECOND)

    def eclipse(self, which: Ints) -> tg.Column:
        """Which eclipse each row belongs to."""
        return tg.Column("eclipse_date", "Eclipse", self.dates[which], tg.When(), only="data")

    def times(self, hours: Floats, which: Ints) -> list[tg.Column]:
        """The first columns of a part with several rows for each eclipse."""
        instants = self.clock.instants(self.syzygies.tt(hours, which))
        return [tg.Column("time", "Date", instants, TO_THE_SECOND), self.eclipse(which)]

    def events(self, moments: Moments, labels: dict[str, str]) -> list[tg.Column]:
        """The same, with the name of each moment."""
        style = tg.Text(_MOMENTS | labels)
        names = tg.Column("event", "Event", moments.names.tolist(), style)
        return [*self.times(moments.hours, moments.which), names]

    def in_the_sky(self, body: str, site: sky.Site, moments: Moments, up: Flags) -> list[tg.Column]:
        """Where the body stands at each moment, with a mark if it is not up."""
        place = self.syzygies.place(body, moments.hours, moments.which)
        altitude, azimuth = sky.horizontal(self.clock.sky, place, site)
        group = tg.body_name(body)
        return [
            tg.Column("altitude_deg", "Alt.", altitude, fraction(1, signed=True), group=group),
            tg.Column(
                "visible",
                "",
                up,
                tg.Text({True: "", False: "*"}),
                joined=True,
                group=group,
                lone_heading="Visible",
                meaning="Whether the body is above the horizon",
            ),
            tg.Column(
                "azimuth_deg", "Az.", azimuth, tg.Fixed(1, period=360, leading=False), group=group
            ),
        ]

    def elements(self, name: str, hours: Floats) -> tg.Part:
        """The Sun's and the Moon's places at each "conjunction" or "opposition"."""
        syzygies, every = self.syzygies, self.syzygies.every

        def of(body: str) -> Floats:
            before, now, after = (
                syzygies.place(body, hours + t, every) for t in (-_NUDGE, 0, _NUDGE)
            )
            ra_motion = wrap(after.right_ascension - before.right_ascension) / (2 * _NUDGE)
            dec_motion = (after.declination - before.declination) / (2 * _NUDGE)
            small = [ra_motion, dec_motion, now.parallax, now.semidiameter(sky.RADIUS_KM[body])]
            return np.array([now.right_ascension, now.declination, *(3600 * v for v in small)])

        both = np.stack([of("sun"), of("moon")], axis=2).reshape(6, 2 * len(every))
        ra, dec, ra_motion, dec_motion, parallax, semidiameter = both
        bodies = tg.Text({"sun": "Sun", "moon": "Moon"})
        time, eclipse = self.times(np.repeat(hours, 2), np.repeat(every, 2))
        hourly, arc = "Hourly motion", tg.Angle("ms", 1, leading=False)
        return tg.Part(
            *once_in(2, time),
            eclipse,
            tg.Column("body", "Body", ["sun", "moon"] * len(every), bodies),
            tg.Column("ra_deg", "Right ascension", ra, tg.Time("hms", 2, wrap=True, leading=False)),
            tg.Column(
                "dec_deg", "Declination", dec, tg.Angle("dms", 1, signed=True, leading=False)
            ),
            tg.Column(
                "ra_s_per_h",
                "R.A.",
                ra_motion / 15,
                tg.Fixed(2, unit="s", leading=False),
                group=hourly,
            ),
            tg.Column(
                "dec_arcsec_per_h",
                "Dec.",
                dec_motion,
                tg.Fixed(1, signed=True, unit="″", leading=False),
                group=hourly,
            ),
            tg.Column("parallax_arcsec", "Parallax", parallax, arc),
            tg.Column("semidiameter_arcsec", "Semi-\ndiameter", semidiameter, arc),
            name=name,
            title=_ELEMENTS[name],
            form=BY_ECLIPSE,
            only="data",
        )
