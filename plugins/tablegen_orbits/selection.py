"""Which of a file's observations are used, and with what weights."""

# No words for the page.

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats
from tablegen_orbits.observations import Observation, Station

USUAL_SIGMA = 1.0
# The mean errors of places before 1890, 1950 and 1990, and since, in seconds of arc. They follow
# the scheme of Vereš and others (2017) for photographs and CCDs.
_ERAS = (np.array([1890, 1950, 1990]) - 2000) * 365.25
_ERA_SIGMAS = np.array([10.0, 5.0, 2.5, USUAL_SIGMA])
_SHOWN = 5
# With so many places left, those from an unknown observatory can be spared.
_PLENTY = 20


def of_one_body(
    observations: list[Observation], wanted: str | None, file: str
) -> list[Observation]:
    """The observations of the body that is wanted, or of the only one, all under one name."""
    # A row with only a provisional designation belongs to the number that another row gives it.
    lasting = {each.others[0]: each.name for each in observations if each.others}
    named = [each._replace(name=lasting.get(each.name, each.name)) for each in observations]
    known: dict[str, dict[str, None]] = defaultdict(dict)
    for each in named:
        if each.name:
            known[each.name] |= dict.fromkeys((each.name, *each.others))
    if len(known) <= 1:
        return [each._replace(name=wanted or "".join(known)) for each in named]
    if wanted is None:
        shown = ", ".join(map(repr, list(known)[:_SHOWN]))
        if len(known) > _SHOWN:
            shown += " …"
        raise tg.InputError(
            f"{file} has observations of {len(known)} objects: {shown}. "
            "Name one with --object, or join names of the same body with =."
        )
    if unnamed := [each.line for each in named if not each.name]:
        raise tg.InputError(
            f"{file}, line {unnamed[0]}: there is no name, and the file has several objects. "
            "Name every observation."
        )
    labels = [list(names) for names in known.values()]
    chosen = (audit.choose_object(file, labels, part.strip()) for part in wanted.split("="))
    same = dict.fromkeys(labels[index][0] for index in chosen)
    return [each._replace(name=" = ".join(same)) for each in named if each.name in same]


def located(observations: list[Observation], site: sky.Site | None, file: str) -> list[Observation]:
    """With the site of the options wherever the file gives none."""
    if site is not None:
        if all(each.observer for each in observations):
            tg.warn(f"{file} says where each place was observed: --lat is not used.")
        here = Station.of(site)
        return [each._replace(observer=each.observer or here) for each in observations]
    lost = [each for each in observations if each.code and each.observer is None]
    if not lost:
        return observations
    if len(observations) - len(lost) < max(_PLENTY, 4 * len(lost)):
        raise tg.InputError(
            f"{file}, line {lost[0].line}: the place of the observatory {lost[0].code!r} "
            "is not known. Give it with --lat and --lon, or use 500 for the geocentre."
        )
    codes = ", ".join(dict.fromkeys(repr(each.code) for each in lost))
    tg.warn(
        f"{file}: {len(lost)} of the observations were passed over, the first on line "
        f"{lost[0].line}, since these observatories are not known: {codes[:200]}."
    )
    return [each for each in observations if each.observer or not each.code]


def mean_errors(observations: Sequence[Observation], usual: float | None) -> Floats:
    """The mean error of each place's coordinates, in seconds of arc.

    It is the file's own; or else `usual` for the latest places, and more for those of an older
    era and those that are written to few figures.
    """
    by_era = _ERA_SIGMAS[np.searchsorted(_ERAS, [each.tt for each in observations])]
    sigmas = (usual or USUAL_SIGMA) * by_era / by_era.min()
    sigmas = np.maximum(sigmas, [each.rounding for each in observations])
    return np.array([each.sigma or sigma for each, sigma in zip(observations, sigmas, strict=True)])
