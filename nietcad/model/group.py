"""Rivets in any arrangement, under a force and a moment."""

from dataclasses import dataclass

from nietcad.model import limits
from nietcad.model.fields import Choice, ListOf, Measure, Numbers
from nietcad.model.items import (
    DISTANCE,
    FACTORS,
    POINT_UNITS,
    SIZES,
    Item,
    Material,
    basis_field,
    load_field,
    material_field,
    point_unit_field,
    safety_factor_field,
    thickness_field,
)
from nietcad.model.patterns import LAP
from nietcad.model.records import REQUIRED, declare
from nietcad.model.seams import (
    JOINTS,
    double_shear_field,
    hole_field,
    second_thickness_field,
    shank_field,
    straps_field,
    stress_on_field,
)
from nietcad.model.text import tr
from nietcad.model.units import FORCE, MOMENT

_SIGNED_FORCE = Measure(FORCE, -1e10, 1e10)
_RIVETS = tr("Rivets")
ELASTIC, INSTANTANEOUS_CENTRE = "elastic", "instantaneous-centre"


@dataclass(frozen=True, kw_only=True)
class GroupLoad:
    fx: float | None = declare(
        _SIGNED_FORCE, tr("Force to the right"), tr("It acts at the point of action."), symbol="F_x"
    )
    fy: float | None = declare(
        _SIGNED_FORCE, tr("Force upward"), tr("It acts at the point of action."), symbol="F_y"
    )
    moment: float | None = declare(
        Measure(MOMENT, -1e14, 1e14),
        tr("Moment"),
        tr("Besides the force's own, counter-clockwise positive."),
        symbol="M",
    )
    at: tuple[float, ...] | None = declare(
        Numbers("x", "y"),
        tr("Point of action"),
        tr("x y, in the unit of the points. Left open: the rivets' centroid."),
    )


@dataclass(frozen=True, kw_only=True)
class Group(Item):
    kind = "group"
    title = tr("Rivet group")

    points: tuple[tuple[float, ...], ...] = declare(
        ListOf(Numbers("x", "y"), limits.RIVETS),
        tr("Points"),
        tr("x y of each rivet. In the picture, drag one to move it; a right click adds or removes one."),
        default=REQUIRED,
        section=_RIVETS,
    )
    outline: tuple[tuple[float, ...], ...] | None = declare(
        ListOf(Numbers("x", "y"), limits.CORNERS, 3),
        tr("Outline"),
        tr("x y of each corner of the loaded plate, in their order around it."),
        section=_RIVETS,
    )
    point_unit: str = point_unit_field(_RIVETS)
    joint: str = declare(
        JOINTS,
        tr("Joint"),
        tr("Between double straps, the rivets are in double shear."),
        default=LAP,
        section=_RIVETS,
    )
    thickness: float = thickness_field()
    second_thickness: float | None = second_thickness_field()
    straps: tuple[float, ...] | None = straps_field()
    hole: float = hole_field(REQUIRED)
    edge: float | None = declare(
        DISTANCE,
        tr("Edge distance"),
        tr("The least from any hole's centre to any edge, in the pieces that have no outline."),
        symbol="e",
        section=SIZES,
    )
    load: GroupLoad = load_field(GroupLoad)
    material: Material = material_field()
    shank: float | None = shank_field()
    safety_factor: float | None = safety_factor_field()
    double_shear_factor: float | None = double_shear_field()
    stress_on: str = stress_on_field()
    basis: str = basis_field()
    method: str = declare(
        Choice({ELASTIC: tr("elastic"), INSTANTANEOUS_CENTRE: tr("instantaneous centre")}),
        tr("Method"),
        tr("How the rivets share a moment. The instantaneous centre relies on their yielding."),
        default=ELASTIC,
        section=FACTORS,
    )

    @property
    def point_size(self) -> float:
        return POINT_UNITS[self.point_unit].factor
