"""The options for a comet's non-gravitational forces, which both tables take."""

import tablegen as tg
from tablegen import audit, sky


class JetOptions(tg.Options):
    a1: float | None = tg.option(None, "a comet's acceleration away from the Sun, in au/d²")
    a2: float | None = tg.option(None, "its acceleration ahead, in au/d²")
    a3: float | None = tg.option(None, "its acceleration along the orbit's pole, in au/d²")

    @property
    def accelerations(self) -> dict[str, float]:
        """Those that were given."""
        values = {"a1": self.a1, "a2": self.a2, "a3": self.a3}
        return {key: value for key, value in values.items() if value is not None}

    def jets(self, name: str) -> tuple[sky.Nongravitational | None, list[str]]:
        """The forces on the body with this name, and any sentence on what was assumed."""
        return audit.jets_from(name, self.accelerations)
