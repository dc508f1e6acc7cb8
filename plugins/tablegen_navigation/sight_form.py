"""Worked sights as data, and as the form that a navigator fills in from top to bottom."""

from collections.abc import Iterator, Sequence
from math import ceil

import numpy as np

import tablegen as tg
from tablegen.layout import label
from tablegen.numeric import Floats
from tablegen_navigation import sextant
from tablegen_navigation.sight_file import Options
from tablegen_navigation.working import Position, Round, Worked

LATITUDE = tg.Angle("dm", 1, hemispheres="NS")
LONGITUDE = tg.Angle("dm", 1, hemispheres="EW")
ALTITUDE = tg.Angle("dm", 1)
MINUTES = tg.Fixed(1, signed=True)

_HOUR_ANGLE = tg.Angle("dm", 1, wrap=True)
_ACROSS = 6  # Sights in one form.
_POINTS = {"N": 0, "E": 90, "S": 180, "W": 270}
_LIMBS = {
    "lower": tg.say("lower", context="limb"),
    "upper": tg.say("upper", context="limb"),
    "centre": tg.say("centre", context="limb"),
}
_FLAGS = {
    "good": tg.say("good", context="a sight"),
    "doubtful": tg.say("doubtful", context="a sight"),
    "bad": tg.say("BAD", context="a sight"),
}
# The form has a gap above each of these lines.
_STEPS = ("hs_deg", "ha_deg", "ho_deg", "gha_deg", "assumed_lat_deg", "hc_deg", "residual_nmi")
_NOTE = (
    "The intercept is Ho − Hc, in miles from the assumed position: + towards the body, − away. "
    "The residual is the same from the fix."
)


def sights_part(
    options: Options, taken: Round, worked: Worked, final: Worked, flags: list[str]
) -> tg.Part:
    """A row for each sight, `worked` from the assumed position. `final` is from the fix."""
    sights, bodies = taken.sights, taken.bodies
    names = [tg.body_name(body) for body in sights.bodies]
    miles = tg.Fixed(1, signed=True)
    run = tg.Column("run_nmi", "Run to the fix, miles", taken.run, tg.Fixed(1))
    return tg.Part(
        tg.Column("time", "Time", options.clock.instants(sights.tt), tg.When("hms")),
        tg.Column("body", "Body", names, tg.Text()),
        *([] if options.observed else _corrections(options, taken, worked)),
        tg.Column("ho_deg", "Observed altitude, Ho", worked.observed, ALTITUDE),
        tg.Column("gha_deg", "Greenwich hour angle", bodies.gha, _HOUR_ANGLE),
        tg.Column("assumed_lon_deg", "Assumed longitude", worked.longitude, LONGITUDE),
        tg.Column(
            "lha_deg", "Local hour angle", (bodies.gha + worked.longitude) % 360, _HOUR_ANGLE
        ),
        tg.Column("assumed_lat_deg", "Assumed latitude", worked.latitude, LATITUDE),
        tg.Column("dec_deg", "Declination", bodies.declination, LATITUDE),
        tg.Column("hc_deg", "Computed altitude, Hc", worked.computed, ALTITUDE),
        tg.Column("intercept_nmi", "Intercept", worked.intercept, miles),
        tg.Column("zn_deg", "True bearing, Zn", worked.azimuth, tg.Fixed(1, period=360)),
        *([run] if options.speed else []),
        tg.Column("residual_nmi", "Residual", final.intercept, miles),
        tg.Column(
            "flag", "Verdict", flags, tg.Text(_FLAGS), meaning="good, doubtful, or bad and left out"
        ),
        name="sights",
        events="body",
        argument=("time", "body"),
        form=tg.Rows(arguments=2),
        notes=tg.Note(_NOTE, "intercept_nmi", "residual_nmi"),
        only="data",
    )


def _corrections(options: Options, taken: Round, worked: Worked) -> list[tg.Column]:
    sights = taken.sights

    def minutes(key: str, heading: str, values: Floats) -> tg.Column:
        return tg.Column(f"{key}_arcmin", heading, values + 0.0, MINUTES)  # −0.0 + 0.0 is 0.0.

    dip = [] if options.artificial_horizon else [minutes("dip", "Dip", sextant.dip(sights.eye))]
    return [
        tg.Column("limb", "Limb", sights.limbs, tg.Text(_LIMBS)),
        tg.Column("hs_deg", "Sextant altitude, Hs", sights.reading, ALTITUDE),
        minutes("index_correction", "Index correction", -sights.index_error),
        *dip,
        tg.Column("ha_deg", "Apparent altitude, Ha", taken.apparent, ALTITUDE),
        minutes("refraction", "Refraction", 60 * taken.refraction),
        minutes("semidiameter", "Semidiameter", 60 * worked.semidiameter),
        minutes("parallax", "Parallax", 60 * worked.parallax),
    ]


def forms(part: tg.Part) -> Iterator[tg.Part]:
    """The part turned on its side: a line for each step, and a column for each sight."""
    steps = [column for column in part.columns if column.key not in ("time", "body")]
    times = _clock_times(part)
    for number, rows in enumerate(np.array_split(range(len(part)), ceil(len(part) / _ACROSS)), 1):
        entries = [(part["body"][row], times[row], row) for row in rows.tolist()]
        yield on_its_side(steps, entries, _STEPS, prints=part.name).but(
            name=f"form-{number}", notes=part.notes
        )


def on_its_side(
    steps: Sequence[tg.Column],
    entries: Sequence[tuple[str, str, int]],
    gaps: Sequence[str],
    prints: str,
) -> tg.Part:
    """A form. Each entry has a heading, a subheading and a row; `gaps` are keys of steps."""

    def cell(column: tg.Column, row: int) -> str:
        if isinstance(column.style, tg.Text):
            return column.style.labels[column[row]]
        return written(column, row)

    blocks = np.cumsum([column.key in gaps for column in steps])
    right = tg.Text(align="right", figures=True)
    return tg.Part(
        tg.Column(
            "step",
            "",
            [each.key for each in steps],
            tg.Text({each.key: each.heading for each in steps}),
        ),
        *(
            tg.Column(
                f"entry{row}", heading, [cell(each, row) for each in steps], right, subheading=under
            )
            for heading, under, row in entries
        ),
        tg.Column("block", "", blocks.tolist(), only="data"),
        name="form",
        form=tg.Rows(block="block", folds=1),
        only="page",
        prints=prints,
    )


def written(column: tg.Column, row: int) -> str:
    """A number as text, with any letter of its hemisphere ready to be translated."""
    text = label(column, row)
    if text[0] not in _POINTS:
        return text
    return tg.run_together(tg.compass_point(_POINTS[text[0]]), text[1:], between="")


def labels(part: tg.Part) -> list[str]:
    """What to write along each line of position: the body, the hour and the minute."""
    return [
        tg.say("{body} {time}", body=part["body"][row], time=time[: len("hh:mm")])
        for row, time in enumerate(_clock_times(part))
    ]


def position_text(position: Position) -> str:
    """To a tenth of a minute."""
    latitude = tg.Column("lat_deg", "", [position.latitude], LATITUDE)
    longitude = tg.Column("lon_deg", "", [position.longitude], LONGITUDE)
    return tg.say(
        "{latitude}, {longitude}", latitude=written(latitude, 0), longitude=written(longitude, 0)
    )


def _clock_times(part: tg.Part) -> list[str]:
    instants = part["time"].values
    assert isinstance(instants, tg.Instants)
    return [f"{moment:%H:%M:%S}" for moment in instants.rounded(tg.When("hms").tick).local.tolist()]
