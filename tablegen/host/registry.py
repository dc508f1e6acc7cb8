"""Finding plugins, and keeping a faulty one from spoiling the rest."""

import importlib.util
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, partial
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import Any

import pluggy

from tablegen.errors import InputError, PluginError, suggestion, warn
from tablegen.host import built_in
from tablegen.host.hints import table_hint
from tablegen.host.specs import Format, Hooks, TableSpec

_DISTRIBUTION = "astro-tablegen"
_HOOKS = {"tablegen_tables": TableSpec, "tablegen_formats": Format}


@contextmanager
def blaming(what: str, plugin: str) -> Iterator[None]:
    """Report any failure but bad input as that of a plugin."""
    try:
        yield
    except (InputError, PluginError, OSError, MemoryError, Warning):
        raise
    except (Exception, SystemExit) as error:
        raise PluginError(
            f"The {what} of the plugin {plugin!r} failed: {type(error).__name__}: {error}"
        ) from error


@dataclass
class Plugin:
    """A plugin that was found, what it offers, and what was wrong with it, and where it lies."""

    name: str
    distribution: str
    version: str
    tables: list[str] = field(default_factory=list)
    formats: list[str] = field(default_factory=list)
    problem: str = ""
    error: BaseException | None = None
    source: Path | None = None


class Registry:
    """The installed plugins, and those in any given files, as `--plugin` loads them.

    The installed ones are loaded only when they are needed. A built-in table or format that is
    asked for by name loads its own plugin alone, however many others there are.
    """

    def __init__(self, files: Iterable[str | PathLike[str]] = ()) -> None:
        self.files = list(dict.fromkeys(Path(file).expanduser() for file in files))
        for path in self.files:
            if not path.is_file():
                raise InputError(f"There is no plugin file {path}. Check the path.")
        self._loaded: _Loaded | None = _Loaded(self.files) if self.files else None

    @property
    def _everything(self) -> "_Loaded":
        if self._loaded is None:
            self._loaded = _Loaded([])
        return self._loaded

    @property
    def plugins(self) -> list[Plugin]:
        """Every plugin that was found, sound or not."""
        return self._everything.plugins

    @property
    def tables(self) -> dict[str, TableSpec]:
        """Every table, by name."""
        return self._everything.tables

    @property
    def formats(self) -> dict[str, Format]:
        """Every format, by name."""
        return self._everything.formats

    def table(self, name: str) -> TableSpec:
        """The table of that name."""
        if self._loaded is None and (spec := built_in.table(name.lower())):
            return spec
        if name.lower() not in self.tables:
            raise InputError(f"There is no table {name!r}. {table_hint(name, self.tables)}")
        return self.tables[name.lower()]

    def format(self, name: str) -> Format:
        """The format of that name."""
        if self._loaded is None and (found := built_in.output_format(name.lower())):
            return found
        if name.lower() not in self.formats:
            hint = suggestion(name, self.formats, f"Choose one of {', '.join(self.formats)}.")
            raise InputError(f"There is no format {name!r}. {hint}")
        return self.formats[name.lower()]

    def format_of(self, path: Path) -> Format:
        """The format that a file's extension names."""
        extension = path.suffix.lower()
        if self._loaded is None and extension and (found := built_in.output_format(extension)):
            return found
        claimants = [each for each in self.formats.values() if extension in each.extensions]
        if claimants:
            return claimants[-1 if extension in built_in.YIELDED else 0]
        known = ", ".join(e for each in self.formats.values() for e in each.extensions)
        raise InputError(f"Cannot tell the format of {path}. End its name in one of {known}.")


