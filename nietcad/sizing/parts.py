"""A boiler's parts as its picture and its table list them, with those that were not checked."""

from typing import NamedTuple

from nietcad.model.condition import broken_stays_of, wastage_of
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr
from nietcad.model.units import PRESSURE
from nietcad.model.vessel import place_of
from nietcad.rules.calculation import Assessment, Verdict
from nietcad.rules.stays import broken_stays_text
from nietcad.sizing.rating import rate_part
from nietcad.sizing.whole import Whole

HEADINGS = (tr("No."), tr("Name"), tr("Permits"), tr("Pressure used"), tr("Wastage"), tr("Set by"))


class Listed(NamedTuple):
    number: int  # an item's place in the project, from 1. What was not checked follows.
    name: Text
    place: str | None
    why: Text
    assessment: Assessment | None = None
    pressure: float | None = None
    utilisation: float | None = None  # of the boiler's pressure; without one, of the highest that it is permitted
    wastage: float | None = None  # the share of the plate that its least reading has lost
    is_weakest: bool = False

    @property
    def fails(self) -> bool:
        return self.assessment is not None and not self.assessment.passes

    def cells(self, style: Style) -> list[str]:
        permits = tr("not checked") if self.assessment is None else "–"
        used = style.text(Verdict.FAILS.value) if self.fails and self.utilisation is None else ""
        return [
            str(self.number),
            style.text(self.name),
            style.text(permits) if self.pressure is None else style.permitted(self.pressure, PRESSURE),
            used if self.utilisation is None else style.percent(self.utilisation),
            "" if self.wastage is None else style.percent(self.wastage),
            style.text(self.why),
        ]


def _listed(number: int, assessment: Assessment, whole: Whole) -> Listed:
    item, rated, boiler = assessment.item, rate_part(assessment), whole.project.boiler
    load, why = boiler.pressure or whole.pressure, rated.limit or assessment.governing.title
    if broken := broken_stays_of(item):
        why = joined(broken_stays_text(broken), why, separator=". ")
    if gaps := [check.title for check in assessment.calculation.gaps]:
        why = tr("{check}. Not checked: {gaps}", check=why, gaps=gaps)
    return Listed(
        number,
        item.name,
        place_of(boiler, item),
        why,
        assessment,
        rated.pressure,
        load / rated.pressure if load and rated.pressure else None,
        wastage_of(item),
        whole.rating is not None and whole.rating.weakest.assessment is assessment,
    )


def listed_parts(whole: Whole) -> list[Listed]:
    """The weakest first."""
    parts = [_listed(number, assessment, whole) for number, assessment in enumerate(whole.assessments, 1)]
    parts.sort(key=lambda part: (not part.is_weakest, not part.fails, part.pressure is None, part.pressure))
    missing = enumerate(whole.missing, len(parts) + 1)
    return parts + [Listed(number, each.title, each.place, each.reason) for number, each in missing]
