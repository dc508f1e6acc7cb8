"""The limits of type size and leading, in one place. Leading is in ems from line to line."""

# Figures can still be read in print at this size, so no table shrinks further by choice.
SMALLEST_TYPE_PT = 5.8
# A table is split over facing pages rather than set smaller than this to fit the width.
SMALLEST_UNSPLIT_PT = 6.0
# Notes are running text, which needs a little more than figures do.
SMALLEST_NOTE_PT = 6.2
# A composed page cannot be split, and may be forced lower. Below this it is called a fault.
ILLEGIBLE_PT = 4.2

# How far type may shrink, as a fraction of the paper's full size: to keep a table on one page's
# width or a month on one page; to gain a column across; and to fill a page better.
SHRINK_TO_FIT = 0.76
SHRINK_TO_FOLD = 0.86
SHRINK_TO_FILL = 0.95

TIGHT_LEADING = 1.2
EASY_LEADING = 1.45
OPEN_LEADING = 2.05

# A page that is fuller than this at the easy leading is opened out to its foot.
WELL_FILLED = 0.74
