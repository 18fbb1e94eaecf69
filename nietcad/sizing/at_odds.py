"""Where a part is not judged as the rest of the boiler is described. Each such place is named as not checked."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from nietcad.model.boiler import Shell
from nietcad.model.condition import broken_stays_of, least_reading, least_readings
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.places import RING_SEAMS, SHELL
from nietcad.model.project import Project
from nietcad.model.records import value_at
from nietcad.model.seams import Seam
from nietcad.model.text import Text, tr
from nietcad.model.vessel import OF_ALLOWABLE_STRESSES, STRESSES, place_of, takes_diameter, takes_pressure
from nietcad.rules.calculation import Assessment
from nietcad.rules.metals import tensile_taken

_CLOSE = 1 + 1e-3


class Missing(NamedTuple):
    title: Text
    reason: Text
    place: str | None = None


def _of_a_part(assessment: Assessment, project: Project) -> Iterator[Missing]:
    item, autos = assessment.item, assessment.calculation.autos
    under = item.old_plates if isinstance(item, Patch) else ()
    plates = [value_at(plate, "thickness") for plate in under if place_of(project.boiler, plate) != RING_SEAMS]
    if plates and value_at(item, "thickness") > max(plates) * _CLOSE:
        yield Missing(
            tr("The plate under {name}", name=item.name), tr("It is given thicker than any plate in that place.")
        )
    if isinstance(item, Seam) and not takes_pressure(item):
        yield Missing(
            tr("{name} under pressure", name=item.name),
            tr("It has a force of its own, and does not follow the pressure."),
        )
    if broken_stays_of(item):
        yield Missing(
            tr("The sheet opposite {name}", name=item.name),
            tr("The broken stays held that too, and it is calculated with sound ones."),
        )
    for key in STRESSES:
        typed, assumed = getattr(project.boiler.material, key), autos.get(f"material.{key}")
        if typed and isinstance(assumed, float) and assumed > typed:
            reason = tr(
                "It has another metal or other rules, and is taken as stronger than the boiler's material."
            )
            yield Missing(tr("The material of {name}", name=item.name), reason)
            return


def _without_a_factor(project: Project) -> Iterator[Missing]:
    """A factor shows that the stress beside it is a breaking one, which another part would take as allowable."""
    parts = [item for item in project.items if item.rules in OF_ALLOWABLE_STRESSES and not isinstance(item, Patch)]
    breaking = {
        value_at(item, "material.tensile") for item in parts if (getattr(item, "safety_factor", 0) or 1) > 1
    }
    for item in parts:
        tensile = value_at(item, "material.tensile")
        if tensile and tensile in breaking and getattr(item, "safety_factor", None) is None:
            yield Missing(
                tr("The safety factor of {name}", name=item.name),
                tr("It has none, while another part has one for the same strength."),
            )


def _tensile(assessment: Assessment) -> float:
    return tensile_taken(value_at(assessment.item, "material"), assessment.calculation.autos) or math.inf


def _least_left(item: Item) -> float:
    return min(*_thicknesses(item), least_reading(item) or math.inf)


def _thicknesses(item: Item) -> set[float]:
    sizes = (value_at(item, "thickness"), getattr(item, "narrow_thickness", None))
    return {round(size, 3) for size in sizes if size}


def _is_thinner(one: Assessment, others: list[Assessment]) -> bool:
    """Whether its solid plate reads less than any of the others that was built as thick is taken to be."""
    reading = least_readings(one.item)[0] or math.inf
    as_thick = [other.item for other in others if _thicknesses(other.item) & _thicknesses(one.item)]
    return bool(as_thick) and reading * _CLOSE < min(map(_least_left, as_thick))


def _is_weaker(one: Assessment, others: list[Assessment]) -> bool:
    alike = [other for other in others if other.item.rules == one.item.rules]
    return bool(alike) and _tensile(one) * _CLOSE < min(map(_tensile, alike))


def _of_the_shell(project: Project, assessments: list[Assessment]) -> Iterator[Missing]:
    """Its courses and its ring seams are the same plates."""
    boiler, riveted = project.boiler, [each for each in assessments if isinstance(each.item, Shell | Seam)]
    courses, rings = (
        [each for each in riveted if place_of(boiler, each.item) == place] for place in (SHELL, RING_SEAMS)
    )
    for ring in rings:
        is_read = least_readings(ring.item)[1] is not None
        if _is_thinner(ring, courses) or _is_weaker(ring, courses):
            yield Missing(
                tr("The shell beside {name}", name=ring.item.name),
                tr("The plate there is thinner or weaker than any course is taken to be."),
            )
        elif any(
            _is_weaker(course, [ring]) or (not is_read and _is_thinner(course, [ring])) for course in courses
        ):
            yield Missing(
                tr("The plate at {name}", name=ring.item.name),
                tr("A course is thinner or weaker than this seam's plate is taken to be."),
            )
    widest = max((value_at(course.item, "load.diameter") or 0 for course in courses), default=0)
    if boiler.diameter and widest > boiler.diameter * _CLOSE:
        for item in project.items:
            is_a_course = isinstance(item, Shell | Seam) and place_of(boiler, item) == SHELL
            if takes_diameter(item) and not is_a_course and value_at(item, "load.diameter") == boiler.diameter:
                yield Missing(
                    tr("{name} at the widest course", name=item.name),
                    tr("It takes the boiler's diameter, and a course is wider than that."),
                )


def at_odds(project: Project, assessments: list[Assessment]) -> Iterator[Missing]:
    for assessment in assessments:
        yield from _of_a_part(assessment, project)
    yield from _without_a_factor(project)
    yield from _of_the_shell(project, assessments)
