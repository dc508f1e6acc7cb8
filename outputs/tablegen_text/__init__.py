"""Outputs that are plain text: CSV, JSON, and pages for the terminal."""

import tablegen as tg
from tablegen_text.data import csv_format, json_format
from tablegen_text.terminal import text_format


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [csv_format, json_format, text_format]
