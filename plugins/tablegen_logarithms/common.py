"""Common logarithms of numbers, and numbers from their logarithms."""

import tablegen as tg
from tablegen_logarithms.notation import Notation


class Options(Notation, tg.RangeOptions, start=1000, stop=10000, domain="(0, inf)"):
    places: int = tg.option(7, "decimal places", minimum=3, maximum=30)


class InverseOptions(
    tg.RangeOptions, start=0, stop=1, step="0.0001", places=6, domain="[-100, 100]"
):
    pass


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
    by_tens = options.step == 1 and options.start.denominator == 1 and len(options.arguments) > 1
    n, spare = in_lines(options) if by_tens else (options.arguments, 0)
    logs = tg.proven(lambda x: x.log_base(10), n, options.places)
    style = tg.Logarithm(options.places, notation="mantissa" if by_tens else options.notation)
    part = tg.Part(
        tg.Column("n", "N", n),
        tg.Column("log", "Logarithm", logs, style, differences=1),
        notes=[options.notation_note] if options.start < 1 else [],
        form=tg.Decades() if by_tens else tg.Rows(),
        spare=spare,
    )
    return tg.Table(
        part,
        subtitle=tg.say_count(options.places, "Base 10, {count} place", "Base 10, {count} places"),
    )


@tg.table("antilogarithms", title="Antilogarithms", subject="Logarithms", example={"stop": "0.05"})
def antilogarithms(options: InverseOptions) -> tg.Table:
    """Numbers from their common logarithms, ten to a line, with proportional parts.

    Find the first figures of the mantissa under L and its next at the head of a column. The
    number is the leading figures at the left of the line, followed by those in the column; an
    asterisk means that the leading figures are the next line's. For a further figure of the
    mantissa, add its proportional part of the difference D. Then move the decimal point to the
    right by as many places as the characteristic.
    """
    logs, spare = in_lines(options)
    numbers = tg.proven(lambda x: 10**x, logs, options.places)
    part = tg.Part(
        tg.Column("log", "L", logs),
        tg.Column("n", "Number", numbers, differences=1),
        form=tg.Decades(),
        spare=spare,
    )
    return tg.Table(
        part,
        subtitle=tg.say_count(
            options.places,
            "The number whose logarithm is L, {count} place",
            "The number whose logarithm is L, {count} places",
        ),
    )


def in_lines(options: tg.RangeOptions) -> tuple[tg.Exact, int]:
    """The arguments, and how many are spare: one, if a full last line of ten needs it for its D."""
    decimal = str(1 / options.step).rstrip("0") == "1"
    spare = int(decimal and options.start >= 0 and options.stop / options.step % 10 == 9)
    return tg.steps(options.start, options.stop + spare * options.step, options.step), spare
