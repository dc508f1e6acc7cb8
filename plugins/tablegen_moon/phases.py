"""The Moon's phases, its perigees and apogees, and its passages through the nodes."""

from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Ints, find_zeros

_PHASES = {
    "new": "● New Moon",
    "first_quarter": "◐ First quarter",
    "full": "○ Full Moon",
    "last_quarter": "◑ Last quarter",
}
_APSIDES = {"perigee": "Perigee", "apogee": "Apogee"}
_NODES = {"ascending": "Ascending node", "descending": "Descending node"}
_IN_FULL = {
    "new": "New Moon",
    "first_quarter": "First quarter of the Moon",
    "full": "Full Moon",
    "last_quarter": "Last quarter of the Moon",
    "perigee": "The Moon at perigee",
    "apogee": "The Moon at apogee",
    "ascending": "The Moon at its ascending node",
    "descending": "The Moon at its descending node",
}
# Brown's lunation 953 began on 2000 January 6, this many days after J2000 by mean motion.
_LUNATION_953 = 5.098
_BLANK = tg.Missing.NOT_APPLICABLE


@tg.table(
    "moon-phases",
    title="Phases of the Moon",
    subject="Moon",
    example={"year": 2027},
    also={"phases": "", "full-moon": "", "new-moon": "", "perigee": ""},
)
def moon_phases(options: tg.SpanOptions) -> tg.Table:
    """New and full Moon and the quarters; perigee and apogee; the passages through the nodes.

    [if phases] The Moon is new, at first quarter, full and at last quarter when its apparent
    longitude exceeds the Sun's by 0°, 90°, 180° and 270°. [if lunation] Lunations are numbered in
    Brown's series, of which the first began on 1923 January 17.

    [if apsides] Perigee and apogee are the least and greatest distances between the centres of the
    Earth and the Moon. [if nodes] At a node the Moon's apparent latitude is zero: at the ascending
    one it passes to the north of the ecliptic.
    """
    phases = sky.phases(options.sky, *options.span)
    quarters = np.array([sky.PHASES.index(name) for name in phases.names])
    lunations = 953 + np.rint((phases.tt - _LUNATION_953) / sky.SYNODIC_MONTH - quarters / 4)
    lunation = tg.Column("lunation", "Lunation", lunations.astype(np.int64))

    apsides = sky.apsides(options.sky, "moon", *options.span)
    place = options.sky.place("moon", apsides.tt)
    distance = tg.Column("distance_km", "Distance", place.distance * sky.AU_KM, tg.Fixed(0))

    zeros = find_zeros(
        lambda t: options.sky.place("moon", t).latitude, options.sky.grid(*options.span, 4.0)
    )
    names = ["ascending" if rising else "descending" for rising in zeros.rising]
    nodes = sky.Events.within(zeros.x, names, *options.span)
    longitude = tg.Column(
        "lon_deg",
        "Long.",
        options.sky.place("moon", nodes.tt).longitude,
        tg.Fixed(1, period=360),
        meaning="The Moon’s apparent longitude",
    )

    lists = (
        _listed(options, "phases", phases, _PHASES, lunation),
        _listed(options, "apsides", apsides, _APSIDES, distance),
        _listed(options, "nodes", nodes, _NODES, longitude),
    )
    folded = _by_lunation(lists[0])
    pairs = (
        _in_pairs(lists[1], list(_APSIDES), "Perigee and apogee").but(
            empty="The Moon reaches neither perigee nor apogee in this span."
        ),
        _in_pairs(lists[2], list(_NODES), "Passages through the nodes").but(
            empty="The Moon passes through neither node in this span."
        ),
    )
    one_page = len(folded) <= 14 and all(map(len, (folded, *pairs)))
    return tg.Table(
        *lists,
        folded,
        *pairs,
        pages=[tg.Page(tg.Stack("lunations", tg.Beside("paired_apsides", "paired_nodes")))]
        if one_page
        else None,
        title=tg.say("Phases of the Moon, {period}", period=options.period),
        subtitle=tg.say("In {clock}", clock=options.clock),
        sources=options.sources,
    )


def _listed(
    options: tg.SpanOptions, name: str, events: sky.Events, labels: dict[str, str], more: tg.Column
) -> tg.Part:
    """A row for each event, as the exports have them."""
    style = tg.When("hm", year="–" in options.period)
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(events.tt), style),
        tg.Column("event", "Event", events.names, tg.Text(labels, in_full=_IN_FULL)),
        more,
        name=name,
        form=tg.Rows(block=4),
        only="data",
    )


def _lines(part: tg.Part, cycle: Sequence[str]) -> Ints:
    """The rows of a list of events, a line for each round of their cycle; −1 fills the ends."""
    before = cycle.index(part["event"][0]) if len(part) else 0
    after = -(before + len(part)) % len(cycle)
    rows = np.pad(np.arange(len(part)), (before, after), constant_values=-1)
    return rows.reshape(-1, len(cycle))


def _times(part: tg.Part, rows: Ints, key: str, heading: str, group: str = "") -> tg.Column:
    instants, style = part["time"].values, part["time"].style
    assert isinstance(instants, tg.Instants)
    return tg.Column(
        f"{key}_time", heading, instants.take(rows), style, missing=_BLANK, group=group
    )


def _by_lunation(phases: tg.Part) -> tg.Part:
    lines = _lines(phases, sky.PHASES)
    return tg.Part(
        phases["lunation"].take(lines.max(axis=1)),
        *(
            _times(phases, rows, name, _PHASES[name])
            for name, rows in zip(sky.PHASES, lines.T, strict=True)
        ),
        name="lunations",
        empty="The Moon reaches none of its four phases in this span.",
        only="page",
        prints=phases.name,
    )


def _in_pairs(part: tg.Part, cycle: Sequence[str], title: str) -> tg.Part:
    quantity = part.columns[2]
    columns = []
    for name, rows in zip(cycle, _lines(part, cycle).T, strict=True):
        group = (_APSIDES | _NODES)[name]
        values = np.append(np.asarray(quantity.values), np.nan)[rows]
        key = f"{name}_{quantity.key}"
        columns += [
            _times(part, rows, name, "Date", group),
            tg.Column(key, quantity.heading, values, quantity.style, missing=_BLANK, group=group),
        ]
    return tg.Part(
        *columns,
        name=f"paired_{part.name}",
        title=title,
        form=tg.Rows(arguments=0),
        only="page",
        prints=part.name,
    )
