"""Draw the logo of the example volume: python tools/club_logo.py examples/club-logo.png"""

import sys

from PIL import Image, ImageDraw

SIDE = 600
# It is drawn this many times larger and reduced, for smooth edges.
OVERSAMPLING = 4
# The centre and the radius of each disc, as fractions of the side, and its grey.
DISCS = [
    (0.50, 0.50, 0.490, 0),
    (0.50, 0.50, 0.465, 255),
    (0.50, 0.50, 0.440, 0),
    (0.44, 0.52, 0.290, 255),
    (0.54, 0.47, 0.260, 0),
]
STARS = [(0.62, 0.44, 0.11), (0.77, 0.58, 0.05), (0.52, 0.30, 0.045)]


def logo() -> Image.Image:
    """A crescent and three stars in a ring."""
    side = SIDE * OVERSAMPLING
    picture = Image.new("L", (side, side), 255)
    pen = ImageDraw.Draw(picture)
    for x, y, radius, grey in DISCS:
        box = (x - radius, y - radius, x + radius, y + radius)
        pen.ellipse([side * edge for edge in box], grey)
    for x, y, radius in STARS:
        rays = [1j ** (step / 2) * radius * (0.25 if step % 2 else 1) for step in range(8)]
        pen.polygon([(side * (x + ray.real), side * (y + ray.imag)) for ray in rays], 255)
    return picture.resize((SIDE, SIDE), Image.Resampling.LANCZOS)


if __name__ == "__main__":
    logo().save(sys.argv[1], optimize=True)
