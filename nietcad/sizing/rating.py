"""The pressure that a whole boiler may carry, and the part that sets it."""

from typing import NamedTuple

from nietcad.model.text import Text, joined
from nietcad.rules.calculation import Assessment


class PartRating(NamedTuple):
    assessment: Assessment
    pressure: float | None  # None for an item that no pressure loads
    limit: Text  # the check that sets it


class Rating(NamedTuple):
    parts: list[PartRating]
    weakest: PartRating
    pressure: float


def rate_part(assessment: Assessment) -> PartRating:
    """A part that breaks a binding rule on its sizes or material may carry nothing until it is mended."""
    calculation = assessment.calculation
    if "max_pressure" not in calculation.results or calculation.weakest is None:
        return PartRating(assessment, None, "")
    if fault := calculation.fault_at_any_load:
        return PartRating(assessment, 0.0, fault.title)
    limit = calculation.weakest.title
    if calculation.place:
        limit = joined(limit, calculation.place, separator=", ")
    return PartRating(assessment, calculation.results["max_pressure"].value, limit)


def _spoils_the_whole(part: PartRating) -> bool:
    """It is under pressure with no rating, as under an estimate; or it fails, and no pressure says how far."""
    under_pressure = any(check.permits.pressure for check in part.assessment.checks)
    return part.pressure is None and (under_pressure or not part.assessment.passes)


def rate_boiler(assessments: list[Assessment]) -> Rating | None:
    """Never above any part. Rules that are no boiler code can lower the figure, but cannot give one by themselves."""
    parts = list(map(rate_part, assessments))
    rated = [part for part in parts if part.pressure is not None]
    if any(map(_spoils_the_whole, parts)) or not any(part.assessment.rule_set.rates_boilers for part in rated):
        return None
    weakest = min(rated, key=lambda part: part.pressure or 0)
    return Rating(parts, weakest, weakest.pressure or 0.0)
