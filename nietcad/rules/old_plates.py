"""A patch as it lies in a boiler. The old plate under it may be weaker than the patch, wasted, or badly stayed."""

from dataclasses import replace

from nietcad.model.boiler import StayedPlate
from nietcad.model.condition import StayedCondition, least_readings
from nietcad.model.items import THICKNESS, Item, Material
from nietcad.model.patch import OldPlate, Patch
from nietcad.model.records import with_values
from nietcad.model.vessel import OF_THE_RIVETS


def with_wastage_around(item: Item) -> Item:
    """A patch's own readings may be of its new plate, so the greatest loss around it counts as one more."""
    if not isinstance(item, Patch) or not (loss := max((plate.loss for plate in item.old_plates), default=0)):
        return item
    left, own = max(item.thickness - loss, THICKNESS.range.least), least_readings(item)[0]
    readings = item.condition.plate_thickness if own and own <= left else (*item.condition.plate_thickness, left)
    # So that a search does not take it off again from each thickness that it tries.
    plates = tuple(plate._replace(loss=0.0) for plate in item.old_plates)
    return with_values(item, {"condition.plate_thickness": readings, "old_plates": plates})


def with_the_patchs_rivets(plate: OldPlate, patch: Patch) -> Material:
    return replace(
        plate.material, **{key: getattr(patch.material, key) for key in (*OF_THE_RIVETS, "designation")}
    )


def stayed_as(sheet: StayedPlate, patch: StayedPlate) -> StayedPlate:
    """The patch's plate, on the stays of this sheet."""
    return replace(
        sheet, rules=patch.rules, thickness=patch.thickness, material=patch.material, safety_factor=patch.safety_factor,
        doubling=None, stay_diameter=None, telltale=None, condition=StayedCondition(broken_stays=sheet.condition.broken_stays),
    )  # fmt: skip
