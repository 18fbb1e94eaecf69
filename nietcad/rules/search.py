"""The one search: between a value at which an item passes and one at which it fails, the last that passes."""

import math
from collections.abc import Callable, Mapping
from typing import TypeAlias

from nietcad.formula.checks import Check, Status

# The binding checks of the item with this value put in, by their ids. None if it then cannot exist.
Trial: TypeAlias = Callable[[float], Mapping[str, Check] | None]

_CLOSE_ENOUGH = 1e-5  # mm
_AT_THE_LIMIT = 1e-7
_MOST_TRIALS = 60


def failing(checks: Mapping[str, Check]) -> set[str]:
    return {id for id, check in checks.items() if check.status is Status.FAIL}


def is_at_its_limit(check: Check) -> bool:
    return check.status is not Status.FAIL and (check.utilisation or 0) > 1 - _AT_THE_LIMIT


def last_that_passes(trial: Trial, good: float, bad: float, beyond_help: set[str]) -> float:
    """The checks that are `beyond_help` fail at any value, and are not asked.

    Strength goes nearly in a straight line with thickness, so the next value is where the line between the two
    ends meets the limit. Every third one halves the gap, for the rules that are met or not.
    """
    culprits: set[str] = set()

    def headroom(value: float) -> tuple[bool, float]:
        """Whether it passes, and by how much the checks that have been seen to fail could be loaded more."""
        if (checks := trial(value)) is None:
            return False, -1.0
        failed = failing(checks) - beyond_help
        culprits.update(failed)
        used = max((checks[id].utilisation or 0 for id in culprits if id in checks), default=0)
        return not failed, 1 / used - 1 if used else math.inf

    (_, short), (_, spare) = headroom(bad), headroom(good)
    for count in range(1, _MOST_TRIALS):
        if abs(good - bad) < _CLOSE_ENOUGH or spare < _AT_THE_LIMIT:
            break
        share = spare / (spare - short) if count % 3 and math.isfinite(spare) and short > -1 else 0.5
        value = good + share * (bad - good)
        known = len(culprits)
        passes, room = headroom(value)
        if passes:
            good, spare = value, room
        else:
            bad, short = value, room
            if len(culprits) > known:
                _, spare = headroom(good)
    return good
