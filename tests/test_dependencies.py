"""What the dependencies must give. `make test-lowest` runs this on the lowest versions allowed."""

import os
import subprocess
from pathlib import Path

import tablegen as tg
from support import ROOT, rows


def test_vancouver_keeps_its_summer_time_in_2027():
    # British Columbia has kept UTC−7 all year since 2026 March (tz database, release 2026b).
    january = tg.make("rise-set", start="2027-01-15", stop="2027-01-15", location="Vancouver, CA")
    assert rows(january)[0]["time"].utcoffset().total_seconds() == -7 * 3600


def test_a_volume_with_a_map_is_written_in_every_format_and_language(run):
    Path("v.toml").write_text(
        'format = 1\nlanguage = "fr"\npreface = "Un mot."\n[site]\nlocation = "675"\n'
        '[[section]]\ntable = "lunar-eclipses"\nstart = 2028-01-01\nstop = 2028-01-31\n'
    )
    files = [f"v.{extension}" for extension in ("pdf", "xlsx", "html", "ics", "json", "parquet")]
    result = run("build", "v.toml", *(word for file in files for word in ("-o", file)))
    assert result.status == 0, result.err
    assert "Éclipses de Lune" in Path("v.html").read_text("utf-8")


def test_too_old_a_python_is_named_and_leaves_no_environment(tmp_path):
    old = tmp_path / "python3.9"
    old.write_text(
        "#!/bin/sh\nexit 1\n"
    )  # As any Python before 3.11 answers the Makefile's question.
    old.chmod(0o755)
    command = ["make", "-C", ROOT, "almanac", f"PYTHON={old}", f"VENV={tmp_path / 'venv'}"]
    done = subprocess.run(command, capture_output=True, text=True, env={"PATH": os.environ["PATH"]})
    assert done.returncode != 0
    assert "needs Python 3.11 or later" in done.stderr
    assert not (tmp_path / "venv").exists()
