"""A boiler as one vessel: what it says once, and how its parts take that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from nietcad.model.boiler import FlatHead, FlatPlate, Flue, Shell, StayedPlate, WaterTube
from nietcad.model.edits import is_arranged
from nietcad.model.errors import InputError
from nietcad.model.fields import Choice, ListOf, Words
from nietcad.model.items import DIAMETER, WORKING_PRESSURE, Item, Material, material_field
from nietcad.model.patch import Patch
from nietcad.model.patterns import DOUBLE_STRAP, LAP, PATTERNS
from nietcad.model.places import BOILER_TYPES, FLUE, LOCOMOTIVE, PLACES, RING_SEAMS, SHELL, VERTICAL
from nietcad.model.records import declare, fields_of, leaf_fields, value_at, with_values
from nietcad.model.seams import Seam
from nietcad.model.supports import Brace, CrownGirder
from nietcad.model.text import tr

# These rules take stresses as allowable ones, so they share none with other rules.
OF_ALLOWABLE_STRESSES = frozenset({"strength", "reuleaux"})
STRESSES = ("tensile", "shear", "crushing", "plate_shear")
OF_THE_RIVETS = ("rivets", "shear", "rivet_tensile")


@dataclass(frozen=True, kw_only=True)
class Boiler:
    type: str | None = declare(
        Choice({name: each.title for name, each in BOILER_TYPES.items()}),
        tr("Type"),
        tr("It gives the picture, and knows which parts such a boiler has."),
    )
    pressure: float | None = declare(
        WORKING_PRESSURE,
        tr("Pressure"),
        tr("The highest working pressure of every part. Leave it empty to rate the boiler."),
    )
    rules: str = declare(Words(), tr("Rules"), tr("For each part that names none."), default="")
    diameter: float | None = declare(
        DIAMETER,
        tr("Inside diameter"),
        tr("Of the shell. Shells, seams, patches and heads that give none take it."),
    )
    unchecked: tuple[str, ...] = declare(
        ListOf(Words(80), 30, 0),
        tr("Parts not checked"),
        tr("Such as a dished head. Each is named in the verdict."),
        default=(),
    )
    material: Material = material_field()


def takes_pressure(item: Item) -> bool:
    if isinstance(item, Seam):
        return not item.load.force
    return "load.pressure" in leaf_fields(type(item)) and "load.pressure" not in item.foreign_keys


def takes_diameter(item: Item) -> bool:
    if isinstance(item, Brace):
        return item.segment is not None
    if isinstance(item, Patch):
        return item.stay_pitch is None
    return isinstance(item, Shell | FlatHead | Seam) and takes_pressure(item)


def share_stresses(rules: str, other: str) -> bool:
    return rules == other or not OF_ALLOWABLE_STRESSES & {rules, other}


def _offered(boiler: Boiler, item: Item) -> dict[str, Any]:
    """What the part takes where it says nothing itself. The figures of another metal are not its own."""
    offered: dict[str, Any] = {"rules": boiler.rules}
    if takes_pressure(item):
        offered["load.pressure"] = boiler.pressure
    if takes_diameter(item):
        offered["load.diameter"] = boiler.diameter
    keys = list(fields_of(Material))
    if value_at(item, "material.grade") not in (None, boiler.material.grade or "steel"):
        keys = list(OF_THE_RIVETS)
    if value_at(item, "material.rivets") not in (None, boiler.material.rivets or "steel"):
        keys = [key for key in keys if key not in OF_THE_RIVETS]
    if item.rules and not share_stresses(item.rules, boiler.rules):
        keys = [key for key in keys if key not in STRESSES]
    offered |= {f"material.{key}": getattr(boiler.material, key) for key in keys}
    return offered


def as_part(boiler: Boiler, item: Item) -> Item:
    """The pressure is always the boiler's."""
    taken = {
        key: value
        for key, value in _offered(boiler, item).items()
        if value != (own := value_at(item, key)) and (key == "load.pressure" or not own)
    }
    return with_values(item, taken) if taken else item


