"""A patch as it lies in a boiler. The old plate under it may be weaker than the patch, wasted, or badly stayed."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from nietcad.model.boiler import StayedPlate
from nietcad.model.condition import Condition, StayedCondition, least_reading, survey_of
from nietcad.model.items import THICKNESS, Item, Material
from nietcad.model.patch import Patch
from nietcad.model.records import value_at, with_values
from nietcad.model.vessel import OF_ALLOWABLE_STRESSES, OF_THE_RIVETS


class OldMetal(NamedTuple):
    rules: str
    material: Material
    safety_factor: float | None


def _left_under(patch: Patch, plate: Item) -> float:
    """The least reading, if the patch lies on a course of this plate; else as much less as the plate has lost."""
    least = least_reading(plate) or math.inf
    thickness, narrow = float(value_at(plate, "thickness")), getattr(plate, "narrow_thickness", None)
    if narrow and math.isclose(narrow, patch.thickness):
        return min(least, patch.thickness)
    return max(patch.thickness - max(thickness - least, 0), THICKNESS.range.least)


def with_wastage_around(item: Item) -> Item:
    """A patch's own readings may be of its new plate, so the worst survey around it counts too."""
    if not isinstance(item, Patch) or not (surveys := list(filter(None, map(survey_of, item.old_plates)))):
        return item
    own, left = item.condition, min(_left_under(item, plate) for plate in item.old_plates)
    is_thinner = left < (least_reading(item) or item.thickness) * (1 - 1e-9)
    surveys.append(own)
    condition: Condition = replace(
        own,
        plate_thickness=(*own.plate_thickness, left) if is_thinner else own.plate_thickness,
        wastage=max((survey.wastage for survey in surveys if survey.wastage), default=None),
        surveyed=min((survey.surveyed for survey in surveys if survey.surveyed), default=None),
    )
    # So that a search does not take the loss off again from each thickness that it tries.
    return replace(item, condition=condition, old_plates=tuple(map(_without_readings, item.old_plates)))


def _without_readings(plate: Item) -> Item:
    condition = value_at(plate, "condition")
    kept = {"broken_stays": condition.broken_stays} if isinstance(condition, StayedCondition) else {}
    return with_values(plate, {"condition": type(condition)(**kept)})


def old_metals(patch: Patch) -> Iterator[OldMetal]:
    """Each with the patch's own rivets. A safety factor means something only under the rules it was typed for."""
    rivets = {key: getattr(patch.material, key) for key in (*OF_THE_RIVETS, "designation")}
    if patch.old_material:
        rules, material = patch.old_material
        yield OldMetal(rules, replace(material, **rivets), patch.safety_factor)
    for plate in patch.old_plates:
        factor = getattr(plate, "safety_factor", None) if plate.rules == patch.rules else None
        material = value_at(plate, "material")
        # Under these rules, stresses that go with different factors cannot be mixed.
        is_of_a_piece = plate.rules in OF_ALLOWABLE_STRESSES and factor not in (None, patch.safety_factor)
        yield OldMetal(
            plate.rules, material if is_of_a_piece else replace(material, **rivets), factor or patch.safety_factor
        )


def stayed_as(sheet: StayedPlate, patch: StayedPlate) -> StayedPlate:
    """The patch's plate, on the stays of this sheet."""
    return replace(
        sheet, rules=patch.rules, thickness=patch.thickness, material=patch.material, safety_factor=patch.safety_factor,
        doubling=None, stay_diameter=None, telltale=None, condition=StayedCondition(broken_stays=sheet.condition.broken_stays),
    )  # fmt: skip
