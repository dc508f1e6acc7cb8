"""Public names that are imported on first use, so that a command loads only what it needs."""

import ast
import importlib
import importlib.util
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any


def on_first_use(module_name: str) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """The `__getattr__` and `__dir__` of a module whose imports stand under `if TYPE_CHECKING`.

    Those imports are read from the module's source, so type checkers and the running program
    share one list. A package's own modules are found too.
    """
    module = sys.modules[module_name]
    homes = _imports_in(Path(str(module.__file__)))

    def get(name: str) -> Any:
        home = homes.get(name, module_name)
        if home != module_name:
            value = getattr(importlib.import_module(home), name)
        elif _has_submodule(module_name, name):
            value = importlib.import_module(f"{module_name}.{name}")
        else:
            raise AttributeError(f"module {module_name!r} has no attribute {name!r}")
        setattr(module, name, value)
        return value

    return get, lambda: sorted({*vars(module), *homes})


def _imports_in(source: Path) -> dict[str, str]:
    """Each name that is imported under an `if`, and the module that it comes from."""
    blocks = [node for node in ast.parse(source.read_bytes()).body if isinstance(node, ast.If)]
    lines = [line for block in blocks for line in block.body if isinstance(line, ast.ImportFrom)]
    return {alias.name: str(line.module) for line in lines for alias in line.names}


def _has_submodule(package: str, name: str) -> bool:
    if name.startswith("_") or not name.isidentifier():
        return False
    is_package = hasattr(sys.modules[package], "__path__")
    return is_package and importlib.util.find_spec(f"{package}.{name}") is not None