def by_itself(boiler: Boiler, item: Item) -> Item:
    """Without what it takes from the boiler, as the file has it."""
    fields = leaf_fields(type(item))
    shared = (key for key, value in _offered(boiler, item).items() if value and value == value_at(item, key))
    own = with_values(item, {key: fields[key].default for key in shared})
    return replace(own, old_plates=(), old_material=None) if isinstance(own, Patch) else own


def refuse_own_pressure(boiler: Boiler, item: Item) -> None:
    own = value_at(item, "load.pressure") if takes_pressure(item) else None
    if own and abs(own - (boiler.pressure or 0)) > 1e-9 * own:
        raise InputError(
            tr("A boiler has one pressure. Give it under [boiler], and leave it out here."), "load.pressure"
        )


def place_of(boiler: Boiler, item: Item) -> str | None:
    """As the item says; else where such an item must be. None if that cannot be told."""
    if item.part or not takes_pressure(item):
        return item.part
    match item:
        case Seam():
            return RING_SEAMS if item.load.is_ring else SHELL
        case Shell() | Patch(stay_pitch=None):
            return SHELL
        case Flue():
            return {LOCOMOTIVE: "tubes", VERTICAL: "firebox"}.get(boiler.type or "", "flue")
        case FlatPlate() | FlatHead() if boiler.type in (FLUE, None):
            return "ends"
    return {WaterTube: "tubes", Brace: "braces", CrownGirder: "girders"}.get(type(item))


def checks_place(item: Item, place: str) -> bool:
    """A patch or a ring seam only stands in a shell, and says nothing of the plate around it."""
    if isinstance(item, Seam) and (place == RING_SEAMS) != item.load.is_ring:
        return False
    return item.kind in PLACES[place].kinds


def _long_joint(item: Item) -> str | None:
    if isinstance(item, Shell):
        return PATTERNS[item.pattern].arrangement.joint if item.long_seam == "riveted" and item.pattern else None
    if isinstance(item, Seam) and item.load.diameter and not item.load.is_ring and is_arranged(item):
        return item.arrangement.joint
    return None


def with_long_joint(items: Sequence[Item]) -> tuple[Item, ...]:
    """Some rules choose the safety factor of the whole boiler by its longitudinal seams."""
    joints = set(filter(None, map(_long_joint, items)))
    weakest = DOUBLE_STRAP if joints == {DOUBLE_STRAP} else LAP if joints else ""

    factor = max((value_at(item, "safety_factor") or 0.0 for item in items if _long_joint(item)), default=0.0)

    def told(item: Item) -> Item:
        if isinstance(item, Seam | Patch):
            wanted = (weakest, factor) if isinstance(item, Patch) or item.load.is_ring else ("", 0.0)
            if wanted != (item.long_joint, item.long_factor):
                return replace(item, long_joint=wanted[0], long_factor=wanted[1])
        return item

    return tuple(map(told, items))


def plates_under(patch: Patch, boiler: Boiler, items: Sequence[Item]) -> tuple[Item, ...]:
    """Those in its place; a ring seam is the shell's plate too. Without a place, any sheet with its pitch of stays."""
    place = place_of(boiler, patch)
    if place is None:
        return tuple(
            item for item in items if isinstance(item, StayedPlate) and item.stay_pitch == patch.stay_pitch
        )
    places = (SHELL, RING_SEAMS) if place in (SHELL, RING_SEAMS) else (place,)
    return tuple(
        item for item in items for each in places if place_of(boiler, item) == each and checks_place(item, each)
    )


def with_old_plates(boiler: Boiler, items: Sequence[Item]) -> tuple[Item, ...]:
    """A patch's holes go through the old plate too."""

    def told(patch: Patch) -> Patch:
        plates = plates_under(patch, boiler, items)
        is_known = any(place_of(boiler, plate) != RING_SEAMS for plate in plates)
        material = None if is_known else (boiler.rules or patch.rules, boiler.material)
        if (plates, material) == (patch.old_plates, patch.old_material):
            return patch
        return replace(patch, old_plates=plates, old_material=material)

    return tuple(told(item) if isinstance(item, Patch) else item for item in items)
