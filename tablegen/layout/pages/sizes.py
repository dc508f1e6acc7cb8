"""The limits of type size and leading, in one place. Leading is in ems from line to line."""

from dataclasses import dataclass

# A book's sizes of type are the rungs of one ladder, each this fraction of the one above.
STEP = 0.88
# Rungs are counted down from the size of the figures. Tables use this many.
TABLE_RUNGS = 3
HEADING_RUNG = -1
DISPLAY_RUNG = -3
YEAR_RUNG = -6
TITLE_RUNG = -9

# Figures can still be read in print at this size, so no table shrinks further by choice.
SMALLEST_TYPE_PT = 5.8
# A table that must have one page, such as a year of sunrises, may go a little further.
SMALLEST_ONE_PAGE_PT = 5.1
# Notes are running text, which needs a little more than figures do.
SMALLEST_NOTE_PT = 6.2
# Pages of running text are tiring to read in less than this.
EASY_PROSE_PT = 9.0
# A composed page cannot be split, and may be forced lower. Below this it is called a fault.
ILLEGIBLE_PT = 4.2

# How many rungs type may drop: to keep a table on one page's width or a month on one page;
# to gain a column across; and to fill a page better.
SHRINK_TO_FIT = 2
SHRINK_TO_FOLD = 1
SHRINK_TO_FILL = 0

CLOSEST_LEADING = 1.08
TIGHT_LEADING = 1.2
EASY_LEADING = 1.45
OPEN_LEADING = 2.05

# A page that is fuller than this at the easy leading is opened out to its foot.
WELL_FILLED = 0.74

# Pictures print sharply at this many pixels to the inch.
SHARP_DPI = 300


@dataclass(frozen=True)
class Floors:
    """The least that a book may print: sizes and weights in points, and `ink` from 0 to 1.

    `label` is for the labels of figures, and `type` for all other text. A `margin` holds even
    for pages that were made elsewhere.
    """

    type: float = 0.0
    label: float = 0.0
    line: float = 0.0
    ink: float = 0.0
    margin: float = 0.0
