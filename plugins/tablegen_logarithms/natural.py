"""Natural logarithms."""

import tablegen as tg
from tablegen_logarithms.common import in_lines


class Options(tg.RangeOptions, stop=10, step="0.001", places=7, domain="(0, inf)"):
    pass


@tg.table(
    "natural-logarithms", title="Natural logarithms", subject="Logarithms", example={"stop": "1.2"}
)
def natural_logarithms(options: Options) -> tg.Table:
    """Logarithms to the base e, ten to a line, with proportional parts.

    The table is read like that of the common logarithms, but it gives the whole logarithm, not
    a mantissa. For a number outside it, move the decimal point n places to the left and add
    n ln 10, or n places to the right and subtract it; ln 10 = 2.302585093.
    """
    n, spare = in_lines(options)
    logs = tg.proven(lambda x: x.log(), n, options.places)
    part = tg.Part(
        tg.Column("n", "N", n),
        tg.Column("ln", "ln N", logs, differences=1),
        form=tg.Decades(),
        spare=spare,
    )
    return tg.Table(
        part,
        subtitle=tg.say_count(options.places, "Base e, {count} place", "Base e, {count} places"),
    )
