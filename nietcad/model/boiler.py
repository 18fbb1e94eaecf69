"""The parts of a boiler besides a single seam: shell, flue, flat walls and tubes."""

from dataclasses import dataclass
from typing import Any

from nietcad.model.condition import Condition, ShellCondition, StayedCondition, condition_field
from nietcad.model.errors import InputError
from nietcad.model.fields import Choice, Count, Flag, ListOf, Measure
from nietcad.model.items import (
    DIAMETER,
    DISTANCE,
    MAKING,
    SIZES,
    THICKNESS,
    Item,
    Material,
    load_field,
    material_field,
    pressure_field,
    safety_factor_field,
    thickness_field,
)
from nietcad.model.records import REQUIRED, declare
from nietcad.model.rivets import HEADS, SUNK
from nietcad.model.seams import (
    PRESET,
    edge_field,
    head_field,
    hole_field,
    holes_field,
    pilot_field,
    riveting_field,
    row_gaps_field,
    site_field,
    straps_field,
)
from nietcad.model.text import tr
from nietcad.model.units import AREA, LENGTH, NUMBER, TEMPERATURE

LONG_SEAM, RING_SEAM, SUPPORT = tr("Longitudinal seam"), tr("Ring seam"), tr("Support")
_LONG = Measure(LENGTH, 20, 50_000)
_TUBE = Measure(LENGTH, 5, 500)


def needed(value: Any, key: str) -> Any:
    if value is None:
        raise InputError(tr("This value is needed."), key)
    return value


@dataclass(frozen=True, kw_only=True)
class Pressure:
    pressure: float | None = pressure_field()


@dataclass(frozen=True, kw_only=True)
class RoundLoad:
    diameter: float | None = declare(
        DIAMETER,
        tr("Inside diameter"),
        tr("Measured in a shell's wide course, and at a corrugated flue's narrowest."),
        symbol="D",
    )
    pressure: float | None = pressure_field()

    @property
    def bore(self) -> float:
        return float(needed(self.diameter, "load.diameter"))


def _fired_field() -> Any:
    return declare(Flag(), tr("Fired"), tr("Hot gases touch the plate. On auto, the worse case."), section=SUPPORT)


def _stay_pitch_field() -> Any:
    help = tr("From stay to stay along a row; from row to row. One value serves both.")
    return declare(ListOf(DISTANCE, 2), tr("Stay pitch"), help, symbol="a; b", section=SIZES)


def _diagonals_field() -> Any:
    help = tr("In place of the pitch, for irregular stays: both diagonals of the largest field.")
    return declare(ListOf(DISTANCE, 2, 2), tr("Diagonals"), help, symbol="d_1; d_2", section=SIZES)


def _stay_diameter_field() -> Any:
    help = tr("Of a solid stay at its thinnest, which is the root of the thread.")
    return declare(Measure(LENGTH, 1, 500), tr("Stay diameter"), help, symbol="d_a", section=SIZES)


def _telltale_field() -> Any:
    help = tr("The bore in the stay, which takes from its section.")
    return declare(Measure(LENGTH, 0, 100), tr("Telltale hole"), help, symbol="d_t", section=SIZES)


def _temperature_field() -> Any:
    help = tr("Weakens copper. On auto, that of saturated steam at the pressure.")
    return declare(Measure(TEMPERATURE, 0, 400), tr("Temperature"), help, symbol="ϑ", section=SUPPORT)


