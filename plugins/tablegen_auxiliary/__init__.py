"""The auxiliary tables of Souchon and Andoyer."""

import tablegen as tg
from tablegen_auxiliary import conversions, diurnal, globes, occultations, years


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    modules = (conversions, years, globes, occultations, diurnal)
    return [each for m in modules for each in vars(m).values() if isinstance(each, tg.TableSpec)]
