"""Seams and bar splices as the user describes them, with gaps for the rule set to fill."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Self

from nietcad.model import limits
from nietcad.model.condition import JointCondition, condition_field
from nietcad.model.errors import InputError
from nietcad.model.fields import Choice, Count, Flag, ListOf, Measure
from nietcad.model.items import (
    DIAMETER,
    DISTANCE,
    FACTORS,
    HOLE,
    LOAD,
    MAKING,
    SIZES,
    THICKNESS,
    Item,
    Material,
    basis_field,
    load_field,
    material_field,
    pressure_field,
    safety_factor_field,
    thickness_field,
)
from nietcad.model.joint import DIAMOND, SCALLOPED, STRAIGHT
from nietcad.model.patterns import CHAIN, DOUBLE_STRAP, LAP, PATTERNS, SINGLE_STRAP, ZIGZAG, Arrangement, arrange
from nietcad.model.records import REQUIRED, declare
from nietcad.model.rivets import BOTH, HEADS, INSIDE, OUTSIDE
from nietcad.model.text import Message, tr, tr_plural
from nietcad.model.units import LENGTH, NUMBER

PATTERN = tr("Pattern")
PRESET = Choice({name: pattern.title for name, pattern in PATTERNS.items()})
JOINTS = Choice({LAP: tr("lap"), SINGLE_STRAP: tr("single strap"), DOUBLE_STRAP: tr("double strap")})
ARRANGEMENT_KEYS = ("joint", "rows", "shear_planes", "stagger")


def riveting_field() -> Any:
    ways = Choice({"machine": tr("by machine"), "hand": tr("by hand")})
    help = tr("How the closing heads are formed.")
    return declare(ways, tr("Riveting"), help, default="machine", section=MAKING)


def holes_field() -> Any:
    ways = Choice({"drilled": tr("drilled"), "punched": tr("punched"), "reamed": tr("punched and reamed")})
    help = tr("How the holes are made. Reamed means punched, then drilled out by at least a quarter.")
    return declare(ways, tr("Holes"), help, default="drilled", section=MAKING)


def head_field(names: Iterable[str]) -> Any:
    forms = Choice({name: HEADS[name].title for name in names})
    return declare(forms, tr("Head"), tr("The form of the rivet's head."), section=MAKING)


def pilot_field() -> Any:
    help = tr("The parts are drilled to this diameter, and reamed to the hole's once they are assembled.")
    return declare(HOLE, tr("Pilot holes"), help, section=MAKING)


def site_field(some: dict[str, Message]) -> Any:
    which = Choice({"none": tr("none"), **some, "all": tr("all")})
    help = tr("Those that are driven on site, not in the shop. The drawing flags them.")
    return declare(which, tr("Site rivets"), help, default="none", section=MAKING)


def hole_field(default: Any = None) -> Any:
    help = tr("The hole's diameter. The driven rivet fills it, so all strength formulas use it.")
    return declare(HOLE, tr("Hole"), help, symbol="d", section=SIZES, default=default)


def second_thickness_field() -> Any:
    help = tr("The other plate of a lap. Left open: as thick as the first.")
    return declare(THICKNESS, tr("Second plate"), help, symbol="s_2", section=SIZES)


def shank_field() -> Any:
    return declare(
        HOLE, tr("Shank"), tr("Diameter of the rivet before it is driven."), symbol="d_r", section=MAKING
    )


def stress_on_field() -> Any:
    diameters = Choice({"hole": tr("the driven rivet"), "shank": tr("the undriven rivet")})
    help = tr("The diameter that shears and bears. Old US stresses refer to the undriven rivet.")
    return declare(diameters, tr("Stresses refer to"), help, default="hole", section=FACTORS)


def straps_field(section: Message = SIZES) -> Any:
    help = tr("The straps' thicknesses: outer; inner. One value serves both.")
    return declare(ListOf(THICKNESS, 2, 0), tr("Straps"), help, symbol="s_a; s_i", section=section)


def edge_field(section: Message = SIZES) -> Any:
    return declare(
        DISTANCE,
        tr("Edge distance"),
        tr("From the hole's centre to the edge it faces."),
        symbol="e",
        section=section,
    )


def row_gaps_field(section: Message = SIZES) -> Any:
    help = tr("From row to row, in the order of the rows. One value serves all.")
    return declare(ListOf(DISTANCE, limits.ROWS - 1, 0), tr("Row gaps"), help, symbol="g", section=section)


def double_shear_field() -> Any:
    help = tr("A rivet's strength in double shear over that in single shear.")
    return declare(Measure(NUMBER, 1, 2), tr("Double-shear factor"), help, symbol="m", section=FACTORS)


@dataclass(frozen=True, kw_only=True)
class JointLoad:
    diameter: float | None = declare(
        DIAMETER, tr("Shell diameter"), tr("Inside diameter of the widest course."), symbol="D"
    )
    pressure: float | None = pressure_field()
    direction: str = declare(
        Choice({"longitudinal": tr("longitudinal seam"), "ring": tr("ring seam")}),
        tr("Direction"),
        tr("A ring seam carries half the load of a longitudinal one."),
        default="longitudinal",
    )
    angle: float | None = declare(
        Measure(NUMBER, 0, 90),
        tr("Angle to the axis"),
        tr("In degrees, for a seam that slants: 0 is longitudinal, 90 a ring seam."),
        symbol="θ",
    )
    force: float | None = declare(
        LOAD, tr("Force"), tr("Per pitch of a seam, or per bar. In place of diameter and pressure."), symbol="P"
    )
    tension: float | None = declare(
        LOAD, tr("Pull on the rivets"), tr("Along their shanks, per pitch or bar, prying included."), symbol="P_t"
    )

    @property
    def is_ring(self) -> bool:
        return self.direction == "ring" or self.angle == 90

    @property
    def cosine(self) -> float:
        """Of the seam's angle to the shell's axis."""
        return 0.0 if self.is_ring else math.cos(math.radians(self.angle or 0))


@dataclass(frozen=True, kw_only=True)
class JointItem(Item):
    pattern: str | None = declare(
        PRESET, PATTERN, tr("A preset for joint, rows, shear planes and stagger."), section=PATTERN
    )
    joint: str | None = declare(
        JOINTS, tr("Joint"), tr("The plates overlap, or butt under one strap or two."), section=PATTERN
    )
    rows: tuple[int, ...] | None = declare(
        ListOf(Count(1, limits.RIVETS), limits.ROWS),
        tr("Rows"),
        tr("Rivets per pitch, or across the bar, from the row that the full plate load reaches first."),
        symbol="k",
        section=PATTERN,
    )
    shear_planes: tuple[int, ...] | None = declare(
        ListOf(Count(1, 2), limits.ROWS),
        tr("Shear planes"),
        tr("Per rivet, row by row. A 1 between double straps: the row holds only the inner strap."),
        section=PATTERN,
    )
    stagger: str | None = declare(
        Choice({ZIGZAG: tr("zigzag"), CHAIN: tr("chain")}),
        tr("Stagger"),
        tr("Under zigzag, a row with as many rivets as the one before it moves by half a spacing."),
        section=PATTERN,
    )
    thickness: float = thickness_field()
    second_thickness: float | None = second_thickness_field()
    straps: tuple[float, ...] | None = straps_field()
    hole: float | None = hole_field()
    edge: float | None = edge_field()
    second_edge: float | None = declare(
        DISTANCE,
        tr("End of the second plate"),
        tr("Its own distance from the rivets, in a lap. Left open: the edge distance."),
        section=SIZES,
    )
    row_gaps: tuple[float, ...] | None = row_gaps_field()
    load: JointLoad = load_field(JointLoad)
    material: Material = material_field()
    riveting: str = riveting_field()
    holes: str = holes_field()
    annealed: bool = declare(
        Flag(), tr("Annealed"), tr("The plates were annealed after punching."), default=False, section=MAKING
    )
    strap_outline: str | None = declare(
        Choice({STRAIGHT: tr("straight"), SCALLOPED: tr("scalloped"), DIAMOND: tr("diamond")}),
        tr("Strap outline"),
        tr("A seam's straps may be scalloped, to caulk well. Those of a splice may be cut to a diamond."),
        section=MAKING,
    )
    head: str | None = head_field(HEADS)
    countersunk: str = declare(
        Choice({BOTH: tr("both faces"), OUTSIDE: tr("the outside"), INSIDE: tr("the inside")}),
        tr("Countersunk on"),
        tr("Counts with a countersunk head. On the other face the head is round."),
        default=BOTH,
        section=MAKING,
    )
    pilot: float | None = pilot_field()
    site_rivets: str = site_field({"one-side": tr("those below the butt")})
    shank: float | None = shank_field()
    head_diameter: float | None = declare(
        DISTANCE,
        tr("Head diameter"),
        tr("On auto, in the proportion of the head's form."),
        symbol="d_k",
        section=MAKING,
    )
    head_height: float | None = declare(
        THICKNESS,
        tr("Head height"),
        tr("On auto, in the proportion of the head's form."),
        symbol="h_k",
        section=MAKING,
    )
    exposed: bool = declare(
        Flag(), tr("Exposed"), tr("The joint is open to the weather."), default=False, section=MAKING
    )
    eccentric: bool = declare(
        Flag(),
        tr("Eccentric"),
        tr("The load lies off the rivets' axis, which halves the tension in block tearing."),
        default=False,
        section=MAKING,
    )
    safety_factor: float | None = safety_factor_field()
    double_shear_factor: float | None = double_shear_field()
    stress_on: str = stress_on_field()
    basis: str = basis_field()
    condition: JointCondition = condition_field(JointCondition)

    @property
    def arrangement(self) -> Arrangement:
        preset = PATTERNS[self.pattern].arrangement if self.pattern else None
        if preset and self.rows not in (None, preset.rows):
            raise InputError(tr("The rows differ from those of the pattern. Give one or the other."), "rows")
        joint = self.joint or (preset.joint if preset else None)
        rows = self.rows or (preset.rows if preset else None)
        if not joint or not rows:
            raise InputError(tr("This value is needed, or a pattern."), "rows" if joint else "joint")
        usual = preset if preset and preset.joint == joint else arrange(joint, rows)
        stagger = self.stagger or (preset.stagger if preset else ZIGZAG)
        return _possible(Arrangement(joint, rows, self.shear_planes or usual.shear_planes, stagger))

    def spelled_out(self) -> Self:
        """The same joint with its rows in place of the pattern's name."""
        return replace(self, pattern=None, **self.arrangement._asdict())


