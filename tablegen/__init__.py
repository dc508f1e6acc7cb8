"""Astronomical and mathematical tables, as almanac pages and as spreadsheets.

The names here, and those in `numeric`, `sky`, `layout`, `audit` and `testing`, are the public API.
"""

from typing import TYPE_CHECKING

from tablegen.lazy import on_first_use

if TYPE_CHECKING:
    from tablegen import numeric, sky
    from tablegen.columns import COMPASS, daily_column, ra_dec
    from tablegen.errors import (
        DubiousWarning,
        InputError,
        PluginError,
        UnsuitedError,
        inform,
        suggestion,
        warn,
    )
    from tablegen.files import check_writable, encoding_of, read_text, replacing
    from tablegen.host.registry import Registry
    from tablegen.host.request import make
    from tablegen.host.specs import Format, TableSpec, hookimpl, output, require_api, table
    from tablegen.host.wanted import wanted, wants
    from tablegen.host.writing import Target
    from tablegen.layout.lettering import Lettering
    from tablegen.model.arrow import arrow_reader
    from tablegen.model.article import Article, Heading, Image, Insert, Paragraph, Phrase, TextTable
    from tablegen.model.book import Book, Section
    from tablegen.model.column import Column
    from tablegen.model.figure import Area, Circle, Figure, Label, Line, Shape
    from tablegen.model.forms import Critical, Decades, DoubleEntry, Rows, Year
    from tablegen.model.notes import Note
    from tablegen.model.page import Beside, Block, Deferred, Page, Panel, Prose, Stack
    from tablegen.model.part import Part
    from tablegen.model.quantities import AstropyColumn, astropy_columns
    from tablegen.model.series import Series
    from tablegen.model.styles import Angle, Fixed, Logarithm, Text, Time, When
    from tablegen.model.table import Table
    from tablegen.model.tidy import tidy, tidy_blocks
    from tablegen.model.values import exact_sexagesimal
    from tablegen.numeric import Exact, Instants, Missing, balls, pairs, proven, steps
    from tablegen.options.base import Declared, Options, option
    from tablegen.options.borrowing import same_span
    from tablegen.options.language import LanguageOptions
    from tablegen.options.output import DataOptions, PageOptions
    from tablegen.options.ranges import AngleOptions, RangeOptions, check_domain
    from tablegen.options.series import SeriesOptions
    from tablegen.options.sky import ClockOptions, SiteOptions, SkyOptions
    from tablegen.options.spans import SpanOptions
    from tablegen.options.values import Degrees, Interval, Latitude, Longitude, Moment, Number, Zone
    from tablegen.version import API_VERSION, __version__
    from tablegen.volume.building import Volume
    from tablegen.words import (
        Message,
        body_name,
        compass_point,
        date_words,
        language,
        listed,
        local,
        month_name,
        run_together,
        say,
        say_count,
        weekday_name,
    )
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = [
    "API_VERSION",
    "COMPASS",
    "Angle",
    "AngleOptions",
    "Area",
    "Article",
    "AstropyColumn",
    "Beside",
    "Block",
    "Book",
    "Circle",
    "ClockOptions",
    "Column",
    "Critical",
    "DataOptions",
    "Decades",
    "Declared",
    "Deferred",
    "Degrees",
    "DoubleEntry",
    "DubiousWarning",
    "Exact",
    "Figure",
    "Fixed",
    "Format",
    "Heading",
    "Image",
    "InputError",
    "Insert",
    "Instants",
    "Interval",
    "Label",
    "LanguageOptions",
    "Latitude",
    "Lettering",
    "Line",
    "Logarithm",
    "Longitude",
    "Message",
    "Missing",
    "Moment",
    "Note",
    "Number",
    "Options",
    "Page",
    "PageOptions",
    "Panel",
    "Paragraph",
    "Part",
    "Phrase",
    "PluginError",
    "Prose",
    "RangeOptions",
    "Registry",
    "Rows",
    "Section",
    "Series",
    "SeriesOptions",
    "Shape",
    "SiteOptions",
    "SkyOptions",
    "SpanOptions",
    "Stack",
    "Table",
    "TableSpec",
    "Target",
    "Text",
    "TextTable",
    "Time",
    "UnsuitedError",
    "Volume",
    "When",
    "Year",
    "Zone",
    "__version__",
    "arrow_reader",
    "astropy_columns",
    "balls",
    "body_name",
    "check_domain",
    "check_writable",
    "compass_point",
    "daily_column",
    "date_words",
    "encoding_of",
    "exact_sexagesimal",
    "hookimpl",
    "inform",
    "language",
    "listed",
    "local",
    "make",
    "month_name",
    "numeric",
    "option",
    "output",
    "pairs",
    "proven",
    "ra_dec",
    "read_text",
    "replacing",
    "require_api",
    "run_together",
    "same_span",
    "say",
    "say_count",
    "sky",
    "steps",
    "suggestion",
    "table",
    "tidy",
    "tidy_blocks",
    "wanted",
    "wants",
    "warn",
    "weekday_name",
]
