"""A span at a site, and what other tables find in it."""

from collections.abc import Mapping
from datetime import datetime
from functools import lru_cache
from typing import Any

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import MINUTE, Instants

# A row of another table. Each of its instants is TT, in days from J2000.
Row = Mapping[str, Any]


@lru_cache(maxsize=8)
def _made(name: str, parts: tuple[str, ...], **given: Any) -> tg.Table:
    """A table, kept because the highlights and the months of one book borrow the same ones."""
    return tg.make(name, part=list(parts), **given)


class Options(tg.SiteOptions, tg.SpanOptions, audit.CatalogueOptions):
    @property
    def subtitle(self) -> str:
        """Where and by which clock."""
        site = self.site_or_greenwich
        return tg.say("At {site}, in {clock}", site=site.name or site, clock=self.clock)

    @property
    def credits(self) -> tuple[str, ...]:
        """The sources of the ephemeris, the showers and the stars."""
        return *self.sources, sky.SHOWER_SOURCE, self.star_source

    def reading(self, tt: float) -> datetime:
        """What the clock reads at an instant, to the nearest minute."""
        reading: datetime = self.clock.instants(np.array([tt])).rounded(MINUTE).local[0].item()
        return reading

    def time_words(self, tt: float) -> str:
        """The time of day at an instant: "18:05"."""
        return f"{self.reading(tt):%H:%M}"

    def view(self, body: sky.Body, tt: float) -> tuple[float, float]:
        """A body's altitude and azimuth in degrees, without refraction."""
        place = self.sky.track(body, np.array([tt]))
        altitude, azimuth = sky.horizontal(self.sky, place, self.site_or_greenwich)
        # Further figures are only a search's tolerance, and would keep −18 from being −18.
        return round(float(altitude[0]), 5), round(float(azimuth[0]), 5)

    def borrow(self, name: str, *parts: str, **more: Any) -> list[list[Row]]:
        """The rows of some parts of another table, for the same span, site and clock."""
        given = tg.same_span(self, self.site_or_greenwich)
        table = _made(name, parts, **given, **more)
        return [self._rows(table.part(part)) for part in parts]

    def _rows(self, part: tg.Part) -> list[Row]:
        columns = {series.key: series.values for series in tg.tidy(part)}
        for column in part.columns:
            if isinstance(column.values, tuple):
                columns[column.key] = list(column.values)  # Sentences stay translatable.
            elif column.key.endswith("time") and isinstance(column.values, Instants):
                columns[column.key] = self.clock.tt(column.values).tolist()
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