def _possible(arrangement: Arrangement) -> Arrangement:
    planes = arrangement.shear_planes
    if len(planes) != len(arrangement.rows):
        reason = tr_plural(
            "The joint has {count} row, so give {count} value, not {given}.",
            "The joint has {count} rows, so give {count} values, not {given}.",
            count=len(arrangement.rows),
            given=len(planes),
        )
    elif arrangement.joint != DOUBLE_STRAP and 2 in planes:
        reason = tr("Only a double-strap joint has rivets in double shear.")
    elif arrangement.joint == DOUBLE_STRAP and (planes[-1] != 2 or list(planes) != sorted(planes)):
        reason = tr("Rows in single shear come first, and the row at the butt holds both straps.")
    else:
        return arrangement
    raise InputError(reason, "shear_planes")


@dataclass(frozen=True, kw_only=True)
class Seam(JointItem):
    kind = "seam"
    title = tr("Seam")

    pitch: float | None = declare(
        DISTANCE, tr("Pitch"), tr("The length after which the pattern repeats."), symbol="t", section=SIZES
    )
    length: float | None = declare(
        Measure(LENGTH, 10, limits.SEAM_LENGTH),
        tr("Length"),
        tr("How much of the seam is drawn and counted. Its ends are breaks, not edges."),
        symbol="L",
        section=SIZES,
    )
    duty: str = declare(
        Choice({"boiler": tr("strong and tight"), "tight": tr("tight only"), "strong": tr("strong only")}),
        tr("Duty"),
        tr("Krause's three classes: boilers; tanks and gas holders; structures."),
        default="boiler",
        section=MAKING,
    )
    # Of a ring seam or a patch: the weakest kind of joint among its boiler's longitudinal seams. The project sets it.
    long_joint: str = field(default="", repr=False)
    long_factor: float = field(default=0.0, repr=False)  # the highest safety factor that is typed for those


@dataclass(frozen=True, kw_only=True)
class Splice(JointItem):
    kind = "splice"
    title = tr("Bar splice")
    foreign_keys = ("load.diameter", "load.pressure", "load.direction", "load.angle")

    width: float = declare(
        DISTANCE, tr("Width"), tr("The bar's width."), default=REQUIRED, symbol="b", section=SIZES
    )
    gauge: float | None = declare(
        DISTANCE, tr("Gauge"), tr("From rivet to rivet across the bar."), symbol="a", section=SIZES
    )
