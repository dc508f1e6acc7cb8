"""`tablegen new-plugin NAME`: an installable package with a working table."""

import re
import shutil
from importlib import resources
from pathlib import Path
from string import Template

import click

from tablegen.cli.session import Session
from tablegen.errors import InputError
from tablegen.host.specs import TABLE_NAME
from tablegen.version import API_VERSION, __version__

_FILES = {
    "pyproject.toml": "pyproject.toml",
    "README.md": "README.md",
    "plugin.py": "$package/__init__.py",
    "fr.po": "$package/locale/fr.po",
    "test.py": "tests/test_$identifier.py",
}


@click.command("new-plugin")
@click.argument("name")
@click.pass_obj
def command(session: Session, name: str) -> None:
    """Write ./tablegen-NAME/, a package with a table called NAME, a test and a README."""
    if not re.fullmatch(TABLE_NAME, name):
        raise InputError(
            f"{name!r} cannot name a table. Use lower case and hyphens, like cube-roots."
        )
    identifier = name.replace("-", "_")
    registry = session.registry
    if name in registry.tables or any(
        p.name.replace("-", "_") == identifier for p in registry.plugins
    ):
        raise InputError(
            f"There is a table or a plugin called {name!r} already. Choose another name."
        )
    folder = Path(f"tablegen-{name}")
    values = {
        "name": name,
        "identifier": identifier,
        "package": f"tablegen_{identifier}",
        "title": identifier.replace("_", " ").capitalize(),
        "version": __version__,
        "api": API_VERSION,
    }
    try:
        folder.mkdir()
    except OSError as error:
        raise InputError(
            f"Cannot make {folder}: {error.strerror}. Choose another name or place."
        ) from None
    try:
        for source, target in _FILES.items():
            text = (
                resources.files(__package__)
                .joinpath("scaffold", f"{source}.txt")
                .read_text("utf-8")
            )
            path = folder / Template(target).substitute(values)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(Template(text).substitute(values), "utf-8")
    except BaseException:
        shutil.rmtree(folder)
        raise
    click.echo(f"Wrote {folder}/. Next:\n  pip install -e ./{folder}\n  tablegen make {name}")
