"""What a reader should know about an orbit that was found."""

from collections.abc import Iterator, Sequence

import tablegen as tg
from tablegen import sky
from tablegen_orbits.determination import Solution
from tablegen_orbits.fit import Fit
from tablegen_orbits.observations import Observation
from tablegen_orbits.remedies import left_out_force

_POOR_FIT = 10.0
_LINES_SHOWN = 10
# A collision is looked for until so many days after the last observation.
_DAYS_AHEAD = 10.0


def cautions_for(
    solutions: Sequence[Solution], observations: Sequence[Observation], epoch: float
) -> Iterator[str]:
    """Sentences for warnings and for the page. The elements are to be given for `epoch`."""
    fit = solutions[0].fit
    if len(solutions) > 1:
        yield tg.say(
            "{count} orbits fit the places. A later observation will decide.", count=len(solutions)
        )
    if left := [each.line for each, used in zip(observations, fit.used, strict=True) if not used]:
        yield _left_out(left)
    if fit.unit_error > _POOR_FIT:
        cause = left_out_force(fit) or tg.say(
            "The places may be rough; a time, a site or the equinox may be wrong; or a comet’s "
            "jets may have moved it."
        )
        yield tg.say("The orbit leaves residuals of {rms:.1f}″. {cause}", rms=fit.rms, cause=cause)
    for number, each in enumerate(solutions, 1):
        q_error, e_error = each.errors[:2]
        if q_error <= each.fit.orbit.q / 10 and e_error <= 0.1:
            continue
        if len(solutions) == 1:
            yield "The orbit is poorly determined, and its errors are only a rough guide."
        else:
            yield tg.say(
                "Solution {number} is poorly determined, and its errors are only a rough guide.",
                number=number,
            )
    if fit.distances.min() < sky.NEAR_EARTH_AU:
        yield from _near_the_earth(fit, epoch)


def _left_out(lines: list[int]) -> str:
    if len(lines) > _LINES_SHOWN:
        return tg.say(
            "Left out as far from the orbit of the rest: {count} places, which are marked among "
            "the residuals.",
            count=len(lines),
        )
    return tg.say_count(
        len(lines),
        "Left out as far from the orbit of the rest: line {lines} of the file.",
        "Left out as far from the orbit of the rest: lines {lines} of the file.",
        lines=", ".join(map(str, lines)),
    )


def _near_the_earth(fit: Fit, epoch: float) -> Iterator[str]:
    if fit.arc.forces is None:
        yield tg.say(
            "The body is within {au} au of the Earth, whose attraction is left out.",
            au=sky.NEAR_EARTH_AU,
        )
        return
    body = sky.SmallBody("", fit.orbit, fit.epoch, jets=fit.arc.forces.jets)
    impact = body.perturbed(fit.arc.forces.heavens).impact(fit.arc.tt[-1] + _DAYS_AHEAD)
    if impact is None:
        return
    name, date = tg.body_name(impact.body), body.date_text(impact.tt, 4)
    if impact.tt < epoch:
        raise tg.InputError(f"The orbit ends in a collision on {date} TT. Give an earlier --epoch.")
    yield tg.say("The orbit ends in a collision ({body}, {date} TT).", body=name, date=date)
