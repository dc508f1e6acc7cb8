"""Reading an editor's pictures and ready-made pages. Only local files are read."""

import io
import logging
import re
import warnings
from pathlib import Path

from tablegen.errors import InputError
from tablegen.files import read_bytes
from tablegen.model.article import Image, Insert

_LARGEST_FILE = 200 * 10**6
_MEDIA_TYPES = {"PNG": "image/png", "JPEG": "image/jpeg", "MPO": "image/jpeg"}
# The EXIF tag that says how a camera was held, and its values for a quarter turn.
_ORIENTATION = 0x0112
_SIDEWAYS = (5, 6, 7, 8)


def local_file(name: str, folder: Path) -> Path:
    """The path of a file that a volume or an article names, from the folder that it lies in."""
    if re.match(r"[a-zA-Z][a-zA-Z+.-]+:|//|\\\\", name):
        raise InputError(
            f"{name[:60]} is an address, and only local files are read. "
            "Save the file beside the volume, and give its name."
        )
    return folder / Path(name).expanduser()


def read_image(path: Path, caption: str = "") -> Image:
    """A PNG or JPEG file, checked to its end."""
    from PIL import Image as Pillow

    data = read_bytes(path, _LARGEST_FILE)
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Pillow.open(io.BytesIO(data), formats=["PNG", "JPEG"])
            picture.load()
            sideways = picture.getexif().get(_ORIENTATION) in _SIDEWAYS
    except Pillow.DecompressionBombError:
        raise InputError(f"{path} has too many pixels. Save it at 600 dpi or less.") from None
    except (OSError, SyntaxError, ValueError):
        raise InputError(
            f"{path} is not a whole PNG or JPEG picture. Save it as one of those."
        ) from None
    width, height = picture.size[::-1] if sideways else picture.size
    return Image(path, data, _MEDIA_TYPES[str(picture.format)], width, height, caption)


def read_insert(path: Path) -> Insert:
    """A PDF file whose pages are to stand in the book."""
    from pypdf import PdfReader

    data = read_bytes(path, _LARGEST_FILE)
    # pypdf logs each flaw that it mends, which is nothing that the user could act on.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    sizes = []
    try:
        for page in PdfReader(io.BytesIO(data)).pages:
            page.get_contents()
            width, height = abs(float(page.trimbox.width)), abs(float(page.trimbox.height))
            sizes.append((height, width) if page.rotation % 180 else (width, height))
    except Exception:  # The parser fails in many ways on a damaged or a locked file.
        sizes = []
    if not sizes or not all(width and height for width, height in sizes):
        raise InputError(f"{path} cannot be read as a PDF. Save it again, with no password.")
    return Insert(path, data, tuple(sizes))
