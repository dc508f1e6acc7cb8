"""Parquet files."""

import tablegen as tg


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return []
