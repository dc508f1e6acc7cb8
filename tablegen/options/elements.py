"""The choice of a comet or a minor planet from a file of elements."""

from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator

from tablegen.errors import InputError
from tablegen.options.base import option
from tablegen.options.sky import SkyOptions
from tablegen.options.spans import SpanOptions
from tablegen.sky.small_body import SmallBody

# A volume file may give a minor planet's number without quotation marks.


def _dynamical_time(value: Any) -> float:
    from tablegen.reading.elements.values import dynamical_time

    return dynamical_time(value)


ObjectName: TypeAlias = Annotated[str, PlainValidator(lambda value: str(value).strip())]
DynamicalTime: TypeAlias = Annotated[float, PlainValidator(_dynamical_time)]


class ElementOptions(SkyOptions):
    """`--elements`, `--object` and `--two-body`, for a table that can follow a comet."""

    elements: Path | None = option(
        None, "a file of orbital elements: the MPC's, JPL's, XEphem's, or a table"
    )
    object: ObjectName | None = option(None, "the name, number or designation to look up in it")
    two_body: bool = option(False, "leave out the pull of the planets")

    @cached_property
    def small_body(self) -> SmallBody | None:
        """The body, perturbed if its elements have an epoch; None if none was asked for."""
        if self.elements is None:
            if self.object is not None:
                raise InputError("--object names a body in a file. Give --elements FILE too.")
            return None
        return self.moving(self.read_body(self.object))

    def read_body(self, name: str | None) -> SmallBody:
        """A body of the file, as two-body elements. Of several epochs, the nearest is taken."""
        from tablegen.reading.elements import read_elements

        if self.elements is None:
            raise InputError("--elements is needed: a file of orbital elements.")
        middle = sum(self.span) / 2 if isinstance(self, SpanOptions) else None
        return read_elements(self.elements, name, middle)

    def moving(self, body: SmallBody) -> SmallBody:
        """A body with the motion that the options ask for."""
        return body if self.two_body else body.perturbed(self.sky)
