"""Table IV: where Io stands when a given part of its light is left.

It is kept as printed, because the integrals that the paper gives do not reproduce it.
"""

from fractions import Fraction
from itertools import product

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats, graded_steps
from tablegen_glasenapp.common import SOURCE, SUBJECT

LAST = Fraction("0.249")
_LIGHT = graded_steps(0, LAST, {0: "1e-6", "1e-5": "1e-5", "1e-4": "1e-4", "0.01": "0.001"})
# The figures of S that head each printed line.
_LINES = (
    "0.00000",
    "0.0000",
    *(f"0.00{n}" for n in range(10)),
    *(f"0.{n:02}" for n in range(1, 25)),
)
# −k₀ in tenths of a second (Stoyanoff, 1903).
_TENTHS = (
    1186, 1178, 1172, 1166, 1162, 1159, 1156, 1154, 1152, 1151,
    1150, 1144, 1140, 1136, 1133, 1130, 1128, 1125, 1123,
    1120, 1108, 1097, 1087, 1078, 1070, 1063, 1057, 1051,
    1045, 1040, 1035, 1030, 1025, 1020, 1016, 1012, 1007, 1003,
    999, 995, 992, 988, 984, 980, 978, 975, 972, 969,
    966, 963, 959, 956, 953, 950, 947, 944, 941, 939,
    936, 933, 931, 929, 926, 924, 921, 919, 917, 915,
    912, 910, 908, 905, 903, 901, 898, 896, 894, 892,
    890, 888, 886, 884, 882, 880, 878, 876, 874, 872,
    870, 868, 866, 864, 862, 861, 858, 856, 854, 852,
    850, 848, 845, 845, 843, 841, 839, 837, 835, 832,
    831, 829, 828, 826, 825, 823, 821, 819, 817, 816,
    814, 799, 786, 775, 766, 759, 753, 748, 743, 738,
    733, 728, 723, 718, 714, 709, 704, 699, 694, 690,
    686, 681, 677, 673, 669, 666, 662, 658, 654, 650,
    647, 643, 639, 636, 633, 629, 625, 622, 619, 616,
    613, 610, 607, 604, 600, 597, 593, 589, 586, 583,
    581, 579, 577, 575, 572, 569, 567, 564, 562, 560,
    558, 555, 552, 549, 547, 544, 541, 539, 536, 533,
    530, 527, 525, 523, 521, 518, 516, 514, 511, 508,
    505, 502, 499, 496, 493, 490, 487, 484, 481, 478,
    476, 474, 472, 470, 467, 464, 461, 459, 456, 453,
    451, 449, 447, 444, 441, 439, 437, 435, 432, 429,
    426, 424, 422, 419, 416, 414, 412, 410, 407, 404,
    401, 399, 397, 394, 391, 389, 387, 385, 382, 380,
    378, 375, 373, 370, 368, 366, 364, 362, 359, 357,
    355, 352, 349, 347, 345, 343, 341, 339, 337, 334,
    332, 330, 328, 325, 323, 321, 319, 317, 315, 312,
    310, 308, 306, 303, 301, 299, 297, 295, 292, 290,
    288, 286, 284, 281, 279, 277, 275, 273, 270, 268,
    266, 264, 262, 259, 257, 255, 253, 251, 248, 246,
    244, 242, 240, 237, 235, 233, 231, 229, 226, 224,
    222, 220, 218, 215, 213, 211, 209, 207, 205, 203,
    201, 198, 196, 194, 192, 190, 188, 186, 184, 182,
    180, 177, 175, 173, 171, 169, 167, 165, 163, 161,
    159, 157, 155, 153, 151, 149, 147, 145, 143, 141,
)  # fmt: skip
_POSITION = tg.Exact([-tenths for tenths in _TENTHS], 10)


def position(light: Floats) -> Floats:
    """k₀ in seconds, linear between the entries, for a light of at most `LAST`."""
    return np.asarray(np.interp(light, _LIGHT.floats(), _POSITION.floats()))


@tg.table("glasenapp-segment", title="Io’s place by the light that is left", subject=SUBJECT)
def segment_place(options: tg.Options) -> tg.Table:
    """Glasenapp's Table IV, as printed: Io's depth in the shadow, by the light that is left.

    S is the fraction of Io's light that remains. k₀ is the distance of its centre from the edge
    of the umbra, in seconds of its motion and negative inside. The figures are Glasenapp's own:
    the integrals by which he defines them give values as much as 9 seconds away.
    """
    place = tg.Column("k0_s", "k₀", _POSITION, tg.Fixed(1, leading=False), differences=1)
    row_of = {light: row for row, light in enumerate(_LIGHT)}
    lines, figures = zip(*product(_LINES, range(10)), strict=True)
    printed = tg.Part(
        tg.Column("line", "S", lines),
        tg.Column("figure", "Next figure of S", figures),
        place.take(row_of[Fraction(f"{line}{n}")] for line, n in product(_LINES, range(10))).but(
            differences=0
        ),
        name="printed",
        form=tg.DoubleEntry(block=6),
        only="page",
    )
    return tg.Table(
        tg.Part(tg.Column("s", "S", _LIGHT), place, only="data"),
        printed,
        subtitle="Glasenapp’s Table IV, as printed: k₀ by the light S",
        notes="Use the line that gives S the most figures, and interpolate linearly. "
        "At 0.0082 the run of the entries calls for −84.6 or −84.7.",
        sources=[SOURCE],
    )
