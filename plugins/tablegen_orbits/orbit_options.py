"""The options of an orbit from observations, and the reading of their file."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from typing import Annotated, Any, TypeAlias

import numpy as np
from pydantic import PlainValidator

import tablegen as tg
from tablegen import audit, sky
from tablegen_orbits.ades import holds_ades, psv_tables, read_ades
from tablegen_orbits.arc import Arc, Forces
from tablegen_orbits.jets import JetOptions
from tablegen_orbits.mpc_observations import holds_mpc_observations, read_mpc
from tablegen_orbits.observation_tables import EXPECTED, read_rows
from tablegen_orbits.observations import COARSEST_SIGMA, FINEST_SIGMA, Frame, Observation, reduce
from tablegen_orbits.search import Method
from tablegen_orbits.selection import located, mean_errors, of_one_body

# Half a second, so that a limit typed from a list of the observations takes that one in.
_ROUNDING_DAYS = 0.5 / 86_400
_MOST_OBSERVATIONS = 20_000


def _equinox(value: Any) -> float | None:
    """The TT of a Besselian or a Julian epoch; None for J2000 itself."""
    found = re.fullmatch(r"([BJ]?)([12]\d{3}(?:\.\d*)?)", str(value).strip().upper())
    if found is None:
        raise tg.InputError(f"{value!r} is no equinox. Give a year, such as 1805.0 or B1950.")
    year = float(found[2])
    if found[1] == "B" or (not found[1] and year < 1984):
        return 2_415_020.31352 - sky.J2000_JD + (year - 1900) * 365.242198781
    return None if year == 2000 else (year - 2000) * 365.25


Equinox: TypeAlias = Annotated[float, PlainValidator(_equinox)]


class Options(JetOptions, audit.FileOptions, tg.SiteOptions, tg.ClockOptions):
    file: Path = tg.option(
        ..., "the observations: the MPC's 80 columns, ADES, or a table with time, ra and dec"
    )
    object: audit.ObjectName | None = tg.option(
        None, "the body's name; if the file has several, which to take, or 'A = B' for both"
    )
    method: Method | None = tg.option(
        None, "Gauss's from three places or from four (by default, either), or Olbers's parabola"
    )
    sigma: float | None = tg.option(
        None,
        "mean error of a coordinate, in arcseconds (by default 1, or as the residuals show)",
        minimum=FINEST_SIGMA,
        maximum=COARSEST_SIGMA,
    )
    equinox: Equinox | None = tg.option(
        None, "the year of the mean equinox of the places, if not J2000"
    )
    apparent: bool = tg.option(False, "the places are apparent ones of date, not astrometric")
    start: tg.Moment | None = tg.option(None, "use no observation before this date")
    stop: tg.Moment | None = tg.option(None, "use no observation after this date")
    epoch: audit.DynamicalTime | None = tg.option(
        None, "the date, in TT, for which to give the elements (by default, one within the arc)"
    )
    two_body: bool = tg.option(False, "leave out the pull of the planets")

    def check(self) -> None:
        if self.accelerations and self.two_body:
            raise tg.InputError("Two-body motion has no --a1, --a2 or --a3. Drop them, or it.")
        if self.epoch is not None and not self.sky.bounds[0] <= self.epoch <= self.sky.bounds[1]:
            raise self.sky.out_of_range("The epoch")
        if self.apparent and self.equinox is not None:
            raise tg.InputError("Apparent places have the equinox of date. Drop --equinox.")

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        # A volume's site and clock are its reader's, and need not be the observer's.
        return tg.SkyOptions.inherit(shared, given)

    def observations(self) -> tuple[list[Observation], Arc]:
        """The body's observations in order of time, as they were read and as reduced."""
        read, frame = self._read()
        file = str(self.file)
        chosen = located(self._in_span(of_one_body(read, self.object, file)), self.site, file)
        if len(chosen) > _MOST_OBSERVATIONS:
            raise tg.InputError(
                f"{file} has more than the limit of {_MOST_OBSERVATIONS:,} observations. "
                "Choose some with --start and --stop."
            )
        chosen.sort(key=lambda each: each.tt)
        frame = Frame(frame.ecliptic, self.equinox, self.apparent or frame.apparent)
        arc = reduce(chosen, frame, self.sky, mean_errors(chosen, self.sigma))
        if self.two_body:
            return chosen, arc
        jets, assumed = self.jets(chosen[0].name)
        for sentence in assumed:
            tg.inform(sentence)
        return chosen, replace(arc, forces=Forces(self.sky, jets))

    def _read(self) -> tuple[list[Observation], Frame]:
        try:
            text = tg.read_text(self.file)
        except tg.InputError:
            text = ""  # A workbook; or the reader of tables will say what is wrong.
        if holds_mpc_observations(text):
            return read_mpc(text, str(self.file), self.sky, self.object), Frame()
        tables = [*psv_tables(text, self)] or [audit.read_table(self, expect=EXPECTED)]
        if any(map(holds_ades, tables)):
            return [each for table in tables for each in read_ades(table, self.clock)], Frame()
        return read_rows(tables[0], self.clock)

    def _in_span(self, observations: list[Observation]) -> list[Observation]:
        if not observations:
            raise tg.InputError(f"{self.file} has no observed places. Give at least three.")
        first = -np.inf if self.start is None else self._tt(self.start, timedelta())
        last = np.inf if self.stop is None else self._tt(self.stop, timedelta(days=1))
        first -= _ROUNDING_DAYS
        last += _ROUNDING_DAYS if isinstance(self.stop, datetime) else -_ROUNDING_DAYS
        kept = [each for each in observations if first <= each.tt <= last]
        if not kept:
            times = [each.tt for each in observations]
            raise tg.InputError(
                f"{self.file} has no observation from --start to --stop. Its dates are from "
                f"{sky.SmallBody.date_text(min(times))} to {sky.SmallBody.date_text(max(times))}."
            )
        if len(kept) < len(observations):
            tg.inform(f"{len(kept):,} of the {len(observations):,} observations are in the span.")
        return kept

    def _tt(self, moment: date, into_day: timedelta) -> float:
        """A limit of the span. A date with no time is `into_day` after its midnight."""
        clock = self.clock
        if not isinstance(moment, datetime):
            moment = datetime.combine(min(moment, date.max - into_day), time()) + into_day
        elif moment.tzinfo is not None:
            clock, moment = sky.Clock(self.sky), moment.astimezone(UTC).replace(tzinfo=None)
        return float(clock.at(np.array([moment], dtype="datetime64[us]"))[0])