@dataclass(frozen=True, kw_only=True)
class Shell(Item):
    kind = "shell"
    title = tr("Shell")

    thickness: float = thickness_field()
    narrow_thickness: float | None = declare(
        THICKNESS,
        tr("Narrow courses"),
        tr("The plate of the inner courses, which may be thinner."),
        symbol="s_n",
        section=SIZES,
    )
    courses: tuple[float, ...] = declare(
        ListOf(_LONG, 30),
        tr("Courses"),
        tr("Each course's length between the middles of its ring seams. Wide and narrow ones alternate."),
        default=REQUIRED,
        section=SIZES,
    )
    hole: float | None = hole_field()
    load: RoundLoad = load_field(RoundLoad)
    long_seam: str = declare(
        Choice({"riveted": tr("riveted"), "welded": tr("welded"), "seamless": tr("seamless")}),
        tr("Made as"),
        tr("How each course is closed."),
        default="riveted",
        section=LONG_SEAM,
    )
    pattern: str | None = declare(
        PRESET, tr("Pattern"), tr("Of the riveted longitudinal seam."), section=LONG_SEAM
    )
    pitch: float | None = declare(
        DISTANCE, tr("Pitch"), tr("The length after which the pattern repeats."), symbol="t", section=LONG_SEAM
    )
    straps: tuple[float, ...] | None = straps_field(LONG_SEAM)
    edge: float | None = edge_field(LONG_SEAM)
    row_gaps: tuple[float, ...] | None = row_gaps_field(LONG_SEAM)
    seam_offset: float = declare(
        Measure(NUMBER, 20, 180),
        tr("Offset in degrees"),
        tr("Between the longitudinal seams of neighbouring courses."),
        default=90.0,
        section=LONG_SEAM,
    )
    ring_seam: str | None = declare(
        Choice(
            {"single": tr("single"), "one-and-half": tr("1½-fold"), "double": tr("double"), "triple": tr("triple")}
        ),
        tr("Riveted as"),
        tr("On auto, the lightest ring seam that holds and follows the handbook's advice."),
        section=RING_SEAM,
    )
    ring_count: int | None = declare(
        Count(8, 5000),
        tr("Rivets in a ring"),
        tr("In one full row: an even number."),
        symbol="z",
        section=RING_SEAM,
    )
    head_thickness: tuple[float, ...] | None = declare(
        ListOf(THICKNESS, 2),
        tr("Heads' flanges"),
        tr("The thickness of the heads in the end rings: front; rear. On auto, that of their courses."),
        section=RING_SEAM,
    )
    ring_edge: float | None = edge_field(RING_SEAM)
    ring_gap: float | None = declare(
        DISTANCE, tr("Row gap"), tr("From row to row of the ring seam."), symbol="e_1", section=RING_SEAM
    )
    material: Material = material_field()
    first_course: str = declare(
        Choice({"wide": tr("wide"), "narrow": tr("narrow")}),
        tr("First course"),
        tr("A narrow course fits inside its neighbours."),
        default="wide",
        section=MAKING,
    )
    first_pass: bool = declare(
        Flag(),
        tr("In the first flue"),
        tr("The shell lies in the first pass of the fire."),
        default=False,
        section=MAKING,
    )
    riveting: str = riveting_field()
    holes: str = holes_field()
    head: str | None = head_field(name for name, shape in HEADS.items() if shape.form != SUNK)
    pilot: float | None = pilot_field()
    site_rivets: str = site_field({"end-rings": tr("those of the end rings"), "rings": tr("those of all rings")})
    clearance: float | None = declare(
        Measure(LENGTH, 0, 10),
        tr("Fitting clearance"),
        tr("By which a course or a head is smaller in diameter than the bore that takes it."),
        section=MAKING,
    )
    safety_factor: float | None = safety_factor_field()
    condition: ShellCondition = condition_field(ShellCondition)


