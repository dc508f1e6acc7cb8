"""Finding a language's catalogues: the user's own, the core's, and each plugin's."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tablegen.errors import InputError
from tablegen.files import read_text
from tablegen.host.registry import Registry
from tablegen.options.base import Options
from tablegen.options.language import LanguageOptions, uses_language
from tablegen.options.output import PageOptions
from tablegen.words.catalogues import FOLDER, Key, PoFile, Translations, read_po

CORE = Path(__file__).parent.parent


@dataclass(frozen=True)
class Language:
    """The catalogues of one language. `by_table` has that of each table's own plugin."""

    code: str
    own: tuple[PoFile, ...]
    shipped: tuple[PoFile, ...]
    by_table: Mapping[str, tuple[PoFile, ...]]
    point: str

    def catalogue(self, table: str = "") -> Translations:
        """The user's file comes first, then the table's own plugin, the core and the others."""
        files = (*self.own, *self.by_table.get(table, ()), *self.shipped)
        return Translations(self.code, files, self.point)


def language_of(options: Options, registry: Registry) -> Language | None:
    """The language that a format's options ask for; None for English."""
    if not uses_language(options):
        return None
    assert isinstance(options, LanguageOptions)
    code, path = options.language_code, options.language_file
    if path is None and code.partition("_")[0] == "en":
        return None
    own = (read_po(read_text(path), path),) if path else ()
    folders = _folders(registry)
    by_plugin = {name: _catalogues(folder, code) for name, folder in folders.items()}
    shipped = (*_catalogues(CORE, code), *(file for each in by_plugin.values() for file in each))
    if not own and not shipped:
        every = (folder.glob(f"{FOLDER}/*.po") for folder in (CORE, *folders.values()))
        known = ["en", *sorted({file.stem for files in every for file in files})]
        raise InputError(
            f"There is no catalogue for the language {code!r}. Choose one of {', '.join(known)}, "
            f"or begin your own with `tablegen translate {code}`."
        )
    by_table = {name: by_plugin.get(spec.plugin, ()) for name, spec in registry.tables.items()}
    point = options.point if isinstance(options, PageOptions) else options.language_point
    return Language(code, own, shipped, by_table, point)


def shipped_translations(code: str, registry: Registry) -> dict[Key, tuple[str, ...]]:
    """All that the core and the plugins have in a language."""
    folders = (*_folders(registry).values(), CORE)
    files = (file for folder in folders for file in reversed(_catalogues(folder, code)))
    return {key: forms for file in files for key, forms in file.forms.items()}


def _folders(registry: Registry) -> dict[str, Path]:
    """The folder of each plugin's code."""
    sources = {plugin.name: plugin.source for plugin in registry.plugins if plugin.source}
    return {name: path if path.is_dir() else path.parent for name, path in sources.items()}


def _catalogues(package: Path, code: str) -> tuple[PoFile, ...]:
    """A package's catalogues for a language: a region's, such as fr_CA, before the general one."""
    names = dict.fromkeys([code, code.partition("_")[0]])
    paths = (package / FOLDER / f"{name}.po" for name in names)
    return tuple(_read(path, path.stat().st_mtime_ns) for path in paths if path.is_file())


@cache
def _read(path: Path, modified: int) -> PoFile:
    return read_po(read_text(path), path)
