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
    highest = calculation.results.get("max_pressure")
    if highest is None or not (assessment.rule_set.is_code and assessment.rule_set.rates_boilers):
        return PartRating(assessment, None, "")
    if fault := assessment.calculation.fault_at_any_load:
        return PartRating(assessment, 0.0, fault.title)
    limit = calculation.weakest.title if calculation.weakest else ""
    return PartRating(
        assessment, highest.value, joined(limit, calculation.place, separator=", ") if calculation.place else limit
    )


def rate_boiler(assessments: list[Assessment]) -> Rating | None:
    parts = list(map(rate_part, assessments))
    weakest = min(
        (part for part in parts if part.pressure is not None), key=lambda part: part.pressure or 0, default=None
    )
    return Rating(parts, weakest, weakest.pressure or 0.0) if weakest else None
