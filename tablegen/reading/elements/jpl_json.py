"""The JSON of JPL's small-body services, as text that the other readers can take."""

import csv
import io
import json
from collections.abc import Sequence
from typing import Any

from tablegen.errors import InputError


def unwrapped(text: str, file: str) -> str | None:
    """Horizons' own text, or CSV for the Small-Body Database; None for any other file."""
    if not text.lstrip().startswith("{"):
        return None
    try:
        content = json.loads(text, parse_float=str, parse_int=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file} is not valid JSON ({error}). Save it again.") from None
    try:
        if isinstance(content.get("result"), str):
            return str(content["result"])
        if "fields" in content and "data" in content:
            return _as_csv([content["fields"], *content["data"]])
        if "orbit" in content:
            values = _one_body(content)
            return _as_csv([list(values), list(values.values())])
    except (LookupError, TypeError, AttributeError, csv.Error):
        raise InputError(
            f"{file} is not as JPL's small-body service gives it. Save it again."
        ) from None
    if "message" in content or "error" in content or "list" in content:
        reason = str(content.get("message") or content.get("error") or "several bodies match")
        raise InputError(f"{file} holds no elements, but JPL's answer: {reason[:200]}")
    return None


def _one_body(content: dict[str, Any]) -> dict[str, Any]:
    """The answer about a single body, which lists its values by name."""
    orbit, about = content["orbit"], content.get("object", {})
    values = {"full_name": about.get("fullname", ""), "pdes": about.get("des", "")}
    values |= {key: orbit[key] for key in ("epoch", "equinox") if key in orbit}
    for entry in (*orbit["elements"], *(orbit.get("model_pars") or ())):
        values[entry["name"]] = entry["value"]
    for entry in content.get("phys_par") or ():
        if entry["name"] in ("H", "G", "M1", "K1"):
            values[entry["name"]] = entry["value"]
    return values


def _as_csv(rows: Sequence[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()
