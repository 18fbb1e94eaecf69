"""What every item of a project has, and the fields that several kinds share."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from nietcad.model.fields import Choice, Measure, Words
from nietcad.model.places import PLACES
from nietcad.model.records import REQUIRED, Table, declare
from nietcad.model.rivets import COPPER_DENSITY, STEEL_DENSITY
from nietcad.model.stock import METRIC
from nietcad.model.text import Message, tr
from nietcad.model.units import CM, FORCE, INCH, LENGTH, METRE, MM, NUMBER, PRESSURE, STRESS

THICKNESS = Measure(LENGTH, 0.1, 300)
HOLE = Measure(LENGTH, 0.5, 200)
DISTANCE = Measure(LENGTH, 0.5, 20_000)
DIAMETER = Measure(LENGTH, 20, 19_999)
STRENGTH = Measure(STRESS, 5, 3000)
WORKING_PRESSURE = Measure(PRESSURE, 1e-4, 50)
LOAD = Measure(FORCE, 0.01, 1e10)

LRFD, ASD = "lrfd", "asd"

SIZES, MAKING, FACTORS = tr("Sizes"), tr("Making"), tr("Factors")

GRADES = {
    "unknown": tr("unknown material"),
    "wrought-iron": tr("wrought iron"),
    "steel": tr("mild steel"),
    "steel-1": tr("mild steel, grade I"),
    "steel-2": tr("mild steel, grade II"),
    "steel-3": tr("mild steel, grade III"),
    "copper": tr("copper"),
}


@dataclass(frozen=True, kw_only=True)
class Material:
    grade: str | None = declare(
        Choice(GRADES),
        tr("Plate material"),
        tr(
            "Sets the strength if none is typed. Left open: mild steel, or iron with Reuleaux and Unwin. Unknown counts as iron."
        ),
    )
    tensile: float | None = declare(
        STRENGTH, tr("Tensile strength"), tr("Of the plate, as it goes into the calculation."), symbol="K"
    )
    shear: float | None = declare(STRENGTH, tr("Shear strength"), tr("Of a rivet in single shear."), symbol="K_s")
    plate_shear: float | None = declare(
        STRENGTH, tr("Shear strength of the plate"), tr("Left open: 0.8 of its tensile strength."), symbol="K_v"
    )
    crushing: float | None = declare(
        STRENGTH, tr("Crushing strength"), tr("The bearing stress at which a hole gives way."), symbol="K_c"
    )
    yield_strength: float | None = declare(STRENGTH, tr("Yield strength"), tr("Of the plate."), symbol="f_y")
    rivets: str | None = declare(
        Choice({"steel": GRADES["steel"], "iron": GRADES["wrought-iron"]}),
        tr("Rivet material"),
        tr("Sets the rivets' strength where none is typed."),
    )
    rivet_tensile: float | None = declare(
        STRENGTH, tr("Rivet tensile strength"), tr("Of the rivet material, as proven by test."), symbol="K_r"
    )
    tested: float | None = declare(
        STRENGTH, tr("Strength by test"), tr("From the plate's certificate, to be held against its grade.")
    )
    elongation: float | None = declare(
        Measure(NUMBER, 1, 60), tr("Elongation, in per cent"), tr("From the same certificate."), symbol="δ"
    )
    designation: str = declare(
        Words(60), tr("Designation"), tr("Such as P265GH, for the drawing. It changes no result."), default=""
    )

    @property
    def density(self) -> float:
        return COPPER_DENSITY if self.grade == "copper" else STEEL_DENSITY


def material_field() -> Any:
    return declare(Table(Material), tr("Material"), tr("Material"), default=Material())


POINT_UNITS = {unit.symbol: unit for unit in (MM, CM, METRE, INCH)}


def point_unit_field(section: Message) -> Any:
    units = Choice({symbol: symbol for symbol in POINT_UNITS})
    return declare(
        units,
        tr("Unit of the points"),
        tr("Coordinates are bare numbers, in this unit."),
        default="mm",
        section=section,
    )


def load_field(load_type: type) -> Any:
    return declare(Table(load_type), tr("Load"), tr("Load"), default=load_type())


def pressure_field() -> Any:
    return declare(
        WORKING_PRESSURE,
        tr("Pressure"),
        tr("The highest working pressure, above the atmosphere. Leave it empty to rate the part."),
        symbol="p",
    )


def thickness_field() -> Any:
    return declare(
        THICKNESS, tr("Plate"), tr("The plate's thickness."), default=REQUIRED, symbol="s", section=SIZES
    )


def basis_field() -> Any:
    bases = Choice({LRFD: tr("factored loads, LRFD"), ASD: tr("service loads, ASD")})
    return declare(bases, tr("Basis"), tr("What kind of load is given."), default=LRFD, section=FACTORS)


def safety_factor_field() -> Any:
    return declare(
        Measure(NUMBER, 1, 20),
        tr("Safety factor"),
        tr("Strength over permitted stress. With your own stresses, 1 means that they are allowable ones."),
        symbol="S",
        section=FACTORS,
    )


@dataclass(frozen=True, kw_only=True)
class Item:
    kind: ClassVar[str]
    title: ClassVar[Message]
    has_rivets: ClassVar[bool] = True
    foreign_keys: ClassVar[tuple[str, ...]] = ()  # of shared tables, which mean nothing for this kind

    name: str = declare(Words(), tr("Name"), tr("Appears on the drawing and the sheet."), default="")
    rules: str = declare(
        Words(),
        tr("Rules"),
        tr("The rule set that judges this item. It is needed, unless the boiler gives it."),
        default="",
    )
    part: str | None = declare(
        Choice({name: place.title for name, place in PLACES.items() if place.kinds}),
        tr("Place in the boiler"),
        tr("Where the picture of the whole shows it."),
    )
    # The item's place in the file it came from, so that a save finds its comments again.
    origin: int | None = field(default=None, compare=False, repr=False)
    stock: str = field(default=METRIC, repr=False)  # the project's, which sets it
