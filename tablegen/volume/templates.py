"""The volume files that come with tablegen, by name."""

from pathlib import Path

from tablegen.errors import InputError, suggestion


def templates() -> dict[str, Path]:
    """Each template's file."""
    package = Path(__file__).parent.parent
    # The wheel carries the examples as its templates; a checkout has them where they are.
    folder = package / "templates"
    if not folder.is_dir():
        folder = package.parent / "examples"
    return {file.stem: file for file in sorted(folder.glob("*.toml"))}


def template(name: str) -> Path:
    """The file of the template with this name."""
    known = templates()
    stem = name.removesuffix(".toml").casefold()
    if stem not in known:
        hint = suggestion(stem, known, f"Choose one of {', '.join(known)}.")
        raise InputError(f"There is no template {name!r}. {hint}")
    return known[stem]


def companions(file: Path) -> list[Path]:
    """The texts and pictures that a template reads. They lie beside it, as NAME-anything."""
    return sorted(file.parent.glob(f"{file.stem}-*"))


def volume_file(name: str | Path) -> Path:
    """The file that a user means: one of that name, or else the template."""
    path = Path(name)
    is_bare_name = not path.suffix and len(path.parts) == 1
    if not is_bare_name or (path.exists() and not path.is_dir()):
        return path
    known = templates()
    if path.name.casefold() in known:
        return known[path.name.casefold()]
    files = [file.name for file in Path().glob("*.toml")]
    hint = suggestion(path.name, [*known, *files], f"The templates are: {', '.join(known)}.")
    raise InputError(f"There is no volume file or template {path.name!r}. {hint}")
