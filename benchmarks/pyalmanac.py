"""The peer of the nautical pages: Pyalmanac, in a virtual environment of its own.

It needs LaTeX: on Debian, texlive-latex-base, -latex-recommended, -latex-extra and -pictures.
"""

import shutil
import subprocess
import sys
import tempfile
import venv
from datetime import date, timedelta
from pathlib import Path

from benchmarks.measure import ROOT, Cost, process

VERSION = "1.4.4"
NAME = f"Pyalmanac {VERSION} with LaTeX"

_HOME = ROOT / ".venv-pyalmanac"
_MOST_DAYS = 300  # Its menu takes no more, unless they are a calendar year.


def cost(folder: Path, year: int, first_month: int = 1, months: int = 12) -> Cost:
    """The cost of the daily pages for some months, as a PDF; by default a whole year."""
    if months < 1:
        raise ValueError("give at least one month")
    python = _installed()
    costs = [_run(python, folder, answer) for answer in _spans(year, first_month, months)]
    return Cost(sum(each.seconds for each in costs), max(each.megabytes for each in costs))


def _spans(year: int, first_month: int, months: int) -> list[str]:
    """The months as the menu takes them, in as many runs as it needs."""
    if (first_month, months) == (1, 12):
        return [str(year)]
    years, month = divmod(first_month - 1 + months, 12)
    start = date(year, first_month, 1)
    days = (date(year + years, month + 1, 1) - start).days
    return [
        f"{start + timedelta(done):%d%m%Y}\n{min(days - done, _MOST_DAYS)}"
        for done in range(0, days, _MOST_DAYS)
    ]


def _run(python: Path, folder: Path, span: str) -> Cost:
    with tempfile.TemporaryDirectory(dir=folder) as own:
        # Data pages only (-dpo), in the traditional style (t): the same job as ours.
        found = process([python, "-m", "pyalmanac", "-dpo"], Path(own), f"1\n{span}\nt\n")
        # It exits with 0 even when LaTeX fails.
        if not any(Path(own).glob("*.pdf")):
            sys.exit(f"Pyalmanac made no PDF. Install the LaTeX packages named in {__file__}.")
    return found


def _installed() -> Path:
    """Pyalmanac's interpreter, installed the first time that it is wanted."""
    if not shutil.which("pdflatex"):
        sys.exit(f"Pyalmanac needs LaTeX. Install the packages named in {__file__}.")
    python = _HOME / "bin" / "python"
    if not any(_HOME.glob(f"lib/*/site-packages/pyalmanac-{VERSION}.dist-info")):
        venv.create(_HOME, with_pip=True, symlinks=True)
        pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([python, *pip, f"pyalmanac=={VERSION}"], check=True, stdout=sys.stderr)
    return python
