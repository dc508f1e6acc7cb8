"""A command loads only what it needs, and the public names are there all the same."""

import subprocess
import sys

import pytest

import tablegen as tg
from tablegen import audit, layout, numeric, sky

UNNEEDED = (
    *("flint", "reportlab", "openpyxl", "tablegen_nautical"),
    *("tablegen.reading.reader", "tablegen.volume", "tablegen.layout.pages.binding"),
)


def test_a_small_table_loads_nothing_that_it_does_not_need():
    program = "import sys; from tablegen.cli import main; main(['make', 'seasons']); "
    program += "print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    loaded = set(done.stdout.decode(errors="replace").splitlines()[-1].split())
    assert "tablegen_solar" in loaded
    assert not loaded.intersection(UNNEEDED)


@pytest.mark.parametrize("module", [tg, audit, layout, numeric, sky], ids=lambda m: m.__name__)
def test_every_public_name_is_listed_and_found(module):
    assert set(module.__all__) <= set(dir(module))
    assert [name for name in module.__all__ if not hasattr(module, name)] == []
    with pytest.raises(AttributeError, match="has no attribute 'nonsense'"):
        _ = module.nonsense
