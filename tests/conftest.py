"""Fixtures for every test."""

import gc
import os
from types import SimpleNamespace

import pytest
from hypothesis import settings

from tablegen.cli import main

# As the command line does: tables are millions of small objects with no cycles.
gc.set_threshold(200_000, 50, 100)

# Otherwise each process that a test starts would compile the whole package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=100, database=None
)
settings.load_profile("seeded")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run the command line in an empty folder; the result has `status`, `out` and `err`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)  # Tables would be cut to the tester's window.
    # The tests already fill every core. One that wants more processes gives --jobs.
    monkeypatch.setattr("tablegen.cli.build.cores", lambda: 1)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        captured = capsys.readouterr()
        return SimpleNamespace(status=status, out=captured.out, err=captured.err)

    return run


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _without_skips((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _without_skips((yield))


def _without_skips(report):
    """Where everything that the tests need is present, as in CI, a skip hides a fault."""
    if report.skipped and os.environ.get("TABLEGEN_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, although TABLEGEN_NO_SKIPS is set: {report.longrepr}"
    return report
