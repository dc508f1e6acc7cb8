"""`tablegen translate LANGUAGE`: a catalogue of the texts to translate."""

from pathlib import Path

import click

from tablegen.cli.session import Session
from tablegen.errors import InputError
from tablegen.files import check_writable, read_text, replacing
from tablegen.host.extracting import Text, core_texts, texts_in
from tablegen.host.languages import CORE, shipped_translations
from tablegen.options.language import LanguageOptions
from tablegen.volume.templates import templates
from tablegen.words.catalogues import FOLDER, read_po
from tablegen.words.updating import updated

_COMMENT = "# Write each translation after msgstr. Keep the {fields} as they are, in any order."


@click.command("translate")
@click.argument("language")
@click.option(
    "--package",
    type=click.Path(path_type=Path),
    metavar="FOLDER",
    help="only the texts of the plugin in this folder or file, written to its locale folder",
)
@click.option(
    "-o", "--output", "path", type=click.Path(path_type=Path), metavar="FILE", help="[LANGUAGE.po]"
)
@click.pass_obj
def command(session: Session, language: str, package: Path | None, path: Path | None) -> None:
    """Write a .po file with every text of a page, to translate into a language such as it.

    If the file exists, its translations are kept and new texts are added.
    """
    code = LanguageOptions.parse({"language": language}).language_code
    if package is None:
        texts = _every_text(session)
        path = path or Path(f"{code}.po")
    elif package.exists():
        texts = texts_in(package)
        if path is None:
            path = (package if package.is_dir() else package.parent) / FOLDER / f"{code}.po"
            path.parent.mkdir(exist_ok=True)
    else:
        raise InputError(f"There is no plugin at {package}. Give the folder that has its code.")
    check_writable(path)
    old = read_text(path) if path.is_file() else ""
    known = shipped_translations(code, session.registry)
    new = updated(old, str(path), code, texts, known, _COMMENT)
    with replacing(path) as stream:
        stream.write(new.encode())
    total = len({(text.english, text.context) for text in texts})
    left = total - len(read_po(new, path).forms)
    use = code if package else path
    click.echo(f"Wrote {path}: {left} of {total} texts to translate. Use it with --language {use}")


def _every_text(session: Session) -> list[Text]:
    texts = core_texts(CORE, list(templates().values()))
    for plugin in session.registry.plugins:
        if plugin.source is not None:
            texts += texts_in(plugin.source, marked_only=not plugin.tables)
    return list(dict.fromkeys(texts))
