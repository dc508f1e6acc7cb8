"""A table or a volume as one web page."""

import tablegen as tg


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return []