class _Loaded:
    """Every plugin, loaded."""

    def __init__(self, files: Iterable[Path]) -> None:
        from importlib import metadata

        self.plugins: list[Plugin] = []
        self.tables: dict[str, TableSpec] = {}
        self.formats: dict[str, Format] = {}
        self._manager = pluggy.PluginManager("tablegen")
        self._manager.add_hookspecs(Hooks)
        found = []
        versions: dict[int, tuple[str, str]] = {}
        for point in metadata.entry_points(group="tablegen"):
            # Reading a distribution's name parses its metadata, so do it once for each.
            if id(point.dist) not in versions:
                about = point.dist.metadata if point.dist else None
                versions[id(point.dist)] = (about["Name"], about["Version"]) if about else ("", "")
            found.append((Plugin(point.name, *versions[id(point.dist)]), point.load))
        # Built-in plugins first, so that they win a clash.
        found.sort(key=lambda f: (f[0].distribution != _DISTRIBUTION, f[0].distribution, f[0].name))
        found += [(Plugin(path.name, str(path), ""), partial(_import_file, path)) for path in files]
        for plugin, load in found:
            self._add(plugin, load)

    def _add(self, plugin: Plugin, load: Callable[[], Any]) -> None:
        self.plugins.append(plugin)
        try:
            module = load()
            plugin.source = _source_of(module)
            offered = self._offers(module, f"{plugin.name}:{len(self.plugins)}")
        except (Exception, SystemExit) as error:
            known = isinstance(error, ImportError | pluggy.PluginValidationError | _Unsound)
            reason = str(error) if known else f"{type(error).__name__}: {error}"
            plugin.problem, plugin.error = f"was not loaded: {' '.join(reason.split())}", error
            offered = []
        clashes = []
        for item in offered:
            is_table = isinstance(item, TableSpec)
            named: dict[str, Any] = self.tables if is_table else self.formats
            if item.name in built_in.YIELDED:
                self._withdraw_built_in(item.name, named)
            if item.name in named:
                clashes.append(f"{item.name!r}, which {named[item.name].plugin!r} has already")
            else:
                named[item.name] = replace(item, plugin=plugin.name)
                (plugin.tables if is_table else plugin.formats).append(item.name)
        if clashes:
            plugin.problem = f"cannot offer {', nor '.join(clashes)}; rename it"
        if plugin.problem:
            warn(
                f"The plugin {plugin.name!r} ({plugin.distribution}) {plugin.problem.rstrip('.')}."
            )

    def _withdraw_built_in(self, name: str, named: dict[str, Any]) -> None:
        for plugin in self.plugins:
            offers = plugin.tables if named is self.tables else plugin.formats
            if plugin.distribution == _DISTRIBUTION and name in offers:
                offers.remove(name)
                del named[name]

    def _offers(self, module: Any, name: str) -> list[TableSpec | Format]:
        manager = self._manager
        try:
            manager.register(module, name)
            callers = {caller.name: caller for caller in manager.get_hookcallers(module) or ()}
            try:
                manager.check_pending()
            except pluggy.PluginValidationError:
                wrong = min(callers.keys() - _HOOKS.keys())
                hint = suggestion(wrong, _HOOKS, f"The hooks are {' and '.join(_HOOKS)}.")
                raise _Unsound(f"there is no hook {wrong!r}. {hint}") from None
            if not callers:
                raise _Unsound("it has no hook. Mark tablegen_tables with @tg.hookimpl")
            others = [other for other in manager.get_plugins() if other is not module]
            offered: list[Any] = []
            for hook, kind in _HOOKS.items():
                for result in manager.subset_hook_caller(hook, others)():
                    for item in result:
                        if not isinstance(item, kind):
                            raise _Unsound(
                                f"{hook} returned {item!r:.60}, which is not a {kind.__name__}"
                            )
                        offered.append(item)
        except BaseException:
            if manager.has_plugin(name):
                manager.unregister(name=name)
            raise
        return offered


class _Unsound(Exception):
    """A plugin does not keep to the hooks."""


def _source_of(module: Any) -> Path | None:
    """A plugin's package, or its one file."""
    file = getattr(module, "__file__", None)
    if file is None:
        return None
    return Path(file).parent if hasattr(module, "__path__") else Path(file)


def _import_file(path: Path) -> ModuleType:
    name = f"tablegen_file_{path.stem}"
    spec = importlib.util.spec_from_file_location(name, path)
    if spec is None or spec.loader is None:
        raise _Unsound("it is not a Python file")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@cache
def installed() -> Registry:
    """The registry of the installed plugins, made on first use."""
    return Registry()


def registry_with(files: Any) -> Registry:
    """The installed plugins, and those in a file or a list of files if any is given."""
    if not files:
        return installed()
    return Registry([files] if isinstance(files, str | PathLike) else files)
