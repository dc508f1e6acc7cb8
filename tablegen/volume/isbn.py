"""Checking a book's number (ISO 2108)."""

import re

from tablegen.errors import InputError


def checked_isbn(typed: str) -> str:
    """An ISBN of 13 digits, with its hyphens as typed. An old one of 10 is converted."""
    text = re.sub(r"(?i)^isbn(-1[03])?[:\s]*", "", typed.strip())
    text = re.sub(r"[\s\u2010-\u2015−-]+", "-", text).upper()
    digits = text.replace("-", "")
    if re.fullmatch(r"[0-9]{9}[0-9X]", digits):
        values = [10 if digit == "X" else int(digit) for digit in digits]
        if sum(place * value for place, value in enumerate(values, 1)) % 11 == 0:
            prefix = "978-" if "-" in text else "978"
            return prefix + text[:-1] + _check_digit("978" + digits[:9])
    elif not re.fullmatch(r"97[89][0-9]{10}", digits):
        raise InputError(f"{typed!r} is not an ISBN. It has 13 digits, and begins with 978 or 979.")
    elif digits[-1] == _check_digit(digits[:12]):
        return text
    raise InputError(f"The ISBN {typed} fails its check digit. Look for a mistyped figure.")


def _check_digit(twelve: str) -> str:
    total = sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(twelve))
    return str(-total % 10)
