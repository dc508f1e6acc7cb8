"""The options of an ephemeris from elements, which are typed or are found in a file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import tablegen as tg
from tablegen import audit, sky
from tablegen_orbits.jets import JetOptions

_ELEMENTS = ("q", "e", "i", "node", "peri", "perihelion")


class Options(audit.ElementOptions, JetOptions, tg.SeriesOptions, tg.SiteOptions):
    object: audit.ObjectName | None = tg.option(
        None, "the name, number or designation to look up; with typed elements, a title"
    )
    q: float | None = tg.option(None, "perihelion distance, in au")
    e: float | None = tg.option(None, "eccentricity", minimum=0)
    i: tg.Degrees | None = tg.option(None, "inclination to the ecliptic of J2000")
    node: tg.Degrees | None = tg.option(None, "longitude of the ascending node")
    peri: tg.Degrees | None = tg.option(None, "argument of perihelion")
    perihelion: audit.DynamicalTime | None = tg.option(
        None, "time of perihelion in TT, such as 2027-03-01.604, or a Julian date"
    )
    epoch: audit.DynamicalTime | None = tg.option(
        None, "the date for which the elements hold; the planets' pull is added from it"
    )
    h: float | None = tg.option(None, "absolute magnitude", minimum=-20, maximum=50)
    g: float | None = tg.option(
        None, "slope G of a minor planet's magnitude (by default 0.15)", minimum=-1, maximum=1
    )
    k: float | None = tg.option(
        None, "slope of a comet's magnitude, h + 5 log d + 2.5 k log r", minimum=0, maximum=40
    )
    apparent: bool = tg.option(False, "apparent places of date, in place of astrometric ones")
    events: bool = tg.option(False, "also print the oppositions and the closest approaches")

    def check(self) -> None:
        absent = [f"--{name}" for name in _ELEMENTS if getattr(self, name) is None]
        if self.elements is not None:
            if len(absent) < len(_ELEMENTS):
                raise tg.InputError("The elements are given twice. Give --elements or type them.")
        elif len(absent) == len(_ELEMENTS):
            raise tg.InputError(
                "There are no elements. Give --elements FILE --object NAME, "
                f"or {', '.join(absent)}."
            )
        elif absent:
            raise tg.InputError(f"An orbit has six elements. Give {', '.join(absent)} too.")
        else:
            self._typed()
        if self.g is not None and self.k is not None:
            raise tg.InputError("--g is for a minor planet and --k for a comet. Give one of them.")
        if self.h is None and (self.g is not None or self.k is not None):
            raise tg.InputError("A slope needs an absolute magnitude. Give --h too.")
        if self.accelerations and self.two_body:
            raise tg.InputError("Two-body motion has no --a1, --a2 or --a3. Drop them, or it.")

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        # An almanac's ephemerides are geocentric, unless the section has a site of its own.
        values = super().inherit(shared, given)
        return {k: v for k, v in values.items() if k not in tg.SiteOptions.model_fields}

    def body(self) -> sky.SmallBody:
        """The body that the options describe or name in a file, with the motion asked for."""
        body = self._typed() if self.elements is None else self.read_body(self.object)
        if self.epoch is not None:
            if body.epoch is not None:
                raise tg.InputError(f"{self.elements} gives the epoch itself. Drop --epoch.")
            body = replace(body, epoch=self.epoch)
        return self.moving(self._with_jets(replace(body, law=self._law(body))))

    def _typed(self) -> sky.SmallBody:
        given = {name: float(getattr(self, name)) for name in _ELEMENTS}
        return audit.body_from_elements(self.object or "", given)

    def _law(self, body: sky.SmallBody) -> sky.CometLaw | sky.PlanetLaw | None:
        if self.h is None:
            return body.law
        if self.k is not None:
            return sky.CometLaw(self.h, self.k)
        if self.g is not None:
            return sky.PlanetLaw(self.h, self.g)
        return replace(body.law, absolute=self.h) if body.law else sky.PlanetLaw(self.h)

    def _with_jets(self, body: sky.SmallBody) -> sky.SmallBody:
        if not self.accelerations:
            return body
        if body.epoch is None:
            raise tg.InputError("--a1, --a2 and --a3 act from the epoch. Give --epoch too.")
        jets, assumed = self.jets(body.name)
        if body.jets is not None:
            return replace(body, jets=replace(body.jets, **self.accelerations))
        return replace(body, jets=jets, assumed=(*body.assumed, *assumed))
