"""Release 1.0.0 as a peer: its sources from the project's history, in an environment of its own."""

import io
import subprocess
import sys
import tarfile
import venv
from pathlib import Path

from benchmarks.measure import ROOT, Cost, process

NAME = "Release 1.0.0"
_COMMIT = "950d984"
_HOME = ROOT / ".venv-released"
_SOURCES = _HOME / "sources"
_COMMAND = _HOME / "bin" / "tablegen"


def cost(*arguments: object, folder: Path, repeats: int = 3) -> Cost:
    """A whole run of that release's command, start-up included."""
    _install()
    return process([_COMMAND, *arguments], folder, repeats=repeats)


def almanac() -> Path:
    """The volume file of that release's almanac."""
    _install()
    return _SOURCES / "examples" / "almanac.toml"


def _install() -> None:
    """Install the release, the first time that it is wanted."""
    if _COMMAND.exists():
        return
    archive = subprocess.run(["git", "archive", _COMMIT], cwd=ROOT, stdout=subprocess.PIPE)
    if archive.returncode:
        sys.exit(f"{NAME} is taken from commit {_COMMIT}. Run this in a clone with full history.")
    venv.create(_HOME, with_pip=True, symlinks=True, clear=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as sources:
        sources.extractall(_SOURCES)
    pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([_HOME / "bin" / "python", *pip, _SOURCES], check=True, stdout=sys.stderr)
