"""Print each dependency at the lowest version that is allowed, for `make test-lowest`."""

import re
import tomllib
from pathlib import Path

EXTRAS = ("pandas", "parquet")


def lowest() -> list[str]:
    """A pin for each dependency. One with no lower bound is an error, since it is untested."""
    project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
    extras = (each for name in EXTRAS for each in project["optional-dependencies"][name])
    pins = []
    for requirement in (*project["dependencies"], *extras):
        bound = re.match(r"([\w-]+)[>=]=([\w.]+)", requirement)
        if bound is None:
            raise SystemExit(f"Give {requirement} a lower bound in pyproject.toml.")
        pins.append(f"{bound[1]}=={bound[2]}")
    return pins


if __name__ == "__main__":
    print("\n".join(lowest()))
