"""The wheel, a new plugin and the example package, each built, installed and run elsewhere."""

import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

from support import ROOT


@pytest.fixture(scope="module")
def outside(tmp_path_factory):
    """Runs Python in an empty folder, where the built wheel comes before the checkout."""
    folder = tmp_path_factory.mktemp("outside")
    site = folder / "site"

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def install(*sources):
        offline = ("--no-deps", "--no-index", "--no-build-isolation", "--no-compile")
        python("-m", "pip", "install", *offline, "--target", site, *sources)

    python(
        "-c",
        f"import os, hatchling.build as b; os.chdir({str(ROOT)!r}); b.build_wheel({str(folder)!r})",
    )
    (python.wheel,) = folder.glob("*.whl")
    install(python.wheel)
    python.folder, python.install = folder, install
    return python


def test_the_wheel_a_new_plugin_and_the_example_work_outside_the_checkout(outside):
    names = zipfile.ZipFile(outside.wheel).namelist()
    assert all(name.startswith(("tablegen/", "tablegen_", "astro_tablegen-")) for name in names)
    assert {"tablegen/py.typed", "tablegen/templates/almanac.toml"} <= set(names)
    assert not any("sundial" in name for name in names)
    assert str(outside.folder) in outside("-c", "import tablegen; print(tablegen.__file__)")

    outside("-m", "tablegen", "new-plugin", "cube-roots")
    shutil.copytree(ROOT / "examples" / "tablegen-sundial", outside.folder / "tablegen-sundial")
    packages = "./tablegen-cube-roots", "./tablegen-sundial"
    outside.install(*packages)
    report = outside("-m", "pytest", "-rp", *packages)
    assert all(re.search(f"PASSED .*test_{name}.py", report) for name in ("cube_roots", "sundial"))
    listed = outside("-m", "tablegen", "plugins")
    assert "cube-roots (tablegen-cube-roots 0.1.0)\n  tables: cube-roots" in listed
    assert "tables: sundial\n  formats: simple-html" in listed
    assert "--root" in outside("-m", "tablegen", "make", "cube-roots", "--help")

    outside("-m", "tablegen", "init", "comet")
    with (outside.folder / "comet.toml").open("a") as volume:
        volume.write(
            '\n[[section]]\ntable = "cube-roots"\nroot = 3\n[[section]]\ntable = "sundial"\n'
        )
    files = [f"comet.{suffix}" for suffix in ("pdf", "xlsx", "json", "txt", "htm")]
    outside("-m", "tablegen", "build", "comet.toml", *(f"-o{name}" for name in files))
    assert all((outside.folder / name).stat().st_size > 1000 for name in files)
    page = (outside.folder / "comet.htm").read_text("utf-8")
    assert "1.25992" in page  # The cube root of 2.
    assert "<svg" in page
