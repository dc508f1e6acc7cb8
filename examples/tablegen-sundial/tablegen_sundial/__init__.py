"""A horizontal sundial and an HTML format for tablegen."""

import tablegen as tg
from tablegen_sundial.dial import sundial
from tablegen_sundial.page import html

tg.require_api(1)


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [sundial]


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [html]
