"""Every built-in table passes the kit that plugin authors use."""

import pytest

from support import ROOT
from tablegen.host.registry import installed
from tablegen.testing import check_table


@pytest.mark.parametrize("name", installed().tables)
def test_built_in_table_is_sound(name, monkeypatch):
    monkeypatch.chdir(ROOT)  # Examples name their files from here.
    assert check_table(name).name == name
