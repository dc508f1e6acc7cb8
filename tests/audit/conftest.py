"""Fixtures for the tests of users' tables."""

import json
from decimal import Decimal

import pytest


@pytest.fixture
def saved(tmp_path):
    """Write text, bytes, or rows of cells as CSV, and give the path."""

    def saved(content, name="table.csv"):
        if not isinstance(content, str | bytes):
            content = "".join(",".join(map(str, row)) + "\n" for row in content)
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return saved


@pytest.fixture
def errata(run):
    """The errata that `tablegen check` gives as JSON, whose exit status must agree with them."""

    def errata(*arguments):
        result = run("check", *arguments, "--json")
        assert result.status in (0, 1), result.err
        found = json.loads(result.out, parse_float=Decimal)["errata"]
        assert result.status == bool(found)
        return found

    return errata


@pytest.fixture
def answers(run):
    """The results that `tablegen interpolate` gives as JSON."""

    def answers(*arguments):
        result = run("interpolate", *arguments, "--json")
        assert result.status == 0, result.err
        return json.loads(result.out, parse_float=Decimal)["results"]

    return answers
