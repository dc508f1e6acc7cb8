"""The eclipses, other phenomena and configurations of Jupiter's four great satellites."""

import tablegen as tg
from tablegen_jupiter.configurations import configurations
from tablegen_jupiter.events import eclipses, phenomena
from tablegen_jupiter.mutual import mutual


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [eclipses, phenomena, configurations, mutual]
