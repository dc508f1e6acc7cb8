"""The options of an orbit from observations, and the reading of their file."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, TypeAlias

import numpy as np
from pydantic import PlainValidator

import tablegen as tg
from tablegen import audit, sky
from tablegen_orbits import names
from tablegen_orbits.arc import Arc
from tablegen_orbits.determination import Method
from tablegen_orbits.ephemeris_options import Name
from tablegen_orbits.mpc_observations import holds_mpc_observations, read_mpc
from tablegen_orbits.observation_tables import COARSEST_SIGMA, FINEST_SIGMA, read_rows
from tablegen_orbits.observations import Frame, Observation, Station, reduce, times_of

USUAL_SIGMA = 1.0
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


class Options(audit.FileOptions, tg.SiteOptions, tg.ClockOptions):
    file: Path = tg.option(
        ..., "the observations: the MPC's 80 columns, or a table with time, ra_deg and dec_deg"
    )
    object: Name | None = tg.option(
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

    def check(self) -> None:
        if self.apparent and self.equinox is not None:
            raise tg.InputError("Apparent places have the equinox of date. Drop --equinox.")

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        # A volume's site and clock are its reader's, and need not be the observer's.
        return tg.SkyOptions.inherit(shared, given)

    def observations(self) -> tuple[list[Observation], Arc]:
        """The body's observations in order of time, as they were read and as reduced."""
        read, ecliptic = self._read()
        chosen = self._located(self._of_one_body(read))
        if len(chosen) > _MOST_OBSERVATIONS:
            raise tg.InputError(
                f"{self.file} has more than the limit of {_MOST_OBSERVATIONS:,} observations. "
                "Keep those of one apparition."
            )
        first, last = self.sky.dates
        for each in chosen:
            if not first <= np.datetime64(each.time.date()) <= last:
                raise self.sky.out_of_range(f"{self.file}, line {each.line}: {each.time.date()}")
        tt = times_of(chosen, self.clock)
        order = np.argsort(tt, kind="stable")
        ordered, frame = (
            [chosen[row] for row in order],
            Frame(ecliptic, self.equinox, self.apparent),
        )
        return ordered, reduce(ordered, tt[order], frame, self.sky, self.sigma or USUAL_SIGMA)

    def _read(self) -> tuple[list[Observation], bool]:
        try:
            text = tg.read_text(self.file)
        except tg.InputError:
            text = ""  # A workbook; or the reader of tables will say what is wrong.
        if holds_mpc_observations(text):
            return read_mpc(text, str(self.file)), False
        return read_rows(self)

    def _of_one_body(self, observations: list[Observation]) -> list[Observation]:
        known = list(dict.fromkeys(each.name for each in observations if each.name))
        if len(known) <= 1:
            name = self.object or "".join(known)
            return [each._replace(name=name) for each in observations]
        if self.object is None:
            raise tg.InputError(
                f"{self.file} has observations of {len(known)} objects: {names.listed(known)}. "
                "Name one with --object, or join names of the same body with =."
            )
        if unnamed := [each.line for each in observations if not each.name]:
            raise tg.InputError(
                f"{self.file}, line {unnamed[0]}: there is no name, and the file has several "
                "objects. Name every observation."
            )
        same = dict.fromkeys(self._called(part.strip(), known) for part in self.object.split("="))
        return [each._replace(name=" = ".join(same)) for each in observations if each.name in same]

    def _called(self, wanted: str, known: list[str]) -> str:
        called = [name for name in known if name == wanted] or [
            name for name in known if names.folded(wanted) in names.aliases(name)
        ]
        if len(called) != 1:
            near = names.listed(called or names.nearest(wanted, known))
            count = "more than one" if called else "no"
            raise tg.InputError(
                f"{self.file} has {count} object {wanted!r}. The nearest names are: {near}."
            )
        return called[0]

    def _located(self, observations: list[Observation]) -> list[Observation]:
        """With the site of the options wherever the file gives none."""
        if self.site is not None:
            if all(each.observer for each in observations):
                tg.warn(f"{self.file} says where each place was observed: --lat is not used.")
            here = Station.of(self.site)
            return [each._replace(observer=each.observer or here) for each in observations]
        for each in observations:
            if each.code and each.observer is None:
                raise tg.InputError(
                    f"{self.file}, line {each.line}: the place of the observatory {each.code!r} "
                    "is not known. Give it with --lat and --lon, or use 500 for the geocentre."
                )
        return observations