@dataclass(frozen=True, kw_only=True)
class Flue(Item):
    kind = "flue"
    title = tr("Flue")
    has_rivets = False

    shape: str = declare(
        Choice({"plain": tr("plain"), "corrugated": tr("corrugated"), "holmes": tr("after Holmes")}),
        tr("Shape"),
        tr("Fox, Morison and Deighton flues count as corrugated."),
        default="plain",
        section=MAKING,
    )
    seam: str | None = declare(
        Choice({"lap": tr("lap"), "strap": tr("strap"), "welded": tr("welded")}),
        LONG_SEAM,
        tr("A lap makes a plain flue less round, and so weaker. On auto, the worse case."),
        section=MAKING,
    )
    position: str = declare(
        Choice({"horizontal": tr("horizontal"), "vertical": tr("vertical")}),
        tr("Position"),
        tr("How the flue lies in the boiler."),
        default="horizontal",
        section=MAKING,
    )
    grate: bool = declare(
        Flag(), tr("Holds the grate"), tr("The fire burns in this flue."), default=False, section=MAKING
    )
    thickness: float = thickness_field()
    length: float | None = declare(
        _LONG,
        tr("Length"),
        tr("Between the end plates, or between the two stiffeners farthest apart."),
        symbol="L",
        section=SIZES,
    )
    load: RoundLoad = load_field(RoundLoad)
    stiffeners: tuple[float, ...] = declare(
        ListOf(_LONG, 100, 0),
        tr("Stiffeners at"),
        tr(
            "From the front. Only rings of at least 50 mm height count, such as Adamson's; a loose angle ring does not."
        ),
        default=(),
        section=SUPPORT,
    )
    cross_tubes: tuple[float, ...] = declare(
        ListOf(_LONG, 100, 0),
        tr("Cross tubes at"),
        tr("From the front. Leave them out if there is any doubt that they stiffen the flue."),
        default=(),
        section=SUPPORT,
    )
    material: Material = material_field()
    condition: Condition = condition_field()


@dataclass(frozen=True, kw_only=True)
class StayedPlate(Item):
    kind = "stayed-plate"
    title = tr("Stayed plate")
    has_rivets = False

    thickness: float = thickness_field()
    stay_pitch: tuple[float, ...] | None = _stay_pitch_field()
    diagonals: tuple[float, ...] | None = _diagonals_field()
    doubling: float | None = declare(
        THICKNESS,
        tr("Doubling plate"),
        tr("Its thickness, if one is well riveted on."),
        symbol="s_d",
        section=SIZES,
    )
    stay_field: tuple[int, ...] | None = declare(
        ListOf(Count(1, 200), 2, 2),
        tr("Field of stays"),
        tr("How many columns and rows there are. It lets single stays be marked as wasted or broken."),
        section=SIZES,
    )
    stay_diameter: float | None = _stay_diameter_field()
    telltale: float | None = _telltale_field()
    washers: tuple[float, ...] | None = declare(
        ListOf(Measure(LENGTH, 0.5, 1000), 2, 2),
        tr("Washers"),
        tr("Their diameter; their thickness."),
        section=SIZES,
    )
    load: Pressure = load_field(Pressure)
    stays: str | None = declare(
        Choice(
            {
                "riveted": tr("screwed in and riveted over"),
                "welded": tr("welded in"),
                "nuts": tr("with nuts or turned heads"),
                "heads": tr("with formed heads of 1.3 diameters"),
                "tubes": tr("stay tubes"),
                "small-washers": tr("nuts and washers of 2/5 pitch"),
                "medium-washers": tr("nuts and washers of 3/5 pitch"),
                "large-washers": tr("nuts and riveted washers of 4/5 pitch"),
                "gussets": tr("gussets (marine rules)"),
            }
        ),
        tr("Stays"),
        tr("How the stays hold the plate. On auto, the worse case."),
        section=SUPPORT,
    )
    fired: bool | None = _fired_field()
    dry: bool = declare(
        Flag(),
        tr("Steam behind"),
        tr("Steam, not water, lies behind the fired plate."),
        default=False,
        section=SUPPORT,
    )
    temperature: float | None = _temperature_field()
    material: Material = material_field()
    safety_factor: float | None = safety_factor_field()
    condition: StayedCondition = condition_field(StayedCondition)


@dataclass(frozen=True, kw_only=True)
class FlatPlate(Item):
    kind = "flat-plate"
    title = tr("Flat plate without stays")
    has_rivets = False

    thickness: float = thickness_field()
    sides: tuple[float, ...] | None = declare(
        ListOf(DISTANCE, 2),
        tr("Sides"),
        tr("Of a rectangle that is held all round."),
        symbol="a; b",
        section=SIZES,
    )
    circle: float | None = declare(
        DISTANCE,
        tr("Largest circle"),
        tr(
            "In place of the sides, for a gusset-stayed plate: the largest circle through the points that hold it."
        ),
        symbol="d",
        section=SIZES,
    )
    load: Pressure = load_field(Pressure)
    fired: bool | None = _fired_field()
    material: Material = material_field()
    condition: Condition = condition_field()


