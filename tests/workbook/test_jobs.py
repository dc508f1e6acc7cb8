"""Other processes draw a volume's pictures and write its rows, and must change nothing."""

from zipfile import ZipFile

import tablegen as tg

VOLUME = """format = 1
year = 2027
[[section]]
table = "seasons"
[[section]]
table = "lunar-eclipses"
"""


def test_a_workbook_has_the_same_bytes_with_any_number_of_jobs(tmp_path):
    (tmp_path / "volume.toml").write_text(VOLUME)
    alone, shared = tmp_path / "alone.xlsx", tmp_path / "shared.xlsx"
    tg.Volume(tmp_path / "volume.toml").save(alone, jobs=1)
    tg.Volume(tmp_path / "volume.toml").save(shared, jobs=2)
    with ZipFile(shared) as archive:
        assert sum(name.endswith(".png") for name in archive.namelist()) > 1
    assert shared.read_bytes() == alone.read_bytes()
