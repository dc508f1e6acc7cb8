"""An editor's pictures as a printer wants them: upright, opaque, and grey or RGB."""

import io
from functools import lru_cache
from typing import Any

import numpy as np
from PIL import Image, ImageOps
from reportlab.lib.utils import ImageReader

import tablegen as tg

_ORIENTATION, _UPRIGHT = 0x0112, 1


@lru_cache(maxsize=4)
def printable(image: tg.Image) -> Any:
    """A picture for ReportLab. A plain JPEG goes into the PDF as it is."""
    picture: Image.Image = Image.open(io.BytesIO(image.data))
    is_upright = picture.getexif().get(_ORIENTATION, _UPRIGHT) == _UPRIGHT
    if picture.format == "JPEG" and picture.mode in ("L", "RGB") and is_upright:
        return ImageReader(io.BytesIO(image.data))
    picture = ImageOps.exif_transpose(picture) or picture
    if picture.mode.startswith("I"):  # Sixteen bits of grey, which Pillow would clip to eight.
        picture = Image.fromarray((np.asarray(picture) >> 8).astype(np.uint8))
    is_grey = picture.mode in ("1", "L", "LA")
    paper = Image.new("RGBA", picture.size, "white")
    flat = Image.alpha_composite(paper, picture.convert("RGBA")).convert("L" if is_grey else "RGB")
    if image.media_type != "image/jpeg":
        return ImageReader(flat)
    saved = io.BytesIO()
    flat.save(saved, "JPEG", quality=95, subsampling=0)
    saved.seek(0)
    return ImageReader(saved)