@dataclass(frozen=True, kw_only=True)
class FlatHead(Item):
    kind = "flat-head"
    title = tr("Flanged flat head")
    has_rivets = False

    thickness: float = thickness_field()
    knuckle: float | None = declare(
        DISTANCE, tr("Knuckle radius"), tr("Inside the bend of the flange."), symbol="r", section=SIZES
    )
    load: RoundLoad = load_field(RoundLoad)
    fired: bool | None = _fired_field()
    material: Material = material_field()
    condition: Condition = condition_field()


@dataclass(frozen=True, kw_only=True)
class TubePlate(Item):
    kind = "tube-plate"
    title = tr("Tube plate")
    has_rivets = False

    thickness: float = thickness_field()
    tube: float = declare(
        _TUBE,
        tr("Tube"),
        tr("Outside diameter where the tube sits in the plate."),
        default=REQUIRED,
        symbol="d",
        section=SIZES,
    )
    tube_pitch: tuple[float, ...] = declare(
        ListOf(DISTANCE, 2),
        tr("Tube pitch"),
        tr("From tube to tube along a row; from row to row. One value serves for squares or equal triangles."),
        default=REQUIRED,
        symbol="t_1; t_2",
        section=SIZES,
    )
    stay_pitch: tuple[float, ...] | None = _stay_pitch_field()
    diagonals: tuple[float, ...] | None = _diagonals_field()
    stay_diameter: float | None = _stay_diameter_field()
    telltale: float | None = _telltale_field()
    rim_area: float | None = declare(
        Measure(AREA, 10, 1e7),
        tr("Area at a rim tube"),
        tr(
            "The most plate that one tube at the bundle's rim holds, without its hole. It counts where there are no stays."
        ),
        symbol="A_r",
        section=SIZES,
    )
    load: Pressure = load_field(Pressure)
    staggered: bool = declare(
        Flag(),
        tr("Staggered"),
        tr("Every other row of tubes is moved by half a pitch."),
        default=False,
        section=SUPPORT,
    )
    tube_ends: str = declare(
        Choice({"plain": tr("expanded in plain holes"), "beaded": tr("beaded, or in tapered holes")}),
        tr("Tube ends"),
        tr("Counts where there are no stay tubes, and the tubes themselves hold the plate."),
        default="plain",
        section=SUPPORT,
    )
    firebox_width: float | None = declare(
        DISTANCE,
        tr("Firebox width"),
        tr("Only where the roof's girders stand on this plate."),
        symbol="w",
        section=SUPPORT,
    )
    tube_bore: float | None = declare(
        _TUBE,
        tr("Tube bore"),
        tr("Inside diameter of the tubes under such girders."),
        symbol="d_i",
        section=SUPPORT,
    )
    bundle_gap: float | None = declare(
        DISTANCE,
        tr("Gap between bundles"),
        tr("Between the centres of the rows that bound it."),
        symbol="l",
        section=SUPPORT,
    )
    stay_tube_every: int = declare(
        Count(1, 3),
        tr("Stay tube every"),
        tr("In those rows, every tube, every second or every third."),
        default=3,
        section=SUPPORT,
    )
    temperature: float | None = _temperature_field()
    material: Material = material_field()
    condition: Condition = condition_field()


@dataclass(frozen=True, kw_only=True)
class WaterTube(Item):
    kind = "water-tube"
    title = tr("Water tube")
    has_rivets = False

    thickness: float = declare(
        THICKNESS, tr("Wall"), tr("The tube's wall thickness."), default=REQUIRED, symbol="s", section=SIZES
    )
    tube: float = declare(
        _TUBE, tr("Tube"), tr("The tube's outside diameter."), default=REQUIRED, symbol="d", section=SIZES
    )
    load: Pressure = load_field(Pressure)
    seamless: bool = declare(Flag(), tr("Seamless"), tr("Else the tube is welded."), default=False, section=MAKING)
    material: Material = material_field()
    condition: Condition = condition_field()
