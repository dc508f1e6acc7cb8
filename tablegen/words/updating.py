"""Writing a .po file for some texts, keeping every translation that is there already."""

import io
from collections.abc import Iterable, Mapping

from tablegen.words.catalogues import Key, as_forms, parse_po

_WIDTH = 100


def updated(
    old: str,
    name: str,
    code: str,
    texts: Iterable[tuple[str, str, str]],
    known: Mapping[Key, tuple[str, ...]],
    comment: str = "",
    keep_unused: bool = True,
) -> str:
    """The text of the catalogue `name`, which was `old`, with an entry for each of the texts.

    Each text is its English, its context and its plural. One that `old` lacks takes its
    translation from `known`, if it is there. With `keep_unused`, one that is no longer needed
    stays at the end, as an obsolete entry. `comment` heads a new file.
    """
    from babel.messages import Catalog
    from babel.messages.pofile import write_po

    before = parse_po(old, name) if old else Catalog(locale=code, header_comment=comment)
    entries = {
        Key(as_forms(entry.id)[0], entry.context or ""): entry
        for entry in (*before.obsolete.values(), *before)
        if entry.id
    }
    after = Catalog(locale=code)
    for english, context, plural in texts:
        key = Key(english, context)
        entry = entries.pop(key, None)
        forms = as_forms(entry.string) if entry else ("",)
        forms = (
            forms if any(forms) else known.get(key, ("",) * (before.num_plurals if plural else 1))
        )
        if plural:  # A catalogue may tell apart more forms than the one that this came from.
            forms += forms[-1:] * (before.num_plurals - len(forms))
        if after.get(english, context or None) is None:
            added = after.add(
                (english, plural) if plural else english,
                forms if plural else forms[0],
                user_comments=entry.user_comments if entry else (),
                context=context or None,
            )
            added.flags = {"fuzzy"} if entry and entry.fuzzy else set()
    after.obsolete = {key: entry for key, entry in entries.items() if any(as_forms(entry.string))}
    if not keep_unused:
        after.obsolete.clear()
    after.mime_headers = [("Plural-Forms", before.plural_forms)]

    stream = io.BytesIO()
    write_po(stream, after, _WIDTH, omit_header=True)
    # Babel's own header has a date and placeholders, which would change with every run.
    header = [
        *before.header_comment.splitlines(),
        'msgid ""',
        'msgstr ""',
        f'"Language: {code}\\n"',
        '"Content-Type: text/plain; charset=UTF-8\\n"',
        f'"Plural-Forms: {before.plural_forms}\\n"',
    ]
    return "\n".join([*header, "", stream.getvalue().decode().rstrip(), ""])
