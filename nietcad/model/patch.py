"""A plate that is riveted over a bad place in a shell, or in a stayed sheet."""

from dataclasses import dataclass, field

from nietcad.model import limits
from nietcad.model.boiler import RoundLoad
from nietcad.model.condition import Condition, condition_field
from nietcad.model.fields import Choice, ListOf, Numbers
from nietcad.model.items import (
    DISTANCE,
    SIZES,
    THICKNESS,
    Item,
    Material,
    load_field,
    material_field,
    point_unit_field,
    safety_factor_field,
)
from nietcad.model.records import REQUIRED, declare
from nietcad.model.seams import hole_field, holes_field, riveting_field, shank_field
from nietcad.model.text import tr

DIAMOND, CRESCENT, OVAL = "diamond", "crescent", "oval"
_SHAPE = tr("Shape")


@dataclass(frozen=True, kw_only=True)
class Patch(Item):
    kind = "patch"
    title = tr("Patch")

    shape: str = declare(
        Choice({DIAMOND: tr("diamond"), CRESCENT: tr("crescent"), OVAL: tr("oval")}),
        _SHAPE,
        tr("It counts until the patch has an outline of its own."),
        default=DIAMOND,
        section=_SHAPE,
    )
    length: float | None = declare(
        DISTANCE, tr("Length"), tr("Of that shape, along the shell's axis."), section=_SHAPE
    )
    width: float | None = declare(DISTANCE, tr("Width"), tr("Of that shape, round the shell."), section=_SHAPE)
    outline: tuple[tuple[float, ...], ...] | None = declare(
        ListOf(Numbers("x", "y", optional="rise"), limits.CORNERS, 2),
        tr("Outline"),
        tr(
            "x y of each corner as the patch lies flat, with x along the shell's axis. A third number makes the next side an arc."
        ),
        section=_SHAPE,
    )
    point_unit: str = point_unit_field(_SHAPE)
    thickness: float = declare(
        THICKNESS,
        tr("Shell plate"),
        tr("Of the shell under the patch, as built."),
        default=REQUIRED,
        symbol="s",
        section=SIZES,
    )
    second_thickness: float | None = declare(
        THICKNESS, tr("Patch plate"), tr("Left open: as thick as the shell."), symbol="s_2", section=SIZES
    )
    hole: float = hole_field(REQUIRED)
    pitch: float = declare(
        DISTANCE,
        tr("Pitch"),
        tr("The most that it may be. Each side is divided evenly, with a rivet in each corner."),
        default=REQUIRED,
        symbol="t",
        section=SIZES,
    )
    edge: float = declare(
        DISTANCE,
        tr("Edge distance"),
        tr("From the rivets to the patch's edge, and to the edge of the opening under it."),
        default=REQUIRED,
        symbol="e",
        section=SIZES,
    )
    stay_pitch: tuple[float, ...] | None = declare(
        ListOf(DISTANCE, 2),
        tr("Stay pitch"),
        tr("Only for a patch on a flat sheet, whose stays pass through it."),
        symbol="a; b",
        section=SIZES,
    )
    load: RoundLoad = load_field(RoundLoad)
    material: Material = material_field()
    riveting: str = riveting_field()
    holes: str = holes_field()
    shank: float | None = shank_field()
    safety_factor: float | None = safety_factor_field()
    condition: Condition = condition_field()
    long_joint: str = field(default="", repr=False)  # these two as in a seam
    long_factor: float = field(default=0.0, repr=False)
    # In a boiler: the items on which it may lie, and the boiler's rules and material if no plate is among them.
    old_plates: tuple[Item, ...] = field(default=(), repr=False)
    old_material: tuple[str, Material] | None = field(default=None, repr=False)
