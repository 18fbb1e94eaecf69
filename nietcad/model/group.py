"""Rivets in any arrangement, under a force and a moment."""

from dataclasses import dataclass

from nietcad.model import limits
from nietcad.model.condition import GroupCondition, condition_field
from nietcad.model.fields import Choice, Count, ListOf, Measure, Numbers, Words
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
from nietcad.model.records import REQUIRED, Records, declare
from nietcad.model.rivet_patterns import RivetPattern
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
_RIVETS, _PLATES = tr("Rivets"), tr("Plates")
_CORNERS = ListOf(Numbers("x", "y", optional="rise"), limits.CORNERS, 2)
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
    name: str = declare(
        Words(60), tr("Name of the case"), tr("Such as wind, where there are several."), default=""
    )

    @property
    def is_given(self) -> bool:
        return (self.fx, self.fy, self.moment) != (None, None, None)


@dataclass(frozen=True, kw_only=True)
class Group(Item):
    kind = "group"
    title = tr("Rivet group")

    points: tuple[tuple[float, ...], ...] = declare(
        ListOf(Numbers("x", "y"), limits.RIVETS, 0),
        tr("Points"),
        tr("x y of each rivet that belongs to no pattern."),
        default=(),
        section=_RIVETS,
    )
    patterns: tuple[RivetPattern, ...] = declare(
        Records(RivetPattern, limits.PATTERNS),
        tr("Patterns"),
        tr("Rows, fields and circles of rivets. Their rivets are numbered after the points."),
        default=(),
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
    outline: tuple[tuple[float, ...], ...] | None = declare(
        _CORNERS,
        tr("Outline"),
        tr(
            "x y of each corner of the loaded plate, in their order around it. "
            "A third number makes the next side an arc that rises by so much, to the right of its way."
        ),
        section=_PLATES,
    )
    second_outline: tuple[tuple[float, ...], ...] | None = declare(
        _CORNERS, tr("Outline behind"), tr("The same for the second plate, or for each strap."), section=_PLATES
    )
    held_side: int | None = declare(
        Count(1, limits.CORNERS),
        tr("Held side"),
        tr("The side of the outline behind by which the load leaves. Side 1 runs from corner 1 to corner 2."),
        section=_PLATES,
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
    load_cases: tuple[GroupLoad, ...] = declare(
        Records(GroupLoad, limits.LOAD_CASES),
        tr("Further cases"),
        tr("Each is checked by itself, in place of the load. None is added to another."),
        default=(),
        section=tr("Load"),
    )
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
    condition: GroupCondition = condition_field(GroupCondition)

    @property
    def loads(self) -> tuple[GroupLoad, ...]:
        return (self.load, *self.load_cases)

    @property
    def point_size(self) -> float:
        return POINT_UNITS[self.point_unit].factor
