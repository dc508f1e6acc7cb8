"""The lists of events as a page for each month, with the notes that the month calls for."""

from collections.abc import Iterator
from math import ceil

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats, Ints
from tablegen.sky import galilean
from tablegen_jupiter.common import glare_note, month_name, months
from tablegen_jupiter.event_options import Options

# Days in which Callisto is sure to pass both before and behind Jupiter.
_CALLISTO_PERIOD = 17


def eclipses(
    options: Options,
    part: tg.Part,
    grazing: tg.Part,
    found: galilean.Phenomena,
    contacts: galilean.Contacts,
) -> Iterator[tg.Page]:
    """The events that the disc does not hide, and under them the month's grazes."""
    shown = np.flatnonzero(~found.hidden)
    printed = part.take(shown)
    events, grazes, every = (_months(each) for each in (printed, grazing, part))
    for month in sorted({*events, *grazes}):
        panels, notes = [], []
        if rows := events.get(month):
            panels.append(tg.Panel(printed, rows))
            notes += [*part.notes, "Events that the disc hides are left out."]
            notes.append(partial_note(contacts.total[shown[rows]]))
            notes.append(glare_note(options, found.tt[shown[rows]]))
        if month in grazes:
            panels.append(tg.Panel(grazing, grazes[month]))
            notes += [note for note in grazing.notes if note not in notes]
        else:
            within = every[month]
            notes.append(callisto_note(np.ptp(found.tt[within]), found.satellite[within]))
        yield tg.Page(tg.Stack(*panels), guide=month_name(month, options), notes=notes)


def phenomena(options: Options, printed: tg.Part, found: galilean.Phenomena) -> Iterator[tg.Page]:
    """The `printed` events, which are those not hidden, in four columns."""
    tt, satellite = found.tt[~found.hidden], found.satellite[~found.hidden]
    days = tg.When(options.when().fields, date="day", year=False)
    time, *others = printed.columns
    short = printed.but(columns=(time.but(heading="Day", style=days), *others))
    for month, rows in _months(printed).items():
        length = ceil(len(rows) / 4)
        panels = [tg.Panel(short, rows[at : at + length]) for at in range(0, len(rows), length)]
        notes = [
            *printed.notes,
            callisto_note(np.ptp(tt[rows]), satellite[rows], disc=True),
            glare_note(options, tt[rows]),
        ]
        yield tg.Page(tg.Beside(*panels), guide=month_name(month, options), notes=notes)


def partial_note(totality: Floats) -> str:
    """What a blank among these contacts means, if there is one."""
    return (
        tg.Note("A blank marks an eclipse that is not total.", "total_time")
        if np.isnan(totality).any()
        else ""
    )


def callisto_note(days: float, *satellites: Ints, disc: bool = False) -> str:
    """Why Callisto is not among the satellites that have events in so many days."""
    if days < _CALLISTO_PERIOD or any(4 in each for each in satellites):
        return ""
    if disc:
        return "IV passes clear of the disc and the shadow."
    return "IV passes clear of the shadow."


def _months(part: tg.Part) -> dict[np.datetime64, range]:
    """By the time as it is printed, which may round up into the next month."""
    time = part["time"]
    assert isinstance(time.values, tg.Instants)
    assert isinstance(time.style, tg.When)
    return months(time.values.rounded(time.style.tick).local)
