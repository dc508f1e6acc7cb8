"""Bring the catalogues of the core and of each built-in plugin up to date: `make docs`."""

from collections.abc import Iterator
from pathlib import Path

from tablegen.host.extracting import Text, core_texts, texts_in
from tablegen.host.languages import CORE, shipped_translations
from tablegen.host.registry import installed
from tablegen.volume.templates import templates
from tablegen.words.catalogues import FOLDER
from tablegen.words.updating import updated

LANGUAGES = {"fr": "French", "de": "German", "es": "Spanish"}

_COMMENT = """\
# The {language} words of {package}.
# These translations are model-made. No native speaker has reviewed them."""


def packages() -> Iterator[tuple[Path, list[Text]]]:
    """The folder of the core and of each built-in plugin that has texts, with those texts."""
    yield CORE, core_texts(CORE, list(templates().values()))
    for plugin in installed().plugins:
        if plugin.distribution == "astro-tablegen" and plugin.source is not None:
            texts = texts_in(plugin.source, marked_only=not plugin.tables)
            yield from [(plugin.source, texts)] if texts else []


def write_catalogues() -> None:
    """Add new texts, with any translation that another catalogue has, and drop unused ones."""
    found = list(packages())
    for code, language in LANGUAGES.items():
        known = shipped_translations(code, installed())
        for folder, texts in found:
            path = folder / FOLDER / f"{code}.po"
            path.parent.mkdir(exist_ok=True)
            old = path.read_text("utf-8") if path.exists() else ""
            comment = _COMMENT.format(language=language, package=folder.name)
            new = updated(old, str(path), code, texts, known, comment, keep_unused=False)
            path.write_text(new, "utf-8")


if __name__ == "__main__":
    write_catalogues()
    print(f"Wrote the catalogues for {', '.join(LANGUAGES)}")
