"""Reading text however it was saved, and writing files whole or not at all."""

import codecs
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from tablegen.errors import InputError, warn

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OPEN_STREAM = re.compile(r"/dev/(std|fd/)|/proc/[^/]+/fd/")
_STRAY = "[\udc80-\udcff]"


def encoding_of(data: bytes) -> str:
    """The encoding of a text file that begins with `data`."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:400]
    if head.count(0) * 4 > len(head):
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def read_bytes(path: Path, limit: int) -> bytes:
    """The contents of a user's file, refused if there are more than `limit` bytes."""
    try:
        with path.open("rb") as stream:
            too_large = os.fstat(stream.fileno()).st_size > limit
            data = b"" if too_large else stream.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    if too_large or len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit // 10**6} MB. Split it.")
    return data


def decode(data: bytes, name: str) -> str:
    """UTF-8, UTF-16 or Windows-1252 as text, with every kind of line end made a newline."""
    encoding = encoding_of(data)
    try:
        text = _western(data) if encoding == "cp1252" else data.decode(encoding)
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{name} is not a text file. Save it as UTF-8 text.")
    # Western languages have no such runs of accents; Cyrillic, Greek and Chinese code pages do.
    if encoding == "cp1252" and (odd := re.search("[À-ÿ][¡-ÿ]{3,}", text)):
        warn(
            f"{name} was read as Windows-1252, and has the letters {odd[0][:12]!r}. "
            "If they are wrong, save it as UTF-8."
        )
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _western(data: bytes) -> str:
    """Windows-1252, or UTF-8 into which a little of it has been pasted."""
    mixed = data.decode("utf-8", "surrogateescape")
    strays, beyond_ascii = (len(re.findall(each, mixed)) for each in (_STRAY, "[^\0-\x7f]"))
    if beyond_ascii <= 2 * strays:
        return data.decode("cp1252")
    return re.sub(_STRAY, lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252"), mixed)


def read_text(path: Path, limit: int = 10**7) -> str:
    """A user's text file, whatever its encoding and line ends."""
    return decode(read_bytes(path, limit), str(path))


def check_writable(path: Path) -> None:
    """Refuse a path that `replacing` would fail on, without touching what is there."""
    if path.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder. Give a file name.")
    if not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: there is no folder {path.parent}. Create it first.")
    if path.exists() and not os.access(path, os.W_OK):
        raise InputError(f"Cannot write {path}: it is read-only. Choose another name.")
    if _is_special(path):
        return
    draft = _draft_of(path)
    try:
        draft.touch(exist_ok=False)
        draft.unlink()
    except OSError as error:
        raise _unwritable(path, error) from None


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose contents take the place of `path` only if the block succeeds.

    A pipe or a device is not replaced. It is sent the contents once they are whole.
    """
    if _is_special(path):
        with tempfile.TemporaryFile() as spool:
            yield spool
            spool.seek(0)
            _send(spool, path)
        return
    draft = _draft_of(path)
    try:
        with draft.open("xb") as stream:
            yield stream
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path.resolve())
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        draft.unlink(missing_ok=True)


def _is_special(path: Path) -> bool:
    """Whether a path is a pipe, a device, or a name for a stream that is open already."""
    if not path.exists():
        return False
    return not path.is_file() or bool(_OPEN_STREAM.match(path.absolute().as_posix()))


def _send(source: BinaryIO, path: Path) -> None:
    try:
        with path.open("ab") as stream:
            shutil.copyfileobj(source, stream)
    except OSError as error:
        raise _unwritable(path, error) from None


def _draft_of(path: Path) -> Path:
    return path.resolve().with_name(f".tablegen-{os.urandom(6).hex()}.part")


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"Cannot write {path}: {error.strerror or error}. Choose another place.")
