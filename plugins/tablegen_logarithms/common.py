"""Common logarithms of numbers."""

import tablegen as tg


class Options(tg.RangeOptions, start=1000, stop=10000, domain="(0, inf)"):
    places: int = tg.option(7, "decimal places", minimum=3, maximum=30)


@tg.table(
    "logarithms",
    title="Logarithms of numbers",
    subject="Logarithms",
    example={"start": 12500, "stop": 12999},
)
def logarithms(options: Options) -> tg.Table:
    """Common logarithms, ten to a line, with proportional parts.

    Find the number's first figures under N and its last at the head of a column. The mantissa is
    the leading figures at the left of the line, followed by those in the column; an asterisk
    means that the leading figures are the next line's. The characteristic is one less than the
    number of figures before the decimal point. For a further figure, add its proportional part
    of the difference D.
    """
    spare = int(options.step == 1 and options.stop % 10 == 9)  # So that the last line has its D.
    n = tg.steps(options.start, options.stop + spare, options.step)
    logs = tg.proven(lambda x: x.log_base(10), n, options.places)
    by_tens = options.step == 1 and options.start.denominator == 1 and len(n) > 1
    style = tg.Logarithm(options.places, notation="mantissa" if by_tens else "bar")
    part = tg.Part(
        tg.Column("n", "N", n),
        tg.Column("log", "Logarithm", logs, style, differences=1),
        form=tg.Decades() if by_tens else tg.Rows(),
        spare=spare,
    )
    return tg.Table(part, subtitle=f"Base 10, {options.places} places")
