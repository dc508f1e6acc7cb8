"""Gauss's logarithms of sums and differences."""

import tablegen as tg
from tablegen.numeric import graded_steps


class Options(tg.RangeOptions, start=0, stop=5, domain="[0, 100]"):
    step: tg.Number | None = tg.option(  # type: ignore[assignment]
        None, "interval of the argument; by default 0.001 up to 2, 0.01 up to 3.4, and then 0.1"
    )

    @property
    def arguments(self) -> tg.Exact:
        """Every argument, by a step that lengthens unless one is given."""
        if self.step is None:
            return graded_steps(self.start, self.stop, {0: "0.001", 2: "0.01", "3.4": "0.1"})
        return tg.steps(self.start, self.stop, self.step)


@tg.table(
    "addition-logarithms",
    title="Addition and subtraction logarithms",
    subject="Logarithms",
    example={"stop": "0.2"},
)
def addition_logarithms(options: Options) -> tg.Table:
    """Gauss's logarithms: log (a + b) and log (a − b) from log a and log b.

    Let a be the greater number, and enter with D = log a − log b. Then log (a + b) = log a + A,
    and log (a − b) = log a − S.

    Where D is small, S changes too fast for interpolation. But D and S may change places: find
    the given D in the column S, and read S in the column D.
    """
    d, places = options.arguments, options.places
    addition = tg.proven(lambda d: (1 + 10**-d).log_base(10), d, places)
    subtraction = tg.proven(lambda d: -(1 - 10**-d).log_base(10), d, places)
    style = tg.Logarithm(places, leading=False)
    return tg.Table(
        options.column("log_ratio", "D"),
        tg.Column("addition", "A", addition, style, differences=1),
        tg.Column("subtraction", "S", subtraction, style, differences=1),
        subtitle="D = log a − log b; log (a + b) = log a + A; log (a − b) = log a − S",
    )
