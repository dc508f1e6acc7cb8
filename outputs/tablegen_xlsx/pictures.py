"""A figure as a PNG picture, since a sheet has no way to hold its geometry."""

import io
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path

import font_source_serif_pro
import numpy as np
from numpy.typing import ArrayLike
from PIL import Image, ImageChops, ImageDraw, ImageFont

import tablegen as tg
from tablegen.numeric import Floats

_FACES = {"regular": "Regular", "italic": "It", "bold": "Semibold"}
_ANCHORS = {"left": "ls", "centre": "ms", "right": "rs"}
# Signs that the typeface lacks.
_PLAIN = str.maketrans("ʰᵐˢᵈᵍ\u2002\u2005\u2007\u2009", "hmsdg    ")
_PIXELS = 2400
_UNIT_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 121))


def png(figure: tg.Figure) -> bytes:
    """The figure, drawn at twice its final size and reduced, which smooths its edges."""
    canvas = _Canvas(figure)
    for shape in figure.shapes:
        if isinstance(shape, tg.Label):
            canvas.label(shape)
        elif isinstance(shape, tg.Area):
            canvas.fill(shape.x, shape.y, shape.grey)
        elif isinstance(shape, tg.Line):
            canvas.stroke(shape.x, shape.y, shape.weight, shape.grey, shape.dash)
        else:
            ring = shape.radius * _UNIT_CIRCLE
            x, y = shape.x + ring.real, shape.y + ring.imag
            if shape.fill is not None:
                canvas.fill(x, y, shape.fill)
            if shape.weight:
                canvas.stroke(x, y, shape.weight, 0.0, shape.dash)
    file = io.BytesIO()
    canvas.image.reduce(2).save(file, "png", compress_level=1)
    return file.getvalue()


class _Canvas:
    def __init__(self, figure: tg.Figure) -> None:
        self._scale = min(_PIXELS / max(figure.width, figure.height), 6.0)
        width, height = (max(round(self._scale * s), 2) for s in (figure.width, figure.height))
        self.image = Image.new("L", (width, height), 255)
        self._draw = ImageDraw.Draw(self.image)

    def stroke(
        self, x: ArrayLike, y: ArrayLike, weight: float, grey: float, dash: Sequence[float]
    ) -> None:
        width, ink = max(round(weight * self._scale), 1), round(255 * grey)
        for run in self._runs(x, y):
            whole = [run.ravel().tolist()]
            for piece in _dashes(run, self._scale * np.array(dash)) if any(dash) else whole:
                self._draw.line(piece, ink, width)

    def fill(self, x: ArrayLike, y: ArrayLike, grey: float) -> None:
        rings = [run.ravel().tolist() for run in self._runs(x, y)]
        if len(rings) == 1:
            self._draw.polygon(rings[0], round(255 * grey))
            return
        inside = Image.new("1", self.image.size)
        for ring in rings:
            corner = np.maximum(np.floor(np.reshape(ring, (-1, 2)).min(axis=0)), 0)
            far = np.minimum(np.ceil(np.reshape(ring, (-1, 2)).max(axis=0)) + 1, self.image.size)
            if (far > corner).all():
                left, top, right, bottom = (int(edge) for edge in (*corner, *far))
                before = inside.crop((left, top, right, bottom))
                mask = Image.new("1", before.size)
                shifted = np.reshape(ring, (-1, 2)) - corner
                ImageDraw.Draw(mask).polygon(shifted.ravel().tolist(), 1)
                inside.paste(ImageChops.logical_xor(before, mask), (left, top))
        self.image.paste(round(255 * grey), mask=inside)

    def label(self, label: tg.Label) -> None:
        font = _font(label.face, max(round(label.size * self._scale), 1))
        text, anchor = " ".join(label.text.translate(_PLAIN).split("\n")), _ANCHORS[label.align]
        x, y = round(label.x * self._scale), round(self.image.height - label.y * self._scale)
        mask, (left, top) = _lettered(text, font, anchor)
        if label.angle:
            # The mask turns about its middle, which is not where the label is anchored.
            middle = complex(left + mask.width / 2, top + mask.height / 2)
            middle *= np.exp(-1j * np.radians(label.angle))
            mask = mask.rotate(label.angle, Image.Resampling.BILINEAR, expand=True)
            left, top = round(middle.real - mask.width / 2), round(middle.imag - mask.height / 2)
        self._draw.bitmap((x + left, y + top), mask, round(255 * label.grey))

    def _runs(self, x: ArrayLike, y: ArrayLike) -> Iterator[Floats]:
        """The unbroken runs of a line, in pixels from the top left."""
        points = self._scale * np.array([x, y], dtype=float).T
        points[:, 1] = self.image.height - points[:, 1]
        is_finite = np.isfinite(points)
        gaps = [] if is_finite.all() else np.flatnonzero(~is_finite.all(axis=1)).tolist()
        for before, after in pairwise([-1, *gaps, len(points)]):
            if after - before > 2:
                yield points[before + 1 : after]


def _dashes(run: Floats, pattern: Floats) -> Iterator[list[float]]:
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(run, axis=0).T))])
    repeats = 2 * int(along[-1] / pattern.sum() + 1)
    edges = np.concatenate([[0], np.cumsum(np.tile(pattern, repeats))])
    edges = np.minimum(edges[: np.searchsorted(edges, along[-1]) + 1], along[-1])
    ends = np.column_stack([np.interp(edges, along, axis) for axis in run.T]).tolist()
    within, flat = (2 * np.searchsorted(along, edges)).tolist(), run.ravel().tolist()
    for on in range(0, len(edges) - 1, 2):
        yield ends[on] + flat[within[on] : within[on + 1]] + ends[on + 1]


@lru_cache(1024)
def _lettered(
    text: str, font: ImageFont.FreeTypeFont, anchor: str
) -> tuple[Image.Image, tuple[int, int]]:
    """A label's ink, and where its top left corner lies from its anchor. Many labels recur."""
    left, top, right, bottom = map(int, font.getbbox(text, anchor=anchor))
    mask = Image.new("L", (right - left + 1, bottom - top + 1))
    ImageDraw.Draw(mask).text((-left, -top), text, 255, font, anchor)
    return mask, (left, top)


@cache
def _font(face: str, size: int) -> ImageFont.FreeTypeFont:
    path = Path(font_source_serif_pro.font_directory) / f"SourceSerifPro-{_FACES[face]}.ttf"
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)
